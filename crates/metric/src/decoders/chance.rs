//! The ranks of uniform matrices over a finite field.

use essrank_field::Field;
use num_traits::ToPrimitive;

/// The order of a finite field, which may be too large for a float and is then infinite.
pub(super) fn order<F: Field>(field: &F) -> Option<f64> {
    Some(field.order()?.to_f64().unwrap_or(f64::INFINITY))
}

/// The logarithm of the chance that `count` vectors of length `len` are independent.
pub(super) fn ln_independent(q: f64, count: usize, len: usize) -> f64 {
    if count > len {
        return f64::NEG_INFINITY;
    }
    // Each term is at most half the next, so a float sees only the last few.
    (count.saturating_sub(64)..count).map(|i| (-q.powf(-((len - i) as f64))).ln_1p()).sum()
}

/// The chance that a `rows × cols` matrix has this rank.
pub(super) fn of_rank(q: f64, (rows, cols): (usize, usize), rank: usize) -> f64 {
    if rank > rows.min(cols) {
        return 0.0;
    }
    let factors = ln_independent(q, rank, rows) + ln_independent(q, rank, cols);
    let codimension = ((rows - rank) * (cols - rank)) as f64;
    q.powf(-codimension) * (factors - ln_independent(q, rank, rank)).exp()
}
