//! Other systems' scripts in, and their languages out. `cargo xtask systems` runs the systems.

use crate::Folder;

const SYSTEMS: [&str; 6] = ["gap", "magma", "sage", "macaulay2", "pari", "sympy"];

#[test]
fn a_modulus_past_a_system_s_table_must_be_given() {
    let folder = Folder::new();
    let is_refused = |script: &str| folder.run("rank", script).status == 2;
    for (script, expected) in [
        ("F.<a> = GF(110017^2); R.<x,y> = F[]\nx^2 + 2*a*x*y + (110016*a + 1)*y^2", true),
        ("kk = GF(65537, 2); R = kk[x, y]\nx + a*y", true),
        ("F.<a> = GF(65537^2); R.<x,y> = F[]\nx + a*y", false),
        ("F.<a> = GF(110017^2); R.<x,y> = F[]\nx + y", false),
    ] {
        assert_eq!(is_refused(script), expected, "{script}");
    }
    let advised = "F.<a> = GF(110017^2, modulus=a^2 + a - 1); R.<x,y> = F[]\nx^2 + 2*a*x*y + (110016*a + 1)*y^2";
    assert!(!is_refused(advised) && folder.json("rank", advised)["essential_rank"] == 1);
}

#[test]
fn variables_return_as_they_were_typed() {
    let folder = Folder::new();
    let determinant = "R=QQ[x_(1,1)..x_(2,2)]\nx_(1,1)*x_(2,2) - x_(1,2)*x_(2,1)";
    for (format, form, expected) in [
        ("macaulay2", determinant, "x_(1,1)*x_(2,2) - x_(1,2)*x_(2,1)"),
        ("latex", determinant, "x_{1,1} x_{2,2} - x_{1,2} x_{2,1}"),
        ("macaulay2", "x_0^2 + x_10^2", "x_0^2 + x_10^2"),
        ("macaulay2", "x0^2 + x1^2", "x0^2 + x1^2"),
        ("magma", "x[1]^2 + x[2]^2", "x[1]^2 + x[2]^2"),
        ("latex", "alpha1^2 + beta^2", "\\alpha_{1}^{2} + \\beta^{2}"),
        ("sympy", "x^2/2 - y^2", "Rational(1, 2)*x**2 - y**2"),
        ("macaulay2", "@polyvar x[1:2]\nx[1]*x[2]", "x_1*x_2"),
    ] {
        assert_eq!(folder.ok(&format!("convert --format {format}"), form).trim_end(), expected);
    }
}

#[test]
fn forms_in_any_language_read_back() {
    let folder = Folder::new();
    for (field, form) in [
        ("QQ(sqrt(-3))", "sqrt(-3)"),
        ("QQ(zeta(8))", "zeta"),
        ("QQ(i)", "i"),
        ("25", "a"),
        ("QQ", "1/3"),
    ] {
        let (convert, form) = (format!("convert --field {field}"), format!("(x_0 + {form}*x_1)^3"));
        for system in SYSTEMS {
            let printed = folder.ok(&format!("{convert} --format {system}"), &form);
            assert_eq!(folder.ok(&convert, &printed), folder.ok(&convert, &form), "{printed}");
        }
    }
    let magma = "convert --field QQ(sqrt(12)) --format magma";
    assert_eq!(folder.ok(magma, "sqrt(12)*x"), "(2*QuadraticField(3).1)*x\n");
    assert_eq!(folder.ok(magma, "2*QuadraticField(12).1*x"), folder.ok(magma, "sqrt(12)*x"));
}

#[test]
fn scripts_and_words_in_any_language_read_back() {
    for (code, family) in [
        ("gabidulin --field 4 -m 3 -n 3 -k 2", "vector --field 4"),
        ("gabidulin --field 2 -m 6 -n 3 -k 2", "vector --field 2 -m 6"),
        ("gabidulin --field 2 -m 20 -n 3 -k 2", "vector --field 2"),
        ("gabidulin --field QQ -m 3 -n 3 -k 2", "vector --field QQ"),
        ("gabidulin --field GF(9,omega^2+1) -m 2 -n 2 -k 1", "vector --field GF(9,omega^2+1)"),
        ("matrix --field 7 --generators [[1,2],[3,4]],[[0,1],[1,0]]", "matrix --field 7 -m 2 -n 2"),
    ] {
        let folder = Folder::with_code(code);
        let word = folder.ok("encode code --seed 0 --random 1", "");
        for system in &SYSTEMS[..5] {
            let script = folder.ok(&format!("matrix code generator --format {system}"), "");
            let again = folder.ok(&format!("new {family} --generators -"), &script);
            let rewritten = folder.ok(&format!("rewrite code {}", &family[..6]), "");
            assert_eq!(again, rewritten, "{script}");
            let printed =
                folder.ok(&format!("encode code --seed 0 --random 1 --format {system}"), "");
            if !code.contains("omega") {
                assert_eq!(folder.ok("corrupt code --rank 0", &printed), word, "{printed}");
            }
        }
        if code.contains("QQ") {
            continue;
        }
        folder.refuses("matrix code generator --format sympy", "", "SymPy has no matrices");
        folder.refuses("matrix code generator --format gap --elements integers", "", "leave out");
    }
}

