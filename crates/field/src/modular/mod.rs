//! Exact results over ℚ from their images modulo word primes. `docs/theory/rationals.md` has the proofs.
//!
//! The *size* of a vector over a number field is a number of bits s such that, for one positive
//! integer δ ≤ 2ˢ, δ times each entry is an algebraic integer with no conjugate above 2ˢ. Sizes
//! add under products, and σ keeps them. An element of size s that vanishes modulo inert primes
//! with a product above 2ˢ is zero. So a result is proved once the primes outgrow what is left
//! when it is put into its defining equation.

mod fractions;
mod lift;
mod reconstruction;
mod reductions;

pub use fractions::Fractions;
pub use lift::{Image, UNPROVED, lift};
pub use reconstruction::short_fraction;
pub use reductions::Reductions;

use std::any::Any;

use crate::{Field, Fp32, NumberField, Rationals};

/// Whether this is ℚ, which the rest of this module needs: [`Rationals`], or the [`NumberField`] of
/// degree 1. For any other type it is `false` at compile time, so the code that it guards is dropped.
#[inline]
pub fn is_rationals<F: Field>(field: &F) -> bool {
    let field: &dyn Any = field;
    field.is::<Rationals>() || field.downcast_ref().is_some_and(NumberField::is_rationals)
}

/// The primes below 2³¹, from the top down.
pub fn primes() -> impl Iterator<Item = Fp32> {
    primes_below(1 << 31)
}

fn primes_below(limit: u32) -> impl Iterator<Item = Fp32> {
    (3..limit).rev().filter(|p| p % 2 == 1).filter_map(|p| Fp32::new(p).ok())
}

/// The bits that a sum of this many terms may gain.
pub fn bits_of(count: usize) -> u64 {
    count.next_power_of_two().ilog2().into()
}
