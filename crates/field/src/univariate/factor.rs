//! Roots and factors, by Cantor and Zassenhaus's splitting.

use num_bigint::BigUint;
use num_rational::BigRational;

use super::{gcd, product, quotient, remainder};
use crate::{Element, Field, number_field, seeded_rng};

/// The distinct roots of `f` in a finite field, in ℚ, or in a [`NumberField`](crate::NumberField).
///
/// Returns `None` if `f` is zero, over any other field, or if the coefficients are too long.
pub fn roots<F: Field>(field: &F, f: &[F::Limb]) -> Option<Vec<Element<F::Limb>>> {
    let f = &gcd(field, f, &[]);
    match field.order() {
        _ if f.is_empty() => None,
        Some(q) => Some(finite_roots(field, &q, f)),
        None if field.prime_basis().len() == 1 => rational_roots(field, f),
        None => Some(field.elements(&field.tuning().roots(f)?).map(Element::from).collect()),
    }
}

fn rational_roots<F: Field>(field: &F, f: &[F::Limb]) -> Option<Vec<Element<F::Limb>>> {
    let coefficients: Vec<_> = field.elements(f).map(|c| field.lift(c)).collect::<Option<_>>()?;
    let element =
        |x: &BigRational| field.div(&field.big_integer(x.numer()), &field.big_integer(x.denom()));
    number_field::roots::rational(&coefficients)?.iter().map(element).collect()
}

/// A monic factor of `f` over a finite field that is neither 1 nor all of it, if there is one.
/// Over an infinite field it finds none.
pub fn proper_factor<F: Field>(field: &F, f: &[F::Limb]) -> Option<Vec<F::Limb>> {
    let (q, f) = (field.order()?, gcd(field, f, &[]));
    let x = [&field.zero()[..], &field.one()].concat();
    let proper =
        |g: &[F::Limb]| Some(gcd(field, &f, g)).filter(|g| field.count(g) > 1 && g.len() < f.len());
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
            .find_map(|half| proper(&half));
        }
        if let Some(factor) = proper(&vanishing) {
            return Some(factor);
        }
    }
    None
}

fn finite_roots<F: Field>(field: &F, q: &BigUint, f: &[F::Limb]) -> Vec<Element<F::Limb>> {
    let x = [&field.zero()[..], &field.one()].concat();
    let vanishing = difference(field, power_modulo(field, &x, q, f), &x);
    let (mut pending, mut found) = (vec![gcd(field, f, &vanishing)], Vec::new());
    let mut rng = seeded_rng(0);
    while let Some(g) = pending.pop() {
        match field.count(&g) {
            1 => {}
            2 => found.push(field.neg(field.at(&g, 0))),
            _ => {
                let half = gcd(field, &g, &halve(field, q, &field.random(&mut rng, 2), &g));
                pending.push(quotient(field, g, &half));
                pending.push(half);
            }
        }
    }
    found
}

/// One root of a monic polynomial that is a product of distinct linear factors over a finite field. That is
/// several times quicker than finding them all.
pub fn root_of_split<F: Field>(field: &F, f: &[F::Limb]) -> Element<F::Limb> {
    let (q, mut f, mut rng) = (field.order().expect("it is finite"), f.to_vec(), seeded_rng(0));
    while field.count(&f) > 2 {
        let half = gcd(field, &f, &halve(field, &q, &field.random(&mut rng, 2), &f));
        let halves = [quotient(field, f, &half), half].into_iter();
        f = halves.filter(|g| field.count(g) > 1).min_by_key(Vec::len).expect("one has a root");
    }
    field.neg(field.at(&f, 0))
}

/// A polynomial that vanishes at about half of the roots of `g`: a character, or a trace, less 1.
fn halve<F: Field>(field: &F, q: &BigUint, random: &[F::Limb], g: &[F::Limb]) -> Vec<F::Limb> {
    let square_and_add =
        |sum: Vec<F::Limb>, _| difference(field, power_modulo(field, &sum, &2u8.into(), g), random);
    let sign = if q.bit(0) {
        power_modulo(field, random, &(q >> 1), g)
    } else {
        (1..q.bits()).fold(Vec::new(), square_and_add)
    };
    difference(field, sign, &field.one())
}

fn difference<F: Field>(field: &F, mut f: Vec<F::Limb>, g: &[F::Limb]) -> Vec<F::Limb> {
    f.resize(f.len().max(g.len()), F::Limb::default());
    field.sub_assign(&mut f[..g.len()], g);
    f
}

fn power_modulo<F: Field>(
    field: &F,
    f: &[F::Limb],
    exponent: &BigUint,
    modulus: &[F::Limb],
) -> Vec<F::Limb> {
    let times = |a: &[F::Limb], b: &[F::Limb]| remainder(field, product(field, a, b), modulus);
    (0..exponent.bits()).rev().fold(field.one().to_vec(), |power, bit| {
        let square = times(&power, &power);
        if exponent.bit(bit) { times(&square, f) } else { square }
    })
}
