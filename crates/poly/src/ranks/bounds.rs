//! Proved intervals, and how a method narrows one.

use essrank_field::{BigUint, Field};

use super::conjugates::Conjugates;
use super::summand::Summand;
use crate::PolyError;
use crate::powers::Power;

/// What proves one end of an interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// Only the zero form has rank 0.
    Trivial,
    /// The decomposition given.
    Decomposition,
    /// Slice rank ≤ essential rank ≤ Waring rank.
    EssentialRank,
    /// Strength ≤ slice rank, with equality up to degree 3.
    SliceRank,
    /// The rank of a catalecticant is at most the Waring rank.
    Catalecticant,
    /// The d-th powers span all forms.
    Dimension,
    /// A smooth form in e variables has strength at least e/2.
    Smoothness,
    /// The strength is at least half the codimension of the singular locus. That is at least the dimension of a
    /// subspace on which the derivatives have no common zero, and it adds over a direct sum.
    SingularLocus,
    /// The Witt index of a quadric, or over ℚ its signature.
    WittIndex,
    /// The factors of a binary form.
    Factorisation,
    /// Sylvester's theorem: no split, squarefree binary form of lower degree is apolar.
    Sylvester,
    /// A complete search found nothing shorter.
    Search,
    /// The rank of a sum of monomials in separate variables (Carlini, Catalisano and Geramita).
    CoprimeMonomials,
    /// The sum of the ranks of the terms, or of the parts in separate variables.
    Parts,
    /// The length of the apolar algebra, over the largest degree of a generator of its ideal.
    RanestadSchreyer,
    /// A decomposition as short as a catalecticant's rank could use only the zeros of its kernel.
    ApolarPoints,
    /// A quadric is a sum of as many squares as it has essential variables.
    Diagonalisation,
    /// The rank of a Koszul flattening, over that of one power.
    Koszul,
    /// A decomposition as short as that could use only the zeros that the flattening's kernel gives.
    KoszulPoints,
    /// Powers of further variables add to any form's rank, and so do two binary forms' ranks (Carlini,
    /// Catalisano and Chiantini).
    Additivity,
    /// The classification of plane cubics, of plane quartics, or of ternary forms of border rank 3.
    PlaneForms,
    /// No form of this size has a larger rank over the closure.
    LargestRank,
    /// Any form is a sum of two general ones (Blekherman and Teitler).
    TwiceGeneric,
    /// Jelisiejew's bound on the rank over the closure.
    Jelisiejew,
    /// Over an infinite field, the number of monomials of one degree less (Białynicki-Birula and Schinzel).
    Descent,
}

impl std::fmt::Display for Proof {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Trivial => "only the zero form has rank 0",
            Self::Decomposition => "the decomposition",
            Self::EssentialRank => "the essential rank",
            Self::SliceRank => "the slice rank",
            Self::Catalecticant => "the rank of a catalecticant",
            Self::Dimension => "the dimension of the space of forms",
            Self::Smoothness => "smoothness",
            Self::SingularLocus => "the codimension of the singular locus",
            Self::WittIndex => "the Witt index or signature",
            Self::Factorisation => "factorisation",
            Self::Sylvester => "Sylvester's theorem",
            Self::Search => "a complete search",
            Self::CoprimeMonomials => "Carlini, Catalisano and Geramita's formula",
            Self::Diagonalisation => "diagonalisation",
            Self::Parts => "the sum over its parts",
            Self::RanestadSchreyer => "Ranestad and Schreyer's bound",
            Self::Koszul => "the rank of a Koszul flattening",
            Self::KoszulPoints => "the zeros of a Koszul flattening's kernel",
            Self::Additivity => "Carlini, Catalisano and Chiantini's theorem on direct sums",
            Self::PlaneForms => "the classification of plane curves",
            Self::LargestRank => "the largest rank of this size",
            Self::TwiceGeneric => "twice the generic rank",
            Self::Jelisiejew => "Jelisiejew's bound",
            Self::Descent => "Białynicki-Birula and Schinzel's bound",
            Self::ApolarPoints => "the zeros of a catalecticant's kernel",
        })
    }
}

