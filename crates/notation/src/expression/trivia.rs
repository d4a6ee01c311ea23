//! What lies between tokens: spaces, comments, and LaTeX that only sets the layout.

use crate::ErrorKind;
use crate::array::is_space;
use crate::error::Result;

const LAYOUT_COMMANDS: [&str; 20] = [
    "left",
    "right",
    "big",
    "Big",
    "bigg",
    "Bigg",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "biggl",
    "biggr",
    "Biggl",
    "Biggr",
    "quad",
    "qquad",
    "displaystyle",
    "textstyle",
    "nonumber",
    "notag",
];

/// The start of the next token at or after `at`, and whether a line ends before it.
pub(crate) fn skip_trivia(text: &str, mut at: usize) -> Result<(usize, bool)> {
    let mut new_line = false;
    while let Some(len) = trivia_len(text, at)? {
        let skipped = &text[at..at + len];
        new_line |= !skipped.starts_with('\\') && skipped.contains(['\n', '\r']);
        at += len;
    }
    Ok((at, new_line))
}

fn trivia_len(text: &str, at: usize) -> Result<Option<usize>> {
    let (before, rest) = text.split_at(at);
    let line = || rest.find(['\n', '\r']).unwrap_or(rest.len());
    let block = |close: &str| match rest[2..].find(close) {
        Some(len) => Ok(Some(len + 4)),
        None => Err(ErrorKind::Syntax.at(at..at + 2, "this comment is never closed")),
    };
    // These marks are operators in one system and start comments in another.
    let shared_mark = |mark: usize| {
        let before = before.trim_end_matches([' ', '\t']);
        if before.is_empty() || before.ends_with(['\n', '\r', ';']) || is_prose(&rest[mark..line()])
        {
            return Ok(Some(line()));
        }
        let message = format!(
            "`{}` could be an operator or start a comment; for a comment, use `#`",
            &rest[..mark]
        );
        Err(ErrorKind::Ambiguous.at(at..at + mark, message))
    };
    match rest.as_bytes() {
        [b'#', ..] => Ok(Some(line())),
        [b'/', b'*', ..] => block("*/"),
        [b'(', b'*', ..] => block("*)"),
        [b'-', b'*', ..] if rest.contains("*-") => block("*-"),
        [b'/', b'/', ..] => shared_mark(2),
        [b'-', b'-', b' ' | b'\t' | b'\r' | b'\n', ..] => shared_mark(2),
        [b'%', b'0'..=b'9', ..] => Ok(None),
        [b'%', ..] => shared_mark(1),
        [b'&' | b'~', ..] => Ok(Some(1)),
        [b'\\', b'\\', ..] => {
            Ok(Some(if is_prose(&rest[2..line().min(rest.floor_char_boundary(200))]) {
                line()
            } else {
                2
            }))
        }
        [b'\\', b',' | b';' | b':' | b'!' | b' ', ..] => Ok(Some(2)),
        [b'\\', b'\r' | b'\n', ..] => {
            let after = rest[1..].trim_start_matches(['\r', '\n']);
            if before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric) {
                return Err(ErrorKind::Ambiguous
                    .at(at..at + 1, "the line breaks inside a name or number; join the lines"));
            }
            Ok(Some(rest.len() - after.len()))
        }
        [b'\\', ..] => {
            let len = rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
            Ok(LAYOUT_COMMANDS.contains(&&rest[1..1 + len]).then_some(1 + len))
        }
        _ => Ok(Some(rest.len() - rest.trim_start_matches(is_space).len()).filter(|&len| len > 0)),
    }
}

/// Whether a text starts with words rather than with a formula.
fn is_prose(text: &str) -> bool {
    let words = text.split_whitespace().take(3).map(|word| word.trim_end_matches([',', '.', ':']));
    words
        .take_while(|word| word.chars().all(|c| c.is_alphabetic() || c == '\''))
        .any(|word| word.len() > 3 || word == "the")
}
