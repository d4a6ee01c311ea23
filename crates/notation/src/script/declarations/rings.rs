//! Statements that make a ring, or some of its variables.

use super::fields::{FIELD, is_integers};
use super::state::{Declarations, Outcome, Target};
use crate::Variables;
use crate::error::{NotationError, excerpt, unplaced};
use crate::script::names::{unbracketed, variables};
use crate::script::ring::{Coefficients, Ring};
use crate::text::brackets::{arguments, bracketed};
use crate::text::patterns::{Pattern, pattern};

const UNKNOWN_VARIABLES: &str =
    "the variables of this declaration cannot be read; list each name once";

static CALL: Pattern = Pattern::new(|| pattern(r"^(?:\w+\.)?(\w+)\s*\("));

/// What CoCoA may add to a ring. No rank depends on the order of monomials.
static ORDERING: Pattern = Pattern::new(|| pattern(r"^\s*,\s*(Deg)?(Rev)?([Ll]ex|[Xx]el)$"));

pub(super) fn quotient(value: &str) -> NotationError {
    unplaced(format!(
        "`{}` is not a polynomial ring over a field, but a quotient or a tower",
        excerpt(value)
    ))
}

/// Indices are numbers, so `k[x, y]` is a ring even where k is unknown.
fn looks_like_ring(field: &str, inside: &str) -> bool {
    let is_symbol = !field.is_empty() && field.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_function =
        ["ideal", "matrix", "list", "subscript"].contains(&field.to_lowercase().as_str());
    let has_several = arguments(inside).len() > 1 || inside.contains("..");
    let has_names =
        inside.starts_with(char::is_alphabetic) && (has_several || matches!(field, "RR" | "CC"));
    is_symbol && !is_function && has_names
}

impl Declarations {
    /// A ring, or some of its variables.
    pub(super) fn structure(&mut self, target: &Target<'_>, value: &str) -> Outcome {
        let call = CALL.captures(value).and_then(|found| {
            let (inside, end) = bracketed(value, found[0].len() - 1)?;
            Some((found.get(1)?.as_str(), arguments(&value[inside]), value[end..].trim()))
        });
        let Some((function, given, rest)) = call else { return self.bracketed_ring(target, value) };
        match (function, &given[..]) {
            ("PolynomialRing" | "polynomial_ring" | "graded_polynomial_ring", _)
                if !rest.is_empty() =>
            {
                Err(quotient(value))
            }
            // Magma's arguments after the count set the order.
            ("PolynomialRing", [field, names @ ..]) if target.has_colon => {
                self.set_ring(target, field, &names[..names.len().min(1)], 1)
            }
            ("PolynomialRing", [field, names @ ..]) => self.set_ring(target, field, names, 0),
            ("polynomial_ring" | "graded_polynomial_ring", [field, names @ ..]) => {
                self.set_ring(target, field, names, 1)
            }
            ("ring" | "xring", [names, field, ..]) if rest.is_empty() => {
                self.set_ring(target, field, &[names], 0)
            }
            ("Indeterminate" | "X", [field, name])
                if target.has_colon && name.starts_with('"') && rest.is_empty() =>
            {
                self.ring.coefficients = self.coefficients(target, field)?;
                self.add_variables(&[name])
            }
            ("symbols" | "Symbol" | "var", [first, ..])
                if first.starts_with(['"', '\'']) && rest.is_empty() =>
            {
                self.add_variables(&given)
            }
            ("gens", _) if rest.is_empty() => {
                let listed = format!("{},{}", target.name, target.others.unwrap_or(""));
                Ok(self.ring.variables.is_some()
                    && Variables::parse(&listed).ok() == self.ring.variables)
            }
            _ => self.bracketed_ring(target, value),
        }
    }

    /// `QQ[x, y]`.
    fn bracketed_ring(&mut self, target: &Target<'_>, value: &str) -> Outcome {
        let Some(open) = value.find('[') else { return Ok(false) };
        let Some((inside, end)) = bracketed(value, open) else { return Ok(false) };
        let (field, inside) = (unbracketed(value[..open].trim()), value[inside].trim());
        let is_field =
            FIELD.is_match(field) || is_integers(field) || self.fields.contains_key(field);
        let is_other_ring =
            !target.name.is_empty() && end == value.len() && looks_like_ring(field, inside);
        if !(is_field || is_other_ring || target.generators.is_some()) {
            return Ok(false);
        }
        if end < value.len() && !ORDERING.is_match(&value[end..]) {
            return Err(quotient(value));
        }
        // Macaulay2's options, such as `MonomialOrder => Lex`, follow the names.
        let mut names = arguments(inside);
        names.retain(|name| !name.contains("=>"));
        self.set_ring(target, field, &names, 0)
    }

    fn set_ring(
        &mut self,
        target: &Target<'_>,
        field: &str,
        names: &[&str],
        first: usize,
    ) -> Outcome {
        let coefficients = self.coefficients(target, field)?;
        self.begin_ring(target, coefficients, names, first)
    }

    pub(super) fn begin_ring(
        &mut self,
        target: &Target<'_>,
        coefficients: Option<Coefficients>,
        names: &[&str],
        first: usize,
    ) -> Outcome {
        // Magma's `R<[x]>` gives only the stem.
        let variables = match target.generators.map(str::trim) {
            Some(stem) if stem.starts_with('[') => variables(&[names, &[stem]].concat(), first),
            Some(listed) => Variables::parse(listed).ok(),
            None => variables(names, first),
        };
        let variables = Some(variables.ok_or_else(|| unplaced(UNKNOWN_VARIABLES))?);
        self.ring = Ring { coefficients, variables, first_number: Some(first as u32), fault: None };
        self.ring_name = Some(target.name.to_owned());
        self.parameter = None;
        Ok(true)
    }

    pub(super) fn add_variables(&mut self, names: &[&str]) -> Outcome {
        let added = variables(names, 0).ok_or_else(|| unplaced(UNKNOWN_VARIABLES))?;
        let all = self.ring.variables.get_or_insert_default();
        for name in added.names() {
            if all.position(name).is_none() {
                all.push(name.clone());
            }
        }
        Ok(true)
    }
}
