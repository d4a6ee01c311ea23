//! The one grammar of expressions.
//!
//! A text becomes tokens, then a flat postfix program. The program's cost is estimated, and only
//! then is it run. No stage recurses, and only the last one depends on the field.

mod context;
mod conway;
mod cost;
mod definitions;
pub(crate) mod doubts;
mod evaluate;
mod frobenius;
mod lexer;
mod naming;
mod outline;
mod papers;
mod parser;
mod products;
mod program;
mod scalars;
mod scope;
mod statement;

pub(crate) use context::Context;
pub(crate) use conway::is_conway;
pub(crate) use definitions::{Definition, Definitions};
pub(crate) use evaluate::{Conjugation, Term, check_cost, evaluate, rational_value, run};
pub(crate) use frobenius::Frobenius;
pub(crate) use naming::{Aliases, Naming};
pub use outline::Outline;
pub(crate) use outline::outline;
pub(crate) use parser::Goal;
pub use program::Limits;
pub(crate) use program::Program;
pub(crate) use scalars::Scalars;
pub(crate) use statement::parse;
