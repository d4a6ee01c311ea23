//! What each command does.

use crate::Folder;

pub fn round_trip(code: &str, rank: usize) {
    let folder = Folder::with_code(code);
    let sent = folder.ok("encode code --random 1 --seed 3", "");
    let decoded =
        folder.json("decode code", folder.ok(&format!("corrupt code --rank {rank}"), &sent));
    assert_eq!(
        (decoded["codeword"].as_str(), &decoded["error_rank"]),
        (Some(sent.trim()), &rank.into()),
        "{code}"
    );
}

#[test]
fn every_kind_of_field_makes_a_round_trip() {
    for field in [
        "GF(49)",
        "GF(343)",
        "GF(65537)",
        "GF(2^61-1)",
        "GF(2^127-1)",
        "bn254",
        "GF(5^2,z^2+z+2)",
        "GF((2^61-1)^2,i^2+1)",
    ] {
        round_trip(&format!("essential --field {field} -n 6 -d 3 --rho 4"), 2);
        round_trip(&format!("gabidulin --field {field} -m 4 -n 4 -k 2"), 1);
    }
    round_trip("essential --field GF(65537) -n 12 -d 3 --rho 6", 4);
    round_trip("gabidulin --field GF(256) -m 6 -n 6 -k 2", 2);
    round_trip("gabidulin --field 2 -m 1024 -n 10 -k 2", 4);
    round_trip("gabidulin --field QQ -m 6 -n 6 -k 2", 2);
    round_trip("symmetric --field 9 -n 6 --distance 5", 2);
}

#[test]
fn the_rationals_make_a_round_trip() {
    for n in 4..=12 {
        round_trip(&format!("essential --field QQ -n {n} -d 3 --rho {}", 3 + n / 8), 1 + n / 8);
    }
}

#[test]
fn extreme_codes_work() {
    round_trip("essential --field 7 -n 1 -d 2 --rho 1", 0);
    round_trip("essential --field 7 -n 4 -d 3 --rho 2", 0);
    round_trip("essential --field 7 -n 5 -d 4 --rho 5", 3);
    round_trip("gabidulin --field 2 -m 1 -n 1 -k 1", 0);
    assert_eq!(
        Folder::with_code("essential --field 7 -n 5 -d 4 --rho 5")
            .ok("decode code --emit message", "0"),
        "()\n"
    );
}

#[test]
fn a_word_that_fails_keeps_its_line() {
    let folder = Folder::with_code("essential --field 7 -n 8 -d 3 --rho 4");
    let run = folder.run("decode code --emit error --max-rank 1", "x1^3\n\n# two\nx1^2*x2\nx8^3");
    assert_eq!((run.status, run.out.as_str()), (1, "x1^3\nfailed\nx8^3\n"));
    assert!(run.err.contains("line 4"));
}

#[test]
fn erasures_and_other_names() {
    let folder = Folder::with_code("essential --field 7 -n 6 -d 2 --rho 4");
    assert_eq!(folder.run("decode code", "x1*x2 + x3^2").status, 1);
    assert_eq!(folder.ok("decode code --erasures x1,x2+x3,x3", "x1*x2 + x3^2"), "0\n");
    assert_eq!(folder.ok("decode code --vars x0,x1,x2,x3,x4,x5 --emit error", "x0*x5"), "x1*x6\n");
    let folder = Folder::with_code("gabidulin --field 2 -m 4 -n 4 -k 2");
    assert_eq!(
        folder.ok("decode code --row-erasures 1 --column-erasures (1,0,0,0)", "(t^3, 1, 0, 1)"),
        "(0, 0, 0, 0)\n"
    );
}

fn counts(csv: &str) -> Vec<[u64; 3]> {
    csv.lines()
        .skip(1)
        .map(|line| [3, 4, 5].map(|column| line.split(',').nth(column).unwrap().parse().unwrap()))
        .collect()
}

#[test]
fn simulations_reach_the_expected_radii() {
    for (code, published, dense, slice) in [
        ("7 -n 9 -d 2 --rho 4", 1, 2, 2),
        ("5 -n 8 -d 3 --rho 4", 1, 3, 3),
        ("7 -n 12 -d 3 --rho 6", 2, 6, 5),
        ("7 -n 18 -d 3 --rho 7", 3, 7, 6),
        ("7 -n 9 -d 4 --rho 5", 2, 4, 4),
    ] {
        let folder = Folder::with_code(&format!("essential --field {code}"));
        for (options, radius) in [
            ("--decoder algorithm1", published),
            ("--shape dense", dense),
            ("--shape powers", dense),
            ("--shape slice", slice),
        ] {
            let rows =
                counts(&folder.ok(
                    &format!("simulate code --ranks 0..{} --trials 20 {options}", radius + 1),
                    "",
                ));
            assert_eq!(
                rows,
                [vec![[20, 0, 0]; radius + 1], vec![[0, 20, 0]]].concat(),
                "{code} {options}"
            );
        }
    }
}

