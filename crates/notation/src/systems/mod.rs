//! How other systems write a field, a vector and a matrix.

mod names;
mod script;

use essrank_field::{BigUint, NumberField, Rationals};

pub use self::script::Script;
use crate::error::Result;
use crate::{ErrorKind, Format, Notation, Syntax, Variables};

/// One system's words. In them, `#` stands for a field, and `@` for a number or a generator's name.
pub(crate) struct System {
    rationals: &'static str,
    prime_field: &'static str,
    /// The field that holds a generator.
    field_of: &'static str,
    /// What opens and closes a vector.
    pub vector: [&'static str; 2],
    /// What opens a matrix, stands between its rows, and closes it.
    pub matrix: [&'static str; 3],
    /// A matrix with no row, and `@` columns.
    no_rows: &'static str,
    /// Gives the name `@` to the value `#`.
    assignment: &'static str,
    /// Makes `$` the extension of `#` by a root `@` of `%`. Run twice, it gives the same field.
    extension: &'static str,
    ideals: Option<Ideals>,
}

/// A system's words for polynomials.
struct Ideals {
    /// Makes `R` the ring over `#` in the `!` variables `@`.
    ring: &'static str,
    /// The ideal of `R` that `@` generate.
    ideal: &'static str,
    /// The one of `R`.
    one: &'static str,
}

const GAP: System = System {
    rationals: "Rationals",
    prime_field: "GF(@)",
    field_of: "@",
    vector: ["One(#) * [", "]"],
    matrix: ["One(#) * [[", "], [", "]]"],
    no_rows: "[]",
    assignment: "@ := #;;",
    extension: concat!(
        "@ := Indeterminate(#, \"@\");;\n",
        "$ := CallFuncList(function(f) if IsBound($) and IsAlgebraicExtension($) and ",
        "LeftActingDomain($) = # and DefiningPolynomial($) = f then return $; fi; ",
        "return AlgebraicExtension(#, f); end, [%]);;\n",
        "@ := RootOfDefiningPolynomial($);;",
    ),
    ideals: Some(Ideals {
        ring: "R := PolynomialRing(#, [@]);;",
        ideal: "Ideal(R, [\n  @])",
        one: "One(R)",
    }),
};

const MAGMA: System = System {
    rationals: "Rationals()",
    prime_field: "GF(@)",
    field_of: "Parent(@)",
    vector: ["Vector(#, [", "])"],
    matrix: ["Matrix(#, [[", "], [", "]])"],
    no_rows: "Matrix(#, 0, @, [])",
    assignment: "@ := #;",
    extension: "P<@> := PolynomialRing(#);\n$<@> := ext<# | %>;",
    ideals: Some(Ideals {
        ring: "R<@> := PolynomialRing(#, !);",
        ideal: "Ideal([\n  @])",
        one: "R!1",
    }),
};

const SAGE: System = System {
    rationals: "QQ",
    prime_field: "GF(@)",
    field_of: "@.parent()",
    vector: ["vector(#, [", "])"],
    matrix: ["matrix(#, [[", "], [", "]])"],
    no_rows: "matrix(#, 0, @, [])",
    assignment: "@ = #",
    extension: "@ = polygen(#)\n$ = #.extension(%, '@')\n@ = $.gen()",
    ideals: Some(Ideals {
        ring: "R.<@> = PolynomialRing(#, !)",
        ideal: "R.ideal([\n  @])",
        one: "1",
    }),
};

const MACAULAY2: System = System {
    rationals: "QQ",
    prime_field: "ZZ/@",
    field_of: "ring @",
    vector: ["matrix(#, {{", "}})"],
    matrix: ["matrix(#, {{", "}, {", "}})"],
    no_rows: "map((#)^0, (#)^@, 0)",
    assignment: "@ = #;",
    extension: "$ = if (try coefficientRing coefficientRing ring @ === # and % == 0 else false) then ring @ else use toField(#[symbol @]/(%));",
    ideals: Some(Ideals { ring: "R = #[@];", ideal: "ideal(\n  @)", one: "1_R" }),
};

/// Macaulay2's prime fields end here.
const MACAULAY2_MAX_BITS: u64 = 64;

/// PARI/GP has no value for a field, so its one stands for it.
const PARI: System = System {
    rationals: "1",
    prime_field: "Mod(1, @)",
    field_of: "@^0",
    vector: ["# * [", "]"],
    matrix: ["# * Mat([", "; ", "])"],
    no_rows: "matrix(0, @)",
    assignment: "@ = #;",
    extension: "@ = varhigher(\"@\", if(type(#) == \"t_POLMOD\", variable(#.mod), 'x));\n@ = Mod(# * @, # * (%));\n$ = @^0;",
    ideals: None,
};

/// SymPy's matrices hold expressions, whatever the field.
const SYMPY: System = System {
    rationals: "QQ",
    prime_field: "GF(@)",
    field_of: "@",
    vector: ["Matrix([[", "]])"],
    matrix: ["Matrix([[", "], [", "]])"],
    no_rows: "Matrix(0, @, [])",
    assignment: "@ = #",
    extension: "",
    ideals: None,
};

/// A template with each mark replaced, in one pass, so that no value is taken for a template.
fn filled(template: &str, values: &[(char, &str)]) -> String {
    let value = |c: char| values.iter().find(|(mark, _)| *mark == c).map(|(_, value)| *value);
    template.chars().map(|c| value(c).map_or_else(|| c.to_string(), str::to_owned)).collect()
}

impl Format {
    pub(crate) fn system(self) -> Option<&'static System> {
        match self {
            Self::Text | Self::Array | Self::BareArray | Self::Latex => None,
            Self::Gap => Some(&GAP),
            Self::Magma => Some(&MAGMA),
            Self::Sage => Some(&SAGE),
            Self::Macaulay2 => Some(&MACAULAY2),
            Self::Pari => Some(&PARI),
            Self::SymPy => Some(&SYMPY),
        }
    }

    /// Whether it is the language of a system that has ideals of polynomials.
    pub fn has_ideals(self) -> bool {
        self.system().is_some_and(|system| system.ideals.is_some())
    }

    /// Whether it is the language of another system.
    pub fn is_system(self) -> bool {
        self.system().is_some()
    }
}

impl System {
    fn prime_field(&self, p: &BigUint) -> String {
        let template = if *p == BigUint::ZERO { self.rationals } else { self.prime_field };
        filled(template, &[('@', &p.to_string())])
    }

