//! Codes in a characteristic of at most d, against the definition and against brute force.

use std::sync::Arc;

use essrank_codes::model::{Code as _, Decoder};
use essrank_codes::*;
use essrank_field::*;
use essrank_linalg::Matrix;
use essrank_poly::{Form, Monomials};
use itertools::{Itertools, iproduct};

use crate::essential::vectors;

type Code = SpectralCode<Fp32>;

/// The code on a random basis with any generator σ, or on the power basis.
fn code(p: u32, zeros: ZeroSet, rng: &mut dyn Rng) -> Arc<Code> {
    let n = zeros.n();
    let plain = Extension::of_degree(Fp32::new(p).unwrap(), n).unwrap();
    if rng.next_u32().is_multiple_of(2) {
        return SpectralCode::new(&plain, zeros).unwrap().into();
    }
    let field = (rng.next_u32() as isize % 16..).find_map(|twist| plain.twisted(twist).ok());
    let basis = Matrix::random_full_rank(plain.base(), n, n, rng);
    SpectralCode::with_basis(&field.unwrap(), zeros, basis.limbs()).unwrap().into()
}

fn essential(n: usize, d: usize, rho: usize) -> ZeroSet {
    Parameters::new(n, d, rho).unwrap().into()
}

/// The form f(Σ yⱼ·σʲ(α)) over L, by multiplying out each term.
fn in_conjugates(code: &Code, word: &Form<Fp32>) -> Form<Extension<Fp32>> {
    let (l, n) = (code.extension(), word.variables());
    let variable =
        |alpha| Form::linear(l, &(0..n as isize).map(|j| l.conjugate(j, alpha)).concat());
    let variables = l.elements(code.basis()).map(|alpha| variable(alpha).unwrap()).collect_vec();
    let term = |(monomial, c): (Vec<usize>, &[u32])| {
        let factors = monomial.into_iter().map(|i| variables[i].clone());
        factors.reduce(|a, b| &a * &b).unwrap().scale(&l.embed(c)).unwrap()
    };
    word.terms()
        .into_iter()
        .map(term)
        .fold(Form::zero(l, n, word.degree()).unwrap(), |a, b| &a + &b)
}

#[test]
fn the_syndrome_and_the_encoder_match_the_definition() {
    let rng = &mut seeded_rng(1);
    for ((p, d), n) in iproduct!([(2, 2), (2, 3), (2, 4), (2, 6), (3, 3), (3, 4), (5, 5)], 1..=4) {
        for rho in 1..=n {
            let code = code(p, essential(n, d, rho), rng);
            let (space, l) = (code.space(), code.extension());
            let word = Form::random(space.field(), n, d, rng).unwrap();
            let whole = in_conjugates(&code, &word);
            let literal = (0..rho - 1).combinations_with_replacement(d - 1).flat_map(|r| {
                l.at(whole.coefficients(), space.monomials().index(&[&[0], &r[..]].concat()))
            });
            let syndrome = code.spectral_syndrome(word.coefficients()).unwrap();
            assert_eq!(syndrome, literal.copied().collect_vec(), "{p} {n} {d} {rho}");

            let generator = code.generator_matrix().unwrap();
            assert_eq!(generator.row_space(), code.parity_check_matrix().unwrap().kernel());
            let message = space.field().random(rng, code.dimension());
            let codeword = code.encode(&message).unwrap();
            let terms = in_conjugates(&code, &codeword);
            assert!(terms.terms().iter().all(|(r, _)| !code.zeros().contains(r)));
            assert_eq!(code.unencode(codeword.coefficients()).unwrap(), Some(message));
        }
    }
}

#[test]
fn the_message_is_the_coefficients_on_the_documented_positions() {
    let (field, rng) =
        (Extension::of_degree(Fp32::new(3).unwrap(), 6).unwrap(), &mut seeded_rng(1));
    let code = SpectralCode::new(&field, essential(6, 3, 4)).unwrap();
    let message = field.base().random(rng, 20);
    let whole = in_conjugates(&code, &code.encode(&message).unwrap());
    let at = |r: [usize; 3]| field.at(whole.coefficients(), whole.monomials().index(&r));
    // The last orbit is short, and a trace would count each of its positions three times.
    let short = essrank_linalg::fixed_space(&field, 2).coordinates(at([0, 2, 4])).unwrap();
    assert_eq!([at([0, 3, 3]), at([0, 2, 3]), at([0, 3, 4]), &short].concat(), message);
}

/// Errors of at most a rank, in which ever more of the variables occur only in p-th powers.
fn errors_with_powers(space: &FormSpace<Fp32>, rank: usize, rng: &mut dyn Rng) -> Vec<Form<Fp32>> {
    let (f, d) = (space.field(), space.degree());
    let (monomials, p) = (Monomials::new(rank, d).unwrap(), f.p() as usize);
    let mut error = |(hidden, power): (usize, usize)| {
        let mut g = f.random(rng, monomials.count(d));
        for (c, monomial) in g.iter_mut().zip(monomials.list(d)) {
            let shows = |run: &[usize]| run[0] < hidden && !run.len().is_multiple_of(power);
            *c *= u32::from(!monomial.chunk_by(|a, b| a == b).any(shows));
        }
        let variables = Matrix::random_full_rank(f, rank, space.variables(), rng);
        Form::in_space(f, &monomials, g).unwrap().substitute(&variables).unwrap()
    };
    iproduct!([0, 1, rank / 2, rank], [p, p * p]).map(&mut error).collect()
}

