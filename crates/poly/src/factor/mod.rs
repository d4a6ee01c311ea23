//! The irreducible factors of a polynomial. `docs/theory/factors.md` has the methods.
//!
//! A `grading` gives it a main variable, and a point for the others leaves an image in that one. The image's factors
//! are lifted by `interpolation`. Over a `finite` field they need `grouping` first, and over the `numbers` they are
//! lifted modulo primes. An image with repeated factors is only split by their multiplicities, and each piece starts
//! again.

mod closure;
mod finite;
mod grading;
mod grouping;
mod interpolation;
mod numbers;
mod series;
mod stop;
mod univariate;

use std::borrow::Cow;

use essrank_field::modular::is_number_field;
use essrank_field::{BigRational, Element, Field, seeded_rng};
use essrank_linalg::LinalgError;
use smallvec::smallvec;

use self::grading::Grading;
use self::stop::Split;
pub(crate) use self::univariate::irreducible_factors;
use crate::arithmetic::monomial_quotient;
use crate::meter::{Meter, Payer};
use crate::polynomial::Term;
use crate::small::tidy;
use crate::{Budget, PolyError, Powers, SparsePolynomial, small_characteristic};

const METHOD: &str = "the factorisation";
const OVER_CLOSURE: &str = "the factors over the closure";

type Factors<F> = Vec<(SparsePolynomial<F>, usize)>;

/// A polynomial as a constant times powers of irreducible ones.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Factorisation<F: Field> {
    /// The constant.
    pub constant: Element<F::Limb>,
    /// Each factor with its exponent, by rising degree. A factor is monic, or over ℚ has coprime integer
    /// coefficients.
    pub factors: Vec<(SparsePolynomial<F>, usize)>,
}

impl<F: Field> SparsePolynomial<F> {
    /// The factorisation, over a finite field, ℚ or a number field. The polynomial has been divided by it. It fails
    /// past the budget.
    ///
    /// ```
    /// use essrank_field::Rationals;
    /// use essrank_poly::{Budget, DEFAULT_BUDGET, Form, SparseForm};
    ///
    /// let terms = [(1, [3, 0, 0]), (1, [0, 3, 0]), (1, [0, 0, 3]), (-3, [1, 1, 1])];
    /// let cubic = SparseForm::from(&Form::from_integer_terms(&Rationals, &terms)?);
    /// let factors = cubic.as_polynomial().factor(&Budget::new(DEFAULT_BUDGET))?.factors;
    /// assert_eq!(factors.iter().map(|(factor, _)| factor.degree()).collect::<Vec<_>>(), [1, 2]);
    /// # Ok::<(), essrank_poly::PolyError>(())
    /// ```
    pub fn factor(&self, budget: &Budget) -> Result<Factorisation<F>, PolyError> {
        self.factorisation(budget)
    }

    pub(crate) fn factorisation(&self, payer: &dyn Payer) -> Result<Factorisation<F>, PolyError> {
        Factorisation::of_powers(&[(self, 1)], payer)
    }

    /// An order that does not depend on how the factors were found.
    fn place_among_factors(&self) -> impl Ord + use<F> {
        let falling =
            |(powers, _): &Term<F::Limb>| powers.iter().map(|&(i, e)| (i, !e)).collect::<Powers>();
        let value =
            |(_, c): &Term<F::Limb>| (self.field().lift(c), self.field().element_text(c, 'a'));
        let terms = self.terms().iter().take(8);
        (
            self.degree(),
            self.terms().len(),
            terms.clone().map(falling).collect::<Vec<_>>(),
            terms.map(value).collect::<Vec<_>>(),
        )
    }

    /// The monomial that divides it, and the quotient by that.
    fn without_variables(&self) -> (Powers, Cow<'_, Self>) {
        let mut common = self.terms().first().map_or_else(Powers::new, |term| term.0.clone());
        for (powers, _) in self.terms() {
            let exponent = |variable| {
                powers.iter().find(|power| power.0 == variable).map_or(0, |power| power.1)
            };
            common.iter_mut().for_each(|power| power.1 = power.1.min(exponent(power.0)));
            common.retain(|power| power.1 > 0);
        }
        let term = |(powers, c): &Term<F::Limb>| {
            (monomial_quotient(powers, &common).expect("it divides each"), c.clone())
        };
        let rest = match common.is_empty() {
            true => Cow::Borrowed(self),
            false => Cow::Owned(self.with_terms(self.terms().iter().map(term).collect())),
        };
        (common, rest)
    }

    fn tidied(&self) -> Self {
        let coefficients = tidy(self.field(), &self.term_coefficients());
        let terms = self.terms().iter().zip(self.field().elements(&coefficients));
        self.with_terms(terms.map(|((powers, _), c)| (powers.clone(), c.into())).collect())
    }

