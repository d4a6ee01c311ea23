//! Words over any finite field, as their entries.

use std::ops::Range;

use essrank_field::Field;

use super::basis::{LineCounts, MovingWord, PrimeBasis};
use super::lines::{Line, Numbering};
use super::ranker::Ranker;
use crate::layers::Directions;
use crate::size::Size;

#[derive(Debug)]
pub(super) struct DenseBasis<F: Field> {
    pub field: F,
    pub size: Size,
    pub generators: Vec<Vec<F::Limb>>,
}

struct Codeword<'a, F: Field> {
    of: &'a DenseBasis<F>,
    entries: Vec<F::Limb>,
    ranker: Ranker<'a, F>,
    /// For words that have layers.
    directions: Option<Directions<'a, F>>,
}

impl<F: Field> PrimeBasis for DenseBasis<F> {
    fn count(&self, numbering: Numbering, indices: Range<u64>, lines: &mut LineCounts) {
        let ranker = Ranker::new(&self.field, self.size.cols);
        let directions = self.size.is_layered().then(|| Directions::new(&self.field, &self.size));
        Codeword { of: self, entries: Vec::new(), ranker, directions }
            .walk(numbering, indices, lines);
    }
}

impl<F: Field> MovingWord for Codeword<'_, F> {
    fn start(&mut self, line: &Line) {
        let DenseBasis { field, generators, .. } = self.of;
        self.entries = vec![F::Limb::default(); generators[0].len()];
        for (generator, digit) in generators.iter().zip(line.digits()) {
            field.add_scaled(&mut self.entries, &field.big_integer(&digit.into()), generator);
        }
    }

    fn add_generator(&mut self, place: usize) {
        self.of.field.add_assign(&mut self.entries, &self.of.generators[place]);
    }

    fn rank(&mut self) -> usize {
        let DenseBasis { field, size, .. } = self.of;
        let (first, higher) = self.entries.split_at(size.rows * size.cols * field.width());
        let rank = self.ranker.rank(first);
        match &mut self.directions {
            Some(directions) if rank < size.cols => {
                directions.weight(size, self.ranker.row_basis(), higher)
            }
            _ => rank,
        }
    }
}
