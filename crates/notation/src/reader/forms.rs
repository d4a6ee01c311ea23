//! Forms of a known size, one at a time or in a list.

use super::{Reader, Source, shapes};
use crate::error::Result;
use crate::expression::Aliases;
use crate::table::{Node, Table};
use crate::{ErrorKind, Notation, Variables, WordSyntax};

impl Reader {
    /// One form: a polynomial, or a row of coefficients.
    pub(crate) fn form<F: Notation>(
        &mut self,
        words: &WordSyntax<F>,
        text: &str,
        variables: Option<&Variables>,
    ) -> Result<Vec<F::Limb>> {
        let definitions = self.declared.definitions.used_by(text);
        let with = |aliases| words.polynomial(text, variables, aliases, &definitions, self.limits);
        // An unknown name is more often a wrong variable, so the first error is the one to show.
        let as_polynomial =
            with(Aliases::Only("o")).or_else(|error| with(self.aliases).map_err(|_| error));
        match as_polynomial {
            Ok(coefficients) => Ok(coefficients),
            Err(error) => {
                let is_row = |table: Table| table.root.unwrapped().children.len() == words.len();
                if words.len() == 1 || !Table::new(text).is_ok_and(is_row) {
                    return Err(error);
                }
                self.attempt(|reader| reader.row(words.syntax().erased(), text, Some(words.len())))
                    .map_err(|other| if other.kind == ErrorKind::Ambiguous { other } else { error })
            }
        }
    }

    /// Reads any number of forms, as polynomials or as the rows of a matrix of coefficients. The
    /// variables are x1, …, xn unless others are given.
    pub fn forms<F: Notation>(
        &mut self,
        words: &WordSyntax<F>,
        text: &str,
        source: Source,
        variables: Option<&Variables>,
    ) -> Result<Vec<Vec<F::Limb>>> {
        let one = |reader: &mut Self, text: &str| reader.form(words, text, variables);
        if source != Source::Whole {
            return Ok(vec![one(self, text)?]);
        }
        // On one line, polynomials between commas need no table. Over several, a line may be one.
        let is_one_line = !text.trim().contains(['\n', '\r']);
        let is_line_of_polynomials = is_one_line && has_names(text);
        let on_line = |reader: &mut Self| reader.items(text, |reader, item, _| one(reader, item));
        if let Some(Ok(forms)) = is_line_of_polynomials.then(|| self.attempt(on_line)) {
            return Ok(forms);
        }
        let (syntax, tower) = (words.syntax().erased(), words.syntax().field.tower());
        let as_polynomials = |reader: &mut Self, text: &str, table: &Table| {
            let read = |node: &Node| {
                one(reader, &text[node.span.clone()])
                    .map_err(|error| error.shifted(node.span.start))
            };
            polynomials(text, &table.root).into_iter().map(read).collect::<Result<Vec<_>>>()
        };
        let as_table = |reader: &mut Self, text: &str| {
            // A line of variables would pass for the names of columns, so it is read first.
            let bare = Table::new(text).ok().filter(|_| has_names(text));
            let as_bare =
                bare.map(|table| reader.attempt(|reader| as_polynomials(reader, text, &table)));
            if let Some(Ok(forms)) = as_bare {
                return Ok(forms);
            }
            let table = reader.table(syntax, text, source)?;
            let as_rows = reader.attempt(|reader| {
                let shapes = shapes(syntax, text, &tower, source);
                let grid = shapes.rows(&table.root, Some(words.len()))?;
                grid.iter().map(|row| reader.cells(syntax, text, row.iter())).collect()
            });
            if as_rows.is_err() && has_names(&text[table.root.span.clone()]) {
                as_polynomials(reader, text, &table)
            } else {
                as_rows
            }
        };
        self.table_or_items(text, &as_table, |reader, item, _| one(reader, item))
    }
}

/// The items of a list, however it is nested. A space is a product, and an array is one form.
fn polynomials<'n>(text: &str, list: &'n Node) -> Vec<&'n Node> {
    let is_array = list.is_square() && !has_names(&text[list.span.clone()]);
    if list.is_entry() || list.is_spaced() || is_array {
        return vec![list];
    }
    list.children.iter().flat_map(|child| polynomials(text, child)).collect()
}

fn has_names(text: &str) -> bool {
    text.contains(char::is_alphabetic)
}
