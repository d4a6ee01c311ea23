//! How a prime field spells its elements: as the numbers that they stand for.

use essrank_field::{BigRational, Field};
use num_traits::{Signed, ToPrimitive};

use crate::Format;
use crate::text::numbers::quotient;

pub(crate) fn with_integers<F: Field>(field: &F, integers: &[i64]) -> Vec<F::Limb> {
    let mut vector = Vec::with_capacity(integers.len() * field.width());
    integers.iter().for_each(|&value| vector.extend_from_slice(&field.integer(value)));
    vector
}

pub(crate) fn integers<F: Field>(field: &F, x: &[F::Limb]) -> Option<Vec<i64>> {
    field.elements(x).map(|a| field.lift(a).filter(|a| a.is_integer())?.numer().to_i64()).collect()
}

pub(crate) fn with_rationals<F: Field>(
    field: &F,
    rationals: &[BigRational],
) -> Option<Vec<F::Limb>> {
    let mut vector = Vec::with_capacity(rationals.len() * field.width());
    for value in rationals {
        vector.extend_from_slice(&quotient(field, value.numer(), value.denom())?);
    }
    Some(vector)
}

pub(crate) fn rationals<F: Field>(field: &F, x: &[F::Limb]) -> Vec<BigRational> {
    field.elements(x).map(|a| field.lift(a).expect("this is a prime field")).collect()
}

pub(crate) fn write_element<F: Field>(field: &F, out: &mut Vec<u8>, a: &[F::Limb], format: Format) {
    write_rational(out, &field.lift(a).expect("this is a prime field"), format);
}

fn write_rational(out: &mut Vec<u8>, value: &BigRational, format: Format) {
    let sign = if value.is_negative() { "-" } else { "" };
    let text = match format {
        _ if value.is_integer() && format.quotes_bits(value.numer().bits()) => {
            ["\"", &value.numer().to_string(), "\""].concat()
        }
        _ if value.is_integer() => value.numer().to_string(),
        Format::Latex => format!("{sign}\\frac{{{}}}{{{}}}", value.numer().abs(), value.denom()),
        Format::SymPy => format!("{sign}Rational({}, {})", value.numer().abs(), value.denom()),
        Format::Array | Format::BareArray => format!("\"{value}\""),
        _ => value.to_string(),
    };
    out.extend_from_slice(text.as_bytes());
}
