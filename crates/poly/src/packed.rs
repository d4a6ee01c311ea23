//! Polynomials whose monomials are packed in machine words, and sums of their multiples, a term at a time.
//!
//! Each exponent has a few bits, and a spare *guard* bit above them. So monomials multiply by adding words, compare
//! as words do, and a failed division shows in a guard.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use essrank_field::Field;
use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use crate::meter::Meter;
use crate::{Powers, SparsePolynomial};

/// A monomial. The leading one is the largest.
pub(crate) type Key = SmallVec<[i64; 2]>;

/// The terms, from the leading one.
#[derive(Clone, Default)]
pub(crate) struct Packed<W> {
    pub keys: Vec<Key>,
    pub coefficients: Vec<W>,
}

impl<W: Clone> Packed<W> {
    pub fn push(&mut self, key: Key, c: &[W]) {
        self.keys.push(key);
        self.coefficients.extend_from_slice(c);
    }
}

/// The order of the monomials.
#[derive(Clone, Copy)]
pub(crate) enum Order {
    Lexicographic = 1,
    /// The opposite one. On forms it is the reverse lexicographic order of the variables from the last.
    Reverse = -1,
}

#[derive(Clone, Copy)]
pub(crate) struct Packing {
    variables: usize,
    bits: usize,
    per_word: usize,
    guards: i64,
    sign: i64,
}

impl Packing {
    pub fn new(variables: usize, largest_exponent: usize, order: Order) -> Self {
        let bits = largest_exponent.max(1).ilog2() as usize + 2;
        let per_word = 63 / bits;
        let guards = (1..=per_word).map(|i| 1 << (i * bits - 1)).sum();
        Self { variables, bits, per_word, guards, sign: order as i64 }
    }

    fn words(&self) -> usize {
        self.variables.div_ceil(self.per_word)
    }

    /// Pays for making some terms.
    pub fn pay(&self, terms: usize, meter: Meter<'_>) -> Option<()> {
        let each = 60.0 + 4.0 * self.words() as f64 + meter.costs.multiplications(0.5);
        meter.pay(terms as f64 * each)
    }

    pub fn key(&self, powers: &[(u32, u32)]) -> Key {
        let mut key: Key = smallvec![0; self.words()];
        for &(variable, exponent) in powers {
            let (word, place) =
                (variable as usize / self.per_word, variable as usize % self.per_word);
            key[word] +=
                self.sign * (i64::from(exponent) << ((self.per_word - 1 - place) * self.bits));
        }
        key
    }

    pub fn powers(&self, key: &Key) -> Powers {
        let words = key.iter().enumerate().filter(|(_, word)| **word != 0);
        let power = |((i, word), place): ((usize, &i64), usize)| {
            let exponent = (word * self.sign) >> ((self.per_word - 1 - place) * self.bits);
            ((i * self.per_word + place) as u32, (exponent & ((1 << self.bits) - 1)) as u32)
        };
        words.cartesian_product(0..self.per_word).map(power).filter(|power| power.1 > 0).collect()
    }

    pub fn pack<F: Field>(&self, polynomial: &SparsePolynomial<F>) -> Packed<F::Limb> {
        let terms = polynomial.terms().iter().map(|(powers, c)| (self.key(powers), &c[..]));
        let mut packed = Packed::default();
        terms.sorted_unstable_by(|a, b| b.0.cmp(&a.0)).for_each(|(key, c)| packed.push(key, c));
        packed
    }

    /// Whether no exponent has reached its guard.
    pub fn fits(&self, key: &Key) -> bool {
        key.iter().all(|word| (word * self.sign) & self.guards == 0)
    }

    pub fn divides(&self, divisor: &Key, key: &Key) -> bool {
        key.iter().zip(divisor).all(|(a, b)| ((a - b) * self.sign) & self.guards == 0)
    }

