//! The rank metric on Lⁿ.

use essrank_field::{CyclicExtension, EndToEnd, Rng};
use essrank_linalg::{LinalgError, Matrix, Subspace, check_vector, rank_over_base, span_over_base};

use crate::GabidulinError;

/// The dimension over the base field of the span of a word's entries. It fails if the words are not
/// elements.
pub fn rank_weight<L: CyclicExtension>(
    field: &L,
    word: &[L::Word],
) -> Result<usize, GabidulinError> {
    Ok(rank_over_base(field, word)?)
}

/// The span of a word's entries, in coordinates: the column space of its matrix. It fails if the
/// words are not elements.
pub fn support<L: CyclicExtension>(
    field: &L,
    word: &[L::Word],
) -> Result<Subspace<L::Base>, GabidulinError> {
    Ok(span_over_base(field, word)?)
}

/// The row space of a word's matrix. It fails if the words are not elements.
pub fn row_support<L: CyclicExtension>(
    field: &L,
    word: &[L::Word],
) -> Result<Subspace<L::Base>, GabidulinError> {
    Ok(to_matrix(field, word)?.row_space())
}

/// The m × n matrix whose column j holds the coordinates of entry j. It fails if the words are not
/// elements.
pub fn to_matrix<L: CyclicExtension>(
    field: &L,
    word: &[L::Word],
) -> Result<Matrix<L::Base>, GabidulinError> {
    let n = field.count(word);
    check_vector(field, word, n)?;
    Ok(Matrix::new(field.base(), n, field.degree(), field.coordinates(word).into_owned())?
        .transpose())
}

/// The word whose matrix this is. It fails unless it has m rows over the base field.
pub fn from_matrix<L: CyclicExtension>(
    field: &L,
    matrix: &Matrix<L::Base>,
) -> Result<Vec<L::Word>, GabidulinError> {
    if matrix.field() != field.base() {
        return Err(LinalgError::DifferentFields.into());
    }
    if matrix.rows() != field.degree() {
        return Err(LinalgError::Length { expected: field.degree(), found: matrix.rows() }.into());
    }
    Ok(field.with_coordinates(matrix.transpose().words()))
}

/// A random word of length `n` and of exactly the given rank. It fails if no word has that rank.
pub fn random_error<L: CyclicExtension>(
    field: &L,
    n: usize,
    rank: usize,
    rng: &mut dyn Rng,
) -> Result<Vec<L::Word>, GabidulinError> {
    random_rows(field, 1, n, rank, rng)
}

/// Random words whose matrices, stacked, have exactly the given rank.
pub fn random_rows<L: CyclicExtension>(
    field: &L,
    rows: usize,
    n: usize,
    rank: usize,
    rng: &mut dyn Rng,
) -> Result<Vec<L::Word>, GabidulinError> {
    let (base, height) = (field.base(), rows * field.degree());
    if rank > n.min(height) {
        return Err(GabidulinError::RankOutOfRange { rank, limit: n.min(height) });
    }
    let stacked = Matrix::random_full_rank(base, height, rank, rng)
        .mul(&Matrix::random_full_rank(base, rank, n, rng))?;
    let block_len = stacked.words().len() / rows;
    let block = |i: usize| {
        Matrix::from_words(
            base,
            field.degree(),
            n,
            stacked.words()[i * block_len..][..block_len].to_vec(),
        )
    };
    Ok((0..rows).map(|i| field.with_coordinates(block(i).transpose().words())).end_to_end())
}
