//! `waring`, `split` and `factor`.

use clap::Args;
use essrank::poly::{Budget, DEFAULT_BUDGET};
use essrank::{DirectSummand, Error, Format, Polynomial};
use serde_json::{Value, json};

use super::apolar::{Budgeted, json_words, printed};
use super::intervals::{json_interval, passed_over, rows_of};
use super::rank::definitions;
use super::source::{Source, json_header};
use crate::options::{Common, work};
use crate::output::Output;
use crate::problem::{Result, Status, note};
use crate::report::{json_word, listed, on_one_line};
use crate::table::{Cell, named_values};

#[derive(Args)]
pub struct Waring {
    #[command(flatten)]
    source: Source,
    /// The work that is allowed; 1e9 is about a second [default: 4e9]
    #[arg(long, value_name = "WORK", value_parser = work)]
    budget: Option<u64>,
}

fn table(
    rows: Vec<(&str, Cell)>,
    polynomial: &Polynomial,
    source: &Source,
    common: &Common,
) -> String {
    let rows: Vec<_> = [("field", polynomial.field().into())].into_iter().chain(rows).collect();
    if source.each_line { on_one_line(&rows) } else { named_values(&rows, common) }
}

pub fn waring(
    Waring { source, budget }: &Waring,
    common: &Common,
    out: &mut Output,
) -> Result<Status> {
    let (keys, format) =
        (&["waring_rank", "waring_rank_over_closure", "border_rank_at_least"], common.format());
    source.for_each(common, out, keys, &|polynomial| {
        let ranks =
            polynomial.waring_ranks(format, &Budget::new(budget.unwrap_or(DEFAULT_BUDGET)))?;
        if common.json {
            let mut object = json_header(polynomial);
            for rank in ranks.over_field.iter().chain([&ranks.waring_rank_over_closure]) {
                object[rank.name] = json_interval(rank, common);
            }
            object["border_rank_at_least"] = ranks.border_rank_at_least.into();
            object["passed_over"] = json!(ranks.passed_over);
            return Ok(object.to_string());
        }
        let mut rows =
            rows_of(ranks.over_field.iter().chain([&ranks.waring_rank_over_closure]), format);
        rows.push(("border_rank_at_least", ranks.border_rank_at_least.to_string().into()));
        rows.extend(passed_over(&ranks.passed_over));
        Ok(table(rows, polynomial, source, common))
    })
}

pub fn split(
    Budgeted { source, budget }: &Budgeted,
    common: &Common,
    out: &mut Output,
) -> Result<Status> {
    let format = common.format();
    source.for_each(common, out, &["summands", "summands_over_closure"], &|polynomial| {
        let summands = polynomial.split(&Budget::new(*budget))?;
        let over_closure: usize =
            summands.iter().map(|summand| summand.summands_over_closure).sum();
        if common.json {
            let entry = |summand: &DirectSummand| {
                Ok::<_, Error>(json!({
                    "variables": json_words(printed(&summand.variables, format)?, format),
                    "form": json_word(summand.form.print(format)?, format),
                    "reduced": json_word(summand.reduced.print(format)?, format),
                    "reduced_variables": summand.reduced.variables().names(),
                }))
            };
            let mut object = json_header(polynomial);
            object["summands"] =
                summands.iter().map(entry).collect::<std::result::Result<Value, _>>()?;
            object["summands_over_closure"] = over_closure.into();
            return Ok(object.to_string());
        }
        let mut rows = vec![
            ("summands", summands.len().to_string().into()),
            ("summands_over_closure", over_closure.to_string().into()),
        ];
        for summand in &summands {
            let linear_forms = printed(&summand.variables, format)?;
            let variables = definitions(summand.reduced.variables(), &linear_forms, format);
            rows.push(("form", Cell::Formula(summand.reduced.print(format)?)));
            rows.extend(listed("in", variables.into_iter().map(Cell::Formula)));
        }
        Ok(table(rows, polynomial, source, common))
    })
}

pub fn factor(
    Budgeted { source, budget }: &Budgeted,
    common: &Common,
    out: &mut Output,
) -> Result<Status> {
    let format = common.format();
    source.with_mixed_degrees().for_each(common, out, &["constant", "factors", "factors_over_closure"], &|polynomial| {
        let found = polynomial.factor(&Budget::new(*budget))?;
        let (constant, mut factors) = (found.constant.print(format)?, Vec::new());
        for (factor, exponent) in &found.factors {
            factors.push((factor.print(format)?, *exponent));
        }
        if common.json {
            let entry = |(form, exponent)| json!({"form": json_word(form, format), "multiplicity": exponent});
            let mut object = json_header(polynomial);
            object["constant"] = json_word(constant, format);
            object["factors"] = factors.into_iter().map(entry).collect();
            object["factors_over_closure"] = json!(found.factors_over_closure);
            return Ok(object.to_string());
        }
        if !source.each_line {
            let count = found.factors_over_closure.map_or_else(|| "undecided; --budget allows more work".to_owned(), |count| count.to_string());
            note(&format!("factors over {}: {}; over its closure: {count}", polynomial.field(), factors.len()));
        }
        // One line that any command, or another system, reads back.
        let power = |(form, exponent): (String, usize)| match (exponent, format) {
            (1, _) => format!("({form})"),
            (_, Format::Latex) => format!("({form})^{{{exponent}}}"),
            _ => format!("({form}){}{exponent}", format.power_sign()),
        };
        let is_shown = factors.is_empty() || found.constant.to_string() != "1";
        let parts: Vec<_> = is_shown.then_some((constant, 1)).into_iter().chain(factors).map(power).collect();
        Ok(parts.join(if format == Format::Latex { " " } else { "*" }))
    })
}
