//! From a form to its spectrum. For a syndrome this costs about ρ·nᵈ⁺¹/(d − 1)! products over F.

use essrank_field::{CyclicExtension, Extension, Field};
use essrank_poly::{Monomials, gather};

use super::{Branch, Positions};

/// The spectrum at `positions` of the form with this tensor.
pub(crate) fn analyse<F: Field>(
    field: &Extension<F>,
    monomials: &Monomials,
    positions: &Positions,
    tensor: &[F::Limb],
) -> Vec<F::Limb> {
    // The first fold only copies: the tensor's last index becomes the coordinate in L.
    let folded = gather(field.base(), tensor, monomials.raised(positions.depth));
    let analysis = Analysis { field, monomials, positions };
    let shares = positions.share(folded.len() * field.degree(), &|branches| {
        let mut values = field.zeros(positions.all().len());
        analysis.descend(&folded, 0, branches, &mut values);
        values
    });
    super::sum(field, shares)
}

struct Analysis<'a, F: Field> {
    field: &'a Extension<F>,
    monomials: &'a Monomials,
    positions: &'a Positions,
}

impl<F: Field> Analysis<'_, F> {
    fn descend(
        &self,
        tensor: &[F::Limb],
        level: usize,
        branches: &[Branch],
        values: &mut [F::Limb],
    ) {
        let (field, degree) = (self.field, self.positions.depth - level - 1);
        let (mut twisted, mut spare, mut previous) = (Vec::new(), Vec::new(), 0);
        let mut folded = field.zeros(self.monomials.count(degree));
        for (gap, range) in branches {
            // Stepping from the last gap keeps one matrix of σ in cache.
            if *gap > 0 {
                spare.resize(tensor.len(), F::Limb::default());
                let source = if previous == 0 { tensor } else { &twisted };
                field.conjugate_into(&mut spare, (gap - previous) as isize, source);
                std::mem::swap(&mut twisted, &mut spare);
                previous = *gap;
            }
            let source = if previous == 0 { tensor } else { &twisted };
            field.fold_powers(&mut folded, source, self.monomials.raised(degree));
            if degree == 0 {
                field.at_mut(values, range.start).clone_from_slice(&folded);
            } else {
                let branches = self.positions.branches(range.clone(), level + 1);
                self.descend(&folded, level + 1, &branches, values);
            }
        }
    }
}
