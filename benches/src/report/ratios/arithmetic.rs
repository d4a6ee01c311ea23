//! The rows for products in a field, and for matrices.

use anyhow::Result;
use essrank::field::{CyclicExtension, Field, Fp32, InstructionSet, Shape, seeded_rng};
use essrank::linalg::Matrix;

use super::{Report, on_both_levels};
use crate::measure::seconds_per_run;
use crate::peer::Peer;

impl Report {
    pub(super) fn multiply<L: CyclicExtension<Base = Fp32>>(
        &mut self,
        (name, peer): (&'static str, Peer),
        target: f64,
        field_on: impl Fn(InstructionSet) -> Result<L>,
    ) -> Result<()> {
        let field = field_on(InstructionSet::current()?)?;
        let (p, n, x) = (field.base().p(), field.degree(), field.random(&mut seeded_rng(1), 2));
        let (a, b) = x.split_at(field.width());
        let input = [&[p, n as u32], field.modulus(), &field.coordinates(&x)].concat();
        let theirs = self.peers.time(peer, &input, &field.coordinates(&field.mul(a, b)))?;
        let mut out = field.zero();
        let ours = on_both_levels(|level| {
            field_on(level).map(|field| {
                seconds_per_run(|| field.add_product(&mut out, std::hint::black_box(a), b))
            })
        })?;
        self.row(format!("multiply in GF({p}^{n})"), (name, theirs), ours, target);
        Ok(())
    }

    pub(super) fn matrices(&mut self, p: u32, product_target: f64, rank_target: f64) -> Result<()> {
        let (field, shape) = (Fp32::new(p)?, Shape::new(1000, 1000, 1000));
        let entries = field.random(&mut seeded_rng(1), 2_000_000);
        let ((a, b), input) = (entries.split_at(1_000_000), [&[p, 1000], &entries[..]].concat());
        let ours = on_both_levels(|level| {
            Ok(seconds_per_run(|| field.with_instruction_set(level).mat_mul(shape, a, b)))
        })?;
        let peers = [("FLINT `nmod_mat`", "flint_product", product_target)]
            .into_iter()
            .chain((p == 7).then_some(("OpenBLAS `sgemm`", "sgemm", 2.0)));
        for (name, task, target) in peers {
            let theirs =
                self.peers.time(Peer::Python(task), &input, &field.mat_mul(shape, a, b))?;
            self.row(format!("1000 × 1000 product, p = {p}"), (name, theirs), ours, target);
        }
        let matrix =
            |level| Matrix::new(&field.with_instruction_set(level), 1000, 1000, a.to_vec());
        let theirs = self.peers.time(
            Peer::Python("flint_rank"),
            &input,
            &[matrix(InstructionSet::current()?)?.rank() as u32],
        )?;
        let ours = on_both_levels(|level| {
            Ok(matrix(level).map(|matrix| seconds_per_run(|| matrix.rank()))?)
        })?;
        self.row(
            format!("1000 × 1000 rank, p = {p}"),
            ("FLINT `nmod_mat`", theirs),
            ours,
            rank_target,
        );
        Ok(())
    }
}
