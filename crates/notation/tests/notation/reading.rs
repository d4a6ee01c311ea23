//! What is read, what is refused, and that printing reads back.

use essrank_field::*;
use essrank_notation::ErrorKind::{Ambiguous, Encoding, Limit, Value};
use essrank_notation::*;
use essrank_poly::{Form, Monomials, SparseForm};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn read<F: Notation>(syntax: &Syntax<F>, text: &str, names: &str) -> Result<String, NotationError> {
    let variables = (!names.is_empty()).then(|| Variables::parse(names).unwrap());
    let reading = syntax.read_form(text, variables.as_ref(), Limits::default())?;
    Ok(syntax.print_form(&reading.form, &reading.variables, Format::Text).unwrap())
}

use crate::fields::{extended, mersenne};

fn rationals() -> Syntax<Rationals> {
    Syntax::new(Rationals, "").unwrap()
}

fn prime(p: u32) -> Syntax<Fp32> {
    Syntax::new(Fp32::new(p).unwrap(), "").unwrap()
}

#[test]
fn dialects() {
    for (text, names, expected) in [
        ("x1*x_2*x_{3}*x(4)*x[5]*x₆*Subscript[x, 7]", "", "x1*x2*x3*x4*x5*x6*x7"),
        ("x10^2 + x2**2", "", "x2^2 + x10^2"),
        ("x_(1,2) * x[1, 10]", "", "x_1_2*x_1_10"),
        ("2x^2 + x y", "", "2*x^2 + x*y"),
        ("(x - 2 y)^3", "", "x^3 - 6*x^2*y + 12*x*y^2 - 8*y^3"),
        ("(x − 2·y)³ + z³", "", "x^3 - 6*x^2*y + 12*x*y^2 - 8*y^3 + z^3"),
        ("x y z", "", "x*y*z"),
        ("3x2y - xy^2", "x,y", "3*x^2*y - x*y^2"),
        ("x1x2^2", "x1,x2", "x1*x2^2"),
        ("-x^2", "", "-x^2"),
        ("-1/2 x^2", "", "-1/2*x^2"),
        ("-2^2*x - -y", "", "-4*x + y"),
        ("2^3^2*x/2/4", "", "64*x"),
        ("x^(1+1) + x^{2} + x(y+x) - x^2y/1*0", "", "3*x^2 + x*y"),
        ("0.5*x + .25y", "", "1/2*x + 1/4*y"),
        ("f := x^2;", "", "x^2"),
        ("poly f = x*y; // Singular", "", "x*y"),
        ("o3 = x*y\n\no3 : R\n", "", "x*y"),
        ("$f(x,y) = \\left(x+y\\right)\\cdot\\frac{\\alpha}{2}$.", "", "1/2*alpha*x + 1/2*alpha*y"),
        (
            "\u{feff}# a comment\r\nx^2\u{a0}+ -- the square\r\n  y^2 (* more *)\r\n - z^2",
            "",
            "x^2 + y^2 - z^2",
        ),
        ("Poly(x**2 + Rational(1, 2)*y**2, y, x, domain='QQ')", "", "1/2*y^2 + x^2"),
        ("x^2 + y^3 - y^3", "", "x^2"),
        ("x - x", "", "0"),
        ("x^2 = y^2", "", "x^2 - y^2"),
        ("xy = z^2", "x,y,z", "x*y - z^2"),
        ("C: x^2 + y^2 == z^2", "", "x^2 + y^2 - z^2"),
        ("0x1f*x + 0b11*y", "", "31*x + 3*y"),
        ("v[[1]]*w[[2, 3]]", "", "v1*w_2_3"),
        ("[1, -2, \"3/4\"]", "x,y", "x^2 - 2*x*y + 3/4*y^2"),
    ] {
        assert_eq!(read(&rationals(), text, names).as_deref(), Ok(expected), "{text}");
    }
    assert_eq!(read(&prime(7), "Mod(3, 7)*x^(9-7) - y^2/2", "").unwrap(), "3*x^2 + 3*y^2");
}

