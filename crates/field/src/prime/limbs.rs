use std::borrow::Cow;
use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;
use rand::Rng;
use smallvec::{SmallVec, smallvec};

use super::on_digits::{self, OnDigits};
use crate::kernel::digits::DigitProducts;
use crate::tuning::{Halves, Tuning};
use crate::{BigFp, Element, Field, FieldError, InstructionSet, PreparedMatrix, Shape};

/// GF(p) for an odd prime of any size, with each element in n limbs of 64 bits.
///
/// The residue a is stored as a·R mod p for R = 2⁶⁴⁽ⁿ⁺¹⁾, which is Montgomery's form with one limb
/// to spare. That limb lets a whole dot product be reduced once.
///
/// ```
/// use essrank_field::{BigUint, LimbFp, Scalar};
///
/// let field = LimbFp::new((BigUint::from(1u8) << 127) - 1u8)?;
/// assert_eq!(Scalar::integer(&field, 2).pow(130u8).to_string(), "8");
/// # Ok::<(), essrank_field::FieldError>(())
/// ```
#[derive(Clone)]
pub struct LimbFp {
    modulus: Arc<Modulus>,
    level: InstructionSet,
}

struct Modulus {
    p: BigUint,
    limbs: Vec<u64>,
    /// −1/p modulo 2⁶⁴.
    negative_inverse: u64,
    /// R² mod p.
    r_squared: Vec<u64>,
}

/// Room for an unreduced sum, which stays on the stack up to 512 bits.
type Wide = SmallVec<[u64; 18]>;

fn to_limbs(value: &BigUint, count: usize) -> Vec<u64> {
    let mut limbs = value.to_u64_digits();
    limbs.resize(count, 0);
    limbs
}

