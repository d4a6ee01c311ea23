//! Forms whose field is known only at run time.

use std::sync::{Arc, OnceLock};

use essrank_field::{BigRational, BigUint};
use essrank_notation::{Format, Limits, Notation, Syntax, Variables};
use essrank_poly::{Bounds, Form, Proof, SparseForm, SparseReduction, Summand};

use crate::error::Result;
use crate::terms::terms_of;
use crate::{PolynomialReader, Term};

/// A homogeneous polynomial, with its field and the names of its variables. It displays as text.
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
    notes: Vec<String>,
    /// The notes as one text.
    note: Option<String>,
    form: Arc<dyn AnyForm>,
}

/// A polynomial written in as few variables as it needs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RankReport {
    /// The essential variables, as linear forms. Their number is the essential rank.
    pub essential_variables: Vec<Polynomial>,
    /// The polynomial in y1, y2, …, which stand for the essential variables. If such names are
    /// taken, it has another letter.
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
    pub(crate) fn new<F: Notation>(
        field: &str,
        syntax: Arc<Syntax<F>>,
        form: SparseForm<F>,
        variables: Variables,
    ) -> Self {
        let form = Typed::shared(syntax, form);
        Self {
            field: field.to_owned(),
            variables: Arc::new(variables),
            notes: Vec::new(),
            note: None,
            form,
        }
    }

    pub(crate) fn with_notes(self, notes: Vec<String>) -> Self {
        Self { note: (!notes.is_empty()).then(|| notes.join("; ")), notes, ..self }
    }

    /// Reads one polynomial over the named field, in the variables that it uses. It fails on an
    /// unknown field, or a text that is not one form.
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

    /// What the user should be told about how the text was read: one sentence for each doubt.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The notes as one text, if there are any.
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

    /// Names for so many new variables, with a letter that no numbered name here has.
    fn new_variables(&self, count: usize) -> Variables {
        let names = || self.variables.names().iter().chain(self.form.generators());
        let is_numbered = |rest: &str| rest.parse::<usize>().is_ok();
        let is_free =
            |stem: &char| !names().any(|name| name.strip_prefix(*stem).is_some_and(is_numbered));
        let mut stems = "yzuvw".chars().chain('A'..='Z').chain('α'..='ο');
        Variables::numbered(stems.find(is_free).unwrap_or('y'), count)
    }

    /// The essential variables and the reduced form. It fails if the elimination would be too long.
    pub fn rank(&self) -> Result<RankReport> {
        let (linear, reduced) = self.form.reduce()?;
        let named = |variables: Arc<Variables>, form| Self {
            field: self.field.clone(),
            variables,
            notes: Vec::new(),
            note: None,
            form,
        };
        Ok(RankReport {
            reduced: named(Arc::new(self.new_variables(linear.len())), reduced),
            essential_variables: linear
                .into_iter()
                .map(|form| named(self.variables.clone(), form))
                .collect(),
        })
    }

    /// The other three ranks, and whether the reduced form is smooth, if that can be tested. It
    /// fails below degree 2, and where [`rank`](Self::rank) does.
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
    fn to_terms(&self) -> Vec<Term>;
    fn rationals(&self) -> Result<Vec<BigRational>>;
    fn term_count(&self) -> usize;
    fn generators(&self) -> &[String];
    fn print(&self, variables: &Variables, format: Format) -> Result<String>;
    fn reduce(&self) -> Result<(Vec<Shared>, Shared)>;
    fn other_ranks(&self, variables: &Variables) -> Result<(Vec<RankInterval>, Option<bool>)>;
}

struct Typed<F: Notation> {
    syntax: Arc<Syntax<F>>,
    form: SparseForm<F>,
    reduction: OnceLock<Result<SparseReduction<F>>>,
}

impl<F: Notation> Typed<F> {
    fn shared(syntax: Arc<Syntax<F>>, form: SparseForm<F>) -> Shared {
        Arc::new(Self { syntax, form, reduction: OnceLock::new() })
    }

    fn reduction(&self) -> Result<&SparseReduction<F>> {
        self.reduction.get_or_init(|| Ok(self.form.reduce()?)).as_ref().map_err(Clone::clone)
    }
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

    fn to_terms(&self) -> Vec<Term> {
        terms_of(&self.form)
    }

    fn rationals(&self) -> Result<Vec<BigRational>> {
        Ok(self.form.field().rationals(self.form.to_dense()?.coefficients()))
    }

    fn term_count(&self) -> usize {
        self.form.terms().len()
    }

    fn generators(&self) -> &[String] {
        self.syntax.generators()
    }

    fn degree(&self) -> usize {
        self.form.degree()
    }

    fn print(&self, variables: &Variables, format: Format) -> Result<String> {
        Ok(self.syntax.print_form(&self.form, variables, format)?)
    }

    fn reduce(&self) -> Result<(Vec<Shared>, Shared)> {
        let short = self.reduction()?;
        let shared = |form: &SparseForm<F>| Self::shared(self.syntax.clone(), form.clone());
        Ok((short.variables.iter().map(shared).collect(), shared(&short.reduced)))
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
        let ranks = self.reduction()?.other_ranks()?;
        let all = [
            ("strength", ranks.strength),
            ("slice_rank", ranks.slice_rank),
            ("waring_rank", ranks.waring_rank),
        ];
        Ok((all.into_iter().map(interval).collect::<Result<_>>()?, ranks.smooth))
    }
}
