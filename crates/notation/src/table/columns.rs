//! The empty cells of a table. Only a whole column of them can be left out.

use std::ops::Range;

use crate::error::{ErrorKind, Result};
use crate::text::patterns::is_space;

/// What may stand between cells. Where a line has several, the first of these does.
const DELIMITERS: [char; 4] = [';', ',', '\t', '|'];

/// Whether a character stands between cells, or pads one.
pub(super) fn is_between_cells(c: char) -> bool {
    DELIMITERS.contains(&c) || (is_space(c) && !matches!(c, '\n' | '\r'))
}

/// Holds each row of a table to the empty cells of the first.
///
/// ```
/// use essrank_notation::EmptyColumns;
///
/// let mut columns = EmptyColumns::default();
/// assert!(columns.check("1,2,4,").is_ok());
/// assert!(columns.check(",1,2,4").is_err());
/// ```
#[derive(Clone, Debug, Default)]
pub struct EmptyColumns {
    of_first_row: Option<Vec<usize>>,
}

impl EmptyColumns {
    /// Whether it has seen no row yet.
    pub fn is_new(&self) -> bool {
        self.of_first_row.is_none()
    }

    /// Takes the next row. It fails on a cell that only one of it and the first row leaves empty.
    /// Otherwise it gives the place of the delimiter after each empty cell.
    pub fn check(&mut self, row: &str) -> Result<Vec<usize>> {
        let cells = cells(row.trim_end_matches(is_between_cells));
        let is_empty = |&column: &usize| {
            // A bar that starts a line is a border.
            let is_border = column == 0 && row[cells[0].end..].starts_with('|');
            row[cells[column].clone()].chars().all(is_space) && !is_border
        };
        let empty: Vec<usize> = (0..cells.len()).filter(is_empty).collect();
        let first = self.of_first_row.get_or_insert_with(|| empty.clone());
        let shared = first.iter().zip(&empty).take_while(|(a, b)| a == b).count();
        let Some(&column) = first.get(shared).into_iter().chain(empty.get(shared)).min() else {
            return Ok(empty.into_iter().map(|column| cells[column].end).collect());
        };
        let (other, own) = ("the first row", "this row");
        let (without, with) =
            if empty.get(shared) == Some(&column) { (own, other) } else { (other, own) };
        let message = format!(
            "an entry is missing: cell {} is empty in {without}, and not in {with}",
            column + 1
        );
        Err(ErrorKind::Syntax.at(cells.get(column).cloned().unwrap_or(0..row.len()), message))
    }
}

fn cells(row: &str) -> Vec<Range<usize>> {
    let Some(delimiter) = DELIMITERS.into_iter().find(|&c| row.contains(c)) else {
        return Vec::new();
    };
    let mut start = 0;
    let span = |cell: &str| {
        start += cell.len() + 1;
        start - cell.len() - 1..start - 1
    };
    row.split(delimiter).map(span).collect()
}
