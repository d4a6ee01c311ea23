//! Statements that name a field.

use super::state::{Declarations, Outcome, Target};
use crate::error::{Result, excerpt, unplaced};
use crate::field_name::NamedField;
use crate::script::conway_table::TableEnd;
use crate::script::names::unbracketed;
use crate::script::preamble::{EXTENSIONS, GENERATOR};
use crate::script::ring::Coefficients;
use crate::text::patterns::{Pattern, pattern};

/// A script with more names for fields than this forgets some.
const MAX_FIELDS: usize = 100;

/// Spellings of a field that are not also those of a polynomial.
pub(in crate::script) static FIELD: Pattern = Pattern::new(|| {
    pattern(
        r"^(QQ$|Rational(s|Field)(\(\))?$|ZZ\s*/|GF\s*[(\d]|(FF|FiniteField|finite_field|GaloisField|Zmod|Integers|IntegerModRing)\([^)])",
    )
});

/// The variable and the degree that begin a monic modulus.
static LEAD: Pattern = Pattern::new(|| pattern(r"^([^\W\d]\w*)\^(\d+)"));
static NAMES: Pattern = Pattern::new(|| pattern(r"\w+"));

pub(super) fn is_integers(text: &str) -> bool {
    matches!(text, "ZZ" | "Integers" | "Integers()" | "IntegerRing()")
}

impl Declarations {
    pub(super) fn field(&mut self, target: &Target<'_>, value: &str) -> Outcome {
        let Some(mut coefficients) = self.coefficients(target, value)? else { return Ok(false) };
        if let Some(name) = target.generators.or(target.others).map(str::trim)
            && coefficients.field.generator().is_some()
        {
            coefficients.field = coefficients.field.with_generator(name)?;
            coefficients.generator = coefficients.field.generator().map(str::to_owned);
        }
        coefficients.name = Some(target.name.to_owned());
        if self.fields.len() >= MAX_FIELDS {
            self.fields.pop_first();
        }
        self.fields.insert(target.name.to_owned(), coefficients.clone());
        if self.ring_name.is_none() {
            self.ring.coefficients = Some(coefficients);
        }
        Ok(true)
    }

    /// The statements with which a [`Script`](crate::Script) extends a finite prime field, and names the generator.
    pub(super) fn extension(&mut self, target: &Target<'_>, value: &str) -> Outcome {
        let Some(last) = self.ring.coefficients.clone() else { return Ok(false) };
        let owner = GENERATOR.captures(value).and_then(|found| found.get(1).or(found.get(2)));
        if let Some(owner) = owner {
            return Ok(last.name.as_deref() == Some(owner.as_str())
                && last.generator.as_deref() == Some(target.name));
        }
        let base = last.name.as_deref().unwrap_or_default();
        let Some(found) = EXTENSIONS.iter().find_map(|pattern| pattern.captures(value)) else {
            return Ok(value == format!("polygen({base})") && self.ring_name.is_none());
        };
        let (modulus, is_root) =
            (unbracketed(found["modulus"].trim()), found.name("root").is_some());
        let is_on_base = NAMES.find_iter(value).any(|name| name.as_str() == base);
        let (p, Some(lead)) = (last.field.characteristic(), LEAD.captures(modulus)) else {
            return Ok(false);
        };
        if !(is_root || is_on_base && last.field.generator().is_none()) || p.bits() == 0 {
            return Ok(false);
        }
        // The variable of the modulus was declared only for that.
        (self.ring.variables, self.ring_name) = (None, None);
        let name = if is_root { base } else { target.name };
        let own = found.name("name").map(|own| own.as_str()).or(is_root.then_some(target.name));
        let generators = target.generators.or(own).or(Some(&lead[1]));
        self.field(
            &Target { name, generators, ..Target::default() },
            &format!("GF({p}^{}, {modulus})", &lead[2]),
        )
    }

    /// The field that a text names. The integers name none, since they map into every field.
    pub(super) fn coefficients(
        &self,
        target: &Target<'_>,
        text: &str,
    ) -> Result<Option<Coefficients>> {
        let text = unbracketed(text.trim());
        if is_integers(text) {
            return Ok(None);
        }
        if let Some(known) = self.fields.get(text) {
            return Ok(Some(known.clone()));
        }
        if !FIELD.is_match(text) {
            return Err(unplaced(format!(
                "this ring is over `{}`, which is not QQ or a finite field known here",
                excerpt(text)
            )));
        }
        // Macaulay2 names a generator with neither angle brackets nor quotes.
        let is_sage = target.generators.is_some() || text.contains(['"', '\'']);
        let table = if is_sage { TableEnd::Sage } else { TableEnd::Macaulay2 };
        Ok(Some(Coefficients::new(NamedField::read(text)?, table)))
    }
}
