//! Cyclic number fields from Gaussian periods.

use num_bigint::BigInt;
use num_prime::nt_funcs::is_prime64;

use super::conway_polynomial;
use super::irreducible::check_degree;
use crate::{EndToEnd, Field, FieldError, Fp32};

/// A modulus, and the coordinates of σ(t).
type Presentation<W> = (Vec<W>, Vec<W>);

/// The subfield of degree n of ℚ(ζ), for ζ of the least odd prime order p ≡ 1 (mod n).
///
/// With g the least primitive root, the periods ηⱼ = Σ ζ^(gᵏ), over k ≡ j (mod n), are a normal
/// basis. Here t is η₀ and σ(t) is η₁.
pub(super) fn gaussian_periods<F: Field>(
    rationals: &F,
    n: usize,
) -> Result<Presentation<F::Limb>, FieldError> {
    check_degree(rationals, n)?;
    let p = (1..)
        .map(|i| i * n + 1)
        .find(|&p| p > 2 && is_prime64(p as u64))
        .expect("Dirichlet's theorem");
    let g = p - conway_polynomial(&Fp32::new(p as u32)?, 1)?[0] as usize;
    let powers_of_g: Vec<usize> =
        std::iter::successors(Some(1), |x| Some(x * g % p)).take(p - 1).collect();

    // Columns 0 to n hold the powers of η₀ in the basis of periods. The last holds η₁.
    let cols = n + 2;
    let mut system = rationals.zeros(n * cols);
    let mut power = vec![BigInt::ZERO; p];
    power[0] = 1.into();
    for col in 0..=n {
        for row in 0..n {
            // The periods sum to −1, which accounts for the constant term.
            let entry = rationals.big_integer(&(&power[powers_of_g[row]] - &power[0]));
            rationals.at_mut(&mut system, row * cols + col).clone_from_slice(&entry);
        }
        let times_period =
            |i: usize| powers_of_g.iter().step_by(n).map(|e| &power[(i + p - e) % p]).sum();
        power = (0..p).map(times_period).collect();
    }
    rationals.at_mut(&mut system, (1 % n) * cols + n + 1).clone_from_slice(&rationals.one());

    let (_, system) =
        rationals.tuning().echelon(&system, cols).ok_or(FieldError::UnsupportedBase)?;
    let column = |col: usize| -> Vec<F::Limb> {
        (0..n).map(|row| rationals.at(&system, row * cols + col)).end_to_end()
    };
    let modulus = [&rationals.negated(&column(n))[..], &rationals.one()].concat();
    Ok((modulus, column(n + 1)))
}
