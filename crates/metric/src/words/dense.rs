//! Words over any finite field, as their entries.

use std::ops::Range;

use essrank_field::Field;
use itertools::Itertools;

use super::basis::{InBlocks, LineCounts, MovingWord, PrimeBasis};
use super::lines::{Line, Numbering};
use super::ranker::Ranker;
use crate::layers::Directions;
use crate::size::Size;

#[derive(Debug)]
pub(super) struct DenseBasis<F: Field> {
    pub field: F,
    pub size: Size,
    /// With blocks they are transposed, so that the entries of each are together.
    pub generators: Vec<Vec<F::Limb>>,
    pub blocks: Option<InBlocks>,
}

struct Codeword<'a, F: Field> {
    of: &'a DenseBasis<F>,
    /// Its matrix, or its first layer.
    entries: Vec<F::Limb>,
    ranker: Ranker<'a, F>,
    higher: Option<HigherLayers<'a, F>>,
}

/// Few words need these, so they are only then brought up to date.
struct HigherLayers<'a, F: Field> {
    entries: Vec<F::Limb>,
    /// How many times each generator is still to be added.
    pending: Vec<u64>,
    directions: Directions<'a, F>,
}

impl<F: Field> PrimeBasis for DenseBasis<F> {
    fn count(&self, numbering: Numbering, indices: Range<u64>, lines: &mut LineCounts) {
        let Self { field, size, generators, blocks } = self;
        let entries = field.zeros(size.rows * size.cols);
        let higher = size.is_layered().then(|| HigherLayers {
            entries: field.zeros(size.entries() as usize - size.rows * size.cols),
            pending: vec![0; generators.len()],
            directions: Directions::new(field, size),
        });
        let ranker = Ranker::new(field, if blocks.is_some() { size.rows } else { size.cols });
        Codeword { of: self, entries, ranker, higher }.walk(numbering, indices, lines);
    }
}

impl<F: Field> HigherLayers<'_, F> {
    /// The weight of the word, given rows that span its first layer.
    fn weight(&mut self, basis: &DenseBasis<F>, first: &[F::Limb]) -> usize {
        let DenseBasis { field, size, generators, .. } = basis;
        for (generator, times) in generators.iter().zip(&mut self.pending) {
            let added = &generator[generator.len() - self.entries.len()..];
            match std::mem::take(times) {
                0 => {}
                1 => field.add_assign(&mut self.entries, added),
                times => field.add_scaled(&mut self.entries, &field.integer(times as i64), added),
            }
        }
        self.directions.weight(size, first, &self.entries)
    }
}

impl<F: Field> MovingWord for Codeword<'_, F> {
    fn start(&mut self, line: &Line) {
        let (DenseBasis { field, generators, .. }, len) = (self.of, self.entries.len());
        self.entries.fill(F::Limb::default());
        for (generator, digit) in generators.iter().zip(line.digits()) {
            field.add_scaled(
                &mut self.entries,
                &field.big_integer(&digit.into()),
                &generator[..len],
            );
        }
        if let Some(HigherLayers { entries, pending, .. }) = &mut self.higher {
            entries.fill(F::Limb::default());
            *pending = line.digits().pad_using(generators.len(), |_| 0).collect();
        }
    }

    fn add_generator(&mut self, place: usize) {
        let added = &self.of.generators[place][..self.entries.len()];
        self.of.field.add_assign(&mut self.entries, added);
        if let Some(higher) = &mut self.higher {
            higher.pending[place] += 1;
        }
    }

    fn rank(&mut self) -> usize {
        if let Some(blocks) = &self.of.blocks {
            let len = self.of.size.rows * self.of.field.width();
            let entries = |block: Range<usize>| &self.entries[block.start * len..block.end * len];
            return blocks.number(|block| self.ranker.rank(entries(block)));
        }
        let rank = self.ranker.rank(&self.entries);
        match &mut self.higher {
            Some(higher) if rank < self.of.size.cols => {
                higher.weight(self.of, self.ranker.row_basis())
            }
            _ => rank,
        }
    }
}
