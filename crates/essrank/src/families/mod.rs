//! The families of codes: one module each, and one line in [`FAMILIES`].

mod additive;
mod alternating;
mod balanced;
mod blocks;
mod conditions;
mod construction;
mod conway;
mod essential;
mod extended;
mod extension;
mod forms;
mod gabidulin;
mod generators;
mod hermitian;
mod interleaved;
mod linear;
mod linearized;
mod linearized_rs;
mod lrpc;
mod matrix;
mod modulus;
mod random;
mod seed;
mod spectral;
mod symmetric;
mod trace;
mod twisted;
mod vector;
mod zeros;

pub use balanced::balanced_facts;
pub(crate) use conditions::field_name;
pub use essential::parameter_facts;
pub(crate) use extension::extension;
pub(crate) use linearized::{Evaluation, Terms, names_in_subfields};
pub(crate) use modulus::check_modulus_is_stated;

use crate::Family;
use crate::error::{Error, Result};

static FAMILIES: &[&Family] = &[
    &essential::FAMILY,
    &gabidulin::FAMILY,
    &symmetric::FAMILY,
    &linear::FAMILY,
    &balanced::FAMILY,
    &trace::FAMILY,
    &spectral::FAMILY,
    &vector::FAMILY,
    &matrix::FAMILY,
    &twisted::FAMILY,
    &interleaved::FAMILY,
    &extended::FAMILY,
    &lrpc::FAMILY,
    &alternating::FAMILY,
    &hermitian::FAMILY,
    &additive::FAMILY,
    &linearized::FAMILY,
    &linearized_rs::FAMILY,
    &random::FAMILY,
];

impl Family {
    /// Every family.
    pub fn all() -> &'static [&'static Self] {
        FAMILIES
    }

    /// The family with this name. It fails if there is none.
    pub fn named(name: &str) -> Result<&'static Self> {
        FAMILIES.iter().copied().find(|family| family.name == name).ok_or_else(|| {
            let names: Vec<_> = FAMILIES.iter().map(|family| family.name).collect();
            Error::bad_input(format!(
                "unknown family `{name}`; the families are {}",
                names.join(", ")
            ))
        })
    }
}
