//! How residues below 2³² are packed, multiplied and reduced.
//!
//! The smaller the prime, the more products fit in one instruction. Sums are reduced only once
//! in [`Scheme::STEPS`] steps.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16, u64x8};

use super::Lanes;

/// A prime below 2³², with the constants that reduce by it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    pub p: u32,
    /// Just under 1/p, so that a quotient estimated in `f32` is never too large.
    reciprocal: f32,
    /// ⌊2⁶⁴/p⌋, or one less.
    barrett: u64,
    /// 1/p modulo 2³², for odd p.
    inverse: u32,
    /// 2³² and 2⁹⁶ modulo p, which undo Montgomery reductions.
    radix: u32,
    radix_cubed: u32,
}

impl Modulus {
    pub fn new(p: u32) -> Self {
        let newton = |x: u32, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x)));
        Self {
            p,
            reciprocal: ((1.0 - 0.5f64.powi(22)) / f64::from(p)) as f32,
            barrett: u64::MAX / u64::from(p),
            inverse: (0..5).fold(p, newton),
            radix: ((1u64 << 32) % u64::from(p)) as u32,
            radix_cubed: ((1u128 << 96) % u128::from(p)) as u32,
        }
    }

    #[inline(always)]
    pub fn reduce(&self, x: u64) -> u32 {
        let quotient = ((u128::from(x) * u128::from(self.barrett)) >> 64) as u64;
        let rest = x - quotient * u64::from(self.p);
        rest.min(rest.wrapping_sub(u64::from(self.p))) as u32
    }

    /// Reduces lanes below both 2³¹ and 2²⁰·p. There the estimated quotient is short by at most 1.
    #[inline(always)]
    fn reduce_small<S: Lanes>(&self, x: u32x16<S>) -> u32x16<S> {
        let estimate = x.bitcast::<i32x16<S>>().to_float::<f32x16<S>>() * self.reciprocal;
        let rest = x - estimate.to_int::<i32x16<S>>().bitcast::<u32x16<S>>() * self.p;
        rest.min(rest - self.p)
    }

    #[inline(always)]
    pub fn sub<S: Lanes>(&self, a: u32x16<S>, b: u32x16<S>) -> u32x16<S> {
        a.simd_lt(b).select(a - b + self.p, a - b)
    }

    #[inline(always)]
    pub fn add<S: Lanes>(&self, a: u32x16<S>, b: u32x16<S>) -> u32x16<S> {
        self.sub(a, u32x16::splat(a.simd, self.p) - b)
    }

    /// x/2³² modulo p, for x below 2³²·p, given as its even and its odd lanes.
    #[inline(always)]
    fn montgomery<S: Lanes>(&self, [even, odd]: [u64x8<S>; 2]) -> u32x16<S> {
        let simd = even.simd;
        let (p, inverse) =
            (u64x8::splat(simd, self.p.into()), u64x8::splat(simd, self.inverse.into()));
        let multiple = [
            simd.mul_low(simd.mul_low(even, inverse), p),
            simd.mul_low(simd.mul_low(odd, inverse), p),
        ];
        self.sub(high_words([even, odd]), high_words(multiple))
    }

    /// a·b/2³² modulo p, where one factor is below p.
    #[inline(always)]
    fn montgomery_product<S: Lanes>(&self, a: u32x16<S>, b: u32x16<S>) -> u32x16<S> {
        self.montgomery(wide_products(a, b))
    }
}

/// The 64-bit products of the even lanes and of the odd lanes.
#[inline(always)]
pub(super) fn wide_products<S: Lanes>(a: u32x16<S>, b: u32x16<S>) -> [u64x8<S>; 2] {
    let (a, b): (u64x8<S>, u64x8<S>) = (a.bitcast(), b.bitcast());
    [a.simd.mul_low(a, b), a.simd.mul_low(a >> 32, b >> 32)]
}

#[inline(always)]
fn high_words<S: Lanes>([even, odd]: [u64x8<S>; 2]) -> u32x16<S> {
    ((even >> 32) | (odd & 0xffff_ffff_0000_0000)).bitcast()
}

