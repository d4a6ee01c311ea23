//! Sums of products, on integers. Each is reduced by the modulus and cancelled only once.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::NumberField;
use crate::prime::{as_integers, fraction};
use crate::{Element, Field};

impl NumberField {
    pub(super) fn sum_of_products(
        &self,
        x: &[BigRational],
        y: &[BigRational],
    ) -> Element<BigRational> {
        let (sums, denominator) = if x.iter().chain(y).all(BigRational::is_integer) {
            (self.of_numerators(x, y), 1.into())
        } else {
            let ((x, x_denominator), (y, y_denominator)) = (as_integers(x), as_integers(y));
            (self.of_numerators(&x, &y), x_denominator * y_denominator)
        };
        let mut element = self.zero();
        for (coordinate, sum) in element.iter_mut().zip(sums).filter(|(_, sum)| !sum.is_zero()) {
            *coordinate = fraction(sum, &denominator);
        }
        element
    }

    fn of_numerators(&self, x: &[BigRational], y: &[BigRational]) -> Vec<BigInt> {
        let degree = self.width();
        let mut sums = vec![BigInt::ZERO; 2 * degree - 1];
        for (a, b) in self.elements(x).zip(self.elements(y)) {
            for (i, a) in terms(a) {
                terms(b).for_each(|(j, b)| sums[i + j] += a * b);
            }
        }
        for shift in (0..degree - 1).rev() {
            if let Some(top) = sums.pop().filter(|top| !top.is_zero()) {
                terms(&self.modulus[..degree]).for_each(|(i, c)| sums[shift + i] -= &top * c);
            }
        }
        sums
    }
}

/// The exponent and the numerator of each term that is not zero.
fn terms(polynomial: &[BigRational]) -> impl Iterator<Item = (usize, &BigInt)> {
    polynomial.iter().map(BigRational::numer).enumerate().filter(|(_, c)| !c.is_zero())
}
