//! Sums, products, derivatives and quotients of polynomials, in any characteristic.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use essrank_field::{Element, Field};
use essrank_linalg::LinalgError;

use crate::expansion::Sum;
use crate::polynomial::{Term, degree_of};
use crate::{PolyError, Powers, SparsePolynomial, tidy_powers};

/// A product may have this many pairs of terms, which takes some seconds.
pub(crate) const MAX_PAIRS: usize = 1 << 25;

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

    /// The quotient by a polynomial that is not zero, if that divides this one.
    pub(crate) fn divided(&self, divisor: &Self) -> Option<Self> {
        let (field, (lead, scale)) = (self.field(), divisor.terms().first()?);
        let scale = field.inverse(scale)?;
        // The least key is that of the leading term.
        let key = |powers: &Powers| {
            let falling = powers.iter().map(|&(variable, exponent)| (variable, Reverse(exponent)));
            (Reverse(degree_of(powers)), falling.collect::<Vec<_>>())
        };
        let mut rest: BTreeMap<_, Term<F::Limb>> =
            self.terms().iter().map(|term| (key(&term.0), term.clone())).collect();
        let mut quotient = Vec::new();
        while let Some((_, (powers, c))) = rest.pop_first() {
            essrank_field::interrupt::checkpoint();
            if field.is_zero(&c) {
                continue;
            }
            let (shift, c) = (monomial_quotient(&powers, lead)?, field.mul(&c, &scale));
            for (powers, own) in &divisor.terms()[1..] {
                let mut product: Powers = powers.iter().chain(&shift).copied().collect();
                tidy_powers(&mut product);
                let entry = rest.entry(key(&product)).or_insert_with(|| (product, field.zero()));
                field.sub_assign(&mut entry.1, &field.mul(own, &c));
            }
            quotient.push((shift, c));
        }
        Some(self.with_terms(quotient))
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
