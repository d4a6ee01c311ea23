//! The decoders of the families, on planted errors and against the definitions.

use essrank_metric::field::*;
use essrank_metric::gabidulin::{random_error, rank_weight};
use essrank_metric::linalg::Matrix;
use essrank_metric::model::Code;
use essrank_metric::model::laws::{check_decoder, check_dual};
use essrank_metric::*;
use itertools::iproduct;

use crate::methods::{codeword_near, small_field, vectors};

fn large(index: usize, m: usize) -> Extension<DynField> {
    Extension::of_degree(small_field(index), m).unwrap()
}

#[test]
fn a_twisted_code_is_decoded_to_its_radius_and_has_a_twisted_dual() {
    let rng = &mut seeded_rng(1);
    // The radius shares each possible factor with the degree, and some codes are short.
    for (index, (m, n, k)) in iproduct!(
        0..4,
        [(4, 4, 2), (5, 5, 1), (6, 6, 2), (8, 8, 4), (9, 9, 3), (8, 7, 3), (7, 6, 3), (5, 5, 4)]
    ) {
        let field = large(index, m).twisted(if index == 3 { -1 } else { 1 }).unwrap();
        for _ in 0..3 {
            let (points, eta) = (random_error(&field, n, n, rng).unwrap(), field.random(rng, 1));
            let code = VectorCode::twisted(&field, &points, k, &eta).unwrap();
            let decoder = TwistedDecoder::new(&field, &points, k, &eta).unwrap();
            let is_mrd = is_mrd_twist(&field, k, &eta);
            assert_eq!(decoder.radius(), (n - k - usize::from(!is_mrd)) / 2);
            check_decoder(&code, &decoder, decoder.radius());
            let (points, eta) = decoder.dual();
            check_dual(&code, &VectorCode::twisted(&field, points, n - k, &eta).unwrap());
            assert_eq!(is_mrd_twist(&field, n - k, &eta), is_mrd);
        }
    }
}

/// Every word is a codeword plus one that is zero in the first k places.
#[test]
fn a_twisted_decoder_finds_exactly_the_words_within_its_radius() {
    let field = large(1, 4);
    let (points, eta) = (field.power_basis(), field.generator());
    assert!(is_mrd_twist(&field, 2, &eta));
    let decoder = TwistedDecoder::new(&field, &points, 2, &eta).unwrap();
    let code = VectorCode::twisted(&field, &points, 2, &eta).unwrap();
    let mut found = 0;
    for tail in vectors(field.base(), 8) {
        let word = [field.zeros(2), tail].concat();
        if let Some(codeword) = codeword_near(&decoder, &word) {
            assert!(code.contains(&codeword).unwrap());
            assert!(rank_weight(&field, &field.sub(&word, &codeword)).unwrap() <= 1);
            found += 1;
        }
    }
    // The zero matrix, and those of rank 1.
    assert_eq!(found, 1 + 80 * 80 / 2);
}

#[test]
fn an_extended_code_is_decoded_exactly_when_enough_of_the_support_shows() {
    let rng = &mut seeded_rng(2);
    for index in [0, 1, 2] {
        let (field, n, t, k) = (large(index, 7), 9, 6, 2);
        let points = random_error(&field, n, t, rng).unwrap();
        let code = VectorCode::extended(&field, &points, k).unwrap();
        let decoder = ExtendedDecoder::new(&field, &points, k).unwrap();
        check_decoder(&code, &decoder, 2);
        let relations = gabidulin::to_matrix(&field, &points).unwrap().kernel().basis();
        for rank in [3, 4].repeat(20) {
            let sent = code.encode(&field.random(rng, k)).unwrap();
            let error = random_error(&field, n, rank, rng).unwrap();
            let shown =
                rank_weight(&field, &field.combine(relations.limbs(), n - t, &error)).unwrap();
            let found = codeword_near(&decoder, &field.add(&sent, &error));
            assert_eq!(found == Some(sent), 2 * rank - shown <= t - k);
        }
    }
}

/// With m just above r·d, the products of the two supports are often dependent.
#[test]
fn an_lrpc_code_is_decoded_when_the_products_are_dependent() {
    let (field, rng) = (large(0, 16), &mut seeded_rng(3));
    let checks = random_lrpc_checks(&field, [30, 6, 4], None, rng).unwrap();
    let decoder = LrpcDecoder::new(&checks).unwrap();
    check_decoder(&VectorCode::with_checks(&checks).unwrap(), &decoder, 2);
    let mut dependent = 0;
    for _ in 0..150 {
        let error = random_error(&field, 30, 3, rng).unwrap();
        if rank_weight(&field, &checks.apply(&error).unwrap()).unwrap() < 12 {
            assert_eq!(codeword_near(&decoder, &error), Some(field.zeros(30)));
            dependent += 1;
        }
    }
    assert!(dependent > 2, "{dependent}");
}

#[test]
fn the_checks_of_an_ideal_code_multiply_polynomials() {
    let (field, rng, k) = (large(2, 3), &mut seeded_rng(4), 4);
    let ring = [&field.base().random(rng, k)[..], &field.base().one()].concat();
    let (pair, word) = (field.random(rng, 2 * k), field.random(rng, 2 * k));
    let mut sum = field.zeros(2 * k);
    for (h, u) in pair.chunks(k * field.width()).zip(word.chunks(k * field.width())) {
        let product = univariate::product(&field, h, u);
        field.add_assign(&mut sum[..product.len()], &product);
    }
    let modulus = field.base().elements(&ring).map(|c| field.embed(c)).end_to_end();
    let mut expected = univariate::remainder(&field, sum, &modulus);
    expected.resize(k * field.width(), 0);
    assert_eq!(ideal_checks(&field, &pair, &ring).unwrap().apply(&word).unwrap(), expected);
    assert!(LrpcDecoder::new(&Matrix::from_integers(&field, &[[1, 1]])).is_err());
}
