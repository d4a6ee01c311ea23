//! Polynomials in one variable, as vectors of coefficients with the constant term first.
//!
//! Results have no leading zeros, so the zero polynomial is empty.

use num_bigint::BigUint;

use crate::{Element, Field, seeded_rng};

/// Drops the leading zero coefficients.
pub fn trim<F: Field>(field: &F, f: &mut Vec<F::Word>) {
    let zeros = field.elements(f).rev().take_while(|c| field.is_zero(c)).count();
    f.truncate(f.len() - zeros * field.width());
}

/// The remainder of `f` on division by `g`, or `f` itself if `g` is zero.
pub fn remainder<F: Field>(field: &F, mut f: Vec<F::Word>, g: &[F::Word]) -> Vec<F::Word> {
    let width = field.width();
    trim(field, &mut f);
    let Some(degree) = field.elements(g).rposition(|c| !field.is_zero(c)) else {
        return f;
    };
    let g = &g[..(degree + 1) * width];
    let factor = field.neg(&field.inverse(field.at(g, degree)).expect("it is not zero"));
    while f.len() >= g.len() {
        let quotient = field.mul(&f[f.len() - width..], &factor);
        let shift = f.len() - g.len();
        field.add_scaled(&mut f[shift..], &quotient, g);
        trim(field, &mut f);
    }
    f
}

/// The monic greatest common divisor.
pub fn gcd<F: Field>(field: &F, f: &[F::Word], g: &[F::Word]) -> Vec<F::Word> {
    let (mut f, mut g) = (f.to_vec(), g.to_vec());
    trim(field, &mut f);
    trim(field, &mut g);
    while !g.is_empty() {
        f = remainder(field, f, &g);
        std::mem::swap(&mut f, &mut g);
    }
    match field.elements(&f).last().and_then(|lead| field.inverse(lead)) {
        Some(inverse) => field.scaled(&inverse, &f),
        None => f,
    }
}

/// The product `f·g`.
pub fn product<F: Field>(field: &F, f: &[F::Word], g: &[F::Word]) -> Vec<F::Word> {
    let mut out = field.zeros(field.count(f) + field.count(g));
    for (i, c) in field.elements(f).enumerate() {
        field.add_scaled(&mut out[i * field.width()..][..g.len()], c, g);
    }
    trim(field, &mut out);
    out
}

/// The value of `f` at `x`.
pub fn evaluate<F: Field>(field: &F, f: &[F::Word], x: &[F::Word]) -> Element<F::Word> {
    field.elements(f).rev().fold(field.zero(), |value, c| field.add(&field.mul(&value, x), c))
}

/// The distinct roots of a nonzero `f` in a finite field, by Cantor and Zassenhaus's splitting.
/// Returns `None` if the field is infinite or `f` is zero.
pub fn roots<F: Field>(field: &F, f: &[F::Word]) -> Option<Vec<Element<F::Word>>> {
    let q = field.order().filter(|_| !field.is_zero(f))?;
    let x = [&field.zero()[..], &field.one()].concat();
    let vanishing = difference(field, power_modulo(field, &x, &q, f), &x);
    let (mut pending, mut found) = (vec![gcd(field, f, &vanishing)], Vec::new());
    let mut rng = seeded_rng(0);
    while let Some(g) = pending.pop() {
        match field.count(&g) {
            1 => {}
            2 => found.push(field.neg(field.at(&g, 0))),
            _ => {
                let halves = halve(field, &q, &field.random(&mut rng, 2), &g);
                let halves = halves.map(|half| gcd(field, &g, &half));
                // A root at which the random polynomial vanishes lands in neither half.
                let complete = halves[0].len() + halves[1].len() == g.len() + field.width();
                if complete { pending.extend(halves) } else { pending.push(g) }
            }
        }
    }
    Some(found)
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
