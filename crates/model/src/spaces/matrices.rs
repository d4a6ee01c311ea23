use std::iter::once;

use essrank_field::{Field, Rng};
use essrank_linalg::{LinalgError, Matrix};

use crate::blocks::singleton_bound;
use crate::{AmbientSpace, Fault, MatrixShape, ModelError, check_memory};

/// The matrices of one size, in the rank metric. A word is a matrix's entries, row by row, and two
/// pair as Tr(M·Nᵀ).
#[derive(Clone, Debug, PartialEq)]
pub struct Matrices<F> {
    field: F,
    shape: (usize, usize),
}

impl<F: Field> Matrices<F> {
    /// Those with these numbers of rows and columns. It fails if a word is empty, or too large for memory.
    pub fn new(field: &F, shape: (usize, usize)) -> Result<Self, ModelError> {
        check_memory("a word", field, &[shape.0, shape.1])?;
        if shape.0 == 0 || shape.1 == 0 {
            return Err(ModelError::Unsupported("a word must have at least one entry"));
        }
        Ok(Self { field: field.clone(), shape })
    }

    /// The numbers of rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }
}

impl<F: Field> AmbientSpace<F> for Matrices<F> {
    fn field(&self) -> &F {
        &self.field
    }

    fn length(&self) -> usize {
        self.shape.0 * self.shape.1
    }

    fn weight(&self, word: &[F::Limb]) -> Result<usize, Fault> {
        Ok(self.matrix(word)?.rank())
    }

    fn random_error(&self, rank: usize, rng: &mut dyn Rng) -> Result<Vec<F::Limb>, Fault> {
        Ok(random_matrix(&self.field, self.shape, rank, rng)?.limbs().to_vec())
    }

    fn singleton_bound(&self, distance: usize) -> Option<usize> {
        Some(singleton_bound(once(self.shape), distance))
    }

    fn matrix_shape(&self) -> Option<MatrixShape<F>> {
        Some(MatrixShape::new(&self.field, self.shape.0, self.shape.1))
    }

    fn matrix(&self, word: &[F::Limb]) -> Result<Matrix<F>, Fault> {
        Ok(Matrix::new(&self.field, self.shape.0, self.shape.1, word.to_vec())?)
    }

    fn word(&self, matrix: &Matrix<F>) -> Result<Vec<F::Limb>, Fault> {
        check_shape(&self.field, self.shape, matrix)?;
        Ok(matrix.limbs().to_vec())
    }
}

pub(super) fn check_shape<F: Field>(
    field: &F,
    (rows, cols): (usize, usize),
    matrix: &Matrix<F>,
) -> Result<(), LinalgError> {
    if matrix.field() != field {
        return Err(LinalgError::DifferentFields);
    }
    match [(rows, matrix.rows()), (cols, matrix.cols())].into_iter().find(|(a, b)| a != b) {
        Some((expected, found)) => Err(LinalgError::Length { expected, found }),
        None => Ok(()),
    }
}

/// A uniform matrix of exactly this rank.
pub(crate) fn random_matrix<F: Field>(
    field: &F,
    (rows, cols): (usize, usize),
    rank: usize,
    rng: &mut dyn Rng,
) -> Result<Matrix<F>, ModelError> {
    if rank > rows.min(cols) {
        return Err(ModelError::RankOutOfRange { rank, limit: rows.min(cols) });
    }
    let left = Matrix::random_full_rank(field, rows, rank, rng);
    Ok(&left * &Matrix::random_full_rank(field, rank, cols, rng))
}
