//! The MaxMinors system of a code that is linear over an extension L of degree m.
//!
//! If the rows of W span the support of a codeword, and H holds the checks, then W·Hᵀ has rank below r
//! over L. So for each set of r checks, the dot product of their minors with those of W is zero.
//!
//! L is never named here. In the reduced basis over F, each m × m block is the matrix that multiplies
//! by an entry of the reduced basis over L.

use essrank_field::{EndToEnd, Field, PreparedMatrix};
use essrank_linalg::{Matrix, System};
use itertools::iproduct;

use super::space::Space;
use super::subsets::{Subsets, add_signed};
use super::wedges::Wedges;

/// The wedges that solve the system, and the space with its columns in their order. It is `None` if the
/// generators are dependent, or the solutions have too large a dimension.
pub(super) fn solve<F: Field>(
    space: &Space<F>,
    rank: usize,
    max_dimension: usize,
) -> Option<(Space<F>, Wedges<F>)> {
    let Space { field, rows: m, cols, .. } = space;
    let reduced = space.generators().row_space();
    if reduced.dimension() < space.dimension {
        return None;
    }
    let pivots: Vec<usize> = reduced.pivots().iter().step_by(*m).map(|pivot| pivot / m).collect();
    let others: Vec<usize> = (0..*cols).filter(|col| !pivots.contains(col)).collect();
    let checks = Checks::new(field, &reduced.basis(), *m, &others, rank);

    let (choices, minors) = (Subsets::new(others.len(), rank), Subsets::new(*cols, rank));
    let group = |number: usize| {
        let chosen: Vec<usize> = choices.members(number).iter().map(|member| member.col).collect();
        checks.equations(&chosen, &minors, *cols)
    };
    let groups = choices.count(others.len());
    let system = System { field, unknowns: minors.count(*cols), groups, group: &group };
    let wedges = Wedges::new(system.solutions(max_dimension)?, *cols, rank);
    Some((space.reordered(&[pivots, others].concat()), wedges))
}

/// The checks of a code of dimension k over L, in systematic form: check i has any entries in the first
/// k columns, and after those only a 1 in column k + i.
struct Checks<'a, F: Field> {
    field: &'a F,
    m: usize,
    k: usize,
    /// For each check, the matrix that multiplies an element of L by each of its first k entries.
    multipliers: Vec<PreparedMatrix<F::Limb>>,
    /// Number l has the sets of l + 1 columns. Among l + 1 checks, only k + l + 1 columns are not zero.
    subsets: Vec<Subsets>,
}

impl<'a, F: Field> Checks<'a, F> {
    fn new(field: &'a F, reduced: &Matrix<F>, m: usize, others: &[usize], rank: usize) -> Self {
        let k = reduced.rows() / m;
        let len = m * field.width();
        let multiplier = |&col: &usize| {
            let rows = iproduct!(0..m, 0..k).map(|(i, pivot)| reduced.row(pivot * m + i));
            let blocks: Vec<F::Limb> = rows.map(|row| &row[col * len..][..len]).end_to_end();
            field.prepare(m, k * m, &field.negated(&blocks))
        };
        let subsets = (1..=rank).map(|size| Subsets::new(k + size, size)).collect();
        Self { field, m, k, multipliers: others.iter().map(multiplier).collect(), subsets }
    }

    /// The minors of some checks, on the columns where they are not zero, by Laplace's expansion.
    fn minors(&self, chosen: &[usize]) -> Vec<F::Limb> {
        let Self { field, m, k, .. } = *self;
        let len = m * field.width();
        let mut minors = [&field.one()[..], &field.zeros(m - 1)].concat();
        for (done, (&check, subsets)) in chosen.iter().zip(&self.subsets).enumerate() {
            let mut products = field.zeros(field.count(&minors) * k);
            field.apply(&mut products, &minors, &self.multipliers[check]);
            let mut next = field.zeros(subsets.count(k + done) * m);
            for (minor, subset) in next.chunks_exact_mut(len).zip(subsets.among(k + done)) {
                for member in subset.iter().take_while(|member| member.col < k) {
                    let product = &products[(member.without * k + member.col) * len..][..len];
                    add_signed(field, minor, member, product);
                }
            }
            // The sets that hold the new check's own column come last.
            next.extend(if done % 2 == 1 { field.negated(&minors) } else { minors });
            minors = next;
        }
        minors
    }

    /// The m equations over F that some checks give.
    fn equations(&self, chosen: &[usize], unknowns: &Subsets, cols: usize) -> Vec<F::Limb> {
        let Self { field, m, k, .. } = *self;
        let count = unknowns.count(cols);
        let column = |col: usize| if col < k { col } else { k + chosen[col - k] };
        let subsets = self.subsets[chosen.len() - 1].among(k + chosen.len());
        let (minors, mut equations) = (self.minors(chosen), field.zeros(m * count));
        for (subset, minor) in subsets.zip(minors.chunks_exact(m * field.width())) {
            let unknown = unknowns.number(subset.iter().map(|member| column(member.col)));
            for (row, coordinate) in field.elements(minor).enumerate() {
                field.at_mut(&mut equations, row * count + unknown).clone_from_slice(coordinate);
            }
        }
        equations
    }
}
