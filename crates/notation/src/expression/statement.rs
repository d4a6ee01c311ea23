//! A whole text: its envelope, its label, and the expression or equation inside.

use super::context::Context;
use super::parser::{Equation, Goal, Parser};
use super::program::Program;
use super::scope::Scope;
use crate::NotationError;
use crate::error::{ErrorKind, Result};
use crate::text::envelope::{self, explain_display};
use crate::text::label::{Label, Sign, is_result_name, label};
use crate::text::list;
use essrank_field::{Limit, Measure};

pub(crate) fn parse(text: &str, goal: Goal, context: Context<'_>) -> Result<Program> {
    if u32::try_from(text.len()).is_err() {
        let limit = Limit::on(Measure::Bytes).needing(text.len()).allowing(u32::MAX);
        return Err(NotationError::past(limit, 0..0, "the text is too large: the limit is 4 GiB"));
    }
    let scope = Scope::new(context);
    let outer = envelope::opening(text, 0)?;
    let is_left_side =
        |label: &Label| label.sign == Sign::Equals && scope.is_declared_product(&label.name);
    let label = label(text, outer.end).filter(|label| !is_left_side(label));
    let inner = match &label {
        Some(label) => envelope::opening(text, label.end)?,
        None => outer,
    };
    let body = match goal {
        Goal::Polynomial => {
            list::only_entry(text, inner.end).map_err(|error| explain_display(text, error))?
        }
        _ => inner.end..text.len(),
    };

    let mut parser = Parser::new(&text[..body.end], body.start, goal, scope);
    parser.is_math_mode = outer.is_math_mode || inner.is_math_mode;
    parser.run().map_err(|error| explain_display(text, error))?;
    if let Some(label) = label {
        check_label(&label, &parser)?;
        let is_certain = label.sign != Sign::Equals || is_result_name(&label.name);
        if !is_certain && context.variables.is_none() && parser.equation.is_none() {
            parser.program.doubtful_label = Some(label);
        }
    }
    parser.finish()
}

fn check_label(label: &Label, parser: &Parser<'_>) -> Result<()> {
    let is_redefined = parser.scope.definition(&label.name).is_some();
    if parser.scope.is_known(&label.name) && !is_redefined {
        let message =
            "this name could be a label, but it is also a variable; for an equation, write `==`";
        return Err(ErrorKind::Ambiguous.at(label.span.clone(), message));
    }
    match parser.equation {
        // `f = A = B` may give two spellings of f, whose difference is zero.
        Some(Equation { place, is_zero: false, .. }) if label.sign == Sign::Equals => {
            let message = "this is a chain of equations; give one polynomial, or one equation";
            Err(ErrorKind::Ambiguous.at(place..place + 1, message))
        }
        _ => Ok(()),
    }
}
