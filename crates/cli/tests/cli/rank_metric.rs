//! Codes of vectors and of matrices, and the commands for weights and structure.

use serde_json::{Value, json};

use crate::Folder;
use crate::commands::round_trip;

#[test]
fn every_kind_of_field_makes_a_round_trip() {
    for field in ["2", "7", "GF(9)", "bn254", "QQ"] {
        round_trip(&format!("interleaved --field {field} -m 6 -n 6 -k 2 --rows 3"), 2);
        round_trip(&format!("twisted --field {field} -m 5 -n 4 -k 1 --eta 0"), 1);
    }
    round_trip("twisted --field 3 -m 5 -n 5 -k 2 --eta -1", 1);
    round_trip("vector --field 4 -m 4 --modulus conway --checks (1,t,t^2,t^3),(1,t^4,t^8,t^12)", 1);
    round_trip("matrix --field 4 --generators [[a,0,0],[0,1,0],[0,0,a+1]]", 1);
    round_trip("linear --field 5 -n 3 -d 3 --generators x1^3+x2^3+x3^3+x1*x2*x3", 1);
}

#[test]
fn each_family_s_dual_is_orthogonal_to_it() {
    for (arguments, family) in [
        (
            "vector --field 9 -m 2 --modulus conway --generators (1,t,a,0),(2,2*t,2*a,0),(0,1,1,t)",
            "vector",
        ),
        ("matrix --field QQ --checks [[1,1/2],[0,3]]", "matrix"),
        ("twisted --field 3 -m 4 -n 4 -k 1 --eta t", "twisted"),
        ("interleaved --field 2 -m 4 -n 3 -k 1 --rows 2", "interleaved"),
        ("gabidulin --field 2 -m 3 -n 3 -k 3", "vector"),
    ] {
        let folder = Folder::with_code(arguments);
        folder.ok("dual code -o dual", "");
        assert_eq!(folder.json("info dual", "")["family"], family);
        assert_eq!(
            folder.ok("matrix dual generator --rref", ""),
            folder.ok("matrix code parity-check --rref", "")
        );
    }
}

#[test]
fn a_word_passes_to_its_matrix_in_any_basis_and_back() {
    let folder = Folder::with_code("vector --field 2 -m 3 --checks (1,t,t^2,1)");
    let seen = folder.json("inspect code --basis t,1,t^2+1", "(t, t^2, 0, t^2 + t)");
    assert_eq!(seen["matrix"], "[[1, 0, 0, 1], [0, 1, 0, 1], [0, 1, 0, 1]]");
    assert_eq!(seen["row_support"], json!(["(1, 0, 0, 1)", "(0, 1, 0, 1)"]));
    assert_eq!(
        [&seen["rank"], &seen["is_codeword"], &seen["syndrome"]],
        [&json!(2), &json!(false), &json!("(t^2 + t + 1)")]
    );
    assert_eq!(
        folder.json("inspect code --matrices --basis t,1,t^2+1", seen["matrix"].as_str().unwrap()),
        seen
    );

    folder.ok("rewrite code matrix --basis t,1,t^2+1 -o matrices", "");
    let sent =
        folder.json("inspect code --basis t,1,t^2+1", folder.ok("encode code --random 1", ""));
    assert_eq!(
        folder.json("inspect matrices", sent["matrix"].as_str().unwrap())["is_codeword"],
        true
    );
    folder.refuses(
        "rewrite code matrix --basis 1,t,t+1",
        "",
        "basis: the elements are linearly dependent",
    );
}

#[test]
fn a_gabidulin_code_is_found_behind_its_checks() {
    let folder = Folder::with_code("gabidulin --field 4 -m 7 -n 6 -k 2 --sigma t^64");
    let checks = folder
        .ok("matrix code parity-check --rref --format text", "")
        .trim()
        .replace(' ', "")
        .replace('\n', ",");
    folder.ok(&format!("new vector --field 4 --modulus t^7+t+1 --checks {checks} -o hidden"), "");
    assert_eq!(folder.json("info hidden", "")["guaranteed_radius"], 2);
    folder.ok("rewrite hidden gabidulin -o found", "");
    let generator = |name: &str| folder.ok(&format!("matrix {name} generator --rref"), "");
    assert_eq!(generator("found"), generator("code"));
}

#[test]
fn mrd_is_claimed_only_when_the_norm_allows_it() {
    let mrd = |eta: &str| {
        let folder = Folder::with_code(&format!(
            "twisted --field 3 -m 4 -n 4 -k 2 --modulus conway --eta {eta}"
        ));
        ["info code", "distance code"].map(|line| folder.json(line, "")["mrd"].clone())
    };
    assert_eq!(mrd("t"), [true, true]);
    assert_eq!(mrd("t^2"), [Value::Null, false.into()]);
}

#[test]
fn parts_add_up_where_no_enumeration_could() {
    let folder = Folder::with_code("essential --field 5 -n 4 -d 4 --rho 2");
    let counts = |option: &str| -> Vec<i128> {
        let report = folder.json(&format!("weights code --bare-integers {option}"), "");
        assert_eq!(report["method"], "supports");
        report["distribution"]
            .as_array()
            .unwrap()
            .iter()
            .map(|count| count.to_string().parse().unwrap())
            .collect()
    };
    let (first, second) = (counts("--part 1/2"), counts("--part 2/2"));
    assert_eq!(first.iter().zip(second).map(|(a, b)| a + b).collect::<Vec<_>>(), counts(""));
    assert_eq!(counts("").iter().sum::<i128>(), 5i128.pow(31));
}

