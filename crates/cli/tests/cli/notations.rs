//! Input as other systems and papers write it.

use serde_json::{Value, json};

use crate::{Folder, data, read, rows};

#[test]
fn typed_inputs_are_read_right_or_refused() {
    let folder = Folder::new();
    for row in rows("typed/index.tsv") {
        let [file, _, field, variables, expect, clean, rank] = &row[..] else { panic!("{row:?}") };
        let variables =
            if variables.is_empty() { String::new() } else { format!("--vars {variables}") };
        let options = format!("--field {field} {variables}");
        let text = read(data("typed").join(file));
        let run = folder.run(&format!("convert {options}"), &text);
        if (expect.as_str(), run.status) == ("read-or-refuse", 2) {
            assert!(run.err.contains("column"), "{file}");
            continue;
        }
        if !clean.is_empty() {
            assert_eq!(
                run.out,
                folder.ok(&format!("convert {options}"), clean),
                "{file}: {}",
                run.err
            );
        }
        assert_eq!(
            folder.json(&format!("rank {options}"), &text)["essential_rank"].to_string(),
            *rank
        );
    }
}

#[test]
fn a_declared_ring_gives_the_field_and_the_variables() {
    let folder = Folder::new();
    let script = "R = ZZ/7[z, y, x];\nf = 8*x^3 + y^3";
    let report = folder.json("rank", script);
    assert_eq!(
        (&report["field"], &report["variables"]),
        (&json!("GF(7)"), &json!(["z", "y", "x"]))
    );
    assert_eq!(report["read_as"], "y^3 + x^3");
    assert_eq!(folder.ok("convert --field 7 --vars x,y", script), "x^3 + y^3\n");
    folder.refuses("rank --field QQ", script, "contradicts");
    let two_rings = "R = ZZ/7[x]\n{8*x, 9*x}\nR = QQ[x]\nideal(8*x,\n  9*x)";
    assert_eq!(folder.ok("convert --each-line", two_rings), "x\n2*x\n8*x\n9*x\n");
    folder.refuses("convert", "{x, y}", "this is a list");
}

#[test]
fn the_generator_can_be_renamed() {
    let report = Folder::new().json("rank --field GF(25,w)", "w^2*a*b*c");
    assert_eq!(
        (&report["read_as"], &report["essential_rank"]),
        (&json!("(w + 3)*a*b*c"), &json!(3))
    );
}

#[test]
fn gabidulin_words_come_in_other_notations() {
    let folder = Folder::with_code("gabidulin --field 2 -m 4 -n 4 -k 2 --modulus t^4+t+1");
    // The points are 1, t, t², t³, so the message (t, 0) gives t, t², t³, t + 1.
    assert_eq!(folder.ok("encode code --elements integers", "(0x2, 0)"), "(2, 4, 8, 3)\n");
    assert_eq!(
        folder.ok("decode code --elements integers --format array", "[2,4,8,4]"),
        "[2,4,8,3]\n"
    );
    let erased = "decode code --elements integers --row-erasures 4,8";
    assert_eq!(folder.ok(erased, "(6, 12, 8, 3)"), "(2, 4, 8, 3)\n");

    let run = folder.run("decode code", "(z4, z4^2, z4^3, z4 + 1)\n".repeat(3));
    assert_eq!(run.out, "(t, t^2, t^3, t + 1)\n".repeat(3));
    assert_eq!(run.err, "");
    assert!(folder.run("decode code", "(7, 2, 1, 5)").err.contains("--elements integers"));
    assert!(folder.run("decode code --row-erasures 3", "").err.contains("--elements integers"));
    folder.refuses("decode code", "[7,2,1,5]", "--elements integers");
}

#[test]
fn the_reduced_form_has_names_of_its_own() {
    let report = Folder::new().ok("rank", "(y1 + y2)^2");
    assert!(report.contains("z1 = y1 + y2") && report.ends_with("z1^2\n"), "{report}");
}

#[test]
fn a_failed_line_has_its_own_command_s_keys() {
    let failed: Value = Folder::new().run("rank --each-line --json", "x +").out.parse().unwrap();
    assert_eq!(
        (&failed["status"], failed.get("essential_rank")),
        (&json!("failed"), Some(&Value::Null))
    );
    assert_eq!(failed.get("codeword"), None);
}

#[test]
fn code_files_take_json_long_twists_and_any_space() {
    let new = "new gabidulin --field 2 -m 101 -n 3 -k 2 --sigma t^(2^100)";
    let folder = Folder::with_code(&new[4..]);
    assert_eq!(folder.json(new, "")["k"], 2);
    // σ is the inverse of squaring, so it takes the second point to the root of t, and the third to t.
    let sent = folder.ok("encode code", "(0, 1)");
    assert!(sent.ends_with(", t)\n"), "{sent}");
    folder.ok(&format!("{new} --json -o json"), "");
    folder.write("spaced", folder.read("code").replace(' ', "\u{a0}"));
    for file in ["json", "spaced"] {
        assert_eq!(folder.ok(&format!("encode {file}"), "(0, 1)"), sent);
    }
    folder.refuses("decode code", "# nothing\n", "no words");
}
