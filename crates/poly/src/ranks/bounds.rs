//! Proved intervals, and how a method narrows one.

use essrank_field::{BigUint, Field};

use super::summand::{SparseSummand, Summand};
use crate::PolyError;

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
            Self::WittIndex => "the Witt index or signature",
            Self::Factorisation => "factorisation",
            Self::Sylvester => "Sylvester's theorem",
            Self::Search => "a complete search",
            Self::CoprimeMonomials => "Carlini, Catalisano and Geramita's formula",
            Self::Diagonalisation => "diagonalisation",
            Self::Parts => "the sum over its parts",
            Self::RanestadSchreyer => "Ranestad and Schreyer's bound",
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
    /// That many terms whose sum is the form, if they are the proof and small enough to be dense.
    pub decomposition: Option<Vec<Summand<F>>>,
    /// The same terms at any size.
    pub sparse_decomposition: Option<Vec<SparseSummand<F>>>,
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
        Self {
            lower,
            lower_proof,
            upper,
            upper_proof,
            decomposition: None,
            sparse_decomposition: None,
        }
    }

    pub(super) fn raise(&mut self, lower: usize, proof: Proof) {
        if lower > self.lower {
            (self.lower, self.lower_proof) = (lower, proof);
        }
    }

    /// Takes an upper bound that comes with no decomposition.
    pub(super) fn cap(&mut self, upper: BigUint, proof: Proof) {
        if upper < self.upper {
            (self.upper, self.upper_proof, self.sparse_decomposition) = (upper, proof, None);
        }
    }

    /// Whether a decomposition of this length would be taken.
    pub(super) fn wants(&self, len: &BigUint) -> bool {
        *len < self.upper || (*len == self.upper && self.sparse_decomposition.is_none())
    }

    /// Whether the rank is known, with a decomposition.
    pub(super) fn is_settled(&self) -> bool {
        !self.wants(&self.lower.into())
    }

    pub(super) fn offer(&mut self, summands: Vec<SparseSummand<F>>) {
        let len = BigUint::from(summands.len());
        if self.wants(&len) {
            (self.upper, self.upper_proof, self.sparse_decomposition) =
                (len, Proof::Decomposition, Some(summands));
        }
    }

    /// Takes the upper end of a rank that is no smaller.
    pub(super) fn cap_by(&mut self, other: &Self) {
        self.cap(other.upper.clone(), other.upper_proof);
        other.sparse_decomposition.iter().for_each(|summands| self.offer(summands.clone()));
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
    Found(Vec<SparseSummand<F>>),
    Impossible,
    Unknown,
}
