use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use rand::Rng;

use crate::extension::{check_monic, check_sigma, inverse_by_norm, reduce_power};
use crate::kernel::bits::BitMap;
use crate::kernel::bytes::ByteTables;
use crate::kernel::carryless::{BinaryModulus, Job};
use crate::{
    BitMatrix, CyclicExtension, Element, EndToEnd, Field, FieldError, Fp32, InstructionSet, Shape,
};

/// Up to this many squarings are cheaper than a product with their matrix.
const FEW_SQUARINGS: usize = 6;

/// GF(2ᵐ) over GF(2), on packed bits and carry-less multiplication.
///
/// An element is ⌈m/64⌉ words, with the coefficient of tⁱ in bit i.
///
/// ```
/// use essrank_field::{BinaryField, Field};
///
/// let aes = BinaryField::new(&[1, 1, 0, 1, 1, 0, 0, 0, 1])?;
/// assert_eq!(*aes.mul(&[0x57], &[0x83]), [0xc1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct BinaryField {
    base: Fp32,
    degree: usize,
    /// σ is this many squarings.
    twist: usize,
    tables: Arc<Tables>,
}

struct Tables {
    coefficients: Vec<u32>,
    modulus: BinaryModulus,
    /// The matrix of each number of squarings.
    squarings: Vec<OnceLock<Squarings>>,
    /// Up to this many squarings are done one by one.
    few_squarings: usize,
}

struct Squarings {
    matrix: BitMatrix,
    /// Faster and four times the size, so it is made only for a vector.
    map: OnceLock<BitMap>,
}

impl BinaryField {
    /// The same field on another instruction set.
    #[must_use]
    pub fn with_instruction_set(&self, level: InstructionSet) -> Self {
        Self {
            twist: self.twist,
            ..Self::over(self.base.with_instruction_set(level), self.modulus())
        }
    }

    /// The quotient ring, which is a field only if `modulus` is irreducible.
    pub(crate) fn ring(modulus: &[u32]) -> Result<Self, FieldError> {
        let base = Fp32::new(2)?;
        check_monic(&base, modulus)?;
        Ok(Self::over(base, modulus))
    }

    fn over(base: Fp32, modulus: &[u32]) -> Self {
        let degree = modulus.len() - 1;
        // Past one word, a dense modulus makes one squaring cost more than the matrix.
        let is_slow =
            degree > 64 && modulus[64..degree].contains(&1) && modulus.iter().sum::<u32>() > 5;
        let tables = Tables {
            few_squarings: if is_slow { 0 } else { FEW_SQUARINGS },
            coefficients: modulus.to_vec(),
            modulus: BinaryModulus::new(modulus, base.instruction_set()),
            squarings: (0..degree).map(|_| OnceLock::new()).collect(),
        };
        Self { base, degree, twist: 1, tables: Arc::new(tables) }
    }

    /// Whether m squarings bring t back to itself, as they do in a field.
    pub(crate) fn frobenius_returns(&self) -> bool {
        let mut power = self.generator();
        self.tables.modulus.run(Job::Square(&mut power, self.degree));
        power == self.generator()
    }

    fn top_mask(&self) -> u64 {
        u64::MAX >> (64 * self.width() - self.degree)
    }

    fn squarings(&self, times: usize) -> &Squarings {
        self.tables.squarings[times].get_or_init(|| {
            let mut image = self.generator();
            self.tables.modulus.run(Job::Square(&mut image, times));
            let powers =
                std::iter::successors(Some(self.one()), |power| Some(self.mul(power, &image)));
            let matrix = BitMatrix::from_words(powers.take(self.degree).end_to_end(), self.degree);
            Squarings { matrix, map: OnceLock::new() }
        })
    }

    fn add_byte_product(&self, out: &mut [u64], shape: Shape, a: &[u64], b: &[u64]) {
        let tables =
            ByteTables::of(self.degree, super::pack_bits(&self.modulus()[..self.degree]) as u8);
        let bytes = |x: &[u64]| -> Vec<u8> { x.iter().map(|&word| word as u8).collect() };
        let product = tables.mat_mul(self.base.instruction_set(), shape, &bytes(a), &bytes(b));
        out.iter_mut().zip(product).for_each(|(word, byte)| *word ^= u64::from(byte));
    }
}

impl PartialEq for BinaryField {
    fn eq(&self, other: &Self) -> bool {
        self.twist == other.twist && self.modulus() == other.modulus()
    }
}

impl std::fmt::Debug for BinaryField {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "GF(2^{})", self.degree)
    }
}

impl Field for BinaryField {
    type Limb = u64;

    #[inline]
    fn width(&self) -> usize {
        self.degree.div_ceil(64)
    }

    #[inline]
    fn count(&self, x: &[u64]) -> usize {
        // A division would cost as much as a short bulk operation.
        match self.width() {
            1 => x.len(),
            2 => x.len() / 2,
            width => x.len() / width,
        }
    }

