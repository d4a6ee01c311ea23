//! The apolar ideal of a form, and its Hilbert function.

use essrank_field::Field;

use essrank_linalg::LinalgError;
use smallvec::smallvec;

use crate::algebra::Algebra;
use crate::directions::directions;
use crate::expansion::constant;
use crate::meter::Meter;
use crate::piece::Piece;
use crate::polynomial::degree_of;
use crate::{Budget, PolyError, Powers, SparsePolynomial, SparseReduction};

const IDEAL: &str = "the apolar ideal";
const RANK: &str = "the rank of the catalecticant";

/// The differential operators that kill a form. The variable xᵢ stands for ∂/∂xᵢ.
///
/// ```
/// use essrank_field::Rationals;
/// use essrank_poly::{Budget, DEFAULT_BUDGET, Form, SparseForm};
///
/// let cubes = Form::from_integer_terms(&Rationals, &[(1, [3, 0]), (1, [0, 3])])?;
/// let ideal = SparseForm::from(&cubes).apolar_ideal(&Budget::new(DEFAULT_BUDGET))?;
/// assert_eq!(ideal.hilbert_function, [1, 2, 2, 1]);
/// assert_eq!(ideal.generators.iter().map(|g| g.degree()).collect::<Vec<_>>(), [2, 3]);
/// # Ok::<(), essrank_poly::PolyError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ApolarIdeal<F: Field> {
    /// The ranks of the catalecticants of the orders 0 to d.
    pub hilbert_function: Vec<usize>,
    /// Minimal generators, by rising degree. That may reach d + 1, and so the characteristic.
    pub generators: Vec<SparsePolynomial<F>>,
}

/// How a variable acts on a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// As the derivative by it. For an apolar ideal, the characteristic must be 0 or above the degree.
    Differentiation,
    /// By lowering its exponent in each term that has it, and killing the others. Any characteristic will do.
    Contraction,
}

impl<F: Field> ApolarIdeal<F> {
    /// The operators that kill each of some forms, whose degrees may differ. The Hilbert function runs to the
    /// largest. It fails if there is no form, unless they are homogeneous and in one ring, and past a budget.
    pub fn of_all(
        forms: &[&SparsePolynomial<F>],
        action: Action,
        budget: &Budget,
    ) -> Result<Self, PolyError> {
        let first = *forms.first().ok_or(LinalgError::Length { expected: 1, found: 0 })?;
        let degree = forms.iter().map(|form| form.degree()).max().unwrap_or(0);
        let meter = Meter::new(budget, IDEAL, first);
        let algebra = Algebra::of_forms(forms, action, meter)?;
        if forms.iter().all(|form| form.terms().is_empty()) {
            let one = first.with_terms(constant(&first.field().one()).into());
            return Ok(Self { hilbert_function: vec![0; degree + 1], generators: vec![one] });
        }
        ideal_of(algebra, degree, meter).ok_or(meter.refusal())
    }
}

/// Grows an algebra to its end, which is after this degree.
fn ideal_of<F: Field>(
    mut algebra: Algebra<F>,
    degree: usize,
    meter: Meter<'_>,
) -> Option<ApolarIdeal<F>> {
    let (n, mut ideal) =
        (algebra.variables, ApolarIdeal { hilbert_function: vec![1], generators: Vec::new() });
    for k in (1..=degree + 1).filter(|_| n > 0) {
        algebra.grow(meter)?;
        let places = algebra.generators(k, meter)?;
        algebra.forget(k - 1);
        let piece = &algebra.pieces[k];
        meter
            .pay(places.len() as f64 * (meter.costs.terms(2.0) + 5.0 * piece.dimension() as f64))?;
        ideal.generators.extend(places.iter().rev().map(|&place| relation(piece, place, n)));
        ideal.hilbert_function.extend((k <= degree).then(|| piece.dimension()));
    }
    Some(ideal)
}

