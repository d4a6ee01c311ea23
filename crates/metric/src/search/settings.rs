//! What a caller chooses about a search, and may watch of it.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use crate::Method;

/// The work of a search that is sure to end with an answer, unless another budget is set. A unit is
/// about a nanosecond of one thread.
pub const DEFAULT_BUDGET: u64 = 1_000_000_000_000;

/// Without a budget, a search that may end with no answer gets only this much.
pub(crate) const SPECULATION: f64 = 1e10;

const DEFAULT_MEMORY: u64 = 1 << 30;

/// How to search for light words. Start from [`Default`] and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SearchSettings {
    /// The method, if not the cheapest. At a rank that it cannot decide, another takes over.
    pub method: Option<Method>,
    /// The work that is allowed. Without it, a search that is sure to end with an answer gets
    /// [`DEFAULT_BUDGET`], and any other a hundredth of that.
    pub budget: Option<u64>,
    /// The highest rank to search.
    pub max_rank: Option<usize>,
    /// The most bytes that one linear system may take, if not 1 GiB.
    pub memory_limit: Option<u64>,
    /// With `(i, n)`, only the branches of part i, from 0, out of n are searched.
    pub part: Option<(u64, u64)>,
    /// Where another thread can see how far the search has come.
    pub progress: Option<Arc<Progress>>,
}

impl SearchSettings {
    /// The same for matrices whose ranks are `unit` times the weights.
    pub(crate) fn in_units(&self, unit: usize) -> Self {
        Self { max_rank: self.max_rank.map(|rank| rank.saturating_mul(unit)), ..self.clone() }
    }

    pub(super) fn memory(&self) -> f64 {
        self.memory_limit.unwrap_or(DEFAULT_MEMORY) as f64
    }

    pub(super) fn parts(&self) -> f64 {
        self.part.map_or(1.0, |(_, parts)| parts as f64)
    }
}

/// How far a search has come.
#[derive(Debug, Default)]
pub struct Progress {
    rank: AtomicUsize,
    done: AtomicU64,
    planned: AtomicU64,
}

impl Progress {
    /// The rank that is being searched, or 0 if none is.
    pub fn rank(&self) -> usize {
        self.rank.load(Relaxed)
    }

    /// The work that was planned for that rank.
    pub fn planned(&self) -> u64 {
        self.planned.load(Relaxed)
    }

    /// The work in the steps of that rank that have ended. One large system is one step.
    pub fn done(&self) -> u64 {
        self.done.load(Relaxed)
    }

    pub(crate) fn begin(&self, rank: usize, planned: f64) {
        self.rank.store(rank, Relaxed);
        self.done.store(0, Relaxed);
        self.planned.store(planned as u64, Relaxed);
    }

    pub(crate) fn advance(&self, work: f64) {
        self.done.fetch_add(work as u64, Relaxed);
    }
}
