//! Obeys what a text declares above its entries: a field, a modulus, and names for elements.

use std::ops::Range;

use essrank_field::BigUint;

use super::Reader;
use crate::error::{Result, excerpt};
use crate::expression::{Context, Definitions};
use crate::read::{AnySyntax, Storage};
use crate::script::{Claim, Preamble};
use crate::table::{Table, Top};
use crate::text::numbers::gap_root;
use crate::text::patterns::digits;
use crate::{ErrorKind, FieldName, Notation, NotationError, Syntax, Variables};

/// The modulus of an extension, as a text gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DeclaredModulus<W> {
    /// Conway's, with the degree over the base field if the text has that too.
    Conway(Option<usize>),
    /// The coefficients of a polynomial, from the constant term up.
    Polynomial(Vec<W>),
}

/// What the statements above the current table have made of its names.
#[derive(Clone, Debug, Default)]
pub(super) struct Declared {
    pub definitions: Definitions,
    /// Whether they leave no room for another name of the generator.
    pub is_complete: bool,
}

impl Declared {
    fn define(&mut self, name: &str, text: &str) {
        self.definitions.define(name, text, self.definitions.used_by(text));
    }

    /// Makes a name stand for one of the reader's own generators.
    fn name_generator(&mut self, name: &str, generator: &str) {
        match name == generator {
            true => self.definitions.forget(name),
            false => self.definitions.define(name, generator, Vec::new()),
        }
    }
}

fn degree_of<W: Storage>(syntax: &dyn AnySyntax<W>) -> usize {
    syntax.tower().iter().product()
}

fn contradiction(place: &Range<usize>, declared: &str) -> NotationError {
    let message =
        format!("the text declares {declared}, which contradicts the field or the modulus here");
    ErrorKind::Value.at(place.clone(), message)
}

impl Reader {
    /// Takes in the declarations of a table. It fails if they are of another field.
    pub(super) fn obey<W: Storage>(
        &mut self,
        syntax: &dyn AnySyntax<W>,
        text: &str,
        table: &Table,
    ) -> Result<()> {
        let preamble = Preamble::read(text, &table.declarations, &table.fields)?;
        self.declared = Declared::default();
        // GAP declares its own field, and then finds a root in it.
        let has_root = preamble.claims.iter().any(|(_, claim)| matches!(claim, Claim::Root { .. }));
        let mut largest = None;
        for (place, claim) in &preamble.claims {
            if let (false, Claim::Root { polynomial, .. }) = (self.bind(syntax, claim), claim) {
                return Err(contradiction(place, &format!("a root of {}", excerpt(polynomial))));
            }
            let Claim::Field { field, is_conway } = claim else { continue };
            let degree = if let FieldName::PrimePower { k, .. } = field { *k } else { 1 };
            let p = field.characteristic();
            if p != syntax.characteristic() || !degree_of(syntax).is_multiple_of(degree) {
                return Err(contradiction(place, &field.to_string()));
            }
            if *is_conway
                && !has_root
                && Self::default().any_element(syntax, &format!("Z({p}^{degree})")).is_err()
            {
                return Err(contradiction(place, &format!("{field} on Conway's modulus")));
            }
            largest = largest.max(Some(degree));
        }
        let is_subfield = !has_root && largest.is_some_and(|degree| degree < degree_of(syntax));
        // A subfield numbers its elements in its own way, unless it is a level of the tower.
        let is_level = |degree| degree == 1 || syntax.tower().last() == Some(&degree);
        if is_subfield && syntax.numbers_elements() && !largest.is_some_and(is_level) {
            return Err(contradiction(&preamble.claims[0].0, "the numbers of a smaller field"));
        }
        self.declared.is_complete = preamble.names_generator || is_subfield;
        Ok(())
    }

    /// Gives the names of a claim their meaning, unless it is of a root that this field lacks.
    fn bind<W: Storage>(&mut self, syntax: &dyn AnySyntax<W>, claim: &Claim) -> bool {
        match claim {
            Claim::Field { .. } => {}
            Claim::Value { name, text } => self.declared.define(name, text),
            Claim::Root { names, polynomial, variable } => {
                let is_root = |generator: &&String| {
                    let mut trial = Self::new(self.limits);
                    trial.declared = Declared { is_complete: true, ..self.declared.clone() };
                    trial.declared.name_generator(variable, generator);
                    trial.expression(syntax, polynomial).is_ok_and(|value| syntax.is_zero(&value))
                };
                let Some(generator) = syntax.generators().iter().rfind(is_root) else {
                    return false;
                };
                names.iter().for_each(|name| self.declared.name_generator(name, generator));
            }
        }
        true
    }