#[test]
fn the_nearest_codeword_serves_any_small_code() {
    let folder = Folder::with_code("essential --field 5 -n 4 -d 3 --rho 3");
    let table = folder.ok("simulate code --ranks 1 --trials 10 --decoder span,nearest", "");
    assert!(table.contains("span,1,10,10,") && table.contains("nearest,1,10,10,"), "{table}");
    let folder = Folder::with_code("matrix --field 2 --generators [[1,0],[0,1]]");
    let run = folder.run("decode code", "[[1,0],[0,0]]");
    assert!(run.status == 1 && run.err.contains("more than one codeword"), "{}", run.err);
    let folder = Folder::with_code("twisted --field 3 -m 12 -n 12 -k 4 --eta t");
    folder.refuses("decode code --decoder nearest --max-rank 6", "", "maximum rank of");
}

#[test]
fn bad_generators_are_refused_with_their_place() {
    let folder = Folder::new();
    for (arguments, cause) in [
        ("vector -m 3 --generators (1,t),(1,t,t)", "generators, number 2: wrong length"),
        ("vector -m 3", "missing key `generators` or `checks`"),
        ("vector --generators (1,t)", "missing key `modulus`"),
        ("vector -m 3 -n 3 --generators (1,t)", "n = 3"),
        ("vector -m 3 --generators (1,t) --checks (1,t)", "not both"),
        ("vector -m 99 --modulus conway --generators (1,t)", "Conway"),
        ("matrix --generators [[1,0],[1]]", "row 2: wrong length"),
        ("matrix --generators [[1,0]],[[1,0],[0,1]]", "number 2: wrong size"),
        ("matrix --generators [1,0]", "list of rows"),
        ("twisted -m 4 -n 4 -k 4 --eta t", "below the length"),
        ("interleaved -m 4 -n 4 -k 2 --rows 0", "at least one row"),
    ] {
        folder.refuses(&format!("new {arguments} --field 3"), "", cause);
    }
    let file = folder.ok("new matrix --field 3 --generators [[1,0],[0,1]],[[0,1],[1,0]]", "");
    folder.refuses(
        "info",
        file.replace("[1, 0]]", "[1]]"),
        "line 6, column 13: generators, number 2: row 2",
    );
}

#[test]
fn matrices_of_traces_decode_up_to_their_guaranteed_radius() {
    let families = [
        ("alternating", "2"),
        ("alternating", "QQ"),
        ("symmetric", "4"),
        ("hermitian", "4"),
        ("hermitian", "9"),
    ];
    for ((family, field), n) in families.into_iter().flat_map(|code| [(code, 5), (code, 6)]) {
        for distance in (3..=n).filter(|distance| family != "alternating" || distance % 2 == 0) {
            let code = format!("{family} --field {field} -n {n} --distance {distance}");
            let (folder, radius) = (Folder::with_code(&code), (distance - 1) / 2);
            let rows =
                folder.ok(&format!("simulate code --ranks 0..{radius} --trials 12 --seed 1"), "");
            let is_corrected =
                |row: &str| row.starts_with("gabidulin") && row.contains(",12,12,0,0,");
            assert!(rows.lines().skip(1).all(is_corrected), "{code}: {rows}");
        }
    }
}

#[test]
fn an_additive_code_s_supports_are_over_the_field_of_its_ranks() {
    let folder = Folder::with_code("hermitian --field 4 -n 3 --distance 2");
    let found = folder.json("structure code", "");
    assert_eq!(
        (&found["support_dimension"], &found["generalised_weights"][0]),
        (&3.into(), &2.into())
    );
    let word = folder.json("inspect code", "[[1, a, 0], [0, 0, 0], [a, a^2, 0]]");
    assert_eq!(word["row_support"], serde_json::json!(["(1, a, 0)"]));
    assert_eq!(word["column_support"], serde_json::json!(["(1, 0, a)"]));
}

#[test]
fn an_lrpc_code_s_typical_radius_is_reached() {
    for sizes in ["-m 23 -n 80 -k 40 --weight 2", "-m 29 -n 100 -k 50 --weight 3"] {
        let folder = Folder::with_code(&format!("lrpc --field 2 {sizes} --seed 1"));
        let radius = folder.json("info code", "")["typical_radius"].as_u64().unwrap();
        let corrected = |rank: u64| {
            folder.json(&format!("simulate code --ranks {rank} --trials 20 --seed 1"), "")["corrected"].as_u64()
        };
        assert!(
            corrected(radius) >= Some(10) && corrected(radius + 2) == Some(0),
            "{sizes}: {radius}"
        );
    }
    // The checks' entries lie in GF(4), so no formula for random ones holds.
    let special = "new lrpc --field 2 -m 8 --modulus conway -n 2 -k 1 --weight 2 --checks (1,t^85)";
    let folder = Folder::new();
    assert_eq!(folder.json("info", folder.ok(special, "")).get("predicted_failure_rates"), None);
}

#[test]
fn a_size_that_cannot_be_counted_is_refused() {
    for code in [
        "hermitian --field 4 -n 4294967296 --distance 2",
        "matrix --field 2 -m 4294967296 -n 4294967296 --generators []",
        "additive --field 4 -m 4294967296 -n 2147483648 --generators []",
    ] {
        Folder::new().refuses(&format!("new {code}"), "", "too large");
    }
}
