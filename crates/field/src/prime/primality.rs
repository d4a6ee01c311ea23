//! The Baillie–PSW test, in steps that an interrupt can stop.

use num_bigint::BigUint;
use num_integer::Integer;
use num_modular::ModularSymbols;
use num_prime::PrimalityTestConfig;
use num_traits::{One, Zero};

use crate::interrupt::checkpoint;

/// Up to this length the library's test, which nothing can stop, takes a small part of a second.
const MAX_BITS_AT_ONCE: u64 = 2048;

/// Whether a number is prime. Above 2⁶⁴, that means that it passes the Baillie–PSW test.
pub fn is_prime(n: &BigUint) -> bool {
    if n.bits() <= MAX_BITS_AT_ONCE {
        return num_prime::nt_funcs::is_prime(n, Some(PrimalityTestConfig::bpsw())).probably();
    }
    n.is_odd() && passes_miller(n) && passes_lucas(n)
}

/// An even number as an odd one, and the power of 2 that it is multiplied by.
fn odd_part(even: BigUint) -> (BigUint, u64) {
    let twos = even.trailing_zeros().unwrap_or(0);
    (even >> twos, twos)
}

fn bits_from_the_top(exponent: &BigUint) -> impl Iterator<Item = bool> {
    (0..exponent.bits()).rev().map(|i| exponent.bit(i)).inspect(|_| checkpoint())
}

/// Whether an odd number is a strong probable prime to the base 2.
fn passes_miller(n: &BigUint) -> bool {
    let minus_one = n - 1u8;
    let (odd, twos) = odd_part(minus_one.clone());
    let step = |power: BigUint, bit: bool| ((&power * &power) << u8::from(bit)) % n;
    let power = bits_from_the_top(&odd).fold(BigUint::one(), step);
    let squares = std::iter::successors(Some(power.clone()), |power| Some(power * power % n));
    power.is_one()
        || squares.take(twos as usize).inspect(|_| checkpoint()).any(|power| power == minus_one)
}

/// Whether an odd number passes the extra strong Lucas test, with Q = 1 and the least P that suits.
fn passes_lucas(n: &BigUint) -> bool {
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let symbols = (3u64..).map(|p| (p, BigUint::from(p * p - 4).jacobi(n)));
    let Some((p, -1)) = { symbols }.find(|&(_, symbol)| symbol != 1) else { return false };
    let (odd, twos) = odd_part(n + 1u8);
    let double = |v: &BigUint| (v * v + n - 2u8) % n;
    let step = |(v, next): (BigUint, BigUint), bit: bool| {
        let between = (&v * &next + n - p) % n;
        if bit { (between, double(&next)) } else { (double(&v), between) }
    };
    let (v, next) = bits_from_the_top(&odd).fold((2u8.into(), p.into()), step);
    let is_two = v == 2u8.into() || &v + 2u8 == *n;
    // U is zero exactly when P·V is twice the next V.
    if is_two && &v * p % n == next * 2u8 % n {
        return true;
    }
    let doubles = std::iter::successors(Some(v), |v| Some(double(v)));
    doubles.take(twos as usize - 1).inspect(|_| checkpoint()).any(|v| v.is_zero())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_half_is_fooled_only_by_its_known_pseudoprimes() {
        let liars = |passes: fn(&BigUint) -> bool| -> Vec<u32> {
            let is_prime = |n: u32| (2..n).take_while(|d| d * d <= n).all(|d| !n.is_multiple_of(d));
            (101..20_000).step_by(2).filter(|&n| passes(&n.into()) != is_prime(n)).collect()
        };
        assert_eq!(liars(passes_miller), [2047, 3277, 4033, 4681, 8321, 15841]);
        assert_eq!(liars(passes_lucas), [989, 3239, 5777, 10877]);
    }

    #[test]
    fn long_numbers_are_judged_and_can_be_interrupted() {
        let mersenne = |exponent: u32| (BigUint::one() << exponent) - 1u8;
        assert!(is_prime(&mersenne(2203)) && !is_prime(&mersenne(2207)));
        let signal = crate::interrupt::Interrupt::default();
        signal.raise();
        let test = std::thread::spawn(move || {
            signal.watch();
            is_prime(&mersenne(2203))
        });
        assert!(test.join().is_err());
    }
}
