//! Square roots and roots of unity, as text.

use essrank_field::{BigRational, Constant, Element, NumberField, Rationals};

use crate::cursor::Cursor;
use crate::error::Result;
use crate::sum::Sum;
use crate::text::patterns::{Pattern, head, pattern};
use crate::{Format, Notation};

/// A square root's number is in one of the groups 1 to 4, and a root of unity's order in 5 to 7. The
/// group 8 is i, and 9 is the field's own root of unity.
static CONSTANT: Pattern = Pattern::new(|| {
    let root = r"[Ss]qrt[(\[]\s*(-?\d+)\s*[)\]]|\\sqrt\{(-?\d+)\}|√\((-?\d+)\)|(?:√|sqrt)(\d+)";
    let zeta = r"(?:\\?zeta|ζ)";
    let unity = format!(r"(?:{zeta}|E)\((\d+)\)|{zeta}_\{{(\d+)\}}|{zeta}_?(\d+)");
    pattern(&format!("^(?:{root}|{unity}|(ii|im|%i|I|i)|({zeta}))"))
});

/// The constant that starts a text, and its length. It is `None` inside for a bare `zeta`.
pub(crate) fn constant(text: &str) -> Option<(Option<Constant>, usize)> {
    let groups = CONSTANT.captures(head(text, 0))?;
    let (index, group) = (1..=9).find_map(|i| Some((i, groups.get(i)?.as_str())))?;
    let whole = &groups[0];
    let is_name = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
    if whole.ends_with(is_name) && text[whole.len()..].starts_with(is_name) {
        return None;
    }
    let constant = match index {
        1..=4 => Some(Constant::SquareRoot(group.parse().ok()?)),
        5..=7 => Some(Constant::RootOfUnity(group.parse().ok()?)),
        8 => Some(Constant::SquareRoot(-1)),
        _ => None,
    };
    Some((constant, whole.len()))
}

/// How a field's generator is printed. Sage, PARI/GP and SymPy all read `I`.
fn spelling(generator: Constant, format: Format) -> String {
    match (generator, format == Format::Latex) {
        (Constant::SquareRoot(-1), is_latex) => if is_latex { "i" } else { "I" }.to_owned(),
        (Constant::SquareRoot(n), false) => format!("sqrt({n})"),
        (Constant::SquareRoot(n), true) => format!("\\sqrt{{{n}}}"),
        (_, is_latex) => if is_latex { "\\zeta" } else { "zeta" }.to_owned(),
    }
}

/// Its generator always has its own spelling, whatever name the syntax gives it.
impl Notation for NumberField {
    fn tower(&self) -> Vec<usize> {
        vec![self.modulus().len() - 1]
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
        Some(self)
    }

    fn generator_power(&self, _: usize, exponent: u64) -> Element<BigRational> {
        self.generator_power(exponent)
    }

    fn write_element(&self, out: &mut Vec<u8>, a: &[BigRational], _: &[String], format: Format) {
        if format == Format::Array {
            return Rationals.write_array(out, a);
        }
        let name = spelling(self.generator(), format);
        let mut sum = Sum::new(out, &Rationals, &[], format);
        for (power, c) in a.chunks(1).enumerate().rev() {
            let text = match (power, format) {
                (0 | 1, _) => name.clone(),
                (_, Format::Latex) => format!("{name}^{{{power}}}"),
                _ => format!("{name}^{power}"),
            };
            sum.term(c, power == 0, |out| out.extend(text.bytes()));
        }
        sum.finish();
    }

    fn read_entry(&self, cursor: &mut Cursor<'_>, out: &mut Vec<BigRational>) -> Result<()> {
        if cursor.is_at_list() {
            out.extend(cursor.list(
                &Rationals,
                Some(self.tower()[0]),
                "coordinates",
                Notation::read_entry,
            )?);
        } else {
            out.extend_from_slice(&cursor.number(self)?);
        }
        Ok(())
    }
}
