//! The order of a finite field: from its text to the prime and the exponent.

use essrank_field::{BigUint, Limit, MAX_PRIME_BITS, Measure, is_prime};
use num_traits::{Signed, Zero};

use crate::NotationError;
use crate::error::{Result, excerpt};
use crate::expression::{Context, Goal, parse, rational_value};
use crate::{ErrorKind, Variables};

/// Reads an expression for pᵏ, and gives p and k.
pub(super) fn read_order(text: &str) -> Result<(BigUint, usize)> {
    let refuse = |message: String| ErrorKind::Value.at(0..text.len(), message);
    let none = Variables::default();
    let context = Context { variables: Some(&none), ..Context::new(&none, &[]) };
    match rational_value(&parse(text, Goal::Element, context)?, 0)? {
        Some(q) if q.is_integer() && !q.is_negative() => {
            check_order(q.numer().magnitude(), 1, text)?;
            prime_power(q.numer().magnitude()).map_err(refuse)
        }
        _ => Err(refuse("the order of a field must be a prime power".to_owned())),
    }
}

/// Refuses a text that gives the order pᵏ, if that is too large.
pub(super) fn check_order(p: &BigUint, k: usize, text: &str) -> Result<()> {
    // A power that is far too large is not worked out.
    let least = p.bits().saturating_sub(1) * k as u64;
    let bits = if least < MAX_PRIME_BITS { p.pow(k as u32).bits() } else { least + 1 };
    if bits <= MAX_PRIME_BITS {
        return Ok(());
    }
    let limit = Limit::on(Measure::Bits).needing(bits).allowing(MAX_PRIME_BITS);
    let message = format!(
        "the field is too large: its order has at least {bits} bits, and the limit is {MAX_PRIME_BITS}"
    );
    Err(NotationError::past(limit, 0..text.len(), message))
}

fn prime_power(q: &BigUint) -> std::result::Result<(BigUint, usize), String> {
    let (mut p, mut k) = (q.clone(), 1);
    let (mut exponent, mut root_bits) = (2u32, 1);
    if q.bits() > 256 {
        // Roots of a long number are slow. A small factor settles it, and without one few exponents remain.
        root_bits = 16;
        if let Some(factor) = (2..1u32 << root_bits).find(|&factor| (q % factor).is_zero()) {
            let power =
                std::iter::successors(Some(BigUint::from(factor)), |power| Some(power * factor))
                    .take_while(|power| power <= q)
                    .position(|power| power == *q);
            return power.map(|below| (factor.into(), below + 1)).ok_or_else(|| no_field(q));
        }
    }
    while u64::from(exponent) * root_bits < p.bits() {
        match p.nth_root(exponent) {
            root if root.pow(exponent) == p => (p, k) = (root, k * exponent as usize),
            _ => exponent = (exponent + 1..).find(|&n| is_prime(&n.into())).expect("primes go on"),
        }
    }
    if !is_prime(&p) {
        return Err(no_field(q));
    }
    Ok((p, k))
}

fn no_field(q: &BigUint) -> String {
    let q = excerpt(&q.to_string());
    format!("there is no field GF({q}): {q} is not prime, nor a prime power")
}
