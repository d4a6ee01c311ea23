//! An isometry, as its matrices.

use essrank_field::{BigUint, EndToEnd, Field};
use essrank_linalg::Matrix;

/// A map that keeps the rank of every word. It first raises each entry to the power pⁱ, where p is the
/// characteristic and i is `field_power`. Then it may transpose. Last it takes a matrix X to `left`·X·`right`,
/// or a form f(x) to f(x·`right`).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Isometry<F: Field> {
    /// A map of forms has none.
    pub left: Option<Matrix<F>>,
    /// For forms this is the substitution.
    pub right: Matrix<F>,
    /// Whether it transposes.
    pub transposed: bool,
    /// The power of the Frobenius map.
    pub field_power: usize,
}

impl<F: Field> Isometry<F> {
    /// The map X ↦ `left`·X·`right`.
    pub fn pair(left: Matrix<F>, right: Matrix<F>) -> Self {
        Self { left: Some(left), ..Self::substitution(right) }
    }

    /// The map f(x) ↦ f(x·`matrix`).
    pub fn substitution(matrix: Matrix<F>) -> Self {
        Self { left: None, right: matrix, transposed: false, field_power: 0 }
    }

    /// What a linear map of two codes does to their duals.
    pub(crate) fn on_duals(self) -> Self {
        let dual = |matrix: &Matrix<F>| inverse(matrix).transpose();
        Self { left: self.left.as_ref().map(dual), right: dual(&self.right), ..self }
    }

    /// What a linear map of two codes of matrices does to their transposes.
    pub(crate) fn on_transposes(self) -> Self {
        Self::pair(self.right.transpose(), self.left.expect("it is a map of matrices").transpose())
    }

    /// One matrix for the map, such that composing maps multiplies their matrices. A system such as GAP can
    /// then work with a group of them.
    ///
    /// For matrices it has two blocks, which act on the columns and on the rows. With `over_prime_field`,
    /// each entry is a block over GF(p), which a map with a `field_power` needs.
    pub fn as_one_matrix(&self, over_prime_field: bool) -> Matrix<F> {
        let matrix = match &self.left {
            None => inverse(&self.right),
            Some(left) if self.transposed => {
                let (size, blocks) = (left.rows(), block_diagonal(&left.transpose(), &self.right));
                let (top, bottom) = blocks.limbs().split_at(blocks.limbs().len() / 2);
                Matrix::from_limbs(left.field(), 2 * size, 2 * size, [bottom, top].concat())
            }
            Some(left) => block_diagonal(&left.transpose(), &self.right),
        };
        if over_prime_field { restricted(&matrix, self.field_power) } else { matrix }
    }
}

/// The matrix over GF(p) that conjugates a row vector, and then multiplies it by a matrix.
fn restricted<F: Field>(matrix: &Matrix<F>, field_power: usize) -> Matrix<F> {
    let (field, basis) = (matrix.field(), matrix.field().prime_basis());
    let size = matrix.rows() * basis.len();
    let traces = |entries: &[F::Limb]| -> Vec<F::Limb> {
        let products = itertools::iproduct!(field.elements(entries), &basis);
        products.map(|(entry, element)| trace(field, &field.mul(entry, element))).end_to_end()
    };
    let square = |words| Matrix::from_limbs(field, basis.len(), basis.len(), words);
    let to_coordinates = inverse(&square(traces(&basis.iter().cloned().end_to_end())));
    let images = itertools::iproduct!(matrix.iter_rows(), &basis)
        .map(|(row, element)| traces(&field.scaled(&conjugated(field, element, field_power), row)));
    let images = Matrix::from_limbs(field, size * matrix.cols(), basis.len(), images.end_to_end());
    Matrix::from_limbs(field, size, size, (&images * &to_coordinates).limbs().to_vec())
}

fn trace<F: Field>(field: &F, element: &[F::Limb]) -> Vec<F::Limb> {
    let mut sum = field.zeros(1);
    for power in 0..field.prime_basis().len() {
        field.add_assign(&mut sum, &conjugated(field, element, power));
    }
    sum
}

/// Each entry to the power pⁱ.
pub(crate) fn conjugated<F: Field>(field: &F, entries: &[F::Limb], i: usize) -> Vec<F::Limb> {
    if i == 0 {
        return entries.to_vec();
    }
    let exponent: BigUint = field.characteristic().pow(i as u32);
    field.elements(entries).map(|entry| field.pow(entry, &exponent)).end_to_end()
}

pub(crate) fn inverse<F: Field>(matrix: &Matrix<F>) -> Matrix<F> {
    matrix.inverse().expect("it is invertible")
}

pub(crate) fn is_invertible<F: Field>(matrix: &Matrix<F>) -> bool {
    matrix.rows() == matrix.cols() && matrix.rank() == matrix.rows()
}

pub(crate) fn block_diagonal<F: Field>(top: &Matrix<F>, bottom: &Matrix<F>) -> Matrix<F> {
    Matrix::block_diagonal(top.field(), &[top, bottom]).expect("they have one field")
}
