//! How a search for factors ends early.

use crate::{PolyError, SparsePolynomial};

pub(super) enum Stop {
    /// No line was found on which the factors stay apart.
    SmallField,
    Fault(PolyError),
}

pub(super) type Factors<F> = Result<Vec<SparsePolynomial<F>>, Stop>;

impl From<PolyError> for Stop {
    fn from(error: PolyError) -> Self {
        Self::Fault(error)
    }
}
