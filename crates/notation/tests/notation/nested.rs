//! The quick reader of sums with any coefficients, against the grammar.

use essrank_field::*;
use essrank_notation::*;
use essrank_poly::Monomials;

use crate::fields::{extended, mersenne};

/// The text itself, and copies with one piece inserted, removed or replaced.
pub fn damaged(text: &str, rng: &mut dyn Rng) -> Vec<String> {
    let pieces = "| |,|0|1|2|9|:|*|^|[|]|(|)|/|/2| + |-|x1|t|*t|*a|4294967296";
    let pieces: Vec<&str> = pieces.split('|').collect();
    let copy = |_| {
        let at = rng.next_u32() as usize % (text.len() + 1);
        let end = text.len().min(at + rng.next_u32() as usize % 3);
        [&text[..at], pieces[rng.next_u32() as usize % pieces.len()], &text[end..]].concat()
    };
    (0..100).map(copy).chain([text.to_owned(), text.replace(',', ", ")]).collect()
}

/// A comment is outside the grammar of every quick reader.
fn agrees_with_the_grammar(syntax: &Syntax<DynField>, x: &[u32]) {
    let rng = &mut seeded_rng(1);
    let limits = Limits::default();
    let mut tuple = Vec::new();
    syntax.write_vector(&mut tuple, x, Format::Text);
    let tuple = String::from_utf8(tuple).unwrap();
    let read = |text: &str| syntax.read_vector(text, Some(3), limits).ok();
    assert_eq!(read(&tuple).unwrap(), x);
    for text in (0..3).flat_map(|_| damaged(&tuple, rng)) {
        assert_eq!(read(&text), read(&format!("{text} #")), "{text}");
    }

    let variables = Variables::numbered('x', 2);
    let monomials = Monomials::new(2, 2).unwrap();
    let mut form = Vec::new();
    FormPrinter::new(syntax, &monomials, &variables, Format::Text).write(&mut form, x);
    let form = String::from_utf8(form).unwrap();
    let read = |text: &str| syntax.read_word(text, &variables, &monomials, limits).ok();
    assert_eq!(read(&form).unwrap(), x);
    for text in (0..3).flat_map(|_| damaged(&form, rng)) {
        assert_eq!(read(&text), read(&format!("{text} #")), "{text}");
    }
}

#[test]
fn towers_and_large_primes() {
    let small = extended(Fp32::new(5).unwrap(), 3);
    let fields = [
        (extended(small.clone(), 3), "a, t"),
        (small, "a"),
        (extended(mersenne(127), 2), "t"),
        (mersenne(127), ""),
    ];
    for (field, generators) in fields {
        let x = field.random(&mut seeded_rng(2), 3);
        agrees_with_the_grammar(&Syntax::new(field, generators).unwrap(), &x);
    }
}

#[test]
fn fractions_and_signs() {
    let modulus = Rationals.with_integers(&[1, 0, 1]);
    let field = Extension::new_with_sigma(Rationals, &modulus, &Rationals.with_integers(&[0, -1]));
    let syntax = Syntax::new(field.unwrap(), "t").unwrap();
    let read = |text: &str| syntax.read_vector(text, None, Limits::default()).ok();
    let tuple = "(-3/4*t - 100000000000000000000/7, -t + 6/4, 0)";
    let expected = read("[[\"-100000000000000000000/7\", \"-3/4\"], [\"3/2\", -1], [0, 0]]");
    assert_eq!(read(tuple).unwrap(), expected.unwrap());
    for text in damaged(tuple, &mut seeded_rng(3)) {
        assert_eq!(read(&text), read(&format!("{text} #")), "{text}");
    }
}
