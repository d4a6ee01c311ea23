//! Two codes in one space.

use essrank_codes::ZeroSet;

use crate::erased::{WordShape, WordSpace};
use crate::error::{Error, Result};
use crate::recipe::Values;
use crate::{Code, Recipe};

/// Each of these fails unless both codes have their words in one space, and for a code too large for
/// memory.
impl Code {
    /// The sums of a word of each.
    ///
    /// ```
    /// use essrank::{Code, Recipe};
    ///
    /// let gabidulin = |k| Code::new(Recipe::gabidulin("GF(2)", 5, 5, k));
    /// let code = gabidulin(2)?;
    /// assert_eq!(code.sum(&code.conjugate(1)?)?, gabidulin(3)?);
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.check_rank_metric()?;
        self.check_same_space(other)?;
        if let Some((ours, theirs)) = self.zeros_beside(other) {
            let shared = ours.orbits()?.into_iter().filter(|position| theirs.contains(position));
            return self.on_zeros(other, shared.collect());
        }
        let (first, second) = (self.plain()?, other.plain()?);
        let words = first.listing()?.sum(&second.listing()?);
        first.with_shortest_file(&words, first.space()?.shape, &[self, other])
    }

    /// The words that are in both.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.check_rank_metric()?;
        self.check_same_space(other)?;
        if let Some((ours, theirs)) = self.zeros_beside(other) {
            let more = theirs.orbits()?.into_iter().filter(|position| !ours.contains(position));
            return self.on_zeros(other, ours.orbits()?.into_iter().chain(more).collect());
        }
        let (first, second) = (self.plain()?, other.plain()?);
        let words = first.listing()?.intersection(&second.listing()?);
        first.with_shortest_file(&words, first.space()?.shape, &[self, other])
    }

    /// Whether every word of this code is in the other.
    pub fn is_subcode_of(&self, other: &Self) -> Result<bool> {
        self.check_same_space(other)?;
        if self.dimension() > other.dimension() {
            return Ok(false);
        }
        if let Some((ours, theirs)) = self.zeros_beside(other) {
            return Ok(theirs.orbits()?.iter().all(|position| ours.contains(position)));
        }
        let ours = self.listing()?;
        if ours.are_checks {
            return Ok(ours.intersection(&other.listing()?).dimension() == ours.dimension());
        }
        for word in &ours.rows.each {
            if !other.erased()?.contains(word)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the two have the same words. `==` asks for more: the same file, and so the same messages.
    pub fn same_words(&self, other: &Self) -> Result<bool> {
        self.check_same_space(other)?;
        Ok(self.dimension() == other.dimension() && self.is_subcode_of(other)?)
    }

    fn check_same_space(&self, other: &Self) -> Result<()> {
        let (ours, theirs) = (self.space()?, other.space()?);
        if self.blocks() != other.blocks() {
            return Err(Error::bad_input("the codes are in different spaces: their blocks differ"));
        }
        if ours.shape == theirs.shape && ours.words == theirs.words {
            return Ok(());
        }
        let [ours, theirs] = [ours, theirs].map(|WordSpace { shape, words, .. }| match shape {
            WordShape::Additive { .. } => format!("an additive code of {words:?}"),
            WordShape::Vectors { rows: rows @ 2.., .. } => {
                format!("a code of {words:?}, in {rows} rows")
            }
            _ => format!("a code of {words:?}"),
        });
        Err(Error::bad_input(format!(
            "the codes are in different spaces: the first is {ours}, and the second {theirs}"
        )))
    }

    /// The zero sets of both, if they have some in one spectrum.
    fn zeros_beside<'a>(&'a self, other: &'a Self) -> Option<(&'a ZeroSet, &'a ZeroSet)> {
        let has_same_spectrum = spectrum(&self.recipe().values) == spectrum(&other.recipe().values);
        self.profile()
            .zeros
            .as_ref()
            .zip(other.profile().zeros.as_ref())
            .filter(|_| has_same_spectrum)
    }

    /// The code with these zeros in the same spectrum. It lies in both codes, or holds both.
    fn on_zeros(&self, other: &Self, zeros: Vec<Vec<usize>>) -> Result<Self> {
        let values = &self.recipe().values;
        let mut recipe = Recipe::spectral("", values.number("n"), values.degree(), &zeros)
            .in_field_of(self.recipe());
        values.get("basis").into_iter().for_each(|basis| recipe.values.set("basis", basis.clone()));
        let listed = Self::new(recipe)?;
        let same = [self, other].into_iter().find(|code| code.dimension() == listed.dimension());
        Ok(same.cloned().unwrap_or(listed))
    }
}

/// The texts that fix the spectrum of a form.
fn spectrum(values: &Values) -> (Vec<Option<&str>>, Vec<&str>) {
    let field = ["modulus", "sigma"].map(|key| values.text(key).map(|text| text.value.as_str()));
    (
        field.to_vec(),
        values.lists("basis").iter().flatten().map(|text| text.value.as_str()).collect(),
    )
}
