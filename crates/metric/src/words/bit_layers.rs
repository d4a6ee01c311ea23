//! Words over GF(2) that have layers, on packed bits.
//!
//! One elimination of the first layer's columns leaves few directions, and most often none. Only
//! those are tried on the other rows.

use std::ops::Range;

use essrank_field::{Field, reduce_bits};
use essrank_linalg::Matrix;
use essrank_model::Layer;

use super::basis::{LineCounts, MovingWord, PrimeBasis};
use super::lines::{Line, Numbering};
use crate::layers::Columns;
use crate::size::Size;

const BITS: usize = u64::BITS as usize;

#[derive(Debug)]
pub(super) struct BitLayers {
    cols: usize,
    /// A word starts with the columns of its first rows, each above `cols` spare bits. All its other
    /// rows follow.
    generators: Vec<Vec<u64>>,
    layers: Vec<Rows>,
}

/// The rows of a layer that are stored as rows.
#[derive(Debug)]
struct Rows {
    count: usize,
    /// For each machine word of a row and each variable, the monomials that lack the variable.
    lacking: Vec<Vec<u64>>,
}

fn packed(bits: impl Iterator<Item = bool>) -> u64 {
    bits.zip(0..).fold(0, |word, (bit, place)| word | u64::from(bit) << place)
}

impl BitLayers {
    pub fn new<F: Field>(field: &F, size: &Size, basis: &[Matrix<F>]) -> Self {
        let (cols, first_rows) = (size.cols, size.rows.min(BITS - size.cols));
        let skipped = |layer: Layer| if layer.degree == 1 { first_rows } else { 0 };
        let generator = |word: &Matrix<F>| {
            let bits: Vec<bool> = field.elements(word.limbs()).map(|x| !field.is_zero(x)).collect();
            let column = |col| packed((0..first_rows).map(|row| bits[row * cols + col])) << cols;
            let rows = size
                .split(&bits, 1)
                .flat_map(|(layer, entries)| entries.chunks_exact(layer.cols).skip(skipped(layer)));
            let rows = rows.flat_map(|row| row.chunks(BITS)).map(|run| packed(run.iter().copied()));
            (0..cols).map(column).chain(rows).collect()
        };
        let rows = |layer: Layer| {
            let lacking = |run: &[Vec<usize>]| {
                (0..cols).map(|i| packed(run.iter().map(|term| !term.contains(&i)))).collect()
            };
            let lacking = Columns::of(layer, cols).0.chunks(BITS).map(lacking).collect();
            Rows { count: layer.rows - skipped(layer), lacking }
        };
        let layers = size.layers().map(rows).filter(|rows| rows.count > 0).collect();
        Self { cols, generators: basis.iter().map(generator).collect(), layers }
    }
}

impl Rows {
    /// Whether a row is 1 at a direction. A monomial is 1 if it lacks each variable that is 0.
    #[inline]
    fn changes(&self, row: &[u64], direction: u64) -> bool {
        let terms = row.iter().zip(&self.lacking).map(|(&terms, lacking)| {
            let kept = |(i, lacks): (usize, &u64)| lacks | (direction >> i & 1).wrapping_neg();
            lacking.iter().enumerate().map(kept).fold(terms, |terms, kept| terms & kept)
        });
        terms.fold(0, |sum, terms| sum ^ terms).count_ones() % 2 == 1
    }

    /// Keeps the directions that some rows take to zero.
    #[inline]
    fn cut(&self, rows: &[u64], directions: &mut Vec<u64>) {
        for row in rows.chunks_exact(self.lacking.len()) {
            let mut pivot = None;
            directions.retain_mut(|direction| {
                if self.changes(row, *direction) {
                    *direction ^= *pivot.get_or_insert(*direction);
                }
                *direction != 0
            });
            if directions.is_empty() {
                break;
            }
        }
    }
}

struct Codeword<'a> {
    of: &'a BitLayers,
    bits: Vec<u64>,
    directions: Vec<u64>,
}

impl PrimeBasis for BitLayers {
    fn count(&self, numbering: Numbering, indices: Range<u64>, lines: &mut LineCounts) {
        let bits = vec![0; self.generators.first().map_or(0, Vec::len)];
        Codeword { of: self, bits, directions: Vec::new() }.walk(numbering, indices, lines);
    }
}

impl MovingWord for Codeword<'_> {
    fn start(&mut self, line: &Line) {
        self.bits.fill(0);
        let ones = line.digits().enumerate().filter(|&(_, digit)| digit == 1);
        ones.for_each(|(place, _)| self.add_generator(place));
    }

    #[inline]
    fn add_generator(&mut self, place: usize) {
        self.bits.iter_mut().zip(&self.of.generators[place]).for_each(|(x, y)| *x ^= y);
    }

    #[inline]
    fn rank(&mut self) -> usize {
        let (cols, directions) = (self.of.cols, &mut self.directions);
        let (columns, mut rest) = self.bits.split_at(cols);
        // The spare bits record which columns were added, so a sum of zero leaves its direction.
        directions.clear();
        for (i, column) in columns.iter().enumerate() {
            directions.push(reduce_bits(column | 1 << i, directions));
        }
        directions.retain(|reduced| reduced >> cols == 0);
        for layer in &self.of.layers {
            let rows = rest.split_off(..layer.count * layer.lacking.len()).expect("it is a word");
            layer.cut(rows, directions);
        }
        cols - directions.len()
    }
}
