//! Forms acting on forms as differential operators. A form in ∂₁, …, ∂ₙ is stored like any other.

use essrank_field::{Element, Field};
use essrank_linalg::Matrix;

use crate::tensor::{inverse_factorials, products};
use crate::{
    Action, Budget, Form, MAX_TABLE, PolyError, SparseForm, SparsePolynomial, check_characteristic,
    gather,
};

impl<F: Field> Form<F> {
    /// The derivative `operator(∂)∘self`, as [`SparsePolynomial::apply`] finds it.
    /// It also fails if the operator has a higher degree.
    pub fn differentiate(&self, operator: &Self) -> Result<Self, PolyError> {
        operator.check_space(self.field(), self.variables(), operator.degree())?;
        self.degree_after(operator.degree())?;
        let [form, operator] =
            [self, operator].map(|form| SparsePolynomial::from(SparseForm::from(form)));
        let derivative = form.apply(&operator, Action::Differentiation, &Budget::new(u64::MAX))?;
        SparseForm::known(derivative).to_dense()
    }

    /// The scalar `operator(∂)∘self`, for an operator of the same degree. It fails for any other
    /// operator.
    pub fn pairing(&self, operator: &Self) -> Result<Element<F::Limb>, PolyError> {
        operator.check_space(self.field(), self.variables(), self.degree())?;
        Ok(self.field().dot(&self.tensor(), operator.coefficients()))
    }

    /// The catalecticant of the given order: a row for each monomial in ∂ of that degree, holding
    /// the coefficients of that derivative. It fails if the order is above the degree, if the
    /// matrix is too large, and unless the characteristic is 0 or above the degree.
    pub fn catalecticant(&self, order: usize) -> Result<Matrix<F>, PolyError> {
        check_characteristic(self.field(), self.degree())?;
        let (field, monomials, rest) = (self.field(), self.monomials(), self.degree_after(order)?);
        let (rows, cols) = (monomials.count(order), monomials.count(rest));
        if rows.saturating_mul(cols) > MAX_TABLE {
            return Err(PolyError::TooLarge { variables: self.variables(), degree: self.degree() });
        }
        let tensor = self.tensor();
        let inverses = inverse_factorials(field, monomials, rest);
        let mut words = Vec::with_capacity(rows * cols * field.width());
        monomials.for_each(order, |partials| {
            let positions = monomials.multiples(partials, rest);
            words.extend(products(field, &inverses, &gather(field, &tensor, &positions)));
        });
        Ok(Matrix::from_limbs(field, rows, cols, words))
    }

    fn degree_after(&self, order: usize) -> Result<usize, PolyError> {
        self.degree()
            .checked_sub(order)
            .ok_or(PolyError::Degree { expected: self.degree(), found: order })
    }
}
