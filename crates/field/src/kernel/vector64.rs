//! Vector operations modulo an odd prime below 2⁶⁴, on 32-bit limbs: four multiplications
//! per eight products.

use fearless_simd::prelude::*;
use fearless_simd::u64x8;

use super::long_sum::LongSum;
use super::{Kernel, Lanes};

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

#[inline(always)]
fn mul_high<S: Lanes>(a: u64x8<S>, b: u64x8<S>) -> u64x8<S> {
    let [low, mixed, other, high] = limb_products(a, b);
    let middle = mixed + (low >> 32);
    high + (middle >> 32) + ((other + (middle & 0xffff_ffff)) >> 32)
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
        let Self(modulus, y, c, x) = self;
        // Subtracting −c·x needs one correction where adding c·x needs two.
        let negative = modulus.sub(0, modulus.shifted(c));
        let (factor, p) = (u64x8::splat(simd, negative), u64x8::splat(simd, modulus.p));
        let ((y_lines, y_rest), (x_lines, x_rest)) = (y.as_chunks_mut::<8>(), x.as_chunks::<8>());
        for (y, x) in y_lines.iter_mut().zip(x_lines) {
            let (sum, x) = (u64x8::load_array_ref(simd, y), u64x8::load_array_ref(simd, x));
            let high = mul_high(factor, x);
            let multiple = mul_high(x * negative.wrapping_mul(modulus.inverse), p);
            let product = high.simd_lt(multiple).select(high - multiple + p, high - multiple);
            sum.simd_lt(product).select(sum - product + p, sum - product).store_array(y);
        }
        for (y, &x) in y_rest.iter_mut().zip(x_rest) {
            *y = modulus.sub(*y, modulus.montgomery_product(negative, x));
        }
    }
}
