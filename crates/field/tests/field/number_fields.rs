//! Number fields, and roots by lifting.

use essrank_field::Constant::{RootOfUnity, SquareRoot};
use essrank_field::*;

fn fields() -> impl Iterator<Item = NumberField> {
    let generators = [
        SquareRoot(-1),
        SquareRoot(5),
        SquareRoot(-75),
        RootOfUnity(3),
        RootOfUnity(8),
        RootOfUnity(7),
        RootOfUnity(15),
    ];
    generators.into_iter().map(|generator| NumberField::new(generator).unwrap())
}

#[test]
fn they_obey_the_laws() {
    fields().take(5).for_each(|field| laws::check_field(&field));
    assert!(
        [SquareRoot(9), SquareRoot(0), RootOfUnity(2), RootOfUnity(67), RootOfUnity(1 << 60)]
            .map(NumberField::new)
            .iter()
            .all(Result::is_err)
    );
}

#[test]
fn degree_one_is_the_rationals() {
    let field = NumberField::rationals();
    laws::check_field(&field);
    check_roots(&field, 3);
    assert!(modular::is_rationals(&field) && !fields().any(|other| modular::is_rationals(&other)));
    assert_eq!(field.random(&mut seeded_rng(1), 50), Rationals.random(&mut seeded_rng(1), 50));
    assert_eq!(field.element_bytes(), Rationals.element_bytes());
    assert_eq!(
        Extension::of_degree(field, 4).unwrap().modulus(),
        Extension::of_degree(Rationals, 4).unwrap().modulus()
    );
}

/// Some chosen roots, one of them twice, times a factor that has none.
fn check_roots<F: Field>(field: &F, digits: u32) {
    let rng = &mut seeded_rng(2);
    let large = field.big_integer(&(BigInt::from(10).pow(digits) + 7));
    let mut root = |i: i64| {
        let numerator = field.mul(&field.random(rng, 1), &large);
        field.div(&field.add(&numerator, &field.one()), &field.integer(6 * i + 1)).unwrap()
    };
    let chosen = [root(0), root(1), root(200), field.zero()];
    let no_root = [&field.integer(-2)[..], &field.zeros(2), &field.one()].concat();
    let times = |f: Vec<_>, root: &Element<F::Limb>| {
        univariate::product(field, &f, &[&field.neg(root)[..], &field.one()].concat())
    };
    let once = chosen.iter().fold(no_root, times);
    for f in [times(once.clone(), &chosen[1]), once] {
        let found = univariate::roots(field, &f).unwrap();
        assert!(found.len() == 4 && chosen.iter().all(|root| found.contains(root)), "{field:?}");
    }
}

#[test]
fn every_root_is_found() {
    check_roots(&Rationals, 900);
    fields().for_each(|field| check_roots(&field, 3));
}

#[test]
fn constants_have_their_usual_values() {
    let value = |generator, constant| {
        let field = NumberField::new(generator).unwrap();
        field.constant(constant).map(|element| field.element_text(&element, 't'))
    };
    for (generator, constant, expected) in [
        (RootOfUnity(8), SquareRoot(-1), Some("t^2")),
        (RootOfUnity(8), SquareRoot(-2), Some("t^3 + t")),
        (RootOfUnity(5), SquareRoot(5), Some("-2*t^3 - 2*t^2 - 1")),
        (RootOfUnity(3), RootOfUnity(6), Some("t + 1")),
        (RootOfUnity(12), RootOfUnity(3), Some("t^2 - 1")),
        (SquareRoot(-3), RootOfUnity(3), Some("1/2*t - 1/2")),
        (SquareRoot(8), SquareRoot(18), Some("3/2*t")),
        (SquareRoot(5), SquareRoot(4), Some("2")),
        (SquareRoot(5), SquareRoot(-1), None),
        (RootOfUnity(8), RootOfUnity(3), None),
    ] {
        assert_eq!(value(generator, constant).as_deref(), expected);
    }
}
