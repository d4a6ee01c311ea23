//! The rank of vectors over GF(2) that fit in a machine word each.

/// Up to so many vectors, elimination without a branch is the quicker.
const FEW: usize = 16;

/// What is left of a vector modulo some others, each of which was reduced in this way by those before
/// it. That is zero just when the vector is in their span.
#[inline(always)]
pub fn reduce_bits(vector: u64, earlier: &[u64]) -> u64 {
    // Adding a vector clears its top bit from another just when that makes the other smaller.
    earlier.iter().fold(vector, |rest, pivot| rest.min(rest ^ pivot))
}

/// The rank of some vectors of up to 64 bits, or `enough` if it is at least that.
///
/// It reduces them in place. If the rank is below `enough`, a vector ends as zero just when it is in
/// the span of those before it.
///
/// ```
/// let mut vectors = [0b011, 0b110, 0b101, 0b100];
/// assert_eq!(essrank_field::rank_of_bits(&mut vectors, usize::MAX), 3);
/// assert_eq!(vectors.map(|vector| vector == 0), [false, false, true, false]);
/// ```
#[inline(always)]
pub fn rank_of_bits(vectors: &mut [u64], enough: usize) -> usize {
    let mut rank = 0;
    for i in 0..vectors.len() {
        if rank == enough {
            break;
        }
        if vectors.len() <= FEW {
            vectors[i] = reduce_bits(vectors[i], &vectors[..i]);
        } else if let [pivot @ 1..=u64::MAX, ref mut later @ ..] = vectors[i..] {
            let bit = pivot.trailing_zeros();
            later.iter_mut().for_each(|x| *x ^= pivot & (*x >> bit & 1).wrapping_neg());
        }
        rank += usize::from(vectors[i] != 0);
    }
    rank
}
