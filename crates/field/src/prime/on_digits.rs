//! The bulk operations that the primes on 64-bit limbs share.

use std::borrow::Cow;

use crate::field::plain_mat_mul;
use crate::kernel::digits::{DigitMatrix, DigitProducts};
use crate::tuning::Halves;
use crate::{Field, PreparedMatrix, Shape};

/// A prime field whose products run on the kernel for digits.
pub(super) trait OnDigits: Field<Limb = u64> {
    fn products(&self) -> DigitProducts<'_>;

    /// The residues times the factor that the kernel divides by.
    fn montgomery_form<'a>(&self, x: &'a [u64]) -> Cow<'a, [u64]>;
}

fn right_factor<F: OnDigits>(field: &F, rows: usize, cols: usize, matrix: &[u64]) -> DigitMatrix {
    field.products().right_factor(rows, cols, &field.montgomery_form(matrix))
}

pub(super) fn add_mat_mul<F: OnDigits>(
    field: &F,
    out: &mut [u64],
    shape: Shape,
    a: &[u64],
    b: &[u64],
) {
    if !field.products().suit(shape) {
        return plain_mat_mul(field, out, shape, a, b);
    }
    let mut product = vec![0; out.len()];
    let right = right_factor(field, shape.inner, shape.cols, b);
    field.products().mat_mul(&mut product, shape, a, &right);
    field.add_assign(out, &product);
}

pub(super) fn prepare<F: OnDigits>(
    field: &F,
    rows: usize,
    cols: usize,
    matrix: &[u64],
) -> PreparedMatrix<u64> {
    if !field.products().suit_prime() {
        return PreparedMatrix::plain(rows, cols, matrix);
    }
    PreparedMatrix::with_layout(rows, cols, right_factor(field, rows, cols, matrix))
}

pub(super) fn apply<F: OnDigits>(field: &F, out: &mut [u64], x: &[u64], by: &PreparedMatrix<u64>) {
    let shape = by.shape_for(field.count(x));
    match by.layout() {
        Some(right) => field.products().mat_mul(out, shape, x, right),
        None => out.copy_from_slice(&field.mat_mul(shape, x, by.limbs())),
    }
}

pub(super) fn add_applied<F: OnDigits>(
    field: &F,
    out: &mut [u64],
    x: &[u64],
    by: &PreparedMatrix<u64>,
) {
    let mut product = vec![0; out.len()];
    apply(field, &mut product, x, by);
    field.add_assign(out, &product);
}

pub(super) fn convolve<F: OnDigits>(
    field: &F,
    (low, high): Halves<'_, u64>,
    shape: Shape,
    n: usize,
    a: &[u64],
    b: &[u64],
) -> bool {
    if shape.is_empty() || !field.products().suit_prime() {
        return false;
    }
    let half = n * field.width();
    let entries = field.products().convolve(shape, n, a, &field.montgomery_form(b));
    let halves = low.chunks_exact_mut(half).zip(high.chunks_exact_mut(half));
    for ((low, high), entry) in halves.zip(entries.chunks_exact(2 * half)) {
        field.add_assign(low, &entry[..half]);
        high.copy_from_slice(&entry[half..]);
    }
    true
}
