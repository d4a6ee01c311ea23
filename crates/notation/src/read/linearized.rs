//! Linearized polynomials, such as `u*x + t*v^q*x^(q^2)`.

use essrank_field::{BigUint, Element};

use super::{AnySyntax, Storage};
use crate::error::Result;
use crate::expression::{Context, Frobenius, Goal, Program, Term};
use crate::{ErrorKind, Limits};

/// The term c·σʰ(u)·σⁱ(x) of a linearized polynomial, for an unknown u, or else c·σⁱ(x).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LinearizedTerm<W> {
    /// The coefficient c.
    pub coefficient: Element<W>,
    /// The place of u among the unknowns, and h.
    pub unknown: Option<(usize, usize)>,
    /// The power i.
    pub power: usize,
}

impl<W: Storage> dyn AnySyntax<W> + '_ {
    /// The context's variables are x, the unknowns and q, in that order.
    pub(crate) fn linearized(
        &self,
        text: &str,
        frobenius: Frobenius<'_>,
        context: Context<'_>,
        limits: Limits,
    ) -> Result<(Vec<LinearizedTerm<W>>, Program)> {
        let context = Context { frobenius: Some(frobenius), ..context };
        let (program, mut values) = self.expand_entries(text, Goal::Element, context, limits)?;
        let mut terms = values.pop().unwrap_or_default();
        terms.sort_by_key(|term| term.place);
        let terms = terms.into_iter().map(|term| linear_term(term, frobenius));
        Ok((terms.collect::<Result<_>>()?, program))
    }
}

fn linear_term<W>(term: Term<W>, frobenius: Frobenius<'_>) -> Result<LinearizedTerm<W>> {
    let refuse = |cause: &str| {
        let place = term.place as usize;
        Err(ErrorKind::Value.at(place..place + 1, format!("this term {cause}")))
    };
    let (mut powers, mut unknowns) = (Vec::new(), Vec::new());
    for &(variable, exponent) in &term.powers {
        let (name, power) = frobenius.parts(variable);
        if name == frobenius.q() {
            return refuse("has q outside an exponent");
        }
        let Some(more) = frobenius.logarithm(&BigUint::from(exponent)) else {
            return refuse(&match frobenius.order {
                Some(q) => format!(
                    "is not additive and linear over the base field: {exponent} is no power of q = {q}"
                ),
                None => "is not additive; in characteristic 0, write sigma(x) as x^q".to_owned(),
            });
        };
        let power = (power as usize + more as usize) % frobenius.period as usize;
        match name {
            0 => powers.push(power),
            _ => unknowns.push((name as usize - 1, power)),
        }
    }
    let has_unknowns = frobenius.q() > 1;
    match (&powers[..], &unknowns[..]) {
        ([], _) => refuse("has no x, so the polynomial is not additive"),
        ([_, _, ..], _) => refuse("is not additive: it multiplies two conjugates of x"),
        (_, [_, _, ..]) => {
            refuse("multiplies two unknowns, so the maps are not closed under addition")
        }
        (_, []) if has_unknowns => {
            refuse("has no unknown, so the maps are not closed under addition")
        }
        (&[power], _) => {
            Ok(LinearizedTerm { coefficient: term.coefficient, unknown: unknowns.pop(), power })
        }
    }
}
