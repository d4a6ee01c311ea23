//! The smoothness test.

use essrank_field::Field;
use essrank_field::modular::{Fractions, is_rationals, primes};
use essrank_linalg::Matrix;

use super::products::multiples;
use super::{Dense, Search};
use crate::budget::{Budget, Weights, monomials};
use crate::{DEFAULT_BUDGET, Form, PolyError, SparseForm};

const METHOD: &str = "the smoothness test";

impl<F: Field> Form<F> {
    /// Whether the hypersurface is smooth over the algebraic closure, for a degree of at least 2.
    /// It fails below that degree, or if the test is too large.
    ///
    /// It is exactly when the partial derivatives generate all forms of degree n(d − 2) + 1. A
    /// smooth form has strength at least n/2 (Lemma 6.5).
    pub fn is_smooth(&self) -> Result<bool, PolyError> {
        let variables = self.variables();
        let degree = variables * self.degree().checked_sub(2).ok_or(PolyError::DegreeBelowTwo)? + 1;
        let budget = &mut Budget::new(16 * DEFAULT_BUDGET, &SparseForm::from(self));
        self.is_smooth_within(budget)?.ok_or(PolyError::TooLarge { variables, degree })
    }

    fn is_smooth_within(&self, budget: &mut Budget) -> Result<Option<bool>, PolyError> {
        let (field, n) = (self.field(), self.variables());
        let degree = n * (self.degree() - 2) + 1;
        let Some(rest) = (degree + 1).checked_sub(self.degree()) else { return Ok(Some(true)) };
        let (rows, cols) = (n as f64 * monomials(n, rest), monomials(n, degree));
        // Over ℚ one prime proves that a form is smooth, at a small part of the cost.
        let prime = primes().next().filter(|_| is_rationals(field));
        if let Some(prime) = prime.filter(|prime| prime.p() as usize > degree) {
            if budget.spend(METHOD, Weights::modulo_a_prime().elimination(rows, cols)).is_none() {
                return Ok(None);
            }
            let residues =
                Fractions::of_scaled_rows(self.coefficients(), self.coefficients().len())
                    .modulo(&prime);
            if Form::in_space(&prime, self.monomials(), residues.expect("they are integers"))?
                .partials_generate(degree)?
            {
                return Ok(Some(true));
            }
        }
        budget
            .spend(METHOD, budget.weights.elimination(rows, cols))
            .map(|()| self.partials_generate(degree))
            .transpose()
    }

    fn partials_generate(&self, degree: usize) -> Result<bool, PolyError> {
        let (field, n) = (self.field(), self.variables());
        let mut rows = Vec::new();
        for partial in self.catalecticant(1)?.iter_rows() {
            rows.extend(multiples(
                &Self::new(field, n, self.degree() - 1, partial.to_vec())?,
                degree,
            )?);
        }
        let cols = rows.first().map_or(0, |row| field.count(row));
        Ok(Matrix::from_words(field, rows.len(), cols, rows.concat()).rank() == cols)
    }
}

impl<F: Field> Search<'_, F> {
    pub(super) fn smoothness(&mut self, dense: &mut Dense<F>) -> Result<Option<bool>, PolyError> {
        let (n, degree) = (self.form.variables(), self.form.degree());
        // Over the closure, a quadric or a sum of n powers is then Fermat's form.
        if degree == 2 || self.ranks.waring_rank_over_closure.upper == n.into() {
            return Ok(Some(true));
        }
        // A coordinate point is singular unless some term is at most linear in the other variables.
        let mut is_regular = vec![false; n];
        let powers = self.form.terms().iter().flat_map(|(powers, _)| powers);
        powers
            .filter(|power| power.1 as usize + 1 >= degree)
            .for_each(|power| is_regular[power.0 as usize] = true);
        if is_regular.contains(&false) {
            return Ok(Some(false));
        }
        Ok(dense.of(self).map(|dense| dense.is_smooth_within(self.budget)).transpose()?.flatten())
    }
}
