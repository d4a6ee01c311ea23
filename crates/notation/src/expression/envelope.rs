//! What surrounds an expression: `f := …;`, `$…$`, a session's prompt and type line.

use std::ops::Range;
use std::sync::LazyLock;

use regex_lite::Regex;

use super::skip_trivia;
use crate::error::Result;
use crate::{ErrorKind, NotationError};

/// No envelope is longer than this, so a long text is never searched.
const REACH: usize = 400;

static OPENING: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"^(\$\$?|\\\[|\\\(|\\begin\{[a-z]+\*?\}|sage:|>>>|i\d+ :|Out\[\d+\]:)")
});
static LABEL: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"^(?:poly\s+)?(%\d+|\\?[A-Za-z]\w*(?:\{\w+\})?)(?:\([\w\s,{}]*\)|\[[\w\s,]*\])?[\s&]*:?=",
    )
});
static CLOSING: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^(;|\.|\$|\\\]|\\\)|\\end\{[a-z]+\*?\}|o\d+ : [^\r\n]*)"));

fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("the pattern is valid")
}

fn head(text: &str, at: usize) -> &str {
    &text[at..text.floor_char_boundary(at + REACH)]
}

/// Where the expression starts, and the name that it is assigned to, if any.
pub(super) fn opening(text: &str) -> Result<(usize, Option<Range<usize>>)> {
    let (mut at, mut label) = (skip_trivia(text, 0)?.0, None);
    while head(text, at).contains(['=', '$', '\\', ':', '>']) {
        if let Some(found) = OPENING.find(head(text, at)) {
            at += found.end();
        } else if let Some(found) = LABEL.captures(head(text, at)).filter(|_| label.is_none()) {
            label = found.get(1).map(|name| at + name.start()..at + name.end());
            at += found[0].len();
        } else {
            break;
        }
        at = skip_trivia(text, at)?.0;
    }
    Ok((at, label))
}

/// Whether the expression ends at `at`. It is an error if anything but the envelope follows.
pub(super) fn closes(text: &str, mut at: usize) -> Result<bool> {
    let start = at;
    while let Some(found) = CLOSING.find(head(text, at)) {
        at = skip_trivia(text, at + found.end())?.0;
    }
    if at == start || at == text.len() {
        return Ok(at > start);
    }
    let message = "there is more text after the end of the expression; to read one polynomial a line, use --each-line";
    Err(ErrorKind::Syntax.at(at..at + 1, message))
}

/// Replaces a syntax error with advice if the text is a display over several lines.
pub(super) fn explain_display(text: &str, error: NotationError) -> NotationError {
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
