//! The field L and its elements, from the keys `modulus`, `sigma` and the lists.

use essrank_field::{BinaryField, CyclicExtension, Extension, FieldError, Fp32, univariate};
use essrank_linalg::rank_over_base;
use essrank_notation::{Format, Notation, Syntax};

use super::conditions::{field_name, require};
use super::modulus::modulus;
use crate::error::{Error, Result};
use crate::recipe::{InFile, Key, KeyKind, Text, Value, Values};

pub(super) const MODULUS: Key = Key {
    in_file: InFile::Always,
    ..Key::optional(
        "modulus",
        KeyKind::Polynomial,
        "The modulus of the extension: a polynomial in t, or `conway` as in Sage [default: the one that a key declares, or else a sparse one]",
    )
};
pub(super) const SIGMA: Key = Key::optional(
    "sigma",
    KeyKind::Polynomial,
    "The image of t under sigma [default: t^q; needed with a modulus in characteristic 0]",
);
/// A file's modulus gives this.
pub(super) const EXTENSION_DEGREE: Key =
    Key { in_file: InFile::Never, ..Key::number("m", "The degree of the extension") };
pub(super) const POINTS: Key =
    Key::optional("points", KeyKind::Elements, "The evaluation points [default: 1, t, t^2, …]");
pub(super) const BASIS: Key =
    Key::optional("basis", KeyKind::Elements, "A basis of the extension [default: 1, t, t^2, …]");

/// The field L, of the given degree if there is one.
pub(crate) fn extension<F: Notation>(
    values: &mut Values,
    base: &Syntax<F>,
    degree: Option<usize>,
) -> Result<Syntax<Extension<F>>> {
    let field = base.field().clone();
    let modulus = modulus(values, base, degree)?;
    if values.get("sigma").is_some() && field.order().is_none() {
        let modulus = modulus.ok_or_else(|| {
            Error::bad_input("in characteristic 0, sigma needs the modulus that it refers to")
        })?;
        // There is no field to read σ(t) in until σ is known.
        let image = values.read_univariate("sigma", base)?;
        let mut image = univariate::remainder(&field, image, &modulus);
        image.resize(modulus.len() - field.width(), F::Limb::default());
        let extension = Extension::new_with_sigma(field, &modulus, &image);
        let extension = extension.map_err(|error| blame_field(values, error))?;
        return record(values, base, extension);
    }
    let extension = match modulus {
        // In characteristic 0 only the default modulus comes with its σ.
        Some(modulus) if field.order().is_none() => {
            let default = Extension::of_degree(field.clone(), field.count(&modulus) - 1).ok();
            let default = default.filter(|default| default.modulus() == modulus);
            default.map_or_else(|| Extension::new(field, &modulus), Ok)
        }
        Some(modulus) => Extension::new(field, &modulus),
        None => Extension::of_degree(field, degree.unwrap_or(0)),
    };
    finish(values, base, extension)
}

/// GF(2), and the field L of degree `m` on packed bits.
pub(super) fn binary_extension(values: &mut Values) -> Result<(Syntax<Fp32>, Syntax<BinaryField>)> {
    values.field.value = field_name(values)?.to_string();
    let base = Syntax::new(Fp32::new(2)?, "")?;
    let degree = values.optional_number("m");
    let field = match modulus(values, &base, degree)? {
        Some(modulus) => BinaryField::new(&modulus),
        None => BinaryField::of_degree(degree.unwrap_or(0)),
    };
    let large = finish(values, &base, field)?;
    Ok((base, large))
}

/// Gives a field the recipe's σ, and pins both in the recipe.
fn finish<L: CyclicExtension<Base: Notation> + Notation>(
    values: &mut Values,
    base: &Syntax<L::Base>,
    field: std::result::Result<L, FieldError>,
) -> Result<Syntax<L>> {
    let mut field = field.map_err(|error| blame_field(values, error))?;
    if values.get("sigma").is_some() {
        let image = values.read_element("sigma", &syntax(base, field.clone())?)?;
        field = field.with_sigma(&image).map_err(|error| blame_field(values, error))?;
    }
    record(values, base, field)
}

fn syntax<L: CyclicExtension<Base: Notation> + Notation>(
    base: &Syntax<L::Base>,
    field: L,
) -> Result<Syntax<L>> {
    Ok(Syntax::new(field, &[base.generators(), &["t".to_owned()]].concat().join(","))?)
}

fn record<L: CyclicExtension<Base: Notation> + Notation>(
    values: &mut Values,
    base: &Syntax<L::Base>,
    field: L,
) -> Result<Syntax<L>> {
    let large = syntax(base, field.clone())?;
    values.set("modulus", Value::Text(Text::new(base.print_univariate(field.modulus(), "t"))));
    values.modulus = base.field().rationals(field.modulus());
    if values.get("sigma").is_some() || field.order().is_none() {
        let image = field.conjugate(1, &field.generator());
        values.set("sigma", Value::Text(Text::new(large.print_element(&image, Format::Text))));
    }
    Ok(large)
}

fn blame_field(values: &Values, error: FieldError) -> Error {
    let is_about_sigma =
        matches!(error, FieldError::SigmaNotAutomorphism | FieldError::SigmaNotGenerator { .. });
    values.blame(if is_about_sigma { "sigma" } else { "modulus" }, error)
}

/// The lists under a key, each of `len` elements that are independent over the base field.
pub(super) fn independent_lists<L: CyclicExtension + Notation>(
    values: &mut Values,
    key: &str,
    large: &Syntax<L>,
    len: usize,
) -> Result<Vec<Vec<L::Limb>>> {
    let lists = values.read_element_lists(key, large, len)?;
    let refuse = |message: &str| Err(values.blame(key, Error::bad_input(message).about(key)));
    for list in &lists {
        let found = large.field().count(list);
        if found != len {
            return refuse(&format!("expected {len} elements, found {found}"));
        }
        if rank_over_base(large.field(), list)? < len {
            return refuse("the elements are linearly dependent over the base field");
        }
    }
    Ok(lists)
}

/// The key `points`, if it is there. They may be dependent, and any number unless that is given.
pub(super) fn given_points<L: CyclicExtension + Notation>(
    values: &mut Values,
    large: &Syntax<L>,
    len: Option<usize>,
) -> Result<Option<Vec<L::Limb>>> {
    let points =
        values.read_element_lists("points", large, len.unwrap_or(large.field().degree()))?.pop();
    if let Some((found, len)) = points.as_ref().map(|points| large.field().count(points)).zip(len) {
        require(values, "points", found == len, || {
            format!("points: expected {len} elements, found {found}")
        })?;
    }
    Ok(points)
}
