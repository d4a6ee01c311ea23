//! A right factor that keeps its tables, four bits to each. Those for 64 of its rows take 16 kB, and
//! so stay in the first cache.

use super::{fill, plus_picked};
use crate::kernel::{InstructionSet, Kernel, Lanes, Line};

/// A word of the left factor picks from 16 tables of 16 sums.
const SUMS_PER_WORD: usize = 16 * 16;
/// This many rows of the left factor go through each table together.
const BLOCK: usize = 256;

/// A right factor over GF(2), in four times its own memory.
#[derive(Debug)]
pub(crate) struct BitMap {
    level: InstructionSet,
    /// The words in a row of the left factor, and in a row of the product.
    depth: usize,
    width: usize,
    /// The words of a row that are computed together.
    strip: usize,
    tables: Vec<Line>,
}

impl BitMap {
    /// From rows of `width` words, which is not 0. There must be a row.
    pub fn new(level: InstructionSet, words: &[u64], width: usize) -> Self {
        let depth = (words.len() / width).div_ceil(64);
        let strip = match width {
            1 => 1,
            2..=4 => 4,
            _ => 8,
        };
        let strip_len = depth * SUMS_PER_WORD * strip;
        let mut tables = vec![Line::default(); width.div_ceil(strip) * strip_len / 8];
        let strips = bytemuck::cast_slice_mut(&mut tables).chunks_exact_mut(strip_len);
        for (sums, first) in strips.zip((0..).step_by(strip)) {
            match strip {
                1 => fill(as_tables::<1>(sums), words, width, first),
                4 => fill(as_tables::<4>(sums), words, width, first),
                _ => fill(as_tables::<8>(sums), words, width, first),
            }
        }
        Self { level, depth, width, strip, tables }
    }

    /// `out += left·self`, where the rows of `out` start `stride` words apart.
    pub fn add_product(&self, out: &mut [u64], stride: usize, left: &[u64]) {
        for (i, left) in left.chunks(BLOCK * self.depth).enumerate() {
            self.level.run(Product {
                map: self,
                out: &mut out[i * BLOCK * stride..],
                stride,
                left,
            });
        }
    }
}

fn as_tables<const STRIP: usize>(sums: &mut [u64]) -> &mut [[[u64; STRIP]; 16]] {
    sums.as_chunks_mut().0.as_chunks_mut().0
}

struct Product<'a> {
    map: &'a BitMap,
    out: &'a mut [u64],
    stride: usize,
    left: &'a [u64],
}

impl Kernel for Product<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Lanes>(self, _: S) {
        match self.map.strip {
            1 => self.by_strips::<1>(),
            4 => self.by_strips::<4>(),
            _ => self.by_strips::<8>(),
        }
    }
}

impl Product<'_> {
    #[inline(always)]
    fn by_strips<const STRIP: usize>(self) {
        let Self { map, out, stride, left } = self;
        let sums: &[[u64; STRIP]] = bytemuck::cast_slice(&map.tables).as_chunks().0;
        let tables = sums.as_chunks::<16>().0.as_chunks::<16>().0;
        let mut totals = vec![[0; STRIP]; left.len() / map.depth];
        for (strip, tables) in tables.chunks_exact(map.depth).enumerate() {
            let (last, earlier) = tables.split_last().expect("there is a row");
            for (k, tables) in earlier.iter().enumerate() {
                for (total, row) in totals.iter_mut().zip(left.chunks_exact(map.depth)) {
                    *total = plus_picked(*total, tables, row[k]);
                }
            }
            // The last pass goes to `out`, so that its work hides the wait for memory.
            let first = strip * STRIP;
            let rows = totals.iter_mut().zip(left.chunks_exact(map.depth));
            for (i, (total, row)) in rows.enumerate() {
                let total = std::mem::replace(total, [0; STRIP]);
                let total = plus_picked(total, last, row[earlier.len()]);
                let out = &mut out[i * stride..][first..map.width];
                match out.first_chunk_mut::<STRIP>() {
                    Some(whole) => *whole = std::array::from_fn(|i| whole[i] ^ total[i]),
                    None => out.iter_mut().zip(total).for_each(|(word, sum)| *word ^= sum),
                }
            }
        }
    }
}