fn from_limbs(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// `x += y`, giving the carry.
#[inline(always)]
fn add_limbs(x: &mut [u64], y: &[u64]) -> bool {
    let mut carry = false;
    for (x, &y) in x.iter_mut().zip(y) {
        (*x, carry) = x.carrying_add(y, carry);
    }
    carry
}

/// `x -= y`, giving the borrow.
#[inline(always)]
fn sub_limbs(x: &mut [u64], y: &[u64]) -> bool {
    let mut borrow = false;
    for (x, &y) in x.iter_mut().zip(y) {
        (*x, borrow) = x.borrowing_sub(y, borrow);
    }
    borrow
}

#[inline(always)]
fn is_below(x: &[u64], y: &[u64]) -> bool {
    x.iter().rev().lt(y.iter().rev())
}

/// `sum += Σ c(i)·y·2⁶⁴ⁱ` over i below `rows`, where `c` sees limb i of the sum so far.
#[inline(always)]
fn add_rows(sum: &mut [u64], y: &[u64], rows: usize, c: impl Fn(usize, u64) -> u64) {
    let mut overflow = false;
    for i in 0..rows {
        let factor = c(i, sum[i]);
        let mut carry = 0;
        for (sum, &y) in sum[i..][..y.len()].iter_mut().zip(y) {
            (*sum, carry) = y.carrying_mul_add(factor, carry, *sum);
        }
        (sum[i + y.len()], overflow) = sum[i + y.len()].carrying_add(carry, overflow);
    }
    sum[rows + y.len()] += u64::from(overflow);
}

/// Adds p if `wanted`. That is as likely as not, so there is no branch.
#[inline(always)]
fn restore(x: &mut [u64], p: &[u64], wanted: bool) {
    let mut carry = false;
    for (x, &p) in x.iter_mut().zip(p) {
        (*x, carry) = x.carrying_add(std::hint::select_unpredictable(wanted, p, 0), carry);
    }
}

#[inline(always)]
fn add_modulo(x: &mut [u64], y: &[u64], p: &[u64]) {
    let carry = add_limbs(x, y);
    let borrow = sub_limbs(x, p);
    restore(x, p, borrow & !carry);
}

#[inline(always)]
fn sub_modulo(x: &mut [u64], y: &[u64], p: &[u64]) {
    let borrow = sub_limbs(x, y);
    restore(x, p, borrow);
}

impl Modulus {
    /// Calls `change` with each element of `x`, the same one of `y`, and p.
    #[inline(always)]
    fn for_pairs(&self, x: &mut [u64], y: &[u64], change: impl Fn(&mut [u64], &[u64], &[u64])) {
        #[inline(always)]
        fn fixed<const N: usize>(
            x: &mut [u64],
            y: &[u64],
            p: [u64; N],
            change: impl Fn(&mut [u64], &[u64], &[u64]),
        ) {
            for (a, b) in x.as_chunks_mut::<N>().0.iter_mut().zip(y.as_chunks::<N>().0) {
                let mut in_registers = *a;
                change(&mut in_registers, b, &p);
                *a = in_registers;
            }
        }
        match self.limbs[..] {
            [a, b] => fixed(x, y, [a, b], change),
            [a, b, c] => fixed(x, y, [a, b, c], change),
            [a, b, c, d] => fixed(x, y, [a, b, c, d], change),
            ref p => {
                let pairs = x.chunks_exact_mut(p.len()).zip(y.chunks_exact(p.len()));
                pairs.for_each(|(a, b)| change(a, b, p));
            }
        }
    }

    /// `out += x·y`, for vectors of elements of n limbs.
    #[inline(always)]
    fn add_dot_of_width(&self, n: usize, sum: &mut [u64], out: &mut [u64], x: &[u64], y: &[u64]) {
        let p = &self.limbs[..n];
        for (a, b) in x.chunks_exact(n).zip(y.chunks_exact(n)) {
            if b.iter().any(|&limb| limb != 0) {
                add_rows(sum, b, n, |i, _| a[i]);
            }
        }
        // Each row clears one limb, and the sum is below p·R, so what is left is below 2p.
        add_rows(sum, p, n + 1, |_, low| low.wrapping_mul(self.negative_inverse));
        let (reduced, top) = sum[n + 1..].split_at_mut(n);
        if top[0] != 0 || !is_below(reduced, p) {
            sub_limbs(reduced, p);
        }
        add_modulo(&mut out[..n], reduced, p);
    }

    fn add_dot(&self, out: &mut [u64], x: &[u64], y: &[u64]) {
        crate::interrupt::checkpoint();
        // A constant width unrolls the loops.
        match self.limbs.len() {
            2 => self.add_dot_of_width(2, &mut [0; 6], out, x, y),
            3 => self.add_dot_of_width(3, &mut [0; 8], out, x, y),
            4 => self.add_dot_of_width(4, &mut [0; 10], out, x, y),
            n => {
                let mut sum: Wide = smallvec![0; 2 * n + 2];
                self.add_dot_of_width(n, &mut sum, out, x, y);
            }
        }
    }
}

impl LimbFp {
    /// GF(p). It fails for 2, and wherever [`BigFp::new`] or [`InstructionSet::current`] does.
    pub fn new(p: BigUint) -> Result<Self, FieldError> {
        BigFp::new(p.clone())?;
        let limbs = p.to_u64_digits();
        let radix = BigUint::from(1u8) << 64u8;
        let inverse = p.modinv(&radix).ok_or(FieldError::EvenPrime)?;
        let negative_inverse = to_limbs(&inverse, 1)[0].wrapping_neg();
        let r_squared = to_limbs(&(radix.pow(2 * limbs.len() as u32 + 2) % &p), limbs.len());
        let modulus = Arc::new(Modulus { p, limbs, negative_inverse, r_squared });
        Ok(Self { modulus, level: InstructionSet::current()? })
    }

    /// The same field on another instruction set.
    #[must_use]
    pub fn with_instruction_set(self, level: InstructionSet) -> Self {
        Self { level, ..self }
    }

    fn of_residue(&self, residue: &BigUint) -> Element<u64> {
        self.mul(&to_limbs(residue, self.width()), &self.modulus.r_squared)
    }

    /// The limbs of the residue itself.
    fn plain(&self, a: &[u64]) -> Element<u64> {
        let mut plain_one = self.zero();
        plain_one[0] = 1;
        self.mul(a, &plain_one)
    }
}

impl PartialEq for LimbFp {
    fn eq(&self, other: &Self) -> bool {
        self.modulus.limbs == other.modulus.limbs
    }
}

impl std::fmt::Debug for LimbFp {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "GF({})", self.modulus.p)
    }
}

