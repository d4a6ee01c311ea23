//! Matrices, as lists of rows.

use crate::error::Result;
use crate::systems::System;
use crate::{ErrorKind, Format, Limits, Notation, Reader, Source, Syntax};

/// LaTeX's `pmatrix` takes no more.
const MAX_PMATRIX_COLUMNS: usize = 10;

impl<F: Notation> Syntax<F> {
    /// Reads a matrix such as `[[1, 0], [0, 1]]` or `[1 0; 0 1]`, and gives the number of columns
    /// and the entries, row by row. It fails on ragged rows, or on another shape than one that is
    /// given, with the place.
    pub fn read_matrix(
        &self,
        text: &str,
        shape: Option<(usize, usize)>,
        limits: Limits,
    ) -> Result<(usize, Vec<F::Limb>)> {
        let mut matrices = Reader::new(limits).matrices(self, text, Source::Item, shape)?;
        let (count, message) = (matrices.len(), "expected one matrix, such as [[1, 0], [0, 1]]");
        matrices
            .pop()
            .filter(|_| count == 1)
            .ok_or_else(|| ErrorKind::Value.at(0..text.len(), message))
    }

    /// Appends a matrix to `out`, on one line.
    pub fn write_matrix(
        &self,
        out: &mut Vec<u8>,
        entries: &[F::Limb],
        cols: usize,
        format: Format,
    ) {
        self.write_rows(out, entries, cols, format, " ");
    }

    /// [`write_matrix`](Self::write_matrix) with each row on a line.
    pub fn write_matrix_on_lines(
        &self,
        out: &mut Vec<u8>,
        entries: &[F::Limb],
        cols: usize,
        format: Format,
    ) {
        let line_end = match format {
            Format::Latex => "\n",
            Format::Pari => " \\\n  ",
            _ => "\n  ",
        };
        self.write_rows(out, entries, cols, format, line_end);
    }

    /// `gap` takes the place of the space between two rows.
    fn write_rows(
        &self,
        out: &mut Vec<u8>,
        entries: &[F::Limb],
        cols: usize,
        format: Format,
        gap: &str,
    ) {
        let [open, next_entry, next_row, close] = match format.system() {
            Some(system) if entries.is_empty() => {
                return out.extend(system.no_rows(self, cols, format).bytes());
            }
            _ => marks(format, cols, gap, &|system, open| system.over(open, self, format)),
        };
        out.extend_from_slice(open.as_bytes());
        for (i, entry) in self.field.elements(entries).enumerate() {
            if i > 0 {
                out.extend_from_slice(
                    if i % cols == 0 { &next_row } else { &next_entry }.as_bytes(),
                );
            }
            out.extend_from_slice(self.print_element(entry, format).as_bytes());
        }
        out.extend_from_slice(close.as_bytes());
    }
}

/// What opens a matrix, parts its entries, parts its rows and closes it. `over` names the field.
fn marks(
    format: Format,
    cols: usize,
    gap: &str,
    over: &dyn Fn(&System, &str) -> String,
) -> [String; 4] {
    match (format, format.system()) {
        _ if format.is_array() => ["[[", ",", "],[", "]]"].map(str::to_owned),
        (Format::Latex, _) => {
            let (open, close) = match cols {
                ..=MAX_PMATRIX_COLUMNS => ("\\begin{pmatrix}".to_owned(), "\\end{pmatrix}"),
                _ => {
                    (format!("\\left(\\begin{{array}}{{*{{{cols}}}{{c}}}}"), "\\end{array}\\right)")
                }
            };
            [open + gap, " & ".into(), format!(" \\\\{gap}"), format!("{gap}{close}")]
        }
        (_, None) => ["[[".into(), ", ".into(), format!("],{gap}["), "]]".into()],
        (_, Some(system)) => {
            let [open, next_row, close] = system.matrix;
            [over(system, open), ", ".into(), next_row.replace(' ', gap), close.into()]
        }
    }
}
