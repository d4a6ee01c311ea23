//! Invariants of a code: its support, its generalised weights and its idealisers. Each is refused
//! for a code with blocks.

use essrank_field::{EndToEnd, Field};
use essrank_linalg::{Matrix, Subspace};
use essrank_model::{Code, check_memory};

use crate::error::Result;
use crate::matrices::{flattened, folded};
use crate::multipliers::own_multipliers;
use crate::rank_code::as_generator;
use crate::size::{Cost, Size};
use crate::supports::{Supports, Wanted};
use crate::{MetricError, RankCode};

/// The search for the generalised weights may take this many steps, which is some minutes.
const MAX_STEPS: f64 = 1e9;
/// A code of a higher dimension has more weights than anyone can use.
const MAX_WEIGHTS: usize = 1 << 22;
/// An idealiser may take this many products.
const MAX_PRODUCTS: f64 = 3e11;

/// The row space of the matrix of any word in a code's space. For a form that is its essential
/// variables, in any characteristic. It fails on a vector of another size.
pub fn word_support<L: Field, F: Field>(
    code: &dyn Code<L, F>,
    word: &[L::Limb],
) -> Result<Subspace<F>> {
    RankCode::of(code)?.support(&[as_generator(code, word)?])
}

/// The sum of the [supports](word_support) of all codewords. It fails past the memory limit.
pub fn code_support<L: Field, F: Field>(code: &dyn Code<L, F>) -> Result<Subspace<F>> {
    let code = RankCode::of(code)?;
    code.support(&code.generators()?)
}

/// For each r from 1, the least dimension of the [support](code_support) of a subcode of dimension
/// r. It fails over an infinite field, and if the search would be too long; neither matters for a
/// code that is known to be MRD.
pub fn generalised_weights<L: Field, F: Field>(code: &dyn Code<L, F>) -> Result<Vec<usize>> {
    RankCode::of(code)?.generalised_weights()
}

/// For each r from 1 to the dimension of a code's matrices, the least t such that r independent ones have all their rows
/// in a space of dimension t, or all their columns. Unless they are square, only the shorter of those count. These are
/// Ravagnani's Delsarte weights, and transposition keeps them. It fails where [`generalised_weights`] does, and if the
/// words have no matrices.
pub fn delsarte_weights<L: Field, F: Field>(code: &dyn Code<L, F>) -> Result<Vec<usize>> {
    let code = RankCode::of(code)?;
    let (basis, (rows, cols)) = (code.basis()?, code.shape);
    let on_side = |shape, word: fn(&Matrix<F>) -> Matrix<F>| {
        let words = || basis.iter().map(word).collect();
        let mut side = RankCode::of_basis(code.field(), shape, basis.len(), words);
        (side.least_rank, side.rank_unit) = (code.least_rank, code.rank_unit);
        side.generalised_weights()
    };
    let by_rows = (cols <= rows).then(|| on_side((rows, cols), Matrix::clone)).transpose()?;
    let by_columns =
        (rows <= cols).then(|| on_side((cols, rows), Matrix::transpose)).transpose()?;
    let least =
        |a: Vec<usize>, b| a.into_iter().zip(b).map(|(a, b): (_, usize)| a.min(b)).collect();
    Ok(by_rows.into_iter().chain(by_columns).reduce(least).expect("one side is the shorter"))
}

/// A basis of the matrices A with A·C ⊆ C. It fails if the words have no matrices, or if the
/// linear system is too large.
pub fn left_idealiser<L: Field, F: Field>(code: &dyn Code<L, F>) -> Result<Vec<Matrix<F>>> {
    RankCode::of(code)?.left_idealiser()
}

/// A basis of the matrices B with C·B ⊆ C. It fails if the words have no matrices, or if the
/// linear system is too large.
pub fn right_idealiser<L: Field, F: Field>(code: &dyn Code<L, F>) -> Result<Vec<Matrix<F>>> {
    RankCode::of(code)?.right_idealiser()
}

