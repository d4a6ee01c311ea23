//! The distance of a code of forms in another rank.

use essrank::field::BigUint;
use essrank::poly::Budget;
use essrank::{Error, Format, Metric, RANK_DISTANCE_BUDGET};
use pyo3::prelude::*;

use crate::code::Code;
use crate::vector::Vector;

/// The two bounds with their proofs, the witness with its decomposition, and the methods that were passed over.
type Bounds =
    (usize, &'static str, BigUint, String, Vector, Option<Vec<String>>, Vec<&'static str>);

/// It is `None` for the zero code.
#[pyfunction]
pub fn rank_distance(
    py: Python<'_>,
    code: &Code,
    metric: String,
    budget: Option<u64>,
) -> PyResult<Option<Bounds>> {
    code.run(py, move |code| {
        let Some(&metric) = Metric::ALL.iter().find(|known| known.name() == metric) else {
            let names: Vec<_> = Metric::ALL.iter().map(|known| known.name()).collect();
            let names = names.join(", ");
            return Err(Error::bad_input(format!(
                "unknown metric `{metric}`; expected essential, {names}"
            )));
        };
        let budget = Budget::new(budget.unwrap_or(RANK_DISTANCE_BUDGET));
        Ok(code.distance_in(metric, Format::Text, &budget)?.map(|found| {
            let (rank, witness) = (found.rank, Vector(found.witness));
            let upper_proof = rank.upper_proof.to_string();
            (
                found.least,
                found.proof,
                rank.upper,
                upper_proof,
                witness,
                rank.decomposition,
                found.passed_over,
            )
        }))
    })
}
