//! The budget. It counts estimated steps, so a question is decided on every machine or on none.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use essrank_field::{Field, interrupt};
use essrank_linalg::budget::Costs;

use crate::error::{Attempt, Obstacle};

/// One matrix may take this many bytes.
const MAX_BYTES: f64 = 1e9;
/// The budget is enough for this many jobs that are not needed.
const ASIDES: f64 = 20.0;

#[derive(Debug)]
pub(crate) struct Work {
    pub costs: Costs,
    /// What the caller set, for the message.
    budget: u64,
    left: AtomicU64,
}

impl Work {
    pub fn new<F: Field>(field: &F, budget: u64) -> Self {
        Self { costs: Costs::of(field), budget, left: budget.into() }
    }

    pub fn left(&self) -> f64 {
        self.left.load(Relaxed) as f64
    }

    /// Fails if some work would pass the budget, and spends nothing.
    pub fn afford(&self, cost: f64) -> Attempt<()> {
        if cost <= self.left() { Ok(()) } else { Err(Obstacle::Budget(self.budget)) }
    }

    /// Spends some work before it is done. A refusal spends nothing.
    pub fn pay(&self, cost: f64) -> Attempt<()> {
        interrupt::checkpoint();
        let paid = self.left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(cost as u64));
        paid.map(drop).map_err(|_| Obstacle::Budget(self.budget))
    }

    pub fn check_memory(&self, rows: usize, cols: usize) -> Attempt<()> {
        let bytes = rows as f64 * cols as f64 * self.costs.bytes;
        if bytes <= MAX_BYTES { Ok(()) } else { Err(Obstacle::TooLarge) }
    }

    /// Pays for making a matrix and reducing it.
    pub fn elimination(&self, rows: usize, cols: usize) -> Attempt<()> {
        self.check_memory(rows, cols)?;
        self.pay(2.0 * self.costs.elimination(rows as f64, cols as f64))
    }

    /// Pays for some products of square matrices.
    pub fn products(&self, count: usize, side: usize) -> Attempt<()> {
        let side = side as f64;
        self.pay(count as f64 * self.costs.product(side, side, side))
    }

    /// Lets a job spend no more than a limit.
    pub fn within<T>(&self, limit: f64, job: impl FnOnce(&Self) -> Attempt<T>) -> Attempt<T> {
        let allowed = limit.min(self.left());
        let share = Self { left: (allowed as u64).into(), ..*self };
        let result = job(&share);
        self.pay(allowed - share.left())?;
        result
    }

    /// The result of a job that is not needed, unless it is too dear.
    pub fn aside<T>(&self, job: impl FnOnce(&Self) -> Attempt<T>) -> Option<T> {
        self.within(self.budget as f64 / ASIDES, job).ok()
    }
}
