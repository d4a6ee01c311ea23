//! Section 2: the essential rank.

use anyhow::{Result, ensure};
use essrank::codes::{FormSpace, LinearCode, singleton_bound};
use essrank::field::{Rationals, seeded_rng};
use essrank::linalg::Matrix;
use essrank::model::Code;
use itertools::Itertools;

use crate::Statement;
use crate::fixtures::{F1, F2, codes, distance, forms, gf, read};

pub const STATEMENTS: &[Statement] = &[
    (
        "Lemma 2.2, Remark 2.4",
        "any linear forms that express f span its essential variables, or more",
        unique_variables,
    ),
    ("Example 2.5", "the cubic is a form in x1 + 2x2 and x1 + x3", first_example),
    ("Remark 2.6", "the essential rank is a norm, and rank 1 means a power", norm),
    ("Examples 2.8, 5.5", "the two cubics span a [(3,3),2,2] code", two_generators),
    ("Proposition 2.9", "the Singleton-like bound", singleton),
    (
        "Definitions 2.10, 2.12",
        "f -> λf(xA) is an isometry, and so is dropping inessential variables",
        isometries,
    ),
];

fn unique_variables() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for (g, n) in forms()?.into_iter().cartesian_product(3..=6) {
        let linear = Matrix::random(g.field(), 4, n, rng);
        let variables = g.substitute(&linear)?.essential_variables();
        ensure!(variables.basis().iter_rows().all(|row| linear.row_space().contains(row)));
        ensure!(g.essential_rank() < 4 || linear.rank() < 4 || variables == linear.row_space());
    }
    Ok(())
}

fn first_example() -> Result<()> {
    let f = read(&Rationals, 3, F1)?;
    ensure!(f == read(&Rationals, 3, "(x1+2x2)(x1+x3)^2 + (x1+2x2)^3 + (x1+x3)^3")?);
    ensure!(
        f.essential_variables()
            == Matrix::from_integers(&Rationals, &[[1, 2, 0], [1, 0, 1]]).row_space()
    );
    Ok(())
}

fn norm() -> Result<()> {
    let forms = forms()?;
    for (f, g) in forms.iter().cartesian_product(&forms).filter(|(f, g)| f.degree() == g.degree()) {
        let rank = f.essential_rank();
        ensure!((rank == 0) == f.is_zero() && rank <= f.variables());
        ensure!(f.scale(&[3])?.essential_rank() == rank);
        ensure!(f.add(g)?.essential_rank() <= rank + g.essential_rank());
        let short = f.reduce();
        ensure!(
            rank != 1
                || (short.reduced.terms().len() == 1
                    && short.reduced.substitute(&short.variables.basis())? == *f)
        );
    }
    Ok(())
}

fn two_generators() -> Result<()> {
    for f in [5, 7, 11, 101].map(gf) {
        let code =
            LinearCode::new(FormSpace::new(&f, 3, 3)?, &[read(&f, 3, F1)?, read(&f, 3, F2)?])?;
        ensure!((code.dimension(), distance(&code)?) == (2, Some(2)));
    }
    let generators = [read(&Rationals, 3, F1)?, read(&Rationals, 3, F2)?];
    let code = LinearCode::new(FormSpace::new(&Rationals, 3, 3)?, &generators)?;
    ensure!(essrank::metric::distance(&code)?.map(|word| word.rank) == Some(2));
    Ok(())
}

fn singleton() -> Result<()> {
    for code in codes()? {
        let (p, known) = (code.parameters(), distance(&code)?);
        ensure!(p.dimension() <= singleton_bound(p.n(), p.d(), known.unwrap_or(p.rho())));
    }
    Ok(())
}

fn isometries() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for f in forms()?.into_iter().filter(|f| !f.is_zero()) {
        let code =
            LinearCode::new(FormSpace::new(f.field(), 4, f.degree())?, std::slice::from_ref(&f))?;
        let moved = code.transformed(&[2], &Matrix::random_full_rank(f.field(), 4, 4, rng))?;
        ensure!(
            distance(&moved)? == Some(f.essential_rank())
                && distance(&moved.restricted()?)? == Some(f.essential_rank())
        );
        ensure!(moved.is_nondegenerate() == (f.essential_rank() == 4));
    }
    Ok(())
}
