//! The factors of an integer polynomial modulo p, lifted to ever higher powers of p.
//!
//! Each factor g is lifted by itself. If f = g·h + e with e small, then g + e/h is nearer to a factor. The inverse of
//! h modulo g is lifted beside it, by Newton's step.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::{inverse_modulo, quotient, remainder};
use crate::Fp32;

/// Coefficients, constant term first.
pub(super) type Integers = Vec<BigInt>;

pub(super) struct Lifting<'a> {
    f: &'a [BigInt],
    /// The power of p that has been reached.
    pub modulus: BigInt,
    /// They are monic.
    pub factors: Vec<Integers>,
    /// The inverse of each factor's cofactor, to half that precision.
    inverses: Vec<Integers>,
}

impl<'a> Lifting<'a> {
    /// From a squarefree image of `f` of the same degree, and its monic factors.
    pub fn new(f: &'a [BigInt], prime: &Fp32, image: &[u32], factors: &[Vec<u32>]) -> Self {
        let integers = |residues: &Vec<u32>| residues.iter().map(|&c| c.into()).collect();
        let inverse = |g: &Vec<u32>| {
            let cofactor = remainder(prime, quotient(prime, image.to_vec(), g), g);
            integers(&inverse_modulo(prime, &cofactor, g).expect("the image is squarefree"))
        };
        Self {
            f,
            modulus: prime.p().into(),
            factors: factors.iter().map(integers).collect(),
            inverses: factors.iter().map(inverse).collect(),
        }
    }

    /// The work of a product of two polynomials as long as `f`, at the precision reached.
    pub fn price(&self) -> f64 {
        let limbs = self.modulus.bits() as f64 / 64.0;
        (self.f.len() as f64).powi(2) * (50.0 + 3.0 * limbs * limbs.min(5.0 * limbs.sqrt()))
    }

    /// Squares the modulus.
    pub fn double(&mut self) {
        let (modulus, square) = (&self.modulus, &self.modulus * &self.modulus);
        for (g, inverse) in self.factors.iter_mut().zip(&mut self.inverses) {
            let (cofactor, error) = divide(self.f.to_vec(), g, &square);
            let reduced = |a: Integers| divide(a, g, modulus).1;
            let mut correction = reduced(product(&reduced(cofactor), inverse));
            correction.iter_mut().for_each(|c| *c = -&*c);
            correction[0] += 2;
            *inverse = reduced(product(inverse, &correction));

            let error: Integers = error.iter().map(|c| c / modulus).collect();
            let step = reduced(product(&error, inverse));
            g.iter_mut().zip(step).for_each(|(c, step)| *c += step * modulus);
        }
        self.modulus = square;
    }

    /// For each factor g, the polynomial f·g′/g. Those of a product add up.
    pub fn logarithmic_derivatives(&self) -> Vec<Integers> {
        let of = |g: &Integers| {
            let derivative: Integers = g.iter().zip(0u32..).skip(1).map(|(c, i)| c * i).collect();
            product(&divide(self.f.to_vec(), g, &self.modulus).0, &derivative)
        };
        self.factors.iter().map(of).collect()
    }

    /// The least integer with the residue of this one.
    pub fn least(&self, value: &BigInt) -> BigInt {
        let half = &self.modulus >> 1u8;
        (value + &half).mod_floor(&self.modulus) - half
    }
}

pub(super) fn product(a: &[BigInt], b: &[BigInt]) -> Integers {
    let mut all = vec![BigInt::ZERO; a.len() + b.len() - 1];
    for (i, c) in a.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        add_multiple(&mut all[i..], c, b);
    }
    all
}

pub(super) fn add_multiple(sum: &mut [BigInt], c: &BigInt, x: &[BigInt]) {
    crate::interrupt::checkpoint();
    sum.iter_mut().zip(x).filter(|(_, x)| !x.is_zero()).for_each(|(sum, x)| *sum += c * x);
}

/// The quotient and the remainder by a monic polynomial, modulo a number. The remainder keeps its leading zeros.
fn divide(mut f: Integers, g: &[BigInt], modulus: &BigInt) -> (Integers, Integers) {
    let degree = g.len() - 1;
    f.resize(f.len().max(g.len()), BigInt::ZERO);
    for top in (0..f.len()).rev() {
        let (lower, own) = f.split_at_mut(top);
        own[0] = own[0].mod_floor(modulus);
        if top >= degree && !own[0].is_zero() {
            add_multiple(&mut lower[top - degree..], &-&own[0], g);
        }
    }
    (f.split_off(degree), f)
}
