//! What can be said about a code without using it.

use essrank_codes::{
    ZeroSet, gilbert_varshamov_bound, inherited_bound, schmidt_bound, singleton_bound,
};
use essrank_field::{BigInt, BigRational, BigUint, Field};
use essrank_poly::small_characteristic;
use num_traits::ToPrimitive;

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
    /// The sizes of some blocks.
    Sizes(Vec<usize>),
}

impl std::fmt::Display for Fact {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Integer(value) => write!(f, "{value}"),
            Self::Real(value) => write!(f, "{value:.6}"),
            Self::Text(value) => f.write_str(value),
            Self::Flag(value) => write!(f, "{value}"),
            Self::Sizes(sizes) => write!(f, "{sizes:?}"),
        }
    }
}

/// Named values, in the order for reading. `docs/codes.md` explains the names.
pub type Facts = Vec<(&'static str, Fact)>;

pub(crate) fn integer(key: &'static str, value: impl Into<BigInt>) -> (&'static str, Fact) {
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
    pub length: BigUint,
    pub dimension: BigUint,
    pub radii: Radii,
    /// The names of its decoders, with the default first. Every code has the search besides.
    pub decoders: &'static [&'static str],
    /// For each rank from 0, the predicted share of errors that the default decoder fails on.
    pub failure_rates: Vec<f64>,
    /// Where the spectrum of its words vanishes, if that defines it.
    pub zeros: Option<ZeroSet>,
    /// The rest, which may take long.
    pub findings: Box<dyn Fn() -> Findings + Send + Sync>,
}

pub(crate) struct Findings {
    /// A lower bound on the distance, with its proof if that is not the design.
    pub distance: usize,
    pub proof: Option<&'static str>,
    /// The family's own facts.
    pub extra: Facts,
}

impl Profile {
    /// The profile of a code that is decoded up to half its designed distance.
    pub fn half_distance(length: usize, dimension: usize, distance: usize, extra: Facts) -> Self {
        let radius = (distance - 1) / 2;
        Self {
            length: length.into(),
            dimension: dimension.into(),
            radii: Radii { published: radius, guaranteed: radius, typical: radius },
            decoders: &[],
            failure_rates: Vec::new(),
            zeros: None,
            findings: Box::new(move || Findings { distance, proof: None, extra: extra.clone() }),
        }
    }

    pub fn decoded_by(self, decoders: &'static [&'static str]) -> Self {
        Self { decoders, ..self }
    }

    /// Adds the failure rates, up to the first rank that always fails.
    pub fn failing(mut self, rate: impl Fn(usize) -> Option<f64>) -> Self {
        self.failure_rates =
            (0..).map_while(|rank| rate(rank).filter(|&rate| rate < 1.0)).collect();
        let typical = self.failure_rates.iter().rposition(|&rate| rate < 0.5);
        self.radii.typical = typical.unwrap_or(self.radii.typical);
        self.failure_rates.extend(typical.map(|_| 1.0));
        self
    }

    pub fn facts(&self) -> Facts {
        let rate = BigRational::new(self.dimension.clone().into(), self.length.clone().into());
        let Findings { distance, proof, extra } = (self.findings)();
        let mut facts = vec![
            integer("length", self.length.clone()),
            integer("dimension", self.dimension.clone()),
            ("rate", Fact::Real(rate.to_f64().unwrap_or(0.0))),
            integer("distance_at_least", distance),
        ];
        facts.extend(proof.map(|proof| ("distance_proof", Fact::Text(proof.to_owned()))));
        facts.extend([
            integer("published_radius", self.radii.published),
            integer("guaranteed_radius", self.radii.guaranteed),
            integer("typical_radius", self.radii.typical),
        ]);
        facts.extend(extra);
        facts
    }
}

/// What the bounds on a code of forms depend on, of its field.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Over {
    Infinite,
    /// A finite field whose characteristic is above the degree.
    Finite,
    /// GF(2), if the degree is not 1.
    Binary,
    /// Any other field whose characteristic is at most the degree.
    SmallCharacteristic,
}

impl Over {
    pub fn of<F: Field>(field: &F, degree: usize) -> Self {
        match (field.order(), small_characteristic(field, degree)) {
            (None, _) => Self::Infinite,
            (_, None) => Self::Finite,
            (Some(order), _) if order == 2u8.into() => Self::Binary,
            _ => Self::SmallCharacteristic,
        }
    }
}

/// Upper bounds on the dimension of any code of forms with this distance, and then a lower one on
/// that of the best.
pub(crate) fn bounds(n: usize, d: usize, distance: usize, over: Over) -> Facts {
    let mut facts = vec![integer("singleton_bound", singleton_bound(n, d, distance))];
    // The next two come from the catalecticant.
    if matches!(over, Over::Infinite | Over::Finite) {
        facts.push(integer("inherited_bound", inherited_bound(n, d, distance)));
    }
    if over == Over::Finite && d == 2 {
        facts.push(integer("schmidt_bound", schmidt_bound(n, distance)));
    }
    if over != Over::Infinite {
        // GF(2) has more subspaces than the argument allows for, except for lines and hyperplanes.
        let loss = BigUint::from(over == Over::Binary && (3..n).contains(&distance));
        let reached = gilbert_varshamov_bound(n, d, distance).max(loss.clone()) - loss;
        facts.push(integer("gilbert_varshamov_bound", reached));
    }
    facts
}
