//! Toom's evaluation and interpolation, between residues and small integers held in doubles.
//!
//! A residue's signed digits are the coefficients of a polynomial, whose value at the radix is
//! congruent to it. A sum of products of such polynomials is known from its values at a few points.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, u64x8};

use crate::kernel::Lanes;
use crate::kernel::vector64::{Modulus64, WeightedSum};

/// The points after ∞. They are consecutive, so Lagrange's polynomials take integers to integers.
const FINITE: [i128; 4] = [0, 1, -1, 2];
/// Three digits need all the points.
pub(super) const MOST_POINTS: usize = 5;
/// Two digits need only the first three.
pub(super) const FEWEST_POINTS: usize = 3;

/// No value passes 2²³ in size, so a double holds this many products exactly.
pub(super) const ROOM: usize = 1 << (f64::MANTISSA_DIGITS - 2 * 23);

/// Added to a smaller natural number, this leaves it in the low bits of the double.
const UNITS: f64 = (1u64 << 52) as f64;
/// A sum is cut at this bit, and its signed halves are made positive by adding this too.
const HALF: u64 = 1 << 27;

/// The points for one prime.
#[derive(Clone, Copy)]
pub(crate) struct Points {
    pub(super) modulus: Modulus64,
    pub(super) count: usize,
    /// The bits of the low, the middle and the high digit. With two digits, the middle one has none.
    widths: [u32; 3],
    /// What each half of the sum at each point is worth, times 2³².
    weights: [[u64; 2]; MOST_POINTS],
    /// Cancels what made the halves positive.
    offset: u64,
}

impl Points {
    pub fn new(modulus: Modulus64) -> Self {
        let (count, widths) = match modulus.p.ilog2() {
            ..46 => (FEWEST_POINTS, [23, 0, 23]),
            _ => (MOST_POINTS, [22, 22, 20]),
        };
        let mut weights = [[0; 2]; MOST_POINTS];
        let mut offset = 0;
        for (halves, weight) in weights.iter_mut().zip(lagrange(count, 1 << widths[0])) {
            let low = (weight << 32).rem_euclid(modulus.p.into()) as u64;
            *halves = [low, modulus.mul(HALF, low)];
            offset = modulus.sub(offset, modulus.mul(HALF, modulus.add(halves[0], halves[1])));
        }
        Self { modulus, count, widths, weights, offset }
    }

    /// The values of eight residues. Those past the count mean nothing.
    #[inline(always)]
    pub(super) fn evaluate<S: Lanes>(&self, x: u64x8<S>) -> [f64x8<S>; MOST_POINTS] {
        let [low, middle, high] = self.digits(x);
        let even = low + high;
        [high, low, even + middle, even - middle, high.mul_add(4.0, middle.mul_add(2.0, low))]
    }

    /// The digits of x or of x − p. One of w bits is at least −2ʷ⁻¹, and below 2ʷ⁻¹.
    #[inline(always)]
    fn digits<S: Lanes>(&self, x: u64x8<S>) -> [f64x8<S>; 3] {
        let (simd, widths) = (x.simd, self.widths);
        let places = [0, widths[0], widths[0] + widths[1]];
        let half = |i: usize| (1u64 << widths[i]) / 2;
        let bias = half(0) + (half(1) << places[1]) + (half(2) << places[2]);
        let largest = (u64::MAX >> (64 - places[2] - widths[2])) - bias;
        let biased = x.simd_gt(u64x8::splat(simd, largest)).select(x - self.modulus.p, x) + bias;
        let mut digits = [f64x8::splat(simd, 0.0); 3];
        for i in 0..3 {
            let bits = (biased >> places[i]) & ((1 << widths[i]) - 1) | UNITS.to_bits();
            digits[i] = bits.bitcast::<f64x8<S>>() - (UNITS + half(i) as f64);
        }
        digits
    }

    /// Minus the residues that have the sums `sum_at(point)`, each of at most 2⁵³ in size.
    #[inline(always)]
    pub(super) fn negated_residues<S: Lanes>(
        &self,
        simd: S,
        sum_at: impl Fn(usize) -> f64x8<S>,
    ) -> u64x8<S> {
        // There are at most ten halves, each below 2²⁸.
        let mut total = WeightedSum::new(simd, self.offset);
        for (point, weights) in self.weights[..self.count].iter().enumerate() {
            let [low, high] = halves(sum_at(point));
            total.add(low, weights[0]);
            total.add(high, weights[1]);
        }
        total.negated(&self.modulus)
    }
}

/// What the value at each point adds to the value at `radix`. The value at ∞ is the top coefficient.
fn lagrange(count: usize, radix: i128) -> impl Iterator<Item = i128> {
    let finite = &FINITE[..count - 1];
    let vanishing = move |t: i128, except: Option<i128>| -> i128 {
        finite.iter().filter(|&&point| Some(point) != except).map(|point| t - point).product()
    };
    let at = move |&point: &i128| vanishing(radix, Some(point)) / vanishing(point, Some(point));
    std::iter::once(vanishing(radix, None)).chain(finite.iter().map(at))
}

/// In the low words, `HALF` plus each of l and h, where the sum is l + h·`HALF`. Only AVX-512 could
/// convert the whole of it to an integer.
#[inline(always)]
fn halves<S: Lanes>(sum: f64x8<S>) -> [u64x8<S>; 2] {
    const LOW: f64 = UNITS + HALF as f64;
    const HIGH: f64 = LOW * HALF as f64;
    let rounded = sum + HIGH;
    [(sum - (rounded - HIGH) + LOW).bitcast(), rounded.bitcast()]
}
