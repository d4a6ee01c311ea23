//! From a space of words to the shortest file that says it.

use super::words::{Kind, Sizes};
use crate::engine::WordSet;
use crate::error::Result;
use crate::{Code, Recipe};

impl Code {
    /// The code of some words that are of this code's kind and field. One of the `known` codes will do,
    /// if it has those words.
    pub(super) fn briefest(
        &self,
        words: &dyn WordSet,
        sizes: Sizes,
        known: &[&Self],
    ) -> Result<Self> {
        let listed = Self::new(self.listing(words, sizes)?)?;
        let mut candidates: Vec<Self> = known.iter().copied().cloned().collect();
        // Only a code of vectors that is a Gabidulin code has a decoder.
        if listed.recipe().origin().next().is_none()
            && listed.engine()?.has_decoder()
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
    pub(super) fn listing(
        &self,
        words: &dyn WordSet,
        Sizes { depth, columns }: Sizes,
    ) -> Result<Recipe> {
        let (field, kind) = (self.field(), self.kind()?);
        let recipe = match kind {
            Kind::Vectors => {
                Recipe::vector(field, &[]).in_field_of(self.recipe()).with_origin_of(self.recipe())
            }
            Kind::Matrices => Recipe::matrix(field, &[]).number("m", depth),
            Kind::Additive => Recipe::additive(field, &[]).number("m", depth),
            Kind::Forms => Recipe::linear(field, columns, depth, &[]),
        };
        let recipe = recipe.number("n", columns);
        let takes_checks = matches!(kind, Kind::Vectors | Kind::Matrices);
        Ok(match takes_checks.then(|| words.fewer_checks()).flatten() {
            Some(checks) => recipe.without("generators").data("checks", checks),
            None => recipe.data("generators", words.generators()),
        })
    }
}
