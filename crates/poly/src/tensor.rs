//! Symmetric tensors, stored once per monomial. The tensor of a form f has the entries ∂ᴹ∘f.

use std::collections::{BTreeMap, BTreeSet};

use essrank_field::{Element, EndToEnd, Field, Shape, layout};

use essrank_linalg::ndarray::ArrayView3;

use crate::{Monomials, small_characteristic};

/// A step of a transform works on about this many elements at a time, to stay in cache.
const BLOCK: usize = 1 << 14;

/// A step with a result of this many words is done in [`BANDS`] parts, which skip much that it would drop.
const BANDED: usize = 1 << 14;
const BANDS: usize = 4;

/// The factor M! between each coefficient of a form and the entry of its tensor.
#[derive(Clone, Debug)]
pub struct Factorials<F: Field> {
    field: F,
    factors: Vec<F::Limb>,
    /// They are left out in a characteristic of at most the degree.
    inverses: Option<Vec<F::Limb>>,
}

impl<F: Field> Factorials<F> {
    /// The factors for a degree.
    pub fn new(field: &F, monomials: &Monomials, degree: usize) -> Self {
        Self {
            field: field.clone(),
            factors: factorials(field, monomials, degree),
            inverses: small_characteristic(field, degree)
                .is_none()
                .then(|| inverse_factorials(field, monomials, degree)),
        }
    }

    /// The tensor of the form with these coefficients.
    pub fn tensor(&self, coefficients: &[F::Limb]) -> Vec<F::Limb> {
        products(&self.field, &self.factors, coefficients)
    }

    /// The coefficients of the form with this tensor, if the characteristic is 0 or above the degree.
    pub fn coefficients(&self, tensor: &[F::Limb]) -> Option<Vec<F::Limb>> {
        Some(products(&self.field, self.inverses.as_ref()?, tensor))
    }
}

/// The numbers b!/a! for some pairs a ≤ b. Only those are kept, since in characteristic 0 a table of
/// all would not fit in memory.
pub(crate) struct FactorialRatios<W>(BTreeMap<(u32, u32), Element<W>>);

impl<W: Clone> FactorialRatios<W> {
    pub fn new<F: Field<Limb = W>>(field: &F, pairs: impl Iterator<Item = (u32, u32)>) -> Self {
        let mut ratios: BTreeMap<(u32, u32), Element<W>> = BTreeMap::new();
        for (from, to) in pairs.collect::<BTreeSet<_>>() {
            let earlier = ratios.last_key_value().filter(|((start, _), _)| *start == from);
            let (done, product) = earlier
                .map_or_else(|| (from, field.one()), |((_, end), product)| (*end, product.clone()));
            let times =
                |product: Element<W>, i: u32| field.mul(&product, &field.integer(i64::from(i) + 1));
            ratios.insert((from, to), (done..to).fold(product, times));
        }
        Self(ratios)
    }

    pub fn get(&self, pair: (u32, u32)) -> &[W] {
        &self.0[&pair]
    }
}

/// M! for each monomial M of a degree.
pub(crate) fn factorials<F: Field>(
    field: &F,
    monomials: &Monomials,
    degree: usize,
) -> Vec<F::Limb> {
    let integers: Vec<_> = (1..=degree as i64).map(|k| field.integer(k)).collect();
    running_products(field, monomials, &integers)
}

/// 1/M! for each monomial M of a degree below the characteristic.
pub(crate) fn inverse_factorials<F: Field>(
    field: &F,
    monomials: &Monomials,
    degree: usize,
) -> Vec<F::Limb> {
    let inverse = |k| field.inverse(&field.integer(k)).expect("the characteristic is larger");
    let reciprocals: Vec<_> = (1..=degree as i64).map(inverse).collect();
    running_products(field, monomials, &reciprocals)
}

/// For each monomial with as many factors as there are steps, the product of the first e steps
/// for each exponent e. The first step is 1.
fn running_products<F: Field>(
    field: &F,
    monomials: &Monomials,
    steps: &[Element<F::Limb>],
) -> Vec<F::Limb> {
    let one = field.one();
    let mut table = Vec::with_capacity(monomials.count(steps.len()) * field.width());
    monomials.for_each(steps.len(), |monomial| {
        let start = table.len();
        table.extend(one.iter().cloned());
        let entry = &mut table[start..];
        let mut repeats = 0;
        for pair in monomial.windows(2) {
            repeats = if pair[0] == pair[1] { repeats + 1 } else { 0 };
            if repeats > 0 {
                let product = field.mul(entry, &steps[repeats]);
                entry.clone_from_slice(&product);
            }
        }
    });
    table
}

