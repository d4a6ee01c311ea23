//! The encoder and both decoders, against the definition and against brute force.

use essrank_codes::model::{Code as _, Decoder};
use essrank_codes::*;
use essrank_field::*;
use essrank_linalg::{Matrix, fixed_space};
use essrank_poly::{Form, Monomials};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Code = EssentialCode<Fp32>;

fn code(p: u32, n: usize, d: usize, rho: usize) -> Code {
    EssentialCode::new(&Extension::of_degree(Fp32::new(p).unwrap(), n).unwrap(), d, rho).unwrap()
}

/// A code on a random basis, with any generator σ.
fn random_code(n: usize, d: usize, rho: usize, rng: &mut dyn Rng) -> Code {
    let plain = Extension::of_degree(Fp32::new(7).unwrap(), n).unwrap();
    let field =
        (rng.next_u32() as isize % 16..).find_map(|twist| plain.twisted(twist).ok()).unwrap();
    EssentialCode::with_basis(
        &field,
        d,
        rho,
        Matrix::random_full_rank(field.base(), n, n, rng).limbs(),
    )
    .unwrap()
}

pub fn by_paper<F: Field>(code: &EssentialCode<F>) -> SpectralDecoder<F> {
    SpectralDecoder::algorithm1(code, DecodeOptions::default()).unwrap()
}

fn random_codeword(code: &Code, rng: &mut dyn Rng) -> Form<Fp32> {
    code.encode(&code.space().field().random(rng, code.dimension())).unwrap()
}

/// The spectrum at r, by differentiating over L one factor at a time.
pub fn literal_spectrum<F: Field>(
    code: &SpectralCode<F>,
    word: &Form<F>,
    r: &[usize],
) -> Vec<F::Limb> {
    let l = code.extension();
    let lifted = l.base().elements(word.coefficients()).map(|c| l.embed(c)).end_to_end();
    let form = Form::new(l, word.variables(), word.degree(), lifted).unwrap();
    let operator =
        |&shift: &usize| Form::linear(l, &l.conjugate(shift as isize, code.basis())).unwrap();
    r.iter()
        .map(operator)
        .fold(form, |form, operator| form.differentiate(&operator).unwrap())
        .into_coefficients()
}

pub fn vectors(p: u32, len: usize) -> impl Iterator<Item = Vec<u32>> + Clone {
    (0..p.pow(len as u32)).map(move |index| (0..len as u32).map(|i| index / p.pow(i) % p).collect())
}

/// Every word of a tiny code, with zero first.
pub struct Codewords {
    pub forms: Vec<Form<Fp32>>,
    /// The rank of a form's partial derivatives is its essential rank, and they are linear in it.
    partials: Vec<Matrix<Fp32>>,
}

impl Codewords {
    pub fn of(code: &SpectralCode<Fp32>) -> Self {
        let messages = vectors(code.space().field().p(), code.dimension());
        let forms = messages.map(|message| code.encode(&message).unwrap()).collect_vec();
        let partials = forms.iter().map(|form| form.catalecticant(1).unwrap()).collect();
        Self { forms, partials }
    }

    pub fn nearest(&self, word: &Form<Fp32>) -> Vec<&Form<Fp32>> {
        let partials = word.catalecticant(1).unwrap();
        let distance = |&i: &usize| (&partials - &self.partials[i]).rank();
        let nearest = (0..self.forms.len()).min_set_by_key(distance);
        nearest.into_iter().map(|i| &self.forms[i]).collect()
    }
}

