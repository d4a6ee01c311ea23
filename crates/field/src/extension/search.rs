//! The search for a sparse irreducible polynomial.

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::irreducible::{check_degree, has_no_factor, may_have_odd_factors};
use super::ring_is_field;
use crate::{BinaryField, Element, Field, FieldError, seeded_rng};

/// From this degree on, it pays to rule candidates out before they are tested.
const LONG: usize = 64;

/// A monic irreducible polynomial of the given degree over a finite field, constant term first. It
/// fails over an infinite field, or if the degree is out of range.
///
/// The search is deterministic. It tries fewer terms first, then lower exponents, then smaller
/// coefficients.
pub fn sparse_modulus<F: Field>(field: &F, degree: usize) -> Result<Vec<F::Limb>, FieldError> {
    let q = field.order().ok_or(FieldError::SigmaRequired)?;
    check_degree(field, degree)?;
    let coefficients = small_elements(field);
    let mut sparse = patterns(degree, coefficients.len(), q.to_u8() == Some(2));
    let mut sparse_left = 4096 + 256 * degree;
    let mut rng = seeded_rng(0);
    loop {
        crate::interrupt::checkpoint();
        let mut candidate = field.zeros(degree);
        if let Some(terms) = (sparse_left > 0).then(|| sparse.next()).flatten() {
            let mut value_at_one = field.one();
            for &(exponent, choice) in &terms {
                field.at_mut(&mut candidate, exponent).clone_from_slice(&coefficients[choice]);
                field.add_assign(&mut value_at_one, &coefficients[choice]);
            }
            if degree > 1 && field.is_zero(&value_at_one) {
                continue;
            }
            sparse_left -= 1;
            if degree >= LONG && repeats_a_failure(field, &coefficients, degree, &terms) {
                continue;
            }
        } else {
            // About one polynomial in `degree` is irreducible, so dense ones are only a safety net.
            field.fill_random(&mut rng, &mut candidate);
        }
        candidate.extend_from_slice(&field.one());
        if passes(field, &q, &candidate)? {
            return Ok(candidate);
        }
    }
}

/// The lower terms of a polynomial: each exponent, and which of some coefficients it has.
type Pattern = Vec<(usize, usize)>;

/// The sparse patterns in the order of the search, with `choices` coefficients to choose from.
fn patterns(degree: usize, choices: usize, is_binary: bool) -> Box<dyn Iterator<Item = Pattern>> {
    // Over GF(2), 1 is a root of every polynomial with an even number of terms.
    let may_be_irreducible =
        move |middle_terms: &usize| !is_binary || degree == 1 || middle_terms % 2 == 1;
    // A binary trinomial past the middle is the reverse of one that has already failed.
    let is_new = move |exponents: &Vec<usize>| {
        !(is_binary && matches!(exponents[..], [_, middle] if 2 * middle > degree))
    };
    let with_coefficients = move |exponents: Vec<usize>| {
        let all_choices = exponents.iter().map(|_| 0..choices).multi_cartesian_product();
        all_choices.map(move |chosen| exponents.iter().copied().zip(chosen).collect())
    };
    let counts = (0..degree.min(4)).filter(may_be_irreducible);
    let exponents = counts.flat_map(move |middle_terms| exponent_sets(middle_terms, degree));
    Box::new(exponents.filter(is_new).flat_map(with_coefficients))
}

fn passes<F: Field>(field: &F, q: &BigUint, candidate: &[F::Limb]) -> Result<bool, FieldError> {
    if q.to_u8() == Some(2) {
        let bits = field.elements(candidate).map(|c| u32::from(!field.is_zero(c))).collect_vec();
        if has_small_binary_factor(&bits) {
            return Ok(false);
        }
        // Squarings are far cheaper here than gcds, so this necessary condition goes first.
        let ring = BinaryField::ring(&bits)?;
        return Ok(ring.frobenius_returns() && ring_is_field(&ring, q));
    }
    let is_possible = field.count(candidate) <= LONG || may_have_odd_factors(field, q, candidate);
    Ok(is_possible && has_no_factor(field, q, candidate))
}

/// Whether t ↦ c·t or t ↦ 1/t turns a pattern into an earlier one. Both keep irreducibility.
fn repeats_a_failure<F: Field>(
    field: &F,
    coefficients: &[Element<F::Limb>],
    degree: usize,
    pattern: &Pattern,
) -> bool {
    let has_every_unit = field.order() == Some((coefficients.len() + 1).into());
    if has_every_unit && matches!(pattern[..], [_, (middle, _)] if 2 * middle > degree) {
        return true;
    }
    let rescaled = |c: &Element<F::Limb>| -> Option<Pattern> {
        let term = |&(exponent, choice): &(usize, usize)| {
            let factor = field.pow(c, &(degree - exponent).into());
            let scaled = field.mul(&coefficients[choice], &factor);
            Some((exponent, coefficients.iter().position(|known| *known == scaled)?))
        };
        pattern.iter().map(term).collect()
    };
    coefficients.iter().filter_map(rescaled).any(|other| other < *pattern)
}

/// Up to 16 nonzero coefficients to try. In an extension, half of them lie outside the prime field.
fn small_elements<F: Field>(field: &F) -> Vec<Element<F::Limb>> {
    let basis = field.prime_basis();
    let offsets = match &basis[..] {
        [_, .., last] => vec![field.zero(), last.clone()],
        _ => vec![field.zero(), field.integer(8)],
    };
    let mut elements = Vec::new();
    for offset in &offsets {
        for i in 1..=8 {
            let c = field.add(offset, &field.integer(i));
            if !field.is_zero(&c) && !elements.contains(&c) {
                elements.push(c);
            }
        }
    }
    elements
}

/// The exponent 0 with each set of `count` exponents below `degree`, by increasing largest one.
fn exponent_sets(count: usize, degree: usize) -> impl Iterator<Item = Vec<usize>> {
    let tops = if count == 0 { 0..1 } else { count..degree };
    tops.flat_map(move |top| {
        let between = (1..top).combinations(count.saturating_sub(1));
        between.map(move |between| [0].into_iter().chain(between).chain([top]).dedup().collect())
    })
}

/// Whether a polynomial over GF(2) has a proper factor of degree at most 6. Each such factor but t
/// divides t^k + 1 for k = 15, 31 or 63, where exponents count modulo k and all fits in a word.
fn has_small_binary_factor(bits: &[u32]) -> bool {
    let exponents = bits.iter().positions(|&bit| bit == 1).collect_vec();
    let shares_factor = |k: usize| {
        let (mut a, mut b) = (
            (1u64 << k) | 1,
            exponents.iter().fold(0u64, |sum, exponent| sum ^ (1 << (exponent % k))),
        );
        while b != 0 {
            a ^= b << (a.ilog2() - b.ilog2());
            (a, b) = (a.max(b), a.min(b));
        }
        a != 1
    };
    bits.len() > 7 && [15, 31, 63].into_iter().any(shares_factor)
}
