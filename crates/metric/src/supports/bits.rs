//! Subcodes over GF(2), with a machine word for each column.

use std::borrow::Cow;
use std::sync::Arc;

use essrank_field::{Field, reduce_bits};
use essrank_linalg::Matrix;
use itertools::Itertools;

use super::subcode::{Cut, Subcode, Wanted};
use crate::layers::Columns;
use crate::matrices::packed_columns;
use crate::size::Size;

pub(super) struct BitSubcode {
    cols: usize,
    /// The columns of each word, end to end.
    columns: Vec<u64>,
    /// If the words have layers, a column belongs to the monomials with this set of variables, since
    /// those agree over GF(2). It holds the rows of all the layers.
    variables: Option<Arc<[u64]>>,
}

impl BitSubcode {
    pub fn new<F: Field>(field: &F, size: &Size, basis: &[Matrix<F>]) -> Self {
        if !size.is_layered() {
            let columns = basis.iter().flat_map(packed_columns).collect();
            return Self { cols: size.cols, columns, variables: None };
        }
        let monomials = size.layers().flat_map(|layer| Columns::of(layer, size.cols).0);
        let sets = monomials.map(|term| term.iter().fold(0, |set, i| set | 1 << i)).collect_vec();
        let variables: Arc<[u64]> = sets.iter().copied().sorted().dedup().collect();
        let mut columns = vec![0; basis.len() * variables.len()];
        for (word, merged) in basis.iter().zip(columns.chunks_exact_mut(variables.len())) {
            let (mut sets, mut first_row) = (sets.iter(), 0);
            for (layer, entries) in size.split(word.limbs(), field.width()) {
                let matrix = Matrix::from_limbs(field, layer.rows, layer.cols, entries.to_vec());
                for (column, set) in packed_columns(&matrix).into_iter().zip(&mut sets) {
                    merged[variables.binary_search(set).expect("it is listed")] ^=
                        column << first_row;
                }
                first_row += layer.rows;
            }
        }
        Self { cols: variables.len(), columns, variables: Some(variables) }
    }

    /// What a condition multiplies each column by.
    fn factors<'a>(&self, condition: &'a [u64]) -> Cow<'a, [u64]> {
        let Some(variables) = &self.variables else { return condition.into() };
        let ones = condition.iter().rev().fold(0, |ones, bit| ones << 1 | bit);
        variables.iter().map(|set| u64::from(set & !ones == 0)).collect()
    }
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
        let condition = &self.factors(condition);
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
        let condition = &self.factors(condition);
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
        Some(Box::new(Self { cols: self.cols, columns, variables: self.variables.clone() }))
    }
}
