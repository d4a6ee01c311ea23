//! The one grammar of expressions.
//!
//! A text becomes tokens, then a flat postfix program. The program's cost is estimated, and only
//! then is it run. No stage recurses, and only the last one depends on the field.

mod cost;
mod envelope;
mod evaluate;
mod lexer;
mod names;
mod parser;
mod scope;
mod trivia;

use std::ops::Range;

use essrank_field::{BigInt, BigRational};

use crate::error::Result;
use crate::{ErrorKind, Variables};
pub(crate) use evaluate::{Term, evaluate, rational_value};
pub(crate) use names::name_list;
pub(crate) use parser::{Goal, parse};
pub(crate) use trivia::skip_trivia;

/// The longest number, in digits.
const MAX_DIGITS: usize = 100_000;

/// What the reader may spend on one text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How many terms multiplying out may create. Large coefficients count as several terms.
    /// The time allowed grows with it.
    pub max_terms: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { max_terms: 5_000_000 }
    }
}

/// One step of a postfix program.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Op {
    Integer(i64),
    /// An index into the program's numbers.
    Number(u32),
    /// A variable, and its exponent.
    Variable(u32, u32),
    /// The same, times the value before it.
    TimesVariable(u32, u32),
    /// A generator, by its depth below the top of the tower, and its exponent.
    Generator(u8, u64),
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power(u64),
    /// Drops the top value, which must be zero in the field.
    Modulo,
}

/// A parsed text: one expression, or the entries of a tuple.
#[derive(Debug, Default)]
pub(crate) struct Program {
    ops: Vec<Op>,
    /// Where in the text each op is.
    places: Vec<u32>,
    numbers: Vec<BigRational>,
    /// The variables, if they were not declared.
    pub found: Option<Variables>,
    /// The names that could also be products.
    pub doubtful: Vec<String>,
    pub span: Range<usize>,
}

pub(crate) fn big_integer(digits: &str, span: Range<usize>) -> Result<BigInt> {
    if digits.len() > MAX_DIGITS {
        return Err(ErrorKind::Limit
            .at(span, format!("the number is too large: the limit is {MAX_DIGITS} digits")));
    }
    digits.parse().map_err(|_| ErrorKind::Syntax.at(span, "expected a number"))
}
