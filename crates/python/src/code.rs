use std::sync::Arc;

use essrank::notation::Variables;
use essrank::{DecodeSettings, Error, ErrorKind, Fact, Facts, Family, Recipe, Seed, Simulation};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use rayon::prelude::*;

use crate::choices::{elements_named, format_named, matrix_named, shape_named};
use crate::errors::{placed, raise};
use crate::numbers::{Number, to_python};
use crate::runner::run;
use crate::vector::{Space, Vector};

pub fn dictionary(py: Python<'_>, facts: Facts) -> PyResult<Bound<'_, PyDict>> {
    let dictionary = PyDict::new(py);
    for (key, fact) in facts {
        let value = match fact {
            Fact::Integer(value) => value.into_bound_py_any(py),
            Fact::Real(value) => value.into_bound_py_any(py),
            Fact::Text(value) => value.into_bound_py_any(py),
            Fact::Flag(value) => value.into_bound_py_any(py),
            Fact::Sizes(sizes) => sizes.into_bound_py_any(py),
        };
        dictionary.set_item(key, value?)?;
    }
    Ok(dictionary)
}

/// The numbers of C(n, d, rho).
#[pyfunction]
pub fn parameters(py: Python<'_>, n: usize, d: usize, rho: usize) -> PyResult<Bound<'_, PyDict>> {
    dictionary(py, run(py, move || essrank::parameter_facts(n, d, rho))?)
}

/// The numbers of a balanced code.
#[pyfunction]
pub fn balanced_parameters(
    py: Python<'_>,
    n: usize,
    d: usize,
    distance: usize,
) -> PyResult<Bound<'_, PyDict>> {
    dictionary(py, run(py, move || essrank::balanced_facts(n, d, distance))?)
}

/// A seed for a call that was given none.
#[pyfunction]
pub fn fresh_seed() -> u64 {
    essrank::fresh_seed()
}

/// The name and the kind of each key of a family.
#[pyfunction]
pub fn family_keys(family: &str) -> PyResult<Vec<(&'static str, String)>> {
    let keys = Family::named(family).map_err(raise)?.keys.iter();
    Ok(keys.map(|key| (key.name, format!("{:?}", key.kind))).collect())
}

#[derive(FromPyObject)]
pub enum Value {
    Number(usize),
    Text(String),
    List(Vec<String>),
    Lists(Vec<Vec<String>>),
    /// In a dictionary, since an empty list would be taken for one of strings.
    Positions {
        #[pyo3(item)]
        positions: Vec<Vec<usize>>,
    },
    /// Whole texts, each with any number of items.
    Pasted {
        #[pyo3(item)]
        pasted: Vec<String>,
    },
}

pub fn recipe(
    family: &str,
    field: &str,
    keys: Vec<(String, Value)>,
    elements: &str,
) -> PyResult<Recipe> {
    let recipe = Recipe::of(Family::named(family).map_err(raise)?, field);
    let mut recipe = recipe.with_elements(elements_named(elements)?);
    for (key, value) in keys {
        recipe = match value {
            Value::Number(number) => recipe.number(&key, number),
            Value::Text(text) => recipe.text(&key, &text),
            Value::List(list) => recipe.list(&key, &list),
            Value::Lists(lists) => recipe.lists(&key, &lists),
            Value::Positions { positions } => recipe.positions(&key, &positions),
            Value::Pasted { pasted } => recipe.pasted(&key, &pasted),
        };
    }
    Ok(recipe)
}

/// A code of any family.
#[pyclass(frozen, module = "essrank._native")]
pub struct Code(pub essrank::Code);

impl Code {
    pub(crate) fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&essrank::Code) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let code = self.0.clone();
        run(py, move || work(&code))
    }
}

