//! Reduced row echelon form, by halving the rows so that nearly all the work is matrix products.

use std::ops::Range;

use essrank_field::{Field, Shape, tuning};

/// Up to this many rows are reduced one at a time: fewer if an element has several limbs, since a
/// matrix product then saves a reduction for each term.
fn few_rows(width: usize) -> usize {
    match width {
        1 => 8,
        2 => 4,
        _ => 2,
    }
}

/// So is a matrix of up to this many limbs, whose halving would cost more than its arithmetic.
const FEW_WORDS: usize = 1024;

/// A reduced row echelon form without its pivot columns, which are known.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Echelon<W> {
    pub cols: usize,
    pub pivots: Vec<usize>,
    /// One row for each pivot, holding the other columns.
    pub rest: Vec<W>,
}

impl<W: Clone + Default + 'static> Echelon<W> {
    pub fn of<F: Field<Limb = W>>(field: &F, limbs: &[W], cols: usize) -> Self {
        if limbs.is_empty() {
            return Self { cols, pivots: Vec::new(), rest: Vec::new() };
        }
        match field.tuning().echelon(limbs, cols) {
            Some((pivots, rows)) => Self::from_reduced(field, &rows, cols, pivots),
            None => Self::by_halves(field, limbs, cols),
        }
    }

    fn by_halves<F: Field<Limb = W>>(field: &F, limbs: &[W], cols: usize) -> Self {
        let row_len = cols * field.width();
        let (rows, few) = (limbs.len() / row_len, few_rows(field.width()));
        if rows <= few || limbs.len() <= FEW_WORDS {
            return Self::row_by_row(field, limbs, cols);
        }
        let (top, bottom) = limbs.split_at((rows / 2).next_multiple_of(few) * row_len);
        let first = Self::by_halves(field, top, cols);
        if first.free_count() == 0 {
            return first;
        }
        let second = Self::by_halves(field, &first.residues(field, bottom), first.free_count());
        first.merge(field, &second)
    }

    fn row_by_row<F: Field<Limb = W>>(field: &F, limbs: &[W], cols: usize) -> Self {
        let row_len = cols * field.width();
        let (mut rows, count) = (limbs.to_vec(), limbs.len() / row_len);
        let (mut pivots, mut pivot_row) = (Vec::with_capacity(count.min(cols)), field.zeros(cols));
        for col in 0..cols {
            let rank = pivots.len();
            if rank == count {
                break;
            }
            let entry = |row: usize| field.at(&rows, row * cols + col);
            let Some(found) = (rank..count).find(|&row| !field.is_zero(entry(row))) else {
                continue;
            };
            let scale = field.inverse(entry(found)).expect("it is not zero");
            let start = col * field.width();
            pivot_row.fill(W::default());
            let row = &rows[found * row_len..][start..row_len];
            field.add_scaled(&mut pivot_row[start..], &scale, row);
            rows[found * row_len..][..row_len].fill(W::default());
            tuning::clear_column(field, &mut rows, col, &pivot_row);
            // Row `found` is now zero, and takes the row that the pivot row displaces.
            let (displaced, later) = rows[rank * row_len..].split_at_mut(row_len);
            if found > rank {
                later[(found - rank - 1) * row_len..][..row_len].swap_with_slice(displaced);
            }
            displaced.clone_from_slice(&pivot_row);
            pivots.push(col);
        }
        Self::from_reduced(field, &rows, cols, pivots)
    }

    fn from_reduced<F: Field<Limb = W>>(
        field: &F,
        rows: &[W],
        cols: usize,
        pivots: Vec<usize>,
    ) -> Self {
        let mut echelon = Self { cols, pivots, rest: Vec::new() };
        let nonzero = &rows[..echelon.pivots.len() * cols * field.width()];
        echelon.rest = select(field, nonzero, cols, &echelon.free_runs());
        echelon
    }

    pub fn free_count(&self) -> usize {
        self.cols - self.pivots.len()
    }

    pub fn free_runs(&self) -> Vec<Range<usize>> {
        runs(self.free())
    }

    /// The columns without a pivot.
    pub fn free(&self) -> impl Iterator<Item = usize> {
        let mut pivots = self.pivots.iter().peekable();
        (0..self.cols).filter(move |col| pivots.next_if_eq(&col).is_none())
    }

    pub fn rest_row<F: Field<Limb = W>>(&self, field: &F, i: usize) -> &[W] {
        let len = self.free_count() * field.width();
        &self.rest[i * len..][..len]
    }

    /// The entries of each row at the pivot columns.
    pub fn at_pivots<F: Field<Limb = W>>(&self, field: &F, rows: &[W]) -> Vec<W> {
        select(field, rows, self.cols, &runs(self.pivots.iter().copied()))
    }

    /// What is left of each row, on the free columns, once the pivot columns are cleared.
    pub fn residues<F: Field<Limb = W>>(&self, field: &F, rows: &[W]) -> Vec<W> {
        let shape =
            Shape::new(field.count(rows) / self.cols.max(1), self.pivots.len(), self.free_count());
        let mut residues = select(field, rows, self.cols, &self.free_runs());
        let multiples = field.negated(&self.at_pivots(field, rows));
        field.add_mat_mul(&mut residues, shape, &multiples, &self.rest);
        residues
    }

    /// Joins this form with `second`, the echelon form of some residues.
    pub fn merge<F: Field<Limb = W>>(self, field: &F, second: &Self) -> Self {
        if second.pivots.is_empty() {
            return self;
        }
        self.merged(field, second, &second.residues(field, &self.rest))
    }

    /// The same, given the residues of this form's rows.
    pub fn merged<F: Field<Limb = W>>(&self, field: &F, second: &Self, cleared: &[W]) -> Self {
        let free: Vec<usize> = self.free().collect();
        let len = second.free_count() * field.width();
        let new_pivots: Vec<usize> = second.pivots.iter().map(|&pivot| free[pivot]).collect();
        let rest = Vec::with_capacity(cleared.len() + second.rest.len());
        let mut merged = Self { cols: self.cols, pivots: Vec::new(), rest };
        for (pivot, is_new, i) in in_order(&self.pivots, &new_pivots) {
            let rows = if is_new { &second.rest } else { cleared };
            merged.pivots.push(pivot);
            merged.rest.extend_from_slice(&rows[i * len..][..len]);
        }
        merged
    }
}

/// Two lists of pivots in one order: each pivot, whether it is new, and its place in its list.
fn in_order(old: &[usize], new: &[usize]) -> Vec<(usize, bool, usize)> {
    let old = old.iter().enumerate().map(|(i, &pivot)| (pivot, false, i));
    let new = new.iter().enumerate().map(|(i, &pivot)| (pivot, true, i));
    let mut all: Vec<_> = old.chain(new).collect();
    all.sort();
    all
}

/// Groups increasing columns into runs, each of which is one copy.
fn runs(columns: impl Iterator<Item = usize>) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for col in columns {
        match runs.last_mut() {
            Some(run) if run.end == col => run.end += 1,
            _ => runs.push(col..col + 1),
        }
    }
    runs
}

fn select<F: Field>(
    field: &F,
    rows: &[F::Limb],
    cols: usize,
    runs: &[Range<usize>],
) -> Vec<F::Limb> {
    let (width, kept) = (field.width(), runs.iter().map(Range::len).sum::<usize>());
    let mut out = Vec::with_capacity(rows.len() / cols.max(1) * kept);
    for row in rows.chunks_exact(cols.max(1) * width) {
        runs.iter().for_each(|run| out.extend_from_slice(&row[run.start * width..run.end * width]));
    }
    out
}
