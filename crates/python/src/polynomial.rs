use essrank::field::{BigInt, BigUint, Constant, NumberField};
use essrank::notation::{FieldName, Variables};
use essrank::poly::{Budget, DEFAULT_BUDGET};
use essrank::{Action, Format, Limits, PolynomialReader};
use pyo3::prelude::*;

use crate::choices::{elements_named, format_named};
use crate::errors::{placed, raise};
use crate::numbers::{Number, Term, from_python, terms_from_python, to_python};
use crate::runner::run;

/// What the command line allows by default.
const CATALECTICANT_BUDGET: u64 = 100_000_000_000;

/// A polynomial.
#[pyclass(frozen, from_py_object, module = "essrank._native")]
#[derive(Clone)]
pub struct Polynomial(pub essrank::Polynomial);

/// The name, the two ends with their proofs, the decomposition as texts and as pairs, and the conjugates.
type Interval = (
    &'static str,
    usize,
    String,
    BigUint,
    String,
    Option<Vec<String>>,
    Option<Vec<[Polynomial; 2]>>,
    Option<Vec<[Polynomial; 3]>>,
);

/// The intervals, the smoothness, the methods that were passed over, and the bound on the border rank.
type Ranks = (Vec<Interval>, Option<bool>, Vec<&'static str>, usize);

/// The constant, the factors with their exponents, and their number over the closure.
type Factors = (Polynomial, Vec<(Polynomial, usize)>, Option<usize>);

/// The variables, the term, the term in those, and its number of summands over the closure.
type Summand = (Vec<Polynomial>, Polynomial, Polynomial, usize);

fn interval(rank: essrank::RankInterval) -> Interval {
    let pairs =
        rank.pairs.map(|all| all.into_iter().map(|(a, b)| [a, b].map(Polynomial)).collect());
    let parts = |each: essrank::Conjugates| {
        [each.minimal_polynomial, each.coefficient, each.linear].map(Polynomial)
    };
    let conjugates = rank.conjugates.map(|all| all.into_iter().map(parts).collect());
    let [lower_proof, upper_proof] =
        [rank.lower_proof, rank.upper_proof].map(|proof| proof.to_string());
    (
        rank.name,
        rank.lower,
        lower_proof,
        rank.upper,
        upper_proof,
        rank.decomposition,
        pairs,
        conjugates,
    )
}

fn action(contraction: bool) -> Action {
    if contraction { Action::Contraction } else { Action::Differentiation }
}

fn wrapped(all: Vec<essrank::Polynomial>) -> Vec<Polynomial> {
    all.into_iter().map(Polynomial).collect()
}

fn reader(field: &str) -> Result<PolynomialReader, essrank::Error> {
    PolynomialReader::new(field, None, Limits::default())
}

#[pymethods]
impl Polynomial {
    #[staticmethod]
    fn read(
        py: Python<'_>,
        text: String,
        field: Option<String>,
        variables: Option<String>,
        max_terms: Option<u64>,
        elements: &str,
        is_mixed: bool,
    ) -> PyResult<Self> {
        let elements = elements_named(elements)?;
        let mut limits = Limits::default();
        limits.max_terms = max_terms.unwrap_or(limits.max_terms);
        run(py, move || {
            let any = match field {
                Some(field) => PolynomialReader::new(&field, variables.as_deref(), limits)?,
                None => PolynomialReader::over_any_field(variables.as_deref(), limits)?,
            };
            let read = any
                .with_elements(elements)
                .with_mixed_degrees(is_mixed)
                .read(&text)
                .map_err(|error| placed(error, &text))?;
            if elements == Default::default() {
                return Ok(Self(read));
            }
            // A form prints, and so pickles, in one way however it was written.
            let plain = reader(read.field())?.with_mixed_degrees(is_mixed);
            plain.sum(&read.to_terms(), read.variables().clone()).map(Self)
        })
    }

    #[staticmethod]
    fn sum(
        py: Python<'_>,
        terms: Vec<Term>,
        field: String,
        labels: Vec<String>,
        is_mixed: bool,
    ) -> PyResult<Self> {
        let terms = terms_from_python(terms);
        run(py, move || {
            reader(&field)?
                .with_mixed_degrees(is_mixed)
                .sum(&terms, Variables::from_labels(&labels))
                .map(Self)
        })
    }

    #[staticmethod]
    fn with_numbers(
        py: Python<'_>,
        numbers: Vec<Number>,
        field: String,
        labels: Vec<String>,
    ) -> PyResult<Self> {
        let rationals = from_python(numbers);
        run(py, move || {
            reader(&field)?.with_rationals(&rationals, Variables::from_labels(&labels)).map(Self)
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
    fn is_homogeneous(&self) -> bool {
        self.0.is_homogeneous()
    }

    fn print(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let (polynomial, format) = (self.0.clone(), format_named(format)?);
        run(py, move || polynomial.print(format))
    }

    fn terms(&self) -> Vec<Term> {
        self.0
            .to_terms()
            .into_iter()
            .map(|(powers, rationals)| (powers, to_python(rationals)))
            .collect()
    }

    fn numbers(&self, py: Python<'_>) -> PyResult<Vec<Number>> {
        let polynomial = self.0.clone();
        run(py, move || polynomial.rationals().map(to_python))
    }

    fn reduce(&self, py: Python<'_>) -> PyResult<(Vec<Self>, Self)> {
        let polynomial = self.0.clone();
        let report = run(py, move || polynomial.rank())?;
        Ok((wrapped(report.essential_variables), Self(report.reduced)))
    }

    #[staticmethod]
    fn reduce_together(py: Python<'_>, all: Vec<Self>) -> PyResult<(Vec<Self>, Vec<Self>)> {
        let all: Vec<_> = all.into_iter().map(|polynomial| polynomial.0).collect();
        let found = run(py, move || essrank::Polynomial::common_rank(&all))?;
        Ok((wrapped(found.essential_variables), wrapped(found.reduced)))
    }

    fn apolar(&self, py: Python<'_>, budget: u64) -> PyResult<(Vec<usize>, Vec<Self>)> {
        let polynomial = self.0.clone();
        let ideal = run(py, move || polynomial.apolar(&Budget::new(budget)))?;
        Ok((ideal.hilbert_function, wrapped(ideal.generators)))
    }

    fn catalecticant(&self, py: Python<'_>, order: usize) -> PyResult<Vec<Self>> {
        let polynomial = self.0.clone();
        run(py, move || {
            polynomial.catalecticant(order, &Budget::new(CATALECTICANT_BUDGET)).map(wrapped)
        })
    }

    fn catalecticant_rank(&self, py: Python<'_>, order: usize, budget: u64) -> PyResult<usize> {
        let polynomial = self.0.clone();
        run(py, move || polynomial.catalecticant_rank(order, &Budget::new(budget)))
    }

    fn ranks(&self, py: Python<'_>, budget: Option<u64>, is_waring_only: bool) -> PyResult<Ranks> {
        let (polynomial, budget) = (self.0.clone(), Budget::new(budget.unwrap_or(DEFAULT_BUDGET)));
        let ranks = run(py, move || match is_waring_only {
            true => polynomial.waring_ranks(Format::Text, &budget),
            false => polynomial.other_ranks(Format::Text, &budget),
        })?;
        let all = ranks.over_field.into_iter().chain([ranks.waring_rank_over_closure]);
        let intervals = all.map(interval).collect();
        Ok((intervals, ranks.smooth, ranks.passed_over, ranks.border_rank_at_least))
    }

    fn why_no_waring_rank(&self) -> Option<String> {
        self.0.why_no_waring_rank()
    }

    /// The bound on the border rank is 0.
    fn product_ranks(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<Ranks> {
        let (polynomial, budget) = (self.0.clone(), Budget::new(budget.unwrap_or(DEFAULT_BUDGET)));
        let ranks = run(py, move || polynomial.product_ranks(Format::Text, &budget))?;
        let intervals = [ranks.strength, ranks.slice_rank].map(interval);
        Ok((intervals.into(), ranks.smooth, ranks.passed_over, 0))
    }

    fn read_operator(&self, py: Python<'_>, text: String) -> PyResult<Self> {
        let polynomial = self.0.clone();
        run(py, move || {
            let operator = polynomial.read_operator(&text, Limits::default());
            operator.map(Self).map_err(|error| placed(error, &text).about("the operator"))
        })
    }

    fn apply(
        &self,
        py: Python<'_>,
        operator: Self,
        contraction: bool,
        budget: u64,
    ) -> PyResult<Self> {
        let polynomial = self.0.clone();
        run(py, move || {
            polynomial.apply(&operator.0, action(contraction), &Budget::new(budget)).map(Self)
        })
    }

    #[staticmethod]
    fn common_apolar(
        py: Python<'_>,
        all: Vec<Self>,
        contraction: bool,
        budget: u64,
    ) -> PyResult<(Vec<usize>, Vec<Self>)> {
        let all: Vec<_> = all.into_iter().map(|polynomial| polynomial.0).collect();
        let ideal = run(py, move || {
            essrank::Polynomial::common_apolar(&all, action(contraction), &Budget::new(budget))
        })?;
        Ok((ideal.hilbert_function, wrapped(ideal.generators)))
    }

    #[staticmethod]
    fn lefschetz(
        py: Python<'_>,
        all: Vec<Self>,
        contraction: bool,
        budget: u64,
    ) -> PyResult<(bool, bool, Vec<usize>, bool)> {
        let all: Vec<_> = all.into_iter().map(|polynomial| polynomial.0).collect();
        let found = run(py, move || {
            essrank::Polynomial::lefschetz(&all, action(contraction), &Budget::new(budget))
        })?;
        Ok((found.weak, found.strong, found.jordan_type, found.is_proved))
    }

    #[staticmethod]
    fn ideal_script(py: Python<'_>, generators: Vec<Self>, format: &str) -> PyResult<String> {
        let generators: Vec<_> = generators.into_iter().map(|polynomial| polynomial.0).collect();
        let format = format_named(format)?;
        run(py, move || essrank::Polynomial::ideal_script(&generators, format))
    }

    fn substitute(&self, py: Python<'_>, images: Vec<(String, Self)>) -> PyResult<Self> {
        let polynomial = self.0.clone();
        run(py, move || {
            let images: Vec<_> =
                images.iter().map(|(name, image)| (&name[..], image.0.clone())).collect();
            polynomial.substitute(&images).map(Self)
        })
    }

    fn hessian_determinant(&self, py: Python<'_>, budget: u64) -> PyResult<Self> {
        let polynomial = self.0.clone();
        run(py, move || polynomial.hessian_determinant(&Budget::new(budget)).map(Self))
    }

    fn factor(&self, py: Python<'_>, budget: u64) -> PyResult<Factors> {
        let polynomial = self.0.clone();
        let found = run(py, move || polynomial.factor(&Budget::new(budget)))?;
        Ok((
            Self(found.constant),
            found.factors.into_iter().map(|(factor, exponent)| (Self(factor), exponent)).collect(),
            found.factors_over_closure,
        ))
    }

    fn split(&self, py: Python<'_>, budget: u64) -> PyResult<Vec<Summand>> {
        let polynomial = self.0.clone();
        let summands = run(py, move || polynomial.split(&Budget::new(budget)))?.into_iter();
        Ok(summands
            .map(|own| {
                (
                    wrapped(own.variables),
                    Self(own.form),
                    Self(own.reduced),
                    own.summands_over_closure,
                )
            })
            .collect())
    }

    fn add(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        let polynomial = self.0.clone();
        run(py, move || polynomial.add(&other.0).map(Self))
    }

    fn mul(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        let polynomial = self.0.clone();
        run(py, move || polynomial.mul(&other.0).map(Self))
    }

    fn derivative(&self, py: Python<'_>, name: String) -> PyResult<Self> {
        let polynomial = self.0.clone();
        run(py, move || polynomial.derivative(&name).map(Self))
    }
}

/// The canonical name and the characteristic; for an extension, the generator's text and the modulus.
#[pyfunction]
pub fn describe_field(
    py: Python<'_>,
    name: String,
) -> PyResult<(String, BigUint, String, Vec<BigInt>)> {
    run(py, move || {
        let characteristic = reader(&name)?.characteristic().clone();
        let name: FieldName = name.parse()?;
        let mut generator = name.generator().unwrap_or_default().to_owned();
        let mut modulus: Vec<BigInt> =
            name.modulus()?.into_iter().flatten().map(Into::into).collect();
        if let FieldName::Number(number) = name {
            modulus = NumberField::new(number)?.modulus().iter().map(|c| c.to_integer()).collect();
            if let Constant::SquareRoot(n) = number
                && n != -1
            {
                generator = format!("sqrt({n})");
            }
        }
        Ok((name.to_string(), characteristic, generator, modulus))
    })
}

/// The usual spelling of a variable's name, unless the label is no name.
#[pyfunction]
pub fn canonical_name(label: &str) -> Option<String> {
    Variables::canonical(label)
}

/// The names in a list such as `x, y` or `x0..x3`.
#[pyfunction]
pub fn list_names(text: &str) -> PyResult<Vec<String>> {
    let variables = Variables::parse(text)
        .map_err(|error| raise(essrank::Error::from(error).about("variables")))?;
    Ok(variables.names().to_vec())
}

/// A distinct name for each label, whatever its text.
#[pyfunction]
pub fn usable_names(labels: Vec<String>) -> Vec<String> {
    Variables::from_labels(&labels).names().to_vec()
}

/// The positions of the labels, in natural order.
#[pyfunction]
pub fn natural_order(labels: Vec<String>) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..labels.len()).collect();
    positions.sort_by(|&i, &j| essrank::notation::natural_order(&labels[i], &labels[j]));
    positions
}
