//! The few operations that differ between instruction sets.

#[cfg(target_arch = "aarch64")]
#[allow(unsafe_code)]
mod neon;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86;

use fearless_simd::prelude::*;
use fearless_simd::{i16x32, i64x8, u8x64, u16x32, u32x16, u64x8};

use super::LANES;

/// An instruction set. The defaults are the portable versions.
pub(crate) trait Lanes: Simd {
    /// How many 16-lane sums a tile may keep in registers.
    const REGISTERS: usize;

    /// Whether `dot_bytes` is one instruction.
    const HAS_VNNI: bool = false;

    /// Whether a look-up of bytes in a table of 64 is one instruction.
    const HAS_LONG_LOOK_UP: bool = false;

    /// Applies a matrix over GF(2) to each byte, if one instruction does that. Byte 7 − i of the matrix
    /// is the row that gives bit i.
    #[inline(always)]
    fn map_bytes(self, _bytes: u8x64<Self>, _matrix: u64) -> Option<u8x64<Self>> {
        None
    }

    /// In each half of each lane, the dot product of its two bytes, each below 128.
    #[inline(always)]
    fn dot_byte_pairs(self, a: u32x16<Self>, b: u32x16<Self>) -> u32x16<Self> {
        let (a, b): (u16x32<Self>, u16x32<Self>) = (a.bitcast(), b.bitcast());
        ((a & 0xff) * (b & 0xff) + (a >> 8) * (b >> 8)).bitcast()
    }

    /// Adds to each lane of `sum` the dot product of that lane's four bytes, each below 128.
    #[inline(always)]
    fn dot_bytes(self, sum: u32x16<Self>, a: u32x16<Self>, b: u32x16<Self>) -> u32x16<Self> {
        self.dot_halves(sum, self.dot_byte_pairs(a, b), u32x16::splat(self, 0x1_0001))
    }

    /// Adds to each lane of `sum` the dot product of that lane's two signed halves.
    #[inline(always)]
    fn dot_halves(self, sum: u32x16<Self>, a: u32x16<Self>, b: u32x16<Self>) -> u32x16<Self> {
        let (a, b): (i16x32<Self>, i16x32<Self>) = (a.bitcast(), b.bitcast());
        sum + self.pairwise_dot_product_i16x32(a, b).bitcast::<u32x16<Self>>()
    }

    /// The full products of the low 32 bits of each 64-bit lane.
    #[inline(always)]
    fn mul_low(self, a: u64x8<Self>, b: u64x8<Self>) -> u64x8<Self> {
        (a & 0xffff_ffff) * (b & 0xffff_ffff)
    }

    /// The same for signed numbers, in two's complement.
    #[inline(always)]
    fn mul_signed(self, a: u64x8<Self>, b: u64x8<Self>) -> u64x8<Self> {
        let (a, b): (i64x8<Self>, i64x8<Self>) = ((a << 32).bitcast(), (b << 32).bitcast());
        ((a >> 32) * (b >> 32)).bitcast()
    }

    /// Sixteen numbers below 2⁸, four to a word, the first lowest.
    #[inline(always)]
    fn low_bytes(self, x: u32x16<Self>) -> [u32; 4] {
        let x = x.as_slice();
        std::array::from_fn(
            #[inline(always)]
            |i| x[4 * i] | x[4 * i + 1] << 8 | x[4 * i + 2] << 16 | x[4 * i + 3] << 24,
        )
    }

    /// Sixteen signed numbers of 16 bits, two to a word, the first lowest.
    #[inline(always)]
    fn low_halves(self, x: u32x16<Self>) -> [u32; 8] {
        let x = x.as_slice();
        std::array::from_fn(
            #[inline(always)]
            |i| x[2 * i] & 0xffff | x[2 * i + 1] << 16,
        )
    }

    /// The lanes `words[start..start + 16]`, with zero wherever that falls outside the slice.
    #[inline(always)]
    fn load_clipped(self, words: &[u32], start: isize) -> u32x16<Self> {
        u32x16::load_array(self, clipped(words, start))
    }

    /// Stores the first `out.len()` lanes, fewer than 16.
    #[inline(always)]
    fn store_clipped(self, value: u32x16<Self>, out: &mut [u32]) {
        copy_prefix(value.into(), out);
    }

    /// Loads the first 16 words, or all of them and then zeros.
    #[inline(always)]
    fn load(self, words: &[u32]) -> u32x16<Self> {
        match words.first_chunk() {
            Some(whole) => u32x16::load_array_ref(self, whole),
            None => self.load_clipped(words, 0),
        }
    }

    /// Stores 16 lanes, or as many as fit.
    #[inline(always)]
    fn store(self, value: u32x16<Self>, out: &mut [u32]) {
        match out.first_chunk_mut::<LANES>() {
            Some(whole) => value.store_array(whole),
            None => self.store_clipped(value, out),
        }
    }
}

/// Kept out of line: it is rare, and would bloat every kernel.
#[cold]
#[inline(never)]
fn clipped(words: &[u32], start: isize) -> [u32; LANES] {
    std::array::from_fn(|i| words.get(i.wrapping_add_signed(start)).copied().unwrap_or(0))
}

/// Kept out of line too: the compiler would otherwise make whole stores share its `memcpy`.
#[inline(never)]
fn copy_prefix(lanes: [u32; LANES], out: &mut [u32]) {
    out.copy_from_slice(&lanes[..out.len()]);
}

/// The instructions that every processor of the target architecture has.
#[cfg(target_arch = "x86_64")]
pub(super) fn baseline() -> fearless_simd::Sse2 {
    fearless_simd::Level::baseline().as_sse2().expect("x86-64 includes SSE2")
}

/// Scalar lanes would never run here, and would take minutes to compile.
#[cfg(target_arch = "aarch64")]
pub(super) fn baseline() -> fearless_simd::Neon {
    fearless_simd::Level::baseline().as_neon().expect("AArch64 includes NEON")
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub(super) fn baseline() -> fearless_simd::Fallback {
    fearless_simd::Fallback::new()
}

#[cfg(target_arch = "x86_64")]
impl Lanes for fearless_simd::Sse2 {
    const REGISTERS: usize = 2;
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
impl Lanes for fearless_simd::Fallback {
    const REGISTERS: usize = 2;
}
