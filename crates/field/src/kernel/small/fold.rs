//! Sums of entries times powers of t, by shifts and additions, and one reduction for each sum.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::{LANES, Lanes, MAX_VECTORS, Registers, Scheme, Task};

/// See [`tuning::fold_modulo`](crate::tuning::fold_modulo).
pub(crate) struct Fold<'a> {
    pub entries: &'a [u32],
    pub indices: &'a [u32],
}

impl Task for Fold<'_> {
    #[inline(always)]
    fn run<S: Lanes, M: Scheme, const V: usize>(
        self,
        field: Registers<'_, S, M, V>,
        out: &mut [u32],
    ) {
        let Registers { simd, scheme, n, .. } = field;
        let zero = u32x16::splat(simd, 0);
        let entries = Entries::<S, V>::new(simd, self.entries, n);
        for (i, indices) in self.indices.chunks_exact(n).enumerate() {
            // Horner's rule. Terms whose powers agree modulo 16 line up, and share each shift.
            let mut totals = [[zero; V]; 2];
            let totals = totals.as_flattened_mut();
            for shift in (0..LANES).rev() {
                let mut below = zero;
                for line in 0..2 * V {
                    let shifted = below.slide::<15>(totals[line]);
                    below = std::mem::replace(&mut totals[line], shifted);
                }
                for group in 0..V {
                    if let Some(&index) = indices.get(group * LANES + shift) {
                        let entry = entries.at(index as usize * n);
                        for v in 0..V {
                            totals[group + v] = scheme.tally(totals[group + v], entry[v]);
                        }
                    }
                }
            }
            let mut sums = [[field.zero(); V]; 2];
            for line in 0..2 * V {
                sums.as_flattened_mut()[line] = scheme.start(scheme.settle(totals[line]));
            }
            field.store(field.reduce([sums], scheme.run(), &mut [[[0; LANES]; V]])[0], out, i * n);
        }
    }
}

/// Elements that are read as whole vectors, and then masked. A clipped load may call a function,
/// and a call in the loop would push the totals out to memory.
struct Entries<'a, S: Lanes, const V: usize> {
    words: &'a [u32],
    /// The words from `end_start` on, and then zeros, for the reads that would pass the end.
    end: [u32; 2 * MAX_VECTORS * LANES],
    end_start: usize,
    masks: [u32x16<S>; V],
}

impl<'a, S: Lanes, const V: usize> Entries<'a, S, V> {
    #[inline(always)]
    fn new(simd: S, words: &'a [u32], n: usize) -> Self {
        let end_start = words.len().saturating_sub(V * LANES);
        let mut end = [0; 2 * MAX_VECTORS * LANES];
        end[..words.len() - end_start].copy_from_slice(&words[end_start..]);
        let lanes = u32x16::from_fn(simd, |lane| lane as u32);
        let mut masks = [u32x16::splat(simd, 0); V];
        for v in 0..V {
            let is_inside = (lanes + (v * LANES) as u32).simd_lt(u32x16::splat(simd, n as u32));
            masks[v] = is_inside.select(u32x16::splat(simd, u32::MAX), masks[v]);
        }
        Self { words, end, end_start, masks }
    }

    #[inline(always)]
    fn at(&self, start: usize) -> [u32x16<S>; V] {
        let words = match self.words.get(start..start + V * LANES) {
            Some(words) => words,
            None => &self.end[start - self.end_start..][..V * LANES],
        };
        let mut vectors = self.masks;
        for v in 0..V {
            vectors[v] &= u32x16::from_slice(vectors[v].simd, &words[v * LANES..][..LANES]);
        }
        vectors
    }
}
