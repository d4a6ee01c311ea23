//! How the algorithms pay for their work.

use essrank_linalg::budget::{Budget, Costs};

use crate::error::{Attempt, Obstacle};

/// A job that is not needed may take this much of what is left.
const ASIDE: f64 = 0.1;

/// A job's budget, and the prices in its field.
#[derive(Clone, Copy)]
pub(crate) struct Meter<'a> {
    pub budget: &'a Budget,
    pub costs: Costs,
}

impl Meter<'_> {
    pub fn pay(self, steps: f64) -> Attempt<()> {
        Ok(self.budget.pay(steps)?)
    }

    pub fn check_memory(self, rows: usize, cols: usize) -> Attempt<()> {
        let fits = self.costs.storage(rows as f64 * cols as f64).is_finite();
        if fits { Ok(()) } else { Err(Obstacle::TooLarge) }
    }

    /// Pays for making a matrix and reducing it.
    pub fn elimination(self, rows: usize, cols: usize) -> Attempt<()> {
        self.check_memory(rows, cols)?;
        self.pay(2.0 * self.costs.elimination(rows as f64, cols as f64))
    }

    /// Pays for some products of square matrices.
    pub fn products(self, count: usize, side: usize) -> Attempt<()> {
        let side = side as f64;
        self.pay(count as f64 * self.costs.product(side, side, side))
    }

    /// The refusal of this budget, for a part of the job that has met it in its own way.
    pub fn refusal(self) -> Obstacle {
        Obstacle::Budget(self.budget.limit())
    }

    /// Lets a job spend no more than a cap.
    ///
    /// If that is too little, the job forfeits all of it. Otherwise a budget that is too small to start the job
    /// would leave more for the next one than a larger budget does, and could decide more.
    pub fn within<T>(self, cap: f64, job: impl FnOnce(Meter<'_>) -> Attempt<T>) -> Attempt<T> {
        self.budget.share(cap, |budget| {
            let result = job(Meter { budget, ..self });
            if let Err(Obstacle::Budget(_)) = result {
                budget.pay(budget.left()).ok();
            }
            result
        })
    }

    /// The same for a fraction of what is left.
    pub fn on_part<T>(
        self,
        fraction: f64,
        job: impl FnOnce(Meter<'_>) -> Attempt<T>,
    ) -> Attempt<T> {
        self.within(fraction * self.budget.left(), job)
    }

    /// The result of a job that is not needed, unless it is too dear.
    pub fn aside<T>(self, job: impl FnOnce(Meter<'_>) -> Attempt<T>) -> Option<T> {
        self.on_part(ASIDE, job).ok()
    }
}
