//! Experiments on a code of any family, with the decoders that it has.

use std::ops::Range;

use essrank_codes::ErrorShape;

use crate::erased::Trials;
use crate::error::Result;
use crate::{Code, DecodeSettings, Decoding, Outcomes};

/// An experiment on one code. Trial i depends only on the seed, the rank and i, so ranges of trials
/// add up exactly, and every decoder sees the same words.
#[derive(Debug)]
pub struct Simulation {
    code: Code,
    decoders: Vec<Decoding>,
    shape: ErrorShape,
    seed: u64,
}

impl Simulation {
    /// The experiment with the decoders of these names, or with the code's default one if the list is empty. It
    /// fails on a decoder that the code lacks, or a code too large for memory.
    pub fn new(code: &Code, decoders: &[&str], shape: ErrorShape, seed: u64) -> Result<Self> {
        Self::up_to_rank(code, decoders, shape, seed, None)
    }

    /// The same, with decoders that fail rather than return an error above some rank.
    pub fn up_to_rank(
        code: &Code,
        decoders: &[&str],
        shape: ErrorShape,
        seed: u64,
        max_rank: Option<usize>,
    ) -> Result<Self> {
        let prepare = |name: Option<&str>| {
            let decoder = name.map(str::to_owned);
            code.decoding(&DecodeSettings { decoder, max_rank, ..DecodeSettings::default() })
        };
        let choices = decoders.iter().copied().map(Some).chain(decoders.is_empty().then_some(None));
        let decoders = choices.map(prepare).collect::<Result<_>>()?;
        Ok(Self { code: code.clone(), decoders, shape, seed })
    }

    /// The decoders' names, in the order of their outcomes.
    pub fn decoders(&self) -> Vec<&'static str> {
        self.decoders.iter().map(Decoding::name).collect()
    }

    /// Runs some trials at one rank, in parallel, and gives each decoder's outcomes. It fails if no
    /// error has that rank and shape.
    pub fn run(&self, rank: usize, trials: Range<u64>) -> Result<Vec<Outcomes>> {
        let decoders: Vec<_> = self.decoders.iter().map(|decoding| &decoding.decoder).collect();
        let trials = Trials { rank, shape: self.shape, seed: self.seed, numbers: trials };
        self.code.erased()?.simulate(&decoders, trials)
    }
}
