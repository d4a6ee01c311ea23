//! How many supports there are, and what a walk over them costs.

use itertools::Itertools;

use super::Blocks;
use crate::size::{Cost, Size};

/// Counts stop here.
const HUGE: f64 = 1e300;
/// A walk has a table of about a quarter of this many numbers.
const MAX_TABLE: usize = 1 << 22;

/// For each number of last columns, their supports by dimension. Those are symmetric and rise to the middle,
/// so a list ends there, or where it is huge.
#[derive(Debug)]
pub(super) struct SupportCounts(Vec<Vec<f64>>);

impl SupportCounts {
    fn new(q: f64, widths: &[usize]) -> Self {
        let mut counts = Self(vec![vec![1.0]]);
        for &width in widths.iter().rev() {
            let (after, mut binomials) = (counts.0.len() - 1, vec![1.0]);
            for cols in after + 1..=after + width {
                binomials = next_binomials(q, &binomials);
                let count = |dimension: usize| {
                    let inside = dimension.saturating_sub(after)..=dimension.min(cols - after);
                    inside.map(|i| binomials[i] * counts.of(after, dimension - i)).sum::<f64>()
                };
                let list = (0..=cols / 2).map(count).take_while(|&count| count < HUGE).collect();
                counts.0.push(list);
            }
        }
        counts
    }

    fn of(&self, cols: usize, dimension: usize) -> f64 {
        self.0[cols].get(dimension.min(cols - dimension)).copied().unwrap_or(HUGE)
    }
}

/// Pascal's rule for the Gaussian binomials. It only adds, so a count may stop at `HUGE`.
fn next_binomials(q: f64, row: &[f64]) -> Vec<f64> {
    let inner = (1..row.len()).map(|i| (row[i - 1] + q.powi(i as i32) * row[i]).min(HUGE));
    [1.0].into_iter().chain(inner).chain([1.0]).collect()
}

impl Blocks {
    pub fn is_walkable(&self) -> bool {
        let widest = self.widths.iter().copied().fold(1, usize::max);
        self.shape().1.saturating_pow(2).saturating_mul(widest) <= MAX_TABLE
    }

    /// The walk over the supports of one dimension. After j conditions, it is at one of the supports of that
    /// dimension in so many last columns and j more.
    pub fn by_supports(&self, size: &Size, dimension: usize) -> Cost {
        let of_block = |(count, width): (usize, &usize)| {
            count as f64 * (2f64.log10() + (width * width / 4) as f64 * size.order_digits())
        };
        let digits = || self.widths.iter().dedup_with_count().map(of_block).sum();
        let countless = || Cost { steps: HUGE, digits: digits(), nanoseconds: HUGE };
        if !self.is_walkable() {
            return countless();
        }
        let q = 10f64.powf(size.order_digits()).min(HUGE);
        let counts = self.supports.get_or_init(|| SupportCounts::new(q, &self.widths));
        let lowest = self.heights[self.heights.len() - 1];
        let level = |depth: usize| {
            let left = size.dimension.checked_sub((depth - 1) * lowest).filter(|&left| left > 0)?;
            Some(counts.of(dimension + depth, dimension) * size.cutting(left))
        };
        let walking: f64 = (1..=size.cols - dimension).map_while(level).sum();
        let steps = counts.of(size.cols, dimension);
        let nanoseconds = (walking + size.cutting(size.dimension)).min(HUGE);
        if steps < HUGE { Cost { steps, digits: steps.log10(), nanoseconds } } else { countless() }
    }
}
