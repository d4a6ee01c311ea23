//! A form has slice rank at most s just if it becomes zero on some subspace of codimension s. On one subspace, that
//! is a linear condition on a whole space of forms.

use essrank_field::numbering::digits;
use essrank_field::{Alphabet, EndToEnd, Field};
use essrank_linalg::Matrix;
use essrank_linalg::budget::Costs;
use itertools::{Itertools, iproduct};

use super::SUBSPACES;
use crate::counting::monomials;
use crate::{Budget, Form, Monomials, PolyError, substitute};

/// The work of a substitution's calls, for each monomial of two degrees less.
const CALLS: f64 = 400.0;

/// The combination of the basis that is zero on a subspace, and the subspace's equations.
type Zero<F> = (Vec<<F as Field>::Limb>, Vec<Form<F>>);

/// All the subspaces of one codimension, for the span of some forms.
pub(super) struct Subspaces<'a, F: Field> {
    basis: &'a [Form<F>],
    /// The monomials on a subspace.
    on_it: Monomials,
    costs: Costs,
}

impl<'a, F: Field> Subspaces<'a, F> {
    pub fn new(basis: &'a [Form<F>], codimension: usize) -> Result<Self, PolyError> {
        let first = &basis[0];
        let on_it = Monomials::new(first.variables().saturating_sub(codimension), first.degree())?;
        Ok(Self { basis, on_it, costs: Costs::of(first.field()) })
    }

    /// The work of trying them all.
    pub fn price(&self) -> f64 {
        let (q, n, dimension) =
            (self.costs.order, self.basis[0].variables(), self.on_it.variables());
        let free = (0..dimension * (n - dimension)).fold(1.0, |count, _| count * q);
        // Gauss's binomial coefficient is below that power of q, times this.
        free * (1.0 + 1.0 / (q - 1.0)) * (1.0 + 2.0 / (q * q)) * self.price_of_one()
    }

    fn price_of_one(&self) -> f64 {
        let (n, m, d) = (self.basis[0].variables(), self.on_it.variables(), self.on_it.degree());
        let entries: f64 =
            (0..d).map(|k| monomials(n, d - k - 1) * monomials(m, k) * m as f64).sum();
        let each =
            CALLS * (d as f64 + monomials(n + 1, d - 2)) + self.costs.multiplications(entries);
        let count = self.basis.len() as f64;
        count * each + self.costs.system(count, monomials(m, d))
    }

    /// It is `None` if no nonzero form of the span is zero on any of them.
    pub fn first_with_a_zero(&self, budget: &Budget) -> Result<Option<Zero<F>>, PolyError> {
        let (field, n) = (self.basis[0].field(), self.basis[0].variables());
        let (alphabet, dimension, price) =
            (Alphabet::of(field), self.on_it.variables(), self.price_of_one());
        // Each has one basis in echelon form. Here its vectors are the columns.
        for pivots in (0..n).combinations(dimension) {
            let is_free = |&(i, j): &(usize, usize)| i > pivots[j] && !pivots.contains(&i);
            let free = iproduct!(0..n, 0..dimension).filter(is_free).collect_vec();
            let mut columns = field.zeros(n * dimension);
            for (j, &i) in pivots.iter().enumerate() {
                field.at_mut(&mut columns, i * dimension + j).clone_from_slice(&field.one());
            }
            // The budget ends a longer list.
            for number in 0..=alphabet
                .size()
                .checked_pow(free.len() as u32)
                .map_or(u64::MAX, |count| count - 1)
            {
                budget.pay(price).map_err(|_| PolyError::OverBudget(SUBSPACES))?;
                for (&(i, j), digit) in free.iter().zip(digits(number, alphabet.size())) {
                    field
                        .at_mut(&mut columns, i * dimension + j)
                        .clone_from_slice(&alphabet.element(digit));
                }
                if let Some(zero) = self.zero_on(&columns)? {
                    return Ok(Some(zero));
                }
            }
        }
        Ok(None)
    }

    fn zero_on(&self, columns: &[F::Limb]) -> Result<Option<Zero<F>>, PolyError> {
        let (first, to) = (&self.basis[0], &self.on_it);
        let (field, degree) = (first.field(), first.degree());
        let restricted = |form: &Form<F>| {
            substitute(field, form.coefficients(), degree, first.monomials(), to, columns)
        };
        let entries = self.basis.iter().map(restricted).end_to_end();
        let restrictions = Matrix::from_limbs(field, self.basis.len(), to.count(degree), entries);
        if restrictions.rank() == self.basis.len() {
            return Ok(None);
        }
        let message = restrictions.transpose().kernel().basis().row(0).to_vec();
        let vectors =
            Matrix::from_limbs(field, first.variables(), to.variables(), columns.to_vec());
        let equations = vectors.transpose().kernel().basis();
        Ok(Some((
            message,
            equations.iter_rows().map(|row| Form::linear(field, row)).try_collect()?,
        )))
    }
}
