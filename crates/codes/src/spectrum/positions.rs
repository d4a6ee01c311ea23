//! Positions of the spectrum, as the branches of a tree.

use std::ops::Range;
use std::sync::OnceLock;

use essrank_field::{CyclicExtension, Extension, Field};
use itertools::Itertools;
use rayon::prelude::*;

use super::repeats::Split;
use crate::zeros::orbits::rotations;

/// A transform with more products than this is split between threads.
const PARALLEL_WORK: usize = if cfg!(test) { 0 } else { 1 << 29 };

/// Positions of the spectrum, each as its d − 1 gaps from the top down, in lexicographic order.
#[derive(Clone, Debug)]
pub(crate) struct Positions {
    pub(super) depth: usize,
    gaps: Vec<u16>,
    /// Which of them the tree gives, and which the tiles.
    pub(super) splits: [OnceLock<Box<Split>>; 2],
}

/// The positions that share one more gap.
pub(super) type Branch = (usize, Range<usize>);

impl Positions {
    pub fn new(depth: usize, gaps: impl IntoIterator<Item = usize>) -> Self {
        let gaps = gaps.into_iter().map(|gap| gap as u16).collect();
        Self { depth, gaps, splits: Default::default() }
    }

    /// The gaps of the position (0, r₂, …, r_d), from the top down.
    pub fn gaps(tuple: &[usize]) -> impl Iterator<Item = usize> {
        tuple.windows(2).rev().map(|pair| pair[1] - pair[0]).chain([tuple[0]])
    }

    pub(super) fn len(&self) -> usize {
        self.gaps.len() / self.depth
    }

    pub(super) fn all(&self) -> Range<usize> {
        0..self.len()
    }

    /// Calls `visit` with each position (0, r₂, …, r_d).
    pub(super) fn for_each(&self, mut visit: impl FnMut(&[usize])) {
        let mut position = vec![0; self.depth + 1];
        for gaps in self.gaps.chunks_exact(self.depth) {
            for (i, &gap) in gaps.iter().rev().enumerate() {
                position[i + 1] = position[i] + usize::from(gap);
            }
            visit(&position);
        }
    }

    /// For each branch of the whole tree at this level, the step to its gap from that of the branch before.
    pub(super) fn steps(&self, level: usize) -> impl Iterator<Item = usize> {
        let starts = self.gaps.chunks_exact(self.depth).map(move |gaps| &gaps[..=level]).dedup();
        let mut before: &[u16] = &[];
        starts.map(move |start| {
            let is_sibling = before.get(..level) == Some(&start[..level]);
            let below = before.get(level).filter(|_| is_sibling).copied().unwrap_or(0);
            before = start;
            usize::from(start[level] - below)
        })
    }

    /// Splits positions that agree before `level` by how often their next entry comes, apart from the first 0.
    pub(super) fn by_repeats(&self, range: Range<usize>, level: usize) -> Vec<Branch> {
        group(range, |position| {
            let later = &self.gaps[position * self.depth..][level..self.depth - 1];
            1 + later.iter().take_while(|&&gap| gap == 0).count()
        })
    }

    /// Splits positions that agree before `level` by their gap at that level.
    pub(super) fn branches(&self, range: Range<usize>, level: usize) -> Vec<Branch> {
        group(range, |position| self.gaps[position * self.depth + level].into())
    }

    /// Deals the first-level branches out to the threads, if the work is worth it.
    pub(super) fn share<T: Send>(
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

/// The runs of positions with one key.
fn group(range: Range<usize>, key: impl Fn(usize) -> usize) -> Vec<Branch> {
    let mut branches: Vec<Branch> = Vec::new();
    for position in range {
        match (branches.last_mut(), key(position)) {
            (Some((last, range)), key) if *last == key => range.end += 1,
            (_, key) => branches.push((key, position..position + 1)),
        }
    }
    branches
}

/// Some positions (0, r₂, …, r_d), each by way of the one in its orbit that is quickest to reach.
#[derive(Debug)]
pub(crate) struct Wanted {
    pub positions: Positions,
    pub sources: Sources,
}

impl Wanted {
    /// Most of the work is in the twists of the first level, so a position starts with its least gap.
    pub fn new(n: usize, depth: usize, tuples: &[Vec<usize>]) -> Self {
        let quickest = |tuple: &Vec<usize>| {
            let position = [&[0], &tuple[..]].concat();
            // A quadric has only one level, and would pay more for the shifts back.
            let choices = rotations(n, &position).take(if depth == 1 { 1 } else { usize::MAX });
            let paths =
                choices.map(|(shift, moved)| (Positions::gaps(&moved[1..]).collect(), shift));
            paths.min().expect("a position has an entry")
        };
        let (paths, sources) = Sources::of::<Vec<usize>>(tuples.iter().map(quickest).collect());
        Self { positions: Positions::new(depth, paths.into_iter().flatten()), sources }
    }
}

/// Where each of some values is in a list, and the power of σ that gives it from there.
#[derive(Clone, Debug)]
pub(crate) struct Sources(Vec<(usize, usize)>);

impl Sources {
    /// The sorted list of some keys, each of which comes with its power.
    pub(super) fn of<K: Ord + Clone>(wanted: Vec<(K, usize)>) -> (Vec<K>, Self) {
        let keys: Vec<K> = wanted.iter().map(|(key, _)| key.clone()).sorted().dedup().collect();
        let place = |(key, power): &(K, usize)| (keys.partition_point(|other| other < key), *power);
        let sources = Self(wanted.iter().map(place).collect());
        (keys, sources)
    }

    pub fn values<F: Field>(&self, field: &Extension<F>, list: &[F::Limb]) -> Vec<F::Limb> {
        let mut values = field.zeros(self.0.len());
        for (value, &(place, power)) in values.chunks_exact_mut(field.width()).zip(&self.0) {
            field.conjugate_into(value, power as isize, field.at(list, place));
        }
        values
    }
}
