//! Exact sums of full 64-bit products, for the dot products.

use fearless_simd::prelude::*;
use fearless_simd::u64x8;

use super::Lanes;

/// A sum of 64-bit products: their sum modulo 2⁶⁴, and the sum of their high words.
#[derive(Clone, Copy)]
pub(crate) struct LongSum<S: Lanes> {
    wrapped: u64x8<S>,
    high: u64x8<S>,
}

impl<S: Lanes> LongSum<S> {
    #[inline(always)]
    pub fn new(value: u64x8<S>) -> Self {
        Self { wrapped: value, high: value >> 32 }
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        Self { wrapped: self.wrapped + other.wrapped, high: self.high + other.high }
    }

    /// The exact sum divided by 2³². The remainder is the low word of `wrapped`.
    #[inline(always)]
    fn quotient(self) -> u64x8<S> {
        self.high + ((self.wrapped - (self.high << 32)) >> 32)
    }

    /// The exact sum over all lanes, for fewer than 2²⁸ terms a lane.
    #[inline(always)]
    pub fn total(self) -> u128 {
        let low = (self.wrapped & 0xffff_ffff).reduce_sum();
        (u128::from(self.quotient().reduce_sum()) << 32) + u128::from(low)
    }
}
