use essrank::notation::Variables;
use essrank::{Error, Limits};
use numpy::{PyReadonlyArray2, PyReadwriteArray1, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::choices::{elements_named, format_named};
use crate::errors::{placed, raise};
use crate::numbers::{Number, Term, from_python, terms_from_python, to_python};
use crate::polynomial::Polynomial;
use crate::runner::run;

/// A word or a message.
#[pyclass(frozen, eq, from_py_object, module = "essrank._native")]
#[derive(Clone, PartialEq)]
pub struct Vector(pub essrank::Vector);

#[pymethods]
impl Vector {
    fn print(&self, format: &str) -> PyResult<String> {
        let format = format_named(format)?;
        self.0.space().check_format(format).map_err(raise)?;
        Ok(self.0.print(format))
    }

    fn numbers(&self) -> Vec<Number> {
        match self.0.integers() {
            Some(integers) => integers.into_iter().map(Number::Small).collect(),
            None => to_python(self.0.rationals()),
        }
    }

    fn add(&self, other: &Self) -> PyResult<Self> {
        self.0.add(&other.0).map(Self).map_err(raise)
    }

    fn scaled(&self, scalar: Vec<Number>) -> PyResult<Self> {
        self.0.scaled(&from_python(scalar)).map(Self).map_err(raise)
    }

    fn negated(&self) -> Self {
        Self(self.0.negated())
    }

    fn to_polynomial(&self) -> PyResult<Polynomial> {
        self.0.to_polynomial().map(Polynomial).map_err(raise)
    }

    /// Fills a row with the flattened array, and says whether it fitted.
    fn fill(&self, mut row: PyReadwriteArray1<'_, i64>) -> PyResult<bool> {
        let row = row.as_slice_mut()?;
        Ok(self
            .0
            .integers()
            .filter(|integers| integers.len() == row.len())
            .map(|integers| row.copy_from_slice(&integers))
            .is_some())
    }
}

/// The words, or the messages, of a code.
#[pyclass(frozen, module = "essrank._native")]
pub struct Space(pub essrank::Space);

#[pymethods]
impl Space {
    #[getter]
    fn holds_forms(&self) -> bool {
        self.0.holds_forms()
    }

    #[getter]
    fn holds_matrices(&self) -> bool {
        self.0.holds_matrices()
    }

    #[getter]
    fn shape(&self) -> Vec<usize> {
        self.0.shape().to_vec()
    }

    fn read(
        &self,
        py: Python<'_>,
        text: String,
        variables: Option<String>,
        elements: &str,
    ) -> PyResult<Vector> {
        let space = self.0.with_elements(elements_named(elements)?).map_err(raise)?;
        run(py, move || {
            let variables = variables.as_deref().map(Variables::parse).transpose();
            let variables = variables.map_err(|error| Error::from(error).about("variables"))?;
            let vector = space.read_with(&text, variables.as_ref(), Limits::default());
            let vector = vector.map_err(|error| placed(error, &text))?;
            vector.with_elements(Default::default()).map(Vector)
        })
    }

    fn read_element(&self, py: Python<'_>, text: String, elements: &str) -> PyResult<Vec<Number>> {
        let space = self.0.with_elements(elements_named(elements)?).map_err(raise)?;
        run(py, move || space.read_element(&text)).map(to_python)
    }

    fn read_basis(
        &self,
        py: Python<'_>,
        texts: Vec<String>,
        elements: &str,
    ) -> PyResult<Vec<String>> {
        let space = self.0.with_elements(elements_named(elements)?).map_err(raise)?;
        run(py, move || space.read_basis(&texts))
    }

    fn with_numbers(&self, numbers: Vec<Number>) -> PyResult<Vector> {
        self.0.with_rationals(&from_python(numbers)).map(Vector).map_err(raise)
    }

    fn sum(&self, py: Python<'_>, terms: Vec<Term>) -> PyResult<Vector> {
        let (space, terms) = (self.0.clone(), terms_from_python(terms));
        run(py, move || space.sum(&terms).map(Vector))
    }

    fn read_rows(&self, rows: PyReadonlyArray2<'_, i64>) -> PyResult<Vec<Vector>> {
        rows.as_slice()?
            .chunks(rows.shape()[1].max(1))
            .map(|row| self.0.with_integers(row).map(Vector).map_err(raise))
            .collect()
    }
}
