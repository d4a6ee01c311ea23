use std::iter::once;

use essrank_field::layout::transpose;
use essrank_field::{CyclicExtension, Field, Rng};
use essrank_linalg::{Matrix, check_vector, rank_over_base};

use super::matrices::{check_shape, random_matrix};
use crate::blocks::singleton_bound;
use crate::{AmbientSpace, Fault, MatrixShape};

/// The vectors of length n over an extension L of degree m, in the rank metric.
///
/// A word's matrix is m × n, over the base field: column j is the coordinates of entry j. An
/// *interleaved* word is several vectors end to end, and its matrix is theirs, stacked.
#[derive(Clone, Debug, PartialEq)]
pub struct Vectors<L> {
    field: L,
    rows: usize,
    n: usize,
}

impl<L: CyclicExtension> Vectors<L> {
    /// The single vectors of length n.
    pub fn new(field: &L, n: usize) -> Self {
        Self::interleaved(field, 1, n)
    }

    /// The words of `rows` such vectors.
    pub fn interleaved(field: &L, rows: usize, n: usize) -> Self {
        Self { field: field.clone(), rows, n }
    }

    fn shape(&self) -> (usize, usize) {
        (self.rows * self.field.degree(), self.n)
    }
}

impl<L: CyclicExtension> AmbientSpace<L, L::Base> for Vectors<L> {
    fn field(&self) -> &L {
        &self.field
    }

    fn length(&self) -> usize {
        self.rows * self.n
    }

    fn weight(&self, word: &[L::Limb]) -> Result<usize, Fault> {
        if self.rows > 1 {
            return Ok(self.matrix(word)?.rank());
        }
        check_vector(&self.field, word, self.n)?;
        Ok(rank_over_base(&self.field, word)?)
    }

    fn random_error(&self, rank: usize, rng: &mut dyn Rng) -> Result<Vec<L::Limb>, Fault> {
        self.word(&random_matrix(self.field.base(), self.shape(), rank, rng)?)
    }

    fn singleton_bound(&self, distance: usize) -> Option<usize> {
        Some(singleton_bound(once(self.shape()), distance))
    }

    fn matrix_shape(&self) -> Option<MatrixShape<L, L::Base>> {
        Some(MatrixShape::over_base(&self.field, self.shape().0, self.n))
    }

    fn matrix(&self, word: &[L::Limb]) -> Result<Matrix<L::Base>, Fault> {
        let (field, base) = (&self.field, self.field.base());
        check_vector(field, word, self.length())?;
        let entries = transpose(&field.coordinates(word), self.n, field.degree(), base.width());
        Ok(Matrix::from_limbs(base, self.shape().0, self.n, entries))
    }

    fn word(&self, matrix: &Matrix<L::Base>) -> Result<Vec<L::Limb>, Fault> {
        let (field, base) = (&self.field, self.field.base());
        check_shape(base, self.shape(), matrix)?;
        Ok(field.with_coordinates(&transpose(matrix.limbs(), field.degree(), self.n, base.width())))
    }
}
