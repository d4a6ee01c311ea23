use crate::{Limit, MAX_DEGREE, MAX_PRIME_BITS, Measure};
use num_bigint::BigUint;

/// Why a field could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FieldError {
    /// The order given for a prime field is not prime.
    #[error("{0} is not prime")]
    NotPrime(BigUint),
    /// [`Fp64`](crate::Fp64) was asked for GF(2).
    #[error("Fp64 needs an odd prime; use Fp32 for GF(2)")]
    EvenPrime,
    /// The prime is longer than [`MAX_PRIME_BITS`](crate::MAX_PRIME_BITS).
    #[error("the prime has {0} bits; the limit is {max}", max = crate::MAX_PRIME_BITS)]
    PrimeTooLarge(u64),
    /// The degree is 0 or above [`MAX_DEGREE`](crate::MAX_DEGREE).
    #[error("an extension of degree {0} is out of range: the degree must be 1 to {max}", max = crate::MAX_DEGREE)]
    DegreeOutOfRange(usize),
    /// The extension would take too long to find or check over this base.
    #[error("an extension of degree {degree} is too large over this field; the limit is {limit}")]
    TooLarge {
        /// The degree asked for.
        degree: usize,
        /// The largest degree over this base.
        limit: usize,
    },
    /// The leading coefficient of the modulus is not 1.
    #[error("the modulus must be monic")]
    NotMonic,
    /// The modulus factors.
    #[error("the modulus is reducible")]
    Reducible,
    /// No prime shows a modulus in characteristic 0 to be irreducible, as some prime would for a cyclic field.
    #[error(
        "the modulus is reducible, or its field is not cyclic: it factors modulo each of the {0} primes tried"
    )]
    ReducibleOrNotCyclic(usize),
    /// The limbs are not elements of the field.
    #[error("the coefficients are not elements of the base field")]
    NotInField,
    /// An infinite base has no Frobenius map to serve as σ.
    #[error("over an infinite field, sigma must be given")]
    SigmaRequired,
    /// The image of t is not a root of the modulus.
    #[error("sigma is not an automorphism: the image of t is not a root of the modulus")]
    SigmaNotAutomorphism,
    /// σ does not generate the Galois group.
    #[error("sigma has order {order}, but a generator has order {degree}")]
    SigmaNotGenerator {
        /// The order of σ.
        order: usize,
        /// The degree of the extension.
        degree: usize,
    },
    /// In characteristic 0, only ℚ and a [`NumberField`](crate::NumberField) can be extended.
    #[error("in characteristic 0 the base field must be QQ, or a quadratic or cyclotomic field")]
    UnsupportedBase,
    /// The search for a Conway polynomial would be too long.
    #[error("the Conway polynomial of GF({p}^{degree}) is out of reach; give a modulus")]
    ConwayOutOfReach {
        /// The characteristic.
        p: BigUint,
        /// The degree over the prime field.
        degree: usize,
    },
    /// The instruction set is unknown, or this processor lacks it.
    #[error(
        "ESSRANK_SIMD: `{0}` is not available here; the choices are portable, avx2 and avx512, where the processor has them"
    )]
    InstructionSet(String),
    /// The square root is rational.
    #[error("{0} is a square, so its root is in QQ")]
    Square(i64),
    /// The root of unity is rational, or has too large a degree.
    #[error(
        "a cyclotomic field needs a root of unity of order at least 3 and of degree at most 64, and {0} is no such order"
    )]
    CyclotomicOrder(u64),
}

impl FieldError {
    /// The sizes, if the job is valid and only too large.
    pub fn limit(&self) -> Option<Limit> {
        Some(match self {
            Self::PrimeTooLarge(bits) => {
                Limit::on(Measure::Bits).needing(*bits).allowing(MAX_PRIME_BITS)
            }
            &Self::DegreeOutOfRange(degree @ 1..) => {
                Limit::on(Measure::Degree).needing(degree).allowing(MAX_DEGREE)
            }
            &Self::TooLarge { degree, limit } => {
                Limit::on(Measure::Degree).needing(degree).allowing(limit)
            }
            Self::ConwayOutOfReach { .. } => Limit::on(Measure::Work),
            _ => return None,
        })
    }
}
