//! `rank` and `convert`.

use std::path::PathBuf;

use clap::Args;
use essrank::notation::Entry;
use essrank::poly::generic_slice_rank;
use essrank::{Error, Format, Polynomial, PolynomialReader, RankInterval};
use serde_json::{Value, json};

use crate::batch::Batch;
use crate::input::Input;
use crate::options::Common;
use crate::output::Output;
use crate::problem::{Result, Status, note, tell};
use crate::report::{aligned, json_integer, json_word, on_one_line};

/// A polynomial is shown as it was read if it has no more terms and characters than these.
const SHORT_TERMS: usize = 20;
const SHORT_LEN: usize = 200;

#[derive(Args)]
pub struct Source {
    /// The polynomial [default: standard input]
    file: Option<PathBuf>,
    /// QQ, GF(7), GF(25), GF(25, w), GF(5^2, a^2+a+2), bls12-381 or bn254 [default: the field that
    /// the text declares, or QQ]
    #[arg(long, value_name = "F")]
    field: Option<String>,
    /// The variables, in order [default: those that the text declares, or its names in natural order]
    #[arg(long, value_name = "x,y,z")]
    vars: Option<String>,
    /// Read one polynomial from each line, or from each entry of a list
    #[arg(long)]
    each_line: bool,
}

#[derive(Args)]
pub struct Rank {
    #[command(flatten)]
    source: Source,
    /// Also give the strength, the slice rank and the Waring rank, or proved intervals for them
    #[arg(long)]
    all: bool,
}

type Answer = std::result::Result<String, Error>;

impl Source {
    /// Answers for each polynomial. `json_keys` are the ones that a failed line has too.
    fn for_each(
        &self,
        common: &Common,
        out: &mut Output,
        json_keys: &'static [&'static str],
        answer: &(dyn Fn(&Polynomial) -> Answer + Sync),
    ) -> Result<Status> {
        let reader = match &self.field {
            Some(field) => PolynomialReader::new(field, self.vars.as_deref(), common.limits()),
            None => PolynomialReader::over_any_field(self.vars.as_deref(), common.limits()),
        };
        let reader = reader?.with_elements(common.elements());
        let input = Input::open(self.file.as_deref())?;
        let read = |entry: &Entry<'_>| {
            let polynomial = reader.read_entry(entry)?;
            let mut notes = polynomial.notes().to_vec();
            if common.format() == Format::Array && self.vars.is_none() && !entry.has_variables() {
                notes.push(format!("the variables are {}", polynomial.variables().summary()));
            }
            Ok((polynomial, notes))
        };
        if !self.each_line {
            let (polynomial, notes) = input.parse_whole(|text| read(&Entry::whole(text)))?;
            notes.iter().for_each(|text| tell(&note(text)));
            return out.line(answer(&polynomial)?).map(|()| Status::Done);
        }
        let batch = Batch { result_len: 1024, json_keys: common.json.then_some(json_keys) };
        batch.for_each_entry(input, out, &|entry, result| {
            let (polynomial, notes) = read(entry)?;
            check_not_exponents(entry.lines(), &polynomial)?;
            result.notes = notes;
            result.out.extend(answer(&polynomial)?.bytes());
            Ok(())
        })
    }
}

fn check_not_exponents(line: &str, polynomial: &Polynomial) -> std::result::Result<(), Error> {
    let is_number = || line.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ');
    if polynomial.degree() == 0 && line.starts_with(' ') && line.trim() != "0" && is_number() {
        let message = "an indented number looks like the exponents of a two-line display; print it on one line";
        return Err(Error::bad_input(message));
    }
    Ok(())
}

fn json_header(polynomial: &Polynomial) -> Value {
    json!({"field": polynomial.field(), "variables": polynomial.variables().names(), "degree": polynomial.degree()})
}

pub fn convert(source: &Source, common: &Common, out: &mut Output) -> Result<Status> {
    source.for_each(common, out, &["polynomial"], &|polynomial| {
        let printed = polynomial.print(common.format())?;
        if !common.json {
            return Ok(printed);
        }
        let mut object = json_header(polynomial);
        object["polynomial"] = json_word(printed, common.format());
        Ok(object.to_string())
    })
}

