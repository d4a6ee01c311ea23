//! Splitting over ℚ or a number field. The image at a point is factored exactly, and its parts are lifted modulo primes.
//!
//! At most points the factors stay irreducible (Hilbert), so nothing needs grouping.

use essrank_field::modular::{CHECKED, Fractions, SplitPrime, lift, number_field, primes};
use essrank_field::{BigInt, EndToEnd, Field, Fp32, Rng};
use itertools::Itertools;

use super::grading::Grading;
use super::interpolation::{lifted, unlifted};
use super::stop::{Attempt, Split, Stop, until_lucky};
use super::univariate::Parts;
use crate::meter::Meter;
use crate::{PolyError, Powers, SparsePolynomial};

pub(super) fn split<F: Field>(
    f: &SparsePolynomial<F>,
    grading: &Grading<'_>,
    rng: &mut dyn Rng,
    meter: Meter<'_>,
) -> Result<Split<F>, PolyError> {
    let (field, coefficients) = (f.field(), f.term_coefficients());
    until_lucky(|tries| {
        let point = point(grading.free.len(), tries, rng);
        let bits = point.iter().map(BigInt::bits).max().unwrap_or(0) as usize * f.degree();
        meter.pay_or_fail(
            grading.price_of_values(Meter { costs: meter.costs.longer_by(bits as f64), ..meter }),
        )?;
        let values = grading.at(
            field,
            &coefficients,
            &point.iter().map(|c| field.big_integer(c)).end_to_end(),
        );
        let parts = Parts::of(field, &grading.image(field, &values).ok_or(Stop::Unlucky)?, meter)?;
        if grading.free.is_empty() || parts.to_lift().is_empty() {
            let pieces = parts.to_lift().iter().map(|part| unlifted(field, grading, part));
            return Split::by_dividing(f, pieces.collect(), parts.are_irreducible, meter);
        }
        through_primes(f, grading, &point, &parts, rng, meter)
    })
}

/// Distinct primes with random signs, which keep binomials apart and irreducible. They grow with each try.
fn point(len: usize, tries: u32, rng: &mut dyn Rng) -> Vec<BigInt> {
    let mut last = 1u64;
    let mut entry = |_| {
        last += 1 + rng.next_u64() % (4 << (3 * tries).min(40));
        while !essrank_field::is_prime(&last.into()) {
            last += 1;
        }
        BigInt::from(last) * if rng.next_u32().is_multiple_of(2) { 1 } else { -1 }
    };
    (0..len).map(&mut entry).collect()
}

fn through_primes<F: Field>(
    f: &SparsePolynomial<F>,
    grading: &Grading<'_>,
    point: &[BigInt],
    parts: &Parts<F::Limb>,
    rng: &mut dyn Rng,
    meter: Meter<'_>,
) -> Attempt<Split<F>> {
    let (field, to_lift, small) = (f.field(), parts.to_lift(), meter.modulo_a_prime());
    let all = [f.term_coefficients(), to_lift.iter().map(|(part, _)| &part[..]).end_to_end()]
        .map(|own| Fractions::of(&own));
    // A prime that was unlucky may be so at every point.
    let primes = primes().skip(rng.next_u32() as usize % 8);
    let mut at_place = |prime: &Fp32, coefficients: &[u32], mut rest: &[u32]| {
        let point = point.iter().map(|c| prime.big_integer(c)).end_to_end();
        point.iter().all(|&c| c != 0).then_some(()).ok_or(Stop::Unlucky)?;
        meter.pay_or_fail(
            grading.price_of_values(small)
                + meter.costs.multiplications(coefficients.len() as f64 / 8.0),
        )?;
        let mut image = |(part, exponent): &(Vec<F::Limb>, usize)| {
            (rest.split_off(..field.count(part)).expect("they were joined").to_vec(), *exponent)
        };
        let (values, parts) =
            (grading.at(prime, coefficients, &point), to_lift.iter().map(&mut image).collect_vec());
        let pieces = lifted(prime, grading, (&point, &values), &parts, rng, small)?;
        Ok(flattened(pieces.iter().map(|(piece, _)| piece)))
    };
    let numbers = number_field(field).ok_or(PolyError::Unfactored)?;
    let images = SplitPrime::among(numbers, primes).filter_map(|split| {
        let places = split.at_places(&all[0])?.into_iter().zip(split.at_places(&all[1])?);
        split.image(
            places.map(|(coefficients, parts)| at_place(split.prime(), &coefficients, &parts)),
        )
    });
    lift(CHECKED, images, |candidate, (_, supports)| {
        let pieces =
            unflattened(field, f.variables(), candidate, supports).into_iter().zip(to_lift);
        let pieces = pieces.map(|(piece, part)| (piece.tidied(), part.1)).collect_vec();
        match Split::by_dividing(f, pieces, parts.are_irreducible, meter) {
            Err(Stop::Unlucky) => Ok(None),
            found => found.map(Some),
        }
    })
}

/// The number of terms in some polynomials, which a prime can only lower, and their monomials.
pub(super) type Supports = (usize, Vec<Vec<Powers>>);

/// Their coefficients end to end, and where those belong.
pub(super) fn flattened<'a>(
    all: impl Iterator<Item = &'a SparsePolynomial<Fp32>> + Clone,
) -> (Vec<u32>, Supports) {
    let residues = all.clone().map(SparsePolynomial::term_coefficients).end_to_end();
    let supports = (
        residues.len(),
        all.map(|own| own.terms().iter().map(|term| term.0.clone()).collect()).collect(),
    );
    (residues, supports)
}

pub(super) fn unflattened<F: Field>(
    field: &F,
    variables: usize,
    coefficients: Fractions,
    supports: Vec<Vec<Powers>>,
) -> Vec<SparsePolynomial<F>> {
    let coefficients: Vec<F::Limb> = coefficients.into_limbs();
    let mut coefficients = field.elements(&coefficients).map(Into::into);
    let mut polynomial = |support: Vec<Powers>| {
        SparsePolynomial::of_terms(
            field,
            variables,
            support.into_iter().zip(&mut coefficients).collect(),
        )
    };
    supports.into_iter().map(&mut polynomial).collect()
}
