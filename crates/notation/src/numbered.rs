//! Elements of a finite field by their numbers, as `galois` and most programs store them.

use essrank_field::{BigInt, BigRational, BigUint, Element};
use num_traits::Zero;

use crate::{Notation, NotationError, Setting};

/// Ends a message with `joint`, and how to say that integers are the numbers of elements.
pub(crate) fn with_advice(error: NotationError, joint: &str) -> NotationError {
    error.advising(
        &format!("{joint} if the integers number the elements, give"),
        Setting::IntegerElements,
    )
}

pub(crate) fn out_of_range(number: &str) -> String {
    format!("no element has the number {number}: they count from 0 to one below the field's order")
}

/// The element with this number, if there is one.
pub(crate) fn element<F: Notation>(field: &F, number: &BigRational) -> Option<Element<F::Limb>> {
    let number = number.is_integer().then(|| number.numer().to_biguint())??;
    let packed = field.read_bits(&|m| {
        let mut words = number.to_u64_digits();
        words.resize(m.div_ceil(64), 0);
        (number.bits() <= m as u64).then_some(words)
    });
    if let Some(words) = packed {
        return Some(words[..].into());
    }
    let digits = digits(number, &field.characteristic(), field.tower().iter().product())?;
    Some(field.with_rationals(&digits)?[..].into())
}

/// The digits of a number in base p, lowest first, if `len` of them hold it.
fn digits(mut rest: BigUint, p: &BigUint, len: usize) -> Option<Vec<BigRational>> {
    let mut digits = Vec::new();
    for _ in 0..len {
        digits.push(BigRational::from_integer(BigInt::from(&rest % p)));
        rest /= p;
    }
    rest.is_zero().then_some(digits)
}

/// The number of an element of a finite field.
pub(crate) fn number<F: Notation>(field: &F, a: &[F::Limb]) -> BigUint {
    if let Some((words, _)) = field.as_bits(a) {
        let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        return BigUint::from_bytes_le(&bytes);
    }
    let p = field.characteristic();
    let digits = field.rationals(a);
    digits.iter().rev().fold(BigUint::ZERO, |high, digit| high * &p + digit.numer().magnitude())
}
