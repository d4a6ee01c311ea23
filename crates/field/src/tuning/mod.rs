//! Steps that a field may do its own way: those of elimination, and of arithmetic in extensions.
//!
//! An algorithm calls a function here. That asks the field's [`Tuning`], and does the step plainly
//! if the field declines.

mod karatsuba;
mod overrides;
pub(crate) mod plain;

pub use self::overrides::{Halves, Tuning, Windows};
pub(crate) use self::overrides::{KARATSUBA_LENGTH, Plain};
use crate::extension::MAX_SMALL_DEGREE;
use crate::layout::transpose;
use crate::{Field, PreparedMatrix, Shape};

/// Subtracts from each row its entry in column `col` times `pivot_row`, which is zero before that
/// column.
#[inline]
pub fn clear_column<F: Field>(field: &F, rows: &mut [F::Limb], col: usize, pivot_row: &[F::Limb]) {
    if !field.tuning().clear_column(rows, col, pivot_row) {
        plain::clear_column(field, rows, col, pivot_row);
    }
}

/// The product of two matrices whose entries are polynomials of `n` coefficients. The first `n`
/// coefficients of each entry are added to the low half, and the next `n` written to the high half.
#[inline]
pub fn convolve<F: Field>(
    field: &F,
    out: Halves<'_, F::Limb>,
    shape: Shape,
    n: usize,
    a: &[F::Limb],
    b: &[F::Limb],
) {
    if n > MAX_SMALL_DEGREE && !shape.is_empty() && n >= field.tuning().karatsuba_length(shape) {
        let shorter =
            |out: Halves<'_, _>, n, a: &[_], b: &[_]| convolve(field, out, shape, n, a, b);
        karatsuba::convolve(field, out, shape, n, [a, b], &shorter);
    } else if !field.tuning().convolve((&mut *out.0, &mut *out.1), shape, n, a, b) {
        plain::convolve(field, out, shape, n, a, b);
    }
}

/// `out += a·b` for matrices of polynomials, reduced by the square matrix whose rows are tⁿ, …, t²ⁿ⁻¹.
/// This is the matrix product of an extension.
#[inline]
pub fn add_mat_mul_modulo<F: Field>(
    field: &F,
    out: &mut [F::Limb],
    shape: Shape,
    a: &[F::Limb],
    b: &[F::Limb],
    reduction: &PreparedMatrix<F::Limb>,
) {
    if !field.tuning().add_mat_mul_modulo(out, shape, a, b, reduction) {
        convolve_and_reduce(field, out, shape, a, b, reduction);
    }
}

fn convolve_and_reduce<F: Field>(
    field: &F,
    out: &mut [F::Limb],
    shape: Shape,
    a: &[F::Limb],
    b: &[F::Limb],
    reduction: &PreparedMatrix<F::Limb>,
) {
    let Shape { rows, inner, cols } = shape;
    if rows < 4 && cols >= 4 {
        // A convolution shares its work between rows, so make the long side the rows.
        let width = reduction.rows() * field.width();
        let mut flipped = transpose(out, rows, cols, width);
        let (a, b) = (transpose(a, rows, inner, width), transpose(b, inner, cols, width));
        convolve_and_reduce(field, &mut flipped, Shape::new(cols, inner, rows), &b, &a, reduction);
        return out.clone_from_slice(&transpose(&flipped, cols, rows, width));
    }
    let mut high = vec![F::Limb::default(); out.len()];
    convolve(field, (out, &mut high), shape, reduction.rows(), a, b);
    field.add_applied(out, &high, reduction);
}

/// The product of an extension: [`add_mat_mul_modulo`] for single polynomials.
#[inline]
pub fn add_product_modulo<F: Field>(
    field: &F,
    out: &mut [F::Limb],
    a: &[F::Limb],
    b: &[F::Limb],
    reduction: &PreparedMatrix<F::Limb>,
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
    out: Halves<'_, F::Limb>,
    n: usize,
    entries: &[F::Limb],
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
    out: &mut [F::Limb],
    entries: &[F::Limb],
    indices: &[u32],
    reduction: &PreparedMatrix<F::Limb>,
) {
    if !field.tuning().fold_modulo(out, entries, indices, reduction) {
        let mut high = vec![F::Limb::default(); out.len()];
        overlap_add(field, (out, &mut high), reduction.rows(), entries, indices);
        field.add_applied(out, &high, reduction);
    }
}

/// Adds to each row of `out` its windows.
#[inline]
pub fn add_windows<F: Field>(field: &F, out: &mut [F::Limb], windows: Windows<'_, F::Limb>) {
    if !field.tuning().add_windows(out, windows) {
        plain::add_windows(field, out, windows);
    }
}
