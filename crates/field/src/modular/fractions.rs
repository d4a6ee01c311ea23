use std::any::Any;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

use crate::prime::{clear_denominators, fraction};
use crate::{Field, Fp32};

/// A vector over ℚ, or the coordinates of one over a number field, as integers over one positive denominator.
#[derive(Clone, Debug)]
pub struct Fractions {
    pub(super) numerators: Vec<BigInt>,
    pub(super) denominator: BigInt,
}

impl Fractions {
    /// From limbs that are `BigRational`s.
    pub fn of<W: 'static>(limbs: &[W]) -> Self {
        let rationals = limbs.iter().map(|limb| (limb as &dyn Any).downcast_ref());
        let rationals: Option<Vec<&BigRational>> = rationals.collect();
        let (numerators, denominator) = clear_denominators(&rationals.expect("they are fractions"));
        Self { numerators, denominator }
    }

    /// The same rows of `len` limbs, each with its own denominator dropped.
    pub fn of_scaled_rows<W: 'static>(limbs: &[W], len: usize) -> Self {
        let numerators = limbs.chunks(len).flat_map(|row| Self::of(row).numerators).collect();
        Self { numerators, denominator: 1.into() }
    }

    /// Limbs that are `BigRational`s.
    pub fn into_limbs<W: 'static>(self) -> Vec<W> {
        super::recast(self.in_lowest_terms())
    }

    fn in_lowest_terms(self) -> Vec<BigRational> {
        let Self { numerators, denominator } = self;
        numerators.into_iter().map(|numerator| fraction(numerator, &denominator)).collect()
    }

    /// The bits of the largest integer.
    pub fn height(&self) -> u64 {
        self.numerators.iter().map(BigInt::bits).fold(self.denominator.bits(), u64::max)
    }

    /// The residues, unless the prime divides the denominator.
    pub fn modulo(&self, prime: &Fp32) -> Option<Vec<u32>> {
        crate::interrupt::checkpoint();
        let p = u64::from(prime.p());
        let radix = ((1u128 << 64) % u128::from(p)) as u64;
        let powers = std::iter::successors(Some(1), |power| Some(power * radix % p));
        let powers: Vec<u64> = powers.take(self.height().div_ceil(64) as usize).collect();
        let residue = |value: &BigInt| {
            let terms = value.iter_u64_digits().zip(&powers);
            let sum: u128 = terms.map(|(limb, &power)| u128::from(limb) * u128::from(power)).sum();
            let size = ((sum >> 64) as u64 % p * radix + sum as u64 % p) % p;
            (if value.sign() == Sign::Minus && size > 0 { p - size } else { size }) as u32
        };
        let scale = prime.inverse(&[residue(&self.denominator)])?;
        let residues: Vec<u32> = self.numerators.iter().map(residue).collect();
        Some(prime.scaled(&scale, &residues))
    }
}
