//! Codes and forms to check on, and the paper's definitions written out literally.

use anyhow::Result;
use essrank::codes::{EssentialCode, Parameters, SpectralCode};
use essrank::field::{CyclicExtension, Extension, Field, Fp32, Rng, seeded_rng};
use essrank::linalg::{Matrix, Subspace};
use essrank::metric::{Census, Method};
use essrank::model::Code;
use essrank::notation::{Limits, Notation, Syntax, Variables};
use essrank::poly::{Form, Monomials};
use itertools::{Itertools, iproduct};

pub type Large = Extension<Fp32>;

/// The cubics of Examples 2.5 and 2.8.
pub const F1: &str =
    "3x1^3 + 8x1^2x2 + 5x1^2x3 + 12x1x2^2 + 4x1x2x3 + 4x1x3^2 + 8x2^3 + 2x2x3^2 + x3^3";
pub const F2: &str = "x1^3 + 2x1x2^2 + x3^3";

pub fn gf(p: u32) -> Fp32 {
    Fp32::new(p).expect("the checks use primes")
}

pub fn extension(p: u32, n: usize) -> Result<Large> {
    Ok(Extension::of_degree(gf(p), n)?)
}

pub fn read<F: Notation>(field: &F, n: usize, text: &str) -> Result<Form<F>> {
    let syntax = Syntax::new(field.clone(), "")?;
    Ok(syntax
        .read_form(text, Some(&Variables::numbered('x', n)), Limits::default())?
        .form
        .to_dense()?)
}

/// Every (n, d, ρ) with ρ ≥ 2 up to these bounds.
pub fn grid(max_n: usize, max_d: usize) -> impl Iterator<Item = Parameters> {
    iproduct!(2..=max_n, 2..=max_d, 2..=max_n)
        .filter_map(|(n, d, rho)| Parameters::new(n, d, rho).ok())
}

/// The codes of a small grid over GF(5), each on a random basis.
pub fn codes() -> Result<Vec<EssentialCode<Fp32>>> {
    let rng = &mut seeded_rng(1);
    grid(6, 4)
        .map(|p| {
            let basis = random_basis(5, p.n(), rng);
            Ok(EssentialCode::with_basis(&extension(5, p.n())?, p.d(), p.rho(), &basis)?)
        })
        .collect()
}

pub fn random_basis(p: u32, n: usize, rng: &mut dyn Rng) -> Vec<u32> {
    Matrix::random_full_rank(&gf(p), n, n, rng).limbs().to_vec()
}

pub fn random_codeword(code: &SpectralCode<Fp32>, rng: &mut dyn Rng) -> Result<Form<Fp32>> {
    Ok(code.encode(&code.space().field().random(rng, code.dimension()))?)
}

/// Forms over GF(7) in 4 variables, of each degree from 2 to 4 and each essential rank.
pub fn forms() -> Result<Vec<Form<Fp32>>> {
    let (f, rng) = (gf(7), &mut seeded_rng(2));
    iproduct!(2..=4, 0..=4)
        .map(|(d, rank)| {
            Ok(Form::random(&f, rank, d, rng)?.substitute(&Matrix::random(&f, rank, 4, rng))?)
        })
        .collect()
}

/// The true distance, if the code is small and not zero.
pub fn distance(code: &dyn Code<Fp32>) -> Result<Option<usize>> {
    // This visits every line, whatever distance the code claims.
    let census = Census::new(code, &[Method::Words]).ok();
    let census = census.filter(|census| census.indices().end <= 2_000_000);
    Ok(census.and_then(|census| census.count(census.indices()).lightest).map(|(rank, _)| rank))
}

/// σ^r₁(α)(∂) ⋯ σ^rₖ(α)(∂) ∘ f, one factor at a time, over L.
pub fn derivative(
    field: &Large,
    basis: &[u32],
    r: &[usize],
    f: &Form<Fp32>,
) -> Result<Form<Large>> {
    let lifted = f.coefficients().iter().flat_map(|&c| field.embed(&[c]).to_vec()).collect();
    let step = |form: Form<Large>, &shift: &usize| {
        Ok(form.differentiate(&Form::linear(field, &field.conjugate(shift as isize, basis))?)?)
    };
    r.iter().try_fold(Form::new(field, f.variables(), f.degree(), lifted)?, step)
}

/// The paper's set X: sorted tuples below ρ − 1 that start with 0.
pub fn sorted_tuples(len: usize, rho: usize) -> Vec<Vec<usize>> {
    (0..rho - 1).combinations_with_replacement(len).filter(|r| r[0] == 0).collect()
}

/// The forms over F that the operators with these shifts all kill.
pub fn annihilated_by(
    field: &Large,
    basis: &[u32],
    d: usize,
    tuples: &[Vec<usize>],
) -> Result<Subspace<Fp32>> {
    let (f, n) = (field.base(), field.degree());
    let (length, mut words) = (Monomials::new(n, d)?.count(d), Vec::new());
    for (unit, r) in iproduct!(Matrix::identity(f, length).iter_rows(), tuples) {
        words.extend(
            derivative(field, basis, r, &Form::new(f, n, d, unit.to_vec())?)?.into_coefficients(),
        );
    }
    Ok(Matrix::new(f, length, tuples.len() * n, words)?.transpose().kernel())
}

/// The multisets of the appendix's set R, with shifts up to k, grouped by orbit.
pub fn orbits(n: usize, d: usize, k: usize) -> Vec<Vec<Vec<usize>>> {
    sorted_tuples(d, k + 2)
        .into_iter()
        .into_group_map_by(|r| rotations(n, r).min())
        .into_values()
        .collect()
}

pub fn rotations(n: usize, r: &[usize]) -> impl Iterator<Item = Vec<usize>> {
    (0..n).map(move |x| r.iter().map(|y| (x + y) % n).sorted().collect())
}

/// Every vector of GF(p)ⁿ, from zero on.
pub fn points(p: u32, n: usize) -> impl Iterator<Item = Vec<u32>> {
    (0..p.pow(n as u32)).map(move |index| (0..n as u32).map(|i| index / p.pow(i) % p).collect())
}
