//! `apply`.

use clap::Args;
use essrank::poly::Budget;
use essrank::{Action, Error, line_and_column};

use super::apolar::Budgeted;
use super::rank::printed_polynomial;
use crate::input::pasted;
use crate::options::Common;
use crate::output::Output;
use crate::problem::{Result, Status};

#[derive(Args)]
pub struct Arguments {
    /// Any polynomial in the other's variables, each standing for the derivative by it; or @FILE
    #[arg(allow_hyphen_values = true)]
    operator: String,
    #[command(flatten)]
    form: Budgeted,
    /// Let a variable act by lowering its exponent, and not as a derivative
    #[arg(long)]
    contraction: bool,
}

pub fn run(arguments: &Arguments, common: &Common, out: &mut Output) -> Result<Status> {
    let Arguments { operator, form: Budgeted { source, budget }, contraction } = arguments;
    let action = if *contraction { Action::Contraction } else { Action::Differentiation };
    let text = pasted([operator])?.concat();
    source.with_mixed_degrees().for_each(common, out, &["polynomial"], &|polynomial| {
        // Each polynomial may have its own ring, so the operator is read anew.
        let operator = polynomial.read_operator(&text, common.limits());
        let operator = operator.map_err(|error| placed(error, &text))?;
        printed_polynomial(&polynomial.apply(&operator, action, &Budget::new(*budget))?, common)
    })
}

/// The place is in the operator, so it must not be shown in the polynomial's text.
fn placed(error: Error, text: &str) -> Error {
    let place = error.span.as_ref().map(|span| line_and_column(text, span.start));
    error.about(&match place {
        None => "the operator".to_owned(),
        Some((1, column)) => format!("the operator, column {column}"),
        Some((line, column)) => format!("the operator, line {line}, column {column}"),
    })
}
