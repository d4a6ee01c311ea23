//! Steps that every family takes.

use essrank_codes::{CodeError, Coefficients, Decoder, FormCode};
use essrank_field::{BigUint, Field, Limit, Measure, Rng};
use essrank_notation::{FieldName, Notation, Syntax};

use crate::engine::FormEngine;
use crate::error::{Error, Result};
use crate::fields::{WithField, with_field};
use crate::info::Profile;
use crate::recipe::{Blueprint, InFile, Key, KeyKind, Original, Recipe, Values};
use crate::{Seed, fresh_seed};

pub(super) const VARIABLES: Key = Key::number("n", "The number of variables");
pub(super) const DEGREE: Key = Key::number("d", "The degree");

pub(super) const SEED: Key = Key {
    in_file: InFile::Never,
    ..Key::optional("seed", KeyKind::Number, "Fixes the random code [default: a fresh one]")
};

/// The most bytes in a list of words that a family makes.
const MAX_LIST_BYTES: usize = 1 << 30;
/// A word of more coefficients than 2 to this power fits in no memory.
const MAX_LENGTH_BITS: u64 = 40;

/// A family's construction, over any base field.
pub(super) trait Construction {
    fn over<F: Notation>(self, base: Syntax<F>, values: &mut Values) -> Result<Blueprint>;
}

pub(crate) fn field_name(values: &Values) -> Result<FieldName> {
    values.field.value.parse().map_err(|error| values.field.blame("field", error))
}

/// Gives the field its canonical name, and builds the code over it.
pub(super) fn over_named_field<C: Construction>(
    values: &mut Values,
    construction: C,
) -> Result<Blueprint> {
    struct Work<'a, C>(&'a mut Values, C);

    impl<C: Construction> WithField for Work<'_, C> {
        // Nested, to tell an error in the field from one in the code.
        type Output = Result<Blueprint>;

        fn call<F: Notation>(self, base: Syntax<F>) -> Result<Self::Output> {
            Ok(self.1.over(base, self.0))
        }
    }

    let name = field_name(values)?;
    let given = values.field.clone();
    values.field.value = name.to_string();
    with_field(&name, Work(values, construction)).map_err(|error| given.blame("field", error))?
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

/// What draws a random code. No message or error has this index.
pub(super) fn seeded(values: &mut Values) -> impl Rng + use<> {
    let seed = values.optional_number("seed").map_or_else(fresh_seed, |seed| seed as u64);
    Seed::new(*values.seed.insert(seed), u64::MAX).rng(None)
}

/// Refuses to make an array of elements with these sides, if it is too large.
pub(super) fn check_size<F: Field>(field: &F, sides: &[usize]) -> Result<()> {
    let bytes = sides.iter().fold(field.element_bytes(), |bytes, &side| bytes.saturating_mul(side));
    if bytes <= MAX_LIST_BYTES {
        return Ok(());
    }
    let limit = Limit::on(Measure::Bytes).needing(bytes).allowing(MAX_LIST_BYTES);
    Err(Error::past(limit, "the code is too large: its matrices would take over 1 GiB"))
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

/// The dual of any code of forms, by its generators.
fn linear_dual(original: &Original<'_>) -> Result<Recipe> {
    let values = &original.recipe.values;
    let generators = (original.engine)()?.dual_generators()?;
    Ok(Recipe::linear(&values.field.value, values.number("n"), values.degree(), &[])
        .vectors("generators", &generators))
}

/// The blueprint of the code of forms that `code` gives, once that is needed.
pub(super) fn of_forms<F: Notation, C: FormCode<F> + 'static>(
    base: Syntax<F>,
    values: &Values,
    profile: Profile,
    code: impl Fn() -> std::result::Result<C, CodeError> + Send + Sync + 'static,
) -> Blueprint {
    let field = values.field.value.clone();
    let has_decoder = profile.decoder != Some(Decoder::Nearest.name());
    let engine = move || {
        Ok(FormEngine::shared(&field, base.clone(), Coefficients::new(code()?), has_decoder))
    };
    Blueprint::new(profile, engine, linear_dual)
}
