//! A code as a basis over GF(p), and the walk that adds one generator for each word.

use std::ops::Range;

use super::lines::{Line, Numbering};
use crate::blocks::Profiles;

/// The columns of each block, and what their ranks are counted under.
#[derive(Clone, Debug)]
pub(super) struct InBlocks {
    pub columns: Vec<Range<usize>>,
    pub profiles: Profiles,
}

impl InBlocks {
    #[inline]
    pub fn number(&self, rank: impl FnMut(Range<usize>) -> usize) -> usize {
        self.profiles.number(self.columns.iter().cloned().map(rank))
    }
}

/// A basis of the code over GF(p), in some representation.
pub(super) trait PrimeBasis: std::fmt::Debug + Send + Sync {
    /// Counts the lines with these indices, none of them 0.
    fn count(&self, numbering: Numbering, indices: Range<u64>, lines: &mut LineCounts);
}

pub(super) struct LineCounts {
    pub by_rank: Vec<u64>,
    pub lightest: Option<(usize, u64)>,
}

impl LineCounts {
    #[inline]
    pub fn record(&mut self, rank: usize, index: u64) {
        self.by_rank[rank] += 1;
        if self.lightest.is_none_or(|(least, _)| rank < least) {
            self.lightest = Some((rank, index));
        }
    }
}

/// One word, which moves from line to line.
pub(super) trait MovingWord {
    fn start(&mut self, line: &Line);
    fn add_generator(&mut self, place: usize);
    fn rank(&mut self) -> usize;

    /// Within a run, the next word is one addition away.
    fn walk(&mut self, numbering: Numbering, mut indices: Range<u64>, lines: &mut LineCounts) {
        while !indices.is_empty() {
            let mut line = numbering.line(indices.start);
            self.start(&line);
            for index in indices.by_ref() {
                lines.record(self.rank(), index);
                let Some(place) = line.advance() else { break };
                self.add_generator(place);
            }
        }
    }
}
