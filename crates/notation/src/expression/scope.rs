//! What each name stands for.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::names::{Name, Spelling, is_greek};
use super::{Op, Program};
use crate::error::{Result, excerpt};
use crate::variables::natural_order;
use crate::{ErrorKind, Variables};

const FUNCTIONS: [&str; 14] = [
    "sqrt",
    "cbrt",
    "root",
    "exp",
    "log",
    "ln",
    "sin",
    "cos",
    "tan",
    "abs",
    "binomial",
    "factorial",
    "integer",
    "float",
];

/// A longer name is never split into a product.
const MAX_SPLIT_LEN: usize = 1000;

pub(super) type Factors = SmallVec<[Op; 2]>;

pub(super) struct Scope<'a> {
    declared: Option<&'a Variables>,
    generators: &'a Variables,
    /// The variables met so far, if none were declared, and how each was spelled.
    found: Variables,
    spellings: Vec<Spelling>,
    /// The variables that a `Poly(…)` lists.
    pub listed: Option<(Variables, Range<usize>)>,
}

impl<'a> Scope<'a> {
    pub fn new(declared: Option<&'a Variables>, generators: &'a Variables) -> Self {
        Self {
            declared,
            generators,
            found: Variables::default(),
            spellings: Vec::new(),
            listed: None,
        }
    }

    #[inline]
    pub fn lookup(&self, name: &str, exponent: u32) -> Option<Op> {
        if let Some(variable) = self.declared.unwrap_or(&self.found).position(name) {
            return Some(Op::Variable(variable, exponent));
        }
        let level = self.generators.position(name)? as usize;
        Some(Op::Generator((self.generators.names().len() - 1 - level) as u8, exponent.into()))
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.declared.is_some() && self.lookup(name, 1).is_some()
    }

    /// The factors that a name stands for: itself, or the declared names that it runs together.
    #[inline]
    pub fn resolve(
        &mut self,
        name: &Name<'_>,
        span: Range<usize>,
        before_bracket: bool,
    ) -> Result<Factors> {
        let text = &*name.canonical;
        match self.lookup(text, 1) {
            Some(Op::Variable(variable, _))
                if self
                    .spellings
                    .get(variable as usize)
                    .is_some_and(|&first| first != name.spelling) =>
            {
                let message = format!(
                    "`{text}` is written in two ways, which could be two variables; give --vars to make them one"
                );
                Err(ErrorKind::Ambiguous.at(span, message))
            }
            Some(op) => Ok(smallvec![op]),
            None if self.declared.is_some() => self.split(name, span),
            None => self.add(name, span, before_bracket),
        }
    }

    fn add(
        &mut self,
        name: &Name<'_>,
        span: Range<usize>,
        before_bracket: bool,
    ) -> Result<Factors> {
        let stem = name.canonical.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        if FUNCTIONS.contains(&stem.to_lowercase().as_str()) || matches!(stem, "pi" | "Pi") {
            return Err(ErrorKind::Value.at(span, format!("`{stem}` is not allowed in a polynomial; if it is a variable, name it in --vars")));
        }
        if before_bracket
            && name.spelling == Spelling::Plain
            && stem.chars().count() > 1
            && !is_greek(stem)
        {
            let message = format!(
                "`{}(…)` could be a function or a product; write `*`, or give --vars",
                excerpt(stem)
            );
            return Err(ErrorKind::Ambiguous.at(span, message));
        }
        self.spellings.push(name.spelling);
        Ok(smallvec![Op::Variable(self.found.push(name.canonical.to_string()), 1)])
    }

    /// Reads `xy` as x·y and, as Singular prints it, `x2y` as x²·y.
    fn split(&self, name: &Name<'_>, span: Range<usize>) -> Result<Factors> {
        let text = &*name.canonical;
        if text.len() > MAX_SPLIT_LEN {
            return Err(self.unknown(text, span));
        }
        // `ways[i]` counts the readings of `text[i..]`, with the first factor of one and its end.
        let mut ways = vec![(0u8, Op::Add, 0); text.len() + 1];
        ways[text.len()].0 = 1;
        for (start, _) in text.char_indices().rev() {
            for end in
                (start + 1..=text.len().min(start + 40)).filter(|&end| text.is_char_boundary(end))
            {
                let (piece, digits) =
                    (&text[start..end], text[end..].bytes().take_while(u8::is_ascii_digit).count());
                let may_have_exponent = name.spelling == Spelling::Plain
                    && !piece.ends_with(|c: char| c.is_ascii_digit());
                let exponent = if digits == 0 {
                    Some(1)
                } else {
                    text[end..end + digits].parse().ok().filter(|&e| may_have_exponent && e > 1)
                };
                if let Some(op) = exponent
                    .and_then(|exponent| self.lookup(piece, exponent))
                    .filter(|_| ways[end + digits].0 > 0)
                {
                    ways[start] =
                        (ways[start].0.saturating_add(ways[end + digits].0), op, end + digits);
                }
            }
        }
        match ways[0].0 {
            0 => Err(self.unknown(text, span)),
            1 => Ok(std::iter::successors(Some(ways[0]), |way| {
                (way.2 < text.len()).then(|| ways[way.2])
            })
            .map(|way| way.1)
            .collect()),
            _ => Err(ErrorKind::Ambiguous.at(
                span,
                format!(
                    "`{}` is a product of the variables in more than one way; write `*`",
                    excerpt(text)
                ),
            )),
        }
    }

    fn unknown(&self, name: &str, span: Range<usize>) -> crate::NotationError {
        let known = self
            .declared
            .filter(|declared| !declared.names().is_empty())
            .unwrap_or(self.generators);
        let shifted =
            name.strip_suffix('0').is_some_and(|stem| self.is_declared(&format!("{stem}1")));
        let hint = if shifted {
            ". They count from 1 and are never shifted; to use other names, give --vars"
        } else {
            ""
        };
        ErrorKind::Value.at(
            span,
            format!(
                "unknown variable `{}`; the names here are: {}{hint}",
                excerpt(name),
                known.summary()
            ),
        )
    }

    /// Puts undeclared variables in their final order, and notes the names that could be products.
    pub fn finish(self, program: &mut Program) -> Result<()> {
        if self.declared.is_some() {
            return Ok(());
        }
        let doubtful = |&(name, &spelling): &(&String, &Spelling)| {
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            let could_be_power = stem != name && self.lookup(stem, 1).is_some();
            spelling == Spelling::Plain
                && (could_be_power
                    || (stem.chars().count() > 1 && !is_greek(stem) && !stem.contains('_')))
        };
        program.doubtful = self
            .found
            .names()
            .iter()
            .zip(&self.spellings)
            .filter(doubtful)
            .take(3)
            .map(|(name, _)| excerpt(name))
            .collect();
        let (ordered, span) = self.listed.unwrap_or_else(|| {
            let mut names = self.found.names().to_vec();
            names.sort_by(|a, b| natural_order(a, b));
            (Variables::from_names(names), 0..0)
        });
        let position = |name: &String| {
            let message = || {
                format!(
                    "`{}` is neither a variable of this Poly nor the field's generator",
                    excerpt(name)
                )
            };
            ordered.position(name).ok_or_else(|| ErrorKind::Value.at(span.clone(), message()))
        };
        let positions: Vec<u32> = self.found.names().iter().map(position).collect::<Result<_>>()?;
        for op in &mut program.ops {
            if let Op::Variable(variable, _) | Op::TimesVariable(variable, _) = op {
                *variable = positions[*variable as usize];
            }
        }
        program.found = Some(ordered);
        Ok(())
    }
}
