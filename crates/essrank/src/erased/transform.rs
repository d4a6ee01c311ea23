//! The matrices that multiply a code's words.

use std::sync::Arc;

use essrank_codes::FormSpace;
use essrank_field::CyclicExtension;
use essrank_linalg::Matrix;
use essrank_notation::{Notation, Source, Syntax};

use super::decoders::setting;
use crate::data::{Data, entries};
use crate::error::{Error, Result};
use crate::{Side, Transform};

type Image = Box<dyn Fn(&Data) -> Result<Data>>;

/// Reads the matrices, and gives the map on words. For `true` it gives the map on parity checks, unless
/// there is none.
pub(super) type Transformer = Box<dyn Fn(&Transform, bool) -> Result<Option<Image>> + Send + Sync>;

/// The square matrix of a size on one side. For checks it is the inverse of the transpose, if there is one.
fn factor<F: Notation>(
    syntax: &Syntax<F>,
    transform: &Transform,
    (side, size): (Side, usize),
    is_for_checks: bool,
) -> Result<Option<Option<Matrix<F>>>> {
    let (name, text) = match side {
        Side::Left => ("left", &transform.left),
        Side::Right => ("right", &transform.right),
    };
    if text.is_none() {
        return Ok(Some(None));
    }
    let syntax = syntax.clone().with_elements(transform.elements)?;
    let read = setting(name, text.as_slice(), |reader, text| {
        reader.matrices(&syntax, text, Source::Whole, Some((size, size)))
    })?;
    let Ok([(_, entries)]) = <[_; 1]>::try_from(read) else {
        return Err(Error::bad_input(format!("{name}: expected one {size} × {size} matrix")));
    };
    let matrix = Matrix::new(syntax.field(), size, size, entries)?;
    Ok(if is_for_checks { matrix.transpose().inverse().ok() } else { Some(matrix) }.map(Some))
}

/// X to A·X·B.
pub(super) fn of_matrices<F: Notation>(
    syntax: &Syntax<F>,
    (rows, cols): (usize, usize),
) -> Transformer {
    let syntax = syntax.clone();
    Box::new(move |transform, is_for_checks| {
        let left = factor(&syntax, transform, (Side::Left, rows), is_for_checks)?;
        let right = factor(&syntax, transform, (Side::Right, cols), is_for_checks)?;
        let (Some(left), Some(right)) = (left, right) else { return Ok(None) };
        let field = syntax.field().clone();
        Ok(Some(Box::new(move |word| {
            let matrix = Matrix::from_limbs(&field, rows, cols, entries(word).to_vec());
            let matrix = left.iter().fold(matrix, |matrix, left| left * &matrix);
            let matrix = right.iter().fold(matrix, |matrix, right| &matrix * right);
            Ok(Arc::new(matrix.limbs().to_vec()))
        })))
    })
}

/// x to x·B.
pub(super) fn of_vectors<L: CyclicExtension<Base: Notation>>(
    base: &Syntax<L::Base>,
    field: &L,
    len: usize,
) -> Transformer {
    let (base, field) = (base.clone(), field.clone());
    Box::new(move |transform, is_for_checks| {
        let Some(right) = factor(&base, transform, (Side::Right, len), is_for_checks)? else {
            return Ok(None);
        };
        let (field, columns) = (field.clone(), right.as_ref().map(Matrix::transpose));
        Ok(Some(Box::new(move |word| match &columns {
            Some(columns) => Ok(Arc::new(field.combine(columns.limbs(), len, entries(word)))),
            None => Ok(word.clone()),
        })))
    })
}

/// f(x) to f(x·B).
pub(super) fn of_forms<F: Notation>(syntax: &Syntax<F>, space: &FormSpace<F>) -> Transformer {
    let (syntax, space) = (syntax.clone(), space.clone());
    Box::new(move |transform, _| {
        if transform.left.is_some() {
            return Err(Error::bad_input(
                "forms take only a matrix B on the right, which gives f(x·B)",
            ));
        }
        let right = factor(&syntax, transform, (Side::Right, space.variables()), false)?.flatten();
        let (space, variables) = (space.clone(), right.as_ref().map(Matrix::transpose));
        Ok(Some(Box::new(move |word| {
            let Some(variables) = &variables else { return Ok(word.clone()) };
            let form = space.form(entries(word).to_vec())?.substitute(variables)?;
            Ok(Arc::new(form.into_coefficients()))
        })))
    })
}
