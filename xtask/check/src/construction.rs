//! Section 3: the construction.

use anyhow::{Result, ensure};
use essrank::codes::{EssentialCode, LinearCode, MixedCode};
use essrank::field::{BigInt, CyclicExtension, Extension, Field, seeded_rng};
use essrank::linalg::Matrix;
use essrank::model::Code;
use essrank::poly::Form;
use itertools::Itertools;

use crate::Statement;
use crate::fixtures::{
    annihilated_by, codes, derivative, distance, extension, gf, grid, random_basis,
    random_codeword, read, sorted_tuples,
};

pub const STATEMENTS: &[Statement] = &[
    (
        "Theorem 3.1",
        "the distance is at least rho, on equal and on mixed bases, and at least the certified one",
        minimum_distance,
    ),
    ("Lemma 3.2", "no linear form is a codeword", degree_one),
    (
        "Lemma 3.3",
        "the Moore system on rho - 1 independent forms has only the zero solution",
        induction_step,
    ),
    ("Example 3.4", "the first generator is the printed cubic, of rank 4", example),
    ("Proposition 3.5 (2)", "the order of the later bases does not matter", permuted_bases),
    ("Lemma 3.6", "all tuples, and the sorted ones from 0, define the code", both_descriptions),
    ("Proposition 3.7", "the lower bound on the dimension", lower_bound),
    ("Lemma 3.8, Example 3.9", "shifting a tuple conjugates its condition", shifts),
    ("Remark 3.10", "α(∂)^d ∘ f = d! f(α)", top_power),
];

fn minimum_distance() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for code in codes()? {
        let p = code.parameters();
        let certified = p.certified_distance().unwrap_or(0);
        ensure!(certified >= p.rho() && distance(&code)?.is_none_or(|found| found >= certified));
        let bases = (0..p.d()).map(|_| random_basis(5, p.n(), rng)).collect_vec();
        let mixed = MixedCode::new(code.extension(), p.rho(), &bases)?;
        ensure!(distance(&mixed)?.is_none_or(|found| found >= p.rho()));
    }
    Ok(())
}

fn degree_one() -> Result<()> {
    for code in codes()? {
        ensure!(annihilated_by(code.extension(), code.basis(), 1, &[vec![0]])?.dimension() == 0);
    }
    Ok(())
}

/// The lemma's hypothesis holds only for f = 0, so what can be tested is the system in its proof.
fn induction_step() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for code in codes()? {
        let (field, p) = (code.extension(), code.parameters());
        let linear = Matrix::random_full_rank(field.base(), p.rho() - 1, p.n(), rng);
        let points = field.combine(linear.limbs(), linear.rows(), code.basis());
        ensure!(essrank::linalg::moore_matrix(field, &points, p.rho() - 1)?.rank() == p.rho() - 1);
    }
    Ok(())
}

fn example() -> Result<()> {
    let code = EssentialCode::new(&Extension::new(gf(5), &[2, 4, 4, 0, 1])?, 3, 3)?;
    let text = "x1^3 - x1x3x4 - x1x4^2 + 2x2^3 + 2x2^2x3 - 2x2^2x4 + x2x3^2 - 2x2x3x4 - x2x4^2 + 2x3^3 - 2x3^2x4 - 2x3x4^2 - x4^3";
    let (f, generator) = (read(&gf(5), 4, text)?, code.generator_matrix()?.row_space().basis());
    ensure!(
        generator.rows() == 8 && generator.row(0) == f.coefficients() && f.essential_rank() == 4
    );
    Ok(())
}

fn permuted_bases() -> Result<()> {
    let (field, rng) = (extension(5, 6)?, &mut seeded_rng(1));
    let mut bases = (0..3).map(|_| random_basis(5, 6, rng)).collect_vec();
    let before = LinearCode::of(&MixedCode::new(&field, 3, &bases)?)?;
    bases.swap(1, 2);
    ensure!(
        before.dimension() > 0 && before == LinearCode::of(&MixedCode::new(&field, 3, &bases)?)?
    );
    Ok(())
}

fn both_descriptions() -> Result<()> {
    for code in codes()?.into_iter().filter(|code| code.space().length() <= 35) {
        let (p, words) = (code.parameters(), code.generator_matrix()?.row_space());
        let all = (0..p.d()).map(|_| 0..p.rho() - 1).multi_cartesian_product().collect_vec();
        for tuples in [all, sorted_tuples(p.d(), p.rho())] {
            ensure!(annihilated_by(code.extension(), code.basis(), p.d(), &tuples)? == words);
        }
    }
    Ok(())
}

fn lower_bound() -> Result<()> {
    ensure!(grid(40, 7).all(|p| BigInt::from(p.dimension()) >= p.dimension_lower_bound()));
    for code in codes()? {
        ensure!(
            code.parameters().dimension()
                == code.parity_check_matrix()?.kernel().dimension().into()
        );
    }
    Ok(())
}

fn shifts() -> Result<()> {
    let (field, rng) = (extension(5, 6)?, &mut seeded_rng(1));
    let (basis, f) = (random_basis(5, 6, rng), Form::random(&gf(5), 6, 3, rng)?);
    for (r, x) in sorted_tuples(3, 7).into_iter().cartesian_product(0..6) {
        let shifted = r.iter().map(|y| (x + y) % 6).sorted().collect_vec();
        ensure!(
            field.conjugate(x as isize, derivative(&field, &basis, &r, &f)?.coefficients())
                == derivative(&field, &basis, &shifted, &f)?.coefficients()
        );
    }
    Ok(())
}

fn top_power() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for code in codes()? {
        let (field, d) = (code.extension(), code.parameters().d());
        let codeword = random_codeword(&code, rng)?;
        let f = codeword.add(&Form::random(field.base(), field.degree(), d, rng)?)?;
        let value = derivative(field, code.basis(), &[], &f)?.evaluate(code.basis())?;
        ensure!(
            *field.mul(&value, &field.integer((1..=d as i64).product()))
                == *field.at(&code.spectral_syndrome(f.coefficients())?, 0)
        );
    }
    Ok(())
}