/// A way to multiply and accumulate residues of one size.
pub(crate) trait Scheme: Copy {
    /// How many residues share a packed lane.
    const GROUP: usize;
    /// How many calls of `step` a sum can take before it must be reduced.
    const STEPS: usize;
    /// How many vectors a sum takes.
    const VECTORS: usize;
    /// Sixteen unreduced sums.
    type Sum<S: Lanes>: Copy;

    fn modulus(&self) -> &Modulus;
    /// Packs a row of the left factor, padded with zeros.
    fn pack_left(row: &[u32], out: &mut [u32]);
    /// Packs the first `GROUP` of four consecutive rows of the right factor.
    fn pack_right<S: Lanes>(&self, rows: [u32x16<S>; 4]) -> u32x16<S>;
    /// A sum that starts at the given residues.
    fn start<S: Lanes>(value: u32x16<S>) -> Self::Sum<S>;
    /// Adds one packed lane of the left factor times sixteen of the right.
    fn step<S: Lanes>(sum: Self::Sum<S>, left: u32, right: u32x16<S>) -> Self::Sum<S>;
    fn merge<S: Lanes>(a: Self::Sum<S>, b: Self::Sum<S>) -> Self::Sum<S>;
    fn finish<S: Lanes>(&self, sum: Self::Sum<S>) -> u32x16<S>;
    /// `c + a·b`, reduced, for plain residues.
    fn mul_add<S: Lanes>(&self, a: u32x16<S>, b: u32x16<S>, c: u32x16<S>) -> u32x16<S>;
    /// Adds residues to a total of at most 2¹⁶ of them, which `settle` then reduces.
    fn tally<S: Lanes>(&self, total: u32x16<S>, value: u32x16<S>) -> u32x16<S>;
    fn settle<S: Lanes>(&self, total: u32x16<S>) -> u32x16<S>;
}

/// The schemes for p below 2¹⁵, whose sums stay in 32-bit lanes.
pub(crate) trait Narrow: Copy {
    const GROUP: usize;
    const STEPS: usize;
    fn modulus(&self) -> &Modulus;
    fn pack_left(row: &[u32], out: &mut [u32]);
    fn pack_right<S: Lanes>(&self, rows: [u32x16<S>; 4]) -> u32x16<S>;
}

impl<N: Narrow> Scheme for N {
    const GROUP: usize = N::GROUP;
    const STEPS: usize = N::STEPS;
    const VECTORS: usize = 1;
    type Sum<S: Lanes> = u32x16<S>;

    #[inline(always)]
    fn modulus(&self) -> &Modulus {
        Narrow::modulus(self)
    }

    #[inline(always)]
    fn pack_left(row: &[u32], out: &mut [u32]) {
        <N as Narrow>::pack_left(row, out);
    }

    #[inline(always)]
    fn pack_right<S: Lanes>(&self, rows: [u32x16<S>; 4]) -> u32x16<S> {
        Narrow::pack_right(self, rows)
    }

    #[inline(always)]
    fn start<S: Lanes>(value: u32x16<S>) -> u32x16<S> {
        value
    }

    #[inline(always)]
    fn step<S: Lanes>(sum: u32x16<S>, left: u32, right: u32x16<S>) -> u32x16<S> {
        let (simd, left) = (sum.simd, u32x16::splat(sum.simd, left));
        if N::GROUP == 4 {
            simd.dot_bytes(sum, right, left)
        } else {
            simd.dot_halves(sum, right, left)
        }
    }

    #[inline(always)]
    fn merge<S: Lanes>(a: u32x16<S>, b: u32x16<S>) -> u32x16<S> {
        a + b
    }

    #[inline(always)]
    fn finish<S: Lanes>(&self, sum: u32x16<S>) -> u32x16<S> {
        Narrow::modulus(self).reduce_small(sum)
    }

    #[inline(always)]
    fn mul_add<S: Lanes>(&self, a: u32x16<S>, b: u32x16<S>, c: u32x16<S>) -> u32x16<S> {
        self.finish(a.simd.dot_halves(c, a, b))
    }

