//! Square roots and roots of unity, as elements.

use std::f64::consts::TAU;

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::NumberField;
use crate::{Element, Field, univariate};

/// A complex number that has a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Constant {
    /// √n, which is positive or has a positive imaginary part. So i is √−1.
    SquareRoot(i64),
    /// exp(2πi/n).
    RootOfUnity(u64),
}

impl NumberField {
    /// The element that is this number, if the field has it.
    pub fn constant(&self, constant: Constant) -> Option<Element<BigRational>> {
        match constant {
            _ if constant == self.generator => Some(self.generator_power(1)),
            Constant::SquareRoot(n) => self.square_root(n),
            Constant::RootOfUnity(order) => self.root_of_unity(order),
        }
    }

    fn square_root(&self, n: i64) -> Option<Element<BigRational>> {
        let polynomial = [&self.neg(&self.integer(n))[..], &self.zero(), &self.one()].concat();
        let roots = univariate::roots(self, &polynomial)?;
        roots.into_iter().find(|root| !self.is_negative(root, n < 0))
    }

    /// Whether a real or an imaginary element is on the negative half of its axis.
    fn is_negative(&self, a: &[BigRational], is_imaginary: bool) -> bool {
        let Constant::RootOfUnity(order) = self.generator else {
            return a.iter().any(Signed::is_negative);
        };
        // The size is at least 1, and a Gauss sum has small coordinates, so rounding cannot matter.
        let term = |(power, c): (usize, &BigRational)| {
            let (sine, cosine) = (TAU * power as f64 / order as f64).sin_cos();
            c.to_f64().unwrap_or(0.0) * if is_imaginary { sine } else { cosine }
        };
        a.iter().enumerate().map(term).sum::<f64>() < 0.0
    }

    fn root_of_unity(&self, order: u64) -> Option<Element<BigRational>> {
        // The largest order in the field is even, and its root has the others as powers.
        let (largest, root) = match self.generator {
            Constant::RootOfUnity(own) if own.is_even() => (own, self.generator_power(1)),
            Constant::RootOfUnity(own) => {
                (2 * own, self.neg(&self.generator_power(own.div_ceil(2))))
            }
            Constant::SquareRoot(_) => match (self.square_root(-1), self.square_root(-3)) {
                (Some(i), _) => (4, i),
                (_, Some(root)) => (6, self.div(&self.add(&self.one(), &root), &self.integer(2))?),
                _ => (2, self.integer(-1)),
            },
        };
        (order > 0 && largest.is_multiple_of(order))
            .then(|| self.pow(&root, &(largest / order).into()))
    }
}
