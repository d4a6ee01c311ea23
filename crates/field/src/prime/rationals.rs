use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use rand::Rng;

use super::fractions::{clear_denominators, fraction, gcd};
use crate::field::plain_mat_mul;
use crate::tuning::{Halves, Tuning, plain};
use crate::{Element, Field, Shape};

/// The field ℚ. An element is one [`BigRational`]. Random elements are integers from −9 to 9.
///
/// Greatest common divisors dominate the cost of fractions, so the bulk operations clear
/// denominators first and cancel once per result.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rationals;

pub(crate) fn as_integers(x: &[BigRational]) -> (Vec<BigRational>, BigInt) {
    let (integers, denominator) = clear_denominators(x);
    (integers.into_iter().map(BigRational::from_integer).collect(), denominator)
}

/// `sum += term`. Only a common factor of the denominators can cancel, so one small denominator
/// keeps both gcds small (Knuth, section 4.5.1).
fn add_fraction(sum: &mut BigRational, term: &BigRational) {
    if term.is_zero() {
        return;
    }
    if sum.is_zero() {
        return sum.clone_from(term);
    }
    if sum.denom() == term.denom() {
        *sum = fraction(sum.numer() + term.numer(), term.denom());
        return;
    }
    let common = gcd(sum.denom(), term.denom());
    let (left, right) = (sum.denom() / &common, term.denom() / &common);
    let (numerator, rest) =
        fraction(sum.numer() * &right + term.numer() * &left, &common).into_raw();
    *sum = BigRational::new_raw(numerator, rest * left * right);
}

/// `a·b`, cancelled crosswise so that a small factor keeps the gcds small.
fn product(a: &BigRational, b: &BigRational) -> BigRational {
    let (first, second) =
        (fraction(a.numer().clone(), b.denom()), fraction(b.numer().clone(), a.denom()));
    BigRational::new_raw(first.numer() * second.numer(), first.denom() * second.denom())
}

fn add_quotients(out: &mut [BigRational], integers: Vec<BigRational>, denominator: &BigInt) {
    for (sum, integer) in out.iter_mut().zip(integers).filter(|(_, integer)| !integer.is_zero()) {
        add_fraction(sum, &fraction(integer.into_raw().0, denominator));
    }
}

/// `out += a·b` in a field of fractions, whose dot product then meets integers alone.
pub(crate) fn add_mat_mul_cleared<F: Field<Limb = BigRational>>(
    field: &F,
    out: &mut [BigRational],
    shape: Shape,
    [a, b]: [&[BigRational]; 2],
) {
    let ((a, a_denominator), (b, b_denominator)) = (as_integers(a), as_integers(b));
    let mut product = Rationals.zeros(out.len());
    plain_mat_mul(field, &mut product, shape, &a, &b);
    add_quotients(out, product, &(a_denominator * b_denominator));
}

/// The same for [`Tuning::convolve`].
pub(crate) fn convolve_cleared<F: Field<Limb = BigRational>>(
    field: &F,
    (low, high): Halves<'_, BigRational>,
    shape: Shape,
    n: usize,
    [a, b]: [&[BigRational]; 2],
) {
    let ((a, a_denominator), (b, b_denominator)) = (as_integers(a), as_integers(b));
    let (mut below, mut above) = (Rationals.zeros(low.len()), Rationals.zeros(high.len()));
    plain::convolve(field, (&mut below, &mut above), shape, n, &a, &b);
    let denominator = a_denominator * b_denominator;
    high.fill(BigRational::zero());
    add_quotients(low, below, &denominator);
    add_quotients(high, above, &denominator);
}

impl Field for Rationals {
    type Limb = BigRational;

    fn characteristic(&self) -> BigUint {
        BigUint::ZERO
    }

    fn element_bytes(&self) -> usize {
        size_of::<BigRational>() + 64
    }

    fn contains(&self, limbs: &[BigRational]) -> bool {
        limbs.iter().all(|limb| limb.denom().is_positive())
    }

    fn big_integer(&self, value: &BigInt) -> Element<BigRational> {
        Element::single(BigRational::from_integer(value.clone()))
    }

    fn lift(&self, a: &[BigRational]) -> Option<BigRational> {
        Some(a[0].clone())
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [BigRational]) {
        out.fill_with(|| BigRational::from_integer((super::uniform(rng, 19) as i64 - 9).into()));
    }

    fn is_zero(&self, x: &[BigRational]) -> bool {
        x.iter().all(Zero::is_zero)
    }

    fn add_assign(&self, x: &mut [BigRational], y: &[BigRational]) {
        x.iter_mut().zip(y).for_each(|(x, y)| add_fraction(x, y));
    }

    fn sub_assign(&self, x: &mut [BigRational], y: &[BigRational]) {
        x.iter_mut().zip(y).for_each(|(x, y)| add_fraction(x, &-y));
    }

    fn add_product(&self, out: &mut [BigRational], a: &[BigRational], b: &[BigRational]) {
        if [&out[0], &a[0], &b[0]].into_iter().all(BigRational::is_integer) {
            out[0] = BigRational::from_integer(a[0].numer() * b[0].numer() + out[0].numer());
        } else {
            add_fraction(&mut out[0], &product(&a[0], &b[0]));
        }
    }

    fn inverse(&self, a: &[BigRational]) -> Option<Element<BigRational>> {
        (!a[0].is_zero()).then(|| Element::single(a[0].recip()))
    }

    fn dot(&self, x: &[BigRational], y: &[BigRational]) -> Element<BigRational> {
        if x.iter().chain(y).all(BigRational::is_integer) {
            let sum = x.iter().zip(y).map(|(a, b)| a.numer() * b.numer()).sum();
            return Element::single(BigRational::from_integer(sum));
        }
        let ((x, x_denominator), (y, y_denominator)) =
            (clear_denominators(x), clear_denominators(y));
        let sum = x.iter().zip(&y).map(|(a, b)| a * b).sum();
        Element::single(fraction(sum, &(x_denominator * y_denominator)))
    }

    fn add_mat_mul(
        &self,
        out: &mut [BigRational],
        shape: Shape,
        a: &[BigRational],
        b: &[BigRational],
    ) {
        add_mat_mul_cleared(self, out, shape, [a, b]);
    }

    fn tuning(&self) -> &dyn Tuning<BigRational> {
        self
    }
}

impl Tuning<BigRational> for Rationals {
    fn convolve(
        &self,
        out: Halves<'_, BigRational>,
        shape: Shape,
        n: usize,
        a: &[BigRational],
        b: &[BigRational],
    ) -> bool {
        convolve_cleared(self, out, shape, n, [a, b]);
        true
    }

    /// Sums of fractions would cost more than the products that they save.
    fn karatsuba_length(&self, _: Shape) -> usize {
        usize::MAX
    }

    fn echelon(
        &self,
        matrix: &[BigRational],
        cols: usize,
    ) -> Option<(Vec<usize>, Vec<BigRational>)> {
        Some(super::fraction_free::reduce(matrix, cols))
    }
}
