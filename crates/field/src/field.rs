use std::fmt::Debug;
use std::hash::Hash;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Zero;
use rand::Rng;

use crate::bulk::{PreparedMatrix, Shape};
use crate::element::Element;
use crate::layout::transpose;
use crate::tuning::{Plain, Tuning};

/// A field, as a value that does the arithmetic.
///
/// An element is a slice of [`width`](Self::width) limbs, and zero is all default limbs. A vector
/// is its elements end to end in one flat slice; a matrix is its rows end to end.
///
/// | part | methods | a new field |
/// | --- | --- | --- |
/// | the core | the nine that are required | writes them |
/// | its shape | `width`, `order`, `prime_basis`, `element_bytes`, `element_text` | overrides them unless it is a prime field on one limb |
/// | conveniences | `add`, `mul`, `pow`, `at`, `zeros` and the like | leaves them |
/// | bulk operations | those marked *Bulk*, and [`tuning`](Self::tuning) | may override them, since algorithms spend their time there |
///
/// [`laws`](crate::laws) checks a field, and `examples/mersenne.rs` is a whole one. For arithmetic
/// with operators, see [`Scalar`](crate::Scalar).
///
/// # Panics
///
/// These methods are the unchecked layer, like slice indexing: slices of the wrong length may
/// panic, and limbs outside the field give meaningless results. [`contains`](Self::contains)
/// is the check that matrices, forms and codes apply to a caller's data.
pub trait Field: Clone + Debug + PartialEq + Send + Sync + 'static {
    /// The unit of storage.
    type Limb: Clone + Debug + Default + Eq + Hash + Send + Sync + 'static;

    /// The number of limbs in one element.
    #[inline]
    fn width(&self) -> usize {
        1
    }

    /// The characteristic: 0 or a prime.
    fn characteristic(&self) -> BigUint;

    /// The number of elements, or `None` for an infinite field.
    fn order(&self) -> Option<BigUint> {
        Some(self.characteristic()).filter(|p| !p.is_zero())
    }

    /// A basis over the prime field, starting with 1.
    fn prime_basis(&self) -> Vec<Element<Self::Limb>> {
        vec![self.one()]
    }

    /// About how many bytes an element takes, for memory estimates.
    fn element_bytes(&self) -> usize {
        self.width() * size_of::<Self::Limb>()
    }

    /// Whether `limbs` is a whole number of valid elements.
    fn contains(&self, limbs: &[Self::Limb]) -> bool;

    /// The image of an integer.
    fn big_integer(&self, value: &BigInt) -> Element<Self::Limb>;

    /// The image of a machine integer.
    fn integer(&self, value: i64) -> Element<Self::Limb> {
        self.big_integer(&value.into())
    }

    /// The number that `a` stands for, if it lies in the prime field: in `[0, p)` for GF(p).
    fn lift(&self, a: &[Self::Limb]) -> Option<BigRational>;

    /// An element as text, in which the field's own generator, if it has one, is `generator`.
    fn element_text(&self, a: &[Self::Limb], _generator: char) -> String {
        self.lift(a).map_or_else(|| format!("{a:?}"), |number| number.to_string())
    }

    /// Fills `out` with random elements: uniform in a finite field, small in an infinite one.
    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [Self::Limb]);

    /// `x += y`, for elements or vectors.
    fn add_assign(&self, x: &mut [Self::Limb], y: &[Self::Limb]);

    /// `x -= y`, for elements or vectors.
    fn sub_assign(&self, x: &mut [Self::Limb], y: &[Self::Limb]);

    /// `out += a·b`, for elements.
    fn add_product(&self, out: &mut [Self::Limb], a: &[Self::Limb], b: &[Self::Limb]);

    /// The inverse of `a`, or `None` for zero.
    fn inverse(&self, a: &[Self::Limb]) -> Option<Element<Self::Limb>>;

    /// The element 0.
    #[inline]
    fn zero(&self) -> Element<Self::Limb> {
        Element::zeroed(self.width())
    }

    /// The element 1.
    #[inline]
    fn one(&self) -> Element<Self::Limb> {
        self.integer(1)
    }

    /// A vector of `len` zeros.
    #[inline]
    fn zeros(&self, len: usize) -> Vec<Self::Limb> {
        vec![Self::Limb::default(); len * self.width()]
    }

    /// A vector of `len` random elements.
    fn random(&self, rng: &mut dyn Rng, len: usize) -> Vec<Self::Limb> {
        let mut out = self.zeros(len);
        self.fill_random(rng, &mut out);
        out
    }

    /// The number of elements in a vector.
    #[inline]
    fn count(&self, x: &[Self::Limb]) -> usize {
        x.len() / self.width()
    }

    /// Element `i` of a vector.
    #[inline]
    fn at<'a>(&self, x: &'a [Self::Limb], i: usize) -> &'a [Self::Limb] {
        &x[i * self.width()..][..self.width()]
    }

    /// Element `i` of a vector, to write to.
    #[inline]
    fn at_mut<'a>(&self, x: &'a mut [Self::Limb], i: usize) -> &'a mut [Self::Limb] {
        &mut x[i * self.width()..][..self.width()]
    }

    /// The elements of a vector.
    #[inline]
    fn elements<'a>(&self, x: &'a [Self::Limb]) -> std::slice::ChunksExact<'a, Self::Limb> {
        x.chunks_exact(self.width())
    }

    /// Whether an element, or a whole vector, is zero.
    #[inline]
    fn is_zero(&self, x: &[Self::Limb]) -> bool {
        let zero = Self::Limb::default();
        x.iter().all(|limb| *limb == zero)
    }

    /// `a + b`.
    #[inline]
    fn add(&self, a: &[Self::Limb], b: &[Self::Limb]) -> Element<Self::Limb> {
        let mut sum = Element::from(a);
        self.add_assign(&mut sum, b);
        sum
    }

    /// `a − b`.
    #[inline]
    fn sub(&self, a: &[Self::Limb], b: &[Self::Limb]) -> Element<Self::Limb> {
        let mut difference = Element::from(a);
        self.sub_assign(&mut difference, b);
        difference
    }

    /// `−a`.
    #[inline]
    fn neg(&self, a: &[Self::Limb]) -> Element<Self::Limb> {
        let mut negative = self.zero();
        self.sub_assign(&mut negative, a);
        negative
    }

    /// `a·b`.
    #[inline]
    fn mul(&self, a: &[Self::Limb], b: &[Self::Limb]) -> Element<Self::Limb> {
        let mut product = self.zero();
        self.add_product(&mut product, a, b);
        product
    }

    /// `a/b`, or `None` if `b` is zero.
    fn div(&self, a: &[Self::Limb], b: &[Self::Limb]) -> Option<Element<Self::Limb>> {
        Some(self.mul(a, &self.inverse(b)?))
    }

    /// `a` to the power `exponent`.
    fn pow(&self, a: &[Self::Limb], exponent: &BigUint) -> Element<Self::Limb> {
        if exponent.is_zero() {
            return self.one();
        }
        let mut power = Element::from(a);
        for bit in (0..exponent.bits() - 1).rev() {
            crate::interrupt::checkpoint();
            power = self.mul(&power, &power);
            if exponent.bit(bit) {
                power = self.mul(&power, a);
            }
        }
        power
    }

    /// The vector `−x`.
    fn negated(&self, x: &[Self::Limb]) -> Vec<Self::Limb> {
        let mut negative = vec![Self::Limb::default(); x.len()];
        self.sub_assign(&mut negative, x);
        negative
    }

    /// The vector `c·x`.
    fn scaled(&self, c: &[Self::Limb], x: &[Self::Limb]) -> Vec<Self::Limb> {
        let mut product = vec![Self::Limb::default(); x.len()];
        self.add_scaled(&mut product, c, x);
        product
    }

    /// The product `a·b` of a `rows × inner` and an `inner × cols` matrix.
    fn mat_mul(&self, shape: Shape, a: &[Self::Limb], b: &[Self::Limb]) -> Vec<Self::Limb> {
        let mut product = self.zeros(shape.rows * shape.cols);
        self.add_mat_mul(&mut product, shape, a, b);
        product
    }

    /// Bulk: the dot product of two vectors.
    fn dot(&self, x: &[Self::Limb], y: &[Self::Limb]) -> Element<Self::Limb> {
        plain_dot(self, x, y)
    }

    /// Bulk: `y += c·x`.
    fn add_scaled(&self, y: &mut [Self::Limb], c: &[Self::Limb], x: &[Self::Limb]) {
        crate::interrupt::checkpoint();
        for (out, a) in y.chunks_exact_mut(self.width()).zip(self.elements(x)) {
            self.add_product(out, c, a);
        }
    }

    /// Bulk: `y = b·y + c·x`, the step of an elimination without division.
    fn scale_and_add(
        &self,
        y: &mut [Self::Limb],
        b: &[Self::Limb],
        c: &[Self::Limb],
        x: &[Self::Limb],
    ) {
        let scaled = self.scaled(b, y);
        y.clone_from_slice(&scaled);
        self.add_scaled(y, c, x);
    }

    /// Bulk: `out += x ⊙ y`, element by element.
    fn add_products(&self, out: &mut [Self::Limb], x: &[Self::Limb], y: &[Self::Limb]) {
        plain_products(self, out, x, y);
    }

    /// Bulk: `out += a·b`, for matrices.
    fn add_mat_mul(
        &self,
        out: &mut [Self::Limb],
        shape: Shape,
        a: &[Self::Limb],
        b: &[Self::Limb],
    ) {
        plain_mat_mul(self, out, shape, a, b);
    }

    /// Lays out a `rows × cols` matrix for repeated use by [`apply`](Self::apply).
    fn prepare(
        &self,
        rows: usize,
        cols: usize,
        matrix: &[Self::Limb],
    ) -> PreparedMatrix<Self::Limb> {
        PreparedMatrix::plain(rows, cols, matrix)
    }

    /// Bulk: `out += x·matrix`, where `x` holds any number of rows.
    fn add_applied(
        &self,
        out: &mut [Self::Limb],
        x: &[Self::Limb],
        matrix: &PreparedMatrix<Self::Limb>,
    ) {
        self.add_mat_mul(out, matrix.shape_for(self.count(x)), x, matrix.limbs());
    }

    /// Bulk: `out = x·matrix`, where `x` holds any number of rows.
    fn apply(&self, out: &mut [Self::Limb], x: &[Self::Limb], matrix: &PreparedMatrix<Self::Limb>) {
        out.fill(Self::Limb::default());
        self.add_applied(out, x, matrix);
    }

    /// This field's own versions of the steps of elimination and of arithmetic in its extensions.
    #[inline]
    fn tuning(&self) -> &dyn Tuning<Self::Limb> {
        &Plain
    }
}

