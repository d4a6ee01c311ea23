//! Codes and polynomials over fields named at run time.

mod derive;
mod identify;
mod laws;
mod limits;
mod sweep;

use essrank::codes::EssentialCode;
use essrank::field::{BigFp, BigUint, CyclicExtension, Extension, Field, Fp32, Scalar, seeded_rng};
use essrank::linalg::Matrix;
use essrank::notation::{Notation, Syntax, Variables};
use essrank::poly::{Form, SparseForm};
use essrank::{
    Code, Fact, Family, Format, Key, KeyKind, Limits, MatrixKind, PolynomialReader, Recipe, Seed,
};

fn fact(code: &Code, name: &str) -> Fact {
    code.info().into_iter().find(|(key, _)| *key == name).unwrap().1
}

fn default_modulus(field: &str, m: usize) -> String {
    fact(&Code::new(Recipe::gabidulin(field, m, 1, 1)).unwrap(), "modulus").to_string()
}

/// A small code of each family.
fn small(family: &'static Family) -> Recipe {
    match family.name {
        "additive" => return Recipe::additive("GF(9)", &["[[1, a, 0]]".to_owned()]),
        "hermitian" => return Recipe::hermitian("GF(9)", 3, 2),
        "linearized" => return Recipe::linearized("GF(7)", 5, "x, t*x^q"),
        "linearized-rs" => return Recipe::linearized_rs("GF(7)", 3, &[3, 2], 2),
        "random" => {
            return Recipe::of(family, "GF(7)")
                .number("m", 5)
                .number("n", 4)
                .number("k", 2)
                .number("seed", 0);
        }
        _ => {}
    }
    let is_set =
        |key: &&Key| key.is_required || ["m", "n", "generators", "seed"].contains(&key.name);
    let list = |texts: &[&str]| texts.iter().map(ToString::to_string).collect::<Vec<_>>();
    family.keys.iter().filter(is_set).fold(Recipe::of(family, "GF(7)"), |recipe, key| {
        match key.kind {
            KeyKind::Number => {
                recipe.number(key.name, if ["m", "n"].contains(&key.name) { 5 } else { 2 })
            }
            KeyKind::Polynomial => recipe.text(key.name, "t"),
            KeyKind::Positions => recipe.positions(key.name, &[vec![0, 0], vec![1, 2]]),
            KeyKind::Vectors => {
                recipe.modulus("conway").list(key.name, &list(&["(1, t, 0, 2, t^3)"]))
            }
            KeyKind::Matrices => recipe.list(key.name, &[]),
            _ => recipe.list(key.name, &list(&["x1^2", "x2*x3"])),
        }
    })
}

#[test]
fn each_family_s_file_and_facts_are_its_code_s() {
    for family in Family::all() {
        let code = Code::new(small(family)).unwrap();
        assert_eq!(Code::from_toml(&code.to_toml()), Ok(code.clone()));
        assert_eq!(Code::from_toml(&code.to_json()), Ok(code.clone()));
        let words = code.words().unwrap();
        let sides = &words.shape()[..1 + usize::from(words.holds_matrices())];
        // An additive code over GF(9) counts over GF(3).
        let length = sides.iter().product::<usize>() * if code.field() == "GF(7)" { 1 } else { 2 };
        assert_eq!(fact(&code, "length"), Fact::Integer(length.into()));
        assert_eq!(
            fact(&code, "dimension"),
            Fact::Integer(code.messages().unwrap().shape()[0].into())
        );

        let fault = |recipe| Code::new(recipe).unwrap_err().message;
        assert!(fault(small(family).number("colour", 1)).contains("unknown key `colour`"));
        assert!(fault(small(family).text("n", "5")).contains("expected a natural number"));
        assert!(fault(Recipe::of(family, "GF(7)")).contains("missing key"));
    }
}

#[test]
fn a_symmetric_code_s_dimension_is_known_before_it_is_built() {
    for distance in 1..=6 {
        let code = Code::new(Recipe::symmetric("GF(3)", 6, distance)).unwrap();
        assert_eq!(
            fact(&code, "dimension"),
            Fact::Integer(code.messages().unwrap().shape()[0].into())
        );
    }
}

