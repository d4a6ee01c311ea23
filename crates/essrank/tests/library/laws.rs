//! The laws of codes, on every family and on the typed codes, and that they can fail.

use std::panic::{AssertUnwindSafe, catch_unwind};

use essrank::field::{BinaryField, Field, seeded_rng};
use essrank::gabidulin::{GabidulinCode, InterleavedCode};
use essrank::linalg::Matrix;
use essrank::metric::VectorCode;
use essrank::model::laws::{check_code, check_decoder, check_dual};
use essrank::model::{DecodeResult, Decoded, Decoder, OfRank};
use essrank::{Code, ErrorShape, Family, Recipe, Simulation, laws, simulate};

use crate::default_modulus;

/// Codes of each family over a field. Each whose family has a decoder corrects something.
fn recipes(field: &str) -> Vec<Recipe> {
    let of = |family| Recipe::of(Family::named(family).unwrap(), field);
    let forms = |family| of(family).number("n", 5).number("d", 3);
    let pasted = |text: &str| [text.to_owned()];
    let in_extension = |m| of("vector").modulus(&default_modulus(field, m));
    let mut recipes = vec![
        Recipe::essential(field, 5, 3, 4),
        Recipe::essential(field, 4, 2, 3),
        Recipe::essential(field, 3, 2, 3).pasted("bases", &pasted("1, t, t^2\nt, t + 1, t^2")),
        of("symmetric").number("n", 4).number("distance", 3),
        of("linear").number("n", 2).number("d", 3).pasted("generators", &pasted("x1^3, x1*x2^2")),
        forms("balanced").number("distance", 4),
        forms("trace").number("width", 0),
        forms("spectral").positions("zeros", &[vec![0, 0, 0], vec![0, 0, 1], vec![0, 1, 1]]),
        Recipe::gabidulin(field, 4, 4, 2),
        Recipe::twisted(field, 4, 4, 1, "t"),
        Recipe::interleaved(field, 4, 4, 1, 2),
        in_extension(3).pasted("generators", &pasted("1 t t^2")),
        in_extension(2).pasted("checks", &pasted("1 t 0 1")),
        of("matrix").pasted("generators", &pasted("[1 0 2; 0 1 1], [0 1 0; 1 0 0]")),
        Recipe::twisted(field, 4, 4, 2, "2"),
        Recipe::twisted(field, 5, 5, 2, "1"),
        Recipe::extended(field, 3, 5, 1, 3),
        Recipe::lrpc(field, 5, 4, 2, 2).number("seed", 0),
        Recipe::lrpc(field, 5, 4, 2, 3).number("seed", 0).text("ring", "x^2 + 2"),
        Recipe::alternating(field, 4, 4),
        Recipe::linearized(field, 3, "x, t*x^q + x^(q^2)"),
        Recipe::linearized(field, 2, "u*x + t*u^q*x^q").text("unknowns", "u"),
        of("random").number("seed", 0).number("m", 2).number("n", 3).number("k", 2),
        Recipe::linearized_rs(field, 2, &[2, 1, 2], 2),
        Recipe::linearized_rs(field, 1, &[1; 4], 2),
        Recipe::linearized_rs(field, 3, &[3, 2], 1).pasted("multipliers", &pasted("t, 2*t")),
        in_extension(2).pasted("checks", &pasted("1 t 0 1")).blocks(&[3, 1]),
        of("matrix").pasted("generators", &pasted("[1 0 2; 0 1 1]")).blocks(&[1, 2]),
    ];
    if field == "GF(25)" {
        recipes.push(Recipe::hermitian(field, 3, 3));
        recipes.push(of("additive").pasted("generators", &pasted("[1 a; 0 1], [a 0; 1 1]")));
    }
    recipes
}

fn every_family_obeys_the_laws(field: &str) {
    for recipe in recipes(field) {
        let code = Code::new(recipe).unwrap();
        println!("{code:?}");
        laws::check_code(&code);
    }
}

#[test]
fn no_family_is_left_out() {
    let recipes = format!("{:?}", recipes("GF(25)"));
    for family in Family::all() {
        assert!(recipes.contains(&format!("Family {{ name: {:?}", family.name)), "{}", family.name);
    }
}

#[test]
fn in_characteristic_2() {
    for field in ["GF(2)", "GF(4)"] {
        for recipe in [
            Recipe::symmetric(field, 4, 3),
            Recipe::alternating(field, 4, 4),
            Recipe::twisted(field, 5, 5, 1, "t"),
            Recipe::twisted(field, 6, 6, 2, "t"),
            Recipe::extended(field, 5, 7, 1, 5),
            Recipe::lrpc(field, 9, 6, 3, 2).number("seed", 0).flag("ideal"),
            Recipe::hermitian("GF(4)", 4, 3),
            Recipe::linearized_rs("GF(4)", 3, &[3, 2, 3], 3),
            Recipe::linearized_rs(field, 4, &[4], 2).list("multipliers", &["t".to_owned()]),
        ] {
            laws::check_code(&Code::new(recipe).unwrap());
        }
    }
}

