use essrank_field::{Element, Field, Rng, display};
use essrank_linalg::{LinalgError, Matrix, check_vector};

use crate::tensor::{factorials, inverse_factorials, products};
use crate::{
    Monomials, PolyError, check_characteristic, gather, small_characteristic, substitute,
    transform_tensor,
};

/// A homogeneous polynomial, as its coefficients in the order of [`Monomials`].
///
/// ```
/// use essrank_field::Rationals;
/// use essrank_poly::Form;
///
/// let [x, y, z] = Form::coordinates(&Rationals)?;
/// let line = &x - &y;
/// let conic = &(&line * &line) - &z * &z;
/// assert_eq!(conic.to_string(), "x1^2 - 2*x1*x2 + x2^2 - x3^2");
/// assert_eq!(conic.essential_rank(), 2);
/// # Ok::<(), essrank_poly::PolyError>(())
/// ```
///
/// An operator panics where the method of its name fails.
#[derive(Clone, Debug, PartialEq)]
pub struct Form<F: Field> {
    field: F,
    monomials: Monomials,
    coefficients: Vec<F::Limb>,
}

impl<F: Field> Form<F> {
    /// The form with these coefficients. It fails unless they are one element for each monomial.
    pub fn new(
        field: &F,
        variables: usize,
        degree: usize,
        coefficients: Vec<F::Limb>,
    ) -> Result<Self, PolyError> {
        Self::in_space(field, &Monomials::new(variables, degree)?, coefficients)
    }

    /// The same, sharing tables with other forms of that size. It fails where [`new`](Self::new)
    /// does.
    pub fn in_space(
        field: &F,
        monomials: &Monomials,
        coefficients: Vec<F::Limb>,
    ) -> Result<Self, PolyError> {
        check_vector(field, &coefficients, monomials.count(monomials.degree()))?;
        Ok(Self { field: field.clone(), monomials: monomials.clone(), coefficients })
    }

    /// The zero form, unless its coefficients would take more than 1 GiB.
    pub fn zero(field: &F, variables: usize, degree: usize) -> Result<Self, PolyError> {
        let monomials = Monomials::new(variables, degree)?;
        if monomials.count(degree).saturating_mul(field.element_bytes()) > 1 << 30 {
            return Err(PolyError::TooLarge { variables, degree });
        }
        Self::in_space(field, &monomials, field.zeros(monomials.count(degree)))
    }

    /// A random form. It fails where [`zero`](Self::zero) does.
    pub fn random(
        field: &F,
        variables: usize,
        degree: usize,
        rng: &mut dyn Rng,
    ) -> Result<Self, PolyError> {
        let mut form = Self::zero(field, variables, degree)?;
        field.fill_random(rng, &mut form.coefficients);
        Ok(form)
    }

    /// The linear form with these coefficients. It fails if the words are not elements.
    pub fn linear(field: &F, coefficients: &[F::Limb]) -> Result<Self, PolyError> {
        Self::new(field, field.count(coefficients), 1, coefficients.to_vec())
    }

    /// The linear forms x₁, …, x_N. It fails only if N is too large.
    pub fn coordinates<const N: usize>(field: &F) -> Result<[Self; N], PolyError> {
        let units = Matrix::identity(field, N);
        let forms: Vec<_> =
            units.iter_rows().map(|unit| Self::linear(field, unit)).collect::<Result<_, _>>()?;
        Ok(forms.try_into().expect("there is one for each row"))
    }

    /// The quadric whose matrix of second derivatives is `matrix`. It undoes `catalecticant(1)`. It
    /// fails unless the matrix is symmetric, and in characteristic 2.
    pub fn from_symmetric_matrix(matrix: &Matrix<F>) -> Result<Self, PolyError> {
        if *matrix != matrix.transpose() {
            return Err(PolyError::NotSymmetric);
        }
        let (field, n) = (matrix.field(), matrix.rows());
        let upper: Vec<u32> =
            (0..n).flat_map(|i| (i..n).map(move |j| (i * n + j) as u32)).collect();
        Self::from_tensor(field, &Monomials::new(n, 2)?, &gather(field, matrix.limbs(), &upper))
    }

    /// The form whose derivatives of full order are `tensor`, which has one for each of the monomials. It fails
    /// unless the characteristic is 0 or above the degree.
    pub fn from_tensor(
        field: &F,
        monomials: &Monomials,
        tensor: &[F::Limb],
    ) -> Result<Self, PolyError> {
        check_characteristic(field, monomials.degree())?;
        let inverses = inverse_factorials(field, monomials, monomials.degree());
        Self::in_space(field, monomials, products(field, &inverses, tensor))
    }

