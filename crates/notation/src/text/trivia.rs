//! What lies between tokens: spaces, comments, and LaTeX that only sets the layout.

use std::ops::Range;

use super::comments::comment;
use super::layout::{Layout, layout};
use super::patterns::{consumed, is_space};
use crate::error::Result;

/// A run of trivia.
#[derive(Clone, Debug, Default)]
pub(crate) struct Gap {
    /// Where the next token starts.
    pub end: usize,
    pub has_line_end: bool,
    pub has_thin_space: bool,
    /// Whether LaTeX sets the two sides apart, in other rows or columns or by a wide space.
    pub separates: bool,
    /// A comment that could be two minus signs before a term.
    pub doubtful_comment: Option<Range<usize>>,
}

/// The trivia that starts at `at`, which may be none.
pub(crate) fn gap(text: &str, at: usize) -> Result<Gap> {
    let mut gap = Gap { end: at, ..Gap::default() };
    loop {
        let rest = &text[gap.end..];
        let spaces = &rest[..consumed(rest, rest.trim_start_matches(is_space))];
        gap.has_line_end |= spaces.contains(['\n', '\r']);
        gap.end += spaces.len();
        if let Some(comment) = comment(text, gap.end)? {
            let span = gap.end..gap.end + comment.len;
            gap.has_line_end |= text[span.clone()].contains(['\n', '\r']);
            gap.end = span.end;
            gap.doubtful_comment = gap.doubtful_comment.or(comment.is_doubtful.then_some(span));
        } else if let Some((kind, len)) = layout(text, gap.end) {
            gap.has_thin_space |= kind == Layout::ThinSpace;
            gap.separates |= kind == Layout::Separator;
            gap.end += len;
        } else {
            return Ok(gap);
        }
    }
}

/// The start of the next token at or after `at`.
pub(crate) fn skip(text: &str, at: usize) -> Result<usize> {
    Ok(gap(text, at)?.end)
}

/// Whether a text holds only spaces and comments.
pub fn is_blank(text: &str) -> bool {
    skip(text, 0).is_ok_and(|at| at == text.len())
}
