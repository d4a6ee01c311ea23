//! Irreducibility of a long polynomial with few terms, over a field with few elements.
//!
//! There x ↦ x^q only spreads the coefficients out, and each term of the modulus folds them back
//! in one pass. A step costs about q·n·terms operations, where a product would cost n².

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::{Element, EndToEnd, Field, univariate};

/// The degree must pass q·terms by this factor, since a product's operations are much the cheaper.
const ADVANTAGE: usize = 8;

pub(super) struct SparseRing<'a, F: Field> {
    field: &'a F,
    q: usize,
    modulus: Vec<F::Limb>,
    degree: usize,
    /// The terms of tⁿ, by rising exponent.
    tail: Vec<(usize, Element<F::Limb>)>,
}

impl<'a, F: Field> SparseRing<'a, F> {
    /// The ring of a monic polynomial, or of its reverse, if one of them suits.
    pub fn new(field: &'a F, q: &BigUint, modulus: &[F::Limb]) -> Option<Self> {
        let q = q.to_u16()?.into();
        Self::of(field, q, modulus.to_vec()).or_else(|| {
            let reversed: Vec<F::Limb> = field.elements(modulus).rev().end_to_end();
            Self::of(field, q, field.scaled(&field.inverse(field.at(modulus, 0))?, &reversed))
        })
    }

    fn of(field: &'a F, q: usize, modulus: Vec<F::Limb>) -> Option<Self> {
        let degree = field.count(&modulus) - 1;
        let terms = field.elements(&modulus).take(degree).enumerate();
        let tail: Vec<_> =
            terms.filter(|(_, c)| !field.is_zero(c)).map(|(i, c)| (i, field.neg(c))).collect();
        let suits = ADVANTAGE * q * tail.len() <= degree && 2 * tail.last()?.0 <= degree;
        suits.then_some(Self { field, q, modulus, degree, tail })
    }

    /// Rabin's test: t^(qⁿ) is t, and t^(qⁱ) − t is prime to the modulus for each other i that
    /// divides n. The first few i are tried too, since most polynomials have a small factor.
    pub fn is_field(&self) -> bool {
        let (field, n) = (self.field, self.degree);
        let mut t = field.zeros(n);
        field.at_mut(&mut t, 1).clone_from_slice(&field.one());
        let early = self.q * self.tail.len() / 2;
        let mut power = t.clone();
        let mut on_divisors = Vec::new();
        for i in 1..n {
            self.apply_frobenius(&mut power);
            if i <= early && !self.differ_by_a_unit(&power, &t) {
                return false;
            }
            if i > early && n % i == 0 {
                on_divisors.push(power.clone());
            }
        }
        self.apply_frobenius(&mut power);
        power == t && on_divisors.iter().all(|power| self.differ_by_a_unit(power, &t))
    }

    fn differ_by_a_unit(&self, x: &[F::Limb], y: &[F::Limb]) -> bool {
        let mut difference = x.to_vec();
        self.field.sub_assign(&mut difference, y);
        self.field.count(&univariate::gcd(self.field, &self.modulus, &difference)) == 1
    }

    fn apply_frobenius(&self, x: &mut Vec<F::Limb>) {
        let (field, n, width) = (self.field, self.degree, self.field.width());
        let mut spread = field.zeros(self.q * n);
        for limb in 0..width {
            let slots = spread[limb..].iter_mut().step_by(self.q * width);
            slots.zip(x[limb..].iter().step_by(width)).for_each(|(slot, c)| slot.clone_from(c));
        }
        // A block this long lands wholly below itself.
        let block = n - self.tail[self.tail.len() - 1].0;
        while field.count(&spread) > n {
            let start = n.max(field.count(&spread) - block);
            let (low, high) = spread.split_at_mut(start * width);
            for (exponent, c) in &self.tail {
                field.add_scaled(&mut low[(start - n + exponent) * width..][..high.len()], c, high);
            }
            spread.truncate(start * width);
        }
        *x = spread;
    }
}
