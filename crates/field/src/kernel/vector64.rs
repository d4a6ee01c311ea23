//! Vector operations modulo an odd prime below 2⁶⁴, on multiplications of 32 bits.

use fearless_simd::prelude::*;
use fearless_simd::{u32x16, u64x8};

use super::long_sum::LongSum;
use super::{Kernel, Lanes};
use crate::Shape;

/// An odd prime below 2⁶⁴, with its Montgomery constants.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus64 {
    pub p: u64,
    /// 1/p modulo 2⁶⁴.
    pub inverse: u64,
    /// 2¹²⁸ modulo p.
    pub radix_squared: u64,
}

impl Modulus64 {
    pub fn new(p: u64) -> Self {
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x)));
        let radix = (1u128 << 64) % u128::from(p);
        Self {
            p,
            inverse: (0..6).fold(p, newton),
            radix_squared: (radix * radix % u128::from(p)) as u64,
        }
    }

    #[inline(always)]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(std::hint::select_unpredictable(a < b, self.p, 0))
    }

    #[inline(always)]
    pub(super) fn sub_lanes<S: Lanes>(&self, a: u64x8<S>, b: u64x8<S>) -> u64x8<S> {
        a.simd_lt(b).select(a - b + self.p, a - b)
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p - b)
    }

    /// x/2⁶⁴ modulo p, for x below p·2⁶⁴.
    #[inline(always)]
    pub fn montgomery(&self, x: u128) -> u64 {
        let multiple = u128::from((x as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        self.sub((x >> 64) as u64, (multiple >> 64) as u64)
    }

    /// a·b/2⁶⁴ modulo p, where one factor is below p.
    #[inline(always)]
    pub fn montgomery_product(&self, a: u64, b: u64) -> u64 {
        self.montgomery(u128::from(a) * u128::from(b))
    }

    /// a·2⁶⁴ modulo p, for any a.
    #[inline(always)]
    fn shifted(&self, a: u64) -> u64 {
        self.montgomery_product(a, self.radix_squared)
    }

    /// a·b modulo p, where `a` may be unreduced.
    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.montgomery_product(self.shifted(a), b)
    }

    #[inline(always)]
    fn reduce(&self, x: u128) -> u64 {
        self.add(self.shifted((x >> 64) as u64), self.mul(x as u64, 1))
    }

    /// `out += left·right` without lanes, for a right factor too small to fill them.
    pub fn add_tiny_product(self, out: &mut [u64], shape: Shape, left: &[u64], right: &[u64]) {
        if shape.is_empty() {
            return;
        }
        for (out, row) in out.chunks_exact_mut(shape.cols).zip(left.chunks_exact(shape.inner)) {
            for (col, out) in out.iter_mut().enumerate() {
                let (mut low, mut high) = (0, 0);
                for (k, &a) in row.iter().enumerate() {
                    let sum = u128::from(a) * u128::from(right[k * shape.cols + col]) + low;
                    (low, high) = (sum & u128::from(u64::MAX), self.add(high, (sum >> 64) as u64));
                }
                *out = self.add(*out, self.shifted(self.montgomery(u128::from(high) << 64 | low)));
            }
        }
    }
}

/// The four limb products: low·low, the two mixed ones, high·high.
#[inline(always)]
fn limb_products<S: Lanes>(a: u64x8<S>, b: u64x8<S>) -> [u64x8<S>; 4] {
    let (simd, a_high, b_high) = (a.simd, a >> 32, b >> 32);
    [
        simd.mul_low(a, b),
        simd.mul_low(a, b_high),
        simd.mul_low(a_high, b),
        simd.mul_low(a_high, b_high),
    ]
}

/// Eight sums of digits times residues, as `low` + 2³²·`high`. A lane's digits must add up to less
/// than 2³², so that nothing carries.
#[derive(Clone, Copy)]
pub(super) struct WeightedSum<S: Lanes> {
    low: u64x8<S>,
    high: u64x8<S>,
}

impl<S: Lanes> WeightedSum<S> {
    #[inline(always)]
    pub fn new(simd: S, start: u64) -> Self {
        Self { low: u64x8::splat(simd, start & 0xffff_ffff), high: u64x8::splat(simd, start >> 32) }
    }

    /// Adds `weight` times the low word of each lane.
    #[inline(always)]
    pub fn add(&mut self, digits: u64x8<S>, weight: u64) {
        self.low += times_low_word(digits, weight);
        self.high += times_low_word(digits, weight >> 32);
    }

