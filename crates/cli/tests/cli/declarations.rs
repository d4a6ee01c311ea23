//! Elements need their modulus: a text's declarations are obeyed, and nothing is assumed.

use crate::Folder;

const VECTOR: &str = "new vector --field 2 --generators -";
const CONWAY: &str = "t^6+t^4+t^3+t+1";
const OTHER: &str = "t^6+t^5+1";

#[test]
fn a_declared_modulus_is_obeyed_and_no_option_may_contradict_it() {
    let folder = Folder::new();
    for (script, modulus) in [
        ("K<w> := GF(2^6);\n[1 w w^9]", CONWAY),
        ("q := 2; m := 6;\nK := GF(q, m); w := PrimitiveElement(K);\nG := [[1, w, w^9]];", CONWAY),
        ("K := GF(64);\nV := VectorSpace(K, 3);\nG := Matrix(K, 1, 3, [1, K.1, K.1^9]);", CONWAY),
        ("F.<z> = GF(64)\nb = z^9\nmatrix(F, [[1, z, b]])", CONWAY),
        ("matrix(GF(64, 'a'), [[1, a, a^9]])", CONWAY),
        ("kk = GF(64, Variable => w)\nmatrix {{1, w, w^9}}", CONWAY),
        ("F.<a> = GF(2^6, modulus=x^6+x^5+1)\n(1, a, a^9)", OTHER),
        (
            "R.<x> = GF(2)[]\nf = x^6 + x^5 + 1\nF = GF(64, 'a', modulus=f)\nu = F.gen()\n(1, u, u^9)",
            OTHER,
        ),
        ("P<x> := PolynomialRing(GF(2));\nK<w> := ext<GF(2) | x^6+x^5+1>;\n(1, w, w^9)", OTHER),
        ("w = ffgen(Mod(1,2)*(x^6+x^5+1), 'w);\n[1, w, w^9]", OTHER),
        (
            "K = ZZ/2;\nt = symbol t;\nL = toField(K[t]/(t^6 + t^5 + 1));\nmatrix(ring t, {{1, t, t^9}})",
            OTHER,
        ),
        ("Modulus: w^6 + w^5 + 1\n1 w w^9", OTHER),
        (
            "K := GF(2);;\nt := Indeterminate(K, \"t\");;\nL := AlgebraicExtension(K, t^6 + t^5 + 1);;\nt := RootOfDefiningPolynomial(L);;\n[[t^0, t, t^9]]",
            OTHER,
        ),
        ("modulus = t^6 + t^5 + 1\n1, t, t^9", OTHER),
    ] {
        let meant = folder.ok(&format!("{VECTOR} --modulus {modulus}"), "(1, t, t^9)");
        for options in ["", "-m 6", &format!("--modulus {modulus}")] {
            let run = folder.run(&format!("{VECTOR} {options}"), script);
            assert_eq!((&run.out, run.err.as_str()), (&meant, ""), "{script} {options}");
        }
        folder.refuses(&format!("{VECTOR} --modulus t^6+t+1"), script, "contradicts");
        assert_eq!(folder.run(&format!("{VECTOR} -m 5"), script).status, 2, "{script}");
        assert_eq!(
            folder.run("new vector --field 3 -m 6 --generators -", script).status,
            2,
            "{script}"
        );
    }
}

#[test]
fn a_name_may_be_of_a_subfield() {
    let (folder, line) = (Folder::new(), format!("{VECTOR} -m 6"));
    let meant = folder.ok(&format!("{line} --modulus conway"), "(1, t^9, t^18, 0)");
    for text in ["z = Z(8)\n 1 z^1 z^2 .", "(1, z3, z3^2, 0)", "F<w> := GF(8);\n[1 w w^2 0]"] {
        assert_eq!(folder.ok(&line, text), meant, "{text}");
    }
    folder.refuses(&line, "F := GF(8);\n[1 w w^2 0]", "unknown variable `w`");
    folder.refuses(&line, "F<w> := GF(64);\n[1 u u^2 0]", "unknown variable `u`");
    folder.refuses(&line, "f = ffinit(2, 6)\n[1 t]", "could change what the entries mean");
    let numbered = format!("{VECTOR} --elements integers");
    assert!(folder.ok(&numbered, "GF = galois.GF(2**6)\nGF([[1, 2]])").contains("t^6 + t^4"));
    for text in ["GF([[1, 2]], order=2^3)", "GF([[1, 2]], order=2^5)"] {
        folder.refuses(&format!("{numbered} --modulus {CONWAY}"), text, "contradicts");
    }
    let over_seven = "K := GF(7); G := Matrix(K, 2, 2, [1, 2, 3, 6]);";
    folder.refuses("new matrix --field 5 --generators -", over_seven, "contradicts");
}

#[test]
fn elements_from_elsewhere_need_a_stated_modulus() {
    let folder = Folder::new();
    for options in [
        "vector --field 2 -m 6 --generators (1,t)",
        "vector --field 2 -m 6 --checks (1,[0,1,0,0,0,0])",
        "vector --field 3 -m 2 --generators (1,t^2)",
        "vector --field 2 -m 8 --elements integers --generators (1,2,29)",
        "gabidulin --field 2 -m 6 -n 2 -k 1 --points 1,w",
        "gabidulin --field 2 -m 6 -n 2 -k 1 --elements integers --points 1,2",
        "linearized --field 2 -m 6 --polynomials x+w*x^q",
    ] {
        let advice = folder.run(&format!("new {options}"), "").err;
        assert!(advice.contains("`conway`") && advice.contains("--modulus"), "{options}: {advice}");
        let default = advice.split('`').nth(3).unwrap().replace(' ', "");
        let with = |modulus: &str| folder.ok(&format!("new {options} --modulus {modulus}"), "");
        assert_ne!(with("conway"), with(&default));
    }
    // Nothing depends on the modulus, or the two agree, or t is ours.
    folder.ok("new vector --field 2 -m 6 --generators (1,0,1)", "");
    folder.ok("new vector --field 2 -m 4 --generators (1,w)", "");
    folder.ok("new gabidulin --field 2 -m 6 -n 2 -k 1 --points 1,t -o code", "");
    folder.refuses("decode code", "(1, w)", "Conway");
}

#[test]
fn a_derived_code_s_file_says_how_it_lies_in_its_origin() {
    let folder = Folder::with_code("gabidulin --field 2 -m 4 -n 4 -k 3");
    let subcode = folder.run("derive code subfield --degree 2", "");
    assert!(
        subcode.out.contains("within = \"t^4 + t + 1\"\nembedding = \"t^2 + t")
            && subcode.err.is_empty()
    );
    let wrong = subcode.out.replace("embedding = \"t^2", "embedding = \"t^3");
    folder.refuses("info", wrong, "no root of the modulus");
}
