use essrank_field::{Field, FieldError, Limit};

/// Why a linear-algebra operation has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LinalgError {
    /// A vector or a side of a matrix has the wrong size.
    #[error("expected {expected} entries, found {found}")]
    Length {
        /// The size needed.
        expected: usize,
        /// The size given.
        found: usize,
    },
    /// The limbs are not elements of the field.
    #[error("the entries are not reduced elements of the field")]
    NotInField,
    /// The operands belong to different fields.
    #[error("the operands are over different fields")]
    DifferentFields,
    /// Rows or elements that must be independent are not.
    #[error("the elements are linearly dependent")]
    Dependent,
    /// The system has no solution.
    #[error("the linear system has no solution")]
    Inconsistent,
    /// The system has more than one solution.
    #[error("the linear system has more than one solution")]
    Underdetermined,
    /// No subfield has this degree.
    #[error("an extension of degree {degree} has no subfield of degree {subfield}")]
    NoSuchSubfield {
        /// The degree of the extension.
        degree: usize,
        /// The degree asked for.
        subfield: usize,
    },
    /// The operation searches for roots, which needs a finite field.
    #[error("this needs a finite field")]
    InfiniteField,
    /// A tower's limbs are not its coordinates over a prime field below 2³².
    #[error("only a tower of extensions over a prime below 2^32 can be flattened")]
    NotFlattenable,
    /// A field could not be built.
    #[error(transparent)]
    Field(#[from] FieldError),
}

/// Checks that `limbs` is a vector of exactly `len` elements of the field.
pub fn check_vector<F: Field>(field: &F, limbs: &[F::Limb], len: usize) -> Result<(), LinalgError> {
    if !field.contains(limbs) {
        return Err(LinalgError::NotInField);
    }
    same_length(len, field.count(limbs))
}

pub(crate) fn same_length(expected: usize, found: usize) -> Result<(), LinalgError> {
    if expected == found { Ok(()) } else { Err(LinalgError::Length { expected, found }) }
}

pub(crate) fn same_field<F: Field>(a: &F, b: &F) -> Result<(), LinalgError> {
    if a == b { Ok(()) } else { Err(LinalgError::DifferentFields) }
}

impl LinalgError {
    /// The sizes, if the job is valid and only too large.
    pub fn limit(&self) -> Option<Limit> {
        if let Self::Field(error) = self { error.limit() } else { None }
    }
}
