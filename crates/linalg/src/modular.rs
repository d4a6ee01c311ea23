//! Elimination over ℚ by way of word primes.
//!
//! A prime can only lower the rank or move pivots to the right, so the best pivots so far are kept.
//! Their reduced form R is lifted until A − A[pivots]·R, which vanishes modulo every prime, is too
//! small to be anything but zero. Then R spans the rows of A, and no fewer rows could.

use std::any::TypeId;
use std::cmp::Reverse;

use essrank_field::modular::{Fractions, Image, bits_of, is_rationals, lift, primes};
use essrank_field::{Field, InstructionSet, NumberField};

use crate::echelon::Echelon;

/// With a shorter side than this, elimination without fractions is the faster.
const LEAST_SIDE: usize = 10;

/// Whether a matrix is one for this module.
pub(crate) fn suits<F: Field>(field: &F, limbs: &[F::Limb], cols: usize) -> bool {
    let is_large = || cols >= LEAST_SIDE && limbs.len() / cols >= LEAST_SIDE;
    // With no instruction set there would be no prime field.
    is_rationals(field) && is_large() && InstructionSet::current().is_ok()
}

pub(crate) fn echelon<W: 'static>(limbs: &[W], cols: usize) -> Echelon<W> {
    let matrix = Fractions::of_scaled_rows(limbs, cols);
    let margin = matrix.height() + bits_of(cols + 1);
    let images = primes().map(|prime| {
        let residues = matrix.modulo(&prime).expect("there is no denominator");
        let Echelon { pivots, rest, .. } = Echelon::of(&prime, &residues, cols);
        if pivots.len() == cols {
            // Nothing is left to lift, so one prime ends the work.
            return Err(Echelon { cols, pivots, rest: Vec::new() });
        }
        Ok(Image { prime, residues: rest, quality: (pivots.len(), Reverse(pivots)) })
    });
    let lifted = lift(margin, images, |rest, (_, Reverse(pivots))| {
        Ok(Some(Echelon { cols, pivots, rest: rest.into_limbs() }))
    });
    lifted.unwrap_or_else(|identity| identity)
}

/// Whether a matrix is over a number field other than ℚ, and large enough to be reduced as one over ℚ.
pub(crate) fn suits_number_field<F: Field>(field: &F, limbs: &[F::Limb], cols: usize) -> bool {
    let is_large = || cols > 0 && cols.min(field.count(limbs) / cols) * field.width() >= LEAST_SIDE;
    TypeId::of::<F>() == TypeId::of::<NumberField>()
        && field.width() > 1
        && is_large()
        && InstructionSet::current().is_ok()
}

/// The multiples of the rows by a basis of the field span the same space over ℚ. In its reduced form, each
/// pivot becomes a run of pivots, and the first row of a run is the row over the field.
pub(crate) fn echelon_over_number_field<F: Field>(
    field: &F,
    limbs: &[F::Limb],
    cols: usize,
) -> Echelon<F::Limb> {
    let degree = field.width();
    let multiples: Vec<_> = field.prime_basis().iter().map(|c| field.scaled(c, limbs)).collect();
    let large = echelon(&multiples.concat(), cols * degree);
    let rest =
        large.rest.chunks(large.free_count().max(1)).step_by(degree).flatten().cloned().collect();
    Echelon {
        cols,
        pivots: large.pivots.iter().step_by(degree).map(|pivot| pivot / degree).collect(),
        rest,
    }
}

/// The rank, if the first prime shows that it is full.
pub(crate) fn full_rank<W: 'static>(limbs: &[W], cols: usize) -> Option<usize> {
    let prime = primes().next()?;
    let residues = Fractions::of_scaled_rows(limbs, cols).modulo(&prime)?;
    let rank = Echelon::of(&prime, &residues, cols).pivots.len();
    (rank == cols.min(limbs.len() / cols)).then_some(rank)
}
