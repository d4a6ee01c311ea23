//! Fractions in lowest terms, and over one denominator.

use dashu_int::UBig;
use dashu_int::ops::Gcd;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::borrow::Borrow;

/// Lehmer's algorithm, which is about five times as fast as num-bigint's binary one.
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    crate::interrupt::checkpoint();
    if a.is_zero() || b.is_zero() {
        return (a + b).abs();
    }
    if a.magnitude().is_one() || b.magnitude().is_one() {
        return BigInt::one();
    }
    let [a, b] = [a, b].map(|value| {
        let bytes = value.iter_u64_digits().map(u64::to_le_bytes).collect::<Vec<_>>();
        UBig::from_le_bytes(bytes.as_flattened())
    });
    BigUint::from_bytes_le(&a.gcd(b).to_le_bytes()).into()
}

/// The fraction in lowest terms. The denominator is not zero.
pub(crate) fn fraction(numerator: BigInt, denominator: &BigInt) -> BigRational {
    if denominator.is_one() {
        return BigRational::from_integer(numerator);
    }
    let common = gcd(&numerator, denominator) * denominator.signum();
    if common.is_one() {
        return BigRational::new_raw(numerator, denominator.clone());
    }
    BigRational::new_raw(numerator / &common, denominator / &common)
}

/// The least positive integer whose product with each of some fractions is whole.
pub fn common_denominator(x: &[impl Borrow<BigRational>]) -> BigInt {
    let lcm = |lcm: BigInt, a: &BigRational| {
        let is_covered = a.is_integer() || lcm.is_multiple_of(a.denom());
        if is_covered { lcm } else { a.denom() / gcd(&lcm, a.denom()) * lcm }
    };
    x.iter().map(Borrow::borrow).fold(BigInt::one(), lcm)
}

/// Integers and one denominator that together give `x`.
pub(crate) fn clear_denominators(x: &[impl Borrow<BigRational>]) -> (Vec<BigInt>, BigInt) {
    let common = common_denominator(x);
    let scale = |a: &BigRational| {
        if *a.denom() == common { a.numer().clone() } else { a.numer() * (&common / a.denom()) }
    };
    (x.iter().map(Borrow::borrow).map(scale).collect(), common)
}
