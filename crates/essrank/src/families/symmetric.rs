//! The symmetric Gabidulin codes.

use std::sync::Arc;

use essrank_codes::SymmetricCode;
use essrank_field::CyclicExtension;
use essrank_metric::{MatrixCode, TraceDecoder};
use essrank_notation::{Notation, Syntax};

use super::conditions::blame_number;
use super::construction::{Construction, over_named_field};
use super::extension::{BASIS, MODULUS, SIGMA, extension, independent_lists};
use super::forms::{VARIABLES, linear_dual};
use super::matrix::{DISTANCE, by_traces, of_square_matrices};
use crate::erased::{Typed, without_erasures};
use crate::error::Result;
use crate::info::{Over, Profile, bounds};
use crate::recipe::{Blueprint, Family, Recipe, Values};

pub(super) static FAMILY: Family = Family {
    name: "symmetric",
    summary: "A symmetric Gabidulin code, as quadrics, or in characteristic 2 as matrices",
    example: "--field 'GF(3)' -n 7 --distance 5",
    keys: &[MODULUS, SIGMA, VARIABLES, DISTANCE, BASIS],
    build: |values| over_named_field(values, Symmetric),
};

impl Recipe {
    /// The symmetric Gabidulin code of quadrics in n variables, or in characteristic 2 of n × n matrices.
    pub fn symmetric(field: &str, n: usize, distance: usize) -> Self {
        Self::of(&FAMILY, field).number("n", n).number("distance", distance)
    }
}

struct Symmetric;

impl Construction for Symmetric {
    fn over<F: Notation>(self, base: Syntax<F>, values: &mut Values) -> Result<Blueprint> {
        let [n, distance] = ["n", "distance"].map(|key| values.number(key));
        let degree = SymmetricCode::<F>::extension_degree(n, distance)
            .map_err(|error| blame_number(values, error))?;
        let large = extension(values, &base, Some(degree))?;
        let basis = independent_lists(values, "basis", &large, degree)?.pop();

        let dimension = degree * ((n - distance) / 2 + 1);
        // In characteristic 2, a symmetric matrix is not that of a quadric.
        if base.field().characteristic() == 2u8.into() {
            let basis = basis.unwrap_or_else(|| large.field().power_basis());
            let code = move || {
                let code = Arc::new(MatrixCode::symmetric(large.field(), &basis, n, distance)?);
                let decoder = || TraceDecoder::symmetric(large.field(), &basis, n, distance);
                Ok((code.clone(), by_traces(code, decoder)?))
            };
            return Ok(of_square_matrices(base, values, (degree, dimension), code));
        }
        let extra = bounds(n, 2, distance, Over::of(base.field(), 2));
        let profile = Profile::half_distance(n * (n + 1) / 2, dimension, distance, extra);
        let name = values.field.value.clone();
        let build = move || {
            let code = Arc::new(match &basis {
                Some(basis) => SymmetricCode::with_basis(large.field(), n, distance, basis)?,
                None => SymmetricCode::new(large.field(), n, distance)?,
            });
            Typed::of_forms(&name, &base, code.space(), code.clone())?
                .erased(Some(without_erasures(code)))
        };
        Ok(Blueprint::new(profile.decoded_by(&["symmetric"]), build, linear_dual))
    }
}
