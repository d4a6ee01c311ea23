//! The spectrum and its inverse as one cyclic correlation, in about nᵈ⁺¹ operations.
//!
//! In a normal basis β₀, …, βₙ₋₁ of L, σ only shifts the indices. Let the kernel K\[j\] be coordinate 0
//! of β_j₁ ⋯ β_j_d. With the form's tensor T in that basis, coordinate c of f̂(r) is Σ T\[j\]·K\[r − c + j\].
//! `docs/theory/decoder.md` has the proof, and that of the inverse.

use essrank_field::{Extension, Field, Shape};
use essrank_linalg::correlation::{Correlation, Digits, NormalBasis};
use essrank_linalg::{Matrix, dual_basis, trace_form};
use essrank_poly::{Monomials, gather, transform_tensor};

use super::Positions;
use super::storage::Symmetric;
use crate::{CodeError, FormSpace};

/// The transform for one field and one basis α. A result is `None` if a rounding was in doubt.
#[derive(Debug)]
pub(super) struct Normal<F: Field> {
    space: FormSpace<F>,
    correlation: Correlation<F>,
    /// Each βⱼ, in the power basis.
    normal: Matrix<F>,
    /// Each αᵢ, in the normal basis.
    basis: Matrix<F>,
    /// The same for the dual of α, transposed.
    dual: Matrix<F>,
    /// From an element x to the traces of x·βⱼ.
    traces: Matrix<F>,
}

impl<F: Field> Normal<F> {
    pub fn new(
        field: &Extension<F>,
        space: &FormSpace<F>,
        basis: &[F::Limb],
        digits: Digits<F>,
    ) -> Result<Self, CodeError> {
        let (n, monomials) = (space.variables(), space.monomials());
        let square = |elements: Vec<F::Limb>| Matrix::from_limbs(space.field(), n, n, elements);
        let NormalBasis { to_powers: normal, from_powers: to_normal, products } =
            NormalBasis::of(field);
        let kernel = kernel(space.field(), monomials, &products);
        Ok(Self {
            space: space.clone(),
            correlation: Correlation::new(digits, Box::new(Symmetric(monomials.clone())), &kernel),
            basis: square(basis.to_vec()).mul(&to_normal)?,
            dual: square(dual_basis(field, basis)?).mul(&to_normal)?.transpose(),
            traces: trace_form(field).mul(&normal.transpose())?,
            normal,
        })
    }

    /// The spectrum at `positions` of the form with this tensor.
    pub fn spectrum(&self, positions: &Positions, tensor: &[F::Limb]) -> Option<Vec<F::Limb>> {
        let whole = self.correlation.apply(&self.changed(tensor, &self.basis))?;
        let coordinates = gather(self.space.field(), &whole, &self.places(positions));
        Some(self.times(&coordinates, &self.normal))
    }

    /// The coefficients of Σᵣ Tr(cᵣ·σ^r₁(α*)(x) ⋯ σ^r_d(α*)(x)), given each cᵣ.
    pub fn form(&self, positions: &Positions, values: &[F::Limb]) -> Option<Vec<F::Limb>> {
        let field = self.space.field();
        let mut spread = field.zeros(self.space.length());
        let traces = self.times(values, &self.traces);
        for (trace, place) in field.elements(&traces).zip(self.places(positions)) {
            field.add_assign(field.at_mut(&mut spread, place as usize), trace);
        }
        let tensor = self.correlation.apply(&self.space.tensor(&spread))?;
        Some(self.space.with_tensor(&self.changed(&tensor, &self.dual)))
    }

    fn changed(&self, tensor: &[F::Limb], by: &Matrix<F>) -> Vec<F::Limb> {
        let (field, monomials) = (self.space.field(), self.space.monomials());
        transform_tensor(field, tensor, monomials.degree(), monomials, monomials, by.limbs())
    }

    fn times(&self, rows: &[F::Limb], matrix: &Matrix<F>) -> Vec<F::Limb> {
        let (field, n) = (self.space.field(), self.space.variables());
        field.mat_mul(Shape::new(field.count(rows) / n, n, n), rows, matrix.limbs())
    }

    fn places(&self, positions: &Positions) -> Vec<u32> {
        let mut places = Vec::new();
        positions.for_each(|position| push_shifts(&mut places, self.space.monomials(), position));
        places
    }
}

/// Appends the places of the monomials r − c, for a sorted tuple r and each c from 0 to n − 1.
fn push_shifts(places: &mut Vec<u32>, monomials: &Monomials, tuple: &[usize]) {
    let n = monomials.variables();
    let mut shifted = tuple.to_vec();
    for _ in 0..n {
        places.push(monomials.index(&shifted) as u32);
        // The zeros wrap round, and become the largest entries.
        let zeros = shifted.partition_point(|&entry| entry == 0);
        shifted.rotate_left(zeros);
        shifted.iter_mut().for_each(|entry| *entry = entry.checked_sub(1).unwrap_or(n - 1));
    }
}

/// K for each monomial of the full degree, from its value for each pair of indices.
fn kernel<F: Field>(field: &F, monomials: &Monomials, of_pairs: &[F::Limb]) -> Vec<F::Limb> {
    let n = monomials.variables();
    let mut rows = of_pairs.to_vec();
    for degree in 2..monomials.degree() {
        let below = without_repeats(field, monomials, degree - 1, &rows);
        // The shifts of a tuple give all the coordinates of its product, and one more factor is linear.
        let mut places = Vec::new();
        monomials.for_each(degree, |tuple| push_shifts(&mut places, monomials, tuple));
        let shape = Shape::new(monomials.count(degree), n, n);
        rows = field.mat_mul(shape, &gather(field, &below, &places), of_pairs);
    }
    without_repeats(field, monomials, monomials.degree() - 1, &rows)
}

/// From a row of n entries for each monomial of a degree, to one entry for each of the next degree.
fn without_repeats<F: Field>(
    field: &F,
    monomials: &Monomials,
    degree: usize,
    rows: &[F::Limb],
) -> Vec<F::Limb> {
    let mut rows = rows.chunks_exact(monomials.variables() * field.width());
    let mut entries = Vec::with_capacity(monomials.count(degree + 1) * field.width());
    monomials.for_each(degree, |tuple| {
        let row = rows.next().expect("each monomial has a row");
        entries.extend_from_slice(&row[tuple[degree - 1] * field.width()..]);
    });
    entries
}
