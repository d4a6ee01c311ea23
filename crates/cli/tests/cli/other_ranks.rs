//! `apply`, `rank --all` in a small characteristic, and `distance --metric`.

use serde_json::{Value, json};

use crate::Folder;

#[test]
fn an_operator_is_read_in_the_polynomial_s_ring() {
    let folder = Folder::new();
    for (line, polynomial, expected) in [
        ("x^2-y^2", "x^3*y + y^4", "6*x*y - 12*y^2"),
        ("x^2-y^2 --contraction", "x^3*y + y^4", "x*y - y^2"),
        ("-x+2", "x^3 + y", "2*x^3 - 3*x^2 + 2*y"),
        ("xy", "x^2*y^2", "4*x*y"),
        ("x_1*x[2]", "x1^2*x2", "2*x1"),
        ("z", "R = ZZ/7[x, y, z]; f = x^3", "0"),
        ("x^2", "R = ZZ/7[x, y, z]; f = 2*x^3", "5*x"),
        ("a*x --field 4", "x^3 + x^2*y", "a*x^2"),
        ("i*x --field QQ(i)", "i*x^2", "-2*x"),
        ("x^3 --vars x,y --format array", "y^4", "[0,0]"),
        ("x --each-line", "x^2\nx*y + x", "2*x\ny + 1"),
    ] {
        assert_eq!(folder.ok(&format!("apply {line}"), polynomial).trim(), expected, "{line}");
    }
    assert_eq!(folder.json("apply x", "x^2*y")["polynomial"], "2*x*y");
    folder.refuses("apply x+z", "x^2*y", "the operator, column 3");
    folder.refuses("apply z", "x^2*y", "list them all in --vars");
    folder.refuses("apply x^900000", "x^1000000", "budget");
}

#[test]
fn a_small_characteristic_has_every_rank_but_waring_s() {
    let folder = Folder::new();
    let report = folder.json("rank --all --field 2", "x^3 + y^3 + z^3");
    assert_eq!(
        json!([report["smooth"], report["strength"]["exact"], report["waring_rank"]]),
        json!([true, 2, null])
    );
    assert!(report["reason"].as_str().unwrap().contains("characteristic 2"));
    // The decomposition is multiplied out in the form's own variables, where it has p-th powers.
    let form = "(x + y)^4*(z + a*w) + (z + a*w)^3*(u + x)^2 + (u + x)^5";
    let terms = &folder.json("rank --all --field 4", form)["slice_rank"]["decomposition"];
    assert_eq!(folder.ok("convert --field 4", format!("{} - ({form})", sum(terms))), "0\n");
}

fn sum(terms: &Value) -> String {
    terms
        .as_array()
        .unwrap()
        .iter()
        .map(|term| term.as_str().unwrap())
        .collect::<Vec<_>>()
        .join(" + ")
}

#[test]
fn a_distance_in_another_rank_has_its_proof_and_its_witness() {
    for (code, metric, distance, proof) in [
        ("trace --field 5 -n 4 -d 3 --width 0", "strength", 2, "smoothness"),
        ("essential --field 101 -n 6 -d 3 --rho 3", "slice", 1, "zero form"),
        ("essential --field 2 -n 5 -d 3 --rho 4", "slice", 3, "all subspaces"),
        ("essential --field 9 -n 6 -d 2 --rho 3", "waring", 4, "essential rank"),
        ("linear --field 5 -n 3 -d 3 --generators x1*x2*x3", "waring", 4, "all words"),
    ] {
        let folder = Folder::with_code(code);
        let report = folder.json(&format!("distance code --metric {metric}"), "");
        assert_eq!(report["distance"], distance, "{code}");
        assert!(report["lower_proof"].as_str().unwrap().contains(proof), "{report}");
        let witness = report["witness"].as_str().unwrap();
        assert_eq!(folder.json("decode code", witness)["error_rank"], 0);
        let difference = format!("{} - ({witness})", sum(&report["decomposition"]));
        assert_eq!(folder.ok("convert --code code", difference), "0\n");
    }
}

#[test]
fn a_small_budget_gives_the_designed_bound() {
    let folder = Folder::with_code("trace --field 7 -n 10 -d 3 --width 1");
    let report = folder.json("distance code --metric slice --budget 0", "");
    assert_eq!([&report["distance"], &report["distance_at_least"]], [&json!(null), &json!(4)]);
    assert_ne!(report["passed_over"], json!([]));
}

#[test]
fn what_has_no_such_distance_is_refused() {
    for (code, options, cause) in [
        ("gabidulin --field 2 -m 3 -n 3 -k 1", "strength", "codes of forms"),
        ("essential --field QQ -n 4 -d 3 --rho 3", "slice", "finite field"),
        ("essential --field 3 -n 4 -d 3 --rho 3", "waring", "characteristic 3"),
        ("essential --field 5 -n 4 -d 3 --rho 3", "slice --max-rank 2", "--max-rank is for"),
    ] {
        Folder::with_code(code).refuses(&format!("distance code --metric {options}"), "", cause);
    }
}
