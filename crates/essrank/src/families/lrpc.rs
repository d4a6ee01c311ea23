//! Low-rank parity-check codes.

use std::sync::Arc;

use essrank_field::{BaseLimb, CyclicExtension, sparse_modulus};
use essrank_linalg::Matrix;
use essrank_metric::{LrpcDecoder, VectorCode, ideal_checks, random_lrpc_checks};
use essrank_model::Code;
use essrank_notation::{Notation, Syntax};

use super::conditions::require;
use super::construction::{OverExtension, over_its_extension};
use super::extension::{EXTENSION_DEGREE, MODULUS, SIGMA};
use super::gabidulin::{DIMENSION, LENGTH};
use super::seed::{SEED, seeded};
use super::vector;
use crate::MatrixKind;
use crate::data::Data;
use crate::erased::{Typed, without_erasures};
use crate::error::{Error, Result};
use crate::info::{Profile, integer};
use crate::recipe::{
    Blueprint, Family, InFile, Key, KeyKind, Original, Recipe, Text, Value, Values,
};

pub(super) static FAMILY: Family = Family {
    name: "lrpc",
    summary: "A low-rank parity-check code",
    example: "--field 'GF(2)' -m 37 -n 40 -k 20 --weight 3",
    keys: &[
        MODULUS,
        SIGMA,
        EXTENSION_DEGREE,
        LENGTH,
        DIMENSION,
        Key::number("weight", "The dimension that the entries of the checks span"),
        Key {
            in_file: InFile::Never,
            ..Key::optional("ideal", KeyKind::Flag, "An ideal code, as in ROLLO; it needs n = 2k")
        },
        Key::optional(
            "ring",
            KeyKind::Polynomial,
            "For an ideal code, the polynomial in x that products are reduced by [default: a sparse irreducible one]",
        ),
        Key {
            in_file: InFile::Always,
            ..Key::optional(
                "checks",
                KeyKind::Vectors,
                "The checks; for an ideal code, one row with its two polynomials [default: random]",
            )
        },
        SEED,
    ],
    build: |values| over_its_extension(values, Lrpc),
};

impl Recipe {
    /// A random LRPC code. The key `seed` fixes it, and the [flag](Self::flag) `ideal` makes it ideal.
    pub fn lrpc(field: &str, m: usize, n: usize, k: usize, weight: usize) -> Self {
        Self::of(&FAMILY, field)
            .number("m", m)
            .number("n", n)
            .number("k", k)
            .number("weight", weight)
    }
}

/// The ring's polynomial, if the code is ideal.
fn ring<F: Notation>(base: &Syntax<F>, values: &mut Values) -> Result<Option<Vec<F::Limb>>> {
    if values.get("ring").is_none() && !values.flag("ideal") {
        return Ok(None);
    }
    let (field, [n, k]) = (base.field(), ["n", "k"].map(|key| values.number(key)));
    require(values, "n", k > 0 && k.checked_mul(2) == Some(n), || {
        format!("an ideal code needs n = 2k > 0, but n = {n} and k = {k}")
    })?;
    let ring = match values.get("ring") {
        Some(_) => values.read_polynomial("ring", base, "x")?,
        None if field.order().is_some() => sparse_modulus(field, k)?,
        None => {
            return Err(Error::bad_input(
                "in characteristic 0, an ideal code needs the key `ring`",
            ));
        }
    };
    require(values, "ring", field.count(&ring) == k + 1, || {
        format!("the ring's polynomial must have degree k = {k}")
    })?;
    values.set("ring", Value::Text(Text::new(base.print_univariate(&ring, "x"))));
    Ok(Some(ring))
}

/// Sets the key `checks` to random ones.
fn draw<K: CyclicExtension>(
    field: &K,
    ring: Option<&[BaseLimb<K>]>,
    values: &mut Values,
) -> Result<()> {
    let sizes @ [_, k, _] = ["n", "k", "weight"].map(|key| values.number(key));
    let checks = random_lrpc_checks(field, sizes, ring, &mut seeded(values))?;
    let rows = match ring {
        // Each polynomial is the first column of its block.
        Some(_) => vec![[0, k].map(|j| checks.transpose().row(j).to_vec()).concat()],
        None => checks.iter_rows().map(<[_]>::to_vec).collect(),
    };
    values.set(
        "checks",
        Value::Computed(rows.into_iter().map(|row| Arc::new(row) as Data).collect()),
    );
    Ok(())
}

struct Lrpc;

impl OverExtension for Lrpc {
    fn over<K: CyclicExtension<Base: Notation> + Notation>(
        base: Syntax<K::Base>,
        large: Syntax<K>,
        values: &mut Values,
    ) -> Result<Blueprint> {
        let (field, [n, k, weight]) =
            (large.field(), ["n", "k", "weight"].map(|key| values.number(key)));
        let ring = ring(&base, values)?;
        if values.get("checks").is_none() {
            draw(field, ring.as_deref(), values)?;
        }
        let rows = values.read_rows("checks", &large)?;
        let expected = if ring.is_some() { 1 } else { n.saturating_sub(k) };
        let fits = k < n && rows.len() == expected && field.count(&rows[0]) == n;
        require(values, "checks", fits, || {
            format!("n = {n} and k = {k} need k < n, and checks in {expected} rows of {n} entries")
        })?;
        let checks = match &ring {
            Some(ring) => {
                ideal_checks(field, &rows[0], ring).map_err(|error| values.blame("ring", error))?
            }
            None => Matrix::new(field, rows.len(), n, rows.concat())?,
        };
        let decoder = LrpcDecoder::new(&checks).map_err(|error| values.blame("checks", error))?;
        require(values, "weight", decoder.weight() == weight, || {
            format!(
                "the entries of the checks span {} dimensions, and the weight is {weight}",
                decoder.weight()
            )
        })?;
        let code = VectorCode::lrpc(&decoder)?;
        require(values, "checks", code.dimension() == k, || {
            "the checks must be independent".to_owned()
        })?;

        let profile = Profile::half_distance(n, k, 2, vec![integer("m", field.degree())]);
        let profile = profile.failing(|rank| decoder.failure_rate(rank));
        let (name, code, decoder) = (values.field.value.clone(), Arc::new(code), Arc::new(decoder));
        let build = move || {
            Typed::of_vectors(&name, (&base, &large), 1, code.clone())
                .erased(Some(without_erasures(decoder.clone())))
        };
        Ok(Blueprint::new(profile.decoded_by(&["lrpc"]), build, dual))
    }
}

fn dual(original: &Original<'_>) -> Result<Recipe> {
    let rows = original.rows(MatrixKind::ParityCheck)?;
    Ok(Recipe::of(&vector::FAMILY, "").in_field_of(original.recipe).data("generators", rows))
}
