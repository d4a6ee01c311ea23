//! The bulk operations of GF(2) and its small extensions, for entries that are stored as residues.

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
    for (row, words) in out.chunks_exact_mut(shape.cols).zip(product.chunks_exact(width)) {
        row.chunks_mut(64).zip(words).for_each(|(part, &word)| super::add_bits(word, part));
    }
}

/// `out += a·b` over the extension in which tᵏ has the coordinates `tail`, for k ≤ 8.
pub(crate) fn add_byte_product(
    level: InstructionSet,
    out: &mut [u32],
    shape: Shape,
    [a, b]: [&[u32]; 2],
    tail: &[u32],
) {
    #[inline(always)]
    fn of_degree(k: usize, out: &mut [u32], factors: [&[u32]; 2], multiply: &Multiply<'_>) {
        let byte = |bits: &[u32]| bits.iter().rev().fold(0, |byte, bit| byte << 1 | bit) as u8;
        let [a, b] = factors;
        let a: Vec<u8> = a.chunks_exact(k).map(byte).collect();
        let b: Vec<u8> = b.chunks_exact(k).map(byte).collect();
        for (bits, byte) in out.chunks_exact_mut(k).zip(multiply(&a, &b)) {
            super::add_bits(byte.into(), bits);
        }
    }
    type Multiply<'a> = dyn Fn(&[u8], &[u8]) -> Vec<u8> + 'a;

    let tables = ByteTables::new(tail.len(), pack_bits(tail) as u8);
    let multiply = |a: &[u8], b: &[u8]| tables.mat_mul(level, shape, a, b);
    // A constant degree unrolls the loops.
    match tail.len() {
        2 => of_degree(2, out, [a, b], &multiply),
        4 => of_degree(4, out, [a, b], &multiply),
        8 => of_degree(8, out, [a, b], &multiply),
        k => of_degree(k, out, [a, b], &multiply),
    }
}
