//! The appendix: orbits of multisets, against a plain listing for n < 16 and d < 7.

use anyhow::{Result, ensure};
use essrank::poly::binomial;

use crate::Statement;
use crate::fixtures::{grid, orbits};

pub const STATEMENTS: &[Statement] = &[
    (
        "Proposition A.2, Lemma A.3",
        "R has C(d-1+k, d-1) multisets, in distinct orbits if 2k < n",
        distinct,
    ),
    (
        "Proposition A.5, Example A.6",
        "if 3k < 2n an orbit meets R at most twice; if n = 2k, only in 0s and ks",
        pairs,
    ),
    (
        "Proposition A.4, Theorem A.7",
        "both formulas, and Burnside's for every k, count the orbits",
        counts,
    ),
];

fn distinct() -> Result<()> {
    for p in grid(15, 6).filter(|p| 2 * (p.rho() - 2) < p.n()) {
        let orbits = orbits(p.n(), p.d(), p.rho() - 2);
        ensure!(
            orbits.iter().all(|orbit| orbit.len() == 1)
                && binomial(p.d() + p.rho() - 3, p.d() - 1) == orbits.len().into()
        );
    }
    Ok(())
}

fn pairs() -> Result<()> {
    for p in grid(15, 6).filter(|p| 3 * (p.rho() - 2) < 2 * p.n()) {
        let k = p.rho() - 2;
        for orbit in orbits(p.n(), p.d(), k).into_iter().filter(|orbit| orbit.len() > 1) {
            ensure!(
                orbit.len() == 2
                    && (p.n() != 2 * k || orbit.iter().flatten().all(|&r| r == 0 || r == k))
            );
        }
    }
    Ok(())
}

fn counts() -> Result<()> {
    for p in grid(15, 6) {
        let listed = orbits(p.n(), p.d(), p.rho() - 2).len().into();
        ensure!(
            p.orbits() == listed
                && p.orbits_by_appendix() == (3 * (p.rho() - 2) < 2 * p.n()).then_some(listed)
        );
    }
    Ok(())
}
