//! `rank` and `convert`.

use clap::Args;
use essrank::notation::Variables;
use essrank::poly::{Budget, DEFAULT_BUDGET, generic_slice_rank};
use essrank::{Error, Format, Polynomial};
use serde_json::{Value, json};

use super::intervals::{OtherRanks, passed_over};
use super::source::{Answer, Source, json_header};
use crate::options::{Common, work};
use crate::output::Output;
use crate::problem::{Result, Status};
use crate::report::{aligned, json_word, listed, on_one_line};
use crate::table::{Cell, named_values};

/// A polynomial is shown as it was read if it has no more terms and characters than these.
const SHORT_TERMS: usize = 20;
const SHORT_LEN: usize = 200;

#[derive(Args)]
pub struct Rank {
    #[command(flatten)]
    source: Source,
    /// Also give the strength, the slice rank and the Waring rank, or proved intervals for them
    #[arg(long)]
    all: bool,
    /// The work that --all may do; 1e9 is about a second [default: 4e9]
    #[arg(long, value_name = "WORK", value_parser = work, requires = "all")]
    budget: Option<u64>,
    /// Read several polynomials, and give the variables that they need together
    #[arg(long, conflicts_with_all = ["all", "each_line"])]
    together: bool,
}

pub fn convert(source: &Source, common: &Common, out: &mut Output) -> Result<Status> {
    source.for_each(common, out, &["polynomial"], &|polynomial| {
        printed_polynomial(polynomial, common)
    })
}

/// A polynomial as a command's whole answer.
pub fn printed_polynomial(polynomial: &Polynomial, common: &Common) -> Answer {
    let printed = polynomial.print(common.format())?;
    if !common.json {
        return Ok(printed);
    }
    let mut object = json_header(polynomial);
    object["polynomial"] = json_word(printed, common.format());
    Ok(object.to_string())
}

pub fn rank(arguments: &Rank, common: &Common, out: &mut Output) -> Result<Status> {
    if arguments.together {
        return together(&arguments.source, common, out);
    }
    let budget = arguments.budget.unwrap_or(DEFAULT_BUDGET);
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
                reduced_variables: report.reduced.variables(),
                format,
                is_brief: arguments.source.each_line && !common.json,
                others: arguments
                    .all
                    .then(|| OtherRanks::of(polynomial, format, &Budget::new(budget)))
                    .transpose()?,
            };
            Ok(match (common.json, arguments.source.each_line) {
                (true, _) => report.json(common).to_string(),
                (false, true) => on_one_line(&report.rows()),
                (false, false) if arguments.all => named_values(&report.rows(), common),
                (false, false) => aligned(&report.rows()),
            })
        },
    )
}

fn together(source: &Source, common: &Common, out: &mut Output) -> Result<Status> {
    let polynomials = source.all(common)?;
    let found = Polynomial::common_rank(&polynomials)?;
    let print = |all: &[Polynomial]| {
        all.iter().map(|f| f.print(common.format())).collect::<std::result::Result<Vec<_>, Error>>()
    };
    let (variables, reduced) = (print(&found.essential_variables)?, print(&found.reduced)?);
    let new_variables = found.reduced[0].variables();
    let names = new_variables.names();
    let field = polynomials[0].field();
    let line = if common.json {
        let words = |all: Vec<String>| {
            all.into_iter().map(|text| json_word(text, common.format())).collect::<Value>()
        };
        let own = found.essential_variables.first().map(|form| form.variables().names());
        json!({
            "field": field,
            "variables": own.unwrap_or_default(),
            "essential_rank": names.len(),
            "essential_variables": words(variables),
            "reduced": words(reduced),
            "reduced_variables": names,
        })
        .to_string()
    } else {
        let mut rows =
            vec![("field", field.to_owned()), ("essential_rank", names.len().to_string())];
        rows.extend(listed(
            "essential_variables",
            definitions(new_variables, &variables, common.format()),
        ));
        rows.extend(listed("reduced_forms", reduced));
        aligned(&rows)
    };
    out.line(line).map(|()| Status::Done)
}

pub fn definitions(new: &Variables, forms: &[String], format: Format) -> Vec<String> {
    let define = |(name, form): (&String, _)| format!("{} = {form}", new.spelled(name, format));
    new.names().iter().zip(forms).map(define).collect()
}

struct Report<'a> {
    polynomial: &'a Polynomial,
    /// Whether it is one line of text, which does not repeat its input.
    is_brief: bool,
    variables: Vec<String>,
    reduced: String,
    reduced_variables: &'a Variables,
    format: Format,
    others: Option<OtherRanks>,
}

impl Report<'_> {
    /// A linear form has no slice rank.
    fn generic_slice_rank(&self) -> Option<usize> {
        let (n, degree) = (self.polynomial.variables().names().len(), self.polynomial.degree());
        (degree != 1).then(|| generic_slice_rank(n, degree))
    }

    fn as_read(&self, format: Format) -> Option<String> {
        let is_shown = !self.is_brief && self.polynomial.term_count() <= SHORT_TERMS;
        let text = is_shown.then(|| self.polynomial.print(format))?.ok()?;
        (text.len() <= SHORT_LEN).then_some(text)
    }

    fn json(self, common: &Common) -> Value {
        let format = self.format;
        let mut object = json_header(self.polynomial);
        object["read_as"] = json!(self.as_read(Format::Text));
        object["essential_rank"] = self.variables.len().into();
        object["essential_variables"] =
            self.variables.iter().map(|form| json_word(form.clone(), format)).collect();
        object["reduced"] = json_word(self.reduced.clone(), format);
        object["reduced_variables"] = json!(self.reduced_variables.names());
        if let Some(ranks) = &self.others {
            ranks.add_to(&mut object, common);
            object["generic_slice_rank"] = self.generic_slice_rank().into();
        }
        object
    }

    fn rows(&self) -> Vec<(&'static str, Cell)> {
        let format = if self.format.is_array() { Format::Text } else { self.format };
        let variables = self.polynomial.variables();
        let mut rows = vec![
            ("field", self.polynomial.field().into()),
            ("variables", Cell::Formula(variables.summary_in(format))),
            ("degree", self.polynomial.degree().to_string().into()),
        ];
        rows.extend(self.as_read(format).map(|text| ("read_as", Cell::Formula(text))));
        rows.push(("essential_rank", self.variables.len().to_string().into()));
        let defined = definitions(self.reduced_variables, &self.variables, format);
        rows.extend(listed("essential_variables", defined.into_iter().map(Cell::Formula)));
        rows.push(("reduced_form", Cell::Formula(self.reduced.clone())));
        let Some(ranks) = &self.others else { return rows };
        rows.extend(ranks.rows(format));
        let smooth =
            ranks.smooth().map_or("not tested", |smooth| if smooth { "yes" } else { "no" });
        rows.push(("reduced_form_is_smooth", smooth.into()));
        rows.extend(
            self.generic_slice_rank().map(|rank| ("generic_slice_rank", rank.to_string().into())),
        );
        rows.extend(passed_over(ranks.passed_over()));
        rows
    }
}
