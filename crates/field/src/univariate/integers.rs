//! Factors over ℚ, by van Hoeij's method.
//!
//! Each factor g of f is a product of some factors modulo a power of a prime. The polynomial f·g′/g has short
//! coefficients, and is the sum of those of the chosen factors. So a `knapsack` finds the choices. It never
//! separates what belongs together, which proves that the factors it leads to are irreducible.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::finite::ByDegree;
use super::hensel::{Integers, Lifting, add_multiple, product};
use super::knapsack::Knapsack;
use super::{Pay, derivative, gcd};
use crate::modular::{bits_of, primes};
use crate::{EndToEnd, Field, prime};

/// The knapsack takes at most this many bits at a time,
const WINDOW: u64 = 30;
/// and at least this many more than its rounding spoils.
const USEFUL_BITS: u64 = 12;
/// One more prime is tried for each so many factors that the best has,
const FACTORS_PER_PRIME: usize = 16;
/// up to this many in all.
const MAX_PRIMES: usize = 5;

/// The irreducible factors of a squarefree polynomial with coprime coefficients.
pub(super) fn factors(f: &[BigInt], pay: Pay<'_>) -> Option<Vec<Integers>> {
    if f.len() == 2 {
        return Some(vec![f.to_vec()]);
    }
    if f[0].is_zero() {
        return Some([vec![vec![0.into(), 1.into()]], factors(&f[1..], pay)?].concat());
    }
    let mut lifting = modulo_a_good_prime(f, pay)?;
    let (mut knapsack, bounds) = (Knapsack::new(lifting.factors.len()), coefficient_bits(f));
    let least_bits = (USEFUL_BITS + bits_of(lifting.factors.len())).min(WINDOW);
    loop {
        let mut tried = None;
        let mut solved = |knapsack: &Knapsack| {
            let classes = knapsack.classes().filter(|classes| Some(classes) != tried.as_ref())?;
            recombined(f, &lifting, tried.insert(classes))
        };
        pay(3.0 * lifting.price())?;
        if let found @ Some(_) = solved(&knapsack) {
            return found;
        }
        let spare = |j: usize| (lifting.modulus.bits() - 1).saturating_sub(bounds[j]);
        let useful = (0..bounds.len()).filter(|&j| spare(j) >= least_bits);
        let derivatives = std::cell::LazyCell::new(|| lifting.logarithmic_derivatives());
        for j in useful.sorted_by_key(|&j| bounds[j]) {
            let fraction = |own: &Integers| (&own[j] << (spare(j) + 1)).div_floor(&lifting.modulus);
            let fractions = derivatives.iter().map(fraction).collect_vec();
            for skipped in (0..=spare(j) - least_bits).step_by(WINDOW as usize) {
                let bits = WINDOW.min(spare(j) - skipped);
                let numerators = fractions.iter().map(|x| rounded(x, spare(j) - skipped - bits));
                if knapsack.impose(&numerators.collect_vec(), bits as u32, pay)?
                    && let found @ Some(_) = solved(&knapsack)
                {
                    return found;
                }
            }
        }
        drop(derivatives);
        pay(12.0 * lifting.price())?;
        lifting.double();
    }
}

/// The last bits of the integer nearest to x/2^(shift + 1).
fn rounded(x: &BigInt, shift: u64) -> i64 {
    let last = (x >> shift) & BigInt::from(u32::MAX);
    (i64::try_from(last).expect("it was cut short") + 1) >> 1
}

/// Of a few primes that keep the degree and repeat no factor, the one with the fewest factors.
fn modulo_a_good_prime<'a>(f: &'a [BigInt], pay: Pay<'_>) -> Option<Lifting<'a>> {
    let mut tried = Vec::new();
    for prime in primes() {
        pay(200.0 * f.len() as f64 + (f.len() as f64).powi(2))?;
        let image = f.iter().map(|c| prime.big_integer(c)).end_to_end();
        if image.last() == Some(&0) || gcd(&prime, &image, &derivative(&prime, &image)).len() > 1 {
            continue;
        }
        tried.push((ByDegree::of(&prime, &gcd(&prime, &image, &[]), pay)?, prime, image));
        tried.sort_by_key(|(by_degree, ..)| by_degree.count());
        if tried.len() > (tried[0].0.count() / FACTORS_PER_PRIME).min(MAX_PRIMES - 1) {
            break;
        }
    }
    let (by_degree, prime, image) = &tried[0];
    Some(Lifting::new(f, prime, image, &by_degree.factors(pay)?))
}

