//! Any code that is linear over the extension.

use std::sync::Arc;

use essrank_field::{CyclicExtension, univariate};
use essrank_linalg::Matrix;
use essrank_metric::VectorCode;
use essrank_model::Code;
use essrank_notation::{Notation, Syntax};

use super::blocks::{BLOCKS, listed_in_blocks, optimal, read_blocks};
use super::conditions::{check_size, require};
use super::construction::{OverExtension, over_its_extension};
use super::extension::{BASIS, EXTENSION_DEGREE, MODULUS, SIGMA, independent_lists};
use super::gabidulin::decoders_of;
use super::generators::{dual, given_key, settle_size};
use crate::MatrixKind;
use crate::erased::Typed;
use crate::error::Result;
use crate::info::{Fact, Facts, Profile, integer};
use crate::recipe::{Blueprint, Family, Key, KeyKind, Original, Recipe, Values};

pub(super) static FAMILY: Family = Family {
    name: "vector",
    summary: "The span of some vectors over an extension, or the vectors orthogonal to them",
    example: "--field 'GF(2)' -m 6 --modulus conway --generators '(1, t, t^2, t^3), (0, 1, t^5, t^4)'",
    keys: &[
        MODULUS,
        SIGMA,
        Key {
            is_required: false,
            help: "The degree of the extension [default: that of the modulus]",
            ..EXTENSION_DEGREE
        },
        Key::optional("n", KeyKind::Number, "The length [default: that of the vectors]"),
        BLOCKS,
        Key::optional(
            "generators",
            KeyKind::Vectors,
            "Rows that span the code: a generator matrix",
        ),
        Key::optional("checks", KeyKind::Vectors, "Rows that span its dual, instead"),
        Key { help: "The basis in which a word is a matrix [default: 1, t, t^2, …]", ..BASIS },
        Key::optional(
            "within",
            KeyKind::Polynomial,
            "The modulus of a larger field that holds this one",
        ),
        Key::optional("embedding", KeyKind::Polynomial, "The element of that field that t is"),
    ],
    build,
};

impl Recipe {
    /// The span of some tuples such as `(1, t, t^2)`. It needs a modulus too, or the degree `m`.
    pub fn vector(field: &str, generators: &[String]) -> Self {
        Self::of(&FAMILY, field).list("generators", generators)
    }
}

fn build(values: &mut Values) -> Result<Blueprint> {
    given_key(values)?;
    over_its_extension(values, Vectors)
}

/// The dual of any code of single vectors, whose generators are its checks.
pub(super) fn dual_by_checks(original: &Original<'_>) -> Result<Recipe> {
    let rows = original.rows(MatrixKind::Generator)?;
    Ok(Recipe::of(&FAMILY, "").in_field_of(original.recipe).data("checks", rows))
}

pub(super) struct Vectors;

impl OverExtension for Vectors {
    fn over<K: CyclicExtension<Base: Notation> + Notation>(
        base: Syntax<K::Base>,
        large: Syntax<K>,
        values: &mut Values,
    ) -> Result<Blueprint> {
        let (field, key) = (large.field(), given_key(values)?);
        let rows = values.read_rows(key, &large)?;
        independent_lists(values, "basis", &large, field.degree())?;
        check_embedding(values, &base, field.modulus())?;
        let n = settle_size(values, "n", rows.first().map(|row| field.count(row)))?;
        check_size(field, &[n])?;
        let rows = Matrix::new(field, rows.len(), n, rows.concat())?;
        let (name, blocks) = (values.field.value.clone(), read_blocks(values, n)?);
        // One block is the rank metric, in which a Gabidulin code has its decoder.
        if let Some(sizes @ [_, _, ..]) = blocks.as_deref() {
            let code =
                listed_in_blocks(essrank_model::Vectors::new(field, n), sizes, (key, &rows))?;
            let facts = sizes_of(field.degree(), n, code.dimension());
            let profile = Profile::half_distance(n, code.dimension(), 1, facts);
            let build =
                move || Typed::of_vectors(&name, (&base, &large), 1, code.clone()).erased(None);
            return Ok(Blueprint::new(profile, build, dual));
        }
        let code = Arc::new(if key == "checks" {
            VectorCode::with_checks(&rows)
        } else {
            VectorCode::new(&rows)
        }?);
        let profile =
            profile(values, field.degree(), n, code.dimension(), code.as_gabidulin().is_some());
        let build = move || {
            let found = code.as_gabidulin().cloned().map(Arc::new);
            let decoders = found.map(|gabidulin| decoders_of((&base, &large), gabidulin));
            Typed::of_vectors(&name, (&base, &large), 1, code.clone()).erased(decoders)
        };
        Ok(Blueprint::new(profile, build, dual))
    }
}

/// Checks that the key `embedding` is a root of the modulus, in the field that `within` gives.
fn check_embedding<F: Notation>(
    values: &mut Values,
    base: &Syntax<F>,
    modulus: &[F::Limb],
) -> Result<()> {
    let [has_field, has_root] = ["within", "embedding"].map(|key| values.get(key).is_some());
    let key = if has_field { "within" } else { "embedding" };
    require(values, key, has_field == has_root, || {
        "give `within` and `embedding` together".into()
    })?;
    if !has_field {
        return Ok(());
    }
    let field = base.field();
    let within = values.read_polynomial("within", base, "t")?;
    let root = values.read_polynomial("embedding", base, "t")?;
    require(values, "within", field.count(&within) >= field.count(modulus), || {
        "within: its degree is below that of the modulus".into()
    })?;
    let step = |value: Vec<F::Limb>, coefficient: &[F::Limb]| {
        let mut value = univariate::product(field, &value, &root);
        value.resize(value.len().max(field.width()), F::Limb::default());
        field.add_assign(&mut value[..field.width()], coefficient);
        univariate::remainder(field, value, &within)
    };
    let value = field.elements(modulus).rev().fold(field.zeros(1), step);
    require(values, "embedding", field.is_zero(&value), || {
        "embedding: this is no root of the modulus, in the field that `within` gives".into()
    })
}

fn sizes_of(m: usize, n: usize, k: usize) -> Facts {
    vec![integer("m", m), integer("n", n), integer("k", k)]
}

fn profile(values: &Values, m: usize, n: usize, k: usize, is_gabidulin: bool) -> Profile {
    let mut facts = sizes_of(m, n, k);
    facts.push(("gabidulin", Fact::Flag(is_gabidulin)));
    facts.extend(is_gabidulin.then(|| optimal(values)));
    match is_gabidulin {
        true => Profile::half_distance(n, k, n - k + 1, facts).decoded_by(&["gabidulin"]),
        false => Profile::half_distance(n, k, 1, facts),
    }
}
