//! Rows, matrices and lists of them, as people type them and as systems print them.
//!
//! A text becomes tokens, then a tree of lists, and only then a matrix of a certain shape. No stage
//! reads an entry, so none depends on the field.

mod columns;
mod constructors;
mod heading;
mod node;
mod shapes;
mod tokens;
mod tree;

use std::ops::Range;

pub use self::columns::EmptyColumns;
pub use self::heading::Heading;
pub(crate) use self::heading::Top;
use self::node::Frame;
pub(crate) use self::node::Node;
pub(crate) use self::shapes::{Grid, Shapes, check_len, shape_of};
use self::tree::Builder;
use crate::error::Result;
use crate::text::patterns::first_line;

/// The lists in a text.
pub(crate) struct Table {
    /// The list of all that is outside brackets.
    pub root: Node,
    /// The fields that constructors name, as in `Matrix(GF(3), …)`.
    pub fields: Vec<Range<usize>>,
    /// The statements above the rows.
    pub declarations: Vec<Range<usize>>,
}

impl Table {
    /// The table that is all of a text, with no heading.
    pub fn new(text: &str) -> Result<Self> {
        Self::from(text, 0)
    }

    /// The table under any titles, declarations and names of columns.
    pub fn under_heading(text: &str) -> Result<Self> {
        let top = Top::of(text);
        let mut table = Self { declarations: top.declarations, ..Self::from(text, top.end)? };
        if top.heading == Some(Heading::WithRowNames) {
            table
                .root
                .for_each_line(&mut |line| drop(line.children.drain(..1.min(line.children.len()))));
        }
        if matches!(top.heading, None | Some(Heading::Title)) && table.root.spans_lines() {
            let start = table.root.children[0].span.start;
            Heading::check_first_row(first_line(&text[start..]))
                .map_err(|error| error.shifted(start))?;
        }
        Ok(table)
    }

    fn from(text: &str, start: usize) -> Result<Self> {
        let mut builder = Builder { text, fields: Vec::new() };
        let root = builder.list(start..heading::bottom(text).max(start), Frame::Layout, 0)?;
        Ok(Self { root, fields: builder.fields, declarations: Vec::new() })
    }
}
