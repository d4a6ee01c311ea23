//! A code's words as matrices, its invariants, and the same code in another family.

use crate::data::{Data, Rows};
use crate::erased::{AnyExtension, WordShape};
use crate::error::{Error, Result};
use crate::{Code, MatrixKind, Recipe, Side, Space, Vector};

/// A word's *matrix* is over the base field. For a vector, each column is the coordinates of an
/// entry in a `basis` of the extension, by default the one in the code's file, or else 1, t, t², …. For a
/// form it is the catalecticant whose rows span the essential variables. Each method fails for a code too large for memory.
/// With [`blocks`](Self::blocks), a word has its matrix, its syndrome and its [`supports`](Self::supports), and the rest fails.
impl Code {
    /// Whether its words have matrices. Forms have none in a characteristic of at most their degree.
    /// Whatever needs a word's matrix then fails, and so do the idealisers.
    pub fn has_matrices(&self) -> Result<bool> {
        Ok(self.erased()?.has_matrices())
    }

    /// The space of the words' matrices.
    pub fn matrices(&self) -> Result<&Space> {
        Ok(&self.space()?.matrices)
    }

    /// The field L. It fails unless the words are single vectors over one, in the rank metric.
    pub(crate) fn field_of_single_vectors(&self) -> Result<&dyn AnyExtension> {
        let space = self.in_rank_metric()?.space();
        match (space.shape, &space.extension) {
            (WordShape::Vectors { rows: 1, .. }, Some(extension)) => Ok(&**extension),
            (_, Some(_)) => {
                Err(Error::bad_input("an interleaved code's words are not single vectors"))
            }
            (_, None) => Err(Error::bad_input(
                "this is for codes whose words are single vectors over an extension",
            )),
        }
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
        let mut matrix = self.erased()?.matrix_of(self.words()?.data_of(word)?)?;
        self.rewrite(std::slice::from_mut(&mut matrix), basis, true)?;
        Ok(self.matrices()?.vector(matrix))
    }

    /// Rewrites matrices into a basis, which is the code's own by default, or else out of it.
    fn rewrite(
        &self,
        matrices: &mut [Data],
        basis: Option<&[String]>,
        is_into: bool,
    ) -> Result<()> {
        let (space, own) = (self.space()?, self.own_basis());
        match (basis.or(own.as_deref()), &space.extension) {
            (None, _) => Ok(()),
            (Some(basis), Some(large)) => {
                large.rewrite(matrices, space.shape.columns(), basis, is_into)
            }
            (Some(_), None) => Err(Error::bad_input(
                "basis: only the words of a code of vectors have matrices in other bases",
            )),
        }
    }

    /// The word with this matrix. It fails for forms, and where [`matrix_of`](Self::matrix_of) does.
    pub fn word_of(&self, matrix: &Vector, basis: Option<&[String]>) -> Result<Vector> {
        let mut matrix = self.matrices()?.data_of(matrix)?.clone();
        self.rewrite(std::slice::from_mut(&mut matrix), basis, false)?;
        Ok(self.words()?.vector(self.erased()?.word_of(&matrix)?))
    }

    /// The echelon basis of the column space or the row space of a word's matrix. It fails for a
    /// vector that is not among the [`matrices`](Self::matrices).
    pub fn support(&self, matrix: &Vector, side: Side) -> Result<Vec<Vector>> {
        self.check_rank_metric()?;
        Ok(self.supports(matrix, side)?.concat())
    }

    /// The same for each of its [`blocks`](Self::blocks), or else for the whole as one block.
    pub fn supports(&self, matrix: &Vector, side: Side) -> Result<Vec<Vec<Vector>>> {
        let (space, matrix) = (self.space()?, self.matrices()?.data_of(matrix)?);
        let matrix = match space.shape {
            WordShape::Additive { .. } => self.erased()?.word_of(matrix)?,
            _ => matrix.clone(),
        };
        Ok(space.ranked().supports(
            &matrix,
            self.blocks().unwrap_or(&[space.ranked().shape()[1]]),
            side,
        ))
    }

    /// The echelon basis of the row space of a word's matrix. For a form those are the coefficients of its
    /// essential variables, in any characteristic. It fails for a vector of another space.
    pub fn row_support(&self, word: &Vector) -> Result<Vec<Vector>> {
        self.as_support(self.in_rank_metric()?.word_support(self.words()?.data_of(word)?)?)
    }

