//! Comments. A mark that is an operator in some system starts one only where no formula can follow.

use super::names::is_greek;
use super::patterns::{first_line, head, letters};
use crate::error::{ErrorKind, Result};

pub(crate) struct Comment {
    pub len: usize,
    /// Whether it could be two minus signs before a term.
    pub is_doubtful: bool,
}

impl Comment {
    fn certain(len: usize) -> Option<Self> {
        Some(Self { len, is_doubtful: false })
    }
}

/// The comment that starts at `at`, if one does.
pub(crate) fn comment(text: &str, at: usize) -> Result<Option<Comment>> {
    let (before, rest) = text.split_at(at);
    let block = |close: &str| match rest[2..].find(close) {
        Some(len) => Ok(Comment::certain(len + 4)),
        None => Err(ErrorKind::Syntax.at(at..at + 2, "this comment is never closed")),
    };
    match rest.as_bytes() {
        [b'#', ..] => Ok(Comment::certain(first_line(rest).len())),
        [b'/', b'*', ..] => block("*/"),
        [b'(', b'*', ..] => block("*)"),
        [b'-', b'*', ..] if rest.contains("*-") => block("*-"),
        [b'/', b'/', b'0'..=b'9' | b'(', ..] if ends_with_number(before) => Ok(None),
        [b'/', b'/', ..] => after_shared_mark(text, at, 2),
        [b'-', b'-', b' ' | b'\t' | b'\r' | b'\n', ..] => after_shared_mark(text, at, 2),
        [b'%', b'0'..=b'9', ..] => Ok(None),
        [b'%', ..] if is_maxima_constant(&rest[1..]) => Ok(None),
        [b'%', ..] => after_shared_mark(text, at, 1),
        [b'\\', b'\\', ..] => Ok(after_double_backslash(text, at)),
        _ => Ok(None),
    }
}

/// Julia writes a fraction as `1//4`.
fn ends_with_number(text: &str) -> bool {
    text.ends_with(|c: char| c.is_ascii_digit() || c == ')')
}

fn is_maxima_constant(text: &str) -> bool {
    ["i", "e", "pi", "phi", "gamma"].contains(&letters(text))
}

/// `//`, `--` and `%` are operators in one system and start comments in another.
fn after_shared_mark(text: &str, at: usize, mark_len: usize) -> Result<Option<Comment>> {
    let before = text[..at].trim_end_matches([' ', '\t']);
    let line = first_line(&text[at..]);
    let (mark, words) = line.split_at(mark_len);
    if before.ends_with(';') {
        return Ok(Comment::certain(line.len()));
    }
    if before.is_empty() || before.ends_with(['\n', '\r']) {
        let could_continue = mark == "--" && !words.trim().is_empty() && !is_prose(words);
        return Ok(Some(Comment { len: line.len(), is_doubtful: could_continue }));
    }
    if is_prose(words) {
        let is_doubtful = mark == "--" && leading_words(words).count() == 1;
        return Ok(Some(Comment { len: line.len(), is_doubtful }));
    }
    let message =
        format!("`{mark}` could be an operator or start a comment; for a comment, use `#`");
    Err(ErrorKind::Ambiguous.at(at..at + mark_len, message))
}

/// `\\` starts a comment in PARI/GP and breaks a line in LaTeX.
fn after_double_backslash(text: &str, at: usize) -> Option<Comment> {
    let words = first_line(&head(text, at)[2..]);
    let is_sentence = is_prose(words) && leading_words(words).count() > 1 && !has_operator(words);
    let follows_statement = text[..at].trim_end_matches([' ', '\t']).ends_with(';');
    (follows_statement || is_sentence).then(|| Comment::certain(first_line(&text[at..]).len()))?
}

fn leading_words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split_whitespace().take(3).map(|word| word.trim_end_matches([',', '.', ':']));
    words.take_while(|word| word.chars().all(|c| c.is_alphabetic() || c == '\''))
}

fn has_operator(text: &str) -> bool {
    text.contains(['+', '-', '*', '/', '^', '=', '\\'])
}

/// Whether a text starts with words rather than with a formula.
fn is_prose(text: &str) -> bool {
    let is_english = |word: &str| (word.len() > 3 && !is_greek(word)) || word == "the";
    leading_words(text).any(is_english) && (leading_words(text).count() > 1 || !has_operator(text))
}
