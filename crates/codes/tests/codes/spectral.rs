//! Codes of any zero set, against the definitions and against brute force.

use std::sync::Arc;

use essrank_codes::model::{Code as _, DecodeError, Decoder};
use essrank_codes::*;
use essrank_field::*;
use essrank_linalg::Matrix;
use essrank_poly::Form;
use itertools::{Itertools, iproduct};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::essential::{Codewords, structured_errors};

type Code = SpectralCode<Fp32>;

fn positions(n: usize, d: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..n).combinations_with_replacement(d)
}

/// Each position is listed with a chance of `tenths`/10, divided by the size of an orbit.
fn random_zeros(n: usize, d: usize, tenths: u32, rng: &mut dyn Rng) -> ZeroSet {
    let listed = positions(n, d).filter(|_| rng.next_u32() % (10 * n as u32) < tenths);
    ZeroSet::of_orbits(n, d, &listed.collect_vec()).unwrap()
}

/// The code on a random basis, with any generator σ.
fn random_code(p: u32, zeros: ZeroSet, rng: &mut dyn Rng) -> Code {
    let n = zeros.n();
    let plain = Extension::of_degree(Fp32::new(p).unwrap(), n).unwrap();
    let field = (rng.next_u32() as isize % 16..).find_map(|twist| plain.twisted(twist).ok());
    let basis = Matrix::random_full_rank(plain.base(), n, n, rng);
    SpectralCode::with_basis(&field.unwrap(), zeros, basis.limbs()).unwrap()
}

/// A column for each monomial, holding its spectrum on every zero that starts with 0.
fn literal_checks(code: &Code) -> Matrix<Fp32> {
    let (space, zeros) = (code.space(), code.zeros());
    let listed = positions(zeros.n(), zeros.d()).filter(|r| r[0] == 0 && zeros.contains(r));
    let l = code.extension();
    let factor =
        |shift: usize| Form::linear(l, &l.conjugate(shift as isize, code.basis())).unwrap();
    let mut rows = Vec::new();
    for position in listed {
        let operator = position.into_iter().map(factor).reduce(|a, b| &a * &b).unwrap();
        // An operator sends xᵃ to a! times its own coefficient of xᵃ.
        let values = Matrix::new(space.field(), space.length(), zeros.n(), operator.tensor());
        rows.extend_from_slice(values.unwrap().transpose().limbs());
    }
    Matrix::new(space.field(), rows.len() / space.length(), space.length(), rows).unwrap()
}

/// The radii, as their definitions have them.
fn literal_radii(zeros: &ZeroSet) -> (usize, usize) {
    let (n, d) = (zeros.n(), zeros.d());
    let is_row =
        |rest: &Vec<usize>, e: usize| (0..=e).all(|j| zeros.contains(&[rest, &[j][..]].concat()));
    let guarantee = (0..n).rfind(|&h| positions(h, d - 1).all(|rest| is_row(&rest, h))).unwrap();
    let size = positions(n, d).filter(|r| zeros.contains(r)).count();
    let is_typical = |&e: &usize| {
        let rows = positions(n, d - 1).filter(|rest| is_row(rest, e)).count();
        rows >= e && positions(e, d).count() <= size
    };
    (guarantee, (0..n).rfind(is_typical).unwrap().max(guarantee))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_code_and_its_dual_match_the_definitions(n in 1..=6usize, d in 2..=4usize, tenths in 0..25u32, seed: u64) {
        let rng = &mut seeded_rng(seed);
        let code = random_code(5, random_zeros(n, d, tenths, rng), rng);
        let (checks, generator) = (literal_checks(&code), code.generator_matrix().unwrap());
        prop_assert_eq!(code.dimension(), code.space().length() - checks.rank());
        prop_assert_eq!(generator.row_space(), checks.kernel());
        prop_assert_eq!(code.parity_check_matrix().unwrap().row_space(), checks.row_space());

        let message = code.space().field().random(rng, code.dimension());
        let codeword = code.encode(&message).unwrap();
        prop_assert_eq!(code.unencode(codeword.coefficients()).unwrap().unwrap(), message);
        let dual = code.dual().unwrap();
        prop_assert_eq!(code.dimension() + dual.dimension(), code.space().length());
        for row in dual.generator_matrix().unwrap().iter_rows() {
            let operator = dual.space().form(row.to_vec()).unwrap();
            prop_assert_eq!(codeword.differentiate(&operator).unwrap().into_coefficients(), [0]);
        }
        prop_assert_eq!(LinearCode::of(&code).unwrap().dual(), LinearCode::of(&dual));
    }

    #[test]
    fn the_radii_match_their_definitions(n in 1..=10usize, d in 2..=4usize, tenths in 0..40u32, seed: u64) {
        let zeros = random_zeros(n, d, tenths, &mut seeded_rng(seed));
        let distance = 1 + seed as usize % n;
        for zeros in [zeros, ZeroSet::balanced(n, d, distance).unwrap(), ZeroSet::trace(n, d, (distance - 1) / 2).unwrap()] {
            let (guaranteed, typical) = literal_radii(&zeros);
            prop_assert_eq!(zeros.typical_radius(), typical);
            // A balanced code states ⌊E/2⌋ even if it is the zero code, which corrects more.
            prop_assert!(zeros.guaranteed_radius() == guaranteed || zeros.dimension() == BigUint::ZERO);
            let listed = ZeroSet::of_orbits(n, d, &zeros.orbits().unwrap()).unwrap();
            prop_assert_eq!(listed.dimension(), zeros.dimension());
            prop_assert_eq!(listed.published_radius(), zeros.published_radius());
            prop_assert!(zeros.certified_distance() >= Some(zeros.designed_distance()));
        }
    }

    #[test]
    fn errors_within_a_guarantee_are_corrected(n in 2..=9usize, d in 2..=4usize, tenths in 0..30u32, seed: u64) {
        let rng = &mut seeded_rng(seed);
        let balanced = ZeroSet::balanced(n, d, 1 + seed as usize % n).unwrap();
        let more = [balanced.orbits().unwrap(), random_zeros(n, d, tenths, rng).orbits().unwrap()];
        for zeros in [balanced, ZeroSet::of_orbits(n, d, &more.concat()).unwrap()] {
            let code = Arc::new(random_code(7, zeros.clone(), rng));
            let span = SpectralDecoder::span(code.clone(), DecodeOptions::default());
            let by_paper = SpectralDecoder::algorithm1(code.clone(), DecodeOptions::default());
            for error in (0..n).flat_map(|rank| structured_errors(&code, rank, rng)).collect_vec() {
                let rank = error.essential_rank();
                let found = |decoder: &Result<SpectralDecoder<Fp32>, CodeError>| {
                    let decoded = decoder.clone()?.correct(error.coefficients())?;
                    Ok::<_, DecodeError>(code.space().form(decoded.error)?)
                };
                match found(&span) {
                    Ok(other) => prop_assert!(other == error || (other.essential_rank() < rank && rank > zeros.guaranteed_radius())),
                    Err(failure) => prop_assert!(rank > zeros.guaranteed_radius() && matches!(failure, DecodeError::Failed(_))),
                }
                match found(&by_paper) {
                    Ok(other) => prop_assert_eq!(Ok(other), found(&span)),
                    Err(_) => prop_assert!(rank > zeros.published_radius()),
                }
                if rank < zeros.designed_distance() {
                    let mut options = DecodeOptions::default();
                    options.erasures = Some(error.essential_variables());
                    prop_assert_eq!(found(&SpectralDecoder::span(code.clone(), options)), Ok(error.clone()));
                }
            }
        }
    }
}

