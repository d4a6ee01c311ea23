//! Rough estimates of the tree and of the correlation. The times are nanoseconds, on one core with AVX-512.

use essrank_field::Field;
use essrank_linalg::correlation::{Digits, Estimate, TABLE_PRODUCTS, product_time};

use super::Positions;
use crate::FormSpace;

/// What a twist and its fold take for each limb of an element, beside the products.
const LIMB_TIME: f64 = 0.4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Analysis,
    Synthesis,
}

/// The time of the tree on whole elements.
pub(super) fn tree_time<F: Field>(
    space: &FormSpace<F>,
    positions: &Positions,
    direction: Direction,
) -> f64 {
    let twisted = |level: usize| {
        let twists = positions.steps(level).filter(|&step| step > 0).count();
        (twists * space.monomials().count(positions.depth - level)) as f64
    };
    let element_time =
        row_time(space) + LIMB_TIME * (space.variables() * space.field().width()) as f64;
    let twists = element_time * (0..positions.depth).map(twisted).sum::<f64>();
    // The synthesis ends with a change of variables.
    twists + if direction == Direction::Synthesis { change_time(space) } else { 0.0 }
}

/// The times of the correlation.
pub(super) struct Costs {
    pub correlation: f64,
    /// Building its tables.
    pub tables: f64,
}

impl Costs {
    /// It is `None` if the correlation would take too much memory.
    pub fn of<F: Field>(
        space: &FormSpace<F>,
        digits: &Digits<F>,
        positions: &Positions,
    ) -> Option<Self> {
        let (n, d, row) = (space.variables(), space.degree(), row_time(space));
        let rows = space.monomials().count(d - 1);
        let estimate = Estimate::of(digits, (n, d), (rows, space.length()))?;
        Some(Self {
            correlation: estimate.correlation + change_time(space) + row * positions.len() as f64,
            tables: row * (TABLE_PRODUCTS * n as f64 + rows as f64) + estimate.kernel,
        })
    }
}

/// One row times an n × n matrix.
fn row_time<F: Field>(space: &FormSpace<F>) -> f64 {
    space.variables().pow(2) as f64 * product_time(space.field())
}

/// A change of variables.
fn change_time<F: Field>(space: &FormSpace<F>) -> f64 {
    let (d, count) = (space.degree(), |degree| space.monomials().count(degree) as f64);
    row_time(space) * (0..d).map(|done| count(done) * count(d - 1 - done)).sum::<f64>()
}
