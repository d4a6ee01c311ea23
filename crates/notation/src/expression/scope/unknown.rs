//! A name that is no variable: another system's generator, Magma's `R.1`, or a fault.

use std::ops::Range;

use super::Scope;
use crate::Setting;
use crate::error::{ErrorKind, NotationError, Result, excerpt};
use crate::expression::naming::{Aliases, is_usual_name, may_name_generator, sage_degree};
use crate::expression::program::Op;
use crate::text::names::{Name, Spelling};

impl<'a> Scope<'a> {
    /// Takes an unknown name for a generator, if the context allows that.
    pub(super) fn alias(&mut self, name: &str, span: Range<usize>, is_called: bool) -> Result<Op> {
        let (aliases, tower) = (self.context.aliases, self.context.tower);
        let degree = tower.iter().product::<usize>() as u32;
        let is_defined = self.naming.defined_as.as_deref() == Some(name);
        // Beside constants, any name but that of the modulus's variable could be meant as one of them.
        let is_in_doubt = self.context.has_constants && !(is_defined && tower.len() > 1);
        if aliases == Aliases::None || tower.is_empty() || is_in_doubt {
            return Err(self.unknown(name, span));
        }
        let op = match sage_degree(name) {
            _ if is_defined => Op::Generator(0, 1),
            _ if is_called => {
                let message = format!(
                    "`{}(…)` looks like a function, and none is known here; write its value out, or `*` for a product",
                    excerpt(name)
                );
                return Err(ErrorKind::Value.at(span, message));
            }
            Some(own) if degree.is_multiple_of(own) => return Ok(Op::NamedRoot(own)),
            _ if aliases == Aliases::Only(name) => Op::NamedRoot(degree),
            _ if !may_name_generator(name) => return Err(self.unknown(name, span)),
            _ if aliases == Aliases::Conway => Op::NamedRoot(degree),
            _ if aliases == Aliases::Stated => Op::Generator(0, 1),
            _ => return Err(self.unknown(name, span)),
        };
        let is_free = !self.naming.is_called_by_its_name;
        if is_free && self.naming.alias.get_or_insert_with(|| name.to_owned()) == name {
            return Ok(op);
        }
        Err(self.unknown(name, span))
    }

    /// What Magma's `R.1` stands for.
    pub fn resolve_dotted(
        &mut self,
        owner: &'a str,
        number: u32,
        span: Range<usize>,
    ) -> Result<Op> {
        let written = format!("{owner}.{number}");
        if self.context.field_name == Some(owner) && number == 1 && !self.context.tower.is_empty() {
            return Ok(Op::Generator(self.lowest_depth(), 1));
        }
        let has_no_ring = self.context.frobenius.is_some()
            || self.context.variables.is_some_and(|all| all.names().is_empty());
        if has_no_ring || self.context.aliases == Aliases::Only(&written) {
            return self.alias(&written, span, false);
        }
        let (first_owner, _) = *self.owner.get_or_insert((owner, span.clone()));
        if first_owner != owner {
            let message = format!(
                "`{first_owner}` and `{owner}` are two structures, and one may be the field; name their generators"
            );
            return Err(ErrorKind::Ambiguous.at(span, message));
        }
        let first_number = if owner == "$" { Some(1) } else { self.context.first_number };
        if let (Some(variables), Some(first)) = (self.context.variables, first_number) {
            let position =
                number.checked_sub(first).filter(|&i| (i as usize) < variables.names().len());
            return position
                .map(|i| Op::Variable(i, 1))
                .ok_or_else(|| self.unknown(&written, span));
        }
        let name = Name {
            canonical: format!("x{number}").into(),
            spelling: Spelling::Dotted,
            may_split: false,
            power: None,
            len: span.len(),
        };
        Ok(self.resolve(&name, &written, span, false)?[0])
    }

    pub(super) fn unknown(&self, name: &str, span: Range<usize>) -> NotationError {
        let declared = self.context.variables.filter(|declared| !declared.names().is_empty());
        let is_shifted =
            name.strip_suffix('0').is_some_and(|stem| self.is_declared(&format!("{stem}1")));
        let hint = match (self.context.tower.last(), sage_degree(name)) {
            _ if is_shifted => ". They count from 1 and are never shifted".to_owned(),
            (Some(&degree), Some(other)) if other as usize != degree => {
                format!(
                    ". In Sage it generates a field of degree {other}, and this one has degree {degree}"
                )
            }
            (Some(&degree), _) if declared.is_some() && is_usual_name(name, degree) => {
                format!("; if it is the field's generator, name the field as GF(q, {name})")
            }
            _ => String::new(),
        };
        let known = declared.unwrap_or(self.context.generators).summary();
        let message =
            format!("unknown variable `{}`; the names here are: {known}{hint}", excerpt(name));
        let error = ErrorKind::Value.at(span, message);
        if is_shifted {
            error.advising("; to use other names, give", Setting::Variables)
        } else {
            error
        }
    }
}
