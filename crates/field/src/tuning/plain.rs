//! The plain version of each step that a field may tune.

use super::Halves;
use crate::layout::transpose;
use crate::{EndToEnd, Field, Shape};

pub(crate) fn clear_column<F: Field>(
    field: &F,
    rows: &mut [F::Limb],
    col: usize,
    pivot_row: &[F::Limb],
) {
    let start = col * field.width();
    for row in rows.chunks_exact_mut(pivot_row.len()) {
        let entry = field.at(row, col);
        if !field.is_zero(entry) {
            let factor = field.neg(entry);
            field.add_scaled(&mut row[start..], &factor, &pivot_row[start..]);
        }
    }
}

/// With both factors ordered by power of t, one of them reversed, each coefficient is one dot product.
pub(crate) fn convolve<F: Field>(
    field: &F,
    (low, high): Halves<'_, F::Limb>,
    shape: Shape,
    n: usize,
    a: &[F::Limb],
    b: &[F::Limb],
) {
    high.fill(F::Limb::default());
    if shape.is_empty() {
        return;
    }
    let width = field.width();
    let run = shape.inner * width;
    let columns = transpose(b, shape.inner, shape.cols * n, width);
    let columns: Vec<Vec<F::Limb>> = columns
        .chunks_exact(n * run)
        .map(|column| column.rchunks_exact(run).end_to_end())
        .collect();
    for (i, row) in a.chunks_exact(n * run).enumerate() {
        let row = transpose(row, shape.inner, n, width);
        for (j, column) in columns.iter().enumerate() {
            crate::interrupt::checkpoint();
            let entry = (i * shape.cols + j) * n;
            for power in 0..n {
                let term = field.dot(&row[..(power + 1) * run], &column[(n - 1 - power) * run..]);
                field.add_assign(field.at_mut(low, entry + power), &term);
                let term = field.dot(&row[(power + 1) * run..], &column[..(n - 1 - power) * run]);
                field.at_mut(high, entry + power).clone_from_slice(&term);
            }
        }
    }
}

pub(crate) fn overlap_add<F: Field>(
    field: &F,
    (low, high): Halves<'_, F::Limb>,
    n: usize,
    entries: &[F::Limb],
    indices: &[u32],
) {
    low.fill(F::Limb::default());
    high.fill(F::Limb::default());
    let size = n * field.width();
    let sums = low.chunks_exact_mut(size).zip(high.chunks_exact_mut(size));
    for ((low, high), indices) in sums.zip(indices.chunks_exact(n)) {
        for (power, &index) in indices.iter().enumerate() {
            let shift = power * field.width();
            let (head, tail) = entries[index as usize * size..][..size].split_at(size - shift);
            field.add_assign(&mut low[shift..], head);
            field.add_assign(&mut high[..shift], tail);
        }
    }
}

pub(crate) fn add_windows<F: Field>(
    field: &F,
    out: &mut [F::Limb],
    windows: super::Windows<'_, F::Limb>,
) {
    let row_words = windows.len * field.width();
    let starts = windows.starts.chunks_exact(windows.per_row);
    for (row, starts) in out.chunks_exact_mut(row_words).zip(starts) {
        for &start in starts {
            field.add_assign(row, &windows.source[start as usize * field.width()..][..row_words]);
        }
    }
}
