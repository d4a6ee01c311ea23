//! A quick reader for the text that programs print: `3*x1^2*x2 - x3^3`.
//!
//! It accepts a small part of the grammar, with the same meaning, and reports no faults. On
//! anything else it gives up, and the full reader starts again.

mod nested;
mod scanner;

use essrank_poly::{Monomials, Powers, SparsePolynomial, tidy_powers};
use num_traits::ToPrimitive;

use self::scanner::Scanner;
use crate::expression::doubts::{could_split, is_constant_somewhere};
use crate::residues::read_bit_tuple;
use crate::text::pieces::Splitting;
use crate::{Elements, Notation, Syntax, Variables};

impl<F: Notation> Syntax<F> {
    /// The least coefficient that may stand for something other than itself.
    fn plain_limit(&self) -> i64 {
        match self.elements {
            _ if self.generators().is_empty() => i64::MAX,
            Elements::Integers => 2,
            Elements::Polynomials => {
                self.erased().least_doubtful_integer().and_then(|p| p.to_i64()).unwrap_or(i64::MAX)
            }
        }
    }

    pub(crate) fn plain_word(
        &self,
        text: &str,
        variables: &Variables,
        monomials: &Monomials,
    ) -> Option<Vec<F::Limb>> {
        let (field, degree) = (&self.field, monomials.degree());
        let mut coefficients = field.zeros(monomials.count(degree));
        let mut scanner = Scanner::new(text, self.plain_limit(), |name| variables.position(name));
        scanner.sum(|c, powers, found| {
            tidy_powers(powers);
            (found == degree).then(|| {
                field.add_assign(
                    field.at_mut(&mut coefficients, monomials.index_of_powers(degree, powers)),
                    &field.integer(c),
                )
            })
        })?;
        scanner.end().map(|()| coefficients)
    }

    /// A nonzero form of degree at least 2, whose names leave no doubt.
    pub(crate) fn plain_form(
        &self,
        text: &str,
        declared: Option<&Variables>,
    ) -> Option<(SparsePolynomial<F>, Variables)> {
        // A name there may be a number.
        if self.field.as_number_field().is_some() {
            return None;
        }
        let mut terms = Vec::with_capacity(memchr::memchr_iter(b'+', text.as_bytes()).count() + 1);
        let (mut found, mut degree) = (Variables::default(), None);
        let mut scanner = Scanner::new(text, self.plain_limit(), |name| match declared {
            Some(declared) => declared.position(name),
            None => found.position(name).or_else(|| Some(found.push(name.to_owned()))),
        });
        scanner.sum(|c, powers, found| {
            (*degree.get_or_insert(found) == found)
                .then(|| terms.push((Powers::from_slice(powers), self.field.integer(c))))
        })?;
        scanner.end()?;
        if found.names().iter().any(|name| self.generators.position(name).is_some()) {
            return None;
        }
        let (names, own_degree) = (found.names().iter(), self.field.tower().last().copied());
        if names.clone().any(|name| is_constant_somewhere(name, own_degree))
            || could_split(names.map(String::as_str), Splitting::Powers)
        {
            return None;
        }
        let variables = declared.cloned().unwrap_or_else(|| {
            let ordered = found.sorted();
            let positions: Vec<u32> =
                found.names().iter().filter_map(|name| ordered.position(name)).collect();
            for (powers, _) in &mut terms {
                powers.iter_mut().for_each(|power| power.0 = positions[power.0 as usize]);
            }
            ordered
        });
        degree.filter(|&degree| degree > 1)?;
        let form = SparsePolynomial::new(&self.field, variables.names().len(), terms).ok()?;
        (!form.terms().is_empty()).then_some((form, variables))
    }

    /// A tuple with each power of the generators written once.
    pub(crate) fn plain_vector(&self, text: &str, len: Option<usize>) -> Option<Vec<F::Limb>> {
        let as_nested = || self.nested_vector(text, len.unwrap_or(usize::MAX));
        let vector = self.flat_vector(text).or_else(as_nested)?;
        len.is_none_or(|len| len == self.field.count(&vector)).then_some(vector)
    }

    /// A tuple over a prime field, or over one extension of it, with short integers alone.
    fn flat_vector(&self, text: &str) -> Option<Vec<F::Limb>> {
        let integers = match (self.generators(), &self.field.tower()[..]) {
            ([], _) => plain_tuple(text, i64::MAX, None, 1),
            ([name], &[degree]) if name.len() == 1 => {
                let letter = name.as_bytes()[0];
                match self.field.read_bits(&|m| read_bit_tuple(text.as_bytes(), letter, m)) {
                    None => plain_tuple(text, self.plain_limit(), Some(letter), degree),
                    packed => return packed,
                }
            }
            _ => None,
        };
        Some(self.field.with_integers(&integers?))
    }
}

/// The coefficients of a tuple of polynomials in `letter`, each of degree below `len`.
fn plain_tuple(text: &str, limit: i64, letter: Option<u8>, len: usize) -> Option<Vec<i64>> {
    let (mut integers, mut scanner) = (Vec::new(), Scanner::new(text, limit, |_| None));
    let mut more = scanner.eat(b'(');
    while more {
        let start = integers.len();
        integers.resize(start + len, 0);
        let (entry, mut sign) = (&mut integers[start..], Some(scanner.first_sign()));
        while let Some(factor) = sign {
            let (coefficient, has_power) = scanner.coefficient()?;
            let power =
                if has_power { scanner.eat(letter?).then(|| scanner.exponent())?? } else { 0 };
            *entry.get_mut(power as usize).filter(|slot| **slot == 0)? = factor * coefficient;
            sign = scanner.next_sign();
        }
        more = scanner.eat(b',');
        scanner.eat(b' ');
    }
    (!integers.is_empty() && scanner.eat(b')') && scanner.end().is_some()).then_some(integers)
}
