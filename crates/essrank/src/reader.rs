//! Reads forms over a field that is named at run time, by the caller or by the text.

use std::sync::{Arc, Mutex, PoisonError};

use essrank_field::{BigRational, BigUint};
use essrank_notation::{Elements, Entry, FieldName, Limits, Notation, Syntax, Variables};

use crate::error::{Error, Result};
use crate::fields::{WithField, with_field};
use crate::terms::{dense_form_of, polynomial_of};
use crate::{Polynomial, Term};

/// Reads any number of polynomials.
pub struct PolynomialReader {
    settings: Settings,
    field: Arc<dyn AnyField>,
    characteristic: BigUint,
    /// If a text may choose the field, the last one that was chosen.
    chosen: Option<Mutex<Arc<dyn AnyField>>>,
}

struct Settings {
    variables: Option<Variables>,
    limits: Limits,
    elements: Elements,
    allows_mixed_degrees: bool,
}

impl PolynomialReader {
    /// A reader over the named field. Without a list such as `"x, y, z"`, the variables are those
    /// that each text declares or uses. It fails on an unknown field, a bad list, or a variable
    /// with the generator's name.
    pub fn new(field: &str, variables: Option<&str>, limits: Limits) -> Result<Self> {
        let name: FieldName = field.parse().map_err(|error| Error::from(error).about("field"))?;
        let variables = variables.map(Variables::parse).transpose();
        let variables = variables.map_err(|error| Error::from(error).about("variables"))?;
        let field = any_field(name)?;
        if let Some(variables) = &variables {
            field.check_variables(variables).map_err(|error| error.at(None))?;
        }
        let settings = Settings {
            variables,
            limits,
            elements: Elements::default(),
            allows_mixed_degrees: false,
        };
        Ok(Self { settings, characteristic: field.characteristic(), field, chosen: None })
    }

    /// A reader over the field that each text declares with its ring, or else over `QQ`. It fails
    /// on a bad list of variables.
    ///
    /// ```
    /// let reader = essrank::PolynomialReader::over_any_field(None, Default::default())?;
    /// let cubic = reader.read("R = ZZ/7[x, y, z]; f = 8*x^3 + y^3")?;
    /// assert_eq!((cubic.field(), cubic.to_string().as_str()), ("GF(7)", "x^3 + y^3"));
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn over_any_field(variables: Option<&str>, limits: Limits) -> Result<Self> {
        let reader = Self::new("QQ", variables, limits)?;
        Ok(Self { chosen: Some(Mutex::new(reader.field.clone())), ..reader })
    }

    /// Sets how elements are written, in the texts and when the polynomials are printed.
    #[must_use]
    pub fn with_elements(mut self, elements: Elements) -> Self {
        self.settings.elements = elements;
        self
    }

    /// Sets whether a polynomial may have terms of different degrees. By default it may not, since
    /// those usually betray a typing error.
    #[must_use]
    pub fn with_mixed_degrees(mut self, allowed: bool) -> Self {
        self.settings.allows_mixed_degrees = allowed;
        self
    }

    /// Reads one polynomial. An error's span points into `text`.
    pub fn read(&self, text: &str) -> Result<Polynomial> {
        self.read_entry(&Entry::whole(text))
    }

    /// Reads one of the polynomials that a [`Splitter`](essrank_notation::Splitter) has found. It
    /// fails as [`read`](Self::read) does.
    pub fn read_entry(&self, entry: &Entry<'_>) -> Result<Polynomial> {
        let (Some(chosen), Some(declared)) = (&self.chosen, entry.field()) else {
            return self.field.read(entry, &self.settings);
        };
        let mut chosen = chosen.lock().unwrap_or_else(PoisonError::into_inner);
        if *chosen.name() != declared {
            *chosen = any_field(declared).map_err(|error| error.about("the ring's field"))?;
        }
        let field = chosen.clone();
        drop(chosen);
        field.read(entry, &self.settings)
    }

    /// The sum of some terms, over this reader's own field. It fails on a zero denominator, and on
    /// mixed degrees unless those are allowed.
    pub fn sum(&self, terms: &[Term], variables: Variables) -> Result<Polynomial> {
        self.field.check_variables(&variables).map_err(|error| error.at(None))?;
        self.field.sum(terms, variables, self.settings.allows_mixed_degrees)
    }

