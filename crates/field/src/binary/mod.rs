//! GF(2ᵐ) and matrices over GF(2), on packed bits.

mod bit_matrix;
mod constructors;
mod field;
mod panels;
mod rank;
pub(crate) mod residues;

pub use bit_matrix::BitMatrix;
pub use field::BinaryField;
pub use rank::{rank_of_bits, reduce_bits};

/// Masks against these vectorise, where shifts by a varying amount do not.
const BITS: [u32; 32] = {
    let (mut bits, mut i) = ([0; 32], 0);
    while i < 32 {
        bits[i] = 1 << i;
        i += 1;
    }
    bits
};

/// Packs up to 64 residues modulo 2, the first in the lowest bit.
#[inline]
pub(crate) fn pack_bits(residues: &[u32]) -> u64 {
    let half = |residues: &[u32]| {
        residues
            .iter()
            .zip(&BITS)
            .fold(0, |word, (residue, bit)| word | (residue & 1).wrapping_neg() & bit)
    };
    let (low, high) = residues.split_at(residues.len().min(32));
    u64::from(half(low)) | (u64::from(half(high)) << 32)
}

/// Adds the bits of a word to up to 64 residues.
#[inline(always)]
fn add_bits(word: u64, residues: &mut [u32]) {
    for (residues, half) in residues.chunks_mut(32).zip([word as u32, (word >> 32) as u32]) {
        residues
            .iter_mut()
            .zip(&BITS)
            .for_each(|(residue, bit)| *residue ^= u32::from(half & bit != 0));
    }
}
