//! Codes with blocks: the jobs that take them, and those that refuse.

use essrank::Code;
use serde_json::json;

use crate::Folder;

const CODE: &str = "linearized-rs --field 5 -m 3 --blocks 3,3,2 -k 3";

#[test]
fn one_block_is_a_gabidulin_code() {
    for field in ["2", "9", "QQ"] {
        let folders = ["gabidulin -n 4", "linearized-rs --blocks 4"]
            .map(|family| Folder::with_code(&format!("{family} --field {field} -m 5 -k 2")));
        let [gabidulin, with_blocks] = folders.map(|folder| {
            let received =
                folder.ok("corrupt code --rank 1", folder.ok("encode code --random 2", ""));
            (
                folder.ok("decode code --json", &received),
                received,
                folder.ok("matrix code parity-check", ""),
            )
        });
        assert_eq!(gabidulin, with_blocks);
    }
}

#[test]
fn a_listed_code_is_measured_in_the_metric_of_its_blocks() {
    let folder = Folder::with_code(CODE);
    folder.write("rows", folder.ok("matrix code generator", ""));
    let listed = "new vector --field 5 --modulus t^3+t+1 --generators @rows";
    let whole = folder.json("distance", folder.ok(listed, ""));
    assert_eq!((&whole["mrd"], whole.get("msrd")), (&json!(false), None));
    folder.ok(&format!("{listed} --blocks 3,3,2 -o listed"), "");
    let cut = folder.json("distance listed", "");
    assert_eq!((&cut["distance"], &cut["msrd"], cut.get("mrd")), (&json!(6), &json!(true), None));
    let received = folder.ok("corrupt listed --rank 2", folder.ok("encode listed --random 3", ""));
    assert_eq!(folder.ok("decode listed", &received), folder.ok("decode code", &received));
    assert_eq!(folder.json("info listed", "")["blocks"], json!([3, 3, 2]));
}

#[test]
fn a_derived_code_keeps_its_family_and_its_blocks() {
    let folder = Folder::with_code(&format!("{CODE} --multipliers t,2*t,3*t"));
    folder.write("rows", folder.ok("matrix code generator", ""));
    folder.ok(
        "new vector --field 5 --modulus t^3+t+1 --generators @rows --blocks 3,3,2 -o listed",
        "",
    );
    let jobs = ["puncture", "shorten"].into_iter().flat_map(|job| {
        ["3", "1,5", "7,8", "2,4,5,6", "1,2,3,4,5,6"]
            .map(|columns| format!("derive - {job} --columns {columns}"))
    });
    for job in jobs.chain(["dual".to_owned()]) {
        let [code, listed] = ["code", "listed"]
            .map(|file| Code::from_toml(&folder.ok(&job, folder.read(file))).unwrap());
        assert!(code.blocks().is_some() && code.same_words(&listed) == Ok(true), "{job}");
        assert!(code.family() == "linearized-rs" || code.dimension().bits() == 0, "{job}");
    }
    let matrices = folder.ok("new random --field 3 -m 2 -n 5 --dimension 7 --blocks 2,1,2", "");
    assert_eq!(folder.json("derive - shorten --columns 3,4", matrices)["blocks"], json!([2, 1]));
}

#[test]
fn a_word_has_supports_in_each_block() {
    let found = Folder::with_code(CODE).json("inspect code", "(t, 2*t, 0, 0, 0, 0, 1, t^2)");
    assert_eq!(found["rank"], 3);
    assert_eq!(found["row_support"], json!([["(1, 2, 0)"], [], ["(1, 0)", "(0, 1)"]]));
    assert_eq!(found["column_support"], json!([["(0, 1, 0)"], [], ["(1, 0, 0)", "(0, 0, 1)"]]));
}

