//! What a caller chooses.

use essrank_field::Field;
use essrank_linalg::budget::{Budget, Costs};

use crate::error::Obstacle;

/// The work for one comparison or one group, unless another budget is set. A step is about a nanosecond.
pub const DEFAULT_BUDGET: u64 = 100_000_000_000;

/// The same for a whole classification.
pub const CLASSIFICATION_BUDGET: u64 = 1_000_000_000_000;

/// The maps that count as equivalences. The literature has all three.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Group {
    /// X ↦ A·X·B for invertible A and B; or for forms f(x) ↦ f(x·B).
    Linear,
    /// Also an automorphism of the field, on every entry.
    Semilinear,
    /// Also the transposition of square matrices.
    #[default]
    Full,
}

impl Group {
    /// Every group, from the smallest.
    pub const ALL: &[Self] = &[Self::Linear, Self::Semilinear, Self::Full];

    /// `linear`, `semilinear` or `full`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Linear => "linear",
            Self::Semilinear => "semilinear",
            Self::Full => "full",
        }
    }
}

/// Start from [`Default`] and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The maps that count.
    pub group: Group,
    /// The work that is allowed, if not the default.
    pub budget: Option<u64>,
}

impl Settings {
    /// Fails if the budget would not even cover making a [`Subject`](crate::Subject) from so many words, each of so
    /// many entries. A question about it would then fail too, so ask this before making the words.
    pub fn afford_subject<F: Field>(
        &self,
        field: &F,
        words: usize,
        entries: usize,
    ) -> Result<(), Obstacle> {
        Ok(self.new_budget().afford(making(Costs::of(field), words, entries))?)
    }

    pub(crate) fn new_budget(&self) -> Budget {
        Budget::new(self.budget.unwrap_or(DEFAULT_BUDGET))
    }
}

/// The work of making a subject: of its words, and of their echelon form.
pub(crate) fn making(costs: Costs, words: usize, entries: usize) -> f64 {
    let (words, entries) = (words as f64, entries as f64);
    costs.multiplications(words * entries) + 2.0 * costs.elimination(words, entries)
}
