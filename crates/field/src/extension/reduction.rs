//! From a product of two polynomials to an element of F\[t\]/(modulus).
//!
//! A product of degree below 2n comes as its low and its high half. There are three ways to fold the
//! high half into the low one, and the modulus decides which is quickest.

use super::MAX_SMALL_DEGREE;
use crate::{Element, Field, PreparedMatrix, Shape, tuning, univariate};

/// A scaled add costs about as much as this many rows of a product with a matrix.
const ROWS_PER_SCALED_ADD: usize = 12;
/// From this degree, two more products by Karatsuba's method are quicker than a matrix.
const LEAST_FOR_RECIPROCAL: usize = 1024;
/// Long products are made about this many limbs of the left factor at a time, to stay in cache.
const BLOCK: usize = 1 << 14;
/// A block has a multiple of this many rows, which is what a kernel takes at once.
const TILE: usize = 8;

pub(super) struct Reduction<W> {
    degree: usize,
    /// tⁿ as a polynomial of lower degree, without its leading zeros.
    tail: Vec<W>,
    method: Method<W>,
}

enum Method<W> {
    /// The rows tⁿ, …, t²ⁿ⁻¹.
    Matrix(PreparedMatrix<W>),
    /// The exponent and the coefficient of each term of the tail. This costs n for each term.
    Terms(Vec<(usize, Element<W>)>),
    /// Barrett's method: t²ⁿ divided by the modulus, without its leading term, and the whole tail.
    Reciprocal([Vec<W>; 2]),
}

impl<W: Clone + Default> Reduction<W> {
    pub fn new<F: Field<Limb = W>>(base: &F, modulus: &[W]) -> Self {
        let degree = base.count(modulus) - 1;
        let top_power = base.negated(&modulus[..degree * base.width()]);
        let terms = base.elements(&top_power).enumerate().filter(|(_, c)| !base.is_zero(c));
        let terms: Vec<_> = terms.map(|(exponent, c)| (exponent, Element::from(c))).collect();
        let highest = terms.last().map_or(0, |&(exponent, _)| exponent);
        let tail = top_power[..(highest + 1) * base.width()].to_vec();
        let scaled_adds = terms.len() * degree.div_ceil(degree - highest);
        let method = if degree > MAX_SMALL_DEGREE && scaled_adds * ROWS_PER_SCALED_ADD <= degree {
            Method::Terms(terms)
        } else if degree >= LEAST_FOR_RECIPROCAL {
            let dividend = [&base.zeros(2 * degree)[..], &base.one()].concat();
            let mut reciprocal = univariate::quotient(base, dividend, modulus);
            reciprocal.truncate(top_power.len());
            Method::Reciprocal([reciprocal, top_power])
        } else {
            Method::Matrix(base.prepare(degree, degree, &multiples(base, &tail, &top_power)))
        };
        Self { degree, tail, method }
    }

    /// Whether a reduction costs next to nothing beside its product.
    pub fn is_cheap(&self) -> bool {
        matches!(self.method, Method::Terms(_))
    }

    /// The rows c, c·t, …, c·tⁿ⁻¹.
    pub fn multiples<F: Field<Limb = W>>(&self, base: &F, c: &[W]) -> Vec<W> {
        multiples(base, &self.tail, c)
    }

    /// `out += a·b`, for elements.
    #[inline]
    pub fn add_product<F: Field<Limb = W>>(&self, base: &F, out: &mut [W], a: &[W], b: &[W]) {
        match &self.method {
            Method::Matrix(matrix) => tuning::add_product_modulo(base, out, a, b, matrix),
            _ => self.add_long_products(base, out, Shape::new(1, 1, 1), a, b),
        }
    }

    /// `out += a·b`, for matrices.
    #[inline]
    pub fn add_mat_mul<F>(&self, base: &F, out: &mut [W], shape: Shape, a: &[W], b: &[W])
    where
        F: Field<Limb = W>,
    {
        match &self.method {
            Method::Matrix(matrix) => tuning::add_mat_mul_modulo(base, out, shape, a, b, matrix),
            _ => self.add_long_products(base, out, shape, a, b),
        }
    }