    fn as_support(&self, rows: Rows) -> Result<Vec<Vector>> {
        // A row over the prime field is the coordinates of one over the field of an additive code's ranks.
        let space = self.space()?;
        Ok(space.ranked().echelon(&Rows { len: space.shape.columns(), ..rows }))
    }

    /// For a form, a basis of its essential variables. Other words have none. It fails for a vector of
    /// another space.
    pub fn essential_variables(&self, word: &Vector) -> Result<Vec<Vector>> {
        let Some(linear_forms) = &self.space()?.linear_forms else { return Ok(Vec::new()) };
        let rows = self.row_support(word)?;
        Ok(rows.iter().map(|row| linear_forms.vector(row.data().clone())).collect())
    }

    /// The parity-check matrix times a word. It fails for a vector of another space.
    pub fn syndrome(&self, word: &Vector) -> Result<Vector> {
        self.erased()?.syndrome(self.words()?.data_of(word)?)
    }

    /// The echelon basis of the sum of all codewords' row spaces.
    pub fn code_support(&self) -> Result<Vec<Vector>> {
        self.as_support(self.in_rank_metric()?.code_support()?)
    }

    /// For each r from 1, the least dimension of the support of a subcode of dimension r. It fails
    /// if the search would be too long.
    pub fn generalised_weights(&self) -> Result<Vec<usize>> {
        self.in_rank_metric()?.generalised_weights()
    }

    /// For each r from 1 to the dimension of its matrices, the least t such that r independent ones have all their rows
    /// or all their columns in a space of dimension t. It fails if the search would be too long.
    pub fn delsarte_weights(&self) -> Result<Vec<usize>> {
        self.in_rank_metric()?.delsarte_weights()
    }

    /// A basis of the matrices that take the code into itself from one side. It fails if the linear
    /// system is too large.
    pub fn idealiser(&self, side: Side) -> Result<Vec<Vector>> {
        self.in_own_basis()?.in_rank_metric()?.idealiser(side)
    }

    /// The dimensions of C + σC + … + σⁱC, until they stop growing. It fails unless the words are
    /// single vectors.
    pub fn conjugate_sums(&self) -> Result<Vec<usize>> {
        self.conjugate_sums_by(1)
    }

    /// The same for τ = σᵖᵒʷᵉʳ in place of σ.
    pub fn conjugate_sums_by(&self, power: isize) -> Result<Vec<usize>> {
        let large = self.field_of_single_vectors()?;
        large.conjugate_sums(&self.erased()?.rows(MatrixKind::Generator)?, power)
    }

    /// The dimensions of C ∩ τC ∩ … ∩ τⁱC for τ = σᵖᵒʷᵉʳ, until they stop falling. It fails unless the
    /// words are single vectors.
    pub fn conjugate_intersections(&self, power: isize) -> Result<Vec<usize>> {
        let large = self.field_of_single_vectors()?;
        // The dual of an intersection is the sum of the duals.
        let checks = self.erased()?.rows(MatrixKind::ParityCheck)?;
        Ok(large.conjugate_sums(&checks, power)?.iter().map(|sum| checks.len - sum).collect())
    }

    /// The name of the field of the words' matrices: the base field, or for an additive code its prime field.
    pub fn matrix_field(&self) -> Result<&str> {
        Ok(self.matrices()?.field())
    }

    /// The code of the words' matrices. It fails on a bad basis.
    pub fn as_matrices(&self, basis: Option<&[String]>) -> Result<Self> {
        let mut generators = self.in_rank_metric()?.matrices()?;
        self.rewrite(&mut generators, basis, true)?;
        let shape = self.matrices()?.shape();
        let recipe = Recipe::matrix(self.matrix_field()?, &[]).data("generators", generators);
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
        let large = self.field_of_single_vectors()?;
        let found = large.gabidulin_points(&self.erased()?.rows(MatrixKind::Generator)?)?;
        let Some((points, sigma)) = found else { return Ok(None) };
        let [k, m] = [self.messages()?.shape()[0], self.matrices()?.shape()[0]];
        let recipe = Recipe::gabidulin("", m, self.words()?.shape()[0], k);
        let recipe = recipe.in_field_of(self.recipe()).data("points", vec![points]);
        Self::new(sigma.iter().fold(recipe, |recipe, image| recipe.sigma(image))).map(Some)
    }
}
