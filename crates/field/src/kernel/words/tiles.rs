//! The products of two blocks' values, in register tiles, and the residues that they stand for.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, u64x8};

use super::points::{FEWEST_POINTS, MOST_POINTS, Points, ROOM};
use super::values::{Layout, ROW_LINES, SIDE, Values, get, set};
use crate::Shape;
use crate::kernel::{Kernel, Lanes, Line};

/// Adds `left·right` to the block at the start of `out`, whose rows are `row_len` apart.
pub(super) struct Tiles<'a> {
    pub points: &'a Points,
    pub out: &'a mut [u64],
    pub row_len: usize,
    pub shape: Shape,
    pub left: Values<'a>,
    pub right: Values<'a>,
    /// Room for the values of the product.
    pub sums: &'a mut [Line],
}

impl Kernel for Tiles<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Lanes>(mut self, simd: S) {
        // The conditions are constants, so only the tiles in use are compiled.
        let mut row = 0;
        if const { S::REGISTERS >= 16 } {
            row = self.tiles::<S, 8, 2>(simd, row);
            row = self.tiles::<S, 4, 2>(simd, row);
        } else if const { S::REGISTERS >= 4 } {
            row = self.tiles::<S, 6, 1>(simd, row);
            row = self.tiles::<S, 4, 1>(simd, row);
        } else {
            row = self.tiles::<S, 2, 1>(simd, row);
        }
        self.lone_rows(simd, row);
        self.add_residues(simd);
    }
}

impl Tiles<'_> {
    #[inline(always)]
    fn sums_layout(&self) -> Layout {
        Layout::by_strips(self.shape.rows, self.shape.cols)
    }

    /// Does whole tiles from this row on, and returns the first row that is left.
    #[inline(always)]
    fn tiles<S: Lanes, const ROWS: usize, const STRIPS: usize>(
        &mut self,
        simd: S,
        first: usize,
    ) -> usize {
        let tiles = (self.shape.rows - first) / ROWS;
        let strips = self.shape.cols.div_ceil(SIDE);
        if tiles == 0 {
            return first;
        }
        for point in 0..self.points.count {
            for group in 0..strips.div_ceil(STRIPS) {
                for tile in 0..tiles {
                    let (row, strip) = (first + tile * ROWS, group * STRIPS);
                    if const { STRIPS == 2 } && strip + 1 == strips {
                        self.tile::<S, 1, ROWS, 1>(simd, point, row, strip);
                    } else {
                        self.tile::<S, 1, ROWS, STRIPS>(simd, point, row, strip);
                    }
                }
            }
        }
        first + tiles * ROWS
    }

    /// A lone row takes its points together, so that no sum waits for its last step.
    #[inline(always)]
    fn lone_rows<S: Lanes>(&mut self, simd: S, first: usize) {
        for strip in 0..self.shape.cols.div_ceil(SIDE) {
            for row in first..self.shape.rows {
                if self.points.count == MOST_POINTS {
                    self.tile::<S, MOST_POINTS, 1, 1>(simd, 0, row, strip);
                } else {
                    self.tile::<S, FEWEST_POINTS, 1, 1>(simd, 0, row, strip);
                }
            }
        }
    }

    #[inline(always)]
    fn tile<S: Lanes, const POINTS: usize, const ROWS: usize, const STRIPS: usize>(
        &mut self,
        simd: S,
        point: usize,
        row: usize,
        strip: usize,
    ) {
        // The bound is true already, but lets the compiler drop the checks on the rows.
        let terms = self.shape.inner.min(ROOM);
        let mut left: [[&[f64]; ROWS]; POINTS] = [[&[]; ROWS]; POINTS];
        let mut right: [[&[Line]; STRIPS]; POINTS] = [[&[]; STRIPS]; POINTS];
        for t in 0..POINTS {
            let rows = &self.left.at(point + t, row, 0)[..ROWS * ROW_LINES];
            for i in 0..ROWS {
                left[t][i] = &bytemuck::cast_slice(&rows[i * ROW_LINES..])[..terms];
            }
            for j in 0..STRIPS {
                right[t][j] = &self.right.at(point + t, 0, strip + j)[..terms];
            }
        }
        let mut sums = [[[f64x8::splat(simd, 0.0); STRIPS]; ROWS]; POINTS];
        for k in 0..terms {
            for t in 0..POINTS {
                for j in 0..STRIPS {
                    let lanes = get(simd, &right[t][j][k]);
                    for i in 0..ROWS {
                        sums[t][i][j] = lanes.mul_add(left[t][i][k], sums[t][i][j]);
                    }
                }
            }
        }
        let layout = self.sums_layout();
        for t in 0..POINTS {
            for i in 0..ROWS {
                for j in 0..STRIPS {
                    set(&mut self.sums[layout.place(point + t, row + i, strip + j)], sums[t][i][j]);
                }
            }
        }
    }

    #[inline(always)]
    fn add_residues<S: Lanes>(&mut self, simd: S) {
        let (points, modulus, layout) = (*self.points, self.points.modulus, self.sums_layout());
        for row in 0..self.shape.rows {
            let out = &mut self.out[row * self.row_len..][..self.shape.cols];
            for (strip, out) in out.chunks_mut(SIDE).enumerate() {
                let negated = points.negated_residues(
                    simd,
                    #[inline(always)]
                    |point| get(simd, &self.sums[layout.place(point, row, strip)]),
                );
                if let Some(out) = out.first_chunk_mut() {
                    modulus.sub_lanes(u64x8::load_array_ref(simd, out), negated).store_array(out);
                } else {
                    out.iter_mut()
                        .zip(negated.as_slice())
                        .for_each(|(x, &y)| *x = modulus.sub(*x, y));
                }
            }
        }
    }
}
