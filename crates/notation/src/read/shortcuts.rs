//! Every reader that is tried before the grammar, in the order that they are tried.
//!
//! The one for arrays is the only reader of its texts, and reports their faults. Each other one
//! takes a small part of the grammar, with the same meaning, and gives up on anything else.

use essrank_poly::Monomials;

use crate::cursor::Cursor;
use crate::error::Result;
use crate::text::patterns::is_space;
use crate::{FormPrinter, Notation, Syntax, Variables, residues};

/// The words that a text stands for, or `None` to leave it to the grammar.
type Attempt<F> = Option<Result<Vec<<F as essrank_field::Field>::Limb>>>;

impl<F: Notation> Syntax<F> {
    /// `printer` gives the printer that may have written the text.
    pub(super) fn word_by_shortcut<'a>(
        &self,
        text: &str,
        variables: &Variables,
        monomials: &Monomials,
        printer: &dyn Fn() -> Option<&'a FormPrinter<F>>,
    ) -> Attempt<F> {
        let len = monomials.count(monomials.degree());
        // A short text would not repay spelling out every monomial.
        let as_printed = || (text.len() > len).then(printer)??.read_back(text);
        let as_plain_sum = || self.plain_word(text, variables, monomials);
        let as_nested_sum = || self.nested_word(text, variables, monomials);
        let as_sum = || as_printed().or_else(as_plain_sum).or_else(as_nested_sum);
        self.array(text, Some(len)).or_else(|| as_sum().map(Ok))
    }

    /// Reads a text in square brackets, unless its names show it to be an expression.
    pub(crate) fn array(&self, text: &str, len: Option<usize>) -> Attempt<F> {
        if !text.trim_start_matches(is_space).starts_with('[') {
            return None;
        }
        let field = &self.field;
        let as_bits = || field.read_bits(&|m| residues::read_bit_array(text.as_bytes(), len?, m));
        let as_residues = || {
            field.read_residues(&mut |p| {
                residues::read_array(text.as_bytes(), p, len?, &field.tower())
            })
        };
        let array = as_bits().or_else(as_residues).map_or_else(|| self.any_array(text, len), Ok);
        let code = || text.split('#').next().unwrap_or(text);
        let has_names = || code().contains(|c: char| c.is_alphabetic() || c == '$');
        (array.is_ok() || !has_names()).then_some(array)
    }

    /// Reads one element as the list of its coordinates.
    pub(crate) fn coordinates(&self, text: &str) -> Result<Vec<F::Limb>> {
        let (mut cursor, mut element) = (Cursor::new(text, self.elements), Vec::new());
        self.field.read_entry(&mut cursor, &mut element)?;
        cursor.finish().map(|()| element)
    }

    fn any_array(&self, text: &str, len: Option<usize>) -> Result<Vec<F::Limb>> {
        let mut cursor = Cursor::new(text, self.elements);
        let entries = cursor.list(&self.field, len, "entries", F::read_entry)?;
        cursor.finish().map(|()| entries)
    }
}
