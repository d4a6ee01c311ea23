//! The greatest common divisor over ℚ or a number field, from its images modulo primes. Euclid's algorithm would
//! pass through far longer fractions.

use std::cmp::Reverse;
use std::convert::Infallible;

use num_rational::BigRational;

use super::remainder;
use crate::modular::{CHECKED, Fractions, SplitPrime, lift, primes};
use crate::{Field, NumberField};

/// For two polynomials that are not zero. A place that keeps both degrees can only raise that of their divisor.
pub(super) fn gcd(field: &NumberField, both: [Vec<BigRational>; 2]) -> Vec<BigRational> {
    let [f, g] = both.each_ref().map(|own| Fractions::of(own));
    let images = SplitPrime::among(field.clone(), primes()).filter_map(|split| {
        let places = split.at_places(&f)?.into_iter().zip(split.at_places(&g)?);
        let at_place = |(f, g): (Vec<u32>, Vec<u32>)| {
            let common = super::gcd(split.prime(), &f, &g);
            let quality = Reverse(common.len());
            (f.last() != Some(&0) && g.last() != Some(&0)).then_some(Ok((common, quality)))
        };
        split.image(places.map(at_place).collect::<Option<Vec<_>>>()?.into_iter())
    });
    let Ok(common) = lift::<_, _, Infallible>(CHECKED, images, |candidate, _| {
        let common: Vec<BigRational> = candidate.into_limbs();
        let divides = |own: &Vec<BigRational>| remainder(field, own.clone(), &common).is_empty();
        Ok((field.count(&common) == 1 || both.iter().all(divides)).then_some(common))
    });
    common
}