    /// The form with these coordinates over the prime field, in the order of the array format. It
    /// fails if no degree has that many monomials, and where [`sum`](Self::sum) does.
    pub fn with_rationals(
        &self,
        rationals: &[BigRational],
        variables: Variables,
    ) -> Result<Polynomial> {
        self.field.check_variables(&variables).map_err(|error| error.at(None))?;
        self.field.with_rationals(rationals, variables)
    }

    /// The characteristic of this reader's own field.
    pub fn characteristic(&self) -> &BigUint {
        &self.characteristic
    }
}

impl Polynomial {
    /// Reads one polynomial over the named field, in the variables that it uses. It fails on an
    /// unknown field, or a text that is not one form.
    pub fn parse(text: &str, field: &str) -> Result<Self> {
        PolynomialReader::new(field, None, Limits::default())?.read(text)
    }
}

trait AnyField: Send + Sync {
    fn name(&self) -> &FieldName;
    fn characteristic(&self) -> BigUint;
    fn check_variables(&self, variables: &Variables) -> Result<()>;
    fn read(&self, entry: &Entry<'_>, settings: &Settings) -> Result<Polynomial>;
    fn sum(
        &self,
        terms: &[Term],
        variables: Variables,
        allows_mixed_degrees: bool,
    ) -> Result<Polynomial>;
    fn with_rationals(&self, rationals: &[BigRational], variables: Variables)
    -> Result<Polynomial>;
}

fn any_field(name: FieldName) -> Result<Arc<dyn AnyField>> {
    struct Erase(FieldName);

    impl WithField for Erase {
        type Output = Arc<dyn AnyField>;

        fn call<F: Notation>(self, syntax: Syntax<F>) -> Result<Self::Output> {
            Ok(Arc::new(Typed {
                printed_name: self.0.to_string(),
                name: self.0,
                syntax: Arc::new(syntax),
            }))
        }
    }

    with_field(&name, Erase(name.clone())).map_err(|error| error.at(None))
}

struct Typed<F> {
    name: FieldName,
    printed_name: String,
    syntax: Arc<Syntax<F>>,
}

impl<F: Notation> AnyField for Typed<F> {
    fn name(&self) -> &FieldName {
        &self.name
    }

    fn characteristic(&self) -> BigUint {
        self.syntax.field().characteristic()
    }

    fn check_variables(&self, variables: &Variables) -> Result<()> {
        Ok(self.syntax.check_variables(variables)?)
    }

    fn read(&self, entry: &Entry<'_>, settings: &Settings) -> Result<Polynomial> {
        let syntax = match settings.elements {
            Elements::Polynomials => self.syntax.clone(),
            elements => {
                let syntax = Syntax::clone(&self.syntax).with_elements(elements);
                Arc::new(syntax.map_err(|error| Error::from(error).at(None))?)
            }
        };
        let Settings { variables, allows_mixed_degrees, limits, .. } = settings;
        let essrank_notation::Typed { polynomial, variables, outline, .. } =
            syntax.read_typed(entry, variables.as_ref(), *allows_mixed_degrees, *limits)?;
        if syntax.check_variables(&variables).is_ok() {
            return Ok(Polynomial::new(&self.printed_name, syntax, polynomial, variables)
                .with_outline(outline));
        }
        // The text has a variable `a`, so the generator takes a name that is free.
        let mut names =
            ["w", "z"].map(String::from).into_iter().chain((0..).map(|i| format!("w{i}")));
        let name = names.find(|name| !variables.names().contains(name)).expect("they go on");
        let syntax =
            Syntax::new(syntax.field().clone(), &name)?.with_elements(settings.elements)?;
        let field = self.name.with_generator(&name)?.to_string();
        Ok(Polynomial::new(&field, Arc::new(syntax), polynomial, variables).with_outline(outline))
    }

    fn sum(
        &self,
        terms: &[Term],
        variables: Variables,
        allows_mixed_degrees: bool,
    ) -> Result<Polynomial> {
        let (field, n) = (self.syntax.field(), variables.names().len());
        let form = polynomial_of(field, n, terms, allows_mixed_degrees)?;
        Ok(Polynomial::new(&self.printed_name, self.syntax.clone(), form, variables))
    }

    fn with_rationals(
        &self,
        rationals: &[BigRational],
        variables: Variables,
    ) -> Result<Polynomial> {
        let form = dense_form_of(self.syntax.field(), variables.names().len(), rationals)?;
        Ok(Polynomial::new(&self.printed_name, self.syntax.clone(), form, variables))
    }
}

impl std::fmt::Debug for PolynomialReader {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("PolynomialReader").field("field", self.field.name()).finish_non_exhaustive()
    }
}
