//! The words that a report decodes as one batch.

use anyhow::Result;
use essrank::{Code, ErrorShape, Seed, Vector};

pub const WORDS: usize = 50;

/// Random codewords, and the same with dense errors of this rank.
pub fn sent_and_received(
    code: &Code,
    rank: usize,
    seed: u64,
) -> Result<(Vec<Vector>, Vec<Vector>)> {
    let pair = |index| {
        let sent = code.encode(&code.random_message(Seed::new(seed, index))?)?;
        let received = code.corrupt(&sent, rank, ErrorShape::Dense, Seed::new(seed, index))?;
        Ok((sent, received))
    };
    (0..WORDS as u64).map(pair).collect()
}
