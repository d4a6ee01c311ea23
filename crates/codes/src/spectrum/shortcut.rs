//! The correlation, whose tables are built only once it would have saved as much time as they take.

use essrank_field::Field;
use essrank_linalg::correlation::{Deferred, Digits, largest_product};

use super::Positions;
use super::costs::{Costs, Direction};
use super::normal::Normal;
use crate::FormSpace;

/// With fewer variables it never wins, and the estimate itself would show in the time.
const LEAST_VARIABLES: usize = 48;

/// The correlation of one code.
#[derive(Debug)]
pub(super) struct Shortcut<F: Field>(Deferred<Normal<F>>);

impl<F: Field> Shortcut<F> {
    pub fn new() -> Self {
        Self(Deferred::default())
    }

    /// The correlation, if it is quicker than another way that takes `time` nanoseconds.
    pub fn if_quicker(
        &self,
        space: &FormSpace<F>,
        positions: &Positions,
        direction: Direction,
        time: f64,
        build: impl FnOnce(Digits<F>) -> Option<Normal<F>>,
    ) -> Option<&Normal<F>> {
        // It makes a symmetric tensor, which in a small characteristic is not a form.
        let is_lossy = direction == Direction::Synthesis && space.small_characteristic().is_some();
        if space.variables() < LEAST_VARIABLES || is_lossy {
            return None;
        }
        let digits =
            Digits::new(space.field(), largest_product(space.variables(), space.degree()))?;
        let costs = Costs::of(space, &digits, positions)?;
        self.0.get(time - costs.correlation, costs.tables, || build(digits))
    }
}
