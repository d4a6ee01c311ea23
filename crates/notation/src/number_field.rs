//! Square roots and roots of unity, as text.

use std::cmp::Ordering;

use essrank_field::{BigRational, Constant, Element, Field, NumberField, Rationals};

use crate::cursor::Cursor;
use crate::error::Result;
use crate::sum::Sum;
use crate::text::patterns::{Pattern, head, pattern};
use crate::{Format, Notation};

/// The ways to write a square root. Each has the number as its one group.
const ROOTS: [&str; 6] = [
    r"[Ss]qrt[(\[]\s*(-?\d+)\s*[)\]]",
    r"\\sqrt\{(-?\d+)\}",
    r"√\((-?\d+)\)",
    r"(?:√|sqrt)(m?\d+)",
    r"QuadraticField\((-?\d+)\)\.(?:1|gen\(\))",
    r"quadgen\(4\*(-?\d+)\)",
];
/// The same for a root of unity, and its order.
const UNITIES: [&str; 6] = [
    r"CyclotomicField\((\d+)\)\.(?:1|gen\(\))",
    r"(?:\\?zeta|ζ|E|RootOfUnity)\((\d+)\)",
    r"(?:\\?zeta|ζ)_\{(\d+)\}",
    r"(?:\\?zeta|ζ)_?(\d+)",
    r"exp\(2\*(?:pi\*I|I\*pi)/(\d+)\)",
    r"Mod\('zeta\d+, polcyclo\((\d+), 'zeta\d+\)\)",
];

/// After their groups, one is for i and one for the field's own root of unity.
static CONSTANT: Pattern = Pattern::new(|| {
    pattern(&format!(r"^(?:{}|{}|(ii|im|%i|I|i)|(\\?zeta|ζ))", ROOTS.join("|"), UNITIES.join("|")))
});

/// The constant that starts a text, and its length. It is `None` inside for a bare `zeta`.
pub(crate) fn constant(text: &str) -> Option<(Option<Constant>, usize)> {
    let groups = CONSTANT.captures(head(text, 0))?;
    let (index, group) = (1..groups.len()).find_map(|i| Some((i - 1, groups.get(i)?.as_str())))?;
    let whole = &groups[0];
    let is_name = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
    if whole.ends_with(is_name) && text[whole.len()..].starts_with(is_name) {
        return None;
    }
    let constant = match index.checked_sub(ROOTS.len()).map(|index| index.cmp(&UNITIES.len())) {
        None => {
            let n: i64 = group.replace('m', "-").parse().ok()?;
            // Magma's generator is the root of the squarefree part.
            Some(Constant::SquareRoot(if whole.ends_with(".1") {
                n / square_part(n).pow(2)
            } else {
                n
            }))
        }
        Some(Ordering::Less) => Some(Constant::RootOfUnity(group.parse().ok()?)),
        Some(Ordering::Equal) => Some(Constant::SquareRoot(-1)),
        _ => None,
    };
    Some((constant, whole.len()))
}

/// The largest number whose square divides n, or 1 for zero.
pub(crate) fn square_part(n: i64) -> i64 {
    let (mut rest, mut root, mut divisor) = (n.unsigned_abs().max(1), 1, 2u64);
    while divisor.pow(3) <= rest {
        while rest.is_multiple_of(divisor * divisor) {
            (rest, root) = (rest / (divisor * divisor), root * divisor);
        }
        rest /= if rest.is_multiple_of(divisor) { divisor } else { 1 };
        divisor += 1;
    }
    // At most two primes are left.
    (if rest.isqrt().pow(2) == rest { root * rest.isqrt() } else { root }) as i64
}

/// Its generator always has its own spelling, whatever name the syntax gives it. Of degree 1 it has
/// no generator, and is spelled as [`Rationals`] is.
impl Notation for NumberField {
    fn tower(&self) -> Vec<usize> {
        if self.is_rationals() { Vec::new() } else { vec![self.width()] }
    }

    fn with_integers(&self, integers: &[i64]) -> Vec<BigRational> {
        Rationals.with_integers(integers)
    }

    fn integers(&self, x: &[BigRational]) -> Option<Vec<i64>> {
        Rationals.integers(x)
    }

    fn with_rationals(&self, rationals: &[BigRational]) -> Option<Vec<BigRational>> {
        Rationals.with_rationals(rationals)
    }

    fn rationals(&self, x: &[BigRational]) -> Vec<BigRational> {
        x.to_vec()
    }

    fn as_number_field(&self) -> Option<&NumberField> {
        (!self.is_rationals()).then_some(self)
    }

    fn generator_power(&self, _: usize, exponent: u64) -> Element<BigRational> {
        self.generator_power(exponent)
    }

    fn write_element(&self, out: &mut Vec<u8>, a: &[BigRational], _: &[String], format: Format) {
        if self.is_rationals() {
            return Rationals.write_element(out, a, &[], format);
        }
        if format.is_array() {
            return Rationals.write_array(out, a, format);
        }
        let name = format.constant(self.generator());
        let mut sum = Sum::new(out, &Rationals, &[], format);
        for (power, c) in a.chunks(1).enumerate().rev() {
            let text = match (power, format) {
                (0 | 1, _) => name.clone(),
                (_, Format::Latex) => format!("{name}^{{{power}}}"),
                _ => format!("{name}{}{power}", format.power_sign()),
            };
            sum.term(c, power == 0, |out| out.extend(text.bytes()));
        }
        sum.finish();
    }

    fn read_entry(&self, cursor: &mut Cursor<'_>, out: &mut Vec<BigRational>) -> Result<()> {
        if !self.is_rationals() && cursor.is_at_list() {
            let len = Some(self.tower()[0]);
            out.extend(cursor.list(&Rationals, len, "coordinates", Notation::read_entry)?);
        } else {
            out.extend_from_slice(&cursor.number(self)?);
        }
        Ok(())
    }
}
