//! The linear algebra that every code given by a matrix shares.

use std::borrow::Cow;

use essrank_field::Field;
use essrank_linalg::{Matrix, Subspace, check_vector};

use crate::MetricError;
use crate::error::check_memory;

/// A subspace with an encoder. A message has one coefficient for each generator that is independent
/// of those before it. Two are equal when they have the same words.
#[derive(Clone, Debug)]
pub struct Span<F: Field> {
    words: Subspace<F>,
    generator: Matrix<F>,
    /// From coordinates in the echelon basis to messages, unless they are the same.
    to_message: Option<Matrix<F>>,
    /// The checks that it was given, if it was.
    checks: Option<Matrix<F>>,
}

impl<F: Field> PartialEq for Span<F> {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

fn independent_rows<F: Field>(matrix: &Matrix<F>) -> Matrix<F> {
    let kept = matrix.transpose().row_space();
    let rows: Vec<_> = kept.pivots().iter().map(|&i| matrix.row(i)).collect();
    Matrix::from_words(matrix.field(), rows.len(), matrix.cols(), rows.concat())
}

impl<F: Field> Span<F> {
    /// The span of some rows.
    pub fn of_rows(rows: &Matrix<F>) -> Self {
        let words = rows.row_space();
        let k = words.dimension();
        let generator = if k == rows.rows() { rows.clone() } else { independent_rows(rows) };
        let coordinates = words.coordinates_of_rows(generator.words()).expect("they span it");
        let to_message = Matrix::from_words(rows.field(), k, k, coordinates).inverse().ok();
        Self { words, generator, to_message, checks: None }
    }

    /// A subspace, with its echelon basis as the generators.
    pub fn of_subspace(words: Subspace<F>) -> Self {
        Self { generator: words.basis(), words, to_message: None, checks: None }
    }

    /// The kernel of some checks. It fails past the memory limit.
    pub fn of_checks(checks: &Matrix<F>) -> Result<Self, MetricError> {
        check_memory(checks.field(), &[checks.cols(); 2])?;
        Ok(Self { checks: Some(independent_rows(checks)), ..Self::of_subspace(checks.kernel()) })
    }

    /// The words.
    pub fn words(&self) -> &Subspace<F> {
        &self.words
    }

    /// The matrix that takes a message to its word.
    pub fn generator(&self) -> &Matrix<F> {
        &self.generator
    }

    /// A matrix of full rank whose kernel it is. It fails past the memory limit.
    pub fn checks(&self) -> Result<Cow<'_, Matrix<F>>, MetricError> {
        if let Some(checks) = &self.checks {
            return Ok(Cow::Borrowed(checks));
        }
        check_memory(self.words.field(), &[self.generator.cols(); 2])?;
        Ok(Cow::Owned(self.words.orthogonal_basis()))
    }

    /// The message of a vector, or `None` if it lies outside. It fails on a wrong length.
    pub fn message(&self, x: &[F::Word]) -> Result<Option<Vec<F::Word>>, MetricError> {
        check_vector(self.words.field(), x, self.generator.cols())?;
        Ok(match (self.words.coordinates_of_rows(x), &self.to_message) {
            (Some(coordinates), Some(change)) => Some(change.combine_rows(&coordinates)?),
            (coordinates, _) => coordinates,
        })
    }
}
