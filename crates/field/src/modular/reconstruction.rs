//! The Chinese remainder theorem, and rational reconstruction with one denominator.

use std::mem::{replace, swap};
use std::ops::{AddAssign, Mul};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::Fractions;
use crate::{Field, Fp32};

/// A residue that stands for no small fraction seldom has a quotient of this many bits.
const TELLING_BITS: u64 = 20;

/// The images of one vector over ℚ modulo more and more primes.
pub(super) struct Reconstruction {
    margin: u64,
    images: Vec<(Fp32, Vec<u32>)>,
    product: BigUint,
    /// Attempts thin out, so that together they cost little more than the last.
    next_attempt: usize,
    /// The entry that spoiled the last attempt, and so opens the next.
    hardest: usize,
}

impl Reconstruction {
    /// It will give only fractions whose height is below the primes' bits by more than `margin`.
    pub fn new(margin: u64) -> Self {
        Self { margin, images: Vec::new(), product: BigUint::one(), next_attempt: 0, hardest: 0 }
    }

    /// Takes in the image modulo a new prime. A result's numerators are its denominator times the
    /// image, modulo each prime so far.
    pub fn add(&mut self, prime: &Fp32, image: Vec<u32>) -> Option<Fractions> {
        self.images.push((*prime, image));
        self.product *= prime.p();
        let count = self.images.len();
        let height = (self.product.bits() - 1).checked_sub(self.margin + 1)?;
        if count < self.next_attempt {
            return None;
        }
        self.next_attempt = count + 1 + count / 16;
        self.attempt(height)
    }

    fn attempt(&mut self, height: u64) -> Option<Fractions> {
        let len = self.images[0].1.len();
        let mut remainders = Remainders::new(&self.images, &self.product);
        let mut numerators = vec![BigInt::ZERO; len];
        let mut denominator = BigInt::one();
        for i in (self.hardest..len).chain(0..self.hardest) {
            numerators[i] = remainders.entry(i);
            if numerators[i].bits() <= height {
                continue;
            }
            self.hardest = i;
            let factor = hidden_denominator(numerators[i].magnitude(), &self.product)?;
            remainders.scale(&factor);
            let factor = BigInt::from(factor);
            numerators.iter_mut().for_each(|numerator| *numerator *= &factor);
            numerators[i] = remainders.entry(i);
            denominator *= factor;
            if numerators[i].bits().max(denominator.bits()) > height {
                return None;
            }
        }
        Some(Fractions { numerators, denominator }).filter(|found| found.height() <= height)
    }
}

/// Puts an integer together from its residues.
struct Remainders<'a> {
    images: &'a [(Fp32, Vec<u32>)],
    product: &'a BigUint,
    /// For each prime, the product of the others in `width` limbs.
    cofactors: Vec<u64>,
    width: usize,
    /// For each prime, the denominator so far over that product.
    weights: Vec<u32>,
}

impl<'a> Remainders<'a> {
    fn new(images: &'a [(Fp32, Vec<u32>)], product: &'a BigUint) -> Self {
        let width = product.iter_u64_digits().len();
        let mut cofactors = Vec::with_capacity(images.len() * width);
        let mut weights = Vec::with_capacity(images.len());
        for (prime, _) in images {
            let others = product / prime.p();
            cofactors.extend(others.iter_u64_digits().chain(std::iter::repeat(0)).take(width));
            let inverse = prime.inverse(&[residue(&others, prime)]);
            weights.push(inverse.expect("the primes differ")[0]);
        }
        Self { images, product, cofactors, width, weights }
    }

    fn scale(&mut self, factor: &BigUint) {
        for (weight, (prime, _)) in self.weights.iter_mut().zip(self.images) {
            *weight = prime.mul(&[*weight], &[residue(factor, prime)])[0];
        }
    }

    /// An integer with the residues of entry `i`: the least one, if that is far below the product.
    fn entry(&self, i: usize) -> BigInt {
        crate::interrupt::checkpoint();
        let mut columns = vec![0u128; self.width + 1];
        let mut multiples = 0.0;
        let cofactors = self.cofactors.chunks_exact(self.width);
        for (((prime, image), &weight), cofactor) in
            self.images.iter().zip(&self.weights).zip(cofactors)
        {
            let share = u64::from(image[i]) * u64::from(weight) % u64::from(prime.p());
            multiples += share as f64 / f64::from(prime.p());
            for (column, &limb) in columns.iter_mut().zip(cofactor) {
                *column += u128::from(share) * u128::from(limb);
            }
        }
        let mut digits = Vec::with_capacity(2 * columns.len());
        let mut carry = 0;
        for column in columns {
            let sum = column + carry;
            digits.extend([sum as u32, (sum >> 32) as u32]);
            carry = sum >> 64;
        }
        // Rounding picks among integers with the same residues, so it cannot make a wrong one.
        BigInt::from(BigUint::new(digits)) - BigInt::from(self.product * multiples.round() as u64)
    }
}

fn residue(value: &BigUint, prime: &Fp32) -> u32 {
    (value % prime.p()).to_u32().expect("it is below the prime")
}

/// Euclid's algorithm on a modulus and a residue. The residue is always ±`remainder`/`multiplier`,
/// with a sign that starts as + and changes at each step.
struct Euclid<T> {
    earlier_remainder: T,
    remainder: T,
    earlier_multiplier: T,
    multiplier: T,
}

impl<T: Integer + AddAssign> Euclid<T>
where
    for<'a> &'a T: Mul<Output = T>,
{
    fn new(modulus: T, residue: T) -> Self {
        let (earlier_multiplier, multiplier) = (T::zero(), T::one());
        Self { earlier_remainder: modulus, remainder: residue, earlier_multiplier, multiplier }
    }

    /// Divides by the remainder, which is not zero, and gives the quotient.
    fn step(&mut self) -> T {
        let (quotient, rest) = self.earlier_remainder.div_rem(&self.remainder);
        self.earlier_remainder = replace(&mut self.remainder, rest);
        self.earlier_multiplier += &quotient * &self.multiplier;
        swap(&mut self.earlier_multiplier, &mut self.multiplier);
        quotient
    }
}

/// The b for which b·`value` is by far the smallest for its size modulo `modulus`. That is where
/// Euclid's algorithm has its largest quotient (Monagan).
fn hidden_denominator(value: &BigUint, modulus: &BigUint) -> Option<BigUint> {
    let mut euclid = Euclid::<BigUint>::new(modulus.clone(), value.clone());
    let (mut best, mut best_bits) = (None, TELLING_BITS);
    while !euclid.remainder.is_zero() && euclid.earlier_remainder.bits() > best_bits {
        crate::interrupt::checkpoint();
        let bits = euclid.step().bits();
        if bits > best_bits {
            (best, best_bits) = (Some(euclid.earlier_multiplier.clone()), bits);
        }
    }
    best
}

/// The numerator and the denominator of the fraction with this residue, if both are at most √p/4
/// (Wang). That leaves a margin, so that few residues pass for a short fraction.
pub fn short_fraction(prime: &Fp32, residue: u32) -> Option<(i64, i64)> {
    let bound = i64::from(prime.p().isqrt() / 4);
    let (mut euclid, mut sign) = (Euclid::<i64>::new(prime.p().into(), residue.into()), 1);
    while euclid.remainder > bound {
        euclid.step();
        sign = -sign;
    }
    (euclid.multiplier <= bound).then_some((sign * euclid.remainder, euclid.multiplier))
}
