//! The Gabidulin codes.

use std::sync::Arc;

use essrank_field::{BinaryField, CyclicExtension, Extension, Field, Fp32, MAX_DEGREE};
use essrank_gabidulin::{GabidulinCode, GabidulinError};
use essrank_linalg::FlatTower;
use essrank_notation::{FieldName, Notation, Syntax};

use super::extension::{
    MODULUS, SIGMA, element_texts, extension, finish, independent_lists, modulus,
};
use super::steps::{Construction, field_name, over_named_field};
use crate::engine::{GabidulinEngine, Working};
use crate::error::{Error, Result};
use crate::family::{Blueprint, Family, InFile, Key, KeyKind};
use crate::fields::dynamic_syntax;
use crate::info::{Profile, integer};
use crate::recipe::{Recipe, Values};

/// Up to this degree over the prime field, the change of basis takes milliseconds to find.
const ALWAYS_FLAT: usize = 512;

pub(super) static FAMILY: Family = Family {
    name: "gabidulin",
    summary: "A Gabidulin code",
    example: "--field 'GF(2)' -m 32 -n 32 -k 16",
    keys: &[
        MODULUS,
        SIGMA,
        Key { in_file: InFile::Never, ..Key::number("m", "The degree of the extension") },
        Key::number("n", "The length"),
        Key::number("k", "The dimension"),
        Key::optional("points", KeyKind::Elements, "The evaluation points [default: 1, t, t^2, …]"),
    ],
    build,
};

impl Recipe {
    /// The Gabidulin code of length n and dimension k over the extension of degree m.
    pub fn gabidulin(field: &str, m: usize, n: usize, k: usize) -> Self {
        Self::of(&FAMILY, field).number("m", m).number("n", n).number("k", k)
    }
}

fn build(values: &mut Values) -> Result<Blueprint> {
    let name = field_name(values)?;
    check_numbers(values, values.optional_number("m"))?;
    match &name {
        FieldName::Prime(p) if *p == 2u8.into() => on_bits(&name, values),
        FieldName::PrimePower { p, .. } if p.bits() <= 32 => over_tower(&name, values),
        _ => over_named_field(values, Gabidulin),
    }
}

/// Over GF(2), L is on packed bits.
fn on_bits(name: &FieldName, values: &mut Values) -> Result<Blueprint> {
    values.field.value = name.to_string();
    let base = Syntax::new(Fp32::new(2)?, "")?;
    let degree = values.optional_number("m");
    let field = match modulus(values, &base, degree)? {
        Some(modulus) => BinaryField::new(&modulus),
        None => BinaryField::of_degree(degree.unwrap_or(0)),
    };
    let large = finish(values, &base, field)?;
    over_extension(base, large, values, itself::<BinaryField>)
}

/// Over GF(pᵏ), the code computes in one extension of GF(p), if it repays the change of basis.
fn over_tower(name: &FieldName, values: &mut Values) -> Result<Blueprint> {
    let base = dynamic_syntax(name).map_err(|error| values.field.blame("field", error))?;
    values.field.value = name.to_string();
    let large = extension(values, &base, values.optional_number("m"))?;
    let degree_over_prime = large.field().width();
    let longest = values.number("n").pow(2).clamp(ALWAYS_FLAT, MAX_DEGREE);
    if degree_over_prime > longest {
        over_extension(base, large, values, itself::<Extension<_>>)
    } else if base.field().characteristic() == 2u8.into() {
        over_extension(base, large, values, |tower| Ok(FlatTower::binary(tower)?))
    } else {
        over_extension(base, large, values, |tower| Ok(FlatTower::new(tower)?))
    }
}

fn itself<L: Clone>(field: &L) -> Result<L> {
    Ok(field.clone())
}

fn check_numbers(values: &Values, degree: Option<usize>) -> Result<()> {
    let [n, k] = ["n", "k"].map(|key| values.number(key));
    match degree {
        Some(m) if n > m => Err(values.blame("n", GabidulinError::LengthOutOfRange { n, m })),
        _ if k > n => Err(values.blame("k", GabidulinError::DimensionAboveLength { k, n })),
        _ if k == 0 => {
            Err(values.blame("k", Error::bad_input("the dimension k must be at least 1")))
        }
        _ => Ok(()),
    }
}

struct Gabidulin;

impl Construction for Gabidulin {
    fn over<F: Notation>(self, base: Syntax<F>, values: &mut Values) -> Result<Blueprint> {
        let large = extension(values, &base, values.optional_number("m"))?;
        over_extension(base, large, values, itself::<Extension<F>>)
    }
}

fn over_extension<L: Working>(
    base: Syntax<L::Base>,
    large: Syntax<L::Kept>,
    values: &mut Values,
    working_field: fn(&L::Kept) -> Result<L>,
) -> Result<Blueprint> {
    let m = large.field().degree();
    let [n, k] = ["n", "k"].map(|key| values.number(key));
    check_numbers(values, Some(m))?;
    let points = independent_lists(values, "points", &large, n)?.pop();
    let name = format!(
        "{}[t]/({})",
        values.field.value,
        base.print_univariate(large.field().modulus(), "t")
    );
    let kept = large.field().clone();
    let code = Arc::new(move || -> Result<_> {
        let field = working_field(&kept)?;
        Ok(match &points {
            Some(points) => GabidulinCode::with_points(&field, &field.inward(points), k)?,
            None => GabidulinCode::new(&field, n, k)?,
        })
    });
    let engine = {
        let (code, large) = (code.clone(), large.clone());
        move || Ok(GabidulinEngine::shared(&name, base.clone(), large.clone(), code()?))
    };
    let dual = move |original: &crate::Code| {
        let code = code()?;
        let points = code.field().outward(code.parity_points().to_vec());
        let recipe = Recipe::gabidulin("", m, n, n - k).in_field_of(original);
        Ok(recipe.list("points", &element_texts(&large, &points)))
    };
    let profile = Profile::half_distance(n, k, n - k + 1, vec![integer("m", m)]);
    Ok(Blueprint { profile, engine: Box::new(engine), dual: Box::new(dual) })
}
