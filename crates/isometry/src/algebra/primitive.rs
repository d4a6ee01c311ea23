//! Generators of the multiplicative group of a finite field.

use std::collections::BTreeSet;

use essrank_field::{BigUint, Field, seeded_rng};
use essrank_linalg::Matrix;
use num_prime::nt_funcs::{factorize128, is_prime, primes};
use num_traits::{One, ToPrimitive, Zero};

use super::span::{power, random_member};
use crate::answers::Generated;
use crate::error::Attempt;
use crate::map::is_invertible;
use crate::meter::Meter;

/// A number of this length is soon factored.
const FACTORED_BITS: u64 = 96;
/// A longer one is only divided by the primes up to this.
const TRIAL_PRIMES: u64 = 1 << 16;
/// Without a larger prime r, this many random elements all lack it with the chance r⁻⁶.
const UNPROVED: usize = 6;

/// Units of a local algebra that generate the multiplicative group of its field, which has this degree.
pub(super) fn primitive<F: Field>(
    algebra: &[Matrix<F>],
    degree: usize,
    meter: Meter<'_>,
) -> Attempt<Generated<Matrix<F>>> {
    let (field, size) = (algebra[0].field(), algebra[0].rows());
    let (p, exponent) = (field.characteristic(), degree * field.prime_basis().len());
    let order = p.pow(exponent as u32) - 1u8;
    let (primes, is_proved) = primes_of_order(&p, exponent);
    let wanted = if !is_proved { UNPROVED } else { usize::from(!order.is_one()) };
    let (mut generators, one, rng) =
        (Vec::new(), Matrix::identity(field, size), &mut seeded_rng(0));
    while generators.len() < wanted {
        meter.products(primes.len() * order.bits() as usize, size)?;
        let x = random_member(algebra, rng);
        let has_prime = |prime: &BigUint| is_invertible(&(&power(&x, &(&order / prime)) - &one));
        if is_invertible(&x) && primes.iter().all(has_prime) {
            generators.push(x);
        }
    }
    Ok(Generated { order, generators, is_proved })
}

/// Primes of pᵉ − 1, and whether they are all. It is taken apart along the divisors of e first.
fn primes_of_order(p: &BigUint, e: usize) -> (BTreeSet<BigUint>, bool) {
    let (mut found, mut is_complete) = (BTreeSet::new(), true);
    let without = |mut number: BigUint, primes: &BTreeSet<BigUint>| {
        for prime in primes {
            while (&number % prime).is_zero() {
                number /= prime;
            }
        }
        number
    };
    for divisor in (1..=e).filter(|divisor| e.is_multiple_of(*divisor)) {
        let mut rest = without(p.pow(divisor as u32) - 1u8, &found);
        if rest.bits() > FACTORED_BITS {
            let small = primes(TRIAL_PRIMES).into_iter().filter(|&prime| (&rest % prime).is_zero());
            found.extend(small.map(BigUint::from));
            rest = without(rest, &found);
        }
        match rest.to_u128().filter(|_| rest.bits() <= FACTORED_BITS) {
            Some(rest) => found.extend(factorize128(rest).into_keys().map(BigUint::from)),
            None if is_prime(&rest, None).probably() => _ = found.insert(rest),
            None => is_complete = false,
        }
    }
    (found, is_complete)
}
