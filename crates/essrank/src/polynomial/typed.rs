//! The half of a polynomial that knows the field's type.

use std::any::Any;
use std::sync::{Arc, OnceLock};

use essrank_field::{BigRational, Limit, Measure};
use essrank_notation::{Format, Notation, Syntax, Variables};
use essrank_poly::{
    Action, ApolarIdeal, CommonReduction, DirectSummand, Factorisation, Powers, SparseForm,
    SparsePolynomial, SparseReduction, monomial_count,
};

use super::typed_ranks::{Found, of_linear_form, ranks};
use crate::Term;
use crate::error::{Error, Result};
use crate::terms::terms_of;

/// The most bytes that a catalecticant may take.
const MAX_BYTES: usize = 1 << 30;

pub(super) type Shared = Arc<dyn AnyForm>;
/// The essential variables, and the reduced polynomials.
pub(super) type Reduction = (Vec<Shared>, Vec<Shared>);

/// A summand's variables; and its form, in the sum's variables and in its own.
pub(super) type Summand = (Vec<Shared>, [Shared; 2]);

#[derive(Clone, Copy)]
pub(super) enum Operation {
    Sum,
    Difference,
    Product,
}

pub(super) trait AnyForm: Any + Send + Sync {
    fn degree(&self) -> usize;
    fn is_homogeneous(&self) -> bool;
    fn terms(&self) -> Vec<(Vec<u32>, String)>;
    fn to_terms(&self) -> Vec<Term>;
    fn rationals(&self) -> Result<Vec<BigRational>>;
    fn term_count(&self) -> usize;
    fn generators(&self) -> &[String];
    fn print(&self, variables: &Variables, format: Format) -> Result<String>;
    fn reduce(&self) -> Result<Reduction>;
    /// The text of the coefficient, if it is a constant.
    fn constant_text(&self, format: Format) -> Option<String>;
    /// With a new place for each variable, among so many.
    fn renamed(&self, places: &[u32], variables: usize) -> Result<Shared>;
    fn partial(&self, variable: usize) -> Shared;
    /// These three are for polynomials in this one's ring.
    fn combined(&self, other: &Shared, operation: Operation) -> Result<Shared>;
    fn reduce_together(&self, all: &[Shared]) -> Result<Reduction>;
    fn common_apolar(
        &self,
        all: &[Shared],
        action: Action,
        budget: u64,
    ) -> Result<(Vec<usize>, Vec<Shared>)>;
    fn ranks(&self, budget: u64, is_waring_only: bool) -> Result<Found<Shared>>;
    /// The constant, and the factors with their exponents.
    fn factor(&self, budget: u64) -> Result<(Shared, Vec<(Shared, usize)>)>;
    fn split(&self, budget: u64) -> Result<Vec<Summand>>;
    /// The matrix whose rows are the coefficients of some forms over this field.
    fn print_rows(&self, rows: &[&Shared], format: Format) -> Result<String>;
    fn apolar(&self, budget: u64) -> Result<(Vec<usize>, Vec<Shared>)>;
    fn catalecticant(&self, order: usize, budget: u64) -> Result<Vec<Shared>>;
    fn catalecticant_rank(&self, order: usize, budget: u64) -> Result<usize>;
}

pub(super) struct Typed<F: Notation> {
    pub syntax: Arc<Syntax<F>>,
    pub polynomial: SparsePolynomial<F>,
    reduction: OnceLock<Result<CommonReduction<F>>>,
}

impl<F: Notation> Typed<F> {
    pub fn shared(syntax: Arc<Syntax<F>>, polynomial: SparsePolynomial<F>) -> Shared {
        Arc::new(Self { syntax, polynomial, reduction: OnceLock::new() })
    }

    pub fn of(form: &Shared) -> &Self {
        (&**form as &dyn Any).downcast_ref().expect("the fields were compared")
    }

    fn beside(&self, polynomial: SparsePolynomial<F>) -> Shared {
        Self::shared(self.syntax.clone(), polynomial)
    }

    fn form(&self) -> Result<SparseForm<F>> {
        Ok(self.polynomial.clone().try_into()?)
    }

