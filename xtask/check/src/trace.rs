//! `docs/theory/spectral-codes.md`: the trace codes, on spaces small enough to visit every point.

use std::f64::consts::TAU;

use anyhow::{Context, Result, ensure};
use essrank::codes::{Parameters, SpectralCode, ZeroSet};
use essrank::field::{CyclicExtension, Extension, Field, Fp32, Rationals, seeded_rng};
use essrank::linalg::{Matrix, dual_basis};
use essrank::model::Code;
use essrank::poly::{Budget, DEFAULT_BUDGET, Form, SparseForm, binomial};
use itertools::{Itertools, iproduct};

use crate::Statement;
use crate::fixtures::{extension, points, random_codeword};

pub const STATEMENTS: &[Statement] = &[
    ("Trace codes", "the dual of the paper's code, of dimension n·C(k + d - 1, d - 1)", duals),
    ("Trace codes", "the codewords are the traces Tr P(X)", traces),
    ("Trace codes", "at most (d - 1)·q^(2k) singular points, and rank at least n - 2k", singular),
    ("Trace codes", "each character sum is at most (d - 1)·q^(k + n/2)", character_sums),
    ("Trace codes", "the bounds on the strength and on the slice rank", strength),
    ("Trace codes", "at width 0 every nonzero word is smooth, over GF(q) and QQ", smooth),
    ("Trace codes", "no larger space has only smooth forms", largest),
];

/// Each (q, n, d, k).
const CASES: [(u32, usize, usize, usize); 6] =
    [(3, 5, 2, 1), (3, 6, 2, 1), (5, 4, 3, 0), (5, 4, 3, 1), (5, 5, 3, 1), (5, 4, 4, 0)];

fn code((q, n, d, k): (u32, usize, usize, usize)) -> Result<SpectralCode<Fp32>> {
    Ok(SpectralCode::new(&extension(q, n)?, ZeroSet::trace(n, d, k)?)?)
}

/// The generators, whose spectra are sparse, and some random words.
fn words(code: &SpectralCode<Fp32>) -> Result<Vec<Form<Fp32>>> {
    let rng = &mut seeded_rng(1);
    let mut words: Vec<_> = (0..6).map(|_| random_codeword(code, rng)).try_collect()?;
    for row in code.generator_matrix()?.iter_rows().step_by(3) {
        words.push(code.space().form(row.to_vec())?);
    }
    words.retain(|word| word.essential_rank() > 0);
    Ok(words)
}

fn value(form: &Form<Fp32>, point: &[u32]) -> u32 {
    let p = form.field().p();
    let term =
        |(monomial, c): (Vec<usize>, &[u32])| monomial.iter().fold(c[0], |x, &i| x * point[i] % p);
    form.terms().into_iter().map(term).sum::<u32>() % p
}

fn duals() -> Result<()> {
    for case @ (_, n, d, k) in CASES {
        let code = code(case)?;
        ensure!(binomial(k + d - 1, d - 1) * n == code.generator_matrix()?.rank().into());
        let paper = ZeroSet::from(Parameters::new(n, d, k + 2)?);
        let basis = dual_basis(code.extension(), code.basis())?;
        let paper = SpectralCode::with_basis(code.extension(), paper, &basis)?;
        ensure!(paper.dimension() + code.dimension() == code.space().length());
        for (f, g) in iproduct!(words(&code)?, words(&paper)?) {
            ensure!(*f.pairing(&g)? == [0]);
        }
    }
    Ok(())
}

fn traces() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for case @ (_, _, d, k) in CASES {
        let code = code(case)?;
        let field = code.extension();
        let x = dual_basis(field, code.basis())?;
        for shifts in (0..=k).combinations_with_replacement(d - 1) {
            let mut term = Form::linear(field, &field.scaled(&field.random(rng, 1), &x))?;
            for shift in shifts {
                term = term.mul(&Form::linear(field, &field.conjugate(shift as isize, &x))?)?;
            }
            let trace: Vec<u32> =
                field.elements(term.coefficients()).map(|c| field.trace(c)[0]).collect();
            ensure!(code.contains(&trace)?);
        }
    }
    Ok(())
}

fn singular() -> Result<()> {
    for case @ (q, n, d, k) in CASES {
        for word in words(&code(case)?)? {
            let gradient = word.catalecticant(1)?;
            let partial = |row: &[u32]| Form::new(word.field(), n, d - 1, row.to_vec());
            let partials: Vec<_> = gradient.iter_rows().map(partial).try_collect()?;
            let is_singular = |x: &Vec<u32>| partials.iter().all(|partial| value(partial, x) == 0);
            let count = points(q, n).filter(is_singular).count();
            ensure!(count <= (d - 1) * (q as usize).pow(2 * k as u32));
            ensure!(word.essential_rank() >= n - 2 * k);
        }
    }
    Ok(())
}

fn character_sums() -> Result<()> {
    for case @ (q, n, d, k) in CASES {
        let bound = (d - 1) as f64 * f64::from(q).powf(k as f64 + n as f64 / 2.0);
        let all: Vec<Vec<u32>> = points(q, n).collect();
        for word in words(&code(case)?)?.iter().step_by(4) {
            let values: Vec<u32> = all.iter().map(|x| value(word, x)).collect();
            // The linear forms are the maps Tr(bX).
            for linear in &all {
                let mut counts = vec![0.0; q as usize];
                for (x, value) in all.iter().zip(&values) {
                    let dot: u32 = x.iter().zip(linear).map(|(a, b)| a * b).sum();
                    counts[((value + dot) % q) as usize] += 1.0;
                }
                let part = |wave: fn(f64) -> f64| -> f64 {
                    (0..q)
                        .zip(&counts)
                        .map(|(v, count)| count * wave(TAU * f64::from(v) / f64::from(q)))
                        .sum()
                };
                ensure!(part(f64::cos).hypot(part(f64::sin)) <= bound + 1e-6);
            }
        }
    }
    Ok(())
}

fn strength() -> Result<()> {
    for case in CASES {
        let code = code(case)?;
        let least = code.zeros().least_strength_and_slice_rank().context("it is a trace code")?;
        for word in words(&code)? {
            let ranks = SparseForm::from(&word).other_ranks(&Budget::new(DEFAULT_BUDGET))?;
            ensure!(ranks.strength.lower >= least.0 && ranks.slice_rank.lower >= least.1);
        }
    }
    Ok(())
}

fn smooth() -> Result<()> {
    for (q, n, d) in [(3, 5, 2), (5, 3, 3), (5, 4, 3), (5, 3, 4)] {
        let code = code((q, n, d, 0))?;
        for message in points(q, n).skip(1) {
            ensure!(code.encode(&message)?.is_smooth()?);
        }
    }
    let code = SpectralCode::new(&Extension::of_degree(Rationals, 3)?, ZeroSet::trace(3, 3, 0)?)?;
    for message in Matrix::random_full_rank(&Rationals, 3, 3, &mut seeded_rng(1)).iter_rows() {
        ensure!(code.encode(message)?.is_smooth()?);
    }
    Ok(())
}

fn largest() -> Result<()> {
    let code = code((5, 3, 3, 0))?;
    let other = Form::random(code.space().field(), 3, 3, &mut seeded_rng(1))?;
    let mut sums = points(5, 3)
        .map(|message| Ok::<_, anyhow::Error>(code.encode(&message)?.add(&other)?.is_smooth()?));
    ensure!(sums.any(|is_smooth| matches!(is_smooth, Ok(false))));
    Ok(())
}
