//! The characteristic polynomial, from some chains v, v·N, v·N², …, each modulo the chains before it.

use essrank_field::{Field, univariate};

use crate::error::same_length;
use crate::{LinalgError, Matrix, Subspace};

impl<F: Field> Matrix<F> {
    /// The coefficients of det(x·I − self), constant term first. It fails unless the matrix is square.
    ///
    /// ```
    /// let matrix = essrank_linalg::Matrix::from_integers(&essrank_field::Fp32::new(7)?, &[[1, 2], [3, 4]]);
    /// assert_eq!(matrix.characteristic_polynomial()?, [5, 2, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn characteristic_polynomial(&self) -> Result<Vec<F::Limb>, LinalgError> {
        same_length(self.rows(), self.cols())?;
        let (field, n) = (self.field(), self.rows());
        let units = Self::identity(field, n);
        let (mut known, mut product) = (Subspace::zero(field, n), field.one().to_vec());
        while let Some(start) = (0..n).find(|col| known.pivots().binary_search(col).is_err()) {
            let (chain, polynomial) = chain(self, &known, units.row(start));
            known = known.extended(&chain)?;
            product = univariate::product(field, &product, &polynomial);
        }
        Ok(product)
    }

    /// The value at this matrix of a polynomial, whose constant term comes first. It fails unless the matrix is
    /// square.
    pub fn polynomial(&self, coefficients: &[F::Limb]) -> Result<Self, LinalgError> {
        same_length(self.rows(), self.cols())?;
        let (field, one) = (self.field(), Self::identity(self.field(), self.rows()));
        let mut falling = field.elements(coefficients).rev();
        let leading = one.scale(falling.next().unwrap_or(&field.zero()))?;
        falling.try_fold(leading, |value, c| Ok(&(&value * self) + &one.scale(c)?))
    }
}

/// A chain that is long enough to be dependent modulo an invariant space, and its first relation.
fn chain<F: Field>(
    matrix: &Matrix<F>,
    known: &Subspace<F>,
    start: &[F::Limb],
) -> (Matrix<F>, Vec<F::Limb>) {
    let (field, n) = (matrix.field(), matrix.rows());
    let (mut limbs, mut len) = (start.to_vec(), 1);
    loop {
        // The chain doubles, so that its eliminations cost no more than the last one twice.
        for i in len - 1..2 * len - 1 {
            let next = matrix.combine_rows(&limbs[i * start.len()..]).expect("the sizes agree");
            limbs.extend(next);
        }
        len *= 2;
        let residues =
            Matrix::from_limbs(field, len, n - known.dimension(), known.residues(&limbs));
        let relations = residues.transpose().row_space();
        if relations.dimension() < len {
            let first = relations.orthogonal_basis().corner(1, relations.dimension() + 1);
            return (Matrix::from_limbs(field, len, n, limbs), first.limbs().to_vec());
        }
    }
}
