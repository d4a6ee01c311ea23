//! Products of matrices of long polynomials modulo a prime below 2³².
//!
//! The right factor is packed in bands, as for short polynomials. Here several sums share each window
//! of a band, even when the left factor has one row. Moving 16 coefficients along the left
//! polynomial moves the result by 16, so one row gives as many sums as there are registers.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::convolve::{Convolve, pack_band};
use super::scheme::{Packing, Twins};
use super::{LANES, Lanes, Line, ModularKernel, Modulus, Scheme, Scratch};
use crate::Shape;

/// The most sums that share a window.
const MOST_SUMS: usize = 8;

pub(crate) struct LongConvolve<'a>(pub Convolve<'a>);

impl ModularKernel for LongConvolve<'_> {
    #[inline(always)]
    fn run<S: Lanes, M: Scheme>(self, simd: S, scheme: M) {
        let modulus = scheme.modulus();
        if self.repays_twins()
            && let Some(twins) = Twins::new(modulus)
        {
            return self.on_twins(simd, twins, modulus);
        }
        let Convolve { low, high, shape, n, left, right } = self.0;
        Factors { shape, n, left, right }.multiply(
            simd,
            scheme,
            #[inline(always)]
            |entry, product| {
                for (i, low) in low[entry * n..][..n].chunks_mut(LANES).enumerate() {
                    simd.store(modulus.add(simd.load(low), simd.load(&product[i * LANES..])), low);
                }
                high[entry * n..][..n].copy_from_slice(&product[n..2 * n]);
            },
        );
    }
}

impl LongConvolve<'_> {
    /// Joining and separating [`Twins`] weighs less when each entry is a sum of several products.
    #[inline(always)]
    fn repays_twins(&self) -> bool {
        self.0.n >= if self.0.shape.inner < 4 { 384 } else { 192 }
    }

    /// Kept out of line, so that it is not compiled again for each scheme.
    #[inline(never)]
    fn on_twins<S: Lanes>(self, simd: S, twins: Twins, modulus: &Modulus) {
        let Convolve { low, high, shape, n, left, right } = self.0;
        let half = n.div_ceil(2);
        Simd::vectorize(
            simd,
            #[inline(always)]
            || {
                let (left, right) = (&twins.join(simd, left, n), &twins.join(simd, right, n));
                let mut whole = vec![0; 4 * half + LANES];
                Factors { shape, n: half, left, right }.multiply(
                    simd,
                    twins,
                    #[inline(always)]
                    |entry, product| {
                        Twins::separate(&mut whole, &product[..2 * half]);
                        let (low, high) = (&mut low[entry * n..][..n], &mut high[entry * n..][..n]);
                        for i in (0..n).step_by(LANES) {
                            let sum = simd.load(&low[i..]) + simd.load(&whole[i..]);
                            simd.store(modulus.reduce_small(sum), &mut low[i..]);
                            let above = simd.load(&whole[n + i..]);
                            simd.store(modulus.reduce_small(above), &mut high[i..]);
                        }
                    },
                );
            },
        );
    }
}

/// Two matrices of polynomials of `n` coefficients.
struct Factors<'a> {
    shape: Shape,
    n: usize,
    left: &'a [u32],
    right: &'a [u32],
}

