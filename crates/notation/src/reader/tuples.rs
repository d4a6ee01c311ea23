//! Tuples, arrays and lists of them: the forms that this library stores.
//!
//! These readers are quicker than that of tables, and know every corner of the grammar.

use super::{Matrix, Reader};
use crate::ErrorKind;
use crate::error::Result;
use crate::expression::Goal;
use crate::read::{AnySyntax, Storage};
use crate::text::brackets::{Mark, bracketed, split};
use crate::text::envelope::is_end;
use crate::text::trivia::skip;

impl Reader {
    /// A tuple as this library prints it, about which there is no doubt.
    pub(super) fn printed_tuple<W: Storage>(
        &mut self,
        syntax: &dyn AnySyntax<W>,
        text: &str,
        len: Option<usize>,
    ) -> Option<Vec<W>> {
        let top = syntax.generators().last();
        let names_top = || top.is_some_and(|name| text.contains(name.as_str()));
        let row = syntax.plain_vector(text, len).filter(|_| text.contains(','))?;
        (!names_top() || self.naming.call_by_its_name()).then_some(row)
    }

    /// One tuple or array.
    pub(super) fn tuple<W: Storage>(
        &mut self,
        syntax: &dyn AnySyntax<W>,
        text: &str,
        len: Option<usize>,
    ) -> Result<Vec<W>> {
        let as_printed =
            syntax.array(text, len).or_else(|| self.printed_tuple(syntax, text, len).map(Ok));
        as_printed.unwrap_or_else(|| self.by_grammar(syntax, text, Goal::Tuple, len))
    }

    pub(super) fn list_of_tuples<W: Storage>(
        &mut self,
        syntax: &dyn AnySyntax<W>,
        text: &str,
        shape: Option<(usize, usize)>,
    ) -> Result<Matrix<W>> {
        let start = skip(text, 0)?;
        let no_matrix = || ErrorKind::Syntax.at(start..text.len(), "expected a list of rows");
        let (inside, _) =
            bracketed(text, start).filter(|&(_, end)| is_end(text, end)).ok_or_else(no_matrix)?;
        let rows = split(text, inside, |mark, _| mark == Mark::Comma);
        if shape.is_some_and(|(expected, _)| expected != rows.len()) {
            return Err(no_matrix());
        }
        let mut cols = shape.map(|(_, cols)| cols);
        let mut entries = Vec::new();
        for row in rows {
            let row = self.tuple(syntax, &text[row], cols)?;
            cols = Some(syntax.count(&row));
            entries.extend(row);
        }
        Ok((cols.unwrap_or(0), entries))
    }
}

/// Whether a space could stand between two entries, as in `[1 t]` and `[t -1]`.
pub(super) fn may_be_spaced(text: &str) -> bool {
    let mut words = text.split_whitespace();
    let mut last = words.next().unwrap_or("");
    words.any(|word| {
        let is_joined =
            last.ends_with([',', '(', '[', '+', '-', '*']) || ["+", "-", "*"].contains(&word);
        last = word;
        !is_joined
    })
}
