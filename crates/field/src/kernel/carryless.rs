//! Arithmetic in GF(2)[t] modulo a polynomial of degree m, on 64-bit words.
//!
//! With w words an element, a product costs w² carry-less multiplications. Barrett reduction
//! costs about 2w more for a sparse modulus, and is done once per inner product.

use super::{InstructionSet, Token};
use crate::{MAX_DEGREE, Shape};

const MAX_WORDS: usize = MAX_DEGREE / 64;

/// The modulus tᵐ + tail, with ⌊t²ᵐ/modulus⌋ = tᵐ + reciprocal.
#[derive(Clone, Debug)]
pub(crate) struct BinaryModulus {
    width: usize,
    /// The number of bits in the last word, from 1 to 64.
    top_bits: u32,
    tail: Vec<u64>,
    reciprocal: Vec<u64>,
    /// The tail's positive exponents, if the modulus has at most two words and few, low terms.
    shifts: Option<Vec<u32>>,
    hardware: bool,
}

impl BinaryModulus {
    /// From the coefficients, constant term first, of a monic polynomial.
    pub fn new(coefficients: &[u32], level: InstructionSet) -> Self {
        let m = coefficients.len() - 1;
        let terms: Vec<usize> = (0..=m).filter(|&i| coefficients[i] == 1).collect();
        let mut rest = vec![0; 2 * m + 1];
        let mut quotient = vec![0; m + 1];
        rest[2 * m] = 1;
        for i in (0..=m).rev() {
            if rest[m + i] == 1 {
                quotient[i] = 1;
                terms.iter().for_each(|term| rest[i + term] ^= 1);
            }
        }
        let mut tail: Vec<u64> =
            coefficients[..m].chunks(64).map(crate::binary::pack_bits).collect();
        let mut reciprocal: Vec<u64> =
            quotient[..m].chunks(64).map(crate::binary::pack_bits).collect();
        let used = (0..tail.len()).rposition(|i| tail[i] | reciprocal[i] != 0).map_or(1, |i| i + 1);
        tail.truncate(used);
        reciprocal.truncate(used);
        #[cfg(target_arch = "x86_64")]
        let present =
            std::is_x86_feature_detected!("pclmulqdq") && std::is_x86_feature_detected!("avx");
        #[cfg(not(target_arch = "x86_64"))]
        let present = false;
        let hardware = present && !matches!(level.0, Token::Portable);
        let is_sparse = m <= 128 && terms.len() <= 5 && terms[0] == 0 && tail == reciprocal;
        let shifts =
            is_sparse.then(|| terms[1..terms.len() - 1].iter().map(|&term| term as u32).collect());
        Self {
            shifts,
            width: m.div_ceil(64),
            top_bits: ((m - 1) % 64 + 1) as u32,
            tail,
            reciprocal,
            hardware,
        }
    }

    #[inline]
    pub fn run(&self, job: Job<'_>) {
        match (self.width, self.tail.len()) {
            (1, _) => self.run_sized::<2>(job),
            (2, 1) => self.run_sized::<4>(job),
            (..=4, _) => self.run_sized::<8>(job),
            (..=10, _) => self.run_sized::<20>(job),
            (..=16, _) => self.run_sized::<32>(job),
            _ => self.run_sized::<{ 2 * MAX_WORDS }>(job),
        }
    }

    #[inline]
    fn run_sized<const ROOM: usize>(&self, job: Job<'_>) {
        if self.hardware {
            // SAFETY: `hardware` is set only after PCLMULQDQ and AVX were detected.
            #[cfg(target_arch = "x86_64")]
            #[allow(unsafe_code)]
            return unsafe { x86::run::<ROOM>(self, job) };
        }
        self.run_portable::<ROOM>(job);
    }

    #[inline(never)]
    fn run_portable<const ROOM: usize>(&self, job: Job<'_>) {
        self.run_with::<_, ROOM>(Portable, job);
    }

