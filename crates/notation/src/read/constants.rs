//! Elements, tuples of them, and moduli.

use essrank_field::{Element, MAX_DEGREE};

use super::{Noted, degree_of};
use crate::error::Result;
use crate::expression::{Aliases, Context, Goal};
use crate::text::joined::with_lines_joined;
use crate::{ErrorKind, Limits, Notation, NotationError, Syntax, Variables};

impl<F: Notation> Syntax<F> {
    /// Reads a tuple or an array of elements, with `len` of them if that is given. It fails on a
    /// text that is no such thing, with the place.
    pub fn read_vector(
        &self,
        text: &str,
        len: Option<usize>,
        limits: Limits,
    ) -> Result<Vec<F::Word>> {
        Ok(self.vector(text, len, Aliases::None, limits)?.value)
    }

    /// The same for a caller who shows the notes. Then any one name may stand for the generator. It
    /// fails on a text that is no such thing, with the place.
    pub fn read_noted_vector(
        &self,
        text: &str,
        len: Option<usize>,
        limits: Limits,
    ) -> Result<Noted<Vec<F::Word>>> {
        self.vector(text, len, Aliases::Any, limits)
    }

    /// Reads one element. It fails on a text that is no such thing, with the place.
    pub fn read_element(&self, text: &str) -> Result<Element<F::Word>> {
        Ok(self.element(text, Aliases::None)?.value)
    }

    /// The same for a caller who shows the notes. Then any one name may stand for the generator. It
    /// fails on a text that is no such thing, with the place.
    pub fn read_noted_element(&self, text: &str) -> Result<Noted<Element<F::Word>>> {
        self.element(text, Aliases::Any)
    }

    /// Reads a polynomial in one variable, of any name if none is given. Returns the name and the
    /// coefficients, constant term first. It fails on a text that is no such thing, with the place.
    pub fn read_univariate(
        &self,
        text: &str,
        variable: Option<&str>,
    ) -> Result<(String, Vec<F::Word>)> {
        let declared = variable.map(|name| Variables::from_names([name.to_owned()]));
        declared.iter().try_for_each(|declared| self.check_variables(declared))?;
        let tower = self.field.tower();
        let context = self.context(&tower, declared.as_ref());
        let read = |text: &str| {
            let (program, mut values) =
                self.expand(text, Goal::Polynomial, context, Limits::default())?;
            let terms = values.pop().unwrap_or_default();
            let degree = terms.iter().map(degree_of).max().unwrap_or(0);
            let names = program.found.as_ref().or(declared.as_ref()).map(Variables::names);
            let (Some([name]), ..=MAX_DEGREE) = (names, degree) else {
                let message = format!(
                    "expected a polynomial in one variable, of degree at most {MAX_DEGREE}"
                );
                return Err(ErrorKind::Value.at(program.span, message));
            };
            let mut coefficients = self.field.zeros(degree + 1);
            for term in &terms {
                self.field
                    .at_mut(&mut coefficients, degree_of(term))
                    .clone_from_slice(&term.coefficient);
            }
            Ok((name.clone(), coefficients))
        };
        with_lines_joined(text, read).map_err(NotationError::without_list_advice)
    }

    pub(super) fn vector(
        &self,
        text: &str,
        len: Option<usize>,
        aliases: Aliases,
        limits: Limits,
    ) -> Result<Noted<Vec<F::Word>>> {
        match self.vector_by_shortcut(text, len) {
            Some(vector) => vector.map(Noted::plain),
            None => self.constants(text, Goal::Tuple, len, aliases, limits),
        }
    }

    fn element(&self, text: &str, aliases: Aliases) -> Result<Noted<Element<F::Word>>> {
        let noted = self.constants(text, Goal::Element, None, aliases, Limits::default())?;
        Ok(noted.map(|words| words[..].into()))
    }

    fn constants(
        &self,
        text: &str,
        goal: Goal,
        len: Option<usize>,
        aliases: Aliases,
        limits: Limits,
    ) -> Result<Noted<Vec<F::Word>>> {
        let (tower, no_variables) = (self.field.tower(), Variables::default());
        let context = Context { aliases, ..self.context(&tower, Some(&no_variables)) };
        let read = |text: &str| {
            let (program, values) = self.expand(text, goal, context, limits)?;
            if let Some(len) = len.filter(|&len| len != values.len()) {
                let message =
                    format!("wrong length: expected {len} entries, found {}", values.len());
                return Err(ErrorKind::Value.at(program.span, message));
            }
            let mut value = self.field.zeros(values.len());
            for (i, terms) in values.iter().enumerate() {
                if let Some(term) = terms.first() {
                    self.field.at_mut(&mut value, i).clone_from_slice(&term.coefficient);
                }
            }
            Ok(Noted { value, notes: program.notes })
        };
        with_lines_joined(text, read).map_err(NotationError::without_list_advice)
    }
}
