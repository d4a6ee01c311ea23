//! Sums of multiples of rows, with a byte for each element of a tiny field.
#![allow(clippy::needless_range_loop)]

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::u8x64;

use super::bytes::{ByteTables, look_up};
use super::{InstructionSet, Kernel, Lanes};
use crate::byte_rows::{ByteRow, SparseMatrix};

const LEN: usize = ByteRow::LEN;
/// This many tiles go through a sparse matrix together, which shares the reading of its entries.
const TILES: usize = 4;

/// The arithmetic of a field on bytes.
#[derive(Clone, Debug)]
pub(crate) enum Arithmetic {
    Bits,
    Binary(&'static ByteTables),
    Prime(Box<SmallPrime>),
}

impl Arithmetic {
    /// `a + b·c`.
    #[inline]
    pub fn add_product(&self, a: u8, b: u8, c: u8) -> u8 {
        match self {
            Self::Bits => a ^ b & c,
            Self::Binary(tables) => a ^ tables.product(b, c),
            Self::Prime(prime) => {
                prime.residues[usize::from(a + prime.multiples[usize::from(b)][usize::from(c)])]
            }
        }
    }

    pub fn run(&self, level: InstructionSet, job: impl Job) {
        match self {
            Self::Bits => level.run(With(&Bits, job)),
            Self::Binary(tables) => level.run(With(*tables, job)),
            Self::Prime(prime) => level.run(With(&**prime, job)),
        }
    }
}

/// The same on a register.
pub(crate) trait OnRows {
    fn multiple<S: Lanes>(&self, factor: u8, x: u8x64<S>) -> u8x64<S>;

    /// A sum that may be left unreduced.
    #[inline(always)]
    fn tally<S: Lanes>(&self, sum: u8x64<S>, x: u8x64<S>) -> u8x64<S> {
        sum ^ x
    }

    /// How many terms may be tallied onto an element.
    #[inline(always)]
    fn room(&self) -> usize {
        usize::MAX
    }

    #[inline(always)]
    fn reduce<S: Lanes>(&self, sum: u8x64<S>) -> u8x64<S> {
        sum
    }

    #[inline(always)]
    fn add<S: Lanes>(&self, x: u8x64<S>, y: u8x64<S>) -> u8x64<S> {
        x ^ y
    }
}

/// GF(2), where the one factor that is kept is 1.
struct Bits;

impl OnRows for Bits {
    #[inline(always)]
    fn multiple<S: Lanes>(&self, _: u8, x: u8x64<S>) -> u8x64<S> {
        x
    }
}

impl OnRows for ByteTables {
    #[inline(always)]
    fn multiple<S: Lanes>(&self, factor: u8, x: u8x64<S>) -> u8x64<S> {
        self.multiples(factor, [x, x & 15, x >> 4])
    }
}

/// GF(p) for p < 16, where a multiple is one look-up.
#[derive(Clone, Debug)]
pub(crate) struct SmallPrime {
    p: u8,
    /// A sum stays below both 8p and 64.
    room: usize,
    multiples: [[u8; 16]; 16],
    residues: [u8; LEN],
}

impl SmallPrime {
    pub fn new(p: u8) -> Self {
        let multiples = std::array::from_fn(|a| std::array::from_fn(|b| (a * b) as u8 % p));
        let room = usize::from(((8 * p).min(LEN as u8) - 1) / (p - 1) - 1);
        Self { p, room, multiples, residues: std::array::from_fn(|x| x as u8 % p) }
    }
}

impl OnRows for SmallPrime {
    #[inline(always)]
    fn multiple<S: Lanes>(&self, factor: u8, x: u8x64<S>) -> u8x64<S> {
        look_up(&self.multiples[usize::from(factor & 15)], x)
    }

    #[inline(always)]
    fn tally<S: Lanes>(&self, sum: u8x64<S>, x: u8x64<S>) -> u8x64<S> {
        sum + x
    }

    #[inline(always)]
    fn room(&self) -> usize {
        self.room
    }

    #[inline(always)]
    fn reduce<S: Lanes>(&self, sum: u8x64<S>) -> u8x64<S> {
        if const { S::HAS_LONG_LOOK_UP } {
            return sum
                .simd
                .swizzle_dyn_u8x64(u8x64::load_array_ref(sum.simd, &self.residues), sum);
        }
        less_if_possible(less_if_possible(less_if_possible(sum, 4 * self.p), 2 * self.p), self.p)
    }

    #[inline(always)]
    fn add<S: Lanes>(&self, x: u8x64<S>, y: u8x64<S>) -> u8x64<S> {
        less_if_possible(x + y, self.p)
    }
}

#[inline(always)]
fn less_if_possible<S: Lanes>(x: u8x64<S>, amount: u8) -> u8x64<S> {
    x.simd.min_u8x64(x, x - amount)
}

/// Work that is compiled once for each arithmetic.
pub(crate) trait Job {
    fn run<S: Lanes, A: OnRows>(self, simd: S, arithmetic: &A);
}

struct With<'a, A, J>(&'a A, J);

impl<A: OnRows, J: Job> Kernel for With<'_, A, J> {
    type Output = ();

    #[inline(always)]
    fn run<S: Lanes>(self, simd: S) {
        self.1.run(simd, self.0);
    }
}

/// See [`ByteRows::apply`](crate::byte_rows::ByteRows::apply).
pub(crate) struct Apply<'a> {
    pub out: &'a mut [ByteRow],
    pub matrix: &'a SparseMatrix,
    pub rows: Range<usize>,
    pub tiles: &'a [ByteRow],
}

