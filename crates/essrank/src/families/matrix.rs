//! Any space of matrices.

use std::sync::Arc;

use essrank_field::{CyclicExtension, Field};
use essrank_linalg::Matrix;
use essrank_metric::{MatrixCode, MetricError, TraceDecoder};
use essrank_model::{Code, Decoder};
use essrank_notation::{Notation, Syntax};

use super::blocks::{BLOCKS, listed_in_blocks, read_blocks};
use super::conditions::check_size;
use super::construction::{Construction, over_named_field};
use super::generators::{dual, given_key, settle_size};
use crate::MatrixKind;
use crate::erased::{Decoders, Typed, Verified, without_erasures};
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
        BLOCKS,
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
    let matrix = |(cols, entries): (usize, Vec<F::Limb>)| {
        Matrix::new(field, field.count(&entries) / cols.max(1), cols, entries)
    };
    let matrices = values.read_matrices(key, base)?.into_iter().map(matrix);
    let matrices = matrices.collect::<std::result::Result<Vec<_>, _>>()?;
    let shape = matrices.first().map(|first| (first.rows(), first.cols()));
    let m = settle_size(values, "m", shape.map(|(rows, _)| rows))?;
    let n = settle_size(values, "n", shape.map(|(_, cols)| cols))?;
    Ok(((m, n), matrices))
}

/// The profile of a code that lies in a Gabidulin code of its distance. If the decoder of that would
/// correct nothing, the search is left as the default.
pub(super) fn in_gabidulin(length: usize, dimension: usize, distance: usize) -> Profile {
    let profile = Profile::half_distance(length, dimension, distance, Vec::new());
    if distance > 2 { profile.decoded_by(&["gabidulin"]) } else { profile }
}

/// The decoders of such a code.
pub(super) fn by_traces<F: Field, L: CyclicExtension<Base: Field<Limb = F::Limb>>>(
    code: Arc<dyn Code<F>>,
    decoder: impl FnOnce() -> std::result::Result<TraceDecoder<L>, MetricError>,
) -> Result<Option<Decoders<F>>> {
    if code.least_distance() <= 2 {
        return Ok(None);
    }
    let decoder: Box<dyn Decoder<L::Base>> = Box::new(decoder()?);
    Ok(Some(without_erasures(Arc::new(Verified(code, decoder)))))
}

/// The blueprint of a code that has the keys `n` and `distance`, and is made in an extension of a degree.
pub(super) fn of_square_matrices<F: Notation>(
    base: Syntax<F>,
    values: &mut Values,
    (degree, dimension): (usize, usize),
    code: impl Fn() -> Result<(Arc<MatrixCode<F>>, Option<Decoders<F>>)> + Send + Sync + 'static,
) -> Blueprint {
    let (n, name) = (values.number("n"), values.field.value.clone());
    // The words have no entries in the extension.
    values.modulus.clear();
    let size = check_size(base.field(), &[dimension, degree, degree]);
    let build = move || {
        let (code, decoders) = code()?;
        Typed::of_matrices(&name, &base, (n, n), code).erased(decoders)
    };
    let dual = move |original: &Original<'_>| {
        Ok(Recipe::of(&FAMILY, &original.recipe.values.field.value)
            .number("n", n)
            .data("checks", original.rows(MatrixKind::Generator)?))
    };
    Blueprint::new(in_gabidulin(n * n, dimension, values.number("distance")), build, dual)
        .sized(size)
}

pub(super) struct Matrices;

impl Construction for Matrices {
    fn over<F: Notation>(self, base: Syntax<F>, values: &mut Values) -> Result<Blueprint> {
        let key = given_key(values)?;
        let ((m, n), matrices) = read_matrices(&base, values, key)?;
        let given = Arc::new(MatrixCode::new(base.field(), (m, n), &matrices)?);
        let dimension = if key == "checks" { m * n - given.dimension() } else { given.dimension() };
        let facts = vec![integer("m", m), integer("n", n)];
        let profile = Profile::half_distance(m * n, dimension, 1, facts);
        let (name, blocks) = (values.field.value.clone(), read_blocks(values, n)?);
        // A few checks may give a code too large to hold, which still has its file and its dual.
        let build = move || {
            let code = match &blocks {
                Some(sizes) => {
                    let whole = essrank_model::Matrices::new(base.field(), (m, n))?;
                    listed_in_blocks(whole, sizes, (key, &given.generator_matrix()?))?
                }
                None if key == "checks" => Arc::new(given.dual()?),
                None => given.clone(),
            };
            Typed::of_matrices(&name, &base, (m, n), code).erased(None)
        };
        Ok(Blueprint::new(profile, build, dual))
    }
}
