//! Between a weight distribution A and its binomial moments Bₜ = Σⱼ Aⱼ·[n − j choose t − j].
//!
//! Bₜ counts the pairs of a subspace of dimension t and a codeword supported in it.

use essrank_field::{BigInt, BigUint};
use num_traits::Num;

/// The Gaussian binomials [n choose 0], …, [n choose n], which count the subspaces of GF(q)ⁿ.
pub fn gaussian_binomials<T: Num + Clone>(q: &T, n: usize) -> Vec<T> {
    let less_one = |exponent: usize| num_traits::pow(q.clone(), exponent) - T::one();
    let mut row = vec![T::one()];
    for k in 0..n {
        row.push(row[k].clone() * less_one(n - k) / less_one(k + 1));
    }
    row
}

/// The moments of a distribution on the ranks 0 to n.
fn moments(q: &BigUint, distribution: &[BigUint]) -> Vec<BigUint> {
    let n = distribution.len() - 1;
    let mut moments = vec![BigUint::ZERO; n + 1];
    for (rank, count) in distribution.iter().enumerate() {
        essrank_field::interrupt::checkpoint();
        if *count != BigUint::ZERO {
            let supports = gaussian_binomials(q, n - rank);
            moments[rank..].iter_mut().zip(supports).for_each(|(sum, ways)| *sum += count * ways);
        }
    }
    moments
}

/// Σₜ (−1)ʲ⁻ᵗ·q^C(j − t, 2)·[j choose t]·xₜ for each j, by repeated differences.
fn differences(q: &BigInt, mut x: Vec<BigInt>) -> Vec<BigInt> {
    let mut power = BigInt::from(1);
    for done in 1..x.len() {
        essrank_field::interrupt::checkpoint();
        for t in (done..x.len()).rev() {
            let below = &x[t - 1] * &power;
            x[t] -= below;
        }
        power *= q;
    }
    x
}

/// The distribution with these moments. The map is linear, so it takes any share of them too.
pub(crate) fn distribution(q: &BigUint, moments: &[BigUint]) -> Vec<BigInt> {
    // This product is a common multiple of the row of Gaussian binomials.
    let n = moments.len() - 1;
    let common: BigUint = (1..=n as u32).map(|i| q.pow(i) - 1u8).product();
    let scales: Vec<BigInt> =
        gaussian_binomials(q, n).iter().map(|ways| (&common / ways).into()).collect();
    let means = moments.iter().zip(&scales).map(|(sum, scale)| BigInt::from(sum.clone()) * scale);
    let differences = differences(&q.clone().into(), means.collect());
    differences.into_iter().zip(scales).map(|(x, scale)| x / scale).collect()
}

/// The distribution of a code in which each support of a dimension t from the distance on holds equally many words.
/// The other kinds of matrices have the same formula, with another base q.
pub(crate) fn of_even_code(
    q: &BigInt,
    n: usize,
    distance: usize,
    words_in: &dyn Fn(usize) -> BigInt,
) -> Vec<BigInt> {
    let words = (0..=n).map(|t| if t < distance { 1.into() } else { words_in(t) });
    let on_each_support = differences(q, words.collect());
    on_each_support.into_iter().zip(gaussian_binomials(q, n)).map(|(x, ways)| x * ways).collect()
}

/// That of an MRD code of `rows` × n matrices.
pub(crate) fn of_mrd(q: &BigUint, rows: usize, n: usize, distance: usize) -> Vec<BigInt> {
    let q = BigInt::from(q.clone());
    of_even_code(&q, n, distance, &|t| q.pow((rows * (t + 1 - distance)) as u32))
}

/// That of an MSRD code whose blocks have `rows` rows, and so many columns.
///
/// A support that j conditions give holds as many words as in an MRD code. Each is counted as the product of
/// x − 1, x − q, …, with one factor for each condition in a block. Then xᶜ is left on the words of weight n − c.
pub(crate) fn of_msrd(q: &BigUint, rows: usize, widths: &[usize], distance: usize) -> Vec<BigInt> {
    let (q, n) = (BigInt::from(q.clone()), widths.iter().sum::<usize>());
    // For each j, the sum of those products.
    let mut sums: Vec<_> =
        (0..n + 1 - distance).map(|j| vec![BigInt::from(j == 0); j + 1]).collect();
    for &width in widths {
        let (mut terms, mut root) = (sums.clone(), BigInt::from(1));
        for (conditions, ways) in gaussian_binomials(&q, width).iter().enumerate().skip(1) {
            for (term, sum) in terms.iter_mut().zip(sums.iter_mut().skip(conditions)) {
                essrank_field::interrupt::checkpoint();
                term.insert(0, BigInt::ZERO);
                for c in 1..term.len() {
                    let lower = &term[c] * &root;
                    term[c - 1] -= lower;
                }
                sum.iter_mut().zip(&*term).for_each(|(sum, term)| *sum += term * ways);
            }
            root *= &q;
        }
    }
    let mut distribution: Vec<_> = (0..=n).map(|weight| BigInt::from(weight == 0)).collect();
    for (j, sum) in sums.iter().enumerate() {
        let words = q.pow((rows * (n + 1 - distance - j)) as u32) - 1;
        distribution.iter_mut().rev().zip(sum).for_each(|(count, term)| *count += term * &words);
    }
    distribution
}

/// MacWilliams's identity: a support W holds q^(rows·dim W)/|C⊥| times as many codewords as its
/// orthogonal space holds words of the dual. This gives the distribution times |C⊥|, which is linear in that of the dual.
pub(crate) fn from_dual(q: &BigUint, rows: usize, of_dual: &[BigUint]) -> Vec<BigInt> {
    let scaled = |(t, moment): (usize, BigUint)| moment * q.pow((rows * t) as u32);
    let ours: Vec<_> = moments(q, of_dual).into_iter().rev().enumerate().map(scaled).collect();
    distribution(q, &ours)
}
