//! Large codes, whose peer is essrank's own last release.
//!
//! This is a report of its own, since a command's peak memory is never below that of its parent.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

use crate::measure::{ESSRANK, RELEASED, duration, mebibytes, prepare, rounded, table, verdict};
use crate::scale::encode_exponent;

/// How many words we are timed on, and how many the release is.
const WORDS: [usize; 2] = [9, 3];
const RUNS: usize = 2;
/// Our peak memory may be this many times the release's.
const MEMORY_RATIO: f64 = 2.0;
/// The encoder's time may grow as n to the power d plus this.
const EXTRA_EXPONENT: f64 = 1.2;

/// A code's label and options, the rank to decode at or `None` to encode, and the target.
const ROWS: [(&str, &str, Option<usize>, f64); 7] = [
    ("(7, 512, 2, 128)", "essential -n 512 -d 2 --rho 128", None, 4.0),
    ("(7, 1458, 2, 32)", "essential -n 1458 -d 2 --rho 32", None, 50.0),
    ("(7, 280, 3, 70)", "essential -n 280 -d 3 --rho 70", None, 3.0),
    ("(7, 280, 3, 70)", "essential -n 280 -d 3 --rho 70", Some(68), 4.0),
    ("(7, 512, 2, 128)", "essential -n 512 -d 2 --rho 128", Some(126), 4.0),
    ("Gabidulin (7, 640, 640, 320)", "gabidulin -m 640 -n 640 -k 320", None, 5.0),
    ("Gabidulin (7, 640, 640, 320)", "gabidulin -m 640 -n 640 -k 320", Some(160), 3.0),
];

fn lines(file: &str) -> Result<impl Iterator<Item = std::io::Result<String>> + use<>> {
    Ok(BufReader::new(File::open(file)?).lines())
}

/// The time for each word after the first, which also pays for the tables; and the peak memory. The
/// words must be the first ones of the file `expected`.
fn per_word(program: &str, job: &str, expected: &str) -> Result<(f64, f64)> {
    let mut command = Command::new(program);
    command.args(job.split(' ')).args(["--format", "array", "--threads", "1"]);
    let mut child = command.stdout(Stdio::piped()).spawn()?;
    let printed = BufReader::with_capacity(1 << 16, child.stdout.take().context("it is piped")?);
    let mut times = Vec::new();
    for (line, expected) in printed.lines().zip(lines(expected)?) {
        times.push(Instant::now());
        ensure!(line? == expected?, "`{job}` gave another word");
    }
    let usage = child.wait4()?;
    let [first, .., last] = times[..] else { anyhow::bail!("`{job}` failed") };
    Ok(((last - first).as_secs_f64() / (times.len() - 1) as f64, mebibytes(&usage)))
}

pub fn report() -> Result<String> {
    let folder = tempfile::tempdir()?;
    let [code, sent, received, input] = ["code", "sent", "received", "input"]
        .map(|name| folder.path().join(name).display().to_string());
    let mut rows = Vec::new();
    for (label, options, rank, target) in ROWS {
        prepare(&format!("new {options} --field 7"), &code)?;
        prepare(&format!("encode {code} --seed 0 --random {} --format array", WORDS[0]), &sent)?;
        if let Some(rank) = rank {
            prepare(
                &format!("corrupt {code} {sent} --seed 0 --rank {rank} --format array"),
                &received,
            )?;
        }
        let best = |program: &str, words: usize| -> Result<(f64, f64)> {
            let mut job = format!("encode {code} --seed 0 --random {words}");
            if rank.is_some() {
                let mut file = File::create(&input)?;
                lines(&received)?.take(words).try_for_each(|line| writeln!(file, "{}", line?))?;
                job = format!("decode {code} {input}");
            }
            let runs =
                (0..RUNS).map(|_| per_word(program, &job, &sent)).collect::<Result<Vec<_>>>()?;
            runs.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).context("there is a run")
        };
        let ((ours, our_peak), (theirs, their_peak)) =
            (best(ESSRANK, WORDS[0])?, best(RELEASED, WORDS[1])?);
        rows.push(vec![
            rank.map_or(format!("encode {label}"), |rank| format!("decode {label} at rank {rank}")),
            duration(theirs),
            duration(ours),
            format!("{}×", rounded(theirs / ours)),
            format!("{target}×"),
            verdict(theirs / ours >= target),
            rounded(their_peak),
            rounded(our_peak),
            verdict(our_peak <= MEMORY_RATIO * their_peak),
        ]);
    }
    let growth = |d: usize| -> Result<Vec<String>> {
        let (exponent, limit) = (encode_exponent(d)?, d as f64 + EXTRA_EXPONENT);
        Ok(vec![d.to_string(), rounded(exponent), limit.to_string(), verdict(exponent <= limit)])
    };
    let header = [
        "work",
        "the release",
        "ours",
        "ratio",
        "target",
        "met",
        "its MiB",
        "our MiB",
        "within 2×",
    ];
    Ok([
        table(&header, &rows),
        "\nThe encoder's time grows as a power of n. Over the sizes of the [scale table](#scale), that power is:\n\n".to_owned(),
        table(&["d", "fitted exponent", "at most", "met"], &[growth(2)?, growth(3)?]),
    ]
    .concat())
}
