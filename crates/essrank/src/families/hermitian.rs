//! Schmidt's codes of Hermitian matrices.

use std::sync::Arc;

use essrank_field::Field;
use essrank_metric::{AdditiveCode, TraceDecoder};

use super::additive::{dual, syntax};
use super::conditions::{check_size, length};
use super::extension::{MODULUS, extension};
use super::matrix::{DISTANCE, SIZE, by_traces, in_gabidulin};
use crate::erased::Typed;
use crate::error::Result;
use crate::recipe::{Blueprint, Family, Recipe, Values};

pub(super) static FAMILY: Family = Family {
    name: "hermitian",
    summary: "The largest known additive code of Hermitian matrices",
    example: "--field 'GF(4)' -n 3 --distance 2",
    keys: &[MODULUS, SIZE, DISTANCE],
    build,
};

impl Recipe {
    /// The code of n × n Hermitian matrices with this distance, over a field of square order.
    pub fn hermitian(field: &str, n: usize, distance: usize) -> Self {
        Self::of(&FAMILY, field).number("n", n).number("distance", distance)
    }
}

fn build(values: &mut Values) -> Result<Blueprint> {
    let base = syntax(values, "Hermitian matrices need a field GF(q^2)")?;
    let [n, distance] = ["n", "distance"].map(|key| values.number(key));
    let length = length(values, &[n, n, base.field().width()])?;
    let (degree, dimension) = AdditiveCode::hermitian_sizes(base.field(), n, distance)?;
    let large = extension(values, &base, Some(degree))?;
    values.modulus.clear();
    let profile = in_gabidulin(length, dimension, distance);
    let name = values.field.value.clone();
    let size = check_size(base.field(), &[dimension, n.max(degree), n.max(degree)]);
    let build = move || {
        let code = Arc::new(AdditiveCode::hermitian(large.field(), n, distance)?);
        let decoder = || TraceDecoder::hermitian(large.field(), n, distance);
        Typed::of_additive_matrices(&name, &base, (n, n), code.clone())?
            .erased(by_traces(code, decoder)?)
    };
    Ok(Blueprint::new(profile, build, dual).sized(size))
}
