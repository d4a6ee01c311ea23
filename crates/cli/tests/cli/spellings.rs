//! Every place that takes an element, crossed with every way to write one.

use essrank::{Family, KeyKind};

use crate::Folder;

/// The coordinates of a power of the generator of GF(27), whose Conway polynomial is t³ + 2t + 1.
fn coordinates(power: usize) -> [usize; 3] {
    (0..power).fold([1, 0, 0], |[a, b, c], _| [2 * c % 3, (a + c) % 3, b])
}

fn polynomial(power: usize, name: &str) -> String {
    let [a, b, c] = coordinates(power);
    format!("{c}*{name}^2 + {b}*{name} + {a}")
}

fn number(power: usize) -> usize {
    coordinates(power).iter().rev().fold(0, |high, digit| 3 * high + digit)
}

/// A name, and how it writes a power of the generator, which has the given name of its own.
type Spelling = (&'static str, fn(usize, &str) -> String);

const SPELLINGS: [Spelling; 9] = [
    ("polynomial", polynomial),
    ("power", |power, own| format!("{own}^{power}")),
    ("renamed", |power, _| format!("w^{power}")),
    ("LaTeX", |power, _| format!("\\alpha^{{{power}}}")),
    ("Sage", |power, _| polynomial(power, "z3")),
    ("GAP", |power, _| format!("Z(3^3)^{power}")),
    ("coordinates", |power, _| format!("{:?}", coordinates(power))),
    ("numbered", |power, _| number(power).to_string()),
    ("numbered in hexadecimal", |power, _| format!("{:#x}", number(power))),
];

/// A key's family and name, the other options, and its value. There `<4>` is the generator's
/// fourth power, and `|` parts the items of a list.
const KEYS: &[(&str, &str, &str, &str)] = &[
    ("vector", "generators", "-m 3", "(<0>, <4>)|(<7>, <1>)"),
    ("vector", "checks", "-m 3", "(<0>, <4>, <7>, <9>)|(<1>, <3>, <8>, <2>)"),
    ("vector", "within", "--modulus t+a --generators (1) --embedding -a", "t^2 + (<14>)"),
    (
        "vector",
        "embedding",
        "--modulus (t-a^4)^2+a^14 --generators (1) --within t^2+a^14",
        "t + (<4>)",
    ),
    ("matrix", "generators", "", "[[<0>, <4>], [<7>, <1>]]|[[<2>, <4>], [<5>, <1>]]"),
    ("matrix", "checks", "-m 2 -n 2", "[[<0>, <4>], [<7>, <1>]]|[[<3>, <4>], [<5>, <1>]]"),
    ("linear", "generators", "-n 2 -d 2", "(<4>)*x1^2 + (<7>)*x2^2|(<1>)*x1*x2"),
    ("gabidulin", "points", "-m 3 -n 2 -k 1", "<4>|<7>"),
    ("gabidulin", "sigma", "-m 3 -n 2 -k 1", "<9>"),
    ("gabidulin", "modulus", "-m 2 -n 2 -k 1", "t^2 + (<14>)"),
    ("linearized-rs", "multipliers", "-m 3 --blocks 2,1 -k 1", "<4>|<7>"),
    ("twisted", "eta", "-m 3 -n 3 -k 1", "<5>"),
    ("lrpc", "ring", "-m 4 -n 4 -k 2 --weight 2 --seed 0", "x^2 + (<14>)"),
    ("linearized", "polynomials", "-m 3", "(<4>)*x + (<7>)*x^q|(<1>)*x^(q^2)"),
    ("essential", "basis", "-n 3 -d 2 --rho 2", "<4>|<5>|<6>"),
    ("essential", "bases", "-n 3 -d 2 --rho 2", "<4>, <5>, <6>|<1>, <2>, <3>"),
];

/// The code, the command with the option that the text follows or else its input, and the text.
const OTHER_PLACES: [(&str, &str, &str); 10] = [
    (
        "matrix --field 27 --generators [[1,a]]",
        "derive code transform --right",
        "[[<4>, <7>], [<0>, <1>]]",
    ),
    (GABIDULIN, "encode code", "(<4>)"),
    (GABIDULIN, "inspect code", "(<4>, <7>, <0>)"),
    (GABIDULIN, "rewrite code matrix --basis", "<4>, <5>, <6>"),
    (GABIDULIN, "decode code word --row-erasures", "<1>, <4>"),
    (
        "gabidulin --field 27 -m 3 -n 3 -k 1",
        "decode code word --column-erasures",
        "(<1>, <4>, <0>), (<0>, <0>, <2>)",
    ),
    ("matrix --field 27 --generators [[1,a]]", "inspect code", "[[<4>, <7>]]"),
    (
        "linearized-rs --field 3 -m 3 --blocks 1,2 -k 1 --modulus conway",
        "decode code word --row-erasures",
        "(<1>, <4>)",
    ),
    (FORMS, "inspect code", "(<4>)*x1^2 + (<7>)*x2*x3"),
    (FORMS, "decode code word --erasures", "x1 + (<4>)*x2"),
];
const GABIDULIN: &str = "gabidulin --field 3 -m 3 -n 3 -k 1 --modulus conway";
const FORMS: &str = "essential --field 27 -n 3 -d 2 --rho 2";

/// Each spelling's name and text. Coordinates cannot stand inside a polynomial.
fn spelled(template: &str, own: &str) -> Vec<(&'static str, String)> {
    let is_possible = |(name, _): &&Spelling| *name != "coordinates" || !template.contains(" + ");
    let fill = |(name, spell): &Spelling| {
        let with_power =
            |text: String, power| text.replace(&format!("<{power}>"), &spell(power, own));
        (*name, (0..26).fold(template.to_owned(), with_power))
    };
    SPELLINGS.iter().filter(is_possible).map(fill).collect()
}

fn is_numbered(spelling: &str) -> bool {
    spelling.starts_with("numbered")
}

#[test]
fn every_key_that_holds_elements_is_crossed() {
    for family in Family::all() {
        for key in family.keys.iter().filter(|key| {
            !matches!(
                key.kind,
                KeyKind::Number
                    | KeyKind::Positions
                    | KeyKind::Flag
                    | KeyKind::Names
                    | KeyKind::Sizes
            )
        }) {
            let is_same = |&(other, name, ..): &(&str, &str, &str, &str)| {
                let mut keys = Family::named(other).unwrap().keys.iter();
                keys.any(|known| {
                    (known.name, known.kind) == (key.name, key.kind) && name == key.name
                })
            };
            assert!(KEYS.iter().any(is_same), "{} has the key {}", family.name, key.name);
        }
    }
}

#[test]
fn every_key_takes_every_spelling_as_an_option_and_in_a_file() {
    let folder = Folder::new();
    for &(family, key, options, template) in KEYS {
        let is_over_base = matches!(key, "modulus" | "ring" | "within" | "embedding")
            || matches!(family, "matrix" | "linear");
        let (field, own) = if is_over_base { ("27", "a") } else { ("3 --modulus conway", "t") };
        let mut expected = None;
        for (spelling, text) in spelled(template, own) {
            let items: Vec<&str> = text.split('|').collect();
            let elements = if is_numbered(spelling) { "integers" } else { "polynomials" };
            let line =
                format!("new {family} --field {field} {options} --elements {elements} --{key}");
            let run = folder.run_with(&line, &[items.join("\n")], "");
            assert_eq!(
                &run.out,
                expected.get_or_insert(run.out.clone()),
                "{line} {text}: {}",
                run.err
            );
            assert_eq!(run.status, 0, "{line} {text}: {}", run.err);
            assert_eq!(run.err, "", "{line} {text}");

            // Its code's file has another family.
            if family == "linearized" {
                continue;
            }
            let as_json =
                folder.run_with(&line.replace("new", "new --json"), &[items.join("\n")], "");
            let mut file: serde_json::Value = as_json.out.parse().unwrap();
            file["elements"] = elements.into();
            file[key] = if file[key].is_string() {
                text.as_str().into()
            } else if key == "bases" {
                items.join("\n").into()
            } else {
                items.into()
            };
            let matrix = "matrix - generator";
            assert_eq!(folder.ok(matrix, file.to_string()), folder.ok(matrix, &run.out), "{file}");
        }
    }
}

#[test]
fn words_messages_bases_and_erasures_take_every_spelling() {
    for (code, command, template) in OTHER_PLACES {
        let folder = Folder::with_code(code);
        let own = if code.contains("27") { "a" } else { "t" };
        let word = match command.rsplit(' ').next() {
            Some("--row-erasures") => "(t, t^4, 0)",
            Some("--column-erasures") => "(a*t, a^4*t, t)",
            _ => "(x1 + a^4*x2)^2",
        };
        let texts = spelled(template, own);
        let run = |text: &str, elements: &str| {
            folder.write("word", word);
            let line = command.replacen(' ', &format!(" --elements {elements} "), 1);
            let run = match command.contains("--") {
                true => folder.run_with(&line, &[text.to_owned()], ""),
                false => folder.run(&line, text),
            };
            assert_eq!(run.status, 0, "{line} {text}: {}", run.err);
            run.out
        };
        for (spelling, text) in &texts {
            // A power of the generator means the same with either kind of elements.
            let elements = if is_numbered(spelling) { "integers" } else { "polynomials" };
            assert_eq!(run(text, elements), run(&texts[1].1, elements), "{command} {text}");
        }
    }
}
