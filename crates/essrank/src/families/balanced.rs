//! The balanced codes.

use essrank_codes::ZeroSet;

use super::conditions::blame_number;
use super::construction::over_named_field;
use super::extension::{BASIS, MODULUS, SIGMA};
use super::forms::{DEGREE, VARIABLES};
use super::zeros::OnZeros;
use crate::error::Result;
use crate::info::{Facts, Over, bounds, integer};
use crate::recipe::{Blueprint, Family, Key, Recipe, Values};

pub(super) static FAMILY: Family = Family {
    name: "balanced",
    summary: "A balanced code: larger than an essential-rank code of the same distance",
    example: "--field 'GF(7)' -n 13 -d 3 --distance 12",
    keys: &[
        MODULUS,
        SIGMA,
        VARIABLES,
        DEGREE,
        Key::number("distance", "The designed distance"),
        BASIS,
    ],
    build,
};

impl Recipe {
    /// The balanced code of forms of degree d in n variables.
    pub fn balanced(field: &str, n: usize, d: usize, distance: usize) -> Self {
        Self::of(&FAMILY, field).number("n", n).number("d", d).number("distance", distance)
    }
}

fn build(values: &mut Values) -> Result<Blueprint> {
    let [n, d, distance] = ["n", "d", "distance"].map(|key| values.number(key));
    let zeros = ZeroSet::balanced(n, d, distance).map_err(|error| blame_number(values, error))?;
    over_named_field(values, OnZeros { zeros, facts })
}

fn facts(zeros: &ZeroSet, _: usize, over: Over) -> Facts {
    bounds(zeros.n(), zeros.d(), zeros.designed_distance(), over)
}

/// The numbers of [`Code::info`](crate::Code::info) for a balanced code over any finite field of
/// characteristic above d. It fails if there is no such code.
pub fn balanced_facts(n: usize, d: usize, distance: usize) -> Result<Facts> {
    let profile =
        OnZeros { zeros: ZeroSet::balanced(n, d, distance)?, facts }.profile(Over::Finite);
    let numbers = vec![integer("n", n), integer("d", d), integer("distance", distance)];
    Ok([numbers, profile.facts()].concat())
}
