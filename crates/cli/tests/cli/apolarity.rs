//! Apolar ideals, Waring decompositions, small characteristics and number fields.

use serde_json::{Value, json};

use crate::{Folder, rows};

fn commas(list: &Value) -> String {
    list.to_string().replace(['[', ']'], "")
}

/// The report of `rank --all`, once each decomposition has been read back as the form.
fn all_ranks(field: &str, form: &str) -> Value {
    let folder = Folder::new();
    let report = folder.json(&format!("rank --all --field {field}"), form);
    for rank in ["strength", "slice_rank", "waring_rank"] {
        let terms = report[rank]["decomposition"].as_array().unwrap();
        assert_eq!(report[rank]["upper"], terms.len());
        let sum = terms.iter().map(|term| term.as_str().unwrap()).collect::<Vec<_>>().join(" + ");
        assert_eq!(
            folder.ok(&format!("convert --field {field}"), format!("{sum} - ({form})")),
            "0\n"
        );
    }
    report
}

#[test]
fn apolar_ideals_are_macaulay2_s() {
    for row in rows("vectors/apolar.tsv") {
        let report = Folder::new().json(&format!("apolar --field {}", row[1]), &row[2]);
        assert_eq!(
            [commas(&report["hilbert_function"]), commas(&report["generator_degrees"])],
            row[3..]
        );
    }
}

#[test]
fn waring_ranks_come_with_their_decompositions() {
    for row in rows("vectors/waring.tsv") {
        assert_eq!(
            all_ranks(&row[1], &row[2])["waring_rank"]["exact"].to_string(),
            row[3],
            "{}",
            row[0]
        );
    }
}

#[test]
fn essential_ranks_are_found_in_any_characteristic() {
    let folder = Folder::new();
    for row in rows("vectors/any-characteristic.tsv") {
        let report = folder.json(&format!("rank --inhomogeneous --field {}", row[0]), &row[1]);
        assert_eq!(report["essential_rank"].to_string(), row[2], "{}", row[1]);
    }
    assert_eq!(
        folder.json("rank --field 4 --vars x,y --format array", "[1,0,[0,1]]")["essential_variables"],
        json!([[[1, 0], [1, 1]]])
    );
    folder.refuses("rank", "x^2 + y", "--inhomogeneous");
    folder.refuses("rank --inhomogeneous --all", "x^2 + y", "needs a homogeneous");
    for command in ["waring", "split", "apolar", "catalecticant"] {
        folder.refuses(
            &format!("{command} --field 2"),
            "x^2 + y^2",
            "must be 0 or above the degree",
        );
    }
}

#[test]
fn textbook_forms_have_their_ranks() {
    let fermat = all_ranks("QQ", "x^3 + y^3 + z^3");
    assert_eq!(fermat["slice_rank"]["exact"], 2);
    assert_eq!(all_ranks("QQ", "x^4 + y^4 + z^4 + w^4")["smooth"], true);
    assert_eq!(all_ranks("QQ", "x^64 + y^64 + z^64 + w^64")["waring_rank"]["exact"], 4);
    let sum = (1..=450).map(|i| format!("x{i}")).collect::<Vec<_>>().join(" + ");
    assert_eq!(all_ranks("QQ", &format!("({sum})*y"))["slice_rank"]["exact"], 1);
    // After a change of coordinates, only the apolar ideal shows that this is a monomial.
    let hidden = all_ranks("QQ", "(x + y)*(y + z)*(z + x)*(x + 2*w + y + z)");
    assert_eq!(hidden["waring_rank"]["lower"], 8);
}

#[test]
fn the_closure_is_told_apart_from_the_field() {
    let form = "2*x^3 + 30*x*y^2 + z^3";
    let rational = all_ranks("QQ", form);
    assert_eq!(
        [&rational["waring_rank"]["exact"], &rational["waring_rank_over_closure"]["exact"]],
        [4, 3]
    );
    for field in ["QQ(sqrt(5))", "QQ(zeta(5))", "GF(49)"] {
        assert_eq!(all_ranks(field, form)["waring_rank"]["exact"], 3);
    }
    assert_eq!(all_ranks("QQ(zeta(3))", "x^2*y^2*z^2")["waring_rank"]["exact"], 9);
}

#[test]
fn a_small_budget_gives_the_interval_so_far() {
    let report = Folder::new()
        .json("rank --all --budget 1e4", "(x + y)^5 + (x - 2*y)^5 + (x + z)^5 + (y - z)^5");
    assert!(report["waring_rank"]["exact"].is_null() && report["passed_over"] != json!([]));
    Folder::new().refuses("apolar --budget 10", "x*y*z", "raise --budget");
}

#[test]
fn catalecticants_have_a_row_for_each_derivative() {
    let folder = Folder::new();
    assert_eq!(folder.ok("catalecticant", "x^2*y + y^3"), "[0,2,0]\n[1,0,3]\n");
    assert_eq!(
        folder.json("catalecticant --order 2 --format text", "x^2*y + y^3")["rows"],
        json!(["2*y", "2*x", "6*y"])
    );
    assert_eq!(folder.ok("catalecticant --order 3 --rank --vars x1..x5000", "x1^3*x2^3"), "4\n");
    folder.refuses("catalecticant --order 3 --vars x1..x5000", "x1^3*x2^3", "too large");
    folder.refuses("catalecticant --order 4", "x^3", "above the degree");
}

#[test]
fn polynomials_share_their_essential_variables() {
    let report =
        Folder::new().json("rank --together --field 2", "x^2 + y^2\nideal((x + y)*z, z^4)");
    assert_eq!(report["essential_variables"], json!(["x + y", "z"]));
    assert_eq!(report["reduced"], json!(["y1^2", "y1*y2", "y2^4"]));
    Folder::new().refuses("rank --together", "x^2\ny +", "line 2");
}

#[test]
fn roots_are_constants_in_their_fields() {
    let folder = Folder::new();
    for (field, text, printed) in [
        ("QQ(i)", "(x + i*y)*(x - I*y) + 2i*z^2", "x^2 + y^2 + 2*I*z^2"),
        ("QQ[I]", "x/(1 + I)", "(-1/2*I + 1/2)*x"),
        (
            "QQ(sqrt(5))",
            "\\frac{1+\\sqrt{5}}{2} x - Sqrt[20] y + sqrt(5)^2*z",
            "(1/2*sqrt(5) + 1/2)*x - 2*sqrt(5)*y + 5*z",
        ),
        ("QuadraticField(-3)", "E(3)*x + sqrt(-3)*y", "(1/2*sqrt(-3) - 1/2)*x + (sqrt(-3))*y"),
        (
            "QQ(zeta(8))",
            "zeta^5*x + zeta8*y + I*z + sqrt(2)*w",
            "(-zeta^3 + zeta)*w - zeta*x + zeta*y + zeta^2*z",
        ),
    ] {
        let convert = format!("convert --field {field}");
        assert_eq!(folder.ok(&convert, text).trim(), printed);
        assert_eq!(
            folder.ok(&convert, folder.ok(&format!("{convert} --format latex"), text)).trim(),
            printed
        );
    }
    assert_eq!(folder.ok("convert --field QQ(sqrt(5)) --vars i,x", "i*x"), "i*x\n");
    folder.refuses("convert --field QQ(sqrt(5))", "sqrt(2)*x", "not in the field");
    folder.refuses("convert --field QQ(sqrt(4))", "x", "4 is a square");
}