#[test]
fn on_tiny_codes_the_certificate_holds_and_each_success_is_the_unique_nearest() {
    let rng = &mut seeded_rng(2);
    let mut successes_past_the_guarantee = 0;
    for (p, n, d, most) in [(3, 6, 2, 6), (3, 7, 2, 7), (5, 4, 3, 4), (5, 5, 3, 5), (5, 4, 4, 4)] {
        let candidates = (0..1000).map(|_| random_zeros(n, d, 20, rng));
        let is_tiny = |zeros: &ZeroSet| {
            (1u32.into()..=BigUint::from(most as u32)).contains(&zeros.dimension())
        };
        for zeros in candidates.filter(is_tiny).take(3).collect_vec() {
            let code = random_code(p, zeros.clone(), rng);
            let words = Codewords::of(&code);
            let distance = words.forms[1..].iter().map(Form::essential_rank).min();
            assert!(zeros.certified_distance() <= distance, "{zeros:?}");
            for error in (1..n).flat_map(|rank| structured_errors(&code, rank, rng)) {
                let Ok(decoded) = code.decode(&error) else { continue };
                assert_eq!(words.nearest(&error), [&decoded.codeword], "{zeros:?}");
                successes_past_the_guarantee += usize::from(!decoded.guaranteed);
            }
        }
    }
    assert!(successes_past_the_guarantee > 50, "{successes_past_the_guarantee}");
}

#[test]
fn balanced_positions_are_counted_without_listing_them() {
    for (n, d) in iproduct!(1..=11, 2..=6).chain([(24, 4), (5, 12)]) {
        for distance in 1..=n {
            let zeros = ZeroSet::balanced(n, d, distance).unwrap();
            let free = positions(n, d).filter(|r| !zeros.contains(r)).count();
            assert_eq!(zeros.dimension(), free.into(), "{n} {d} {distance}");
        }
    }
}

#[test]
fn a_stalled_extension_falls_back_to_the_linear_system() {
    let field = Extension::of_degree(Fp32::new(7).unwrap(), 7).unwrap();
    let code = SpectralCode::new(&field, ZeroSet::trace(7, 3, 2).unwrap()).unwrap();
    // The variables are found, but the zeros are too few to fix a cubic in five of them.
    let error = code.space().random_error(5, ErrorShape::Dense, &mut seeded_rng(5)).unwrap();
    assert_eq!(code.decode(&error), Err(Failure::Ambiguous(5).into()));
    let mut options = DecodeOptions::default();
    options.memory_limit = 1000;
    let found = SpectralDecoder::span(code, options).unwrap().correct(error.coefficients());
    assert_eq!(found, Err(CodeError::from(Failure::MemoryLimit(5)).into()));
}
