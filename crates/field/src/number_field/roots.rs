//! Roots in ℚ or in a number field, by lifting from a prime.
//!
//! Modulo a prime at which t has a value and the polynomial no repeated root, each root shows as
//! one in GF(p). Newton's method lifts that to a power of p which outgrows a bound on all roots.
//! Each candidate is then put into the polynomial, so the list is exact and complete.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use super::kernel::Kernel;
use crate::modular::{Fractions, bits_of, primes};
use crate::prime::{clear_denominators, fraction};
use crate::{Field, Fp32, Rationals, univariate};

/// The work grows as the fourth power of the field's degree, times the square of a root's bits.
const MAX_WORK: u64 = 1 << 36;
/// After so many primes with a repeated root, the polynomial is taken to have one itself.
const UNLUCKY_PRIMES: usize = 3;
/// Lifting to so many bits costs more than a look at one more prime.
const BITS_FOR_A_PRIME: u64 = 128;
const MOST_LOOKS: u64 = 16;

/// The distinct roots of a monic polynomial over ℚ, unless its coefficients are too long.
pub(crate) fn rational(polynomial: &[BigRational]) -> Option<Vec<BigRational>> {
    let modulus = [Rationals.zero().to_vec(), Rationals.one().to_vec()].concat();
    in_field(&Rationals, &modulus, polynomial)
}

/// The same in the field with this modulus.
pub(super) fn in_field<F: Field<Limb = BigRational>>(
    field: &F,
    modulus: &[BigRational],
    polynomial: &[BigRational],
) -> Option<Vec<BigRational>> {
    let mut polynomial = polynomial.to_vec();
    loop {
        match Lifting::new(modulus, &polynomial)?.candidates() {
            Candidates::Found(mut found) => {
                found.retain(|x| field.is_zero(&univariate::evaluate(field, &polynomial, x)));
                found.sort();
                return Some(found.concat());
            }
            Candidates::RepeatedRoot => {
                let derivative = univariate::derivative(field, &polynomial);
                let repeated = univariate::gcd(field, &polynomial, &derivative);
                if field.count(&repeated) <= 1 {
                    return None;
                }
                polynomial = univariate::quotient(field, polynomial, &repeated);
            }
        }
    }
}

enum Candidates {
    Found(Vec<Vec<BigRational>>),
    RepeatedRoot,
}

struct Lifting {
    modulus: Vec<BigInt>,
    /// The coordinates of the coefficients, cleared of denominators.
    coefficients: Vec<BigInt>,
    /// A root times this has integer coordinates.
    scale: BigInt,
    bits: u64,
}

impl Lifting {
    fn new(modulus: &[BigRational], polynomial: &[BigRational]) -> Option<Self> {
        let (modulus, _) = clear_denominators(modulus);
        let (coefficients, denominator) = clear_denominators(polynomial);
        let n = modulus.len() as u64 - 1;
        // The integers of ℚ(√D) lie in ℤ[√D]/2D, and those of a cyclotomic field in ℤ[t].
        let index = if n == 2 { &modulus[0] * 2u8 } else { 1.into() };
        // By Cauchy, the denominator times a root is below twice the largest coefficient. The rest
        // covers the sizes of t's powers, and what the reduction and the rounding can lose.
        let largest = coefficients.iter().map(BigInt::bits).max()?;
        let root_bits = largest + 3 * index.bits() + 6 * n + bits_of(n as usize) + 8;
        if n.pow(4).saturating_mul(root_bits.pow(2)) > MAX_WORK {
            return None;
        }
        Some(Self { modulus, coefficients, scale: denominator * index, bits: n * root_bits })
    }

    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The polynomial modulo a number, with a value for t.
    fn image(&self, t: &BigInt, modulus: &BigInt) -> Vec<BigInt> {
        self.coefficients
            .chunks_exact(self.degree())
            .map(|c| value_and_slope(c, t, modulus).0)
            .collect()
    }