/// For each j, a bound on the bits of the coefficient of xʲ in f·g′/g.
///
/// That is a sum over the roots α of g, of coefficients of f/(x − α). Each is the sum of aᵢ·αⁱ⁻ʲ⁻¹ over i > j, and
/// minus that over i ≤ j. In one of the two sums, no term is above the upper hull of the sizes of the aᵢ, at j + 1.
fn coefficient_bits(f: &[BigInt]) -> Vec<u64> {
    let points =
        (0..).zip(f).filter(|(_, c)| !c.is_zero()).map(|(i, c)| (i, c.bits())).collect_vec();
    // The height of a chord at i, times its length.
    let chord =
        |(a, low): (u64, u64), (b, high): (u64, u64), i: u64| low * (b - i) + high * (i - a);
    let mut hull: Vec<(u64, u64)> = Vec::new();
    for &point in &points {
        while let [.., before, (i, bits)] = hull[..]
            && chord(before, point, i) >= bits * (point.0 - before.0)
        {
            hull.pop();
        }
        hull.push(point);
    }
    let sums = bits_of(points.len() * (f.len() - 1));
    let edge = |(a, b): ((u64, u64), (u64, u64))| {
        (a.0 + 1..=b.0).map(move |i| chord(a, b, i).div_ceil(b.0 - a.0) + sums)
    };
    hull.into_iter().tuple_windows().flat_map(edge).collect()
}

/// The product over each class, if those are all factors over ℤ.
fn recombined(
    f: &[BigInt],
    lifting: &Lifting<'_>,
    classes: &[Vec<usize>],
) -> Option<Vec<Integers>> {
    let parts = |class: &Vec<usize>| class.iter().map(|&i| &lifting.factors[i]).collect_vec();
    let degree = |parts: &Vec<&Integers>| parts.iter().map(|g| g.len() - 1).sum::<usize>();
    let (mut rest, mut found) = (f.to_vec(), Vec::new());
    // The largest is what is left, and so needs no precision.
    for parts in classes.iter().map(parts).sorted_by_key(degree).dropping_back(1) {
        let lead = &rest[rest.len() - 1];
        let constant = parts.iter().fold(lead.clone(), |all, g| lifting.least(&(all * &g[0])));
        (lead * &rest[0]).is_multiple_of(&constant).then_some(())?;
        let times = |all: Integers, g| product(&all, g).iter().map(|c| lifting.least(c)).collect();
        let multiple = parts.iter().map(|g| &g[..]).fold(vec![lead.clone()], times);
        let content = multiple.iter().fold(BigInt::ZERO, |common, c| prime::gcd(&common, c));
        let factor = multiple.iter().map(|c| c / &content).collect_vec();
        rest = exact_quotient(rest, &factor)?;
        found.push(factor);
    }
    found.push(rest);
    Some(found)
}

fn exact_quotient(mut f: Integers, g: &[BigInt]) -> Option<Integers> {
    let (lead, lower) = g.split_last().filter(|(lead, _)| !lead.is_zero())?;
    // Mignotte's bound ends a wrong division before its numbers grow long.
    let most_bits = f.iter().map(BigInt::bits).max()? + 2 * f.len() as u64;
    for top in (lower.len()..f.len()).rev() {
        let (c, left) = f[top].div_rem(lead);
        (left.is_zero() && c.bits() <= most_bits).then_some(())?;
        add_multiple(&mut f[top - lower.len()..], &-&c, lower);
        f[top] = c;
    }
    Some(f.split_off(lower.len())).filter(|_| f.iter().all(Zero::is_zero))
}
