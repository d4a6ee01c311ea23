//! How the weight of a uniform word is shared among its blocks.
//!
//! The numbers of words have up to m·n digits, so only their logarithms are kept. `libm` rounds those alike on
//! every machine, which a seed relies on.

use std::ops::RangeInclusive;

use essrank_field::{BigUint, Rng};
use libm::{exp, log, log1p};
use num_traits::ToPrimitive;

use crate::ModelError;

/// The logarithm of the order that stands for an infinite field. The ranks are then as even as they can be.
const INFINITE: f64 = 50.0;

/// A run of blocks, as its two halves.
#[derive(Debug)]
pub(super) struct RankShares {
    /// The logarithm of the number of words of each weight.
    words: Vec<f64>,
    halves: Option<Box<[Self; 2]>>,
}

impl RankShares {
    pub fn new(order: Option<BigUint>, rows: usize, sizes: &[usize]) -> Self {
        let logarithm = |order: BigUint| {
            let shift = order.bits().saturating_sub(64);
            log((order >> shift).to_f64().expect("it is short")) + shift as f64 * log(2.0)
        };
        Self::of_blocks(order.map_or(INFINITE, logarithm), rows, sizes)
    }

    fn of_blocks(log_q: f64, rows: usize, sizes: &[usize]) -> Self {
        if let &[cols] = sizes {
            return Self { words: matrices_by_rank(log_q, rows, cols), halves: None };
        }
        let (left, right) = sizes.split_at(sizes.len() / 2);
        let halves = [left, right].map(|sizes| Self::of_blocks(log_q, rows, sizes));
        let count = |weight| {
            let terms = splits(&halves, weight).1;
            let largest = terms.clone().fold(f64::MIN, f64::max);
            largest + log(terms.map(|term| exp(term - largest)).sum())
        };
        let words = (0..=halves[0].heaviest() + halves[1].heaviest()).map(count).collect();
        Self { words, halves: Some(Box::new(halves)) }
    }

    fn heaviest(&self) -> usize {
        self.words.len() - 1
    }

    /// The rank of each block. It fails if no word has this weight.
    pub fn draw(&self, weight: usize, rng: &mut dyn Rng) -> Result<Vec<usize>, ModelError> {
        if weight > self.heaviest() {
            return Err(ModelError::RankOutOfRange { rank: weight, limit: self.heaviest() });
        }
        let Some(halves) = &self.halves else { return Ok(vec![weight]) };
        let (shares, terms) = splits(halves, weight);
        let mut rest = (rng.next_u64() >> 11) as f64 / (1u64 << 53) as f64;
        let is_drawn = |(_, term): &(usize, f64)| {
            rest -= exp(term - self.words[weight]);
            rest < 0.0
        };
        let left = shares.clone().zip(terms).find(is_drawn).map_or(*shares.end(), |(left, _)| left);
        Ok([halves[0].draw(left, rng)?, halves[1].draw(weight - left, rng)?].concat())
    }
}

/// The shares of a weight that the left half may have, and the logarithm of the number of words with each.
fn splits(
    [left, right]: &[RankShares; 2],
    weight: usize,
) -> (RangeInclusive<usize>, impl Iterator<Item = f64> + Clone) {
    essrank_field::interrupt::checkpoint();
    let shares = weight.saturating_sub(right.heaviest())..=weight.min(left.heaviest());
    (shares.clone(), shares.map(move |share| left.words[share] + right.words[weight - share]))
}

/// From rank r to r + 1, the number of m × n matrices gains the factor (qᵐ − qʳ)(qⁿ − qʳ)/(q²ʳ⁺¹ − qʳ).
fn matrices_by_rank(log_q: f64, rows: usize, cols: usize) -> Vec<f64> {
    let mut counts = vec![0.0];
    for rank in 0..rows.min(cols) {
        let factor =
            |high: usize| high as f64 * log_q + log1p(-exp(-((high - rank) as f64) * log_q));
        counts.push(counts[rank] + factor(rows) + factor(cols) - factor(2 * rank + 1));
    }
    counts
}
