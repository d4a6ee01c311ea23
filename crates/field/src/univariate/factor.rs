//! Roots and factors, by Cantor and Zassenhaus's splitting.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::{evaluate, gcd, product, remainder};
use crate::{BigFp, Element, Field, seeded_rng};

/// The exponents of some primes 2ᵏ − 1, which save a search for a large prime.
const MERSENNE_EXPONENTS: [u64; 5] = [61, 127, 521, 1279, 2281];

/// The distinct roots of `f` in a finite field or in ℚ.
///
/// Returns `None` if `f` is zero, over a number field, or if the rational coefficients are too long.
pub fn roots<F: Field>(field: &F, f: &[F::Word]) -> Option<Vec<Element<F::Word>>> {
    let f = &gcd(field, f, &[]);
    match field.order() {
        _ if f.is_empty() => None,
        Some(q) => Some(finite_roots(field, &q, f)),
        None if field.prime_basis().len() == 1 => rational_roots(field, f),
        None => None,
    }
}

/// With D the common denominator of a monic f, D times a root is an integer below Cauchy's bound.
/// So it shows as a root modulo any prime above twice that.
fn rational_roots<F: Field>(field: &F, f: &[F::Word]) -> Option<Vec<Element<F::Word>>> {
    let coefficients: Vec<_> = field.elements(f).map(|c| field.lift(c)).collect::<Option<_>>()?;
    let denominator = coefficients.iter().fold(BigInt::from(1), |lcm, c| lcm.lcm(c.denom()));
    let integers: Vec<BigInt> =
        coefficients.iter().map(|c| (c * &denominator).to_integer()).collect();
    let bits = integers.iter().map(BigInt::bits).max()? + 2;
    let exponent = MERSENNE_EXPONENTS.into_iter().find(|&exponent| exponent > bits)?;
    let p = (BigUint::from(1u8) << exponent) - 1u8;
    let modular = BigFp::new(p.clone()).ok()?;
    let reduced: Vec<BigUint> =
        integers.iter().map(|c| modular.big_integer(c)[0].clone()).collect();
    let candidates = finite_roots(&modular, &p, &reduced).into_iter().filter_map(|root| {
        let scaled =
            BigInt::from(modular.mul(&root, &modular.big_integer(&denominator))[0].clone());
        let centred =
            if scaled.bits() < exponent { scaled } else { scaled - BigInt::from(p.clone()) };
        field.div(&field.big_integer(&centred), &field.big_integer(&denominator))
    });
    Some(candidates.filter(|x| field.is_zero(&evaluate(field, f, x))).collect())
}

/// A monic factor of `f` over a finite field that is neither 1 nor all of it, if there is one.
/// Over an infinite field it finds none.
pub fn proper_factor<F: Field>(field: &F, f: &[F::Word]) -> Option<Vec<F::Word>> {
    let (q, f) = (field.order()?, gcd(field, f, &[]));
    let x = [&field.zero()[..], &field.one()].concat();
    let proper =
        |g: &[F::Word]| Some(gcd(field, &f, g)).filter(|g| field.count(g) > 1 && g.len() < f.len());
    let (mut power, mut rng) = (x.clone(), seeded_rng(0));
    for degree in 1..=field.count(&f).saturating_sub(1) / 2 {
        power = power_modulo(field, &power, &q, &f);
        let vanishing = difference(field, power.clone(), &x);
        if remainder(field, vanishing.clone(), &f).is_empty() {
            // All the factors have this degree, and a random polynomial tells some of them apart.
            let order = q.pow(degree as u32);
            return std::iter::repeat_with(|| {
                halve(field, &order, &field.random(&mut rng, field.count(&f)), &f)
            })
            .find_map(|[half, _]| proper(&half));
        }
        if let Some(factor) = proper(&vanishing) {
            return Some(factor);
        }
    }
    None
}

fn finite_roots<F: Field>(field: &F, q: &BigUint, f: &[F::Word]) -> Vec<Element<F::Word>> {
    let x = [&field.zero()[..], &field.one()].concat();
    let vanishing = difference(field, power_modulo(field, &x, q, f), &x);
    let (mut pending, mut found) = (vec![gcd(field, f, &vanishing)], Vec::new());
    let mut rng = seeded_rng(0);
    while let Some(g) = pending.pop() {
        match field.count(&g) {
            1 => {}
            2 => found.push(field.neg(field.at(&g, 0))),
            _ => {
                let halves = halve(field, q, &field.random(&mut rng, 2), &g);
                let halves = halves.map(|half| gcd(field, &g, &half));
                // A root at which the random polynomial vanishes lands in neither half.
                let complete = halves[0].len() + halves[1].len() == g.len() + field.width();
                if complete { pending.extend(halves) } else { pending.push(g) }
            }
        }
    }
    found
}

/// Two polynomials that each vanish at about half of the roots of `g`.
fn halve<F: Field>(field: &F, q: &BigUint, random: &[F::Word], g: &[F::Word]) -> [Vec<F::Word>; 2] {
    let one = field.one();
    if q.bit(0) {
        let character = power_modulo(field, random, &(q >> 1), g);
        return [
            difference(field, character.clone(), &one),
            difference(field, character, &field.neg(&one)),
        ];
    }
    let square_and_add =
        |sum: Vec<F::Word>, _| difference(field, power_modulo(field, &sum, &2u8.into(), g), random);
    let trace = (1..q.bits()).fold(Vec::new(), square_and_add);
    [difference(field, trace.clone(), &one), trace]
}

fn difference<F: Field>(field: &F, mut f: Vec<F::Word>, g: &[F::Word]) -> Vec<F::Word> {
    f.resize(f.len().max(g.len()), F::Word::default());
    field.sub_assign(&mut f[..g.len()], g);
    f
}

fn power_modulo<F: Field>(
    field: &F,
    f: &[F::Word],
    exponent: &BigUint,
    modulus: &[F::Word],
) -> Vec<F::Word> {
    let times = |a: &[F::Word], b: &[F::Word]| remainder(field, product(field, a, b), modulus);
    (0..exponent.bits()).rev().fold(field.one().to_vec(), |power, bit| {
        let square = times(&power, &power);
        if exponent.bit(bit) { times(&square, f) } else { square }
    })
}
