//! Steps that a field may do its own way: those of elimination, and of arithmetic in extensions.
//!
//! An algorithm calls a function here. That asks the field's [`Tuning`], and does the step plainly
//! if the field declines.

pub(crate) mod plain;

use crate::{BitMatrix, Field, PreparedMatrix, Shape};

/// The low and the high halves of a run of polynomials.
pub type Halves<'a, W> = (&'a mut [W], &'a mut [W]);

/// Runs of elements in a vector, some for each row of a matrix.
#[derive(Debug)]
pub struct Windows<'a, W> {
    /// The vector.
    pub source: &'a [W],
    /// The number of elements in a window, and in a row.
    pub len: usize,
    /// Where each window starts, in elements.
    pub starts: &'a [u32],
    /// How many windows each row has.
    pub per_row: usize,
}

impl<W> Clone for Windows<'_, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for Windows<'_, W> {}

/// A field's own versions of the functions in this module, which [`Field::tuning`] gives out.
///
/// A method returns `true` if it has done the step. To decline, it changes nothing and returns
/// `false`, as the defaults do.
#[allow(unused_variables)]
pub trait Tuning<W> {
    /// The pivot columns and the rows of a matrix's reduced row echelon form, or `None` to leave
    /// that to the general elimination. Rows past the last pivot are ignored.
    fn echelon(&self, matrix: &[W], cols: usize) -> Option<(Vec<usize>, Vec<W>)> {
        None
    }

    /// The rank of a matrix, if that is quicker to find than its echelon form.
    fn rank(&self, matrix: &[W], cols: usize) -> Option<usize> {
        None
    }

    /// The distinct roots of a monic polynomial, end to end, in an infinite field that can find them.
    fn roots(&self, polynomial: &[W]) -> Option<Vec<W>> {
        None
    }

    /// A matrix over GF(2) as packed bits. A field that gives them must have `unpack` too.
    fn pack(&self, matrix: &[W], cols: usize) -> Option<BitMatrix> {
        None
    }

    /// The entries that `pack` would take to these bits, one word each.
    fn unpack(&self, bits: &BitMatrix) -> Option<Vec<W>> {
        None
    }

    /// See [`clear_column`].
    fn clear_column(&self, rows: &mut [W], col: usize, pivot_row: &[W]) -> bool {
        false
    }

    /// See [`convolve`].
    fn convolve(&self, out: Halves<'_, W>, shape: Shape, n: usize, a: &[W], b: &[W]) -> bool {
        false
    }

    /// See [`add_mat_mul_modulo`].
    fn add_mat_mul_modulo(
        &self,
        out: &mut [W],
        shape: Shape,
        a: &[W],
        b: &[W],
        reduction: &PreparedMatrix<W>,
    ) -> bool {
        false
    }

    /// See [`add_product_modulo`].
    fn add_product_modulo(
        &self,
        out: &mut [W],
        a: &[W],
        b: &[W],
        reduction: &PreparedMatrix<W>,
    ) -> bool {
        false
    }

    /// See [`overlap_add`].
    fn overlap_add(&self, out: Halves<'_, W>, n: usize, entries: &[W], indices: &[u32]) -> bool {
        false
    }

    /// See [`fold_modulo`].
    fn fold_modulo(
        &self,
        out: &mut [W],
        entries: &[W],
        indices: &[u32],
        reduction: &PreparedMatrix<W>,
    ) -> bool {
        false
    }

    /// See [`add_windows`].
    fn add_windows(&self, out: &mut [W], windows: Windows<'_, W>) -> bool {
        false
    }
}

/// The tuning that declines every step.
pub(crate) struct Plain;

impl<W> Tuning<W> for Plain {}

/// Subtracts from each row its entry in column `col` times `pivot_row`, which is zero before that
/// column.
#[inline]
pub fn clear_column<F: Field>(field: &F, rows: &mut [F::Word], col: usize, pivot_row: &[F::Word]) {
    if !field.tuning().clear_column(rows, col, pivot_row) {
        plain::clear_column(field, rows, col, pivot_row);
    }
}

/// The product of two matrices whose entries are polynomials of `n` coefficients. The first `n`
/// coefficients of each entry are added to the low half, and the next `n` written to the high half.
#[inline]
pub fn convolve<F: Field>(
    field: &F,
    out: Halves<'_, F::Word>,
    shape: Shape,
    n: usize,
    a: &[F::Word],
    b: &[F::Word],
) {
    if !field.tuning().convolve((&mut *out.0, &mut *out.1), shape, n, a, b) {
        plain::convolve(field, out, shape, n, a, b);
    }
}

/// `out += a·b` for matrices of polynomials, reduced by the square matrix whose rows are tⁿ, …, t²ⁿ⁻¹.
/// This is the matrix product of an extension.
#[inline]
pub fn add_mat_mul_modulo<F: Field>(
    field: &F,
    out: &mut [F::Word],
    shape: Shape,
    a: &[F::Word],
    b: &[F::Word],
    reduction: &PreparedMatrix<F::Word>,
) {
    if !field.tuning().add_mat_mul_modulo(out, shape, a, b, reduction) {
        plain::add_mat_mul_modulo(field, out, shape, a, b, reduction);
    }
}

/// The same for single polynomials: the product of an extension.
#[inline]
pub fn add_product_modulo<F: Field>(
    field: &F,
    out: &mut [F::Word],
    a: &[F::Word],
    b: &[F::Word],
    reduction: &PreparedMatrix<F::Word>,
) {
    if !field.tuning().add_product_modulo(out, a, b, reduction) {
        add_mat_mul_modulo(field, out, Shape::new(1, 1, 1), a, b, reduction);
    }
}

/// For each run of `n` indices, writes the halves of `Σ tʲ·entries[indices[j]]`. Each entry is a
/// polynomial of `n` coefficients.
#[inline]
pub fn overlap_add<F: Field>(
    field: &F,
    out: Halves<'_, F::Word>,
    n: usize,
    entries: &[F::Word],
    indices: &[u32],
) {
    if !field.tuning().overlap_add((&mut *out.0, &mut *out.1), n, entries, indices) {
        plain::overlap_add(field, out, n, entries, indices);
    }
}

/// Writes the same sums, reduced as in [`add_mat_mul_modulo`].
#[inline]
pub fn fold_modulo<F: Field>(
    field: &F,
    out: &mut [F::Word],
    entries: &[F::Word],
    indices: &[u32],
    reduction: &PreparedMatrix<F::Word>,
) {
    if !field.tuning().fold_modulo(out, entries, indices, reduction) {
        plain::fold_modulo(field, out, entries, indices, reduction);
    }
}

/// Adds to each row of `out` its windows.
#[inline]
pub fn add_windows<F: Field>(field: &F, out: &mut [F::Word], windows: Windows<'_, F::Word>) {
    if !field.tuning().add_windows(out, windows) {
        plain::add_windows(field, out, windows);
    }
}
