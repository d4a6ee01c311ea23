//! `equivalent`, `automorphisms` and `classify`.

use serde_json::{Value, json};

use crate::{Folder, data, read, rows};

pub fn cases(name: &str) -> Vec<Value> {
    read(data(&format!("vectors/{name}.jsonl"))).lines().map(|line| line.parse().unwrap()).collect()
}

#[test]
fn the_groups_have_the_stored_orders() {
    let folder = Folder::new();
    for case in cases("automorphisms") {
        let found = match case["form"].as_str() {
            None => folder.json("automorphisms --group linear", case["code"].to_string()),
            Some(form) => {
                let ring = format!(
                    "--field {} --vars x1..x{}",
                    case["field"].as_str().unwrap(),
                    case["n"]
                );
                folder.json(&format!("automorphisms --group linear {ring}"), form)
            }
        };
        assert_eq!(
            (&found["order"], &found["group"]),
            (&case["order"], &json!("linear")),
            "{}",
            case["name"]
        );
    }
}

#[test]
fn the_stored_pairs_are_decided_and_each_map_can_be_applied() {
    let folder = Folder::new();
    for case in cases("equivalence") {
        ["first", "second"].iter().for_each(|key| folder.write(key, case[key].to_string()));
        for group in ["linear", "full"] {
            let found = folder.json(&format!("equivalent first second --group {group}"), "");
            assert_eq!(found["equivalent"], case[group], "{} in {group}", case["name"]);
            if found["equivalent"] == true {
                check_map(&folder, &found);
            }
        }
    }
}

/// Applies a map to the code `first` with `derive`, and compares the words with those of `second`.
pub fn check_map(folder: &Folder, map: &Value) {
    let start = if map["transposed"] == true {
        folder.ok("derive first transpose", "")
    } else {
        folder.read("first")
    };
    let option = |(flag, key): (&str, &str)| Some(format!("--{flag}={}", map[key].as_str()?));
    let options = [("left", "left"), ("right", "right"), ("right", "substitution")].map(option);
    let options: Vec<String> = options.into_iter().flatten().collect();
    let image = folder.run_with("derive - transform", &options, start).out;
    let words = |code: String| {
        let is_forms = map.get("substitution").is_some();
        let code = if is_forms { code } else { folder.ok("rewrite - matrix", code) };
        folder.ok("matrix - generator --rref", code)
    };
    assert_eq!(words(image), words(folder.read("second")));
}

#[test]
fn the_stored_numbers_of_classes_are_found() {
    // `cargo xtask bench --classes` has the semifields of the orders 32 and 81.
    for row in rows("vectors/classes.tsv")
        .iter()
        .filter(|row| !["Walker 1962", "Dempwolff 2008"].contains(&&row[2][..]))
    {
        let lines = Folder::new().ok(&format!("classify {} --group linear", row[0]), "");
        assert_eq!(lines.lines().count().to_string(), row[1], "{}", row[0]);
    }
}

#[test]
fn a_class_is_read_as_its_code() {
    let folder = Folder::new();
    for line in folder.ok("classify --field 4 -m 2 -n 3 --dimension 2", "").lines() {
        let class: Value = line.parse().unwrap();
        assert_eq!(folder.json("automorphisms", line)["order"], class["order"]);
        assert_eq!(folder.json("distance", line)["distance"], class["distance"]);
    }
}

#[test]
fn a_polynomial_has_a_lie_algebra_over_any_field() {
    let determinant = "a*e*k + b*f*g + c*d*h - c*e*g - b*d*k - a*f*h";
    for field in ["QQ", "QQ(i)", "32003"] {
        let found = Folder::new().json(&format!("automorphisms --field {field}"), determinant);
        assert_eq!((&found["lie_dimension"], &found["order"]), (&json!(16), &Value::Null));
    }
}

#[test]
fn polynomials_become_equal_or_proportional() {
    let folder = Folder::new();
    folder.write("first", "x^3 + y^3");
    let answer = |options: &str, second: &str| {
        let run = folder.run(&format!("equivalent first - --json {options}"), second);
        (run.out.parse::<Value>().unwrap()["equivalent"].clone(), run.status)
    };
    assert_eq!(answer("--field 7", "2*u^3 + 2*v^3"), (json!(false), 0));
    assert_eq!(answer("--field 7 --up-to-scalar", "2*u^3 + 2*v^3"), (json!(true), 0));
    assert_eq!(answer("--field 7", "(u + w)^3 + (v - w)^3"), (json!(true), 0));
    assert_eq!(answer("", "u^2*v"), (json!(false), 0));
    assert_eq!(answer("", "u^3 + 2*v^3"), (json!(false), 0));
    folder.write("first", "x^3 + y^3 + z^3 + x*y*z");
    assert_eq!(answer("", "(x + y)^3 + y^3 + z^3 + (x + y)*y*z"), (Value::Null, 1));
}

#[test]
fn what_cannot_be_compared_is_refused() {
    let folder = Folder::with_code("gabidulin --field 2 -m 4 -n 4 -k 2");
    for (other, cause) in [
        ("gabidulin --field 2 -m 4 -n 3 -k 2", "different spaces"),
        ("gabidulin --field 3 -m 4 -n 4 -k 2", "different spaces"),
        ("linear --field 2 -n 4 -d 1 --generators x1", "different spaces"),
    ] {
        folder.refuses("equivalent code -", folder.ok(&format!("new {other}"), ""), cause);
    }
    folder.refuses("equivalent code -", "x*y", "the other a polynomial");
    folder.refuses("automorphisms", "format = 1\nfamily = 3", "family");
    folder.refuses("automorphisms", "7", "constant");
    folder.refuses("automorphisms code --field 2", "", "its own field");
    folder.refuses("automorphisms code --budget 10", "", "raise --budget");
    folder.refuses("classify --field QQ -m 2 -n 2 --dimension 1", "", "finite field");
    folder.refuses("classify --field 2 -m 2 -n 2 --dimension 5", "", "above 4");
    folder.refuses("classify --field 2 -m 9 -n 9 --dimension 2", "", "2^81");
}
