//! The integers of ℚ or of ℚ(i), their primes, and the fields of residues.

use std::collections::BTreeSet;

use essrank_field::lattice::{Gaussian, Integral};
use essrank_field::modular::{Fractions, number_field, small_primes};
use essrank_field::{
    BigFp, BigInt, BigRational, BigUint, CyclicExtension, Element, Extension, Field,
    common_denominator, is_prime, univariate,
};
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::error::Attempt;
use crate::meter::Meter;

/// So many primes are tried by division.
const SMALL_PRIMES: usize = 100;

#[derive(Clone, Copy)]
pub(super) struct Integers {
    /// Otherwise every imaginary part is zero.
    pub has_i: bool,
}

pub(super) fn whole(value: impl Into<BigInt>) -> Gaussian {
    Gaussian::new(value.into(), BigInt::ZERO)
}

/// The least element with the same residue.
pub(super) fn reduced(x: &Gaussian, modulus: &Gaussian) -> Gaussian {
    x - x.nearest(modulus) * modulus
}

pub(super) fn gcd(mut a: Gaussian, mut b: Gaussian) -> Gaussian {
    while !b.is_zero() {
        (a, b) = (b.clone(), reduced(&a, &b));
    }
    a
}

impl Integers {
    /// Those of a field, if it is one of the two.
    pub fn of<F: Field>(field: &F) -> Option<Self> {
        let has_i = number_field(field)?
            .modulus()
            .iter()
            .map(BigRational::to_integer)
            .eq([1, 0, 1].map(BigInt::from));
        (has_i || field.width() == 1).then_some(Self { has_i })
    }

    /// A vector times its common denominator.
    pub fn cleared<W: 'static>(self, limbs: &[W]) -> Vec<Gaussian> {
        let fractions: Vec<BigRational> = Fractions::of(limbs).into_limbs();
        let denominator = common_denominator(&fractions);
        let part =
            |c: Option<&BigRational>| c.map_or(BigInt::ZERO, |c| (c * &denominator).to_integer());
        fractions
            .chunks(1 + usize::from(self.has_i))
            .map(|c| Gaussian::new(part(c.first()), part(c.get(1))))
            .collect()
    }

    pub fn element<F: Field>(self, field: &F, x: &Gaussian) -> Element<F::Limb> {
        let mut element = field.big_integer(&x.re);
        if self.has_i {
            field.add_product(&mut element, &field.big_integer(&x.im), &field.prime_basis()[1]);
        }
        element
    }

    /// The primes that divide some numbers. What the earlier ones have shown makes the later ones shorter.
    pub fn primes_of(self, numbers: &[Gaussian], meter: Meter<'_>) -> Attempt<Vec<Prime>> {
        let small = small_primes().take(SMALL_PRIMES).map(|p| BigUint::from(p.p()));
        let mut pending: Vec<BigUint> =
            numbers.iter().rev().map(|x| x.norm().into_parts().1).collect();
        let mut found: BTreeSet<BigUint> =
            small.filter(|p| pending.iter().any(|x| x.is_multiple_of(p))).collect();
        while let Some(mut number) = pending.pop() {
            for p in &found {
                while number.is_multiple_of(p) {
                    number /= p;
                }
            }
            meter.pay(20.0 * (number.bits() as f64).powi(2))?;
            match number.sqrt() {
                _ if number.is_one() => {}
                root if &root * &root == number => pending.push(root),
                _ if is_prime(&number) => _ = found.insert(number),
                _ => {
                    let divisor = divisor(&number, meter)?;
                    pending.extend([number, divisor]);
                }
            }
        }
        Ok(found.into_iter().flat_map(|p| self.primes_above(p)).collect())
    }

    /// The primes that divide one of ℤ.
    pub fn primes_above(self, p: BigUint) -> Vec<Prime> {
        let base = BigFp::new(p.clone()).expect("it is a prime");
        let prime = |value, modulus: &[BigUint]| Prime {
            value,
            residues: Extension::new(base.clone(), modulus).expect("it is irreducible"),
        };
        let of_i = [1u8, 0, 1].map(BigUint::from);
        match self.has_i.then(|| univariate::roots(&base, &of_i).expect("the field is finite")) {
            None => vec![prime(whole(p), &of_i[1..])],
            Some(roots) if roots.is_empty() => vec![prime(whole(p), &of_i)],
            Some(roots) => {
                let with_root = |root: &Element<BigUint>| {
                    let value = gcd(whole(p.clone()), whole(root[0].clone()) - Gaussian::i());
                    prime(value, &[base.neg(root)[0].clone(), BigUint::one()])
                };
                roots.iter().map(with_root).collect()
            }
        }
    }
}

