//! Which lists of a table are rows, which are matrices, and which are the coordinates of one entry.

use std::ops::Range;

use super::node::Separator;
use super::{Frame, Node};
use crate::Setting;
use crate::error::{ErrorKind, NotationError, Part, Result};

/// Rows of entries, all of one length.
pub(crate) type Grid<'a> = Vec<&'a [Node]>;

/// What is known of the lists in a text before it is read.
#[derive(Clone, Copy)]
pub(crate) struct Shapes<'a> {
    pub text: &'a str,
    /// The degree of each level of the field, from the top down.
    pub tower: &'a [usize],
    /// Whether integers number the elements, so that lists of them are rows before coordinates.
    pub is_numbered: bool,
    /// Whether the text was given as one row or one matrix.
    pub is_item: bool,
}

fn wrong(span: &Range<usize>, message: impl Into<String>) -> NotationError {
    ErrorKind::Value.at(span.clone(), message)
}

fn wrong_item(number: usize, item: &Node, cause: &str) -> NotationError {
    NotationError {
        part: Some(Part::Item),
        ..wrong(&item.span, format!("number {number}: {cause}"))
    }
}

/// The rows and the columns.
pub(crate) fn shape_of(grid: &Grid<'_>) -> (usize, usize) {
    (grid.len(), grid.first().map_or(0, |row| row.len()))
}

pub(crate) fn check_len(found: usize, expected: Option<usize>, span: &Range<usize>) -> Result<()> {
    match expected.filter(|&expected| expected != found) {
        None => Ok(()),
        Some(len) => {
            Err(wrong(span, format!("wrong length: expected {len} entries, found {found}")))
        }
    }
}

/// The lines of a list, across the empty ones.
fn lines(list: &Node) -> Vec<&Node> {
    let is_block = |child: &Node| {
        let are_lines =
            child.frame == Some(Frame::Layout) && child.separator == Some(Separator::Line);
        list.separator == Some(Separator::Block) && are_lines
    };
    let lines_of =
        |child| if is_block(child) { &child.children[..] } else { std::slice::from_ref(child) };
    list.children.iter().flat_map(lines_of).collect()
}

/// The one list that is all of a table.
fn only_list(root: &Node) -> Option<&Node> {
    let [only] = &root.children[..] else { return None };
    (!only.is_entry()).then_some(only)
}

fn has_coordinates(grid: &Grid<'_>) -> bool {
    grid.iter().copied().flatten().any(Node::is_square)
}

