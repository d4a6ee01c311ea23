//! Twisted linear recurrences Σⱼ σⁱ(γⱼ)·sᵢ₊ⱼ = 0.
//!
//! The syndromes of an error satisfy the one whose polynomial Γ vanishes on the error's locators.

use essrank_field::{CyclicExtension, Field, Shape};
use essrank_linalg::MooreTransform;

use crate::{Roots, SkewPolynomial};

/// Continuing a sequence by its roots costs about this many transforms, with its eliminations.
const TRANSFORMS: usize = 6;
/// An inverse of an element of more words than this costs about as much as this many products.
const LONG: usize = 64;

/// Continues the sequence to `len` terms by its shortest recurrence, unless that is longer than half of it.
pub(crate) fn extend<L: CyclicExtension>(
    transform: &MooreTransform<L>,
    sequence: &mut Vec<L::Limb>,
    len: usize,
) -> Option<()> {
    let (field, start) = (transform.field(), sequence.len());
    let recurrence = shortest(field, sequence)?;
    let (lower, leading) = recurrence.split_at(recurrence.len() - field.width());
    let missing = len - field.count(sequence);
    if let Some(terms) = by_roots(transform, &recurrence, &sequence[start - lower.len()..], missing)
    {
        sequence.extend(terms);
        return Some(());
    }
    let weights = field.scaled(&field.inverse(&field.neg(leading))?, lower);
    sequence.resize(len * field.width(), L::Limb::default());
    add_earlier_terms(field, weights, sequence, start);
    Some(())
}

/// The terms that follow the `last` ones, if the transform finds them sooner than one after another.
fn by_roots<L: CyclicExtension>(
    transform: &MooreTransform<L>,
    recurrence: &[L::Limb],
    last: &[L::Limb],
    missing: usize,
) -> Option<Vec<L::Limb>> {
    let order = transform.field().count(last);
    let saved_products = order * (2 * missing).saturating_sub(order);
    if order > transform.field().degree() || !transform.is_quicker_than(saved_products / TRANSFORMS)
    {
        return None;
    }
    let polynomial = SkewPolynomial::trimmed(transform.field(), recurrence.to_vec());
    let roots = Roots::if_split(&polynomial, transform)?;
    let mut terms = transform.sums(&roots.weights(last), &roots.basis(), order + missing)?;
    Some(terms.split_off(last.len()))
}

/// The coefficients of a least Γ with Σⱼ σⁱ(γⱼ)·sᵢ₊ⱼ = 0, where the terms are numbered from `first`.
/// It is `None` if that Γ is longer than half of the sequence.
pub fn annihilator<L: CyclicExtension>(
    field: &L,
    sequence: &[L::Limb],
    first: isize,
) -> Option<Vec<L::Limb>> {
    let recurrence = shortest(field, sequence)?;
    let equations = field.count(sequence) + 1 - field.count(&recurrence);
    Some(field.conjugate(-first - equations as isize, &recurrence))
}

/// A multiple of the shortest recurrence, twisted to apply to the term after the last.
///
/// This is the Berlekamp–Massey algorithm, with σ applied to the recurrence after each term.
fn shortest<L: CyclicExtension>(field: &L, sequence: &[L::Limb]) -> Option<Vec<L::Limb>> {
    let (width, limit) = (field.width(), field.count(sequence) / 2);
    // Dividing by a discrepancy saves scaling the recurrence twice, and keeps rational numbers short.
    let is_infinite = field.base().order().is_none();
    let divides = |length: usize| is_infinite || (width > LONG && 2 * length > LONG);
    let [mut current, mut next, mut repair] =
        [(); 3].map(|()| Vec::with_capacity((limit + 1) * width));
    let (mut discrepancy, mut weight) = (field.zero(), field.one());
    current.extend_from_slice(&weight);
    // `repair` is an earlier recurrence, which was off by −`weight` at the term `shift` places back.
    repair.extend_from_slice(&weight);
    let mut inverse_weight = None;
    let (mut length, mut shift) = (0, 0);
    for i in 0..field.count(sequence) {
        shift += 1;
        discrepancy.fill(L::Limb::default());
        let terms = &sequence[(i - length) * width..(i + 1) * width];
        field.add_mat_mul(&mut discrepancy, Shape::new(1, length + 1, 1), &current, terms);
        if field.is_zero(&discrepancy) {
            next.clone_from(&current);
        } else {
            let needed = length.max(i + 1 - length);
            if needed > limit {
                return None;
            }
            next.clear();
            next.resize((needed + 1) * width, L::Limb::default());
            let kept = &mut next[(needed - length) * width..];
            let ratio = inverse_weight.as_deref().map(|inverse| field.mul(&discrepancy, inverse));
            match ratio {
                Some(_) => kept.clone_from_slice(&current),
                None => field.add_scaled(kept, &weight, &current),
            }
            let end = (needed + 1 - shift) * width;
            let factor = ratio.as_ref().unwrap_or(&discrepancy);
            field.add_scaled(&mut next[end - repair.len()..end], factor, &repair);
            if needed > length {
                (length, shift, weight) = (needed, 0, field.neg(&discrepancy));
                std::mem::swap(&mut repair, &mut current);
                if divides(length) {
                    inverse_weight = field.inverse(&weight);
                }
                current.resize(next.len(), L::Limb::default());
            }
        }
        field.conjugate_into(&mut current, 1, &next);
    }
    Some(current)
}

/// From the word `start` on, adds to each term the weighted sum of those just before it. The
/// weights are conjugated once for each term.
fn add_earlier_terms<L: CyclicExtension>(
    field: &L,
    mut weights: Vec<L::Limb>,
    sequence: &mut [L::Limb],
    start: usize,
) {
    let (shape, mut spare) = (Shape::new(1, field.count(&weights), 1), weights.clone());
    for place in (start..sequence.len()).step_by(field.width()) {
        let (earlier, later) = sequence.split_at_mut(place);
        let terms = &earlier[place - weights.len()..];
        field.add_mat_mul(field.at_mut(later, 0), shape, &weights, terms);
        field.conjugate_into(&mut spare, 1, &weights);
        std::mem::swap(&mut weights, &mut spare);
    }
}

/// The sequence Σⱼ σⁱ(γⱼ)·sᵢ₊ⱼ. It loses the part of an error whose locators are roots of Γ.
pub(crate) fn filter_locators<L: CyclicExtension>(
    field: &L,
    locator: &[L::Limb],
    sequence: &[L::Limb],
) -> Vec<L::Limb> {
    let (mut twisted, mut out) = (locator.to_vec(), Vec::new());
    for terms in sequence.windows(locator.len()).step_by(field.width()) {
        out.extend_from_slice(&field.dot(&twisted, terms));
        twisted = field.conjugate(1, &twisted);
    }
    out
}

/// Continues the sequence so that [`filter_locators`] by the monic Γ gives all of `filtered`.
pub(crate) fn unfilter_locators<L: CyclicExtension>(
    field: &L,
    locator: &[L::Limb],
    sequence: &mut Vec<L::Limb>,
    filtered: &[L::Limb],
) {
    let (lower, start) = (&locator[..locator.len() - field.width()], sequence.len());
    let done = field.count(sequence) - field.count(lower);
    sequence.extend_from_slice(&filtered[done * field.width()..]);
    let weights = field.conjugate(done as isize, &field.negated(lower));
    add_earlier_terms(field, weights, sequence, start);
}
