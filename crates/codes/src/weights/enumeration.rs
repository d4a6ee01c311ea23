//! Weight distributions by enumeration.

use std::ops::Range;

use essrank_field::Field;
use essrank_linalg::{LinalgError, Matrix};
use essrank_metric::Words;

use super::{Catalecticants, Tally};
use crate::{CodeError, FormCode};

/// The words of a linear space of matrices over a finite field, numbered for counting by rank.
///
/// Index 0 is the zero word. Each other index is one line through the origin, taken in a Gray
/// code so that a step is one addition. Ranges can be counted apart and merged. For the quickest
/// method, see [`Catalecticants`].
#[derive(Clone, Debug)]
pub struct Enumeration<F: Field> {
    field: F,
    words: Words,
}

impl<F: Field> Enumeration<F> {
    /// The number of indices for a code of this dimension. It fails over an infinite field, and past
    /// 64 bits.
    pub fn size(field: &F, dimension: usize) -> Result<u64, CodeError> {
        let order = field
            .order()
            .ok_or(CodeError::Unsupported("a code over an infinite field cannot be enumerated"))?;
        Words::size(&order, dimension).ok_or(CodeError::TooManyWords { order, dimension })
    }

    /// The words of a code of forms, weighed by essential rank. It fails where [`size`](Self::size)
    /// does, or past the memory limit.
    pub fn of_code(code: &dyn FormCode<F>) -> Result<Self, CodeError> {
        let space = code.space();
        Self::size(space.field(), code.dimension())?;
        Self::new(space.field(), space.variables(), &Catalecticants(code).of_generators()?)
    }

    /// The span of matrices with `cols` columns each. It fails unless they are independent and of
    /// one size over this field, and where [`size`](Self::size) does.
    pub fn new(field: &F, cols: usize, basis: &[Matrix<F>]) -> Result<Self, CodeError> {
        Self::size(field, basis.len())?;
        check_basis(field, cols, basis)?;
        let words = Words::new(field, cols, basis, 1).expect("the size was checked");
        Ok(Self { field: field.clone(), words })
    }

    /// All the indices.
    pub fn indices(&self) -> Range<u64> {
        self.words.indices()
    }

    /// The coefficients, in the basis, of the word with an index; or `None` past the last.
    pub fn message(&self, index: u64) -> Option<Vec<F::Word>> {
        self.words.message(&self.field, index)
    }

    /// Counts the words of a range by rank, in parallel and in constant memory.
    pub fn count(&self, range: Range<u64>) -> Tally {
        let counts = self.words.count(range);
        Tally::new(counts.totals, counts.lightest)
    }
}

fn check_basis<F: Field>(field: &F, cols: usize, basis: &[Matrix<F>]) -> Result<(), LinalgError> {
    let rows = basis.first().map_or(0, Matrix::rows);
    let zero = Matrix::zeros(field, rows, cols);
    let mut flattened = Vec::new();
    for matrix in basis {
        // The sum checks the field and the size.
        flattened.extend_from_slice(zero.add(matrix)?.words());
    }
    let rank = Matrix::from_words(field, basis.len(), rows * cols, flattened).rank();
    if rank == basis.len() { Ok(()) } else { Err(LinalgError::Dependent) }
}
