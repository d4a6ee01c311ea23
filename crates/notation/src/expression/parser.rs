//! From tokens to a postfix program, by operator precedence with an explicit stack.

use std::ops::Range;

use num_traits::{Signed, ToPrimitive};

use super::lexer::{Function, Lexer, Token};
use super::scope::Scope;
use super::{Op, Program, big_integer, envelope, rational_value};
use crate::error::{Result, excerpt};
use crate::{ErrorKind, NotationError, Variables};

/// How many brackets and operators may be open at once.
const MAX_DEPTH: usize = 100_000;

/// What a text should be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Expression,
    /// Expressions between commas, in brackets.
    Tuple,
}

/// Something that has begun and is waiting for its end.
#[derive(Clone, Copy, PartialEq)]
enum Pending {
    Operator(Op),
    /// A `^`, with where its exponent starts in the program.
    Exponent(usize),
    Bracket(u8),
    Tuple(u8),
    Numerator,
    /// The last part of a `\frac` or a call, with its bracket and the op that ends it.
    Last(u8, Op),
    FirstArgument(Function),
}

impl Pending {
    fn precedence(self) -> u8 {
        match self {
            Self::Operator(Op::Add | Op::Subtract) => 1,
            Self::Operator(Op::Multiply | Op::Divide) => 2,
            Self::Operator(_) => 3,
            Self::Exponent(_) => 4,
            _ => 0,
        }
    }
}

/// Parses a text. Without `declared` variables, any name that is not a generator is one.
pub(crate) fn parse(
    text: &str,
    goal: Goal,
    declared: Option<&Variables>,
    generators: &Variables,
) -> Result<Program> {
    if u32::try_from(text.len()).is_err() {
        return Err(ErrorKind::Limit.at(0..0, "the text is too large: the limit is 4 GiB"));
    }
    let (start, label) = envelope::opening(text)?;
    let (lexer, scope) = (Lexer::new(text, start), Scope::new(declared, generators));
    let mut parser = Parser {
        lexer,
        scope,
        program: Program::default(),
        stack: Vec::new(),
        expects_operand: true,
    };
    parser.run(goal).map_err(|error| envelope::explain_display(text, error))?;
    if let Some(label) =
        label.filter(|label| parser.scope.lookup(&text[label.clone()], 1).is_some())
    {
        return Err(ErrorKind::Ambiguous.at(
            label,
            "the name before `=` is also a variable; give a polynomial, not an equation",
        ));
    }
    let Parser { lexer, scope, mut program, .. } = parser;
    program.span = start..lexer.span.start;
    scope.finish(&mut program)?;
    Ok(program)
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    scope: Scope<'a>,
    program: Program,
    stack: Vec<(Pending, u32)>,
    expects_operand: bool,
}

impl<'a> Parser<'a> {
    fn run(&mut self, goal: Goal) -> Result<()> {
        if goal == Goal::Tuple {
            match self.lexer.next()? {
                Token::Open(close) => self.push(Pending::Tuple(close))?,
                _ => return Err(self.fault("expected a tuple such as (1, 0, 1), or an array")),
            }
        }
        loop {
            let token = self.lexer.next()?;
            if goal == Goal::Tuple && self.stack.is_empty() && !matches!(token, Token::End) {
                return Err(self.fault("expected the end of the line after the tuple"));
            }
            match token {
                Token::End if !self.expects_operand => return self.finish(),
                token if self.expects_operand => self.operand(token)?,
                token => self.after_operand(token)?,
            }
        }
    }

    fn fault(&self, message: impl Into<String>) -> NotationError {
        ErrorKind::Syntax.at(self.lexer.span.clone(), message)
    }

    fn token_text(&self) -> String {
        excerpt(&self.lexer.text[self.lexer.span.clone()])
    }

