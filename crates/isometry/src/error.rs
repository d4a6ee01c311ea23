use essrank_field::{Limit, Measure};
use essrank_linalg::LinalgError;
use essrank_linalg::budget::OverBudget;
use essrank_metric::MetricError;
use essrank_poly::PolyError;

/// Why a question stays undecided.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstacle {
    /// More work is needed than this.
    #[error("the work passes the budget of {0:.1e}")]
    Budget(u64),
    /// Only a search could decide it.
    #[error("it needs a search, and the field is infinite")]
    InfiniteField,
    /// A search would have to list too many vectors.
    #[error("a search would list {order}^{dimension} vectors, and it lists at most 2^{bits}")]
    TooManyPoints {
        /// The order of the field.
        order: essrank_field::BigUint,
        /// The dimension of the space to list.
        dimension: usize,
        /// The logarithm of the most vectors.
        bits: u32,
    },
    /// No invariant differs, and no small map was found.
    #[error("of the infinite fields, quadrics are decided only over QQ and QQ(i)")]
    NumberField,
    /// The roots of a polynomial are out of reach.
    #[error("it needs the roots of a polynomial whose numbers are too long")]
    LongNumbers,
    /// A list or a linear system would not fit in memory.
    #[error("it needs a list or a linear system that is too large")]
    TooLarge,
}

impl From<OverBudget> for Obstacle {
    fn from(refusal: OverBudget) -> Self {
        Self::Budget(refusal.limit)
    }
}

/// The result of work that may stay undecided.
pub(crate) type Attempt<T> = Result<T, Obstacle>;

/// Bad input, or a question without an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum IsometryError {
    /// The input breaks this condition.
    #[error("{0}")]
    Condition(String),
    /// The input is valid, and the answer is out of reach.
    #[error(transparent)]
    OutOfReach(#[from] Obstacle),
    /// A classification has failed its own check, at codes of this dimension.
    #[error(
        "the count of the codes of dimension {0} does not close, so the classification is wrong"
    )]
    WrongCount(usize),
    /// A code has no basis that fits in memory.
    #[error(transparent)]
    Metric(#[from] MetricError),
    /// Some forms do not fit together, or in memory.
    #[error(transparent)]
    Poly(#[from] PolyError),
    /// A matrix does not fit.
    #[error(transparent)]
    Linalg(#[from] LinalgError),
}

impl IsometryError {
    /// The sizes, if the job is valid and only too large.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::OutOfReach(Obstacle::Budget(budget)) => {
                Some(Limit::on(Measure::Work).allowing(*budget))
            }
            Self::OutOfReach(Obstacle::TooManyPoints { bits, .. }) => {
                Some(Limit::on(Measure::Count).allowing(1u64 << bits))
            }
            Self::OutOfReach(Obstacle::TooLarge) => Some(Limit::on(Measure::Bytes)),
            Self::OutOfReach(Obstacle::LongNumbers) => Some(Limit::on(Measure::Bits)),
            Self::Metric(error) => error.limit(),
            Self::Poly(error) => error.limit(),
            Self::Linalg(error) => error.limit(),
            _ => None,
        }
    }
}

/// Fails with a condition, unless it holds.
pub(crate) fn require(
    holds: bool,
    condition: impl FnOnce() -> String,
) -> Result<(), IsometryError> {
    if holds { Ok(()) } else { Err(IsometryError::Condition(condition())) }
}
