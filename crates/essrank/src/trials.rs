//! Monte Carlo trials of any code, channel and decoders: encode, corrupt, decode.

use std::ops::Range;

use essrank_field::Field;
use essrank_model::{Channel, Code, DecodeError, DecodeResult, Decoder};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use crate::error::{Error, Result};

/// What a random draw depends on, and all that it depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Seed {
    seed: u64,
    index: u64,
}

impl Seed {
    /// The draw for item `index` of a run with this seed.
    pub fn new(seed: u64, index: u64) -> Self {
        Self { seed, index }
    }

    /// Messages and errors get separate streams, and so does each rank.
    pub(crate) fn rng(self, rank: Option<usize>) -> ChaCha8Rng {
        let key =
            [self.seed, self.index, rank.map_or(0, |rank| rank as u64), rank.is_some().into()]
                .map(u64::to_le_bytes);
        ChaCha8Rng::from_seed(key.as_flattened().try_into().expect("four words are 32 bytes"))
    }
}

/// A seed from the operating system, for a run that was given none. It is below 2⁵³, so that it
/// passes through any reader of JSON.
pub fn fresh_seed() -> u64 {
    getrandom::u64().expect("the operating system has random numbers")
        >> (64 - f64::MANTISSA_DIGITS)
}

/// How some trials ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcomes {
    /// The codeword that was sent came back.
    pub corrected: u64,
    /// The decoder said that it could not decode.
    pub failed: u64,
    /// Another codeword came back. For our decoders, it was nearer to the received word.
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

/// Runs some trials in parallel, and gives each decoder's outcomes.
///
/// Trial i depends only on the seed, the channel and i. So ranges of trials add up exactly, and every
/// decoder sees the same words. It fails if the code, the channel or a decoder does, and if a decoder
/// gives a word that is not in the code.
///
/// ```
/// use essrank::model::OfRank;
/// use essrank::field::BinaryField;
/// use essrank::gabidulin::GabidulinCode;
///
/// let code = GabidulinCode::new(&BinaryField::of_degree(8)?, 8, 4)?;
/// let outcomes = essrank::simulate(&code, &OfRank::new(&code, 2), &[&code], 0, 0..100)?;
/// assert_eq!(outcomes[0].corrected, 100);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn simulate<F: Field, B: Field>(
    code: &dyn Code<F, B>,
    channel: &dyn Channel<F>,
    decoders: &[&dyn Decoder<F>],
    seed: u64,
    trials: Range<u64>,
) -> Result<Vec<Outcomes>> {
    let trial = |seed: Seed| {
        let field = code.ambient().field();
        let sent = code.encode(&field.random(&mut seed.rng(None), code.dimension()))?;
        let mut received = channel.draw(&mut seed.rng(Some(channel.rank())))?;
        if received.len() != sent.len() {
            return Err(Error::bad_input(
                "the channel's errors have another length than the words",
            ));
        }
        field.add_assign(&mut received, &sent);
        decoders.iter().map(|decoder| outcome(code, &sent, decoder.correct(&received))).collect()
    };
    add_up(decoders.len(), trials, &|index| trial(Seed::new(seed, index)))
}

fn outcome<F: Field, B: Field>(
    code: &dyn Code<F, B>,
    sent: &[F::Limb],
    answer: DecodeResult<F>,
) -> Result<Outcomes> {
    match answer.map(|decoded| decoded.codeword) {
        Err(DecodeError::Failed(_)) => Ok(Outcomes::new(0, 1, 0)),
        Err(refusal) => Err(refusal.into()),
        Ok(word) if word == sent => Ok(Outcomes::new(1, 0, 0)),
        Ok(word) if code.contains(&word)? => Ok(Outcomes::new(0, 0, 1)),
        Ok(_) => Err(Error::bad_input("a decoder gave a word that is not in the code")),
    }
}

/// The totals of some trials. It is not generic, since a parallel loop is long code.
fn add_up(
    decoders: usize,
    trials: Range<u64>,
    trial: &(dyn Fn(u64) -> Result<Vec<Outcomes>> + Sync),
) -> Result<Vec<Outcomes>> {
    let add =
        |a: Vec<Outcomes>, b: Vec<Outcomes>| Ok(a.into_iter().zip(b).map(|(a, b)| a + b).collect());
    trials
        .into_par_iter()
        // An interrupt unwinds one trial, and this keeps the rest from starting.
        .panic_fuse()
        .map(trial)
        .try_reduce(|| vec![Outcomes::default(); decoders], add)
}
