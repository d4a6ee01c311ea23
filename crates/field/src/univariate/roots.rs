//! Roots, by Cantor and Zassenhaus's splitting.

use num_bigint::BigUint;
use num_rational::BigRational;

use super::{difference, gcd, power_modulo, quotient};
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
pub(super) fn halve<F: Field>(
    field: &F,
    q: &BigUint,
    random: &[F::Limb],
    g: &[F::Limb],
) -> Vec<F::Limb> {
    let square_and_add =
        |sum: Vec<F::Limb>, _| difference(field, power_modulo(field, &sum, &2u8.into(), g), random);
    let sign = if q.bit(0) {
        power_modulo(field, random, &(q >> 1), g)
    } else {
        (1..q.bits()).fold(Vec::new(), square_and_add)
    };
    difference(field, sign, &field.one())
}
