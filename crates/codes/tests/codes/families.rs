//! Mixed-basis, symmetric and plain linear codes, and their weights.

use essrank_codes::model::{Code, Decoder, laws};
use essrank_codes::*;
use essrank_field::*;
use essrank_linalg::Matrix;
use essrank_metric::{Census, MatrixCode, Method};
use essrank_poly::Form;

fn extension(p: u32, n: usize) -> Extension<Fp32> {
    Extension::of_degree(Fp32::new(p).unwrap(), n).unwrap()
}

fn corrects_up_to(code: &dyn Code<Fp32>, decoder: &dyn Decoder<Fp32>, radius: usize) {
    laws::check_decoder(code, decoder, radius);
    let rng = &mut seeded_rng(1);
    let message = code.ambient().field().random(rng, code.dimension());
    assert_eq!(code.unencode(&code.encode(&message).unwrap()), Ok(Some(message)));
    for rank in 0..=radius {
        assert_eq!(code.contains(&code.ambient().random_error(rank, rng).unwrap()), Ok(rank == 0));
    }
}

/// This visits every line, whatever distance the code claims.
fn enumeration<F: Field>(code: &dyn Code<F>) -> Census {
    Census::new(code, &[Method::Words]).unwrap()
}

fn weights<F: Field>(code: &dyn Code<F>) -> Vec<BigInt> {
    let census = enumeration(code);
    census.distribution(&census.count(census.indices()))
}

#[test]
fn mixed_bases_decode_and_generalise_equal_ones() {
    let (l, rng) = (extension(7, 10), &mut seeded_rng(2));
    let bases: Vec<_> =
        (0..3).map(|_| Matrix::random_full_rank(l.base(), 10, 10, rng).limbs().to_vec()).collect();
    let code = MixedCode::new(&l, 5, &bases).unwrap();
    corrects_up_to(&code, &MixedDecoder::new(code.clone(), DecodeOptions::default()).unwrap(), 2);
    let equal = MixedCode::new(&l, 5, &vec![bases[0].clone(); 3]).unwrap();
    assert_eq!(
        LinearCode::of(&equal),
        LinearCode::of(&EssentialCode::with_basis(&l, 3, 5, &bases[0]).unwrap())
    );
}

#[test]
fn symmetric_codes_meet_schmidts_bound_and_decode() {
    for n in 1..=9 {
        for distance in 1..=n {
            let degree = SymmetricCode::<Fp32>::extension_degree(n, distance).unwrap();
            let code = SymmetricCode::new(&extension(3, degree), n, distance).unwrap();
            assert_eq!(
                BigUint::from(code.generator_matrix().unwrap().rank()),
                schmidt_bound(n, distance)
            );
            corrects_up_to(&code, &code, code.radius());
            if code.dimension() <= 10 {
                let words = enumeration(&code);
                assert_eq!(words.count(words.indices()).lightest.unwrap().0, distance);
            }
        }
    }
}

#[test]
fn a_degenerate_code_restricts_isometrically() {
    let (f, rng) = (Fp32::new(5).unwrap(), &mut seeded_rng(3));
    let variables = Matrix::random_full_rank(&f, 3, 5, rng);
    let mut forms: Vec<_> = (0..4)
        .map(|_| Form::random(&f, 3, 2, rng).unwrap().substitute(&variables).unwrap())
        .collect();
    forms.insert(1, forms[0].scale(&[2]).unwrap());
    let code = LinearCode::new(FormSpace::new(&f, 5, 2).unwrap(), &forms).unwrap();
    assert_eq!(code.unencode(forms[2].coefficients()).unwrap().unwrap(), [0, 1, 0, 0]);
    assert_eq!(code.essential_variables(), variables.row_space());
    assert!(!code.is_nondegenerate() && code.restricted().unwrap().is_nondegenerate());
    let weights = |code: &LinearCode<Fp32>| weights(code)[..4].to_vec();
    assert_eq!(weights(&code.restricted().unwrap()), weights(&code));
    assert_eq!(
        weights(&code.transformed(&[3], &Matrix::random_full_rank(&f, 5, 5, rng)).unwrap()),
        weights(&code)
    );
}

#[test]
fn enumeration_matches_the_plain_loop_and_splits_exactly() {
    let f = extension(3, 2);
    let code = EssentialCode::new(&Extension::of_degree(f.clone(), 3).unwrap(), 2, 2).unwrap();
    let mut plain = vec![BigInt::ZERO; 4];
    for index in 0..3u32.pow(6) {
        let message: Vec<u32> = (0..6).map(|i| index / 3u32.pow(i) % 3).collect();
        plain[code.encode(&message).unwrap().essential_rank()] += 1u8;
    }
    let words = enumeration(&code);
    let whole = words.count(words.indices());
    assert_eq!(words.distribution(&whole), plain);
    assert_eq!(words.count(37..1000).merge(words.count(0..37)), whole);
    for index in 1..words.indices().end {
        let counts = words.count(index..index + 1);
        let rank = code.ambient().weight(&words.witness(&code, &counts).unwrap().unwrap()).unwrap();
        assert_eq!(counts.lightest, Some((rank, index)));
    }
}

#[test]
fn weights_over_an_extension_match_the_ranks_of_every_word() {
    let field = extension(3, 2);
    let rng = &mut seeded_rng(6);
    let basis = [(); 3].map(|()| Matrix::random(&field, 3, 3, rng));
    let multiples = |matrix: &Matrix<_>| -> Vec<_> {
        (0..9).map(|c| matrix.scale(&[c % 3, c / 3]).unwrap()).collect()
    };
    let mut expected = vec![BigInt::ZERO; 4];
    let [a, b, c] = basis.each_ref().map(multiples);
    for (a, b, c) in itertools::iproduct!(&a, &b, &c) {
        expected[a.add(b).unwrap().add(c).unwrap().rank()] += 1u8;
    }
    assert_eq!(weights(&MatrixCode::new(&field, (3, 3), &basis).unwrap()), expected);
}
