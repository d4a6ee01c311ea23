//! Section 6: the other ranks.

use anyhow::{Result, ensure};
use essrank::field::{BigUint, seeded_rng};
use essrank::poly::{Budget, DEFAULT_BUDGET, Form, SparseForm};

use crate::Statement;
use crate::fixtures::{forms, gf, read};

pub const STATEMENTS: &[Statement] = &[
    ("Proposition 6.2", "strength <= slice rank <= essential rank <= Waring rank", chain),
    (
        "Lemma 6.5",
        "a sum of fewer than n/2 products is singular, and Fermat's forms are smooth",
        singular,
    ),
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
