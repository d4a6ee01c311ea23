use std::fmt;

use essrank_field::{Field, Rng};

use crate::{AmbientSpace, Code, Fault};

/// A source of errors, each of which is added to one word.
pub trait Channel<F: Field>: Sync {
    /// The weight of its errors, or the largest if they differ.
    fn rank(&self) -> usize;

    /// One error. All that is random in it must come from `rng`, so that a seed fixes an experiment.
    fn draw(&self, rng: &mut dyn Rng) -> Result<Vec<F::Limb>, Fault>;
}

/// The usual channel: the [random errors](AmbientSpace::random_error) of one weight in a code's space.
pub struct OfRank<'a, F: Field, B: Field = F> {
    space: &'a dyn AmbientSpace<F, B>,
    rank: usize,
}

impl<'a, F: Field, B: Field> OfRank<'a, F, B> {
    /// The channel for this code's words. If none has that weight, each draw fails.
    pub fn new(code: &'a dyn Code<F, B>, rank: usize) -> Self {
        Self { space: code.ambient(), rank }
    }
}

impl<F: Field, B: Field> Channel<F> for OfRank<'_, F, B> {
    fn rank(&self) -> usize {
        self.rank
    }

    fn draw(&self, rng: &mut dyn Rng) -> Result<Vec<F::Limb>, Fault> {
        self.space.random_error(self.rank, rng)
    }
}

impl<F: Field, B: Field> fmt::Debug for OfRank<'_, F, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OfRank").field("rank", &self.rank).finish_non_exhaustive()
    }
}