#[test]
fn codes_of_forms_in_a_characteristic_of_at_most_the_degree() {
    for (field, degrees) in [("GF(2)", 2..5), ("GF(3)", 3..5), ("GF(4)", 2..4), ("GF(256)", 2..4)] {
        for d in degrees {
            let forms = |family| {
                Recipe::of(Family::named(family).unwrap(), field).number("n", 5).number("d", d)
            };
            let generators = [format!("x1^{d} + x2^{d}, x1*x3^{}", d - 1)];
            let near_zero = |ones| [vec![0; d - ones], vec![1; ones]].concat();
            for recipe in [
                Recipe::essential(field, 7, d, 5),
                forms("balanced").number("distance", 4),
                forms("spectral").positions("zeros", &(0..d).map(near_zero).collect::<Vec<_>>()),
                forms("linear").pasted("generators", &generators),
                forms("random").number("seed", 0).number("dimension", 2),
            ] {
                let code = Code::new(recipe).unwrap();
                println!("{code:?}");
                laws::check_code(&code);
            }
        }
    }
}

#[test]
fn over_a_small_prime() {
    every_family_obeys_the_laws("GF(5)");
}

#[test]
fn over_a_prime_power() {
    every_family_obeys_the_laws("GF(25)");
}

#[test]
fn over_a_large_prime() {
    every_family_obeys_the_laws("bn254");
}

#[test]
fn over_the_rationals() {
    every_family_obeys_the_laws("QQ");
}

#[test]
fn over_the_gaussian_rationals() {
    every_family_obeys_the_laws("QQ(i)");
}

#[test]
fn over_a_cyclotomic_field() {
    every_family_obeys_the_laws("QQ(zeta(5))");
}

#[test]
fn on_packed_bits_and_on_towers() {
    // The last is too large beside its length to be flattened to one extension of GF(2).
    for (field, m) in [("GF(2)", 70), ("GF(4)", 5), ("GF(2^16)", 33)] {
        laws::check_code(&Code::new(Recipe::gabidulin(field, m, 5, 1)).unwrap());
    }
}

#[test]
fn the_typed_codes() {
    let field = BinaryField::of_degree(6).unwrap();
    let gabidulin = GabidulinCode::new(&field, 6, 2).unwrap();
    check_code(&gabidulin);
    check_dual(&gabidulin, &gabidulin.dual().unwrap());
    check_decoder(&gabidulin, &gabidulin, 2);

    let interleaved = InterleavedCode::new(gabidulin, 3).unwrap();
    check_code(&interleaved);
    check_decoder(&interleaved, &interleaved, 2);

    let vectors = VectorCode::new(&Matrix::random(&field, 2, 5, &mut seeded_rng(1))).unwrap();
    check_code(&vectors);
    check_dual(&vectors, &vectors.dual().unwrap());
    let matrices = vectors.expanded(&essrank::field::CyclicExtension::power_basis(&field)).unwrap();
    check_code(&matrices);
    check_dual(&matrices, &matrices.dual().unwrap());
}

/// Gives back what it is given.
struct Echo;

impl<F: Field> Decoder<F> for Echo {
    fn correct(&self, received: &[F::Limb]) -> DecodeResult<F> {
        let (codeword, error) = (received.to_vec(), vec![F::Limb::default(); received.len()]);
        Ok(Decoded { codeword, error, error_rank: 0, support: None, guaranteed: true, message: () })
    }
}

#[test]
fn a_false_promise_is_caught() {
    let code = GabidulinCode::new(&BinaryField::of_degree(6).unwrap(), 6, 3).unwrap();
    let panics = |check: &dyn Fn()| catch_unwind(AssertUnwindSafe(check)).is_err();
    assert!(panics(&|| check_decoder(&code, &code, 2)));
    assert!(panics(&|| check_decoder(&code, &Echo, 0)));
    assert!(panics(&|| check_dual(&code, &code)));
    let fault = simulate(&code, &OfRank::new(&code, 1), &[&Echo], 0, 0..1).unwrap_err();
    assert!(fault.message.contains("not in the code"));
}

#[test]
fn a_typed_code_and_its_file_draw_the_same_trials() {
    let typed = GabidulinCode::new(&BinaryField::of_degree(4).unwrap(), 4, 2).unwrap();
    let outcomes = simulate(&typed, &OfRank::new(&typed, 2), &[&typed], 7, 10..210).unwrap();
    assert!(outcomes[0].failed > 0 && outcomes[0].wrong > 0);
    let code = Code::new(Recipe::gabidulin("GF(2)", 4, 4, 2)).unwrap();
    let simulation = Simulation::new(&code, &[], ErrorShape::Dense, 7).unwrap();
    assert_eq!(simulation.run(2, 10..210).unwrap(), outcomes);
}

#[test]
fn every_decoder_that_a_family_lists_goes_by_its_name() {
    for recipe in recipes("GF(5)") {
        let code = Code::new(recipe).unwrap();
        let names = code.decoders();
        let simulation =
            Simulation::up_to_rank(&code, &names, ErrorShape::Dense, 0, Some(0)).unwrap();
        assert_eq!(simulation.decoders(), names);
        assert!(simulation.run(0, 0..2).unwrap().iter().all(|outcomes| outcomes.corrected == 2));
        let refusal = Simulation::new(&code, &["guess"], ErrorShape::Dense, 0).unwrap_err();
        assert!(names.iter().all(|name| refusal.message.contains(name)), "{refusal}");
    }
}
