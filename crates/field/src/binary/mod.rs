//! GF(2ᵐ) and matrices over GF(2), on packed bits.

mod bit_matrix;
mod field;

pub use bit_matrix::BitMatrix;
pub use field::BinaryField;

/// Packs up to 64 residues modulo 2, the first in the lowest bit.
#[inline]
pub(crate) fn pack_bits(residues: &[u32]) -> u64 {
    let half =
        |residues: &[u32]| residues.iter().rev().fold(0, |word, &bit| (word << 1) | (bit & 1));
    let (low, high) = residues.split_at(residues.len().min(32));
    u64::from(half(low)) | (u64::from(half(high)) << 32)
}
