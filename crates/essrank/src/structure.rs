//! A code's words as matrices, its invariants, and the same code in another family.

use crate::error::Result;
use crate::{Code, Recipe, Side, Space, Vector};

/// A word's *matrix* is over the base field. For a vector, each column is the coordinates of an
/// entry in a `basis` of the extension, by default the one in the code's file, or else 1, t, t², …. For a
/// form it is the catalecticant whose rows span the essential variables. Each method fails for a code too large for memory.
impl Code {
    /// The space of the words' matrices.
    pub fn matrices(&self) -> Result<&Space> {
        Ok(self.unfolded()?.matrices())
    }

    /// The basis that a code of the family `vector` has for its words' matrices, if it has one.
    pub(crate) fn own_basis(&self) -> Option<Vec<String>> {
        let texts =
            self.recipe().values.lists("basis").first().filter(|_| self.family() == "vector");
        Some(texts?.iter().map(|text| text.value.clone()).collect())
    }

    /// The code whose matrices in the basis 1, t, t², … are this code's matrices.
    pub(crate) fn in_own_basis(&self) -> Result<Self> {
        if self.own_basis().is_some() { self.as_matrices(None) } else { Ok(self.clone()) }
    }

    /// The matrix of a word. It fails for a vector of another space, or on a bad basis.
    pub fn matrix_of(&self, word: &Vector, basis: Option<&[String]>) -> Result<Vector> {
        let (word, own) = (self.words()?.data_of(word)?, self.own_basis());
        let matrix = self.unfolded()?.matrix_of(word, basis.or(own.as_deref()))?;
        Ok(self.matrices()?.vector(matrix))
    }

    /// The word with this matrix. It fails for forms, and where [`matrix_of`](Self::matrix_of) does.
    pub fn word_of(&self, matrix: &Vector, basis: Option<&[String]>) -> Result<Vector> {
        let (matrix, own) = (self.matrices()?.data_of(matrix)?, self.own_basis());
        Ok(self.words()?.vector(self.unfolded()?.word_of(matrix, basis.or(own.as_deref()))?))
    }

    /// The echelon basis of the column space or the row space of a word's matrix. It fails for a
    /// vector that is not among the [`matrices`](Self::matrices).
    pub fn support(&self, matrix: &Vector, side: Side) -> Result<Vec<Vector>> {
        Ok(self.unfolded()?.support(self.matrices()?.data_of(matrix)?, side))
    }

    /// The parity-check matrix times a word. It fails for a vector of another space.
    pub fn syndrome(&self, word: &Vector) -> Result<Vector> {
        self.engine()?.syndrome(self.words()?.data_of(word)?)
    }

    /// The echelon basis of the sum of all codewords' row spaces.
    pub fn code_support(&self) -> Result<Vec<Vector>> {
        self.unfolded()?.code_support()
    }

    /// For each r from 1, the least dimension of the support of a subcode of dimension r. It fails
    /// if the search would be too long.
    pub fn generalised_weights(&self) -> Result<Vec<usize>> {
        self.unfolded()?.generalised_weights()
    }

    /// A basis of the matrices that take the code into itself from one side. It fails if the linear
    /// system is too large.
    pub fn idealiser(&self, side: Side) -> Result<Vec<Vector>> {
        self.in_own_basis()?.unfolded()?.idealiser(side)
    }

    /// The dimensions of C + σC + … + σⁱC, until they stop growing. It fails unless the words are
    /// single vectors.
    pub fn conjugate_sums(&self) -> Result<Vec<usize>> {
        self.conjugate_sums_by(1)
    }

    /// The same for τ = σᵖᵒʷᵉʳ in place of σ.
    pub fn conjugate_sums_by(&self, power: isize) -> Result<Vec<usize>> {
        self.engine()?.conjugate_dimensions(power, true)
    }

    /// The dimensions of C ∩ τC ∩ … ∩ τⁱC for τ = σᵖᵒʷᵉʳ, until they stop falling. It fails unless the
    /// words are single vectors.
    pub fn conjugate_intersections(&self, power: isize) -> Result<Vec<usize>> {
        self.engine()?.conjugate_dimensions(power, false)
    }

    /// The name of the field of the words' matrices: the base field, or for an additive code its prime field.
    pub fn matrix_field(&self) -> Result<&str> {
        Ok(self.unfolded()?.field())
    }

    /// The code of the words' matrices. It fails on a bad basis.
    pub fn as_matrices(&self, basis: Option<&[String]>) -> Result<Self> {
        let generators = self.unfolded()?.generators(basis.or(self.own_basis().as_deref()))?;
        let shape = self.matrices()?.shape();
        let recipe = Recipe::matrix(self.matrix_field()?, &[]).vectors("generators", &generators);
        Self::new(recipe.number("m", shape[0]).number("n", shape[1]))
    }

    /// The Gabidulin code with the same words, if there is one for any generator σ. Its messages
    /// differ. It fails unless the words are single vectors.
    ///
    /// ```
    /// use essrank::{Code, Recipe};
    ///
    /// let recipe = |rows: [&str; 2]| Recipe::vector("GF(2)", &rows.map(String::from));
    /// let code = |rows| Code::new(recipe(rows).number("m", 5));
    /// let hidden = code(["(1, t, t^2)", "(0, t^2 + t, t^4 + t^2)"])?;
    /// let found = hidden.as_gabidulin()?.expect("the rows span x and its square");
    /// assert!(found.to_toml().contains(r#"points = ["1", "t", "t^2"]"#));
    /// assert_eq!(code(["(1, t, t^2)", "(0, 1, 1)"])?.as_gabidulin()?, None);
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn as_gabidulin(&self) -> Result<Option<Self>> {
        let Some((points, sigma)) = self.engine()?.gabidulin_points()? else { return Ok(None) };
        let [k, m] = [self.messages()?.shape()[0], self.matrices()?.shape()[0]];
        let recipe = Recipe::gabidulin("", m, self.words()?.shape()[0], k);
        let recipe = recipe.in_field_of(self.recipe()).vectors("points", &[points]);
        Self::new(sigma.iter().fold(recipe, |recipe, image| recipe.sigma(image))).map(Some)
    }
}
