//! Sums of terms, as text.

use crate::format::write_power;
use crate::{Elements, Format, Notation, numbered};

/// Writes a sum one term at a time.
pub(crate) struct Sum<'a, F> {
    out: &'a mut Vec<u8>,
    start: usize,
    field: &'a F,
    generators: &'a [String],
    format: Format,
    elements: Elements,
}

impl<'a, F: Notation> Sum<'a, F> {
    pub fn new(
        out: &'a mut Vec<u8>,
        field: &'a F,
        generators: &'a [String],
        format: Format,
    ) -> Self {
        Self { start: out.len(), out, field, generators, format, elements: Elements::default() }
    }

    pub fn with_elements(self, elements: Elements) -> Self {
        Self { elements, ..self }
    }

    #[inline]
    pub fn term(
        &mut self,
        c: &[F::Limb],
        is_constant: bool,
        write_monomial: impl FnOnce(&mut Vec<u8>),
    ) {
        if self.field.is_zero(c) {
            return;
        }
        let (out, first) = (&mut *self.out, self.start);
        if out.len() > first {
            out.extend_from_slice(b" + ");
        }
        let mut at = out.len();
        match self.elements {
            Elements::Polynomials => self.field.write_element(out, c, self.generators, self.format),
            Elements::Integers => write_number(out, self.field, c, self.format),
        }
        if !is_constant
            && !self.generators.is_empty()
            && out[at + 1..].iter().any(|byte| b"+-".contains(byte))
        {
            out.insert(at, b'(');
            out.push(b')');
        } else if out[at] == b'-' && at > first {
            out[at - 2] = out.remove(at);
        } else if out[at] == b'-' {
            at += 1;
        }
        if !is_constant {
            if out[at..] == *b"1" {
                out.truncate(at)
            } else {
                out.push(self.format.times())
            }
            write_monomial(out);
        }
    }

    pub fn finish(self) {
        if self.out.len() == self.start {
            self.out.push(b'0');
        }
    }

    /// Ends a sum in variables. PARI/GP has no rings, so its coefficients must carry their field.
    pub fn finish_form(self) {
        if self.format == Format::Pari
            && self.field.order().is_some()
            && self.out.len() > self.start
        {
            let p = self.field.characteristic();
            self.out.splice(self.start..self.start, format!("Mod(1, {p})*(").bytes());
            self.out.push(b')');
        }
        self.finish();
    }
}

pub(crate) fn write_number<F: Notation>(
    out: &mut Vec<u8>,
    field: &F,
    a: &[F::Limb],
    format: Format,
) {
    let number = numbered::number(field, a);
    let quote = if format.quotes_bits(number.bits()) { "\"" } else { "" };
    out.extend_from_slice(format!("{quote}{number}{quote}").as_bytes());
}

/// Writes a polynomial in one variable, highest power first.
pub(crate) fn write_univariate<F: Notation>(
    out: &mut Vec<u8>,
    field: &F,
    coefficients: &[F::Limb],
    name: &str,
    generators: &[String],
    format: Format,
) {
    let mut sum = Sum::new(out, field, generators, format);
    for (power, c) in field.elements(coefficients).enumerate().rev() {
        match (power, format) {
            // GAP cannot add an integer to an element of an algebraic extension.
            (0, Format::Gap) => sum.term(c, false, |out| out.extend(format!("{name}^0").bytes())),
            _ => sum.term(c, power == 0, |out| write_power(out, name, power as u32, format)),
        }
    }
    sum.finish();
}
