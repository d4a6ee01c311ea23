//! The irreducible factors of a polynomial, over a finite field or ℚ.
//!
//! A form is factored on a line, where it is binary, and `lifting` extends products of those factors to all
//! the variables. A repeated factor is found in a derivative.

mod lifting;
mod stop;
mod univariate;

use essrank_field::{
    BigRational, CyclicExtension, Element, EndToEnd, Extension, Field, Rng, seeded_rng,
};
use smallvec::smallvec;

use self::lifting::{binary_factors, factors_from_the_line};
use self::stop::{Factors, Stop};
pub(crate) use self::univariate::irreducible_factors;
use crate::counting::monomials;
use crate::expansion::constant;
use crate::meter::{Meter, Payer};
use crate::polynomial::{Term, degree_of};
use crate::small::{random_element, tidy};
use crate::{Budget, PolyError, Powers, SparsePolynomial};

const METHOD: &str = "the factorisation";
/// So many lines are tried for one on which the form has no repeated factor.
const LINES: u32 = 6;
/// A substitution recurses on the degree.
const MAX_DEGREE: usize = 2000;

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
    /// The factorisation, which has been multiplied out. It fails past the budget, and over a number field for
    /// most degrees above 3.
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
        let meter = Meter::new(payer, METHOD, self);
        let (field, n) = (self.field(), self.variables());
        let (variables, rest) = self.without_variables();
        let mut others = Vec::new();
        if rest.degree() > 0 {
            for factor in in_essential_variables(&rest.homogenised(), meter)? {
                // Dropping the last variable undoes the homogenising.
                let plain = |(powers, c): &Term<F::Limb>| {
                    (
                        powers.iter().filter(|power| (power.0 as usize) < n).copied().collect(),
                        c.clone(),
                    )
                };
                others.push(self.with_terms(factor.terms().iter().map(plain).collect()).tidied());
            }
        }
        others.sort_by_cached_key(|factor| (factor.degree(), factor.terms().len()));
        let (mut factors, mut left) = (Vec::new(), rest.clone());
        for factor in others {
            let exponent = left.divide_out(&factor);
            factors.push((factor, exponent));
        }
        let constant_left =
            left.terms().first().map_or_else(|| field.zero(), |term| term.1.clone());
        let powers =
            factors.iter().flat_map(|(factor, exponent)| std::iter::repeat_n(factor, *exponent));
        let product = powers
            .fold(self.with_terms(constant(&constant_left).into()), |all, factor| {
                all.product(factor)
            });
        if product.terms() != rest.terms() {
            return Err(PolyError::Unverified);
        }
        Ok(Factorisation { constant: constant_left, factors: [variables, factors].concat() })
    }

    /// The powers of variables that divide it, and the quotient by them.
    fn without_variables(&self) -> (Vec<(Self, usize)>, Self) {
        let mut common = self.terms().first().map_or_else(Powers::new, |term| term.0.clone());
        for (powers, _) in self.terms() {
            let exponent = |variable| {
                powers.iter().find(|power| power.0 == variable).map_or(0, |power| power.1)
            };
            common.iter_mut().for_each(|power| power.1 = power.1.min(exponent(power.0)));
            common.retain(|power| power.1 > 0);
        }
        let monomial = |powers: Powers| self.with_terms(vec![(powers, self.field().one())]);
        let variables =
            common.iter().map(|&(i, exponent)| (monomial(smallvec![(i, 1)]), exponent as usize));
        (variables.collect(), self.divided(&monomial(common)).expect("it divides each term"))
    }

    /// With one more variable, which only mixed degrees use.
    fn homogenised(&self) -> Self {
        let term = |(powers, c): &Term<F::Limb>| {
            let missing = (self.degree() - degree_of(powers)) as u32;
            let last = Some((self.variables() as u32, missing)).filter(|_| missing > 0);
            (powers.iter().copied().chain(last).collect(), c.clone())
        };
        Self::of_terms(self.field(), self.variables() + 1, self.terms().iter().map(term).collect())
    }

    fn tidied(&self) -> Self {
        let coefficients =
            tidy(self.field(), &self.terms().iter().map(|(_, c)| &c[..]).end_to_end());
        let terms = self.terms().iter().zip(self.field().elements(&coefficients));
        self.with_terms(terms.map(|((powers, _), c)| (powers.clone(), c.into())).collect())
    }

    /// Divides by a polynomial as often as it can, and says how often.
    fn divide_out(&mut self, factor: &Self) -> usize {
        let quotients =
            std::iter::from_fn(|| self.divided(factor).map(|quotient| *self = quotient));
        quotients.count()
    }
}

