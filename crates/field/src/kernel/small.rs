//! Extensions of degree at most 64, where an element fits in a few registers.
//!
//! With the number of vectors fixed at compile time, the loops unroll, and a whole inner product
//! over L is multiplied and reduced by the modulus without leaving the kernel.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::{LANES, Lanes, Line, ModularKernel, Scheme};
use crate::Shape;

const MAX_VECTORS: usize = 4;

/// What to compute, for elements of n coefficients and a packed n × n matrix.
pub(crate) enum Task<'a> {
    /// `out += left·right` for matrices of polynomials. The matrix reduces the high halves.
    Product { shape: Shape, left: &'a [u32], right: &'a [u32] },
    /// `out = x·matrix`, row by row.
    Apply(&'a [u32]),
}

pub(crate) struct Small<'a> {
    pub out: &'a mut [u32],
    pub n: usize,
    pub matrix: &'a [Line],
    pub task: Task<'a>,
    /// Left false if the sums would not fit in the registers.
    pub done: &'a mut bool,
}

impl ModularKernel for Small<'_> {
    #[inline(always)]
    fn run<S: Lanes, M: Scheme>(self, simd: S, scheme: M) {
        match self.n.div_ceil(LANES) {
            1 if const { S::REGISTERS >= 4 * M::VECTORS } => self.sized::<S, M, 1>(simd, scheme),
            2 if const { S::REGISTERS >= 4 * M::VECTORS && M::VECTORS == 1 } => {
                self.sized::<S, M, 2>(simd, scheme)
            }
            3..=MAX_VECTORS if const { S::REGISTERS >= 16 * M::VECTORS && M::GROUP > 1 } => {
                self.sized::<S, M, MAX_VECTORS>(simd, scheme)
            }
            _ => {}
        }
    }
}

#[allow(clippy::needless_range_loop)]
impl Small<'_> {
    #[inline(always)]
    fn sized<S: Lanes, M: Scheme, const V: usize>(self, simd: S, scheme: M) {
        let Self { out, n, matrix, task, done } = self;
        let zero = M::start(u32x16::splat(simd, 0));
        *done = true;
        let (mut row, mut col) = (0, 0);
        for index in 0..out.len() / n {
            let out = &mut out[index * n..][..n];
            let (sums, x) = match task {
                Task::Apply(x) => ([zero; V], load::<S, V>(simd, &x[index * n..][..n])),
                Task::Product { shape, left, right } => {
                    let mut halves = [[zero; V]; 2];
                    for k in 0..shape.inner {
                        if k > 0 && k.is_multiple_of(M::STEPS * M::GROUP / (V * LANES)) {
                            for sum in halves.as_flattened_mut() {
                                *sum = M::start(scheme.finish(*sum));
                            }
                        }
                        let (a, b) = (
                            &left[(row * shape.inner + k) * n..][..n],
                            &right[(k * shape.cols + col) * n..][..n],
                        );
                        multiply::<S, M, V>(
                            scheme,
                            halves.as_flattened_mut(),
                            load(simd, a),
                            load(simd, b),
                        );
                    }
                    (row, col) = if col + 1 == shape.cols { (row + 1, 0) } else { (row, col + 1) };
                    let (mut low, high) = split::<S, M, V>(simd, scheme, n, halves);
                    let before = load::<S, V>(simd, out);
                    let mut sums = [zero; V];
                    for v in 0..V {
                        low[v] = scheme.modulus().add(low[v], before[v]);
                        sums[v] = M::start(low[v]);
                    }
                    (sums, high)
                }
            };
            let (mut packed, depth) = ([[0; LANES]; V], n.div_ceil(M::GROUP));
            pack(scheme, x, &mut packed);
            for (v, out) in out.chunks_mut(LANES).enumerate().take(V) {
                // Two sums halve the chain of dependent instructions.
                let (mut even, mut odd) = (sums[v], zero);
                let (pairs, last) = matrix[v * depth..][..depth].as_chunks::<2>();
                for (lanes, [first, second]) in
                    packed.as_flattened().chunks_exact(2 * M::GROUP).zip(pairs)
                {
                    even = M::step(even, lanes[0], u32x16::load_array_ref(simd, &first.0));
                    odd = M::step(odd, lanes[M::GROUP], u32x16::load_array_ref(simd, &second.0));
                }
                if let [line] = last {
                    even = M::step(
                        even,
                        packed.as_flattened()[(depth - 1) * M::GROUP],
                        u32x16::load_array_ref(simd, &line.0),
                    );
                }
                simd.store(scheme.finish(M::merge(even, odd)), out);
            }
        }
    }
}

