//! Elimination over ℚ and number fields by way of word primes.
//!
//! A place can only lower the rank or move pivots to the right, so the best pivots so far are kept.
//! Their reduced form R is lifted until A − A[pivots]·R, which vanishes modulo every prime, is too
//! small to be anything but zero. Then R spans the rows of A, and no fewer rows could.

use std::cmp::Reverse;

use essrank_field::modular::{
    Fractions, SplitPrime, bits_of, is_number_field, lift, number_field, primes,
};
use essrank_field::{Field, InstructionSet, NumberField};

use crate::echelon::Echelon;

/// With a shorter side than this, counted over ℚ, elimination in the field itself is the faster.
const LEAST_SIDE: usize = 10;

/// The field, if a matrix is one for this module.
#[inline]
pub(crate) fn suited<F: Field>(field: &F, limbs: &[F::Limb], cols: usize) -> Option<NumberField> {
    let is_large = || cols > 0 && cols.min(field.count(limbs) / cols) * field.width() >= LEAST_SIDE;
    // With no instruction set there would be no prime field.
    let suits = is_number_field(field) && is_large() && InstructionSet::current().is_ok();
    if suits { number_field(field) } else { None }
}

pub(crate) fn echelon<W: 'static>(field: NumberField, limbs: &[W], cols: usize) -> Echelon<W> {
    let matrix = Fractions::of_scaled_rows(limbs, cols * field.width());
    let margin = matrix.height() + 2 * field.power_size() + bits_of(cols + 1);
    let images = SplitPrime::among(field, primes()).filter_map(|split| {
        let at_place = |residues: Vec<u32>| {
            let Echelon { pivots, rest, .. } = Echelon::of(split.prime(), &residues, cols);
            if pivots.len() == cols {
                // Nothing is left to lift, so one place ends the work.
                return Err(Echelon { cols, pivots, rest: Vec::new() });
            }
            Ok((rest, (pivots.len(), Reverse(pivots))))
        };
        split.image(split.at_places(&matrix)?.into_iter().map(at_place))
    });
    let lifted = lift(margin, images, |rest, (_, Reverse(pivots))| {
        Ok(Some(Echelon { cols, pivots, rest: rest.into_limbs() }))
    });
    lifted.unwrap_or_else(|identity| identity)
}

/// The rank, if the first place shows that it is full.
pub(crate) fn full_rank<W: 'static>(field: NumberField, limbs: &[W], cols: usize) -> Option<usize> {
    let matrix = Fractions::of_scaled_rows(limbs, cols * field.width());
    let split = SplitPrime::among(field, primes()).next()?;
    let residues = split.at_first_place(&matrix)?;
    let rank = Echelon::of(split.prime(), &residues, cols).pivots.len();
    (rank == cols.min(residues.len() / cols)).then_some(rank)
}
