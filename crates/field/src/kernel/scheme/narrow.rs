//! The schemes for p below 2¹⁵, whose sums stay in 32-bit lanes.

use fearless_simd::prelude::*;
use fearless_simd::{i16x32, u32x16};

use super::{Lanes, Modulus, Packing, Scheme};

/// `GROUP` residues a lane. `SIGNED` ones lie between −p/2 and p/2, so that products are a quarter
/// the size. A `TINY` prime keeps a sum in each half of a lane, and adds the two only to reduce.
#[derive(Clone, Copy)]
pub(crate) struct Narrow<const GROUP: usize, const SIGNED: bool, const TINY: bool = false>(Modulus);

/// Packed like [`Quarters`], and twice as fast without VNNI.
pub(crate) type Tiny = Narrow<4, false, true>;
/// 64 products an instruction with VNNI.
pub(crate) type Quarters = Narrow<4, false>;
/// 32 products an instruction.
pub(crate) type Halves = Narrow<2, false>;
/// 32 products an instruction, and one more instruction to relax a sum after four or more.
pub(crate) type Pairs = Narrow<2, true>;

impl<const GROUP: usize, const SIGNED: bool, const TINY: bool> Narrow<GROUP, SIGNED, TINY> {
    pub const PRIMES_BELOW: u32 = match (GROUP, SIGNED) {
        _ if TINY => 12,
        (4, _) => 1 << 7,
        (_, false) => 1 << 11,
        (_, true) => 1 << 15,
    };

    #[inline(always)]
    pub fn new(modulus: &Modulus) -> Self {
        Self(*modulus)
    }

    /// `offset` plus a signed sum with its high half folded into its low half: at most 2¹⁴·p + 2¹⁶ in size.
    #[inline(always)]
    fn fold<S: Lanes>(&self, sum: u32x16<S>, offset: u32) -> u32x16<S> {
        let (simd, weights) = (sum.simd, (self.0.half_weight as u32) << 16 | 1);
        // The instruction reads the low half as signed, so 2¹⁵ is taken out of it and added back.
        let offset = u32x16::splat(simd, offset + 0x8000);
        simd.dot_halves(offset, sum ^ 0x8000, u32x16::splat(simd, weights))
    }
}

impl<const GROUP: usize, const SIGNED: bool, const TINY: bool> Packing
    for Narrow<GROUP, SIGNED, TINY>
{
    const GROUP: usize = GROUP;
    const VECTORS: usize = 1;
    const SHORTEST_RUN: usize = if SIGNED { 4 } else { 256 };
    type Sum<S: Lanes> = u32x16<S>;

    #[inline(always)]
    fn run(&self) -> usize {
        if SIGNED { self.0.signed_run as usize } else { Self::SHORTEST_RUN }
    }

    #[inline(always)]
    fn pack_left<S: Lanes>(&self, residues: u32x16<S>, out: &mut [u32]) {
        let simd = residues.simd;
        if GROUP == 4 {
            out[..4].copy_from_slice(&simd.low_bytes(residues));
        } else {
            let residues = if SIGNED { self.0.centred(residues) } else { residues };
            out[..8].copy_from_slice(&simd.low_halves(residues));
        }
    }

    #[inline(always)]
    fn pack_right<S: Lanes>(&self, [a, b, c, d]: [u32x16<S>; 4]) -> u32x16<S> {
        if GROUP == 4 {
            return a | (b << 8) | (c << 16) | (d << 24);
        }
        let (halves, p): (i16x32<S>, _) = ((a | (b << 16)).bitcast(), self.0.p as i16);
        if SIGNED {
            halves.simd_gt(i16x32::splat(a.simd, p / 2)).select(halves - p, halves).bitcast()
        } else {
            halves.bitcast()
        }
    }

    #[inline(always)]
    fn start<S: Lanes>(&self, value: u32x16<S>) -> u32x16<S> {
        value
    }

    #[inline(always)]
    fn step<S: Lanes>(sum: u32x16<S>, left: u32, right: u32x16<S>) -> u32x16<S> {
        let (simd, left) = (sum.simd, u32x16::splat(sum.simd, left));
        if TINY {
            sum + simd.dot_byte_pairs(right, left)
        } else if GROUP == 4 {
            simd.dot_bytes(sum, right, left)
        } else {
            simd.dot_halves(sum, right, left)
        }
    }

    #[inline(always)]
    fn relax<S: Lanes>(&self, sum: u32x16<S>) -> u32x16<S> {
        if SIGNED { self.fold(sum, 0) } else { self.finish(sum) }
    }

    #[inline(always)]
    fn finish<S: Lanes>(&self, sum: u32x16<S>) -> u32x16<S> {
        let sum = if TINY { (sum & 0xffff) + (sum >> 16) } else { sum };
        self.0.reduce_small(if SIGNED { self.fold(sum, self.0.p << 15) } else { sum })
    }
}

impl<const GROUP: usize, const SIGNED: bool, const TINY: bool> Scheme
    for Narrow<GROUP, SIGNED, TINY>
{
    #[inline(always)]
    fn modulus(&self) -> &Modulus {
        &self.0
    }

    #[inline(always)]
    fn mul_add<S: Lanes>(&self, a: u32x16<S>, b: u32x16<S>, c: u32x16<S>) -> u32x16<S> {
        self.0.reduce_small(a.simd.dot_halves(c, a, b))
    }

    #[inline(always)]
    fn tally<S: Lanes>(&self, total: u32x16<S>, value: u32x16<S>) -> u32x16<S> {
        total + value
    }

    #[inline(always)]
    fn settle<S: Lanes>(&self, total: u32x16<S>) -> u32x16<S> {
        self.0.reduce_small(total)
    }
}
