//! All the irreducible factors of a polynomial.

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::{derivative, gcd, product, proper_factor, quotient, remainder, roots};
use crate::interrupt::checkpoint;
use crate::modular::{is_rationals, primes};
use crate::prime::clear_denominators;
use crate::{BigFp, EndToEnd, Field};

/// So many small primes may show that a polynomial over ℚ is irreducible.
const SMALL_PRIMES: usize = 10;
/// The limits of the work over ℚ: the degree, the prime's bits, the cube of those times the square of the
/// degree, and the number of products that are tried.
const MAX_DEGREE: usize = 200;
const MAX_BITS: u64 = 4096;
const MAX_WORK: f64 = 1e13;
const MAX_PRODUCTS: usize = 1 << 16;

/// The distinct monic irreducible factors of `f`, over a finite field or ℚ.
///
/// Returns `None` if `f` is zero, or over ℚ too large. Over a number field it returns `None` unless at most
/// three distinct zeros lie outside the field.
///
/// ```
/// use essrank_field::{Field, Rationals, univariate};
///
/// let polynomial = |all: &[i64]| all.iter().flat_map(|&c| Rationals.integer(c).to_vec()).collect::<Vec<_>>();
/// let factors = univariate::irreducible_factors(&Rationals, &polynomial(&[4, 0, 0, 0, 1])).unwrap();
/// assert!(factors.len() == 2 && factors.contains(&polynomial(&[2, 2, 1])));
/// ```
pub fn irreducible_factors<F: Field>(field: &F, f: &[F::Limb]) -> Option<Vec<Vec<F::Limb>>> {
    let f = Some(gcd(field, f, &[])).filter(|f| !f.is_empty())?;
    if field.order().is_some() {
        return Some(over_a_finite_field(field, f));
    }
    let linear = |root: &crate::Element<F::Limb>| [&field.neg(root)[..], &field.one()].concat();
    let mut factors = roots(field, &f)?.iter().map(linear).collect_vec();
    let mut rest = f;
    for factor in &factors {
        while remainder(field, rest.clone(), factor).is_empty() {
            rest = quotient(field, rest, factor);
        }
    }
    match field.count(&rest) - 1 {
        0 => {}
        2 | 3 => factors.push(rest),
        ..=MAX_DEGREE if is_rationals(field) => factors.extend(over_the_rationals(field, rest)?),
        _ => return None,
    }
    Some(factors)
}

fn over_a_finite_field<F: Field>(field: &F, f: Vec<F::Limb>) -> Vec<Vec<F::Limb>> {
    let (mut pending, mut found) = (vec![f], Vec::new());
    while let Some(f) = pending.pop() {
        match proper_factor(field, &f) {
            Some(factor) => pending.extend([quotient(field, f, &factor), factor]),
            None if field.count(&f) > 1 && !found.contains(&f) => found.push(f),
            None => {}
        }
    }
    found
}

/// The factors modulo a prime, if that keeps the degree and repeats no factor.
fn modulo<P: Field>(prime: &P, integers: &[BigInt]) -> Option<Vec<Vec<P::Limb>>> {
    let image = gcd(prime, &integers.iter().map(|c| prime.big_integer(c)).end_to_end(), &[]);
    let is_squarefree = prime.count(&gcd(prime, &image, &derivative(prime, &image))) == 1;
    (prime.count(&image) == integers.len() && is_squarefree)
        .then(|| over_a_finite_field(prime, image))
}

/// A monic polynomial times its common denominator.
fn cleared<F: Field>(field: &F, f: &[F::Limb]) -> Option<Vec<BigInt>> {
    let fractions: Vec<_> = field.elements(f).map(|c| field.lift(c)).collect::<Option<_>>()?;
    Some(clear_denominators(&fractions).0)
}

/// Whether the degrees of the factors modulo some small primes leave no degree for a factor.
fn is_plainly_irreducible(integers: &[BigInt]) -> bool {
    let mut possible = (BigUint::one() << integers.len()) - 1u8;
    let images = primes().take(SMALL_PRIMES).filter_map(|prime| modulo(&prime, integers));
    { images }.any(|factors| {
        possible &=
            factors.iter().fold(BigUint::one(), |sums, factor| &sums << (factor.len() - 1) | sums);
        possible.count_ones() == 2
    })
}

/// Zassenhaus's method with one prime, which is above Mignotte's bound on the coefficients of a factor.
fn over_the_rationals<F: Field>(field: &F, f: Vec<F::Limb>) -> Option<Vec<Vec<F::Limb>>> {
    if is_plainly_irreducible(&cleared(field, &f)?) {
        return Some(vec![f]);
    }
    let repeated = gcd(field, &f, &derivative(field, &f));
    let mut rest = quotient(field, f, &repeated);
    let integers = cleared(field, &rest)?;
    let (lead, len) = (integers.last()?, integers.len() as u64);
    let bits = integers.iter().map(BigInt::bits).max()? + 2 * len + 2;
    if bits > MAX_BITS || (bits as f64).powi(3) * (len as f64).powi(2) > MAX_WORK {
        return None;
    }
    let odd = (0u64..).inspect(|_| checkpoint()).map(|i| (BigUint::one() << bits) + 2 * i + 1u8);
    let mut fields = odd.filter_map(|number| BigFp::new(number).ok());
    let (mut parts, prime) = fields.find_map(|prime| Some((modulo(&prime, &integers)?, prime)))?;

    let p = BigInt::from(prime.characteristic());
    let nearest = |residue: BigUint| match BigInt::from(residue) {
        high if &high * 2 > p => field.big_integer(&(high - &p)),
        low => field.big_integer(&low),
    };
    let (mut found, mut size, mut tried) = (Vec::new(), 1, 0);
    while 2 * size <= parts.len() {
        let candidate = |chosen: Vec<usize>| {
            let start = prime.big_integer(lead).to_vec();
            let image = chosen.iter().fold(start, |all, &i| product(&prime, &all, &parts[i]));
            let factor = gcd(field, &image.into_iter().map(nearest).end_to_end(), &[]);
            remainder(field, rest.clone(), &factor).is_empty().then_some((chosen, factor))
        };
        let subsets = (0..parts.len()).combinations(size).take(MAX_PRODUCTS - tried);
        match subsets.inspect(|_| tried += 1).find_map(candidate) {
            Some((chosen, factor)) => {
                chosen.iter().rev().for_each(|&i| drop(parts.remove(i)));
                rest = quotient(field, rest, &factor);
                found.push(factor);
            }
            None if tried == MAX_PRODUCTS => return None,
            None => size += 1,
        }
    }
    found.push(rest);
    Some(found)
}
