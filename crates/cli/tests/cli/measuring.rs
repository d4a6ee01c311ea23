//! Measuring and comparing codes of forms in a characteristic of at most their degree.

use serde_json::json;

use crate::Folder;

/// The first generator is a square, and no first derivative of the second has x3.
const PENCIL: &str = "linear --field 2 -n 3 -d 2 --generators x1^2+x2^2,x1*x2+x3^2";

#[test]
fn dickson_has_141_cubic_surfaces_over_gf2() {
    let classes = Folder::new().ok("classify --field 2 -n 4 -d 3 --dimension 1 --distance 1", "");
    assert_eq!(classes.lines().count(), 141);
}

#[test]
fn a_balanced_binary_code_has_its_distance() {
    let folder = Folder::with_code("balanced --field 2 -n 6 -d 3 --distance 5");
    assert_eq!(folder.json("distance code", "")["distance"], 5);
    assert_eq!(folder.json("weights code", "")["distance"], 5);
}

#[test]
fn a_word_has_a_support_and_no_matrix() {
    let folder = Folder::with_code(PENCIL);
    let word = folder.json("inspect code", "x1^2 + x2^2");
    assert_eq!((&word["rank"], &word["row_support"]), (&json!(1), &json!(["(1, 1, 0)"])));
    assert!(word["matrix"].is_null() && word["column_support"].is_null());
    let structure = folder.json("structure code", "");
    assert_eq!(structure["generalised_weights"], json!([1, 3]));
    assert!(structure["left_idealiser_dimension"].is_null());
    for line in ["dual code", "rewrite code matrix", "distance code --method support-minors"] {
        folder.refuses(line, "", "characteristic");
    }
}

#[test]
fn the_nearest_codeword_is_found_behind_a_power() {
    for field in [2, 4, 16] {
        let folder = Folder::with_code(&format!("random --field {field} -n 4 -d 4 --dimension 3"));
        let decoded = folder.json("decode code", "x1^4 + x3^4");
        assert_eq!(decoded["codeword"], "0");
        assert_eq!(decoded["error_variables"], json!(["x1 + x3"]));
    }
}

#[test]
fn a_code_is_equivalent_to_its_image() {
    let folder = Folder::with_code("essential --field 2 -n 5 -d 3 --rho 3");
    assert_eq!(folder.json("automorphisms code", "")["order"], 5 * 31);
    let shear = "1 1 0 0 0; 0 1 0 0 0; 0 0 0 1 0; 0 0 1 0 0; 1 0 0 0 1".to_owned();
    folder.write("image", folder.run_with("derive code transform --right", &[shear], "").out);
    assert_eq!(folder.json("equivalent code image", "")["equivalent"], true);
}

#[test]
fn info_has_only_the_bounds_that_are_proved() {
    let bounds = |field: u32| {
        let folder = Folder::with_code(&format!("essential --field {field} -n 9 -d 2 --rho 3"));
        let info = folder.json("info code", "");
        let keys = ["singleton", "inherited", "schmidt", "gilbert_varshamov"];
        keys.map(|key| info[format!("{key}_bound")].as_u64())
    };
    assert_eq!(bounds(3), [Some(42), Some(63), Some(36), Some(28)]);
    assert_eq!(bounds(4), [Some(42), None, None, Some(28)]);
    assert_eq!(bounds(2), [Some(42), None, None, Some(27)]);
}
