//! What the statements above a matrix say of its field, and of the names in it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use regex_lite::Captures;

use super::conway_table::TableEnd;
use super::declarations::{ASSIGNMENT, FIELD, without_comment};
use super::ring::Coefficients;
use crate::FieldName;
use crate::error::{Result, excerpt, unplaced};
use crate::field_name::NamedField;
use crate::text::brackets::bracketed;
use crate::text::names::stem_of;
use crate::text::patterns::{Pattern, pattern};

/// Values that are a field on a modulus, or else its generator.
pub(super) static EXTENSIONS: [Pattern; 5] = [
    Pattern::new(|| {
        pattern(r"^CallFuncList\(.*AlgebraicExtension\(\w+, f\); end, \[(?<modulus>.*)\]\)$")
    }),
    Pattern::new(|| {
        pattern(r"^(?:ext<[^|]*\||AlgebraicExtension\((?:\w+|GF\(.*?\)),)(?<modulus>.*)[>)]$")
    }),
    Pattern::new(|| {
        pattern(r#"^.*\.extension\((?<modulus>[^,]*)(?:, *(?:names?=)?['"](?<name>\w+)['"])?\)$"#)
    }),
    Pattern::new(|| {
        pattern(
            r"^(?:if .* else use )?(?:toField|GF)\([^\[]*\[(?:symbol )?(?<name>\w+)\] */ *(?:ideal *)?(?<modulus>\(.*\))\)$",
        )
    }),
    Pattern::new(|| {
        let one = r"(?:\w+|Mod\(1, *\d+\)) *\* *";
        pattern(&format!(
            r"^(?<root>First\(.*-> IsZero|Mod\({one}\w+, *{one}|ffgen\({one})(?<modulus>\(.*\))(?:, *'\w+)?\)$"
        ))
    }),
];
static MODULUS: Pattern = Pattern::new(|| pattern(r"^(?i:modulus|minpoly) *(:?=|:) *"));
/// The generator of a field with a name.
pub(super) static GENERATOR: Pattern = Pattern::new(|| {
    pattern(r"^(?:(\w+)(?:\.gen\(0?\)|\.0|_0)|RootOfDefiningPolynomial\((\w+)\))$")
});
/// The same, if the field is on Conway's modulus.
static PRIMITIVE: Pattern = Pattern::new(|| {
    pattern(
        r"^(?:Primitive(?:Element|Root)\((\w+)\)|(\w+)\.(?:primitive_element|multiplicative_generator)(?:\(\))?)$",
    )
});
/// Variables, rings and spaces. They say no more than the fields in them do.
static STRUCTURE: Pattern = Pattern::new(|| {
    pattern(
        r"^((PolynomialRing|Indeterminate|X|polygen|var|varhigher|symbols|\w*Space|MatrixAlgebra)\(|symbol |[^\[]+\[[^\]]*\]$)",
    )
});
/// The field that a system finds a constant in. Magma's constant may have a factor.
static FIELD_OF: Pattern = Pattern::new(|| {
    pattern(
        r"^(?:(?:Field|Parent|QQ\.algebraic_field)\((?:\(\d+\*(.+)\)|(.+))\)|(.+)(?:\.parent\(\)|\^0))$",
    )
});
/// Values that may go unused: a size, a one, or a generator.
static HARMLESS: Pattern = Pattern::new(|| pattern(r"^(\d+|\w+\^0|\w+\.1|Z\([\d^, ]+\))$"));
static MENTION: Pattern = Pattern::new(|| {
    pattern(r"\b(?:(?:GF|FiniteField)\(|ZZ/\d+|QQ\b|Rationals\b|Mod\(1, *(\d+)\))")
});
static NAME: Pattern = Pattern::new(|| pattern(r"\$\.1|[^\W\d]\w*(?:\.1)?"));

/// One thing that a text says.
#[derive(Debug)]
pub(crate) enum Claim {
    /// The entries are in this field, or in one that holds it.
    Field { field: FieldName, is_conway: bool },
    /// The names stand for the root of a polynomial in a variable.
    Root { names: Vec<String>, polynomial: String, variable: String },
    /// A name stands for a text.
    Value { name: String, text: String },
}

#[derive(Debug, Default)]
pub(crate) struct Preamble {
    /// In their order, each with the place of its statement.
    pub claims: Vec<(Range<usize>, Claim)>,
    /// Whether a generator has been given a name of its own.
    pub names_generator: bool,
    place: Range<usize>,
    values: BTreeMap<String, String>,
    generators: BTreeSet<String>,
    conway_fields: BTreeSet<String>,
}

impl Preamble {
    /// Reads the `declarations` of a text, and the `fields` that its constructors name.
    pub fn read(
        text: &str,
        declarations: &[Range<usize>],
        fields: &[Range<usize>],
    ) -> Result<Self> {
        let mut preamble = Self::default();
        for place in declarations {
            preamble.place = place.clone();
            let read =
                preamble.statement(without_comment(&text[place.clone()]), &text[place.end..]);
            read.map_err(|error| error.of_declaration(place.clone()))?;
        }
        for place in fields {
            preamble.place = place.clone();
            let read = preamble.mentions(&text[place.clone()]);
            read.map_err(|error| error.of_declaration(place.clone()))?;
        }
        Ok(preamble)
    }

    fn claim(&mut self, claim: Claim) {
        self.claims.push((self.place.clone(), claim));
    }

    /// One statement, with the `rest` of the text.
    fn statement(&mut self, text: &str, rest: &str) -> Result<()> {
        let unknown = || {
            unplaced(format!(
                "`{}` is no field, modulus or generator known here, and could change what the entries mean; remove it if it does not",
                excerpt(text)
            ))
        };
        if let Some(found) = MODULUS.find(text) {
            return self.root(Vec::new(), text[found.end()..].trim_matches(['"', '\'']));
        }
        let found = ASSIGNMENT.captures(text).ok_or_else(unknown)?;
        let (name, value) = (&found[2], &text[found[0].len()..]);
        let generator = found.get(3).or(found.get(4)).map(|name| name.as_str().trim());
        if let Some(extension) = EXTENSIONS.iter().find_map(|pattern| pattern.captures(value)) {
            let own = extension.name("name").map(|name| name.as_str());
            let generator = extension.name("root").map(|_| name).or(generator).or(own);
            let base = extension.name("modulus").map_or(value, |modulus| &value[..modulus.start()]);
            self.mentions(base.trim_start_matches("GF("))?;
            return self.root(names(name, generator), &extension["modulus"]);
        }
        if let Some(field) = number_field(value).filter(|_| generator.is_none()) {
            self.claim(Claim::Field { field, is_conway: false });
            return Ok(());
        }
        let unqualified = value.trim_start_matches("galois.");
        if STRUCTURE.is_match(value) || value.starts_with("Mod(1,") {
            self.generators.remove(generator.unwrap_or(name));
            return self.mentions(value);
        }
        if FIELD.is_match(unqualified) {
            return self.field(name, generator, unqualified);
        }
        let owner = |found: Captures<'_>| Some(found.get(1).or(found.get(2))?.as_str().to_owned());
        let of_conway = PRIMITIVE
            .captures(value)
            .and_then(owner)
            .filter(|owner| self.conway_fields.contains(owner));
        let owner = GENERATOR.captures(value).and_then(owner).or(of_conway);
        let value = owner.map_or(value.to_owned(), |owner| format!("{owner}.1"));
        let is_used = || NAME.find_iter(rest).any(|word| word.as_str() == name);
        // `g1 = 1` may be an entry with a label.
        let is_harmless = HARMLESS.is_match(&value) && stem_of(name) == name;
        if generator.is_some() || !(is_harmless || is_used()) {
            return Err(unknown());
        }
        if value.starts_with("Z(") || value.ends_with(".1") {
            self.add_generators(&[name.to_owned()]);
        } else {
            self.values.insert(name.to_owned(), value.clone());
        }
        self.claim(Claim::Value { name: name.to_owned(), text: value });
        Ok(())
    }

    fn add_generators(&mut self, names: &[String]) {
        self.names_generator |= names.iter().any(|name| !name.ends_with(".1"));
        self.generators.extend(names.iter().cloned());
    }

    /// A text with the sizes and polynomials that its names stand for, as in `GF(q^m)`.
    fn filled(&self, text: &str) -> String {
        let value = |name: &Captures<'_>| match self.values.get(&name[0]) {
            Some(value) if value.parse::<u64>().is_ok() => value.clone(),
            Some(value) => format!("({value})"),
            None => name[0].to_owned(),
        };
        NAME.replace_all(text, value).into_owned()
    }

    /// The fields that stand anywhere in a text.
    fn mentions(&mut self, text: &str) -> Result<()> {
        // `galois` prints the order of an array's field, and not its modulus.
        if let Some(order) = text.strip_prefix("order=") {
            let field = NamedField::read(&format!("GF({order})"))?.field;
            self.claim(Claim::Field { field, is_conway: false });
        }
        for found in MENTION.captures_iter(text) {
            let span = found.get(0).map_or(0..0, |all| all.range());
            let end = bracketed(text, span.end - 1).map_or(span.end, |(_, end)| end);
            let prime = found.get(1).map(|p| format!("GF({})", p.as_str()));
            self.field("", None, prime.as_deref().unwrap_or(&text[span.start..end]))?;
        }
        Ok(())
    }

    fn field(&mut self, name: &str, generator: Option<&str>, text: &str) -> Result<()> {
        let named = NamedField::read(&self.filled(text))?;
        let has_modulus = named.has_modulus;
        let known = Coefficients::new(named, TableEnd::Sage);
        let names = names(name, generator.or(known.generator.as_deref()));
        let mut is_conway = false;
        match &known.field {
            FieldName::PrimePower { modulus: Some(modulus), .. } if has_modulus => {
                let (polynomial, variable) = (modulus.text().to_owned(), modulus.generator.clone());
                self.add_generators(&names);
                self.claim(Claim::Root { names, polynomial, variable });
            }
            FieldName::PrimePower { p, k, .. } if !known.is_modulus_doubtful => {
                is_conway = true;
                self.conway_fields.insert(name.to_owned());
                self.add_generators(&names);
                names.into_iter().for_each(|name| {
                    self.claim(Claim::Value { name, text: format!("Z({p}^{k})") })
                });
            }
            _ => {}
        }
        self.claim(Claim::Field { field: known.field, is_conway });
        Ok(())
    }

    fn root(&mut self, mut names: Vec<String>, polynomial: &str) -> Result<()> {
        let polynomial = self.filled(polynomial.trim());
        let used = NAME.find_iter(&polynomial).map(|name| name.as_str());
        // The base field's generator is `a`, if nothing declares it.
        let variable =
            used.filter(|name| !self.generators.contains(*name)).min_by_key(|name| *name == "a");
        let variable =
            variable.ok_or_else(|| unplaced("expected a modulus, as a polynomial"))?.to_owned();
        if names.is_empty() {
            names.push(variable.clone());
        } else {
            self.add_generators(&names);
        }
        self.claim(Claim::Root { names, polynomial, variable });
        Ok(())
    }
}

/// The number field that a value is, if it is given by its constant.
fn number_field(value: &str) -> Option<FieldName> {
    let text = FIELD_OF.captures(value)?.iter().skip(1).flatten().next()?.as_str();
    let (constant, len) = crate::number_field::constant(text)?;
    // A small i may be the script's name for the generator of a finite field.
    (len == text.len() && !text.starts_with('i')).then_some(FieldName::Number(constant?))
}

/// What a script may call the generator of a field.
fn names(field: &str, generator: Option<&str>) -> Vec<String> {
    [format!("{field}.1"), "$.1".to_owned()]
        .into_iter()
        .chain(generator.map(str::to_owned))
        .collect()
}
