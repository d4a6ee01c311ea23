//! The modular methods over number fields, against the definition, with single places against them.

use essrank_codes::model::{Code as _, DecodeError, Decoder};
use essrank_codes::*;
use essrank_field::modular::{Fractions, SplitPrime, primes};
use essrank_field::*;
use essrank_gabidulin::GabidulinCode;
use essrank_linalg::Matrix;
use essrank_poly::Form;
use itertools::Itertools;

use crate::essential::{by_paper, literal_spectrum};

/// With θ a root of unity of order n, the extension by an n-th root t of 3 + θ/2, and σ(t) = θ·t.
fn kummer(n: usize) -> Extension<NumberField> {
    let f = NumberField::new(Constant::RootOfUnity(n as u64)).unwrap();
    let theta = f.generator_power(1);
    let radicand = f.add(&f.integer(3), &f.div(&theta, &f.integer(2)).unwrap());
    let modulus = [&f.neg(&radicand)[..], &f.zeros(n - 1), &f.one()].concat();
    let sigma = [&f.zero()[..], &theta, &f.zeros(n - 2)].concat();
    Extension::new_with_sigma(f, &modulus, &sigma).unwrap()
}

fn first_primes(f: &NumberField) -> impl Iterator<Item = SplitPrime> {
    SplitPrime::among(f.clone(), primes()).take(6)
}

/// For a place of each of the first primes: an element that vanishes there alone, and its reciprocal.
fn awkward_numbers(f: &NumberField) -> Vec<Element<BigRational>> {
    let theta = f.generator_power(1);
    let at = |place: usize| {
        let vanishing = first_primes(f).fold(f.one(), |product, split| {
            let value = split.at_places(&Fractions::of(&theta)).unwrap()[place][0];
            f.mul(&product, &f.sub(&theta, &f.integer(value.into())))
        });
        [f.inverse(&vanishing).unwrap(), vanishing]
    };
    (0..2).flat_map(at).collect()
}

#[test]
fn an_unlucky_place_does_not_change_an_echelon_form() {
    let rng = &mut seeded_rng(1);
    for generator in [Constant::SquareRoot(-1_000_003), Constant::RootOfUnity(5)] {
        let f = NumberField::new(generator).unwrap();
        for number in awkward_numbers(&f) {
            let rest = [&number[..], &f.random(rng, 5 * 2 - 1)].concat();
            let rest = Matrix::new(&f, 5, 2, rest).unwrap();
            let planted = Matrix::identity(&f, 5).augment(&rest).unwrap();
            let mut scales = Matrix::identity(&f, 5).limbs().to_vec();
            f.at_mut(&mut scales, 2 * 6).clone_from_slice(&number);
            let scaled = &Matrix::new(&f, 5, 5, scales).unwrap() * &planted;
            let mixed = &Matrix::random_full_rank(&f, 6, 5, rng) * &scaled;
            assert_eq!((scaled.rank(), mixed.rank()), (5, 5));
            assert_eq!(mixed.row_space().basis(), planted);
        }
    }
}

#[test]
fn the_syndrome_and_the_encoder_match_the_definition() {
    let (field, rng) = (kummer(5), &mut seeded_rng(2));
    let f = field.base();
    let code = EssentialCode::with_basis(&field, 2, 3, &field.random(rng, 5)).unwrap();
    let message = f.scaled(&awkward_numbers(f)[0], &f.random(rng, code.dimension()));
    let codeword = code.encode(&message).unwrap();
    assert_eq!(literal_spectrum(&code, &codeword, &[0, 2]), message[..field.width()]);
    assert_eq!(code.unencode(codeword.coefficients()).unwrap().unwrap(), message);

    let word = codeword.add(&Form::random(f, 5, 2, rng).unwrap()).unwrap();
    let checks = [0, 1].map(|r| literal_spectrum(&code, &word, &[0, r])).concat();
    assert_eq!(code.spectral_syndrome(word.coefficients()).unwrap(), checks);
}

#[test]
fn errors_that_a_place_would_hide_are_corrected() {
    let (field, rng) = (kummer(6), &mut seeded_rng(3));
    let (f, code) = (field.base(), EssentialCode::new(&field, 3, 5).unwrap());
    let codeword = code.encode(&f.random(rng, code.dimension())).unwrap();
    for number in awkward_numbers(f) {
        let mut error = |rank: usize| {
            let mut draw = |rank| code.space().random_error(rank, ErrorShape::Dense, rng).unwrap();
            draw(rank - 1).scale(&number).unwrap().add(&draw(1)).unwrap()
        };
        let (erased, mut erasures) = (error(4), DecodeOptions::default());
        erasures.erasures = Some(erased.essential_variables());
        let [span, erasures] = [DecodeOptions::default(), erasures]
            .map(|options| SpectralDecoder::span(&code, options).unwrap());
        let paper = by_paper(&code);
        for (error, decoder) in [(error(2), &paper), (error(3), &span), (erased, &erasures)] {
            let decoded = decoder.correct((&codeword + &error).coefficients()).unwrap();
            assert_eq!(decoded.codeword, codeword.coefficients());
            let far = Form::random(f, 6, 3, &mut seeded_rng(4)).unwrap();
            assert!(matches!(decoder.correct(far.coefficients()), Err(DecodeError::Failed(_))));
        }
    }
}

#[test]
fn a_zero_divisor_at_a_place_only_costs_its_prime() {
    let (l, rng) = (kummer(4), &mut seeded_rng(5));
    let modulus = Fractions::of(l.modulus());
    // Where the modulus has the root r, the element t − r is a zero divisor.
    let root = |split: SplitPrime| {
        let images = split.with_inert_place(&modulus)?.at_places(&modulus)?;
        Some(univariate::roots(split.prime(), &images[1])?.first()?[0])
    };
    let roots =
        SplitPrime::among(l.base().clone(), primes()).take(40).filter_map(root).collect_vec();
    assert!(!roots.is_empty());
    let factor = |&root: &u32| l.sub(&l.generator(), &l.integer(root.into()));
    let divisor = roots.iter().map(factor).fold(l.one(), |product, x| l.mul(&product, &x));

    let code = GabidulinCode::with_points(&l, &l.scaled(&divisor, &l.powers(&l.generator(), 3)), 1);
    let code = code.unwrap();
    let codeword = code.encode(&l.random(rng, 1)).unwrap();
    assert!(l.is_zero(&code.parity_check_matrix().apply(&codeword).unwrap()));
    let mut word = codeword.clone();
    l.add_assign(l.at_mut(&mut word, 1), &divisor);
    assert_eq!(code.decode(&word).unwrap().codeword, codeword);
}
