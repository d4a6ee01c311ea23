//! `distance`.

use std::path::PathBuf;

use clap::Args;
use essrank::{Code, Distance, Error};
use serde_json::{Value, json};

use super::rank_distance::{self, Choice, ESSENTIAL};
use super::search::{Search, watch};
use crate::input::load_code;
use crate::options::Common;
use crate::output::Output;
use crate::problem::{Problem, Result, Status};
use crate::report::rendered;

#[derive(Args)]
pub struct Arguments {
    /// The code file
    #[arg(default_value = "-", hide_default_value = true)]
    code: PathBuf,
    /// The rank to measure by; the last three are for codes of forms over a finite field, and give proved bounds
    #[arg(long, value_name = "NAME", value_parser = rank_distance::choices(), default_value = ESSENTIAL)]
    metric: Choice,
    /// Search no rank above this, and print the bounds that follow
    #[arg(long, value_name = "R")]
    max_rank: Option<usize>,
    /// The most memory for one linear system [default: 1024]
    #[arg(long, value_name = "MiB")]
    max_memory: Option<u32>,
    #[command(flatten)]
    search: Search,
}

pub fn run(arguments: &Arguments, common: &Common, out: &mut Output) -> Result<Status> {
    let (code, mut settings) = (load_code(&arguments.code)?, arguments.search.settings());
    settings.max_rank = arguments.max_rank;
    settings.memory_limit = arguments.max_memory.map(|mebibytes| u64::from(mebibytes) << 20);
    if let Choice(Some(metric)) = arguments.metric {
        return rank_distance::run(&code, metric, &settings, common, out);
    }
    let watching = watch(&mut settings);
    let bounds = code.distance_bounds(&settings)?;
    drop(watching);

    // A part sees only some of the words, so even bounds that meet are not the distance.
    let is_whole = settings.part.is_none_or(|(_, parts)| parts == 1);
    let object = match &bounds {
        None => json!({"distance": null, "witness": null}),
        Some(distance) if is_whole && distance.is_exact() => exact(&code, distance, common)?,
        Some(bounds) => interval(bounds, common)?,
    };
    out.line(rendered(&object, common.json))?;
    match bounds.and_then(|bounds| bounds.obstacle) {
        Some(obstacle) => Ok(Problem::from(Error::from(obstacle)).report()),
        None => Ok(Status::Done),
    }
}

fn exact(code: &Code, distance: &Distance, common: &Common) -> Result<Value> {
    let mut object = json!({
        "distance": distance.rank,
        "witness": common.json_word(distance.witness.as_ref())?,
        "method": distance.method.name(),
    });
    if let Some(is_mrd) = code.is_mrd_at(distance.rank)? {
        object[if code.blocks().is_some() { "msrd" } else { "mrd" }] = is_mrd.into();
    }
    Ok(object)
}

fn interval(bounds: &Distance, common: &Common) -> Result<Value> {
    Ok(json!({
        "distance_at_least": bounds.least,
        "distance_at_most": bounds.rank,
        "witness": common.json_word(bounds.witness.as_ref())?,
        "method": bounds.method.name(),
    }))
}
