//! Arithmetic on polynomials, their factors, and their direct sums.

use std::sync::Arc;

use essrank_notation::Variables;
use essrank_poly::Budget;

use super::Polynomial;
use super::compiled::{Compiled, with_its_type};
use super::typed::Operation;
use crate::error::{Error, Result};

/// A polynomial as a constant times powers of irreducible ones.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Factorisation {
    /// A polynomial of degree 0.
    pub constant: Polynomial,
    /// Each factor with its exponent. A factor is monic, or over `QQ` has coprime integer coefficients.
    pub factors: Vec<(Polynomial, usize)>,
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
}

/// Arithmetic matches variables by name, as [`common_rank`](Self::common_rank) does. It fails if the fields differ.
impl Polynomial {
    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.combined(other, Operation::Sum)
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.combined(other, Operation::Difference)
    }

    /// The product. It also fails past some thirty million pairs of terms.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.combined(other, Operation::Product)
    }

    fn combined(&self, other: &Self, operation: Operation) -> Result<Self> {
        let (variables, both) = Self::in_one_ring(&[self.clone(), other.clone()])?;
        Ok(self.beside(&variables, both[0].combined(&both[1], operation)?))
    }

    /// The derivative by the variable with this name. It fails if there is none.
    pub fn derivative(&self, name: &str) -> Result<Self> {
        let canonical = Variables::canonical(name).unwrap_or_else(|| name.to_owned());
        let place = self.variables.names().iter().position(|known| *known == canonical);
        let unknown = || {
            Error::bad_input(format!(
                "`{name}` is not among the variables {}",
                self.variables.summary()
            ))
        };
        Ok(self.beside(&self.variables, self.form.partial(place.ok_or_else(unknown)?)))
    }

    /// The irreducible factors, over a finite field or `QQ`. They have been multiplied out. It fails past the
    /// budget, and over a number field for most degrees above 3.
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
        let found = polynomial.factor(budget)?;
        let factors =
            found.factors.into_iter().map(|(factor, exponent)| (self.found(factor), exponent));
        Ok(Factorisation {
            constant: self.constant(polynomial.field(), found.constant)?,
            factors: factors.collect(),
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
