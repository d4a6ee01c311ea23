//! Sums with any coefficients: `(a + 1)*t^2 - 3/4*a*t`.
//!
//! Each number is one coordinate over the prime field, and the powers after it say which. So
//! nothing is multiplied.

use essrank_field::BigRational;
use essrank_poly::{Monomials, Powers, tidy_powers};

use super::scanner::{MAX_FACTORS, Scanner};
use crate::{Notation, Syntax, Variables};

/// Gives the generators from the bottom of the tower up, and then the variables.
type Resolve<'a> = &'a dyn Fn(&str) -> Option<u32>;

struct Level {
    degree: usize,
    /// How many coordinates apart the generator's powers are.
    stride: usize,
}

struct Reader<'a> {
    scanner: Scanner<'a, Resolve<'a>>,
    levels: Vec<Level>,
    /// The coordinates of one element.
    element_len: usize,
    /// The place and the value of each number so far.
    numbers: Vec<(usize, i64)>,
    /// The true values of some of them, by their index. Those stand in `numbers` as their signs.
    long_numbers: Vec<(usize, BigRational)>,
    /// The variables in the current term.
    powers: Powers,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, limit: i64, tower: &[usize], resolve: Resolve<'a>) -> Self {
        let mut levels = Vec::new();
        let mut element_len = 1;
        for &degree in tower.iter().rev() {
            levels.push(Level { degree, stride: element_len });
            element_len *= degree;
        }
        Self {
            scanner: Scanner::new(text, limit, resolve),
            levels,
            element_len,
            numbers: Vec::with_capacity(text.len() / 4),
            long_numbers: Vec::new(),
            powers: Powers::new(),
        }
    }

    /// Takes a term's number, and says whether a name must follow.
    #[inline(always)]
    fn number(&mut self, sign: i64) -> Option<bool> {
        if let Some((value, has_name)) = self.scanner.short_coefficient() {
            self.numbers.push((0, sign * value));
            return Some(has_name);
        }
        if self.scanner.limit != i64::MAX {
            return None;
        }
        self.long_numbers.push((self.numbers.len(), self.scanner.long_number()?));
        self.numbers.push((0, sign));
        Some(self.scanner.eat(b'*'))
    }

    /// Takes a term with brackets up to this deep, and gives how many levels it reaches up.
    #[inline(always)]
    fn term(&mut self, sign: i64, depth: usize) -> Option<usize> {
        let first = self.numbers.len();
        let (mut reached, mut has_name) = if self.scanner.eat(b'(') {
            let reached = self.element(sign, depth.checked_sub(1)?)?;
            if !self.scanner.eat(b')') {
                return None;
            }
            (reached, self.scanner.eat(b'*'))
        } else {
            (0, self.number(sign)?)
        };
        let mut shift = 0;
        while has_name {
            let name = self.scanner.variable()? as usize;
            let exponent = self.scanner.exponent()?;
            if let Some(&Level { degree, stride }) = self.levels.get(name) {
                // Only then is the product sure to need no reduction.
                if name < reached || exponent as usize >= degree {
                    return None;
                }
                reached = name + 1;
                shift += exponent as usize * stride;
            } else {
                if self.powers.len() >= MAX_FACTORS {
                    return None;
                }
                self.powers.push(((name - self.levels.len()) as u32, exponent));
            }
            has_name = self.scanner.eat(b'*');
        }
        self.shift(first, shift);
        Some(reached)
    }

    /// The same for a sum of terms with no variable.
    fn element(&mut self, outer_sign: i64, depth: usize) -> Option<usize> {
        let mut reached = 0;
        let mut next = Some(self.scanner.first_sign());
        while let Some(sign) = next {
            reached = reached.max(self.term(outer_sign * sign, depth)?);
            next = self.scanner.next_sign();
        }
        self.powers.is_empty().then_some(reached)
    }

    /// Moves the numbers from `first` on to later coordinates.
    #[inline(always)]
    fn shift(&mut self, first: usize, by: usize) {
        self.numbers[first..].iter_mut().for_each(|(place, _)| *place += by);
    }

    /// The vector of `len` elements, unless text is left or two numbers share a coordinate.
    fn finish<F: Notation>(
        self,
        syntax: &Syntax<F>,
        text: &str,
        len: usize,
    ) -> Option<Vec<F::Limb>> {
        self.scanner.end()?;
        let field = &syntax.field;
        let mut integers = vec![0; len * self.element_len];
        for &(place, value) in &self.numbers {
            if std::mem::replace(&mut integers[place], value) != 0 {
                return None;
            }
        }
        if self.long_numbers.is_empty() {
            return Some(field.with_integers(&integers));
        }
        // The grammar says what is wrong with an integer of p or more.
        let is_in_doubt =
            |p| text.contains('/') || self.long_numbers.iter().any(|(_, size)| *size.numer() >= p);
        if syntax.erased().least_doubtful_integer().is_some_and(is_in_doubt) {
            return None;
        }
        let rational = |&value: &i64| BigRational::from_integer(value.into());
        let mut rationals: Vec<_> = integers.iter().map(rational).collect();
        for (index, size) in self.long_numbers {
            let (place, sign) = self.numbers[index];
            rationals[place] = if sign < 0 { -size } else { size };
        }
        field.with_rationals(&rationals)
    }

    /// Takes a tuple, and gives its length.
    fn tuple(&mut self, most: usize) -> Option<usize> {
        let mut len = 0;
        let mut has_entry = self.scanner.eat(b'(');
        while has_entry && len < most {
            let first = self.numbers.len();
            self.element(1, self.levels.len().saturating_sub(1))?;
            self.shift(first, len * self.element_len);
            len += 1;
            has_entry = self.scanner.eat(b',');
            self.scanner.eat(b' ');
        }
        (len > 0 && !has_entry && self.scanner.eat(b')')).then_some(len)
    }

    /// Takes a form, and gives the number of its coefficients.
    fn form(&mut self, monomials: &Monomials) -> Option<usize> {
        let degree = monomials.degree();
        let mut next = Some(self.scanner.first_sign());
        while let Some(sign) = next {
            let first = self.numbers.len();
            self.term(sign, self.levels.len())?;
            let found: u32 = self.powers.iter().map(|power| power.1).sum();
            if found as usize != degree {
                return None;
            }
            tidy_powers(&mut self.powers);
            self.shift(first, monomials.index_of_powers(degree, &self.powers) * self.element_len);
            self.powers.clear();
            next = self.scanner.next_sign();
        }
        Some(monomials.count(degree))
    }
}

impl<F: Notation> Syntax<F> {
    /// The level that a name generates. A bare `sqrt` names no generator.
    fn level_named(&self, name: &str) -> Option<u32> {
        self.generators.position(name).filter(|_| name != "sqrt")
    }

    /// A tuple of at most `most` entries.
    pub(super) fn nested_vector(&self, text: &str, most: usize) -> Option<Vec<F::Limb>> {
        let resolve = |name: &str| self.level_named(name);
        let mut reader = Reader::new(text, self.plain_limit(), &self.field.tower(), &resolve);
        let len = reader.tuple(most)?;
        reader.finish(self, text, len)
    }

    pub(crate) fn nested_word(
        &self,
        text: &str,
        variables: &Variables,
        monomials: &Monomials,
    ) -> Option<Vec<F::Limb>> {
        let tower = self.field.tower();
        let variable = |name: &str| Some(variables.position(name)? + tower.len() as u32);
        let resolve = |name: &str| self.level_named(name).or_else(|| variable(name));
        let mut reader = Reader::new(text, self.plain_limit(), &tower, &resolve);
        let len = reader.form(monomials)?;
        reader.finish(self, text, len)
    }
}
