//! The determinant of the second derivatives.

use std::collections::BTreeMap;

use essrank_field::Field;
use itertools::Itertools;

use crate::expansion::{Sum, constant};
use crate::meter::Meter;
use crate::{Budget, PolyError, SparsePolynomial};

const JOB: &str = "the Hessian determinant";

impl<F: Field> SparsePolynomial<F> {
    /// The determinant of the matrix of second derivatives by all the variables. It fails past the budget.
    ///
    /// ```
    /// use essrank_field::Rationals;
    /// use essrank_poly::{Budget, DEFAULT_BUDGET, Form, SparseForm, SparsePolynomial};
    ///
    /// let xyz = |c| Form::from_integer_terms(&Rationals, &[(c, [1, 1, 1])]).map(|f| SparsePolynomial::from(SparseForm::from(&f)));
    /// assert_eq!(xyz(1)?.hessian_determinant(&Budget::new(DEFAULT_BUDGET))?, xyz(2)?);
    /// # Ok::<(), essrank_poly::PolyError>(())
    /// ```
    pub fn hessian_determinant(&self, budget: &Budget) -> Result<Self, PolyError> {
        let (n, meter) = (self.variables(), Meter::new(budget, JOB, self));
        if u32::try_from(n.saturating_mul(self.degree())).is_err() {
            return Err(PolyError::TooLarge { variables: n, degree: self.degree() });
        }
        // The minors of the first rows that are not zero, by their columns. No division is needed.
        let mut minors =
            BTreeMap::from([(Vec::new(), self.with_terms(constant(&self.field().one()).into()))]);
        for i in 0..n {
            meter.pay_or_fail(
                meter.costs.terms((n + self.terms().len() * n.min(self.degree())) as f64),
            )?;
            let first = self.partial(i);
            let row = (0..n)
                .map(|j| (j, first.partial(j)))
                .filter(|(_, entry)| !entry.terms().is_empty());
            let row = row
                .map(|(j, entry)| (j, [entry.clone(), entry.scaled(&self.field().integer(-1))]))
                .collect_vec();
            let (mut larger, mut made) = (BTreeMap::new(), 0.0);
            for ((columns, minor), (j, entry)) in minors.iter().cartesian_product(&row) {
                let Err(place) = columns.binary_search(j) else { continue };
                let columns = [&columns[..place], &[*j], &columns[place..]].concat();
                let sum = larger.entry(columns).or_insert_with(|| Sum::in_ring_of(self));
                let (entry, costs, before) = (&entry[(i - place) % 2], minor.costs(), sum.len());
                meter.pay_or_fail(
                    costs.terms((2 + minor.terms().len() * entry.terms().len()) as f64) / 2.0
                        + costs.storage(4.0 * made),
                )?;
                sum.add_product(minor.terms(), entry.terms());
                made += (sum.len() - before) as f64;
            }
            minors = larger.into_iter().map(|(columns, sum)| (columns, sum.polynomial())).collect();
            minors.retain(|_, minor| !minor.terms().is_empty());
        }
        Ok(minors.into_values().next().unwrap_or_else(|| self.with_terms(Vec::new())))
    }
}
