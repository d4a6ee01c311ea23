//! Lists of polynomials: `f, g`, `{f, g}`, `ideal(f, g)`, `matrix {{f, g}}`.

use std::ops::Range;

use super::brackets::{Mark, bracketed, split};
use super::envelope::{is_end, opening};
use super::label::label;
use super::names::whole_name;
use super::patterns::{Pattern, head, pattern};
use super::trivia::skip;
use crate::error::{ErrorKind, NotationError, Result};

/// A matrix in a wrapper is the deepest list that systems print.
const MAX_NESTING: usize = 4;

static WRAPPER: Pattern = Pattern::new(|| {
    pattern(r"^(\\texttt\{(ideal|matrix)\}|(\w+\.)?([Ii]deal|[Mm]atrix|[Ll]ist)\b)")
});
/// Magma's `ideal<R | …>`.
static RING_BAR: Pattern = Pattern::new(|| pattern(r"^\s*\w+\s*\|"));

/// Whether a comma is inside a number, as in `0,5` and `1,000`, and not after an exponent or index.
pub(crate) fn is_inside_number(text: &str, comma: usize) -> bool {
    let before = text[..comma].trim_end_matches(|c: char| c.is_ascii_digit());
    let follows_name = before.ends_with(|c: char| c.is_alphabetic() || "^_.".contains(c));
    let follows_number = before.len() < comma && !follows_name && !before.ends_with("**");
    follows_number && text[comma + 1..].starts_with(|c: char| c.is_ascii_digit())
}

pub(crate) fn list_error(span: Range<usize>) -> NotationError {
    let message = "this is a list, and one polynomial was expected";
    ErrorKind::Ambiguous.at(span, message).with_list_advice()
}

/// Where a list's bracket would be, and whether only a list can start so.
fn list_start(text: &str, at: usize) -> Option<(usize, bool)> {
    let word = WRAPPER.find(head(text, at)).map_or(0, |found| found.end());
    let start = skip(text, at + word).ok()?;
    let is_angle = ["<", "⟨", "\\langle", "\\{"].iter().any(|open| text[start..].starts_with(open));
    (is_angle || text[start..].starts_with(['(', '[', '{']))
        .then_some((start, is_angle || word > 0))
}

/// Where the body of a statement starts, after its prompt and label.
pub(crate) fn body_start(text: &str, at: usize) -> usize {
    let after_opening = |at: usize| opening(text, at).map_or(at, |opening| opening.end);
    let start = after_opening(at);
    label(text, start).map_or(start, |label| after_opening(label.end))
}

/// The name in the label that starts a text, and what follows the label.
pub(crate) fn labelled(text: &str) -> Option<(String, &str)> {
    let name = label(text, opening(text, 0).ok()?.end)?.name;
    Some((name, &text[body_start(text, 0)..]))
}

/// Whether a line starts with a list that may go on in the next ones. An array never does.
pub(crate) fn opens_list(line: &str) -> bool {
    list_start(line, body_start(line, 0)).is_some_and(|(start, is_named)| {
        let inside = &line[start..];
        is_named || !(inside.starts_with('(') || is_array(inside))
    })
}

fn is_array(text: &str) -> bool {
    let code = text.split('#').next().unwrap_or(text);
    code.starts_with('[')
        && code.contains(|c: char| c.is_ascii_digit())
        && !code.contains(|c: char| c.is_alphabetic() || c == '$')
}

/// The entries of the list in brackets that is all of a text from `at` on.
fn in_brackets(text: &str, at: usize, nesting: usize) -> Option<Vec<Range<usize>>> {
    let (start, is_named) = list_start(text, at).filter(|_| nesting < MAX_NESTING)?;
    let (mut inside, end) = bracketed(text, start)?;
    // Sage follows an ideal with its ring.
    let is_all =
        is_end(text, end) || (text[at..].starts_with("Ideal (") && text[end..].starts_with(" of "));
    if !is_all || (!is_named && is_array(&text[start..end])) {
        return None;
    }
    if is_named {
        inside.start += RING_BAR.find(&text[inside.clone()]).map_or(0, |found| found.end());
    }
    let is_cut = |mark, at| mark == Mark::Comma && !is_inside_number(text, at);
    let mut parts = split(text, inside, is_cut);
    let has_commas = parts.len() > 1;
    parts.pop_if(|last| is_end(&text[..last.end], last.start));
    if is_named && starts_with_ring(text, &parts) {
        parts.remove(0);
    }
    let mut entries = Vec::new();
    let mut holds_list = false;
    for part in parts {
        let within = &text[..part.end];
        let inner = in_brackets(within, skip(within, part.start).ok()?, nesting + 1);
        holds_list |= inner.is_some();
        entries.extend(inner.unwrap_or_else(|| vec![part]));
    }
    (is_named || has_commas || holds_list).then_some(entries)
}

/// Oscar and GAP write `ideal(R, [f, g])`.
fn starts_with_ring(text: &str, parts: &[Range<usize>]) -> bool {
    let [ring, list] = parts else { return false };
    whole_name(text[ring.clone()].trim()).is_some() && text[list.clone()].trim().starts_with('[')
}

/// The one polynomial of a text from `at` on, without any `ideal(…)` around it.
pub(crate) fn only_entry(text: &str, at: usize) -> Result<Range<usize>> {
    let is_named = list_start(text, at).is_some_and(|(_, is_named)| is_named);
    match is_named.then(|| in_brackets(text, at, 0)).flatten().as_deref() {
        None => Ok(at..text.len()),
        Some([only]) => Ok(only.clone()),
        Some([]) => Err(ErrorKind::Syntax.at(at..at + 1, "the list is empty")),
        Some([first, ..]) => Err(list_error(first.end..first.end + 1)),
    }
}

/// Every polynomial in a text from `at` on.
pub(crate) fn entries(text: &str, at: usize) -> Vec<Range<usize>> {
    let start = opening(text, at).map_or(at, |opening| opening.end);
    let is_cut =
        |mark, at| mark == Mark::Semicolon || (mark == Mark::Comma && !is_inside_number(text, at));
    let whole = in_brackets(text, body_start(text, at), 0);
    whole.unwrap_or_else(|| {
        let mut parts = split(text, start..text.len(), is_cut);
        parts[0].start = at;
        let entries_of = |part: Range<usize>| {
            let within = &text[..part.end];
            let body = opening(within, part.start).map_or(part.start, |opening| opening.end);
            match in_brackets(within, body_start(within, part.start), 0) {
                Some(entries) => entries,
                None if is_end(within, body) => Vec::new(),
                None => vec![part],
            }
        };
        parts.into_iter().flat_map(entries_of).collect()
    })
}
