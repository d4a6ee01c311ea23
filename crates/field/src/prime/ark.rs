use std::marker::PhantomData;

use ark_ff::PrimeField;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use rand::Rng;

use crate::{Element, Field};

/// Any [`ark_ff::PrimeField`] as a [`Field`]. An element is one value of that type.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ArkField<P>(PhantomData<P>);

impl<P: PrimeField> ArkField<P> {
    /// The field of `P`.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<P: PrimeField> Field for ArkField<P> {
    type Limb = P;

    fn characteristic(&self) -> BigUint {
        P::MODULUS.into()
    }

    fn contains(&self, _: &[P]) -> bool {
        true
    }

    fn big_integer(&self, value: &BigInt) -> Element<P> {
        Element::single(super::residue(value, self.characteristic()).into())
    }

    fn integer(&self, value: i64) -> Element<P> {
        Element::single(value.into())
    }

    fn lift(&self, a: &[P]) -> Option<BigRational> {
        Some(BigRational::from_integer(Into::<BigUint>::into(a[0]).into()))
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [P]) {
        let p = self.characteristic();
        out.fill_with(|| super::uniform_big(rng, &p).into());
    }

    #[inline]
    fn add_assign(&self, x: &mut [P], y: &[P]) {
        x.iter_mut().zip(y).for_each(|(x, y)| *x += y);
    }

    #[inline]
    fn sub_assign(&self, x: &mut [P], y: &[P]) {
        x.iter_mut().zip(y).for_each(|(x, y)| *x -= y);
    }

    #[inline]
    fn add_product(&self, out: &mut [P], a: &[P], b: &[P]) {
        out[0] += a[0] * b[0];
    }

    fn inverse(&self, a: &[P]) -> Option<Element<P>> {
        a[0].inverse().map(Element::single)
    }

    fn dot(&self, x: &[P], y: &[P]) -> Element<P> {
        Element::single(x.iter().zip(y).map(|(a, b)| *a * b).sum())
    }
}
