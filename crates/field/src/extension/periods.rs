//! Cyclic number fields from Gaussian periods.

use num_bigint::BigInt;
use num_prime::nt_funcs::is_prime64;
use num_rational::BigRational;

use super::conway_polynomial;
use super::irreducible::check_degree;
use crate::modular::number_field;
use crate::tuning::Tuning;
use crate::{EndToEnd, Field, FieldError, Fp32, Rationals};

/// A modulus, and the coordinates of σ(t).
type Presentation<W> = (Vec<W>, Vec<W>);

/// The periods of degree n for the least odd prime p ≡ 1 (mod n) that does not ramify in the base.
///
/// Their field is totally ramified at p, so it meets the base in ℚ alone, and keeps its degree over it.
pub(super) fn gaussian_periods<F: Field>(
    base: &F,
    n: usize,
) -> Result<Presentation<F::Limb>, FieldError> {
    check_degree(base, n)?;
    let numbers = number_field(base);
    let ramifies = |p: u64| numbers.as_ref().is_some_and(|field| field.ramifies(p));
    let suits = |&p: &usize| p > 2 && is_prime64(p as u64) && !ramifies(p as u64);
    let p = (1..).map(|i| i * n + 1).find(suits).expect("Dirichlet's theorem");
    let element = |x: &BigRational| {
        base.div(&base.big_integer(x.numer()), &base.big_integer(x.denom())).expect("it is not 0")
    };
    let (modulus, sigma) = over_rationals(p, n)?;
    Ok((modulus.iter().map(element).end_to_end(), sigma.iter().map(element).end_to_end()))
}

/// The subfield of degree n of ℚ(ζ), for ζ of prime order p.
///
/// With g the least primitive root, the periods ηⱼ = Σ ζ^(gᵏ), over k ≡ j (mod n), are a normal
/// basis. Here t is η₀ and σ(t) is η₁.
fn over_rationals(p: usize, n: usize) -> Result<Presentation<BigRational>, FieldError> {
    let g = p - conway_polynomial(&Fp32::new(p as u32)?, 1)?[0] as usize;
    let powers_of_g: Vec<usize> =
        std::iter::successors(Some(1), |x| Some(x * g % p)).take(p - 1).collect();

    // Columns 0 to n hold the powers of η₀ in the basis of periods. The last holds η₁.
    let cols = n + 2;
    let mut system = Rationals.zeros(n * cols);
    let mut power = vec![BigInt::ZERO; p];
    power[0] = 1.into();
    for col in 0..=n {
        for row in 0..n {
            // The periods sum to −1, which accounts for the constant term.
            system[row * cols + col] = (&power[powers_of_g[row]] - &power[0]).into();
        }
        let times_period =
            |i: usize| powers_of_g.iter().step_by(n).map(|e| &power[(i + p - e) % p]).sum();
        power = (0..p).map(times_period).collect();
    }
    system[(1 % n) * cols + n + 1] = BigInt::from(1).into();

    let (_, system) = Rationals.echelon(&system, cols).expect("the rationals have their own");
    let column =
        |col: usize| -> Vec<_> { system.iter().skip(col).step_by(cols).cloned().collect() };
    let modulus = [&Rationals.negated(&column(n))[..], &Rationals.one()].concat();
    Ok((modulus, column(n + 1)))
}
