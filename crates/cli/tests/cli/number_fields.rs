//! Codes over quadratic and cyclotomic fields.

use crate::{Folder, data, read};

#[test]
fn the_default_modulus_avoids_the_primes_that_ramify() {
    let modulus = |field: &str, m: usize| {
        let folder = Folder::with_code(&format!("gabidulin --field {field} -m {m} -n 2 -k 1"));
        folder.json("info code", "")["modulus"].as_str().unwrap().to_owned()
    };
    assert_eq!(modulus("QQ(i)", 6), modulus("QQ", 6));
    assert_eq!(modulus("QQ(sqrt(18))", 2), "t^2 + t + 1");
    assert_eq!(modulus("QQ(sqrt(-3))", 2), "t^2 + t - 1");
    assert_eq!(modulus("QQ(zeta(15))", 2), "t^2 + t + 2");
    assert_eq!(modulus("QQ(zeta(7))", 3), "t^3 + t^2 - 4*t + 1");
}

#[test]
fn a_modulus_and_sigma_are_checked_over_the_field() {
    for (keys, cause) in [
        ("--modulus t^4+1 --sigma t^3", "reducible"),
        ("--modulus t^4-2 --sigma=-t", "order 2"),
        ("--modulus t^4-2 --sigma 2*i*t", "not a root"),
        ("--modulus t^4-2", "sigma must be given"),
        ("--modulus t^4-sqrt(2) --sigma i*t", "not in the field"),
        ("--modulus conway", "finite fields"),
    ] {
        let line = format!("new gabidulin --field QQ(i) -m 4 -n 4 -k 2 {keys}");
        Folder::new().refuses(&line, "", cause);
    }
}

#[test]
fn the_variable_of_the_modulus_names_t_and_no_other_letter_does() {
    let new = "new gabidulin --field QQ(i) -m 2 -n 2 -k 1 --modulus x^2-i --sigma=-x --points";
    assert!(Folder::new().ok(&format!("{new} i*x,1"), "").contains(r#"["I*t", "1"]"#));
    Folder::new().refuses(&format!("{new} w,1"), "", "unknown variable `w`");
    let folder = Folder::with_code("gabidulin --field QQ(sqrt(5)) -m 2 -n 2 -k 1");
    folder.refuses("encode code", "(sqrt*t)", "`sqrt`");
}

#[test]
fn gabidulin_messages_agree_with_the_vectors() {
    let (folder, path) = (Folder::new(), data("vectors/number-gabidulin-zeta5"));
    folder.write("code", read(path.join("code.toml")));
    assert_eq!(
        folder.ok("encode code", read(path.join("messages.txt"))),
        folder.ok("corrupt code --rank 0", read(path.join("guaranteed.codewords.txt")))
    );
}

#[test]
fn a_distance_is_that_over_the_field() {
    let distance = |field: &str, generators: &str| {
        let code = format!("linear --field {field} -n 2 -d 2 --generators {generators}");
        Folder::with_code(&code).json("distance code", "")["distance"].clone()
    };
    for (field, expected) in [("QQ", 2), ("QQ(i)", 1), ("QQ(sqrt(5))", 2), ("QQ(zeta(8))", 1)] {
        assert_eq!(distance(field, "x1^2-x2^2,x1*x2"), expected, "{field}");
    }
    // The discriminant of a·(x1² + c·x2²) + b·x1·x2 vanishes only if c is a square.
    assert_eq!(distance("QQ(i)", "x1^2+2*i*x2^2,x1*x2"), 1);
    assert_eq!(distance("QQ(i)", "x1^2+i*x2^2,x1*x2"), 2);
}

#[test]
fn scripts_and_words_in_any_language_read_back() {
    for (field, root) in
        [("QQ(i)", "i"), ("QQ(sqrt(-12))", "sqrt(-12)"), ("QQ(zeta(5))", "zeta(5)")]
    {
        let vectors = format!("gabidulin -m 2 -n 2 -k 1 --modulus t^2-{root}-3 --sigma=-t");
        let matrices = format!("matrix --generators [[1,{root}],[3,4]],[[0,1],[1,0]]");
        for (code, family) in [(vectors, "vector --sigma=-t"), (matrices, "matrix -m 2 -n 2")] {
            let folder = Folder::with_code(&format!("{code} --field {field}"));
            let rewritten = folder.ok(&format!("rewrite code {}", &family[..6]), "");
            let word = folder.ok("encode code --random 1", "");
            for system in ["gap", "magma", "sage", "macaulay2", "pari"] {
                let script = folder.ok(&format!("matrix code generator --format {system}"), "");
                let new = format!("new {family} --field {field} --generators -");
                assert_eq!(folder.ok(&new, &script), rewritten, "{script}");
                let printed = folder.ok(&format!("encode code --random 1 --format {system}"), "");
                assert_eq!(folder.ok("corrupt code --rank 0", &printed), word, "{printed}");
            }
        }
    }
}
