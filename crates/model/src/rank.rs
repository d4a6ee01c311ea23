//! The rank metric on Lⁿ, for an extension L of degree m of a base field.
//!
//! ```
//! use essrank_model::field::{BinaryField, seeded_rng};
//! use essrank_model::rank::{random_error, rank_weight};
//!
//! let field = BinaryField::of_degree(8)?;
//! let error = random_error(&field, 6, 2, &mut seeded_rng(0))?;
//! assert_eq!(rank_weight(&field, &error)?, 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use essrank_field::{CyclicExtension, Rng};
use essrank_linalg::{LinalgError, Matrix, Subspace, check_vector, rank_over_base, span_over_base};

use crate::ModelError;
use crate::spaces::random_matrix;

/// The dimension over the base field of the span of a word's entries. It fails if the words are not
/// elements.
pub fn rank_weight<L: CyclicExtension>(field: &L, word: &[L::Limb]) -> Result<usize, LinalgError> {
    rank_over_base(field, word)
}

/// The span of a word's entries, in coordinates: the column space of its matrix. It fails if the
/// words are not elements.
pub fn support<L: CyclicExtension>(
    field: &L,
    word: &[L::Limb],
) -> Result<Subspace<L::Base>, LinalgError> {
    span_over_base(field, word)
}

/// The row space of a word's matrix. It fails if the words are not elements.
pub fn row_support<L: CyclicExtension>(
    field: &L,
    word: &[L::Limb],
) -> Result<Subspace<L::Base>, LinalgError> {
    Ok(to_matrix(field, word)?.row_space())
}

/// The m × n matrix whose column j holds the coordinates of entry j. It fails if the words are not
/// elements.
pub fn to_matrix<L: CyclicExtension>(
    field: &L,
    word: &[L::Limb],
) -> Result<Matrix<L::Base>, LinalgError> {
    let n = field.count(word);
    check_vector(field, word, n)?;
    Ok(Matrix::new(field.base(), n, field.degree(), field.coordinates(word).into_owned())?
        .transpose())
}

/// The word whose matrix this is. It fails unless it has m rows over the base field.
pub fn from_matrix<L: CyclicExtension>(
    field: &L,
    matrix: &Matrix<L::Base>,
) -> Result<Vec<L::Limb>, LinalgError> {
    if matrix.field() != field.base() {
        return Err(LinalgError::DifferentFields);
    }
    if matrix.rows() != field.degree() {
        return Err(LinalgError::Length { expected: field.degree(), found: matrix.rows() });
    }
    Ok(field.with_coordinates(matrix.transpose().limbs()))
}

/// A random word of length `n` and of exactly this rank. It fails if there is none.
pub fn random_error<L: CyclicExtension>(
    field: &L,
    n: usize,
    rank: usize,
    rng: &mut dyn Rng,
) -> Result<Vec<L::Limb>, ModelError> {
    Ok(from_matrix(field, &random_matrix(field.base(), (field.degree(), n), rank, rng)?)?)
}
