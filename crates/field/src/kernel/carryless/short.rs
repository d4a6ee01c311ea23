//! Elements of `W` = 1 or 2 words, a register of them at a time.
//!
//! A register of products costs 2W multiplications, and its reduction three or four more.

use fearless_simd::{Avx512, Simd};

use super::Job;
use super::registers::{OneBlock, Register};
use crate::Shape;

/// A modulus tᵐ + tail with m ≤ 64, or with m ≤ 128 and a tail of degree below m − 64.
#[derive(Clone, Debug)]
pub(super) struct ShortModulus {
    /// For one word, the tail and the reciprocal. For two, the tail and t¹²⁸⁻ᵐ times it.
    constants: [u64; 2],
    /// The bits that an element may use.
    mask: [u64; 2],
    top_bits: u32,
    two_words: bool,
    narrow: OneBlock,
    wide: Option<Avx512>,
}

impl ShortModulus {
    pub fn new(
        m: usize,
        tail: &[u64],
        reciprocal: &[u64],
        narrow: OneBlock,
        wide: Option<Avx512>,
    ) -> Option<Self> {
        let (&[tail], top_bits) = (tail, (m as u32 - 1) % 64 + 1) else { return None };
        let top_mask = u64::MAX >> (64 - top_bits);
        let (constants, mask) = match m {
            ..=64 => ([tail, reciprocal[0]], [top_mask; 2]),
            65..=128 if tail <= top_mask => ([tail, tail << (64 - top_bits)], [u64::MAX, top_mask]),
            _ => return None,
        };
        Some(Self { constants, mask, top_bits, two_words: m > 64, narrow, wide })
    }

    #[inline]
    pub fn add_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        #[target_feature(enable = "pclmulqdq,avx")]
        fn run<const W: usize>(
            modulus: &ShortModulus,
            out: &mut [u64; W],
            a: &[u64; W],
            b: &[u64; W],
        ) {
            let (ring, r) = (Ring::<_, W>::new(modulus, modulus.narrow), modulus.narrow);
            ring.add_reduced(out, ring.add_products([ring.zero; 3], r.load(a), r.load(b)));
        }
        const ELEMENT: &str = "each slice is an element";
        // SAFETY: `narrow` proves that the processor has those instructions.
        unsafe {
            if self.two_words {
                run::<2>(
                    self,
                    out.first_chunk_mut().expect(ELEMENT),
                    a.first_chunk().expect(ELEMENT),
                    b.first_chunk().expect(ELEMENT),
                );
            } else {
                run::<1>(
                    self,
                    out.first_chunk_mut().expect(ELEMENT),
                    a.first_chunk().expect(ELEMENT),
                    b.first_chunk().expect(ELEMENT),
                );
            }
        }
    }

    #[inline]
    pub fn run(&self, job: &mut Job<'_>) {
        #[target_feature(enable = "pclmulqdq,avx")]
        fn run_narrow(modulus: &ShortModulus, job: &mut Job<'_>) {
            modulus.run_on(modulus.narrow, job);
        }
        let longest_run = match job {
            Job::AddMatMul(.., right) => right.len(),
            Job::Square(elements, _) => elements.len(),
        };
        match self.wide.filter(|_| longest_run > OneBlock::WORDS) {
            Some(wide) => wide.vectorize(
                #[inline(always)]
                || self.run_on(wide, job),
            ),
            // SAFETY: as above.
            None => unsafe { run_narrow(self, job) },
        }
    }

    #[inline(always)]
    fn run_on<R: Register>(&self, r: R, job: &mut Job<'_>) {
        if self.two_words {
            Ring::<R, 2>::new(self, r).run(job)
        } else {
            Ring::<R, 1>::new(self, r).run(job)
        }
    }
}

/// Unreduced products. For two words, their low, middle and high parts. For one, those of the
/// even and of the odd elements, and an unused register.
type Sums<R> = [<R as Register>::Bits; 3];

#[derive(Clone, Copy)]
struct Ring<R: Register, const W: usize> {
    r: R,
    zero: R::Bits,
    constants: R::Bits,
    mask: R::Bits,
    top_bits: u32,
}

impl<R: Register, const W: usize> Ring<R, W> {
    #[inline(always)]
    fn new(modulus: &ShortModulus, r: R) -> Self {
        let (constants, mask) = (r.repeat(modulus.constants), r.repeat(modulus.mask));
        Self { r, zero: r.repeat([0; 2]), constants, mask, top_bits: modulus.top_bits }
    }

