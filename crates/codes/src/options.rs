use essrank_field::Field;
use essrank_linalg::Subspace;

use crate::CodeError;
use crate::error::Failure;
use crate::space::Found;

/// How to decode. Start from [`Default`] and set the fields that you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DecodeOptions<F: Field> {
    /// Fail rather than return an error of higher rank.
    pub max_rank: Option<usize>,
    /// Linear forms whose span holds the error's variables, fewer than the designed distance.
    pub erasures: Option<Subspace<F>>,
    /// The most bytes that a linear system for the error may take. The default is 1 GiB.
    pub memory_limit: u64,
}

impl<F: Field> Default for DecodeOptions<F> {
    fn default() -> Self {
        Self { max_rank: None, erasures: None, memory_limit: 1 << 30 }
    }
}

impl<F: Field> DecodeOptions<F> {
    /// The same error, unless its rank is too high.
    pub(crate) fn accept(&self, found: Found<F>) -> Result<Found<F>, CodeError> {
        match self.max_rank {
            Some(limit) if found.error_rank > limit => Err(Failure::NotFound(limit).into()),
            _ => Ok(found),
        }
    }
}
