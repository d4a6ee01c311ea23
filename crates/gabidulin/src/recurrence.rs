//! Skew linear recurrences Σⱼ λⱼ·σʲ(sᵢ₋ⱼ) = 0.
//!
//! The syndromes of an error satisfy the one whose polynomial Λ vanishes on the error's entries.

use essrank_field::CyclicExtension;

/// The last few terms of a sequence, as a recurrence reads them: entry j is σʲ(sᵢ₋ⱼ).
struct Window<'a, L: CyclicExtension> {
    field: &'a L,
    terms: Vec<L::Word>,
    spare: Vec<L::Word>,
    filled: usize,
}

impl<'a, L: CyclicExtension> Window<'a, L> {
    fn new(field: &'a L, len: usize) -> Self {
        Self { field, terms: field.zeros(len), spare: field.zeros(len), filled: 0 }
    }

    fn push(&mut self, term: &[L::Word]) {
        let kept = self.filled.min(self.terms.len() - term.len());
        let (newest, older) = self.spare.split_at_mut(term.len());
        newest.clone_from_slice(term);
        self.field.conjugate_into(&mut older[..kept], 1, &self.terms[..kept]);
        std::mem::swap(&mut self.terms, &mut self.spare);
        self.filled = kept + term.len();
    }

    fn apply(&self, polynomial: &[L::Word]) -> essrank_field::Element<L::Word> {
        self.field.dot(polynomial, &self.terms[..polynomial.len()])
    }
}

/// The sequence Σⱼ λⱼ·σʲ(sᵢ₋ⱼ), for each i at which all its terms exist.
pub(crate) fn filter<L: CyclicExtension>(
    field: &L,
    polynomial: &[L::Word],
    sequence: &[L::Word],
) -> Vec<L::Word> {
    let (mut window, mut out) = (Window::new(field, field.count(polynomial)), Vec::new());
    for term in field.elements(sequence) {
        window.push(term);
        if window.filled == polynomial.len() {
            out.extend_from_slice(&window.apply(polynomial));
        }
    }
    out
}

/// The shortest recurrence of the sequence, with λ₀ = 1, unless it is longer than half of it.
///
/// This is the Berlekamp–Massey algorithm, with composition in place of multiplication.
pub(crate) fn shortest<L: CyclicExtension>(
    field: &L,
    sequence: &[L::Word],
) -> Option<Vec<L::Word>> {
    let (width, limit) = (field.width(), field.count(sequence) / 2);
    let mut window = Window::new(field, limit + 1);
    let mut current = field.one().to_vec();
    // σˢʰⁱᶠᵗ times an earlier recurrence, scaled to be off by −1 at the present term.
    let (mut repair, mut shift) = (field.negated(&current), 0);
    for (i, term) in field.elements(sequence).enumerate() {
        window.push(term);
        repair = field.conjugate(1, &repair);
        shift += 1;
        let discrepancy = window.apply(&current);
        if field.is_zero(&discrepancy) {
            continue;
        }
        let length = field.count(&current) - 1;
        let mut next_repair = None;
        if 2 * length <= i {
            if i + 1 - length > limit {
                return None;
            }
            next_repair = Some(field.scaled(&field.neg(&field.inverse(&discrepancy)?), &current));
            current.resize((i + 2 - length) * width, L::Word::default());
        }
        field.add_scaled(&mut current[shift * width..][..repair.len()], &discrepancy, &repair);
        if let Some(next) = next_repair {
            (repair, shift) = (next, 0);
        }
    }
    Some(current)
}

/// Continues the sequence to `len` terms, by a recurrence with λ₀ = 1 that is no longer than it.
pub(crate) fn extend<L: CyclicExtension>(
    field: &L,
    polynomial: &[L::Word],
    sequence: &mut Vec<L::Word>,
    len: usize,
) {
    let mut window = Window::new(field, field.count(polynomial));
    let history = polynomial.len() - field.width();
    field.elements(&sequence[sequence.len() - history..]).for_each(|term| window.push(term));
    while field.count(sequence) < len {
        window.push(&field.zero());
        let term = field.neg(&window.apply(polynomial));
        window.terms[..term.len()].clone_from_slice(&term);
        sequence.extend_from_slice(&term);
    }
}

/// The sequence Σⱼ σⁱ(γⱼ)·sᵢ₊ⱼ. It loses the part of an error whose locators are roots of Γ.
pub(crate) fn filter_locators<L: CyclicExtension>(
    field: &L,
    locator: &[L::Word],
    sequence: &[L::Word],
) -> Vec<L::Word> {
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
    locator: &[L::Word],
    sequence: &mut Vec<L::Word>,
    filtered: &[L::Word],
) {
    let lower = &locator[..locator.len() - field.width()];
    let first = field.count(sequence) - field.count(lower);
    let mut twisted = field.conjugate(first as isize, lower);
    for wanted in field.elements(filtered).skip(first) {
        let known = field.dot(&twisted, &sequence[sequence.len() - lower.len()..]);
        sequence.extend_from_slice(&field.sub(wanted, &known));
        twisted = field.conjugate(1, &twisted);
    }
}
