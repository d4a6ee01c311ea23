//! The balanced positions, and their number. `docs/theory/spectral-codes.md` has the proofs.
//!
//! A multiset modulo n lifts to integers in d ways: *cut* k adds n to its k least entries.

use std::cmp::Ordering;

use essrank_field::BigUint;
use essrank_poly::monomial_count;
use itertools::iproduct;
use num_integer::Integer;

/// The count for d ≥ 4 takes some d³·E² steps, and is refused past this many.
const MAX_WORK: u64 = 1 << 31;
/// It is kept in 128 bits, which have room for d times the length.
const MAX_LENGTH_BITS: u64 = 120;

const ORDERINGS: [Ordering; 3] = [Ordering::Less, Ordering::Equal, Ordering::Greater];

/// The positions that make the distance at least `rank` + 1.
#[derive(Clone, Copy)]
pub(super) struct Balance {
    pub n: usize,
    pub d: usize,
    pub rank: usize,
}

/// Whether a tuple is balanced, from how its least and its largest entry compare with the reach.
fn is_balanced(low: Ordering, high: Ordering) -> bool {
    high.is_le() && (low.is_lt() || low.is_eq() && high.is_eq())
}

impl Balance {
    fn reach(self) -> usize {
        (self.d - 1) * self.rank
    }

    /// For entries that sum to `total`: how far below the mean of a cut its least entry is.
    fn low(self, total: usize, cut: usize, least: usize) -> Ordering {
        (2 * (total + cut * self.n)).cmp(&(self.reach() + 2 * self.d * least))
    }

    /// How far above it the largest is, which is `moved` + n. Cut d is cut 0, shifted.
    fn high(self, total: usize, cut: usize, moved: usize) -> Ordering {
        (2 * self.d * (moved + self.n)).cmp(&(self.reach() + 2 * (total + cut * self.n)))
    }

    pub fn contains(self, position: &[usize]) -> bool {
        let total = position.iter().sum();
        (1..=self.d).any(|cut| {
            let low = self.low(total, cut % self.d, position[cut % self.d]);
            is_balanced(low, self.high(total, cut, position[cut - 1]))
        })
    }

    /// The number of balanced positions, unless that would take too long to find.
    pub fn count(self) -> Option<BigUint> {
        let Self { n, d, rank } = self;
        if d <= 3 {
            return Some(monomial_count(d, rank).div_ceil(&d.into()) * n);
        }
        let work = (d as u64).pow(3) * (rank as u64).pow(2);
        if work > MAX_WORK || monomial_count(n, d).bits() > MAX_LENGTH_BITS {
            return None;
        }
        // Shifting adds d to the sum, and from this sum on a balanced tuple has no negative entry.
        let first = self.reach().div_ceil(2);
        let starts = iproduct!(first..first + d, [Ordering::Less, Ordering::Equal]);
        let lists_of_gaps: u128 = starts.map(|(total, low)| self.weighted_tuples(total, low)).sum();
        Some(BigUint::from(lists_of_gaps) * n / d)
    }

    /// The balanced tuples with this sum and this low end. A position may have several balanced
    /// cuts, so each tuple counts as many times as the number of its next one, from 1 to d.
    fn weighted_tuples(self, total: usize, low: Ordering) -> u128 {
        let d = self.d;
        let largest = (2 * total + self.reach()) / (2 * d);
        let mut prefixes = vec![Prefixes::default(); d + 1];
        // Entries are placed in increasing order.
        for entry in 0..=largest {
            if self.low(total, 0, entry) == low && entry <= total {
                prefixes[1].counts(false, self.high(total, 1, entry), total)[entry] += 1;
            }
            for cut in 1..d {
                let left = d - cut;
                let Some(most) = total.checked_sub(left * entry) else { continue };
                let sums = total.saturating_sub(left * largest)..most.min(cut * entry) + 1;
                let (before, after) = prefixes.split_at_mut(cut + 1);
                for (is_weighted, high, counts) in before[cut].classes() {
                    let is_next = !is_weighted && is_balanced(self.low(total, cut, entry), high);
                    let weight = if is_next { cut as u128 } else { 1 };
                    let next_high = self.high(total, cut + 1, entry);
                    let longer = after[0].counts(is_weighted || is_next, next_high, total);
                    sums.clone().for_each(|sum| longer[sum + entry] += weight * counts[sum]);
                }
            }
        }
        let whole = prefixes[d].classes().filter(|(_, high, _)| is_balanced(low, *high));
        whole
            .map(|(is_weighted, _, counts)| counts[total] * if is_weighted { 1 } else { d as u128 })
            .sum()
    }
}

/// The numbers of sorted tuples of one length, by their sums. They are kept apart by whether they
/// have passed a balanced cut, and by the high end of the cut that follows them.
#[derive(Clone, Default)]
struct Prefixes([[Vec<u128>; 3]; 2]);

impl Prefixes {
    fn counts(&mut self, is_weighted: bool, high: Ordering, total: usize) -> &mut [u128] {
        let counts = &mut self.0[usize::from(is_weighted)][(high as isize + 1) as usize];
        counts.resize(total + 1, 0);
        counts
    }

    fn classes(&self) -> impl Iterator<Item = (bool, Ordering, &[u128])> {
        let all = iproduct!([false, true], ORDERINGS).zip(self.0.as_flattened());
        let reached = all.filter(|(_, counts)| !counts.is_empty());
        reached.map(|((is_weighted, high), counts)| (is_weighted, high, &counts[..]))
    }
}
