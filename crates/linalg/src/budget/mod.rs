//! How much work a job may do, and what arithmetic costs.
//!
//! Work is estimated from sizes, in *steps* of about a nanosecond. No clock is read, so a question is
//! decided on every machine or on none. A job has one [`Budget`], and pays into it before each piece of
//! work, at the prices that [`Costs`] gives.
//!
//! ```
//! use essrank_field::Fp32;
//! use essrank_linalg::budget::{Budget, Costs};
//!
//! let (budget, costs) = (Budget::new(1_000_000), Costs::of(&Fp32::new(7)?));
//! budget.pay(costs.elimination(20.0, 20.0))?;
//! assert!(budget.pay(costs.elimination(2e3, 2e3)).is_err());
//!
//! // A part of the job gets at most 1,000 steps, and the whole pays for those that it takes.
//! let before = budget.left();
//! budget.share(1e3, |share| {
//!     assert!(share.pay(2e3).is_err());
//!     share.pay(600.0)
//! })?;
//! assert_eq!(budget.left(), before - 600.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod costs;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use essrank_field::interrupt;

pub use self::costs::Costs;

/// The steps that are left to one job. Its threads share it by reference.
#[derive(Debug)]
pub struct Budget {
    limit: u64,
    /// What this share of the job began with.
    allowance: u64,
    left: AtomicU64,
}

/// Some work was refused, since it would pass the budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the work passes the budget of {limit:.1e}")]
pub struct OverBudget {
    /// The steps that the whole job was given.
    pub limit: u64,
}

impl Budget {
    /// For a job that may take so many steps.
    pub fn new(limit: u64) -> Self {
        Self { limit, allowance: limit, left: limit.into() }
    }

    /// The steps that the whole job was given, even if this is only a share of them.
    pub fn limit(&self) -> u64 {
        self.limit
    }

    /// The steps that may still be taken.
    pub fn left(&self) -> f64 {
        self.left.load(Relaxed) as f64
    }

    /// The steps that have been paid for, or lent to a share that is still at work.
    pub fn spent(&self) -> f64 {
        (self.allowance - self.left.load(Relaxed)) as f64
    }

    /// Checks that so many steps are left, and spends none. No budget affords infinitely many.
    pub fn afford(&self, steps: f64) -> Result<(), OverBudget> {
        if steps <= self.left() { Ok(()) } else { Err(OverBudget { limit: self.limit }) }
    }

    /// Spends some steps, before they are taken. A refusal spends nothing.
    ///
    /// It is also a [checkpoint](interrupt::checkpoint), so a loop that pays can be interrupted.
    pub fn pay(&self, steps: f64) -> Result<(), OverBudget> {
        interrupt::checkpoint();
        self.afford(steps)?;
        let paid = self.left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(steps as u64));
        paid.map(drop).map_err(|_| OverBudget { limit: self.limit })
    }

    /// Runs a part of the job on at most `cap` of the steps that are left. They are set aside while it
    /// runs, so it must pay into its share and not into this budget. Those that it does not spend come back.
    pub fn share<T>(&self, cap: f64, part: impl FnOnce(&Self) -> T) -> T {
        let share = self.set_aside(cap as u64);
        let result = part(&share);
        self.left.fetch_add(share.left.into_inner(), Relaxed);
        result
    }

    fn set_aside(&self, cap: u64) -> Self {
        let (Ok(before) | Err(before)) =
            self.left.fetch_update(Relaxed, Relaxed, |left| Some(left.saturating_sub(cap)));
        let allowance = before.min(cap);
        Self { limit: self.limit, allowance, left: allowance.into() }
    }
}
