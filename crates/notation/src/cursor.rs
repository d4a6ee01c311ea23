//! A place in an array: a JSON list of integers, of fractions in quotes, or of such lists.

use std::ops::Range;

use essrank_field::{BigInt, Element, Field};

use crate::error::Result;
use crate::text::numbers::{big_integer, in_radix, quotient};
use crate::text::patterns::is_space;
use crate::{Elements, ErrorKind, NotationError};

/// A place in the text of an array, which [`Notation::read_entry`](crate::Notation::read_entry) moves on.
#[derive(Debug)]
pub struct Cursor<'a> {
    text: &'a str,
    at: usize,
    pub(crate) elements: Elements,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str, elements: Elements) -> Self {
        Self { text, at: 0, elements }
    }

    /// Checks that nothing but punctuation and comments is left.
    pub(crate) fn finish(mut self) -> Result<()> {
        while self.eat(b';') || self.eat(b',') {}
        let is_at_end = crate::is_blank(&self.text[self.at..]);
        if is_at_end { Ok(()) } else { Err(self.expected("the end of the line after the array")) }
    }

    fn rest(&self) -> &[u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline]
    fn skip_spaces(&mut self) {
        if !self.rest().first().is_some_and(u8::is_ascii_graphic) {
            self.at = self.text.len() - self.text[self.at..].trim_start_matches(is_space).len();
        }
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        self.skip_spaces();
        let found = self.rest().first() == Some(&byte);
        self.at += usize::from(found);
        found
    }

    fn expected(&self, what: &str) -> NotationError {
        let (len, found) = match self.text[self.at..].chars().next() {
            Some('.') => (1, "a decimal point; write a fraction such as \"1/2\"".to_owned()),
            Some(c) => (c.len_utf8(), format!("`{}`", c.escape_debug())),
            None => (0, "the end of the line".to_owned()),
        };
        ErrorKind::Syntax.at(self.at..self.at + len, format!("expected {what}, found {found}"))
    }

    pub(crate) fn list<F: Field>(
        &mut self,
        field: &F,
        len: Option<usize>,
        noun: &str,
        read_entry: impl Fn(&F, &mut Self, &mut Vec<F::Limb>) -> Result<()>,
    ) -> Result<Vec<F::Limb>> {
        let mut entries =
            Vec::with_capacity(len.unwrap_or(0).min(self.rest().len()) * field.width().min(64));
        self.each_entry(len, noun, &mut |cursor| read_entry(field, cursor, &mut entries))?;
        Ok(entries)
    }

    fn each_entry(
        &mut self,
        len: Option<usize>,
        noun: &str,
        read_entry: &mut dyn FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        if !self.eat(b'[') {
            return Err(self.expected(&format!("`[` to start a list of {noun}")));
        }
        let (start, mut found) = (self.at - 1, 0);
        while !self.eat(b']') {
            read_entry(self)?;
            found += 1;
            if self.eat(b']') {
                break;
            }
            if !self.eat(b',') {
                return Err(self.expected("`,` or `]`"));
            }
        }
        match len {
            Some(len) if len != found => Err(ErrorKind::Value
                .at(start..self.at, format!("wrong length: expected {len} {noun}, found {found}"))),
            _ => Ok(()),
        }
    }

    pub(crate) fn is_at_list(&mut self) -> bool {
        self.skip_spaces();
        self.rest().starts_with(b"[")
    }

    /// An integer, in quotes or not, and its place.
    pub(crate) fn whole_number(&mut self) -> Result<(BigInt, Range<usize>)> {
        let start = self.at;
        let quoted = self.eat(b'"');
        let value = self.integer()?.into();
        if quoted && !self.eat(b'"') {
            return Err(self.expected("a closing quote"));
        }
        Ok((value, start..self.at))
    }

    /// An integer or a fraction, in quotes or not.
    pub(crate) fn number<F: Field>(&mut self, field: &F) -> Result<Element<F::Limb>> {
        let quoted = self.eat(b'"');
        let (start, numerator) = (self.at, self.integer()?);
        let value = match (numerator, self.eat(b'/')) {
            (Integer::Small(value), false) => field.integer(value),
            (Integer::Big(value), false) => field.big_integer(&value),
            (numerator, true) => quotient(field, &numerator.into(), &self.integer()?.into())
                .ok_or_else(|| {
                    ErrorKind::Value.at(start..self.at, "the denominator is zero in this field")
                })?,
        };
        if quoted && !self.eat(b'"') { Err(self.expected("a closing quote")) } else { Ok(value) }
    }

    fn integer(&mut self) -> Result<Integer> {
        let mut negative = !self.eat(b'+') && self.eat(b'-');
        if !negative && self.rest().starts_with("−".as_bytes()) {
            (negative, self.at) = (true, self.at + "−".len());
        }
        self.skip_spaces();
        let sign = if negative { -1 } else { 1 };
        if let [b'0', b'x' | b'X', digits @ ..] = self.rest() {
            let len = digits.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
            let span = self.at..self.at + 2 + len;
            self.at = span.end;
            return Ok(Integer::Big(
                in_radix(&self.text[span.start + 2..span.end], 16, span)? * sign,
            ));
        }
        let len = self.rest().iter().take_while(|byte| byte.is_ascii_digit()).count();
        if len == 0 {
            return Err(self.expected("an integer"));
        }
        let digits = self.at..self.at + len;
        self.at += len;
        Ok(match self.text[digits.clone()].parse::<i64>() {
            Ok(value) => Integer::Small(sign * value),
            Err(_) => Integer::Big(big_integer(&self.text[digits.clone()], digits)? * sign),
        })
    }
}

enum Integer {
    Small(i64),
    Big(BigInt),
}

impl From<Integer> for BigInt {
    fn from(integer: Integer) -> Self {
        match integer {
            Integer::Small(value) => value.into(),
            Integer::Big(value) => value,
        }
    }
}
