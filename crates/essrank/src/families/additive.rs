//! Any set of matrices that is closed under addition.

use std::sync::Arc;

use essrank_field::DynField;
use essrank_metric::AdditiveCode;
use essrank_model::Code;
use essrank_notation::{FieldName, Syntax};

use super::conditions::field_name;
use super::matrix::{COLUMNS, ROWS, read_matrices};
use crate::erased::Typed;
use crate::error::{Error, Result};
use crate::fields::dynamic_syntax;
use crate::info::{Profile, integer};
use crate::recipe::{Blueprint, Family, Key, KeyKind, Original, Recipe, Values};

pub(super) static FAMILY: Family = Family {
    name: "additive",
    summary: "The sums of some matrices over GF(p^e): their span over GF(p)",
    example: "--field 'GF(4)' --generators '[[1,0],[0,1]], [[0,a],[a+1,0]]'",
    keys: &[
        ROWS,
        COLUMNS,
        Key::required("generators", KeyKind::Matrices, "Matrices whose sums are the code"),
    ],
    build,
};

impl Recipe {
    /// The span over GF(p) of some matrices over GF(pᵉ), such as `[[1, a], [a + 1, 0]]`.
    pub fn additive(field: &str, generators: &[String]) -> Self {
        Self::of(&FAMILY, field).list("generators", generators)
    }
}

/// The field, if it is GF(pᵉ) for some e above 1. Otherwise the error starts with `need`.
pub(super) fn syntax(values: &mut Values, need: &str) -> Result<Syntax<DynField>> {
    let name = field_name(values)?;
    if !matches!(&name, FieldName::PrimePower { p, .. } if p.bits() <= 32) {
        let message = format!("{need}, of a characteristic below 2^32, and this is {name}");
        return Err(values.field.blame("field", Error::bad_input(message)));
    }
    let syntax = dynamic_syntax(&name).map_err(|error| values.field.blame("field", error))?;
    values.field.value = name.to_string();
    Ok(syntax)
}

pub(super) fn dual(original: &Original<'_>) -> Result<Recipe> {
    let recipe = Recipe::additive(&original.recipe.values.field.value, &[]);
    let shape = (original.code)()?.space().words.shape().to_vec();
    Ok(recipe
        .number("m", shape[0])
        .number("n", shape[1])
        .data("generators", original.dual_words()?.each))
}

fn build(values: &mut Values) -> Result<Blueprint> {
    let base = syntax(values, "an additive code needs a field GF(p^e) with e > 1")?;
    let (shape @ (m, n), matrices) = read_matrices(&base, values, "generators")?;
    let code = Arc::new(AdditiveCode::new(base.field(), shape, &matrices)?);
    let sides = vec![integer("m", m), integer("n", n)];
    let profile = Profile::half_distance(code.ambient().length(), code.dimension(), 1, sides);
    let name = values.field.value.clone();
    let build =
        move || Typed::of_additive_matrices(&name, &base, shape, code.clone())?.erased(None);
    Ok(Blueprint::new(profile, build, dual))
}