    fn characteristic(&self) -> BigUint {
        2u8.into()
    }

    fn order(&self) -> Option<BigUint> {
        Some(BigUint::from(1u8) << self.degree)
    }

    fn prime_basis(&self) -> Vec<Element<u64>> {
        (0..self.degree).map(|i| self.basis_element(i, &[1])).collect()
    }

    fn contains(&self, words: &[u64]) -> bool {
        let mut tops = words.iter().skip(self.width() - 1).step_by(self.width());
        words.len().is_multiple_of(self.width()) && tops.all(|&top| top <= self.top_mask())
    }

    fn big_integer(&self, value: &BigInt) -> Element<u64> {
        self.integer(value.bit(0).into())
    }

    #[inline]
    fn integer(&self, value: i64) -> Element<u64> {
        self.basis_element(0, &[value as u32 & 1])
    }

    fn lift(&self, a: &[u64]) -> Option<BigRational> {
        self.base.lift(&self.restrict(a)?)
    }

    fn element_text(&self, a: &[u64], generator: char) -> String {
        crate::display::in_generator(self, a, generator)
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [u64]) {
        out.fill_with(|| rng.next_u64());
        out.iter_mut()
            .skip(self.width() - 1)
            .step_by(self.width())
            .for_each(|top| *top &= self.top_mask());
    }

    #[inline]
    fn add_assign(&self, x: &mut [u64], y: &[u64]) {
        x.iter_mut().zip(y).for_each(|(x, y)| *x ^= y);
    }

    #[inline]
    fn sub_assign(&self, x: &mut [u64], y: &[u64]) {
        self.add_assign(x, y);
    }

    #[inline]
    fn add_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.tables.modulus.add_product(out, a, b);
    }

    fn inverse(&self, a: &[u64]) -> Option<Element<u64>> {
        inverse_by_norm(self, a)
    }

    fn dot(&self, x: &[u64], y: &[u64]) -> Element<u64> {
        let mut sum = self.zero();
        self.add_mat_mul(&mut sum, Shape::new(1, self.count(x), 1), x, y);
        sum
    }

    fn add_scaled(&self, y: &mut [u64], c: &[u64], x: &[u64]) {
        self.add_mat_mul(y, Shape::new(1, 1, self.count(x)), c, x);
    }

    fn add_mat_mul(&self, out: &mut [u64], shape: Shape, a: &[u64], b: &[u64]) {
        if self.degree <= 8 && ByteTables::suit(shape) {
            return self.add_byte_product(out, shape, a, b);
        }
        crate::interrupt::checkpoint();
        self.tables.modulus.run(Job::AddMatMul(out, shape, a, b));
    }
}

impl CyclicExtension for BinaryField {
    type Base = Fp32;

    fn base(&self) -> &Fp32 {
        &self.base
    }

    #[inline]
    fn degree(&self) -> usize {
        self.degree
    }

    fn modulus(&self) -> &[u32] {
        &self.tables.coefficients
    }

    fn coordinates<'a>(&self, x: &'a [u64]) -> Cow<'a, [u32]> {
        Cow::Owned(BitMatrix::from_words(x.to_vec(), self.degree).to_residues())
    }

    fn with_coordinates(&self, coordinates: &[u32]) -> Vec<u64> {
        BitMatrix::from_residues(coordinates, self.degree).into_words()
    }

    #[inline]
    fn basis_element(&self, i: usize, c: &[u32]) -> Element<u64> {
        let mut element = self.zero();
        element[i / 64] = u64::from(c[0]) << (i % 64);
        element
    }

    fn conjugate_into(&self, out: &mut [u64], power: isize, x: &[u64]) {
        let times =
            reduce_power((reduce_power(power, self.degree) * self.twist) as isize, self.degree);
        if times <= self.tables.few_squarings {
            out.copy_from_slice(x);
            return self.tables.modulus.run(Job::Square(out, times));
        }
        let Squarings { matrix, map } = self.squarings(times);
        if x.len() == self.width() && map.get().is_none() {
            return matrix.combine_rows(out, x);
        }
        out.fill(0);
        let map = map.get_or_init(|| matrix.to_map(self.base.instruction_set()));
        map.add_product(out, self.width(), x);
    }

    fn with_sigma(&self, image: &[u64]) -> Result<Self, FieldError> {
        let conjugates = std::iter::successors(Some(self.generator()), |x| Some(self.mul(x, x)));
        let twist = conjugates.take(self.degree).position(|x| *x == *image);
        let field = Self { twist: twist.ok_or(FieldError::SigmaNotAutomorphism)?, ..self.clone() };
        check_sigma(&field, image)?;
        Ok(field)
    }

    fn bit_matrix(&self, x: &[u64]) -> Option<BitMatrix> {
        Some(
            BitMatrix::from_words(x.to_vec(), self.degree)
                .with_instruction_set(self.base.instruction_set()),
        )
    }
}
