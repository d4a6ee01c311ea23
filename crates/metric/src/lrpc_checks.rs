//! Parity checks of low rank: random ones, and those of ideal codes.

use essrank_field::{BaseLimb, CyclicExtension, Field, Rng};
use essrank_linalg::{Matrix, check_vector};
use essrank_model::check_memory;

use crate::error::{Result, require};
use crate::{LrpcDecoder, MetricError};

/// A draw succeeds more than once in twenty, so this many fail only where none can succeed.
const MOST_DRAWS: usize = 1000;

/// The n − k checks of a random LRPC code, whose entries span `weight` dimensions.
///
/// With a monic polynomial as the `ring`, they are [those of an ideal code](ideal_checks). It fails
/// with the condition that the sizes break.
pub fn random_lrpc_checks<L: CyclicExtension>(
    field: &L,
    [n, k, weight]: [usize; 3],
    ring: Option<&[BaseLimb<L>]>,
    rng: &mut dyn Rng,
) -> Result<Matrix<L>, MetricError> {
    let (base, m) = (field.base(), field.degree());
    require(0 < k && k < n, || format!("k = {k} must be at least 1, and below n = {n}"))?;
    require((2..=m).contains(&weight), || {
        format!("the weight {weight} must be from 2 to m = {m}")
    })?;
    check_memory("a basis of the code", field, &[n, n])?;
    require(weight * (n - k) >= n, || {
        format!(
            "weight·(n − k) = {} must be at least n = {n}, or some codeword has rank 1",
            weight * (n - k)
        )
    })?;
    let rows = if ring.is_some() { 1 } else { n - k };
    require(weight <= rows * n, || {
        format!("the weight {weight} must be at most the {} entries that are drawn", rows * n)
    })?;
    require(ring.is_none_or(|ring| n == 2 * k && base.count(ring) == k + 1), || {
        format!("an ideal code needs n = 2k and a ring of degree k, but n = {n} and k = {k}")
    })?;
    for _ in 0..MOST_DRAWS {
        let basis = field.with_coordinates(Matrix::random_full_rank(base, weight, m, rng).limbs());
        let entries = field.combine(&base.random(rng, rows * n * weight), rows * n, &basis);
        let checks = match ring {
            Some(ring) => ideal_checks(field, &entries, ring)?,
            None => Matrix::from_limbs(field, rows, n, entries),
        };
        let has_weight = LrpcDecoder::new(&checks).is_ok_and(|decoder| decoder.weight() == weight);
        if has_weight && checks.rank() == n - k {
            return Ok(checks);
        }
    }
    Err(MetricError::Condition(format!(
        "none of {MOST_DRAWS} draws gave independent checks of weight {weight}"
    )))
}

/// The checks of the code {(u, v) : u·h₁ + v·h₂ = 0} in the ring L\[x\]/(P), as in ROLLO.
///
/// P is the monic polynomial `ring` over the base field, of degree k. The 2k elements of `pair` are the
/// coefficients of h₁ and then of h₂, constant terms first, and a word is written alike. It fails on
/// other sizes.
pub fn ideal_checks<L: CyclicExtension>(
    field: &L,
    pair: &[L::Limb],
    ring: &[BaseLimb<L>],
) -> Result<Matrix<L>, MetricError> {
    let (base, k) = (field.base(), field.base().count(ring).saturating_sub(1));
    check_vector(base, ring, k + 1)?;
    require(k > 0 && *base.at(ring, k) == *base.one(), || {
        "the ring's polynomial must be monic, and not constant".to_owned()
    })?;
    check_vector(field, pair, 2 * k)?;
    check_memory("a basis of the code", field, &[2 * k, k])?;
    let tail = base.negated(&ring[..k * base.width()]);
    let times_x = |h: &Vec<L::Limb>| {
        let (kept, top) = h.split_at(h.len() - field.width());
        let mut next = field.combine(&tail, k, top);
        field.add_assign(&mut next[field.width()..], kept);
        Some(next)
    };
    let multiples = |h: &[L::Limb]| std::iter::successors(Some(h.to_vec()), times_x).take(k);
    let columns = pair.chunks(k * field.width()).flat_map(multiples).flatten().collect();
    Ok(Matrix::from_limbs(field, 2 * k, k, columns).transpose())
}
