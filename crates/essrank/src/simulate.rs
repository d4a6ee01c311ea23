//! Monte Carlo trials: encode, corrupt, decode.

use std::ops::Range;

use essrank_codes::{Decoder, ErrorShape};
use rayon::prelude::*;

use crate::error::Result;
use crate::{Code, DecodeSettings, Decoding, ErrorKind, Seed};

/// How some trials ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcomes {
    /// The codeword that was sent came back.
    pub corrected: u64,
    /// The decoder said that it could not decode.
    pub failed: u64,
    /// Another codeword came back. It was nearer to the received word than the one sent.
    pub wrong: u64,
}

impl Outcomes {
    /// The outcomes with these counts.
    pub fn new(corrected: u64, failed: u64, wrong: u64) -> Self {
        Self { corrected, failed, wrong }
    }

    /// The number of trials.
    pub fn trials(&self) -> u64 {
        self.corrected + self.failed + self.wrong
    }

    /// The share of trials that were corrected.
    pub fn rate(&self) -> f64 {
        self.corrected as f64 / self.trials().max(1) as f64
    }

    /// Wilson's 95% confidence interval for that share.
    pub fn interval(&self) -> (f64, f64) {
        const Z: f64 = 1.959_963_984_540_054;
        let (trials, rate) = (self.trials() as f64, self.rate());
        let centre = self.corrected as f64 + Z * Z / 2.0;
        let spread = Z * (trials * rate * (1.0 - rate) + Z * Z / 4.0).sqrt();
        let end = |count: f64| (count / (trials + Z * Z)).clamp(0.0, 1.0);
        (end(centre - spread), end(centre + spread))
    }
}

impl std::ops::Add for Outcomes {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(
            self.corrected + other.corrected,
            self.failed + other.failed,
            self.wrong + other.wrong,
        )
    }
}

/// An experiment on one code. Trial i depends only on the seed, the rank and i, so ranges of trials
/// add up exactly, and every decoder sees the same words.
pub struct Simulation {
    code: Code,
    decoders: Vec<(&'static str, Decoding)>,
    shape: ErrorShape,
    seed: u64,
}

impl Simulation {
    /// The experiment with these decoders, or with the code's default one if the list is empty. It
    /// fails on a decoder that the code lacks, or a code too large for memory.
    pub fn new(code: &Code, decoders: &[Decoder], shape: ErrorShape, seed: u64) -> Result<Self> {
        Self::up_to_rank(code, decoders, shape, seed, None)
    }

    /// The same, with decoders that fail rather than return an error above some rank.
    pub fn up_to_rank(
        code: &Code,
        decoders: &[Decoder],
        shape: ErrorShape,
        seed: u64,
        max_rank: Option<usize>,
    ) -> Result<Self> {
        let prepare = |decoder: Option<Decoder>| {
            let name = match decoder {
                None => code.default_decoder(),
                Some(Decoder::Algorithm1) => "algorithm1",
                Some(Decoder::Nearest) => "nearest",
                Some(_) => "span",
            };
            Ok((
                name,
                code.decoding(&DecodeSettings { decoder, max_rank, ..DecodeSettings::default() })?,
            ))
        };
        let choices = decoders.iter().copied().map(Some).chain(decoders.is_empty().then_some(None));
        Ok(Self {
            code: code.clone(),
            decoders: choices.map(prepare).collect::<Result<_>>()?,
            shape,
            seed,
        })
    }

    /// The decoders' names, in the order of their outcomes.
    pub fn decoders(&self) -> Vec<&'static str> {
        self.decoders.iter().map(|(name, _)| *name).collect()
    }

    /// Runs some trials at one rank, in parallel, and gives each decoder's outcomes. It fails if no
    /// error has that rank and shape.
    pub fn run(&self, rank: usize, trials: Range<u64>) -> Result<Vec<Outcomes>> {
        let none = || vec![Outcomes::default(); self.decoders.len()];
        let add = |a: Vec<Outcomes>, b: Vec<Outcomes>| {
            Ok(a.into_iter().zip(b).map(|(a, b)| a + b).collect())
        };
        trials
            .into_par_iter()
            // An interrupt unwinds one trial, and this keeps the rest from starting.
            .panic_fuse()
            .map(|trial| self.trial(rank, Seed::new(self.seed, trial)))
            .try_reduce(none, add)
    }

    fn trial(&self, rank: usize, seed: Seed) -> Result<Vec<Outcomes>> {
        let sent = self.code.encode(&self.code.random_message(seed)?)?;
        let received = self.code.corrupt(&sent, rank, self.shape, seed)?;
        let outcome = |(_, decoding): &(_, Decoding)| match decoding.decode(&received) {
            Ok(decoded) if decoded.codeword == sent => Ok(Outcomes::new(1, 0, 0)),
            Ok(_) => Ok(Outcomes::new(0, 0, 1)),
            Err(error) if error.kind == ErrorKind::Undecodable => Ok(Outcomes::new(0, 1, 0)),
            Err(error) => Err(error),
        };
        self.decoders.iter().map(outcome).collect()
    }
}
