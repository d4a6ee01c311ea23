//! Matrices to and from ndarray's two-dimensional arrays.

use essrank_field::{Field, Scalar};
use ndarray::{Array2, ArrayView2, AsArray, Axis, Ix2};

use crate::error::same_field;
use crate::{LinalgError, Matrix};

impl<F: Field> Matrix<F> {
    /// The matrix with the images of the integers in an array or a view.
    ///
    /// ```
    /// use essrank_field::Fp32;
    /// use essrank_linalg::{Matrix, ndarray::array};
    ///
    /// let integers = array![[1, 8], [-1, 0]];
    /// let matrix = Matrix::from_integer_array(&Fp32::new(7)?, integers.t());
    /// assert_eq!(matrix.view(), Some(array![[1, 6], [1, 0]].view()));
    /// # Ok::<(), essrank_field::FieldError>(())
    /// ```
    pub fn from_integer_array<'a, T: Copy + Into<i64> + 'a>(
        field: &F,
        array: impl AsArray<'a, T, Ix2>,
    ) -> Self {
        let view: ArrayView2<'a, T> = array.into();
        let limbs = view.iter().flat_map(|&value| field.integer(value.into()).to_vec());
        Self::from_limbs(field, view.nrows(), view.ncols(), limbs.collect())
    }

    /// The matrix whose entries are the limbs in an array or a view. It fails unless each of those
    /// is an element.
    pub fn from_view<'a>(
        field: &F,
        array: impl AsArray<'a, F::Limb, Ix2>,
    ) -> Result<Self, LinalgError> {
        Self::from_array(field, array.into().insert_axis(Axis(2)))
    }

    /// The entries with no copy, if each is one limb, as in [`Fp32`](essrank_field::Fp32) or
    /// [`Rationals`](essrank_field::Rationals).
    pub fn view(&self) -> Option<ArrayView2<'_, F::Limb>> {
        (self.field().width() == 1).then(|| self.array().index_axis_move(Axis(2), 0))
    }

    /// The matrix of an array or a view of elements. It fails if one lies in another field.
    pub fn from_scalars<'a>(
        field: &F,
        array: impl AsArray<'a, Scalar<F>, Ix2>,
    ) -> Result<Self, LinalgError> {
        let view: ArrayView2<'a, Scalar<F>> = array.into();
        view.iter().try_for_each(|entry| same_field(field, entry.field()))?;
        let limbs = view.iter().flat_map(Scalar::limbs).cloned();
        Ok(Self::from_limbs(field, view.nrows(), view.ncols(), limbs.collect()))
    }

    /// The entries as elements, over any field.
    pub fn to_scalars(&self) -> Array2<Scalar<F>> {
        Array2::from_shape_fn((self.rows(), self.cols()), |(i, j)| self.entry(i, j))
    }
}