#[test]
fn an_erasure_counts_in_each_block_that_it_touches() {
    for field in ["5", "4", "QQ(i)"] {
        let folder = Folder::with_code(&CODE.replace('5', field));
        let word = "(t, 0, t, t^2, 0, 1, 1, t)";
        let erasures =
            "--row-erasures (t,1,0) --column-erasures (0,0,0,1,0,0,1,0),(0,0,0,0,0,0,0,1)";
        let decoded = folder.ok(&format!("decode code {erasures}"), word);
        assert_eq!(decoded, "(0, 0, 0, 0, 0, 0, 0, 0)\n");
        folder.refuses(
            &format!("decode code {erasures} --row-erasures (1,0,0)"),
            word,
            "6 erasures",
        );
        folder.refuses("decode code --row-erasures t", word, "an element for each block");
    }
}

#[test]
fn a_seed_keeps_its_error() {
    assert_eq!(
        Folder::with_code(CODE).ok("corrupt code --rank 3 --seed 1", "(0, 0, 0, 0, 0, 0, 0, 0)"),
        "(0, 0, 3*t^2 + 2*t + 2, 3*t^2 + 3*t + 2, 4*t^2 + 4*t + 1, t^2 + t + 4, t^2, 4*t^2)\n"
    );
}

#[test]
fn sizes_are_read_as_people_write_them() {
    let (folder, new) = (Folder::new(), "new linearized-rs --field 5 -m 3 -k 3 --blocks");
    let file = folder.ok(&format!("new {CODE}"), "");
    for text in [
        "3 3 2",
        "[3]*2 + [2]",
        "2*[3]+[2]",
        "3+3+2",
        "(3, 3, 2)",
        "3\r\n3\r\n2\r\n",
        "3,3,2 # not 2^3 + 1",
        "blocks := [3, 3, 2];",
    ] {
        assert_eq!(folder.run_with(new, &[text.to_owned()], "").out, file, "{text}");
    }
    assert_eq!(
        folder.ok("info", file.replace("[3, 3, 2]", "[3, 3, # 2 + 1\n 2]")),
        folder.ok("info", file)
    );
    for text in ["3^2", "3*2", "3,0", "3,-1", "1/2", "t", "[]"] {
        folder.refuses(&format!("{new} {text}"), "", "blocks: expected positive whole numbers");
    }
}

#[test]
fn bad_keys_get_their_cause() {
    for (keys, cause) in [
        ("3,3 --multipliers t,t^5", "blocks 1 and 2 have equal norms"),
        ("3,3 --multipliers t,0", "block 2 is zero"),
        ("3,3 --multipliers t", "one for each of the 2 blocks, found 1"),
        ("2,2 --points 1,t,t,2*t", "block 2 are linearly dependent"),
        ("2,2 --points 1,t", "expected 4 elements"),
        ("[1]*5", "5 blocks are too many"),
        ("3,4", "block 2 has the size 4"),
        ("3,3 -n 7", "add up to 6"),
        ("[1]*100000", "at most 65536 blocks"),
    ] {
        Folder::new().refuses(
            &format!("new linearized-rs --field 5 -m 3 -k 2 --blocks {keys}"),
            "",
            cause,
        );
    }
    Folder::new().refuses(
        "new matrix --field 2 --generators [[1,1]] --blocks 2,1",
        "",
        "add up to 3",
    );
    Folder::new().refuses(
        "new random --field 7 -n 3 -d 2 --dimension 2 --blocks 2,1",
        "",
        "vectors or of matrices",
    );
}

#[test]
fn every_other_job_refuses_blocks() {
    for code in [
        CODE,
        "random --field 2 -m 2 -n 4 --dimension 4 --blocks 2,2",
        "random --field 2 -m 3 -n 3 -k 1 --blocks 3",
    ] {
        let folder = Folder::with_code(code);
        let mut plain = folder.json("dual", folder.ok("dual code", ""));
        plain.as_object_mut().unwrap().remove("blocks");
        folder.write("plain", if code == CODE { folder.read("code") } else { plain.to_string() });
        for job in [
            "covering code",
            "identify code",
            "structure code",
            "automorphisms code",
            "equivalent code plain",
            "equivalent plain code",
            "rewrite code matrix",
            "rewrite code vector",
            "rewrite code gabidulin",
            "derive code transpose",
            "derive code conjugate",
            "derive code subfield --degree 1",
            "derive code transform --right 1",
            "derive code sum plain",
            "derive plain intersection code",
        ] {
            folder.refuses(job, "", "blocks");
        }
    }
}