    /// For each run of n indices, writes the element `Σ tʲ·x[indices[j]]`.
    #[inline]
    pub fn fold_powers<F: Field<Limb = W>>(
        &self,
        base: &F,
        out: &mut [W],
        x: &[W],
        indices: &[u32],
    ) {
        if let Method::Matrix(matrix) = &self.method {
            return tuning::fold_modulo(base, out, x, indices, matrix);
        }
        let mut high = vec![W::default(); out.len()];
        tuning::overlap_add(base, (out, &mut high), self.degree, x, indices);
        self.add_high_halves(base, out, high);
    }

    fn add_long_products<F>(&self, base: &F, out: &mut [W], shape: Shape, a: &[W], b: &[W])
    where
        F: Field<Limb = W>,
    {
        if shape.is_empty() {
            return;
        }
        let Shape { inner, cols, .. } = shape;
        let size = self.degree * base.width();
        let rows = BLOCK.div_ceil(inner.max(cols) * size).next_multiple_of(TILE);
        for (out, a) in out.chunks_mut(rows * cols * size).zip(a.chunks(rows * inner * size)) {
            let block = Shape::new(a.len() / (inner * size), inner, cols);
            let mut high = vec![W::default(); out.len()];
            tuning::convolve(base, (out, &mut high), block, self.degree, a, b);
            self.add_high_halves(base, out, high);
        }
    }

    /// `low += tⁿ·high`, for vectors.
    fn add_high_halves<F: Field<Limb = W>>(&self, base: &F, low: &mut [W], mut high: Vec<W>) {
        let n = self.degree;
        match &self.method {
            Method::Matrix(matrix) => base.add_applied(low, &high, matrix),
            Method::Terms(terms) => self.add_by_terms(base, low, &high, terms),
            Method::Reciprocal([reciprocal, tail]) => {
                let shape = Shape::new(base.count(low) / n, 1, 1);
                let [mut quotient, mut unused] = [(); 2].map(|()| vec![W::default(); low.len()]);
                tuning::convolve(base, (&mut unused, &mut quotient), shape, n, &high, reciprocal);
                base.add_assign(&mut quotient, &high);
                tuning::convolve(base, (low, &mut high), shape, n, &quotient, tail);
            }
        }
    }

    /// Works down from the top, in runs so short that none lands on itself.
    fn add_by_terms<F>(&self, base: &F, low: &mut [W], high: &[W], terms: &[(usize, Element<W>)])
    where
        F: Field<Limb = W>,
    {
        let (width, size) = (base.width(), self.degree * base.width());
        let longest_run = size + width - self.tail.len();
        let mut product = vec![W::default(); 2 * size];
        for (low, high) in low.chunks_exact_mut(size).zip(high.chunks_exact(size)) {
            product[..size].clone_from_slice(low);
            product[size..].clone_from_slice(high);
            for start in (0..size).step_by(longest_run).rev() {
                let (below, above) = product.split_at_mut(size + start);
                let run = &above[..longest_run.min(size - start)];
                for (exponent, c) in terms {
                    base.add_scaled(&mut below[start + exponent * width..][..run.len()], c, run);
                }
            }
            low.clone_from_slice(&product[..size]);
        }
    }
}

/// The rows c, c·t, …, c·tⁿ⁻¹, where tⁿ is `tail`.
fn multiples<F: Field>(base: &F, tail: &[F::Limb], c: &[F::Limb]) -> Vec<F::Limb> {
    let size = c.len();
    let width = base.width();
    let mut rows = c.to_vec();
    rows.resize(base.count(c) * size, F::Limb::default());
    for start in (size..rows.len()).step_by(size) {
        let (previous, row) = rows[start - size..start + size].split_at_mut(size);
        let (kept, overflow) = previous.split_at(size - width);
        row[width..].clone_from_slice(kept);
        if !base.is_zero(overflow) {
            base.add_scaled(&mut row[..tail.len()], overflow, tail);
        }
    }
    rows
}
