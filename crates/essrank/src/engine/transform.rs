//! The matrices that multiply a code's words.

use std::sync::Arc;

use essrank_linalg::Matrix;
use essrank_notation::{Notation, Source, Syntax};

use super::interface::{Mapped, setting};
use crate::data::{Data, entries};
use crate::error::{Error, Result};
use crate::{Side, Transform};

/// The square matrix of a size on one side, if there is one.
pub(super) fn factor<F: Notation>(
    syntax: &Syntax<F>,
    transform: &Transform,
    side: Side,
    size: usize,
) -> Result<Option<Matrix<F>>> {
    let (name, text) = match side {
        Side::Left => ("left", &transform.left),
        Side::Right => ("right", &transform.right),
    };
    if text.is_none() {
        return Ok(None);
    }
    let syntax = syntax.clone().with_elements(transform.elements)?;
    let read = setting(name, text.as_slice(), |reader, text| {
        reader.matrices(&syntax, text, Source::Whole, Some((size, size)))
    })?;
    let Ok([(_, entries)]) = <[_; 1]>::try_from(read) else {
        return Err(Error::bad_input(format!("{name}: expected one {size} × {size} matrix")));
    };
    Ok(Some(Matrix::new(syntax.field(), size, size, entries)?))
}

/// A·X·B for each of some words, which are matrices of a shape.
pub(super) fn of_matrices<F: Notation>(
    syntax: &Syntax<F>,
    (rows, cols): (usize, usize),
    words: &[Data],
    transform: &Transform,
) -> Mapped {
    let left = factor(syntax, transform, Side::Left, rows)?;
    let right = factor(syntax, transform, Side::Right, cols)?;
    let product = |word: &Data| {
        let matrix = Matrix::from_words(syntax.field(), rows, cols, entries(word).to_vec());
        let matrix = left.iter().fold(matrix, |matrix, left| left * &matrix);
        let matrix = right.iter().fold(matrix, |matrix, right| &matrix * right);
        Arc::new(matrix.words().to_vec()) as Data
    };
    Ok(words.iter().map(product).collect())
}