impl Factors<'_> {
    /// Gives `deliver` the index of each entry of the product, and at least 2n coefficients.
    #[inline(always)]
    fn multiply<S: Lanes, M: Packing>(
        self,
        simd: S,
        scheme: M,
        deliver: impl FnMut(usize, &[u32]),
    ) {
        // The conditions are constants, so only the tile in use is compiled.
        if const { S::REGISTERS >= MOST_SUMS * M::VECTORS } {
            self.in_tiles::<S, M, MOST_SUMS>(simd, scheme, deliver);
        } else if const { S::REGISTERS >= 4 * M::VECTORS } {
            self.in_tiles::<S, M, 4>(simd, scheme, deliver);
        } else {
            self.in_tiles::<S, M, 2>(simd, scheme, deliver);
        }
    }

    #[inline(always)]
    fn in_tiles<S: Lanes, M: Packing, const SUMS: usize>(
        self,
        simd: S,
        scheme: M,
        mut deliver: impl FnMut(usize, &[u32]),
    ) {
        let Self { shape, n, left, right } = self;
        let depth = n.div_ceil(M::GROUP);
        let padding = (SUMS - 1) * LANES / M::GROUP;
        let band_lines = (n + M::GROUP - 1).div_ceil(LANES) + 1;
        let left_lines =
            (shape.rows * shape.inner * (depth + padding) + padding).div_ceil(LANES) + 1;
        let right_lines = shape.inner * band_lines + 1;
        let product_lines = (2 * n).div_ceil(LANES).next_multiple_of(SUMS);
        let mut scratch = Scratch::take(left_lines + right_lines + SUMS * product_lines);
        let (packed, rest) = scratch.0.split_at_mut(left_lines);
        let (bands, products) = rest.split_at_mut(right_lines);
        bands[right_lines - 1] = Line::default();

        let packed: &mut [u32] = bytemuck::cast_slice_mut(packed);
        packed[..padding].fill(0);
        for (i, polynomial) in left.chunks_exact(n).enumerate() {
            let out = &mut packed[padding + i * (depth + padding)..];
            scheme.pack_rows(simd, polynomial, n, out);
            out[depth..][..padding].fill(0);
        }

        let row_len = shape.inner * (depth + padding);
        for col in 0..shape.cols {
            for k in 0..shape.inner {
                let polynomial = &right[(k * shape.cols + col) * n..][..n];
                pack_band(simd, scheme, polynomial, &mut bands[k * band_lines..][..band_lines]);
            }
            let mut row = 0;
            while row < shape.rows {
                crate::interrupt::checkpoint();
                let is_by_rows = row + SUMS <= shape.rows;
                let tile = Tile {
                    simd,
                    scheme,
                    left: &packed[row * row_len..],
                    bands: bytemuck::cast_slice(bands),
                    n,
                    inner: shape.inner,
                    padding,
                    band_len: band_lines * LANES,
                    spacing: if is_by_rows { row_len } else { LANES / M::GROUP },
                    reach: if is_by_rows { 0 } else { padding },
                };
                let (rows, lines_at_once, line_spacing) =
                    if is_by_rows { (SUMS, 1, product_lines) } else { (1, SUMS, 1) };
                for line in (0..(2 * n).div_ceil(LANES)).step_by(lines_at_once) {
                    for (i, sum) in tile.sums::<SUMS>(line * LANES).into_iter().enumerate() {
                        sum.store_array(&mut products[line + i * line_spacing].0);
                    }
                }
                for product in products.chunks_exact(product_lines).take(rows) {
                    deliver(row * shape.cols + col, bytemuck::cast_slice(product));
                    row += 1;
                }
            }
        }
    }
}

/// Some sums of 16 coefficients: the same ones of several rows, or neighbouring ones of one row.
struct Tile<'a, S, M> {
    simd: S,
    scheme: M,
    /// The packed polynomials from the first row on, with `padding` zero lanes around each.
    left: &'a [u32],
    bands: &'a [u32],
    n: usize,
    inner: usize,
    padding: usize,
    band_len: usize,
    /// The lanes of `left` from one sum's factor to the next one's.
    spacing: usize,
    /// How many steps before its polynomial the first sum starts, so that the last misses nothing.
    reach: usize,
}

impl<S: Lanes, M: Packing> Tile<'_, S, M> {
    /// The first sum is the coefficients from `power` on.
    #[inline(always)]
    #[allow(clippy::needless_range_loop)]
    fn sums<const SUMS: usize>(&self, power: usize) -> [u32x16<S>; SUMS] {
        let Self { simd, scheme, n, padding, reach, .. } = *self;
        let depth = n.div_ceil(M::GROUP);
        // Outside these steps the window lies wholly in the padding.
        let top = power + reach * M::GROUP;
        let first = (top + 1).saturating_sub(n) / M::GROUP;
        let end = reach + depth.min((power + LANES - 1) / M::GROUP + 1);
        let mut values = [u32x16::splat(simd, 0); SUMS];
        let mut sums = [scheme.start(values[0]); SUMS];
        let mut room = scheme.run();
        for k in 0..self.inner {
            // Each run is a loop of its own: a check at every step pushes the sums out to memory.
            let mut start = first;
            while start < end {
                let steps = scheme.run().min(end - start);
                scheme.reserve(steps, &mut room, &mut sums);
                let place = k * (depth + padding) + padding - reach + start;
                let mut left: [&[u32]; SUMS] = [&[]; SUMS];
                for i in 0..SUMS {
                    left[i] = &self.left[place + i * self.spacing..][..steps];
                }
                start += steps;
                let last_window = k * self.band_len + LANES + top - (start - 1) * M::GROUP;
                let band = &self.bands[last_window..][..(steps - 1) * M::GROUP + LANES];
                for step in 0..steps {
                    let window = &band[(steps - 1 - step) * M::GROUP..][..LANES];
                    let window = u32x16::from_slice(simd, window);
                    for i in 0..SUMS {
                        sums[i] = M::step(sums[i], left[i][step], window);
                    }
                }
            }
        }
        for i in 0..SUMS {
            values[i] = scheme.finish(sums[i]);
        }
        values
    }
}