    /// The derivatives of full order, one for each monomial. They determine the form only if the
    /// characteristic is 0 or above the degree.
    pub fn tensor(&self) -> Vec<F::Limb> {
        let factors = factorials(&self.field, &self.monomials, self.degree());
        products(&self.field, &factors, &self.coefficients)
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The monomials that the coefficients belong to.
    pub fn monomials(&self) -> &Monomials {
        &self.monomials
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.monomials.variables()
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.monomials.degree()
    }

    /// The coefficients.
    pub fn coefficients(&self) -> &[F::Limb] {
        &self.coefficients
    }

    /// The coefficients, without a copy.
    pub fn into_coefficients(self) -> Vec<F::Limb> {
        self.coefficients
    }

    /// Whether every coefficient is zero.
    pub fn is_zero(&self) -> bool {
        self.field.is_zero(&self.coefficients)
    }

    /// Checks that this form has the given field, number of variables and degree.
    pub fn check_space(&self, field: &F, variables: usize, degree: usize) -> Result<(), PolyError> {
        if self.field != *field {
            Err(LinalgError::DifferentFields.into())
        } else if self.variables() != variables {
            Err(PolyError::Variables { expected: variables, found: self.variables() })
        } else if self.degree() != degree {
            Err(PolyError::Degree { expected: degree, found: self.degree() })
        } else {
            Ok(())
        }
    }

    /// The sum of two forms of the same size. It fails on any others.
    pub fn add(&self, other: &Self) -> Result<Self, PolyError> {
        self.combined(other, F::add_assign)
    }

    /// The difference of two forms of the same size. It fails on any others.
    pub fn sub(&self, other: &Self) -> Result<Self, PolyError> {
        self.combined(other, F::sub_assign)
    }

    fn combined(
        &self,
        other: &Self,
        operation: impl Fn(&F, &mut [F::Limb], &[F::Limb]),
    ) -> Result<Self, PolyError> {
        other.check_space(&self.field, self.variables(), self.degree())?;
        let mut result = self.clone();
        operation(&self.field, &mut result.coefficients, &other.coefficients);
        Ok(result)
    }

    /// The form times a scalar. It fails unless c is one element.
    pub fn scale(&self, c: &[F::Limb]) -> Result<Self, PolyError> {
        check_vector(&self.field, c, 1)?;
        Self::in_space(&self.field, &self.monomials, self.field.scaled(c, &self.coefficients))
    }

    /// The product of two forms in the same variables. It fails on any others, and where
    /// [`zero`](Self::zero) does for its degree.
    pub fn mul(&self, other: &Self) -> Result<Self, PolyError> {
        other.check_space(&self.field, self.variables(), other.degree())?;
        let mut product =
            Self::zero(&self.field, self.variables(), self.degree() + other.degree())?;
        let (field, right) = (&self.field, other.terms());
        for ((a, x), (b, y)) in itertools::iproduct!(self.terms(), &right) {
            let monomial: Vec<usize> = itertools::merge(&a, b).copied().collect();
            let position = product.monomials.index(&monomial);
            field.add_product(field.at_mut(&mut product.coefficients, position), x, y);
        }
        Ok(product)
    }

    /// The value at a point. It fails unless there is one element for each variable.
    pub fn evaluate(&self, point: &[F::Limb]) -> Result<Element<F::Limb>, PolyError> {
        let column = Matrix::new(&self.field, self.variables(), 1, point.to_vec())?;
        Ok(self.substitute(&column)?.coefficients[..].into())
    }

    /// The form f(ℓ₁, …, ℓₙ), where row i of `forms` holds the coefficients of the linear form ℓᵢ.
    /// It fails unless there is one row for each variable, over this field.
    pub fn substitute(&self, forms: &Matrix<F>) -> Result<Self, PolyError> {
        self.check_space(forms.field(), forms.rows(), self.degree())?;
        let to = Monomials::new(forms.cols(), self.degree())?;
        let (field, d, from) = (&self.field, self.degree(), &self.monomials);
        if small_characteristic(field, d).is_some() {
            let image = substitute(field, &self.coefficients, d, from, &to, forms.limbs());
            return Self::in_space(field, &to, image);
        }
        // A tensor has no terms to collect, which is quicker.
        let tensor = transform_tensor(field, &self.tensor(), d, from, &to, forms.limbs());
        Self::from_tensor(&self.field, &to, &tensor)
    }

    /// The nonzero terms, in order, with each monomial as its list of variables.
    pub fn terms(&self) -> Vec<(Vec<usize>, &[F::Limb])> {
        let (mut terms, mut coefficients) = (Vec::new(), self.field.elements(&self.coefficients));
        self.monomials.for_each(self.degree(), |monomial| {
            let coefficient = coefficients.next().filter(|c| !self.field.is_zero(c));
            terms.extend(coefficient.map(|c| (monomial.to_vec(), c)));
        });
        terms
    }
}

essrank_field::ring_operators!(Form<F: Field>);

/// In the variables x1, x2, …, with `a` for the field's generator.
impl<F: Field> std::fmt::Display for Form<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let power = |run: &[usize]| display::power(format_args!("x{}", run[0] + 1), run.len());
        let spelled = |monomial: Vec<usize>| {
            itertools::join(monomial.chunk_by(|a, b| a == b).map(power), "*")
        };
        let terms = self.terms().into_iter().map(|(monomial, c)| (c, spelled(monomial)));
        f.pad(&display::sum(&self.field, 'a', terms))
    }
}
