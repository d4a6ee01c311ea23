//! The scalar fields of two curves, on ark-ff's arithmetic.

// The derived code asks for a feature of ark-ff's.
#![allow(unexpected_cfgs)]

use std::borrow::Cow;

use ark_ff::{Field as _, Fp256, MontBackend, MontConfig, PrimeField};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use rand::Rng;

use crate::tuning::{Halves, Tuning};
use crate::{Element, Field, FieldError, InstructionSet, LimbFp, PreparedMatrix, Shape};

/// The modulus of the scalar field of BN254.
#[derive(Debug, MontConfig)]
#[modulus = "21888242871839275222246405745257275088548364400416034343698204186575808495617"]
#[generator = "5"]
pub struct Bn254;

/// The modulus of the scalar field of BLS12-381.
#[derive(Debug, MontConfig)]
#[modulus = "52435875175126190479447740508185965837690552500527637822603658699938581184513"]
#[generator = "7"]
pub struct Bls12_381;

const LIMBS: usize = 4;
/// From this length on, a dot product gains by reducing once.
const LONG_DOT: usize = 4;

type Ark<C> = Fp256<MontBackend<C, LIMBS>>;

/// One of ark-ff's fields of 256 bits. An element is the four limbs that ark-ff stores.
///
/// Sums, products and inverses are ark-ff's. Long inner products run on the kernels of [`LimbFp`].
/// Unlike an [`ArkField`](crate::ArkField), it fits in a [`DynField`](crate::DynField).
///
/// ```
/// use essrank_field::{Bn254, CurveFp, Scalar};
///
/// let field = CurveFp::<Bn254>::new()?;
/// assert_eq!(Scalar::integer(&field, -3).pow(2u8).to_string(), "9");
/// # Ok::<(), essrank_field::FieldError>(())
/// ```
pub struct CurveFp<C: MontConfig<LIMBS>> {
    kernels: LimbFp,
    /// The kernels divide a product by 2³²⁰ and ark-ff by 2²⁵⁶, so theirs need this factor, 2⁶⁴.
    correction: Ark<C>,
}

#[inline(always)]
fn load<C: MontConfig<LIMBS>>(limbs: &[u64]) -> Ark<C> {
    Ark::new_unchecked(ark_ff::BigInt(limbs.try_into().expect("an element has four limbs")))
}

#[inline(always)]
fn stored<C: MontConfig<LIMBS>>(value: Ark<C>) -> Element<u64> {
    value.0.0[..].into()
}

/// Replaces each element of `x` by `change` of it and the same one of `y`.
#[inline(always)]
fn for_pairs<C: MontConfig<LIMBS>>(
    x: &mut [u64],
    y: &[u64],
    change: impl Fn(Ark<C>, Ark<C>) -> Ark<C>,
) {
    for (a, b) in x.as_chunks_mut::<LIMBS>().0.iter_mut().zip(y.as_chunks::<LIMBS>().0) {
        *a = change(load(a), load(b)).0.0;
    }
}

impl<C: MontConfig<LIMBS>> CurveFp<C> {
    /// The field of `C`. It fails where [`LimbFp::new`] does.
    pub fn new() -> Result<Self, FieldError> {
        const { assert!(C::MODULUS.0[LIMBS - 1] != 0, "the prime must need all four limbs") };
        let kernels = LimbFp::new(C::MODULUS.into())?;
        Ok(Self { kernels, correction: Ark::from(1u128 << 64) })
    }

    /// The same field on another instruction set.
    #[must_use]
    pub fn with_instruction_set(self, level: InstructionSet) -> Self {
        Self { kernels: self.kernels.with_instruction_set(level), ..self }
    }

    fn corrected(&self, x: &[u64]) -> Vec<u64> {
        let elements = x.as_chunks::<LIMBS>().0.iter();
        elements.map(|a| (load(a) * self.correction).0.0).collect::<Vec<_>>().into_flattened()
    }

    /// Two factors, of which the shorter has been corrected.
    fn factors<'a>(&self, a: &'a [u64], b: &'a [u64]) -> [Cow<'a, [u64]>; 2] {
        if a.len() <= b.len() {
            [self.corrected(a).into(), b.into()]
        } else {
            [a.into(), self.corrected(b).into()]
        }
    }
}

