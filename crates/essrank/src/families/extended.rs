//! Extended Gabidulin codes.

use std::sync::Arc;

use essrank_field::CyclicExtension;
use essrank_linalg::rank_over_base;
use essrank_metric::{ExtendedDecoder, VectorCode};
use essrank_notation::{Notation, Syntax};

use super::conditions::{check_size, require};
use super::construction::{OverExtension, over_its_extension};
use super::extension::{EXTENSION_DEGREE, MODULUS, POINTS, SIGMA, given_points};
use super::gabidulin::{DIMENSION, LENGTH};
use super::vector::dual_by_checks;
use crate::erased::{Typed, without_erasures};
use crate::error::Result;
use crate::info::{Profile, integer};
use crate::recipe::{Blueprint, Family, Key, Recipe, Values};

pub(super) static FAMILY: Family = Family {
    name: "extended",
    summary: "An extended Gabidulin code, whose points are dependent",
    example: "--field 'GF(2)' -m 31 -n 41 -k 9 --support 31",
    keys: &[
        MODULUS,
        SIGMA,
        EXTENSION_DEGREE,
        LENGTH,
        DIMENSION,
        Key::number("support", "The dimension that the points span"),
        Key { help: "The evaluation points [default: 1, t, t^2, …, and then zeros]", ..POINTS },
    ],
    build: |values| over_its_extension(values, Extended),
};

impl Recipe {
    /// The Gabidulin code of dimension k on n points that span only `support` dimensions.
    pub fn extended(field: &str, m: usize, n: usize, k: usize, support: usize) -> Self {
        Self::of(&FAMILY, field)
            .number("m", m)
            .number("n", n)
            .number("k", k)
            .number("support", support)
    }
}

struct Extended;

impl OverExtension for Extended {
    fn over<K: CyclicExtension<Base: Notation> + Notation>(
        base: Syntax<K::Base>,
        large: Syntax<K>,
        values: &mut Values,
    ) -> Result<Blueprint> {
        let (field, m) = (large.field().clone(), large.field().degree());
        let [n, k, support] = ["n", "k", "support"].map(|key| values.number(key));
        require(values, "support", support <= m.min(n), || {
            format!("the support {support} must be at most m = {m} and n = {n}")
        })?;
        require(values, "k", (1..=support).contains(&k), || {
            format!("k = {k} must be from 1 to the support {support}")
        })?;
        check_size(&field, &[n, n])?;
        let points = given_points(values, &large, Some(n))?.unwrap_or_else(|| {
            [&field.power_basis()[..support * field.width()], &field.zeros(n - support)].concat()
        });
        let found = rank_over_base(&field, &points)?;
        require(values, "points", found == support, || {
            format!("the points span {found} dimensions, and the support is {support}")
        })?;

        let profile = Profile::half_distance(n, k, support - k + 1, vec![integer("m", m)]);
        let profile = profile.failing(|rank| {
            ExtendedDecoder::<K>::failure_rate(field.base(), [n, support, k], rank)
        });
        let name = values.field.value.clone();
        let build = move || {
            let decoder = Arc::new(ExtendedDecoder::new(&field, &points, k)?);
            let code = Arc::new(VectorCode::extended(&field, &points, k)?);
            Typed::of_vectors(&name, (&base, &large), 1, code)
                .erased(Some(without_erasures(decoder)))
        };
        Ok(Blueprint::new(profile.decoded_by(&["extended"]), build, dual_by_checks).sized(Ok(())))
    }
}
