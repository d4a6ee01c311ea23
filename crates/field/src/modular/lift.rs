//! The one loop from images modulo primes to a result over ℚ.

use std::cmp::Ordering;

use super::Fractions;
use super::reconstruction::Reconstruction;
use crate::Fp32;

/// The margin for a result that the caller will check: chance alone almost never meets it.
pub const UNPROVED: u64 = 30;

/// A smaller one, for a result that is often short enough for one prime, and soon seen to be wrong if it is.
pub const CHECKED: u64 = 12;

/// A result modulo one prime.
#[derive(Debug)]
pub struct Image<Q> {
    /// The prime.
    pub prime: Fp32,
    /// The coordinates of the result's entries.
    pub residues: Vec<u32>,
    /// Something that an unlucky prime can only lower, such as a rank.
    pub quality: Q,
}

/// Lifts the images of the best quality so far, until `accept` takes a candidate or an image fails.
///
/// A candidate is offered only when its height is below the bits of its primes by more than `margin`.
pub fn lift<Q: Clone + Ord, T, E>(
    margin: u64,
    images: impl Iterator<Item = Result<Image<Q>, E>>,
    mut accept: impl FnMut(Fractions, Q) -> Result<Option<T>, E>,
) -> Result<T, E> {
    let mut best = None;
    let mut reconstruction = Reconstruction::new(margin);
    for image in images {
        let Image { prime, residues, quality } = image?;
        match Some(&quality).cmp(&best.as_ref()) {
            Ordering::Less => continue,
            Ordering::Equal => {}
            Ordering::Greater => {
                best = Some(quality.clone());
                reconstruction = Reconstruction::new(margin);
            }
        }
        if let Some(candidate) = reconstruction.add(&prime, residues)
            && let Some(result) = accept(candidate, quality)?
        {
            return Ok(result);
        }
    }
    unreachable!("memory runs out before the primes do")
}
