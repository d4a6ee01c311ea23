//! `apolar` and `catalecticant`.

use clap::Args;
use essrank::poly::{Budget, Lefschetz};
use essrank::{Action, Error, Format, Polynomial};
use serde_json::Value;

use super::source::{Source, json_header};
use crate::options::{Common, work};
use crate::output::Output;
use crate::problem::{Result, Status, note};
use crate::report::{aligned, json_word, listed, on_one_line};

#[derive(Args)]
pub struct Budgeted {
    #[command(flatten)]
    pub source: Source,
    /// The work that is allowed; 1e9 is about a second
    #[arg(long, value_name = "WORK", value_parser = work, default_value = "1e11")]
    pub budget: u64,
}

#[derive(Args)]
pub struct Apolar {
    #[command(flatten)]
    form: Budgeted,
    /// Read several forms, and give the operators that kill them all
    #[arg(long, conflicts_with = "each_line")]
    together: bool,
    /// Let a variable act by lowering its exponent, which works in any characteristic
    #[arg(long)]
    contraction: bool,
    /// Also give the Lefschetz properties, and the Jordan type of a general linear form
    #[arg(long)]
    lefschetz: bool,
}

pub fn printed(all: &[Polynomial], format: Format) -> std::result::Result<Vec<String>, Error> {
    all.iter().map(|polynomial| polynomial.print(format)).collect()
}

pub fn json_words(all: Vec<String>, format: Format) -> Value {
    all.into_iter().map(|text| json_word(text, format)).collect()
}

fn numbers(all: &[usize]) -> String {
    all.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

const KEYS: [&str; 7] = [
    "hilbert_function",
    "generators",
    "generator_degrees",
    "weak_lefschetz",
    "strong_lefschetz",
    "jordan_type",
    "chance_of_error",
];

fn chance_of_error(is_proved: bool) -> &'static str {
    if is_proved { "none" } else { "below 2^-128" }
}

fn lefschetz_rows(found: &Lefschetz) -> Vec<(&'static str, String)> {
    let answer = |holds| if holds { "yes" } else { "no" }.to_owned();
    vec![
        ("weak_lefschetz", answer(found.weak)),
        ("strong_lefschetz", answer(found.strong)),
        ("jordan_type", numbers(&found.jordan_type)),
        ("chance_of_error", chance_of_error(found.is_proved).to_owned()),
    ]
}

pub fn apolar(arguments: &Apolar, common: &Common, out: &mut Output) -> Result<Status> {
    let Apolar { form: Budgeted { source, budget }, together, contraction, lefschetz } = arguments;
    let keys = if *lefschetz { &KEYS[..] } else { &KEYS[..3] };
    let is_script = common.format().has_ideals() && !common.json && !source.each_line;
    let action = if *contraction { Action::Contraction } else { Action::Differentiation };
    let answer = |forms: &[Polynomial]| {
        let budget = &Budget::new(*budget);
        let ideal = match forms {
            [form] if !contraction => form.apolar(budget)?,
            _ => Polynomial::common_apolar(forms, action, budget)?,
        };
        let lefschetz =
            lefschetz.then(|| Polynomial::lefschetz(forms, action, budget)).transpose()?;
        if is_script {
            lefschetz.iter().for_each(|found| note(&on_one_line(&lefschetz_rows(found))));
            return Polynomial::ideal_script(&ideal.generators, common.format());
        }
        // The generators have the variables of all the forms.
        let ring = ideal.generators.first().unwrap_or(&forms[0]);
        let generators = printed(&ideal.generators, common.format())?;
        let degrees: Vec<usize> = ideal.generators.iter().map(Polynomial::degree).collect();
        if common.json {
            let mut object = json_header(ring);
            object["degree"] = (ideal.hilbert_function.len() - 1).into();
            object["hilbert_function"] = ideal.hilbert_function.into();
            object["generators"] = json_words(generators, common.format());
            object["generator_degrees"] = degrees.into();
            if let Some(Lefschetz { weak, strong, jordan_type, is_proved, .. }) = lefschetz {
                object["weak_lefschetz"] = weak.into();
                object["strong_lefschetz"] = strong.into();
                object["jordan_type"] = jordan_type.into();
                object["chance_of_error"] = chance_of_error(is_proved).into();
            }
            return Ok(object.to_string());
        }
        let mut rows = vec![
            ("field", ring.field().to_owned()),
            ("variables", ring.variables().summary()),
            ("hilbert_function", numbers(&ideal.hilbert_function)),
            ("generator_degrees", numbers(&degrees)),
        ];
        rows.extend(lefschetz.iter().flat_map(lefschetz_rows));
        rows.extend(listed("generators", generators));
        Ok(if source.each_line { on_one_line(&rows) } else { aligned(&rows) })
    };
    if *together {
        return out.line(answer(&source.all(common)?)?).map(|()| Status::Done);
    }
    source.for_each(common, out, keys, &|form| answer(std::slice::from_ref(form)))
}

#[derive(Args)]
pub struct Catalecticant {
    #[command(flatten)]
    form: Budgeted,
    /// The order of the derivatives
    #[arg(long, value_name = "K", default_value_t = 1)]
    order: usize,
    /// Print only the rank, which costs nothing for unused variables
    #[arg(long)]
    rank: bool,
}

fn tell_rank(polynomial: &Polynomial, rank: usize) {
    let variables = polynomial.variables().summary();
    note(&format!("the rank is {rank}, over {} in the variables {variables}", polynomial.field()));
}

pub fn catalecticant(
    arguments: &Catalecticant,
    common: &Common,
    out: &mut Output,
) -> Result<Status> {
    let (Budgeted { source, budget }, format) = (&arguments.form, common.format_or(Format::Array));
    source.for_each(common, out, &["rank", "rows"], &|polynomial| {
        let budget = &Budget::new(*budget);
        let is_whole =
            (common.is_latex() || format.is_system()) && !common.json && !source.each_line;
        if is_whole && !arguments.rank {
            let matrix = polynomial.print_catalecticant(arguments.order, budget, format)?;
            tell_rank(polynomial, polynomial.catalecticant_rank(arguments.order, budget)?);
            return Ok(matrix);
        }
        let rows = (!arguments.rank)
            .then(|| printed(&polynomial.catalecticant(arguments.order, budget)?, format));
        let rows = rows.transpose()?;
        let rank = polynomial.catalecticant_rank(arguments.order, budget)?;
        if common.json {
            let mut object = json_header(polynomial);
            object["order"] = arguments.order.into();
            object["rank"] = rank.into();
            object["rows"] = rows.map(|rows| json_words(rows, format)).into();
            return Ok(object.to_string());
        }
        Ok(match rows {
            None => rank.to_string(),
            Some(rows) if source.each_line => format!("rank {rank}; {}", rows.join("; ")),
            Some(rows) => {
                tell_rank(polynomial, rank);
                rows.join("\n")
            }
        })
    })
}