impl<F: Field> RankCode<'_, F> {
    fn support(&self, words: &[Matrix<F>]) -> Result<Subspace<F>> {
        let size = Size::as_given(self);
        size.check_rank_metric("a support that is one subspace")?;
        if size.is_layered() {
            return Ok(size.support(self.field(), words));
        }
        let rows: Vec<F::Limb> = words.iter().map(Matrix::limbs).end_to_end();
        Ok(Subspace::of_rows(self.field(), &rows, size.cols))
    }

    fn generalised_weights(&self) -> Result<Vec<usize>> {
        let size = Size::as_given(self);
        size.check_rank_metric("a generalised weight")?;
        let subcodes = (size.linearity..=size.dimension).step_by(size.linearity);
        if subcodes.size_hint().0 > MAX_WEIGHTS {
            return Err(MetricError::TooLarge("the list of the generalised weights"));
        }
        // Each condition on the support removes at most `rows` dimensions.
        let at_most = |dimension: usize| size.cols - (size.dimension - dimension) / size.rows;
        if size.dimension == 0 || size.is_known_mrd() {
            return Ok(subcodes.map(|dimension| at_most(dimension) / self.rank_unit).collect());
        }
        size.order()?;
        let cost: Cost = (size.least_distance..size.cols).map(|t| size.by_supports(t)).sum();
        if cost.steps > MAX_STEPS {
            return Err(MetricError::TooLarge("the search for the generalised weights"));
        }
        let supports = Supports::new(self.field(), &size, &self.generators()?);
        let mut rank = size.least_distance;
        let next_weight = |dimension: usize| {
            let holds =
                |&t: &usize| supports.first(t, Wanted::Dimension(dimension), 0..u64::MAX).is_some();
            rank = (rank..at_most(dimension)).find(holds).unwrap_or(at_most(dimension));
            rank / self.rank_unit
        };
        Ok(subcodes.map(next_weight).collect())
    }

    /// The same as the function [`right_idealiser`].
    pub fn right_idealiser(&self) -> Result<Vec<Matrix<F>>> {
        self.check_idealiser(self.shape.1)?;
        Ok(own_multipliers(&self.basis()?, self.field(), self.shape))
    }

    pub(crate) fn left_idealiser(&self) -> Result<Vec<Matrix<F>>> {
        let (field, (rows, cols)) = (self.field(), self.shape);
        self.check_idealiser(rows)?;
        let transposed =
            |all: Vec<Matrix<F>>| all.iter().map(Matrix::transpose).collect::<Vec<_>>();
        let found = transposed(own_multipliers(&transposed(self.basis()?), field, (cols, rows)));
        Ok(folded(&flattened(field, rows * rows, &found).row_space().basis(), (rows, rows)))
    }

    /// Fails if the matrices of a size that keep the code are too dear to find.
    fn check_idealiser(&self, side: usize) -> Result<()> {
        const SYSTEM: &str = "the linear system for the idealiser";
        Size::as_given(self).check_matrices("an idealiser")?;
        let (field, (rows, cols)) = (self.field(), self.shape);
        let (unknowns, len) = (side.saturating_mul(side), rows * cols);
        let solving = (unknowns as f64).powi(2) * (unknowns as f64 + (rows + cols) as f64);
        let trying = (self.dimension as f64).powi(2) * len as f64;
        let slowness = if field.order().is_some() {
            field.element_bytes().div_ceil(4).pow(2)
        } else {
            1000 * field.width().pow(2)
        };
        let is_trivial = self.dimension == 0 || self.dimension == len;
        if !is_trivial && (solving + trying) * slowness as f64 > MAX_PRODUCTS {
            return Err(MetricError::TooLarge(SYSTEM));
        }
        Ok(check_memory(SYSTEM, field, &[unknowns, unknowns.max(len)])?)
    }
}
