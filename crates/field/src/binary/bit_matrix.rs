use super::panels::{self, Clear};
use crate::InstructionSet;
use crate::kernel::bits::packing::{AddBits, Pack};
use crate::kernel::bits::{self, BitMap};

/// From this many rows on, a matrix of more than two words a row is reduced by panels.
const MANY_ROWS: usize = 64;
/// About this many words are unpacked at a time, to stay in cache.
const UNPACKED_WORDS: usize = 64;

/// Adds rows of packed bits to rows of `cols` residues.
pub(super) fn add_bits(words: &[u64], cols: usize, residues: &mut [u32]) {
    if cols > 0 {
        InstructionSet::current_or_portable().run(AddBits { residues, words, cols });
    }
}

/// A matrix over GF(2), with each row packed into 64-bit words, lowest bit first.
///
/// Elimination over GF(2) runs on it, 64 entries at a step.
#[derive(Clone, Debug)]
pub struct BitMatrix {
    cols: usize,
    words: Vec<u64>,
    /// That of the field that packed it, if one did.
    level: Option<InstructionSet>,
}

impl PartialEq for BitMatrix {
    fn eq(&self, other: &Self) -> bool {
        (self.cols, &self.words) == (other.cols, &other.words)
    }
}

impl Eq for BitMatrix {}

impl BitMatrix {
    /// The matrix with these entries modulo 2, row by row. A short last row is padded with zeros.
    pub fn from_residues(entries: &[u32], cols: usize) -> Self {
        let mut words = Vec::with_capacity(entries.len().div_ceil(cols.max(1)) * cols.div_ceil(64));
        if cols > 0 {
            let packing = Pack { words: &mut words, residues: entries, cols };
            InstructionSet::current_or_portable().run(packing);
        }
        words.resize(words.len().next_multiple_of(cols.div_ceil(64).max(1)), 0);
        Self::from_words(words, cols)
    }

    pub(crate) fn from_words(words: Vec<u64>, cols: usize) -> Self {
        Self { cols, words, level: None }
    }

    pub(crate) fn with_instruction_set(self, level: InstructionSet) -> Self {
        Self { level: Some(level), ..self }
    }

    fn level(&self) -> Option<InstructionSet> {
        self.level.or_else(|| InstructionSet::current().ok())
    }

    pub(crate) fn into_words(self) -> Vec<u64> {
        self.words
    }

    fn row_words(&self) -> usize {
        self.cols.div_ceil(64).max(1)
    }