    #[inline(always)]
    fn tally<S: Lanes>(&self, total: u32x16<S>, value: u32x16<S>) -> u32x16<S> {
        total + value
    }

    #[inline(always)]
    fn settle<S: Lanes>(&self, total: u32x16<S>) -> u32x16<S> {
        self.finish(total)
    }
}

/// Copies `row` into narrower integers, laid out in `out` from the low end of each lane.
#[inline(always)]
fn pack_narrow<T: bytemuck::Pod>(row: &[u32], out: &mut [u32], narrow: impl Fn(u32) -> T) {
    if let Some(last) = out.last_mut() {
        *last = 0;
    }
    let (packed, _) = bytemuck::cast_slice_mut::<u32, T>(out).split_at_mut(row.len());
    let (packed_lines, packed_rest) = packed.as_chunks_mut::<16>();
    let (lines, rest) = row.as_chunks::<16>();
    for (packed, line) in packed_lines.iter_mut().zip(lines) {
        *packed = std::array::from_fn(
            #[inline(always)]
            |i| narrow(line[i]),
        );
    }
    for (packed, &residue) in packed_rest.iter_mut().zip(rest) {
        *packed = narrow(residue);
    }
    out.iter_mut().for_each(|lane| *lane = u32::from_le(*lane));
}

/// Four residues a lane: 64 products an instruction with VNNI.
#[derive(Clone, Copy)]
pub(crate) struct Quarters(pub Modulus);

impl Quarters {
    pub const PRIMES_BELOW: u32 = 1 << 7;
}

impl Narrow for Quarters {
    const GROUP: usize = 4;
    const STEPS: usize = 256;

    #[inline(always)]
    fn modulus(&self) -> &Modulus {
        &self.0
    }

    #[inline(always)]
    fn pack_left(row: &[u32], out: &mut [u32]) {
        pack_narrow(
            row,
            out,
            #[inline(always)]
            |residue| residue as u8,
        );
    }

    #[inline(always)]
    fn pack_right<S: Lanes>(&self, [a, b, c, d]: [u32x16<S>; 4]) -> u32x16<S> {
        a | (b << 8) | (c << 16) | (d << 24)
    }
}

/// Two residues a lane: 32 products an instruction.
#[derive(Clone, Copy)]
pub(crate) struct Halves(pub Modulus);

impl Halves {
    pub const PRIMES_BELOW: u32 = 1 << 11;
}

impl Narrow for Halves {
    const GROUP: usize = 2;
    const STEPS: usize = 256;

    #[inline(always)]
    fn modulus(&self) -> &Modulus {
        &self.0
    }

    #[inline(always)]
    fn pack_left(row: &[u32], out: &mut [u32]) {
        pack_narrow(
            row,
            out,
            #[inline(always)]
            |residue| (residue as u16).to_le(),
        );
    }

    #[inline(always)]
    fn pack_right<S: Lanes>(&self, [a, b, ..]: [u32x16<S>; 4]) -> u32x16<S> {
        a | (b << 16)
    }
}

/// The two bytes of a against b and 256·b mod p: 16 products an instruction, each below 2²⁴.
#[derive(Clone, Copy)]
pub(crate) struct Split(pub Modulus);

impl Split {
    pub const PRIMES_BELOW: u32 = 1 << 15;
}

impl Narrow for Split {
    const GROUP: usize = 1;
    const STEPS: usize = 128;

    #[inline(always)]
    fn modulus(&self) -> &Modulus {
        &self.0
    }

    #[inline(always)]
    fn pack_left(row: &[u32], out: &mut [u32]) {
        for (lane, residue) in out.iter_mut().zip(row) {
            *lane = (residue | (residue << 8)) & 0x00ff_00ff;
        }
    }

    #[inline(always)]
    fn pack_right<S: Lanes>(&self, [b, ..]: [u32x16<S>; 4]) -> u32x16<S> {
        b | (self.0.reduce_small(b << 8) << 16)
    }
}

/// Any odd prime below 2³²: 8 products an instruction, into 64-bit lanes.
#[derive(Clone, Copy)]
pub(crate) struct Wide(pub Modulus);

