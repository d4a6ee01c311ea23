//! A space of matrices.

use essrank_field::layout::transpose;
use essrank_field::{EndToEnd, Extension, Field, Shape};
use essrank_linalg::{Matrix, Subspace};
use essrank_metric::{RankCode, folded};

use crate::error::{Attempt, Obstacle};
use crate::meter::Meter;

#[derive(Clone, Debug)]
pub(crate) struct Matrices<F: Field> {
    pub shape: (usize, usize),
    /// Each word is its rows, end to end.
    pub words: Subspace<F>,
    /// If the code is known to be linear over an extension, that field. Columns are its elements.
    pub extension: Option<Extension<F>>,
}

impl<F: Field> Matrices<F> {
    pub fn new(field: &F, shape: (usize, usize), words: &[F::Limb]) -> Self {
        Self { shape, words: Subspace::of_rows(field, words, shape.0 * shape.1), extension: None }
    }

    pub fn field(&self) -> &F {
        self.words.field()
    }

    /// The code as the searches for light words take it.
    pub fn as_rank_code(&self) -> RankCode<'_, F> {
        RankCode::of_basis(self.field(), self.shape, self.dimension(), || self.generators())
    }

    /// The number of entries in a word.
    pub fn len(&self) -> usize {
        self.words.ambient_dimension()
    }

    pub fn dimension(&self) -> usize {
        self.words.dimension()
    }

    pub fn dual_dimension(&self) -> usize {
        self.len() - self.dimension()
    }

    pub fn has_smaller_dual(&self) -> bool {
        self.dual_dimension() < self.dimension()
    }

    pub fn generators(&self) -> Vec<Matrix<F>> {
        folded(&self.words.basis(), self.shape)
    }

    pub fn dual(&self) -> Self {
        Self { shape: self.shape, words: self.words.orthogonal(), extension: None }
    }

    pub fn transposed(&self, meter: Meter<'_>) -> Attempt<Self> {
        let (field, (m, n)) = (self.field(), self.shape);
        meter.elimination(self.dimension(), self.len())?;
        Ok(Self::new(field, (n, m), &transposes(field, self.shape, self.words.basis().limbs())))
    }

    /// The code of the words A·X.
    pub fn changed(&self, left: &Matrix<F>) -> Self {
        Self::new(self.field(), self.shape, &times(left, self.shape, self.words.basis().limbs()))
    }

    /// A basis of the matrices B that take some words into this code.
    pub fn multipliers(&self, words: &[Matrix<F>], meter: Meter<'_>) -> Attempt<Vec<Matrix<F>>> {
        self.pay_for_system(self.shape.1, meter)?;
        Ok(essrank_metric::right_multipliers(words, &self.words, self.shape))
    }

    pub fn right_idealiser(&self, meter: Meter<'_>) -> Attempt<Vec<Matrix<F>>> {
        self.pay_for_system(self.shape.1, meter)?;
        self.as_rank_code().right_idealiser().map_err(|_| Obstacle::TooLarge)
    }

    /// Pays for finding the square matrices of a size that multiply one code into another.
    pub fn pay_for_system(&self, size: usize, meter: Meter<'_>) -> Attempt<()> {
        meter.elimination(2 * size * size, size * size)?;
        meter.elimination(2 * self.dimension(), self.len())
    }
}

/// The transposes of some matrices that lie end to end.
pub(crate) fn transposes<F: Field>(
    field: &F,
    (m, n): (usize, usize),
    words: &[F::Limb],
) -> Vec<F::Limb> {
    let each = words.chunks_exact(m * n * field.width());
    each.map(|word| transpose(word, m, n, field.width())).end_to_end()
}

/// A matrix times each of some that lie end to end.
pub(crate) fn times<F: Field>(
    left: &Matrix<F>,
    (m, n): (usize, usize),
    words: &[F::Limb],
) -> Vec<F::Limb> {
    let (field, shape) = (left.field(), Shape::new(m, m, n));
    let each = words.chunks_exact(m * n * field.width());
    each.map(|word| field.mat_mul(shape, left.limbs(), word)).end_to_end()
}
