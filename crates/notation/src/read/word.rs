//! Forms of a known size: the words of a code.

use std::sync::{Arc, OnceLock};

use essrank_poly::{Monomials, PolyError};

use super::refusal;
use crate::error::Result;
use crate::expression::{Aliases, Context, Definition, Goal};
use crate::text::joined::with_lines_joined;
use crate::{FormPrinter, Format, Limits, Notation, NotationError, Reader, Syntax, Variables};

/// Reads and prints many forms of one size, in x1, …, xn unless told otherwise.
#[derive(Clone, Debug)]
pub struct WordSyntax<F> {
    syntax: Syntax<F>,
    monomials: Monomials,
    variables: Variables,
    /// One for each format.
    printers: [OnceLock<FormPrinter<F>>; Format::COUNT],
}

/// One word to read.
struct Request<'a, F> {
    variables: &'a Variables,
    monomials: &'a Monomials,
    aliases: Aliases<'a>,
    definitions: &'a [Arc<Definition>],
    limits: Limits,
    /// The printer that may have written it.
    printer: &'a dyn Fn() -> Option<&'a FormPrinter<F>>,
}

impl<F: Notation> WordSyntax<F> {
    /// The syntax of the forms with these monomials.
    pub fn new(syntax: Syntax<F>, monomials: Monomials) -> Self {
        let variables = Variables::numbered('x', monomials.variables());
        Self { syntax, monomials, variables, printers: Default::default() }
    }

    /// The monomials.
    pub fn monomials(&self) -> &Monomials {
        &self.monomials
    }

    /// The names x1, …, xn.
    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// Reads a word as [`Syntax::read_word`] does, and fails where that does.
    pub fn read(
        &self,
        text: &str,
        variables: Option<&Variables>,
        limits: Limits,
    ) -> Result<Vec<F::Limb>> {
        Reader::new(limits).form(self, text, variables)
    }

    /// Appends the form with these coefficients to `out`.
    pub fn write(&self, out: &mut Vec<u8>, coefficients: &[F::Limb], format: Format) {
        match format {
            Format::Array | Format::BareArray => {
                self.syntax.write_vector(out, coefficients, format)
            }
            _ => self.printer(format).write(out, coefficients),
        }
    }

    fn printer(&self, format: Format) -> &FormPrinter<F> {
        let printer = &self.printers[format as usize];
        printer.get_or_init(|| {
            FormPrinter::new(&self.syntax, &self.monomials, &self.variables, format)
        })
    }

    pub(crate) fn syntax(&self) -> &Syntax<F> {
        &self.syntax
    }

    /// The number of coefficients.
    pub(crate) fn len(&self) -> usize {
        self.monomials.count(self.monomials.degree())
    }

    /// Reads a polynomial or an array.
    pub(crate) fn polynomial(
        &self,
        text: &str,
        given: Option<&Variables>,
        aliases: Aliases<'_>,
        definitions: &[Arc<Definition>],
        limits: Limits,
    ) -> Result<Vec<F::Limb>> {
        let printer = &|| given.is_none().then(|| self.printer(Format::Text));
        let variables = given.unwrap_or(&self.variables);
        let monomials = &self.monomials;
        let request = Request { variables, monomials, aliases, definitions, limits, printer };
        self.syntax.word(text, &request)
    }
}

impl<F: Notation> Syntax<F> {
    /// Reads a form of known size, as text or as an array, and gives its coefficients. It fails on
    /// a text that is no such form, or that passes the limits.
    pub fn read_word(
        &self,
        text: &str,
        variables: &Variables,
        monomials: &Monomials,
        limits: Limits,
    ) -> Result<Vec<F::Limb>> {
        let request = Request {
            variables,
            monomials,
            aliases: Aliases::None,
            definitions: &[],
            limits,
            printer: &|| None,
        };
        self.word(text, &request)
    }

    fn word(&self, text: &str, request: &Request<'_, F>) -> Result<Vec<F::Limb>> {
        let Request { variables, monomials, printer, .. } = *request;
        let (expected, found) = (monomials.variables(), variables.names().len());
        let names = match found == expected {
            true => self.check_variables(variables),
            false => Err(refusal(0..0)(PolyError::Variables { expected, found })),
        };
        // An array has no names, so it is read whatever they are.
        let shortcut = match names {
            Ok(()) if !request.definitions.is_empty() => None,
            Ok(()) => self.word_by_shortcut(text, variables, monomials, printer),
            Err(error) => {
                self.array(text, Some(monomials.count(monomials.degree()))).or(Some(Err(error)))
            }
        };
        match shortcut {
            Some(coefficients) => coefficients,
            None => with_lines_joined(text, |text| self.word_by_grammar(text, request))
                .map_err(NotationError::without_list_advice),
        }
    }

    fn word_by_grammar(&self, text: &str, request: &Request<'_, F>) -> Result<Vec<F::Limb>> {
        let Request { variables, monomials, aliases, definitions, limits, .. } = *request;
        let tower = self.field.tower();
        let context =
            Context { aliases, definitions, ..self.erased().context(&tower, Some(variables)) };
        let (program, mut values) =
            self.erased().expand_entries(text, Goal::Polynomial, context, limits)?;
        let terms = values.pop().unwrap_or_default();
        let degree = monomials.degree();
        if let Some(found) = self.common_degree(&terms, variables)?.filter(|&found| found != degree)
        {
            return Err(refusal(program.span)(PolyError::Degree { expected: degree, found }));
        }
        let mut value = self.field.zeros(monomials.count(degree));
        for term in terms {
            let index = monomials.index_of_powers(degree, &term.powers);
            self.field.at_mut(&mut value, index).clone_from_slice(&term.coefficient);
        }
        Ok(value)
    }
}
