//! Skew polynomials over a code's field L. Each is the coordinates of its coefficients.

use std::sync::Arc;

use essrank::field::{BigRational, CyclicExtension, Extension};
use essrank::gabidulin::SkewPolynomial;
use essrank::notation::{Notation, Syntax};
use essrank::{Error, WithExtension};
use pyo3::prelude::*;

use crate::code::Code;
use crate::errors::raise;
use crate::numbers::{Number, from_python, to_python};
use crate::runner::run;

type Flat = Vec<BigRational>;

trait Ring: Send + Sync {
    fn sigma(&self) -> Flat;
    fn text(&self, a: &[BigRational]) -> Result<String, Error>;
    /// The results of an operation on two polynomials or lists of elements.
    fn apply(
        &self,
        operation: &str,
        a: &[BigRational],
        b: &[BigRational],
    ) -> Result<Vec<Flat>, Error>;
}

struct Over<F: Notation>(Extension<F>);

impl<F: Notation> Over<F> {
    fn elements(&self, flat: &[BigRational]) -> Result<Vec<F::Limb>, Error> {
        self.0
            .with_rationals(flat)
            .ok_or_else(|| Error::bad_input("a denominator is zero in this field"))
    }
}

impl<F: Notation> Ring for Over<F> {
    fn sigma(&self) -> Flat {
        self.0.rationals(&self.0.conjugate(1, &self.0.generator()))
    }

    fn text(&self, a: &[BigRational]) -> Result<String, Error> {
        Ok(SkewPolynomial::new(&self.0, self.elements(a)?)?.to_string())
    }

    fn apply(
        &self,
        operation: &str,
        a: &[BigRational],
        b: &[BigRational],
    ) -> Result<Vec<Flat>, Error> {
        let (field, x, y) = (&self.0, self.elements(a)?, self.elements(b)?);
        let (f, g) =
            (SkewPolynomial::new(field, x.clone())?, SkewPolynomial::new(field, y.clone())?);
        let results = match operation {
            "evaluate" => return Ok(vec![field.rationals(&f.evaluate(&y)?)]),
            "roots" => return Ok(vec![field.base().rationals(f.roots().basis().limbs())]),
            "add" => vec![f.add(&g)?],
            "sub" => vec![f.sub(&g)?],
            "mul" => vec![f.mul(&g)?],
            "left_gcd" => vec![f.left_gcd(&g)?],
            "right_gcd" => vec![f.right_gcd(&g)?],
            "left_divmod" => <[_; 2]>::from(f.left_div_rem(&g)?).into(),
            "right_divmod" => <[_; 2]>::from(f.right_div_rem(&g)?).into(),
            "interpolate" => vec![SkewPolynomial::interpolate(field, &x, &y)?],
            "vanishing" => vec![SkewPolynomial::subspace_polynomial(field, &x)?],
            _ => return Err(Error::bad_input(format!("unknown operation `{operation}`"))),
        };
        Ok(results.iter().map(|result| field.rationals(result.coefficients())).collect())
    }
}

struct Erase;

impl WithExtension for Erase {
    type Output = Arc<dyn Ring>;

    fn call<F: Notation>(self, large: Syntax<Extension<F>>) -> Self::Output {
        Arc::new(Over(large.field().clone()))
    }
}

/// The ring of skew polynomials of a code.
#[pyclass(frozen, module = "essrank._native")]
pub struct SkewRing(Arc<dyn Ring>);

#[pymethods]
impl SkewRing {
    #[new]
    fn new(py: Python<'_>, code: &Code) -> PyResult<Self> {
        let code = code.0.clone();
        run(py, move || code.with_extension(Erase).map(Self))
    }

    fn sigma(&self) -> Vec<Number> {
        to_python(self.0.sigma())
    }

    fn text(&self, a: Vec<Number>) -> PyResult<String> {
        self.0.text(&from_python(a)).map_err(raise)
    }

    fn apply(
        &self,
        py: Python<'_>,
        operation: String,
        a: Vec<Number>,
        b: Vec<Number>,
    ) -> PyResult<Vec<Vec<Number>>> {
        let (ring, a, b) = (self.0.clone(), from_python(a), from_python(b));
        let results = run(py, move || ring.apply(&operation, &a, &b))?;
        Ok(results.into_iter().map(to_python).collect())
    }
}
