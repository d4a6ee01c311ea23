//! Step 1: find Λ, the skew polynomial whose roots give the error's variables.
//!
//! The syndrome is part of a form in y₀, y₁, …. Let column j of a matrix S be its derivative along yⱼ.
//! For an error of rank e, the first e columns are independent and column e depends on them. The
//! coefficients of that dependence are those of Λ. In a characteristic of at most d the derivatives may
//! show less, and divided derivatives show the rest. `docs/theory/decoder.md` has the proofs.

use std::ops::Range;

use essrank_field::{CyclicExtension, EndToEnd};
use essrank_gabidulin::{SkewPolynomial, annihilator};
use essrank_linalg::{Matrix, Subspace, conjugate_each};
use essrank_poly::gather;

use super::Syndrome;
use super::layout::Place;
use crate::CodeError;

/// A candidate for Λ from the row (0, …, 0) on a run of j, if its degree is at most half the run's length.
///
/// Those values are Σ ∂ᵢg(A)·σʲ(Aᵢ), the syndrome of a Gabidulin error. Their shortest recurrence takes a
/// quadratic number of operations to find. It is Λ if the ∂ᵢg(A) are independent over F, as they mostly are.
pub(super) fn of_line<L: CyclicExtension>(
    known: Syndrome<'_, L>,
    run: Range<usize>,
) -> Result<Option<SkewPolynomial<L>>, CodeError> {
    let field = known.field;
    let places: Vec<Place> =
        known.layout.line(&vec![0; known.layout.depth()], run.clone()).collect();
    let (slots, powers) = backwards(&places);
    let reversed = conjugate_each(field, gather(field, known.values, &slots), &powers);
    let mut line: Vec<L::Limb> = field.elements(&reversed).rev().end_to_end();
    known.multiply(&mut line, &places);
    let coefficients = annihilator(field, &line, run.start as isize);
    Ok(coefficients.map(|coefficients| SkewPolynomial::new(field, coefficients)).transpose()?)
}

/// Λ for an error of rank below `side`, as the direction that leaves its restriction alone and ends soonest.
/// This sees the variables that occur only in p-th powers.
pub(super) fn of_restriction<L: CyclicExtension>(
    known: Syndrome<'_, L>,
    side: usize,
) -> Result<Option<SkewPolynomial<L>>, CodeError> {
    dependence(&known.restriction(side)?.essential_variables())
}

/// The relation that column e has with the first e columns, if the rows have rank e and those are independent.
fn dependence<L: CyclicExtension>(
    rows: &Subspace<L>,
) -> Result<Option<SkewPolynomial<L>>, CodeError> {
    let degree = rows.dimension();
    if degree == rows.ambient_dimension() || rows.pivots().last() != degree.checked_sub(1).as_ref()
    {
        return Ok(None);
    }
    Ok(Some(SkewPolynomial::new(rows.field(), rows.orthogonal_basis().row(0).to_vec())?))
}

/// Where each value of a line is stored, and the power of σ that gives it from there, last value
/// first. In that order the powers start at 0 and fall by one, which is the quickest to apply.
fn backwards(places: &[Place]) -> (Vec<u32>, Vec<isize>) {
    places.iter().rev().map(|place| (place.slot, place.power as isize)).unzip()
}

/// The candidates for Λ as more and more rows of S are taken in.
///
/// The first few rows nearly always give the answer, so the rows come in batches that double. The
/// guarantee needs all of them.
pub(super) struct Candidates<'a, L: CyclicExtension> {
    known: Syndrome<'a, L>,
    lines: Box<dyn Iterator<Item = &'a [usize]> + 'a>,
    rows: Subspace<L>,
    batch: usize,
    /// Every rank below this is ruled out, or has had its candidate.
    pub least_rank: usize,
}

impl<'a, L: CyclicExtension> Candidates<'a, L> {
    /// Uses the columns 0 to `rank`, and the rows for which those are all in the syndrome.
    pub fn new(known: Syndrome<'a, L>, rank: usize, least_rank: usize) -> Self {
        let rows = Subspace::zero(known.field, rank + 1);
        Self { known, lines: known.layout.rows(rank), rows, batch: rank + 1, least_rank }
    }

    /// The next candidate, or `None` if no more rows could give one.
    pub fn next(&mut self) -> Result<Option<SkewPolynomial<L>>, CodeError> {
        let Syndrome { field, layout, .. } = self.known;
        let cols = self.rows.ambient_dimension();
        while self.least_rank < cols {
            let lines = self.lines.by_ref().take(self.batch);
            let places: Vec<Place> = lines.flat_map(|rest| layout.line(rest, 0..cols)).collect();
            if places.is_empty() {
                break;
            }
            let more = Matrix::from_limbs(field, places.len() / cols, cols, self.known.at(&places));
            self.rows = self.rows.clone().extended(&more)?;
            self.batch *= 2;
            // An error of rank e leaves S a rank of at most e.
            let degree = self.rows.dimension();
            self.least_rank = self.least_rank.max(degree);
            if degree == self.least_rank
                && let Some(annihilator) = dependence(&self.rows)?
            {
                self.least_rank += 1;
                return Ok(Some(annihilator));
            }
        }
        Ok(None)
    }
}
