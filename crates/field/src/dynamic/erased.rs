//! A field on 32-bit limbs, with its type forgotten.

use std::any::Any;
use std::fmt::Debug;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use rand::Rng;

use super::limbs::{DynLimb, erased, update, view};
use crate::tuning::{self, Halves, Tuning, Windows};
use crate::{Element, Field, PreparedMatrix, Shape};

/// The methods of [`Field`] that a field may have its own version of.
pub(super) trait Erased: Tuning<u32> + Send + Sync {
    fn as_any(&self) -> &dyn Any;
    fn as_debug(&self) -> &dyn Debug;
    fn equals(&self, other: &dyn Any) -> bool;
    fn characteristic(&self) -> BigUint;
    fn order(&self) -> Option<BigUint>;
    fn prime_basis(&self) -> Vec<Element<u32>>;
    fn element_bytes(&self) -> usize;
    fn contains(&self, limbs: &[u32]) -> bool;
    fn big_integer(&self, value: &BigInt) -> Element<u32>;
    fn integer(&self, value: i64) -> Element<u32>;
    fn lift(&self, a: &[u32]) -> Option<BigRational>;
    fn element_text(&self, a: &[u32], generator: char) -> String;
    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [u32]);
    fn add_assign(&self, x: &mut [u32], y: &[u32]);
    fn sub_assign(&self, x: &mut [u32], y: &[u32]);
    fn add_product(&self, out: &mut [u32], a: &[u32], b: &[u32]);
    fn inverse(&self, a: &[u32]) -> Option<Element<u32>>;
    fn pow(&self, a: &[u32], exponent: &BigUint) -> Element<u32>;
    fn dot(&self, x: &[u32], y: &[u32]) -> Element<u32>;
    fn add_scaled(&self, y: &mut [u32], c: &[u32], x: &[u32]);
    fn scale_and_add(&self, y: &mut [u32], b: &[u32], c: &[u32], x: &[u32]);
    fn add_products(&self, out: &mut [u32], x: &[u32], y: &[u32]);
    fn add_mat_mul(&self, out: &mut [u32], shape: Shape, a: &[u32], b: &[u32]);
    fn prepare(&self, rows: usize, cols: usize, matrix: &[u32]) -> PreparedMatrix<u32>;
    fn add_applied(&self, out: &mut [u32], x: &[u32], matrix: &PreparedMatrix<u32>);
    fn apply(&self, out: &mut [u32], x: &[u32], matrix: &PreparedMatrix<u32>);
}

pub(super) struct Wrapped<F>(pub F);

fn prepared<W: 'static>(matrix: &PreparedMatrix<u32>) -> &PreparedMatrix<W> {
    matrix.layout().expect("this field prepared the matrix")
}

impl<F: Field<Limb: DynLimb>> Erased for Wrapped<F> {
    fn as_any(&self) -> &dyn Any {
        &self.0
    }

    fn as_debug(&self) -> &dyn Debug {
        &self.0
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(&self.0)
    }

    fn characteristic(&self) -> BigUint {
        self.0.characteristic()
    }

    fn order(&self) -> Option<BigUint> {
        self.0.order()
    }

    fn prime_basis(&self) -> Vec<Element<u32>> {
        self.0.prime_basis().iter().map(|b| erased(b)).collect()
    }

    fn element_bytes(&self) -> usize {
        self.0.element_bytes()
    }

    fn contains(&self, limbs: &[u32]) -> bool {
        self.0.contains(&view(limbs))
    }

    fn big_integer(&self, value: &BigInt) -> Element<u32> {
        erased(&self.0.big_integer(value))
    }

    fn integer(&self, value: i64) -> Element<u32> {
        erased(&self.0.integer(value))
    }

    fn lift(&self, a: &[u32]) -> Option<BigRational> {
        self.0.lift(&view(a))
    }

    fn element_text(&self, a: &[u32], generator: char) -> String {
        self.0.element_text(&view(a), generator)
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [u32]) {
        update(out, |out| self.0.fill_random(rng, out));
    }

    fn add_assign(&self, x: &mut [u32], y: &[u32]) {
        update(x, |x| self.0.add_assign(x, &view(y)));
    }

    fn sub_assign(&self, x: &mut [u32], y: &[u32]) {
        update(x, |x| self.0.sub_assign(x, &view(y)));
    }

    fn add_product(&self, out: &mut [u32], a: &[u32], b: &[u32]) {
        update(out, |out| self.0.add_product(out, &view(a), &view(b)));
    }

    fn inverse(&self, a: &[u32]) -> Option<Element<u32>> {
        Some(erased(&self.0.inverse(&view(a))?))
    }

