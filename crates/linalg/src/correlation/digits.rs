//! Elements of a finite field as small integers, so that floating point multiplies them exactly.
//!
//! Each coordinate over the prime field is cut into digits. The same digit of every element of a vector
//! makes a *plane*. The vector is the sum of its planes, each times a constant of the field, its weight.

use essrank_field::{BigInt, Element, Field};
use itertools::iproduct;

use super::fourier::Pairs;

/// Planes are joined this many elements at a time, to stay in cache.
const RUN: usize = 1024;

/// How to cut the elements of one field.
#[derive(Debug)]
pub struct Digits<F: Field> {
    field: F,
    bits: usize,
    /// The coordinates in an element, and the digits and 32-bit limbs in a coordinate.
    coordinates: usize,
    digits: usize,
    limbs: usize,
}

impl<F: Field> Digits<F> {
    /// The fewest digits for which a product of planes, added up over one result, is at most `largest`.
    /// It is `None` for an infinite field, for an extension of a prime above 2³², and if single bits are too large.
    pub fn new(field: &F, largest: f64) -> Option<Self> {
        let (order, p) = (field.order()?, field.characteristic());
        if order != p && field.tuning().residues(&[]).is_none() {
            return None;
        }
        let (length, coordinates) = ((p - 1u8).bits() as usize, field.prime_basis().len());
        let fits = |&bits: &usize| {
            (coordinates * length.div_ceil(bits)) as f64 * 4f64.powi(bits as i32) <= largest
        };
        let bits = (1..=length.min(31)).rev().find(fits)?;
        let (digits, limbs) = (length.div_ceil(bits), length.div_ceil(32));
        Some(Self { field: field.clone(), bits, coordinates, digits, limbs })
    }

    pub(super) fn plane_count(&self) -> usize {
        self.coordinates * self.digits
    }

    /// About how many weights the product of two planes may have.
    pub(super) fn product_count(&self) -> usize {
        (2 * self.coordinates - 1) * (2 * self.digits - 1)
    }

    pub(super) fn planes(&self, x: &[F::Limb]) -> Vec<Vec<u32>> {
        let limbs = self.field.tuning().residues(x).unwrap_or_else(|| self.lifted(x));
        if self.plane_count() == 1 {
            return vec![limbs];
        }
        let plane = |(coordinate, digit): (usize, usize)| {
            let elements = limbs.chunks_exact(self.coordinates * self.limbs);
            let numbers = elements.map(|element| &element[coordinate * self.limbs..][..self.limbs]);
            numbers.map(|number| self.digit(number, digit)).collect()
        };
        iproduct!(0..self.coordinates, 0..self.digits).map(plane).collect()
    }

    /// The limbs of each element of a prime field.
    fn lifted(&self, x: &[F::Limb]) -> Vec<u32> {
        let mut limbs = Vec::with_capacity(self.field.count(x) * self.limbs);
        for element in self.field.elements(x) {
            let number = self.field.lift(element).expect("the field is prime");
            limbs.extend(
                number.numer().iter_u32_digits().chain(std::iter::repeat(0)).take(self.limbs),
            );
        }
        limbs
    }

    fn digit(&self, limbs: &[u32], index: usize) -> u32 {
        let (limb, offset) = (index * self.bits / 32, index * self.bits % 32);
        let next = limbs.get(limb + 1).copied().unwrap_or(0);
        let both = u64::from(next) << 32 | u64::from(limbs[limb]);
        (both >> offset) as u32 & ((1 << self.bits) - 1)
    }

    /// The weights that a product of two planes may have, and the pairs of planes that have each.
    /// A plane is in at most one pair of a weight, on either side.
    pub(super) fn products(&self) -> (Vec<Element<F::Limb>>, Vec<Pairs>) {
        let (field, basis) = (&self.field, self.field.prime_basis());
        let mut by_basis: Vec<(Element<F::Limb>, Pairs)> = Vec::new();
        for (a, b) in iproduct!(0..basis.len(), 0..basis.len()) {
            let product = field.mul(&basis[a], &basis[b]);
            match by_basis.iter_mut().find(|(known, _)| *known == product) {
                Some((_, pairs)) => pairs.push((a, b)),
                None => by_basis.push((product, vec![(a, b)])),
            }
        }
        let with_digits = |((product, pairs), sum): (&(Element<F::Limb>, Pairs), usize)| {
            let weight =
                field.mul(product, &field.big_integer(&(BigInt::from(1) << (sum * self.bits))));
            let firsts = (sum + 1).saturating_sub(self.digits)..self.digits.min(sum + 1);
            let planes = |(&(a, b), i)| (a * self.digits + i, b * self.digits + sum - i);
            (weight, iproduct!(pairs, firsts).map(planes).collect())
        };
        iproduct!(&by_basis, 0..2 * self.digits - 1).map(with_digits).unzip()
    }

    /// The sum of some planes of integers, each times its weight.
    pub(super) fn join(&self, planes: Vec<Vec<i64>>, weights: &[Element<F::Limb>]) -> Vec<F::Limb> {
        let field = &self.field;
        let mut sum = field.zeros(planes[0].len());
        let mut elements = field.zeros(RUN);
        for (plane, weight) in planes.into_iter().zip(weights) {
            for (sum, integers) in sum.chunks_mut(elements.len()).zip(plane.chunks(RUN)) {
                let elements = &mut elements[..sum.len()];
                for (element, &integer) in elements.chunks_exact_mut(field.width()).zip(integers) {
                    element.clone_from_slice(&field.integer(integer));
                }
                field.add_scaled(sum, weight, elements);
            }
        }
        sum
    }
}
