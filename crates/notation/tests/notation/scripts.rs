//! Ring declarations and lists.

use essrank_field::{Extension, Fp32, Rationals};
use essrank_notation::{Entry, Format, Limits, Splitter, Syntax};

fn gf25() -> Syntax<Extension<Fp32>> {
    Syntax::new(Extension::new(Fp32::new(5).unwrap(), &[2, 4, 1]).unwrap(), "t").unwrap()
}

#[test]
fn each_system_s_ring_gives_its_variables_and_generator() {
    for (script, variables) in [
        ("k = GF(25, Variable => w); S = k[c, b, a, MonomialOrder => Lex]; w*a*b", "c b a"),
        (
            "i1 : R = GF(25)[c, b, x_0..x_1]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : t*x_0*b",
            "c b x0 x1",
        ),
        ("ring r = (25,w),(c,b,a),dp;\npoly f = wab;", "c b a"),
        (
            "ring r = (5,w),(c,b,x(1..2)),(dp(2),C); minpoly = w2-w+2; poly f = w*x(1)*b;",
            "c b x1 x2",
        ),
        ("F.<w> = GF(25)\nR.<c,b,a> = F[]\nf = w*a*b", "c b a"),
        ("sage: R = PolynomialRing(GF(25, 'w'), 3, 'x')\nsage: w*x1*x2", "x0 x1 x2"),
        (
            "F<w> := GF(5^2);\nP<c,b,a> := PolynomialRing(F, 3, \"grevlex\");\nf := F.1*P.2*a;",
            "c b a",
        ),
        (
            "using Oscar\nF, o = finite_field(5, 2, \"o\")\nR, x = polynomial_ring(F, :x => 1:3)\no*x[2]*x[3]",
            "x1 x2 x3",
        ),
        ("R := PolynomialRing(GF(25), [\"c\", \"b\", \"a\"]);; f := Z(25)*a*b;", "c b a"),
        (
            "Ideal (w*a*b) of Multivariate Polynomial Ring in c, b, a over Finite Field in w of size 5^2",
            "c b a",
        ),
        ("from sympy import *\nc, b, a = symbols('c b a')\nt*a*b", "c b a"),
    ] {
        let reading = gf25().read_form(script, None, Limits::default());
        let reading = reading.unwrap_or_else(|error| panic!("{script}: {error}"));
        assert_eq!(reading.variables.names().join(" "), variables);
        let [(powers, coefficient)] = reading.form.terms() else { panic!("{script}") };
        assert_eq!(
            (&powers[..], &coefficient[..]),
            (&[(1, 1), (2, 1)][..], &[0, 1][..]),
            "{script}"
        );
    }
}

#[test]
fn a_ring_that_is_not_the_reader_s_is_refused() {
    for (script, cause) in [
        ("R = ZZ/5[x]; x", "contradicts"),
        ("R = QQ[x]; x", "contradicts"),
        ("F.<w> = GF(25, modulus=x^2+2); R.<x> = F[]; x", "contradicts"),
        (
            "Ideal (x) of Multivariate Polynomial Ring in x, y over Finite Field of size 7",
            "contradicts",
        ),
        ("Ideal (x) of Quotient of Multivariate Polynomial Ring in x, y", "not one known"),
        ("R = ZZ/25[x]; x", "not a field"),
        ("R = RR[x]; x", "over `RR`"),
        ("R = GF(25)[x]/ideal(x^2); x", "quotient"),
        ("K.<i> = NumberField(x^2 + 1); x", "not a field or a ring"),
        ("ring r = (5,w),(x),dp; x", "parameter"),
        ("R = GF(25)[x]; y", "unknown variable"),
    ] {
        let error = gf25().read_form(script, None, Limits::default()).unwrap_err();
        assert!(error.message.contains(cause), "{script}: {error}");
    }
}

fn split(text: &str) -> Vec<String> {
    let (mut splitter, mut entries) = (Splitter::default(), Vec::new());
    text.lines().for_each(|line| splitter.push_line(line, &mut entries));
    splitter.finish(&mut entries);
    let syntax = Syntax::new(Rationals, "").unwrap();
    let read = |entry: &Entry<'_>| match syntax.read_entry(entry, None, Limits::default()) {
        Ok(reading) => syntax.print_form(&reading.form, &reading.variables, Format::Text).unwrap(),
        Err(error) => format!("line {}: {error}", entry.first_line()),
    };
    entries.iter().map(read).collect()
}

#[test]
fn lists_give_their_entries() {
    for text in [
        "{x^2, x*y + 3*y^2}",
        "I = ideal(x^2,x*y+3*y^2);",
        "x^2,\n\n# the second\nx*y + 3*y^2",
        "[\n    x^2,\n    x*y +\n        3*y^2\n]",
        "[ x^2, x*\\\ny+3*y^2 ]",
        "o4 = matrix {{x^2, x*y+\n     ------------------\n     3*y^2}}\n\no4 : Matrix",
        "ring r = 0,(x,y),dp;\n_[1]=x2\n_[2]=xy+3y2",
        "f = x^2; g = x*y + 3*y^2;",
        "$\\langle x^2, x y + 3y^2 \\rangle$",
        "ideal<P | x^2, x*y + 3*y^2>",
    ] {
        assert_eq!(split(text), ["x^2", "x*y + 3*y^2"], "{text}");
    }
}

#[test]
fn a_fault_spoils_only_what_depends_on_it() {
    assert_eq!(split("{x, y\nz"), ["line 1: this list is never closed", "z"]);
    let after_bad_ring = split("R = RR[x]\nx\nR = QQ[x]\nx");
    assert!(after_bad_ring[1].starts_with("line 2: this follows a declaration"));
    assert_eq!(after_bad_ring[2], "x");
}
