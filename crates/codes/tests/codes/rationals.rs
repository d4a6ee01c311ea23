//! The modular methods over ℚ, against the definition, with the primes against them.

use essrank_codes::model::{Code as _, DecodeError, Decoder};
use essrank_codes::*;
use essrank_field::*;
use essrank_linalg::Matrix;
use essrank_poly::Form;
use itertools::Itertools;

use crate::essential::{by_paper, literal_spectrum};

/// A multiple of the first primes that are tried, its reciprocal, and a huge fraction.
fn awkward_numbers() -> [BigRational; 3] {
    let unlucky: BigInt = modular::primes().take(12).map(|prime| BigInt::from(prime.p())).product();
    let unlucky = BigRational::from_integer(unlucky);
    [
        unlucky.clone(),
        unlucky.recip(),
        BigRational::new(BigInt::from(3).pow(700), BigInt::from(7).pow(300)),
    ]
}

fn code(n: usize, d: usize, rho: usize) -> EssentialCode<Rationals> {
    EssentialCode::new(&Extension::of_degree(Rationals, n).unwrap(), d, rho).unwrap()
}

#[test]
fn the_syndrome_and_the_encoder_match_the_definition() {
    let rng = &mut seeded_rng(1);
    let field = Extension::of_degree(Rationals, 6).unwrap().twisted(5).unwrap();
    for number in awkward_numbers().into_iter().take(2) {
        let mut basis = Matrix::random_full_rank(&Rationals, 6, 6, rng).limbs().to_vec();
        basis[..6].iter_mut().for_each(|entry| *entry *= &number);
        let code = EssentialCode::with_basis(&field, 3, 4, &basis).unwrap();
        let checks = |word: &Form<Rationals>| -> Vec<BigRational> {
            let tuples = (0..3).combinations_with_replacement(2);
            tuples.flat_map(|r| literal_spectrum(&code, word, &[0, r[0], r[1]])).collect()
        };
        let mut message = Rationals.random(rng, code.dimension());
        message[1] = number.clone();
        let codeword = code.encode(&message).unwrap();
        assert_eq!(code.contains(codeword.coefficients()), Ok(true));
        assert_eq!(literal_spectrum(&code, &codeword, &[0, 3, 3]), message[..6]);
        assert_eq!(code.unencode(codeword.coefficients()).unwrap().unwrap(), message);

        let noise = Form::random(&Rationals, 6, 3, rng).unwrap().scale(&[number]).unwrap();
        let word = codeword.add(&noise).unwrap();
        assert_eq!(code.spectral_syndrome(word.coefficients()).unwrap(), checks(&word));
        assert_eq!(code.contains(word.coefficients()), Ok(false));
    }
}

#[test]
fn errors_that_a_prime_would_hide_are_corrected() {
    let rng = &mut seeded_rng(2);
    for (code, number) in [code(8, 2, 6), code(9, 3, 6)].iter().cartesian_product(awkward_numbers())
    {
        let codeword = code.encode(&Rationals.random(rng, code.dimension())).unwrap();
        // Modulo the first primes, the error has rank 1 or does not exist.
        let mut error = |rank: usize| {
            let mut draw = |rank| code.space().random_error(rank, ErrorShape::Dense, rng).unwrap();
            draw(rank - 1).scale(std::slice::from_ref(&number)).unwrap().add(&draw(1)).unwrap()
        };
        let parameters = code.parameters();
        let mut erasures = DecodeOptions::default();
        let erased = error(5);
        erasures.erasures = Some(erased.essential_variables());
        let [span, erasures] = [DecodeOptions::default(), erasures]
            .map(|options| SpectralDecoder::span(code, options).unwrap());
        for (error, decoder) in [
            (error(parameters.published_radius()), &by_paper(code)),
            (error(parameters.guaranteed_radius()), &span),
            (error(parameters.typical_radius()), &span),
            (erased, &erasures),
        ] {
            let decoded = decoder.correct((&codeword + &error).coefficients()).unwrap();
            assert_eq!(decoded.codeword, codeword.coefficients());
            assert_eq!(
                decoded.support.unwrap().concat(),
                error.essential_variables().basis().limbs()
            );
        }
        let far = codeword.add(&error(parameters.n())).unwrap();
        for decoder in [&by_paper(code), &span, &erasures] {
            assert!(matches!(decoder.correct(far.coefficients()), Err(DecodeError::Failed(_))));
        }
    }
}
