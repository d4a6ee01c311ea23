//! One type for many fields, so that generic code is compiled once for all of them.

mod erased;
mod limbs;

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use rand::Rng;

use self::erased::{Erased, Wrapped};
pub use self::limbs::DynLimb;
use crate::tuning::Tuning;
use crate::{Element, Field, PreparedMatrix, Shape};

/// Any field on machine words, chosen at run time. Each call dispatches once, so a bulk operation
/// runs at the speed of the field inside.
///
/// An element is the inner field's, with each 64-bit limb cut in two.
///
/// ```
/// use essrank_field::{DynField, Extension, Field, Fp32, Fp64};
///
/// let fields = [DynField::new(Fp64::new((1 << 61) - 1)?), DynField::new(Extension::of_degree(Fp32::new(5)?, 2)?)];
/// for field in &fields {
///     assert_eq!(field.mul(&field.integer(2), &field.integer(2)), field.integer(4));
/// }
/// # Ok::<(), essrank_field::FieldError>(())
/// ```
#[derive(Clone)]
pub struct DynField {
    inner: Arc<dyn Erased>,
    width: usize,
}

impl DynField {
    /// Hides a field's type.
    pub fn new<F: Field<Limb: DynLimb>>(field: F) -> Self {
        let width = field.width() * size_of::<F::Limb>() / size_of::<u32>();
        Self { inner: Arc::new(Wrapped(field)), width }
    }

    /// The field inside, if it has this type.
    pub fn downcast_ref<F: Field>(&self) -> Option<&F> {
        self.inner.as_any().downcast_ref()
    }
}

impl PartialEq for DynField {
    fn eq(&self, other: &Self) -> bool {
        self.inner.equals(other.inner.as_any())
    }
}

impl std::fmt::Debug for DynField {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.inner.as_debug().fmt(f)
    }
}

impl Field for DynField {
    type Limb = u32;

    #[inline]
    fn width(&self) -> usize {
        self.width
    }

    fn characteristic(&self) -> BigUint {
        self.inner.characteristic()
    }

    fn order(&self) -> Option<BigUint> {
        self.inner.order()
    }

    fn prime_basis(&self) -> Vec<Element<u32>> {
        self.inner.prime_basis()
    }

    fn element_bytes(&self) -> usize {
        self.inner.element_bytes()
    }

    fn contains(&self, limbs: &[u32]) -> bool {
        limbs.len().is_multiple_of(self.width) && self.inner.contains(limbs)
    }

    fn big_integer(&self, value: &BigInt) -> Element<u32> {
        self.inner.big_integer(value)
    }

    fn integer(&self, value: i64) -> Element<u32> {
        self.inner.integer(value)
    }

    fn lift(&self, a: &[u32]) -> Option<BigRational> {
        self.inner.lift(a)
    }

    fn element_text(&self, a: &[u32], generator: char) -> String {
        self.inner.element_text(a, generator)
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [u32]) {
        self.inner.fill_random(rng, out);
    }

    fn add_assign(&self, x: &mut [u32], y: &[u32]) {
        self.inner.add_assign(x, y);
    }

    fn sub_assign(&self, x: &mut [u32], y: &[u32]) {
        self.inner.sub_assign(x, y);
    }

    fn add_product(&self, out: &mut [u32], a: &[u32], b: &[u32]) {
        self.inner.add_product(out, a, b);
    }

    fn inverse(&self, a: &[u32]) -> Option<Element<u32>> {
        self.inner.inverse(a)
    }

    fn pow(&self, a: &[u32], exponent: &BigUint) -> Element<u32> {
        self.inner.pow(a, exponent)
    }

    fn dot(&self, x: &[u32], y: &[u32]) -> Element<u32> {
        self.inner.dot(x, y)
    }

    fn add_scaled(&self, y: &mut [u32], c: &[u32], x: &[u32]) {
        self.inner.add_scaled(y, c, x);
    }

    fn scale_and_add(&self, y: &mut [u32], b: &[u32], c: &[u32], x: &[u32]) {
        self.inner.scale_and_add(y, b, c, x);
    }

    fn add_products(&self, out: &mut [u32], x: &[u32], y: &[u32]) {
        self.inner.add_products(out, x, y);
    }

    fn add_mat_mul(&self, out: &mut [u32], shape: Shape, a: &[u32], b: &[u32]) {
        self.inner.add_mat_mul(out, shape, a, b);
    }

    fn prepare(&self, rows: usize, cols: usize, matrix: &[u32]) -> PreparedMatrix<u32> {
        self.inner.prepare(rows, cols, matrix)
    }

    fn add_applied(&self, out: &mut [u32], x: &[u32], matrix: &PreparedMatrix<u32>) {
        self.inner.add_applied(out, x, matrix);
    }

    fn apply(&self, out: &mut [u32], x: &[u32], matrix: &PreparedMatrix<u32>) {
        self.inner.apply(out, x, matrix);
    }

    fn tuning(&self) -> &dyn Tuning<u32> {
        &*self.inner
    }
}
