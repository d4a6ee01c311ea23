//! All the derivatives of one order of a sparse form.

use essrank_field::Field;

use crate::counting::monomials;
use crate::meter::Meter;
use crate::polynomial::{Term, powers_of};
use crate::{Action, Budget, Monomials, PolyError, SparseForm, SparsePolynomial};

const MATRIX: &str = "the catalecticant";

/// Up to this degree, the tables of a dense form cost little beside its matrix.
const MAX_DENSE_DEGREE: usize = 32;

impl<F: Field> SparseForm<F> {
    /// The derivatives by each monomial of some degree, in lexicographic order: the rows of the
    /// catalecticant. It fails above the degree, and past a budget.
    pub fn derivatives_of_order(
        &self,
        order: usize,
        budget: &Budget,
    ) -> Result<Vec<SparsePolynomial<F>>, PolyError> {
        let (field, n, degree) = (self.field(), self.variables(), self.degree());
        crate::check_characteristic(field, degree)?;
        let rest = degree
            .checked_sub(order)
            .ok_or(PolyError::Degree { expected: degree, found: order })?;
        let meter = Meter::new(budget, MATRIX, self.as_polynomial());
        let (rows, terms) = (monomials(n, order), self.terms().len() as f64);
        if degree <= MAX_DENSE_DEGREE {
            let entries = rows * monomials(n, rest);
            let tables = 10.0 * monomials(n, degree) * (n + degree) as f64;
            let nonzero = meter.costs.terms(entries.min(rows * terms)) / 4.0;
            meter.pay_or_fail(tables + meter.costs.multiplications(entries) + nonzero)?;
            let columns = Monomials::new(n, rest)?;
            let row = |row: &[F::Limb]| SparsePolynomial::with_coefficients(field, &columns, row);
            return self.to_dense()?.catalecticant(order)?.iter_rows().map(row).collect();
        }

        let costs = meter.costs.longer_by(order as f64 * (degree as f64).log2());
        let divisors = |(powers, _): &Term<F::Limb>| {
            powers.iter().map(|power| f64::from(power.1) + 1.0).skip(1).product::<f64>().min(rows)
        };
        let entries: f64 = self.terms().iter().map(divisors).sum();
        let work =
            rows * (20.0 * terms + order as f64) + costs.multiplications(entries * order as f64);
        meter.pay_or_fail(work + costs.storage(entries))?;
        // All of that is paid for.
        let (form, paid) = (self.as_polynomial(), Budget::new(u64::MAX));
        let mut derivatives = Vec::new();
        Monomials::new(n, order)?.for_each(order, |partials| {
            let operator = form.with_terms(vec![(powers_of(partials), field.one())]);
            derivatives.push(form.apply(&operator, Action::Differentiation, &paid));
        });
        derivatives.into_iter().collect()
    }
}
