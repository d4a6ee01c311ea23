//! What the questions give.

use std::fmt::{self, Display};

use essrank_field::{BigUint, Field};
use itertools::Itertools;

use crate::{Isometry, Obstacle};

/// Whether two subjects are equivalent.
#[derive(Clone, Debug, PartialEq)]
#[allow(clippy::large_enum_variant, reason = "a search returns only one")]
pub enum Verdict<F: Field> {
    /// This map takes the first to the second.
    Equivalent(Isometry<F>),
    /// No map of the group does.
    Inequivalent(Proof),
    /// Neither was proved.
    Undecided(Obstacle),
}

/// Why no map takes one subject to another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// An invariant differs. There may be a second one for the transpose, or for a conjugate.
    Invariants(Vec<Difference>),
    /// Every map that the invariants allow was ruled out.
    Search,
    /// A theorem on their kind of form says so, for this reason.
    Theorem(String),
}

/// An invariant, and its two values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Difference {
    /// What it is.
    pub invariant: String,
    /// Its value for the first subject.
    pub first: String,
    /// Its value for the second.
    pub second: String,
}

impl Proof {
    /// The proof by an invariant, if its values differ.
    pub(crate) fn by<T: Display + PartialEq>(invariant: &str, [a, b]: [T; 2]) -> Option<Self> {
        let (invariant, first, second) = (invariant.to_owned(), a.to_string(), b.to_string());
        (a != b).then(|| Self::Invariants(vec![Difference { invariant, first, second }]))
    }

    /// The same where each value is only known to lie between two ends.
    pub(crate) fn by_intervals(invariant: &str, [a, b]: [(BigUint, BigUint); 2]) -> Option<Self> {
        (a.1 < b.0 || b.1 < a.0).then_some(())?;
        let text = |(least, most)| {
            if least == most { format!("{least}") } else { format!("{least} to {most}") }
        };
        Self::by(invariant, [a, b].map(text))
    }

    /// Says of what the invariants are.
    pub(crate) fn about(mut self, prefix: &str) -> Self {
        if let Self::Invariants(differences) = &mut self {
            differences.iter_mut().for_each(|found| found.invariant.insert_str(0, prefix));
        }
        self
    }
}

impl Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sentence = |Difference { invariant, first, second }: &Difference| {
            format!("{invariant}: {first} against {second}")
        };
        match self {
            Self::Invariants(all) => write!(f, "{}", all.iter().map(sentence).format("; ")),
            Self::Search => write!(f, "a complete search"),
            Self::Theorem(reason) => write!(f, "{reason}"),
        }
    }
}

/// The maps that take a subject to itself.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Automorphisms<F: Field> {
    /// Their number. It counts matrices, so two that differ by a scalar count twice.
    pub order: BigUint,
    /// Some that generate them all.
    pub generators: Vec<Isometry<F>>,
    /// This is false only if the order of some large field's multiplicative group was not factored. The
    /// generators then fall short with a chance below 2⁻⁶⁴. The order is proved either way.
    pub are_generators_proved: bool,
}

/// A linear map between two subjects, or why there is none.
pub(crate) type Decision<F> = Result<Isometry<F>, Proof>;

/// A group on its way to being [`Automorphisms`].
pub(crate) struct Generated<T> {
    pub order: BigUint,
    pub generators: Vec<T>,
    pub is_proved: bool,
}

impl<T> Generated<T> {
    pub fn new(order: impl Into<BigUint>, generators: Vec<T>) -> Self {
        Self { order: order.into(), generators, is_proved: true }
    }

    pub fn map<U>(self, image: impl FnMut(T) -> U) -> Generated<U> {
        let generators = self.generators.into_iter().map(image).collect();
        Generated { order: self.order, generators, is_proved: self.is_proved }
    }

    /// This group as a normal subgroup, with the quotient that some other maps generate.
    pub fn extended(mut self, quotient: Self) -> Self {
        self.order *= quotient.order;
        self.generators.extend(quotient.generators);
        self.is_proved &= quotient.is_proved;
        self
    }
}
