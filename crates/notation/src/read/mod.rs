//! Reading forms, words, vectors, elements and moduli.

mod constants;
mod erased;
mod form;
mod linearized;
mod matrix;
mod readings;
mod shortcuts;
mod word;

use std::ops::Range;

use essrank_poly::{PolyError, SparseForm};

pub(crate) use self::erased::{AnySyntax, Storage};
pub use self::form::Typed;
pub use self::linearized::{LinearizedTerm, Parametric};
pub use self::word::WordSyntax;
use crate::error::{Result, excerpt};
use crate::expression::Term;
use crate::format::to_string;
use crate::variables::write_monomial;
use crate::{ErrorKind, Format, Notation, NotationError, Syntax, Variables};

/// A form, with its variables.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading<F: Notation> {
    /// The form.
    pub form: SparseForm<F>,
    /// Its variables: the declared ones, or those in the text, in natural order.
    pub variables: Variables,
}

fn refusal(span: Range<usize>) -> impl FnOnce(PolyError) -> NotationError {
    |error| NotationError::refusal(error.limit(), span, error.to_string())
}

fn degree_of<W>(term: &Term<W>) -> usize {
    term.powers.iter().map(|&(_, exponent)| exponent as usize).sum()
}

impl<F: Notation> Syntax<F> {
    /// Checks that no variable has the name of one of the field's generators.
    pub fn check_variables(&self, variables: &Variables) -> Result<()> {
        self.erased().check_variables(variables)
    }

    /// The degree of all the terms, or `None` if there are none.
    fn common_degree(
        &self,
        terms: &[Term<F::Limb>],
        variables: &Variables,
    ) -> Result<Option<usize>> {
        let Some(first) = terms.iter().min_by_key(|term| term.place) else { return Ok(None) };
        let degree = degree_of(first);
        let others = terms.iter().filter(|term| degree_of(term) != degree);
        let Some(other) = others.min_by_key(|term| term.place) else { return Ok(Some(degree)) };
        let (this, that) = (self.describe(first, variables), self.describe(other, variables));
        let message = format!("the polynomial is not homogeneous: {this} but {that}");
        Err(ErrorKind::Value.at(other.place as usize..other.place as usize + 1, message))
    }

    fn describe(&self, term: &Term<F::Limb>, variables: &Variables) -> String {
        let monomial = |out: &mut Vec<u8>| {
            write_monomial(out, term.powers.iter().copied(), variables, Format::Text)
        };
        let text = to_string(|out| {
            self.sum(out, Format::Text).term(&term.coefficient, term.powers.is_empty(), monomial);
        });
        format!("`{}` has degree {}", excerpt(&text), degree_of(term))
    }
}
