//! Branching over GF(2), with each column in one word. It only tells whether a light word may be there.

use essrank_field::numbering::gray_step;
use essrank_field::{Field, rank_of_bits};

use super::space::Space;
use crate::matrices::packed_columns;

/// The rows of a matrix that fits.
pub(super) const MAX_ROWS: usize = u64::BITS as usize;

/// Whether branching shows, within some work, that a space has no word up to a rank; and the work that
/// it took.
pub(super) fn has_no_light_word<F: Field>(space: &Space<F>, rank: usize, work: f64) -> (bool, f64) {
    let word = |i: usize| packed_columns(&space.generator(i).transpose());
    let words: Vec<u64> = (0..space.dimension).flat_map(word).collect();
    let mut search = Search { rank, line: space.line(), left: work as u64 };
    (search.is_clear(&words, space.cols, space.independent), work - search.left as f64)
}

struct Search {
    rank: usize,
    line: usize,
    left: u64,
}

impl Search {
    /// The words are end to end, and each has `cols` columns.
    fn is_clear(&mut self, words: &[u64], cols: usize, independent: usize) -> bool {
        let dimension = words.len() / cols;
        if cols <= self.rank {
            return false;
        }
        if dimension <= self.line {
            return self.is_heavy(&mut words[..cols].to_vec());
        }
        if dimension < self.rank.min(MAX_ROWS) {
            return self.are_all_heavy(words, cols);
        }
        essrank_field::interrupt::checkpoint();
        let (mut sums, mut reduced) = (vec![0; dimension], vec![0; dimension]);
        for last in independent..=self.rank {
            sums.iter_mut().zip(words.chunks_exact(cols)).for_each(|(sum, word)| *sum = word[last]);
            // The combinations come in a Gray code, so each differs from the last in one column.
            for number in 1..=1u64 << last {
                if !self.pay(1, 20 + dimension * dimension / 4) {
                    return false;
                }
                reduced.copy_from_slice(&sums);
                if rank_of_bits(&mut reduced, dimension) < dimension
                    && !(self.pay(1, 300 + dimension * dimension * cols / 5)
                        && self.is_clear(&shortened(words, cols, last, &sums), cols - 1, last))
                {
                    return false;
                }
                let changed = gray_step(number, 2);
                sums.iter_mut()
                    .zip(words.chunks_exact(cols))
                    .for_each(|(sum, word)| *sum ^= word[changed]);
            }
        }
        true
    }

    /// Whether the work for some steps was left. This loop is too tight to share a budget among threads.
    fn pay(&mut self, count: u64, each: usize) -> bool {
        let left = self.left.checked_sub(count.saturating_mul(each as u64));
        self.left = left.unwrap_or(self.left);
        left.is_some()
    }

    fn is_heavy(&self, columns: &mut [u64]) -> bool {
        rank_of_bits(columns, self.rank + 1) > self.rank
    }

    /// So few words are quicker to weigh than to branch on.
    fn are_all_heavy(&mut self, words: &[u64], cols: usize) -> bool {
        let count = (1u64 << (words.len() / cols)) - 1;
        if !self.pay(count, 10 + self.rank * cols / 2) {
            return false;
        }
        let (mut word, mut reduced) = (vec![0; cols], vec![0; cols]);
        (1..=count).all(|number| {
            let changed = &words[gray_step(number, 2) * cols..][..cols];
            word.iter_mut().zip(changed).for_each(|(x, y)| *x ^= y);
            reduced.copy_from_slice(&word);
            self.is_heavy(&mut reduced)
        })
    }
}

/// A basis of the words whose sums are zero, without the column `last`.
fn shortened(words: &[u64], cols: usize, last: usize, sums: &[u64]) -> Vec<u64> {
    // Each sum takes the place of that column, and is eliminated.
    let mut words = words.to_vec();
    words.chunks_exact_mut(cols).zip(sums).for_each(|(word, &sum)| word[last] = sum);
    let (mut rest, mut kept) = (&mut words[..], Vec::new());
    while let Some((pivot, later)) = rest.split_at_mut_checked(cols) {
        let bit = pivot[last] & pivot[last].wrapping_neg();
        if bit == 0 {
            kept.extend_from_slice(&pivot[..last]);
            kept.extend_from_slice(&pivot[last + 1..]);
        }
        for word in later.chunks_exact_mut(cols) {
            let mask = u64::from(word[last] & bit != 0).wrapping_neg();
            word.iter_mut().zip(&*pivot).for_each(|(x, y)| *x ^= y & mask);
        }
        rest = later;
    }
    kept
}