#[test]
fn errors_within_the_guarantee_and_erasures_are_corrected() {
    let rng = &mut seeded_rng(2);
    let sizes = [(2, 9, 2), (2, 8, 3), (2, 7, 4), (2, 5, 6), (3, 7, 3), (3, 6, 4), (3, 5, 6)];
    for ((p, n, d), distance) in iproduct!(sizes, [3, 5]) {
        for zeros in [essential(n, d, distance), ZeroSet::balanced(n, d, n + 3 - distance).unwrap()]
        {
            let code = code(p, zeros, rng);
            let (space, zeros) = (code.space(), code.zeros());
            for error in (1..n).flat_map(|rank| errors_with_powers(space, rank, rng)) {
                let rank = error.essential_rank();
                match code.decode(&error) {
                    Ok(found) if found.error == error => {
                        assert_eq!(found.error_rank, rank);
                        assert_eq!(found.guaranteed, rank <= zeros.guaranteed_radius());
                    }
                    Ok(other) => {
                        assert!(other.error_rank < rank && rank > zeros.guaranteed_radius())
                    }
                    Err(CodeError::Undecodable(_)) => {
                        assert!(rank > zeros.guaranteed_radius(), "{error}")
                    }
                    Err(other) => panic!("{other}"),
                }
                if rank < zeros.designed_distance() {
                    let mut options = DecodeOptions::default();
                    options.erasures = Some(error.essential_variables());
                    let decoder = SpectralDecoder::span(code.clone(), options).unwrap();
                    assert_eq!(
                        decoder.correct(error.coefficients()).unwrap().error,
                        error.coefficients()
                    );
                }
            }
        }
    }
}

/// Goes through every subspace of dimension ρ − 2, and every form in it.
#[test]
fn every_error_within_the_radius_of_a_tiny_binary_code_is_corrected() {
    let rng = &mut seeded_rng(3);
    for (n, d, rho) in [(5, 2, 4), (5, 3, 4), (4, 4, 4)] {
        let (code, rank) = (code(2, essential(n, d, rho), rng), rho - 2);
        let f = code.space().field();
        let matrices =
            vectors(2, rank * n).map(|entries| Matrix::new(f, rank, n, entries).unwrap());
        let subspaces =
            matrices.filter(|matrix| matrix.row_space().basis() == *matrix).collect_vec();
        let forms = vectors(2, d + 1).map(|c| Form::new(f, rank, d, c).unwrap());
        let codeword = code.encode(&f.random(rng, code.dimension())).unwrap();
        for (form, variables) in forms.cartesian_product(&subspaces) {
            let word = &codeword + &form.substitute(variables).unwrap();
            assert_eq!(code.decode(&word).unwrap().codeword, codeword);
        }
    }
}

#[test]
fn the_distance_holds_and_each_success_is_the_unique_nearest_codeword() {
    let rng = &mut seeded_rng(4);
    let mut successes_past_the_guarantee = 0;
    let balanced = ZeroSet::balanced(4, 3, 4).unwrap();
    for (p, zeros) in
        [(2, essential(5, 3, 4)), (2, essential(6, 2, 4)), (2, balanced), (3, essential(4, 3, 4))]
    {
        let code = code(p, zeros, rng);
        let words = vectors(p, code.dimension()).map(|m| code.encode(&m).unwrap()).collect_vec();
        let distance = words[1..].iter().map(Form::essential_rank).min();
        assert!(distance.is_none_or(|distance| distance >= code.least_distance()));
        for error in
            (1..code.zeros().n()).flat_map(|rank| errors_with_powers(code.space(), rank, rng))
        {
            let Ok(decoded) = code.decode(&error) else { continue };
            let nearest = words.iter().min_set_by_key(|&word| (&error - word).essential_rank());
            assert_eq!(nearest, [&decoded.codeword]);
            successes_past_the_guarantee += usize::from(!decoded.guaranteed);
        }
    }
    assert!(successes_past_the_guarantee > 0);
}

#[test]
fn what_rests_on_derivatives_is_refused() {
    let field = Extension::of_degree(Fp32::new(3).unwrap(), 4).unwrap();
    let code = SpectralCode::new(&field, essential(4, 3, 3)).unwrap();
    let refusals = [
        code.dual().err(),
        SpectralDecoder::algorithm1(code.clone(), DecodeOptions::default()).err(),
        SpectralCode::new(&field, ZeroSet::trace(4, 3, 0).unwrap()).err(),
        MixedCode::new(&field, 2, &vec![field.power_basis(); 3]).err(),
    ];
    for refusal in refusals {
        assert!(matches!(refusal, Some(CodeError::SmallCharacteristic { characteristic: 3, .. })));
    }
    assert_eq!(code.zeros().certified_distance(), None);
    assert!(LinearCode::new(code.space().clone(), &[]).unwrap().dual().is_err());
}
