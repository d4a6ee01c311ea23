use essrank_field::layout::transpose;
use essrank_field::{EndToEnd, Field, Shape};

use crate::echelon::Echelon;
use crate::error::{same_field, same_length};
use crate::{LinalgError, Matrix, check_vector, modular};

/// A subspace of Fⁿ. It is held in reduced row echelon form, so equal spaces compare equal.
///
/// ```
/// use essrank_field::Rationals;
/// use essrank_linalg::Matrix;
///
/// let plane = Matrix::from_integers(&Rationals, &[[1, 1, 0], [0, 1, 1]]).row_space();
/// assert_eq!(plane.orthogonal().basis().to_string(), "[1 -1 1]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Subspace<F: Field> {
    field: F,
    echelon: Echelon<F::Limb>,
}

impl<F: Field> Subspace<F> {
    /// The zero subspace of Fⁿ.
    pub fn zero(field: &F, n: usize) -> Self {
        Self::of_rows(field, &[], n)
    }

    /// The span of valid rows of `cols` entries each.
    pub fn of_rows(field: &F, limbs: &[F::Limb], cols: usize) -> Self {
        Self { field: field.clone(), echelon: echelon(field, limbs, cols) }
    }

    pub(crate) fn of_echelon(field: &F, echelon: Echelon<F::Limb>) -> Self {
        Self { field: field.clone(), echelon }
    }

    /// The field of scalars.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The dimension of this space.
    pub fn dimension(&self) -> usize {
        self.pivots().len()
    }

    /// The n of Fⁿ.
    pub fn ambient_dimension(&self) -> usize {
        self.echelon.cols
    }

    /// The column of each basis row's leading 1.
    pub fn pivots(&self) -> &[usize] {
        &self.echelon.pivots
    }

    /// The basis, as the rows of a matrix in reduced row echelon form.
    pub fn basis(&self) -> Matrix<F> {
        let (field, n, one) = (&self.field, self.ambient_dimension(), self.field.one());
        let mut limbs = field.zeros(self.dimension() * n);
        let (free, width) = (self.echelon.free_runs(), field.width());
        for (i, &pivot) in self.pivots().iter().enumerate() {
            let row = &mut limbs[i * n * width..][..n * width];
            field.at_mut(row, pivot).clone_from_slice(&one);
            let mut rest = self.echelon.rest_row(field, i);
            for run in &free {
                let entries = rest.split_off(..run.len() * width).expect("the runs fill the rest");
                row[run.start * width..run.end * width].clone_from_slice(entries);
            }
        }
        Matrix::from_limbs(field, self.dimension(), n, limbs)
    }

    /// Whether `x` is a vector of this space.
    pub fn contains(&self, x: &[F::Limb]) -> bool {
        self.coordinates(x).is_ok()
    }

    /// The coordinates of `x` in the [`basis`](Self::basis). It fails unless x is a vector in this
    /// space.
    pub fn coordinates(&self, x: &[F::Limb]) -> Result<Vec<F::Limb>, LinalgError> {
        check_vector(&self.field, x, self.ambient_dimension())?;
        self.coordinates_of_rows(x).ok_or(LinalgError::Inconsistent)
    }

    /// The coordinates of each of some valid rows, if all of them lie in this space.
    pub fn coordinates_of_rows(&self, rows: &[F::Limb]) -> Option<Vec<F::Limb>> {
        let inside = self.field.is_zero(&self.echelon.residues(&self.field, rows));
        inside.then(|| self.echelon.at_pivots(&self.field, rows))
    }

    /// The span of this space and the rows of a matrix. It fails if the fields differ or the sizes
    /// do not fit.
    pub fn extended(self, rows: &Matrix<F>) -> Result<Self, LinalgError> {
        same_field(&self.field, rows.field())?;
        same_length(self.ambient_dimension(), rows.cols())?;
        let residues = self.echelon.residues(&self.field, rows.limbs());
        let second = echelon(&self.field, &residues, self.echelon.free_count());
        Ok(Self { echelon: self.echelon.merge(&self.field, &second), field: self.field })
    }

    /// The sum of two subspaces. It fails if the fields differ or the sizes do not fit.
    pub fn sum(&self, other: &Self) -> Result<Self, LinalgError> {
        self.clone().extended(&other.basis())
    }

    /// The intersection of two subspaces. It fails if the fields differ or the sizes do not fit.
    pub fn intersection(&self, other: &Self) -> Result<Self, LinalgError> {
        Ok(self.orthogonal().sum(&other.orthogonal())?.orthogonal())
    }

    /// The vectors whose dot product with all of this space is zero.
    #[must_use]
    pub fn orthogonal(&self) -> Self {
        let (field, n) = (&self.field, self.ambient_dimension());
        if self.dimension() >= self.echelon.free_count() {
            return self.orthogonal_basis().row_space();
        }
        // With the pivots taken from the right, the orthogonal basis is in echelon form as it is.
        let reversed = |x: &[F::Limb]| field.elements(x).rev().end_to_end();
        let mirror = echelon(field, &reversed(self.basis().limbs()), n);
        let rest = transpose(&mirror.rest, self.dimension(), mirror.free_count(), field.width());
        let mut pivots: Vec<usize> = mirror.free().map(|col| n - 1 - col).collect();
        pivots.reverse();
        let echelon = Echelon { cols: n, pivots, rest: field.negated(&reversed(&rest)) };
        Self { field: field.clone(), echelon }
    }

    /// The products of some valid rows with the [`orthogonal_basis`](Self::orthogonal_basis).
    pub fn residues(&self, rows: &[F::Limb]) -> Vec<F::Limb> {
        self.echelon.residues(&self.field, rows)
    }

    /// The vector with these valid coordinates in the [`basis`](Self::basis).
    pub fn with_coordinates(&self, coordinates: &[F::Limb]) -> Vec<F::Limb> {
        let field = &self.field;
        let shape = Shape::new(1, self.dimension(), self.echelon.free_count());
        let rest = field.mat_mul(shape, coordinates, &self.echelon.rest);
        let places = self.pivots().iter().copied().chain(self.echelon.free());
        let mut vector = field.zeros(self.ambient_dimension());
        for (col, entry) in places.zip(field.elements(coordinates).chain(field.elements(&rest))) {
            field.at_mut(&mut vector, col).clone_from_slice(entry);
        }
        vector
    }

    /// A basis of the [`orthogonal`](Self::orthogonal) space that costs no elimination: one row for
    /// each column without a pivot, with 1 there and 0 at the others.
    pub fn orthogonal_basis(&self) -> Matrix<F> {
        let (field, n, one) = (&self.field, self.ambient_dimension(), self.field.one());
        let (rank, free, width) = (self.dimension(), self.echelon.free_count(), field.width());
        let at_pivots = field.negated(&transpose(&self.echelon.rest, rank, free, width));
        let mut limbs = field.zeros(free * n);
        for (i, col) in self.echelon.free().enumerate() {
            let row = &mut limbs[i * n * width..][..n * width];
            field.at_mut(row, col).clone_from_slice(&one);
            let entries = field.elements(&at_pivots[i * rank * width..]);
            for (&pivot, entry) in self.pivots().iter().zip(entries) {
                field.at_mut(row, pivot).clone_from_slice(entry);
            }
        }
        Matrix::from_limbs(field, self.echelon.free_count(), n, limbs)
    }
}

fn echelon<F: Field>(field: &F, limbs: &[F::Limb], cols: usize) -> Echelon<F::Limb> {
    match modular::suited(field, limbs, cols) {
        Some(field) => modular::echelon(field, limbs, cols),
        None => Echelon::of(field, limbs, cols),
    }
}
