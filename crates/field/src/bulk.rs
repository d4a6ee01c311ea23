//! The types that describe the operands of bulk products.

use std::any::Any;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use crate::kernel::Line;

/// The sizes in a matrix product: `rows × inner` times `inner × cols`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// Rows of the left factor and of the product.
    pub rows: usize,
    /// Columns of the left factor and rows of the right.
    pub inner: usize,
    /// Columns of the right factor and of the product.
    pub cols: usize,
}

impl Shape {
    /// The shape of `rows × inner` times `inner × cols`.
    #[inline]
    pub const fn new(rows: usize, inner: usize, cols: usize) -> Self {
        Self { rows, inner, cols }
    }

    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.rows == 0 || self.inner == 0 || self.cols == 0
    }
}

/// A matrix in the layout that its field multiplies fastest. See [`Field::prepare`](crate::Field::prepare).
#[derive(Clone, Debug)]
pub struct PreparedMatrix<W> {
    rows: usize,
    cols: usize,
    limbs: Vec<W>,
    lines: Vec<Line>,
    layout: Option<Arc<dyn Any + Send + Sync>>,
}

// A layout is only ever read, so a panic cannot leave it half changed.
impl<W: UnwindSafe> UnwindSafe for PreparedMatrix<W> {}
impl<W: RefUnwindSafe> RefUnwindSafe for PreparedMatrix<W> {}

impl<W: Clone> PreparedMatrix<W> {
    pub(crate) fn plain(rows: usize, cols: usize, limbs: &[W]) -> Self {
        Self { limbs: limbs.to_vec(), ..Self::packed(rows, cols, Vec::new()) }
    }

    pub(crate) fn packed(rows: usize, cols: usize, lines: Vec<Line>) -> Self {
        Self { rows, cols, limbs: Vec::new(), lines, layout: None }
    }

    /// A matrix in a field's own layout. Such a field must override
    /// [`add_applied`](crate::Field::add_applied) too.
    pub fn with_layout(rows: usize, cols: usize, layout: impl Any + Send + Sync) -> Self {
        Self { layout: Some(Arc::new(layout)), ..Self::packed(rows, cols, Vec::new()) }
    }

    /// The layout that it was made with, if that has this type.
    pub fn layout<T: Any>(&self) -> Option<&T> {
        self.layout.as_ref()?.downcast_ref()
    }

    /// The number of rows.
    #[inline]
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The shape of the product with a left factor of `elements` entries.
    #[inline]
    pub fn shape_for(&self, elements: usize) -> Shape {
        let rows = if elements == self.rows { 1 } else { elements / self.rows.max(1) };
        Shape::new(rows, self.rows, self.cols)
    }

    /// The number of rows, if the matrix is square and in packed lines.
    #[inline]
    pub(crate) fn side(&self) -> Option<usize> {
        (self.rows == self.cols && self.layout.is_none()).then_some(self.rows)
    }

    pub(crate) fn limbs(&self) -> &[W] {
        &self.limbs
    }

    #[inline]
    pub(crate) fn lines(&self) -> &[Line] {
        &self.lines
    }
}
