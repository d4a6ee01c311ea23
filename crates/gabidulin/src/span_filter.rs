//! The filter Σⱼ λⱼ·σʲ(sᵢ₋ⱼ), which removes from the syndromes the part of an error whose entries
//! are roots of Λ.

use essrank_field::CyclicExtension;

/// The last few terms of a sequence, as the filter reads them: entry j is σʲ(sᵢ₋ⱼ).
struct Window<'a, L: CyclicExtension> {
    field: &'a L,
    terms: Vec<L::Limb>,
    spare: Vec<L::Limb>,
    filled: usize,
}

impl<'a, L: CyclicExtension> Window<'a, L> {
    fn new(field: &'a L, len: usize) -> Self {
        Self { field, terms: field.zeros(len), spare: field.zeros(len), filled: 0 }
    }

    fn push(&mut self, term: &[L::Limb]) {
        let kept = self.filled.min(self.terms.len() - term.len());
        let (newest, older) = self.spare.split_at_mut(term.len());
        newest.clone_from_slice(term);
        self.field.conjugate_into(&mut older[..kept], 1, &self.terms[..kept]);
        std::mem::swap(&mut self.terms, &mut self.spare);
        self.filled = kept + term.len();
    }

    fn apply(&self, polynomial: &[L::Limb]) -> essrank_field::Element<L::Limb> {
        self.field.dot(polynomial, &self.terms[..polynomial.len()])
    }
}

/// The sequence Σⱼ λⱼ·σʲ(sᵢ₋ⱼ), for each i at which all its terms exist.
pub(crate) fn filter<L: CyclicExtension>(
    field: &L,
    polynomial: &[L::Limb],
    sequence: &[L::Limb],
) -> Vec<L::Limb> {
    let (mut window, mut out) = (Window::new(field, field.count(polynomial)), Vec::new());
    for term in field.elements(sequence) {
        window.push(term);
        if window.filled == polynomial.len() {
            out.extend_from_slice(&window.apply(polynomial));
        }
    }
    out
}

/// Continues the sequence so that [`filter`] by the subspace polynomial Λ gives all of `filtered`.
pub(crate) fn unfilter<L: CyclicExtension>(
    field: &L,
    polynomial: &[L::Limb],
    sequence: &mut Vec<L::Limb>,
    filtered: &[L::Limb],
) {
    let scale = field.inverse(field.at(polynomial, 0)).expect("a subspace polynomial has λ₀ ≠ 0");
    let mut window = Window::new(field, field.count(polynomial));
    let done = sequence.len() + field.width() - polynomial.len();
    field.elements(&sequence[done..]).for_each(|term| window.push(term));
    for wanted in field.elements(&filtered[done..]) {
        window.push(&field.zero());
        let term = field.mul(&field.sub(wanted, &window.apply(polynomial)), &scale);
        window.terms[..term.len()].clone_from_slice(&term);
        sequence.extend_from_slice(&term);
    }
}
