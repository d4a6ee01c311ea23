//! The paper's Lemma 6.5: the strength is at least half the codimension of the singular locus.
//!
//! A sum of s products is singular wherever its 2s factors vanish. A smooth form has the largest codimension. For
//! any other, subspaces bound that of the *critical* locus, where all the derivatives vanish. That holds the
//! singular locus, and is the same unless the characteristic divides the degree.

use essrank_field::Field;

use crate::meter::{Meter, Thrift};
use crate::ranks::bounds::Proof;
use crate::ranks::search::{Method, Search};
use crate::sections::Partials;
use crate::smooth::SMOOTHNESS;
use crate::{PolyError, SparseForm};

const SUBSPACES: &str = "the singular locus";
/// Each further unit of strength costs many times the last, and seldom closes an interval. So the subspaces get
/// only one part in so many of a turn.
const PARTS_OF_A_TURN: f64 = 20.0;

pub(super) struct SingularLocus;

impl<F: Field> Method<F> for SingularLocus {
    fn is_wanted(&self, _: &Search<'_, F>) -> bool {
        true
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        let (form, n) = (search.form, search.form.variables());
        search.ranks.smooth = search
            .ranks
            .smooth
            .or_else(|| at_a_glance(search))
            .or_else(|| form.is_smooth(search.meter(SMOOTHNESS)));
        if search.ranks.smooth == Some(true) {
            search.ranks.raise_strength(n.div_ceil(2), Proof::Smoothness);
            // The form itself is one more equation, which cuts off at most one dimension.
            search.ranks.raise_codimension(n - usize::from(!form.follows_from_its_derivatives()));
        } else if !search.is_direct_sum {
            let codimension = by_subspaces(search);
            search.ranks.raise_codimension(codimension);
        }
        Ok(())
    }
}

fn at_a_glance<F: Field>(search: &Search<'_, F>) -> Option<bool> {
    let (n, degree) = (search.form.variables(), search.form.degree());
    // A quadric is singular only along directions that leave it unchanged. A sum of n powers is Fermat's form.
    let is_fermat = search.ranks.waring_rank_over_closure.upper == n.into();
    if degree == 2 || n == 1 || (is_fermat && search.form.follows_from_its_derivatives()) {
        return Some(true);
    }
    // A coordinate point is singular unless some term is at most linear in the other variables.
    let mut is_regular = vec![false; n];
    let powers = search.form.terms().iter().flat_map(|(powers, _)| powers);
    powers
        .filter(|power| power.1 as usize + 1 >= degree)
        .for_each(|power| is_regular[power.0 as usize] = true);
    is_regular.contains(&false).then_some(false)
}

/// The dimensions of subspace that would prove something new, from the least.
fn useful_dimensions<F: Field>(search: &Search<'_, F>) -> Vec<usize> {
    let (ranks, n) = (&search.ranks, search.form.variables());
    let upper = usize::try_from((&ranks.strength.upper).min(&ranks.slice_rank.upper)).unwrap_or(n);
    // The whole space is the smoothness test's.
    let most = (2 * upper).min(n - 1);
    match search.is_summand {
        true => (ranks.codimension + 1..=most).collect(),
        false => (2 * ranks.strength.lower + 1..=most).step_by(2).collect(),
    }
}

/// A lower bound on the codimension of the critical locus.
fn by_subspaces<F: Field>(search: &Search<'_, F>) -> usize {
    let dimensions = useful_dimensions(search);
    if dimensions.is_empty() {
        return 0;
    }
    let thrift = Thrift::new(search.payer, PARTS_OF_A_TURN);
    let meter = Meter { payer: &thrift, ..search.meter(SUBSPACES) };
    // A common zero over ℚ would leave one modulo any prime.
    match search.form.modulo_a_prime() {
        Some(image) => largest_missed(&image.erased(), &dimensions, meter.modulo_a_prime()),
        None => largest_missed(search.form, &dimensions, meter),
    }
}

/// A bisection, which begins low since the small subspaces are by far the cheapest. It gives 0 if none is missed.
fn largest_missed<F: Field>(form: &SparseForm<F>, dimensions: &[usize], meter: Meter<'_>) -> usize {
    let Some(partials) = Partials::of(form, meter) else { return 0 };
    let (mut proved, mut end) = (0, dimensions.len());
    while proved < end {
        let place = (2 * proved).min((proved + end - 1) / 2);
        match partials.miss_a_subspace(dimensions[place], meter) {
            Some(true) => proved = place + 1,
            _ => end = place,
        }
    }
    dimensions[..proved].last().copied().unwrap_or(0)
}
