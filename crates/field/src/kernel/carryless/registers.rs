//! The two sizes of x86 register that multiply without carries.

use std::arch::x86_64::*;

/// A register of 128-bit blocks, each of two words. A value proves that the processor can use it.
pub(super) trait Register: Copy {
    const WORDS: usize;
    type Bits: Copy;

    fn repeat(self, block: [u64; 2]) -> Self::Bits;
    /// The first words of the slice, and then zeros.
    fn load(self, words: &[u64]) -> Self::Bits;
    /// Stores as many words as fit.
    fn store(self, x: Self::Bits, out: &mut [u64]);
    /// The sum of the blocks.
    fn total(self, x: Self::Bits) -> [u64; 2];
    fn xor(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn and(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// Shifts each word by up to 64 bits.
    fn left(self, x: Self::Bits, bits: u32) -> Self::Bits;
    fn right(self, x: Self::Bits, bits: u32) -> Self::Bits;
    /// In each block, the low words of `a` and of `b`.
    fn lows(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    fn highs(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
    /// In each block, one word of `a` times one of `b`. Bits 0 and 4 of `WHICH` choose them.
    fn mul<const WHICH: i32>(self, a: Self::Bits, b: Self::Bits) -> Self::Bits;
}

#[derive(Clone, Copy, Debug)]
pub(super) struct OneBlock(());

impl OneBlock {
    pub fn detect() -> Option<Self> {
        (is_x86_feature_detected!("pclmulqdq") && is_x86_feature_detected!("avx"))
            .then_some(Self(()))
    }
}

// SAFETY, for every block in this impl: `detect` found PCLMULQDQ, and the rest is SSE2.
impl Register for OneBlock {
    const WORDS: usize = 2;
    type Bits = __m128i;

    #[inline(always)]
    fn repeat(self, block: [u64; 2]) -> __m128i {
        bytemuck::cast(block)
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m128i {
        self.repeat(words.first_chunk().map_or_else(|| [words[0], 0], |block| *block))
    }

    #[inline(always)]
    fn store(self, x: __m128i, out: &mut [u64]) {
        match out.first_chunk_mut() {
            Some(block) => *block = self.total(x),
            None => out[0] = self.total(x)[0],
        }
    }

    #[inline(always)]
    fn total(self, x: __m128i) -> [u64; 2] {
        bytemuck::cast(x)
    }

    #[inline(always)]
    fn xor(self, a: __m128i, b: __m128i) -> __m128i {
        unsafe { _mm_xor_si128(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m128i, b: __m128i) -> __m128i {
        unsafe { _mm_and_si128(a, b) }
    }

    #[inline(always)]
    fn left(self, x: __m128i, bits: u32) -> __m128i {
        unsafe { _mm_sll_epi64(x, self.repeat([bits.into(), 0])) }
    }

    #[inline(always)]
    fn right(self, x: __m128i, bits: u32) -> __m128i {
        unsafe { _mm_srl_epi64(x, self.repeat([bits.into(), 0])) }
    }

    #[inline(always)]
    fn lows(self, a: __m128i, b: __m128i) -> __m128i {
        unsafe { _mm_unpacklo_epi64(a, b) }
    }

    #[inline(always)]
    fn highs(self, a: __m128i, b: __m128i) -> __m128i {
        unsafe { _mm_unpackhi_epi64(a, b) }
    }

    #[inline(always)]
    fn mul<const WHICH: i32>(self, a: __m128i, b: __m128i) -> __m128i {
        unsafe { _mm_clmulepi64_si128::<WHICH>(a, b) }
    }
}

#[inline(always)]
fn first_words(len: usize) -> u8 {
    ((1u32 << len.min(8)) - 1) as u8
}

// SAFETY, for every block in this impl: an `Avx512` token proves that the processor has AVX-512 F
// and VPCLMULQDQ. A masked access touches only the words in its mask, which lie within the slice.
impl Register for fearless_simd::Avx512 {
    const WORDS: usize = 8;
    type Bits = __m512i;

    #[inline(always)]
    fn repeat(self, block: [u64; 2]) -> __m512i {
        unsafe { _mm512_broadcast_i32x4(bytemuck::cast(block)) }
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m512i {
        unsafe { _mm512_maskz_loadu_epi64(first_words(words.len()), words.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, x: __m512i, out: &mut [u64]) {
        unsafe { _mm512_mask_storeu_epi64(out.as_mut_ptr().cast(), first_words(out.len()), x) }
    }

    #[inline(always)]
    fn total(self, x: __m512i) -> [u64; 2] {
        bytemuck::cast(unsafe {
            let x = _mm256_xor_si256(_mm512_castsi512_si256(x), _mm512_extracti64x4_epi64::<1>(x));
            _mm_xor_si128(_mm256_castsi256_si128(x), _mm256_extracti128_si256::<1>(x))
        })
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn left(self, x: __m512i, bits: u32) -> __m512i {
        unsafe { _mm512_sllv_epi64(x, _mm512_set1_epi64(bits.into())) }
    }

    #[inline(always)]
    fn right(self, x: __m512i, bits: u32) -> __m512i {
        unsafe { _mm512_srlv_epi64(x, _mm512_set1_epi64(bits.into())) }
    }

    #[inline(always)]
    fn lows(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_unpacklo_epi64(a, b) }
    }

    #[inline(always)]
    fn highs(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_unpackhi_epi64(a, b) }
    }

    #[inline(always)]
    fn mul<const WHICH: i32>(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_clmulepi64_epi128::<WHICH>(a, b) }
    }
}
