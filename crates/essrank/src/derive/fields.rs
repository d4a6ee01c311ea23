//! Operations that involve the extension L.

use super::listing::Listing;
use crate::data::Rows;
use crate::erased::{Linearised, Subfield, WordShape};
use crate::error::{Error, Result};
use crate::{Code, MatrixKind, Recipe};

impl Code {
    /// σᵖᵒʷᵉʳ of each word. It fails unless the words are single vectors.
    pub fn conjugate(&self, power: isize) -> Result<Self> {
        let large = self.field_of_single_vectors()?;
        let words = self.listing()?.mapped(&|row| Ok(large.conjugated(row, power)))?;
        self.with_shortest_file(&words, self.space()?.shape, &[self])
    }

    /// The words whose entries lie in the subfield of a degree over the base field, as a code over that
    /// subfield. Its key `embedding` says which element of L its t is. It fails unless the words are single
    /// vectors and the degree divides that of L.
    pub fn subfield_subcode(&self, degree: usize) -> Result<Self> {
        let (large, shape) = (self.field_of_single_vectors()?, self.space()?.shape);
        let Listing { rows, are_checks, .. } = self.listing()?;
        let Subfield { modulus, sigma, generator, rows } =
            large.subcode(&rows, are_checks, degree)?;
        let mut recipe = Recipe::vector(self.field(), &[]).modulus(&modulus);
        if self.recipe().values.get("sigma").is_some() {
            recipe = recipe.sigma(&sigma);
        }
        let blank = Self::new(recipe.number("n", shape.columns()))?;
        let each = rows.iter().map(|row| Ok(blank.words()?.with_rationals(row)?.data().clone()));
        let rows = Rows { each: each.collect::<Result<_>>()?, len: shape.columns() };
        let words = Listing { scalars: blank.messages()?.clone(), rows, are_checks };
        let within = self.recipe().values.text("modulus").expect("a code of vectors has one");
        let recipe = blank.recipe_of(&words, shape);
        Self::new(recipe.text("within", &within.value).text("embedding", &generator))
    }

    /// The code in the family `vector`.
    ///
    /// A code of single vectors keeps its encoder. A finite code of m × n matrices needs a field of degree
    /// m in its left idealiser. If that is not in the basis 1, t, t², …, the key `basis` is the one
    /// in which [`as_matrices`](Self::as_matrices) gives the code back. It fails for any other code.
    pub fn as_vectors(&self) -> Result<Self> {
        if let WordShape::Matrices { rows, cols } = self.space()?.shape {
            return self.linearised(rows, cols);
        }
        self.field_of_single_vectors()?;
        let generators = self.matrix(MatrixKind::Generator, false)?;
        let recipe =
            Recipe::vector("", &[]).vectors("generators", &generators).in_field_of(self.recipe());
        Self::new(recipe.with_origin_of(self.recipe()).number("n", self.words()?.shape()[0]))
    }

    fn linearised(&self, m: usize, n: usize) -> Result<Self> {
        let Linearised { modulus, basis } =
            self.in_rank_metric()?.linearised()?.ok_or_else(|| {
                Error::bad_input(format!(
                    "this is no code of vectors: its left idealiser holds no field of degree {m}"
                ))
            })?;
        let blank = Self::new(Recipe::vector(self.field(), &[]).modulus(&modulus).number("n", n))?;
        let matrices = blank.matrices()?.vectors(self.erased()?.rows(MatrixKind::Generator)?.each);
        let word = |matrix| Ok(blank.word_of(matrix, basis.as_deref())?.data().clone());
        let words = Rows { each: matrices.iter().map(word).collect::<Result<_>>()?, len: n };
        let recipe = blank.recipe().clone().vectors("generators", &blank.words()?.echelon(&words));
        Self::new(basis.iter().fold(recipe, |recipe, basis| recipe.list("basis", basis)))
    }
}
