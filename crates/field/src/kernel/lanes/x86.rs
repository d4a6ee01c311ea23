//! AVX2 and AVX-512.

use std::arch::x86_64::*;

use fearless_simd::prelude::*;
use fearless_simd::{Avx2, Avx512, u8x64, u32x8, u32x16, u64x8};

use super::{LANES, Lanes, clipped};
use crate::kernel::Line;

/// Bit i is set exactly when `start + i` is an index below `len`.
#[inline(always)]
fn inside(len: usize, start: isize) -> u16 {
    let below = |bound: isize| (1u32 << bound.clamp(0, LANES as isize)) - 1;
    (below(len as isize - start) & !below(-start)) as u16
}

// SAFETY, for every block in this impl: an `Avx512` token proves that the processor has
// AVX-512 F, VNNI and GFNI. A masked access touches only the lanes in its mask, and `inside`
// keeps those within the slice.
impl Lanes for Avx512 {
    const REGISTERS: usize = 16;
    const HAS_VNNI: bool = true;
    const HAS_LONG_LOOK_UP: bool = true;

    #[inline(always)]
    fn map_bytes(self, bytes: u8x64<Self>, matrix: u64) -> Option<u8x64<Self>> {
        let matrix = u64x8::splat(self, matrix).into();
        Some(unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(bytes.into(), matrix) }.simd_into(self))
    }

    #[inline(always)]
    fn dot_bytes(self, sum: u32x16<Self>, a: u32x16<Self>, b: u32x16<Self>) -> u32x16<Self> {
        unsafe { _mm512_dpbusd_epi32(sum.into(), a.into(), b.into()) }.simd_into(self)
    }

    #[inline(always)]
    fn dot_halves(self, sum: u32x16<Self>, a: u32x16<Self>, b: u32x16<Self>) -> u32x16<Self> {
        unsafe { _mm512_dpwssd_epi32(sum.into(), a.into(), b.into()) }.simd_into(self)
    }

    #[inline(always)]
    fn mul_low(self, a: u64x8<Self>, b: u64x8<Self>) -> u64x8<Self> {
        unsafe { _mm512_mul_epu32(a.into(), b.into()) }.simd_into(self)
    }

    #[inline(always)]
    fn mul_signed(self, a: u64x8<Self>, b: u64x8<Self>) -> u64x8<Self> {
        unsafe { _mm512_mul_epi32(a.into(), b.into()) }.simd_into(self)
    }

    #[inline(always)]
    fn low_bytes(self, x: u32x16<Self>) -> [u32; 4] {
        bytemuck::cast(unsafe { _mm512_cvtepi32_epi8(x.into()) })
    }

    #[inline(always)]
    fn low_halves(self, x: u32x16<Self>) -> [u32; 8] {
        bytemuck::cast(unsafe { _mm512_cvtepi32_epi16(x.into()) })
    }

    #[inline(always)]
    fn load_clipped(self, words: &[u32], start: isize) -> u32x16<Self> {
        let address = words.as_ptr().wrapping_offset(start).cast();
        unsafe { _mm512_maskz_loadu_epi32(inside(words.len(), start), address) }.simd_into(self)
    }

    #[inline(always)]
    fn store_clipped(self, value: u32x16<Self>, out: &mut [u32]) {
        let mask = inside(out.len(), 0);
        unsafe { _mm512_mask_storeu_epi32(out.as_mut_ptr().cast(), mask, value.into()) }
    }
}

#[inline(always)]
fn split(simd: Avx2, value: u32x16<Avx2>) -> [__m256i; 2] {
    let (low, high) = simd.split_u32x16(value);
    [low.into(), high.into()]
}

#[inline(always)]
fn join(simd: Avx2, low: __m256i, high: __m256i) -> u32x16<Avx2> {
    simd.combine_u32x8(u32x8::simd_from(simd, low), u32x8::simd_from(simd, high))
}

/// Moves bit i of `mask` to the sign of lane i, which is what AVX2's masked accesses read.
#[inline(always)]
fn sign_masks(simd: Avx2, mask: u16) -> [__m256i; 2] {
    let shifts = u32x16::from_fn(simd, |i| 31 - i as u32);
    split(simd, simd.shlv_u32x16(u32x16::splat(simd, u32::from(mask)), shifts))
}

/// No page of memory is smaller.
const PAGE: usize = 4096;
/// What a load that misses its slice points at.
static ZEROS: Line = Line([0; LANES]);

// SAFETY, for every block in this impl: an `Avx2` token proves that the processor has AVX2.
impl Lanes for Avx2 {
    const REGISTERS: usize = 4;

    #[inline(always)]
    fn dot_byte_pairs(self, a: u32x16<Self>, b: u32x16<Self>) -> u32x16<Self> {
        let ([a0, a1], [b0, b1]) = (split(self, a), split(self, b));
        // Two products of bytes below 128 stay below 2¹⁵, so nothing saturates.
        unsafe { join(self, _mm256_maddubs_epi16(a0, b0), _mm256_maddubs_epi16(a1, b1)) }
    }

    #[inline(always)]
    fn mul_low(self, a: u64x8<Self>, b: u64x8<Self>) -> u64x8<Self> {
        let ([a0, a1], [b0, b1]) = (split(self, a.bitcast()), split(self, b.bitcast()));
        unsafe { join(self, _mm256_mul_epu32(a0, b0), _mm256_mul_epu32(a1, b1)) }.bitcast()
    }

    #[inline(always)]
    fn mul_signed(self, a: u64x8<Self>, b: u64x8<Self>) -> u64x8<Self> {
        let ([a0, a1], [b0, b1]) = (split(self, a.bitcast()), split(self, b.bitcast()));
        unsafe { join(self, _mm256_mul_epi32(a0, b0), _mm256_mul_epi32(a1, b1)) }.bitcast()
    }

    #[inline(always)]
    fn low_bytes(self, x: u32x16<Self>) -> [u32; 4] {
        let [low, high]: [__m128i; 2] = bytemuck::cast(self.low_halves(x));
        bytemuck::cast(unsafe { _mm_packus_epi16(low, high) })
    }

    #[inline(always)]
    fn low_halves(self, x: u32x16<Self>) -> [u32; 8] {
        let [low, high] = split(self, x);
        bytemuck::cast(unsafe {
            _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi32(low, high))
        })
    }

    #[inline(always)]
    fn load_clipped(self, words: &[u32], start: isize) -> u32x16<Self> {
        let mask = inside(words.len(), start);
        let address =
            if mask == 0 { ZEROS.0.as_ptr() } else { words.as_ptr().wrapping_offset(start) };
        if address.addr() % PAGE > PAGE - size_of::<Line>() {
            return u32x16::simd_from(self, clipped(words, start));
        }
        let [low, high] = sign_masks(self, mask);
        let address = address.cast::<i32>();
        // SAFETY: the mask keeps to the slice. AMD does not promise that the other lanes cannot
        // fault, so all sixteen lie in one page, which has a word of the slice or of `ZEROS`.
        unsafe {
            let high = _mm256_maskload_epi32(address.wrapping_add(8), high);
            join(self, _mm256_maskload_epi32(address, low), high)
        }
    }
}
