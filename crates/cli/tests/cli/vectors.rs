//! Agreement with answers that other systems gave, and with files that we stored.

use std::path::PathBuf;

use essrank::field::{Fp32, conway_polynomial};
use essrank::notation::Syntax;
use essrank::{Code, Method};

use crate::{Folder, data, read, rows};

/// Each subfolder with this prefix, and a scratch folder that holds its code.
fn cases(parent: &str, prefix: &str) -> Vec<(PathBuf, Folder)> {
    let paths = data(parent).read_dir().unwrap().map(|entry| entry.unwrap().path());
    let with_code = |path: PathBuf| {
        let folder = Folder::new();
        folder.write("code", read(path.join("code.toml")));
        (path, folder)
    };
    let cases: Vec<_> = paths
        .filter(|path| {
            path.is_dir() && path.file_name().unwrap().to_str().unwrap().starts_with(prefix)
        })
        .map(with_code)
        .collect();
    assert!(!cases.is_empty());
    cases
}

#[test]
fn every_tier_decodes() {
    for (path, folder) in cases("vectors", "") {
        let essential = read(path.join("code.toml")).contains("essential");
        for tier in ["published", "guaranteed", "beyond"]
            .into_iter()
            .filter(|tier| path.join(format!("{tier}.received.txt")).exists())
        {
            let [received, codewords] =
                ["received", "codewords"].map(|kind| read(path.join(format!("{tier}.{kind}.txt"))));
            let expected = if codewords.starts_with('[') {
                codewords
            } else {
                folder.ok("corrupt code --rank 0 --format array", codewords)
            };
            assert_eq!(
                folder.ok("decode code --format array", &received),
                expected,
                "{path:?} {tier}"
            );
            if essential && tier == "published" {
                assert_eq!(
                    folder.ok("decode code --format array --decoder algorithm1", &received),
                    expected,
                    "{path:?}"
                );
            }
        }
        if path.join("generator-rref.txt").exists() {
            assert_eq!(
                folder.ok("matrix code generator --rref", ""),
                read(path.join("generator-rref.txt"))
            );
        }
        if path.join("dimension.txt").exists() {
            assert_eq!(
                folder.json("info code", "")["dimension"].to_string(),
                read(path.join("dimension.txt")).trim()
            );
        }
    }
}

/// Holds each method that takes at most so many steps, and the cheapest, to the vectors.
fn check_weights(most: u64) {
    for (path, folder) in cases("vectors", "") {
        let Ok(expected) = std::fs::read_to_string(path.join("weights.txt")) else { continue };
        let code = Code::from_toml(&folder.read("code")).unwrap();
        let is_quick = |&&method: &&Method| {
            code.census(Some(method)).is_ok_and(|census| census.indices().end <= most)
        };
        let options =
            Method::ALL.iter().filter(is_quick).map(|method| format!("--method {}", method.name()));
        for option in options.chain([String::new()]) {
            let report = folder.json(&format!("weights code {option}"), "");
            assert_eq!(report["distribution"].to_string(), expected.trim(), "{path:?} {option}");
            assert_eq!(report["distance"], folder.json("distance code", "")["distance"]);
        }
    }
}

#[test]
fn weights_agree_by_each_quick_method() {
    check_weights(100_000);
}

#[test]
#[ignore = "it takes minutes, even in a release build"]
fn weights_agree_by_each_method_that_can_finish() {
    check_weights(2_000_000_000);
}

#[test]
fn gabidulin_messages_are_sages() {
    for (path, folder) in cases("vectors", "gabidulin") {
        let [messages, codewords, received] = ["messages", "codewords", "received"]
            .map(|kind| read(path.join(format!("published.{kind}.txt"))));
        assert_eq!(folder.ok("encode code --format array", &messages), codewords);
        assert_eq!(folder.ok("decode code --emit message --format array", received), messages);
    }
}