    #[inline(always)]
    fn run(self, job: &mut Job<'_>) {
        match job {
            Job::AddMatMul(out, Shape { rows, inner, cols: 1 }, a, b) => {
                for i in 0..*rows {
                    self.add_dot(&mut out[i * W..][..W], &a[i * *inner * W..][..*inner * W], b);
                }
            }
            Job::AddMatMul(out, Shape { rows, inner, cols }, a, b) => {
                for i in 0..*rows {
                    let out = &mut out[i * *cols * W..][..*cols * W];
                    self.add_combination(out, &a[i * *inner * W..][..*inner * W], b);
                }
            }
            Job::Square(elements, times) => {
                for words in elements.chunks_mut(R::WORDS) {
                    let mut x = self.r.load(words);
                    for _ in 0..*times {
                        let (low, high) = (self.r.mul::<0x00>(x, x), self.r.mul::<0x11>(x, x));
                        x = self.reduce(if W == 1 {
                            [low, high, self.zero]
                        } else {
                            [low, self.zero, high]
                        });
                    }
                    self.r.store(x, words);
                }
            }
        }
    }

    #[inline(always)]
    fn add_dot(self, out: &mut [u64], x: &[u64], y: &[u64]) {
        let (r, mut sums) = (self.r, [self.zero; 3]);
        let (x, y) = (x.chunks_exact(R::WORDS), y[..x.len()].chunks_exact(R::WORDS));
        if !x.remainder().is_empty() {
            sums = self.add_products(sums, r.load(x.remainder()), r.load(y.remainder()));
        }
        for (x, y) in x.zip(y) {
            sums = self.add_products(sums, r.load(x), r.load(y));
        }
        let [first, second] = r.total(self.reduce(sums));
        out[0] ^= first;
        out[W - 1] ^= second;
    }

    /// Adds the combination of the rows of a matrix with these weights.
    #[inline(always)]
    fn add_combination(self, out: &mut [u64], weights: &[u64], matrix: &[u64]) {
        let (r, row_len) = (self.r, out.len());
        for (chunk, out) in out.chunks_mut(R::WORDS).enumerate() {
            let mut sums = [self.zero; 3];
            for (k, weight) in weights.as_chunks::<W>().0.iter().enumerate() {
                let entries = r.load(&matrix[k * row_len + chunk * R::WORDS..][..out.len()]);
                sums = self.add_products(sums, r.repeat([weight[0], weight[W - 1]]), entries);
            }
            self.add_reduced(out, sums);
        }
    }

    #[inline(always)]
    fn add_products(self, [x, y, z]: Sums<R>, a: R::Bits, b: R::Bits) -> Sums<R> {
        let r = self.r;
        let (low, high) = (r.mul::<0x00>(a, b), r.mul::<0x11>(a, b));
        if W == 1 {
            return [r.xor(x, low), r.xor(y, high), z];
        }
        let middle = r.xor(r.mul::<0x01>(a, b), r.mul::<0x10>(a, b));
        [r.xor(x, low), r.xor(y, middle), r.xor(z, high)]
    }

    #[inline(always)]
    fn add_reduced(self, out: &mut [u64], sums: Sums<R>) {
        self.r.store(self.r.xor(self.r.load(out), self.reduce(sums)), out);
    }

    #[inline(always)]
    fn reduce(self, sums: Sums<R>) -> R::Bits {
        let (r, constants) = (self.r, self.constants);
        if W == 1 {
            // Barrett's reduction.
            let [even, odd, _] = sums;
            let high = self.above_degree(even, odd);
            let correction =
                self.above_degree(r.mul::<0x10>(high, constants), r.mul::<0x11>(high, constants));
            let quotient = r.xor(high, correction);
            let multiple =
                r.lows(r.mul::<0x00>(quotient, constants), r.mul::<0x01>(quotient, constants));
            return r.and(r.xor(r.lows(even, odd), multiple), self.mask);
        }
        // The fourth word is folded down, then the third, and then the spare bits of the second.
        let [low, middle, high] = sums;
        let middle = r.xor(middle, r.mul::<0x11>(high, constants));
        let third = r.xor(high, r.highs(middle, self.zero));
        let low = r.xor(r.xor(low, r.lows(self.zero, middle)), r.mul::<0x10>(third, constants));
        r.xor(r.and(low, self.mask), r.mul::<0x01>(r.right(low, self.top_bits), constants))
    }

    /// ⌊x/tᵐ⌋ for the products x of one-word elements.
    #[inline(always)]
    fn above_degree(self, even: R::Bits, odd: R::Bits) -> R::Bits {
        let (r, m) = (self.r, self.top_bits);
        r.xor(r.right(r.lows(even, odd), m), r.left(r.highs(even, odd), 64 - m))
    }
}
