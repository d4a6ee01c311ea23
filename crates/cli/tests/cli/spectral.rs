//! The families that are given by a zero set, and duals.

use serde_json::{Value, json};

use crate::commands::round_trip;
use crate::{Folder, rows};

#[test]
fn balanced_parameters_are_the_tabulated_ones() {
    let keys = ["n", "d", "distance", "dimension", "guaranteed_radius", "typical_radius"];
    let table = |ranges: &str| {
        Folder::new().ok(&format!("parameters {ranges} --family balanced --json"), "")
    };
    let lines = table("-n 2..13 -d 2..5") + &table("-n 32 -d 3");
    let cells = |line: &str| keys.map(|key| line.parse::<Value>().unwrap()[key].to_string());
    let ours: Vec<_> = lines.lines().map(|line| cells(line).to_vec()).collect();
    for row in rows("vectors/balanced.tsv") {
        assert!(ours.contains(&row), "{row:?}");
    }
}

#[test]
fn every_kind_of_field_makes_a_round_trip() {
    for field in ["GF(49)", "GF(2^61-1)", "bn254", "QQ"] {
        round_trip(&format!("balanced --field {field} -n 7 -d 3 --distance 7"), 4);
        round_trip(&format!("trace --field {field} -n 7 -d 2 --width 1"), 2);
        round_trip(&format!("spectral --field {field} -n 6 -d 4 --zeros [[0,0,0,0],[1,0,0,0]]"), 1);
    }
}

#[test]
fn a_balanced_code_corrects_far_past_its_guarantee() {
    let folder = Folder::with_code("balanced --field 7 -n 13 -d 3 --distance 12");
    let table = folder.ok("simulate code --ranks 0..13 --trials 10", "");
    for (rank, line) in table.lines().skip(1).enumerate() {
        let counts = if rank <= 9 { "10,0,0" } else { "0,10,0" };
        assert!(line.starts_with(&format!("span,{rank},10,{counts},")), "{line}");
    }
}

#[test]
fn each_family_s_dual_has_it_as_its_own_dual() {
    for (arguments, family) in [
        ("essential --field 7 -n 6 -d 3 --rho 3 --sigma t^16807", "trace"),
        ("essential --field QQ -n 4 -d 3 --rho 4", "spectral"),
        ("essential --field 7 -n 3 -d 3 --rho 1", "spectral"),
        ("essential --field 7 -n 3 -d 2 --rho 2 --bases 1,t,t^2 --bases t,t^2,1", "linear"),
        ("trace --field 25 -n 5 -d 3 --width 1 --basis 1,t+a,t^2,t^3,t^4", "essential"),
        ("balanced --field 7 -n 6 -d 4 --distance 4", "spectral"),
        ("symmetric --field 9 -n 4 --distance 3", "linear"),
        ("linear --field QQ -n 2 -d 3 --generators x1^3+x1*x2^2", "linear"),
        ("gabidulin --field 4 -m 5 -n 4 -k 1", "gabidulin"),
    ] {
        let folder = Folder::with_code(arguments);
        folder.ok("dual code -o dual", "");
        folder.ok("dual dual -o again", "");
        let [info, dual] = ["code", "dual"].map(|name| folder.json(&format!("info {name}"), ""));
        let dimension = |info: &Value| info["dimension"].as_u64().unwrap();
        assert_eq!(dual["family"], family, "{arguments}");
        assert_eq!(dimension(&info) + dimension(&dual), info["length"], "{arguments}");
        let generator = |name: &str| folder.ok(&format!("matrix {name} generator --rref"), "");
        assert_eq!(generator("again"), generator("code"), "{arguments}");
    }
    let folder = Folder::with_code("linear --field QQ -n 2 -d 2 --generators x1^2+x1*x2,x2^2");
    assert_eq!(folder.json("dual code", "")["generators"], json!(["x1^2 - 2*x1*x2"]));
}

#[test]
fn a_trace_code_s_bounds_are_given_only_where_they_are_proved() {
    let info = |arguments: &str| {
        let info = Folder::with_code(&format!("trace {arguments}")).json("info code", "");
        ["distance_at_least", "strength_at_least", "slice_rank_at_least", "smooth"]
            .map(|key| info[key].clone())
    };
    assert_eq!(json!(info("--field 7 -n 12 -d 4 --width 1")), json!([11, 3, 5, false]));
    assert_eq!(json!(info("--field 7 -n 12 -d 3 --width 0")), json!([12, 6, 6, true]));
    assert_eq!(json!(info("--field QQ -n 4 -d 3 --width 0")), json!([4, null, null, true]));
}

#[test]
fn the_empty_and_the_full_zero_set_are_codes() {
    let folder = Folder::with_code("spectral --field 5 -n 2 -d 2 --zeros []");
    assert_eq!(folder.ok("decode code", "x1*x2"), "x1*x2\n");
    let dual = folder.run("dual code -o dual", "");
    assert!(dual.status == 0 && dual.err.contains("dimension 0"), "{}", dual.err);
    assert_eq!(folder.ok("decode dual", "x1^2"), "0\n");
    assert!(
        folder.run("new essential --field 7 -n 5 -d 4 --rho 5", "").err.contains("dimension 0")
    );
}

#[test]
fn bad_zero_sets_are_refused() {
    let folder = Folder::with_code("trace --field 7 -n 6 -d 3 --width 1");
    folder.refuses("decode code --decoder algorithm1", "0", "has no decoder `algorithm1`");
    for (arguments, cause) in [
        ("balanced -n 5 -d 3 --distance 6", "distance = 6"),
        ("balanced -n 1000 -d 6 --distance 500", "too large"),
        ("trace -n 6 -d 3 --width 3", "width = 3"),
        ("spectral -n 5 -d 3 --zeros [[0,0,0],[0,1]]", "position 2 has the wrong length"),
        ("spectral -n 5 -d 3 --zeros [[0,0,5]]", "position 1 is out of range"),
        ("spectral -n 5 -d 3 --zeros [[0,0,-1]]", "natural numbers"),
    ] {
        folder.refuses(&format!("new {arguments} --field 7"), "", cause);
    }
    let file = folder.ok("new spectral --field 7 -n 5 -d 2 --zeros [[0,0],[0,1]]", "");
    folder.refuses("info", file.replace("1]]", "9]]"), "line 7, column 18: zeros: position 2");
    let large = folder.ok("new balanced --field 7 -n 200 -d 5 --distance 150", "");
    assert_eq!(folder.json("info", &large)["distance_at_least"], 150);
    folder.refuses("dual", &large, "too large for memory");
}
