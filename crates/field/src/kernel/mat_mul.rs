//! The matrix product modulo a prime below 2³²: both factors packed, the result built in
//! register tiles. It costs one multiply instruction per `16·GROUP` products, and one
//! reduction per 16 entries and `TILE_STEPS` steps.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::{LANES, Lanes, Line, ModularKernel, Scheme, Scratch};
use crate::Shape;

/// The left factor is packed this many lanes at a time, so that it stays in cache.
const LEFT_BLOCK_LANES: usize = 1 << 14;
/// A tile takes this many steps at a time, so that its part of the right factor stays in cache.
const TILE_STEPS: usize = 256;

/// Packs the right factor as strips of 16 columns, each strip contiguous.
#[inline(always)]
fn pack_right<S: Lanes, M: Scheme>(
    simd: S,
    scheme: M,
    matrix: &[u32],
    cols: usize,
    depth: usize,
    out: &mut [Line],
) {
    for (step, rows) in matrix.chunks(M::GROUP * cols).enumerate() {
        for strip in 0..cols.div_ceil(LANES) {
            let mut group = [u32x16::splat(simd, 0); 4];
            for (i, lanes) in group.iter_mut().enumerate().take(M::GROUP) {
                if let Some(row) = rows.get(i * cols + strip * LANES..(i + 1) * cols) {
                    *lanes = simd.load(row);
                }
            }
            scheme.pack_right(group).store_array(&mut out[strip * depth + step].0);
        }
    }
}

/// Packs a `rows × cols` right factor for later products.
pub(crate) struct PackRight<'a> {
    pub matrix: &'a [u32],
    pub rows: usize,
    pub cols: usize,
    pub out: &'a mut Vec<Line>,
}

impl ModularKernel for PackRight<'_> {
    #[inline(always)]
    fn run<S: Lanes, M: Scheme>(self, simd: S, scheme: M) {
        let depth = self.rows.div_ceil(M::GROUP);
        self.out.resize(depth * self.cols.div_ceil(LANES), Line::default());
        if !self.out.is_empty() {
            pack_right(simd, scheme, self.matrix, self.cols, depth, self.out);
        }
    }
}

/// The right factor of a product.
#[derive(Clone, Copy)]
pub(crate) enum Right<'a> {
    Plain(&'a [u32]),
    Packed(&'a [Line]),
}

/// `out += left·right`, or `out = left·right`, for a shape that is not empty.
pub(crate) struct MatMul<'a> {
    pub out: &'a mut [u32],
    pub shape: Shape,
    pub left: &'a [u32],
    pub right: Right<'a>,
    pub accumulate: bool,
}

impl ModularKernel for MatMul<'_> {
    #[inline(always)]
    fn run<S: Lanes, M: Scheme>(self, simd: S, scheme: M) {
        let Shape { rows, inner, cols } = self.shape;
        let depth = inner.div_ceil(M::GROUP);
        let block_rows =
            if rows <= 32 { rows } else { (LEFT_BLOCK_LANES / depth).clamp(32, 128) / 8 * 8 };
        let left_lines = (block_rows * depth).div_ceil(LANES) + 1;
        let right_lines = match self.right {
            Right::Plain(_) => depth * cols.div_ceil(LANES),
            Right::Packed(_) => 0,
        };
        let mut scratch = Scratch::take(left_lines + right_lines);
        let (left, spare) = scratch.0.split_at_mut(left_lines);
        let left: &mut [u32] = bytemuck::cast_slice_mut(left);
        let right = match self.right {
            Right::Packed(lines) => lines,
            Right::Plain(matrix) => {
                pack_right(simd, scheme, matrix, cols, depth, spare);
                spare
            }
        };
        for first in (0..rows).step_by(block_rows) {
            crate::interrupt::checkpoint();
            let rows = block_rows.min(rows - first);
            scheme.pack_rows(simd, &self.left[first * inner..][..rows * inner], inner, left);
            let out = &mut self.out[first * cols..][..rows * cols];
            let mut block = Block {
                simd,
                scheme,
                out,
                left,
                right,
                rows,
                cols,
                depth,
                accumulate: self.accumulate,
            };
            block.multiply();
        }
    }
}

/// Some rows of the product, with both factors packed.
struct Block<'a, S, M> {
    simd: S,
    scheme: M,
    out: &'a mut [u32],
    left: &'a [u32],
    right: &'a [Line],
    rows: usize,
    cols: usize,
    depth: usize,
    accumulate: bool,
}

