//! Exact results over ℚ and number fields from their images modulo word primes.
//! `docs/theory/rationals.md` has the proofs.
//!
//! The *size* of a vector over a number field is a number of bits s such that, for one positive
//! integer δ ≤ 2ˢ, δ times each entry is an algebraic integer with no conjugate above 2ˢ. Sizes
//! add under products, and σ keeps them. An element of size s whose coordinates vanish modulo primes
//! with a product above 2ˢ is zero. So a result is proved once the primes outgrow what is left
//! when it is put into its defining equation.

mod algebra;
mod fractions;
mod lift;
mod places;
mod reconstruction;
mod reductions;

pub(crate) use algebra::met_zero_divisor;
pub use fractions::Fractions;
pub use lift::{CHECKED, Image, UNPROVED, lift};
pub use places::SplitPrime;
pub use reconstruction::short_fraction;
pub use reductions::{AtPlace, Build, Reductions};

use std::any::Any;

use crate::{Field, Fp32, NumberField, Rationals};

/// Whether this is [`Rationals`] or a [`NumberField`], which the rest of this module needs. It is known at
/// compile time, so for any other type the code that it guards is dropped.
#[inline]
pub fn is_number_field<F: Field>(field: &F) -> bool {
    let field: &dyn Any = field;
    field.is::<Rationals>() || field.is::<NumberField>()
}

/// Such a field as a [`NumberField`].
#[inline]
pub fn number_field<F: Field>(field: &F) -> Option<NumberField> {
    let field: &dyn Any = field;
    if field.is::<Rationals>() {
        Some(NumberField::rationals())
    } else {
        field.downcast_ref().cloned()
    }
}

/// The limbs of such a field as the `BigRational`s that they are, or back.
pub(crate) fn recast<A: 'static, B: 'static>(limbs: Vec<A>) -> Vec<B> {
    let limbs: Box<dyn Any> = Box::new(limbs);
    *limbs.downcast().expect("they are fractions")
}

/// Whether this is such a field of degree 1.
#[inline]
pub fn is_rationals<F: Field>(field: &F) -> bool {
    let field: &dyn Any = field;
    field.is::<Rationals>() || field.downcast_ref().is_some_and(NumberField::is_rationals)
}

/// The primes below 2³¹, from the top down.
pub fn primes() -> impl Iterator<Item = Fp32> {
    primes_below(1 << 31)
}

/// The same primes and 2, from the bottom up.
pub fn small_primes() -> impl Iterator<Item = Fp32> {
    (2..1 << 31).filter_map(|p| Fp32::new(p).ok())
}

fn primes_below(limit: u32) -> impl Iterator<Item = Fp32> {
    (3..limit).rev().filter(|p| p % 2 == 1).filter_map(|p| Fp32::new(p).ok())
}

/// The bits that a sum of this many terms may gain.
pub fn bits_of(count: usize) -> u64 {
    count.next_power_of_two().ilog2().into()
}
