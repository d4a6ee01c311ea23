//! Printing. Text has explicit `*` and `^` and each coefficient first, which every system reads alike.

use std::borrow::Cow;

use essrank_poly::{Monomials, SparseForm, SparsePolynomial};

use crate::format::{to_string, write_power};
use crate::residues::{MAX_BIT_TUPLE_DEGREE, Spellings, write_bit_entries};
use crate::sum::{Sum, write_number, write_univariate};
use crate::variables::write_monomial;
use crate::{Elements, Format, Notation, Syntax, Variables};

impl<F: Notation> Syntax<F> {
    pub(crate) fn sum<'a>(&'a self, out: &'a mut Vec<u8>, format: Format) -> Sum<'a, F> {
        Sum::new(out, &self.field, self.generators_in(format), format).with_elements(self.elements)
    }

    fn write_element(&self, out: &mut Vec<u8>, a: &[F::Limb], format: Format) {
        match self.elements {
            Elements::Polynomials => {
                self.field.write_element(out, a, self.generators_in(format), format)
            }
            Elements::Integers => write_number(out, &self.field, a, format),
        }
    }

    /// Prints one element.
    pub fn print_element(&self, a: &[F::Limb], format: Format) -> String {
        to_string(|out| self.write_element(out, a, format))
    }

    /// Prints a polynomial in one variable, as text.
    pub fn print_univariate(&self, coefficients: &[F::Limb], variable: &str) -> String {
        to_string(|out| {
            write_univariate(
                out,
                &self.field,
                coefficients,
                variable,
                self.generators(),
                Format::Text,
            )
        })
    }

    /// Appends a vector to `out`, as a tuple or an array.
    pub fn write_vector(&self, out: &mut Vec<u8>, x: &[F::Limb], format: Format) {
        let is_numbered = self.elements == Elements::Integers;
        if format.is_array() && !is_numbered {
            return self.field.write_array(out, x, format);
        }
        let (open, comma, close) = match (format, format.system()) {
            _ if format.is_array() => (Cow::from("["), ",", "]"),
            (_, None) => ("(".into(), ", ", ")"),
            (_, Some(system)) => {
                (system.over(system.vector[0], self, format).into(), ", ", system.vector[1])
            }
        };
        out.extend_from_slice(open.as_bytes());
        if is_numbered || format != Format::Text || !self.write_entries_quickly(out, x) {
            for (i, a) in self.field.elements(x).enumerate() {
                out.extend_from_slice(if i > 0 { comma.as_bytes() } else { b"" });
                self.write_element(out, a, format);
            }
        }
        out.extend_from_slice(close.as_bytes());
    }

    /// Writes a tuple's entries as text if this field has a quick printer, and says whether it has.
    fn write_entries_quickly(&self, out: &mut Vec<u8>, x: &[F::Limb]) -> bool {
        if let Some((words, m @ ..=MAX_BIT_TUPLE_DEGREE)) = self.field.as_bits(x)
            && let [letter] = self.generators()[0].as_bytes()
        {
            write_bit_entries(out, words, *letter, m);
            return true;
        }
        let Some((degree, powers)) = self.powers() else { return false };
        self.field.write_residues(x, &mut |p, residues| {
            for (i, a) in residues.chunks_exact(degree).enumerate() {
                out.extend_from_slice(if i > 0 { b", " } else { b"" });
                powers.write(out, p, a.iter().rev());
            }
        })
    }

    /// For one extension of a prime field, its degree and its generator's powers, highest first.
    fn powers(&self) -> Option<(usize, &Spellings)> {
        let ([name], [degree]) = (self.generators(), &self.field.tower()[..]) else { return None };
        let spell = || {
            let mut powers = Spellings::new();
            (1..*degree as u32)
                .rev()
                .for_each(|i| powers.push(|out| write_power(out, name, i, Format::Text)));
            powers.push(|_| {});
            powers
        };
        Some((*degree, self.powers.get_or_init(spell)))
    }

    /// Prints a form. An array needs every coefficient, so it fails for a form in a huge space.
    pub fn print_form(
        &self,
        form: &SparseForm<F>,
        variables: &Variables,
        format: Format,
    ) -> Result<String, essrank_poly::PolyError> {
        self.print_polynomial(form.as_polynomial(), variables, format)
    }

    /// The same for any polynomial. An array fails for mixed degrees too.
    pub fn print_polynomial(
        &self,
        form: &SparsePolynomial<F>,
        variables: &Variables,
        format: Format,
    ) -> Result<String, essrank_poly::PolyError> {
        if format.is_array() {
            let coefficients = form.coefficients()?;
            return Ok(to_string(|out| self.write_vector(out, &coefficients, format)));
        }
        Ok(to_string(|out| {
            let mut sum = self.sum(out, format);
            for (powers, c) in form.terms() {
                sum.term(c, powers.is_empty(), |out| {
                    write_monomial(out, powers.iter().copied(), variables, format)
                });
            }
            sum.finish_form();
        }))
    }
}

/// Prints many dense forms of one size. It spells each monomial once.
#[derive(Clone, Debug)]
pub struct FormPrinter<F> {
    syntax: Syntax<F>,
    format: Format,
    spellings: Spellings,
}

impl<F: Notation> FormPrinter<F> {
    /// A printer for the forms with these monomials.
    pub fn new(
        syntax: &Syntax<F>,
        monomials: &Monomials,
        variables: &Variables,
        format: Format,
    ) -> Self {
        let mut spellings = Spellings::new();
        if !format.is_array() {
            monomials.for_each(monomials.degree(), |monomial| {
                let powers =
                    monomial.chunk_by(|a, b| a == b).map(|run| (run[0] as u32, run.len() as u32));
                spellings.push(|out| write_monomial(out, powers, variables, format));
            });
        }
        Self { syntax: syntax.clone(), format, spellings }
    }

    /// Whether terms are residues and monomials with a `*` between, if the prime is small.
    fn is_plain(&self) -> bool {
        self.format == Format::Text && self.syntax.generators().is_empty()
    }

    /// Quickly reads a text that this printer could have written. It may give up on any text.
    pub fn read_back(&self, text: &str) -> Option<Vec<F::Limb>> {
        let mut read = |p| self.spellings.read(text.trim_ascii().as_bytes(), p);
        self.is_plain().then(|| self.syntax.field.read_residues(&mut read))?
    }

    /// Appends the form with these coefficients to `out`.
    pub fn write(&self, out: &mut Vec<u8>, coefficients: &[F::Limb]) {
        let field = &self.syntax.field;
        if self.format.is_array() {
            return self.syntax.write_vector(out, coefficients, self.format);
        }
        if self.is_plain()
            && field
                .write_residues(coefficients, &mut |p, x| self.spellings.write(out, p, x.iter()))
        {
            return;
        }
        let mut sum = self.syntax.sum(out, self.format);
        for (c, spelling) in field.elements(coefficients).zip(self.spellings.monomials()) {
            sum.term(c, spelling.is_empty(), |out| out.extend_from_slice(spelling));
        }
        sum.finish_form();
    }
}
