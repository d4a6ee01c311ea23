//! Forms whose field is known only at run time.

use std::sync::Arc;

use essrank_field::BigUint;
use essrank_notation::{FieldName, Format, Limits, Notation, Syntax, Variables};
use essrank_poly::{Bounds, Form, Proof, SparseForm, Summand};

use crate::error::{Error, Result};
use crate::fields::{WithField, with_field};

/// Reads any number of polynomials over one field.
pub struct PolynomialReader {
    read: Box<ReadFn>,
    characteristic: BigUint,
}

type ReadFn = dyn Fn(&str) -> Result<Polynomial> + Send + Sync;

struct ReaderSettings(String, Option<Variables>, Limits);

impl WithField for ReaderSettings {
    type Output = PolynomialReader;

    fn call<F: Notation>(self, syntax: Syntax<F>) -> Result<PolynomialReader> {
        let Self(field, declared, limits) = self;
        declared.iter().try_for_each(|variables| syntax.check_variables(variables))?;
        let characteristic = syntax.field().characteristic();
        let read = Box::new(move |text: &str| {
            let reading = syntax.read_form(text, declared.as_ref(), limits)?;
            let form = Typed { syntax: syntax.clone(), form: reading.form };
            Ok(Polynomial {
                field: field.clone(),
                variables: Arc::new(reading.variables),
                note: reading.note,
                form: Arc::new(form),
            })
        });
        Ok(PolynomialReader { read, characteristic })
    }
}

impl PolynomialReader {
    /// A reader over the named field. Without a list such as `"x, y, z"`, the variables are those
    /// that each text uses.
    pub fn new(field: &str, variables: Option<&str>, limits: Limits) -> Result<Self> {
        let name: FieldName = field.parse().map_err(|error| Error::from(error).about("field"))?;
        let variables = variables
            .map(Variables::parse)
            .transpose()
            .map_err(|error| Error::from(error).about("variables"))?;
        with_field(&name, ReaderSettings(name.to_string(), variables, limits))
            .map_err(|error| error.at(None))
    }

    /// Reads one homogeneous polynomial. An error's span points into `text`.
    pub fn read(&self, text: &str) -> Result<Polynomial> {
        (self.read)(text)
    }

    /// The characteristic of the field.
    pub fn characteristic(&self) -> &BigUint {
        &self.characteristic
    }
}

/// A homogeneous polynomial, with its field and the names of its variables. It displays as text.
#[derive(Clone)]
pub struct Polynomial {
    field: String,
    variables: Arc<Variables>,
    note: Option<String>,
    form: Arc<dyn AnyForm>,
}

/// A polynomial written in as few variables as it needs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RankReport {
    /// The essential variables, as linear forms. Their number is the essential rank.
    pub essential_variables: Vec<Polynomial>,
    /// The polynomial in y1, y2, …, which stand for the essential variables.
    pub reduced: Polynomial,
}

/// A proved interval for the strength, the slice rank or the Waring rank.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RankInterval {
    /// `strength`, `slice_rank` or `waring_rank`.
    pub name: &'static str,
    /// The rank, if the interval is one number.
    pub exact: Option<usize>,
    /// The rank is at least this.
    pub lower: usize,
    /// What proves that.
    pub lower_proof: Proof,
    /// The rank is at most this.
    pub upper: BigUint,
    /// What proves that.
    pub upper_proof: Proof,
    /// That many terms, as text, whose sum is the polynomial.
    pub decomposition: Option<Vec<String>>,
}

impl Polynomial {
    /// Reads one polynomial over the named field, in the variables that it uses.
    pub fn parse(text: &str, field: &str) -> Result<Self> {
        PolynomialReader::new(field, None, Limits::default())?.read(text)
    }

    /// The canonical name of the field.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// The variables.
    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// The degree. For zero it is 0, unless an array gave another.
    pub fn degree(&self) -> usize {
        self.form.degree()
    }

    /// What the user should be told about how the text was read.
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    /// The polynomial on one line. An array fails if the space of all such forms is too large.
    pub fn print(&self, format: Format) -> Result<String> {
        self.form.print(&self.variables, format)
    }

    /// Each nonzero term's exponents, and its coefficient in the array format.
    pub fn terms(&self) -> Vec<(Vec<u32>, String)> {
        self.form.terms()
    }

