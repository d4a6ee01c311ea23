//! Polynomials in one variable, as vectors of coefficients with the constant term first.
//!
//! Results have no leading zeros, so the zero polynomial is empty.

mod finite;
mod hensel;
mod integers;
mod irreducibles;
mod knapsack;
mod modular_gcd;
mod norms;
mod roots;

use num_bigint::BigUint;

pub use self::irreducibles::{Pay, factors_of_squarefree, irreducible_factors, squarefree_parts};
pub use self::roots::{root_of_split, roots};
use crate::modular::{number_field, recast};
use crate::{Element, EndToEnd, Field};

/// Up to this many coefficients, Euclid's algorithm on fractions is quicker than primes are.
const SHORT: usize = 6;

/// Drops the leading zero coefficients.
pub fn trim<F: Field>(field: &F, f: &mut Vec<F::Limb>) {
    let zeros = field.elements(f).rev().take_while(|c| field.is_zero(c)).count();
    f.truncate(f.len() - zeros * field.width());
}

/// The remainder of `f` on division by `g`, or `f` itself if `g` is zero.
pub fn remainder<F: Field>(field: &F, f: Vec<F::Limb>, g: &[F::Limb]) -> Vec<F::Limb> {
    divide(field, f, g, |_, _| {})
}

/// The quotient of `f` by `g`, or zero if `g` is zero.
pub fn quotient<F: Field>(field: &F, f: Vec<F::Limb>, g: &[F::Limb]) -> Vec<F::Limb> {
    let mut quotient = vec![F::Limb::default(); f.len()];
    divide(field, f, g, |shift, c| field.sub_assign(&mut quotient[shift..][..c.len()], c));
    trim(field, &mut quotient);
    quotient
}

/// Gives the remainder, and tells `step` each multiple of `g` that was added, with its shift.
fn divide<F: Field>(
    field: &F,
    mut f: Vec<F::Limb>,
    g: &[F::Limb],
    mut step: impl FnMut(usize, &[F::Limb]),
) -> Vec<F::Limb> {
    let width = field.width();
    trim(field, &mut f);
    let Some(degree) = field.elements(g).rposition(|c| !field.is_zero(c)) else {
        return f;
    };
    let g = &g[..(degree + 1) * width];
    let factor = field.neg(&field.inverse(field.at(g, degree)).expect("it is not zero"));
    while f.len() >= g.len() {
        let multiple = field.mul(&f[f.len() - width..], &factor);
        let shift = f.len() - g.len();
        field.add_scaled(&mut f[shift..], &multiple, g);
        step(shift, &multiple);
        trim(field, &mut f);
    }
    f
}

/// The derivative.
pub fn derivative<F: Field>(field: &F, f: &[F::Limb]) -> Vec<F::Limb> {
    let term = |(c, power): (&[F::Limb], i64)| field.mul(c, &field.integer(power));
    let mut derivative = field.elements(f).zip(0..).skip(1).map(term).end_to_end();
    trim(field, &mut derivative);
    derivative
}

/// The monic greatest common divisor.
pub fn gcd<F: Field>(field: &F, f: &[F::Limb], g: &[F::Limb]) -> Vec<F::Limb> {
    let (mut f, mut g) = (f.to_vec(), g.to_vec());
    trim(field, &mut f);
    trim(field, &mut g);
    if field.count(&f).min(field.count(&g)) > SHORT
        && let Some(numbers) = number_field(field)
    {
        return recast(modular_gcd::gcd(&numbers, [recast(f), recast(g)]));
    }
    while !g.is_empty() {
        f = remainder(field, f, &g);
        std::mem::swap(&mut f, &mut g);
    }
    match field.elements(&f).last().and_then(|lead| field.inverse(lead)) {
        Some(inverse) => field.scaled(&inverse, &f),
        None => f,
    }
}

/// The inverse of `a` modulo a polynomial of higher degree, or `None` if they share a factor.
pub fn inverse_modulo<F: Field>(
    field: &F,
    a: &[F::Limb],
    modulus: &[F::Limb],
) -> Option<Vec<F::Limb>> {
    // Euclid's algorithm, in which each remainder is its cofactor times `a`.
    let (mut f, mut f_cofactor) = (modulus.to_vec(), Vec::new());
    let (mut g, mut g_cofactor) = (a.to_vec(), field.one().to_vec());
    trim(field, &mut g);
    while field.count(&g) > 1 {
        f = divide(field, f, &g, |shift, c| {
            let end = shift + g_cofactor.len();
            f_cofactor.resize(f_cofactor.len().max(end), F::Limb::default());
            field.add_scaled(&mut f_cofactor[shift..end], c, &g_cofactor);
        });
        std::mem::swap(&mut f, &mut g);
        std::mem::swap(&mut f_cofactor, &mut g_cofactor);
    }
    Some(field.scaled(&field.inverse(field.elements(&g).next()?)?, &g_cofactor))
}

/// The resultant of two polynomials, the first of which is not zero.
pub(crate) fn resultant<F: Field>(
    field: &F,
    mut f: Vec<F::Limb>,
    mut g: Vec<F::Limb>,
) -> Element<F::Limb> {
    trim(field, &mut g);
    let mut result = field.one();
    while field.count(&g) > 1 {
        let [f_degree, g_degree] = [&f, &g].map(|h| field.count(h) - 1);
        f = remainder(field, f, &g);
        let lost = f_degree - field.count(&f).saturating_sub(1);
        result = field.mul(&result, &field.pow(field.at(&g, g_degree), &lost.into()));
        if f_degree % 2 == 1 && g_degree % 2 == 1 {
            result = field.neg(&result);
        }
        std::mem::swap(&mut f, &mut g);
    }
    g.resize(field.width(), F::Limb::default());
    field.mul(&result, &field.pow(&g, &(field.count(&f) - 1).into()))
}

/// The product `f·g`.
pub fn product<F: Field>(field: &F, f: &[F::Limb], g: &[F::Limb]) -> Vec<F::Limb> {
    let mut out = field.zeros(field.count(f) + field.count(g));
    for (i, c) in field.elements(f).enumerate() {
        field.add_scaled(&mut out[i * field.width()..][..g.len()], c, g);
    }
    trim(field, &mut out);
    out
}

/// The polynomial f(x + a).
pub fn shifted<F: Field>(field: &F, f: &[F::Limb], a: &[F::Limb]) -> Vec<F::Limb> {
    field.elements(f).rev().fold(Vec::new(), |so_far, c| {
        let mut next = [c, &so_far].concat();
        field.add_scaled(&mut next[..so_far.len()], a, &so_far);
        next
    })
}

/// The value of `f` at `x`.
pub fn evaluate<F: Field>(field: &F, f: &[F::Limb], x: &[F::Limb]) -> Element<F::Limb> {
    field.elements(f).rev().fold(field.zero(), |value, c| field.add(&field.mul(&value, x), c))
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