    fn pow(&self, a: &[u32], exponent: &BigUint) -> Element<u32> {
        erased(&self.0.pow(&view(a), exponent))
    }

    fn dot(&self, x: &[u32], y: &[u32]) -> Element<u32> {
        erased(&self.0.dot(&view(x), &view(y)))
    }

    fn add_scaled(&self, y: &mut [u32], c: &[u32], x: &[u32]) {
        update(y, |y| self.0.add_scaled(y, &view(c), &view(x)));
    }

    fn scale_and_add(&self, y: &mut [u32], b: &[u32], c: &[u32], x: &[u32]) {
        update(y, |y| self.0.scale_and_add(y, &view(b), &view(c), &view(x)));
    }

    fn add_products(&self, out: &mut [u32], x: &[u32], y: &[u32]) {
        update(out, |out| self.0.add_products(out, &view(x), &view(y)));
    }

    fn add_mat_mul(&self, out: &mut [u32], shape: Shape, a: &[u32], b: &[u32]) {
        update(out, |out| self.0.add_mat_mul(out, shape, &view(a), &view(b)));
    }

    fn prepare(&self, rows: usize, cols: usize, matrix: &[u32]) -> PreparedMatrix<u32> {
        PreparedMatrix::with_layout(rows, cols, self.0.prepare(rows, cols, &view(matrix)))
    }

    fn add_applied(&self, out: &mut [u32], x: &[u32], matrix: &PreparedMatrix<u32>) {
        update(out, |out| self.0.add_applied(out, &view(x), prepared(matrix)));
    }

    fn apply(&self, out: &mut [u32], x: &[u32], matrix: &PreparedMatrix<u32>) {
        update(out, |out| self.0.apply(out, &view(x), prepared(matrix)));
    }
}

/// Each step runs inside, so that even a plain one dispatches once and not for each product.
impl<F: Field<Limb: DynLimb>> Tuning<u32> for Wrapped<F> {
    fn echelon(&self, matrix: &[u32], cols: usize) -> Option<(Vec<usize>, Vec<u32>)> {
        let (pivots, rows) = self.0.tuning().echelon(&view(matrix), cols)?;
        Some((pivots, bytemuck::cast_slice(&rows).to_vec()))
    }

    fn rank(&self, matrix: &[u32], cols: usize) -> Option<usize> {
        self.0.tuning().rank(&view(matrix), cols)
    }

    fn residues(&self, x: &[u32]) -> Option<Vec<u32>> {
        self.0.tuning().residues(&view(x))
    }

    fn clear_column(&self, rows: &mut [u32], col: usize, pivot_row: &[u32]) -> bool {
        update(rows, |rows| tuning::clear_column(&self.0, rows, col, &view(pivot_row)));
        true
    }

    fn convolve(
        &self,
        (low, high): Halves<'_, u32>,
        shape: Shape,
        n: usize,
        a: &[u32],
        b: &[u32],
    ) -> bool {
        let (a, b) = (view(a), view(b));
        update(low, |low| {
            update(high, |high| tuning::convolve(&self.0, (low, high), shape, n, &a, &b))
        });
        true
    }

    /// The field inside does the halving.
    fn karatsuba_length(&self, _: Shape) -> usize {
        usize::MAX
    }

    fn add_mat_mul_modulo(
        &self,
        out: &mut [u32],
        shape: Shape,
        a: &[u32],
        b: &[u32],
        reduction: &PreparedMatrix<u32>,
    ) -> bool {
        update(out, |out| {
            tuning::add_mat_mul_modulo(&self.0, out, shape, &view(a), &view(b), prepared(reduction))
        });
        true
    }

    fn add_product_modulo(
        &self,
        out: &mut [u32],
        a: &[u32],
        b: &[u32],
        reduction: &PreparedMatrix<u32>,
    ) -> bool {
        update(out, |out| {
            tuning::add_product_modulo(&self.0, out, &view(a), &view(b), prepared(reduction))
        });
        true
    }

    fn fold_modulo(
        &self,
        out: &mut [u32],
        entries: &[u32],
        indices: &[u32],
        reduction: &PreparedMatrix<u32>,
    ) -> bool {
        update(out, |out| {
            tuning::fold_modulo(&self.0, out, &view(entries), indices, prepared(reduction))
        });
        true
    }

    fn add_windows(&self, out: &mut [u32], windows: Windows<'_, u32>) -> bool {
        let Windows { source, len, starts, per_row } = windows;
        update(out, |out| {
            let source = &view(source);
            tuning::add_windows(&self.0, out, Windows { source, len, starts, per_row })
        });
        true
    }
}