/// Each decoder's name and its three counts.
type Counts = Vec<(&'static str, u64, u64, u64)>;

#[pymethods]
impl Code {
    #[new]
    fn new(py: Python<'_>, file: &[u8]) -> PyResult<Self> {
        let mut bytes = Vec::new();
        std::io::copy(&mut essrank::notation::utf8_reader(file), &mut bytes)?;
        let read = |bytes: &[u8]| essrank::Code::from_toml(essrank::notation::decode_text(bytes)?);
        run(py, move || {
            read(&bytes).map(Self).map_err(|error| placed(error, &String::from_utf8_lossy(&bytes)))
        })
    }

    #[staticmethod]
    fn build(
        py: Python<'_>,
        family: &str,
        field: &str,
        keys: Vec<(String, Value)>,
        elements: &str,
        variables: Option<&str>,
    ) -> PyResult<Self> {
        let recipe = variables
            .into_iter()
            .fold(recipe(family, field, keys, elements)?, Recipe::with_variables);
        run(py, move || essrank::Code::new(recipe).map(Self))
    }

    fn seed(&self) -> Option<u64> {
        self.0.seed()
    }

    fn blocks(&self) -> Option<Vec<usize>> {
        self.0.blocks().map(<[usize]>::to_vec)
    }

    fn to_toml(&self) -> String {
        self.0.to_toml()
    }

    fn to_json(&self) -> String {
        self.0.to_json()
    }

    fn dual(&self, py: Python<'_>) -> PyResult<Self> {
        self.run(py, |code| code.dual().map(Self))
    }

    fn modulus(&self) -> Vec<Number> {
        to_python(self.0.modulus().to_vec())
    }

    fn info<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let info = dictionary(py, self.run(py, |code| Ok(code.info()))?)?;
        if let rates @ [_, ..] = self.0.failure_rates() {
            info.set_item("predicted_failure_rates", rates)?;
        }
        Ok(info)
    }

    fn spaces(&self, py: Python<'_>) -> PyResult<(Space, Space)> {
        self.run(py, |code| Ok((Space(code.words()?.clone()), Space(code.messages()?.clone()))))
    }

    fn random_messages(
        &self,
        py: Python<'_>,
        seed: u64,
        start: u64,
        stop: u64,
    ) -> PyResult<Vec<Vector>> {
        self.run(py, move |code| {
            (start..stop)
                .into_par_iter()
                .map(|i| code.random_message(Seed::new(seed, i)).map(Vector))
                .collect()
        })
    }

    fn encode(&self, py: Python<'_>, messages: Vec<Vector>) -> PyResult<Vec<Vector>> {
        self.run(py, move |code| {
            messages.par_iter().map(|message| code.encode(&message.0).map(Vector)).collect()
        })
    }

    fn corrupt(
        &self,
        py: Python<'_>,
        words: Vec<Vector>,
        rank: usize,
        shape: &str,
        seed: u64,
        start: u64,
    ) -> PyResult<Vec<Vector>> {
        let shape = shape_named(shape)?;
        let seed = move |i: usize| Seed::new(seed, start.wrapping_add(i as u64));
        self.run(py, move |code| {
            words
                .par_iter()
                .enumerate()
                .map(|(i, word)| code.corrupt(&word.0, rank, shape, seed(i)).map(Vector))
                .collect()
        })
    }

    fn unencode(&self, py: Python<'_>, codeword: Vector) -> PyResult<Vector> {
        self.run(py, move |code| code.unencode(&codeword.0).map(Vector))
    }

    fn contains(&self, py: Python<'_>, word: Vector) -> PyResult<bool> {
        self.run(py, move |code| code.contains(&word.0))
    }

    fn syndrome(&self, py: Python<'_>, word: Vector) -> PyResult<Vector> {
        self.run(py, move |code| code.syndrome(&word.0).map(Vector))
    }

    fn weight(&self, py: Python<'_>, word: Vector) -> PyResult<usize> {
        self.run(py, move |code| code.weight(&word.0))
    }

    fn matrix(&self, py: Python<'_>, kind: &str, reduced: bool) -> PyResult<Vec<Vector>> {
        let kind = matrix_named(kind)?;
        self.run(py, move |code| Ok(code.matrix(kind, reduced)?.into_iter().map(Vector).collect()))
    }

    fn print_matrix(
        &self,
        py: Python<'_>,
        kind: &str,
        reduced: bool,
        format: &str,
    ) -> PyResult<String> {
        let (kind, format) = (matrix_named(kind)?, format_named(format)?);
        self.run(py, move |code| code.print_matrix(kind, reduced, format, Default::default()))
    }

    fn decoding(
        &self,
        py: Python<'_>,
        decoder: Option<&str>,
        max_rank: Option<usize>,
        erasures: Option<Vec<String>>,
        spelling: (Option<String>, String),
        matrix_erasures: [Vec<String>; 2],
    ) -> PyResult<Decoding> {
        let mut settings = DecodeSettings::default();
        (settings.decoder, settings.max_rank, settings.erasures) =
            (decoder.map(str::to_owned), max_rank, erasures);
        let (variables, elements) = spelling;
        settings.elements = elements_named(&elements)?;
        settings.variables = variables
            .as_deref()
            .map(Variables::parse)
            .transpose()
            .map_err(|error| raise(error.into()))?;
        [settings.row_erasures, settings.column_erasures] = matrix_erasures;
        self.run(py, move |code| Ok(Decoding(Arc::new(code.decoding(&settings)?))))
    }

    fn simulate(
        &self,
        py: Python<'_>,
        decoders: Vec<String>,
        shape: &str,
        seed: u64,
        ranks: (usize, Option<usize>),
        trials: [u64; 2],
    ) -> PyResult<Counts> {
        let (rank, max_rank) = ranks;
        let shape = shape_named(shape)?;
        self.run(py, move |code| {
            let decoders: Vec<_> = decoders.iter().map(String::as_str).collect();
            code.check_error(rank, shape)?;
            let simulation = Simulation::up_to_rank(code, &decoders, shape, seed, max_rank)?;
            let outcomes =
                simulation.decoders().into_iter().zip(simulation.run(rank, trials[0]..trials[1])?);
            Ok(outcomes
                .map(|(name, counts)| (name, counts.corrected, counts.failed, counts.wrong))
                .collect())
        })
    }

    #[staticmethod]
    fn interval(corrected: u64, others: u64) -> (f64, f64) {
        essrank::Outcomes::new(corrected, others, 0).interval()
    }

    fn lightest_sample(
        &self,
        py: Python<'_>,
        seed: u64,
        start: u64,
        stop: u64,
    ) -> PyResult<Option<(usize, Vector)>> {
        self.run(py, move |code| {
            Ok(code.lightest_sample(seed, start..stop)?.map(|(rank, word)| (rank, Vector(word))))
        })
    }
}

/// A decoder with its settings.
#[pyclass(frozen, module = "essrank._native")]
pub struct Decoding(Arc<essrank::Decoding>);

/// The codeword, the error, its rank, whether that is within the guarantee, and its variables;
/// or the reason for failure.
#[derive(IntoPyObject)]
enum Outcome {
    Decoded((Vector, Vector, usize, bool, Vec<Vector>)),
    Failed(String),
}

#[pymethods]
impl Decoding {
    fn decode(&self, py: Python<'_>, words: Vec<Vector>) -> PyResult<Vec<Outcome>> {
        let decoding = self.0.clone();
        let decode = move |word: &Vector| match decoding.decode(&word.0) {
            Ok(d) => Ok(Outcome::Decoded((
                Vector(d.codeword),
                Vector(d.error),
                d.error_rank,
                d.guaranteed,
                d.support.into_iter().flatten().map(Vector).collect(),
            ))),
            Err(error) if error.kind == ErrorKind::Undecodable => {
                Ok(Outcome::Failed(error.message))
            }
            Err(error) => Err(error),
        };
        run(py, move || words.par_iter().map(decode).collect())
    }
}
