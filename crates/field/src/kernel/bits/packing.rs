//! From residues modulo 2 to packed bits, and back. Each row starts a new word.

use fearless_simd::prelude::*;
use fearless_simd::{mask32x16, u32x16};

use crate::kernel::{Kernel, LANES, Lanes};

/// Appends the words of some rows of `cols` residues.
pub(crate) struct Pack<'a> {
    pub words: &'a mut Vec<u64>,
    pub residues: &'a [u32],
    pub cols: usize,
}

impl Kernel for Pack<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Lanes>(self, simd: S) {
        let one = u32x16::splat(simd, 1);
        for row in self.residues.chunks(self.cols) {
            for part in row.chunks(64) {
                let mut word = 0;
                for (i, lanes) in part.chunks(LANES).enumerate() {
                    word |= (simd.load(lanes) & one).simd_eq(one).to_bitmask() << (i * LANES);
                }
                self.words.push(word);
            }
        }
    }
}

/// Adds the bits of some words to rows of `cols` residues.
pub(crate) struct AddBits<'a> {
    pub residues: &'a mut [u32],
    pub words: &'a [u64],
    pub cols: usize,
}

impl Kernel for AddBits<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Lanes>(self, simd: S) {
        let (zero, one) = (u32x16::splat(simd, 0), u32x16::splat(simd, 1));
        let rows = self.residues.chunks_mut(self.cols);
        for (row, words) in rows.zip(self.words.chunks(self.cols.div_ceil(64))) {
            for (part, word) in row.chunks_mut(64).zip(words) {
                for (i, lanes) in part.chunks_mut(LANES).enumerate() {
                    let bits = mask32x16::from_bitmask(simd, word >> (i * LANES) & 0xffff);
                    simd.store(simd.load(lanes) ^ bits.select(one, zero), lanes);
                }
            }
        }
    }
}