#[test]
fn linearized_rs_messages_are_those_of_the_definition() {
    for (path, folder) in cases("vectors", "sum-rs") {
        let [messages, codewords] =
            ["messages.txt", "guaranteed.codewords.txt"].map(|name| read(path.join(name)));
        assert_eq!(folder.ok("encode code --format array", &messages), codewords);
        assert_eq!(folder.ok("decode code --emit message --format array", codewords), messages);
    }
}

#[test]
fn stored_files_keep_their_meaning() {
    for (path, folder) in cases("stored", "") {
        let codewords = read(path.join("codewords.txt"));
        assert_eq!(
            folder.ok("encode code --format array", read(path.join("messages.txt"))),
            codewords,
            "{path:?}"
        );
        if !path.ends_with("linear") {
            assert_eq!(
                folder.ok("encode code --random 2 --seed 1 --format array", ""),
                codewords,
                "{path:?}"
            );
        }
    }
}

#[test]
fn known_forms_have_their_ranks() {
    for row in rows("vectors/forms.tsv") {
        assert_eq!(
            Folder::new().json(&format!("rank --field {}", row[1]), &row[3])["essential_rank"]
                .to_string(),
            row[2]
        );
    }
}

#[test]
fn every_system_s_printing_is_read_or_refused_with_advice() {
    let folder = Folder::new();
    for row in rows("printed/index.tsv") {
        let [file, field, variables, rank, plain, expect] = &row[..] else { panic!("{row:?}") };
        let (text, options) =
            (read(data("printed").join(file)), format!("--field {field} --vars {variables}"));
        if expect != "read" {
            folder.refuses(&format!("convert {options}"), &text, "print it on one line");
            continue;
        }
        let plain = folder.ok(
            &format!("convert --field {field} --format array"),
            read(data("printed").join(plain)),
        );
        assert_eq!(folder.ok(&format!("convert {options} --format array"), &text), plain, "{file}");
        assert_eq!(
            folder.json(&format!("rank {options}"), &text)["essential_rank"].to_string(),
            *rank
        );
    }
}

#[test]
fn conway_polynomials_are_the_tabulated_ones() {
    for row in rows("vectors/conway.tsv") {
        let field = Fp32::new(row[0].parse().unwrap()).unwrap();
        let modulus = conway_polynomial(&field, row[1].parse().unwrap()).unwrap();
        assert_eq!(Syntax::new(field, "").unwrap().print_univariate(&modulus, "a"), row[2]);
    }
}

#[test]
fn parameters_are_the_tabulated_ones() {
    let table = Folder::new().ok("parameters -n 2..14 -d 2..5 --json", "");
    let keys = [
        "n",
        "d",
        "rho",
        "dimension",
        "orbits",
        "distance_at_least",
        "published_radius",
        "guaranteed_radius",
        "typical_radius",
    ];
    let ours: Vec<_> = table
        .lines()
        .map(|line| line.parse::<serde_json::Value>().unwrap())
        .map(|row| keys.map(|key| row[key].to_string()).to_vec())
        .collect();
    for row in rows("vectors/parameters.tsv") {
        assert!(ours.contains(&row), "{row:?}");
    }
}

#[test]
fn weights_are_the_tabulated_ones() {
    for row in rows("vectors/weights.tsv") {
        let folder = Folder::with_code(&format!(
            "essential --field {} -n {} -d {} --rho {}",
            row[0], row[1], row[2], row[3]
        ));
        let report = folder.json("weights code", "");
        let counts = report["distribution"]
            .as_array()
            .unwrap()
            .iter()
            .enumerate()
            .filter(|(_, count)| **count != 0);
        assert_eq!(
            counts.map(|(rank, count)| format!("{rank}:{count}")).collect::<Vec<_>>().join(" "),
            row[4]
        );
        assert_eq!(
            folder.json(&format!("rank --field {}", row[0]), report["witness"].as_str().unwrap())["essential_rank"],
            report["distance"]
        );
    }
}
