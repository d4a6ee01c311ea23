//! Takes the correlation in place of the tree of twists, when that is quicker.
//!
//! Both give the same result, so a wrong choice can only cost time.

use essrank_field::{Extension, Field};
use essrank_linalg::correlation::{Deferred, Digits, largest_product};

use super::Positions;
use super::costs::{Costs, Direction};
use super::normal::Normal;
use crate::FormSpace;

/// With fewer variables the tree always wins, and the estimate itself would show in the time.
const LEAST_VARIABLES: usize = 48;

/// The correlation of one code.
#[derive(Debug)]
pub(crate) struct Shortcut<F: Field>(Deferred<Normal<F>>);

/// What a shortcut is built from.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a, F: Field> {
    pub field: &'a Extension<F>,
    pub space: &'a FormSpace<F>,
    pub basis: &'a [F::Limb],
}

impl<F: Field> Shortcut<F> {
    pub fn new() -> Self {
        Self(Deferred::default())
    }

    /// The spectrum at `positions` of the form with this tensor, unless the tree should find it.
    pub fn spectrum(
        &self,
        code: Context<'_, F>,
        positions: &Positions,
        tensor: &[F::Limb],
    ) -> Option<Vec<F::Limb>> {
        self.if_quicker(code, positions, Direction::Analysis)?.spectrum(positions, tensor)
    }

    /// The coefficients of the form with these weighted values, unless the tree should find them.
    pub fn form(
        &self,
        code: Context<'_, F>,
        positions: &Positions,
        values: &[F::Limb],
    ) -> Option<Vec<F::Limb>> {
        self.if_quicker(code, positions, Direction::Synthesis)?.form(positions, values)
    }

    fn if_quicker(
        &self,
        Context { field, space, basis }: Context<'_, F>,
        positions: &Positions,
        direction: Direction,
    ) -> Option<&Normal<F>> {
        if space.variables() < LEAST_VARIABLES {
            return None;
        }
        let digits =
            Digits::new(space.field(), largest_product(space.variables(), space.degree()))?;
        let costs = Costs::of(space, &digits, positions, direction)?;
        let build = || Normal::new(field, space, basis, digits).ok();
        self.0.get(costs.tree - costs.correlation, costs.tables, build)
    }
}
