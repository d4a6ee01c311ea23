//! Lists of elements, rows and matrices.

use super::declared::Declared;
use super::tuples::may_be_spaced;
use super::{Matrix, Reader, Source, shapes};
use crate::error::Result;
use crate::read::{AnySyntax, Storage};
use crate::table::{Grid, Node, Table, check_len, shape_of};
use crate::text::brackets::{Mark, split};
use crate::text::joined::with_lines_joined;
use crate::{ErrorKind, Notation, Syntax};

/// Whether a text that failed as a tuple is worth reading as a line of a table. The faults of a
/// plain tuple or array are named best by its own reader.
fn may_be_line(text: &str) -> bool {
    let Ok(table) = Table::new(text) else { return !text.trim_start().starts_with(['(', '[']) };
    let list = table.root.unwrapped();
    let is_tuple = list.is_tuple() && text.trim_start().starts_with(['(', '[']);
    let is_array = !text.contains(|c: char| c == '(' || c.is_alphabetic());
    let mut cells = table.root.children.iter().flat_map(|row| &row.children);
    (list.children.len() > 1 && !is_tuple) || (cells.any(Node::is_square) && !is_array)
}

impl Reader {
    /// Reads a row or a column of elements, with `len` of them if that is given.
    pub fn elements<F: Notation>(
        &mut self,
        syntax: &Syntax<F>,
        text: &str,
        len: Option<usize>,
    ) -> Result<Vec<F::Limb>> {
        self.any_elements(syntax.erased(), text, len)
    }

    fn any_elements<W: Storage>(
        &mut self,
        syntax: &dyn AnySyntax<W>,
        text: &str,
        len: Option<usize>,
    ) -> Result<Vec<W>> {
        let as_table =
            |reader: &mut Self, text: &str| Ok(vec![reader.table_of_elements(syntax, text, len)?]);
        let lists = self
            .table_or_items(text, &as_table, |reader, item, _| reader.expression(syntax, item))?;
        Ok(lists.concat())
    }

    fn table_of_elements<W: Storage>(
        &mut self,
        syntax: &dyn AnySyntax<W>,
        text: &str,
        len: Option<usize>,
    ) -> Result<Vec<W>> {
        let tower = syntax.tower();
        let shapes = shapes(syntax, text, &tower, Source::Whole);
        let table = self.table(syntax, text, Source::Whole)?;
        let list = table.root.unwrapped();
        let may_be_one = len.is_none_or(|len| len == 1);
        if may_be_one && !shapes.is_numbered && shapes.are_coordinates(list) {
            return self.cell(syntax, text, list);
        }
        let as_product = |reader: &mut Self| reader.expression(syntax, text);
        match (may_be_one && list.is_spaced()).then(|| self.attempt(as_product)) {
            Some(Ok(product)) if len.is_some() => Ok(product),
            Some(Ok(_)) => {
                let count = list.children.len();
                let message =
                    format!("this could be {count} elements or one product; write commas, or `*`");
                Err(ErrorKind::Ambiguous.at(list.span.clone(), message))
            }
            _ => self.cells(syntax, text, shapes.entries(&table.root)?),
        }
    }

    /// Reads one row, of `len` entries if that is given.
    pub(crate) fn row<W: Storage>(
        &mut self,
        syntax: &dyn AnySyntax<W>,
        text: &str,
        len: Option<usize>,
    ) -> Result<Vec<W>> {
        let as_tuple = self.attempt(|reader| reader.tuple(syntax, text, len));
        let is_in_doubt = len.is_none() && may_be_spaced(text);
        if (as_tuple.is_ok() && !is_in_doubt) || !may_be_line(text) {
            return as_tuple;
        }
        let tower = syntax.tower();
        let table = self.table(syntax, text, Source::Item)?;
        let cells = shapes(syntax, text, &tower, Source::Item).entries(&table.root)?;
        check_len(cells.len(), len, &table.root.span)?;
        self.cells(syntax, text, cells)
    }

    /// Reads the rows of a matrix, each of `cols` entries if that is given.
    pub fn rows<F: Notation>(
        &mut self,
        syntax: &Syntax<F>,
        text: &str,
        source: Source,
        cols: Option<usize>,
    ) -> Result<Vec<Vec<F::Limb>>> {
        self.any_rows(syntax.erased(), text, source, cols)
    }