impl<S: Lanes, M: Scheme> Block<'_, S, M> {
    /// Covers the block with the largest tiles whose sums fit in the registers.
    #[inline(always)]
    fn multiply(&mut self) {
        let strips = self.cols.div_ceil(LANES);
        let mut strip = 0;
        while strip < strips {
            // The conditions are constants, so only the tiles in use are compiled.
            strip += if const { S::REGISTERS < 2 * M::VECTORS } {
                self.strips::<1, 1>(strip)
            } else if const { S::REGISTERS < 4 * M::VECTORS } {
                self.strips::<2, 1>(strip)
            } else if const { S::REGISTERS == 8 * M::VECTORS } && strips - strip >= 2 {
                self.strips::<4, 2>(strip)
            } else if const { S::REGISTERS < 16 * M::VECTORS } {
                self.strips::<4, 1>(strip)
            } else {
                match strips - strip {
                    4.. => self.strips::<4, 4>(strip),
                    2.. => self.strips::<4, 2>(strip),
                    _ => self.strips::<8, 1>(strip),
                }
            };
        }
    }

    /// Kept out of line. In one function with the packing, and with cargo's default of many units
    /// for a crate, the compiler leaves the sums in memory and the product takes twice as long.
    #[inline(never)]
    fn strips<const ROWS: usize, const STRIPS: usize>(&mut self, strip: usize) -> usize {
        Simd::vectorize(
            self.simd,
            #[inline(always)]
            || self.tiles::<ROWS, STRIPS>(strip),
        );
        STRIPS
    }

    #[inline(always)]
    fn tiles<const ROWS: usize, const STRIPS: usize>(&mut self, strip: usize) {
        for start in (0..self.depth).step_by(TILE_STEPS) {
            let whole = self.rows / ROWS * ROWS;
            for row in (0..whole).step_by(ROWS) {
                self.tile::<ROWS, STRIPS>(row, strip, start);
            }
            if const { ROWS > 1 } {
                for row in whole..self.rows {
                    self.tile::<1, STRIPS>(row, strip, start);
                }
            }
        }
    }

    #[inline(always)]
    #[allow(clippy::needless_range_loop)]
    fn tile<const ROWS: usize, const STRIPS: usize>(
        &mut self,
        row: usize,
        strip: usize,
        start: usize,
    ) {
        let (simd, cols) = (self.simd, self.cols);
        let steps = TILE_STEPS.min(self.depth - start);
        let mut left: [&[u32]; ROWS] = [&[]; ROWS];
        let mut right: [&[Line]; STRIPS] = [&[]; STRIPS];
        for i in 0..ROWS {
            left[i] = &self.left[(row + i) * self.depth + start..][..steps];
        }
        for j in 0..STRIPS {
            right[j] = &self.right[(strip + j) * self.depth + start..][..steps];
        }
        let first = row * cols + strip * LANES;
        let whole = (strip + STRIPS) * LANES <= cols;
        let last_len = if whole { LANES } else { cols % LANES };

        let mut sums = [[self.scheme.start(u32x16::splat(simd, 0)); STRIPS]; ROWS];
        if self.accumulate || start > 0 {
            for i in 0..ROWS {
                let out = &self.out[first + i * cols..][..(STRIPS - 1) * LANES + last_len];
                for j in 0..STRIPS {
                    sums[i][j] = self.scheme.start(simd.load(&out[j * LANES..]));
                }
            }
        }
        // Each run is a loop of its own: a check at every step pushes the sums out to memory.
        let mut done = 0;
        loop {
            let is_one_run = const { M::SHORTEST_RUN >= TILE_STEPS };
            let end = if is_one_run { steps } else { steps.min(done + self.scheme.run()) };
            for step in done..end {
                for j in 0..STRIPS {
                    let lanes = u32x16::load_array_ref(simd, &right[j][step].0);
                    for i in 0..ROWS {
                        sums[i][j] = M::step(sums[i][j], left[i][step], lanes);
                    }
                }
            }
            if end == steps {
                break;
            }
            done = end;
            for i in 0..ROWS {
                for j in 0..STRIPS {
                    sums[i][j] = self.scheme.relax(sums[i][j]);
                }
            }
        }
        for i in 0..ROWS {
            let out = &mut self.out[first + i * cols..][..(STRIPS - 1) * LANES + last_len];
            for j in 0..STRIPS {
                simd.store(self.scheme.finish(sums[i][j]), &mut out[j * LANES..]);
            }
        }
    }
}