    /// Its p-th root and the characteristic p, if that divides every exponent.
    fn root(&self) -> Option<(Self, usize)> {
        let (field, p) = (self.field(), small_characteristic(self.field(), self.degree())? as u32);
        let exponent = field.order()? / p;
        let root = |(powers, c): &Term<F::Limb>| {
            let lower = powers.iter().map(|&(i, e)| e.is_multiple_of(p).then_some((i, e / p)));
            Some((lower.collect::<Option<_>>()?, field.pow(c, &exponent)))
        };
        Some((self.with_terms(self.terms().iter().map(root).collect::<Option<_>>()?), p as usize))
    }
}

impl<F: Field> Factorisation<F> {
    /// That of a product of powers, whose bases are factored one by one. It fails if there is none, unless they are in
    /// one ring, and past the budget.
    pub fn of_product(
        powers: &[(&SparsePolynomial<F>, usize)],
        budget: &Budget,
    ) -> Result<Self, PolyError> {
        let (first, _) = powers.first().ok_or(LinalgError::Length { expected: 1, found: 0 })?;
        powers.iter().try_for_each(|(base, _)| first.check_ring(base))?;
        Self::of_powers(powers, budget)
    }

    fn of_powers(
        powers: &[(&SparsePolynomial<F>, usize)],
        payer: &dyn Payer,
    ) -> Result<Self, PolyError> {
        let (field, mut factors) = (powers[0].0.field(), Factors::new());
        let lead =
            |f: &SparsePolynomial<F>, exponent: usize| field.pow(&f.terms()[0].1, &exponent.into());
        let mut constant = field.one();
        for &(base, times) in powers.iter().filter(|(_, times)| *times > 0) {
            if base.terms().is_empty() {
                return Ok(Self { constant: field.zero(), factors: Vec::new() });
            }
            constant = field.mul(&constant, &lead(base, times));
            for (factor, exponent) in irreducibles(base, Meter::new(payer, METHOD, base))? {
                constant =
                    field.div(&constant, &lead(&factor, exponent * times)).expect("it is not zero");
                match factors.iter_mut().find(|(known, _)| *known == factor) {
                    Some((_, known)) => *known += exponent * times,
                    None => factors.push((factor, exponent * times)),
                }
            }
        }
        factors.sort_by_cached_key(|(factor, _)| factor.place_among_factors());
        Ok(Self { constant, factors })
    }

    /// The number of distinct irreducible factors over the algebraic closure. It fails past the budget.
    ///
    /// ```
    /// use essrank_field::Rationals;
    /// use essrank_poly::{Budget, DEFAULT_BUDGET, Form, SparseForm};
    ///
    /// let terms = [(1, [3, 0, 0]), (2, [0, 3, 0]), (4, [0, 0, 3]), (-6, [1, 1, 1])];
    /// let (lines, budget) = (SparseForm::from(&Form::from_integer_terms(&Rationals, &terms)?), Budget::new(DEFAULT_BUDGET));
    /// let found = lines.as_polynomial().factor(&budget)?;
    /// assert_eq!((found.factors.len(), found.count_over_closure(&budget)?), (1, 3));
    /// # Ok::<(), essrank_poly::PolyError>(())
    /// ```
    pub fn count_over_closure(&self, budget: &Budget) -> Result<usize, PolyError> {
        self.factors
            .iter()
            .map(|(factor, _)| closure::count(factor, Meter::new(budget, OVER_CLOSURE, factor)))
            .sum()
    }
}

/// The tidy irreducible factors with their exponents. One may come several times.
fn irreducibles<F: Field>(
    f: &SparsePolynomial<F>,
    meter: Meter<'_>,
) -> Result<Factors<F>, PolyError> {
    let ((monomial, rest), rng) = (f.without_variables(), &mut seeded_rng(0));
    let variable = |&(i, exponent): &(u32, u32)| {
        (f.with_terms(vec![(smallvec![(i, 1)], f.field().one())]), exponent as usize)
    };
    let (mut found, mut pending): (Factors<F>, _) =
        (monomial.iter().map(variable).collect(), vec![(rest, 1)]);
    while let Some((g, times)) = pending.pop() {
        let Split { pieces, are_irreducible } = match g.root() {
            _ if g.degree() == 0 => continue,
            _ if g.degree() == 1 => {
                Split { pieces: vec![(g.into_owned(), 1)], are_irreducible: true }
            }
            Some(root) => Split { pieces: vec![root], are_irreducible: false },
            None if is_number_field(g.field()) => {
                numbers::split(&g, &Grading::of(&g, rng, meter)?, rng, meter)?
            }
            // The constant is false for fractions, which spares their fields code that would never run.
            None if const { size_of::<F::Limb>() < size_of::<BigRational>() }
                && g.field().order().is_some() =>
            {
                finite::split(&g, &Grading::of(&g, rng, meter)?, rng, meter)?
            }
            None => return Err(PolyError::Unfactored),
        };
        for (piece, exponent) in pieces {
            match are_irreducible {
                true => found.push((piece.tidied(), exponent * times)),
                false => pending.push((Cow::Owned(piece), exponent * times)),
            }
        }
    }
    Ok(found)
}
