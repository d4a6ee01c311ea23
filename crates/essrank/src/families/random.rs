//! Uniform codes of vectors, matrices or forms.

use std::sync::Arc;

use essrank_codes::FormSpace;
use essrank_field::{CyclicExtension, Field};
use essrank_linalg::Matrix;
use essrank_notation::{Notation, Syntax};

use super::blocks::BLOCKS;
use super::conditions::{blame_number, check_size, require};
use super::construction::{Construction, OverExtension, over_its_extension, over_named_field};
use super::extension::{EXTENSION_DEGREE, MODULUS, SIGMA};
use super::linear::Linear;
use super::matrix::Matrices;
use super::seed::{SEED, seeded};
use super::vector::Vectors;
use super::{linear, matrix, vector};
use crate::data::Data;
use crate::error::{Error, Result};
use crate::recipe::{Blueprint, Family, InFile, Key, KeyKind, Value, Values};

pub(super) static FAMILY: Family = Family {
    name: "random",
    summary: "A uniform code of vectors, matrices or forms",
    example: "--field 'GF(2)' -m 8 -n 6 -k 3",
    keys: &[
        Key { in_file: InFile::Maybe, ..MODULUS },
        SIGMA,
        Key {
            is_required: false,
            help: "The degree of the extension, or the number of rows",
            ..EXTENSION_DEGREE
        },
        Key::number("n", "The length, or the number of columns or of variables"),
        BLOCKS,
        Key::optional("d", KeyKind::Number, "The degree, for a code of forms"),
        Key::optional(
            "k",
            KeyKind::Number,
            "The dimension of a code of vectors, over the extension",
        ),
        Key::optional("dimension", KeyKind::Number, "The dimension of a code of matrices or forms"),
        SEED,
    ],
    build,
};

fn build(values: &mut Values) -> Result<Blueprint> {
    let [m, d, k, dimension, modulus, sigma] =
        ["m", "d", "k", "dimension", "modulus", "sigma"].map(|key| values.get(key).is_some());
    require(values, "blocks", !d || values.get("blocks").is_none(), || {
        "only a code of vectors or of matrices has blocks".into()
    })?;
    match (k, dimension, d) {
        (true, false, false) if m || modulus => over_its_extension(values, Random),
        (false, true, _) if m != d && !modulus && !sigma => over_named_field(values, Random),
        _ => Err(Error::bad_input(
            "give m, n and k for vectors; m, n and dimension for matrices; or n, d and dimension for forms",
        )),
    }
}

struct Random;

/// Sets the generators: as many independent words as a key says.
fn draw<F: Field>(field: &F, values: &mut Values, key: &str, len: usize) -> Result<()> {
    let dimension = values.number(key);
    require(values, key, dimension <= len, || {
        format!("{key} = {dimension} must be at most the length {len}")
    })?;
    check_size(field, &[dimension.max(1), len])?;
    let generators = Matrix::random_full_rank(field, dimension, len, &mut seeded(values));
    let rows = generators.iter_rows().map(|row| Arc::new(row.to_vec()) as Data).collect();
    values.set("generators", Value::Computed(rows));
    Ok(())
}

impl OverExtension for Random {
    fn over<K: CyclicExtension<Base: Notation> + Notation>(
        base: Syntax<K::Base>,
        large: Syntax<K>,
        values: &mut Values,
    ) -> Result<Blueprint> {
        draw(large.field(), values, "k", values.number("n"))?;
        Ok(Vectors::over(base, large, values)?.stored_as(&vector::FAMILY))
    }
}

impl Construction for Random {
    fn over<F: Notation>(self, base: Syntax<F>, values: &mut Values) -> Result<Blueprint> {
        let n = values.number("n");
        let Some(d) = values.optional_number("d") else {
            draw(base.field(), values, "dimension", values.number("m").saturating_mul(n))?;
            return Ok(Matrices.over(base, values)?.stored_as(&matrix::FAMILY));
        };
        let space =
            FormSpace::new(base.field(), n, d).map_err(|error| blame_number(values, error))?;
        draw(base.field(), values, "dimension", space.length())?;
        Ok(Linear.over(base, values)?.stored_as(&linear::FAMILY))
    }
}
