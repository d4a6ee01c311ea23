//! Finds brackets and separators without reading what lies between them.

use std::ops::Range;

use super::comments::comment;
use super::names::name;
use super::patterns::{digits, first_line, letters};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Open,
    Close,
    Comma,
    Semicolon,
    LineEnd,
}

impl Mark {
    fn depth_change(self) -> isize {
        isize::from(self == Self::Open) - isize::from(self == Self::Close)
    }
}

/// The marks of a text from some place on, outside comments, strings and LaTeX's spaces.
pub(crate) struct Marks<'a> {
    text: &'a str,
    at: usize,
    /// How many brackets are open after the last mark.
    pub depth: isize,
}

impl<'a> Marks<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at, depth: 0 }
    }

    /// The next mark that is in no bracket, or that closes the outermost one.
    pub fn next_outside(&mut self) -> Option<(Mark, Range<usize>)> {
        loop {
            let found = self.next()?;
            if self.depth <= 0 {
                return Some(found);
            }
        }
    }

    /// What starts here, and its length.
    fn step(&self, first: char) -> (Option<Mark>, usize) {
        let rest = &self.text[self.at..];
        if matches!(first, '#' | '/' | '(' | '-' | '%' | '\\')
            && let Ok(Some(comment)) = comment(self.text, self.at)
        {
            return (None, comment.len);
        }
        let mark = match first {
            '\\' => return command(rest),
            '\'' if is_pari_variable(&rest[1..]) => None,
            '"' | '\'' => {
                return (None, first_line(&rest[1..]).find(first).map_or(1, |len| len + 2));
            }
            // A session's prompt.
            '>' if rest.starts_with("> ") && self.text[..self.at].ends_with('\n') => None,
            '=' | '-' if rest[1..].starts_with('>') => return (None, 2),
            '(' | '[' | '{' | '<' | '⟨' => Some(Mark::Open),
            ')' | ']' | '}' | '>' | '⟩' => Some(Mark::Close),
            ',' => Some(Mark::Comma),
            ';' => Some(Mark::Semicolon),
            '\n' | '\r' => Some(Mark::LineEnd),
            _ => None,
        };
        (mark, first.len_utf8())
    }
}

/// Whether a text goes on as PARI/GP's root of unity does after one of its quotes, which open no string.
fn is_pari_variable(text: &str) -> bool {
    let after = text.strip_prefix("zeta").map(|rest| &rest[digits(rest).len()..]);
    after.is_some_and(|after| after.starts_with(", polcyclo(") || after.starts_with("))"))
}

fn command(text: &str) -> (Option<Mark>, usize) {
    match (letters(&text[1..]), text[1..].chars().next()) {
        ("langle", _) => (Some(Mark::Open), "\\langle".len()),
        ("rangle", _) => (Some(Mark::Close), "\\rangle".len()),
        (_, Some('{')) => (Some(Mark::Open), 2),
        (_, Some('}')) => (Some(Mark::Close), 2),
        (_, Some('[')) => (None, name(text).map_or(2, |name| name.len)),
        (_, next) => (None, 1 + next.map_or(0, char::len_utf8)),
    }
}

impl Iterator for Marks<'_> {
    type Item = (Mark, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let start = self.at;
            let (mark, len) = self.step(self.text[start..].chars().next()?);
            self.at += len;
            if let Some(mark) = mark {
                self.depth += mark.depth_change();
                return Some((mark, start..self.at));
            }
        }
    }
}

/// The inside of the bracket that opens at `at`, and the end of its partner.
pub(crate) fn bracketed(text: &str, at: usize) -> Option<(Range<usize>, usize)> {
    let mut marks = Marks::new(text, at);
    let (_, open) = marks.next().filter(|(mark, span)| *mark == Mark::Open && span.start == at)?;
    let (_, close) = marks.next_outside()?;
    let partners = ["()", "[]", "{}", "<>", "⟨⟩", "\\{\\}", "\\langle\\rangle"];
    let pair = [&text[open.clone()], &text[close.clone()]].concat();
    partners.contains(&pair.as_str()).then_some((open.end..close.start, close.end))
}

/// Cuts a range at the marks outside brackets that `is_cut` picks.
pub(crate) fn split(
    text: &str,
    range: Range<usize>,
    is_cut: impl Fn(Mark, usize) -> bool,
) -> Vec<Range<usize>> {
    let mut marks = Marks::new(&text[..range.end], range.start);
    let mut parts = Vec::new();
    let mut start = range.start;
    while let Some((mark, span)) = marks.next_outside() {
        if is_cut(mark, span.start) {
            parts.push(start..span.start);
            start = span.end;
        }
    }
    parts.push(start..range.end);
    parts
}

/// The parts of a text between the commas that are outside brackets, trimmed.
pub(crate) fn arguments(text: &str) -> Vec<&str> {
    let parts = split(text, 0..text.len(), |mark, _| mark == Mark::Comma);
    parts.into_iter().map(|part| text[part].trim()).collect()
}
