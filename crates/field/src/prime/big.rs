use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Zero;
use rand::Rng;

use crate::{Element, Field, FieldError, MAX_PRIME_BITS};

/// GF(p) for a prime of any size, on num-bigint. An element is its residue in `[0, p)`.
#[derive(Clone, Debug, PartialEq)]
pub struct BigFp(Arc<BigUint>);

impl BigFp {
    /// GF(p). Above 2⁶⁴, p is accepted if it passes the Baillie–PSW test. It fails if p is not
    /// prime, or is longer than [`MAX_PRIME_BITS`].
    pub fn new(p: BigUint) -> Result<Self, FieldError> {
        if p.bits() > MAX_PRIME_BITS {
            return Err(FieldError::PrimeTooLarge(p.bits()));
        }
        if !super::primality::is_prime(&p) {
            return Err(FieldError::NotPrime(p));
        }
        Ok(Self(Arc::new(p)))
    }
}

impl Field for BigFp {
    type Limb = BigUint;

    fn characteristic(&self) -> BigUint {
        (*self.0).clone()
    }

    fn element_bytes(&self) -> usize {
        size_of::<BigUint>() + 16 + self.0.bits() as usize / 4
    }

    fn contains(&self, limbs: &[BigUint]) -> bool {
        limbs.iter().all(|limb| *limb < *self.0)
    }

    fn big_integer(&self, value: &BigInt) -> Element<BigUint> {
        Element::single(super::residue(value, self.characteristic()))
    }

    fn lift(&self, a: &[BigUint]) -> Option<BigRational> {
        Some(BigRational::from_integer(a[0].clone().into()))
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [BigUint]) {
        out.fill_with(|| super::uniform_big(rng, &self.0));
    }

    fn add_assign(&self, x: &mut [BigUint], y: &[BigUint]) {
        for (x, y) in x.iter_mut().zip(y) {
            *x += y;
            if *x >= *self.0 {
                *x -= &*self.0;
            }
        }
    }

    fn sub_assign(&self, x: &mut [BigUint], y: &[BigUint]) {
        for (x, y) in x.iter_mut().zip(y) {
            if *x < *y {
                *x += &*self.0;
            }
            *x -= y;
        }
    }

    fn add_product(&self, out: &mut [BigUint], a: &[BigUint], b: &[BigUint]) {
        crate::interrupt::checkpoint();
        out[0] = (&a[0] * &b[0] + &out[0]) % &*self.0;
    }

    fn inverse(&self, a: &[BigUint]) -> Option<Element<BigUint>> {
        a[0].modinv(&self.0).map(Element::single)
    }

    fn dot(&self, x: &[BigUint], y: &[BigUint]) -> Element<BigUint> {
        let terms = x.iter().zip(y).filter(|(_, b)| !b.is_zero());
        Element::single(terms.map(|(a, b)| a * b).sum::<BigUint>() % &*self.0)
    }
}