#[inline(always)]
fn load<S: Lanes, const V: usize>(simd: S, words: &[u32]) -> [u32x16<S>; V] {
    let mut vectors = [u32x16::splat(simd, 0); V];
    for (v, vector) in vectors.iter_mut().enumerate() {
        *vector = simd.load(words.get(v * LANES..).unwrap_or_default());
    }
    vectors
}

/// Packs a left factor. The lane for the coefficients from i on is at i, for each multiple of `GROUP`.
#[inline(always)]
fn pack<S: Lanes, M: Scheme, const V: usize>(
    scheme: M,
    x: [u32x16<S>; V],
    packed: &mut [[u32; LANES]; V],
) {
    for (x, out) in x.into_iter().zip(packed.iter_mut()) {
        if M::GROUP == 1 {
            M::pack_left(x.as_slice(), out);
        } else {
            scheme
                .pack_right([x, x.slide::<1>(x), x.slide::<2>(x), x.slide::<3>(x)])
                .store_array(out);
        }
    }
    // A broadcast from memory is one load. Left in registers, each lane costs several shuffles.
    std::hint::black_box(packed);
}

/// The reduced coefficients below n, and those from n on.
#[inline(always)]
fn split<S: Lanes, M: Scheme, const V: usize>(
    simd: S,
    scheme: M,
    n: usize,
    sums: [[M::Sum<S>; V]; 2],
) -> ([u32x16<S>; V], [u32x16<S>; V]) {
    let mut words = [[[0; LANES]; V]; 2];
    for (line, &sum) in words.as_flattened_mut().iter_mut().zip(sums.as_flattened()) {
        scheme.finish(sum).store_array(line);
    }
    // What follows the low half lands in lanes that are never stored.
    let words = words.as_flattened().as_flattened();
    (load(simd, &words[..V * LANES]), load(simd, &words[n..][..V * LANES]))
}

/// Adds the 2V vectors of the product of two polynomials.
#[inline(always)]
fn multiply<S: Lanes, M: Scheme, const V: usize>(
    scheme: M,
    sums: &mut [M::Sum<S>],
    a: [u32x16<S>; V],
    b: [u32x16<S>; V],
) {
    let (zero, mut packed) = (u32x16::splat(a[0].simd, 0), [[0; LANES]; V]);
    pack(scheme, a, &mut packed);
    // Indices must be constants for the sums to stay in registers, so the lines are spelled out.
    let mut below = [zero; 2];
    add_line::<S, M, V, 0>(scheme, sums, &packed, b, &mut below);
    add_line::<S, M, V, 1>(scheme, sums, &packed, b, &mut below);
    add_line::<S, M, V, 2>(scheme, sums, &packed, b, &mut below);
    add_line::<S, M, V, 3>(scheme, sums, &packed, b, &mut below);
    add_line::<S, M, V, MAX_VECTORS>(scheme, sums, &packed, b, &mut below);
}

/// Adds the terms whose window of `b` ends in its vector `LINE`. `below` carries the vector
/// before, plain and packed.
#[inline(always)]
fn add_line<S: Lanes, M: Scheme, const V: usize, const LINE: usize>(
    scheme: M,
    sums: &mut [M::Sum<S>],
    a: &[[u32; LANES]; V],
    b: [u32x16<S>; V],
    below: &mut [u32x16<S>; 2],
) {
    if const { LINE > V } {
        return;
    }
    let ([plain, packed], zero) = (*below, u32x16::splat(b[0].simd, 0));
    let current = b.get(LINE).copied().unwrap_or(zero);
    let band = scheme.pack_right([
        current,
        plain.slide::<15>(current),
        plain.slide::<14>(current),
        plain.slide::<13>(current),
    ]);
    // Fresh sums let the processor overlap one line with the next.
    let mut fresh = [M::start(zero); V];
    // A shift is an immediate operand, so the sixteen of them are spelled out too.
    macro_rules! steps {
        ($($shift:literal)*) => {$(
            if const { $shift % M::GROUP == 0 } {
                let window = packed.slide::<{ LANES - $shift }>(band);
                for (sum, lanes) in fresh.iter_mut().zip(a) {
                    *sum = M::step(*sum, lanes[$shift], window);
                }
            }
        )*};
    }
    steps!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    for (sum, fresh) in sums[LINE..].iter_mut().zip(fresh) {
        *sum = M::merge(*sum, fresh);
    }
    *below = [current, band];
}
