//! A form's catalecticants and apolar ideal.

use essrank_field::{Limit, Measure};
use essrank_notation::{Format, Script};
use essrank_poly::{Action, ApolarIdeal, Budget, Lefschetz, Powers, SparseForm, monomial_count};

use super::Polynomial;
use super::compiled::{Compiled, with_its_type};
use super::typed::Shared;
use crate::error::{Error, Result};

/// The most bytes that a catalecticant may take.
const MAX_BYTES: usize = 1 << 30;

/// The differential operators that kill a form. Each variable stands for its derivative.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Apolar {
    /// The ranks of the catalecticants of the orders 0 to d.
    pub hilbert_function: Vec<usize>,
    /// Minimal generators of the ideal, by rising degree.
    pub generators: Vec<Polynomial>,
}

impl Polynomial {
    /// A script for another system. It declares the field `K` and the ring `R`, and leaves the ideal of some polynomials
    /// in `I`. It fails unless the format [has ideals](Format::has_ideals) and this field, if there is no variable, and
    /// where [`common_rank`](Self::common_rank) does.
    ///
    /// ```
    /// let ideal = essrank::Polynomial::parse("x*y", "QQ")?.apolar(&essrank::poly::Budget::new(1_000_000))?;
    /// let script = essrank::Polynomial::ideal_script(&ideal.generators, essrank::Format::Macaulay2)?;
    /// assert_eq!(script, "K = QQ;\nR = K[x, y];\nI = ideal(\n  x^2,\n  y^2);");
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn ideal_script(generators: &[Self], format: Format) -> Result<String> {
        let first = generators.iter().find(|own| !own.variables.names().is_empty());
        let first = first.ok_or_else(|| Error::bad_input("a ring needs a variable"))?;
        let (variables, all) = Self::in_one_ring(generators)?;
        let script = Script::over(&first.field.parse()?, format).filter(|_| format.has_ideals());
        let mut script = script.ok_or_else(|| {
            Error::bad_input("ideals are printed for Macaulay2, Sage, Magma and GAP")
        })?;
        first.form.check_has_field(format)?;
        script.define_ideal(&variables, |declared| {
            all.iter().map(|generator| generator.print(declared, format)).collect()
        })?;
        Ok(script.finish().trim_end().to_owned())
    }
}

/// Each of these fails on mixed degrees, unless the characteristic is 0 or above the degree, and past the budget.
impl Polynomial {
    /// The apolar ideal of a form.
    ///
    /// ```
    /// let budget = essrank::poly::Budget::new(1_000_000_000);
    /// let ideal = essrank::Polynomial::parse("x*y^2", "GF(7)")?.apolar(&budget)?;
    /// assert_eq!(ideal.generators.iter().map(ToString::to_string).collect::<Vec<_>>(), ["x^2", "y^3"]);
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn apolar(&self, budget: &Budget) -> Result<Apolar> {
        with_its_type!(self.apolar_over(budget)).map_err(|error| error.with_budget(budget.limit()))
    }

    /// The operators that kill each of some forms, whose degrees may differ. Variables are matched as in
    /// [`common_rank`](Self::common_rank), and it also fails where that does. By contraction it works in any
    /// characteristic.
    pub fn common_apolar(forms: &[Self], action: Action, budget: &Budget) -> Result<Apolar> {
        let (variables, all) = Self::in_one_ring(forms)?;
        let first = forms[0].beside(&variables, all[0].clone());
        with_its_type!(first.common_apolar_over(&all, action, budget))
            .map_err(|error| error.with_budget(budget.limit()))
    }

    /// The Lefschetz properties and the Jordan type of the algebra that [`common_apolar`](Self::common_apolar) gives. It
    /// fails where that does.
    pub fn lefschetz(forms: &[Self], action: Action, budget: &Budget) -> Result<Lefschetz> {
        let (_, all) = Self::in_one_ring(forms)?;
        let first = &forms[0];
        with_its_type!(first.lefschetz_over(&all, action, budget))
            .map_err(|error| error.with_budget(budget.limit()))
    }

