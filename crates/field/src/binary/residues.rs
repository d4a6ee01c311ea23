//! The bulk operations of GF(2) and its small extensions, for entries that are stored as residues.

use super::bit_matrix::add_bits;
use super::{BitMatrix, pack_bits};
use crate::kernel::bits::BitMap;
use crate::kernel::bytes::ByteTables;
use crate::{InstructionSet, Shape};

/// With a shorter side than this, the kernels for small primes are as fast as packed bits.
const LEAST_SIDE: usize = 48;

/// Whether a right factor of this size is best kept on packed bits.
pub(crate) fn suits_bits(rows: usize, cols: usize) -> bool {
    rows.min(cols) >= LEAST_SIDE
}

/// `out += left·right`.
pub(crate) fn add_bit_product(out: &mut [u32], shape: Shape, left: &[u32], right: &BitMap) {
    let width = shape.cols.div_ceil(64);
    let mut product = vec![0; shape.rows * width];
    let left = BitMatrix::from_residues(left, shape.inner).into_words();
    right.add_product(&mut product, width, &left);
    add_bits(&product, shape.cols, out);
}

/// `out += a·b` over the extension in which tᵏ has the coordinates `tail`, for k ≤ 8.
pub(crate) fn add_byte_product(
    level: InstructionSet,
    out: &mut [u32],
    shape: Shape,
    [a, b]: [&[u32]; 2],
    tail: &[u32],
) {
    let (k, tables) = (tail.len(), ByteTables::of(tail.len(), pack_bits(tail) as u8));
    add_bytes(&tables.mat_mul(level, shape, &to_bytes(a, k), &to_bytes(b, k)), k, out);
}

/// A byte for each run of k ≤ 8 residues. Eight of them are the first k bytes of a word.
pub(crate) fn to_bytes(residues: &[u32], k: usize) -> Vec<u8> {
    let mask = u8::MAX >> (8 - k);
    let spread = |word: u64| match k {
        8 => word.to_le_bytes(),
        _ => std::array::from_fn(|i| (word >> (i * k)) as u8 & mask),
    };
    let words = BitMatrix::from_residues(residues, 8 * k).into_words();
    let mut bytes = words.into_iter().map(spread).collect::<Vec<_>>().into_flattened();
    bytes.truncate(residues.len() / k);
    bytes
}

/// Adds each byte to its run of k residues.
fn add_bytes(bytes: &[u8], k: usize, residues: &mut [u32]) {
    let word = |bytes: &[u8]| match bytes.try_into() {
        Ok(whole) if k == 8 => u64::from_le_bytes(whole),
        _ => bytes.iter().rev().fold(0, |word, &byte| word << k | u64::from(byte)),
    };
    add_bits(&bytes.chunks(8).map(word).collect::<Vec<_>>(), 8 * k, residues);
}