    /// The essential variables and the reduced form.
    pub fn rank(&self) -> Result<RankReport> {
        let (linear, reduced) = self.form.reduce()?;
        let named = |variables: Arc<Variables>, form| Self {
            field: self.field.clone(),
            variables,
            note: None,
            form,
        };
        Ok(RankReport {
            reduced: named(Arc::new(Variables::numbered('y', linear.len())), reduced),
            essential_variables: linear
                .into_iter()
                .map(|form| named(self.variables.clone(), form))
                .collect(),
        })
    }

    /// The other three ranks, and whether the reduced form is smooth, if that can be tested.
    pub fn other_ranks(&self) -> Result<(Vec<RankInterval>, Option<bool>)> {
        self.form.other_ranks(&self.variables)
    }
}

impl std::fmt::Display for Polynomial {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.print(Format::Text).map_err(|_| std::fmt::Error)?)
    }
}

impl std::fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self} over {}", self.field)
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field
            && self.variables == other.variables
            && self.to_string() == other.to_string()
    }
}

type Shared = Arc<dyn AnyForm>;

trait AnyForm: Send + Sync {
    fn degree(&self) -> usize;
    fn terms(&self) -> Vec<(Vec<u32>, String)>;
    fn print(&self, variables: &Variables, format: Format) -> Result<String>;
    fn reduce(&self) -> Result<(Vec<Shared>, Shared)>;
    fn other_ranks(&self, variables: &Variables) -> Result<(Vec<RankInterval>, Option<bool>)>;
}

struct Typed<F: Notation> {
    syntax: Syntax<F>,
    form: SparseForm<F>,
}

impl<F: Notation> AnyForm for Typed<F> {
    fn terms(&self) -> Vec<(Vec<u32>, String)> {
        let mut terms = Vec::new();
        for (powers, c) in self.form.terms() {
            let mut exponents = vec![0; self.form.variables()];
            powers.iter().for_each(|&(variable, exponent)| exponents[variable as usize] = exponent);
            terms.push((exponents, self.syntax.print_element(c, Format::Array)));
        }
        terms
    }

    fn degree(&self) -> usize {
        self.form.degree()
    }

    fn print(&self, variables: &Variables, format: Format) -> Result<String> {
        Ok(self.syntax.print_form(&self.form, variables, format)?)
    }

    fn reduce(&self) -> Result<(Vec<Shared>, Shared)> {
        let (short, shared) = (self.form.reduce()?, |form| -> Shared {
            Arc::new(Self { syntax: self.syntax.clone(), form })
        });
        Ok((short.variables.into_iter().map(shared).collect(), shared(short.reduced)))
    }

    fn other_ranks(&self, variables: &Variables) -> Result<(Vec<RankInterval>, Option<bool>)> {
        let text = |form: &Form<F>| {
            self.syntax.print_form(&SparseForm::from(form), variables, Format::Text)
        };
        let term = |summand: &Summand<F>| match summand {
            Summand::Product(a, b) => Ok(format!("({})*({})", text(a)?, text(b)?)),
            Summand::Power(c, linear) if *c == self.syntax.field().one() => {
                Ok(format!("({})^{}", text(linear)?, self.degree()))
            }
            Summand::Power(c, linear) => Ok(format!(
                "({})*({})^{}",
                self.syntax.print_element(c, Format::Text),
                text(linear)?,
                self.degree()
            )),
        };
        let interval = |(name, bounds): (&'static str, Bounds<F>)| {
            let decomposition = bounds
                .decomposition
                .as_ref()
                .map(|summands| summands.iter().map(term).collect::<Result<_>>())
                .transpose()?;
            let (exact, Bounds { lower, lower_proof, upper, upper_proof, .. }) =
                (bounds.exact(), bounds);
            Ok(RankInterval { name, exact, lower, lower_proof, upper, upper_proof, decomposition })
        };
        let ranks = self.form.other_ranks()?;
        let all = [
            ("strength", ranks.strength),
            ("slice_rank", ranks.slice_rank),
            ("waring_rank", ranks.waring_rank),
        ];
        Ok((all.into_iter().map(interval).collect::<Result<_>>()?, ranks.smooth))
    }
}