impl Shapes<'_> {
    /// Whether a list has the shape of one element's coordinates.
    pub fn are_coordinates(&self, node: &Node) -> bool {
        let Some((&degree, below)) = self.tower.split_first() else { return false };
        let is_coordinate = |child: &Node| match child.is_entry() {
            true => !self.text[child.span.clone()].contains(char::is_alphabetic),
            false => Self { tower: below, ..*self }.are_coordinates(child),
        };
        let is_array = node.is_square() && !node.is_spaced();
        is_array && node.children.len() == degree && node.children.iter().all(is_coordinate)
    }

    /// The entries of a list, unless it holds only other lists.
    pub fn row<'n>(&self, list: &'n Node) -> Option<&'n [Node]> {
        let is_sum = |node: &Node| node.frame == Some(Frame::Round) && node.children.len() == 1;
        let cells = &list.children[..];
        let are_lines = list.separator >= Some(Separator::Semicolon)
            && list.separator != Some(Separator::Column);
        let is_row = cells.iter().any(Node::is_entry)
            || cells.iter().all(|cell| is_sum(cell) || self.are_coordinates(cell));
        (is_row && !list.is_entry() && !are_lines).then_some(cells)
    }

    /// Takes each line of a list for a row.
    fn grid<'n>(&self, list: &'n Node, cols: Option<usize>) -> Result<Grid<'n>> {
        let is_column = list.separator >= Some(Separator::Semicolon);
        // What stands alone is an item of a list, as in a code file.
        let are_items =
            list.frame == Some(Frame::Layout) && list.separator == Some(Separator::Comma);
        let refuse = |number: usize, line: &Node, cause: &str| match are_items {
            true => wrong_item(number, line, cause),
            false => wrong(&line.span, format!("row {number}: {cause}")),
        };
        let mut grid: Grid<'n> = Vec::new();
        for (number, line) in (1..).zip(lines(list)) {
            let alone = (is_column && line.is_entry()).then_some(std::slice::from_ref(line));
            let row = alone.or_else(|| self.row(line)).ok_or_else(|| {
                refuse(number, line, "expected a list of entries, such as (1, 0, 1)")
            })?;
            let expected = cols.or(grid.first().map(|first| first.len()));
            check_len(row.len(), expected, &line.span)
                .map_err(|error| refuse(number, line, &error.message))?;
            grid.push(row);
        }
        Ok(grid)
    }

    /// The rows of a table, of `cols` entries if that is given.
    pub fn rows<'n>(&self, root: &'n Node, cols: Option<usize>) -> Result<Grid<'n>> {
        let Some(list) = only_list(root) else {
            let is_line = root.children.iter().any(Node::is_entry);
            return match self.row(root).filter(|_| is_line) {
                Some(row) => check_len(row.len(), cols, &root.span).map(|()| vec![row]),
                None => self.grid(root, cols),
            };
        };
        if list.children.is_empty() {
            return Ok(Vec::new());
        }
        let Some(row) = self.row(list) else { return self.grid(list, cols) };
        let as_row = check_len(row.len(), cols, &list.span).map(|()| vec![row]);
        match (as_row, self.grid(list, cols)) {
            (Ok(row), Ok(grid)) if has_coordinates(&row) && !self.is_item => {
                if self.is_numbered {
                    return Ok(grid);
                }
                let message = format!(
                    "this could be {} rows, or one row with the coordinates of {0} entries; for rows, leave out the outer brackets, and for one row, double them",
                    grid.len()
                );
                Err(ErrorKind::Ambiguous.at(list.span.clone(), message))
            }
            (Err(_), Ok(grid)) => Ok(grid),
            (as_row, _) => as_row,
        }
    }

    /// Whether the text is whole lines in the array format, as a command prints them.
    fn is_printed_array(&self) -> bool {
        self.text.ends_with('\n') && !self.text.contains(' ') && !self.text.contains(",\n")
    }

    /// A list as one matrix. If the shape is known, the rows may stand end to end.
    fn matrix<'n>(&self, list: &'n Node, shape: Option<(usize, usize)>) -> Result<Grid<'n>> {
        if let (Some((rows, cols @ 1..)), Some(flat)) = (shape, self.row(list))
            && rows.checked_mul(cols) == Some(flat.len())
        {
            return Ok(flat.chunks(cols).collect());
        }
        if list.is_entry() || (self.row(list).is_some() && list.children.iter().any(Node::is_entry))
        {
            return Err(wrong(
                &list.span,
                "expected a matrix as a list of rows, such as [[1, 0], [0, 1]]",
            ));
        }
        let grid = self.grid(list, shape.map(|(_, cols)| cols))?;
        match shape.map(|(rows, _)| rows).filter(|&rows| rows != grid.len()) {
            None => Ok(grid),
            Some(rows) => Err(wrong(
                &list.span,
                format!("wrong size: expected {rows} rows, found {}", grid.len()),
            )),
        }
    }

    /// Takes each child of a list for a matrix.
    fn each_matrix<'n>(
        &self,
        list: &'n Node,
        shape: Option<(usize, usize)>,
    ) -> Result<Vec<Grid<'n>>> {
        let is_flat = |line: &&Node| {
            shape.is_some_and(|(rows, cols)| {
                rows.checked_mul(cols) == self.row(line).map(<[_]>::len)
            })
        };
        let items = Some(lines(list)).filter(|lines| lines.iter().all(is_flat));
        let mut matrices: Vec<Grid<'n>> = Vec::new();
        for (number, item) in (1..).zip(items.unwrap_or_else(|| list.children.iter().collect())) {
            let matrix = self.matrix(item, shape)?;
            let (found, expected) = (shape_of(&matrix), matrices.first().map(shape_of));
            if let Some((rows, cols)) = expected.filter(|&expected| expected != found) {
                let message = format!(
                    "wrong size: expected {rows} rows of {cols} entries, found {} of {}",
                    found.0, found.1
                );
                return Err(wrong_item(number, item, &message));
            }
            matrices.push(matrix);
        }
        Ok(matrices)
    }

    /// The matrices of a table, of this shape if one is given.
    pub fn matrices<'n>(
        &self,
        root: &'n Node,
        shape: Option<(usize, usize)>,
    ) -> Result<Vec<Grid<'n>>> {
        let Some(list) = only_list(root) else {
            let each = self.each_matrix(root, shape);
            let holds_rows =
                lines(root).iter().all(|line| line.is_entry() || self.row(line).is_some());
            if each.is_ok() || !holds_rows {
                return each;
            }
            return self.stacked(root, shape);
        };
        if list.children.is_empty() {
            return Ok(Vec::new());
        }
        match (self.matrix(list, shape), self.each_matrix(list, shape)) {
            (Ok(one), Ok(each)) if has_coordinates(&one) && !self.is_item => {
                if self.is_numbered {
                    return Ok(each);
                }
                let message = format!(
                    "this could be {} matrices, or one matrix with the coordinates of its entries; for matrices, leave out the outer brackets, and for one matrix, double them",
                    each.len()
                );
                Err(ErrorKind::Ambiguous.at(list.span.clone(), message))
            }
            (_, Ok(each)) if list.separator == Some(Separator::Block) => Ok(each),
            (Ok(one), _) => Ok(vec![one]),
            (Err(_), Ok(each)) => Ok(each),
            (Err(error), Err(other)) => {
                let holds_rows =
                    list.children.iter().any(|child| child.is_entry() || self.row(child).is_some());
                Err(if holds_rows { error } else { other })
            }
        }
    }

    /// With no shape given, a lone matrix could be a generator matrix, which has a whole matrix on
    /// each row. Only a list of lists is beyond doubt, or rows whose length is prime.
    pub fn check_not_flattened(&self, root: &Node, matrices: &[Grid<'_>]) -> Result<()> {
        let list = only_list(root).unwrap_or(root);
        let is_printed = |line: &Node| line.is_tuple() && !line.is_entry();
        let are_printed = only_list(root).is_none() && list.children.iter().all(is_printed);
        let are_arrays_of_coordinates =
            |line: &Node| line.children.iter().all(|cell| self.are_coordinates(cell));
        let doubt = |what: &str| {
            let message =
                format!("this could be {what}, or a matrix on each line with its rows end to end");
            let error = ErrorKind::Ambiguous.at(root.span.clone(), message);
            Err(error.advising("; give the rows and columns of a matrix as", Setting::Shape))
        };
        match matrices {
            _ if root.children.is_empty() => Ok(()),
            _ if self.is_printed_array() && root.children.iter().all(are_arrays_of_coordinates) => {
                doubt("a matrix for each line")
            }
            [_] if are_printed => doubt("one matrix"),
            [only] if !list.is_square() || !list.children.iter().all(is_printed) => {
                let (rows, cols) = shape_of(only);
                match (2..=cols.isqrt()).any(|side| cols.is_multiple_of(side)) {
                    true => doubt(&format!("one {rows} × {cols} matrix")),
                    false => Ok(()),
                }
            }
            _ => Ok(()),
        }
    }

    /// Rows with nothing around them: one matrix, or several of a known shape one below another.
    fn stacked<'n>(&self, root: &'n Node, shape: Option<(usize, usize)>) -> Result<Vec<Grid<'n>>> {
        let Some((rows @ 1.., cols)) = shape else { return Ok(vec![self.rows(root, None)?]) };
        match self.grid(root, Some(cols)) {
            Ok(grid) if grid.len().is_multiple_of(rows) => {
                Ok(grid.chunks(rows).map(<[_]>::to_vec).collect())
            }
            _ => Ok(vec![self.matrix(root, shape)?]),
        }
    }

    /// The entries of a table that is one row or one column.
    pub fn entries<'n>(&self, root: &'n Node) -> Result<Vec<&'n Node>> {
        let list = only_list(root).unwrap_or(root);
        if let Some(row) = self.row(list).or_else(|| self.row(list.unwrapped())) {
            return Ok(row.iter().collect());
        }
        let entry = |line: &'n Node| match &line.children[..] {
            _ if line.is_entry() || self.are_coordinates(line) => Ok(line),
            [only] => Ok(only),
            _ => Err(wrong(&line.span, "expected one row or one column of elements")),
        };
        lines(list).into_iter().map(entry).collect()
    }
}
