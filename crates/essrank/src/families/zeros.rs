//! What the families that are given by a zero set share.

use std::sync::Arc;

use essrank_codes::{SpectralCode, SpectralDecoder, ZeroRule, ZeroSet};
use essrank_field::CyclicExtension;
use essrank_linalg::dual_basis;
use essrank_notation::{Notation, Syntax};

use super::conditions::check_length;
use super::construction::Construction;
use super::extension::{extension, independent_lists};
use crate::erased::{ALGORITHM1, Typed, for_forms};
use crate::error::Result;
use crate::info::{Facts, Findings, Over, Profile, Radii};
use crate::recipe::{Blueprint, Original, Recipe, Values};

/// The code of some zeros.
pub(super) struct OnZeros {
    pub zeros: ZeroSet,
    /// The family's own facts, given the proved distance and the kind of field.
    pub facts: fn(&ZeroSet, usize, Over) -> Facts,
}

impl OnZeros {
    pub fn profile(&self, over: Over) -> Profile {
        let zeros = self.zeros.clone();
        let facts = self.facts;
        let is_small = zeros.small_characteristic().is_some();
        let fallback = match zeros.rule() {
            ZeroRule::Essential(_) if is_small => {
                "rho (there is no certificate in this characteristic)"
            }
            _ if is_small => "the construction (there is no certificate in this characteristic)",
            ZeroRule::Essential(_) => "rho (the certificate is out of reach)",
            _ => "the construction (the certificate is out of reach)",
        };
        Profile {
            length: zeros.length(),
            dimension: zeros.dimension(),
            radii: Radii {
                published: zeros.published_radius(),
                guaranteed: zeros.guaranteed_radius(),
                typical: zeros.typical_radius(),
            },
            decoders: if zeros.check_algorithm1().is_ok() {
                &["span", ALGORITHM1]
            } else {
                &["span"]
            },
            failure_rates: Vec::new(),
            zeros: Some(zeros.clone()),
            findings: Box::new(move || {
                let certified = zeros.certified_distance();
                let distance = certified.unwrap_or_else(|| zeros.designed_distance());
                let proof = Some(if certified.is_some() { "certificate" } else { fallback });
                Findings { distance, proof, extra: facts(&zeros, distance, over) }
            }),
        }
    }
}

impl Construction for OnZeros {
    fn over<F: Notation>(mut self, base: Syntax<F>, values: &mut Values) -> Result<Blueprint> {
        let n = self.zeros.n();
        self.zeros = self.zeros.over(base.field()).map_err(|error| values.blame("d", error))?;
        check_length(values, &self.zeros.length())?;
        let large = extension(values, &base, Some(n))?;
        let basis = independent_lists(values, "basis", &large, n)?.pop();
        let profile = self.profile(Over::of(base.field(), self.zeros.d()));
        let (name, field) = (values.field.value.clone(), large.field().clone());
        let (zeros, given) = (self.zeros.clone(), basis.clone());
        let build = move || {
            let code = Arc::new(match &given {
                Some(basis) => SpectralCode::with_basis(&field, zeros.clone(), basis)?,
                None => SpectralCode::new(&field, zeros.clone())?,
            });
            let typed = Typed::of_forms(&name, &base, code.space(), code.clone())?;
            typed.erased(Some(for_forms(&base, n, move |name, options| {
                Ok(Arc::new(match name {
                    ALGORITHM1 => SpectralDecoder::algorithm1(code.clone(), options)?,
                    _ => SpectralDecoder::span(code.clone(), options)?,
                }))
            })))
        };
        let dual = move |original: &Original<'_>| {
            let recipe = recipe_of(&self.zeros.complement()?)?.in_field_of(original.recipe);
            let powers = large.field().power_basis();
            let basis = dual_basis(large.field(), basis.as_deref().unwrap_or(&powers))?;
            let is_default = basis == powers;
            Ok(if is_default { recipe } else { recipe.computed("basis", basis) })
        };
        Ok(Blueprint::new(profile, build, dual))
    }
}

/// The recipe with these zeros, in the family that says them most briefly. It has no field yet.
fn recipe_of(zeros: &ZeroSet) -> Result<Recipe> {
    let (n, d) = (zeros.n(), zeros.d());
    Ok(match zeros.rule() {
        ZeroRule::Essential(parameters) => Recipe::essential("", n, d, parameters.rho()),
        ZeroRule::Trace(width) => Recipe::trace("", n, d, width),
        _ => Recipe::spectral("", n, d, &zeros.orbits()?),
    })
}
