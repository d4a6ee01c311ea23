//! The essential-rank codes C(n, d, ρ), on one basis or on d of them.

use std::sync::Arc;

use essrank_codes::{MixedCode, MixedDecoder, Parameters, ZeroRule, ZeroSet};
use essrank_model::Code;
use essrank_notation::{Notation, Syntax};

use super::conditions::{blame_number, check_length};
use super::construction::{Construction, over_named_field};
use super::extension::{BASIS, MODULUS, SIGMA, extension, independent_lists};
use super::forms::{DEGREE, VARIABLES, linear_dual};
use super::zeros::OnZeros;
use crate::erased::{ALGORITHM1, Typed, for_forms};
use crate::error::{Error, Result};
use crate::info::{Facts, Over, Profile, bounds, integer};
use crate::recipe::{Blueprint, Family, Key, KeyKind, Recipe, Values};

pub(super) static FAMILY: Family = Family {
    name: "essential",
    summary: "An essential-rank code C(n, d, rho)",
    example: "--field 'GF(7)' -n 12 -d 3 --rho 6",
    keys: &[
        MODULUS,
        SIGMA,
        VARIABLES,
        DEGREE,
        Key::number("rho", "The designed distance"),
        BASIS,
        Key::optional("bases", KeyKind::ElementLists, "One of the d bases of a mixed-basis code"),
    ],
    build,
};

impl Recipe {
    /// The essential-rank code C(n, d, ρ).
    pub fn essential(field: &str, n: usize, d: usize, rho: usize) -> Self {
        Self::of(&FAMILY, field).number("n", n).number("d", d).number("rho", rho)
    }
}

fn build(values: &mut Values) -> Result<Blueprint> {
    let [n, d, rho] = ["n", "d", "rho"].map(|key| values.number(key));
    let parameters = Parameters::new(n, d, rho).map_err(|error| blame_number(values, error))?;
    match values.get("bases") {
        Some(_) => over_named_field(values, Mixed(parameters)),
        None => over_named_field(values, OnZeros { zeros: parameters.into(), facts }),
    }
}

/// Only the code itself knows its dimension on mixed bases, so it is built at once.
struct Mixed(Parameters);

impl Construction for Mixed {
    fn over<F: Notation>(self, base: Syntax<F>, values: &mut Values) -> Result<Blueprint> {
        let (n, d, rho) = (self.0.n(), self.0.d(), self.0.rho());
        check_length(values, &self.0.length())?;
        if values.get("basis").is_some() {
            return Err(
                values.blame("bases", Error::bad_input("give `basis` or `bases`, not both"))
            );
        }
        let large = extension(values, &base, Some(n))?;
        let bases = independent_lists(values, "bases", &large, n)?;
        if bases.len() != d {
            let message = format!(
                "bases: expected one basis for each of the d factors, found {}",
                bases.len()
            );
            return Err(values.blame("bases", Error::bad_input(message)));
        }
        let code = MixedCode::new(large.field(), rho, &bases)
            .map_err(|error| blame_number(values, error))?;
        let extra = bounds(n, d, rho, Over::of(base.field(), d));
        let profile = Profile::half_distance(code.space().length(), code.dimension(), rho, extra);
        let (name, code) = (values.field.value.clone(), Arc::new(code));
        let build = move || {
            let (typed, code) =
                (Typed::of_forms(&name, &base, code.space(), code.clone())?, code.clone());
            typed.erased(Some(for_forms(&base, n, move |_, options| {
                Ok(Arc::new(MixedDecoder::new(code.clone(), options)?))
            })))
        };
        Ok(Blueprint::new(profile.decoded_by(&[ALGORITHM1]), build, linear_dual))
    }
}

fn facts(zeros: &ZeroSet, _: usize, over: Over) -> Facts {
    let mut facts = Vec::new();
    if let ZeroRule::Essential(parameters) = zeros.rule() {
        facts.push(integer("orbits", parameters.orbits()));
        facts.push(integer("dimension_lower_bound", parameters.dimension_lower_bound()));
    }
    facts.extend(bounds(zeros.n(), zeros.d(), zeros.designed_distance(), over));
    facts
}

/// The numbers of [`Code::info`](crate::Code::info) for C(n, d, ρ) over any finite field of
/// characteristic above d. It fails if there is no such code.
pub fn parameter_facts(n: usize, d: usize, rho: usize) -> Result<Facts> {
    let profile =
        OnZeros { zeros: Parameters::new(n, d, rho)?.into(), facts }.profile(Over::Finite);
    Ok([vec![integer("n", n), integer("d", d), integer("rho", rho)], profile.facts()].concat())
}
