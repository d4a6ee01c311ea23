//! The linear algebra that every code given by a matrix shares.

use std::borrow::Cow;
use std::sync::OnceLock;

use essrank_field::Field;
use essrank_linalg::{Matrix, Subspace, check_vector};

use crate::{ModelError, check_memory};

/// A subspace with an encoder. A message has one coefficient for each generator that is independent
/// of those before it. Two are equal when they have the same words.
#[derive(Clone, Debug)]
pub struct Span<F: Field> {
    words: Subspace<F>,
    /// If it is the echelon basis, which may be far larger than `words`, it is made on first use.
    generator: OnceLock<Matrix<F>>,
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
    Matrix::from_limbs(matrix.field(), rows.len(), matrix.cols(), rows.concat())
}

impl<F: Field> Span<F> {
    /// The span of some rows.
    pub fn of_rows(rows: &Matrix<F>) -> Self {
        let words = rows.row_space();
        let k = words.dimension();
        let generator = if k == rows.rows() { rows.clone() } else { independent_rows(rows) };
        let coordinates = words.coordinates_of_rows(generator.limbs()).expect("they span it");
        let to_message = Matrix::from_limbs(rows.field(), k, k, coordinates).inverse().ok();
        Self { words, generator: generator.into(), to_message, checks: None }
    }

    /// A subspace, with its echelon basis as the generators.
    pub fn of_subspace(words: Subspace<F>) -> Self {
        Self { generator: OnceLock::new(), words, to_message: None, checks: None }
    }

    /// The kernel of some checks. It fails past the memory limit.
    pub fn of_checks(checks: &Matrix<F>) -> Result<Self, ModelError> {
        check_memory("a basis of the code", checks.field(), &[checks.cols(); 2])?;
        Ok(Self { checks: Some(independent_rows(checks)), ..Self::of_subspace(checks.kernel()) })
    }

    /// The words.
    pub fn words(&self) -> &Subspace<F> {
        &self.words
    }

    /// The matrix that takes a message to its word.
    pub fn generator(&self) -> &Matrix<F> {
        self.generator.get_or_init(|| self.words.basis())
    }

    /// The word of a message. It fails on a wrong length.
    pub fn encode(&self, message: &[F::Limb]) -> Result<Vec<F::Limb>, ModelError> {
        if let Some(generator) = self.generator.get() {
            return Ok(generator.combine_rows(message)?);
        }
        check_vector(self.words.field(), message, self.words.dimension())?;
        Ok(self.words.with_coordinates(message))
    }

    /// The products of a vector with the [`checks`](Self::checks). It fails on a wrong length.
    pub fn syndrome(&self, x: &[F::Limb]) -> Result<Vec<F::Limb>, ModelError> {
        check_vector(self.words.field(), x, self.words.ambient_dimension())?;
        Ok(match &self.checks {
            Some(checks) => checks.apply(x)?,
            None => self.words.residues(x),
        })
    }

    /// A matrix of full rank whose kernel it is. It fails past the memory limit.
    pub fn checks(&self) -> Result<Cow<'_, Matrix<F>>, ModelError> {
        if let Some(checks) = &self.checks {
            return Ok(Cow::Borrowed(checks));
        }
        let n = self.words.ambient_dimension();
        check_memory("the matrix", self.words.field(), &[n - self.words.dimension(), n])?;
        Ok(Cow::Owned(self.words.orthogonal_basis()))
    }

    /// The message of a vector, or `None` if it lies outside. It fails on a wrong length.
    pub fn message(&self, x: &[F::Limb]) -> Result<Option<Vec<F::Limb>>, ModelError> {
        check_vector(self.words.field(), x, self.words.ambient_dimension())?;
        Ok(match (self.words.coordinates_of_rows(x), &self.to_message) {
            (Some(coordinates), Some(change)) => Some(change.combine_rows(&coordinates)?),
            (coordinates, _) => coordinates,
        })
    }
}
