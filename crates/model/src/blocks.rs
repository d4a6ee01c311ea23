//! Columns that are cut into blocks, as in the [sum-rank metric](crate::SumRank).
//!
//! A list of `sizes` gives the number of columns in each block, from the left.

use std::ops::Range;

use essrank_field::{EndToEnd, Field};
use essrank_linalg::Matrix;

use crate::ModelError;

/// Checks that no block is empty, and that there are n columns in all.
pub fn check(sizes: &[usize], n: usize) -> Result<(), ModelError> {
    if sizes.is_empty() || sizes.contains(&0) {
        return Err(ModelError::Unsupported("there must be a block, and none may be empty"));
    }
    let sum = sizes.iter().fold(0, |sum: usize, &size| sum.saturating_add(size));
    if sum == n { Ok(()) } else { Err(ModelError::BlocksDoNotAddUp { sum, n }) }
}

/// The columns of each block.
pub fn ranges(sizes: &[usize]) -> impl Iterator<Item = Range<usize>> {
    sizes.iter().scan(0, |end, size| {
        *end += size;
        Some(*end - size..*end)
    })
}

/// The blocks of a matrix. Like slice indexing, it panics if they have more columns than it does.
pub fn cut<F: Field>(matrix: &Matrix<F>, sizes: &[usize]) -> impl Iterator<Item = Matrix<F>> {
    let rows: Vec<usize> = (0..matrix.rows()).collect();
    ranges(sizes).map(move |columns| matrix.submatrix(&rows, &columns.collect::<Vec<_>>()))
}

/// The matrix that has some blocks side by side. Each gets zeros below it, up to so many rows.
pub fn joined<F: Field>(field: &F, rows: usize, blocks: &[Matrix<F>]) -> Matrix<F> {
    let widest = field.zeros(blocks.iter().map(Matrix::cols).max().unwrap_or(0));
    let zeros = |block: &Matrix<F>| &widest[..block.cols() * field.width()];
    let row = |i| {
        blocks.iter().map(move |block| if i < block.rows() { block.row(i) } else { zeros(block) })
    };
    let cols = blocks.iter().map(Matrix::cols).sum();
    Matrix::from_limbs(field, rows, cols, (0..rows).flat_map(row).end_to_end())
}

/// The sum of the ranks of a matrix's blocks. It panics where [`cut`] does.
pub fn sum_rank<F: Field>(matrix: &Matrix<F>, sizes: &[usize]) -> usize {
    let (field, columns) = (matrix.field(), matrix.transpose());
    let len = matrix.rows() * field.width();
    let rank = |block: Range<usize>| {
        let entries = &columns.limbs()[block.start * len..block.end * len];
        match block.len().min(matrix.rows()) {
            1 => usize::from(!field.is_zero(entries)),
            _ => Matrix::from_limbs(field, block.len(), matrix.rows(), entries.to_vec()).rank(),
        }
    };
    ranges(sizes).map(rank).sum()
}

/// The Singleton bound: the largest dimension of a code of this distance, among blocks of these shapes.
///
/// A block has as many *lines* as its shorter side, each as long as the other. No two codewords agree once
/// the `distance` − 1 longest lines are deleted (Byrne, Gluesing-Luerssen and Ravagnani).
pub fn singleton_bound(shapes: impl Iterator<Item = (usize, usize)>, distance: usize) -> usize {
    let mut lines: Vec<_> = shapes.map(|(rows, cols)| (rows.max(cols), rows.min(cols))).collect();
    lines.sort_unstable();
    let mut left =
        (lines.iter().map(|(_, count)| count).sum::<usize>() + 1).saturating_sub(distance);
    let entries = |(len, count): (usize, usize)| {
        let kept = count.min(left);
        left -= kept;
        len * kept
    };
    lines.into_iter().map(entries).sum()
}
