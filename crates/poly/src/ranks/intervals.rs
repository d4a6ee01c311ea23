//! What is known of the ranks of one form.

use essrank_field::Field;

use super::bounds::{Bounds, Proof};
use super::conjugates::Conjugates;
use super::summand::Summand;
use crate::monomial_count;

/// The ranks of a form besides the essential one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ranks<F: Field> {
    /// The fewest products of forms of lower degree that sum to the form.
    pub strength: Bounds<F>,
    /// The fewest such products with one factor linear.
    pub slice_rank: Bounds<F>,
    /// The fewest multiples of d-th powers of linear forms that sum to the form.
    pub waring_rank: Bounds<F>,
    /// Whether the form is smooth in its essential variables; `None` if that was not tested.
    pub smooth: Option<bool>,
    /// The Waring rank over the algebraic closure. A decomposition of its own is in `conjugates`.
    pub waring_rank_over_closure: Bounds<F>,
    /// The methods that a larger budget would have let go further.
    pub passed_over: Vec<&'static str>,
    /// The form is no limit of sums of fewer powers.
    pub border_rank_at_least: usize,
    pub(super) border_proof: Proof,
    /// The common zeros of the derivatives have at least this codimension.
    pub(super) codimension: usize,
}

/// The ranks of a form that count products. They have a meaning in every characteristic.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ProductRanks<F: Field> {
    /// The fewest products of forms of lower degree that sum to the form.
    pub strength: Bounds<F>,
    /// The fewest such products with one factor linear.
    pub slice_rank: Bounds<F>,
    /// Whether the form is smooth in its essential variables; `None` if that was not tested.
    pub smooth: Option<bool>,
    /// The methods that a larger budget would have let go further.
    pub passed_over: Vec<&'static str>,
}

impl<F: Field> Ranks<F> {
    /// What the essential rank alone proves.
    pub(super) fn without_work(rank: usize, degree: usize) -> Self {
        let products =
            Bounds::between((rank.min(1), Proof::Trivial), (rank.into(), Proof::EssentialRank));
        let powers = Bounds::between(
            (rank, Proof::EssentialRank),
            (monomial_count(rank, degree.max(1)), Proof::Dimension),
        );
        Self {
            strength: products.clone(),
            slice_rank: products,
            waring_rank: powers.clone(),
            smooth: None,
            waring_rank_over_closure: powers,
            passed_over: Vec::new(),
            border_rank_at_least: rank,
            border_proof: Proof::EssentialRank,
            codimension: 0,
        }
    }

    /// A lower bound on the strength is one on the slice rank.
    pub(super) fn raise_strength(&mut self, lower: usize, proof: Proof) {
        self.strength.raise(lower, proof);
        self.slice_rank.raise(lower, proof);
    }

    pub(super) fn raise_codimension(&mut self, codimension: usize) {
        self.codimension = self.codimension.max(codimension);
        let proof =
            if self.smooth == Some(true) { Proof::Smoothness } else { Proof::SingularLocus };
        self.raise_strength(codimension.div_ceil(2), proof);
    }

    pub(super) fn with_decompositions(&mut self) -> [&mut Bounds<F>; 3] {
        [&mut self.waring_rank, &mut self.slice_rank, &mut self.strength]
    }

    /// The decomposition over the field, if it is as short as any that is known over the closure.
    pub(super) fn shortest_over_the_field(&self) -> Option<&Vec<Summand<F>>> {
        let is_shortest = self.waring_rank.upper == self.waring_rank_over_closure.upper;
        self.waring_rank.decomposition.as_ref().filter(|_| is_shortest)
    }

    /// Whether a decomposition of the least possible length over the closure is yet to be found.
    pub(super) fn wants_conjugates(&self) -> bool {
        let closure = &self.waring_rank_over_closure;
        closure.exact().is_none()
            || (closure.conjugates.is_none() && self.shortest_over_the_field().is_none())
    }

    /// The powers that prove the upper bound over the closure, whether or not they are over the field.
    pub(super) fn over_an_extension(&self) -> Option<Vec<Conjugates<F>>> {
        let single = |summand: &Summand<F>| match summand {
            Summand::Power(c, linear) => Some(Conjugates::single((c.clone(), linear.clone()))),
            Summand::Product(..) => None,
        };
        match self.shortest_over_the_field() {
            Some(powers) => powers.iter().map(single).collect(),
            None => self.waring_rank_over_closure.conjugates.clone(),
        }
    }
}
