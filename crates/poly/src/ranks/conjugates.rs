//! Powers whose linear forms lie in an extension of the field, and are each other's conjugates.

use essrank_field::{EndToEnd, Field};

use crate::expansion::{Sum, constant};
use crate::polynomial::Term;
use crate::powers::{Power, combination_of_terms};
use crate::{SparseForm, SparsePolynomial};

/// The sum of c(t)·ℓ(t)ᵈ over the roots t of an irreducible polynomial. That is the trace of one summand.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Conjugates<F: Field> {
    /// The monic polynomial of t, constant term first. Its degree is the number of powers.
    pub minimal_polynomial: Vec<F::Limb>,
    /// The coefficients of c, one for each lower power of t.
    pub coefficient: Vec<F::Limb>,
    /// The linear form that each of those powers multiplies in ℓ.
    pub linear: Vec<SparseForm<F>>,
}

impl<F: Field> Conjugates<F> {
    /// One power over the field itself, where t is 0.
    pub(super) fn single((c, linear): Power<F>) -> Self {
        let field = linear.field();
        let minimal_polynomial = [&field.zero()[..], &field.one()].concat();
        Self { minimal_polynomial, coefficient: c.to_vec(), linear: vec![linear] }
    }

    /// With a linear form put for each variable.
    pub(super) fn at(&self, linear: &[SparseForm<F>]) -> Self {
        Self { linear: self.linear.iter().map(|own| own.at(linear)).collect(), ..self.clone() }
    }

    /// About how many terms multiplying it out makes.
    pub(super) fn size(&self, degree: usize) -> f64 {
        let (n, count) = (self.linear[0].variables(), self.linear.len());
        crate::counting::monomials(n, degree - 1) * (n * count * count * degree) as f64
    }

    /// The traces of tⁱ·ℓᵈ, for each i below the degree of t.
    fn traces(&self, degree: usize) -> Vec<SparseForm<F>> {
        let (first, count) = (&self.linear[0], self.linear.len());
        let (field, t) = (first.field(), first.variables() as u32);
        let times_t = |(i, form): (u32, &SparseForm<F>)| {
            let power = (i > 0).then_some((t, i));
            let term = |(powers, c): &Term<F::Limb>| {
                (powers.iter().copied().chain(power).collect(), c.clone())
            };
            form.terms().iter().map(term).collect::<Vec<_>>()
        };
        let terms = (0..).zip(&self.linear).flat_map(times_t).collect();
        let linear = SparsePolynomial::of_terms(field, t as usize + 1, terms);
        let power = (1..degree).fold(linear.clone(), |power, _| power.product(&linear));

        let sums = power_sums(field, &self.minimal_polynomial, (degree + 1) * count);
        let trace = |i: usize| {
            let term = |(powers, c): &Term<F::Limb>| {
                let mut powers = powers.clone();
                let exponent =
                    if powers.last().is_some_and(|last| last.0 == t) { powers.pop() } else { None };
                (
                    powers,
                    field.mul(c, field.at(&sums, i + exponent.map_or(0, |power| power.1 as usize))),
                )
            };
            first.beside(power.terms().iter().map(term).collect())
        };
        (0..count).map(trace).collect()
    }

    pub(super) fn add_to(&self, sum: &mut Sum<'_, F>, degree: usize) {
        let field = self.linear[0].field();
        for (trace, c) in self.traces(degree).iter().zip(field.elements(&self.coefficient)) {
            sum.add_product(trace.terms(), &constant(c));
        }
    }
}

/// Gives some conjugates the coefficients that make their sum a form, if there are such.
pub(super) fn with_conjugates<F: Field>(
    form: &SparseForm<F>,
    mut all: Vec<Conjugates<F>>,
) -> Option<Vec<Conjugates<F>>> {
    let traces = all.iter().flat_map(|each| each.traces(form.degree()));
    let mut coefficients = combination_of_terms(form, traces.map(|trace| trace.terms().to_vec()))?;
    for each in &mut all {
        each.coefficient = coefficients.drain(..each.linear.len() * form.field().width()).collect();
    }
    all.retain(|each| !form.field().is_zero(&each.coefficient));
    Some(all)
}

/// The sums of the first powers of the roots of a monic polynomial, by Newton's identities.
fn power_sums<F: Field>(field: &F, polynomial: &[F::Limb], count: usize) -> Vec<F::Limb> {
    let degree = field.count(polynomial) - 1;
    let mut sums = vec![field.integer(degree as i64)];
    for k in 1..count {
        let mut sum = field.zero();
        for i in 1..=k.min(degree) {
            let factor = if i == k { field.integer(k as i64) } else { sums[k - i].clone() };
            field.add_product(&mut sum, field.at(polynomial, degree - i), &factor);
        }
        sums.push(field.neg(&sum));
    }
    sums.into_iter().end_to_end()
}
