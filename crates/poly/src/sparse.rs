use essrank_field::{DynField, Element, Field, Fp32};

use crate::polynomial::{Term, degree_of};
use crate::{Form, Monomials, PolyError, Powers, SparsePolynomial};

/// A homogeneous polynomial, as its nonzero terms in lexicographic order.
///
/// Its cost follows the number of terms, however large the space of all forms is.
///
/// ```
/// use essrank_field::{Field, Rationals};
/// use essrank_poly::{Powers, SparseForm};
///
/// let term = (Powers::from_slice(&[(0, 6), (999, 1)]), Rationals.one());
/// let form = SparseForm::new(&Rationals, 1000, 7, vec![term])?;
/// assert_eq!(form.reduce()?.variables.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SparseForm<F: Field>(SparsePolynomial<F>);

impl<F: Field> SparseForm<F> {
    /// The sum of these terms, which may come in any order and repeat. It fails on a term of
    /// another degree or variable.
    pub fn new(
        field: &F,
        variables: usize,
        degree: usize,
        terms: Vec<(Powers, Element<F::Limb>)>,
    ) -> Result<Self, PolyError> {
        if u32::try_from(degree).is_err() {
            return Err(PolyError::TooLarge { variables, degree });
        }
        if let Some(found) =
            terms.iter().map(|(powers, _)| degree_of(powers)).find(|&found| found != degree)
        {
            return Err(PolyError::Degree { expected: degree, found });
        }
        Ok(Self(SparsePolynomial::new(field, variables, terms)?.or_of_degree(degree)))
    }

    /// A form in this one's field and variables, from valid and tidy terms of at most its degree.
    pub(crate) fn beside(&self, terms: Vec<Term<F::Limb>>) -> Self {
        Self(SparsePolynomial::of_terms(self.field(), self.variables(), terms))
    }

    /// A polynomial that is known to be a form.
    pub(crate) fn known(polynomial: SparsePolynomial<F>) -> Self {
        Self(polynomial)
    }

    /// The linear form in this one's variables that has these coefficients.
    pub(crate) fn linear(&self, coefficients: &[F::Limb]) -> Self {
        let term =
            |(variable, c): (u32, &[F::Limb])| (Powers::from_slice(&[(variable, 1)]), c.into());
        self.beside((0..).zip(self.field().elements(coefficients)).map(term).collect())
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        self.0.field()
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.0.variables()
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The nonzero terms, in order.
    pub fn terms(&self) -> &[(Powers, Element<F::Limb>)] {
        self.0.terms()
    }

    /// The same terms, as a polynomial.
    pub fn as_polynomial(&self) -> &SparsePolynomial<F> {
        &self.0
    }

    /// The same form with a coefficient for every monomial. It fails where [`Form::zero`] does.
    pub fn to_dense(&self) -> Result<Form<F>, PolyError> {
        let monomials = Monomials::new(self.variables(), self.degree())?;
        Form::in_space(self.field(), &monomials, self.0.coefficients()?)
    }
}

impl SparseForm<Fp32> {
    /// The same form with its field's type hidden. A program that has the algorithms for [`DynField`] then needs
    /// no further copy of them for the images of forms over ℚ.
    pub(crate) fn erased(&self) -> SparseForm<DynField> {
        SparseForm(self.0.clone().retyped(DynField::new(*self.field())))
    }
}

/// It fails unless the polynomial is homogeneous.
impl<F: Field> TryFrom<SparsePolynomial<F>> for SparseForm<F> {
    type Error = PolyError;

    fn try_from(polynomial: SparsePolynomial<F>) -> Result<Self, PolyError> {
        if !polynomial.is_homogeneous() {
            return Err(PolyError::NotHomogeneous);
        }
        Ok(Self(polynomial))
    }
}

impl<F: Field> From<SparseForm<F>> for SparsePolynomial<F> {
    fn from(form: SparseForm<F>) -> Self {
        form.0
    }
}

impl<F: Field> From<&Form<F>> for SparseForm<F> {
    fn from(form: &Form<F>) -> Self {
        let (field, monomials) = (form.field(), form.monomials());
        let polynomial = SparsePolynomial::with_coefficients(field, monomials, form.coefficients());
        Self(polynomial.expect("a form has its coefficients"))
    }
}

impl<F: Field> Form<F> {
    /// The sum of terms with integer coefficients, each monomial given by its exponents.
    pub fn from_integer_terms<const N: usize>(
        field: &F,
        terms: &[(i64, [u32; N])],
    ) -> Result<Self, PolyError> {
        let degree =
            terms.first().map_or(0, |(_, exponents)| exponents.iter().map(|&e| e as usize).sum());
        let terms =
            terms.iter().map(|&(c, exponents)| ((0..).zip(exponents).collect(), field.integer(c)));
        SparseForm::new(field, N, degree, terms.collect())?.to_dense()
    }
}