#[test]
fn refusals_point_at_the_place() {
    let nested = format!("{}x{}", "(".repeat(1_000_000), ")".repeat(1_000_000));
    for (text, names, kind, at, cause) in [
        ("x^2+y^3", "", Value, 4, "`x^2` has degree 2 but `y^3` has degree 3"),
        ("xy + yz", "", Ambiguous, 0, "the variables could be"),
        ("x^2/y", "", Value, 3, "division by a variable"),
        ("x^-1", "", Value, 1, "negative exponent"),
        ("x^(1/2)", "", Value, 1, "fractional exponent"),
        ("x^y", "", Value, 1, "must be a number"),
        ("x/(1-1)", "", Value, 1, "denominator is zero"),
        (" # nothing", "", ErrorKind::Syntax, 10, "empty"),
        ("(x+y", "", ErrorKind::Syntax, 0, "never closed"),
        ("x+y]", "", ErrorKind::Syntax, 3, "no opening bracket"),
        ("f = x^2 = y^2", "", Ambiguous, 8, "chain of equations"),
        ("x = x + y", "", Ambiguous, 0, "`==`"),
        ("{x^2, y^2}", "", Ambiguous, 4, "this is a list"),
        ("x(-1)*x(1)", "", Ambiguous, 0, "index"),
        ("x_ay_b", "", Ambiguous, 0, "x_a, y_b"),
        ("x^2 - \\\\ - y^2", "", Ambiguous, 9, "minus on both sides"),
        ("Z(7)*x", "", Value, 0, "GAP"),
        ("x; y", "", ErrorKind::Syntax, 3, "more text"),
        ("0,5*x", "", Ambiguous, 1, "comma"),
        ("x^2\ny^2", "", Ambiguous, 4, "`each_line`"),
        ("1 000*x", "", Ambiguous, 2, "operator is missing"),
        ("2e3*x", "", Ambiguous, 0, "scientific"),
        ("x^2 // 2", "", Ambiguous, 4, "comment"),
        ("x1 + x_1", "", Ambiguous, 5, "two ways"),
        ("xyx", "x,y,xy", Ambiguous, 0, "more than one way"),
        (" 2    2\nx  + y", "", Ambiguous, 6, "toString"),
        ("sqrt(2)*x", "", Value, 0, "sqrt"),
        ("x0*x1", "x1,x2", Value, 0, "never shifted"),
        ("x12", "x1,x2", Value, 0, "unknown variable"),
        ("x_2", "x,y", Value, 0, "unknown variable"),
        ("Mod(1, 7)*x", "", Value, 5, "another field"),
        ("Poly(x, x, modulus=7)", "", Value, 9, "another field"),
        ("Poly(a*x, x, domain='ZZ[a]')", "", Value, 9, "`a` is neither"),
        (&nested, "", Limit, 100_000, "nested"),
        ("(x+y+z+w+v+u)^100000", "", Limit, 13, "`max_terms`"),
        ("9^9^9^9*x", "", Limit, 3, "too large"),
        ("x^99999999", "", Limit, 0, "degree"),
    ] {
        let error = read(&rationals(), text, names).unwrap_err();
        assert!(
            error.message.contains(cause) && (error.kind, error.span.start) == (kind, at),
            "{text:.40}: {error:?}"
        );
    }
    assert!(read(&prime(7), "x^2/7", "").unwrap_err().message.contains("zero in this field"));
    let gf25 = Syntax::new(Extension::of_degree(Fp32::new(5).unwrap(), 2).unwrap(), "a").unwrap();
    assert!(read(&gf25, "a*b", "a,b,c").unwrap_err().message.contains("clashes"));
    assert_eq!(decode_text(b"x\0y").unwrap_err().kind, Encoding);
}

#[test]
fn large_sparse_forms_cost_by_their_terms() {
    let chain: Vec<String> = (1..300).map(|i| format!("x{i}^6*x{}", i + 1)).collect();
    let form = prime(101).read_form(&chain.join(" + "), None, Limits::default()).unwrap().form;
    assert_eq!(form.reduce().unwrap().variables.len(), 300);
    assert_eq!(read(&prime(101), &vec!["x*y"; 1_000_000].join("+"), "").unwrap(), "100*x*y");
}

#[test]
fn field_names() {
    for (text, name) in [
        ("Q", "QQ"),
        ("7", "GF(7)"),
        ("F_7", "GF(7)"),
        ("ZZ/7", "GF(7)"),
        ("Z/7Z", "GF(7)"),
        ("GF(5^2)", "GF(25)"),
        ("GF(5, 2)", "GF(25)"),
        ("F_{64}", "GF(64)"),
        ("GF(2^61-1)", "GF(2305843009213693951)"),
        ("BLS12-381", "bls12-381"),
        ("GF(9^200)", "GF(3^400)"),
        ("GF(65537^20)", "GF(65537^20)"),
        ("GF((5, 2))", "GF(25)"),
        ("GF(25, a)", "GF(25)"),
        ("GF(5, 2, \"o\")", "GF(5^2, o^2 + 4*o + 2)"),
        ("GF(25, name='w', modulus=x^2+2)", "GF(5^2, w^2 + 2)"),
        ("GF(25, z^2+z-3)", "GF(5^2, z^2 + z + 2)"),
    ] {
        assert_eq!(text.parse::<FieldName>().unwrap().to_string(), name);
    }
    for text in [
        "GF(6)",
        "GF(1)",
        "GF(0)",
        "ZZ/25",
        "RR",
        "GF(25, a^3+a+1)",
        "GF(2^99999)",
        "GF(33333331, 667)",
        "GF(7/2)",
        "GF(25, log)",
        "GF(25, repr='int')",
        "GF(36)",
        "GF(212^2111)",
        "64777^515*5777^515*5",
        "",
    ] {
        assert!(text.parse::<FieldName>().is_err(), "{text}");
    }
}

