//! Matrix products over GF(2ᵏ) for k ≤ 8, with a byte for each element.
//!
//! A product with a fixed element is two look-ups in tables of 16, one for each half of the byte.
//! A shuffle does a register of those, so 64 products cost two shuffles and two additions. With
//! GFNI they cost one instruction and one addition, since such a product is linear over GF(2).
#![allow(clippy::needless_range_loop)]

use std::sync::OnceLock;

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x64};

use super::{InstructionSet, Kernel, Lanes};
use crate::Shape;
use crate::layout::transpose;

const SIDE: usize = 64;

#[derive(Debug)]
pub(crate) struct ByteTables {
    /// For each element, its products with the low halves and with the high halves of all bytes.
    products: Box<[[u8; 32]; 256]>,
    /// For each element, the matrix that multiplies by it.
    matrices: Box<[u64; 256]>,
}

impl ByteTables {
    /// For the modulus tᵏ + `tail`. They are made once.
    pub fn of(k: usize, tail: u8) -> &'static Self {
        static TABLES: [OnceLock<ByteTables>; 512] = [const { OnceLock::new() }; 512];
        TABLES[1 << k | usize::from(tail)].get_or_init(|| Self::new(k, tail))
    }

    fn new(k: usize, tail: u8) -> Self {
        let times_t = |x: &u8| {
            let kept = (x & !(1 << (k - 1))) << 1;
            Some(if x >> (k - 1) == 1 { kept ^ tail } else { kept })
        };
        let powers: Vec<u8> = std::iter::successors(Some(1), times_t).take(16).collect();
        let mut products = Box::new([[0; 32]; 256]);
        let mut matrices = Box::new([0; 256]);
        for bit in 0..k {
            let mut row = [0; 32];
            for (half, row) in row.chunks_exact_mut(16).enumerate() {
                for x in 1..16usize {
                    row[x] =
                        row[x & (x - 1)] ^ powers[bit + 4 * half + x.trailing_zeros() as usize];
                }
            }
            let matrix_row = |i: usize| (0..8).map(|j| (powers[bit + j] >> i & 1) << j).sum();
            let matrix = u64::from_be_bytes(std::array::from_fn(matrix_row));
            for lower in 0..1 << bit {
                products[1 << bit | lower] = std::array::from_fn(|i| products[lower][i] ^ row[i]);
                matrices[1 << bit | lower] = matrices[lower] ^ matrix;
            }
        }
        Self { products, matrices }
    }

    /// The product of two elements.
    pub fn product(&self, a: u8, b: u8) -> u8 {
        let halves = &self.products[usize::from(a)];
        halves[usize::from(b & 15)] ^ halves[16 + usize::from(b >> 4)]
    }

    /// The multiples of some bytes, given their low and their high halves too.
    #[inline(always)]
    pub fn multiples<S: Lanes>(&self, factor: u8, [bytes, low, high]: [u8x64<S>; 3]) -> u8x64<S> {
        let (of_low, of_high) = self.products[usize::from(factor)].split_at(16);
        match bytes.simd.map_bytes(bytes, self.matrices[usize::from(factor)]) {
            Some(product) => product,
            None => look_up(of_low, low) ^ look_up(of_high, high),
        }
    }

    /// Whether a product of this shape repays the passage to bytes.
    pub fn suit(Shape { rows, inner, cols }: Shape) -> bool {
        rows.max(cols) >= 16 && rows.min(cols) * inner >= 2
    }

    /// The product, for a shape that is not empty.
    pub fn mat_mul(&self, level: InstructionSet, shape: Shape, a: &[u8], b: &[u8]) -> Vec<u8> {
        let Shape { rows, inner, cols } = shape;
        if cols < rows.min(SIDE / 4) {
            let left = transpose(b, inner, cols, 1);
            let right = transpose(a, rows, inner, 1);
            let flipped = self.mat_mul(level, Shape::new(cols, inner, rows), &left, &right);
            return transpose(&flipped, cols, rows, 1);
        }
        let mut out = vec![0; rows * cols];
        let mut right = vec![Row([[0; SIDE]; 3]); inner];
        for col in (0..cols).step_by(SIDE) {
            let len = SIDE.min(cols - col);
            for (Row([bytes, low, high]), row) in right.iter_mut().zip(b.chunks_exact(cols)) {
                bytes[..len].copy_from_slice(&row[col..][..len]);
                *low = bytes.map(|byte| byte & 15);
                *high = bytes.map(|byte| byte >> 4);
            }
            level.run(Strip {
                tables: self,
                out: &mut out[col..],
                cols,
                len,
                left: a,
                right: &right,
            });
        }
        out
    }
}

/// A part of one row of the right factor: its bytes, their low halves, and their high halves.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Row([[u8; SIDE]; 3]);

/// `len` columns of the product.
struct Strip<'a> {
    tables: &'a ByteTables,
    out: &'a mut [u8],
    cols: usize,
    len: usize,
    left: &'a [u8],
    right: &'a [Row],
}

impl Kernel for Strip<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Lanes>(mut self, simd: S) {
        let rows = self.left.len() / self.right.len();
        let tiled = if const { S::REGISTERS >= 4 } { rows / 4 * 4 } else { 0 };
        for row in (0..tiled).step_by(4) {
            self.tile::<S, 4>(simd, row);
        }
        for row in tiled..rows {
            self.tile::<S, 1>(simd, row);
        }
    }
}

impl Strip<'_> {
    #[inline(always)]
    fn tile<S: Lanes, const ROWS: usize>(&mut self, simd: S, row: usize) {
        let inner = self.right.len();
        let mut left: [&[u8]; ROWS] = [&[]; ROWS];
        for i in 0..ROWS {
            left[i] = &self.left[(row + i) * inner..][..inner];
        }
        let mut sums = [u8x64::splat(simd, 0); ROWS];
        for k in 0..inner {
            let bytes = u8x64::load_array_ref(simd, &self.right[k].0[0]);
            let low = u8x64::load_array_ref(simd, &self.right[k].0[1]);
            let high = u8x64::load_array_ref(simd, &self.right[k].0[2]);
            for i in 0..ROWS {
                sums[i] ^= self.tables.multiples(left[i][k], [bytes, low, high]);
            }
        }
        for i in 0..ROWS {
            let out = &mut self.out[(row + i) * self.cols..][..self.len];
            out.copy_from_slice(&sums[i].as_slice()[..self.len]);
        }
    }
}

#[inline(always)]
pub(super) fn look_up<S: Lanes>(table: &[u8], indices: u8x64<S>) -> u8x64<S> {
    let simd = indices.simd;
    simd.swizzle_dyn_within_blocks_u8x64(
        u8x64::block_splat(u8x16::from_slice(simd, table)),
        indices,
    )
}
