use essrank::field::{Field, Fp32, conway_polynomial};
use essrank::notation::FieldName;
use essrank::{Error, Limits, PolynomialReader};
use pyo3::prelude::*;

use crate::runner::{format_named, placed, raise, run};

/// A homogeneous polynomial.
#[pyclass(frozen, eq, module = "essrank._native")]
#[derive(PartialEq)]
pub struct Polynomial(essrank::Polynomial);

/// The name, the two ends with their proofs, and the decomposition.
type Interval = (&'static str, usize, String, String, String, Option<Vec<String>>);

#[pymethods]
impl Polynomial {
    #[new]
    fn new(
        py: Python<'_>,
        text: String,
        field: String,
        variables: Option<String>,
        max_terms: Option<u64>,
    ) -> PyResult<Self> {
        let mut limits = Limits::default();
        limits.max_terms = max_terms.unwrap_or(limits.max_terms);
        run(py, move || {
            PolynomialReader::new(&field, variables.as_deref(), limits)?
                .read(&text)
                .map(Self)
                .map_err(|error| placed(error, &text))
        })
    }

    #[getter]
    fn field(&self) -> &str {
        self.0.field()
    }

    #[getter]
    fn variables(&self) -> Vec<String> {
        self.0.variables().names().to_vec()
    }

    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    #[getter]
    fn note(&self) -> Option<&str> {
        self.0.note()
    }

    fn print(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let (polynomial, format) = (self.0.clone(), format_named(format)?);
        run(py, move || polynomial.print(format))
    }

    /// Each term's exponents, and its coefficient in the array format.
    fn terms(&self) -> Vec<(Vec<u32>, String)> {
        self.0.terms()
    }

    fn reduce(&self, py: Python<'_>) -> PyResult<(Vec<Self>, Self)> {
        let polynomial = self.0.clone();
        let report = run(py, move || polynomial.rank())?;
        Ok((report.essential_variables.into_iter().map(Self).collect(), Self(report.reduced)))
    }

    fn other_ranks(&self, py: Python<'_>) -> PyResult<(Vec<Interval>, Option<bool>)> {
        let polynomial = self.0.clone();
        let (ranks, smooth) = run(py, move || polynomial.other_ranks())?;
        let interval = |r: essrank::RankInterval| {
            (
                r.name,
                r.lower,
                r.lower_proof.to_string(),
                r.upper.to_string(),
                r.upper_proof.to_string(),
                r.decomposition,
            )
        };
        Ok((ranks.into_iter().map(interval).collect(), smooth))
    }
}

/// The characteristic, and for GF(p^k) the generator's name and the modulus, in decimal.
#[pyfunction]
pub fn describe_field(name: &str) -> PyResult<(String, String, Vec<String>)> {
    let describe = || -> Result<_, Error> {
        let reader = PolynomialReader::new(name, None, Limits::default())?;
        Ok(match name.parse()? {
            FieldName::PrimePower { p, modulus: Some(modulus), .. } => (
                p.to_string(),
                modulus.generator,
                modulus.coefficients.iter().map(ToString::to_string).collect(),
            ),
            FieldName::PrimePower { p, k, .. } => {
                let base = Fp32::new(u32::try_from(p).map_err(Error::bad_input)?)?;
                (
                    base.characteristic().to_string(),
                    "a".to_owned(),
                    conway_polynomial(&base, k)?.iter().map(ToString::to_string).collect(),
                )
            }
            _ => (reader.characteristic().to_string(), String::new(), Vec::new()),
        })
    };
    describe().map_err(raise)
}
