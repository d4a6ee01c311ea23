//! Numbers, in each system's spelling.

use std::ops::Range;

use essrank_field::{BigInt, BigRational, Element, Field};
use num_traits::ToPrimitive;

use crate::NotationError;
use crate::error::{ErrorKind, Result};
use crate::text::patterns::{consumed, digits};
use essrank_field::{Limit, Measure};

/// The longest number, in digits.
const MAX_DIGITS: usize = 100_000;
/// The largest power of ten in scientific notation, and of a prime in GAP's `Z(p^k)`.
const MAX_EXPONENT: u32 = 4096;

pub(crate) fn big_integer(digits: &str, span: Range<usize>) -> Result<BigInt> {
    digits.parse::<u128>().map_or_else(|_| in_radix(digits, 10, span), |value| Ok(value.into()))
}

pub(crate) fn in_radix(digits: &str, radix: u32, span: Range<usize>) -> Result<BigInt> {
    if digits.len() > MAX_DIGITS {
        let message = format!("the number is too large: the limit is {MAX_DIGITS} digits");
        let limit = Limit::on(Measure::Bytes).needing(digits.len()).allowing(MAX_DIGITS);
        return Err(NotationError::past(limit, span, message));
    }
    BigInt::parse_bytes(digits.as_bytes(), radix)
        .ok_or_else(|| ErrorKind::Syntax.at(span, "expected a number"))
}

/// The decimal number at `at`, and its length. TeX may group its digits in threes, as in `1\,047`.
pub(crate) fn decimal(text: &str, at: usize) -> Result<(BigRational, usize)> {
    let mut all_digits = digits(&text[at..]).to_owned();
    let mut rest = &text[at + all_digits.len()..];
    let may_be_grouped = (1..=3).contains(&all_digits.len()) && !text[..at].ends_with('^');
    while let Some(group) = rest.strip_prefix("\\,").map(digits)
        && may_be_grouped
        && group.len() == 3
    {
        all_digits.push_str(group);
        rest = &rest[2 + group.len()..];
    }
    let mut places = 0;
    if let Some(decimals) = rest.strip_prefix('.').map(digits) {
        all_digits.push_str(decimals);
        places = decimals.len();
        rest = &rest[1 + places..];
    }
    let end = consumed(text, rest);
    let numerator = big_integer(&all_digits, at..end)?;
    let value = match places {
        0 => numerator.into(),
        _ => BigRational::new(numerator, BigInt::from(10).pow(places as u32)),
    };
    Ok((value, end - at))
}

/// The `e-3` of `2e-3`, or Fortran's `d-3`, if that starts the text.
pub(crate) fn scientific_suffix(text: &str) -> Option<&str> {
    let signed = text.strip_prefix(['e', 'E', 'd', 'D'])?;
    let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let len = Some(digits(unsigned).len()).filter(|&len| len > 0)?;
    Some(&text[..consumed(text, unsigned) + len])
}

/// The power of ten that such a suffix stands for.
pub(crate) fn scale(suffix: &str) -> Option<BigRational> {
    let exponent: i32 = suffix[1..].parse().ok()?;
    let ten = BigRational::from_integer(10.into());
    (exponent.unsigned_abs() <= MAX_EXPONENT).then(|| ten.pow(exponent))
}

/// The radix that the letter after a `0` names.
pub(crate) fn radix(text: &str) -> Option<u32> {
    let radix = match text.as_bytes().first()? {
        b'x' | b'X' => 16,
        b'o' => 8,
        b'b' => 2,
        _ => return None,
    };
    text[1..].starts_with(|c: char| c.is_digit(radix)).then_some(radix)
}

/// The number whose `0` is at `at`, as in `0x1f`, and its length; unless it goes on as a name would.
pub(crate) fn prefixed(text: &str, at: usize, radix: u32) -> Result<Option<(BigInt, usize)>> {
    let body = &text[at + 2..];
    let rest = body.trim_start_matches(|c: char| c.is_digit(radix));
    if rest.starts_with(|c: char| c.is_alphanumeric() || "_^".contains(c)) {
        return Ok(None);
    }
    let end = consumed(text, rest);
    Ok(Some((in_radix(&text[at + 2..end], radix, at..end)?, end - at)))
}

/// GAP's `Z(25)`, `Z(5^2)` or `Z(5,2)`.
pub(crate) struct GapRoot {
    pub order: BigInt,
    pub has_comma: bool,
    pub len: usize,
}

pub(crate) fn gap_root(text: &str) -> Option<GapRoot> {
    let inside = crate::text::patterns::enclosed(text.strip_prefix('Z')?, '(', ')')?;
    let (base, exponent) = inside.split_once(['^', ',']).unwrap_or((inside, "1"));
    let base: u64 = base.trim().parse().ok()?;
    let exponent = exponent.trim().parse().ok().filter(|&exponent| exponent <= MAX_EXPONENT)?;
    let order = BigInt::from(base).pow(exponent);
    Some(GapRoot { order, has_comma: inside.contains(','), len: inside.len() + 3 })
}

/// The image of `numerator/denominator`, unless the denominator is zero in the field.
pub(crate) fn quotient<F: Field>(
    field: &F,
    numerator: &BigInt,
    denominator: &BigInt,
) -> Option<Element<F::Limb>> {
    let numerator = field.big_integer(numerator);
    if denominator.to_u8() == Some(1) {
        Some(numerator)
    } else {
        field.div(&numerator, &field.big_integer(denominator))
    }
}

/// The integer that a float such as numpy's `1.200e+01` is, if a float holds it exactly.
pub(crate) fn whole_float(text: &str) -> Option<String> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) =
        mantissa.split_once('.').or(text.contains('E').then_some((mantissa, "")))?;
    let fraction = fraction.trim_end_matches('0');
    let zeros = exponent.parse::<u32>().ok()?.checked_sub(fraction.len().try_into().ok()?)?;
    let digits: i64 = format!("{whole}{fraction}").parse().ok()?;
    let value = digits.checked_mul(10i64.checked_pow(zeros)?)?;
    (value.unsigned_abs() <= 1 << 53).then(|| value.to_string())
}
