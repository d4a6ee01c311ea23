//! The failure rates of the probabilistic decoders, simulated.

use anyhow::{Context, Result, ensure};
use essrank::{Code, ErrorShape, Recipe, Simulation};

use crate::Statement;

pub const STATEMENTS: &[Statement] = &[
    (
        "Extended Gabidulin codes",
        "the decoder fails at the predicted and the published rates",
        extended,
    ),
    ("LRPC codes", "at weights 2 to 4, no rank fails more often than predicted", lrpc_bound),
    (
        "LRPC codes",
        "where the syndrome spans the product space, the prediction is close",
        lrpc_close,
    ),
];

const TRIALS: u64 = 2000;
const LRPC_TRIALS: u64 = 600;
/// A prediction that every trial fails needs fewer.
const CERTAIN_TRIALS: u64 = 50;

/// Four standard deviations of a share of the trials.
fn margin(rate: f64, trials: u64) -> f64 {
    4.0 * (rate * (1.0 - rate) / trials as f64).sqrt()
}

/// The share of errors that were not corrected, and the share that `info` predicts.
fn rates(recipe: Recipe, rank: usize) -> Result<(f64, f64)> {
    let code = Code::new(recipe)?;
    let outcomes = Simulation::new(&code, &[], ErrorShape::Dense, 1)?.run(rank, 0..TRIALS)?;
    Ok((1.0 - outcomes[0].rate(), code.failure_rates()[rank]))
}

fn extended() -> Result<()> {
    for ([m, n, t, k, rank], published) in
        [([5, 7, 5, 2, 2], 0.0579), ([31, 41, 31, 9, 16], 0.0154), ([27, 41, 27, 9, 16], 0.2312)]
    {
        let (measured, predicted) = rates(Recipe::extended("GF(2)", m, n, k, t), rank)?;
        ensure!((predicted / published - 1.0_f64).abs() < 0.01, "{predicted} is not {published}");
        ensure!(
            (measured - published).abs() < margin(published, TRIALS),
            "{measured} is not {published}"
        );
    }
    for field in ["GF(3)", "GF(4)"] {
        let (measured, predicted) = rates(Recipe::extended(field, 6, 8, 2, 6), 3)?;
        ensure!(
            (measured - predicted).abs() < margin(predicted, TRIALS),
            "{measured} is not {predicted}"
        );
    }
    Ok(())
}

/// Checks the measured and the predicted rate at each rank from the last that is nearly safe, until
/// the products r·d have passed m or the checks.
fn each_rank(
    field: &str,
    [m, n, k, weight]: [usize; 4],
    is_ideal: bool,
    holds: fn(f64, f64) -> bool,
) -> Result<()> {
    let recipe = Recipe::lrpc(field, m, n, k, weight).number("seed", 1);
    let code = Code::new(if is_ideal { recipe.flag("ideal") } else { recipe })?;
    let simulation = Simulation::new(&code, &[], ErrorShape::Dense, 1)?;
    let rates = code.failure_rates();
    let first = rates.iter().rposition(|&rate| rate < 1e-3).context("nothing is predicted")?;
    for rank in first..=m.min(n - k) / weight + 1 {
        let predicted = rates.get(rank).copied().unwrap_or(1.0);
        let trials = if predicted < 1.0 { LRPC_TRIALS } else { CERTAIN_TRIALS };
        let measured = 1.0 - simulation.run(rank, 0..trials)?[0].rate();
        ensure!(
            holds(measured, predicted),
            "({m}, {n}, {k}) of weight {weight} over {field}, at rank {rank}: {measured} against {predicted}"
        );
    }
    Ok(())
}

/// The margin, and some more for the few errors that a tiny rate leaves.
fn slack(predicted: f64) -> f64 {
    margin(predicted, LRPC_TRIALS) + 2.0 / LRPC_TRIALS as f64
}

/// Here the decoder does better than the prediction: it mends a syndrome that falls short, or the
/// relations among the products do not fall as badly as they could.
fn lrpc_bound() -> Result<()> {
    for (field, sizes, is_ideal) in [
        ("GF(2)", [41, 24, 12, 2], false),
        ("GF(2)", [41, 28, 14, 3], false),
        ("GF(2)", [41, 28, 14, 3], true),
        ("GF(2)", [41, 32, 16, 4], false),
        ("GF(2)", [19, 28, 14, 2], true),
        ("GF(3)", [23, 18, 9, 3], false),
        ("GF(2)", [17, 44, 11, 2], false),
        ("GF(2)", [19, 75, 48, 3], false),
    ] {
        each_rank(field, sizes, is_ideal, |measured, predicted| {
            measured <= predicted + slack(predicted)
        })?;
    }
    Ok(())
}

/// Here r·d passes m first.
fn lrpc_close() -> Result<()> {
    for (field, sizes) in [
        ("GF(2)", [23, 80, 40, 2]),
        ("GF(3)", [13, 40, 20, 2]),
        ("GF(2)", [29, 100, 50, 3]),
        ("GF(2)", [16, 48, 24, 3]),
        ("GF(2)", [23, 64, 32, 4]),
        ("GF(3)", [17, 48, 24, 4]),
    ] {
        each_rank(field, sizes, false, |measured, predicted| {
            (measured - predicted).abs() <= slack(predicted)
        })?;
    }
    Ok(())
}
