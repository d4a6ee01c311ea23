//! The statements that declare a field, or an ideal, in another system.

use essrank_field::{BigUint, Constant, NumberField};

use super::{filled, number_modulus};
use crate::text::patterns::{Pattern, pattern};
use crate::{FieldName, Format, Variables};

/// GAP's libraries want its own small fields. The first root is `Z(q)` if that is one.
const GAP_SMALL_EXTENSION: &str =
    "$ := GF(!);;\n@ := First(List([1 .. !], i -> Z(!)^i), @ -> IsZero(%));;";
const GAP_LARGEST_SMALL_ORDER: u32 = 1 << 16;

static NAME: Pattern = Pattern::new(|| pattern(r"[^-+*^/()\s\d][^-+*^/()\s]*"));

/// A script for another system, that declares a field one level at a time.
///
/// ```
/// use essrank_notation::{Format, Script};
///
/// let mut script = Script::over(&"GF(2)".parse()?, Format::Macaulay2).unwrap();
/// script.extend("L", "t", "t^4 + t + 1", 4);
/// assert!(script.finish().ends_with("toField(K[symbol t]/(t^4 + t + 1));\n"));
/// # Ok::<(), essrank_notation::NotationError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Script {
    format: Format,
    lines: Vec<String>,
    /// The name and the order of the last field.
    field: &'static str,
    order: BigUint,
    /// The generator of a number field, which each system spells in its own way.
    constant: Option<Constant>,
}

impl Script {
    /// A script that gives a name to the prime field of a characteristic.
    fn with_prime_field(name: &'static str, p: &BigUint, format: Format) -> Option<Self> {
        let system = format.system()?;
        Some(Self::beginning(name, &system.prime_field(p), p, format))
    }

    fn beginning(name: &'static str, field: &str, order: &BigUint, format: Format) -> Self {
        let mut script =
            Self { format, lines: Vec::new(), field: name, order: order.clone(), constant: None };
        script.assign(name, field);
        script
    }

    /// A script that makes `K` the field in which a system finds a constant. Macaulay2 has none built in.
    fn with_number_field(constant: Constant, format: Format) -> Option<Self> {
        let (field, name) = (NumberField::new(constant).ok()?, format.constant(constant));
        let beginning = |field: &str| Self::beginning("K", field, &BigUint::ZERO, format);
        let script = match format {
            Format::Macaulay2 => {
                let mut script = Self::with_prime_field("F", &BigUint::ZERO, format)?;
                script.extend("K", &name, &number_modulus(&field), field.modulus().len() - 1);
                script
            }
            Format::Gap => beginning(&format!("Field({name})")),
            Format::SymPy => beginning(&format!("QQ.algebraic_field({name})")),
            _ => beginning(&filled(format.system()?.field_of, &[('@', &name)])),
        };
        Some(Self { constant: Some(constant), ..script })
    }

    /// A script that makes `K` this field, unless the format is no system's.
    pub fn over(field: &FieldName, format: Format) -> Option<Self> {
        if let FieldName::Number(constant) = *field {
            return Self::with_number_field(constant, format);
        }
        let FieldName::PrimePower { p, k, .. } = field else {
            return Self::with_prime_field("K", &field.characteristic(), format);
        };
        let generator = field.generator()?;
        let modulus = crate::field_name::Modulus::new(generator, field.modulus().ok()??).ok()?;
        let mut script = Self::with_prime_field("F", p, format)?;
        script.extend("K", generator, modulus.text(), *k);
        Some(script)
    }

    /// Gives a name to the extension of the last field by a root of a modulus of some degree.
    pub fn extend(&mut self, name: &'static str, generator: &str, modulus: &str, degree: usize) {
        let order = self.order.pow(degree.min(17) as u32);
        let is_small = order != BigUint::ZERO && order <= GAP_LARGEST_SMALL_ORDER.into();
        let template = match self.format.system() {
            _ if self.format == Format::Gap && is_small => GAP_SMALL_EXTENSION,
            system => system.map_or("", |system| system.extension),
        };
        let (generator, modulus) = (self.format.generator_name(generator), self.spelled(modulus));
        let values = [
            ('#', self.field),
            ('$', name),
            ('@', &generator),
            ('%', &modulus),
            ('!', &order.to_string()),
        ];
        self.lines.push(filled(template, &values));
        (self.field, self.order) = (name, order);
    }

    /// A text with the system's names for the generators.
    fn spelled(&self, text: &str) -> String {
        let rename = |name: &regex_lite::Captures<'_>| self.format.generator_name(&name[0]);
        let renamed = |text: &str| NAME.replace_all(text, rename).into_owned();
        let Some(constant) = self.constant else { return renamed(text) };
        let between: Vec<_> = text.split(&Format::Text.constant(constant)).map(renamed).collect();
        between.join(&self.format.constant(constant))
    }

    /// Declares the ring `R` of polynomials over the last field, and leaves an ideal of it in `I`. `print` gives the
    /// generators in the variables as they are declared. The format must have ideals.
    pub fn define_ideal<E>(
        &mut self,
        variables: &Variables,
        print: impl FnOnce(&Variables) -> Result<Vec<String>, E>,
    ) -> Result<(), E> {
        let ideals = self.format.system().and_then(|system| system.ideals.as_ref());
        let ideals = ideals.expect("the format has ideals");
        let declared = variables.declared_in(self.format);
        let names: Vec<_> =
            declared.names().iter().map(|name| declared.spelled(name, self.format)).collect();
        if self.format == Format::Gap {
            for name in &names {
                self.assign(name, &format!("Indeterminate({}, \"{name}\")", self.field));
            }
        }
        let (list, count) = (names.join(", "), names.len().to_string());
        self.lines.push(filled(ideals.ring, &[('#', self.field), ('@', &list), ('!', &count)]));
        let generators = match print(&declared)? {
            generators if generators == ["1"] => ideals.one.to_owned(),
            generators => generators.join(",\n  "),
        };
        self.assign("I", &filled(ideals.ideal, &[('@', &generators)]));
        Ok(())
    }

    /// Gives a name to a value.
    pub fn assign(&mut self, name: &str, value: &str) {
        let template = self.format.system().map_or("", |system| system.assignment);
        self.lines.push(filled(template, &[('@', name), ('#', value)]));
    }

    /// The text.
    pub fn finish(self) -> String {
        self.lines.join("\n") + "\n"
    }
}
