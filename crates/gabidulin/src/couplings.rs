//! From the last k checks of a codeword to its message.

use essrank_field::CyclicExtension;

/// A row of length z holds the weights of the message's first z entries in check n − k + z, where entry
/// z has weight 1. Zero rows are left out, as all are when n = m.
#[derive(Clone, Debug)]
pub(crate) struct Couplings<W>(Vec<Vec<W>>);

impl<W: Clone> Couplings<W> {
    /// From the last k checks of the codeword of (1, 0, …, 0).
    pub fn new<L: CyclicExtension<Limb = W>>(field: &L, checks: &[W]) -> Self {
        let mut rows = Vec::new();
        let mut row = Vec::new();
        for (z, first) in field.elements(checks).enumerate().skip(1) {
            if rows.is_empty() && field.is_zero(first) {
                continue;
            }
            row = if rows.is_empty() { field.zeros(z - 1) } else { field.conjugate(1, &row) };
            row.splice(..0, first.iter().cloned());
            rows.push(row.clone());
        }
        Self(rows)
    }

    /// Turns the last k checks into the message.
    pub fn undo<L: CyclicExtension<Limb = W>>(&self, field: &L, checks: &mut [W]) {
        for weights in &self.0 {
            let (known, rest) = checks.split_at_mut(weights.len());
            field.sub_assign(field.at_mut(rest, 0), &field.dot(known, weights));
        }
    }
}
