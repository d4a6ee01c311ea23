use pyo3::prelude::*;

use crate::choices::side_named;
use crate::code::Code;
use crate::vector::Vector;

/// A code, for its matrices and invariants.
#[pyclass(frozen, module = "essrank._native")]
pub struct Structure(Code);

fn wrapped(vectors: Vec<essrank::Vector>) -> Vec<Vector> {
    vectors.into_iter().map(Vector).collect()
}

#[pymethods]
impl Structure {
    #[new]
    fn new(code: &Code) -> Self {
        Self(Code(code.0.clone()))
    }

    fn shape(&self, py: Python<'_>) -> PyResult<(usize, usize)> {
        self.0.run(py, |code| code.matrices().map(|space| (space.shape()[0], space.shape()[1])))
    }

    fn field(&self, py: Python<'_>) -> PyResult<String> {
        self.0.run(py, |code| code.matrix_field().map(str::to_owned))
    }

    fn matrix_of(
        &self,
        py: Python<'_>,
        word: Vector,
        basis: Option<Vec<String>>,
    ) -> PyResult<Vector> {
        self.0.run(py, move |code| code.matrix_of(&word.0, basis.as_deref()).map(Vector))
    }

    fn word_of(
        &self,
        py: Python<'_>,
        matrix: Vector,
        basis: Option<Vec<String>>,
    ) -> PyResult<Vector> {
        self.0.run(py, move |code| code.word_of(&matrix.0, basis.as_deref()).map(Vector))
    }

    fn supports(&self, py: Python<'_>, matrix: Vector, side: &str) -> PyResult<Vec<Vec<Vector>>> {
        let side = side_named(side)?;
        self.0.run(py, move |code| {
            Ok(code.supports(&matrix.0, side)?.into_iter().map(wrapped).collect())
        })
    }

    fn row_support(&self, py: Python<'_>, word: Vector) -> PyResult<Vec<Vector>> {
        self.0.run(py, move |code| code.row_support(&word.0).map(wrapped))
    }

    fn code_support(&self, py: Python<'_>) -> PyResult<Vec<Vector>> {
        self.0.run(py, |code| code.code_support().map(wrapped))
    }

    fn generalised_weights(&self, py: Python<'_>) -> PyResult<Vec<usize>> {
        self.0.run(py, essrank::Code::generalised_weights)
    }

    fn delsarte_weights(&self, py: Python<'_>) -> PyResult<Vec<usize>> {
        self.0.run(py, essrank::Code::delsarte_weights)
    }

    fn idealiser(&self, py: Python<'_>, side: &str) -> PyResult<Vec<Vector>> {
        let side = side_named(side)?;
        self.0.run(py, move |code| code.idealiser(side).map(wrapped))
    }

    fn conjugate_sums(&self, py: Python<'_>, power: isize) -> PyResult<Vec<usize>> {
        self.0.run(py, move |code| code.conjugate_sums_by(power))
    }

    fn conjugate_intersections(&self, py: Python<'_>, power: isize) -> PyResult<Vec<usize>> {
        self.0.run(py, move |code| code.conjugate_intersections(power))
    }

    fn as_matrices(&self, py: Python<'_>, basis: Option<Vec<String>>) -> PyResult<Code> {
        self.0.run(py, move |code| code.as_matrices(basis.as_deref()).map(Code))
    }

    fn as_vectors(&self, py: Python<'_>) -> PyResult<Code> {
        self.0.run(py, |code| code.as_vectors().map(Code))
    }

    fn as_gabidulin(&self, py: Python<'_>) -> PyResult<Option<Code>> {
        self.0.run(py, |code| Ok(code.as_gabidulin()?.map(Code)))
    }
}
