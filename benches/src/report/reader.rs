//! How fast the reader refuses, and how its cost grows, under a 2 GiB address-space cap.

use anyhow::{Result, ensure};
use itertools::Itertools;

use crate::measure::{ESSRANK, Run, duration, fastest, rounded, table};

fn rank(text: &[u8], field: &str, status: i32) -> Result<Run> {
    let folder = tempfile::tempdir()?;
    let [input, output] = ["input", "output"].map(|name| folder.path().join(name));
    std::fs::write(&input, text)?;
    let input = input.to_string_lossy();
    let command = ["prlimit", "--as=2147483648", ESSRANK, "rank", &input, "--field", field];
    let run = fastest(5, &command, &output)?;
    let text = String::from_utf8_lossy(text);
    ensure!(run.status == Some(status), "status {:?} on {text:.40}", run.status);
    Ok(run)
}

pub fn report() -> Result<String> {
    let nested = format!("{}x{}", "(".repeat(1_000_000), ")".repeat(1_000_000));
    let named = [
        ("a million nested brackets", nested.as_bytes()),
        ("empty input", b""),
        ("a binary file", b"\x7fELF\x02\0\0"),
    ];
    let plain =
        ["x^2+y^3", "x^2/7", "x^2/y", "x^-1", "x^(1/2)", "(x+y+z+w+v+u)^100000", "9^9^9^9*x"]
            .map(|text| (text, text.as_bytes()));
    let mut refusals = Vec::new();
    for (name, text) in plain.into_iter().chain(named) {
        refusals.push(vec![format!("`{name}`"), duration(rank(text, "GF(7)", 2)?.seconds)]);
    }

    let chain = |terms: usize| (1..=terms).map(|i| format!("x{i}^6*x{}", i + 1)).join(" + ");
    let repeated = |terms: usize| {
        (0..terms).map(|i| format!("{}*x{}*x{}*x{}", i % 100, i % 7, i % 11, i % 13)).join(" + ")
    };
    let mut growth = Vec::new();
    for (name, terms, text) in [
        ("cubic terms in 13 variables", 100_000, &repeated as &dyn Fn(usize) -> String),
        ("x1⁶·x2 + x2⁶·x3 + …", 299, &chain),
        ("the same", 10_000, &chain),
    ] {
        let (small, large) = (
            rank(text(terms).as_bytes(), "GF(101)", 0)?,
            rank(text(10 * terms).as_bytes(), "GF(101)", 0)?,
        );
        let cost = |run: &Run| format!("{}, {} MiB", duration(run.seconds), rounded(run.mebibytes));
        let (time, memory) = (large.seconds / small.seconds, large.mebibytes / small.mebibytes);
        let factors = format!("{time:.1}×, {memory:.1}×");
        growth.push(vec![name.to_owned(), terms.to_string(), cost(&small), cost(&large), factors]);
    }
    Ok([
        table(&["refused over GF(7)", "time"], &refusals),
        table(&["text", "terms", "cost", "with ten times the terms", "growth"], &growth),
    ]
    .join("\n"))
}
