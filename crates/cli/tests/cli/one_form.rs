//! What is decided of one form: its factors, the closure, a typed decomposition, and the apolar algebra.

use serde_json::json;

use crate::Folder;

#[test]
fn a_typed_product_has_the_factors_of_its_expansion() {
    let folder = Folder::new();
    for field in ["QQ", "GF(2)", "GF(25)", "QQ(i)"] {
        for product in [
            "-3*x^2*(x + y)^5*(x^2 - y^2)/7",
            "((x^4 + y^4)*(x + 1)^2)^2*(1 + 2)*y",
            "(x - x + y)^2*(x*y + y)*(x + z)^0",
        ] {
            let expanded = folder.ok(&format!("convert --inhomogeneous --field {field}"), product);
            let factors = |text: &str| folder.ok(&format!("factor --field {field}"), text);
            assert_eq!(factors(product), factors(&expanded), "{field} {product}");
        }
    }
}

#[test]
fn a_typed_product_is_factored_part_by_part() {
    let folder = Folder::new();
    let product =
        "(x*y^40 + z^41 + 1)*(x^40*z + y^41 + 1)*(y*z^40 + x^41 + 1)*(x*y*z^39 + y + x^2)";
    assert_eq!(folder.json("factor --budget 3e7", product)["factors"].as_array().unwrap().len(), 4);
    let expanded = folder.ok("convert --inhomogeneous", product);
    assert_ne!(folder.run("factor --budget 3e7", expanded).status, 0);
}

#[test]
fn reports_count_over_the_closure_and_name_their_field() {
    let (folder, harmonic) = (Folder::new(), "x^3 - 3*x*y^2");
    assert_eq!(
        folder.run("factor", harmonic).err,
        "note: factors over QQ: 2; over its closure: 3\n"
    );
    assert_eq!(folder.json("factor --field GF(11)", harmonic)["factors_over_closure"], 3);
    let sum = folder.json("split", format!("{harmonic} + (x + z)^3"));
    assert_eq!(
        (sum["summands"].as_array().unwrap().len(), &sum["summands_over_closure"]),
        (2, &json!(3))
    );
    assert!(folder.ok("waring", "x^3 + y^3").contains("waring rank over closure  2"));
    folder.write("form", harmonic);
    assert_eq!(folder.json("equivalent form form --field 7", "")["field"], "GF(7)");
}

#[test]
fn a_typed_decomposition_bounds_the_rank() {
    let powers =
        (1..=9).map(|i| format!("{i}*(x + {i}*y + {}*z + {}*w)^3", i * i % 7, i * i * i % 11));
    let sum = powers.collect::<Vec<_>>().join(" - ");
    let upper = |form: &str| {
        Folder::new().json("waring --budget 1e8", form)["waring_rank"]["upper"].as_u64().unwrap()
    };
    let sextic = format!("({} + x^6)/3", sum.replace("^3", "^6"));
    assert!(upper(&sum) <= 9 && upper(&sextic) <= 10);
    assert!(upper(&Folder::new().ok("convert", &sum)) > upper(&sum));
    // Proportional forms count once, and forms that cancel not at all.
    let longer = format!("{sextic} + (2*x)^6/7 + y^6*3 - 3*(-y)^6 + 0*(z + w)^6 + (w - w)^6");
    assert_eq!(upper(&longer), upper(&sextic));
    let many = (1..=60).map(|i| format!("(x + {i}*y + {}*z)^30", i * i * i % 101));
    let report = Folder::new().json("waring --budget 1e6", many.collect::<Vec<_>>().join(" + "));
    assert_eq!(report["waring_rank"]["upper"], 60);
}

#[test]
fn lefschetz_properties_say_how_sure_they_are() {
    let of = |form| {
        let report = Folder::new().json("apolar --lefschetz", form);
        ["weak_lefschetz", "strong_lefschetz", "jordan_type", "chance_of_error"]
            .map(|key| report[key].clone())
    };
    assert_eq!(
        json!(of("x*u^2 + y*u*v + z*v^2")),
        json!([false, false, [4, 2, 2, 2, 1, 1], "below 2^-128"])
    );
    assert_eq!(json!(of("x*y*z")), json!([true, true, [4, 2, 2], "none"]));
}

#[test]
fn an_ideal_s_script_is_read_back() {
    let folder = Folder::new();
    for (field, c) in [("QQ", "2/3"), ("GF(7)", "3"), ("GF(25)", "a"), ("GF(7^9)", "a")] {
        let form = format!("x*y*z + {c}*x^3");
        let generators =
            folder.json(&format!("apolar --field {field}"), &form)["generators"].clone();
        let lines = generators
            .as_array()
            .unwrap()
            .iter()
            .map(|text| format!("{}\n", text.as_str().unwrap()));
        let expected = lines.collect::<String>();
        for format in ["macaulay2", "sage", "magma", "gap"] {
            let script = folder.ok(&format!("apolar --field {field} --format {format}"), &form);
            assert_eq!(folder.ok("convert --each-line", &script), expected, "{script}");
            assert_eq!(
                folder.json("rank --together", &script)["variables"],
                json!(["x", "y", "z"]),
                "{script}"
            );
        }
    }
}

#[test]
fn a_script_renames_the_variables_that_it_needs_for_itself() {
    let script = Folder::new().ok("apolar --format macaulay2 --vars I,I0,R", "I*I0*R");
    assert!(script.contains("R = K[I1, I0, R0];"), "{script}");
}
