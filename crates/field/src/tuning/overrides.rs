//! The steps that a field may take over.

use crate::{BitMatrix, PreparedMatrix, Shape};

/// For a field whose products are slow beside its sums.
pub(crate) const KARATSUBA_LENGTH: usize = 128;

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

/// A field's own versions of the functions in this module, which [`Field::tuning`](crate::Field::tuning)
/// gives out.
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

    /// The coordinates of some elements in the field's prime basis, if its characteristic is below 2³².
    fn residues(&self, x: &[W]) -> Option<Vec<u32>> {
        None
    }

    /// A matrix over GF(2) as packed bits. A field that gives them must have `unpack` too.
    fn pack(&self, matrix: &[W], cols: usize) -> Option<BitMatrix> {
        None
    }

    /// The entries that `pack` would take to these bits, one limb each.
    fn unpack(&self, bits: &BitMatrix) -> Option<Vec<W>> {
        None
    }

    /// See [`clear_column`](super::clear_column).
    fn clear_column(&self, rows: &mut [W], col: usize, pivot_row: &[W]) -> bool {
        false
    }

    /// See [`convolve`](super::convolve).
    fn convolve(&self, out: Halves<'_, W>, shape: Shape, n: usize, a: &[W], b: &[W]) -> bool {
        false
    }

    /// The number of coefficients from which [`convolve`](super::convolve) halves its polynomials by
    /// Karatsuba's method, before it asks this field. Up to 64, it never does.
    fn karatsuba_length(&self, shape: Shape) -> usize {
        KARATSUBA_LENGTH
    }

    /// See [`add_mat_mul_modulo`](super::add_mat_mul_modulo).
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

    /// See [`add_product_modulo`](super::add_product_modulo).
    fn add_product_modulo(
        &self,
        out: &mut [W],
        a: &[W],
        b: &[W],
        reduction: &PreparedMatrix<W>,
    ) -> bool {
        false
    }

    /// See [`overlap_add`](super::overlap_add).
    fn overlap_add(&self, out: Halves<'_, W>, n: usize, entries: &[W], indices: &[u32]) -> bool {
        false
    }

    /// See [`fold_modulo`](super::fold_modulo).
    fn fold_modulo(
        &self,
        out: &mut [W],
        entries: &[W],
        indices: &[u32],
        reduction: &PreparedMatrix<W>,
    ) -> bool {
        false
    }

    /// See [`add_windows`](super::add_windows).
    fn add_windows(&self, out: &mut [W], windows: Windows<'_, W>) -> bool {
        false
    }
}

/// The tuning that declines every step.
pub(crate) struct Plain;

impl<W> Tuning<W> for Plain {}
