//! The order in which the key equation gives more of an error's spectrum.

use itertools::Itertools;

use super::layout::{Layout, Place};

/// One row of the key equation, and its only term that is not known by then.
pub(super) struct Step {
    pub places: Vec<Place>,
    pub unknown: usize,
}

/// Steps that give all of [0, e − 1]ᵈ, or `None` if they stall. Λ has degree e, and `is_nonzero`
/// says which of its terms can be solved for.
pub(super) fn steps(layout: &Layout, is_nonzero: &[bool]) -> Option<Vec<Step>> {
    let terms = is_nonzero.len();
    let needed = layout.corner(terms - 1);
    let mut is_known = vec![false; layout.slots];
    is_known[..layout.checks].fill(true);
    let mut steps = Vec::new();
    // The rows near the corner are few, and are nearly always enough.
    for side in [terms, layout.n()].into_iter().dedup() {
        let mut rows: Vec<Vec<Place>> = Vec::new();
        layout.for_each_tuple(side, &mut |rest| rows.push(layout.line(rest, 0..terms).collect()));
        loop {
            if needed.iter().all(|place| place.factor == 0 || is_known[place.slot as usize]) {
                return Some(steps);
            }
            let before = steps.len();
            take_solvable(&mut rows, &mut steps, &mut is_known, is_nonzero);
            if steps.len() == before {
                break;
            }
        }
    }
    None
}

/// Makes a step of each row with one unknown term, and keeps the rows that may serve later.
fn take_solvable(
    rows: &mut Vec<Vec<Place>>,
    steps: &mut Vec<Step>,
    is_known: &mut [bool],
    is_nonzero: &[bool],
) {
    essrank_field::interrupt::checkpoint();
    rows.retain_mut(|places| {
        let unknowns =
            places.iter().positions(|place| place.factor > 0 && !is_known[place.slot as usize]);
        match unknowns.at_most_one().ok() {
            Some(Some(unknown)) if is_nonzero[unknown] => {
                is_known[places[unknown].slot as usize] = true;
                steps.push(Step { places: std::mem::take(places), unknown });
                false
            }
            Some(None) => false,
            _ => true,
        }
    });
}
