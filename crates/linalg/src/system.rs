//! The solutions of a linear system that is too large to write down at once.

use essrank_field::{BitMatrix, Field};
use rayon::prelude::*;

use crate::echelon::Echelon;
use crate::{Matrix, Subspace};

/// Equations are eliminated this many at a time, which makes good matrix products.
const BATCH: usize = 512;
/// With fewer unknowns, threads would cost more than they save.
const FEW_UNKNOWNS: usize = 1000;

/// Homogeneous equations, made in groups when they are needed.
pub struct System<'a, F: Field> {
    /// The field of the coefficients.
    pub field: &'a F,
    /// The number of unknowns, which is not 0.
    pub unknowns: usize,
    /// The number of groups.
    pub groups: usize,
    /// The equations of a group, end to end.
    pub group: &'a (dyn Fn(usize) -> Vec<F::Limb> + Sync),
}

impl<F: Field> System<'_, F> {
    /// A matrix whose columns are a basis of the solutions, unless they would be more than
    /// `max_dimension`. It uses all threads.
    pub fn solutions(&self, max_dimension: usize) -> Option<Matrix<F>> {
        let Self { field, unknowns, .. } = *self;
        if let Some(empty) = field.tuning().pack(&[], unknowns) {
            return self.on_bits(empty, max_dimension);
        }
        let span = match field.order() {
            Some(_) => self.batch_by_batch(),
            // Over ℚ only the final form is small, so it alone is lifted from the primes.
            None => Subspace::of_rows(field, &self.made().collect::<Vec<_>>().concat(), unknowns),
        };
        (unknowns - span.dimension() <= max_dimension).then(|| span.orthogonal_basis().transpose())
    }

    fn threads(&self) -> usize {
        if self.unknowns < FEW_UNKNOWNS { 1 } else { rayon::current_num_threads() }
    }

    /// The groups in order, of which each thread makes one at a time.
    fn made(&self) -> impl Iterator<Item = Vec<F::Limb>> {
        let threads = self.threads();
        (0..self.groups).step_by(threads).flat_map(move |first| match threads {
            1 => vec![(self.group)(first)],
            _ => {
                (first..self.groups.min(first + threads)).into_par_iter().map(self.group).collect()
            }
        })
    }

    fn on_bits(&self, mut bits: BitMatrix, max_dimension: usize) -> Option<Matrix<F>> {
        let tuning = self.field.tuning();
        for group in self.made() {
            bits.append(&tuning.pack(&group, self.unknowns)?);
        }
        let kernel = bits.kernel(max_dimension)?;
        let entries = tuning.unpack(&kernel)?;
        Some(Matrix::from_limbs(self.field, self.unknowns, kernel.shape().1, entries))
    }

    /// Only the reduced form is kept, which has at most a quarter of the entries of a square matrix.
    fn batch_by_batch(&self) -> Subspace<F> {
        let field = self.field;
        let mut reduced = Echelon::of(field, &[], self.unknowns);
        let (mut groups, mut batch) = (self.made().peekable(), Vec::new());
        while reduced.free_count() > 0
            && let Some(group) = groups.next()
        {
            batch.extend(group);
            if field.count(&batch) >= BATCH * self.unknowns || groups.peek().is_none() {
                let new =
                    Echelon::of(field, &self.residues(&reduced, &batch), reduced.free_count());
                reduced = reduced.merged(field, &new, &self.residues(&new, &reduced.rest));
                batch.clear();
            }
        }
        Subspace::of_echelon(field, reduced)
    }

    fn residues(&self, form: &Echelon<F::Limb>, rows: &[F::Limb]) -> Vec<F::Limb> {
        let row_len = form.cols * self.field.width();
        let share = (rows.len() / row_len).div_ceil(self.threads()).max(1) * row_len;
        if share >= rows.len() {
            return form.residues(self.field, rows);
        }
        let shares = rows.par_chunks(share).map(|rows| form.residues(self.field, rows));
        shares.collect::<Vec<_>>().concat()
    }
}

impl<F: Field> std::fmt::Debug for System<'_, F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("System").field("unknowns", &self.unknowns).finish_non_exhaustive()
    }
}
