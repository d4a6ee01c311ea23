//! Matrix products modulo an odd prime below 2⁶⁴, as exact products of matrices of doubles.
//!
//! Each factor is evaluated at five [`Points`], or at three below 2⁴⁶. So a register of products
//! costs that many fused multiply-adds, and a sum is reduced once for every 128 terms.
#![allow(clippy::needless_range_loop)]

mod points;
mod tiles;
mod values;

pub(crate) use self::points::Points;
use self::points::ROOM;
use self::tiles::Tiles;
use self::values::{Evaluate, Layout, Values};
use super::{InstructionSet, Line, Scratch};
use crate::Shape;

/// The right factor is evaluated this many columns at a time, so that they stay in cache.
const BLOCK_COLS: usize = 128;
/// And the left factor this many rows at a time, so that those of one point stay in the nearest.
const BLOCK_ROWS: usize = 24;

/// The values of a whole right factor.
pub(crate) struct WordMatrix(Vec<Line>, Layout);

/// The right factor of a product.
#[derive(Clone, Copy)]
pub(crate) enum Right<'a> {
    Plain(&'a [u64]),
    Packed(&'a WordMatrix),
}

#[derive(Clone, Copy)]
pub(crate) struct WordProducts<'a> {
    pub level: InstructionSet,
    pub points: &'a Points,
}

impl WordProducts<'_> {
    /// Whether a product of this shape repays evaluating its factors.
    pub fn suit(shape: Shape) -> bool {
        shape.rows >= 3 && shape.cols >= 3
    }

    pub fn right_factor(self, rows: usize, cols: usize, matrix: &[u64]) -> WordMatrix {
        let layout = Layout::by_strips(rows, cols);
        let mut lines = vec![Line::default(); self.points.count * layout.plane];
        self.evaluate(&mut lines, layout, matrix, cols);
        WordMatrix(lines, layout)
    }

    /// `out += left·right`.
    pub fn add_product(self, out: &mut [u64], shape: Shape, left: &[u64], right: Right<'_>) {
        if shape.is_empty() {
            return;
        }
        let Shape { rows, inner, cols } = shape;
        let most = Shape::new(rows.min(BLOCK_ROWS), inner.min(ROOM), cols.min(BLOCK_COLS));
        let left_len = self.points.count * Layout::by_rows(most.rows, most.inner).plane;
        let right_len = self.points.count * Layout::by_strips(most.inner, most.cols).plane;
        let sums_len = self.points.count * Layout::by_strips(most.rows, most.cols).plane;
        let mut scratch = Scratch::take(left_len + right_len + sums_len);
        let (left_lines, rest) = scratch.0.split_at_mut(left_len);
        let (right_lines, sums) = rest.split_at_mut(right_len);

        for (col, width) in blocks(cols, BLOCK_COLS) {
            for (term, terms) in blocks(inner, ROOM) {
                let right = match right {
                    Right::Packed(WordMatrix(lines, layout)) => {
                        Values { lines, layout: *layout }.starting_at(term, col)
                    }
                    Right::Plain(matrix) => {
                        let layout = Layout::by_strips(terms, width);
                        self.evaluate(right_lines, layout, &matrix[term * cols + col..], cols)
                    }
                };
                for (row, rows) in blocks(rows, BLOCK_ROWS) {
                    let layout = Layout::by_rows(rows, terms);
                    let left =
                        self.evaluate(left_lines, layout, &left[row * inner + term..], inner);
                    self.level.run(Tiles {
                        points: self.points,
                        out: &mut out[row * cols + col..],
                        row_len: cols,
                        shape: Shape::new(rows, terms, width),
                        left,
                        right,
                        sums,
                    });
                }
            }
        }
    }

    /// The values of the block at the start of `matrix`, whose rows are `row_len` apart.
    fn evaluate<'a>(
        self,
        lines: &'a mut [Line],
        layout: Layout,
        matrix: &[u64],
        row_len: usize,
    ) -> Values<'a> {
        self.level.run(Evaluate { points: self.points, out: lines, layout, matrix, row_len });
        Values { lines, layout }
    }
}

/// The start and the length of each block.
fn blocks(len: usize, most: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..len.div_ceil(most)).map(move |i| (i * most, most.min(len - i * most)))
}
