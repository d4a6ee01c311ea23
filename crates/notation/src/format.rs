//! The ways to print.

use crate::text::names::{indices_of, is_greek, stem_of};

/// A way to print.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `1/2*x1^2*x2`.
    #[default]
    Text,
    /// JSON with no spaces. An integer past 2⁵³ is a string, since many readers would round it.
    Array,
    /// The same with every integer as a number.
    BareArray,
    /// `\frac{1}{2} x_{1}^{2} x_{2}`.
    Latex,
    /// GAP's language. Here and below, a generator is called by its name, which the session must know.
    Gap,
    /// Magma's language.
    Magma,
    /// Sage's language.
    Sage,
    /// Macaulay2's language: `1/2*x_1^2*x_2`.
    Macaulay2,
    /// PARI/GP's language.
    Pari,
    /// Python, with SymPy's names: `Rational(1, 2)*x1**2*x2`.
    SymPy,
}

/// How the elements of an extension are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Elements {
    /// As polynomials in the generator, or as lists of coordinates. An integer is a multiple of 1.
    #[default]
    Polynomials,
    /// As integers whose digits in base p are the coordinates, with the constant term lowest.
    Integers,
}

impl Format {
    pub(crate) const COUNT: usize = Self::SymPy as usize + 1;

    /// Whether it is one of the two kinds of array.
    pub fn is_array(self) -> bool {
        matches!(self, Self::Array | Self::BareArray)
    }

    /// Whether an integer of this many bits is printed in quotes.
    pub fn quotes_bits(self, bits: u64) -> bool {
        self == Self::Array && bits > f64::MANTISSA_DIGITS.into()
    }

    /// The sign between a base and its exponent.
    #[inline]
    pub fn power_sign(self) -> &'static str {
        if self == Self::SymPy { "**" } else { "^" }
    }

    pub(crate) fn times(self) -> u8 {
        if self == Self::Latex { b' ' } else { b'*' }
    }
}

#[inline]
pub(crate) fn write_power(out: &mut Vec<u8>, name: &str, exponent: u32, format: Format) {
    let latex = format == Format::Latex;
    if latex {
        out.extend_from_slice(latex_name(name).as_bytes());
    } else {
        name.bytes().for_each(|byte| out.push(byte));
    }
    if exponent > 1 {
        out.extend_from_slice(format.power_sign().as_bytes());
        out.extend(latex.then_some(b'{'));
        itoa::Buffer::new().format(exponent).bytes().for_each(|byte| out.push(byte));
        out.extend(latex.then_some(b'}'));
    }
}

pub(crate) fn latex_name(name: &str) -> String {
    let (stem, indices) = (stem_of(name), indices_of(name).join(","));
    let is_letter = stem.chars().count() == 1;
    let is_command = is_greek(stem) && stem.chars().all(char::is_lowercase);
    let stem = if is_command { format!("\\{stem}") } else { stem.to_owned() };
    match &indices[..] {
        _ if !is_letter && !is_command => format!("\\mathit{{{}}}", name.replace('_', "\\_")),
        "" => stem,
        _ => format!("{stem}_{{{indices}}}"),
    }
}

pub(crate) fn to_string(write: impl FnOnce(&mut Vec<u8>)) -> String {
    let mut out = Vec::new();
    write(&mut out);
    String::from_utf8(out).expect("only text is written")
}
