//! Factors over a number field ℚ(t), from those of a norm over ℚ (Trager).
//!
//! The *norm* of f is the product of its conjugates. If that is squarefree, each of its factors is the norm of one
//! factor of f. All but a few shifts of x by a multiple of t make it so.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Pay, derivative, gcd, integers, product, shifted};
use crate::modular::Fractions;
use crate::prime::{clear_denominators, fraction};
use crate::{EndToEnd, Field, NumberField, Rationals, Shape};

type Polynomial = Vec<BigRational>;

/// The irreducible factors of a monic squarefree polynomial.
pub(super) fn factors(field: &NumberField, f: Polynomial, pay: Pay<'_>) -> Option<Vec<Polynomial>> {
    let parts = match rational(field, &f) {
        Some(f) => over_the_rationals(field, &f, pay)?,
        None => vec![f],
    };
    let mut found = Vec::new();
    for part in parts {
        match field.is_rationals() || field.count(&part) == 2 {
            true => found.push(part),
            false => found.extend(by_a_norm(field, &part, pay)?),
        }
    }
    Some(found)
}

fn rational(field: &NumberField, f: &[BigRational]) -> Option<Polynomial> {
    field.elements(f).map(|c| field.lift(c)).collect()
}

fn embedded(field: &NumberField, f: impl Iterator<Item = BigRational>) -> Polynomial {
    f.map(|c| [vec![c], Rationals.zeros(field.width() - 1)].concat()).end_to_end()
}

/// The monic factors over ℚ of a monic polynomial, as polynomials over the field.
fn over_the_rationals(
    field: &NumberField,
    f: &[BigRational],
    pay: Pay<'_>,
) -> Option<Vec<Polynomial>> {
    let monic =
        |g: &Vec<BigInt>| embedded(field, g.iter().map(|c| fraction(c.clone(), &g[g.len() - 1])));
    Some(integers::factors(&clear_denominators(f).0, pay)?.iter().map(monic).collect())
}

fn by_a_norm(field: &NumberField, f: &[BigRational], pay: Pay<'_>) -> Option<Vec<Polynomial>> {
    let (len, degree) = (field.count(f) as f64, field.width() as f64);
    let limbs = 1.0 + degree * (Fractions::of(f).height() as f64 + len) / 200.0;
    for multiple in i64::from(rational(field, f).is_some()).. {
        pay(100.0 * (len * degree).powi(2) * (degree * degree + 20.0) * limbs)?;
        let shift = field.mul(&field.generator_power(1), &field.integer(multiple));
        let moved = shifted(field, f, &shift);
        let norm = norm(field, &moved);
        if gcd(&Rationals, &norm, &derivative(&Rationals, &norm)).len() == 1 {
            let back =
                |part: &Polynomial| shifted(field, &gcd(field, part, &moved), &field.neg(&shift));
            return Some(over_the_rationals(field, &norm, pay)?.iter().map(back).collect());
        }
    }
    unreachable!("only finitely many shifts fail")
}

fn norm(field: &NumberField, f: &[BigRational]) -> Polynomial {
    let (degree, conjugates) = (field.width(), field.conjugates_of_generator());
    let norm = conjugates.iter().fold(f.to_vec(), |all, t| {
        let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, t)));
        let shape = Shape::new(field.count(f), degree, degree);
        product(field, &Rationals.mat_mul(shape, f, &powers.take(degree).end_to_end()), &all)
    });
    rational(field, &norm).expect("every automorphism keeps it")
}