/// A sum of 64-bit products: their sum modulo 2⁶⁴, and the sum of their high words.
#[derive(Clone, Copy)]
pub(crate) struct LongSum<S: Lanes> {
    wrapped: u64x8<S>,
    high: u64x8<S>,
}

impl<S: Lanes> LongSum<S> {
    #[inline(always)]
    pub fn new(value: u64x8<S>) -> Self {
        Self { wrapped: value, high: value >> 32 }
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        Self { wrapped: self.wrapped + other.wrapped, high: self.high + other.high }
    }

    /// The exact sum divided by 2³². The remainder is the low word of `wrapped`.
    #[inline(always)]
    fn quotient(self) -> u64x8<S> {
        self.high + ((self.wrapped - (self.high << 32)) >> 32)
    }

    /// The exact sum over all lanes, for fewer than 2²⁸ terms a lane.
    #[inline(always)]
    pub fn total(self) -> u128 {
        let low = (self.wrapped & 0xffff_ffff).reduce_sum();
        (u128::from(self.quotient().reduce_sum()) << 32) + u128::from(low)
    }
}

impl Scheme for Wide {
    const GROUP: usize = 1;
    const STEPS: usize = 256;
    const VECTORS: usize = 4;
    type Sum<S: Lanes> = [LongSum<S>; 2];

    #[inline(always)]
    fn modulus(&self) -> &Modulus {
        &self.0
    }

    #[inline(always)]
    fn pack_left(row: &[u32], out: &mut [u32]) {
        out.copy_from_slice(row);
    }

    #[inline(always)]
    fn pack_right<S: Lanes>(&self, [b, ..]: [u32x16<S>; 4]) -> u32x16<S> {
        b
    }

    #[inline(always)]
    fn start<S: Lanes>(value: u32x16<S>) -> Self::Sum<S> {
        let value: u64x8<S> = value.bitcast();
        [LongSum::new(value & 0xffff_ffff), LongSum::new(value >> 32)]
    }

    #[inline(always)]
    fn step<S: Lanes>(sum: Self::Sum<S>, left: u32, right: u32x16<S>) -> Self::Sum<S> {
        let simd = right.simd;
        let (left, right): (u64x8<S>, u64x8<S>) =
            (u32x16::splat(simd, left).bitcast(), right.bitcast());
        Self::merge(
            sum,
            [
                LongSum::new(simd.mul_low(left, right)),
                LongSum::new(simd.mul_low(left, right >> 32)),
            ],
        )
    }

    #[inline(always)]
    fn merge<S: Lanes>(a: Self::Sum<S>, b: Self::Sum<S>) -> Self::Sum<S> {
        [a[0].plus(b[0]), a[1].plus(b[1])]
    }

    #[inline(always)]
    fn finish<S: Lanes>(&self, [even, odd]: Self::Sum<S>) -> u32x16<S> {
        let (modulus, simd) = (&self.0, even.high.simd);
        let high = modulus.montgomery([even.quotient(), odd.quotient()]);
        let low = high_words([even.wrapped << 32, odd.wrapped << 32]);
        modulus.add(
            modulus.montgomery_product(high, u32x16::splat(simd, modulus.radix_cubed)),
            modulus.montgomery_product(low, u32x16::splat(simd, modulus.radix)),
        )
    }

    #[inline(always)]
    fn mul_add<S: Lanes>(&self, a: u32x16<S>, b: u32x16<S>, c: u32x16<S>) -> u32x16<S> {
        let modulus = &self.0;
        let radix_squared = modulus.reduce(u64::from(modulus.radix).pow(2));
        // With `a` constant, as in a scaled add, this first product leaves the loop.
        let a = modulus.montgomery_product(a, u32x16::splat(a.simd, radix_squared));
        modulus.add(c, modulus.montgomery_product(a, b))
    }

    #[inline(always)]
    fn tally<S: Lanes>(&self, total: u32x16<S>, value: u32x16<S>) -> u32x16<S> {
        self.0.add(total, value)
    }

    #[inline(always)]
    fn settle<S: Lanes>(&self, total: u32x16<S>) -> u32x16<S> {
        total
    }
}
