//! A polynomial acting on another as a differential operator.

use std::collections::HashMap;

use essrank_notation::{Limits, Setting};
use essrank_poly::{Action, Budget};

use super::Polynomial;
use super::compiled::{Compiled, with_its_type};
use crate::error::{Error, Result};

impl Polynomial {
    /// Reads an operator in this polynomial's field and variables. It may have mixed degrees. It fails on any other
    /// name, and an error's span points into `text`.
    pub fn read_operator(&self, text: &str, limits: Limits) -> Result<Self> {
        let error = match self.form.read(text, Some(&self.variables), limits) {
            Ok(operator) => return Ok(self.beside(&self.variables, operator)),
            Err(error) => error,
        };
        Err(match error.setting() {
            None if self.form.read(text, None, limits).is_ok() => error.advising(
                "; for a variable that the polynomial lacks, list them all in",
                Setting::Variables,
            ),
            // That advice would be about the polynomial.
            Some(Setting::Field | Setting::EachLine) => {
                Error::bad_input(error.message_naming(|_| None)).at(error.span)
            }
            _ => error,
        })
    }

    /// The polynomial D∘f, where this is f and the operator is D. Both may have mixed degrees, in any
    /// characteristic. Variables are matched by name. It fails if the fields differ, if the operator uses a variable
    /// that is not among this polynomial's, and past the budget.
    ///
    /// ```
    /// use essrank::{Action, Polynomial};
    ///
    /// let (f, operator) = (Polynomial::parse("x^3*y + y^4", "QQ")?, Polynomial::parse("x^2 - y^2", "QQ")?);
    /// let budget = essrank::poly::Budget::new(1_000_000);
    /// assert_eq!(f.apply(&operator, Action::Differentiation, &budget)?.to_string(), "6*x*y - 12*y^2");
    /// assert_eq!(f.apply(&operator, Action::Contraction, &budget)?.to_string(), "x*y - y^2");
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn apply(&self, operator: &Self, action: Action, budget: &Budget) -> Result<Self> {
        if operator.field != self.field {
            return Err(Error::bad_input(format!(
                "the operator is over {}, and the polynomial over {}",
                operator.field, self.field
            )));
        }
        with_its_type!(self.apply_over(operator, action, budget))
            .map_err(|error| error.with_budget(budget.limit()))
    }

    fn apply_over<F: Compiled>(
        &self,
        operator: &Self,
        action: Action,
        budget: &Budget,
    ) -> Result<Self> {
        let places: HashMap<&String, u32> = self.variables.names().iter().zip(0..).collect();
        let name = |variable: u32| &operator.variables.names()[variable as usize];
        let place = |variable: u32| places.get(name(variable)).copied();
        let typed = F::typed(&operator.form);
        let mut used = typed.terms().iter().flat_map(|(powers, _)| powers).map(|power| power.0);
        if let Some(unknown) = used.find(|&variable| place(variable).is_none()) {
            return Err(Error::bad_input(format!(
                "the operator has `{}`, which is not among the variables {}",
                name(unknown),
                self.variables.summary()
            )));
        }
        let operator = typed.renamed(places.len(), &place)?;
        Ok(self.found(F::typed(&self.form).apply(&operator, action, budget)?))
    }
}