pub(crate) fn plain_dot<F: Field>(field: &F, x: &[F::Limb], y: &[F::Limb]) -> Element<F::Limb> {
    let mut sum = field.zero();
    for (a, b) in field.elements(x).zip(field.elements(y)) {
        field.add_product(&mut sum, a, b);
    }
    sum
}

pub(crate) fn plain_products<F: Field>(
    field: &F,
    out: &mut [F::Limb],
    x: &[F::Limb],
    y: &[F::Limb],
) {
    let pairs = field.elements(x).zip(field.elements(y));
    for (out, (a, b)) in out.chunks_exact_mut(field.width()).zip(pairs) {
        field.add_product(out, a, b);
    }
}

/// One dot product per entry, so that a field that delays reduction reduces once per entry.
pub(crate) fn plain_mat_mul<F: Field>(
    field: &F,
    out: &mut [F::Limb],
    shape: Shape,
    a: &[F::Limb],
    b: &[F::Limb],
) {
    if shape.is_empty() {
        return;
    }
    let width = field.width();
    let columns = transpose(b, shape.inner, shape.cols, width);
    let rows = a.chunks_exact(shape.inner * width);
    for (out_row, row) in out.chunks_exact_mut(shape.cols * width).zip(rows) {
        crate::interrupt::checkpoint();
        let columns = columns.chunks_exact(shape.inner * width);
        for (entry, column) in out_row.chunks_exact_mut(width).zip(columns) {
            field.add_assign(entry, &field.dot(row, column));
        }
    }
}
