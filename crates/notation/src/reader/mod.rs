//! The one way in for elements, rows and matrices: the keys of a code, its words, and erasures.

mod declared;
mod forms;
mod linearized;
mod lists;
mod modulus;
mod tuples;

use std::sync::Arc;

use essrank_field::Element;

use self::declared::Declared;
pub use self::declared::DeclaredModulus;
use crate::error::Result;
use crate::expression::{Aliases, Context, Definition, Goal, Naming};
use crate::read::{AnySyntax, Storage};
use crate::table::{Node, Shapes, Table};
use crate::text::numbers::whole_float;
use crate::{Limits, Notation, NotationError, Syntax, Variables};

/// The number of columns, and the entries row by row.
type Matrix<W> = (usize, Vec<W>);

/// What a text was given as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// A whole list or matrix, as a user gave it.
    #[default]
    Whole,
    /// A word, or one item of a list. Where it can be one row or one matrix, it is.
    Item,
}

/// Reads texts that belong together, such as some erasures. Each method fails on a text that is not
/// what it asks for, with the place.
///
/// If the field is on Conway's modulus, as in other systems, its generator may have any one letter as
/// its name.
///
/// ```
/// use essrank_field::BinaryField;
/// use essrank_notation::{Format, Reader, Source, Syntax};
///
/// let syntax = Syntax::new(BinaryField::of_degree(4)?, "t")?;
/// let mut reader = Reader::default();
/// let rows = reader.rows(&syntax, "[1 0 w^4]\n[0 1   w]", Source::Whole, None)?;
/// assert_eq!(syntax.print_element(&rows[0][2..], Format::Text), "t + 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reader {
    limits: Limits,
    aliases: Aliases<'static>,
    naming: Naming,
    declared: Declared,
}

impl Default for Reader {
    fn default() -> Self {
        Self::new(Limits::default())
    }
}

impl Reader {
    /// A reader with these limits on each expression.
    pub fn new(limits: Limits) -> Self {
        Self {
            limits,
            aliases: Aliases::Conway,
            naming: Naming::default(),
            declared: Declared::default(),
        }
    }

    /// A reader of texts that come with their modulus, as the keys of a code do. Any one letter is
    /// then a root of that modulus, whichever it is.
    pub fn of_keys() -> Self {
        Self { aliases: Aliases::Stated, ..Self::default() }
    }

    /// The other name that the texts so far have had for the generator, if any.
    pub fn generator_alias(&self) -> Option<&str> {
        self.naming.alias.as_deref()
    }

    /// Whether the texts so far have had the generator, by any name.
    pub fn has_met_generator(&self) -> bool {
        self.naming.is_called_by_its_name || self.naming.alias.is_some()
    }

    fn context<'a, W: Storage>(
        &'a self,
        syntax: &'a dyn AnySyntax<W>,
        tower: &'a [usize],
        variables: &'a Variables,
        definitions: &'a [Arc<Definition>],
    ) -> Context<'a> {
        Context {
            // Sage's names, such as `z4`, say for themselves what they are.
            aliases: if self.declared.is_complete { Aliases::Only("") } else { self.aliases },
            naming: Some(&self.naming),
            definitions,
            ..syntax.context(tower, Some(variables))
        }
    }

    /// Tries one way to read. If that fails, nothing of it is remembered.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let before = self.clone();
        read(self).inspect_err(|_| *self = before)
    }

    /// Reads one element: a polynomial in the generator, a number, or a list of coordinates.
    pub fn element<F: Notation>(
        &mut self,
        syntax: &Syntax<F>,
        text: &str,
    ) -> Result<Element<F::Limb>> {
        self.any_element(syntax.erased(), text)
    }

    fn any_element<W: Storage>(
        &mut self,
        syntax: &dyn AnySyntax<W>,
        text: &str,
    ) -> Result<Element<W>> {
        let as_expression = self.attempt(|reader| reader.expression(syntax, text));
        let words = as_expression.or_else(|error| {
            let tower = syntax.tower();
            let shapes = shapes(syntax, text, &tower, Source::Item);
            match Table::new(text).as_ref().map(|table| &table.root.children[..]) {
                Ok([only]) if shapes.are_coordinates(only) => self.cell(syntax, text, only),
                _ => Err(error),
            }
        })?;
        Ok(words[..].into())
    }

    /// One entry of a table.
    fn cell<W: Storage>(
        &mut self,
        syntax: &dyn AnySyntax<W>,
        text: &str,
        cell: &Node,
    ) -> Result<Vec<W>> {
        let written = &text[cell.span.clone()];
        let is_list = cell.is_square() && !syntax.generators().is_empty();
        let read = match written {
            // GAP displays zero as a dot.
            "0" | "." => return Ok(syntax.zeros(1)),
            "1" => return Ok(syntax.integer(1).to_vec()),
            _ if is_list && !written.contains(char::is_alphabetic) => syntax.coordinates(written),
            _ => match whole_float(written) {
                Some(integer) => self
                    .expression(syntax, &integer)
                    .map_err(|error| NotationError { span: 0..written.len(), ..error }),
                None => self.expression(syntax, written),
            },
        };
        read.map_err(|error| error.shifted(cell.span.start))
    }

    fn expression<W: Storage>(&mut self, syntax: &dyn AnySyntax<W>, text: &str) -> Result<Vec<W>> {
        self.by_grammar(syntax, text, Goal::Element, None)
    }

    fn by_grammar<W: Storage>(
        &mut self,
        syntax: &dyn AnySyntax<W>,
        text: &str,
        goal: Goal,
        len: Option<usize>,
    ) -> Result<Vec<W>> {
        let (tower, no_variables) = (syntax.tower(), Variables::default());
        let definitions = self.declared.definitions.used_by(text);
        let context = self.context(syntax, &tower, &no_variables, &definitions);
        let (words, program) = syntax.constants(text, goal, len, context, self.limits)?;
        self.naming = program.naming;
        Ok(words)
    }

    /// The lists in a text, once its declarations have been taken in.
    fn table<W: Storage>(
        &mut self,
        syntax: &dyn AnySyntax<W>,
        text: &str,
        source: Source,
    ) -> Result<Table> {
        let table =
            if source == Source::Whole { Table::under_heading(text) } else { Table::new(text) }?;
        self.obey(syntax, text, &table)?;
        Ok(table)
    }
}

fn shapes<'a, W: Storage>(
    syntax: &dyn AnySyntax<W>,
    text: &'a str,
    tower: &'a [usize],
    source: Source,
) -> Shapes<'a> {
    let is_numbered = syntax.numbers_elements();
    Shapes { text, tower, is_numbered, is_item: source != Source::Whole }
}