impl<C: MontConfig<LIMBS>> Clone for CurveFp<C> {
    fn clone(&self) -> Self {
        Self { kernels: self.kernels.clone(), correction: self.correction }
    }
}

impl<C: MontConfig<LIMBS>> PartialEq for CurveFp<C> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<C: MontConfig<LIMBS>> std::fmt::Debug for CurveFp<C> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.kernels.fmt(f)
    }
}

impl<C: MontConfig<LIMBS>> Field for CurveFp<C> {
    type Limb = u64;

    #[inline]
    fn width(&self) -> usize {
        LIMBS
    }

    fn characteristic(&self) -> BigUint {
        Ark::<C>::MODULUS.into()
    }

    fn contains(&self, limbs: &[u64]) -> bool {
        self.kernels.contains(limbs)
    }

    fn big_integer(&self, value: &BigInt) -> Element<u64> {
        stored::<C>(super::residue(value, self.characteristic()).into())
    }

    fn integer(&self, value: i64) -> Element<u64> {
        stored::<C>(value.into())
    }

    fn lift(&self, a: &[u64]) -> Option<BigRational> {
        Some(BigRational::from_integer(BigUint::from(load::<C>(a)).into()))
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [u64]) {
        let p = self.characteristic();
        for a in out.as_chunks_mut::<LIMBS>().0 {
            *a = Ark::<C>::from(super::uniform_big(rng, &p)).0.0;
        }
    }

    fn add_assign(&self, x: &mut [u64], y: &[u64]) {
        for_pairs::<C>(x, y, |a, b| a + b);
    }

    fn sub_assign(&self, x: &mut [u64], y: &[u64]) {
        for_pairs::<C>(x, y, |a, b| a - b);
    }

    fn add_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let a = load::<C>(a);
        for_pairs(out, b, |sum, b| sum + a * b);
    }

    fn inverse(&self, a: &[u64]) -> Option<Element<u64>> {
        load::<C>(a).inverse().map(stored)
    }

    fn add_scaled(&self, y: &mut [u64], c: &[u64], x: &[u64]) {
        crate::interrupt::checkpoint();
        let c = load::<C>(c);
        for_pairs(y, x, |sum, a| sum + c * a);
    }

    fn dot(&self, x: &[u64], y: &[u64]) -> Element<u64> {
        if self.count(x) >= LONG_DOT {
            return stored(load(&self.kernels.dot(x, y)) * self.correction);
        }
        let pairs = self.elements(x).zip(self.elements(y));
        stored::<C>(pairs.map(|(a, b)| load(a) * load::<C>(b)).sum())
    }

    fn add_mat_mul(&self, out: &mut [u64], shape: Shape, a: &[u64], b: &[u64]) {
        if out.len() < a.len().min(b.len()) {
            return self.add_assign(out, &self.corrected(&self.kernels.mat_mul(shape, a, b)));
        }
        let [a, b] = self.factors(a, b);
        self.kernels.add_mat_mul(out, shape, &a, &b);
    }

    fn prepare(&self, rows: usize, cols: usize, matrix: &[u64]) -> PreparedMatrix<u64> {
        self.kernels.prepare(rows, cols, &self.corrected(matrix))
    }

    fn add_applied(&self, out: &mut [u64], x: &[u64], matrix: &PreparedMatrix<u64>) {
        self.kernels.add_applied(out, x, matrix);
    }

    fn apply(&self, out: &mut [u64], x: &[u64], matrix: &PreparedMatrix<u64>) {
        self.kernels.apply(out, x, matrix);
    }

    fn tuning(&self) -> &dyn Tuning<u64> {
        self
    }
}

impl<C: MontConfig<LIMBS>> Tuning<u64> for CurveFp<C> {
    fn convolve(&self, out: Halves<'_, u64>, shape: Shape, n: usize, a: &[u64], b: &[u64]) -> bool {
        let [a, b] = self.factors(a, b);
        self.kernels.convolve(out, shape, n, &a, &b)
    }
}
