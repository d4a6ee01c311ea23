//! The elements of a field, and the points of a projective space, by number.

use std::ops::RangeInclusive;

use num_traits::ToPrimitive;

use crate::numbering::{count_points, digits, locate_point};
use crate::{Element, Field};

/// A sample has the elements with the numbers 0, 1 and 2, and then −1.
const SAMPLE: u64 = 4;

/// Some elements of a field, numbered from 0.
#[derive(Debug)]
pub struct Alphabet<F: Field> {
    field: F,
    /// These two are the largest number if they are larger, or infinite.
    len: u64,
    p: u64,
    prime_basis: Vec<Element<F::Limb>>,
    is_sample: bool,
}

impl<F: Field> Alphabet<F> {
    /// All the elements. The digits of a number in base p are the coordinates of its element.
    pub fn of(field: &F) -> Self {
        let len = field.order().and_then(|order| order.to_u64()).unwrap_or(u64::MAX);
        let p = field.characteristic().to_u64().filter(|&p| p > 0).unwrap_or(u64::MAX);
        Self { field: field.clone(), len, p, prime_basis: field.prime_basis(), is_sample: false }
    }

    /// A few simple elements, which are all of a tiny field.
    pub fn sample_of(field: &F) -> Self {
        let whole = Self::of(field);
        Self { len: whole.len.min(SAMPLE), is_sample: whole.len > SAMPLE, ..whole }
    }

    /// Their number, or the largest number if there are more.
    pub fn size(&self) -> u64 {
        self.len
    }

    /// Whether they are a sample that leaves some elements out.
    pub fn is_sample(&self) -> bool {
        self.is_sample
    }

    /// The element with a number.
    pub fn element(&self, number: u64) -> Element<F::Limb> {
        let field = &self.field;
        if self.is_sample && number == SAMPLE - 1 {
            return field.integer(-1);
        }
        let mut element = field.zero();
        for (scalar, digit) in self.prime_basis.iter().zip(digits(number, self.p)) {
            let digit = i64::try_from(digit)
                .map_or_else(|_| field.big_integer(&digit.into()), |digit| field.integer(digit));
            field.add_product(&mut element, &digit, scalar);
        }
        element
    }

    /// How many vectors end with a 1 in one of these places, or the largest number if there are more.
    pub fn count_points(&self, places: RangeInclusive<usize>) -> u64 {
        count_points(self.len, *places.start()..*places.end() + 1)
    }

    /// One of the vectors that end with a 1, in the place `first` or a later one.
    pub fn point(&self, first: usize, number: u64) -> Vec<F::Limb> {
        let (place, number) = locate_point(self.len, first, number);
        let mut point = Vec::with_capacity((place + 1) * self.field.width());
        for digit in digits(number, self.len).take(place) {
            point.extend_from_slice(&self.element(digit));
        }
        point.extend_from_slice(&self.field.one());
        point
    }
}
