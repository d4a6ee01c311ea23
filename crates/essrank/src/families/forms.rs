//! What the families of forms share.

use crate::error::Result;
use crate::recipe::{Key, Original, Recipe};

pub(super) const VARIABLES: Key = Key::number("n", "The number of variables");
pub(super) const DEGREE: Key = Key::number("d", "The degree");

/// The dual of any code of forms, by its generators.
pub(super) fn linear_dual(original: &Original<'_>) -> Result<Recipe> {
    let values = &original.recipe.values;
    let generators = (original.code)()?.space().messages.echelon(&original.dual_words()?);
    Ok(Recipe::linear(&values.field.value, values.number("n"), values.degree(), &[])
        .vectors("generators", &generators))
}
