//! Words over GF(2), with a machine word for each column.

use std::ops::Range;

use essrank_field::rank_of_bits;

use super::basis::{InBlocks, LineCounts, MovingWord, PrimeBasis};
use super::lines::{Line, Numbering};

#[derive(Debug)]
pub(super) struct BitBasis {
    pub generators: Vec<Vec<u64>>,
    pub blocks: Option<InBlocks>,
}

/// `C` is an array where the number of columns is small, so that the elimination unrolls.
struct Codeword<'a, C, R> {
    generators: &'a [Vec<u64>],
    columns: C,
    scratch: C,
    rank: R,
}

impl BitBasis {
    fn word<C: Clone, R: Fn(&mut [u64]) -> usize>(&self, zero: C, rank: R) -> Codeword<'_, C, R> {
        Codeword { generators: &self.generators, scratch: zero.clone(), columns: zero, rank }
    }
}

#[inline(always)]
fn rank(columns: &mut [u64]) -> usize {
    rank_of_bits(columns, usize::MAX)
}

impl PrimeBasis for BitBasis {
    fn count(&self, numbering: Numbering, indices: Range<u64>, lines: &mut LineCounts) {
        match (self.generators.first().map_or(0, Vec::len), &self.blocks) {
            (cols, Some(blocks)) => {
                let number = |columns: &mut [u64]| blocks.number(|block| rank(&mut columns[block]));
                self.word(vec![0; cols], number).walk(numbering, indices, lines);
            }
            (..=4, _) => self.word([0; 4], rank).walk(numbering, indices, lines),
            (5..=6, _) => self.word([0; 6], rank).walk(numbering, indices, lines),
            (7..=8, _) => self.word([0; 8], rank).walk(numbering, indices, lines),
            (cols, _) => self.word(vec![0; cols], rank).walk(numbering, indices, lines),
        }
    }
}

impl<C: AsMut<[u64]>, R: Fn(&mut [u64]) -> usize> MovingWord for Codeword<'_, C, R> {
    fn start(&mut self, line: &Line) {
        self.columns.as_mut().fill(0);
        for (place, digit) in line.digits().enumerate() {
            if digit == 1 {
                self.add_generator(place);
            }
        }
    }

    #[inline]
    fn add_generator(&mut self, place: usize) {
        let pairs = self.columns.as_mut().iter_mut().zip(&self.generators[place]);
        pairs.for_each(|(column, added)| *column ^= added);
    }

    #[inline]
    fn rank(&mut self) -> usize {
        let columns = self.scratch.as_mut();
        columns.copy_from_slice(self.columns.as_mut());
        (self.rank)(columns)
    }
}
