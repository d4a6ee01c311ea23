//! From a space of words to the shortest file that says it.

use super::listing::Listing;
use crate::erased::WordShape;
use crate::error::Result;
use crate::{Code, Recipe};

impl Code {
    /// The code of some words that are of this code's kind and field. One of the `known` codes will do,
    /// if it has those words.
    pub(super) fn with_shortest_file(
        &self,
        words: &Listing,
        shape: WordShape,
        known: &[&Self],
    ) -> Result<Self> {
        let listed = Self::new(self.recipe_of(words, shape))?;
        let mut candidates: Vec<Self> = known.iter().copied().cloned().collect();
        // Only a code of vectors that is a Gabidulin code has a decoder.
        if listed.recipe().origin().next().is_none()
            && !listed.profile().decoders.is_empty()
            && let Some(gabidulin) = listed.as_gabidulin()?
        {
            candidates.extend(Self::new(gabidulin.recipe().clone().without("points")));
            candidates.push(gabidulin);
        }
        let len = |code: &Self| code.to_toml().len();
        candidates.sort_by_cached_key(len);
        let mut shorter = candidates.into_iter().take_while(|code| len(code) <= len(&listed));
        let found = shorter.find(|code| code.same_words(&listed) == Ok(true));
        Ok(found.unwrap_or_else(|| listed.clone()))
    }

    /// The recipe that lists generators, or checks if those are fewer.
    pub(super) fn recipe_of(&self, words: &Listing, shape: WordShape) -> Recipe {
        let field = self.field();
        let recipe = match shape {
            WordShape::Vectors { .. } => {
                Recipe::vector(field, &[]).in_field_of(self.recipe()).with_origin_of(self.recipe())
            }
            WordShape::Matrices { rows, .. } => Recipe::matrix(field, &[]).number("m", rows),
            WordShape::Additive { rows, .. } => Recipe::additive(field, &[]).number("m", rows),
            WordShape::Forms { variables, degree } => Recipe::linear(field, variables, degree, &[]),
        };
        let words = if shape.takes_checks() { words.shortest() } else { words.by(false) };
        let key = if words.are_checks { "checks" } else { "generators" };
        recipe.number("n", shape.columns()).without("generators").data(key, words.rows.each)
    }
}
