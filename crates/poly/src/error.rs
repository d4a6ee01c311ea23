use crate::monomial_count;
use essrank_field::{BigUint, Field};
use essrank_field::{Limit, Measure};
use essrank_linalg::LinalgError;

/// Why an operation on forms has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PolyError {
    /// In characteristic p ≤ d, derivatives lose information and the catalecticant's rank is not
    /// the essential rank.
    #[error(
        "the characteristic must be 0 or above the degree, but it is {characteristic} and the degree is {degree}"
    )]
    SmallCharacteristic {
        /// The field's characteristic.
        characteristic: BigUint,
        /// The form's degree.
        degree: usize,
    },
    /// The space of forms is too large to hold densely.
    #[error(
        "the forms of degree {degree} in {variables} variables are too large to hold in memory"
    )]
    TooLarge {
        /// The number of variables.
        variables: usize,
        /// The degree.
        degree: usize,
    },
    /// A sparse elimination filled in past its limit.
    #[error("the catalecticant is too large to reduce: it fills in past {0} operations")]
    TooMuchFill(usize),
    /// An operator's action has too many terms to add up.
    #[error(
        "more than {0} pairs of terms of the operator and the polynomial meet, which is too many"
    )]
    TooManyPairs(usize),
    /// A degree is not the one that the operation needs.
    #[error("expected degree {expected}, found degree {found}")]
    Degree {
        /// The degree needed, or the largest one allowed.
        expected: usize,
        /// The degree given.
        found: usize,
    },
    /// The number of variables is not the one that the operation needs.
    #[error("expected {expected} variables, found {found}")]
    Variables {
        /// The number needed.
        expected: usize,
        /// The number given.
        found: usize,
    },
    /// Strength and smoothness are defined from degree 2 on.
    #[error("strength, slice rank, Waring rank and smoothness need a degree of at least 2")]
    DegreeBelowTwo,
    /// A space was given by no forms, or by dependent ones.
    #[error("a basis needs at least one form, and independent ones")]
    NoBasis,
    /// The matrix of a quadric must be symmetric.
    #[error("the matrix is not symmetric")]
    NotSymmetric,
    /// The coefficients or a matrix do not fit.
    #[error(transparent)]
    Linalg(#[from] LinalgError),
    /// The work is estimated to pass the budget.
    #[error("finding {0} is too large a job for the budget")]
    OverBudget(&'static str),
    /// The operation is for forms.
    #[error("this needs a homogeneous polynomial")]
    NotHomogeneous,
    /// A result failed the check that it gets before it is given out.
    #[error("a decomposition did not multiply out to the form; please report this")]
    Unverified,
    /// The field is neither finite, nor ℚ, nor a number field.
    #[error("this needs the factors of a polynomial, which are out of reach over this field")]
    Unfactored,
}

/// The characteristic, if it is a prime of at most `degree`. Then derivatives lose a form's p-th powers.
pub fn small_characteristic<F: Field>(field: &F, degree: usize) -> Option<usize> {
    usize::try_from(field.characteristic()).ok().filter(|p| (1..=degree).contains(p))
}

/// Checks that the characteristic is 0 or above `degree`.
pub fn check_characteristic<F: Field>(field: &F, degree: usize) -> Result<(), PolyError> {
    match small_characteristic(field, degree) {
        Some(p) => Err(PolyError::SmallCharacteristic { characteristic: p.into(), degree }),
        None => Ok(()),
    }
}

impl PolyError {
    /// The sizes, if the job is valid and only too large.
    pub fn limit(&self) -> Option<Limit> {
        Some(match self {
            &Self::TooLarge { variables, degree } => {
                // A count with millions of digits would take long, and tell nothing.
                let is_short = variables.min(degree) <= 1000;
                let mut limit = Limit::on(Measure::Count);
                limit.needed = is_short.then(|| monomial_count(variables, degree));
                limit
            }
            Self::TooMuchFill(operations) => Limit::on(Measure::Work).allowing(*operations),
            Self::TooManyPairs(pairs) => Limit::on(Measure::Count).allowing(*pairs),
            Self::OverBudget(_) => Limit::on(Measure::Work),
            Self::Linalg(error) => return error.limit(),
            _ => return None,
        })
    }
}
