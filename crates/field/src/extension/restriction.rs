//! Products over an extension K of small degree k, as products over its base field F.
//!
//! Multiplying by an element is a k × k matrix over F. Put that in place of each entry of the right
//! factor, and the product runs on F's kernels with none of their lanes idle.

use super::products::{MAX_DEGREE, Products, Restriction};
use super::{CyclicExtension, Extension};
use crate::byte_rows::ByteRows;
use crate::layout::transpose;
use crate::tuning::{self, Halves, Tuning, Windows};
use crate::{EndToEnd, Field, Shape};

/// Up to this degree, even a product with a vector gains.
const SHORT: usize = 8;
/// Up to this many entries, an elimination on bytes is quicker than one by products of matrices.
const SMALL_MATRIX: usize = 1 << 16;
/// A right factor is restricted about this many limbs at a time, to bound the memory.
const BLOCK: usize = 1 << 20;

impl<F: Field> Extension<F> {
    fn products(&self) -> &Products<F::Limb> {
        let restriction = self.restriction().expect("the caller checked");
        restriction.products.get_or_init(|| {
            let (base, k) = (self.base(), self.degree());
            let basis = self.power_basis();
            let mut table = self.zeros(k * k);
            self.add_polynomial_products(&mut table, Shape::new(k, 1, k), &basis, &basis);
            Products {
                by_rows: base.prepare(k, k * k, &table),
                by_columns: transpose(&table, k, k * k, base.width()),
            }
        })
    }

    /// The matrix over F that acts on coordinates as this one, of `cols` columns, does on vectors.
    pub(super) fn restricted(&self, matrix: &[F::Limb], cols: usize) -> Vec<F::Limb> {
        let mut multiples = self.zeros(self.count(matrix) * self.degree());
        self.base().apply(&mut multiples, matrix, &self.products().by_rows);
        transpose(&multiples, cols, self.degree(), self.width())
    }

    /// Whether a product of this shape repays the restriction of its smaller factor.
    pub(super) fn suits_restriction(&self, Shape { rows, inner, cols }: Shape) -> bool {
        let k = self.degree();
        match self.restriction() {
            None | Some(Restriction { is_bytes: true, .. }) => false,
            Some(_) if k <= SHORT => rows.max(cols) >= 2 * k && rows * inner * cols >= 16 * k,
            Some(_) => rows.min(cols) >= MAX_DEGREE && inner > 0,
        }
    }

    /// `out += a·b`, for a shape that is not empty.
    pub(super) fn add_restricted_product(
        &self,
        out: &mut [F::Limb],
        shape: Shape,
        a: &[F::Limb],
        b: &[F::Limb],
    ) {
        let Shape { rows, inner, cols } = shape;
        let (k, width) = (self.degree(), self.width());
        if rows < cols {
            let mut flipped = self.zeros(cols * rows);
            let left = transpose(b, inner, cols, width);
            let right = transpose(a, rows, inner, width);
            self.add_restricted_product(&mut flipped, Shape::new(cols, inner, rows), &left, &right);
            return self.add_assign(out, &transpose(&flipped, cols, rows, width));
        }
        let step = BLOCK.div_ceil(cols * k * width).max(MAX_DEGREE);
        if inner <= step {
            let over_base = Shape::new(rows, inner * k, cols * k);
            return self.base().add_mat_mul(out, over_base, a, &self.restricted(b, cols));
        }
        for (i, right) in b.chunks(step * cols * width).enumerate() {
            let len = self.count(right) / cols;
            let left = a.chunks_exact(inner * width);
            let left = left.map(|row| &row[i * step * width..][..len * width]).end_to_end();
            let over_base = Shape::new(rows, len * k, cols * k);
            self.base().add_mat_mul(out, over_base, &left, &self.restricted(right, cols));
        }
    }

