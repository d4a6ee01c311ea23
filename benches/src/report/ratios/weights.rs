//! The distance against Sage.

use anyhow::{Context, Result};
use essrank::field::{BinaryField, CyclicExtension, seeded_rng};
use essrank::linalg::Matrix;
use essrank::metric::{VectorCode, distance};

use super::Report;
use crate::measure::seconds_per_run;
use crate::peer::Peer;

impl Report {
    pub(super) fn distance(&mut self) -> Result<()> {
        let field = BinaryField::of_degree(6)?;
        let generators = Matrix::random(&field, 2, 6, &mut seeded_rng(1));
        let from_the_matrix = || distance(&VectorCode::new(&generators)?);
        let rank = from_the_matrix()?.context("the code is zero")?.rank as u32;
        let input =
            [&[2, 6, 6, 2], field.modulus(), &field.coordinates(generators.limbs())].concat();
        let theirs = self.peers.time(Peer::Python("sage_distance"), &input, &[rank])?;
        let work = "distance of a [6, 2] code over GF(64)".to_owned();
        self.row(work, ("Sage", theirs), (seconds_per_run(from_the_matrix), None));
        Ok(())
    }
}