/// The product of two vectors, entry by entry.
pub(crate) fn products<F: Field>(field: &F, x: &[F::Limb], y: &[F::Limb]) -> Vec<F::Limb> {
    let mut out = vec![F::Limb::default(); y.len()];
    field.add_products(&mut out, x, y);
    out
}

/// The elements of `x` at the given positions.
pub fn gather<F: Field>(field: &F, x: &[F::Limb], positions: &[u32]) -> Vec<F::Limb> {
    layout::gather(x, field.width(), positions)
}

/// Applies a matrix along every axis: `out[j₁…j_d] = Σ tensor[i₁…i_d]·matrix[i₁, j₁]⋯matrix[i_d, j_d]`.
///
/// The matrix has a row for each variable of `from` and a column for each of `to`. After k axes the
/// state is symmetric in the new indices and in the old ones, and is stored once for each pair.
pub fn transform_tensor<F: Field>(
    field: &F,
    tensor: &[F::Limb],
    degree: usize,
    from: &Monomials,
    to: &Monomials,
    matrix: &[F::Limb],
) -> Vec<F::Limb> {
    let (a, b, width) = (from.variables(), to.variables(), field.width());
    if degree == 0 {
        return tensor.to_vec();
    }
    if a == 0 || b == 0 {
        return field.zeros(to.count(degree));
    }
    let first = Shape::new(from.count(degree - 1), a, b);
    let mut state = field.mat_mul(first, &gather(field, tensor, from.raised(degree - 1)), matrix);
    let transposed = layout::transpose(matrix, a, b, width);
    for done in 1..degree {
        let (left, run) = (degree - done - 1, to.count(done) * width);
        let mut next = Vec::with_capacity(from.count(left) * to.count(done + 1) * width);
        let (mut stacked, mut product) = (Vec::new(), Vec::new());
        for block in from.raised(left).chunks(BLOCK.div_ceil(a.max(b) * to.count(done)) * a) {
            let count = block.len() / a;
            if count == 1 && b * run >= BANDED {
                let rows = block.iter().map(|&i| &state[i as usize * run..][..run]);
                extend_in_bands(field, &mut next, &transposed, rows, |j| to.start(done, j));
                continue;
            }
            stacked.clear();
            for (i, m) in itertools::iproduct!(0..a, 0..count) {
                stacked.extend_from_slice(&state[block[m * a + i] as usize * run..][..run]);
            }
            product.clear();
            product.resize(b * count * run, F::Limb::default());
            let shape = Shape::new(b, a, count * to.count(done));
            field.add_mat_mul(&mut product, shape, &transposed, &stacked);
            // The new index is the least, so it goes with a tail of the indices already done.
            let product =
                ArrayView3::from_shape((b, count, run), &product).expect("it has this size");
            for (lane, j) in product.permuted_axes([1, 0, 2]).rows().into_iter().zip((0..b).cycle())
            {
                let lane = lane.to_slice().expect("the last axis is contiguous");
                next.extend_from_slice(&lane[to.start(done, j) * width..]);
            }
        }
        state = next;
    }
    state
}

/// Appends each row j of `left` times the matrix of `rows`, from the column `start(j)` on. The starts rise.
fn extend_in_bands<'a, F: Field>(
    field: &F,
    out: &mut Vec<F::Limb>,
    left: &[F::Limb],
    rows: impl ExactSizeIterator<Item = &'a [F::Limb]> + Clone,
    start: impl Fn(usize) -> usize,
) {
    let (inner, width) = (rows.len(), field.width());
    let band_rows = (field.count(left) / inner).div_ceil(BANDS);
    for (band, left) in left.chunks(band_rows * inner * width).enumerate() {
        let first = band * band_rows;
        let right = rows.clone().map(|row| &row[start(first) * width..]).end_to_end();
        let shape = Shape::new(field.count(left) / inner, inner, field.count(&right) / inner);
        for (j, row) in (first..).zip(field.mat_mul(shape, left, &right).chunks(shape.cols * width))
        {
            out.extend_from_slice(&row[(start(j) - start(first)) * width..]);
        }
    }
}