    /// `out += x ⊙ y` in one pass over F, if each element of `x` lies in F.
    pub(super) fn add_products_with_scalars(
        &self,
        out: &mut [F::Limb],
        x: &[F::Limb],
        y: &[F::Limb],
    ) -> bool {
        let (base, zero) = (self.base(), F::Limb::default());
        let mut repeated = x.to_vec();
        for element in repeated.chunks_exact_mut(self.width()) {
            for i in base.width()..element.len() {
                if element[i] != zero {
                    return false;
                }
                element[i] = element[i - base.width()].clone();
            }
        }
        base.add_products(out, &repeated, y);
        true
    }
}

/// The steps of an extension of this one, and of elimination over it.
impl<F: Field> Tuning<F::Limb> for Extension<F> {
    /// A small matrix over GF(2ᵏ) would pass to bytes and back for each pivot.
    fn echelon(&self, matrix: &[F::Limb], cols: usize) -> Option<(Vec<usize>, Vec<F::Limb>)> {
        let is_small = self.count(matrix) <= SMALL_MATRIX;
        let restriction =
            self.restriction().filter(|restriction| restriction.is_bytes && is_small)?;
        let build = || Some((ByteRows::of(self)?, ByteRows::alphabet(self)));
        let (rows, alphabet) = restriction.bytes.get_or_init(build).as_ref()?;
        let (pivots, reduced) = rows.echelon(&rows.bytes(self, matrix), cols);
        Some((pivots, ByteRows::elements(self, alphabet, &reduced)))
    }

    fn residues(&self, x: &[F::Limb]) -> Option<Vec<u32>> {
        self.base().tuning().residues(x)
    }

    fn clear_column(&self, rows: &mut [F::Limb], col: usize, pivot_row: &[F::Limb]) -> bool {
        if self.restriction().is_none() || self.degree() > SHORT {
            return false;
        }
        let entries = rows.chunks_exact(pivot_row.len()).map(|row| self.at(row, col)).end_to_end();
        let shape = Shape::new(self.count(&entries), 1, self.count(pivot_row));
        self.add_mat_mul(rows, shape, &self.negated(&entries), pivot_row);
        true
    }

    /// A polynomial over K is k polynomials over F, one for each coordinate.
    fn convolve(
        &self,
        (low, high): Halves<'_, F::Limb>,
        shape: Shape,
        n: usize,
        a: &[F::Limb],
        b: &[F::Limb],
    ) -> bool {
        if self.restriction().is_none() || shape.is_empty() {
            return false;
        }
        let Shape { rows, inner, cols } = shape;
        let (base, k) = (self.base(), self.degree());
        let left = transpose(a, inner * n, k, base.width());
        let coordinates = transpose(b, inner * cols * n, k, base.width());
        let table = &self.products().by_columns;
        let multiples = base.mat_mul(Shape::new(k * k, k, inner * cols * n), table, &coordinates);
        let right = transpose(&multiples, k, inner, cols * n * base.width());

        let mut below = self.zeros(rows * cols * n);
        let over_base = Shape::new(rows, k * inner, k * cols);
        tuning::convolve(base, (&mut below, high), over_base, n, &left, &right);
        self.add_assign(low, &transpose(&below, k, cols * n, base.width()));
        let above = transpose(high, k, cols * n, base.width());
        high.clone_from_slice(&above);
        true
    }

    /// Where `convolve` passes to the base field, that does the halving.
    fn karatsuba_length(&self, _: Shape) -> usize {
        if self.restriction().is_some() { usize::MAX } else { tuning::KARATSUBA_LENGTH }
    }

    fn add_windows(&self, out: &mut [F::Limb], windows: Windows<'_, F::Limb>) -> bool {
        let k = self.degree();
        if u32::try_from(windows.source.len()).is_err() {
            return false;
        }
        let starts: Vec<u32> = windows.starts.iter().map(|start| start * k as u32).collect();
        let windows = Windows { len: windows.len * k, starts: &starts, ..windows };
        tuning::add_windows(self.base(), out, windows);
        true
    }
}
