//! `distance --metric`, for the ranks besides the essential one.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use essrank::poly::Budget;
use essrank::{Code, Metric, RANK_DISTANCE_BUDGET, RankDistance, SearchSettings};
use serde_json::{Value, json};

use crate::options::Common;
use crate::output::Output;
use crate::problem::{Problem, Result, Status};
use crate::report::{aligned, plain_rows, spinner};

pub const ESSENTIAL: &str = "essential";

/// A metric's name. The essential rank, or the rank of any other word, is `None`.
#[derive(Clone, Copy)]
pub struct Choice(pub Option<Metric>);

pub fn choices() -> impl TypedValueParser<Value = Choice> {
    let names = [ESSENTIAL].into_iter().chain(Metric::ALL.iter().map(|metric| metric.name()));
    let named =
        |name: String| Choice(Metric::ALL.iter().copied().find(|metric| metric.name() == name));
    PossibleValuesParser::new(names).map(named)
}

pub fn run(
    code: &Code,
    metric: Metric,
    settings: &SearchSettings,
    common: &Common,
    out: &mut Output,
) -> Result<Status> {
    check_options(settings)?;
    let budget = Budget::new(settings.budget.unwrap_or(RANK_DISTANCE_BUDGET));
    let working = spinner("working");
    let found = code.distance_in(metric, common.format(), &budget)?;
    drop(working);
    let object = match &found {
        Some(found) => json_distance(metric, found, common)?,
        None => json!({"metric": metric.name(), "distance": null, "witness": null}),
    };
    out.line(if common.json { object.to_string() } else { text(&object, found.as_ref()) })?;
    Ok(Status::Done)
}

fn check_options(settings: &SearchSettings) -> Result<()> {
    let options = [
        ("--method", settings.method.is_some()),
        ("--part", settings.part.is_some()),
        ("--max-rank", settings.max_rank.is_some()),
        ("--max-memory", settings.memory_limit.is_some()),
    ];
    match options.into_iter().find(|(_, is_given)| *is_given) {
        Some((option, _)) => Err(Problem::message(format!(
            "{option} is for the search in the essential rank; the other metrics take only --budget"
        ))),
        None => Ok(()),
    }
}

fn json_distance(metric: Metric, found: &RankDistance, common: &Common) -> Result<Value> {
    Ok(json!({
        "metric": metric.name(),
        "distance": found.exact,
        "distance_at_least": found.least,
        "distance_at_most": common.json_integer(&found.rank.upper),
        "lower_proof": found.proof,
        "upper_proof": found.rank.upper_proof.to_string(),
        "witness": common.json_word(Some(&found.witness))?,
        "decomposition": found.rank.decomposition,
        "passed_over": found.passed_over,
    }))
}

/// The rows that say something: the distance or else its bounds, and the decomposition as a sum.
fn text(object: &Value, found: Option<&RankDistance>) -> String {
    let Some(found) = found else { return aligned(&plain_rows(object)) };
    let row = |(key, value)| match key {
        "distance" => found.exact.map(|_| (key, value)),
        "distance_at_least" | "distance_at_most" => found.exact.is_none().then_some((key, value)),
        "decomposition" => {
            Some(("", format!("= {}", found.rank.decomposition.as_ref()?.join(" + "))))
        }
        "passed_over" if found.passed_over.is_empty() => None,
        "passed_over" => Some((key, format!("{value}; --budget allows more work"))),
        _ => Some((key, value)),
    };
    aligned(&plain_rows(object).into_iter().filter_map(row).collect::<Vec<_>>())
}
