//! Tokens. Each dialect's spelling of an operator ends here.

use std::ops::Range;

use essrank_field::{BigInt, BigRational};

use super::names::{Name, name};
use super::{big_integer, envelope, skip_trivia};
use crate::ErrorKind;
use crate::error::{Result, excerpt};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    /// PARI's `Mod(value, modulus)`.
    Mod,
    /// SymPy's `Poly(value, variables…, options…)`.
    Poly,
    /// SymPy's `Rational(numerator, denominator)`.
    Rational,
}

#[derive(Clone, Debug)]
pub(super) enum Token<'a> {
    Integer(i64),
    Number(Box<BigRational>),
    Name(Name<'a>),
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    Superscript(u64),
    Comma,
    /// An opening bracket, by the character that closes it.
    Open(u8),
    Close(u8),
    /// A function's name and its opening bracket.
    Call(Function),
    /// `\frac{`.
    Fraction,
    End,
}

pub(super) struct Lexer<'a> {
    pub text: &'a str,
    /// The place of the last token.
    pub span: Range<usize>,
    /// Whether a line ended just before it.
    pub new_line: bool,
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, span: at..at, new_line: false }
    }

    #[inline]
    pub fn next(&mut self) -> Result<Token<'a>> {
        let (bytes, mut at) = (self.text.as_bytes(), self.span.end);
        at += usize::from(bytes.get(at) == Some(&b' '));
        self.new_line = false;
        if !bytes.get(at).is_some_and(|byte| {
            byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'*' | b'^' | b')' | b',')
        }) {
            (at, self.new_line) = skip_trivia(self.text, at)?;
        }
        let (token, len) = match &bytes[at..] {
            [] => (Token::End, 0),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => self.number(at)?,
            [b'*', b'*', ..] => (Token::Caret, 2),
            [b'*', ..] => (Token::Times, 1),
            [b'+', ..] => (Token::Plus, 1),
            [b'-', b'-', b'-', ..] => {
                return Err(
                    ErrorKind::Syntax.at(at..at + 3, "expected a term, found a row of dashes")
                );
            }
            [b'-', ..] => (Token::Minus, 1),
            [b'/', ..] => (Token::Slash, 1),
            [b'^', ..] => (Token::Caret, 1),
            [b',', ..] => (Token::Comma, 1),
            [b'(', ..] => (Token::Open(b')'), 1),
            [b'[', ..] => (Token::Open(b']'), 1),
            [b'{', ..] => (Token::Open(b'}'), 1),
            [close @ (b')' | b']' | b'}'), ..] => (Token::Close(*close), 1),
            [b'M', b'o', b'd', b'(', ..] => (Token::Call(Function::Mod), 4),
            [b'P', b'o', b'l', b'y', b'(', ..] => (Token::Call(Function::Poly), 5),
            [b'R', ..] if bytes[at..].starts_with(b"Rational(") => {
                (Token::Call(Function::Rational), 9)
            }
            [b'o', ..] if self.new_line && envelope::closes(self.text, at)? => (Token::End, 0),
            _ => match name(&self.text[at..]) {
                Some(name @ Name { len, .. }) => (Token::Name(name), len),
                None => self.rare(at)?,
            },
        };
        self.span = at..at + len;
        Ok(token)
    }

    fn number(&self, at: usize) -> Result<(Token<'a>, usize)> {
        let digits_at = |from: usize| {
            &self.text
                [from..from + self.text[from..].bytes().take_while(u8::is_ascii_digit).count()]
        };
        let whole = digits_at(at);
        if self.text.as_bytes().get(at + whole.len()) != Some(&b'.') {
            let token = match whole.parse() {
                Ok(value) => Token::Integer(value),
                Err(_) => Token::Number(Box::new(big_integer(whole, at..at + whole.len())?.into())),
            };
            return Ok((token, whole.len()));
        }
        let decimals = digits_at(at + whole.len() + 1);
        let len = whole.len() + 1 + decimals.len();
        let numerator = big_integer(&[whole, decimals].concat(), at..at + len)?;
        Ok((
            Token::Number(Box::new(BigRational::new(
                numerator,
                BigInt::from(10).pow(decimals.len() as u32),
            ))),
            len,
        ))
    }

    #[cold]
    fn rare(&self, at: usize) -> Result<(Token<'a>, usize)> {
        let rest = &self.text[at..];
        let first = rest.chars().next().expect("the text goes on");
        let command = &rest[..first.len_utf8()
            + rest
                .bytes()
                .skip(1)
                .take_while(|byte| first == '\\' && byte.is_ascii_alphabetic())
                .count()];
        let refuse = |kind: ErrorKind, message: &str| Err(kind.at(at..at + command.len(), message));
        match command {
            "−" | "–" => Ok((Token::Minus, command.len())),
            "·" | "⋅" | "×" | "∗" | "∙" | "\\cdot" | "\\times" => {
                Ok((Token::Times, command.len()))
            }
            "\\" if rest.starts_with("\\*") => Ok((Token::Times, 2)),
            "÷" | "∕" | "\\div" => Ok((Token::Slash, command.len())),
            "\\frac" | "\\dfrac" | "\\tfrac" => {
                match rest[command.len()..].trim_start().strip_prefix('{') {
                    Some(after) => Ok((Token::Fraction, rest.len() - after.len())),
                    None => refuse(
                        ErrorKind::Syntax,
                        "write a fraction with braces, as in \\frac{1}{2}",
                    ),
                }
            }
            "⁻" => refuse(ErrorKind::Value, "a negative exponent is not allowed"),
            "=" => refuse(
                ErrorKind::Syntax,
                "expected a polynomial, found an equation; only a name may stand before `=`",
            ),
            _ if SUPERSCRIPTS.contains(&first) => {
                let digits = rest.chars().map_while(|c| {
                    Some((SUPERSCRIPTS.iter().position(|&s| s == c)? as u64, c.len_utf8()))
                });
                let (value, len) = digits.fold((Some(0u64), 0), |(value, len), (digit, size)| {
                    (value.and_then(|v| v.checked_mul(10)?.checked_add(digit)), len + size)
                });
                value.map_or_else(
                    || refuse(ErrorKind::Limit, "the exponent is too large"),
                    |value| Ok((Token::Superscript(value), len)),
                )
            }
            _ if envelope::closes(self.text, at)? => Ok((Token::End, 0)),
            _ if first.is_control() => {
                refuse(ErrorKind::Encoding, "found a control character; is this a binary file?")
            }
            _ => refuse(
                ErrorKind::Syntax,
                &format!("`{}` has no meaning in a polynomial", excerpt(command)),
            ),
        }
    }
}
