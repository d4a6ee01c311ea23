//! The scheme for any odd prime below 2³²: 8 products an instruction, into signed 64-bit lanes.
//!
//! Residues lie between −p/2 and p/2, so a sum takes at least 2 steps, and 8 below 2³¹. The right
//! factor and the sums are scaled by 2³², which one Montgomery reduction takes out at the end.

use fearless_simd::prelude::*;
use fearless_simd::{u32x16, u64x8};

use super::{LANES, Lanes, Modulus, Packing, Scheme};

#[derive(Clone, Copy)]
pub(crate) struct Wide(pub Modulus);

impl Wide {
    /// The signed low half of each lane times 2³², as a sum of at most 2³⁰·p in size.
    #[inline(always)]
    fn weighted<S: Lanes>(&self, x: u64x8<S>) -> u64x8<S> {
        x.simd.mul_signed(x, u32x16::splat(x.simd, self.0.half_weight as u32).bitcast())
    }

    #[inline(always)]
    fn fold<S: Lanes>(&self, sum: u64x8<S>) -> u64x8<S> {
        self.weighted(sum >> 32) + (sum & 0xffff_ffff)
    }
}

impl Packing for Wide {
    const GROUP: usize = 1;
    const VECTORS: usize = 2;
    const SHORTEST_RUN: usize = 2;
    /// The even lanes and the odd lanes.
    type Sum<S: Lanes> = [u64x8<S>; 2];

    #[inline(always)]
    fn run(&self) -> usize {
        self.0.signed_run as usize
    }

    #[inline(always)]
    fn pack_left<S: Lanes>(&self, residues: u32x16<S>, out: &mut [u32]) {
        self.0.centred(residues).store_slice(&mut out[..LANES]);
    }

    #[inline(always)]
    fn pack_right<S: Lanes>(&self, [b, ..]: [u32x16<S>; 4]) -> u32x16<S> {
        self.0.centred(self.0.times_radix(b))
    }

    #[inline(always)]
    fn start<S: Lanes>(&self, value: u32x16<S>) -> Self::Sum<S> {
        let value: u64x8<S> = self.0.centred(value).bitcast();
        [self.weighted(value), self.weighted(value >> 32)]
    }

    #[inline(always)]
    fn step<S: Lanes>([even, odd]: Self::Sum<S>, left: u32, right: u32x16<S>) -> Self::Sum<S> {
        let simd = right.simd;
        let (left, right): (u64x8<S>, u64x8<S>) =
            (u32x16::splat(simd, left).bitcast(), right.bitcast());
        [even + simd.mul_signed(left, right), odd + simd.mul_signed(left, right >> 32)]
    }

    #[inline(always)]
    fn relax<S: Lanes>(&self, [even, odd]: Self::Sum<S>) -> Self::Sum<S> {
        [self.fold(even), self.fold(odd)]
    }

    #[inline(always)]
    fn finish<S: Lanes>(&self, [even, odd]: Self::Sum<S>) -> u32x16<S> {
        let to_positive = u64::from(self.0.p) << 31;
        self.0.montgomery([self.fold(even) + to_positive, self.fold(odd) + to_positive])
    }
}

impl Scheme for Wide {
    #[inline(always)]
    fn modulus(&self) -> &Modulus {
        &self.0
    }

    #[inline(always)]
    fn mul_add<S: Lanes>(&self, a: u32x16<S>, b: u32x16<S>, c: u32x16<S>) -> u32x16<S> {
        // With `a` constant, as in a scaled add, its scaling leaves the loop.
        self.0.add(c, self.0.montgomery_product(self.0.times_radix(a), b))
    }

    #[inline(always)]
    fn tally<S: Lanes>(&self, total: u32x16<S>, value: u32x16<S>) -> u32x16<S> {
        self.0.add(total, value)
    }

    #[inline(always)]
    fn settle<S: Lanes>(&self, total: u32x16<S>) -> u32x16<S> {
        total
    }
}