impl Job for Apply<'_> {
    #[inline(always)]
    fn run<S: Lanes, A: OnRows>(self, simd: S, arithmetic: &A) {
        let Self { out, matrix, rows: part, tiles } = self;
        let (rows, cols) = (part.len(), matrix.shape().1);
        let (mut outs, mut groups) =
            (out.chunks_exact_mut(TILES * rows), tiles.chunks_exact(TILES * cols));
        for (out, tiles) in outs.by_ref().zip(groups.by_ref()) {
            apply::<S, A, TILES>(simd, arithmetic, out, matrix, &part, tiles);
        }
        let outs = outs.into_remainder().chunks_exact_mut(rows);
        for (out, tile) in outs.zip(groups.remainder().chunks_exact(cols)) {
            apply::<S, A, 1>(simd, arithmetic, out, matrix, &part, tile);
        }
    }
}

#[inline(always)]
fn apply<S: Lanes, A: OnRows, const COUNT: usize>(
    simd: S,
    arithmetic: &A,
    out: &mut [ByteRow],
    matrix: &SparseMatrix,
    part: &Range<usize>,
    tiles: &[ByteRow],
) {
    let (rows, cols) = (part.len(), matrix.shape().1);
    let mut sources: [&[ByteRow]; COUNT] = [&[]; COUNT];
    for i in 0..COUNT {
        sources[i] = &tiles[i * cols..][..cols];
    }
    let mut images = out.chunks_exact_mut(rows);
    let images: [&mut [ByteRow]; COUNT] = std::array::from_fn(
        #[inline(always)]
        |_| &mut images.next().expect("each tile has one")[..rows],
    );
    for (row, mut terms) in (0..rows).zip(matrix.rows_from(part.start)) {
        let mut sums = [u8x64::splat(simd, 0); COUNT];
        while terms.len() > arithmetic.room() {
            add_terms(arithmetic, &mut sums, &terms[..arithmetic.room()], &sources);
            terms = &terms[arithmetic.room()..];
        }
        add_terms(arithmetic, &mut sums, terms, &sources);
        for i in 0..COUNT {
            sums[i].store_array(&mut images[i][row].0);
        }
    }
}

#[inline(always)]
fn add_terms<S: Lanes, A: OnRows, const COUNT: usize>(
    arithmetic: &A,
    sums: &mut [u8x64<S>; COUNT],
    terms: &[(u32, u8)],
    sources: &[&[ByteRow]; COUNT],
) {
    for &(col, factor) in terms {
        for i in 0..COUNT {
            let x = u8x64::load_array_ref(sums[i].simd, &sources[i][col as usize].0);
            sums[i] = arithmetic.tally(sums[i], arithmetic.multiple(factor, x));
        }
    }
    for i in 0..COUNT {
        sums[i] = arithmetic.reduce(sums[i]);
    }
}

/// Adds to each row a multiple of 64 bytes, which start `stride` after those for the row before.
pub(crate) struct AddScaled<'a> {
    pub out: &'a mut [ByteRow],
    pub factor: u8,
    pub bytes: &'a [u8],
    pub stride: usize,
}

impl Job for AddScaled<'_> {
    #[inline(always)]
    fn run<S: Lanes, A: OnRows>(self, simd: S, arithmetic: &A) {
        let Self { out, factor, bytes, stride } = self;
        for (row, window) in out.iter_mut().zip(bytes.windows(LEN).step_by(stride)) {
            let x = u8x64::from_slice(simd, window);
            let term = if factor == 1 { x } else { arithmetic.multiple(factor, x) };
            arithmetic.add(u8x64::load_array_ref(simd, &row.0), term).store_array(&mut row.0);
        }
    }
}

/// See [`ByteRows::add_diagonals`](crate::byte_rows::ByteRows::add_diagonals).
pub(crate) struct AddDiagonals<'a> {
    pub out: &'a mut [ByteRow],
    pub rows: &'a [ByteRow],
}

impl Job for AddDiagonals<'_> {
    #[inline(always)]
    fn run<S: Lanes, A: OnRows>(self, simd: S, arithmetic: &A) {
        // With zeros between the rows, a load from the right place shifts one.
        let mut spaced = [ByteRow::ZERO; 2 * LEN + 1];
        for (start, rows) in self.rows.chunks(LEN).enumerate() {
            for (i, row) in rows.iter().enumerate() {
                spaced[2 * i + 1] = *row;
            }
            let bytes = ByteRow::flat(&spaced);
            let out = &mut self.out[start..][..2];
            let mut sums =
                [u8x64::load_array_ref(simd, &out[0].0), u8x64::load_array_ref(simd, &out[1].0)];
            for first in (0..rows.len()).step_by(arithmetic.room()) {
                for i in (first..rows.len()).take(arithmetic.room()) {
                    let (low, high) = bytes[(2 * i + 1) * LEN - i..][..2 * LEN].split_at(LEN);
                    sums[0] = arithmetic.tally(sums[0], u8x64::from_slice(simd, low));
                    sums[1] = arithmetic.tally(sums[1], u8x64::from_slice(simd, high));
                }
                sums = [arithmetic.reduce(sums[0]), arithmetic.reduce(sums[1])];
            }
            sums[0].store_array(&mut out[0].0);
            sums[1].store_array(&mut out[1].0);
        }
    }
}
