//! Products of matrices of short polynomials modulo a prime below 2³².
//!
//! Each polynomial on the right is packed once into a zero-padded band, so that every row of
//! its Toeplitz matrix is one unaligned load. A product of two polynomials of n coefficients
//! costs about n·(n + 16)/(16·GROUP) multiply instructions, and each inner product is reduced once.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::scheme::Packing;
use super::{LANES, Lanes, Line, ModularKernel, Scheme, Scratch};
use crate::Shape;

/// See [`tuning::convolve`](crate::tuning::convolve). The shape is not empty.
pub(crate) struct Convolve<'a> {
    pub low: &'a mut [u32],
    pub high: &'a mut [u32],
    pub shape: Shape,
    pub n: usize,
    pub left: &'a [u32],
    pub right: &'a [u32],
}

impl ModularKernel for Convolve<'_> {
    #[inline(always)]
    fn run<S: Lanes, M: Scheme>(self, simd: S, scheme: M) {
        let Self { low, high, shape, n, .. } = self;
        let depth = n.div_ceil(M::GROUP);
        let band_lines = (n + M::GROUP - 1).div_ceil(LANES) + 1;
        let left_lines = (shape.rows * shape.inner * depth).div_ceil(LANES) + 1;
        // Neighbouring bands share their padding, and one more line ends the last.
        let right_lines = shape.inner * band_lines + 1;
        let mut scratch = Scratch::take(left_lines + right_lines);
        let (left, bands) = scratch.0.split_at_mut(left_lines);
        let left: &mut [u32] = bytemuck::cast_slice_mut(left);
        scheme.pack_rows(simd, self.left, n, left);
        bands[right_lines - 1] = Line::default();

        for col in 0..shape.cols {
            for k in 0..shape.inner {
                let polynomial = &self.right[(k * shape.cols + col) * n..][..n];
                pack_band(simd, scheme, polynomial, &mut bands[k * band_lines..][..band_lines]);
            }
            let bands = bytemuck::cast_slice(bands);
            let column =
                Column { simd, scheme, left, bands, shape, n, depth, band_len: band_lines * LANES };
            let mut tiled = 0;
            if const { S::REGISTERS >= 4 * M::VECTORS } {
                while tiled + 4 <= shape.rows {
                    column.entries::<4>(tiled, col, low, high);
                    tiled += 4;
                }
            }
            for row in tiled..shape.rows {
                column.entries::<1>(row, col, low, high);
            }
        }
    }
}

/// A line of zeros, and then the polynomial.
#[inline(always)]
pub(super) fn pack_band<S: Lanes, M: Packing>(
    simd: S,
    scheme: M,
    polynomial: &[u32],
    band: &mut [Line],
) {
    band[0] = Line::default();
    let mut previous = u32x16::splat(simd, 0);
    for (index, line) in band[1..].iter_mut().enumerate() {
        let current = simd.load(polynomial.get(index * LANES..).unwrap_or_default());
        scheme.pack_band(previous, current).store_array(&mut line.0);
        previous = current;
    }
}

/// The packed left factor, and the bands of one column of the right factor.
struct Column<'a, S, M> {
    simd: S,
    scheme: M,
    left: &'a [u32],
    bands: &'a [u32],
    shape: Shape,
    n: usize,
    depth: usize,
    band_len: usize,
}

impl<S: Lanes, M: Scheme> Column<'_, S, M> {
    #[inline(always)]
    fn entries<const ROWS: usize>(
        &self,
        row: usize,
        col: usize,
        low: &mut [u32],
        high: &mut [u32],
    ) {
        let (simd, n) = (self.simd, self.n);
        for power in (0..n).step_by(LANES) {
            let len = LANES.min(n - power);
            let place = |i: usize| ((row + i) * self.shape.cols + col) * n + power;
            let mut start = [u32x16::splat(simd, 0); ROWS];
            let above = self.coefficients(row, n + power, start);
            for (i, start) in start.iter_mut().enumerate() {
                *start = simd.load(&low[place(i)..][..len]);
            }
            let below = self.coefficients(row, power, start);
            for i in 0..ROWS {
                simd.store(below[i], &mut low[place(i)..][..len]);
                simd.store(above[i], &mut high[place(i)..][..len]);
            }
        }
    }

    /// `start` plus the 16 coefficients from `power` on, for each of `ROWS` rows.
    #[inline(always)]
    #[allow(clippy::needless_range_loop)]
    fn coefficients<const ROWS: usize>(
        &self,
        row: usize,
        power: usize,
        start: [u32x16<S>; ROWS],
    ) -> [u32x16<S>; ROWS] {
        // Outside these steps the window lies wholly in the padding.
        let first = (power + 1).saturating_sub(self.n) / M::GROUP;
        let steps = self.depth.min((power + LANES - 1) / M::GROUP + 1) - first;
        let (scheme, mut values) = (self.scheme, start);
        if steps == 0 {
            return values;
        }
        let (mut sums, mut room) = ([scheme.start(values[0]); ROWS], scheme.run());
        for i in 1..ROWS {
            sums[i] = scheme.start(values[i]);
        }
        for k in 0..self.shape.inner {
            let mut left: [&[u32]; ROWS] = [&[]; ROWS];
            for i in 0..ROWS {
                left[i] =
                    &self.left[((row + i) * self.shape.inner + k) * self.depth + first..][..steps];
            }
            let last_window = k * self.band_len + LANES + power - (first + steps - 1) * M::GROUP;
            let band = &self.bands[last_window..][..(steps - 1) * M::GROUP + LANES];
            for step in 0..steps {
                scheme.reserve(1, &mut room, &mut sums);
                let window =
                    u32x16::from_slice(self.simd, &band[(steps - 1 - step) * M::GROUP..][..LANES]);
                for i in 0..ROWS {
                    sums[i] = M::step(sums[i], left[i][step], window);
                }
            }
        }
        for i in 0..ROWS {
            values[i] = scheme.finish(sums[i]);
        }
        values
    }
}
