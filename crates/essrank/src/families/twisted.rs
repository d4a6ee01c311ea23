//! Sheekey's twisted Gabidulin codes.

use std::sync::Arc;

use essrank_field::CyclicExtension;
use essrank_metric::{MetricError, TwistedDecoder, VectorCode, is_mrd_twist};
use essrank_notation::{Format, Notation, Syntax};

use super::conditions::check_size;
use super::construction::{OverExtension, over_its_extension};
use super::extension::{EXTENSION_DEGREE, MODULUS, POINTS, SIGMA, independent_lists};
use super::gabidulin::{DIMENSION, LENGTH, check_numbers, decoders_of};
use crate::erased::{Typed, without_erasures};
use crate::error::Result;
use crate::info::{Fact, Profile, integer};
use crate::recipe::{Blueprint, Family, Key, KeyKind, Original, Recipe, Values};

pub(super) static FAMILY: Family = Family {
    name: "twisted",
    summary: "A twisted Gabidulin code",
    example: "--field 'GF(3)' -m 4 -n 4 -k 2 --eta t",
    keys: &[
        MODULUS,
        SIGMA,
        EXTENSION_DEGREE,
        LENGTH,
        DIMENSION,
        Key::required(
            "eta",
            KeyKind::Polynomial,
            "The twist; the code is MRD unless its norm is (-1)^(m·k)",
        ),
        POINTS,
    ],
    build,
};

impl Recipe {
    /// The code that encodes m as Σ mᵢ·σⁱ(x) + η·m₀·σᵏ(x), at n points of the extension of degree m.
    pub fn twisted(field: &str, m: usize, n: usize, k: usize, eta: &str) -> Self {
        Self::of(&FAMILY, field).number("m", m).number("n", n).number("k", k).text("eta", eta)
    }
}

fn build(values: &mut Values) -> Result<Blueprint> {
    let [n, k] = ["n", "k"].map(|key| values.number(key));
    if k >= n {
        return Err(values.blame("k", MetricError::TwistedDimension { k, n }));
    }
    check_numbers(values, values.optional_number("m"))?;
    over_its_extension(values, Twisted)
}

struct Twisted;

impl OverExtension for Twisted {
    fn over<K: CyclicExtension<Base: Notation> + Notation>(
        base: Syntax<K::Base>,
        large: Syntax<K>,
        values: &mut Values,
    ) -> Result<Blueprint> {
        let m = large.field().degree();
        let [n, k] = ["n", "k"].map(|key| values.number(key));
        check_numbers(values, Some(m))?;
        let points = independent_lists(values, "points", &large, n)?.pop();
        let eta = values.read_element("eta", &large)?;
        let (field, printer) = (large.field().clone(), large.clone());
        let points = points.unwrap_or_else(|| field.power_basis()[..n * field.width()].to_vec());
        let is_mrd = is_mrd_twist(&field, k, &eta);
        // An MRD code of dimension 1 is a Gabidulin code, whose decoder reaches half its distance.
        let radius = if is_mrd && k == 1 {
            (n - 1) / 2
        } else {
            TwistedDecoder::radius_for(&field, n, k, &eta)
        };
        let name = values.field.value.clone();
        let size = check_size(&field, &[n, n]);
        let build = {
            let (points, eta) = (points.clone(), eta.clone());
            move || {
                let code = VectorCode::twisted(large.field(), &points, k, &eta)?;
                let decoders = match code.as_gabidulin() {
                    Some(gabidulin) => decoders_of((&base, &large), Arc::new(gabidulin.clone())),
                    None => {
                        let decoder = TwistedDecoder::new(large.field(), &points, k, &eta)?;
                        without_erasures(Arc::new(decoder))
                    }
                };
                Typed::of_vectors(&name, (&base, &large), 1, Arc::new(code)).erased(Some(decoders))
            }
        };
        let dual = move |original: &Original<'_>| {
            let decoder = TwistedDecoder::new(&field, &points, k, &eta)?;
            let (points, eta) = decoder.dual();
            let recipe =
                Recipe::twisted("", m, n, n - k, &printer.print_element(&eta, Format::Text));
            Ok(recipe.computed("points", points.to_vec()).in_field_of(original.recipe))
        };
        Ok(Blueprint::new(profile(m, [n, k], is_mrd, radius), build, dual).sized(size))
    }
}

/// Whatever η is, the code lies in the Gabidulin code of dimension k + 1.
fn profile(m: usize, [n, k]: [usize; 2], is_mrd: bool, radius: usize) -> Profile {
    let mut facts = vec![integer("m", m)];
    facts.extend(is_mrd.then_some(("mrd", Fact::Flag(true))));
    let mut profile = Profile::half_distance(n, k, n - k + usize::from(is_mrd), facts);
    (profile.radii.guaranteed, profile.radii.typical) = (radius, radius);
    profile.decoded_by(&["gabidulin"])
}
