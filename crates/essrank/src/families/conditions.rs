//! Conditions on a recipe's keys, with errors that point at them.

use essrank_codes::CodeError;
use essrank_field::{BigUint, Field, Limit, Measure};
use essrank_model::check_memory;
use essrank_notation::FieldName;

use crate::error::{Error, Result};
use crate::recipe::Values;

/// A word of more coefficients than 2 to this power fits in no memory.
const MAX_LENGTH_BITS: u64 = 40;

pub(crate) fn field_name(values: &Values) -> Result<FieldName> {
    values.field.value.parse().map_err(|error| values.field.blame("field", error))
}

/// Fails with a condition on a key, unless it holds.
pub(super) fn require(
    values: &Values,
    key: &str,
    holds: bool,
    condition: impl FnOnce() -> String,
) -> Result<()> {
    if holds { Ok(()) } else { Err(values.blame(key, Error::bad_input(condition()))) }
}

/// Refuses to make an array of elements with these sides, if it is too large.
pub(super) fn check_size<F: Field>(field: &F, sides: &[usize]) -> Result<()> {
    Ok(check_memory("the code", field, sides)?)
}

/// The number of entries in a word with these sides. It fails if that cannot be counted.
pub(super) fn length(values: &Values, sides: &[usize]) -> Result<usize> {
    let length: BigUint = sides.iter().map(|&side| BigUint::from(side)).product();
    usize::try_from(&length).map_err(|_| {
        let limit = Limit::on(Measure::Count).needing(length.clone()).allowing(usize::MAX);
        let message =
            format!("the code is too large for any memory: a word would have {length} entries");
        values.blame("n", Error::past(limit, message))
    })
}

/// Makes an error point at the number that it is about.
pub(super) fn blame_number(values: &Values, error: CodeError) -> Error {
    let key = if let CodeError::OutOfRange { name, .. } = error { name } else { "n" };
    values.blame(key, error)
}

/// Refuses to search for the modulus of a code that nothing could use.
pub(super) fn check_length(values: &Values, length: &BigUint) -> Result<()> {
    if values.get("modulus").is_some() || length.bits() <= MAX_LENGTH_BITS {
        return Ok(());
    }
    let limit =
        Limit::on(Measure::Count).needing(length.clone()).allowing((1u64 << MAX_LENGTH_BITS) - 1);
    Err(Error::past(
        limit,
        format!("the code is too large for any memory: a word would have {length} coefficients"),
    ))
}
