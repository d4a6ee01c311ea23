//! Linear algebra on rows whose field's type is erased.

use essrank_field::layout::gather;
use essrank_field::{EndToEnd, Field};
use essrank_linalg::Matrix;

use crate::data::Rows;

/// A space that follows from the span of some rows. A *place* is an index into a row.
#[derive(Clone, Copy)]
pub(crate) enum Derived<'a> {
    Itself,
    Orthogonal,
    /// What its vectors have at some places, in that order.
    At(&'a [u32]),
    /// Its vectors that are zero at some places.
    ZeroAt(&'a [u32]),
    /// Its vectors that lie in the span of some others.
    Within(&'a Rows),
    /// Its vectors that are orthogonal to some others.
    OrthogonalTo(&'a Rows),
}

/// The reduced echelon basis of that space.
pub(crate) fn basis<F: Field>(field: &F, rows: &Rows, derived: Derived<'_>) -> Rows {
    let rows = rows.matrix(field);
    let at = |places: &[u32]| {
        let entries = rows.iter_rows().map(|row| gather(row, field.width(), places)).end_to_end();
        Matrix::from_limbs(field, rows.rows(), places.len(), entries)
    };
    let kernel = |images: Matrix<F>| (&images.transpose().kernel().basis() * &rows).row_space();
    let space = match derived {
        Derived::Itself => rows.row_space(),
        Derived::Orthogonal => rows.kernel(),
        Derived::At(places) => at(places).row_space(),
        Derived::ZeroAt(places) => kernel(at(places)),
        Derived::OrthogonalTo(others) => kernel(&rows * &others.matrix(field).transpose()),
        Derived::Within(others) => {
            let others = others.matrix(field).row_space();
            let len = rows.cols() - others.dimension();
            kernel(Matrix::from_limbs(field, rows.rows(), len, others.residues(rows.limbs())))
        }
    };
    Rows::of(&space.basis())
}
