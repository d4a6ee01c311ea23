//! `rank` and `convert`.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::Args;
use essrank::poly::generic_slice_rank;
use essrank::{Error, Format, Polynomial, PolynomialReader, RankInterval};
use serde_json::{Value, json};

use crate::arguments::Common;
use crate::batch::{Batch, Item};
use crate::input::Input;
use crate::output::{Output, aligned, json_integer, json_word};
use crate::problem::{Problem, Result, Status, tell};

#[derive(Args)]
pub struct Source {
    /// The polynomial [default: standard input]
    file: Option<PathBuf>,
    /// QQ, GF(7), GF(25), GF(5^2, a^2+a+2), bls12-381 or bn254
    #[arg(long, value_name = "F", default_value = "QQ")]
    field: String,
    /// The variables, in order [default: those in the text, in natural order]
    #[arg(long, value_name = "x,y,z")]
    vars: Option<String>,
    /// Read one polynomial from each line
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
    fn for_each(
        &self,
        common: &Common,
        out: &mut Output,
        answer: &(dyn Fn(&Polynomial) -> Answer + Sync),
    ) -> Result<Status> {
        let reader = PolynomialReader::new(&self.field, self.vars.as_deref(), common.limits())?;
        let input = Input::open(self.file.as_deref())?;
        let note = |polynomial: &Polynomial| {
            let hides_variables = common.format() == Format::Array && self.vars.is_none();
            polynomial.note().map(str::to_owned).or_else(|| {
                hides_variables
                    .then(|| format!("the variables are {}", polynomial.variables().summary()))
            })
        };
        if self.each_line {
            let is_empty = AtomicBool::new(true);
            let work = |item: &mut Item<'_>| {
                is_empty.store(false, Ordering::Relaxed);
                let polynomial = reader.read(item.text)?;
                if polynomial.degree() == 0 && item.text.starts_with(' ') && item.text.trim() != "0"
                {
                    return Err(Error::bad_input(
                        "an indented number looks like the exponents of a two-line display; print it on one line",
                    ));
                }
                item.note = note(&polynomial);
                item.out.extend(answer(&polynomial)?.bytes());
                Ok(())
            };
            let status =
                Batch { result_len: 1024, json: common.json, work: &work }.run(input, out)?;
            return if is_empty.into_inner() && status == Status::Done {
                Err(Problem::message("the input is empty"))
            } else {
                Ok(status)
            };
        }
        let polynomial = input.parse_whole(|text| reader.read(text))?;
        note(&polynomial).inspect(|note| tell(&format!("note: {note}\n")));
        out.line(answer(&polynomial)?).map(|()| Status::Done)
    }
}

fn json_header(polynomial: &Polynomial) -> Value {
    json!({"field": polynomial.field(), "variables": polynomial.variables().names(), "degree": polynomial.degree()})
}

pub fn convert(source: &Source, common: &Common, out: &mut Output) -> Result<Status> {
    source.for_each(common, out, &|polynomial| {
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
    arguments.source.for_each(common, out, &|polynomial| {
        let (report, format) = (polynomial.rank()?, common.format());
        let report = Report {
            polynomial,
            variables: report
                .essential_variables
                .iter()
                .map(|form| form.print(format))
                .collect::<std::result::Result<_, _>>()?,
            reduced: report.reduced.print(format)?,
            others: arguments.all.then(|| polynomial.other_ranks()).transpose()?,
        };
        Ok(match (common.json, arguments.source.each_line) {
            (true, _) => report.json(format).to_string(),
            (false, true) => report
                .rows()
                .iter()
                .map(|(key, value)| format!("{} {value}", key.replace('_', " ")).trim().to_owned())
                .collect::<Vec<_>>()
                .join("; "),
            (false, false) => aligned(&report.rows()),
        })
    })
}

struct Report<'a> {
    polynomial: &'a Polynomial,
    variables: Vec<String>,
    reduced: String,
    others: Option<(Vec<RankInterval>, Option<bool>)>,
}

impl Report<'_> {
    fn generic_slice_rank(&self) -> usize {
        generic_slice_rank(self.polynomial.variables().names().len(), self.polynomial.degree())
    }

    fn json(self, format: Format) -> Value {
        let mut object = json_header(self.polynomial);
        object["essential_rank"] = self.variables.len().into();
        object["essential_variables"] =
            self.variables.iter().map(|form| json_word(form.clone(), format)).collect();
        object["reduced"] = json_word(self.reduced.clone(), format);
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
            ("essential_rank", self.variables.len().to_string()),
        ];
        rows.extend(self.variables.iter().zip(1..).map(|(form, i)| {
            (if i == 1 { "essential_variables" } else { "" }, format!("y{i} = {form}"))
        }));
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
