//! The apolar ideal against Macaulay2.

use anyhow::Result;
use essrank::field::{Fp32, seeded_rng};
use essrank::poly::{DEFAULT_BUDGET, Form, SparseForm};

use super::Report;
use crate::measure::seconds_per_run;
use crate::peer::Peer;

impl Report {
    pub(super) fn apolar_ideal(&mut self) -> Result<()> {
        let quartic = Form::random(&Fp32::new(32003)?, 8, 4, &mut seeded_rng(1))?;
        let form = SparseForm::from(&quartic);
        let generators = form.apolar_ideal(DEFAULT_BUDGET)?.generators;
        let mut input = [&[4], quartic.coefficients()].concat();
        for generator in &generators {
            input.push(generator.degree() as u32);
            input.extend(generator.coefficients()?);
        }
        let peer = Peer::Macaulay2("benches/peers/apolar.m2");
        let theirs = self.peers.time(peer, &input, &[generators.len() as u32])?;
        self.row(
            "apolar ideal of a dense quartic in 8 variables, p = 32003".to_owned(),
            ("Macaulay2 `inverseSystem`", theirs),
            (seconds_per_run(|| form.apolar_ideal(DEFAULT_BUDGET)), None),
            30.0,
        );
        Ok(())
    }
}
