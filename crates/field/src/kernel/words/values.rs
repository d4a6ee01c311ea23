//! A factor's values: for each point, a matrix of doubles.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, u32x16};

use super::points::{MOST_POINTS, Points, ROOM};
use crate::kernel::{Kernel, Lanes, Line};

/// How many neighbours in a row share a line. Their columns are a *strip*.
pub(super) const SIDE: usize = 8;

/// The lines from one row of a left factor to the next. It is a constant so that a tile needs only
/// one address, and odd so that the rows do not compete for a place in the cache.
pub(super) const ROW_LINES: usize = ROOM / SIDE + 1;

/// Where the lines of a matrix lie. The matrices of the points follow one another.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    rows: usize,
    cols: usize,
    row_step: usize,
    strip_step: usize,
    /// The lines of one point.
    pub plane: usize,
}

impl Layout {
    /// Each row is in one piece, as a left factor is read. It has at most `ROOM` columns.
    pub fn by_rows(rows: usize, cols: usize) -> Self {
        Self { rows, cols, row_step: ROW_LINES, strip_step: 1, plane: rows * ROW_LINES }
    }

    /// Each strip is in one piece, as a right factor is read.
    pub fn by_strips(rows: usize, cols: usize) -> Self {
        Self { rows, cols, row_step: 1, strip_step: rows, plane: rows * cols.div_ceil(SIDE) }
    }

    #[inline(always)]
    pub fn place(self, point: usize, row: usize, strip: usize) -> usize {
        point * self.plane + row * self.row_step + strip * self.strip_step
    }
}

#[derive(Clone, Copy)]
pub(super) struct Values<'a> {
    pub lines: &'a [Line],
    pub layout: Layout,
}

impl<'a> Values<'a> {
    /// The part from this entry on, which starts a line.
    pub fn starting_at(self, row: usize, col: usize) -> Self {
        Self { lines: self.at(0, row, col / SIDE), ..self }
    }

    /// The lines from this one on.
    #[inline(always)]
    pub fn at(self, point: usize, row: usize, strip: usize) -> &'a [Line] {
        &self.lines[self.layout.place(point, row, strip)..]
    }
}

#[inline(always)]
pub(super) fn get<S: Lanes>(simd: S, line: &Line) -> f64x8<S> {
    u32x16::load_array_ref(simd, &line.0).bitcast()
}

#[inline(always)]
pub(super) fn set<S: Lanes>(line: &mut Line, value: f64x8<S>) {
    value.bitcast::<u32x16<S>>().store_array(&mut line.0);
}

/// Writes the values of the block at the start of `matrix`, whose rows are `row_len` apart.
pub(super) struct Evaluate<'a> {
    pub points: &'a Points,
    pub out: &'a mut [Line],
    pub layout: Layout,
    pub matrix: &'a [u64],
    pub row_len: usize,
}

impl Kernel for Evaluate<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Lanes>(self, simd: S) {
        let Self { points: &points, out, layout, matrix, row_len } = self;
        for row in 0..layout.rows {
            for strip in 0..layout.cols.div_ceil(SIDE) {
                // A whole line is quicker to load, and no result depends on what is past the block.
                let entries = bytemuck::cast_slice(&matrix[row * row_len + strip * SIDE..]);
                let values = points.evaluate(simd.load(entries).bitcast());
                for point in 0..MOST_POINTS {
                    if point < points.count {
                        set(&mut out[layout.place(point, row, strip)], values[point]);
                    }
                }
            }
        }
    }
}
