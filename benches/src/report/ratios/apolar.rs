//! Apolar ideals and smoothness against Macaulay2.

use anyhow::Result;
use essrank::field::{Field, Fp32, Rationals, seeded_rng};
use essrank::poly::{Budget, DEFAULT_BUDGET, Form, SparseForm};
use itertools::Itertools;

use super::Report;
use crate::measure::seconds_per_run;
use crate::peer::Peer;

impl Report {
    pub(super) fn apolar_ideal(&mut self) -> Result<()> {
        let quartic = Form::random(&Fp32::new(32003)?, 8, 4, &mut seeded_rng(1))?;
        let form = SparseForm::from(&quartic);
        let generators = form.apolar_ideal(&Budget::new(DEFAULT_BUDGET))?.generators;
        let mut input = [&[4], quartic.coefficients()].concat();
        for generator in &generators {
            input.push(generator.degree() as u32);
            input.extend(generator.coefficients()?);
        }
        let peer = Peer::Macaulay2("benches/peers/apolar.m2");
        let theirs = self.peers.time(peer, &input, &[generators.len() as u32])?;
        self.row(
            "apolar ideal, quartic in 8 variables, GF(32003)".to_owned(),
            ("Macaulay2", theirs),
            (seconds_per_run(|| form.apolar_ideal(&Budget::new(DEFAULT_BUDGET))), None),
        );
        Ok(())
    }

    pub(super) fn determinant_ideal(&mut self, n: u32) -> Result<()> {
        let term = |columns: Vec<u32>| {
            let inversions = columns.iter().tuple_combinations().filter(|(a, b)| a > b).count();
            let powers = (0..).zip(columns).map(|(row, column)| (row * n + column, 1)).collect();
            (powers, Rationals.integer(if inversions % 2 == 0 { 1 } else { -1 }))
        };
        let terms = (0..n).permutations(n as usize).map(term).collect();
        let form = SparseForm::new(&Rationals, (n * n) as usize, n as usize, terms)?;
        let count = form.apolar_ideal(&Budget::new(DEFAULT_BUDGET))?.generators.len() as u32;
        let theirs =
            self.peers.time(Peer::Macaulay2("benches/peers/determinant.m2"), &[n], &[count])?;
        let ours = (seconds_per_run(|| form.apolar_ideal(&Budget::new(DEFAULT_BUDGET))), None);
        self.row(format!("apolar ideal, {n} × {n} determinant, QQ"), ("Macaulay2", theirs), ours);
        Ok(())
    }

    pub(super) fn smoothness(&mut self) -> Result<()> {
        let cubic = Form::random(&Fp32::new(32003)?, 7, 3, &mut seeded_rng(1))?;
        let peer = Peer::Macaulay2("benches/peers/smooth.m2");
        let theirs = self.peers.time(peer, cubic.coefficients(), &[cubic.is_smooth()?.into()])?;
        self.row(
            "smoothness, cubic in 7 variables, GF(32003)".to_owned(),
            ("Macaulay2", theirs),
            (seconds_per_run(|| cubic.is_smooth()), None),
        );
        Ok(())
    }

    /// The singular member of Dwork's pencil.
    pub(super) fn sparse_smoothness(&mut self) -> Result<()> {
        let power = |i| (1, std::array::from_fn(|j| if i == j { 5 } else { 0 }));
        let terms = (0..5).map(power).chain([(-5, [1; 5])]).collect_vec();
        let quintic = Form::from_integer_terms(&Rationals, &terms)?;
        let peer = Peer::Macaulay2("benches/peers/dwork.m2");
        let theirs = self.peers.time(peer, &[-5], &[quintic.is_smooth()?.into()])?;
        self.row(
            "smoothness, a⁵ + b⁵ + c⁵ + d⁵ + e⁵ − 5abcde, QQ".to_owned(),
            ("Macaulay2", theirs),
            (seconds_per_run(|| quintic.is_smooth()), None),
        );
        Ok(())
    }
}
