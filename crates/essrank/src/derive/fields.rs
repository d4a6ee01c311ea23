//! Operations that involve the extension L.

use super::words::Kind;
use crate::engine::{Linearised, Subfield};
use crate::error::{Error, Result};
use crate::{Code, MatrixKind, Recipe};

impl Code {
    /// σᵖᵒʷᵉʳ of each word. It fails unless the words are single vectors.
    pub fn conjugate(&self, power: isize) -> Result<Self> {
        let engine = self.engine()?;
        let words = engine.span(&engine.conjugated(&self.spanning_words()?, power)?);
        self.briefest(&*words, self.sizes()?, &[self])
    }

    /// The words whose entries lie in the subfield of a degree over the base field, as a code over that
    /// subfield. Its key `embedding` says which element of L its t is. It fails unless the words are single
    /// vectors and the degree divides that of L.
    pub fn subfield_subcode(&self, degree: usize) -> Result<Self> {
        let Subfield { modulus, sigma, generator, words } = self.engine()?.subfield(degree)?;
        let mut recipe = Recipe::vector(self.field(), &[]).modulus(&modulus);
        if self.recipe().values.get("sigma").is_some() {
            recipe = recipe.sigma(&sigma);
        }
        let blank = Self::new(recipe.number("n", self.sizes()?.columns))?;
        let words =
            words.iter().map(|word| Ok(blank.words()?.with_rationals(word)?.data().clone()));
        let words = blank.engine()?.span(&words.collect::<Result<Vec<_>>>()?);
        let within = self.recipe().values.text("modulus").expect("a code of vectors has one");
        let recipe = blank.listing(&*words, blank.sizes()?)?;
        Self::new(recipe.text("within", &within.value).text("embedding", &generator))
    }

    /// The code in the family `vector`.
    ///
    /// A code of single vectors keeps its encoder. A finite code of m × n matrices needs a field of degree
    /// m in its left idealiser. If that is not in the basis 1, t, t², …, the key `basis` is the one
    /// in which [`as_matrices`](Self::as_matrices) gives the code back. It fails for any other code.
    pub fn as_vectors(&self) -> Result<Self> {
        if self.kind()? == Kind::Matrices {
            return self.linearised();
        }
        self.engine()?.check_single_vectors()?;
        let generators = self.matrix(MatrixKind::Generator, false)?;
        let recipe =
            Recipe::vector("", &[]).vectors("generators", &generators).in_field_of(self.recipe());
        Self::new(recipe.with_origin_of(self.recipe()).number("n", self.words()?.shape()[0]))
    }

    fn linearised(&self) -> Result<Self> {
        let sizes = self.sizes()?;
        let Linearised { modulus, basis } = self.engine()?.linearised()?.ok_or_else(|| {
            let m = sizes.depth;
            Error::bad_input(format!(
                "this is no code of vectors: its left idealiser holds no field of degree {m}"
            ))
        })?;
        let blank = Self::new(
            Recipe::vector(self.field(), &[]).modulus(&modulus).number("n", sizes.columns),
        )?;
        let words = self
            .spanning_words()?
            .into_iter()
            .map(|matrix| blank.word_of(&blank.matrices()?.vector(matrix), basis.as_deref()));
        let words: Vec<_> = words.map(|word| Ok(word?.data().clone())).collect::<Result<_>>()?;
        let generators = blank.engine()?.span(&words).generators();
        let recipe = blank.recipe().clone().data("generators", generators);
        Self::new(basis.iter().fold(recipe, |recipe, basis| recipe.list("basis", basis)))
    }
}
