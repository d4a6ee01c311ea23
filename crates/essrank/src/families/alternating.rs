//! Delsarte and Goethals's codes of alternating matrices.

use std::sync::Arc;

use essrank_metric::{MatrixCode, TraceDecoder};
use essrank_notation::{Notation, Syntax};

use super::construction::{Construction, over_named_field};
use super::extension::{MODULUS, SIGMA, extension};
use super::matrix::{DISTANCE, SIZE, by_traces, of_square_matrices};
use crate::error::Result;
use crate::recipe::{Blueprint, Family, Recipe, Values};

pub(super) static FAMILY: Family = Family {
    name: "alternating",
    summary: "A linear code of alternating matrices; over a finite field, the largest known",
    example: "--field 'GF(2)' -n 5 --distance 4",
    keys: &[MODULUS, SIGMA, SIZE, DISTANCE],
    build: |values| over_named_field(values, Alternating),
};

impl Recipe {
    /// The code of n × n alternating matrices with this even distance.
    pub fn alternating(field: &str, n: usize, distance: usize) -> Self {
        Self::of(&FAMILY, field).number("n", n).number("distance", distance)
    }
}

struct Alternating;

impl Construction for Alternating {
    fn over<F: Notation>(self, base: Syntax<F>, values: &mut Values) -> Result<Blueprint> {
        let [n, distance] = ["n", "distance"].map(|key| values.number(key));
        let dimension = MatrixCode::<F>::alternating_dimension(n, distance)
            .map_err(|error| values.blame("distance", error))?;
        let large = extension(values, &base, Some(n))?;
        Ok(of_square_matrices(base, values, (n, dimension), move || {
            let code = Arc::new(MatrixCode::alternating(large.field(), distance)?);
            let decoder = || TraceDecoder::alternating(large.field(), distance);
            Ok((code.clone(), by_traces(code, decoder)?))
        }))
    }
}