pub fn rank(arguments: &Rank, common: &Common, out: &mut Output) -> Result<Status> {
    arguments.source.for_each(
        common,
        out,
        &["essential_rank", "essential_variables", "reduced"],
        &|polynomial| {
            let (report, format) = (polynomial.rank()?, common.format());
            let report = Report {
                polynomial,
                variables: report
                    .essential_variables
                    .iter()
                    .map(|form| form.print(format))
                    .collect::<std::result::Result<_, _>>()?,
                reduced: report.reduced.print(format)?,
                reduced_variables: report.reduced.variables().names(),
                is_brief: arguments.source.each_line && !common.json,
                others: arguments.all.then(|| polynomial.other_ranks()).transpose()?,
            };
            Ok(match (common.json, arguments.source.each_line) {
                (true, _) => report.json(format).to_string(),
                (false, true) => on_one_line(&report.rows()),
                (false, false) => aligned(&report.rows()),
            })
        },
    )
}

struct Report<'a> {
    polynomial: &'a Polynomial,
    /// Whether it is one line of text, which does not repeat its input.
    is_brief: bool,
    variables: Vec<String>,
    reduced: String,
    reduced_variables: &'a [String],
    others: Option<(Vec<RankInterval>, Option<bool>)>,
}

impl Report<'_> {
    fn generic_slice_rank(&self) -> usize {
        generic_slice_rank(self.polynomial.variables().names().len(), self.polynomial.degree())
    }

    fn as_read(&self) -> Option<String> {
        let is_shown = !self.is_brief && self.polynomial.term_count() <= SHORT_TERMS;
        let text = is_shown.then(|| self.polynomial.to_string())?;
        (text.len() <= SHORT_LEN).then_some(text)
    }

    fn json(self, format: Format) -> Value {
        let mut object = json_header(self.polynomial);
        object["read_as"] = json!(self.as_read());
        object["essential_rank"] = self.variables.len().into();
        object["essential_variables"] =
            self.variables.iter().map(|form| json_word(form.clone(), format)).collect();
        object["reduced"] = json_word(self.reduced.clone(), format);
        object["reduced_variables"] = json!(self.reduced_variables);
        if let Some((ranks, smooth)) = &self.others {
            for rank in ranks {
                object[rank.name] = json!({
                    "exact": rank.exact,
                    "lower": rank.lower,
                    "upper": json_integer(&rank.upper),
                    "lower_proof": rank.lower_proof.to_string(),
                    "upper_proof": rank.upper_proof.to_string(),
                    "decomposition": rank.decomposition,
                });
            }
            object["smooth"] = json!(smooth);
            object["generic_slice_rank"] = self.generic_slice_rank().into();
        }
        object
    }

    fn rows(&self) -> Vec<(&'static str, String)> {
        let mut rows = vec![
            ("field", self.polynomial.field().to_owned()),
            ("variables", self.polynomial.variables().summary()),
            ("degree", self.polynomial.degree().to_string()),
        ];
        rows.extend(self.as_read().map(|text| ("read_as", text)));
        rows.push(("essential_rank", self.variables.len().to_string()));
        for (i, (name, form)) in self.reduced_variables.iter().zip(&self.variables).enumerate() {
            rows.push((
                if i == 0 { "essential_variables" } else { "" },
                format!("{name} = {form}"),
            ));
        }
        rows.push(("reduced_form", self.reduced.clone()));
        let Some((ranks, smooth)) = &self.others else { return rows };
        for rank in ranks {
            let value = rank.exact.map_or_else(
                || format!("between {} and {}", rank.lower, rank.upper),
                |exact| exact.to_string(),
            );
            rows.push((
                rank.name,
                format!(
                    "{value} (lower bound: {}; upper bound: {})",
                    rank.lower_proof, rank.upper_proof
                ),
            ));
            rows.extend(
                rank.decomposition.iter().map(|terms| ("", format!("= {}", terms.join(" + ")))),
            );
        }
        rows.push((
            "reduced_form_is_smooth",
            smooth.map_or("not tested", |smooth| if smooth { "yes" } else { "no" }).to_owned(),
        ));
        rows.push(("generic_slice_rank", self.generic_slice_rank().to_string()));
        rows
    }
}