    fn any_rows<W: Storage>(
        &mut self,
        syntax: &dyn AnySyntax<W>,
        text: &str,
        source: Source,
        cols: Option<usize>,
    ) -> Result<Vec<Vec<W>>> {
        let tower = syntax.tower();
        if source == Source::Item
            && !may_be_spaced(text)
            && let Ok(row) = self.attempt(|reader| reader.tuple(syntax, text, cols))
        {
            return Ok(vec![row]);
        }
        if let Some(row) = self.printed_tuple(syntax, text, cols) {
            return Ok(vec![row]);
        }
        let as_table = |reader: &mut Self, text: &str| {
            let table = reader.table(syntax, text, source)?;
            let grid = shapes(syntax, text, &tower, source).rows(&table.root, cols)?;
            grid.iter().map(|row| reader.cells(syntax, text, row.iter())).collect()
        };
        self.table_or_items(text, &as_table, |reader, item, first| {
            reader.tuple(syntax, item, cols.or(first.map(|row: &Vec<W>| syntax.count(row))))
        })
    }

    /// Reads any number of matrices, of this many rows and columns if that is given. For each it
    /// gives the number of columns, and the entries row by row.
    pub fn matrices<F: Notation>(
        &mut self,
        syntax: &Syntax<F>,
        text: &str,
        source: Source,
        shape: Option<(usize, usize)>,
    ) -> Result<Vec<Matrix<F::Limb>>> {
        let (syntax, tower) = (syntax.erased(), syntax.field.tower());
        if source == Source::Item
            && !may_be_spaced(text)
            && let Ok(matrix) = self.attempt(|reader| reader.list_of_tuples(syntax, text, shape))
        {
            return Ok(vec![matrix]);
        }
        let as_table = |reader: &mut Self, text: &str| {
            let table = reader.table(syntax, text, source)?;
            let shapes = shapes(syntax, text, &tower, source);
            let grids = shapes.matrices(&table.root, shape)?;
            if shape.is_none() && source == Source::Whole {
                shapes.check_not_flattened(&table.root, &grids)?;
            }
            let matrix = |grid: &Grid<'_>| {
                let entries = reader.cells(syntax, text, grid.iter().copied().flatten())?;
                Ok((shape_of(grid).1, entries))
            };
            grids.iter().map(matrix).collect()
        };
        self.table_or_items(text, &as_table, |reader, item, first: Option<&Matrix<F::Limb>>| {
            let shape_of =
                |(cols, entries): &Matrix<F::Limb>| (syntax.count(entries) / cols.max(&1), *cols);
            reader.list_of_tuples(syntax, item, shape.or(first.map(shape_of)))
        })
    }

    /// Reads a table. If it is none, it may still be items between commas that `item` can read.
    /// That is told the first of them, once there is one.
    pub(super) fn table_or_items<T>(
        &mut self,
        text: &str,
        table: &dyn Fn(&mut Self, &str) -> Result<Vec<T>>,
        item: impl Fn(&mut Self, &str, Option<&T>) -> Result<T>,
    ) -> Result<Vec<T>> {
        let as_table = self.attempt(|reader| with_lines_joined(text, |text| table(reader, text)));
        self.declared = Declared::default();
        as_table.or_else(|error| {
            if matches!(error.kind, ErrorKind::Ambiguous | ErrorKind::Limit) {
                return Err(error);
            }
            self.attempt(|reader| reader.items(text, item)).map_err(|_| error)
        })
    }

    /// Reads each part of a text between the commas that are outside brackets.
    pub(super) fn items<T>(
        &mut self,
        text: &str,
        item: impl Fn(&mut Self, &str, Option<&T>) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut read = Vec::new();
        for span in split(text, 0..text.len(), |mark, _| mark == Mark::Comma) {
            read.push(item(self, &text[span], read.first())?);
        }
        Ok(read)
    }

    pub(super) fn cells<'n, W: Storage>(
        &mut self,
        syntax: &dyn AnySyntax<W>,
        text: &str,
        cells: impl IntoIterator<Item = &'n Node>,
    ) -> Result<Vec<W>> {
        let mut words = Vec::new();
        for cell in cells {
            words.extend(self.cell(syntax, text, cell)?);
        }
        Ok(words)
    }
}