pub fn structured_errors(
    code: &SpectralCode<Fp32>,
    rank: usize,
    rng: &mut dyn Rng,
) -> Vec<Form<Fp32>> {
    let (space, f) = (code.space(), code.space().field());
    let (n, d) = (space.variables(), space.degree());
    let mut errors = [ErrorShape::Dense, ErrorShape::Powers, ErrorShape::Slice]
        .map(|shape| space.random_error(rank, shape, rng).unwrap())
        .to_vec();
    assert!(errors.iter().all(|error| error.essential_rank() == rank));
    if rank > 0 {
        for variables in [Matrix::identity(f, n), Matrix::random_full_rank(f, n, n, rng)] {
            let factors = (0..d).map(|i| Form::linear(f, variables.row(i % rank)).unwrap());
            errors.push(factors.reduce(|product, factor| product.mul(&factor).unwrap()).unwrap());
        }
        let subfield = fixed_space(code.extension(), rank as isize).basis();
        let variables = subfield
            .mul(&Matrix::new(f, n, n, code.basis().to_vec()).unwrap().inverse().unwrap())
            .unwrap();
        errors.push(
            Form::random(f, variables.rows(), d, rng).unwrap().substitute(&variables).unwrap(),
        );
    }
    errors
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_syndrome_and_the_encoder_match_the_definition(n in 1..=6usize, d in 2..=5usize, share in 0..6usize, seed: u64) {
        let (rng, rho) = (&mut seeded_rng(seed), 1 + share % n);
        let code = random_code(n, d, rho, rng);
        let word = Form::random(code.space().field(), n, d, rng).unwrap();
        let tuples = (0..rho - 1).combinations_with_replacement(d - 1);
        let literal = tuples.flat_map(|r| literal_spectrum(&code, &word, &[&[0], &r[..]].concat()));
        prop_assert_eq!(code.spectral_syndrome(word.coefficients()).unwrap(), literal.collect_vec());
        prop_assert_eq!(code.generator_matrix().unwrap().row_space(), code.parity_check_matrix().unwrap().kernel());
        let message = code.space().field().random(rng, code.dimension());
        prop_assert_eq!(code.unencode(code.encode(&message).unwrap().coefficients()).unwrap(), Some(message));
    }

    #[test]
    fn every_error_within_a_radius_is_corrected(n in 2..=9usize, d in 2..=5usize, share in 0..9usize, seed: u64) {
        let (rng, rho) = (&mut seeded_rng(seed), 1 + share % n);
        let code = random_code(n, d, rho, rng);
        let (codeword, parameters) = (random_codeword(&code, rng), code.parameters());
        for error in (0..=n).flat_map(|rank| structured_errors(&code, rank, rng)).collect_vec() {
            let (word, variables) = (codeword.add(&error).unwrap(), error.essential_variables());
            let rank = variables.dimension();
            match code.decode(&word) {
                Ok(decoded) if rank <= parameters.guaranteed_radius() => {
                    prop_assert!(decoded.codeword == codeword && decoded.guaranteed);
                    let support = decoded.support.unwrap();
                    prop_assert!(support.iter().map(Form::coefficients).eq(variables.basis().iter_rows()));
                }
                Ok(decoded) => {
                    prop_assert!(code.contains(decoded.codeword.coefficients()).unwrap());
                    prop_assert!(decoded.codeword == codeword || decoded.error_rank < rank);
                }
                Err(error) => prop_assert!(rank > parameters.guaranteed_radius() && matches!(error, CodeError::Undecodable(_))),
            }
            if rank <= parameters.published_radius() {
                prop_assert_eq!(by_paper(&code).correct(word.coefficients()).unwrap().codeword, codeword.coefficients());
            }
            if rank < rho {
                let extra = Matrix::random(code.space().field(), rho - 1 - rank, n, rng);
                let mut options = DecodeOptions::default();
                options.erasures = Some(variables.extended(&extra).unwrap());
                let decoded = SpectralDecoder::span(&code, options).unwrap().correct(word.coefficients()).unwrap();
                prop_assert!(decoded.codeword == codeword.coefficients() && decoded.error_rank == rank);
            }
        }
    }
}

#[test]
fn the_message_is_the_spectrum_on_the_documented_positions() {
    let (code, rng) = (code(7, 6, 3, 4), &mut seeded_rng(1));
    let message = code.space().field().random(rng, 20);
    let codeword = code.encode(&message).unwrap();
    // The free gaps are (0, 3, 3), (1, 2, 3), (1, 3, 2) and the short orbit (2, 2, 2).
    let values = [[0, 3, 3], [0, 2, 3], [0, 3, 4]].map(|r| literal_spectrum(&code, &codeword, &r));
    let short = fixed_space(code.extension(), 2).coordinates(&literal_spectrum(
        &code,
        &codeword,
        &[0, 2, 4],
    ));
    assert_eq!([values.concat(), short.unwrap()].concat(), message);
}

/// Goes through every subspace of dimension ρ − 2, and every form in it.
fn corrects_every_error(p: u32, n: usize, d: usize, rho: usize) {
    let code = code(p, n, d, rho);
    let (f, rank) = (code.space().field(), rho - 2);
    let matrices = vectors(p, rank * n).map(|entries| Matrix::new(f, rank, n, entries).unwrap());
    let subspaces = matrices.filter(|matrix| matrix.row_space().basis() == *matrix).collect_vec();
    let forms = vectors(p, Monomials::new(rank, d).unwrap().count(d))
        .map(|c| Form::new(f, rank, d, c).unwrap());
    let codeword = random_codeword(&code, &mut seeded_rng(2));
    for (form, variables) in forms.cartesian_product(&subspaces) {
        assert_eq!(
            code.decode(&codeword.add(&form.substitute(variables).unwrap()).unwrap())
                .unwrap()
                .codeword,
            codeword
        );
    }
}