/// A proper divisor of a composite number, by Pollard's walk in Brent's form. It pays as it goes, so it can be stopped.
fn divisor(number: &BigUint, meter: Meter<'_>) -> Attempt<BigUint> {
    for offset in 1u32.. {
        let (mut hare, mut tortoise, mut common) =
            (BigUint::from(2u8), BigUint::ZERO, BigUint::one());
        for round in 1usize.. {
            // Short strides at first keep small primes from showing all at once.
            let stride = round.div_ceil(64).min(256);
            meter.pay(
                stride as f64 * (300.0 + (number.bits() as f64).powi(2) / 200.0)
                    + 100.0 * number.bits() as f64,
            )?;
            if round.is_power_of_two() {
                tortoise = number - &hare;
            }
            for _ in 0..stride {
                hare = (&hare * &hare + offset) % number;
                common = common * (&hare + &tortoise) % number;
            }
            common = common.gcd(number);
            if !common.is_one() {
                break;
            }
        }
        if common != *number {
            return Ok(common);
        }
    }
    unreachable!("the budget ends the loop")
}

pub(super) struct Prime {
    pub value: Gaussian,
    /// Its generator is the residue of i.
    pub residues: Extension<BigFp>,
}

impl Prime {
    pub fn is_even(&self) -> bool {
        self.value.norm().is_even()
    }

    pub fn divides(&self, x: &Gaussian) -> bool {
        reduced(x, &self.value).is_zero()
    }

    pub fn residue(&self, x: &Gaussian) -> Element<BigUint> {
        let field = &self.residues;
        let mut residue = field.big_integer(&x.re);
        if !x.im.is_zero() {
            field.add_product(&mut residue, &field.big_integer(&x.im), &field.generator());
        }
        residue
    }

    /// The least integer with a residue.
    pub fn lifted(&self, residue: &[BigUint]) -> Gaussian {
        let part = |i: usize| residue.get(i).cloned().unwrap_or_default().into();
        reduced(&Gaussian::new(part(0), part(1)), &self.value)
    }

    /// Whether a number is a square in the completion, and the prime does not divide it.
    pub fn has_unit_square(&self, x: &Gaussian) -> bool {
        if self.is_even() {
            // By Hensel's lemma a root modulo four times the prime is enough.
            let imaginary = 0..if self.value.im.is_zero() { 1 } else { 8 };
            let mut roots = itertools::iproduct!(0..8, imaginary)
                .map(|(re, im)| Gaussian::new(re.into(), im.into()));
            return !self.divides(x)
                && roots.any(|root| {
                    reduced(&(x - &root * &root), &(&self.value * whole(4))).is_zero()
                });
        }
        let half = self.residues.order().expect("it is finite") >> 1;
        self.residues.pow(&self.residue(x), &half) == self.residues.one()
    }
}

/// A number without the squares of some primes.
pub(super) fn squarefree_part(x: &Gaussian, primes: &[Prime]) -> Gaussian {
    primes.iter().fold(x.clone(), |mut x, prime| {
        let square = &prime.value * &prime.value;
        while reduced(&x, &square).is_zero() {
            x /= &square;
        }
        x
    })
}