    /// The derivatives of a form by each monomial of some degree, in lexicographic order: the rows of
    /// its catalecticant. It also fails above the degree, and if the matrix would pass 1 GiB.
    pub fn catalecticant(&self, order: usize, budget: &Budget) -> Result<Vec<Self>> {
        with_its_type!(self.catalecticant_over(order, budget))
            .map_err(|error| error.with_budget(budget.limit()))
    }

    /// Prints that matrix whole, with each row on a line, and fails where that does.
    pub fn print_catalecticant(
        &self,
        order: usize,
        budget: &Budget,
        format: Format,
    ) -> Result<String> {
        let rows = self.catalecticant(order, budget)?;
        self.form.print_rows(&rows.iter().map(|row| &row.form).collect::<Vec<_>>(), format)
    }

    /// The rank of that matrix, which needs only the essential variables. It also fails above the degree.
    pub fn catalecticant_rank(&self, order: usize, budget: &Budget) -> Result<usize> {
        with_its_type!(self.catalecticant_rank_over(order, budget))
            .map_err(|error| error.with_budget(budget.limit()))
    }

    fn apolar_over<F: Compiled>(&self, budget: &Budget) -> Result<Apolar> {
        Ok(self.ideal(self.as_form::<F>()?.apolar_ideal(budget)?))
    }

    fn common_apolar_over<F: Compiled>(
        &self,
        all: &[Shared],
        action: Action,
        budget: &Budget,
    ) -> Result<Apolar> {
        let all: Vec<_> = all.iter().map(F::typed).collect();
        Ok(self.ideal(ApolarIdeal::of_all(&all.iter().collect::<Vec<_>>(), action, budget)?))
    }

    fn lefschetz_over<F: Compiled>(
        &self,
        all: &[Shared],
        action: Action,
        budget: &Budget,
    ) -> Result<Lefschetz> {
        let all: Vec<_> = all.iter().map(F::typed).collect();
        Ok(Lefschetz::of(&all.iter().collect::<Vec<_>>(), action, budget)?)
    }

    fn ideal<F: Compiled>(&self, ideal: ApolarIdeal<F>) -> Apolar {
        let generators = ideal.generators.into_iter().map(|form| self.found(form)).collect();
        Apolar { hilbert_function: ideal.hilbert_function, generators }
    }

    fn catalecticant_over<F: Compiled>(&self, order: usize, budget: &Budget) -> Result<Vec<Self>> {
        let form = self.to_differentiate::<F>(order)?;
        let [rows, cols] =
            [order, form.degree() - order].map(|degree| monomial_count(form.variables(), degree));
        let bytes = &rows * (&cols + 16u8) * (form.field().element_bytes() + size_of::<Powers>());
        if bytes > MAX_BYTES.into() {
            let limit = Limit::on(Measure::Bytes).needing(bytes).allowing(MAX_BYTES);
            return Err(Error::past(
                limit,
                format!(
                    "the catalecticant is too large to hold, at {rows} × {cols}; its rank alone may be in reach"
                ),
            ));
        }
        Ok(form
            .derivatives_of_order(order, budget)?
            .into_iter()
            .map(|row| self.found(row))
            .collect())
    }

    fn catalecticant_rank_over<F: Compiled>(&self, order: usize, budget: &Budget) -> Result<usize> {
        Ok(self.to_differentiate::<F>(order)?.catalecticant_rank(order, budget)?)
    }

    fn to_differentiate<F: Compiled>(&self, order: usize) -> Result<SparseForm<F>> {
        let (form, degree) = (self.as_form()?, self.degree());
        if order > degree {
            return Err(Error::bad_input(format!(
                "the order {order} is above the degree {degree}"
            )));
        }
        Ok(form)
    }
}
