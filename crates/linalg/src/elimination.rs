//! What elimination tells of a matrix.

use essrank_field::Field;
use ndarray::{Axis, Slice};

use crate::error::same_length;
use crate::{LinalgError, Matrix, Subspace, modular};

impl<F: Field> Matrix<F> {
    /// The span of the rows. Its basis is the reduced row echelon form, without the zero rows.
    pub fn row_space(&self) -> Subspace<F> {
        Subspace::of_rows(self.field(), self.limbs(), self.cols())
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        if let Some(bits) = self.bits() {
            return bits.clone().rank();
        }
        let (limbs, cols) = (self.limbs(), self.cols());
        let known = match modular::suited(self.field(), limbs, cols) {
            Some(field) => modular::full_rank(field, limbs, cols),
            None => self.field().tuning().rank(limbs, cols),
        };
        known.unwrap_or_else(|| self.row_space().dimension())
    }

    /// The vectors x with `self·x = 0`.
    pub fn kernel(&self) -> Subspace<F> {
        self.row_space().orthogonal()
    }

    /// The one matrix X with `self·X = right`. It fails if there is none, or more than one.
    pub fn solve(&self, right: &Self) -> Result<Self, LinalgError> {
        let unknowns = self.cols();
        let reduced = self.augment(right)?.row_space();
        if reduced.pivots().last().is_some_and(|&pivot| pivot >= unknowns) {
            return Err(LinalgError::Inconsistent);
        }
        if reduced.dimension() < unknowns {
            return Err(LinalgError::Underdetermined);
        }
        Ok(self.with_entries(reduced.basis().array().slice_axis(Axis(1), Slice::from(unknowns..))))
    }

    /// The inverse. It fails unless the matrix is square and of full rank.
    pub fn inverse(&self) -> Result<Self, LinalgError> {
        same_length(self.rows(), self.cols())?;
        self.solve(&Self::identity(self.field(), self.rows())).map_err(|_| LinalgError::Dependent)
    }
}