    /// A template for entries in the field of a syntax.
    pub fn over<F: Notation>(&self, template: &str, syntax: &Syntax<F>, format: Format) -> String {
        let field = match (syntax.field.as_number_field(), syntax.generators_in(format).last()) {
            (Some(field), _) if syntax.is_number_field() => self.number_field(field, format),
            (_, Some(name)) => filled(self.field_of, &[('@', name)]),
            _ => self.prime_field(&syntax.field.characteristic()),
        };
        filled(template, &[('#', &field)])
    }

    /// An expression that needs no declaration before it.
    fn number_field(&self, field: &NumberField, format: Format) -> String {
        let generator = format.constant(field.generator());
        if format != Format::Macaulay2 {
            return filled(self.field_of, &[('@', &generator)]);
        }
        let value = self.extension.trim_start_matches("$ = ").trim_end_matches(';');
        filled(value, &[('#', self.rationals), ('@', &generator), ('%', &number_modulus(field))])
    }

    pub fn no_rows<F: Notation>(&self, syntax: &Syntax<F>, cols: usize, format: Format) -> String {
        self.over(&filled(self.no_rows, &[('@', &cols.to_string())]), syntax, format)
    }
}

/// The minimal polynomial of a number field's generator, in Macaulay2's name for it.
fn number_modulus(field: &NumberField) -> String {
    let syntax = Syntax::new(Rationals, "").expect("a prime field has no generator");
    syntax.print_univariate(field.modulus(), &Format::Macaulay2.constant(field.generator()))
}

impl<F: Notation> Syntax<F> {
    /// Whether the field is a number field itself, and no extension of one.
    fn is_number_field(&self) -> bool {
        self.field.as_number_field().is_some() && self.generators().len() == 1
    }

    /// Checks that a format has vectors and matrices over this field.
    pub fn check_has_matrices(&self, format: Format) -> Result<()> {
        let bits = || self.field.characteristic().bits();
        let message = match format {
            Format::SymPy
                if bits() > 0 || !(self.is_number_field() || self.generators().is_empty()) =>
            {
                "SymPy has no matrices over this field"
            }
            Format::Macaulay2 if bits() > MACAULAY2_MAX_BITS => {
                "Macaulay2 has no prime field past 2^64"
            }
            _ => return Ok(()),
        };
        Err(ErrorKind::Value.at(0..0, message))
    }
}

impl Variables {
    /// Checks that a format has these variables. PARI/GP declares none, so its own names prevail.
    pub fn check_are_free(&self, format: Format) -> Result<()> {
        let is_taken = |name: &&String| format == Format::Pari && format.may_reserve(name);
        let Some(name) = self.names().iter().find(is_taken) else { return Ok(()) };
        let message =
            format!("`{name}` may be a name of PARI/GP's own; rename the variable, as in `x1`");
        Err(ErrorKind::Value.at(0..0, message))
    }
}
