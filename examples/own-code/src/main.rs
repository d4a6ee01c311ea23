//! A metric, codes, decoders and a channel that essrank does not have, checked by its laws and simulated.

mod hamming;
mod scalars;

fn main() -> Result<(), essrank::model::Fault> {
    scalars::compare_decoders()?;
    hamming::simulate_repetition()
}
