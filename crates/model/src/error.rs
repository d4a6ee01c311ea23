use essrank_field::{Field, Limit, Measure};
use essrank_linalg::LinalgError;

/// One array may take this many bytes, since the work makes a few copies.
const MAX_BYTES: usize = 1 << 30;

/// Why an operation on a space or on a span has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// No word has this rank.
    #[error("no error has rank {rank}: the largest is {limit}")]
    RankOutOfRange {
        /// The rank asked for.
        rank: usize,
        /// The largest possible rank.
        limit: usize,
    },
    /// The blocks have more or fewer columns than a word.
    #[error("the blocks add up to {sum}, and a word has n = {n} columns")]
    BlocksDoNotAddUp {
        /// The sum of their sizes.
        sum: usize,
        /// The number of columns.
        n: usize,
    },
    /// An array would not fit in memory.
    #[error("{what} is too large: it needs about {} MiB, and the limit is {} MiB", bytes >> 20, MAX_BYTES >> 20)]
    TooLarge {
        /// What was asked for.
        what: &'static str,
        /// Its size, or the largest number if that is larger.
        bytes: usize,
    },
    /// The space cannot be made, or cannot do what was asked.
    #[error("{0}")]
    Unsupported(&'static str),
    /// A vector or matrix does not fit the space.
    #[error(transparent)]
    Linalg(#[from] LinalgError),
}

impl ModelError {
    /// The sizes, if the job is valid and only too large.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            &Self::TooLarge { bytes, .. } => {
                Some(Limit::on(Measure::Bytes).needing(bytes).allowing(MAX_BYTES))
            }
            Self::Linalg(error) => error.limit(),
            _ => None,
        }
    }
}

/// Fails if an array of elements with these sides would pass 1 GiB. The message names `what`.
pub fn check_memory<F: Field>(
    what: &'static str,
    field: &F,
    sides: &[usize],
) -> Result<(), ModelError> {
    let bytes = sides.iter().fold(field.element_bytes(), |bytes, &side| bytes.saturating_mul(side));
    if bytes <= MAX_BYTES { Ok(()) } else { Err(ModelError::TooLarge { what, bytes }) }
}
