//! The factors of a polynomial in one variable, at a price that is paid first.

use essrank_field::modular::{Fractions, is_rationals, primes};
use essrank_field::{BigUint, Field, univariate};
use essrank_linalg::budget::Costs;

use crate::PolyError;
use crate::meter::Meter;

/// A lower price than this is paid without a look at whether it is due.
const CHEAP: f64 = 1e7;
/// So many primes are asked whether a polynomial over ℚ may have a factor.
const PRIMES: usize = 10;

/// The distinct monic irreducible factors of a polynomial that is not zero, constant term first.
pub(crate) fn irreducible_factors<F: Field>(
    field: &F,
    f: &[F::Limb],
    meter: Meter<'_>,
) -> Result<Vec<Vec<F::Limb>>, PolyError> {
    let (costs, degree) = (Costs::of_elements(field, &mut field.elements(f)), field.count(f) - 1);
    meter.pay_or_fail(costs.root_finding(field, degree) * degree as f64 / 4.0)?;
    if is_rationals(field) && degree > 3 {
        // Zassenhaus's method takes a power modulo the polynomial for each degree, by a prime of this length.
        let work = |degree: f64| {
            let modulo_the_prime = costs.longer_by(2.0 * degree);
            modulo_the_prime
                .multiplications(degree * degree * degree * modulo_the_prime.bits() / 4.0)
        };
        let is_cheap = work(degree as f64) < CHEAP;
        meter.pay_or_fail(work(
            if is_cheap { degree } else { degree_to_recombine(field, f) } as f64
        ))?;
    }
    univariate::irreducible_factors(field, f).ok_or(PolyError::Unfactored)
}

/// The degree of what is left of a polynomial over ℚ without its roots and repeats, or 0 if the degrees of its
/// factors modulo some primes show that to be irreducible. Only then is it quick to factor.
fn degree_to_recombine<F: Field>(field: &F, f: &[F::Limb]) -> usize {
    let roots = univariate::roots(field, f).map_or(0, |roots| roots.len());
    let (mut rest, mut possible) = (0, (BigUint::from(1u8) << f.len()) - 1u8);
    for prime in primes().take(PRIMES) {
        let image = Fractions::of_scaled_rows(f, f.len()).modulo(&prime);
        let factors = image.and_then(|image| univariate::irreducible_factors(&prime, &image));
        let mut degrees: Vec<_> = factors.iter().flatten().map(|factor| factor.len() - 1).collect();
        degrees.sort_unstable();
        let others = degrees.iter().skip(roots);
        rest = rest.max(others.clone().sum());
        possible &= others.fold(BigUint::from(1u8), |sums, degree| &sums << degree | sums);
        if possible.count_ones() <= 2 {
            return 0;
        }
    }
    rest
}