    fn reduction(&self) -> Result<CommonReduction<F>> {
        self.reduction
            .get_or_init(|| Ok(SparsePolynomial::reduce_together(&[&self.polynomial])?))
            .clone()
    }

    fn erased(&self, reduction: CommonReduction<F>) -> Reduction {
        let linear = reduction.variables.into_iter().map(|form| self.beside(form.into()));
        (linear.collect(), reduction.reduced.into_iter().map(|form| self.beside(form)).collect())
    }

    fn ideal(&self, ideal: ApolarIdeal<F>) -> (Vec<usize>, Vec<Shared>) {
        (
            ideal.hilbert_function,
            ideal.generators.into_iter().map(|form| self.beside(form)).collect(),
        )
    }

    fn check_order(&self, order: usize) -> Result<()> {
        let degree = self.degree();
        if order <= degree {
            Ok(())
        } else {
            Err(Error::bad_input(format!("the order {order} is above the degree {degree}")))
        }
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

    fn reduce(&self) -> Result<Reduction> {
        Ok(self.erased(self.reduction()?))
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
        Ok(self.erased(SparsePolynomial::reduce_together(&polynomials)?))
    }

    fn common_apolar(
        &self,
        all: &[Shared],
        action: Action,
        budget: u64,
    ) -> Result<(Vec<usize>, Vec<Shared>)> {
        let forms: Vec<_> = all.iter().map(|form| &Self::of(form).polynomial).collect();
        Ok(self.ideal(ApolarIdeal::of_all(&forms, action, budget)?))
    }

    fn factor(&self, budget: u64) -> Result<(Shared, Vec<(Shared, usize)>)> {
        let Factorisation { constant, factors, .. } = self.polynomial.factor(budget)?;
        let constant = SparsePolynomial::new(
            self.syntax.field(),
            self.polynomial.variables(),
            vec![(Powers::new(), constant)],
        )?;
        Ok((
            self.beside(constant),
            factors.into_iter().map(|(factor, exponent)| (self.beside(factor), exponent)).collect(),
        ))
    }

    fn split(&self, budget: u64) -> Result<Vec<Summand>> {
        let erased = |form: SparseForm<F>| self.beside(form.into());
        let summand = |summand: DirectSummand<F>| {
            let forms = [summand.expanded(), summand.form].map(erased);
            (summand.variables.into_iter().map(erased).collect(), forms)
        };
        Ok(self.form()?.split(budget)?.into_iter().map(summand).collect())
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

    fn ranks(&self, budget: u64, is_waring_only: bool) -> Result<Found<Shared>> {
        let erased = &|polynomial| self.beside(polynomial);
        if self.degree() == 1 && self.term_count() > 0 {
            return of_linear_form(&self.form()?, erased);
        }
        ranks(&SparseReduction::try_from(self.reduction()?)?, budget, is_waring_only, erased)
    }

    fn apolar(&self, budget: u64) -> Result<(Vec<usize>, Vec<Shared>)> {
        Ok(self.ideal(self.form()?.apolar_ideal(budget)?))
    }

    fn catalecticant(&self, order: usize, budget: u64) -> Result<Vec<Shared>> {
        let (form, field) = (self.form()?, self.syntax.field());
        self.check_order(order)?;
        let (n, rest) = (form.variables(), form.degree() - order);
        let [rows, cols] = [order, rest].map(|degree| monomial_count(n, degree));
        let bytes = &rows * (&cols + 16u8) * (field.element_bytes() + size_of::<Powers>());
        if bytes > MAX_BYTES.into() {
            let limit = Limit::on(Measure::Bytes).needing(bytes).allowing(MAX_BYTES);
            return Err(Error::past(
                limit,
                format!(
                    "the catalecticant is too large to hold, at {rows} × {cols}; its rank alone may be in reach"
                ),
            ));
        }
        Ok(form
            .derivatives_of_order(order, budget)?
            .into_iter()
            .map(|row| self.beside(row))
            .collect())
    }

    fn catalecticant_rank(&self, order: usize, budget: u64) -> Result<usize> {
        let form = self.form()?;
        self.check_order(order)?;
        Ok(form.catalecticant_rank(order, budget)?)
    }
}
