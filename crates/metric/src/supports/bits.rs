//! Subcodes over GF(2), with a machine word for each column.

use essrank_field::reduce_bits;

use super::subcode::{Cut, Subcode, Wanted};

pub(super) struct BitSubcode {
    pub cols: usize,
    /// The columns of each word, end to end.
    pub columns: Vec<u64>,
}

/// The word's matrix times the condition.
fn image(word: &[u64], condition: &[u64]) -> u64 {
    word.iter().zip(condition).fold(0, |sum, (column, bit)| sum ^ (column & bit.wrapping_neg()))
}

impl Subcode for BitSubcode {
    fn work(&self) -> f64 {
        let words = (self.columns.len() / self.cols) as f64;
        60.0 + words * (self.cols as f64 + words.min(32.0))
    }

    fn measure(&self, condition: &[u64]) -> Cut {
        let mut pivots = [0u64; 64];
        let mut rank = 0;
        let mut cut = Cut { dimension: 0, keeps_last: false };
        for word in self.columns.chunks_exact(self.cols) {
            let value = reduce_bits(image(word, condition), &pivots[..rank]);
            cut.keeps_last = value == 0;
            if value == 0 {
                cut.dimension += 1;
            } else {
                pivots[rank] = value;
                rank += 1;
            }
        }
        cut
    }

    fn restrict(&self, condition: &[u64], wanted: Wanted) -> Option<Box<dyn Subcode>> {
        if !wanted.by(self.measure(condition)) {
            return None;
        }
        let mut pivots: Vec<u64> = Vec::new();
        let mut pivot_words: Vec<u64> = Vec::new();
        let mut columns = Vec::new();
        for word in self.columns.chunks_exact(self.cols) {
            let start = columns.len();
            columns.extend_from_slice(word);
            let mut value = image(word, condition);
            for (pivot, added) in pivots.iter().zip(pivot_words.chunks_exact(self.cols)) {
                if value ^ pivot < value {
                    value ^= pivot;
                    columns[start..].iter_mut().zip(added).for_each(|(x, y)| *x ^= y);
                }
            }
            if value != 0 {
                pivots.push(value);
                pivot_words.extend(columns.drain(start..));
            }
        }
        Some(Box::new(Self { cols: self.cols, columns }))
    }
}
