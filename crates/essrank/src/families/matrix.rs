//! Any space of matrices.

use std::sync::Arc;

use essrank_field::CyclicExtension;
use essrank_linalg::Matrix;
use essrank_metric::{MatrixCode, MetricError, TraceDecoder};
use essrank_notation::{Notation, Syntax};

use super::generators::{dual, given_key, settle_size};
use super::steps::{Construction, over_named_field};
use crate::MatrixKind;
use crate::engine::{MatrixEngine, OwnDecoder};
use crate::error::Result;
use crate::info::{Profile, integer};
use crate::recipe::{Blueprint, Family, Key, KeyKind, Original, Recipe, Values};

pub(super) const ROWS: Key =
    Key::optional("m", KeyKind::Number, "The number of rows [default: that of the matrices]");
pub(super) const COLUMNS: Key =
    Key::optional("n", KeyKind::Number, "The number of columns [default: that of the matrices]");
pub(super) const SIZE: Key = Key::number("n", "The number of rows and of columns");
pub(super) const DISTANCE: Key = Key::number("distance", "The minimum distance");

pub(super) static FAMILY: Family = Family {
    name: "matrix",
    summary: "The span of some matrices, or the matrices orthogonal to them",
    example: "--field 'GF(3)' --generators '[[1,0],[0,1]], [[0,2],[1,0]]'",
    keys: &[
        ROWS,
        COLUMNS,
        Key::optional(
            "generators",
            KeyKind::Matrices,
            "Matrices that span the code, as lists of rows",
        ),
        Key::optional("checks", KeyKind::Matrices, "Matrices that span its dual, instead"),
    ],
    build: |values| over_named_field(values, Matrices),
};

impl Recipe {
    /// The span of some matrices, such as `[[1, 0], [0, 1]]`.
    pub fn matrix(field: &str, generators: &[String]) -> Self {
        Self::of(&FAMILY, field).list("generators", generators)
    }
}

type Shaped<F> = ((usize, usize), Vec<Matrix<F>>);

/// The shape of the matrices under a key, and those matrices.
pub(super) fn read_matrices<F: Notation>(
    base: &Syntax<F>,
    values: &mut Values,
    key: &str,
) -> Result<Shaped<F>> {
    let field = base.field();
    let matrix = |(cols, entries): (usize, Vec<F::Word>)| {
        Matrix::new(field, field.count(&entries) / cols.max(1), cols, entries)
    };
    let matrices = values.read_matrices(key, base)?.into_iter().map(matrix);
    let matrices = matrices.collect::<std::result::Result<Vec<_>, _>>()?;
    let shape = matrices.first().map(|first| (first.rows(), first.cols()));
    let m = settle_size(values, "m", shape.map(|(rows, _)| rows))?;
    let n = settle_size(values, "n", shape.map(|(_, cols)| cols))?;
    Ok(((m, n), matrices))
}

/// The profile of a code that lies in a Gabidulin code of its distance.
pub(super) fn in_gabidulin(length: usize, dimension: usize, distance: usize) -> Profile {
    Profile {
        decoder: Some("gabidulin"),
        ..Profile::half_distance(length, dimension, distance, Vec::new())
    }
}

/// The decoder of such a code. If that would correct nothing, the search is left as the default.
pub(super) fn own_decoder<L: CyclicExtension>(
    distance: usize,
    decoder: impl FnOnce() -> std::result::Result<TraceDecoder<L>, MetricError>,
) -> Result<OwnDecoder<L::Base>> {
    let radius = (distance - 1) / 2;
    Ok(if radius > 0 { Some((Arc::new(decoder()?), radius)) } else { None })
}

/// The blueprint of a code that has the keys `n` and `distance`, and is made in an extension.
pub(super) fn of_square_matrices<F: Notation>(
    base: Syntax<F>,
    values: &mut Values,
    dimension: usize,
    code: impl Fn() -> Result<(MatrixCode<F>, OwnDecoder<F>)> + Send + Sync + 'static,
) -> Blueprint {
    let (n, name) = (values.number("n"), values.field.value.clone());
    // The words have no entries in the extension.
    values.modulus.clear();
    let engine = move || {
        code().map(|(code, decoder)| {
            MatrixEngine::shared(&name, base.clone(), Arc::new(code), decoder)
        })
    };
    let dual = move |original: &Original<'_>| {
        let checks = (original.engine)()?.matrix(MatrixKind::Generator, false)?;
        Ok(Recipe::of(&FAMILY, &original.recipe.values.field.value)
            .number("n", n)
            .vectors("checks", &checks))
    };
    Blueprint::new(in_gabidulin(n * n, dimension, values.number("distance")), engine, dual)
}

pub(super) struct Matrices;

impl Construction for Matrices {
    fn over<F: Notation>(self, base: Syntax<F>, values: &mut Values) -> Result<Blueprint> {
        let key = given_key(values)?;
        let ((m, n), matrices) = read_matrices(&base, values, key)?;
        let given = MatrixCode::new(base.field(), (m, n), &matrices)?;
        let dimension = if key == "checks" { m * n - given.dimension() } else { given.dimension() };
        let facts = vec![integer("m", m), integer("n", n)];
        let profile = Profile::half_distance(m * n, dimension, 1, facts);
        let name = values.field.value.clone();
        // A few checks may give a code too large to hold, which still has its file and its dual.
        let engine = move || {
            let code = if key == "checks" { given.dual()? } else { given.clone() };
            Ok(MatrixEngine::shared(&name, base.clone(), Arc::new(code), None))
        };
        Ok(Blueprint::new(profile, engine, dual))
    }
}
