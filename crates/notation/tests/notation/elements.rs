//! Numbered elements, other names for the generator, and words that are not in the field.

use essrank_field::{BigUint, BinaryField, Extension, Fp32, seeded_rng};
use essrank_notation::{Elements, Format, Limits, Notation, Syntax};

use crate::fields::{extended, mersenne};

/// Checks each number against its definition: the coordinates are its digits in base p.
fn check_numbers<F: Notation>(field: F, generators: &str) {
    let polynomials = Syntax::new(field.clone(), generators).unwrap();
    let integers = polynomials.clone().with_elements(Elements::Integers).unwrap();
    let read = |text: &str| integers.read_vector(text, None, Limits::default());
    let vector = field.random(&mut seeded_rng(1), 20);
    let number = |element| {
        let array = polynomials.print_element(element, Format::BareArray).replace(['[', ']'], "");
        let digits = array.split(',').map(|digit| digit.parse::<BigUint>().unwrap());
        digits.zip(0..).map(|(digit, i)| digit * field.characteristic().pow(i)).sum()
    };
    let numbers: Vec<BigUint> = field.elements(&vector).map(number).collect();
    let decimal = numbers.iter().map(BigUint::to_string).collect::<Vec<_>>().join(",");
    let hexadecimal =
        numbers.iter().map(|number| format!("{number:#x}")).collect::<Vec<_>>().join(", ");

    let mut printed = Vec::new();
    integers.write_vector(&mut printed, &vector, Format::BareArray);
    assert_eq!(printed, format!("[{decimal}]").into_bytes());
    for list in [decimal, hexadecimal] {
        assert_eq!(read(&format!("({list})")).unwrap(), vector);
        assert_eq!(read(&format!("[{list}]")).unwrap(), vector);
    }
    let order = field.order().unwrap();
    assert!(read(&format!("({order})")).is_err() && read(&format!("[{order}]")).is_err());
}

#[test]
fn a_number_s_digits_are_the_coordinates() {
    let gf9 = extended(Fp32::new(3).unwrap(), 2);
    check_numbers(gf9.clone(), "a");
    check_numbers(extended(gf9, 3), "a, t");
    check_numbers(extended(mersenne(89), 2), "t");
    for m in [4, 64, 131] {
        check_numbers(BinaryField::of_degree(m).unwrap(), "t");
    }
}

#[test]
fn any_one_letter_is_the_generator_on_conway_s_modulus() {
    let syntax = |modulus| Syntax::new(BinaryField::new(modulus).unwrap(), "t").unwrap();
    let (conway, other) = (syntax(&[1, 1, 0, 0, 1]), syntax(&[1, 0, 0, 1, 1]));
    let read = |text| conway.read_vector(text, None, Limits::default());
    for text in ["(z4^3 + 1, z4)", "(a^3 + 1, a)", "[ $.1^3 + 1, $.1 ]", "(\\alpha^3 + 1, \\alpha)"]
    {
        assert_eq!(read(text).unwrap(), [9, 2]);
        let error = other.read_vector(text, None, Limits::default()).unwrap_err();
        assert!(error.message.contains("Conway"), "{text}: {error}");
    }
    for text in
        ["(a, b)", "(a, t)", "(z5, 1)", "(TBD, 1)", "(Tr(1), 1)", "[7, 2]", "(7, 2)", "(2*t, 1)"]
    {
        assert!(read(text).is_err(), "{text}");
    }
    assert_eq!(read("[0, 1]").unwrap(), [0, 1]);
}

fn printed<F: Notation>(field: F, generators: &str, words: &[F::Limb]) -> [String; 2] {
    let syntax = Syntax::new(field, generators).unwrap();
    [Format::Text, Format::Array].map(|format| {
        let mut out = Vec::new();
        syntax.write_vector(&mut out, words, format);
        String::from_utf8(out).unwrap()
    })
}

#[test]
fn an_unreduced_word_prints_as_it_is() {
    let gf7 = Fp32::new(7).unwrap();
    assert_eq!(printed(gf7, "", &[u32::MAX, 10]), ["(4294967295, 10)", "[4294967295,10]"]);
    assert_eq!(
        printed(Extension::of_degree(gf7, 2).unwrap(), "a", &[99, 1]),
        ["(a + 99)", "[[99,1]]"]
    );
    assert_eq!(printed(BinaryField::of_degree(2).unwrap(), "t", &[u64::MAX])[0], "(t + 1)");
}