    fn operand(&mut self, token: Token<'a>) -> Result<()> {
        let (place, following) =
            (self.lexer.span.start as u32, &self.lexer.text[self.lexer.span.end..]);
        match token {
            Token::Integer(_) | Token::Number(_) if self.is_scientific(following) => {
                let message = "this could be scientific notation or a product; write a fraction, or put `*` before the variable";
                return Err(ErrorKind::Ambiguous.at(self.lexer.span.clone(), message));
            }
            Token::Integer(value) => self.emit(Op::Integer(value), place),
            Token::Number(value) => self.emit_number(*value, place),
            Token::Name(name) => {
                let factors = self.scope.resolve(
                    &name,
                    self.lexer.span.clone(),
                    following.starts_with(['(', '[']),
                )?;
                for (i, op) in factors.into_iter().enumerate() {
                    if i > 0 {
                        self.binary(Op::Multiply)?;
                    }
                    self.emit(op, place);
                }
            }
            Token::Plus => return Ok(()),
            Token::Minus => return self.push(Pending::Operator(Op::Negate)),
            Token::Open(close) => return self.push(Pending::Bracket(close)),
            Token::Call(function) => return self.push(Pending::FirstArgument(function)),
            Token::Fraction => return self.push(Pending::Numerator),
            // An empty tuple, or a comma after the last entry.
            Token::Close(close) if matches!(self.stack[..], [(Pending::Tuple(open), _)] if open == close) => {
                self.stack.clear()
            }
            Token::End if self.program.ops.is_empty() && self.stack.is_empty() => {
                return Err(self.fault("the input is empty"));
            }
            Token::End => return Err(self.fault("the text ends where a term should follow")),
            _ => return Err(self.fault(format!("expected a term, found `{}`", self.token_text()))),
        }
        self.expects_operand = false;
        Ok(())
    }

    /// Whether what follows a number is like the `e-3` of `2e-3`, with no declared name to say otherwise.
    #[inline]
    fn is_scientific(&self, following: &str) -> bool {
        matches!(
            following.as_bytes(),
            [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]
        ) && !self.scope.is_declared(&following[..1])
            && !super::names::name(following)
                .is_some_and(|name| self.scope.is_declared(&name.canonical))
    }

    fn after_operand(&mut self, token: Token<'a>) -> Result<()> {
        match token {
            Token::Plus => self.binary(Op::Add),
            Token::Minus => self.binary(Op::Subtract),
            Token::Times => self.binary(Op::Multiply),
            Token::Slash => self.binary(Op::Divide),
            Token::Caret => self.push(Pending::Exponent(self.program.ops.len())),
            Token::Superscript(exponent) => {
                self.emit(Op::Power(exponent), self.lexer.span.start as u32);
                Ok(())
            }
            Token::Close(close) => self.close(close),
            Token::Comma => self.comma(),
            _ if self.lexer.new_line => {
                let message = "an operator is missing between these lines; to read one polynomial a line, use --each-line";
                Err(ErrorKind::Ambiguous.at(self.lexer.span.clone(), message))
            }
            Token::Integer(_) | Token::Number(_) => {
                let message = format!(
                    "an operator is missing before `{}`; write `*` for a product or `^` for a power",
                    self.token_text()
                );
                Err(ErrorKind::Ambiguous.at(self.lexer.span.clone(), message))
            }
            token => {
                self.binary(Op::Multiply)?;
                self.operand(token)
            }
        }
    }

    fn push(&mut self, pending: Pending) -> Result<()> {
        if self.stack.len() >= MAX_DEPTH {
            return Err(ErrorKind::Limit.at(
                self.lexer.span.clone(),
                format!("the brackets are nested too deeply: the limit is {MAX_DEPTH}"),
            ));
        }
        self.stack.push((pending, self.lexer.span.start as u32));
        self.expects_operand = true;
        Ok(())
    }

    fn binary(&mut self, op: Op) -> Result<()> {
        self.unwind(Pending::Operator(op).precedence())?;
        self.push(Pending::Operator(op))
    }

    /// Ends every open operator that binds at least this tightly.
    #[inline]
    fn unwind(&mut self, precedence: u8) -> Result<()> {
        while let Some((pending, place)) =
            self.stack.pop_if(|(pending, _)| pending.precedence() >= precedence)
        {
            match pending {
                Pending::Exponent(start) => self.end_exponent(start, place)?,
                Pending::Operator(op) => self.emit(op, place),
                _ => unreachable!("brackets have precedence 0"),
            }
        }
        Ok(())
    }

    /// An exponent is an integer whatever the field is, so it is worked out here.
    fn end_exponent(&mut self, start: usize, place: u32) -> Result<()> {
        let span = place as usize..self.lexer.span.start;
        let exponent = match self.program.ops[start..] {
            [Op::Integer(value)] => value as u64,
            _ => whole_exponent(&self.program, start, span)?,
        };
        self.program.ops.truncate(start);
        self.program.places.truncate(start);
        self.emit(Op::Power(exponent), place);
        Ok(())
    }

