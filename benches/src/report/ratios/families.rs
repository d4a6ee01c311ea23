//! The decoders of other families, whose peer is our own Gabidulin decoder.

use anyhow::{Result, ensure};
use essrank::field::{BinaryField, CyclicExtension, Field, Fp32, seeded_rng, sparse_modulus};
use essrank::metric::{LrpcDecoder, TwistedDecoder, VectorCode, is_mrd_twist, random_lrpc_checks};
use essrank::model::{Code, Decoder};
use essrank_benches::{extension, gabidulin};

use super::Report;
use crate::measure::seconds_per_run;

/// The time to correct an error of a rank in a random codeword.
fn time<L: CyclicExtension>(
    code: &VectorCode<L>,
    decoder: &dyn Decoder<L>,
    rank: usize,
) -> Result<f64> {
    let (field, rng) = (code.ambient().field(), &mut seeded_rng(1));
    let sent = code.encode(&field.random(rng, code.dimension()))?;
    let received = field.add(&sent, &code.ambient().random_error(rank, rng)?);
    ensure!(decoder.correct(&received).is_ok_and(|found| found.codeword == sent));
    Ok(seconds_per_run(|| decoder.correct(&received)))
}

fn gabidulin_time<L: CyclicExtension>(field: &L, n: usize, k: usize) -> Result<Option<f64>> {
    let (code, word) = gabidulin(field, n, k)?;
    Ok(Some(seconds_per_run(|| code.decode(&word))))
}

impl Report {
    pub(super) fn lrpc(&mut self) -> Result<()> {
        let (field, ring) = (BinaryField::of_degree(67)?, sparse_modulus(&Fp32::new(2)?, 83)?);
        let checks = random_lrpc_checks(&field, [166, 83, 8], Some(&ring), &mut seeded_rng(1))?;
        let ours = time(&VectorCode::with_checks(&checks)?, &LrpcDecoder::new(&checks)?, 7)?;
        let peer =
            ("our decode of RQC-128", gabidulin_time(&BinaryField::of_degree(127)?, 113, 3)?);
        self.row("LRPC decode of ROLLO-I-128 at rank 7".to_owned(), peer, (ours, None));
        Ok(())
    }

    pub(super) fn twisted(&mut self) -> Result<()> {
        for (q, m, k) in [(7, 32, 16), (251, 16, 8), (3, 61, 31)] {
            let field = extension(q, m)?;
            let rng = &mut seeded_rng(2);
            let eta = std::iter::repeat_with(|| field.random(rng, 1))
                .find(|eta| is_mrd_twist(&field, k, eta));
            let (points, eta) = (field.power_basis(), eta.unwrap_or_default());
            let decoder = TwistedDecoder::new(&field, &points, k, &eta)?;
            let ours =
                time(&VectorCode::twisted(&field, &points, k, &eta)?, &decoder, (m - k) / 2)?;
            let peer = ("our Gabidulin decode", gabidulin_time(&field, m, k)?);
            self.row(format!("twisted decode ({q}, {m}, {m}, {k})"), peer, (ours, None));
        }
        Ok(())
    }
}
