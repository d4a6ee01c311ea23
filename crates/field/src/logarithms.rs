//! A small field on Zech's logarithms, for work that goes one element at a time.

use std::collections::HashMap;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use rand::Rng;

use crate::{Element, Field, seeded_rng};

/// A field of at most 2¹⁶ elements. With g a generator of its units, the limb i + 1 stands for gⁱ,
/// and the limb 0 for zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Logarithms(Arc<Tables>);

#[derive(Debug, PartialEq)]
struct Tables {
    /// 1 + gⁱ for each i.
    successors: Vec<u16>,
    /// The integers from 0 to p − 1.
    integers: Vec<u16>,
}

/// The limb that stands for each element of another field.
pub type Limbs<W> = HashMap<Vec<W>, u16>;

impl Logarithms {
    /// A copy of a field, with the isomorphism; or `None` if the field is too large.
    pub fn of<F: Field>(field: &F) -> Option<(Self, Limbs<F::Limb>)> {
        let units = usize::from((field.order()? - 1u8).to_u16()?);
        let one = field.one();
        let mut rng = seeded_rng(0);
        let powers = loop {
            let g = field.random(&mut rng, 1);
            let next = |x: &Element<F::Limb>| Some(field.mul(x, &g)).filter(|x| *x != one);
            let powers: Vec<_> =
                std::iter::successors(Some(one.clone()), next).take(units).collect();
            if powers.len() == units && !field.is_zero(&g) {
                break powers;
            }
        };
        let mut limbs: Limbs<_> = powers.iter().map(|x| x.to_vec()).zip(1..=u16::MAX).collect();
        limbs.insert(field.zeros(1), 0);
        let successors = powers.iter().map(|x| limbs[&*field.add(x, &one)]).collect();
        let p = field.characteristic().to_i64()?;
        let integers = (0..p).map(|value| limbs[&*field.integer(value)]).collect();
        Some((Self(Arc::new(Tables { successors, integers })), limbs))
    }

    #[inline]
    fn units(&self) -> usize {
        self.0.successors.len()
    }

    #[inline]
    fn product(&self, a: u16, b: u16) -> u16 {
        if a == 0 || b == 0 {
            return 0;
        }
        let limb = usize::from(a) + usize::from(b) - 1;
        (if limb > self.units() { limb - self.units() } else { limb }) as u16
    }

    /// a + b is a·(1 + b/a).
    #[inline]
    fn sum(&self, a: u16, b: u16) -> u16 {
        if a == 0 || b == 0 {
            return a | b;
        }
        let ratio = usize::from(b) + if b < a { self.units() } else { 0 } - usize::from(a);
        self.product(a, self.0.successors[ratio])
    }
}

impl Field for Logarithms {
    type Limb = u16;

    fn characteristic(&self) -> BigUint {
        self.0.integers.len().into()
    }

    fn order(&self) -> Option<BigUint> {
        Some((self.units() + 1).into())
    }

    fn prime_basis(&self) -> Vec<Element<u16>> {
        let degree = (self.units() + 1).ilog(self.0.integers.len()) as u16;
        (1..=degree).map(Element::single).collect()
    }

    fn contains(&self, limbs: &[u16]) -> bool {
        limbs.iter().all(|&limb| usize::from(limb) <= self.units())
    }

    fn big_integer(&self, value: &BigInt) -> Element<u16> {
        let residue = value.mod_floor(&self.0.integers.len().into());
        Element::single(self.0.integers[residue.to_usize().expect("it is below p")])
    }

    fn lift(&self, a: &[u16]) -> Option<BigRational> {
        let residue = self.0.integers.iter().position(|&limb| limb == a[0])?;
        Some(BigRational::from_integer(residue.into()))
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [u16]) {
        out.fill_with(|| crate::prime::uniform(rng, self.units() as u64 + 1) as u16);
    }

    #[inline]
    fn add_assign(&self, x: &mut [u16], y: &[u16]) {
        x.iter_mut().zip(y).for_each(|(x, &y)| *x = self.sum(*x, y));
    }

    #[inline]
    fn sub_assign(&self, x: &mut [u16], y: &[u16]) {
        let minus_one = self.0.integers[self.0.integers.len() - 1];
        x.iter_mut().zip(y).for_each(|(x, &y)| *x = self.sum(*x, self.product(minus_one, y)));
    }

    fn add_product(&self, out: &mut [u16], a: &[u16], b: &[u16]) {
        out[0] = self.sum(out[0], self.product(a[0], b[0]));
    }

    fn inverse(&self, a: &[u16]) -> Option<Element<u16>> {
        let exponent = usize::from(a[0].checked_sub(1)?);
        Some(Element::single(((self.units() - exponent) % self.units() + 1) as u16))
    }

    #[inline]
    fn scale_and_add(&self, y: &mut [u16], b: &[u16], c: &[u16], x: &[u16]) {
        for (y, &x) in y.iter_mut().zip(x) {
            *y = self.sum(self.product(b[0], *y), self.product(c[0], x));
        }
    }
}
