//! What can be said about a code without using it.

use essrank_codes::{
    FormCode, LinearCode, Parameters, SymmetricCode, inherited_bound, schmidt_bound,
    singleton_bound,
};
use essrank_field::{BigInt, BigRational, BigUint, Field};
use num_traits::ToPrimitive;

use crate::Recipe;
use crate::error::Result;

/// One value in a report.
#[derive(Clone, Debug, PartialEq)]
pub enum Fact {
    /// An exact number.
    Integer(BigInt),
    /// A rounded one.
    Real(f64),
    /// A name or a formula.
    Text(String),
    /// Yes or no.
    Flag(bool),
}

impl std::fmt::Display for Fact {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Integer(value) => write!(f, "{value}"),
            Self::Real(value) => write!(f, "{value:.6}"),
            Self::Text(value) => f.write_str(value),
            Self::Flag(value) => write!(f, "{value}"),
        }
    }
}

/// Named values, in the order for reading. `docs/commands.md` explains the names.
pub type Facts = Vec<(&'static str, Fact)>;

fn integer(key: &'static str, value: impl Into<BigInt>) -> (&'static str, Fact) {
    (key, Fact::Integer(value.into()))
}

/// The ranks up to which a code's errors are corrected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Radii {
    /// By the published decoder, always.
    pub published: usize,
    /// By the default decoder, always.
    pub guaranteed: usize,
    /// By the default decoder, for most random errors. This is an estimate.
    pub typical: usize,
}

/// The numbers of a code that are cheap to keep.
pub(crate) struct Profile {
    length: BigUint,
    dimension: BigUint,
    /// The distance by design. The bounds refer to it.
    distance: usize,
    pub radii: Radii,
    equal_bases: Option<Parameters>,
    extra: Facts,
}

impl Profile {
    fn half_distance(length: usize, dimension: usize, distance: usize, extra: Facts) -> Self {
        let radius = (distance - 1) / 2;
        let radii = Radii { published: radius, guaranteed: radius, typical: radius };
        Self {
            length: length.into(),
            dimension: dimension.into(),
            distance,
            radii,
            equal_bases: None,
            extra,
        }
    }

    pub fn of_essential(parameters: Parameters, finite: bool) -> Self {
        let (n, d, rho) = (parameters.n(), parameters.d(), parameters.rho());
        let radii = Radii {
            published: parameters.published_radius(),
            guaranteed: parameters.guaranteed_radius(),
            typical: parameters.typical_radius(),
        };
        let extra = bounds(n, d, rho, finite);
        Self {
            length: parameters.length(),
            dimension: parameters.dimension(),
            distance: rho,
            radii,
            equal_bases: Some(parameters),
            extra,
        }
    }

    pub fn of_mixed<F: Field>(code: &dyn FormCode<F>, distance: usize) -> Self {
        let space = code.space();
        let extra =
            bounds(space.variables(), space.degree(), distance, space.field().order().is_some());
        Self::half_distance(space.length(), code.dimension(), distance, extra)
    }

    pub fn of_symmetric<F: Field>(code: &SymmetricCode<F>) -> Self {
        Self::of_mixed(code, code.distance())
    }

    pub fn of_linear<F: Field>(code: &LinearCode<F>) -> Self {
        let rank = code.essential_variables().dimension();
        let extra = vec![
            integer("essential_variables", rank),
            ("nondegenerate", Fact::Flag(rank == code.space().variables())),
        ];
        Self::half_distance(code.space().length(), code.dimension(), 1, extra)
    }

    pub fn of_gabidulin(m: usize, n: usize, k: usize) -> Self {
        Self::half_distance(n, k, n - k + 1, vec![integer("m", m)])
    }

    pub fn facts(&self, recipe: &Recipe) -> Facts {
        let mut facts = vec![
            ("family", Fact::Text(recipe.family.name().to_owned())),
            ("field", Fact::Text(recipe.field.value.clone())),
        ];
        facts.extend(
            recipe.modulus.iter().map(|modulus| ("modulus", Fact::Text(modulus.value.clone()))),
        );
        facts.extend(recipe.family.numbers().into_iter().map(|(key, value)| integer(key, value)));
        facts.extend(self.numbers());
        facts
    }

    fn numbers(&self) -> Facts {
        let rate = BigRational::new(self.dimension.clone().into(), self.length.clone().into());
        let certified = self.equal_bases.map(|parameters| parameters.certified_distance());
        let mut facts = vec![
            integer("length", self.length.clone()),
            integer("dimension", self.dimension.clone()),
            ("rate", Fact::Real(rate.to_f64().unwrap_or(0.0))),
            integer("distance_at_least", certified.flatten().unwrap_or(self.distance)),
        ];
        let proof = |found: Option<usize>| {
            if found.is_some() { "certificate" } else { "rho (the certificate is out of reach)" }
        };
        facts
            .extend(certified.map(|found| ("distance_proof", Fact::Text(proof(found).to_owned()))));
        facts.extend([
            integer("published_radius", self.radii.published),
            integer("guaranteed_radius", self.radii.guaranteed),
            integer("typical_radius", self.radii.typical),
        ]);
        if let Some(parameters) = self.equal_bases {
            facts.extend([
                integer("orbits", parameters.orbits()),
                integer("dimension_lower_bound", parameters.dimension_lower_bound()),
            ]);
        }
        facts.extend(self.extra.iter().cloned());
        facts
    }
}

fn bounds(n: usize, d: usize, distance: usize, finite: bool) -> Facts {
    let mut facts = vec![
        integer("singleton_bound", singleton_bound(n, d, distance)),
        integer("inherited_bound", inherited_bound(n, d, distance)),
    ];
    facts.extend((d == 2 && finite).then(|| integer("schmidt_bound", schmidt_bound(n, distance))));
    facts
}

/// The numbers of [`Code::info`](crate::Code::info) for C(n, d, ρ) over any finite field.
pub fn parameter_facts(n: usize, d: usize, rho: usize) -> Result<Facts> {
    let profile = Profile::of_essential(Parameters::new(n, d, rho)?, true);
    Ok([vec![integer("n", n), integer("d", d), integer("rho", rho)], profile.numbers()].concat())
}
