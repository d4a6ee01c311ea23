use std::sync::{Arc, OnceLock};

use essrank_field::{Field, Rng};
use essrank_linalg::Matrix;

use super::random_matrix;
use super::rank_shares::RankShares;
use crate::{AmbientSpace, Fault, MatrixShape, ModelError, blocks};

/// The words of another space, in the sum-rank metric: the columns of a word's matrix are cut into blocks, and its
/// weight is the sum of their ranks.
///
/// One block gives the rank metric, and blocks of one column give Hamming's.
///
/// ```
/// use essrank_model::field::Fp32;
/// use essrank_model::{AmbientSpace, Matrices, SumRank};
///
/// let space = SumRank::new(Matrices::new(&Fp32::new(5)?, (2, 3))?, &[2, 1])?;
/// assert_eq!(space.weight(&[1, 2, 3, 2, 4, 1])?, 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SumRank<S> {
    whole: S,
    rows: usize,
    blocks: Arc<[usize]>,
    shares: Arc<OnceLock<RankShares>>,
}

impl<S: PartialEq> PartialEq for SumRank<S> {
    fn eq(&self, other: &Self) -> bool {
        self.whole == other.whole && self.blocks == other.blocks
    }
}

impl<S> SumRank<S> {
    /// With so many columns in each block. It fails where [`blocks::check`] does, and unless the words are
    /// [`Vectors`](crate::Vectors), [`Matrices`](crate::Matrices) or the like, in which every matrix is a word.
    pub fn new<F: Field, B: Field>(whole: S, sizes: &[usize]) -> Result<Self, ModelError>
    where
        S: AmbientSpace<F, B>,
    {
        let is_plain = |shape: &MatrixShape<F, B>| {
            shape.rank_unit == 1 && shape.form_degree.is_none() && shape.column_blocks.is_empty()
        };
        let shape = whole.matrix_shape().filter(is_plain);
        let shape =
            shape.ok_or(ModelError::Unsupported("only vectors and matrices have blocks"))?;
        blocks::check(sizes, shape.cols)?;
        Ok(Self { whole, rows: shape.rows, blocks: sizes.into(), shares: Arc::default() })
    }

    /// The number of columns in each block.
    pub fn blocks(&self) -> &[usize] {
        &self.blocks
    }
}

impl<F: Field, B: Field, S: AmbientSpace<F, B>> AmbientSpace<F, B> for SumRank<S> {
    fn field(&self) -> &F {
        self.whole.field()
    }

    fn length(&self) -> usize {
        self.whole.length()
    }

    fn weight(&self, word: &[F::Limb]) -> Result<usize, Fault> {
        match *self.blocks {
            [_] => self.whole.weight(word),
            _ => Ok(blocks::sum_rank(&self.matrix(word)?, &self.blocks)),
        }
    }

    /// Over a finite field, each word of the weight is equally likely.
    fn random_error(&self, weight: usize, rng: &mut dyn Rng) -> Result<Vec<F::Limb>, Fault> {
        if let [_] = *self.blocks {
            return self.whole.random_error(weight, rng);
        }
        let MatrixShape { field, rows, .. } = self.whole.matrix_shape().expect("it was checked");
        let shares = self.shares.get_or_init(|| RankShares::new(field.order(), rows, &self.blocks));
        let ranks = shares.draw(weight, rng)?;
        let block = |(&cols, rank)| random_matrix(&field, (rows, cols), rank, rng);
        let parts = self.blocks.iter().zip(ranks).map(block).collect::<Result<Vec<_>, _>>()?;
        self.word(&blocks::joined(&field, rows, &parts))
    }

    fn singleton_bound(&self, distance: usize) -> Option<usize> {
        Some(blocks::singleton_bound(self.blocks.iter().map(|&cols| (self.rows, cols)), distance))
    }

    fn matrix_shape(&self) -> Option<MatrixShape<F, B>> {
        let column_blocks = if let [_] = *self.blocks { Vec::new() } else { self.blocks.to_vec() };
        Some(MatrixShape { column_blocks, ..self.whole.matrix_shape()? })
    }

    fn matrix(&self, word: &[F::Limb]) -> Result<Matrix<B>, Fault> {
        self.whole.matrix(word)
    }

    fn word(&self, matrix: &Matrix<B>) -> Result<Vec<F::Limb>, Fault> {
        self.whole.word(matrix)
    }
}
