//! `Fp32` has quick readers and printers. Behind a `DynField` it has none, which is their oracle.

use essrank_field::*;
use essrank_notation::*;
use essrank_poly::Monomials;

use crate::fields::extended;
use crate::nested::damaged;

const PRIMES: [u32; 7] = [2, 7, 11, 251, 32003, 99_999_989, 4_294_967_291];

fn general_prime(p: u32) -> DynField {
    let field = DynField::new(Fp32::new(p).unwrap());
    assert!(!field.write_residues(&[0], &mut |_, _| ()), "the oracle has a quick printer");
    field
}

/// Many zeros and ones, since they print differently.
fn integers(rng: &mut dyn Rng, len: usize) -> Vec<i64> {
    (0..len).map(|_| i64::from(rng.next_u32()) >> (rng.next_u32() % 40)).collect()
}

fn vectors_agree<F: Notation>(quick: F, general: DynField, generators: &str) {
    let (rng, entry_len) = (&mut seeded_rng(1), quick.tower().iter().product::<usize>());
    let (quick, general) =
        (Syntax::new(quick, generators).unwrap(), Syntax::new(general, generators).unwrap());
    for (len, format) in
        [0, 1, 3, 20].into_iter().flat_map(|len| [(len, Format::Array), (len, Format::Text)])
    {
        let (x, mut text, mut expected) = (integers(rng, len * entry_len), Vec::new(), Vec::new());
        quick.write_vector(&mut text, &quick.field().with_integers(&x), format);
        general.write_vector(&mut expected, &general.field().with_integers(&x), format);
        assert_eq!(text, expected);
        for text in damaged(&String::from_utf8(text).unwrap(), rng) {
            let found = quick.read_vector(&text, Some(len), Limits::default()).ok();
            // A comment is outside the grammar of every quick reader.
            let expected =
                general.read_vector(&format!("{text} #"), Some(len), Limits::default()).ok();
            assert_eq!(
                found.map(|x| quick.field().integers(&x)),
                expected.map(|x| general.field().integers(&x)),
                "{text}"
            );
        }
    }
}

#[test]
fn vectors() {
    for p in PRIMES {
        let prime = Fp32::new(p).unwrap();
        vectors_agree(prime, general_prime(p), "");
        let degrees = if [7, 251].contains(&p) { &[2, 3, 5, 8, 16, 17][..] } else { &[2] };
        for &k in degrees {
            vectors_agree(extended(prime, k), extended(general_prime(p), k), "t");
        }
        if p < 10 {
            let general = extended(extended(general_prime(p), 2), 3);
            vectors_agree(extended(extended(prime, 2), 3), general, "a, t");
        }
    }
}

#[test]
fn packed_bits() {
    for (m, name) in [(1, "t"), (2, "t"), (3, "zeta"), (12, "t"), (64, "z"), (65, "t"), (127, "t")]
    {
        let quick = BinaryField::of_degree(m).unwrap();
        let general = Extension::new(general_prime(2), quick.modulus()).unwrap();
        vectors_agree(quick, DynField::new(general), name);
    }
}

#[test]
fn forms() {
    let rng = &mut seeded_rng(2);
    let names = ["x1, x2, x10", "a_very_long_name_indeed, another_long_name"]
        .map(|names| Variables::parse(names).unwrap());
    for (p, degree, variables) in itertools::iproduct!(PRIMES, [0, 1, 3], &names) {
        let quick = Syntax::new(Fp32::new(p).unwrap(), "").unwrap();
        let general = Syntax::new(general_prime(p), "").unwrap();
        let monomials = Monomials::new(variables.names().len(), degree).unwrap();
        let printer = FormPrinter::new(&quick, &monomials, variables, Format::Text);
        let (x, mut text, mut expected) =
            (integers(rng, monomials.count(degree)), Vec::new(), Vec::new());
        let coefficients = quick.field().with_integers(&x);
        printer.write(&mut text, &coefficients);
        FormPrinter::new(&general, &monomials, variables, Format::Text)
            .write(&mut expected, &general.field().with_integers(&x));
        assert_eq!(text, expected);

        let text = String::from_utf8(text).unwrap();
        if degree > 0 && text != "0" {
            assert_eq!(printer.read_back(&text), Some(coefficients));
        }
        for text in damaged(&text, rng) {
            if let Some(found) = printer.read_back(&text) {
                let expected = general.read_word(
                    &format!("{text} #"),
                    variables,
                    &monomials,
                    Limits::default(),
                );
                assert_eq!(
                    quick.field().integers(&found),
                    general.field().integers(&expected.unwrap()),
                    "{text}"
                );
            }
        }
    }
}