fn in_essential_variables<F: Field>(
    form: &SparsePolynomial<F>,
    meter: Meter<'_>,
) -> Result<Vec<SparsePolynomial<F>>, PolyError> {
    let reduction = SparsePolynomial::reduce_together(&[form])?;
    let reduced = &reduction.reduced[0];
    if reduced.degree() > MAX_DEGREE && reduced.variables() > 1 {
        meter.pay_or_fail(f64::INFINITY)?;
    }
    let mut found = irreducibles(reduced, &mut seeded_rng(0), meter);
    // The constant is false for fractions, which spares their fields a copy of the code that would never run.
    if const { size_of::<F::Limb>() < size_of::<BigRational>() }
        && matches!(found, Err(Stop::SmallField))
        && form.field().order().is_some()
    {
        found = over_an_extension(reduced, meter);
    }
    let variables: Vec<_> = reduction.variables.into_iter().map(SparsePolynomial::from).collect();
    match found {
        Ok(factors) => Ok(factors.iter().map(|factor| factor.substituted(&variables)).collect()),
        Err(Stop::Fault(error)) => Err(error),
        Err(Stop::SmallField) => Err(PolyError::Unfactored),
    }
}

/// An irreducible form has at most as many conjugate factors as its degree. So it stays irreducible over an
/// extension whose degree is a larger prime.
fn over_an_extension<F: Field>(form: &SparsePolynomial<F>, meter: Meter<'_>) -> Factors<F> {
    let is_prime = |k: &usize| (2..*k).all(|divisor| !k.is_multiple_of(divisor));
    let degree = (form.degree().max(12) + 1..).find(is_prime).expect("there are many primes");
    let large = Extension::of_degree(form.field().clone(), degree).map_err(|_| Stop::SmallField)?;
    let terms = form.terms().iter().map(|(powers, c)| (powers.clone(), large.embed(c)));
    let embedded = SparsePolynomial::of_terms(&large, form.variables(), terms.collect());
    let meter = Meter { costs: embedded.costs(), ..meter };
    let found = irreducibles(&embedded, &mut seeded_rng(0), meter);
    let restricted = |factor: &SparsePolynomial<Extension<F>>| {
        let term =
            |(powers, c): &Term<F::Limb>| (powers.clone(), large.restrict(c).expect("it is monic"));
        form.with_terms(factor.tidied().terms().iter().map(term).collect())
    };
    Ok(found?.iter().map(restricted).collect())
}

/// The distinct irreducible factors of a form that is not zero.
fn irreducibles<F: Field>(
    form: &SparsePolynomial<F>,
    rng: &mut dyn Rng,
    meter: Meter<'_>,
) -> Factors<F> {
    let (n, degree) = (form.variables(), form.degree());
    if degree == 0 {
        return Ok(Vec::new());
    }
    if n == 1 {
        return Ok(vec![form.with_terms(vec![(smallvec![(0, 1)], form.field().one())])]);
    }
    if n == 2 {
        return binary_factors(form, meter);
    }
    if degree == 1 || (n > 3 && is_irreducible_on_a_plane(form, rng, meter)?) {
        return Ok(vec![form.clone()]);
    }
    for height in (0..LINES).map(|tries| tries * tries * degree as u32) {
        if let Some(factors) = by_a_line(form, height, rng, meter)? {
            return Ok(factors);
        }
    }
    by_a_derivative(form, rng, meter)
}

/// The work of putting linear forms with three terms into a form, with so many variables in all.
fn substituting<F: Field>(form: &SparsePolynomial<F>, variables: usize, meter: Meter<'_>) -> f64 {
    let (n, d, terms) = (form.variables(), form.degree(), form.terms().len() as f64);
    let level = |k: usize| {
        monomials(n, k).min(terms)
            * monomials(variables, d - k).min(3f64.powi((d - k) as i32) * terms)
    };
    meter.costs.longer_by(4.0 * d as f64).terms(3.0 * (1..=d).map(level).sum::<f64>()) / 4.0
}

