use std::sync::Arc;

use essrank::Counts;
use essrank::field::{BigInt, BigUint};
use pyo3::prelude::*;

use crate::choices::method_named;
use crate::code::Code;
use crate::errors::raise;
use crate::runner::run;
use crate::vector::Vector;

/// Some totals, and the least rank with the first index that has it.
type Counted = (Vec<BigUint>, Option<(usize, u64)>);

/// The count of a code's words by rank.
#[pyclass(frozen, module = "essrank._native")]
pub struct Census(Arc<essrank::Census>, essrank::Code);

#[pymethods]
impl Census {
    /// With `base_lines`, it is the enumeration that a checkpoint without a method refers to.
    #[new]
    fn new(py: Python<'_>, code: &Code, method: Option<&str>, base_lines: bool) -> PyResult<Self> {
        let (counted, method) = (code.0.clone(), method.map(method_named).transpose()?);
        let census = move || match base_lines {
            true => counted.census_of_base_lines(),
            false => counted.census(method),
        };
        Ok(Self(Arc::new(run(py, census)?), code.0.clone()))
    }

    #[getter]
    fn method(&self) -> &'static str {
        self.0.method().name()
    }

    /// The number of indices, if one of so many equal parts of them is small enough to count.
    fn size(&self, parts: u64) -> PyResult<u64> {
        self.0.part(0, parts).map(|_| self.0.indices().end).map_err(|error| raise(error.into()))
    }

    fn count(&self, py: Python<'_>, start: u64, stop: u64) -> PyResult<Counted> {
        let census = self.0.clone();
        let counts = run(py, move || Ok(census.count(start..stop)))?;
        Ok((counts.totals, counts.lightest))
    }

    /// The distribution and a lightest word, from the counts of all the parts.
    fn finish(
        &self,
        py: Python<'_>,
        parts: Vec<Counted>,
    ) -> PyResult<(Vec<BigInt>, Option<Vector>)> {
        let (census, code) = (self.0.clone(), self.1.clone());
        let parts = parts.into_iter().map(|(totals, lightest)| Counts::new(totals, lightest));
        let counts = parts.fold(Counts::default(), Counts::merge);
        run(py, move || {
            Ok((census.distribution(&counts), code.lightest_counted(&census, &counts)?.map(Vector)))
        })
    }
}
