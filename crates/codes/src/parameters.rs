//! The parameters of C(n, d, ρ), and the bounds on any code of forms, by formula.
//!
//! A d-multiset modulo n has d cyclic gaps that sum to n. Its width is n minus the largest gap.

use essrank_field::{BigInt, BigUint};
use essrank_poly::{binomial, monomial_count};
use num_integer::Integer;

use crate::CodeError;
use crate::error::check_range;

/// The numbers n, d and ρ of a code on d equal bases. Nothing here depends on the field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameters {
    n: usize,
    d: usize,
    rho: usize,
}

impl Parameters {
    /// Checks that 1 ≤ ρ ≤ n ≤ 4096 and 2 ≤ d ≤ 256.
    pub fn new(n: usize, d: usize, rho: usize) -> Result<Self, CodeError> {
        check_range("n", n, 1, essrank_field::MAX_DEGREE)?;
        check_range("d", d, 2, 256)?;
        check_range("rho", rho, 1, n)?;
        Ok(Self { n, d, rho })
    }

    /// The number of variables.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The degree.
    pub fn d(&self) -> usize {
        self.d
    }

    /// The designed distance.
    pub fn rho(&self) -> usize {
        self.rho
    }

    /// The number of coefficients in a word.
    pub fn length(&self) -> BigUint {
        monomial_count(self.n, self.d)
    }

    /// The largest gap of a multiset on which a codeword's spectrum is free.
    fn largest_free_gap(&self) -> usize {
        self.n + 1 - self.rho
    }

    /// The exact dimension: the number of multisets of width above ρ − 2.
    pub fn dimension(&self) -> BigUint {
        bounded_compositions(self.n, self.d, self.largest_free_gap()) * self.n / self.d
    }

    /// The paper's lower bound on the dimension (Proposition 3.7). It can be negative.
    pub fn dimension_lower_bound(&self) -> BigInt {
        BigInt::from(self.length()) - BigInt::from(self.syndrome_length() * self.n)
    }

    /// The number of elements of L in a syndrome.
    pub fn syndrome_length(&self) -> BigUint {
        monomial_count(self.rho - 1, self.d - 1)
    }

    /// The number of orbits of multisets of width at most ρ − 2, by Burnside's lemma on their gaps.
    pub fn orbits(&self) -> BigUint {
        let fixed_by = |rotation: usize| {
            let repeats = self.d / rotation.gcd(&self.d);
            if !self.n.is_multiple_of(repeats) {
                return BigUint::ZERO;
            }
            let (total, parts) = (self.n / repeats, self.d / repeats);
            monomial_count(parts, total)
                - bounded_compositions(total, parts, self.largest_free_gap())
        };
        (0..self.d).map(fixed_by).sum::<BigUint>() / self.d
    }

    /// The same count by the paper's appendix, which covers ρ − 2 < 2n/3.
    pub fn orbits_by_appendix(&self) -> Option<BigUint> {
        let (n, d, k) = (self.n, self.d, self.rho.checked_sub(2)?);
        let all = binomial(d - 1 + k, d - 1);
        if 2 * k < n {
            return Some(all);
        }
        let overlap = 2 * k - n + 1;
        let symmetric = if d.is_even() && n.is_even() {
            binomial(d / 2 - 1 + k - n / 2, d / 2 - 1)
        } else {
            BigUint::ZERO
        };
        (3 * k < 2 * n)
            .then(|| all - (binomial(d - 2 + overlap, d - 2) * overlap - symmetric) / 2u8)
    }

    /// The rank up to which Algorithm 1 corrects every error: ⌊(ρ − 1)/2⌋.
    pub fn published_radius(&self) -> usize {
        (self.rho - 1) / 2
    }

    /// The rank up to which the span decoder corrects every error: ρ − 2.
    pub fn guaranteed_radius(&self) -> usize {
        self.rho.saturating_sub(2)
    }

    /// The rank up to which the span decoder corrects most random errors. It is an estimate.
    pub fn typical_radius(&self) -> usize {
        let codimension = self.length() - self.dimension();
        let beyond = self.guaranteed_radius() + 1..=self.search_radius();
        beyond
            .take_while(|&e| monomial_count(e, self.d) <= codimension)
            .last()
            .unwrap_or(self.guaranteed_radius())
    }

    /// The largest rank e < n for which the syndrome holds e rows of the key equation.
    pub(crate) fn search_radius(&self) -> usize {
        let w = self.guaranteed_radius();
        let enough_rows =
            |&e: &usize| monomial_count((2 * w + 1).saturating_sub(e), self.d - 1) >= e.into();
        (w + 1..self.n).take_while(enough_rows).last().unwrap_or(w)
    }
}

/// The number of ways to write `total` as an ordered sum of `parts` numbers from 0 to `largest`.
fn bounded_compositions(total: usize, parts: usize, largest: usize) -> BigUint {
    let term = |excess: usize| {
        let size = BigInt::from(
            binomial(parts, excess) * monomial_count(parts, total - excess * (largest + 1)),
        );
        if excess.is_even() { size } else { -size }
    };
    (0..=parts.min(total / (largest + 1))).map(term).sum::<BigInt>().into_parts().1
}

/// The Singleton-like bound on the dimension of a code of this distance (Proposition 2.9).
pub fn singleton_bound(n: usize, d: usize, distance: usize) -> BigUint {
    monomial_count(n, d) - monomial_count(distance.saturating_sub(1).min(n), d)
}

/// The bound inherited from rank-metric codes through the catalecticant (Corollary 5.7).
pub fn inherited_bound(n: usize, d: usize, distance: usize) -> BigUint {
    monomial_count(n, d.saturating_sub(1)) * n.saturating_add(1).saturating_sub(distance)
}

/// A dimension that some code of this distance has, over any finite field but GF(2). The greedy
/// argument of Gilbert and Varshamov gives no explicit code.
pub fn gilbert_varshamov_bound(n: usize, d: usize, distance: usize) -> BigUint {
    let rank = distance.saturating_sub(1).min(n);
    let singleton = singleton_bound(n, d, distance);
    let loss = BigUint::from(rank) * (n - rank);
    if singleton > loss { singleton - loss } else { BigUint::ZERO }
}

/// Schmidt's bound, for d = 2 over a finite field of odd characteristic (Corollary 5.13).
pub fn schmidt_bound(n: usize, distance: usize) -> BigUint {
    match n.checked_sub(distance) {
        Some(excess) => (BigUint::from(n) + excess % 2) * (excess / 2 + 1),
        None => BigUint::ZERO,
    }
}
