//! Takes the correlation in place of the tree of twists, when that is quicker.
//!
//! Both give the same result, so a wrong choice can only cost time.

use essrank_field::{CyclicExtension, Extension, Field};
use essrank_linalg::Matrix;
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
pub(crate) struct Context<'a, F: Field> {
    pub field: &'a Extension<F>,
    pub space: &'a FormSpace<F>,
    /// The coordinates of α, unless it is the power basis.
    pub basis: Option<&'a Matrix<F>>,
}

impl<F: Field> Context<'_, F> {
    pub fn basis(&self) -> Vec<F::Limb> {
        self.basis.map_or_else(|| self.field.power_basis(), |basis| basis.limbs().to_vec())
    }
}

impl<F: Field> Shortcut<F> {
    pub fn new() -> Self {
        Self(Deferred::default())
    }

    /// The spectrum at `positions` of a word, unless the tree should find it.
    pub fn spectrum(
        &self,
        code: &Context<'_, F>,
        positions: &Positions,
        word: &[F::Limb],
    ) -> Option<Vec<F::Limb>> {
        self.if_quicker(code, positions, Direction::Analysis)?
            .spectrum(positions, &code.space.tensor(word))
    }

    /// The coefficients of the form with these weighted values, unless the tree should find them.
    pub fn form(
        &self,
        code: &Context<'_, F>,
        positions: &Positions,
        values: &[F::Limb],
    ) -> Option<Vec<F::Limb>> {
        self.if_quicker(code, positions, Direction::Synthesis)?.form(positions, values)
    }

    fn if_quicker(
        &self,
        code: &Context<'_, F>,
        positions: &Positions,
        direction: Direction,
    ) -> Option<&Normal<F>> {
        let Context { field, space, .. } = code;
        // The correlation makes a symmetric tensor, which in a small characteristic is not a form.
        let is_lossy = direction == Direction::Synthesis && space.small_characteristic().is_some();
        if space.variables() < LEAST_VARIABLES || is_lossy {
            return None;
        }
        let digits =
            Digits::new(space.field(), largest_product(space.variables(), space.degree()))?;
        let costs = Costs::of(space, &digits, positions, direction)?;
        let build = || Normal::new(field, space, &code.basis(), digits).ok();
        self.0.get(costs.tree - costs.correlation, costs.tables, build)
    }
}
