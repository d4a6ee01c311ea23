//! The code of any zero set, from a position of each orbit.

use essrank_codes::{CodeError, ZeroSet};

use super::conditions::blame_number;
use super::construction::over_named_field;
use super::extension::{BASIS, MODULUS, SIGMA};
use super::forms::{DEGREE, VARIABLES};
use super::zeros::OnZeros;
use crate::error::{Error, Result};
use crate::info::{Facts, Over, bounds, integer};
use crate::recipe::{Blueprint, Family, Key, KeyKind, Recipe, Values};

pub(super) static FAMILY: Family = Family {
    name: "spectral",
    summary: "The forms whose spectrum vanishes on any given orbits",
    example: "--field 'GF(7)' -n 5 -d 3 --zeros '[[0,0,0],[0,0,1]]'",
    keys: &[
        MODULUS,
        SIGMA,
        VARIABLES,
        DEGREE,
        Key::required("zeros", KeyKind::Positions, "A position of each orbit: d numbers below n"),
        BASIS,
    ],
    build,
};

impl Recipe {
    /// The forms of degree d in n variables whose spectrum vanishes on the orbits of some positions.
    pub fn spectral(field: &str, n: usize, d: usize, zeros: &[Vec<usize>]) -> Self {
        Self::of(&FAMILY, field).number("n", n).number("d", d).positions("zeros", zeros)
    }
}

fn build(values: &mut Values) -> Result<Blueprint> {
    let [n, d] = ["n", "d"].map(|key| values.number(key));
    let given = values.positions("zeros");
    let blame = |error: CodeError| match error {
        CodeError::PositionLength { index, .. } | CodeError::PositionOutOfRange { index, .. } => {
            Error::from(error).about("zeros").at(given.spans.get(index).cloned())
        }
        _ => blame_number(values, error),
    };
    let zeros = ZeroSet::of_orbits(n, d, &given.list).map_err(blame)?;
    over_named_field(values, OnZeros { zeros, facts })
}

/// These zeros were designed for no distance, so the bounds are for the one that is proved.
fn facts(zeros: &ZeroSet, distance: usize, over: Over) -> Facts {
    let orbits = zeros.orbits().ok().map(|orbits| integer("orbits", orbits.len()));
    orbits.into_iter().chain(bounds(zeros.n(), zeros.d(), distance, over)).collect()
}