/// A proved interval for a rank.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bounds<F: Field> {
    /// The rank is at least this.
    pub lower: usize,
    /// What proves that.
    pub lower_proof: Proof,
    /// The rank is at most this.
    pub upper: BigUint,
    /// What proves that.
    pub upper_proof: Proof,
    /// That many terms whose sum is the form, if they are the proof and the budget lets them be multiplied out.
    pub decomposition: Option<Vec<Summand<F>>>,
    /// For the Waring rank over the closure, that many powers over extensions of the field, if fewer do there.
    pub conjugates: Option<Vec<Conjugates<F>>>,
}

impl<F: Field> Bounds<F> {
    /// The rank, if the interval is one number.
    pub fn exact(&self) -> Option<usize> {
        (self.upper == self.lower.into()).then_some(self.lower)
    }

    pub(super) fn between(
        (lower, lower_proof): (usize, Proof),
        (upper, upper_proof): (BigUint, Proof),
    ) -> Self {
        Self { lower, lower_proof, upper, upper_proof, decomposition: None, conjugates: None }
    }

    pub(super) fn raise(&mut self, lower: usize, proof: Proof) {
        if lower > self.lower {
            (self.lower, self.lower_proof) = (lower, proof);
        }
    }

    /// Takes an upper bound that comes with no decomposition.
    pub(super) fn cap(&mut self, upper: BigUint, proof: Proof) {
        if upper < self.upper {
            (self.upper, self.upper_proof, self.decomposition) = (upper, proof, None);
            self.conjugates = None;
        }
    }

    /// Whether a decomposition of this length would be taken.
    pub(super) fn wants(&self, len: &BigUint) -> bool {
        *len < self.upper || (*len == self.upper && self.decomposition.is_none())
    }

    /// Whether the rank is known, with a decomposition.
    pub(super) fn is_settled(&self) -> bool {
        !self.wants(&self.lower.into())
    }

    pub(super) fn is_settled_at(&self, rank: usize) -> bool {
        self.lower == rank && self.is_settled()
    }

    pub(super) fn offer_powers(&mut self, powers: Vec<Power<F>>) {
        self.offer(Summand::powers(powers));
    }

    pub(super) fn offer_conjugates(&mut self, all: Vec<Conjugates<F>>) {
        let len = BigUint::from(all.iter().map(|each| each.linear.len()).sum::<usize>());
        if len < self.upper || (len == self.upper && self.conjugates.is_none()) {
            (self.upper, self.upper_proof, self.conjugates) =
                (len, Proof::Decomposition, Some(all));
        }
    }

    pub(super) fn offer(&mut self, summands: Vec<Summand<F>>) {
        let len = BigUint::from(summands.len());
        if self.wants(&len) {
            (self.upper, self.upper_proof, self.decomposition) =
                (len, Proof::Decomposition, Some(summands));
        }
    }

    /// Takes the upper end of a rank that is no smaller.
    pub(super) fn cap_by(&mut self, other: &Self) {
        self.cap(other.upper.clone(), other.upper_proof);
        other.decomposition.iter().for_each(|summands| self.offer(summands.clone()));
    }

    /// Tries each length from the lower bound up. A trial gives a decomposition, or says whether
    /// it proved that there is none; `None` gives up.
    pub(super) fn tighten(
        &mut self,
        proof: Proof,
        mut trial: impl FnMut(usize) -> Result<Option<Trial<F>>, PolyError>,
    ) -> Result<(), PolyError> {
        let mut len = self.lower;
        while self.wants(&len.into()) {
            match trial(len)? {
                Some(Trial::Found(summands)) => self.offer(summands),
                Some(Trial::Impossible) if len == self.lower => self.raise(len + 1, proof),
                Some(_) => {}
                None => break,
            }
            len += 1;
        }
        Ok(())
    }
}

pub(super) enum Trial<F: Field> {
    Found(Vec<Summand<F>>),
    Impossible,
    Unknown,
}

impl<F: Field> Trial<F> {
    pub fn of_powers(powers: Vec<Power<F>>) -> Self {
        Self::Found(Summand::powers(powers))
    }
}
