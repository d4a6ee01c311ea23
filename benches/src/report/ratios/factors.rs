//! Factors against FLINT.

use anyhow::{Context, Result};
use essrank::field::{BigInt, DynField, Fp32, NumberField};
use essrank::notation::{Entry, Limits, Notation, Syntax};
use essrank::poly::{Budget, DEFAULT_BUDGET};
use itertools::Itertools;

use super::Report;
use crate::measure::seconds_per_run;
use crate::peer::Peer;

const SQUARES: &str = "(5 + x^6*y^11 + z^8*x^9 + y^5)^2*(2 + y^8*z^10 + 3*x^5*y^12 + z^6)^2";

impl Report {
    pub(super) fn factors(&mut self) -> Result<()> {
        let vandermonde =
            (1..=7).tuple_combinations().map(|(i, j)| format!("(x{j} - x{i})")).join("*");
        let over_the_rationals = [
            ("x¹⁰⁰ − 1", "x^100 - 1"),
            ("x³⁰⁰ + 2", "x^300 + 2"),
            ("the Vandermonde determinant in 7 variables", &vandermonde),
        ];
        for (name, text) in over_the_rationals {
            self.factor(&format!("{name}, QQ"), text, NumberField::rationals())?;
        }
        self.factor(
            "two sparse squares, degree 70 in 3 variables, GF(19)",
            SQUARES,
            DynField::new(Fp32::new(19)?),
        )
    }

    /// Both start from the terms of the product. They must agree on each factor's degree, length and exponent.
    fn factor<F: Notation>(&mut self, name: &str, text: &str, field: F) -> Result<()> {
        let syntax = Syntax::new(field.clone(), "")?;
        let (polynomial, _) =
            syntax.read_polynomial(&Entry::whole(text), None, true, Limits::default())?;
        let mut input = vec![BigInt::from(field.characteristic()), polynomial.variables().into()];
        for (powers, c) in polynomial.terms() {
            let mut exponents = vec![BigInt::ZERO; polynomial.variables()];
            powers.iter().for_each(|&(i, exponent)| exponents[i as usize] = exponent.into());
            input.push(field.lift(c).context("the field is a prime one")?.to_integer());
            input.extend(exponents);
        }
        let factor = || polynomial.factor(&Budget::new(DEFAULT_BUDGET));
        let sizes = factor()?
            .factors
            .into_iter()
            .map(|(own, exponent)| [own.degree(), own.terms().len(), exponent]);
        let answer = sizes.sorted().flatten().map(BigInt::from).collect_vec();
        let theirs = self.peers.time(Peer::Python("flint_factors"), &input, &answer)?;
        self.row(format!("factor {name}"), ("FLINT", theirs), (seconds_per_run(factor), None));
        Ok(())
    }
}
