//! A job that is only too large says so, with its sizes, whichever crate refuses it.

use essrank::{Code, Error, ErrorKind, MatrixKind, Measure, Polynomial, Recipe, Setting};

fn measure<T>(result: Result<T, Error>) -> Option<Measure> {
    let error = result.err().expect("it is refused");
    assert_eq!(error.kind, ErrorKind::BadInput);
    assert!(!error.message.contains("--"), "{error}");
    let limit = error.limit()?;
    if let Some((needed, allowed)) = limit.needed.as_ref().zip(limit.allowed.as_ref()) {
        assert!(needed > allowed, "{error}");
    }
    Some(limit.measure)
}

#[test]
fn each_layer_tells_a_limit() {
    let code = |recipe| Code::new(recipe).unwrap();
    let parse = Polynomial::parse;
    assert_eq!(measure(Code::new(Recipe::gabidulin("GF(7)", 5000, 4, 2))), Some(Measure::Degree));
    assert_eq!(measure(parse("x", "GF(2^20000)")), Some(Measure::Bits));
    assert_eq!(measure(parse("x", "GF(2, 5000)")), Some(Measure::Degree));
    assert_eq!(measure(parse("x^2000000", "QQ")), Some(Measure::Degree));
    assert_eq!(measure(parse("(a+b+c+d+e+f+g+h)^99", "GF(7)")), Some(Measure::Count));
    assert_eq!(measure(code(Recipe::essential("GF(7)", 150, 5, 3)).words()), Some(Measure::Bytes));
    let large = code(Recipe::essential("GF(7)", 64, 3, 4));
    assert_eq!(measure(large.matrix(MatrixKind::Generator, false)), Some(Measure::Bytes));
    let long = code(Recipe::essential("GF(7)", 16, 3, 4));
    assert_eq!(measure(long.census(None)), Some(Measure::Work));
    let tall = code(Recipe::interleaved("GF(2)", 8, 8, 4, 100_000));
    assert_eq!(measure(tall.matrix(MatrixKind::Generator, false)), Some(Measure::Bytes));
}

#[test]
fn a_size_is_known_without_the_tables() {
    let size = |recipe| Code::new(recipe).unwrap().check_size();
    assert_eq!(size(Recipe::hermitian("GF(4)", 91, 45)), Ok(()));
    assert_eq!(measure(size(Recipe::hermitian("GF(4)", 131, 3))), Some(Measure::Bytes));
    assert_eq!(measure(size(Recipe::alternating("GF(3)", 170, 4))), Some(Measure::Bytes));
}

#[test]
fn a_wrong_input_is_no_limit() {
    assert_eq!(measure(Polynomial::parse("x", "GF(6)")), None);
    assert_eq!(measure(Polynomial::parse("x^2 + y", "QQ")), None);
    assert_eq!(measure(Code::new(Recipe::gabidulin("GF(7)", 4, 5, 2))), None);
}

#[test]
fn advice_names_a_setting() {
    let setting = |text| Polynomial::parse(text, "QQ").unwrap_err().setting();
    assert_eq!(setting("(a+b+c+d+e+f+g+h)^99"), Some(Setting::MaxTerms));
    assert_eq!(setting("x^2 + y"), Some(Setting::MixedDegrees));
    assert_eq!(setting("x^2\ny^2"), Some(Setting::EachLine));
    assert_eq!(setting("sqrt(5)*x"), Some(Setting::Variables));
    assert_eq!(setting("(x"), None);
    // Advice passes through a declaration, and a user's own words are none.
    assert_eq!(setting("R = GF(25, modulus=a^2+sqrt(5))[x]\nx^2"), Some(Setting::Variables));
    assert_eq!(Error::bad_input("the setting `budget`").setting(), None);
}
