//! The seam between typed and untyped code: a field's elements cross it as they are stored.

use std::any::Any;
use std::sync::Arc;

use essrank_field::{EndToEnd, Field};
use essrank_linalg::Matrix;

/// A `Vec` of some field's units of storage.
pub(crate) type Data = Arc<dyn Any + Send + Sync>;

pub(crate) fn data<W: Send + Sync + 'static>(entries: Vec<W>) -> Data {
    Arc::new(entries)
}

/// The elements, for a caller who has checked their field.
pub(crate) fn entries<W: 'static>(data: &Data) -> &[W] {
    data.downcast_ref::<Vec<W>>().expect("the vector's space was checked")
}

/// The rows of a matrix.
#[derive(Clone)]
pub(crate) struct Rows {
    pub each: Vec<Data>,
    pub len: usize,
}

impl Rows {
    pub fn of<F: Field>(matrix: &Matrix<F>) -> Self {
        Self {
            each: matrix.iter_rows().map(|row| data(row.to_vec())).collect(),
            len: matrix.cols(),
        }
    }

    pub fn matrix<F: Field>(&self, field: &F) -> Matrix<F> {
        let entries = self.each.iter().map(entries::<F::Limb>).end_to_end();
        Matrix::from_limbs(field, self.each.len(), self.len, entries)
    }
}
