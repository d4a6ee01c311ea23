//! The spectrum f̂(r) = σ^r₁(α)(∂) ⋯ σ^r_d(α)(∂) ∘ f, on the power basis α = (1, t, t², …).
//!
//! Contracting a tensor with α is Σ tʲ·xⱼ: shifts and additions, which we call folding. Since σ is
//! a field automorphism, f̂(0, r₂, …, r_d) comes from folding d times, with σ to the power of one
//! gap rₖ₊₁ − rₖ applied between folds, from the top gap down. All the multiplications are in
//! those twists, each a product with one n × n matrix over F. Positions that share their first
//! gaps share the work.
//!
//! That tree costs n² for each element that it twists. When there are many positions, [`Shortcut`] takes
//! a correlation instead.

mod analysis;
mod costs;
mod normal;
mod shortcut;
mod storage;
mod synthesis;
#[cfg(test)]
mod tests;

pub(crate) use analysis::analyse;
pub(crate) use shortcut::{Context, Shortcut};
pub(crate) use synthesis::Synthesis;

use std::ops::Range;

use essrank_field::Field;
use itertools::Itertools;
use rayon::prelude::*;

/// A transform with more products than this is split between threads.
const PARALLEL_WORK: usize = if cfg!(test) { 0 } else { 1 << 29 };

/// Positions of the spectrum, each as its d − 1 gaps from the top down, in lexicographic order.
#[derive(Clone, Debug)]
pub(crate) struct Positions {
    depth: usize,
    gaps: Vec<u16>,
}

/// The positions that share one more gap.
type Branch = (usize, Range<usize>);

impl Positions {
    pub fn new(depth: usize, gaps: impl IntoIterator<Item = usize>) -> Self {
        Self { depth, gaps: gaps.into_iter().map(|gap| gap as u16).collect() }
    }

    /// The gaps of the position (0, r₂, …, r_d), from the top down.
    pub fn gaps(tuple: &[usize]) -> impl Iterator<Item = usize> {
        tuple.windows(2).rev().map(|pair| pair[1] - pair[0]).chain([tuple[0]])
    }

    fn len(&self) -> usize {
        self.gaps.len() / self.depth
    }

    fn all(&self) -> Range<usize> {
        0..self.len()
    }

    /// Calls `visit` with each position (0, r₂, …, r_d).
    fn for_each(&self, mut visit: impl FnMut(&[usize])) {
        let mut position = vec![0; self.depth + 1];
        for gaps in self.gaps.chunks_exact(self.depth) {
            for (i, &gap) in gaps.iter().rev().enumerate() {
                position[i + 1] = position[i] + usize::from(gap);
            }
            visit(&position);
        }
    }

    /// How many branches of the whole tree twist at this level.
    fn twists(&self, level: usize) -> usize {
        let starts = self.gaps.chunks_exact(self.depth).map(|gaps| &gaps[..=level]);
        starts.dedup().filter(|start| start[level] > 0).count()
    }

    /// Splits positions that agree before `level` by their gap at that level.
    fn branches(&self, range: Range<usize>, level: usize) -> Vec<Branch> {
        let mut branches: Vec<Branch> = Vec::new();
        for position in range {
            let gap = usize::from(self.gaps[position * self.depth + level]);
            match branches.last_mut() {
                Some((last, range)) if *last == gap => range.end += 1,
                _ => branches.push((gap, position..position + 1)),
            }
        }
        branches
    }

    /// Deals the first-level branches out to the threads, if the work is worth it.
    fn share<T: Send>(
        &self,
        work_per_branch: usize,
        job: &(dyn Fn(&[Branch]) -> T + Sync),
    ) -> Vec<T> {
        let branches = self.branches(self.all(), 0);
        let worthwhile = work_per_branch.saturating_mul(branches.len()) > PARALLEL_WORK;
        let shares = if worthwhile { rayon::current_num_threads().min(branches.len()) } else { 1 };
        if shares == 1 {
            return vec![job(&branches)];
        }
        let share = |first: usize| {
            job(&branches[first..].iter().step_by(shares).cloned().collect::<Vec<_>>())
        };
        (0..shares).into_par_iter().map(share).collect()
    }
}

/// The sum of one or more vectors.
fn sum<F: Field>(field: &F, vectors: impl IntoIterator<Item = Vec<F::Limb>>) -> Vec<F::Limb> {
    let add = |mut total: Vec<F::Limb>, vector: Vec<F::Limb>| {
        field.add_assign(&mut total, &vector);
        total
    };
    vectors.into_iter().reduce(add).unwrap_or_default()
}