#[test]
fn info_works_past_the_memory_limit() {
    let code = Code::new(Recipe::gabidulin("GF(3)", 700, 699, 349)).unwrap();
    assert_eq!(fact(&code, "distance_at_least"), Fact::Integer(351.into()));
    assert!(code.words().unwrap_err().message.contains("too large"));
    // At full length only the matrices are too large.
    let code = Code::new(Recipe::gabidulin("GF(3)", 700, 700, 350)).unwrap();
    assert_eq!(code.words().unwrap().shape()[0], 700);
    let refusal = code.matrix(MatrixKind::Generator, false).unwrap_err();
    assert!(refusal.message.contains("too large"));
}

/// Each family of curves has its order as a polynomial in the curve's published parameter.
#[test]
fn the_named_primes_are_the_orders_of_their_curves() {
    let characteristic = |name| {
        PolynomialReader::new(name, None, Limits::default()).unwrap().characteristic().clone()
    };
    let z = BigUint::from(0xd201_0000_0001_0000_u64);
    assert_eq!(characteristic("bls12-381"), z.pow(4) - z.pow(2) + 1u8);
    let u = BigUint::from(4_965_661_367_192_848_881_u64);
    let order = 36u8 * u.pow(4) + 36u8 * u.pow(3) + 18u8 * u.pow(2) + 6u8 * u + 1u8;
    assert_eq!(characteristic("bn254"), order);
}

#[test]
fn a_field_named_at_run_time_encodes_as_its_own_type_does() {
    let field = BigFp::new((BigUint::from(1u8) << 127) - 1u8).unwrap();
    let typed = EssentialCode::new(&Extension::of_degree(field.clone(), 4).unwrap(), 3, 3).unwrap();
    let code = Code::new(Recipe::essential("GF(2^127-1)", 4, 3, 3)).unwrap();
    let message = code.random_message(Seed::new(1, 0)).unwrap();
    let expected = typed.encode(&field.with_rationals(&message.rationals()).unwrap()).unwrap();
    assert_eq!(
        code.encode(&message).unwrap().rationals(),
        field.rationals(expected.coefficients())
    );
}

#[test]
fn vectors_subtract_within_their_space() {
    let code = Code::new(Recipe::gabidulin("GF(9)", 2, 2, 1)).unwrap();
    let word = |text| code.words().unwrap().read(text).unwrap();
    assert_eq!(word("(a*t, 1)").sub(&word("(t, 2)")), Ok(word("((a - 1)*t, 2)")));
    assert!(word("(0, 0)").add(&code.random_message(Seed::default()).unwrap()).is_err());
}

#[test]
fn display_agrees_with_the_printer() {
    let rng = &mut seeded_rng(1);
    let gf25 = Extension::of_degree(Fp32::new(5).unwrap(), 2).unwrap();
    let form = Form::random(&gf25, 3, 3, rng).unwrap();
    let syntax = Syntax::new(gf25.clone(), "a").unwrap();
    let printed =
        syntax.print_form(&SparseForm::from(&form), &Variables::numbered('x', 3), Format::Text);
    assert_eq!(form.to_string(), printed.unwrap());

    let tower = Extension::of_degree(gf25, 9).unwrap();
    let element = Scalar::new(&tower, &tower.random(rng, 1)).unwrap();
    let syntax = Syntax::new(tower.clone(), "a, t").unwrap();
    assert_eq!(element.to_string(), syntax.print_element(element.limbs(), Format::Text));
    assert_eq!(element.conjugate(1).limbs(), tower.conjugate(1, element.limbs()));
}

#[test]
fn matrices_compute_as_ndarray_does() {
    let field = Fp32::new(101).unwrap();
    let (a, b) =
        (ndarray::array![[1, -2, 3], [40, 5, 60]], ndarray::array![[7, 8, 90], [-1, 0, 2]]);
    let of = |array: ndarray::Array2<i64>| Matrix::from_integer_array(&field, &array);
    let mut result = &of(a.clone()) * &of(b.clone()).transpose();
    result -= &Scalar::integer(&field, 3) * &of(a.dot(&a.t()));
    assert_eq!(-&result, of(a.dot(&a.t()) * 3 - a.dot(&b.t())));
    assert_eq!(Matrix::from_view(&field, result.view().unwrap().t()), Ok(result.transpose()));
    assert_eq!(Matrix::from_scalars(&field, &result.to_scalars()), Ok(result.clone()));
    assert!(Matrix::from_view(&field, &ndarray::array![[101]]).is_err());
    assert!(Matrix::from_scalars(&Fp32::new(7).unwrap(), &result.to_scalars()).is_err());
    assert!(result.add(&of(a)).is_err());
}
