//! What surrounds an expression: `$…$`, a final `;`, a session's prompt and type line.

use super::names::name;
use super::patterns::{Pattern, digits, head, pattern};
use super::trivia::skip;
use crate::error::{ErrorKind, NotationError, Result};

static PROMPT: Pattern = Pattern::new(|| {
    let words = r"sage:|\.\.\.\.:|gap>|julia>|>>>|>|\? |i\d+ :";
    let numbered =
        r"In ?\[\d+\]:=?|Out\[\d+\](//\w+)?[:=]|\(%[io]\d+\)( ?/R/)?|(%\d+|_\[\d+\])\s*=";
    pattern(&format!("^({words}|{numbered})"))
});
static MATH_MODE: Pattern = Pattern::new(|| pattern(r"^(\$\$?|\\\[|\\\(|\\begin\{[a-z]+\*?\})"));
static CLOSING: Pattern =
    Pattern::new(|| pattern(r"^([;:,.$]|\\\]|\\\)|\\end\{[a-z]+\*?\}|o\d+ : [^\r\n]*)"));

/// The length of the prompt that starts a line.
pub(crate) fn prompt_len(line: &str) -> Option<usize> {
    let line = head(line, 0);
    line.contains([':', '>', '?', '%']).then(|| PROMPT.find(line))?.map(|found| found.end())
}

/// Where an expression starts.
#[derive(Clone, Copy)]
pub(crate) struct Opening {
    pub end: usize,
    /// Whether it is inside `$…$` or the like, where the end of a line is only a space.
    pub is_math_mode: bool,
}

/// Passes over the prompts and the opening delimiters from `at` on.
pub(crate) fn opening(text: &str, at: usize) -> Result<Opening> {
    let mut opening = Opening { end: skip(text, at)?, is_math_mode: false };
    loop {
        let rest = head(text, opening.end);
        if !rest.contains(['=', '$', '\\', ':', '>', '%', '?']) {
            return Ok(opening);
        }
        let len = match (PROMPT.find(rest), MATH_MODE.find(rest)) {
            (Some(prompt), _) => prompt.end(),
            (_, Some(delimiter)) if !starts_with_variable(&text[opening.end..]) => {
                opening.is_math_mode = true;
                delimiter.end()
            }
            _ => return Ok(opening),
        };
        opening.end = skip(text, opening.end + len)?;
    }
}

/// Mathematica's `\[Alpha]` and Magma's `$.1` start as LaTeX's delimiters do.
fn starts_with_variable(text: &str) -> bool {
    let is_numbered = |rest: &str| rest.strip_prefix('.').is_some_and(|n| !digits(n).is_empty());
    let has_closing_dollar = || text.split('$').skip(2).any(|rest| !is_numbered(rest));
    name(text).is_some()
        || (text.strip_prefix('$').is_some_and(is_numbered) && !has_closing_dollar())
}

/// Passes over the closing marks from `at` on.
pub(crate) fn skip_closing(text: &str, at: usize) -> Result<usize> {
    let mut at = skip(text, at)?;
    while let Some(found) = CLOSING.find(head(text, at)) {
        at = skip(text, at + found.end())?;
    }
    Ok(at)
}

/// Whether nothing but closing marks follows `at`.
pub(crate) fn is_end(text: &str, at: usize) -> bool {
    skip_closing(text, at).is_ok_and(|end| end == text.len())
}

/// Whether the expression ends at `at`. It is an error if anything but the envelope follows.
pub(crate) fn closes(text: &str, at: usize) -> Result<bool> {
    let end = skip_closing(text, at)?;
    if end == at || end == text.len() {
        return Ok(end > at);
    }
    let message = "there is more text after the end of the expression";
    Err(ErrorKind::Syntax.at(end..end + 1, message).with_list_advice())
}

/// Replaces a syntax error with advice if the text is a display over several lines.
pub(crate) fn explain_display(text: &str, error: NotationError) -> NotationError {
    let is_display_line = |line: &str| {
        let bare = line.trim_matches([' ', '↪', '>', '\r']);
        let only_digits = line.starts_with([' ', '↪', '>'])
            && !bare.is_empty()
            && bare.bytes().all(|b| b.is_ascii_digit() || b == b' ');
        only_digits || line.contains("----") || line.contains('─')
    };
    if error.kind == ErrorKind::Limit || !text.lines().any(is_display_line) {
        return error;
    }
    let advice = "this looks like a two-line display, with exponents or indices on lines of their own; \
        print it on one line instead, with `toString f` in Macaulay2 or `print(f)` in SymPy";
    ErrorKind::Ambiguous.at(error.span, advice)
}
