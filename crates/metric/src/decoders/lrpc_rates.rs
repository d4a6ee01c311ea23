//! How often the decoder of a low-rank parity-check code fails, if each matrix in it is uniform.
//!
//! W is the span of the checks' entries, of dimension d, and E the error's support, of dimension r.
//! The syndrome must span S = W·E. The decoder then finds the x with W·x ⊆ S: these are E, and some
//! strays. Last, just one word with those entries must have the syndrome. The decoder also mends many
//! syndromes that fall short of S, which is left out here.

use super::chance::{ln_independent, of_rank};

/// A rank falls this far short of the highest with a chance below q⁻⁶⁴.
const MAX_SHORTFALL: usize = 8;
/// A higher rate is given as 1.
const CERTAIN: f64 = 1.0 - 1e-6;

pub(super) struct Sizes {
    pub m: usize,
    pub n: usize,
    pub checks: usize,
    pub weight: usize,
}

/// The likely ranks of a uniform matrix, each with its chance.
fn ranks(q: f64, shape: (usize, usize)) -> impl Iterator<Item = (usize, f64)> {
    let likely = (0..=shape.0.min(shape.1)).rev().take(MAX_SHORTFALL);
    likely.map(move |rank| (rank, of_rank(q, shape, rank))).take_while(|&(_, chance)| chance > 0.0)
}

impl Sizes {
    pub fn failure_rate(&self, q: f64, rank: usize) -> f64 {
        if rank > self.m.min(self.n) {
            return 1.0;
        }
        let (others, mut rate) = (self.weight - 1, 0.0);
        // The multiples of E by W's other elements, modulo those by its first.
        for (beyond, of_span) in ranks(q, (others * rank, self.m - rank)) {
            let span = rank + beyond;
            // Of the x with w₁·x in S, modulo E, these fail a condition for another element of W.
            for (failing, of_strays) in ranks(q, (beyond, others * (self.m - span))) {
                let ln_success = self.ln_success(q, rank, span, span - failing);
                rate -= of_span * of_strays * ln_success.exp_m1();
            }
        }
        if rate > CERTAIN { 1.0 } else { rate }
    }

    /// The logarithm of the chance of success, given the dimensions of S and of the x that are found.
    fn ln_success(&self, q: f64, rank: usize, span: usize, found: usize) -> f64 {
        let is_spanned = ln_independent(q, span, self.checks);
        if span == rank * self.weight && found == rank {
            return is_spanned;
        }
        if found > 2 * span.div_ceil(self.weight) {
            return f64::NEG_INFINITY;
        }
        let is_solved = |len, products| ln_independent(q, self.n * len, self.checks * products);
        // The relations among the products may all fall on a few elements, whose part of the system
        // is then the first to fail. From weight 3 on, those of a stray spread over all of E.
        let relations = self.weight * if self.weight == 2 { found } else { rank } - span;
        let few = found.min(1 + relations.div_ceil(self.weight - 1));
        let products = (self.weight * few).saturating_sub(relations).max(few + self.weight - 1);
        is_spanned + is_solved(found, span).min(is_solved(few, products))
    }
}