    pub fn least_multiple(&self, a: &Key, b: &Key) -> Key {
        let larger = |(a, b): (&i64, &i64)| {
            let (a, b) = (a * self.sign, b * self.sign);
            let where_a = ((a | self.guards) - b) & self.guards;
            let mask = where_a - (where_a >> (self.bits - 1));
            (a & mask | b & !mask) * self.sign
        };
        a.iter().zip(b).map(larger).collect()
    }
}

fn product(a: &Key, b: &Key) -> Key {
    let mut product = Key::from_slice(a);
    product.iter_mut().zip(b).for_each(|(a, b)| *a += b);
    product
}

pub(crate) fn quotient(a: &Key, b: &Key) -> Key {
    let mut quotient = Key::from_slice(a);
    quotient.iter_mut().zip(b).for_each(|(a, b)| *a -= b);
    quotient
}

/// A sum of multiples of polynomials. Its terms come in order from a heap, so none is stored (Johnson).
pub(crate) struct Merge<'a, F: Field> {
    field: &'a F,
    /// Each polynomial, and the place of its next term.
    polynomials: Vec<(&'a Packed<F::Limb>, usize)>,
    /// The term that each is multiplied by.
    pub multipliers: Packed<F::Limb>,
    heap: BinaryHeap<(Key, usize)>,
}

impl<'a, F: Field> Merge<'a, F> {
    pub fn new(field: &'a F) -> Self {
        Self {
            field,
            polynomials: Vec::new(),
            multipliers: Packed::default(),
            heap: BinaryHeap::new(),
        }
    }

    /// Adds a term times a polynomial, but for the first few terms of that.
    pub fn add(
        &mut self,
        (key, c): (Key, &[F::Limb]),
        polynomial: &'a Packed<F::Limb>,
        skipped: usize,
    ) {
        if let Some(first) = polynomial.keys.get(skipped) {
            self.heap.push((product(first, &key), self.polynomials.len()));
        }
        self.polynomials.push((polynomial, skipped));
        self.multipliers.push(key, c);
    }

    /// Takes out the leading term, and leaves its coefficient in `c`.
    pub fn pop(&mut self, c: &mut [F::Limb]) -> Option<Key> {
        let (field, Packed { keys, coefficients }) = (self.field, &self.multipliers);
        c.fill(F::Limb::default());
        loop {
            let key = Key::from_slice(&self.heap.peek()?.0);
            while let Some(mut top) = self.heap.peek_mut().filter(|top| top.0.iter().eq(&key)) {
                let (polynomial, place) = &mut self.polynomials[top.1];
                field.add_product(
                    c,
                    field.at(&polynomial.coefficients, *place),
                    field.at(coefficients, top.1),
                );
                *place += 1;
                match polynomial.keys.get(*place) {
                    Some(next) => top.0 = product(next, &keys[top.1]),
                    None => drop(PeekMut::pop(top)),
                }
            }
            if !field.is_zero(c) {
                return Some(key);
            }
        }
    }

    /// What is left when each term that a monic polynomial leads has been rewritten by the first that does. It is
    /// `None` if a payment is refused, or an exponent outgrows the packing.
    pub fn remainder(
        mut self,
        divisors: &'a [Packed<F::Limb>],
        packing: &Packing,
        meter: Meter<'_>,
    ) -> Option<Packed<F::Limb>> {
        let (mut remainder, mut c) = (Packed::default(), self.field.zero());
        while let Some(key) = self.pop(&mut c) {
            let divisor = divisors.iter().find(|divisor| packing.divides(&divisor.keys[0], &key));
            packing.fits(&key).then_some(())?;
            packing.pay(divisor.map_or(1, |own| own.keys.len()) + divisors.len() / 16, meter)?;
            match divisor {
                Some(own) => self.add((quotient(&key, &own.keys[0]), &self.field.neg(&c)), own, 1),
                None => remainder.push(key, &c),
            }
        }
        Some(remainder)
    }
}
