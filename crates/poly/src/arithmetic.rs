//! Sums, products, derivatives and substitutions of polynomials, in any characteristic.

use std::collections::hash_map::Entry;

use essrank_field::{Element, Field};
use essrank_linalg::LinalgError;
use rustc_hash::FxHashMap;

use crate::expansion::Sum;
use crate::polynomial::Term;
use crate::{PolyError, Powers, SparsePolynomial, tidy_powers};

/// A product may have this many pairs of terms, which takes some seconds.
pub(crate) const MAX_PAIRS: usize = 1 << 25;
/// A power's coefficients may be about this long.
const MAX_BITS: f64 = 1e8;

impl<F: Field> SparsePolynomial<F> {
    pub(crate) fn check_ring(&self, other: &Self) -> Result<(), PolyError> {
        if self.field() != other.field() {
            return Err(LinalgError::DifferentFields.into());
        }
        let (expected, found) = (self.variables(), other.variables());
        if expected == found { Ok(()) } else { Err(PolyError::Variables { expected, found }) }
    }

    /// The sum. It fails unless the field and the number of variables agree.
    pub fn add(&self, other: &Self) -> Result<Self, PolyError> {
        self.check_ring(other)?;
        Ok(self.with_terms([self.terms(), other.terms()].concat()))
    }

    /// The difference. It fails where [`add`](Self::add) does.
    pub fn sub(&self, other: &Self) -> Result<Self, PolyError> {
        self.check_ring(other)?;
        self.add(&other.scaled(&self.field().integer(-1)))
    }

    /// The product. It fails where [`add`](Self::add) does, and past some thirty million pairs of terms.
    pub fn mul(&self, other: &Self) -> Result<Self, PolyError> {
        self.check_ring(other)?;
        let degree = self.degree() + other.degree();
        if self.terms().len().saturating_mul(other.terms().len()) > MAX_PAIRS
            || u32::try_from(degree).is_err()
        {
            return Err(PolyError::TooLarge { variables: self.variables(), degree });
        }
        Ok(self.product(other))
    }

    /// The derivative by a variable, counted from 0.
    #[must_use]
    pub fn partial(&self, variable: usize) -> Self {
        let field = self.field();
        let lowered = |(powers, c): &Term<F::Limb>| {
            let place = powers.iter().position(|power| power.0 as usize == variable)?;
            let (mut lower, exponent) = (powers.clone(), powers[place].1);
            lower[place].1 -= 1;
            tidy_powers(&mut lower);
            Some((lower, field.mul(c, &field.integer(exponent.into()))))
        };
        self.with_terms(self.terms().iter().filter_map(lowered).collect())
    }

    /// The polynomial with another put for each variable. It fails unless there is one for each, and they are in one
    /// ring over its field; and where [`mul`](Self::mul) does.
    pub fn substitute(&self, images: &[Self]) -> Result<Self, PolyError> {
        if images.len() != self.variables() {
            return Err(PolyError::Variables { expected: self.variables(), found: images.len() });
        }
        let Some(first) = images.first() else { return Ok(self.clone()) };
        let zero = Self::of_terms(self.field(), first.variables(), Vec::new());
        images.iter().try_for_each(|image| zero.check_ring(image))?;
        let (mut sum, mut known) =
            (Sum::in_ring_of(first), FxHashMap::<(u32, u32), Self>::default());
        for (powers, c) in self.terms() {
            let mut product = first.with_terms(vec![(Powers::new(), c.clone())]);
            for &(variable, exponent) in powers {
                let power = match known.entry((variable, exponent)) {
                    Entry::Occupied(power) => power.into_mut(),
                    Entry::Vacant(place) => place.insert(images[variable as usize].pow(exponent)?),
                };
                product = product.mul(power)?;
            }
            product.into_terms().into_iter().for_each(|(powers, c)| sum.add_term(powers, &c));
        }
        Ok(sum.polynomial())
    }

    /// For an exponent of at least 1.
    fn pow(&self, exponent: u32) -> Result<Self, PolyError> {
        let costs = self.costs().of_products(exponent.into());
        if self.terms().iter().any(|(_, c)| *c != self.field().one()) && costs.bits() > MAX_BITS {
            return Err(PolyError::TooLarge {
                variables: self.variables(),
                degree: exponent as usize,
            });
        }
        (0..exponent.ilog2()).rev().try_fold(self.clone(), |power, bit| {
            let square = power.mul(&power)?;
            if exponent >> bit & 1 == 1 { square.mul(self) } else { Ok(square) }
        })
    }

    /// A polynomial in the same ring, from valid and tidy terms.
    pub(crate) fn with_terms(&self, terms: Vec<Term<F::Limb>>) -> Self {
        Self::of_terms(self.field(), self.variables(), terms)
    }

    pub(crate) fn scaled(&self, c: &[F::Limb]) -> Self {
        let term = |(powers, own): &Term<F::Limb>| (powers.clone(), self.field().mul(own, c));
        self.with_terms(self.terms().iter().map(term).collect())
    }

    pub(crate) fn product(&self, other: &Self) -> Self {
        let mut sum = Sum::in_ring_of(self);
        sum.add_product(self.terms(), other.terms());
        sum.polynomial()
    }

    /// A form with a polynomial put for each variable, by Horner's rule. There is at least one.
    pub(crate) fn substituted(&self, images: &[Self]) -> Self {
        horner(&self.listed_terms(), 0, images)
    }

    /// The terms, with each variable listed as often as it occurs.
    pub(crate) fn listed_terms(&self) -> Vec<(Vec<u32>, Element<F::Limb>)> {
        let listed = |(powers, c): &Term<F::Limb>| {
            let each = powers
                .iter()
                .flat_map(|&(variable, exponent)| std::iter::repeat_n(variable, exponent as usize));
            (each.collect(), c.clone())
        };
        self.terms().iter().map(listed).collect()
    }
}

/// The image of some terms, each with its variables listed, but for the first few that they share.
fn horner<F: Field>(
    terms: &[(Vec<u32>, Element<F::Limb>)],
    shared: usize,
    images: &[SparsePolynomial<F>],
) -> SparsePolynomial<F> {
    if let [(variables, c)] = terms
        && variables.len() == shared
    {
        return images[0].with_terms(vec![(Powers::new(), c.clone())]);
    }
    let mut sum = Sum::in_ring_of(&images[0]);
    for alike in terms.chunk_by(|a, b| a.0[shared] == b.0[shared]) {
        let image = &images[alike[0].0[shared] as usize];
        if !image.terms().is_empty() {
            sum.add_product(horner(alike, shared + 1, images).terms(), image.terms());
        }
    }
    sum.polynomial()
}

pub(crate) fn monomial_quotient(monomial: &Powers, divisor: &Powers) -> Option<Powers> {
    let mut quotient = monomial.clone();
    for &(variable, exponent) in divisor {
        let power = quotient.iter_mut().find(|power| power.0 == variable)?;
        power.1 = power.1.checked_sub(exponent)?;
    }
    tidy_powers(&mut quotient);
    Some(quotient)
}
