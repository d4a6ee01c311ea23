use essrank::notation::Variables;
use essrank::{Error, Limits};
use numpy::{PyReadonlyArray2, PyReadwriteArray1, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::runner::{format_named, placed, raise, run};

/// A word or a message.
#[pyclass(frozen, eq, from_py_object, module = "essrank._native")]
#[derive(Clone, PartialEq)]
pub struct Vector(pub essrank::Vector);

#[pymethods]
impl Vector {
    fn print(&self, format: &str) -> PyResult<String> {
        Ok(self.0.print(format_named(format)?))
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
    fn shape(&self) -> Vec<usize> {
        self.0.shape().to_vec()
    }

    fn read(&self, py: Python<'_>, text: String, variables: Option<String>) -> PyResult<Vector> {
        let space = self.0.clone();
        run(py, move || {
            let variables = variables
                .as_deref()
                .map(Variables::parse)
                .transpose()
                .map_err(|error| Error::from(error).about("variables"))?;
            space
                .read_with(&text, variables.as_ref(), Limits::default())
                .map(Vector)
                .map_err(|error| placed(error, &text))
        })
    }

    fn read_rows(&self, rows: PyReadonlyArray2<'_, i64>) -> PyResult<Vec<Vector>> {
        rows.as_slice()?
            .chunks(rows.shape()[1].max(1))
            .map(|row| self.0.with_integers(row).map(Vector).map_err(raise))
            .collect()
    }
}
