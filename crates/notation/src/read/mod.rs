//! Reading forms, words, vectors, elements and moduli.

mod constants;
mod form;
mod linearized;
mod matrix;
mod readings;
mod shortcuts;
mod word;

use std::ops::Range;

use essrank_field::BigInt;
use essrank_poly::{PolyError, SparseForm};

pub use self::linearized::LinearizedTerm;
pub use self::word::WordSyntax;
use crate::error::{Result, excerpt};
use crate::expression::{Context, Goal, Program, Term, evaluate, parse};
use crate::format::to_string;
use crate::variables::write_monomial;
use crate::{
    Elements, ErrorKind, Format, Limits, Notation, NotationError, Syntax, Variables, numbered,
};

/// A form, with its variables.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading<F: Notation> {
    /// The form.
    pub form: SparseForm<F>,
    /// Its variables: the declared ones, or those in the text, in natural order.
    pub variables: Variables,
}

/// The terms of each expression in a text.
type Values<W> = Vec<Vec<Term<W>>>;

fn refusal(span: Range<usize>) -> impl FnOnce(PolyError) -> NotationError {
    |error| NotationError::refusal(error.limit(), span, error.to_string())
}

fn degree_of<W>(term: &Term<W>) -> usize {
    term.powers.iter().map(|&(_, exponent)| exponent as usize).sum()
}

impl<F: Notation> Syntax<F> {
    /// Checks that no variable has the name of one of the field's generators.
    pub fn check_variables(&self, variables: &Variables) -> Result<()> {
        let is_variable = |name: &&String| variables.position(name).is_some();
        let advice = match self.field.as_number_field() {
            Some(_) => "rename the variable",
            None => "rename the variable, or name the generator, as in GF(25, w)",
        };
        let Some(name) = self.generators().iter().find(is_variable) else { return Ok(()) };
        let message = format!("the variable `{name}` clashes with the field's generator; {advice}");
        Err(ErrorKind::Ambiguous.at(0..0, message))
    }

    pub(crate) fn context<'a>(
        &'a self,
        tower: &'a [usize],
        variables: Option<&'a Variables>,
    ) -> Context<'a> {
        let numbers_elements = self.elements == Elements::Integers;
        let has_constants = self.field.as_number_field().is_some();
        Context {
            variables,
            numbers_elements,
            has_constants,
            ..Context::new(&self.generators, tower)
        }
    }

    /// Parses a text and multiplies it out.
    fn expand(
        &self,
        text: &str,
        goal: Goal,
        context: Context<'_>,
        limits: Limits,
    ) -> Result<(Program, Values<F::Word>)> {
        let program = parse(text, goal, context)?;
        let variables = program.found.as_ref().or(context.variables);
        let count = variables.map_or(0, |variables| variables.names().len());
        let conjugates = context.frobenius.map_or(1, |frobenius| frobenius.period as usize);
        let values = evaluate(self, &program, 0, count * conjugates, limits)?;
        Ok((program, values))
    }

    /// The same for a word, a message or a key. There an integer of p or more is as often the number
    /// of an element as a multiple of 1, so it is refused.
    fn expand_entries(
        &self,
        text: &str,
        goal: Goal,
        context: Context<'_>,
        limits: Limits,
    ) -> Result<(Program, Values<F::Word>)> {
        let (program, values) = self.expand(text, goal, context, limits)?;
        let large = self.least_doubtful_integer().and_then(|p| program.integer_from(&p));
        match large {
            Some((integer, place)) => Err(self.number_or_residue(&integer, place..place + 1)),
            None => Ok((program, values)),
        }
    }

    /// The characteristic, if integers could number the elements and are not said to.
    pub(crate) fn least_doubtful_integer(&self) -> Option<BigInt> {
        let is_extension = !self.generators().is_empty() && self.elements == Elements::Polynomials;
        is_extension.then(|| self.field.characteristic().into()).filter(|p| *p != BigInt::ZERO)
    }

    pub(crate) fn number_or_residue(&self, integer: &BigInt, span: Range<usize>) -> NotationError {
        let p = BigInt::from(self.field.characteristic());
        let [written, residue, p] = [integer, &(integer % &p), &p].map(|x| excerpt(&x.to_string()));
        let message = format!(
            "`{written}` could be the element with that number, or {residue} modulo {p}; write {residue} if that is meant, and"
        );
        numbered::with_advice(ErrorKind::Ambiguous.at(span, message))
    }

    /// The degree of all the terms, or `None` if there are none.
    fn common_degree(
        &self,
        terms: &[Term<F::Word>],
        variables: &Variables,
    ) -> Result<Option<usize>> {
        let Some(first) = terms.iter().min_by_key(|term| term.place) else { return Ok(None) };
        let degree = degree_of(first);
        let others = terms.iter().filter(|term| degree_of(term) != degree);
        let Some(other) = others.min_by_key(|term| term.place) else { return Ok(Some(degree)) };
        let message = format!(
            "the polynomial is not homogeneous: {} but {}",
            self.describe(first, variables),
            self.describe(other, variables)
        );
        Err(ErrorKind::Value.at(other.place as usize..other.place as usize + 1, message))
    }

    fn describe(&self, term: &Term<F::Word>, variables: &Variables) -> String {
        let monomial = |out: &mut Vec<u8>| {
            write_monomial(out, term.powers.iter().copied(), variables, Format::Text)
        };
        let text = to_string(|out| {
            self.sum(out, Format::Text).term(&term.coefficient, term.powers.is_empty(), monomial);
        });
        format!("`{}` has degree {}", excerpt(&text), degree_of(term))
    }
}
