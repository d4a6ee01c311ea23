//! The ways that people and systems name a field.

use super::arguments::finite_field;
use super::{FieldName, NamedField};
use crate::error::{Result, excerpt};
use crate::text::patterns::{Pattern, pattern};
use crate::{ErrorKind, NotationError};
use essrank_field::{Constant, NumberField};
use essrank_field::{Limit, Measure};
use std::str::FromStr;

/// The order stands in one of the groups: the first two for a ring ℤ/n, the others for GF(q).
static ORDER: Pattern = Pattern::new(|| {
    let ring = r"(?:ZZ|Z|ℤ)\s*/\s*(.+?)(?:ZZ|Z|ℤ)?|(?:Zmod|Integers|IntegerModRing)\((.+)\)";
    let names = r"GF|FF|F|𝔽|\\mathbb\{F\}|Finite_?Field|GaloisField";
    let field = format!(r"(?:{names})\s*(?:\((.+)\)|_?\{{(.+)\}}|_?(\d.*))|(\d.*)");
    pattern(&format!("(?i)^(?:{ring}|{field})$"))
});

static NUMBER_FIELD: Pattern = Pattern::new(|| {
    pattern(r"^(?:(?:QQ?|ℚ)\s*[(\[](.+)[)\]]|(Quadratic|Cyclotomic)Field\(\s*(-?\d+)\s*\))$")
});

static LONG_NUMBER: Pattern = Pattern::new(|| pattern(r"\d{19}"));

fn number_field_generator(name: &str) -> Option<Constant> {
    let groups = NUMBER_FIELD.captures(name)?;
    if let Some(inside) = groups.get(1).map(|inside| inside.as_str().trim()) {
        return crate::number_field::constant(inside).filter(|&(_, len)| len == inside.len())?.0;
    }
    match &groups[2] {
        "Quadratic" => groups[3].parse().ok().map(Constant::SquareRoot),
        _ => groups[3].parse().ok().map(Constant::RootOfUnity),
    }
}

impl FromStr for FieldName {
    type Err = NotationError;

    fn from_str(text: &str) -> Result<Self> {
        Ok(NamedField::read(text)?.field)
    }
}

impl NamedField {
    pub fn read(text: &str) -> Result<Self> {
        let name = text.trim();
        let offset = text.len() - text.trim_start().len();
        let unnamed = |field| Ok(Self { field, generator: None, has_modulus: false });
        match name.to_lowercase().replace('_', "-").as_str() {
            "qq" | "q" | "ℚ" | "\\mathbb{q}" | "rationals" | "rationals()" | "rationalfield()" => {
                return unnamed(FieldName::Rationals);
            }
            "bls12-381" => return unnamed(FieldName::Bls12_381),
            "bn254" => return unnamed(FieldName::Bn254),
            _ => {}
        }
        if let Some(generator) = number_field_generator(name) {
            NumberField::new(generator)
                .map_err(|error| NotationError::of_field(error, 0..text.len()))?;
            return unnamed(FieldName::Number(generator));
        }
        if NUMBER_FIELD.is_match(name) && LONG_NUMBER.is_match(name) {
            let message =
                format!("the number in `{}` is too large: the limit is 2^63 - 1", excerpt(name));
            let limit = Limit::on(Measure::Bits).allowing(63u8);
            return Err(NotationError::past(limit, 0..text.len(), message));
        }
        let group =
            ORDER.captures(name).and_then(|groups| (1..=6).find_map(|i| Some((i, groups.get(i)?))));
        let Some((index, inside)) = group else {
            let message = format!(
                "unknown field `{}`; write QQ, GF(7), GF(25), GF(5^2, a^2+a+2), bls12-381, bn254, QQ(i), QQ(sqrt(5)) or QQ(zeta(8))",
                excerpt(name)
            );
            return Err(ErrorKind::Syntax.at(0..text.len(), message));
        };
        let named = finite_field(inside.as_str())
            .map_err(|error| error.shifted(offset + inside.start()))?;
        if index <= 2 && matches!(named.field, FieldName::PrimePower { .. }) {
            let message =
                format!("{} is not a field, since its modulus is not prime", excerpt(name));
            return Err(ErrorKind::Value.at(0..text.len(), message));
        }
        Ok(named)
    }
}
