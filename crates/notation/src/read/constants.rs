//! Elements, tuples of them, and moduli.

use essrank_field::{Element, MAX_DEGREE};

use super::{AnySyntax, Storage, degree_of};
use crate::error::Result;
use crate::expression::{Context, Goal, Program};
use crate::text::joined::with_lines_joined;
use crate::{ErrorKind, Limits, Notation, NotationError, Reader, Syntax, Variables};

impl<F: Notation> Syntax<F> {
    /// Reads a tuple, an array or a line of a table, with `len` of them if that is given. It fails on a
    /// text that is no such thing, with the place.
    pub fn read_vector(
        &self,
        text: &str,
        len: Option<usize>,
        limits: Limits,
    ) -> Result<Vec<F::Limb>> {
        Reader::new(limits).row(self.erased(), text, len)
    }

    /// Reads one element. It fails on a text that is no such thing, with the place.
    pub fn read_element(&self, text: &str) -> Result<Element<F::Limb>> {
        Reader::default().element(self, text)
    }

    /// Reads a polynomial in one variable, of any name if none is given. Returns the name and the
    /// coefficients, constant term first. It fails on a text that is no such thing, with the place.
    pub fn read_univariate(
        &self,
        text: &str,
        variable: Option<&str>,
    ) -> Result<(String, Vec<F::Limb>)> {
        let declared = variable.map(|name| Variables::from_names([name.to_owned()]));
        let syntax = self.erased();
        syntax.univariate(text, syntax.context(&syntax.tower(), declared.as_ref()))
    }
}

impl<W: Storage> dyn AnySyntax<W> + '_ {
    pub fn univariate(&self, text: &str, context: Context<'_>) -> Result<(String, Vec<W>)> {
        let declared = context.variables;
        declared.iter().try_for_each(|declared| self.check_variables(declared))?;
        let read = |text: &str| {
            let (program, mut values) =
                self.expand_entries(text, Goal::Polynomial, context, Limits::default())?;
            let terms = values.pop().unwrap_or_default();
            let degree = terms.iter().map(degree_of).max().unwrap_or(0);
            let names = program.found.as_ref().or(declared).map(Variables::names);
            let (Some([name]), ..=MAX_DEGREE) = (names, degree) else {
                let message = format!(
                    "expected a polynomial in one variable, of degree at most {MAX_DEGREE}"
                );
                return Err(ErrorKind::Value.at(program.span, message));
            };
            let mut coefficients = self.zeros(degree + 1);
            for term in &terms {
                self.put(&mut coefficients, degree_of(term), &term.coefficient);
            }
            Ok((name.clone(), coefficients))
        };
        with_lines_joined(text, read).map_err(NotationError::without_list_advice)
    }

    fn put(&self, vector: &mut [W], i: usize, element: &[W]) {
        vector[i * self.width()..][..element.len()].clone_from_slice(element);
    }

    /// The values of one expression, or of a tuple of them, by the grammar.
    pub fn constants(
        &self,
        text: &str,
        goal: Goal,
        len: Option<usize>,
        context: Context<'_>,
        limits: Limits,
    ) -> Result<(Vec<W>, Program)> {
        let read = |text: &str| {
            let (program, values) = self.expand_entries(text, goal, context, limits)?;
            if let Some(len) = len.filter(|&len| len != values.len()) {
                let message =
                    format!("wrong length: expected {len} entries, found {}", values.len());
                return Err(ErrorKind::Value.at(program.span, message));
            }
            let mut value = self.zeros(values.len());
            for (i, terms) in values.iter().enumerate() {
                if let Some(term) = terms.first() {
                    self.put(&mut value, i, &term.coefficient);
                }
            }
            Ok((value, program))
        };
        with_lines_joined(text, read).map_err(NotationError::without_list_advice)
    }
}