#[test]
fn every_error_of_a_small_quadric_code() {
    corrects_every_error(3, 5, 2, 4);
    corrects_every_error(3, 6, 2, 3);
}

#[test]
fn every_error_of_a_small_cubic_code() {
    corrects_every_error(5, 5, 3, 3);
}

/// At ρ = 4, rank 2 is past Algorithm 1. The multiplications of L preserve the code and take any
/// line to any other, so the planes through x₁ stand for all.
#[test]
fn every_cubic_error_past_the_published_radius() {
    let code = code(5, 5, 3, 4);
    let f = code.space().field();
    let is_monic = |x: &Vec<u32>| x.iter().find(|&&c| c != 0) == Some(&1);
    let plane =
        |second: Vec<u32>| Matrix::new(f, 2, 5, [vec![1, 0, 0, 0, 0, 0], second].concat()).unwrap();
    let planes = vectors(5, 4).filter(is_monic).map(plane).collect_vec();
    let forms = vectors(5, 4).filter(is_monic).map(|c| Form::new(f, 2, 3, c).unwrap());
    let codeword = random_codeword(&code, &mut seeded_rng(2));
    for (form, variables) in forms.cartesian_product(&planes) {
        let word = codeword.add(&form.substitute(variables).unwrap()).unwrap();
        assert_eq!(code.decode(&word).unwrap().codeword, codeword);
        if *variables == planes[0] {
            let found = by_paper(&code).correct(word.coefficients());
            assert_eq!(found.is_ok(), form.essential_rank() == 1);
        }
    }
}

#[test]
fn each_success_is_the_unique_nearest_codeword() {
    for (p, n, d, rho) in [(5, 5, 3, 4), (5, 6, 3, 5), (3, 6, 2, 4), (5, 4, 4, 4), (7, 5, 5, 5)] {
        let (code, rng) = (code(p, n, d, rho), &mut seeded_rng(3));
        let codewords = Codewords::of(&code);
        let mut farthest_success = 0;
        for error in (0..=n).flat_map(|rank| structured_errors(&code, rank, rng)) {
            let word = &codewords.forms[1] + &error;
            if let Ok(decoded) = code.decode(&word) {
                assert_eq!(codewords.nearest(&word), [&decoded.codeword]);
                farthest_success = farthest_success.max(decoded.error_rank);
            }
        }
        assert_eq!(farthest_success, code.parameters().typical_radius());
    }
}

#[test]
fn options_bound_the_search() {
    let (code, rng) = (code(7, 12, 3, 6), &mut seeded_rng(4));
    let error = code.space().random_error(6, ErrorShape::Dense, rng).unwrap();
    assert!(!code.decode(&error).unwrap().guaranteed);
    let mut options = DecodeOptions::default();
    options.max_rank = Some(5);
    let found =
        SpectralDecoder::span(&code, options.clone()).unwrap().correct(error.coefficients());
    assert_eq!(found, Err(CodeError::from(Failure::NotFound(5)).into()));
    options.erasures = Some(error.essential_variables());
    assert!(matches!(SpectralDecoder::span(&code, options), Err(CodeError::OutOfRange { .. })));
}

#[test]
fn an_error_of_nearly_full_rank_is_corrected() {
    let code = code(7, 28, 3, 18);
    let error = code.space().random_error(26, ErrorShape::Dense, &mut seeded_rng(5)).unwrap();
    assert_eq!(code.decode(&error).unwrap().error, error);
}

#[test]
fn bad_input_is_refused() {
    let field = Extension::of_degree(Fp32::new(3).unwrap(), 4).unwrap();
    assert!(matches!(
        EssentialCode::new(&field, 2, 5),
        Err(CodeError::OutOfRange { name: "rho", .. })
    ));
    assert!(matches!(
        EssentialCode::with_basis(&field, 2, 2, &[1; 16]),
        Err(CodeError::DependentBasis)
    ));
    let large = Extension::of_degree(Fp32::new(11).unwrap(), 100).unwrap();
    assert!(matches!(EssentialCode::new(&large, 9, 2), Err(CodeError::TooLarge { .. })));
    let code = EssentialCode::new(&field, 2, 3).unwrap();
    assert!(
        code.decode(&Form::zero(field.base(), 5, 2).unwrap()).is_err()
            && code.encode(&[1]).is_err()
    );
}
