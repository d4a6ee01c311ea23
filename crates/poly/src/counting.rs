//! How many monomials there are.

use essrank_field::BigUint;

/// The binomial coefficient C(n, k).
pub fn binomial(n: usize, k: usize) -> BigUint {
    essrank_field::interrupt::checkpoint();
    if k > n { BigUint::ZERO } else { num_integer::binomial(BigUint::from(n), BigUint::from(k)) }
}

/// The number of monomials of this degree in this many variables.
pub fn monomial_count(variables: usize, degree: usize) -> BigUint {
    match variables {
        0 => u8::from(degree == 0).into(),
        _ => binomial((variables - 1).saturating_add(degree), degree),
    }
}

/// About that number, as a float that may be infinite.
pub(crate) fn monomials(variables: usize, degree: usize) -> f64 {
    let (steps, rest) =
        (degree.min(variables.saturating_sub(1)), degree.max(variables.saturating_sub(1)));
    (1..=steps.min(2000)).fold(1.0, |count, i| count * (rest + i) as f64 / i as f64)
}
