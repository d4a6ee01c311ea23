//! The text of sums, for the `Display` of elements and polynomials.

use crate::{CyclicExtension, Field};

/// `x^2`, `x`, or nothing.
pub fn power(name: impl std::fmt::Display, exponent: usize) -> String {
    match exponent {
        0 => String::new(),
        1 => name.to_string(),
        _ => format!("{name}^{exponent}"),
    }
}

/// The sum of coefficients times monomials. A constant's monomial is empty.
pub fn sum<'a, F: Field>(
    field: &F,
    generator: char,
    terms: impl Iterator<Item = (&'a [F::Limb], String)>,
) -> String {
    let mut text = String::new();
    for (c, monomial) in terms.filter(|(c, _)| !field.is_zero(c)) {
        append_term(&mut text, &field.element_text(c, generator), &monomial);
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

fn append_term(text: &mut String, coefficient: &str, monomial: &str) {
    let term = match coefficient {
        _ if monomial.is_empty() => coefficient.to_owned(),
        "1" => monomial.to_owned(),
        "-1" => format!("-{monomial}"),
        _ if coefficient.contains(' ') => format!("({coefficient})*{monomial}"),
        _ => format!("{coefficient}*{monomial}"),
    };
    match term.strip_prefix('-') {
        _ if text.is_empty() => text.push_str(&term),
        Some(unsigned) => text.extend([" - ", unsigned]),
        None => text.extend([" + ", &term]),
    }
}

/// An element as a polynomial in `generator`. Below t, the generators of a tower are a, b, ….
pub(crate) fn in_generator<L: CyclicExtension>(
    field: &L,
    a: &[L::Limb],
    generator: char,
) -> String {
    let below = if generator == 't' { 'a' } else { (generator..).nth(1).unwrap_or('?') };
    let coordinates = field.coordinates(a);
    let terms = field.base().elements(&coordinates).enumerate().rev();
    sum(field.base(), below, terms.map(|(i, c)| (c, power(generator, i))))
}