    /// Appends an op, fused with the one before where that is the same thing.
    #[inline]
    fn emit(&mut self, op: Op, place: u32) {
        match (self.program.ops.last_mut(), op) {
            (Some(Op::Variable(_, exponent @ 1)), Op::Power(power @ 1..=0xffff_ffff)) => {
                *exponent = power as u32
            }
            (Some(Op::Generator(_, exponent @ 1)), Op::Power(power)) => *exponent = power,
            (Some(last @ &mut Op::Variable(variable, exponent)), Op::Multiply) => {
                *last = Op::TimesVariable(variable, exponent)
            }
            _ => {
                self.program.ops.push(op);
                self.program.places.push(place);
            }
        }
    }

    fn emit_number(&mut self, value: essrank_field::BigRational, place: u32) {
        self.emit(Op::Number(self.program.numbers.len() as u32), place);
        self.program.numbers.push(value);
    }

    fn close(&mut self, close: u8) -> Result<()> {
        self.unwind(1)?;
        match self.stack.pop() {
            Some((Pending::Bracket(open) | Pending::Tuple(open), _)) if open == close => Ok(()),
            Some((Pending::Last(open, op), place)) if open == close => {
                self.emit(op, place);
                Ok(())
            }
            Some((Pending::FirstArgument(Function::Poly), _)) if close == b')' => Ok(()),
            Some((Pending::Numerator, _)) if close == b'}' => match self.lexer.next()? {
                Token::Open(b'}') => self.push(Pending::Last(b'}', Op::Divide)),
                _ => Err(self.fault("expected the denominator of \\frac, in braces")),
            },
            Some((Pending::FirstArgument(_), _)) if close == b')' => {
                Err(self.fault("expected a second argument"))
            }
            _ => Err(self.fault(format!("`{}` matches no opening bracket", close as char))),
        }
    }

    fn comma(&mut self) -> Result<()> {
        self.unwind(1)?;
        match self.stack.pop() {
            Some((tuple @ Pending::Tuple(_), _)) => self.push(tuple),
            Some((Pending::FirstArgument(Function::Mod), _)) => {
                self.push(Pending::Last(b')', Op::Modulo))
            }
            Some((Pending::FirstArgument(Function::Rational), _)) => {
                self.push(Pending::Last(b')', Op::Divide))
            }
            Some((Pending::FirstArgument(Function::Poly), _)) => self.poly_arguments(),
            _ => Err(self.fault("a comma has no meaning here; a decimal takes a point")),
        }
    }

    /// The rest of `Poly(f, x, y, modulus=7)`: it lists the variables, and may name a field.
    fn poly_arguments(&mut self) -> Result<()> {
        let (start, mut depth) = (self.lexer.span.end, 0);
        let rest = &self.lexer.text[start..];
        let closes = |c: char| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth < 0
        };
        let arguments =
            &rest[..rest.find(closes).ok_or_else(|| self.fault("this Poly( is never closed"))?];
        let (names, options) = arguments.split_at(
            arguments
                .find('=')
                .map_or(arguments.len(), |at| arguments[..at].rfind(',').unwrap_or(0)),
        );
        let listed = Variables::parse(names).map_err(|error| error.shifted(start))?;
        let span = start..start + arguments.len();
        self.scope.listed =
            Some((listed, span.clone())).filter(|(listed, _)| !listed.names().is_empty());
        if let Some((_, rest)) =
            ["modulus=", "GF(", "FF("].iter().find_map(|key| options.split_once(key))
        {
            let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
            self.emit_number(big_integer(digits, span.clone())?.into(), start as u32);
            self.emit(Op::Modulo, (start + names.len()) as u32);
        }
        self.lexer.span = span.end..span.end + 1;
        Ok(())
    }

    fn finish(&mut self) -> Result<()> {
        self.unwind(1)?;
        match self.stack.last() {
            Some(&(_, place)) => Err(ErrorKind::Syntax
                .at(place as usize..place as usize + 1, "this bracket is never closed")),
            None => Ok(()),
        }
    }
}

fn whole_exponent(program: &Program, start: usize, span: Range<usize>) -> Result<u64> {
    let refuse = |kind: ErrorKind, message: &str| kind.at(span.clone(), message);
    let value = rational_value(program, start)?
        .ok_or_else(|| refuse(ErrorKind::Value, "an exponent must be a number"))?;
    if value.is_negative() {
        return Err(refuse(ErrorKind::Value, "a negative exponent is not allowed"));
    }
    if !value.is_integer() {
        return Err(refuse(ErrorKind::Value, "a fractional exponent is not allowed"));
    }
    value
        .numer()
        .to_u64()
        .ok_or_else(|| refuse(ErrorKind::Limit, "the exponent is too large: the limit is 2^64 - 1"))
}
