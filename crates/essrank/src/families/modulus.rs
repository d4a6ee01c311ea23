//! Which modulus a recipe means, and when it must say.

use essrank_field::BigRational;
use essrank_notation::{DeclaredModulus, Notation, Reader, Setting, Syntax};

use super::conditions::field_name;
use super::conway;
use crate::error::{Error, Result};
use crate::recipe::{Text, Values};

/// A key, its text, and the modulus in that.
type Given<W> = (String, Text, DeclaredModulus<W>);

/// The modulus that the key of that name gives, or else another key's text. With neither, it is `None`.
pub(super) fn modulus<F: Notation>(
    values: &mut Values,
    base: &Syntax<F>,
    degree: Option<usize>,
) -> Result<Option<Vec<F::Limb>>> {
    if base.generators().iter().any(|name| name == "t" || name.starts_with('x')) {
        let message =
            "codes use the names t and x1, x2, …; call the field's generator something else";
        return Err(values.field.blame("field", Error::bad_input(message)));
    }
    let (key, text, modulus) = match values.text("modulus").cloned() {
        Some(text) if text.value.trim().eq_ignore_ascii_case("conway") => {
            ("modulus".to_owned(), text, DeclaredModulus::Conway(None))
        }
        Some(text) => {
            let modulus = values.read_univariate("modulus", base)?;
            ("modulus".to_owned(), text, DeclaredModulus::Polynomial(modulus))
        }
        None => match declared_modulus(values, base, degree)? {
            Some(declared) => declared,
            None if degree.is_none() => {
                return Err(Error::bad_input("missing key `modulus`, or `m` for its degree"));
            }
            None => {
                values.reading.unstated_modulus = degree;
                return Ok(None);
            }
        },
    };
    match modulus {
        DeclaredModulus::Conway(declared) => {
            let coordinates = conway_modulus(values, degree.or(declared));
            Ok(base.field().with_rationals(&coordinates.map_err(|error| text.blame(&key, error))?))
        }
        DeclaredModulus::Polynomial(modulus) => {
            let found = base.field().count(&modulus) - 1;
            let Some(degree) = degree.filter(|&degree| degree != found) else {
                return Ok(Some(modulus));
            };
            let message =
                format!("the modulus has degree {found}, but this code needs degree {degree}");
            Err(text.blame(&key, Error::bad_input(message)))
        }
    }
}

/// The first modulus that a text declares.
fn declared_modulus<F: Notation>(
    values: &Values,
    base: &Syntax<F>,
    degree: Option<usize>,
) -> Result<Option<Given<F::Limb>>> {
    for (key, text) in values.texts() {
        let declared = Reader::declared_modulus(base, &text.value, degree);
        if let Some(modulus) = declared.map_err(|error| text.blame(key, error))? {
            return Ok(Some((key.to_owned(), text.clone(), modulus)));
        }
    }
    Ok(None)
}

/// Refuses elements of L that came from elsewhere, unless it is clear what t is a root of.
pub(crate) fn check_modulus_is_stated(values: &mut Values, key: &str) -> Result<()> {
    let Some(degree) = values.reading.unstated_modulus.take() else { return Ok(()) };
    let conway = conway_modulus(values, Some(degree)).ok();
    if conway.as_ref() == Some(&values.modulus) {
        return Ok(());
    }
    let default = values.text("modulus").map_or("", |text| &text.value);
    let usual = conway.map_or("", |_| "`conway` as in Sage, Magma, GAP and galois, or ");
    let message = format!(
        "these elements mean nothing without their modulus, which may be {usual}essrank's default `{default}`"
    );
    let error = Error::bad_input(message).advising("; give it as", Setting::Modulus);
    Err(values.blame(key, error.about(key)))
}

fn conway_modulus(values: &Values, degree: Option<usize>) -> Result<Vec<BigRational>> {
    let degree = degree.ok_or_else(|| {
        Error::bad_input("`conway` needs the degree m; a code file holds the polynomial itself")
    })?;
    let field = field_name(values)?;
    let base = field.modulus()?.unwrap_or_default();
    let base: Vec<u32> = base.iter().filter_map(|c| c.try_into().ok()).collect();
    conway::modulus(field.characteristic().try_into().ok(), &base, degree)
}