impl<F: Field> crate::SparseForm<F> {
    /// The apolar ideal, found in the essential variables. It fails where [`reduce`](Self::reduce)
    /// does, and if the work would pass the budget.
    pub fn apolar_ideal(&self, budget: &Budget) -> Result<ApolarIdeal<F>, PolyError> {
        let (field, n, degree) = (self.field(), self.variables(), self.degree());
        if self.terms().is_empty() {
            return ApolarIdeal::of_all(&[self.as_polynomial()], Action::Differentiation, budget);
        }
        let reduction = self.reduce()?;
        let meter = Meter::new(budget, IDEAL, self.as_polynomial());
        meter.pay_or_fail(meter.costs.terms(n as f64))?;
        let mut generators = reduction.linear_generators(n);
        let pivots: Vec<u32> =
            reduction.variables.iter().map(|form| form.terms()[0].0[0].0).collect();
        let leading = &reduction.reduced.terms()[0].0;
        let least = divisors_by_degree(leading, meter).ok_or(meter.refusal())?;
        if reduction.reduced.terms().len() == 1 {
            let mut powers = leading.to_vec();
            powers.sort_by_cached_key(|&(_, exponent)| exponent);
            for (variable, exponent) in powers {
                let power = smallvec![(pivots[variable as usize], exponent + 1)];
                generators.push(SparsePolynomial::of_terms(field, n, vec![(power, field.one())]));
            }
            return Ok(ApolarIdeal { hilbert_function: least, generators });
        }
        // The derivatives of the leading term lead independent derivatives of the form.
        let step = |&rank: &usize| meter.costs.system(rank as f64, rank as f64);
        budget.afford(least.iter().map(step).sum()).map_err(|_| meter.refusal())?;
        let algebra = Algebra::new(&reduction.reduced, meter).ok_or(meter.refusal())?;
        let mut ideal = ideal_of(algebra, degree, meter).ok_or(meter.refusal())?;
        for generator in &ideal.generators {
            // The derivative by a pivot variable is that by its essential variable.
            generators.push(generator.renamed(n, &|i| Some(pivots[i as usize]))?);
        }
        ideal.generators = generators;
        Ok(ideal)
    }

    /// The rank of the catalecticant of an order, found in the essential variables. It fails above
    /// the degree, and where [`apolar_ideal`](Self::apolar_ideal) does.
    pub fn catalecticant_rank(&self, order: usize, budget: &Budget) -> Result<usize, PolyError> {
        let degree = self.degree();
        let rest = degree
            .checked_sub(order)
            .ok_or(PolyError::Degree { expected: degree, found: order })?;
        let reduced = self.reduce()?.reduced;
        let order = order.min(rest);
        if order <= 1 || self.terms().is_empty() {
            return Ok(if order == 0 { self.terms().len().min(1) } else { reduced.variables() });
        }
        let meter = Meter::new(budget, RANK, self.as_polynomial());
        let mut algebra = Algebra::new(&reduced, meter).ok_or(meter.refusal())?;
        for k in 0..order {
            algebra.grow(meter).ok_or(meter.refusal())?;
            algebra.forget(k);
        }
        Ok(algebra.pieces[order].dimension())
    }
}

impl<F: Field> SparseReduction<F> {
    /// The derivatives along the directions that the form does not depend on.
    fn linear_generators(&self, n: usize) -> Vec<SparsePolynomial<F>> {
        let field = self.reduced.field();
        let row = |form: &crate::SparseForm<F>| {
            form.terms().iter().map(|(powers, c)| (powers[0].0, c.clone())).collect()
        };
        let basis: Vec<_> = self.variables.iter().map(row).collect();
        let generator = |direction: crate::directions::Direction<F::Limb>| {
            let terms = direction.into_iter().map(|(variable, c)| (smallvec![(variable, 1)], c));
            SparsePolynomial::of_terms(field, n, terms.collect())
        };
        directions(field, &basis, 0..n as u32).into_values().map(generator).collect()
    }
}

/// The number of divisors of a monomial in each degree, which is its Hilbert function.
pub(crate) fn divisors_by_degree(monomial: &Powers, meter: Meter<'_>) -> Option<Vec<usize>> {
    let len = degree_of(monomial) as f64 + 1.0;
    meter.pay(meter.modulo_a_prime().costs.storage(16.0 * len) + len * monomial.len() as f64)?;
    let mut counts = vec![1];
    for &(_, exponent) in monomial {
        let mut window: usize = 0;
        let count = |degree: Option<usize>| {
            degree.and_then(|degree| counts.get(degree)).copied().unwrap_or(0)
        };
        let next = |degree: usize| {
            window -= count(degree.checked_sub(exponent as usize + 1));
            window = window.checked_add(count(Some(degree)))?;
            Some(window)
        };
        counts = (0..counts.len() + exponent as usize).map(next).collect::<Option<_>>()?;
    }
    Some(counts)
}

/// A monomial of the border, minus its expression in the standard ones.
fn relation<F: Field>(piece: &Piece<F>, place: usize, variables: usize) -> SparsePolynomial<F> {
    let (field, monomials) = (piece.coordinates.field(), &piece.border.monomials);
    let coordinates = piece.standard.iter().zip(field.elements(piece.coordinates.row(place)));
    let nonzero = coordinates.filter(|(_, c)| !field.is_zero(c));
    let mut terms: Vec<_> =
        nonzero.map(|(&standard, c)| (monomials[standard].clone(), field.neg(c))).collect();
    terms.push((monomials[place].clone(), field.one()));
    SparsePolynomial::of_terms(field, variables, terms)
}
