//! One polynomial's text, with the ring that was declared before it.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::declarations::Declarations;
use super::numbered::NumberedLetters;
use super::printed_ring::printed_ring;
use super::ring::Ring;
use crate::error::Result;
use crate::expression::Definition;
use crate::text::joined::Joined;
use crate::text::patterns::first_line;
use crate::{ErrorKind, FieldName, NotationError};

/// Some lines that belong together.
#[derive(Debug)]
pub(super) struct Statement<'a> {
    original: Cow<'a, str>,
    joined: Option<Joined>,
    first_line: usize,
}

impl<'a> Statement<'a> {
    pub fn new(original: impl Into<Cow<'a, str>>, first_line: usize) -> Arc<Self> {
        let original = original.into();
        Arc::new(Self { joined: Joined::new(&original), original, first_line })
    }

    /// The text, with its wrapped lines joined.
    pub fn text(&self) -> &str {
        self.joined.as_ref().map_or(&self.original, |joined| &joined.text)
    }
}

/// One polynomial in a text, not yet read. [`Syntax::read_entry`](crate::Syntax::read_entry) reads it.
#[derive(Clone, Debug)]
pub struct Entry<'a> {
    pub(super) statement: Arc<Statement<'a>>,
    /// Where it is in the statement, unless a declaration there was refused.
    pub(super) range: Result<Range<usize>>,
    pub(super) ring: Option<Arc<Ring>>,
    /// Whether the text is already being read as several polynomials.
    pub(super) is_in_list: bool,
    /// What the lines before it say of its names.
    pub(crate) definitions: Vec<Arc<Definition>>,
    pub(crate) numbered: NumberedLetters,
}

/// Whether a text has a byte that every script with a declaration has.
fn may_declare(text: &str) -> bool {
    memchr::memchr3(b'=', b'[', b'(', text.as_bytes()).is_some() || text.contains('@')
}

/// PHCpack's first line: the number of polynomials, and perhaps that of the variables.
pub(super) fn is_count(line: &str) -> bool {
    let is_positive = |number: &str| number.parse().is_ok_and(|number: u32| number > 0);
    line.len() < 20
        && matches!(line.split_whitespace().count(), 1 | 2)
        && line.split_whitespace().all(is_positive)
}

/// Refuses a first line that could be PHCpack's count, or a term.
fn check_no_count(text: &str) -> Result<()> {
    let start = text.len() - text.trim_start().len();
    let line = first_line(&text[start..]);
    let rest = text[start + line.len()..].trim();
    if is_count(line) && rest.starts_with(['+', '-']) && rest.contains(';') {
        let message = "this could be a term, or PHCpack's count of the polynomials; join it to the next line, or remove it";
        return Err(ErrorKind::Ambiguous.at(start..start + line.len(), message));
    }
    Ok(())
}

impl<'a> Entry<'a> {
    /// The one polynomial that a text holds, after any declarations.
    pub fn whole(text: &'a str) -> Self {
        let statement = Statement::new(text, 1);
        let text = statement.text();
        let mut declarations = Declarations::default();
        let start = if may_declare(text) { declarations.read(text) } else { Ok(0) };
        let declared = start.as_ref().is_ok_and(|&start| start > 0).then_some(declarations.ring);
        let ring = printed_ring(text).or(declared).map(Arc::new);
        let range = check_no_count(text).and(start).map(|start| start..text.len());
        let (definitions, numbered) = Default::default();
        Self { range, ring, statement, is_in_list: false, definitions, numbered }
    }

    /// The field that was declared for it.
    pub fn field(&self) -> Option<FieldName> {
        self.ring.as_ref()?.field()
    }

    /// The lines that it is in. The span of an error points into these.
    pub fn lines(&self) -> &str {
        &self.statement.original
    }

    /// The number of the first of those lines, from 1.
    pub fn first_line(&self) -> usize {
        self.statement.first_line
    }

    pub(crate) fn read<T>(&self, read: impl FnOnce(&str, &Ring) -> Result<T>) -> Result<T> {
        let place = |error: NotationError| match &self.statement.joined {
            Some(joined) => joined.place(error),
            None => error,
        };
        let range = self.range.clone().map_err(place)?;
        let text = &self.statement.text()[range.clone()];
        let result = read(text, self.ring.as_deref().unwrap_or(&Ring::default()));
        let result = result.map_err(|error| place(error.shifted(range.start)));
        if self.is_in_list { result.map_err(NotationError::without_list_advice) } else { result }
    }
}
