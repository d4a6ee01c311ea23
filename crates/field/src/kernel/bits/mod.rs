//! Products over GF(2) by the method of the Four Russians.
//!
//! A table holds every sum of a few rows of the right factor, up to 512 columns at a time. One load
//! and one addition then cover all of those rows.

mod map;
mod one_off;

pub(crate) use map::BitMap;
pub(crate) use one_off::product;

/// Writes every sum of each `LEN.ilog2()` rows of `width` words, on the words from `first` on.
#[inline(always)]
fn fill<const STRIP: usize, const LEN: usize>(
    tables: &mut [[[u64; STRIP]; LEN]],
    words: &[u64],
    width: usize,
    first: usize,
) {
    for (table, rows) in tables.iter_mut().zip(words.chunks(LEN.ilog2() as usize * width)) {
        for (bit, row) in rows.chunks_exact(width).enumerate() {
            let row: [u64; STRIP] = std::array::from_fn(|i| row.get(first + i).map_or(0, |&w| w));
            for lower in 0..1 << bit {
                let sum = table[lower];
                table[1 << bit | lower] = std::array::from_fn(|i| sum[i] ^ row[i]);
            }
        }
    }
}

/// Adds the sums that the bits of a word pick.
#[inline(always)]
fn plus_picked<const STRIP: usize, const LEN: usize, const TABLES: usize>(
    mut total: [u64; STRIP],
    tables: &[[[u64; STRIP]; LEN]; TABLES],
    word: u64,
) -> [u64; STRIP] {
    for (i, table) in tables.iter().enumerate() {
        let sum = &table[(word >> (LEN.ilog2() as usize * i)) as usize % LEN];
        total.iter_mut().zip(sum).for_each(|(word, sum)| *word ^= sum);
    }
    total
}
