//! What is in the brackets of `GF(…)`: the order, then a degree, a generator's name or a modulus.

use essrank_field::{BigFp, BigUint, FieldError, MAX_DEGREE};

use super::order::{check_order, read_order};
use super::{FieldName, Modulus};
use crate::error::{Result, excerpt, unplaced};
use crate::text::brackets::{Mark, bracketed, split};
use crate::text::names::whole_name;
use crate::text::patterns::{Pattern, pattern};
use crate::{ErrorKind, NotationError, Syntax};

static KEYWORD: Pattern = Pattern::new(|| pattern(r"^\s*(\w+)\s*=>?"));

/// A field, and the name that its text gives to the generator.
pub(crate) struct NamedField {
    pub field: FieldName,
    pub generator: Option<String>,
    /// Whether the text gives the modulus, or asks for Conway's by name.
    pub has_modulus: bool,
}

struct Arguments {
    p: BigUint,
    k: usize,
    generator: Option<String>,
    /// Its variable, and its coefficients from the constant term up.
    modulus: Option<(String, Vec<BigUint>)>,
    asks_for_conway: bool,
}

pub(super) fn finite_field(text: &str) -> Result<NamedField> {
    // Sage's pair (p, k) means what Macaulay2's two arguments do.
    let pair = bracketed(text, 0).filter(|(inside, _)| text[inside.clone()].contains(','));
    let commas = |range| split(text, range, |mark, _| mark == Mark::Comma);
    let mut parts = commas(0..text.len());
    if let Some((inside, _)) = pair.filter(|&(_, end)| text[end..parts[0].end].trim().is_empty()) {
        parts.splice(..1, commas(inside));
    }
    let (p, k) =
        read_order(&text[parts[0].clone()]).map_err(|error| error.shifted(parts[0].start))?;
    let mut arguments = Arguments { p, k, generator: None, modulus: None, asks_for_conway: false };
    for part in &parts[1..] {
        arguments.read(&text[part.clone()]).map_err(|error| error.shifted(part.start))?;
    }
    if arguments.k > MAX_DEGREE {
        let error = FieldError::DegreeOutOfRange(arguments.k);
        return Err(NotationError::of_field(error, 0..text.len()));
    }
    check_order(&arguments.p, arguments.k, text)?;
    arguments.finish().map_err(|error| error.of_declaration(0..text.len()))
}

/// A name without the quotes or the colon that a language puts on it.
pub(crate) fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(['"', '\'', ':'])
}

impl Arguments {
    fn read(&mut self, text: &str) -> Result<()> {
        let found = KEYWORD.captures(text);
        let keyword = found.as_ref().map(|found| &found[1]);
        let start = found.as_ref().map_or(0, |found| found[0].len());
        let value = &text[start..];
        match (keyword, value.trim().parse(), whole_name(unquoted(value))) {
            (None, Ok(degree @ 1..), _) if self.k == 1 => self.k = degree,
            (None | Some("name" | "names" | "Variable"), _, Some(name))
                if self.generator.is_none() =>
            {
                self.generator = Some(name);
            }
            (Some("modulus"), _, Some(name)) if name == "conway" => self.asks_for_conway = true,
            (None | Some("modulus"), ..) if self.modulus.is_none() => {
                let syntax = Syntax::new(BigFp::new(self.p.clone()).map_err(unplaced)?, "")?;
                let modulus = syntax.read_univariate(value, self.generator.as_deref());
                let modulus = modulus.or_else(|_| syntax.read_univariate(value, None));
                self.modulus = Some(modulus.map_err(|error| error.shifted(start))?);
            }
            _ => {
                let message = format!(
                    "expected a generator's name or a modulus, found `{}`",
                    excerpt(text.trim())
                );
                return Err(ErrorKind::Syntax.at(0..text.len(), message));
            }
        }
        Ok(())
    }

    fn finish(self) -> Result<NamedField> {
        let Self { p, k, generator, modulus, asks_for_conway } = self;
        let Some((letter, coefficients)) = modulus else {
            let field = if k == 1 {
                FieldName::Prime(p)
            } else {
                FieldName::PrimePower { p, k, modulus: None }
            };
            let field = match &generator {
                Some(name) => field.with_generator(name)?,
                None => field,
            };
            return Ok(NamedField {
                field,
                generator: generator.filter(|_| k > 1),
                has_modulus: asks_for_conway,
            });
        };
        let degree = coefficients.len() - 1;
        if degree != k || k == 1 {
            return Err(unplaced(format!(
                "the modulus has degree {degree}, but the field has degree {k} over GF({p})"
            )));
        }
        let generator = generator.unwrap_or(letter);
        let modulus = Some(Modulus::new(&generator, coefficients)?);
        Ok(NamedField {
            field: FieldName::PrimePower { p, k, modulus },
            generator: Some(generator),
            has_modulus: true,
        })
    }
}
