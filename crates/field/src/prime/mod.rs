//! The prime fields: GF(p) at every size, and the rationals.

mod ark;
mod big;
mod curve;
mod fp32;
mod fp64;
mod fraction_free;
mod fractions;
mod limbs;
mod on_digits;
mod primality;
mod rationals;

pub use ark::ArkField;
pub use big::BigFp;
pub use curve::{Bls12_381, Bn254, CurveFp};
pub use fp32::Fp32;
pub use fp64::Fp64;
pub use fractions::common_denominator;
pub(crate) use fractions::{clear_denominators, fraction, gcd};
pub use limbs::LimbFp;
pub use primality::is_prime;
pub use rationals::Rationals;
pub(crate) use rationals::{add_mat_mul_cleared, as_integers, convolve_cleared};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use rand::Rng;

/// A uniform number below `bound`, by rejection. Written out because seeded output must not
/// change with the version of `rand`.
pub(crate) fn uniform(rng: &mut dyn Rng, bound: u64) -> u64 {
    let mask = u64::MAX >> (bound - 1).leading_zeros();
    loop {
        let draw = if mask >> 32 == 0 { rng.next_u32().into() } else { rng.next_u64() };
        if draw & mask < bound {
            return draw & mask;
        }
    }
}

/// The same for a bound of any size.
fn uniform_big(rng: &mut dyn Rng, bound: &BigUint) -> BigUint {
    let limbs = bound.bits().div_ceil(32);
    loop {
        let draw = BigUint::new((0..limbs).map(|_| rng.next_u32()).collect())
            >> (32 * limbs - bound.bits());
        if draw < *bound {
            return draw;
        }
    }
}

fn residue(value: &BigInt, p: impl Into<BigInt>) -> BigUint {
    value.mod_floor(&p.into()).into_parts().1
}
