//! A name: one variable, the letters that it runs together, or what an earlier line defined.

use std::mem::{replace, take};

use essrank_field::{Limit, Measure};

use super::{Goal, Parser, Pending};
use crate::NotationError;
use crate::error::{Part, Result, excerpt};
use crate::expression::definitions::{Definition, MAX_KEPT, MAX_NESTING};
use crate::expression::lexer::Lexer;
use crate::expression::program::Op;
use crate::text::names::{Name, Spelling, stem_of};
use crate::text::pieces::{Splitting, pieces};

/// Definitions that use each other can double a program on each line.
const MAX_OPS: usize = 1 << 23;

impl<'a> Parser<'a> {
    pub(super) fn name(&mut self, name: &Name<'_>, is_called: bool) -> Result<()> {
        match self.scope.splitting_of(name) {
            Splitting::Whole => self.whole_name(name, is_called)?,
            splitting => self.split_name(name, splitting, is_called)?,
        }
        if let Some(power) = name.power {
            self.program.emit(Op::Power(power.into()), self.place());
        }
        Ok(())
    }

    #[inline]
    fn whole_name(&mut self, name: &Name<'_>, is_called: bool) -> Result<()> {
        if let Some(definition) = self.scope.definition(&name.canonical) {
            return self.defined(definition, is_called);
        }
        let (written, span) = (self.lexer.current(), self.lexer.span.clone());
        for (i, op) in self.scope.resolve(name, written, span, is_called)?.into_iter().enumerate() {
            if i > 0 {
                self.binary(Op::Multiply)?;
            }
            self.program.emit(op, self.place());
        }
        Ok(())
    }

    /// It fails on what nobody writes who means the name in this way.
    fn split_name(&mut self, name: &Name<'_>, splitting: Splitting, is_called: bool) -> Result<()> {
        let unlikely = |parser: &Self| parser.fault("this name is not a product");
        let factors = pieces(&name.canonical, splitting).ok_or_else(|| unlikely(self))?;
        let last = factors.len() - 1;
        let is_raised = self.lexer.is_before_exponent() || name.power.is_some();
        if factors[last].1 > 1 && (is_raised || name.spelling != Spelling::Plain) {
            return Err(unlikely(self));
        }
        for (i, (piece, exponent)) in factors.into_iter().enumerate() {
            if i > 0 {
                self.binary(Op::Multiply)?;
            }
            // `x2*x3` is never x²·x³.
            if exponent > 1 && self.last_factor().is_some_and(|x| self.scope.is_found_at(piece, x))
            {
                return Err(unlikely(self));
            }
            let has_index = i == last && stem_of(piece) != piece;
            let spelling = if has_index { name.spelling } else { Spelling::Plain };
            let factor = Name { canonical: piece.into(), spelling, power: None, ..*name };
            self.whole_name(&factor, is_called)?;
            if is_called && last > 0 {
                self.scope.called_letters.push(piece.to_owned());
            }
            if exponent > 1 {
                self.program.emit(Op::Power(exponent.into()), self.place());
            }
        }
        Ok(())
    }

    /// The variable that the next operand is multiplied with, if it is with one.
    fn last_factor(&self) -> Option<u32> {
        match (self.stack.last()?.0, *self.program.ops.last()?) {
            (Pending::Operator(Op::Multiply), Op::Variable(x, _) | Op::TimesVariable(x, _)) => {
                Some(x)
            }
            _ => None,
        }
    }

    /// Reads a definition as if it stood here in brackets.
    pub(super) fn defined(&mut self, definition: &'a Definition, is_called: bool) -> Result<()> {
        let (name, span) = (excerpt(&definition.name), self.lexer.span.clone());
        if is_called {
            return Err(self.ambiguity(format!(
                "`{name}(…)` could be a value of `{name}` or a product with it; for a product, write `*`"
            )));
        }
        let Some(text) = definition.text.as_deref().filter(|_| self.program.ops.len() < MAX_OPS)
        else {
            let message = format!(
                "`{name}` stands for too much: the limits are {} MiB of definitions, {MAX_NESTING} inside one another, and {MAX_OPS} steps",
                MAX_KEPT >> 20
            );
            return Err(NotationError::past(Limit::on(Measure::Count), span, message));
        };
        let (has_constants, declared) = (self.lexer.has_constants, self.lexer.declared);
        let lexer =
            replace(&mut self.lexer, Lexer { has_constants, declared, ..Lexer::new(text, 0) });
        let definitions = replace(&mut self.scope.context.definitions, &definition.uses);
        let outer = (take(&mut self.stack), self.equation.take(), self.goal);
        let (first_op, first_name) = (self.program.ops.len(), self.scope.usages.len());
        (self.goal, self.expects_operand) = (Goal::Polynomial, true);

        let read = self.run();
        (self.lexer, self.scope.context.definitions) = (lexer, definitions);
        (self.stack, self.equation, self.goal) = outer;
        self.program.places[first_op..].fill(span.start as u32);
        self.scope.usages[first_name..].iter_mut().for_each(|usage| usage.span = span.clone());
        read.map_err(|error| {
            if error.limit.is_some() || error.part == Some(Part::Definition) {
                return NotationError { span, ..error };
            }
            let message = format!("in the definition of `{name}`: {error}");
            NotationError { message, span, part: Some(Part::Definition), ..error }
        })
    }
}