    /// The two smallest sizes are fixed at compile time, so that their loops unroll.
    #[inline(always)]
    fn run_with<C: Carryless, const ROOM: usize>(&self, clmul: C, job: Job<'_>) {
        let (width, tail_len) =
            if ROOM <= 4 { (ROOM / 2, 1) } else { (self.width, self.tail.len()) };
        Ring::<C, ROOM> { modulus: self, clmul, width, tail_len }.run(job);
    }
}

/// The operations of the ring, on flat vectors.
pub(crate) enum Job<'a> {
    /// `out += a·b`, for elements.
    AddProduct(&'a mut [u64], &'a [u64], &'a [u64]),
    /// `out += a·b`, for matrices.
    AddMatMul(&'a mut [u64], Shape, &'a [u64], &'a [u64]),
    /// Squares each element this many times.
    Square(&'a mut [u64], usize),
}

/// A way to multiply words without carries.
trait Carryless: Copy {
    type Wide: Copy;
    fn zero(self) -> Self::Wide;
    fn mul_add(self, sum: Self::Wide, a: u64, b: u64) -> Self::Wide;
    fn words(self, value: Self::Wide) -> [u64; 2];
}

#[derive(Clone, Copy)]
struct Portable;

impl Carryless for Portable {
    type Wide = u128;

    fn zero(self) -> u128 {
        0
    }

    /// Integer products of every fifth bit: at most 13 terms meet, so carries stay in the gaps.
    fn mul_add(self, mut sum: u128, a: u64, b: u64) -> u128 {
        const FIFTHS: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
        let part = |x: u64, i: usize| u128::from(x & ((FIFTHS as u64) << i));
        for k in 0..5 {
            let product =
                (0..5).fold(0, |total, i| total ^ (part(a, i) * part(b, (5 + k - i) % 5)));
            sum ^= product & (FIFTHS << k);
        }
        sum
    }

    fn words(self, value: u128) -> [u64; 2] {
        [value as u64, (value >> 64) as u64]
    }
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86 {
    use std::arch::x86_64::*;

    use super::{BinaryModulus, Carryless, Job};

    /// Proof that the processor has PCLMULQDQ: only `run` makes one.
    #[derive(Clone, Copy)]
    struct Pclmul;

    #[target_feature(enable = "pclmulqdq,avx")]
    pub fn run<const ROOM: usize>(modulus: &BinaryModulus, job: Job<'_>) {
        modulus.run_with::<_, ROOM>(Pclmul, job);
    }

    impl Carryless for Pclmul {
        type Wide = __m128i;

        #[inline(always)]
        fn zero(self) -> __m128i {
            bytemuck::cast([0u64; 2])
        }

        #[inline(always)]
        fn mul_add(self, sum: __m128i, a: u64, b: u64) -> __m128i {
            // SAFETY: `self` proves that the instruction exists.
            unsafe {
                let product = _mm_clmulepi64_si128::<0>(
                    _mm_cvtsi64_si128(a as i64),
                    _mm_cvtsi64_si128(b as i64),
                );
                _mm_xor_si128(sum, product)
            }
        }

        #[inline(always)]
        fn words(self, value: __m128i) -> [u64; 2] {
            bytemuck::cast(value)
        }
    }
}

/// The ring, with room for unreduced products of `ROOM` words.
struct Ring<'a, C, const ROOM: usize> {
    modulus: &'a BinaryModulus,
    clmul: C,
    width: usize,
    tail_len: usize,
}

impl<C: Carryless, const ROOM: usize> Ring<'_, C, ROOM> {
    #[inline(always)]
    fn run(&self, job: Job<'_>) {
        let (w, clmul) = (self.width, self.clmul);
        match job {
            Job::AddProduct(out, a, b) => self.add_reduced(out, &self.product(&a[..w], &b[..w])),
            Job::AddMatMul(out, Shape { rows, inner, cols }, a, b) => {
                for i in 0..rows {
                    let row = &a[i * inner * w..][..inner * w];
                    for j in 0..cols {
                        let mut sums = [clmul.zero(); ROOM];
                        for (k, x) in row.chunks_exact(w).enumerate() {
                            self.accumulate(&mut sums, x, &b[(k * cols + j) * w..][..w]);
                        }
                        self.add_reduced(&mut out[(i * cols + j) * w..], &self.collapse(&sums));
                    }
                }
            }
            Job::Square(elements, times) => {
                for _ in 0..times {
                    for x in elements.chunks_exact_mut(w) {
                        let mut square = [0; ROOM];
                        for (pair, word) in square.chunks_exact_mut(2).zip(x.iter_mut()) {
                            pair.copy_from_slice(&clmul.words(clmul.mul_add(
                                clmul.zero(),
                                *word,
                                *word,
                            )));
                            *word = 0;
                        }
                        self.add_reduced(x, &square);
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn accumulate(&self, sums: &mut [C::Wide; ROOM], a: &[u64], b: &[u64]) {
        for (i, &x) in a.iter().enumerate() {
            for (sum, &y) in sums[i..].iter_mut().zip(b) {
                *sum = self.clmul.mul_add(*sum, x, y);
            }
        }
    }

    /// Overlaps the double words into one polynomial.
    #[inline(always)]
    fn collapse(&self, sums: &[C::Wide; ROOM]) -> [u64; ROOM] {
        let mut words = [0; ROOM];
        for i in 0..2 * self.width - 1 {
            let [low, high] = self.clmul.words(sums[i]);
            words[i] ^= low;
            words[i + 1] = high;
        }
        words
    }

    #[inline(always)]
    fn product(&self, a: &[u64], b: &[u64]) -> [u64; ROOM] {
        let mut sums = [self.clmul.zero(); ROOM];
        self.accumulate(&mut sums, a, b);
        self.collapse(&sums)
    }

    /// Word `i` of ⌊x/tᵐ⌋.
    #[inline(always)]
    fn high_word(&self, x: &[u64; ROOM], i: usize) -> u64 {
        let bits = self.modulus.top_bits;
        ((x[self.width - 1 + i] >> 1) >> (bits - 1)) | (x[self.width + i] << (64 - bits))
    }

    #[inline(always)]
    fn add_reduced(&self, out: &mut [u64], x: &[u64; ROOM]) {
        let (w, modulus) = (self.width, self.modulus);
        let mut quotient = [0; ROOM];
        for (i, word) in quotient[..w].iter_mut().enumerate() {
            *word = self.high_word(x, i);
        }
        if let Some(shifts) = modulus.shifts.as_ref().filter(|_| ROOM <= 4) {
            // The same reduction by shifts, which spares the trips between the two kinds of register.
            let (m, join) = (64 * (w as u32 - 1) + modulus.top_bits, |words: &[u64; ROOM]| {
                u128::from(words[0]) | (u128::from(words[1]) << 64)
            });
            let high = join(&quotient);
            let quotient = shifts.iter().fold(high, |sum, shift| sum ^ (high >> (m - shift)));
            let rest =
                shifts.iter().fold(join(x) ^ quotient, |sum, shift| sum ^ (quotient << shift))
                    & (u128::MAX >> (128 - m));
            out[..w]
                .iter_mut()
                .zip([rest as u64, (rest >> 64) as u64])
                .for_each(|(word, rest)| *word ^= rest);
            return;
        }
        let correction = self.product(&modulus.reciprocal[..self.tail_len], &quotient[..w]);
        for (i, word) in quotient[..w].iter_mut().enumerate() {
            *word ^= self.high_word(&correction, i);
        }
        let multiple = self.product(&modulus.tail[..self.tail_len], &quotient[..w]);
        for (i, word) in out[..w].iter_mut().enumerate() {
            let mask = if i + 1 == w { u64::MAX >> (64 - modulus.top_bits) } else { u64::MAX };
            *word ^= (x[i] ^ multiple[i]) & mask;
        }
    }
}
