use essrank_field::{BigUint, Limit, Measure};
use essrank_linalg::LinalgError;
use essrank_model::{DecodeError, Fault};

/// Why an operation on a Gabidulin code has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GabidulinError {
    /// No codeword lies within the decoder's radius. The other variants mean bad input.
    #[error("no codeword lies within rank {radius}")]
    Undecodable {
        /// The largest rank of error that was sought.
        radius: usize,
    },
    /// The decoded bytes are not the ones that were sent.
    #[error("the decoded bytes fail their checksum")]
    Checksum,
    /// There are at most m independent points.
    #[error("the length n = {n} must be from 1 to the degree m = {m} of the field")]
    LengthOutOfRange {
        /// The length asked for.
        n: usize,
        /// The degree of the field.
        m: usize,
    },
    /// The dimension exceeds the length.
    #[error("the dimension k = {k} is above the length n = {n}")]
    DimensionAboveLength {
        /// The dimension asked for.
        k: usize,
        /// The length.
        n: usize,
    },
    /// The points are dependent over the base field.
    #[error("the points are linearly dependent over the base field")]
    DependentPoints,
    /// The same within one of several blocks.
    #[error("the points of block {} are linearly dependent over the base field", block + 1)]
    DependentBlock {
        /// Its number, from 0.
        block: usize,
    },
    /// A block has at most m independent points.
    #[error("block {} has the size {size}, which must be from 1 to the degree m = {m} of the field", block + 1)]
    BlockOutOfRange {
        /// Its number, from 0.
        block: usize,
        /// Its size.
        size: usize,
        /// The degree of the field.
        m: usize,
    },
    /// Each block needs a norm of its own.
    #[error(
        "{count} blocks are too many: each needs its own nonzero norm, and the base field has only {limit}"
    )]
    TooManyBlocks {
        /// The number of blocks.
        count: usize,
        /// q − 1.
        limit: BigUint,
    },
    /// A multiplier is zero.
    #[error("the multiplier of block {} is zero", block + 1)]
    ZeroMultiplier {
        /// Its number, from 0.
        block: usize,
    },
    /// Two multipliers have one norm, so the code would lose its distance.
    #[error("the multipliers of blocks {} and {} have equal norms", first + 1, second + 1)]
    EqualNorms {
        /// The number of one block, from 0.
        first: usize,
        /// That of the other.
        second: usize,
    },
    /// The packets must come in one shot for each block.
    #[error("the code has {blocks} blocks and so as many shots, not {shots}")]
    Shots {
        /// The number of blocks.
        blocks: usize,
        /// The number of shots.
        shots: usize,
    },
    /// The erasures alone use up the distance.
    #[error("{count} erasures are too many: the code takes at most {limit}")]
    TooManyErasures {
        /// The number of independent erasures.
        count: usize,
        /// n − k.
        limit: usize,
    },
    /// The code's tables would not fit in memory.
    #[error("the code is too large: its tables would take {0} MiB")]
    TooLarge(usize),
    /// The code has no room for a message.
    #[error("the code must have at least one row and a dimension of at least 1")]
    Empty,
    /// A skew polynomial was divided by zero.
    #[error("division by the zero polynomial")]
    DivisionByZero,
    /// A vector or matrix does not fit the code.
    #[error(transparent)]
    Linalg(#[from] LinalgError),
}

impl GabidulinError {
    /// The sizes, if the job is valid and only too large.
    pub fn limit(&self) -> Option<Limit> {
        Some(match self {
            Self::TooLarge(mebibytes) => {
                Limit::on(Measure::Bytes).needing(BigUint::from(*mebibytes) << 20)
            }
            Self::Linalg(error) => return error.limit(),
            _ => return None,
        })
    }
}

impl From<GabidulinError> for Fault {
    fn from(error: GabidulinError) -> Self {
        Self::new(error.clone(), error.limit())
    }
}

impl From<GabidulinError> for DecodeError {
    fn from(error: GabidulinError) -> Self {
        match error {
            GabidulinError::Undecodable { radius } => Self::beyond(radius),
            error => Self::Refused(error.into()),
        }
    }
}