    fn candidates(&self) -> Candidates {
        let with_value = |prime: Fp32| {
            let t = *simple_roots(&prime, &self.modulus)?.first()?;
            let p = BigInt::from(prime.p());
            (!self.scale.is_multiple_of(&p)).then_some((prime, p, t))
        };
        // A root shows modulo every prime, so one prime without a root spares the lifting.
        let looks = (self.bits / BITS_FOR_A_PRIME).min(MOST_LOOKS) as usize;
        let mut images = primes().filter_map(with_value).take(looks);
        if images.any(|(prime, p, t)| {
            simple_roots(&prime, &self.image(&t.into(), &p)).is_some_and(|roots| roots.is_empty())
        }) {
            return Candidates::Found(Vec::new());
        }
        let pairs = primes().filter_map(with_value).tuple_windows();
        for ((prime, p, t), (_, other, t_there)) in pairs.take(UNLUCKY_PRIMES) {
            if let Some(roots) = simple_roots(&prime, &self.image(&t.into(), &p)) {
                let mut scaled = self.lifted(&p, t, &roots);
                // A false candidate is long, and the next prime rules it out for far less than fractions would.
                scaled.retain(|x| self.has_root(x, &t_there.into(), &other));
                let root =
                    |x: Vec<BigInt>| x.into_iter().map(|c| fraction(c, &self.scale)).collect();
                return Candidates::Found(scaled.into_iter().map(root).collect());
            }
        }
        Candidates::RepeatedRoot
    }

    /// Whether some coordinates over the scale are a root modulo a prime, with a value for t.
    fn has_root(&self, scaled: &[BigInt], t: &BigInt, p: &BigInt) -> bool {
        let inverse = (&self.scale % p).modinv(p).expect("the prime was chosen so");
        let root = value_and_slope(scaled, t, p).0 * inverse;
        value_and_slope(&self.image(t, p), &root, p).0 == BigInt::ZERO
    }

    /// The coordinates of each candidate, times the scale.
    fn lifted(&self, p: &BigInt, t: u32, roots: &[u32]) -> Vec<Vec<BigInt>> {
        if roots.is_empty() {
            return Vec::new();
        }
        let exponent = self.bits.div_ceil(p.bits() - 1) as u32;
        let power = p.pow(exponent);
        let t = newton(&self.modulus, t, p, exponent);
        let (image, kernel) = (self.image(&t, &power), Kernel::new(self.degree(), &t, &power));
        let candidate = |&root: &u32| {
            let scaled = newton(&image, root, p, exponent) * &self.scale % &power;
            kernel.preimage(&scaled)
        };
        roots.iter().map(candidate).collect()
    }
}

/// The roots modulo a prime, unless some root there or in an extension is repeated.
fn simple_roots(prime: &Fp32, polynomial: &[BigInt]) -> Option<Vec<u32>> {
    let rationals: Vec<_> = polynomial.iter().cloned().map(BigRational::from_integer).collect();
    let residues = Fractions::of(&rationals).modulo(prime)?;
    let repeated = univariate::gcd(prime, &residues, &univariate::derivative(prime, &residues));
    if repeated.len() != 1 {
        return None;
    }
    Some(univariate::roots(prime, &residues)?.iter().map(|root| root[0]).collect())
}

/// f(x) and f′(x), by Horner's rule.
fn value_and_slope(f: &[BigInt], x: &BigInt, modulus: &BigInt) -> (BigInt, BigInt) {
    f.iter().rev().fold(Default::default(), |(value, slope): (BigInt, BigInt), c| {
        ((&value * x + c).mod_floor(modulus), (slope * x + value) % modulus)
    })
}

/// Lifts a simple root modulo p to one modulo a power of p. The inverse of the slope is lifted beside it.
fn newton(f: &[BigInt], root: u32, p: &BigInt, exponent: u32) -> BigInt {
    let mut x = BigInt::from(root);
    let mut inverse = value_and_slope(f, &x, p).1.modinv(p).expect("the root is simple");
    let mut reached = 1;
    while reached < exponent {
        crate::interrupt::checkpoint();
        reached = exponent.min(2 * reached);
        let modulus = p.pow(reached);
        x = (&x - value_and_slope(f, &x, &modulus).0 * &inverse).mod_floor(&modulus);
        let slope = value_and_slope(f, &x, &modulus).1;
        inverse = (&inverse * (2u8 - slope * &inverse)).mod_floor(&modulus);
    }
    x
}
