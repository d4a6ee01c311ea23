//! Section 6: the other ranks. Also the action of Section 2, on which they rest.

use anyhow::{Result, ensure};
use essrank::field::{BigUint, seeded_rng};
use essrank::poly::{Budget, DEFAULT_BUDGET, Form, SparseForm};
use essrank::{Action, Code, Format, Metric, Polynomial, Recipe};

use crate::Statement;
use crate::fixtures::{forms, gf, read};

pub const STATEMENTS: &[Statement] = &[
    ("Proposition 6.2", "strength <= slice rank <= essential rank <= Waring rank", chain),
    (
        "Lemma 6.5",
        "a sum of fewer than n/2 products is singular, and Fermat's forms are smooth",
        singular,
    ),
    (
        "Lemma 6.5",
        "the singular locus of s general products proves strength s, in any characteristic",
        codimension,
    ),
    ("Section 2", "the polynomials are a module over the operators", module),
    ("Section 6", "a code's distances rise from strength to Waring rank", distances),
];

fn chain() -> Result<()> {
    for f in forms()? {
        let (ranks, essential) =
            (SparseForm::from(&f).other_ranks(&Budget::new(DEFAULT_BUDGET))?, f.essential_rank());
        ensure!(
            ranks.strength.upper <= ranks.slice_rank.upper
                && ranks.slice_rank.upper <= essential.into()
        );
        ensure!(BigUint::from(essential) <= ranks.waring_rank.upper);
    }
    Ok(())
}

fn singular() -> Result<()> {
    let (field, rng) = (gf(101), &mut seeded_rng(1));
    for (n, d) in [(3, 3), (3, 4), (4, 3), (4, 4), (5, 2), (5, 3)] {
        let mut f = Form::zero(&field, n, d)?;
        for _ in 0..(n - 1) / 2 {
            let first = Form::random(&field, n, d / 2, rng)?;
            f = f.add(&first.mul(&Form::random(&field, n, d - d / 2, rng)?)?)?;
        }
        let fermat = (1..=n).map(|i| format!("x{i}^{d}")).collect::<Vec<_>>().join("+");
        ensure!(!f.is_smooth()? && read(&field, n, &fermat)?.is_smooth()?);
    }
    Ok(())
}

fn codimension() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for (p, n, d, s) in [(101, 5, 3, 2), (101, 7, 3, 3), (101, 6, 4, 2), (3, 8, 3, 3), (2, 8, 3, 3)]
    {
        let field = gf(p);
        let mut f = Form::zero(&field, n, d)?;
        for _ in 0..s {
            let first = Form::random(&field, n, d / 2, rng)?;
            f = f.add(&first.mul(&Form::random(&field, n, d - d / 2, rng)?)?)?;
        }
        let ranks = SparseForm::from(&f).product_ranks(&Budget::new(DEFAULT_BUDGET / 20))?;
        ensure!(ranks.strength.lower == s && ranks.smooth != Some(true));
    }
    Ok(())
}

fn module() -> Result<()> {
    let budget = Budget::new(DEFAULT_BUDGET);
    for field in ["QQ", "GF(7)", "GF(2)"] {
        let read = |text| Polynomial::parse(text, field);
        let f = read("(x + 3*y - z)^5")?.add(&read("x^3*y*z^2")?)?;
        let (a, b) = (read("x*y - z^2")?.add(&read("x")?)?, read("x + 5*y")?);
        ensure!(
            f.apply(&read("x*z")?, Action::Differentiation, &budget)?
                == f.derivative("x")?.derivative("z")?
        );
        for action in [Action::Differentiation, Action::Contraction] {
            let apply = |operator: &Polynomial, f: &Polynomial| f.apply(operator, action, &budget);
            ensure!(apply(&a.mul(&b)?, &f)? == apply(&a, &apply(&b, &f)?)?);
            ensure!(apply(&a.add(&b)?, &f)? == apply(&a, &f)?.add(&apply(&b, &f)?)?);
        }
    }
    Ok(())
}

fn distances() -> Result<()> {
    for (field, n, d, rho) in
        [("GF(3)", 4, 2, 3), ("GF(3)", 5, 2, 3), ("GF(5)", 3, 3, 3), ("GF(5)", 2, 4, 2)]
    {
        let code = Code::new(Recipe::essential(field, n, d, rho))?;
        let exact = |metric| {
            let found = code.distance_in(metric, Format::Text, &Budget::new(DEFAULT_BUDGET))?;
            anyhow::Ok(found.and_then(|found| found.exact))
        };
        let essential = code.distance()?.map(|found| found.rank);
        let all = [
            exact(Metric::Strength)?,
            exact(Metric::SliceRank)?,
            essential,
            exact(Metric::WaringRank)?,
        ];
        ensure!(all[0].is_some() && all.is_sorted(), "{all:?}");
    }
    Ok(())
}