impl Field for LimbFp {
    type Limb = u64;

    #[inline]
    fn width(&self) -> usize {
        self.modulus.limbs.len()
    }

    fn characteristic(&self) -> BigUint {
        self.modulus.p.clone()
    }

    fn contains(&self, limbs: &[u64]) -> bool {
        limbs.len().is_multiple_of(self.width())
            && self.elements(limbs).all(|a| is_below(a, &self.modulus.limbs))
    }

    fn big_integer(&self, value: &BigInt) -> Element<u64> {
        if value.sign() != Sign::Minus && *value.magnitude() < self.modulus.p {
            return self.of_residue(value.magnitude());
        }
        self.of_residue(&super::residue(value, self.characteristic()))
    }

    fn integer(&self, value: i64) -> Element<u64> {
        let mut size = self.zero();
        size[0] = value.unsigned_abs();
        let size = self.mul(&size, &self.modulus.r_squared);
        if value < 0 { self.neg(&size) } else { size }
    }

    fn lift(&self, a: &[u64]) -> Option<BigRational> {
        Some(BigRational::from_integer(from_limbs(&self.plain(a)).into()))
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [u64]) {
        for a in out.chunks_exact_mut(self.width()) {
            a.copy_from_slice(&self.of_residue(&super::uniform_big(rng, &self.modulus.p)));
        }
    }

    fn add_assign(&self, x: &mut [u64], y: &[u64]) {
        self.modulus.for_pairs(x, y, add_modulo);
    }

    fn sub_assign(&self, x: &mut [u64], y: &[u64]) {
        self.modulus.for_pairs(x, y, sub_modulo);
    }

    fn add_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.modulus.add_dot(out, a, b);
    }

    fn inverse(&self, a: &[u64]) -> Option<Element<u64>> {
        // Lehmer's algorithm, which dashu has, is several times faster than num-bigint's.
        let number = |limbs: &[u64]| {
            UBig::from_le_bytes(
                &limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>(),
            )
        };
        let ring = ConstDivisor::new(number(&self.modulus.limbs));
        let inverse = ring.reduce(number(&self.plain(a))).inv()?.residue();
        Some(self.of_residue(&BigUint::from_bytes_le(&inverse.to_le_bytes())))
    }

    fn dot(&self, x: &[u64], y: &[u64]) -> Element<u64> {
        let mut sum = self.zero();
        self.modulus.add_dot(&mut sum, x, y);
        sum
    }

    fn add_mat_mul(&self, out: &mut [u64], shape: Shape, a: &[u64], b: &[u64]) {
        on_digits::add_mat_mul(self, out, shape, a, b);
    }

    fn prepare(&self, rows: usize, cols: usize, matrix: &[u64]) -> PreparedMatrix<u64> {
        on_digits::prepare(self, rows, cols, matrix)
    }

    fn add_applied(&self, out: &mut [u64], x: &[u64], matrix: &PreparedMatrix<u64>) {
        on_digits::add_applied(self, out, x, matrix);
    }

    fn apply(&self, out: &mut [u64], x: &[u64], matrix: &PreparedMatrix<u64>) {
        on_digits::apply(self, out, x, matrix);
    }

    fn tuning(&self) -> &dyn Tuning<u64> {
        self
    }
}

impl Tuning<u64> for LimbFp {
    fn convolve(&self, out: Halves<'_, u64>, shape: Shape, n: usize, a: &[u64], b: &[u64]) -> bool {
        on_digits::convolve(self, out, shape, n, a, b)
    }
}

impl OnDigits for LimbFp {
    fn products(&self) -> DigitProducts<'_> {
        let Modulus { limbs, negative_inverse, .. } = &*self.modulus;
        DigitProducts { level: self.level, p: limbs, negative_inverse: *negative_inverse }
    }

    fn montgomery_form<'a>(&self, x: &'a [u64]) -> Cow<'a, [u64]> {
        Cow::Borrowed(x)
    }
}