#[test]
fn an_export_that_would_arrive_as_another_object_is_refused() {
    let folder = Folder::with_code("matrix --field bn254 --generators [[1,2]]");
    folder.refuses("matrix code generator --format macaulay2", "", "no prime field past");
    folder.refuses("encode code --format sympy", "(1)", "SymPy has no matrices");
    folder.refuses("catalecticant --field 7 --format sympy", "x*y", "SymPy has no matrices");
    folder.refuses("convert --vars I,x --format pari", "I*x", "rename the variable");
}

#[test]
fn an_export_has_only_names_and_signs_that_its_system_has() {
    let folder = Folder::with_code("gabidulin --field 2 -m 11 -n 11 -k 1");
    let wide = folder.ok("matrix code generator --format latex", "");
    assert!(wide.starts_with("\\left(\\begin{array}{*{11}{c}}"), "{wide}");
    assert!(
        folder
            .ok("new vector --field 2 -m 11 --modulus conway --generators -", wide)
            .contains("t^10")
    );
    assert_eq!(folder.ok("convert --format gap", "x[0]*x[1]"), "x0*x1\n");
    assert_eq!(folder.ok("convert --field GF(9,lambda) --format sage", "lambda*x"), "lambda0*x\n");
    let traces = folder.ok("waring --format pari", "x^3 - 3*x*y^2");
    assert!(traces.contains("over the roots of") && !traces.contains("Tr["), "{traces}");
}

#[test]
fn tables_and_matrices_in_latex() {
    let folder = Folder::with_code("gabidulin --field 2 -m 3 -n 2 -k 1");
    let latex = |line: &str, input: &str| folder.ok(&format!("{line} --format latex"), input);
    assert_eq!(latex("matrix code generator", ""), "\\begin{pmatrix}\n1 & t\n\\end{pmatrix}\n");
    assert_eq!(
        latex("catalecticant", "x^2/4 + x*y"),
        "\\begin{pmatrix}\n\\frac{1}{2} & 1 \\\\\n1 & 0\n\\end{pmatrix}\n"
    );
    for (line, row) in [
        ("info code", "modulus & t\\^{}3 + t + 1 \\\\"),
        ("weights code", "rank 2 & 7 \\\\"),
        ("structure code", "generalised weights & {[}2{]} \\\\"),
        ("rank --all", " & $= (x_{1})^{3} + (x_{2})^{3}$ \\\\"),
        ("parameters -n 3 -d 2 --rho 2", "n & d & rho & length"),
        ("simulate code --ranks 0 --trials 2", "gabidulin & 0 & 2 & 2 & 0"),
    ] {
        let table = latex(line, "x1^3 + x2^3");
        assert!(
            table.starts_with("\\begin{tabular}") && table.ends_with("\\end{tabular}\n"),
            "{table}"
        );
        assert!(table.contains(row), "{table}");
    }
}

#[test]
fn a_code_file_gives_the_field_and_the_variables() {
    let folder = Folder::with_code("essential --field 25 -n 4 -d 3 --rho 3");
    let word = folder.ok("corrupt code --rank 2 --format array", "0");
    assert_eq!(folder.json("rank --code code", &word)["essential_rank"], 2);
    assert_eq!(
        folder.json("apolar --code code", "a*x2^3")["generator_degrees"],
        serde_json::json!([1, 1, 1, 4])
    );
    folder.ok("new gabidulin --field 2 -m 2 -n 2 -k 1 -o code", "");
    folder.refuses("rank --code code", "x1", "a code of forms");
}

#[test]
fn large_integers_are_quoted_unless_they_are_to_be_bare() {
    let folder = Folder::with_code(
        "matrix --field 2^61-1 --generators [[9007199254740991,9007199254740992]]",
    );
    let row = folder.ok("matrix code generator", "");
    assert_eq!(row, "[9007199254740991,\"9007199254740992\"]\n");
    assert_eq!(
        folder.ok("new matrix --field 2^61-1 -m 1 -n 2 --generators -", row),
        folder.read("code")
    );
    assert!(folder.json("weights code --bare-integers", "")["distribution"][1].is_number());
    let quoted = folder.json("weights code", "");
    assert_eq!(quoted["distribution"], serde_json::json!([1, "2305843009213693950"]));
    let bare = folder.ok("matrix code generator --bare-integers", "");
    assert_eq!(bare, "[9007199254740991,9007199254740992]\n");

    let numbered = "encode code --elements integers --format array";
    let folder = Folder::with_code("gabidulin --field 2 -m 64 -n 2 -k 1");
    let word = folder.ok(numbered, "[4503599627370496]");
    assert_eq!(word, "[4503599627370496,\"9007199254740992\"]\n");
    assert_eq!(
        folder.ok("decode code --elements integers --emit message", word),
        "(4503599627370496)\n"
    );
}