    /// Minus the sum over 2³², by Montgomery's reduction. To subtract that is quicker than to add.
    #[inline(always)]
    pub fn negated(self, modulus: &Modulus64) -> u64x8<S> {
        // This multiple of p has the same low word as the sum.
        let factor = times_low_word(self.low, modulus.inverse);
        let below = times_low_word(factor, modulus.p);
        let multiple = times_low_word(factor, modulus.p >> 32) + (below >> 32);
        modulus.sub_lanes(multiple, self.high + (self.low >> 32))
    }
}

#[inline(always)]
fn times_low_word<S: Lanes>(x: u64x8<S>, factor: u64) -> u64x8<S> {
    x.simd.mul_low(x, u32x16::splat(x.simd, factor as u32).bitcast())
}

/// `x += y`, or `x -= y`.
pub(crate) struct AddAssign<'a, const SUBTRACT: bool>(
    pub &'a Modulus64,
    pub &'a mut [u64],
    pub &'a [u64],
);

impl<const SUBTRACT: bool> Kernel for AddAssign<'_, SUBTRACT> {
    type Output = ();

    #[inline(always)]
    fn run<S: Lanes>(self, _: S) {
        let Self(&modulus, x, y) = self;
        for (x, &y) in x.iter_mut().zip(y) {
            *x = if SUBTRACT { modulus.sub(*x, y) } else { modulus.add(*x, y) };
        }
    }
}

/// The dot product, reduced once per block.
pub(crate) struct Dot<'a>(pub &'a Modulus64, pub &'a [u64], pub &'a [u64]);

impl Kernel for Dot<'_> {
    type Output = u64;

    #[inline(always)]
    fn run<S: Lanes>(self, simd: S) -> u64 {
        const BLOCK: usize = 1 << 12;
        let Self(modulus, x, y) = self;
        let ((x_lines, x_rest), (y_lines, y_rest)) = (x.as_chunks::<8>(), y.as_chunks::<8>());
        let rest = x_rest.iter().zip(y_rest);
        let mut result = rest.fold(0, |sum, (&a, &b)| modulus.add(sum, modulus.mul(a, b)));
        for (x, y) in x_lines.chunks(BLOCK).zip(y_lines.chunks(BLOCK)) {
            let [mut low, mut middle, mut high] = [LongSum::new(u64x8::splat(simd, 0)); 3];
            for (x, y) in x.iter().zip(y) {
                let products =
                    limb_products(u64x8::load_array_ref(simd, x), u64x8::load_array_ref(simd, y));
                low = low.plus(LongSum::new(products[0]));
                middle = middle.plus(LongSum::new(products[1]).plus(LongSum::new(products[2])));
                high = high.plus(LongSum::new(products[3]));
            }
            let below = modulus.reduce(low.total() + (middle.total() << 32));
            let above = modulus.shifted(modulus.reduce(high.total()));
            result = modulus.add(result, modulus.add(below, above));
        }
        result
    }
}

/// `y += c·x`.
pub(crate) struct AddScaled<'a>(pub &'a Modulus64, pub &'a mut [u64], pub u64, pub &'a [u64]);

impl Kernel for AddScaled<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Lanes>(self, simd: S) {
        const BITS: u32 = 22;
        const MASK: u64 = (1 << BITS) - 1;
        let Self(&modulus, y, c, x) = self;
        let shifted = modulus.shifted(c);
        let ((y_lines, y_rest), (x_lines, x_rest)) = (y.as_chunks_mut::<8>(), x.as_chunks::<8>());
        // What each of three digits of x is worth, times 2³²·c.
        let low = modulus.montgomery_product(1 << 32, shifted);
        let middle = modulus.montgomery_product(1 << (32 + BITS), shifted);
        let high = modulus.mul(1 << (2 * BITS - 32), shifted);
        for (y, x) in y_lines.iter_mut().zip(x_lines) {
            let (x, mut product) = (u64x8::load_array_ref(simd, x), WeightedSum::new(simd, 0));
            product.add(x & MASK, low);
            product.add(x >> BITS & MASK, middle);
            product.add(x >> (2 * BITS), high);
            modulus
                .sub_lanes(u64x8::load_array_ref(simd, y), product.negated(&modulus))
                .store_array(y);
        }
        for (y, &x) in y_rest.iter_mut().zip(x_rest) {
            *y = modulus.add(*y, modulus.montgomery_product(shifted, x));
        }
    }
}
