//! Polynomials whose field is known only at run time.

mod action;
mod algebra;
mod apolarity;
mod arithmetic;
mod compiled;
mod essential;
mod intervals;
mod typed;

use std::collections::HashMap;
use std::sync::Arc;

use essrank_field::{BigRational, DynField, Element};
use essrank_notation::{Format, Notation, Outline, Syntax, Variables, natural_order};
use essrank_poly::{Powers, SparseForm, SparsePolynomial};

pub use self::algebra::{DirectSummand, Factorisation};
pub use self::apolarity::Apolar;
use self::compiled::Compiled;
pub use self::essential::{CommonRank, RankReport};
pub use self::intervals::{Conjugates, ProductRanks, RankInterval, Ranks};
use self::typed::{Shared, Typed};
use crate::Term;
use crate::error::{Error, Result};

/// A polynomial, with its field and the names of its variables. It displays as text.
///
/// ```
/// let square = essrank::Polynomial::parse("x^2 + 2*x*y + y^2", "QQ")?;
/// assert_eq!(square.rank()?.essential_variables[0].to_string(), "x + y");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Polynomial {
    field: String,
    variables: Arc<Variables>,
    form: Shared,
    outline: Outline<Shared>,
}

impl Polynomial {
    pub(crate) fn new<F: Notation>(
        field: &str,
        syntax: Arc<Syntax<F>>,
        form: SparsePolynomial<F>,
        variables: Variables,
    ) -> Self {
        let form = Typed::shared(syntax, form);
        Self {
            field: field.to_owned(),
            variables: Arc::new(variables),
            form,
            outline: Outline::Plain,
        }
    }

    pub(crate) fn with_outline<F: Notation>(self, outline: Outline<SparsePolynomial<F>>) -> Self {
        Self { outline: outline.map(|part| Typed::of(&self.form).beside(part)), ..self }
    }

    /// The canonical name of the field.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// The variables.
    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// The largest degree of a term. For zero it is 0, unless an array gave another.
    pub fn degree(&self) -> usize {
        self.form.degree()
    }

    /// Whether all the terms have one degree.
    pub fn is_homogeneous(&self) -> bool {
        self.form.is_homogeneous()
    }

    /// The polynomial on one line. An array fails on mixed degrees, or if the space of all such forms
    /// is too large.
    pub fn print(&self, format: Format) -> Result<String> {
        self.form.print(&self.variables, format)
    }

    /// Each nonzero term's exponents, and its coefficient in the array format.
    pub fn terms(&self) -> Vec<(Vec<u32>, String)> {
        self.form.terms()
    }

    /// The nonzero terms as data, each with all its coordinates.
    pub fn to_terms(&self) -> Vec<Term> {
        self.form.to_terms()
    }

    /// Every coordinate over the prime field, in the order of the array format. It fails if the
    /// space of all such forms is too large.
    pub fn rationals(&self) -> Result<Vec<BigRational>> {
        self.form.rationals()
    }

    /// The number of nonzero terms.
    pub fn term_count(&self) -> usize {
        self.form.term_count()
    }

    /// The polynomial itself, for a caller who has its field's type.
    pub(crate) fn typed<F: Notation>(&self) -> (&Syntax<F>, &SparsePolynomial<F>) {
        let typed = Typed::<F>::of(&self.form);
        (&typed.syntax, &typed.polynomial)
    }

    pub(crate) fn finite_field(&self) -> Option<DynField> {
        compiled::finite_field(&self.form)
    }

    /// Names for so many new variables, with a letter that no numbered name here has.
    fn new_variables(&self, count: usize) -> Variables {
        let names = || self.variables.names().iter().chain(self.form.generators());
        let is_numbered = |rest: &str| rest.parse::<usize>().is_ok();
        let is_free =
            |stem: &char| !names().any(|name| name.strip_prefix(*stem).is_some_and(is_numbered));
        let mut stems = "yzuvw".chars().chain('A'..='Z').chain('α'..='ο');
        Variables::numbered(stems.find(is_free).unwrap_or('y'), count)
    }

    /// Some polynomials in the variables of all, which are matched by name. Those are in natural order, unless all
    /// have the same ones. It fails if there is none, or their fields differ.
    fn in_one_ring(polynomials: &[Self]) -> Result<(Arc<Variables>, Vec<Shared>)> {
        let first =
            polynomials.first().ok_or_else(|| Error::bad_input("there is no polynomial"))?;
        if let Some(other) = polynomials.iter().find(|other| other.field != first.field) {
            return Err(Error::bad_input(format!(
                "the polynomials are over both {} and {}",
                first.field, other.field
            )));
        }
        if polynomials.iter().all(|other| other.variables == first.variables) {
            return Ok((
                first.variables.clone(),
                polynomials.iter().map(|each| each.form.clone()).collect(),
            ));
        }
        let mut names: Vec<_> =
            polynomials.iter().flat_map(|other| other.variables.names()).cloned().collect();
        names.sort_by(|a, b| natural_order(a, b).then_with(|| a.cmp(b)));
        names.dedup();
        let places: HashMap<&String, u32> = names.iter().zip(0..).collect();
        let renamed = |other: &Self| {
            let own: Vec<u32> = other.variables.names().iter().map(|name| places[name]).collect();
            other.form.renamed(&own, names.len())
        };
        Ok((
            Arc::new(Variables::from_labels(&names)),
            polynomials.iter().map(renamed).collect::<Result<_>>()?,
        ))
    }

    /// A polynomial over the same field.
    fn beside(&self, variables: &Arc<Variables>, form: Shared) -> Self {
        Self {
            field: self.field.clone(),
            variables: variables.clone(),
            form,
            outline: Outline::Plain,
        }
    }

    /// The same from one that an algorithm has found.
    fn found_in<F: Compiled>(
        &self,
        variables: &Arc<Variables>,
        found: SparsePolynomial<F>,
    ) -> Self {
        self.beside(variables, F::erased(found, &self.form))
    }

    /// The same in this one's variables.
    fn found<F: Compiled>(&self, found: SparsePolynomial<F>) -> Self {
        self.found_in(&self.variables, found)
    }

    fn constant<F: Compiled>(&self, field: &F, c: Element<F::Limb>) -> Result<Self> {
        let variables = self.variables.names().len();
        Ok(self.found(SparsePolynomial::new(field, variables, vec![(Powers::new(), c)])?))
    }

    /// It fails on mixed degrees, and unless the characteristic is 0 or above the degree.
    fn as_form<F: Compiled>(&self) -> Result<SparseForm<F>> {
        let form: SparseForm<F> = F::typed(&self.form).try_into()?;
        essrank_poly::check_characteristic(form.field(), form.degree())?;
        Ok(form)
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
