//! The choice of instruction set, at run time.

use std::sync::OnceLock;

use fearless_simd::Simd;

use super::lanes::{self, Lanes};
use super::modulus::Modulus;
use super::scheme::{Halves, Packing, Pairs, Quarters, Scheme, Tiny, Wide};
use crate::FieldError;

/// A level of SIMD support that this processor is known to have.
///
/// Every level gives the same results. The environment variable `ESSRANK_SIMD` forces one by name.
#[derive(Clone, Copy, Debug)]
pub struct InstructionSet(pub(super) Token);

#[derive(Clone, Copy, Debug)]
pub(super) enum Token {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
}

impl InstructionSet {
    /// Every level that this processor can run, from the portable one to the fastest.
    pub fn available() -> Vec<Self> {
        #[cfg(target_arch = "x86_64")]
        let tuned = {
            let level = fearless_simd::Level::new();
            [level.as_avx2().map(Token::Avx2), level.as_avx512().map(Token::Avx512)]
        };
        #[cfg(target_arch = "aarch64")]
        let tuned = [fearless_simd::Level::new().as_neon().map(Token::Neon)];
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        let tuned: [Option<Token>; 0] = [];
        std::iter::once(Token::Portable).chain(tuned.into_iter().flatten()).map(Self).collect()
    }

    /// The level that `ESSRANK_SIMD` names, or else the fastest. It is chosen once. It fails if
    /// this processor has no level of that name.
    pub fn current() -> Result<Self, FieldError> {
        static CURRENT: OnceLock<Result<InstructionSet, FieldError>> = OnceLock::new();
        let choose = || {
            let name = std::env::var("ESSRANK_SIMD").unwrap_or_default();
            let mut fastest_first = Self::available().into_iter().rev();
            let found = fastest_first.find(|level| name.is_empty() || level.name() == name);
            found.ok_or(FieldError::InstructionSet(name))
        };
        CURRENT.get_or_init(choose).clone()
    }

    /// For work that cannot fail, and that no field chooses a level for.
    pub(crate) fn current_or_portable() -> Self {
        Self::current().unwrap_or(Self(Token::Portable))
    }

    /// `portable`, `avx2`, `avx512` or `neon`.
    pub fn name(self) -> &'static str {
        match self.0 {
            Token::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(_) => "avx512",
            #[cfg(target_arch = "aarch64")]
            Token::Neon(_) => "neon",
        }
    }

    #[inline(always)]
    pub(crate) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        // The kernel is passed by reference, since copying what was just written stalls the processor.
        #[inline(never)]
        fn with<S: Lanes, K: Kernel>(simd: S, kernel: &mut Option<K>) -> K::Output {
            Simd::vectorize(
                simd,
                #[inline(always)]
                move || kernel.take().expect("it runs once").run(simd),
            )
        }
        crate::interrupt::checkpoint();
        let kernel = &mut Some(kernel);
        match self.0 {
            Token::Portable => with(lanes::baseline(), kernel),
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(simd) => with(simd, kernel),
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(simd) => with(simd, kernel),
            #[cfg(target_arch = "aarch64")]
            Token::Neon(simd) => with(simd, kernel),
        }
    }

    #[inline(always)]
    pub(crate) fn run_modulo<K: ModularKernel>(self, modulus: &Modulus, kernel: K) {
        match modulus.p {
            ..Quarters::PRIMES_BELOW => self.run(WithScheme(Quarters::new(modulus), kernel)),
            Quarters::PRIMES_BELOW..Halves::PRIMES_BELOW => {
                self.run(WithScheme(Halves::new(modulus), kernel))
            }
            Halves::PRIMES_BELOW..Pairs::PRIMES_BELOW => {
                self.run(WithScheme(Pairs::new(modulus), kernel))
            }
            _ => self.run(WithScheme(Wide(*modulus), kernel)),
        }
    }
}

/// Work that is compiled once for each instruction set. `run` must be `#[inline(always)]`.
pub(crate) trait Kernel {
    type Output;
    fn run<S: Lanes>(self, simd: S) -> Self::Output;
}

/// Work that is also compiled once for each size of 32-bit prime.
pub(crate) trait ModularKernel {
    fn run<S: Lanes, M: Scheme>(self, simd: S, scheme: M);
}

struct WithScheme<M, K>(M, K);

impl<M: Scheme, K: ModularKernel> Kernel for WithScheme<M, K> {
    type Output = ();

    #[inline(always)]
    fn run<S: Lanes>(self, simd: S) {
        let Self(scheme, kernel) = self;
        if const { M::GROUP == Tiny::GROUP && !S::HAS_VNNI }
            && scheme.modulus().p < Tiny::PRIMES_BELOW
        {
            kernel.run(simd, Tiny::new(scheme.modulus()));
        } else {
            kernel.run(simd, scheme);
        }
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::prelude::*;

    use super::*;

    struct LoadClipped<'a>(&'a [u32], isize);

    impl Kernel for LoadClipped<'_> {
        type Output = Vec<u32>;

        fn run<S: Lanes>(self, simd: S) -> Vec<u32> {
            simd.load_clipped(self.0, self.1).as_slice().to_vec()
        }
    }

    #[test]
    fn a_clipped_load_is_the_slice_padded_with_zeros() {
        // Slices that start at each of these places lie before, across and after the end of a page.
        let memory: Vec<u32> = (1..=2200).collect();
        let page_end = memory[100..].as_ptr().align_offset(4096) + 100;
        for level in InstructionSet::available() {
            for (back, len, start) in itertools::iproduct!([0, 3, 20, 90], 0..40, -40..60) {
                let words = &memory[page_end - back..][..len];
                let word = |i: isize| {
                    usize::try_from(i).ok().and_then(|i| words.get(i)).copied().unwrap_or(0)
                };
                let expected: Vec<u32> = (start..start + 16).map(word).collect();
                assert_eq!(level.run(LoadClipped(words, start)), expected, "{level:?}");
            }
        }
    }
}
