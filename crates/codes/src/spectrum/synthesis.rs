//! From chosen values cᵣ to the form Σᵣ Tr(cᵣ·σ^r₁(α)(x) ⋯ σ^r_d(α)(x)).
//!
//! This is the transpose of the analysis under the trace pairing, so it costs the same. An
//! element h is held as the traces Tr(h·tⁱ). Then h·tʲ is a window of the same sequence.

use std::sync::OnceLock;

use essrank_field::tuning::{Windows, add_windows};
use essrank_field::{CyclicExtension, Extension, Field, PreparedMatrix, layout};
use essrank_linalg::{Matrix, trace_form};
use essrank_poly::{Monomials, gather};

use super::{Branch, Positions};

#[derive(Clone, Debug)]
pub(crate) struct Synthesis<F: Field> {
    field: Extension<F>,
    monomials: Monomials,
    /// From coordinates to traces.
    trace_form: PreparedMatrix<F::Limb>,
    /// From n traces to 2n.
    continuation: PreparedMatrix<F::Limb>,
    /// The transpose of each power of σ.
    twists: Vec<OnceLock<PreparedMatrix<F::Limb>>>,
    /// For each degree below d, the windows that add up to each coefficient of the next degree.
    windows: Vec<Vec<u32>>,
    /// The traces that add up to each coefficient of the form, one layer for each summand.
    last_traces: Vec<u32>,
}

impl<F: Field> Synthesis<F> {
    pub fn new(field: &Extension<F>, monomials: &Monomials) -> Self {
        let (base, n, d) = (field.base(), field.degree(), monomials.degree());
        let basis = field.power_basis();
        let high_powers = field.scaled(&base.negated(&field.modulus()[..field.width()]), &basis);
        let continuation =
            Matrix::from_limbs(base, 2 * n, n, [basis, high_powers].concat()).transpose();
        let windows = |degree: usize| {
            let layers = quotients(monomials, degree, 2 * n);
            layout::transpose(&layers, n.min(degree + 1), monomials.count(degree + 1), 1)
        };
        Self {
            field: field.clone(),
            monomials: monomials.clone(),
            trace_form: base.prepare(n, n, trace_form(field).limbs()),
            continuation: base.prepare(n, 2 * n, continuation.limbs()),
            twists: vec![OnceLock::new(); n + 1],
            windows: (0..d - 1).map(windows).collect(),
            last_traces: quotients(monomials, d - 1, n),
        }
    }

    /// The coefficients of the form, given one element of L for each position.
    pub fn form(&self, positions: &Positions, values: &[F::Limb]) -> Vec<F::Limb> {
        let (base, n) = (self.field.base(), self.field.degree());
        let mut traces = values.to_vec();
        base.apply(&mut traces, values, &self.trace_form);
        let work = self.monomials.count(positions.depth) * n * n;
        let mut total = super::sum(
            base,
            positions.share(work, &|branches| self.ascend(positions, 0, branches, &traces)),
        );
        total.extend_from_slice(&base.zero());
        let layers = self.last_traces.chunks_exact(self.monomials.count(positions.depth + 1));
        super::sum(base, layers.map(|layer| gather(base, &total, layer)))
    }

    /// Horner's rule over the gaps of one level: Σ σ⁻ᵍᵃᵖ(α(x)·branch), a form over L.
    fn ascend(
        &self,
        positions: &Positions,
        level: usize,
        branches: &[Branch],
        traces: &[F::Limb],
    ) -> Vec<F::Limb> {
        let (field, base, n) = (&self.field, self.field.base(), self.field.degree());
        let degree = positions.depth - level - 1;
        let mut sum = field.zeros(self.monomials.count(degree + 1));
        let mut spare = sum.clone();
        // One more row stays zero, for the monomials that have fewer variables than slots.
        let mut continued = field.zeros(2 * self.monomials.count(degree) + 1);
        for (i, (gap, range)) in branches.iter().enumerate().rev() {
            let branch = match degree {
                0 => field.at(traces, range.start).to_vec(),
                _ => {
                    let branches = positions.branches(range.clone(), level + 1);
                    self.ascend(positions, level + 1, &branches, traces)
                }
            };
            base.apply(&mut continued[..2 * branch.len()], &branch, &self.continuation);
            let (starts, per_row) = (&self.windows[degree], n.min(degree + 1));
            add_windows(base, &mut sum, Windows { source: &continued, len: n, starts, per_row });
            let step = gap - branches[..i].last().map_or(0, |(below, _)| *below);
            if step > 0 {
                base.apply(&mut spare, &sum, self.twist(step));
                std::mem::swap(&mut sum, &mut spare);
            }
        }
        sum
    }

    fn twist(&self, power: usize) -> &PreparedMatrix<F::Limb> {
        self.twists[power].get_or_init(|| {
            let (field, n) = (&self.field, self.field.degree());
            let images = field.conjugate(power as isize, &field.power_basis());
            let matrix = Matrix::from_limbs(field.base(), n, n, images).transpose();
            field.base().prepare(n, n, matrix.limbs())
        })
    }
}

/// For each monomial M one degree up, the places `stride·(M/xⱼ) + j` for the variables xⱼ in M, in layers.
/// Unused slots point just past the last row.
fn quotients(monomials: &Monomials, degree: usize, stride: usize) -> Vec<u32> {
    monomials.quotients(degree, |m, j| m * stride + j, monomials.count(degree) * stride)
}
