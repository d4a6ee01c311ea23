//! Counts by the rank in each block, which the identities of the sum-rank metric need.

use essrank_field::{BigInt, BigUint};
use itertools::Itertools;

use super::Blocks;

/// Each piece of a count has a list of this many numbers at most.
const MAX_PROFILES: usize = 1 << 12;

/// A numbering of *profiles*, which are lists of one rank for each block. The number is a sum of one term for
/// each block. Profiles share a number only if the count has no need to tell them apart.
#[derive(Clone, Debug)]
pub(crate) struct Profiles {
    /// For each block, the term of each rank.
    terms: Vec<Vec<usize>>,
    len: usize,
}

impl Profiles {
    /// The number of a profile is its weight.
    pub fn by_weight(blocks: &Blocks) -> Self {
        let terms = blocks.widths.iter().map(|&width| (0..=width).collect()).collect();
        Self { terms, len: blocks.shape().1 + 1 }
    }

    /// Only the order of equal blocks may be lost. It is `None` if that takes too many numbers.
    pub fn up_to_order(blocks: &Blocks) -> Option<Self> {
        let (mut terms, mut len) = (Vec::new(), 1);
        let mut digit = |radix: usize| {
            let next = radix.saturating_mul(len);
            (next <= MAX_PROFILES).then(|| std::mem::replace(&mut len, next))
        };
        for (count, (_, width)) in blocks.shapes().dedup_with_count() {
            if count > width {
                // A digit tells how many blocks have one rank.
                let places = (1..=width).map(|_| digit(count + 1));
                let places = [Some(0)].into_iter().chain(places).collect::<Option<Vec<_>>>()?;
                terms.extend(vec![places; count]);
            } else {
                for _ in 0..count {
                    let place = digit(width + 1)?;
                    terms.push((0..=width).map(|rank| rank * place).collect());
                }
            }
        }
        Some(Self { terms, len })
    }

    /// How many numbers there are.
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn number(&self, ranks: impl Iterator<Item = usize>) -> usize {
        self.terms.iter().zip(ranks).map(|(terms, rank)| terms[rank]).sum()
    }

    /// A profile that has a number. The last block takes the largest term that fits, and so on.
    fn ranks(&self, mut number: usize) -> Vec<usize> {
        let mut ranks = vec![0; self.terms.len()];
        for (rank, terms) in ranks.iter_mut().zip(&self.terms).rev() {
            *rank = terms.partition_point(|&term| term <= number) - 1;
            number -= terms[*rank];
        }
        ranks
    }

    /// From counts by profile to counts by weight. `of_block` is the same linear map for one block of a height,
    /// and that of a word is their tensor product.
    pub fn transform(
        &self,
        blocks: &Blocks,
        totals: &[BigUint],
        of_block: impl Fn(usize, &[BigUint]) -> Vec<BigInt>,
    ) -> Vec<BigInt> {
        let images = |(height, width): (usize, usize)| {
            let unit = |rank| (0..=width).map(|i| BigUint::from(i == rank)).collect_vec();
            ((height, width), (0..=width).map(|rank| of_block(height, &unit(rank))).collect_vec())
        };
        let images: rustc_hash::FxHashMap<_, _> = blocks.shapes().dedup().map(images).collect();
        let mut sum = vec![BigInt::ZERO; blocks.shape().1 + 1];
        for (number, total) in totals.iter().enumerate().filter(|(_, total)| total.bits() > 0) {
            let factors = blocks.shapes().zip(self.ranks(number));
            let factors = factors.map(|(shape, rank)| &images[&shape][rank][..]);
            let term = factors.fold(vec![total.clone().into()], product);
            sum.iter_mut().zip(term).for_each(|(sum, term)| *sum += term);
        }
        sum
    }
}

/// The product of two polynomials.
fn product(left: Vec<BigInt>, right: &[BigInt]) -> Vec<BigInt> {
    essrank_field::interrupt::checkpoint();
    let mut product = vec![BigInt::ZERO; left.len() + right.len() - 1];
    for (i, factor) in right.iter().enumerate() {
        product[i..].iter_mut().zip(&left).for_each(|(sum, term)| *sum += term * factor);
    }
    product
}
