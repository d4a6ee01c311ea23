//! The trace codes, whose words have high strength.

use essrank_codes::{ZeroRule, ZeroSet};

use super::conditions::blame_number;
use super::construction::over_named_field;
use super::extension::{BASIS, MODULUS, SIGMA};
use super::forms::{DEGREE, VARIABLES};
use super::zeros::OnZeros;
use crate::error::Result;
use crate::info::{Fact, Facts, Over, bounds, integer};
use crate::recipe::{Blueprint, Family, Key, Recipe, Values};

pub(super) static FAMILY: Family = Family {
    name: "trace",
    summary: "A trace code: forms of high strength, all smooth at width 0",
    example: "--field 'GF(7)' -n 12 -d 3 --width 1",
    keys: &[
        MODULUS,
        SIGMA,
        VARIABLES,
        DEGREE,
        Key::number("width", "The largest width of a free position, below n/2"),
        BASIS,
    ],
    build,
};

impl Recipe {
    /// The trace code of forms of degree d in n variables.
    pub fn trace(field: &str, n: usize, d: usize, width: usize) -> Self {
        Self::of(&FAMILY, field).number("n", n).number("d", d).number("width", width)
    }
}

fn build(values: &mut Values) -> Result<Blueprint> {
    let [n, d, width] = ["n", "d", "width"].map(|key| values.number(key));
    let zeros = ZeroSet::trace(n, d, width).map_err(|error| blame_number(values, error))?;
    over_named_field(values, OnZeros { zeros, facts })
}

fn facts(zeros: &ZeroSet, _: usize, over: Over) -> Facts {
    let mut facts = Vec::new();
    if let Some((strength, slice_rank)) =
        zeros.least_strength_and_slice_rank().filter(|_| over != Over::Infinite)
    {
        facts.push(integer("strength_at_least", strength));
        facts.push(integer("slice_rank_at_least", slice_rank));
    }
    facts.push(("smooth", Fact::Flag(zeros.rule() == ZeroRule::Trace(0))));
    facts.extend(bounds(zeros.n(), zeros.d(), zeros.designed_distance(), over));
    facts
}
