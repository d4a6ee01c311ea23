//! `simulate`.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::Args;
use essrank::{Fact, Facts, Outcomes, Simulation};
use itertools::Itertools;

use crate::input::load_code;
use crate::options::{Common, ShapeName, range};
use crate::output::Output;
use crate::plot::{self, Plot};
use crate::problem::{Problem, Result, Status};
use crate::report::{json_facts, progress_bar};
use crate::table::Records;

#[derive(Args)]
pub struct Simulate {
    /// The code file
    code: PathBuf,
    /// The ranks of the errors, B included
    #[arg(long, value_name = "A..B", value_parser = range)]
    ranks: RangeInclusive<usize>,
    /// The number of trials at each rank
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    trials: u64,
    /// Fail rather than accept an error of higher rank
    #[arg(long, value_name = "E")]
    max_rank: Option<usize>,
    /// The number of the first trial, to split a run with a --seed into parts that add up exactly
    #[arg(long, value_name = "I")]
    first_trial: Option<u64>,
    /// The decoders, as for `decode`; `both` is span and algorithm1 [default: the code's own, or else nearest]
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    decoder: Vec<String>,
    /// The kind of error
    #[arg(long, value_enum, default_value_t)]
    shape: ShapeName,
    /// Also plot success against rank
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

fn row(decoder: &str, rank: usize, outcomes: Outcomes) -> Facts {
    let (count, (low, high)) = (|value: u64| Fact::Integer(value.into()), outcomes.interval());
    vec![
        ("decoder", Fact::Text(decoder.to_owned())),
        ("rank", count(rank as u64)),
        ("trials", count(outcomes.trials())),
        ("corrected", count(outcomes.corrected)),
        ("failed", count(outcomes.failed)),
        ("wrong", count(outcomes.wrong)),
        ("rate", Fact::Real(outcomes.rate())),
        ("low95", Fact::Real(low)),
        ("high95", Fact::Real(high)),
    ]
}

pub fn run(arguments: &Simulate, common: &Common, out: &mut Output) -> Result<Status> {
    let code = load_code(&arguments.code)?;
    let named = arguments.decoder.iter().flat_map(|name| match name.as_str() {
        "both" => vec!["span", "algorithm1"],
        name => vec![name],
    });
    // The results come in the order in which the code lists its decoders.
    let place = |name: &&str| code.decoders().iter().position(|listed| listed == name);
    let decoders: Vec<_> = named.unique().sorted_by_key(place).collect();
    if arguments.first_trial.is_some() && common.seed.is_none() {
        return Err(Problem::message(
            "--first-trial needs the --seed of the run that it is a part of",
        ));
    }
    let seed = common.seed();
    let simulation =
        Simulation::up_to_rank(&code, &decoders, arguments.shape.into(), seed, arguments.max_rank)?;
    code.check_error(*arguments.ranks.end(), arguments.shape.into())?;
    let first_trial = arguments.first_trial.unwrap_or(0);
    let end = first_trial
        .checked_add(arguments.trials)
        .ok_or_else(|| Problem::message("the last trial's number is too large"))?;
    let plot = Plot::open(arguments.plot.as_deref(), out)?;

    let records = Records::new(common);
    if !common.json {
        let columns = row("", 0, Outcomes::default()).into_iter().map(|(key, _)| key);
        out.line(records.head(&columns.collect::<Vec<_>>()))?;
    }
    let progress =
        progress_bar(arguments.trials.saturating_mul(arguments.ranks.clone().count() as u64));
    let step = (arguments.trials / 100).min(1 << 14).max(8 * rayon::current_num_threads() as u64);
    let mut curves: Vec<_> =
        simulation.decoders().into_iter().map(|name| (name, Vec::new())).collect();
    for rank in arguments.ranks.clone() {
        let mut totals = vec![Outcomes::default(); curves.len()];
        for start in (first_trial..end).step_by(step as usize) {
            let len = step.min(end - start);
            totals
                .iter_mut()
                .zip(simulation.run(rank, start..start + len)?)
                .for_each(|(total, more)| *total = *total + more);
            progress.inc(len);
        }
        for ((name, curve), outcomes) in curves.iter_mut().zip(totals) {
            let row = row(name, rank, outcomes);
            let line = if common.json {
                let mut object = json_facts(&row, common);
                object["seed"] = common.json_integer(&seed);
                object.to_string()
            } else {
                records.row(row.iter().map(|(_, fact)| fact.to_string()))
            };
            progress.suspend(|| out.line(line))?;
            curve.push((rank, outcomes));
        }
    }
    out.write(records.foot().as_bytes())?;
    plot.save(|area| plot::success(area, &code, &curves)).map(|()| Status::Done)
}
