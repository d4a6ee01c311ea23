//! The least strength, slice rank or Waring rank among the nonzero forms of a space over a finite field.
//!
//! Any form gives an upper bound. A lower one needs all the forms up to scalars, or for the slice rank all the
//! `subspaces` of one dimension. The work goes in passes, each with more forms and more steps for each. They do not
//! depend on the budget, which only ends them. So a larger budget never gives a weaker bound.

mod subspaces;
mod walk;

use essrank_field::Field;

use super::bounds::Bounds;
use super::goal::Metric;
use crate::{Budget, Form, PolyError};

const SUBSPACES: &str = "the list of all subspaces";

/// A space of forms, and what is known of it.
#[derive(Clone, Debug)]
pub struct Span<F: Field> {
    /// Independent forms of one space. There is at least one.
    pub basis: Vec<Form<F>>,
    /// Whether they span the whole space. If not, they give only an upper bound.
    pub is_whole: bool,
    /// A nonzero form of the space that is likely to be light.
    pub hint: Option<Form<F>>,
    /// A lower bound on the rank of every nonzero form, and what proves it.
    pub floor: (usize, &'static str),
}

/// What is proved about the least rank in a space.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lightest<F: Field> {
    /// No nonzero form has a lower rank.
    pub least: usize,
    /// What proves that.
    pub proof: &'static str,
    /// The form with the least upper bound that was met.
    pub witness: Form<F>,
    /// The witness's own rank. Its decomposition has been multiplied out.
    pub bounds: Bounds<F>,
    /// The methods that a larger budget would have let go further.
    pub passed_over: Vec<&'static str>,
}

impl<F: Field> Span<F> {
    /// The least rank, as far as the budget goes. It fails for an empty or dependent basis, and where
    /// [`product_ranks`](crate::SparseForm::product_ranks) or [`waring_ranks`](crate::SparseForm::waring_ranks) does.
    /// Over an infinite field the list of forms never ends, so it gives only an upper bound.
    pub fn lightest(&self, metric: Metric, budget: &Budget) -> Result<Lightest<F>, PolyError> {
        walk::lightest(self, metric, budget)
    }
}