#[test]
fn runs_split_and_threads_change_nothing() {
    let folder = Folder::with_code("gabidulin --field 2 -m 4 -n 4 -k 2");
    let simulate =
        |options: &str| folder.ok(&format!("simulate code --ranks 2 --seed 5 {options}"), "");
    let whole = simulate("--trials 300 --threads 1 --plot plot.svg");
    assert_eq!(simulate("--trials 300 --threads 2"), whole);
    let [first, second] = ["--trials 100", "--trials 200 --first-trial 100"]
        .map(|options| counts(&simulate(options))[0]);
    assert!(first[1] > 0 && first[2] > 0 && folder.read("plot.svg").contains("guaranteed"));
    assert_eq!([0, 1, 2].map(|i| first[i] + second[i]), counts(&whole)[0]);

    let words = folder.ok("encode code --random 3000 --threads 1", "");
    assert_eq!(
        folder.ok("corrupt code --rank 1 --threads 1", &words),
        folder.ok("corrupt code --rank 1 --threads 2", &words)
    );
    let rank_three = |part: &str| {
        folder.json(&format!("weights code --part {part}"), "")["distribution"][3].as_u64().unwrap()
    };
    // An MRD code has (q^m − 1)·[n choose d] words of least rank.
    assert_eq!([rank_three("1/1"), rank_three("1/2") + rank_three("2/2")], [15 * 15; 2]);
}

#[test]
fn info_works_on_a_code_too_large_to_use() {
    let folder = Folder::with_code("essential --field 7 -n 200 -d 5 --rho 40");
    let info = folder.json("info code", "");
    assert_eq!(
        (&info["length"], &info["distance_at_least"]),
        (&2_802_350_040u64.into(), &40.into())
    );
    assert!(info["distance_proof"].as_str().unwrap().contains("out of reach"));
    folder.refuses("encode code --random 1", "", "too large");
}

/// The example in a command's help, as a script.
#[cfg(unix)]
fn example(folder: &Folder, command: &str) -> String {
    let help = folder.ok(&format!("{command} --help"), "");
    let (_, example) =
        help.split_once("Example:").unwrap_or_else(|| panic!("{command} has no example"));
    assert!(example.contains(&format!("essrank {command}")), "{command}");
    // Help is wrapped to the terminal.
    example.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
#[cfg(unix)]
fn the_examples_in_help_run() {
    let folder = Folder::new();
    let binary = std::path::Path::new(env!("CARGO_BIN_EXE_essrank"));
    let path = format!("{}:{}", binary.parent().unwrap().display(), std::env::var("PATH").unwrap());
    let families = essrank::Family::all().iter().map(|family| format!("new {}", family.name));
    // Each of these uses the files that those before it made.
    let commands = "rank convert new info dual parameters matrix encode corrupt decode simulate weights completions";
    for command in commands.split(' ').map(str::to_owned).chain(families) {
        let mut bash = std::process::Command::new("bash");
        bash.args(["-o", "pipefail", "-c", &example(&folder, &command)]);
        let output = bash.env("PATH", &path).current_dir(folder.0.path()).output().unwrap();
        assert!(output.status.success(), "{command}: {}", String::from_utf8_lossy(&output.stderr));
    }
    // Each plot is whole, and names what it shows.
    for (file, label) in
        [("codes.svg", "rate"), ("radii.svg", "algorithm1"), ("weights.svg", "rank")]
    {
        let svg = folder.read(file);
        assert!(
            svg.starts_with("<svg") && svg.ends_with("</svg>\n") && svg.contains(label),
            "{file}"
        );
    }
    assert!(folder.ok("completions bash", "").contains("--each-line"));
}

#[test]
fn a_sample_bounds_the_distance_with_a_witness() {
    let folder = Folder::with_code("linear --field 5 -n 2 -d 2 --generators x1^2,x2^2");
    let found = folder.json("weights code --sample 50", "");
    assert_eq!(found["distance_at_most"], 1);
    assert_eq!(
        folder.json("rank --field 5", found["witness"].as_str().unwrap())["essential_rank"],
        1
    );
}

#[test]
fn parity_checks_kill_the_generators() {
    let folder = Folder::with_code("essential --field 5 -n 4 -d 3 --rho 3");
    let rows = |which: &str| -> Vec<Vec<u64>> {
        folder
            .ok(&format!("matrix code {which}"), "")
            .lines()
            .map(|row| serde_json::from_str(row).unwrap())
            .collect()
    };
    let (generators, checks) = (rows("generator"), rows("parity-check"));
    assert_eq!((generators.len(), checks.len()), (8, 12));
    for generator in &generators {
        let product =
            |check: &Vec<u64>| generator.iter().zip(check).map(|(a, b)| a * b).sum::<u64>();
        assert!(checks.iter().all(|check| product(check) % 5 == 0));
    }
}

#[test]
fn a_word_fails_past_the_memory_limit() {
    let folder = Folder::with_code("essential --field 7 -n 12 -d 3 --rho 6");
    let sent = folder.ok("encode code --random 1", "");
    let received = folder.ok("corrupt code --rank 2", &sent);
    let run = folder.run("decode code --decoder algorithm1 --max-memory 0", &received);
    assert!(run.status == 1 && run.err.contains("memory limit"), "{}", run.err);
    assert_eq!(folder.ok("decode code --decoder algorithm1 --max-memory 1", &received), sent);
}
