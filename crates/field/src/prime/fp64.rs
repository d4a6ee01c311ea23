use std::borrow::Cow;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use rand::Rng;

use super::on_digits::{self, OnDigits};
use crate::field::plain_mat_mul;
use crate::kernel::digits::DigitProducts;
use crate::kernel::vector64::{AddAssign, AddScaled, Dot, Modulus64};
use crate::kernel::words::{Points, Right, WordProducts};
use crate::tuning::{Halves, Tuning};
use crate::{Element, Field, FieldError, InstructionSet, PreparedMatrix, Shape};

/// Shorter vectors are not worth a call into a kernel.
const LONG: usize = 8;
/// Nor is a right factor of up to this many entries.
const TINY: usize = 16;

/// GF(p) for an odd prime below 2⁶⁴, chosen at run time. An element is its residue in `[0, p)`.
///
/// Below 2³², [`Fp32`](crate::Fp32) is faster.
#[derive(Clone, Copy)]
pub struct Fp64 {
    modulus: Modulus64,
    points: Points,
    level: InstructionSet,
}

impl Fp64 {
    /// GF(p), on the current instruction set. It fails unless p is an odd prime, or where
    /// [`InstructionSet::current`] does.
    pub fn new(p: u64) -> Result<Self, FieldError> {
        if p == 2 {
            return Err(FieldError::EvenPrime);
        }
        if !num_prime::nt_funcs::is_prime64(p) {
            return Err(FieldError::NotPrime(p.into()));
        }
        let modulus = Modulus64::new(p);
        Ok(Self { modulus, points: Points::new(modulus), level: InstructionSet::current()? })
    }

    /// The same field on another instruction set.
    #[must_use]
    pub fn with_instruction_set(self, level: InstructionSet) -> Self {
        Self { level, ..self }
    }

    /// The prime.
    #[inline]
    pub fn p(&self) -> u64 {
        self.modulus.p
    }

    #[inline(never)]
    fn add_long<const SUBTRACT: bool>(&self, x: &mut [u64], y: &[u64]) {
        self.level.run(AddAssign::<SUBTRACT>(&self.modulus, x, y));
    }

    fn word_products(&self) -> WordProducts<'_> {
        WordProducts { level: self.level, points: &self.points }
    }

    fn reduce(&self, value: i128) -> Element<u64> {
        Element::single(value.rem_euclid(self.p().into()) as u64)
    }
}

impl PartialEq for Fp64 {
    fn eq(&self, other: &Self) -> bool {
        self.p() == other.p()
    }
}

impl std::fmt::Debug for Fp64 {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "GF({})", self.p())
    }
}

impl Field for Fp64 {
    type Limb = u64;

    fn characteristic(&self) -> BigUint {
        self.p().into()
    }

    fn contains(&self, limbs: &[u64]) -> bool {
        limbs.iter().all(|&limb| limb < self.p())
    }

    fn big_integer(&self, value: &BigInt) -> Element<u64> {
        let reduced = || super::residue(value, self.p()).iter_u64_digits().next().unwrap_or(0);
        Element::single(u64::try_from(value).map_or_else(|_| reduced(), |value| value % self.p()))
    }

    fn integer(&self, value: i64) -> Element<u64> {
        self.reduce(value.into())
    }

    fn lift(&self, a: &[u64]) -> Option<BigRational> {
        Some(BigRational::from_integer(a[0].into()))
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [u64]) {
        out.fill_with(|| super::uniform(rng, self.p()));
    }

    #[inline]
    fn add_assign(&self, x: &mut [u64], y: &[u64]) {
        if x.len() >= LONG {
            return self.add_long::<false>(x, y);
        }
        x.iter_mut().zip(y).for_each(|(x, &y)| *x = self.modulus.add(*x, y));
    }

    #[inline]
    fn sub_assign(&self, x: &mut [u64], y: &[u64]) {
        if x.len() >= LONG {
            return self.add_long::<true>(x, y);
        }
        x.iter_mut().zip(y).for_each(|(x, &y)| *x = self.modulus.sub(*x, y));
    }

    #[inline]
    fn add_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = self.modulus.add(out[0], self.modulus.mul(a[0], b[0]));
    }

    fn inverse(&self, a: &[u64]) -> Option<Element<u64>> {
        (a[0] != 0).then(|| self.reduce(i128::from(a[0]).extended_gcd(&self.p().into()).x))
    }

    fn dot(&self, x: &[u64], y: &[u64]) -> Element<u64> {
        Element::single(self.level.run(Dot(&self.modulus, x, y)))
    }

    fn add_scaled(&self, y: &mut [u64], c: &[u64], x: &[u64]) {
        self.level.run(AddScaled(&self.modulus, y, c[0], x));
    }

    fn add_mat_mul(&self, out: &mut [u64], shape: Shape, a: &[u64], b: &[u64]) {
        if shape.inner * shape.cols <= TINY {
            self.modulus.add_tiny_product(out, shape, a, b);
        } else if WordProducts::suit(shape) {
            self.word_products().add_product(out, shape, a, Right::Plain(b));
        } else {
            plain_mat_mul(self, out, shape, a, b);
        }
    }

    fn prepare(&self, rows: usize, cols: usize, matrix: &[u64]) -> PreparedMatrix<u64> {
        if matrix.len() <= TINY {
            return PreparedMatrix::plain(rows, cols, matrix);
        }
        let packed = self.word_products().right_factor(rows, cols, matrix);
        PreparedMatrix::with_layout(rows, cols, packed)
    }

    fn add_applied(&self, out: &mut [u64], x: &[u64], matrix: &PreparedMatrix<u64>) {
        let shape = matrix.shape_for(x.len());
        match matrix.layout() {
            Some(packed) => self.word_products().add_product(out, shape, x, Right::Packed(packed)),
            None => self.add_mat_mul(out, shape, x, matrix.limbs()),
        }
    }

    fn tuning(&self) -> &dyn Tuning<u64> {
        self
    }
}

impl Tuning<u64> for Fp64 {
    fn convolve(&self, out: Halves<'_, u64>, shape: Shape, n: usize, a: &[u64], b: &[u64]) -> bool {
        on_digits::convolve(self, out, shape, n, a, b)
    }
}

impl OnDigits for Fp64 {
    fn products(&self) -> DigitProducts<'_> {
        let p = std::slice::from_ref(&self.modulus.p);
        DigitProducts {
            level: self.level,
            p,
            negative_inverse: self.modulus.inverse.wrapping_neg(),
        }
    }

    fn montgomery_form<'a>(&self, x: &'a [u64]) -> Cow<'a, [u64]> {
        Cow::Owned(self.scaled(&[self.modulus.radix_squared], x))
    }
}
