#![doc = include_str!("../README.md")]

mod alphabet;
mod binary;
mod bulk;
pub mod byte_rows;
pub mod display;
mod dynamic;
mod element;
mod error;
mod extension;
mod field;
pub mod interrupt;
mod kernel;
pub mod lattice;
pub mod laws;
pub mod layout;
mod limit;
pub mod logarithms;
pub mod modular;
mod number_field;
pub mod numbering;
mod prime;
mod scalar;
pub mod tuning;
pub mod univariate;

pub use alphabet::Alphabet;
pub use binary::{BinaryField, BitMatrix, rank_of_bits, reduce_bits};
pub use bulk::{PreparedMatrix, Shape};
pub use dynamic::{DynField, DynLimb};
pub use element::{Element, EndToEnd};
pub use error::FieldError;
pub use extension::{
    BaseLimb, CyclicExtension, Extension, MAX_DEGREE, conway_polynomial, is_irreducible,
    sparse_modulus,
};
pub use field::Field;
pub use kernel::InstructionSet;
pub use limit::{Limit, MAX_PRIME_BITS, Measure};
pub use number_field::{Constant, NumberField};
pub use prime::{
    ArkField, BigFp, Bls12_381, Bn254, CurveFp, Fp32, Fp64, LimbFp, Rationals, common_denominator,
    is_prime,
};
pub use scalar::Scalar;

pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
pub use rand::Rng;

/// A random generator whose output depends on `seed` alone, on every machine.
pub fn seeded_rng(seed: u64) -> impl Rng + Send {
    <rand_chacha::ChaCha8Rng as rand::SeedableRng>::seed_from_u64(seed)
}
