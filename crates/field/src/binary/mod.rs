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

/// Packs up to 64 residues modulo 2, the first in the lowest bit.
pub(crate) fn pack_bits(residues: &[u32]) -> u64 {
    residues.iter().rev().fold(0, |word, residue| word << 1 | u64::from(residue & 1))
}