/// A factor would show on any plane. This needs no room for a dense form.
fn is_irreducible_on_a_plane<F: Field>(
    form: &SparsePolynomial<F>,
    rng: &mut dyn Rng,
    meter: Meter<'_>,
) -> Result<bool, Stop> {
    meter.pay_or_fail(substituting(form, 3, meter))?;
    let field = form.field();
    let mut linear = |_| {
        let terms = (0..3).map(|i| (smallvec![(i, 1)], random_element(field, 9, rng)));
        SparsePolynomial::of_terms(field, 3, terms.collect())
    };
    let section = form.substituted(&(0..form.variables()).map(&mut linear).collect::<Vec<_>>());
    if section.terms().is_empty() {
        return Ok(false);
    }
    match irreducibles(&section, rng, meter) {
        Ok(factors) => Ok(factors.iter().any(|factor| factor.degree() == form.degree())),
        Err(Stop::SmallField) if field.order().is_none() => Ok(false),
        Err(stop) => Err(stop),
    }
}

/// The factors, if the form has no repeated one on a random line. At height 0 that is the line of the first
/// two variables, which keeps the form sparse.
fn by_a_line<F: Field>(
    form: &SparsePolynomial<F>,
    height: u32,
    rng: &mut dyn Rng,
    meter: Meter<'_>,
) -> Result<Option<Vec<SparsePolynomial<F>>>, Stop> {
    let (field, n) = (form.field(), form.variables() as u32);
    if height == 0 {
        return factors_from_the_line(form, meter);
    }
    meter.pay_or_fail(2.0 * substituting(form, n as usize, meter))?;
    let mut shift = |i: u32| {
        let terms = (0..2)
            .filter(|_| i >= 2)
            .map(|j| (smallvec![(j, 1)], random_element(field, height, rng)));
        form.with_terms(terms.collect())
    };
    let shifts: Vec<_> = (0..n).map(&mut shift).collect();
    let [there, back] = [1, -1].map(|sign| {
        let image = |(i, shift): (u32, &SparsePolynomial<F>)| {
            let shift = shift.scaled(&field.integer(sign));
            form.with_terms([shift.terms(), &[(smallvec![(i, 1)], field.one())]].concat())
        };
        (0..).zip(&shifts).map(image).collect::<Vec<_>>()
    });
    let found = factors_from_the_line(&form.substituted(&there), meter)?;
    Ok(found.map(|factors| factors.iter().map(|factor| factor.substituted(&back)).collect()))
}

/// A repeated factor divides every derivative. If those are all zero, the form is a p-th power.
fn by_a_derivative<F: Field>(
    form: &SparsePolynomial<F>,
    rng: &mut dyn Rng,
    meter: Meter<'_>,
) -> Factors<F> {
    let field = form.field();
    let mut partials = (0..form.variables()).map(|i| form.partial(i));
    let Some(derivative) = partials.find(|partial| !partial.terms().is_empty()) else {
        let p = u32::try_from(field.characteristic()).expect("it divides an exponent");
        let exponent = field.order().expect("the characteristic is not 0") / p;
        let root = |(powers, c): &Term<F::Limb>| {
            (powers.iter().map(|&(i, e)| (i, e / p)).collect(), field.pow(c, &exponent))
        };
        return irreducibles(&form.with_terms(form.terms().iter().map(root).collect()), rng, meter);
    };
    let (mut factors, mut rest) = (irreducibles(&derivative, rng, meter)?, form.clone());
    let pairs =
        factors.iter().map(|factor| factor.terms().len() * form.terms().len()).sum::<usize>();
    meter.pay_or_fail(meter.costs.terms(pairs as f64))?;
    factors.retain(|factor| rest.divide_out(factor) > 0);
    if factors.is_empty() {
        return Err(Stop::SmallField);
    }
    Ok([factors, irreducibles(&rest, rng, meter)?].concat())
}
