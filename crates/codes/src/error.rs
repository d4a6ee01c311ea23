use std::sync::OnceLock;

use essrank_field::{BigUint, Field, Limit, Measure};
use essrank_gabidulin::GabidulinError;
use essrank_linalg::LinalgError;
use essrank_model::{DecodeError, Fault};
use essrank_poly::PolyError;

/// A code, matrix or linear system estimated to need more bytes than this is refused: 4 GiB.
pub const MEMORY_LIMIT: u64 = 4 << 30;

/// A table that is built on first use, which may fail.
pub(crate) type Lazy<T> = OnceLock<Result<T, CodeError>>;

pub(crate) const PAIRING: &str = "the apolarity pairing";

/// Why a word could not be decoded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The decoder searched up to this rank.
    #[error("no error of rank at most {0} was found that explains the syndrome")]
    NotFound(usize),
    /// No error in the erased variables has this syndrome.
    #[error("no error in the erased variables explains the syndrome")]
    OutsideErasures,
    /// The error's variables are known, but several errors in them fit.
    #[error("more than one error of rank {0} explains the syndrome")]
    Ambiguous(usize),
    /// The error's variables are known, but solving for it would pass the memory limit.
    #[error("solving for an error of rank {0} would pass the memory limit")]
    MemoryLimit(usize),
}

/// Why an operation on a code has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CodeError {
    /// The word could not be decoded. The other variants mean bad input.
    #[error(transparent)]
    Undecodable(#[from] Failure),
    /// A parameter is out of range.
    #[error("{name} = {value} is out of range: it must be from {least} to {most}")]
    OutOfRange {
        /// The parameter.
        name: &'static str,
        /// Its value.
        value: usize,
        /// The least value allowed.
        least: usize,
        /// The largest value allowed.
        most: usize,
    },
    /// A basis is not one.
    #[error("the basis is linearly dependent over the base field")]
    DependentBasis,
    /// The memory needed is past the limit.
    #[error("{what} is too large: it needs about {mebibytes} MiB of memory, and the limit is {} MiB", MEMORY_LIMIT >> 20)]
    TooLarge {
        /// What was asked for.
        what: &'static str,
        /// The estimate.
        mebibytes: BigUint,
    },
    /// This kind of code cannot do what was asked.
    #[error("{0}")]
    Unsupported(&'static str),
    /// This rests on derivatives, which lose the p-th powers.
    #[error(
        "{what} needs a characteristic of 0 or above the degree, but it is {characteristic} and the degree is {degree}"
    )]
    SmallCharacteristic {
        /// What was asked for.
        what: &'static str,
        /// The field's characteristic.
        characteristic: usize,
        /// The degree d.
        degree: usize,
    },
    /// A form does not fit the code.
    #[error(transparent)]
    Poly(#[from] PolyError),
    /// A vector or matrix does not fit the code.
    #[error(transparent)]
    Linalg(#[from] LinalgError),
    /// The Gabidulin code underneath could not be built.
    #[error(transparent)]
    Gabidulin(#[from] GabidulinError),
    /// A position among the zeros does not have d entries.
    #[error("position {} has the wrong length: expected d = {d} entries, found {found}", index + 1)]
    PositionLength {
        /// Its place in the list, from 0.
        index: usize,
        /// Its length.
        found: usize,
        /// The degree.
        d: usize,
    },
    /// A position among the zeros has an entry of n or more.
    #[error("position {} is out of range: it has {entry}, and each entry must be below n = {n}", index + 1)]
    PositionOutOfRange {
        /// Its place in the list, from 0.
        index: usize,
        /// The entry.
        entry: usize,
        /// The number of variables.
        n: usize,
    },
    /// The zeros would have to be picked from this many orbits.
    #[error("the zero set is too large for memory: the spectrum has about {0} orbits")]
    ZerosTooMany(BigUint),
}

impl From<CodeError> for Fault {
    fn from(error: CodeError) -> Self {
        Self::new(error.clone(), error.limit())
    }
}

impl From<CodeError> for DecodeError {
    fn from(error: CodeError) -> Self {
        match error {
            CodeError::Undecodable(_) => Self::Failed(error.into()),
            _ => Self::Refused(error.into()),
        }
    }
}

pub(crate) fn check_range(
    name: &'static str,
    value: usize,
    least: usize,
    most: usize,
) -> Result<(), CodeError> {
    if (least..=most).contains(&value) {
        Ok(())
    } else {
        Err(CodeError::OutOfRange { name, value, least, most })
    }
}

/// Refuses something that rests on derivatives, unless the characteristic is 0 or above the degree.
pub(crate) fn check_characteristic(
    what: &'static str,
    small_characteristic: Option<usize>,
    degree: usize,
) -> Result<(), CodeError> {
    match small_characteristic {
        Some(characteristic) => {
            Err(CodeError::SmallCharacteristic { what, characteristic, degree })
        }
        None => Ok(()),
    }
}

pub(crate) fn check_erasures(count: usize, most: usize) -> Result<(), CodeError> {
    check_range("the number of erased variables", count, 0, most)
}

pub(crate) fn check_memory(what: &'static str, bytes: BigUint) -> Result<(), CodeError> {
    if bytes <= MEMORY_LIMIT.into() {
        Ok(())
    } else {
        Err(CodeError::TooLarge { what, mebibytes: bytes >> 20 })
    }
}

/// The bytes that a matrix takes, with the copies that elimination makes.
pub(crate) fn matrix_bytes<F: Field>(field: &F, rows: BigUint, cols: usize) -> BigUint {
    rows * cols * field.element_bytes() * 4u8
}

pub(crate) fn check_matrix<F: Field>(
    field: &F,
    rows: BigUint,
    cols: usize,
) -> Result<(), CodeError> {
    check_memory("the matrix", matrix_bytes(field, rows, cols))
}

impl CodeError {
    /// The sizes, if the job is valid and only too large.
    pub fn limit(&self) -> Option<Limit> {
        Some(match self {
            Self::TooLarge { mebibytes, .. } => {
                Limit::on(Measure::Bytes).needing(mebibytes << 20u8).allowing(MEMORY_LIMIT)
            }
            Self::ZerosTooMany(orbits) => Limit::on(Measure::Count).needing(orbits.clone()),
            Self::Poly(error) => return error.limit(),
            Self::Linalg(error) => return error.limit(),
            Self::Gabidulin(error) => return error.limit(),
            _ => return None,
        })
    }
}
