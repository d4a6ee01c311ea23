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
struct Codeword<'a, C> {
    of: &'a BitBasis,
    columns: C,
    scratch: C,
}

impl BitBasis {
    fn word<C: Clone>(&self, zero: C) -> Codeword<'_, C> {
        Codeword { of: self, scratch: zero.clone(), columns: zero }
    }
}

impl PrimeBasis for BitBasis {
    fn count(&self, numbering: Numbering, indices: Range<u64>, lines: &mut LineCounts) {
        match self.generators.first().map_or(0, Vec::len) {
            ..=4 => self.word([0; 4]).walk(numbering, indices, lines),
            5..=6 => self.word([0; 6]).walk(numbering, indices, lines),
            7..=8 => self.word([0; 8]).walk(numbering, indices, lines),
            cols => self.word(vec![0; cols]).walk(numbering, indices, lines),
        }
    }
}

impl<C: AsMut<[u64]>> MovingWord for Codeword<'_, C> {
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
        let pairs = self.columns.as_mut().iter_mut().zip(&self.of.generators[place]);
        pairs.for_each(|(column, added)| *column ^= added);
    }

    #[inline]
    fn rank(&mut self) -> usize {
        let columns = self.scratch.as_mut();
        columns.copy_from_slice(self.columns.as_mut());
        match &self.of.blocks {
            None => rank_of_bits(columns, usize::MAX),
            Some(blocks) => blocks.number(|block| rank_of_bits(&mut columns[block], usize::MAX)),
        }
    }
}
