//! Weights in the sum-rank metric. `docs/theory/sum-rank.md` has the proofs.
//!
//! The searches hold a word as one matrix: its blocks side by side, each upright and with zeros below it, the
//! tallest first. A support is then a space of rows that lies block by block, and each column keeps its few rows.

mod profiles;
mod supports;

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::OnceLock;

use essrank_field::Field;
use essrank_linalg::Matrix;
use essrank_model::blocks::{cut, joined, ranges, singleton_bound, sum_rank};
use itertools::Itertools;

pub(crate) use self::profiles::Profiles;
use self::supports::SupportCounts;
use crate::matrices::upright;

/// The sizes of two or more blocks, as the searches hold them.
#[derive(Debug)]
pub(crate) struct Blocks {
    pub heights: Vec<usize>,
    pub widths: Vec<usize>,
    supports: OnceLock<SupportCounts>,
}

/// The matrix of a word whose columns are in blocks of these sizes, as the searches hold it.
pub(crate) fn arranged<F: Field>(matrix: Matrix<F>, sizes: &[usize]) -> Matrix<F> {
    if sizes.is_empty() {
        return matrix;
    }
    let mut blocks = upright(cut(&matrix, sizes).collect());
    blocks.sort_by_key(|block| Reverse((block.rows(), block.cols())));
    joined(matrix.field(), blocks[0].rows(), &blocks)
}

impl Blocks {
    /// Those of the [`arranged`] matrices.
    pub fn new(rows: usize, sizes: &[usize]) -> Self {
        let shapes = sizes.iter().map(|&cols| (rows.max(cols), rows.min(cols)));
        let (heights, widths) = shapes.sorted().rev().unzip();
        Self { heights, widths, supports: OnceLock::new() }
    }

    pub fn shapes(&self) -> impl Iterator<Item = (usize, usize)> {
        self.heights.iter().copied().zip(self.widths.iter().copied())
    }

    /// The numbers of rows and columns of a word.
    pub fn shape(&self) -> (usize, usize) {
        (self.heights[0], self.widths.iter().sum())
    }

    pub fn columns(&self) -> impl Iterator<Item = Range<usize>> {
        ranges(&self.widths)
    }

    /// Whether each block is one line, so that there are finitely many supports over any field.
    pub fn is_hamming(&self) -> bool {
        self.widths.iter().all(|&width| width == 1)
    }

    pub fn singleton_bound(&self, distance: usize) -> usize {
        singleton_bound(self.shapes(), distance)
    }

    /// A space of this dimension has a nonzero word on so many first columns.
    pub fn singleton(&self, dimension: usize) -> usize {
        let heights = self.shapes().flat_map(|(height, width)| std::iter::repeat_n(height, width));
        let mut conditions = 0;
        let leaves_a_word = |height: &usize| {
            conditions += height;
            conditions < dimension
        };
        let cleared = heights.collect_vec().into_iter().rev().take_while(leaves_a_word).count();
        self.shape().1 + usize::from(dimension == 0) - cleared
    }

    pub fn weight<F: Field>(&self, word: &Matrix<F>) -> usize {
        sum_rank(word, &self.widths)
    }

    /// The numbers of rows and columns of [`on_diagonal`](Self::on_diagonal).
    pub fn diagonal_shape(&self) -> (usize, usize) {
        (self.heights.iter().sum(), self.shape().1)
    }

    /// The block-diagonal matrix of a word, whose rank is its weight.
    pub fn on_diagonal<F: Field>(&self, word: &Matrix<F>) -> Matrix<F> {
        let unpadded = |(block, (rows, cols)): (Matrix<F>, _)| block.corner(rows, cols);
        let blocks = cut(word, &self.widths).zip(self.shapes()).map(unpadded).collect_vec();
        Matrix::block_diagonal(word.field(), &blocks.iter().collect_vec())
            .expect("they have the word's field")
    }
}
