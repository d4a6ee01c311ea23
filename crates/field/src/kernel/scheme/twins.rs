//! Two coefficients in each number, for long polynomials modulo 3, 5 or 7. This is Kronecker's
//! substitution, and it doubles the products that an instruction does.
//!
//! With x = t^⌈n/2⌉, a polynomial of n coefficients is a + b·x. Its *twins* are the coefficients of
//! a + b·2¹¹. In a product of twins, each lane has three *slots*: the coefficients of 1, x and x².

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::{LANES, Lanes, Modulus, Packing};

/// The bits of a slot. The last has one fewer.
const BITS: u32 = 11;
/// One in each slot.
const ONES: u32 = 1 | 1 << BITS | 1 << (2 * BITS);
/// How far a run may move an outer slot, up or down. The middle one has twice the products. A folded
/// slot is at most 142, or 78 if it is the last, so none overflows.
const REACH: u32 = 472;

#[derive(Clone, Copy)]
pub(crate) struct Twins {
    modulus: Modulus,
    /// 2 to this power is 1 modulo p, so the bits from there on can be added to those below.
    fold: u32,
    /// A multiple of p in each slot, which keeps it from falling below zero in a run.
    bias: u32,
    run: u32,
}

impl Twins {
    #[inline(always)]
    pub fn new(modulus: &Modulus) -> Option<Self> {
        let with = |p: u32, fold| {
            let (reach, largest) = (REACH / p * p, p / 2);
            let bias = reach * (ONES + (1 << BITS));
            Some(Self { modulus: *modulus, fold, bias, run: reach / (2 * largest * largest) })
        };
        match modulus.p {
            3 => with(3, 6),
            5 => with(5, 4),
            7 => with(7, 6),
            _ => None,
        }
    }

    /// The twins of polynomials of `n` residues, from the representatives nearest to zero.
    #[inline(always)]
    pub fn join<S: Lanes>(&self, simd: S, polynomials: &[u32], n: usize) -> Vec<u32> {
        let (half, count) = (n.div_ceil(2), polynomials.len() / n);
        let mut twins = vec![0; count * half + LANES];
        for (i, polynomial) in polynomials.chunks_exact(n).enumerate() {
            // A line that passes the end is overwritten by the next polynomial.
            for start in (0..half).step_by(LANES) {
                let low = self.modulus.centred(simd.load(&polynomial[start..]));
                let high = self.modulus.centred(simd.load(&polynomial[half + start..]));
                simd.store(low + (high << BITS), &mut twins[i * half + start..]);
            }
        }
        twins.truncate(count * half);
        twins
    }

    /// From a product of twins, writes twice as many coefficients, unreduced.
    #[inline(always)]
    pub fn separate(out: &mut [u32], product: &[u32]) {
        out.fill(0);
        for slot in 0..3 {
            for (out, lane) in out[slot * product.len() / 2..].iter_mut().zip(product) {
                *out += lane >> (slot as u32 * BITS) & ((1 << BITS) - 1);
            }
        }
    }
}

impl Packing for Twins {
    const GROUP: usize = 2;
    const VECTORS: usize = 1;
    const SHORTEST_RUN: usize = 26;
    type Sum<S: Lanes> = u32x16<S>;

    #[inline(always)]
    fn run(&self) -> usize {
        self.run as usize
    }

    #[inline(always)]
    fn pack_left<S: Lanes>(&self, twins: u32x16<S>, out: &mut [u32]) {
        out[..8].copy_from_slice(&twins.simd.low_halves(twins));
    }

    #[inline(always)]
    fn pack_right<S: Lanes>(&self, [a, b, ..]: [u32x16<S>; 4]) -> u32x16<S> {
        (a & 0xffff) | (b << 16)
    }

    #[inline(always)]
    fn start<S: Lanes>(&self, value: u32x16<S>) -> u32x16<S> {
        value + self.bias
    }

    #[inline(always)]
    fn step<S: Lanes>(sum: u32x16<S>, left: u32, right: u32x16<S>) -> u32x16<S> {
        sum.simd.dot_halves(sum, right, u32x16::splat(sum.simd, left))
    }

    #[inline(always)]
    fn relax<S: Lanes>(&self, sum: u32x16<S>) -> u32x16<S> {
        let below = ONES * ((1 << self.fold) - 1);
        self.start((sum & below) + ((sum & !below) >> self.fold))
    }

    /// The slots are reduced only once they are [separated](Self::separate).
    #[inline(always)]
    fn finish<S: Lanes>(&self, sum: u32x16<S>) -> u32x16<S> {
        sum
    }
}
