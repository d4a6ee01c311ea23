//! Matrices, as lists of rows.

use super::Noted;
use crate::error::Result;
use crate::expression::Aliases;
use crate::text::brackets::{Mark, bracketed, split};
use crate::text::envelope::is_end;
use crate::text::trivia::skip;
use crate::{ErrorKind, Format, Limits, Notation, Syntax};

impl<F: Notation> Syntax<F> {
    /// Reads a list of rows such as `[[1, 0], [0, 1]]`, and gives the number of columns and the
    /// entries, row by row. It fails on ragged rows, or on another shape than one that is given,
    /// with the place.
    pub fn read_matrix(
        &self,
        text: &str,
        shape: Option<(usize, usize)>,
        limits: Limits,
    ) -> Result<Noted<(usize, Vec<F::Word>)>> {
        let start = skip(text, 0)?;
        let no_matrix = || {
            let message = "expected a matrix as a list of rows, such as [[1, 0], [0, 1]]";
            ErrorKind::Syntax.at(start..text.len(), message)
        };
        let (inside, _) =
            bracketed(text, start).filter(|&(_, end)| is_end(text, end)).ok_or_else(no_matrix)?;
        let rows = split(text, inside, |mark, _| mark == Mark::Comma);
        if !rows.iter().all(|row| text[row.clone()].trim_start().starts_with(['[', '(', '{'])) {
            return Err(no_matrix());
        }
        if let Some((expected, _)) = shape.filter(|&(expected, _)| expected != rows.len()) {
            let message = format!("wrong size: expected {expected} rows, found {}", rows.len());
            return Err(ErrorKind::Value.at(start..text.len(), message));
        }
        let mut cols = shape.map(|(_, cols)| cols);
        let mut matrix = Noted::plain(Vec::new());
        for (number, row) in (1..).zip(rows) {
            let read = self.vector(&text[row.clone()], cols, Aliases::None, limits).map_err(
                |mut error| {
                    error.message = format!("row {number}: {}", error.message);
                    error.shifted(row.start)
                },
            )?;
            cols = Some(self.field.count(&read.value));
            matrix.value.extend(read.value);
            matrix.notes.extend(read.notes);
        }
        matrix.notes.dedup();
        Ok(matrix.map(|entries| (cols.unwrap_or(0), entries)))
    }

    /// Appends a matrix with at least one column to `out`, as a list of rows or in LaTeX.
    pub fn write_matrix(
        &self,
        out: &mut Vec<u8>,
        entries: &[F::Word],
        cols: usize,
        format: Format,
    ) {
        let [open, next_entry, next_row, close] = match format {
            Format::Array => ["[[", ",", "],[", "]]"],
            Format::Latex => ["\\begin{pmatrix} ", " & ", " \\\\ ", " \\end{pmatrix}"],
            _ => ["[[", ", ", "], [", "]]"],
        };
        for (i, entry) in self.field.elements(entries).enumerate() {
            let before = match i {
                0 => open,
                _ if i % cols == 0 => next_row,
                _ => next_entry,
            };
            out.extend_from_slice(before.as_bytes());
            out.extend_from_slice(self.print_element(entry, format).as_bytes());
        }
        out.extend_from_slice(close.as_bytes());
    }
}
