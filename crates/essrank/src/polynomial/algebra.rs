//! The factors of a polynomial, and its direct sums.

use std::sync::Arc;

use essrank_notation::{Outline, Variables};
use essrank_poly::Budget;

use super::Polynomial;
use super::compiled::{Compiled, with_its_type};
use crate::error::{Error, Result};

/// Counting the factors over the closure may take this much of the budget, so that the factors seldom wait for it.
const FOR_THE_CLOSURE: f64 = 0.1;

/// A polynomial as a constant times powers of irreducible ones.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Factorisation {
    /// A polynomial of degree 0.
    pub constant: Polynomial,
    /// Each factor with its exponent. A factor is monic, or over `QQ` has coprime integer coefficients.
    pub factors: Vec<(Polynomial, usize)>,
    /// The number of distinct irreducible factors over the algebraic closure, unless that passed the budget.
    pub factors_over_closure: Option<usize>,
}

/// One term of a sum of forms in independent variables.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DirectSummand {
    /// Its variables, as linear forms.
    pub variables: Vec<Polynomial>,
    /// The term, in the variables of the sum.
    pub form: Polynomial,
    /// The term in new names for its own variables. No two terms share one.
    pub reduced: Polynomial,
    /// The number of terms that it splits into over the algebraic closure.
    pub summands_over_closure: usize,
}

impl Polynomial {
    /// The irreducible factors. A product that was typed is factored part by part. It fails past the budget.
    ///
    /// ```
    /// let budget = essrank::poly::Budget::new(1_000_000_000);
    /// let found = essrank::Polynomial::parse("2*x^3 - 2*y^3", "QQ")?.factor(&budget)?;
    /// assert_eq!(found.factors[1].0.to_string(), "x^2 + x*y + y^2");
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn factor(&self, budget: &Budget) -> Result<Factorisation> {
        with_its_type!(self.factor_over(budget)).map_err(|error| error.with_budget(budget.limit()))
    }

    fn factor_over<F: Compiled>(&self, budget: &Budget) -> Result<Factorisation> {
        let polynomial = F::typed(&self.form);
        let found = match self.outline.clone().map(|part| F::typed(&part)) {
            Outline::Product(powers) => {
                let powers: Vec<_> =
                    powers.iter().map(|(base, exponent)| (base, *exponent)).collect();
                essrank_poly::Factorisation::of_product(&powers, budget)?
            }
            _ => polynomial.factor(budget)?,
        };
        let counted =
            budget.share(FOR_THE_CLOSURE * budget.left(), |share| found.count_over_closure(share));
        let factors =
            found.factors.into_iter().map(|(factor, exponent)| (self.found(factor), exponent));
        Ok(Factorisation {
            constant: self.constant(polynomial.field(), found.constant)?,
            factors: factors.collect(),
            factors_over_closure: counted.ok(),
        })
    }

    /// The finest way to write a form as a sum of forms in independent variables, over its field. It fails where
    /// [`apolar`](Self::apolar) does, and for a constant.
    pub fn split(&self, budget: &Budget) -> Result<Vec<DirectSummand>> {
        if self.degree() == 0 && self.term_count() > 0 {
            return Err(Error::bad_input("a constant has no variables to split"));
        }
        with_its_type!(self.split_over(budget)).map_err(|error| error.with_budget(budget.limit()))
    }

    fn split_over<F: Compiled>(&self, budget: &Budget) -> Result<Vec<DirectSummand>> {
        let summands = self.as_form::<F>()?.split(budget)?;
        let new = self.new_variables(summands.iter().map(|summand| summand.variables.len()).sum());
        let mut names = new.names();
        let summand = |summand: essrank_poly::DirectSummand<F>| {
            let own = names.split_off(..summand.variables.len()).expect("they were counted");
            DirectSummand {
                summands_over_closure: summand.summands_over_closure,
                form: self.found::<F>(summand.expanded().into()),
                variables: summand
                    .variables
                    .into_iter()
                    .map(|linear| self.found::<F>(linear.into()))
                    .collect(),
                reduced: self
                    .found_in::<F>(&Arc::new(Variables::from_labels(own)), summand.form.into()),
            }
        };
        Ok(summands.into_iter().map(summand).collect())
    }
}
