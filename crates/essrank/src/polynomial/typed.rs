//! The half of a polynomial that knows the field's type.

use std::any::Any;
use std::sync::Arc;

use essrank_field::BigRational;
use essrank_notation::{Entry, Format, Limits, Notation, Syntax, Variables};
use essrank_poly::SparsePolynomial;

use crate::Term;
use crate::error::Result;
use crate::terms::terms_of;

pub(crate) type Shared = Arc<dyn AnyForm>;
/// The essential variables, and the reduced polynomials.
pub(super) type Reduction = (Vec<Shared>, Vec<Shared>);

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Sum,
    Difference,
    Product,
}

pub(crate) trait AnyForm: Any + Send + Sync {
    fn degree(&self) -> usize;
    fn is_homogeneous(&self) -> bool;
    fn terms(&self) -> Vec<(Vec<u32>, String)>;
    fn to_terms(&self) -> Vec<Term>;
    fn rationals(&self) -> Result<Vec<BigRational>>;
    fn term_count(&self) -> usize;
    fn generators(&self) -> &[String];
    fn print(&self, variables: &Variables, format: Format) -> Result<String>;

    /// Checks that a system has this field.
    fn check_has_field(&self, format: Format) -> Result<()>;

    /// Reads another polynomial over this field, which may have mixed degrees.
    fn read(&self, text: &str, variables: Option<&Variables>, limits: Limits) -> Result<Shared>;

    /// The text of the coefficient, if it is a constant.
    fn constant_text(&self, format: Format) -> Option<String>;
    /// With a new place for each variable, among so many.
    fn renamed(&self, places: &[u32], variables: usize) -> Result<Shared>;
    fn partial(&self, variable: usize) -> Shared;
    /// These two are for polynomials in this one's ring.
    fn combined(&self, other: &Shared, operation: Operation) -> Result<Shared>;
    fn reduce_together(&self, all: &[Shared]) -> Result<Reduction>;
    /// The matrix whose rows are the coefficients of some forms over this field.
    fn print_rows(&self, rows: &[&Shared], format: Format) -> Result<String>;
}

pub(super) struct Typed<F: Notation> {
    pub syntax: Arc<Syntax<F>>,
    pub polynomial: SparsePolynomial<F>,
}

impl<F: Notation> Typed<F> {
    pub fn shared(syntax: Arc<Syntax<F>>, polynomial: SparsePolynomial<F>) -> Shared {
        Arc::new(Self { syntax, polynomial })
    }

    pub fn of(form: &Shared) -> &Self {
        (&**form as &dyn Any).downcast_ref().expect("the fields were compared")
    }

    pub fn beside(&self, polynomial: SparsePolynomial<F>) -> Shared {
        Self::shared(self.syntax.clone(), polynomial)
    }
}

impl<F: Notation> AnyForm for Typed<F> {
    fn degree(&self) -> usize {
        self.polynomial.degree()
    }

    fn is_homogeneous(&self) -> bool {
        self.polynomial.is_homogeneous()
    }

    fn terms(&self) -> Vec<(Vec<u32>, String)> {
        let mut terms = Vec::new();
        for (powers, c) in self.polynomial.terms() {
            let mut exponents = vec![0; self.polynomial.variables()];
            powers.iter().for_each(|&(variable, exponent)| exponents[variable as usize] = exponent);
            terms.push((exponents, self.syntax.print_element(c, Format::Array)));
        }
        terms
    }

    fn to_terms(&self) -> Vec<Term> {
        terms_of(&self.polynomial)
    }

    fn rationals(&self) -> Result<Vec<BigRational>> {
        Ok(self.syntax.field().rationals(&self.polynomial.coefficients()?))
    }

    fn term_count(&self) -> usize {
        self.polynomial.terms().len()
    }

    fn generators(&self) -> &[String] {
        self.syntax.generators()
    }

    fn print(&self, variables: &Variables, format: Format) -> Result<String> {
        variables.check_are_free(format)?;
        Ok(self.syntax.print_polynomial(&self.polynomial, variables, format)?)
    }

    fn check_has_field(&self, format: Format) -> Result<()> {
        Ok(self.syntax.check_has_matrices(format)?)
    }

    fn read(&self, text: &str, variables: Option<&Variables>, limits: Limits) -> Result<Shared> {
        let (read, _) =
            self.syntax.read_polynomial(&Entry::whole(text), variables, true, limits)?;
        Ok(self.beside(read))
    }

    fn constant_text(&self, format: Format) -> Option<String> {
        let (_, c) = self.polynomial.terms().first().filter(|_| self.degree() == 0)?;
        Some(self.syntax.print_element(c, format))
    }

    fn renamed(&self, places: &[u32], variables: usize) -> Result<Shared> {
        Ok(self.beside(self.polynomial.renamed(variables, &|i| Some(places[i as usize]))?))
    }

    fn partial(&self, variable: usize) -> Shared {
        self.beside(self.polynomial.partial(variable))
    }

    fn combined(&self, other: &Shared, operation: Operation) -> Result<Shared> {
        let (ours, theirs) = (&self.polynomial, &Self::of(other).polynomial);
        Ok(self.beside(match operation {
            Operation::Sum => ours.add(theirs)?,
            Operation::Difference => ours.sub(theirs)?,
            Operation::Product => ours.mul(theirs)?,
        }))
    }

    fn reduce_together(&self, all: &[Shared]) -> Result<Reduction> {
        let polynomials: Vec<_> = all.iter().map(|form| &Self::of(form).polynomial).collect();
        let reduction = SparsePolynomial::reduce_together(&polynomials)?;
        let linear = reduction.variables.into_iter().map(|form| self.beside(form.into()));
        Ok((
            linear.collect(),
            reduction.reduced.into_iter().map(|form| self.beside(form)).collect(),
        ))
    }

    fn print_rows(&self, rows: &[&Shared], format: Format) -> Result<String> {
        self.syntax.check_has_matrices(format)?;
        let mut entries = Vec::new();
        for row in rows {
            entries.extend(Self::of(row).polynomial.coefficients()?);
        }
        let (cols, mut out) = (self.syntax.field().count(&entries) / rows.len().max(1), Vec::new());
        self.syntax.write_matrix_on_lines(&mut out, &entries, cols, format);
        Ok(String::from_utf8(out).expect("only text is written"))
    }
}
