//! The rows for products in a field.

use anyhow::Result;
use essrank::field::{CyclicExtension, Fp32, InstructionSet, seeded_rng};

use super::{Report, on_both_levels};
use crate::measure::seconds_per_run;
use crate::peer::Peer;

impl Report {
    pub(super) fn multiply<L: CyclicExtension<Base = Fp32>>(
        &mut self,
        (name, peer): (&'static str, Peer),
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
        self.row(format!("multiply in GF({p}^{n})"), (name, theirs), ours);
        Ok(())
    }
}
