//! The apolar ideal of a form, and its Hilbert function.

use essrank_field::Field;
use smallvec::smallvec;

use crate::algebra::{Algebra, Charge, Piece};
use crate::budget::Budget;
use crate::directions::directions;
use crate::expansion::constant;
use crate::{PolyError, SparsePolynomial, SparseReduction};

const IDEAL: &str = "the apolar ideal";
const RANK: &str = "the rank of the catalecticant";

/// The differential operators that kill a form. The variable xᵢ stands for ∂/∂xᵢ.
///
/// ```
/// use essrank_field::Rationals;
/// use essrank_poly::{DEFAULT_BUDGET, Form, SparseForm};
///
/// let cubes = Form::from_integer_terms(&Rationals, &[(1, [3, 0]), (1, [0, 3])])?;
/// let ideal = SparseForm::from(&cubes).apolar_ideal(DEFAULT_BUDGET)?;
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

impl<F: Field> crate::SparseForm<F> {
    /// The apolar ideal, found in the essential variables. It fails where [`reduce`](Self::reduce)
    /// does, and if the work would pass a budget such as [`DEFAULT_BUDGET`](crate::DEFAULT_BUDGET).
    pub fn apolar_ideal(&self, budget: u64) -> Result<ApolarIdeal<F>, PolyError> {
        let (field, n, degree) = (self.field(), self.variables(), self.degree());
        if self.terms().is_empty() {
            let one = SparsePolynomial::new(field, n, constant(&field.one()).into())?;
            return Ok(ApolarIdeal {
                hilbert_function: vec![0; degree + 1],
                generators: vec![one],
            });
        }
        let reduction = self.reduce()?;
        let budget = &mut Budget::new(budget, self);
        budget.spend(IDEAL, budget.weights.terms(n as f64)).ok_or(PolyError::OverBudget(IDEAL))?;
        let mut generators = reduction.linear_generators(n);
        let pivots: Vec<u32> =
            reduction.variables.iter().map(|form| form.terms()[0].0[0].0).collect();
        let charge = &mut Charge(budget, IDEAL);
        let mut hilbert_function = vec![1];
        let mut algebra =
            Algebra::new(&reduction.reduced, charge).ok_or(PolyError::OverBudget(IDEAL))?;
        for k in (1..=degree + 1).filter(|_| !pivots.is_empty()) {
            let places = algebra.grow(charge).and_then(|()| algebra.generators(k, charge));
            algebra.forget(k - 1);
            let piece = || &algebra.pieces[k];
            // The derivative by a pivot variable is that by its essential variable.
            for &place in places.ok_or(PolyError::OverBudget(IDEAL))?.iter().rev() {
                generators.push(
                    relation(piece(), place, pivots.len())
                        .renamed(n, &|i| Some(pivots[i as usize]))?,
                );
            }
            hilbert_function.extend((k <= degree).then(|| piece().dimension()));
        }
        Ok(ApolarIdeal { hilbert_function, generators })
    }

    /// The rank of the catalecticant of an order, found in the essential variables. It fails above
    /// the degree, and where [`apolar_ideal`](Self::apolar_ideal) does.
    pub fn catalecticant_rank(&self, order: usize, budget: u64) -> Result<usize, PolyError> {
        let degree = self.degree();
        let rest = degree
            .checked_sub(order)
            .ok_or(PolyError::Degree { expected: degree, found: order })?;
        let reduced = self.reduce()?.reduced;
        let order = order.min(rest);
        if order <= 1 || self.terms().is_empty() {
            return Ok(if order == 0 { self.terms().len().min(1) } else { reduced.variables() });
        }
        let charge = &mut Charge(&mut Budget::new(budget, self), RANK);
        let mut algebra = Algebra::new(&reduced, charge).ok_or(PolyError::OverBudget(RANK))?;
        for k in 0..order {
            algebra.grow(charge).ok_or(PolyError::OverBudget(RANK))?;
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
        let generator = |direction: crate::directions::Direction<F::Word>| {
            let terms = direction.into_iter().map(|(variable, c)| (smallvec![(variable, 1)], c));
            SparsePolynomial::of_terms(field, n, terms.collect())
        };
        directions(field, &basis, 0..n as u32).into_values().map(generator).collect()
    }
}

/// A monomial of the border, minus its expression in the standard ones.
fn relation<F: Field>(piece: &Piece<F>, place: usize, variables: usize) -> SparsePolynomial<F> {
    let (field, monomials) = (piece.coordinates.field(), &piece.border.monomials);
    let coordinates = piece.standard.iter().zip(field.elements(piece.coordinates.row(place)));
    let mut terms: Vec<_> =
        coordinates.map(|(&standard, c)| (monomials[standard].clone(), field.neg(c))).collect();
    terms.push((monomials[place].clone(), field.one()));
    SparsePolynomial::of_terms(field, variables, terms)
}
