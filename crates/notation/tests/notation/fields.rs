//! Fields behind one type, as the command has them, so that the readers are compiled once for all.

use essrank_field::{BigUint, DynField, Extension, Field, LimbFp};

pub fn extended<F: Field<Limb = u32>>(base: F, degree: usize) -> DynField {
    DynField::new(Extension::of_degree(base, degree).unwrap())
}

/// The field of order 2^`exponent` − 1.
pub fn mersenne(exponent: u32) -> DynField {
    DynField::new(LimbFp::new((BigUint::from(1u8) << exponent) - 1u8).unwrap())
}
