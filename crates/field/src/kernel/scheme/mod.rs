//! How residues below 2³² are packed, multiplied and summed.
//!
//! The smaller the prime, the more products fit in one instruction, and the more steps a sum can
//! take before it must be made small again.

mod narrow;
mod twins;
mod wide;

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::{LANES, Lanes, Modulus};
pub(super) use narrow::{Halves, Pairs, Quarters, Tiny};
pub(super) use twins::Twins;
pub(super) use wide::Wide;

/// The arithmetic of residues of one size.
pub(crate) trait Scheme: Packing {
    fn modulus(&self) -> &Modulus;
    /// `c + a·b`, reduced, for plain residues.
    fn mul_add<S: Lanes>(&self, a: u32x16<S>, b: u32x16<S>, c: u32x16<S>) -> u32x16<S>;
    /// Adds residues to a total of at most 2¹⁶ of them, which `settle` then reduces.
    fn tally<S: Lanes>(&self, total: u32x16<S>, value: u32x16<S>) -> u32x16<S>;
    fn settle<S: Lanes>(&self, total: u32x16<S>) -> u32x16<S>;
}

/// A way to multiply and accumulate residues.
pub(crate) trait Packing: Copy {
    /// How many residues share a packed lane.
    const GROUP: usize;
    /// How many vectors a sum takes.
    const VECTORS: usize;
    /// The least [`run`](Self::run) of any prime.
    const SHORTEST_RUN: usize;
    /// Sixteen unreduced sums.
    type Sum<S: Lanes>: Copy;

    /// How many steps a sum can take after `start` or `relax`.
    fn run(&self) -> usize;
    /// Packs sixteen residues of a row of the left factor into the first `16/GROUP` lanes of `out`.
    fn pack_left<S: Lanes>(&self, residues: u32x16<S>, out: &mut [u32]);
    /// Packs the first `GROUP` of four consecutive rows of the right factor.
    fn pack_right<S: Lanes>(&self, rows: [u32x16<S>; 4]) -> u32x16<S>;
    /// A sum that starts at the given residues.
    fn start<S: Lanes>(&self, value: u32x16<S>) -> Self::Sum<S>;
    /// Adds one packed lane of the left factor times sixteen of the right.
    fn step<S: Lanes>(sum: Self::Sum<S>, left: u32, right: u32x16<S>) -> Self::Sum<S>;
    /// A congruent sum with room for a whole run.
    fn relax<S: Lanes>(&self, sum: Self::Sum<S>) -> Self::Sum<S>;
    fn finish<S: Lanes>(&self, sum: Self::Sum<S>) -> u32x16<S>;

    /// Takes `steps` from the `room` that the sums have left, and relaxes them first if it is short.
    #[inline(always)]
    fn reserve<S: Lanes>(&self, steps: usize, room: &mut usize, sums: &mut [Self::Sum<S>]) {
        if *room < steps {
            for sum in sums {
                *sum = self.relax(*sum);
            }
            *room = self.run();
        }
        *room -= steps;
    }

    /// Reserves a whole loop's steps, if every prime has room for the `most` that it can take. A
    /// check inside a loop may push the sums out to memory.
    #[inline(always)]
    fn reserve_for_loop<S: Lanes>(
        &self,
        most: usize,
        steps: usize,
        room: &mut usize,
        sums: &mut [Self::Sum<S>],
    ) {
        if most <= Self::SHORTEST_RUN {
            self.reserve(steps, room, sums);
        }
    }

    /// Reserves one round's steps, unless [`reserve_for_loop`](Self::reserve_for_loop) has.
    #[inline(always)]
    fn reserve_in_loop<S: Lanes>(
        &self,
        most: usize,
        steps: usize,
        room: &mut usize,
        sums: &mut [Self::Sum<S>],
    ) {
        if most > Self::SHORTEST_RUN {
            self.reserve(steps, room, sums);
        }
    }

    /// Packs sixteen coefficients of a polynomial on the right, given the sixteen below them.
    /// Lane j holds the coefficients j, j − 1, …, j − GROUP + 1.
    #[inline(always)]
    fn pack_band<S: Lanes>(&self, below: u32x16<S>, line: u32x16<S>) -> u32x16<S> {
        self.pack_right([
            line,
            below.slide::<15>(line),
            below.slide::<14>(line),
            below.slide::<13>(line),
        ])
    }

    /// Packs rows of `len` residues into rows of `len.div_ceil(GROUP)` lanes.
    /// It overwrites up to a line of `out` past their end.
    #[inline(always)]
    fn pack_rows<S: Lanes>(&self, simd: S, rows: &[u32], len: usize, out: &mut [u32]) {
        // Rows that fill their last lane are packed as one.
        let len = if len.is_multiple_of(Self::GROUP) { rows.len() } else { len };
        for (i, row) in rows.chunks(len).enumerate() {
            let (lines, rest) = row.as_chunks::<LANES>();
            let out = &mut out[i * len.div_ceil(Self::GROUP)..];
            let (whole, last) = out.split_at_mut(lines.len() * LANES / Self::GROUP);
            for (line, out) in lines.iter().zip(whole.chunks_exact_mut(LANES / Self::GROUP)) {
                self.pack_left(simd.load(line), out);
            }
            if !rest.is_empty() {
                self.pack_left(simd.load_clipped(rest, 0), last);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use num_prime::nt_funcs::is_prime64;

    use super::*;

    /// The kernels size their tiles by this promise. Runs are shortest just below a power of two.
    #[test]
    fn no_prime_has_a_run_below_the_shortest() {
        let moduli =
            |range: std::ops::Range<u32>| range.filter(|&p| is_prime64(p.into())).map(Modulus::new);
        for modulus in moduli(Halves::PRIMES_BELOW..Pairs::PRIMES_BELOW) {
            assert!(Pairs::new(&modulus).run() >= Pairs::SHORTEST_RUN, "{modulus:?}");
        }
        for modulus in moduli(3..8) {
            assert!(Twins::new(&modulus).unwrap().run() >= Twins::SHORTEST_RUN, "{modulus:?}");
        }
        for modulus in moduli(u32::MAX - 9999..u32::MAX) {
            assert!(Wide(modulus).run() >= Wide::SHORTEST_RUN, "{modulus:?}");
        }
    }
}