    /// The numbers of rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.words.len() / self.row_words(), self.cols)
    }

    /// The entries, row by row.
    pub fn to_residues(&self) -> Vec<u32> {
        let mut entries = Vec::with_capacity(self.shape().0 * self.cols);
        // Fresh memory is written before it is read, or each page would fault twice.
        for words in self.words.chunks(self.row_words() * UNPACKED_WORDS.div_ceil(self.row_words()))
        {
            let start = entries.len();
            entries.resize(start + words.len() / self.row_words() * self.cols, 0);
            add_bits(words, self.cols, &mut entries[start..]);
        }
        entries
    }

    /// The product, unless the shapes do not fit or [`InstructionSet::current`] fails.
    ///
    /// ```
    /// use essrank_field::BitMatrix;
    ///
    /// let shear = BitMatrix::from_residues(&[1, 1, 0, 1], 2);
    /// assert_eq!(shear.checked_mul(&shear).unwrap().to_residues(), [1, 0, 0, 1]);
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        let level = self.level()?;
        (self.cols == other.shape().0).then(|| self.product(level, other))
    }

    pub(crate) fn product(&self, level: InstructionSet, other: &Self) -> Self {
        let width = other.cols.div_ceil(64);
        let words = if self.words.is_empty() || other.words.is_empty() {
            vec![0; self.shape().0 * width]
        } else {
            bits::product(level, (&self.words, self.row_words()), (&other.words, width))
        };
        Self { cols: other.cols, words, level: Some(level) }
    }

    /// The rank, which is quicker to find than the echelon form.
    pub fn rank(mut self) -> usize {
        match self.row_words() {
            1 => super::rank_of_bits(&mut self.words, self.cols),
            2 => self.eliminate_below(2),
            width => match self.by_panels(Clear::Later) {
                Some(pivots) => pivots.len(),
                None => self.eliminate_below(width),
            },
        }
    }

    /// The pivot columns, if there are rows enough to eliminate by panels.
    fn by_panels(&mut self, clear: Clear) -> Option<Vec<usize>> {
        let level = self.level().filter(|_| self.shape().0 >= MANY_ROWS)?;
        let width = self.row_words();
        Some(panels::eliminate(level, &mut self.words, width, clear))
    }

    /// Clears the lowest bit of each row from the rows after it, and counts the nonzero rows.
    #[inline(always)]
    fn eliminate_below(&mut self, width: usize) -> usize {
        let (mut rest, mut rank) = (&mut self.words[..], 0);
        while let Some((pivot_row, below)) = rest.split_at_mut_checked(width) {
            if let Some(word) = pivot_row.iter().position(|&word| word != 0) {
                add_where_set(below, pivot_row, word, pivot_row[word].trailing_zeros() as usize);
                rank += 1;
            }
            rest = below;
        }
        rank
    }

    /// Brings the matrix to reduced row echelon form, and returns the pivot columns.
    pub fn reduce(&mut self) -> Vec<usize> {
        self.reduce_by(Clear::All)
    }

    fn reduce_by(&mut self, clear: Clear) -> Vec<usize> {
        // Fixed widths let the row operations unroll.
        match self.row_words() {
            1 => self.reduce_rows(1),
            2 => self.reduce_rows(2),
            width => self.by_panels(clear).unwrap_or_else(|| self.reduce_rows(width)),
        }
    }

    #[inline(always)]
    fn reduce_rows(&mut self, width: usize) -> Vec<usize> {
        let mut pivots = Vec::new();
        let mut pivot_row = vec![0; width];
        for col in 0..self.cols {
            let (word, bit) = (col / 64, col % 64);
            let done = pivots.len() * width;
            let mut rest = self.words[done..].chunks_exact(width);
            let Some(offset) = rest.position(|row| row[word] >> bit & 1 == 1) else {
                continue;
            };
            let found = done + offset * width;
            pivot_row.copy_from_slice(&self.words[found..found + width]);
            self.words.copy_within(done..done + width, found);
            add_where_set(&mut self.words, &pivot_row[..width], word, bit);
            self.words[done..done + width].copy_from_slice(&pivot_row);
            pivots.push(col);
        }
        pivots
    }

    /// Puts the rows of a matrix with as many columns below its own.
    pub fn append(&mut self, other: &Self) {
        assert_eq!(self.cols, other.cols);
        self.words.extend_from_slice(&other.words);
    }

    /// A matrix whose columns are a basis of the kernel, unless they would be more than
    /// `max_dimension`. It uses all threads.
    pub fn kernel(mut self, max_dimension: usize) -> Option<Self> {
        let pivots = self.reduce_by(Clear::AllInParallel);
        let is_free = |col: &usize| pivots.binary_search(col).is_err();
        let free: Vec<usize> = (0..self.cols).filter(is_free).collect();
        if free.len() > max_dimension {
            return None;
        }
        let width = free.len().div_ceil(64);
        let mut words = vec![0; self.cols * width];
        let mut set =
            |row: usize, i: usize, bit: u64| words[row * width + i / 64] |= bit << (i % 64);
        for (i, &col) in free.iter().enumerate() {
            set(col, i, 1);
        }
        for (row, &pivot) in self.words.chunks_exact(self.row_words()).zip(&pivots) {
            for (i, &col) in free.iter().enumerate() {
                set(pivot, i, row[col / 64] >> (col % 64) & 1);
            }
        }
        Some(Self { cols: free.len(), words, level: self.level })
    }

    /// The same matrix, laid out to multiply many rows. It is not empty.
    pub(crate) fn to_map(&self, level: InstructionSet) -> BitMap {
        BitMap::new(level, &self.words, self.row_words())
    }

    /// Writes to `out` the sum of the rows that the bits of `selector` pick.
    pub(crate) fn combine_rows(&self, out: &mut [u64], selector: &[u64]) {
        let width = self.row_words();
        // Two words at a time halves the passes over the selector.
        for (pair, out) in out.chunks_mut(2).enumerate() {
            let (first, last, mut sums) = (2 * pair, 2 * pair + out.len() - 1, [0; 2]);
            for (rows, &word) in self.words.chunks(64 * width).zip(selector) {
                let mut bits = word;
                while bits != 0 {
                    let row = bits.trailing_zeros() as usize * width;
                    sums = [sums[0] ^ rows[row + first], sums[1] ^ rows[row + last]];
                    bits &= bits - 1;
                }
            }
            out.iter_mut().zip(sums).for_each(|(out, sum)| *out = sum);
        }
    }
}

/// Adds `pivot_row` to each row that has this bit of this word set.
#[inline(always)]
fn add_where_set(rows: &mut [u64], pivot_row: &[u64], word: usize, bit: usize) {
    for row in rows.chunks_exact_mut(pivot_row.len()) {
        let mask = (row[word] >> bit & 1).wrapping_neg();
        row.iter_mut().zip(pivot_row).for_each(|(x, y)| *x ^= y & mask);
    }
}
