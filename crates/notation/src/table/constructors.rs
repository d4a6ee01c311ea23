//! What systems put around the entries: `Matrix(K, 2, 4, […])`, `array([…], dtype=…)`, `One(K) * […]`.

use std::ops::Range;

use super::node::{Frame, Node, Separator};
use crate::error::{ErrorKind, Result};
use crate::text::brackets::{Mark, bracketed, split};
use crate::text::patterns::{Pattern, head, pattern};

const ONE: &str = concat!(
    r"(?:One\([^()]*(?:\([^()]*\))?\)|Z\(\d+\)\^0|Z\(2\)|\w+\^0|Mod\(1, \d+\)|1",
    r"|(?:quadgen\(|Mod\('zeta\d+, polcyclo\()[^()]*\)+\^0)",
);

static CALL: Pattern = Pattern::new(|| {
    let names = "[Mm]atrix|Mat|ImmutableMatrix|[Vv]ector|(?:as)?array|ideal|GF|[KR]?MatrixSpace";
    pattern(&format!(r"^(?:\w+\.)?(?:{names})\s*[({{]"))
});
/// Magma's `V ! […]`, and GAP's product with the one of a field.
static BEFORE: Pattern =
    Pattern::new(|| pattern(&format!(r"^(?:\w*\s*!|{ONE}\s*\*)\s*(?:\[|Mat\()")));
static AFTER: Pattern = Pattern::new(|| pattern(&format!(r"^\s*\*\s*{ONE}$")));

pub(super) struct Constructor {
    /// The list of the entries or of the rows, with its brackets.
    pub data: Range<usize>,
    pub field: Option<Range<usize>>,
    sizes: Vec<usize>,
}

/// Whether a constructor may start here, though its end is not in sight.
pub(super) fn starts_constructor(text: &str) -> bool {
    let call = text.trim_start_matches("galois.");
    let is_field = call.starts_with("GF(") && !call.starts_with("GF([");
    (CALL.is_match(head(text, 0)) && !is_field) || BEFORE.is_match(head(text, 0))
}

/// The constructor that is all of a word.
pub(super) fn constructor(text: &str, word: Range<usize>) -> Option<Constructor> {
    let text = &text[..word.end];
    let bare = |data| Constructor { data, field: None, sizes: Vec::new() };
    if text[word.start..].starts_with('[') {
        let (_, end) = bracketed(text, word.start)?;
        return AFTER.is_match(&text[end..]).then(|| bare(word.start..end));
    }
    if !text.ends_with([')', ']', '}']) || !text[word.start..].contains(['[', '{', ',']) {
        return None;
    }
    let Some(call) = CALL.find(head(text, word.start)) else {
        return list_after(text, word.start).map(bare);
    };
    let open = word.start + call.end() - 1;
    let (inside, end) = bracketed(text, open)?;
    let is_only_list = text[open..].starts_with('{') || call.as_str().starts_with("ideal");
    if is_only_list {
        return (end == word.end).then(|| bare(open..end));
    }
    let mut found = bare(if end == word.end { 0..0 } else { list_after(text, end)? });
    for argument in split(text, inside, |mark, _| mark == Mark::Comma) {
        let value = text[argument.clone()].trim();
        let start = argument.end - text[argument].trim_start().len();
        match value.parse() {
            Ok(size) => found.sizes.push(size),
            _ if value.starts_with(['[', '{', '(']) && found.data.is_empty() => {
                found.data = start..start + value.len();
            }
            _ if value.starts_with("order=") => found.field = Some(start..start + value.len()),
            // An option, such as `dtype=int`.
            _ if value.split('(').next()?.contains('=') => {}
            _ if found.field.is_none() => found.field = Some(start..start + value.len()),
            _ => return None,
        }
    }
    (!found.data.is_empty()).then_some(found)
}

/// The list that ends a text, after a `!` or a factor of one.
fn list_after(text: &str, at: usize) -> Option<Range<usize>> {
    let start = at + BEFORE.find(head(text, at))?.end() - 1;
    let (inside, end) = bracketed(text, start).filter(|&(_, end)| end == text.len())?;
    Some(if text[start..].starts_with('(') { inside } else { start..end })
}

impl Constructor {
    /// The rows that the sizes make of the data.
    pub fn shaped(&self, data: Vec<Node>, span: &Range<usize>) -> Result<Vec<Node>> {
        let refuse = |kind: ErrorKind, message: String| Err(kind.at(span.clone(), message));
        let len = data.len();
        let is_flat = data.iter().any(Node::is_entry);
        let cols = match self.sizes[..] {
            [] => return Ok(data),
            [rows, cols]
                if !is_flat && rows == len && data.iter().all(|row| row.children.len() == cols) =>
            {
                return Ok(data);
            }
            [_] if !is_flat => return Ok(data),
            [rows, cols] if rows.checked_mul(cols) == Some(len) && len > 0 => cols,
            [size] if size == len => size,
            [size] if size.checked_mul(size) == Some(len) => size,
            [size] => {
                let message = format!(
                    "{size} counts the rows in Sage and the columns in Magma; give both sizes"
                );
                return refuse(ErrorKind::Ambiguous, message);
            }
            _ => {
                return refuse(
                    ErrorKind::Value,
                    "the entries do not fit the sizes before them".to_owned(),
                );
            }
        };
        let row = |cells: &[Node]| Node {
            span: cells[0].span.start..cells[cols - 1].span.end,
            children: cells.to_vec(),
            frame: Some(Frame::Layout),
            separator: Some(Separator::Comma),
        };
        Ok(data.chunks(cols).map(row).collect())
    }
}
