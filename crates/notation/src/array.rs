//! The reader of arrays: JSON lists of integers, of fractions in quotes, or of such lists.

use essrank_field::{BigInt, Element, Field};

use crate::element::quotient;
use crate::error::Result;
use crate::expression::big_integer;
use crate::{ErrorKind, Notation, NotationError, residues};

/// A place in the text of an array.
pub struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

/// Reads a whole text as one array, of `len` entries if that is given.
fn read_array<F: Notation>(field: &F, text: &str, len: Option<usize>) -> Result<Vec<F::Word>> {
    let mut quickly = |p| residues::read_array(text.as_bytes(), p, len?, &field.tower());
    let packed = field.read_bits(&|m| residues::read_bit_array(text.as_bytes(), len?, m));
    if let Some(entries) = packed.or_else(|| field.read_residues(&mut quickly)) {
        return Ok(entries);
    }
    let mut cursor = Cursor { text, at: 0 };
    let entries = cursor.list(field, len, "entries")?;
    while cursor.eat(b';') || cursor.eat(b',') {}
    if crate::is_blank(&text[cursor.at..]) {
        Ok(entries)
    } else {
        Err(cursor.expected("the end of the line after the array"))
    }
}

/// Reads a text that starts with a square bracket as an array. It gives `None` for other texts,
/// and for expressions in square brackets, which are known by their letters.
pub(crate) fn try_array<F: Notation>(
    field: &F,
    text: &str,
    len: Option<usize>,
) -> Option<Result<Vec<F::Word>>> {
    let array =
        text.trim_start_matches(is_space).starts_with('[').then(|| read_array(field, text, len))?;
    let has_letters =
        || text.split('#').next().is_some_and(|code| code.contains(char::is_alphabetic));
    (array.is_ok() || !has_letters()).then_some(array)
}

pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}')
}

impl Cursor<'_> {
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

    pub(crate) fn list<F: Notation>(
        &mut self,
        field: &F,
        len: Option<usize>,
        noun: &str,
    ) -> Result<Vec<F::Word>> {
        if !self.eat(b'[') {
            return Err(self.expected(&format!("`[` to start a list of {noun}")));
        }
        let start = self.at - 1;
        let mut entries =
            Vec::with_capacity(len.unwrap_or(0).min(self.rest().len()) * field.width().min(64));
        loop {
            if self.eat(b']') {
                break;
            }
            field.read_entry(self, &mut entries)?;
            if self.eat(b']') {
                break;
            }
            if !self.eat(b',') {
                return Err(self.expected("`,` or `]`"));
            }
        }
        match (len, field.count(&entries)) {
            (Some(len), found) if len != found => Err(ErrorKind::Value
                .at(start..self.at, format!("wrong length: expected {len} {noun}, found {found}"))),
            _ => Ok(entries),
        }
    }

    /// An integer or a fraction, in quotes or not.
    pub(crate) fn number<F: Field>(&mut self, field: &F) -> Result<Element<F::Word>> {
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
        let len = self.rest().iter().take_while(|byte| byte.is_ascii_digit()).count();
        if len == 0 {
            return Err(self.expected("an integer"));
        }
        let (digits, sign) = (self.at..self.at + len, if negative { -1 } else { 1 });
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