    /// The modulus that a text gives for an extension of `base`, of this degree if that is known.
    /// GAP's `Z(q)`, Sage's `z4` and a bare `GF(q)` give Conway's. It fails on a modulus that
    /// cannot be read, with the place.
    ///
    /// ```
    /// use essrank_field::Fp32;
    /// use essrank_notation::{DeclaredModulus, Reader, Syntax};
    ///
    /// let (base, text) = (Syntax::new(Fp32::new(2)?, "")?, "K<w> := GF(16);\n[1 w w^2]");
    /// assert_eq!(Reader::declared_modulus(&base, text, None)?, Some(DeclaredModulus::Conway(Some(4))));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn declared_modulus<F: Notation>(
        base: &Syntax<F>,
        text: &str,
        degree: Option<usize>,
    ) -> Result<Option<DeclaredModulus<F::Limb>>> {
        let top = Top::of(text);
        // With a degree there is a field in any case, and reading the table in it reports each fault.
        let table =
            text[top.end..].contains("GF(").then(|| Table::under_heading(text).ok()).flatten();
        let fields = table.map(|table| table.fields).unwrap_or_default();
        let (mut reader, below, mut conway) = (Self::default(), degree_of(base.erased()), None);
        let preamble = Preamble::read(text, &top.declarations, &fields);
        let preamble = if degree.is_some() { preamble.unwrap_or_default() } else { preamble? };
        for (place, claim) in &preamble.claims {
            match (reader.bind(base.erased(), claim), claim) {
                (false, Claim::Root { polynomial, variable, .. }) => {
                    let (tower, variables) =
                        (base.field.tower(), Variables::from_names([variable.clone()]));
                    let definitions = &reader.declared.definitions.used_by(polynomial);
                    let context =
                        Context { definitions, ..base.erased().context(&tower, Some(&variables)) };
                    let read = base.erased().univariate(polynomial, context);
                    let (_, modulus) =
                        read.map_err(|error| NotationError { span: place.clone(), ..error })?;
                    return Ok(Some(DeclaredModulus::Polynomial(modulus)));
                }
                (_, Claim::Field { field, .. })
                    if field.characteristic() != base.field.characteristic() =>
                {
                    return Err(contradiction(place, &field.to_string()));
                }
                (_, Claim::Field { field: FieldName::PrimePower { k, .. }, is_conway: true })
                    if !below.is_multiple_of(*k) =>
                {
                    conway = conway.max(Some(k.is_multiple_of(below).then(|| k / below)));
                }
                _ => {}
            }
        }
        let statements = top.declarations.iter().map(|place| &text[place.clone()]);
        let names_root = |degree| {
            statements
                .chain([&text[top.end..]])
                .any(|text| names_conway_root_above(base, text, degree))
        };
        Ok(conway.or(degree.is_some_and(names_root).then_some(None)).map(DeclaredModulus::Conway))
    }
}

/// Whether a text has GAP's `Z(q)` or Sage's `z4` for an element that lies in the extension of this
/// degree, and not in the base field.
fn names_conway_root_above<F: Notation>(base: &Syntax<F>, text: &str, degree: usize) -> bool {
    let (below, order) = (degree_of(base.erased()), base.field.order().unwrap_or_default());
    let p = base.field.characteristic();
    let is_outside = |q: &BigUint| *q > p && (&order - 1u8) % (q - 1u8) != BigUint::ZERO;
    let is_between =
        |k: usize| below.saturating_mul(degree).is_multiple_of(k) && !below.is_multiple_of(k);
    let is_root = |(at, letter): (usize, &str)| match letter {
        _ if text[..at].ends_with(char::is_alphanumeric) => false,
        "z" => digits(&text[at + 1..]).parse().is_ok_and(is_between),
        _ => gap_root(&text[at..]).is_some_and(|root| is_outside(root.order.magnitude())),
    };
    degree > 1 && order != BigUint::ZERO && text.match_indices(['z', 'Z']).any(is_root)
}