#[test]
fn arrays_are_lenient_about_spaces_and_strict_about_lengths() {
    let vector = |text| prime(7).read_vector(text, Some(3), Limits::default());
    assert_eq!(vector(" [ -1, 100000000000000000000 ,\t9 ] # note").unwrap(), [6, 2, 2]);
    assert!(
        ["[1,2]", "[1,2,3,4]", "[1,2,3.0]", "[1,,2,3]", "[1,2,3]4", "[1,2,3", "(1,2)", "(1,2,3)*2"]
            .map(vector)
            .iter()
            .all(Result::is_err)
    );
}

#[test]
fn the_quick_reader_agrees_with_the_full_one() {
    let (syntax, rng) = (prime(7), &mut seeded_rng(1));
    let pieces = [
        "x", "y2", "y10", "y", "3", "0", "*", "*x", "*y2", "^2", "^0", " + ", "-", " ", "+x*y2",
        "-2*y10^2",
    ];
    let mut accepted = 0;
    for _ in 0..50_000 {
        let text: String = (0..1 + rng.next_u32() % 6)
            .map(|_| pieces[rng.next_u32() as usize % pieces.len()])
            .collect();
        // A final semicolon is outside the quick reader's grammar.
        let [quick, full] = [text.clone(), format!("{text};")].map(|text| {
            syntax.read_form(&text, None, Limits::default()).ok().map(|r| (r.form, r.variables))
        });
        accepted += usize::from(quick.is_some());
        assert_eq!(quick, full, "{text}");
    }
    assert!(accepted > 5000);
}

fn reads_back<F: Notation>(field: F, generators: &str, n: usize, degree: usize, seed: u64) {
    let syntax = Syntax::new(field.clone(), generators).unwrap();
    let (monomials, rng) = (Monomials::new(n, degree).unwrap(), &mut seeded_rng(seed));
    let scale = field.inverse(&field.integer(11)).unwrap();
    let mut coefficients = field.random(rng, monomials.count(degree));
    for c in coefficients.chunks_exact_mut(field.width()) {
        match rng.next_u32() % 6 {
            choice @ ..3 => c.clone_from_slice(&field.integer(i64::from(choice) - 1)),
            3 => c.clone_from_slice(&field.mul(c, &scale)),
            _ => {}
        }
    }
    let variables = Variables::parse(&["x1", "y", "x10", "long_name", "α"][..n].join(",")).unwrap();
    for format in [Format::Text, Format::Array, Format::Latex] {
        let (mut word, mut tuple) = (Vec::new(), Vec::new());
        FormPrinter::new(&syntax, &monomials, &variables, format).write(&mut word, &coefficients);
        syntax.write_vector(&mut tuple, &coefficients, format);
        let word = decode_text(&word).unwrap();
        assert_eq!(
            syntax.read_word(word, &variables, &monomials, Limits::default()).unwrap(),
            coefficients,
            "{word}"
        );
        assert_eq!(
            syntax
                .read_vector(
                    decode_text(&tuple).unwrap(),
                    Some(monomials.count(degree)),
                    Limits::default()
                )
                .unwrap(),
            coefficients
        );
        if let Ok(form) = Form::new(&field, n, degree, coefficients.clone()) {
            assert_eq!(
                syntax.print_form(&SparseForm::from(&form), &variables, format).unwrap(),
                word
            );
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 30, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn printing_reads_back(n in 1..=5usize, degree in 0..=4usize, seed: u64) {
        let gf25 = Extension::of_degree(Fp32::new(5).unwrap(), 2).unwrap();
        reads_back(Rationals, "", n, degree, seed);
        for p in [7, 251, 10_007, 16_777_213] { reads_back(Fp32::new(p).unwrap(), "", n, degree, seed); }
        reads_back(Fp32::new(u32::MAX - 4).unwrap(), "", n, degree, seed);
        reads_back(DynField::new(Fp64::new(u64::MAX - 58).unwrap()), "", n, degree, seed);
        reads_back(BigFp::new((BigUint::from(1u8) << 89) - 1u8).unwrap(), "", n, degree, seed);
        reads_back(mersenne(521), "", n, degree, seed);
        reads_back(gf25.clone(), "a", n, degree, seed);
        reads_back(extended(DynField::new(gf25), 3), "a, t", n, degree, seed);
        reads_back(Extension::of_degree(Rationals, 3).unwrap(), "t", n, degree, seed);
        reads_back(BinaryField::of_degree(70).unwrap(), "t", n, degree, seed);
    }
}
