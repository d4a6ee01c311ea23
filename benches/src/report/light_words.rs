//! The search for light words, beside one elimination of its size, and how far it reaches.
//!
//! This is a report of its own, since a command's peak memory is never below that of its parent.

use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use essrank::field::{BitMatrix, Field, Fp32, seeded_rng};

use crate::measure::{ESSRANK, RELEASED, Run, duration, fastest, prepare, rounded, table, verdict};

/// The number of sets of 4 among 30 columns, which are the unknowns of the first case.
const SIDE: usize = 27_405;
/// The first case may take this many times the elimination's time and memory.
const RATIO: f64 = 3.0;
/// Any other may take this many times the first one's time.
const OTHERS: f64 = 10.0;

/// The options of a random code, and the rank of the error.
const CASES: [(&str, usize); 6] = [
    ("--field 2 -m 47 -n 30 -k 15", 4),
    ("--field 2 -m 31 -n 20 -k 8", 4),
    ("--field 2 -m 23 -n 18 -k 9", 4),
    ("--field 251 -m 12 -n 12 -k 5", 3),
    ("--field 2 -m 20 -n 20 --dimension 99", 3),
    ("--field 32003 -m 10 -n 10 --dimension 15", 3),
];

const REACHES: [&str; 8] = [
    "--field 2 -m 16 -n 16 -k 8",
    "--field 2 -m 31 -n 30 -k 15",
    "--field 2 -m 67 -n 60 -k 20",
    "--field 251 -m 20 -n 20 -k 6",
    "--field QQ -m 10 -n 10 -k 3",
    "--field 2 -m 16 -n 16 --dimension 60",
    "--field 32003 -m 14 -n 14 --dimension 20",
    "--field 32003 -n 9 -d 3 --dimension 20",
];

/// Prints the seconds for the rank of a random square matrix over GF(2).
pub fn eliminate() -> Result<()> {
    let (field, rng) = (Fp32::new(2)?, &mut seeded_rng(1));
    let mut matrix = BitMatrix::from_residues(&[], SIDE);
    (0..SIDE)
        .for_each(|_| matrix.append(&BitMatrix::from_residues(&field.random(rng, SIDE), SIDE)));
    let start = Instant::now();
    ensure!(matrix.rank() > SIDE - 10);
    println!("{}", start.elapsed().as_secs_f64());
    Ok(())
}

pub fn report() -> Result<String> {
    let folder = tempfile::tempdir()?;
    let [code, sent, received, output] = ["code", "sent", "received", "output"]
        .map(|name| folder.path().join(name).display().to_string());
    let program = std::env::current_exe()?.display().to_string();
    let peak = fastest(1, &[&program, "eliminate"], Path::new(&output))?.mebibytes;
    let seconds: f64 = std::fs::read_to_string(&output)?.trim().parse()?;
    let cells =
        |work: String, seconds: f64, peak: f64| vec![work, duration(seconds), rounded(peak)];

    let decode = |(options, rank): (&str, usize)| -> Result<Run> {
        prepare(&format!("new random {options} --seed 0"), &code)?;
        prepare(&format!("encode {code} --seed 0 --random 1"), &sent)?;
        prepare(&format!("corrupt {code} {sent} --seed 0 --rank {rank}"), &received)?;
        let job = format!("{ESSRANK} decode {code} {received} --max-rank {rank} --threads 1");
        let run = fastest(2, &job.split(' ').collect::<Vec<_>>(), Path::new(&output))?;
        ensure!(std::fs::read(&output)? == std::fs::read(&sent)?, "`{job}` gave another word");
        Ok(run)
    };
    let runs = CASES.into_iter().map(decode).collect::<Result<Vec<_>>>()?;
    let first = runs.first().context("there is a case")?;
    let mut rows = vec![cells(format!("the rank of {SIDE} × {SIDE} bits"), seconds, peak)];
    rows[0].extend([String::new(), String::new()]);
    for (i, ((options, rank), run)) in CASES.into_iter().zip(&runs).enumerate() {
        let mut row = cells(format!("`{options}`, rank {rank}"), run.seconds, run.mebibytes);
        row.extend(match i {
            0 => [
                format!("{RATIO}× the time and the memory above"),
                verdict(run.seconds <= RATIO * seconds && run.mebibytes <= RATIO * peak),
            ],
            _ => [
                format!("{OTHERS}× the first code's time"),
                verdict(run.seconds <= OTHERS * first.seconds),
            ],
        });
        rows.push(row);
    }

    std::fs::write(&received, "")?;
    let reach = |program: &str| -> Result<String> {
        let accepts = |rank: &usize| {
            let line = [program, "decode", &code, &received, "--max-rank", &rank.to_string()];
            fastest(1, &line, Path::new(&output)).is_ok_and(|run| run.status == Some(0))
        };
        Ok((0..64).take_while(accepts).last().map_or("none".to_owned(), |rank| rank.to_string()))
    };
    let mut reaches = Vec::new();
    for options in REACHES {
        prepare(&format!("new random {options} --seed 0"), &code)?;
        reaches.push(vec![format!("`{options}`"), reach(RELEASED)?, reach(ESSRANK)?]);
    }
    Ok([
        table(&["work", "time", "peak MiB", "at most", "met"], &rows),
        "\nThe highest `--max-rank` that `decode` accepts with its default budget:\n\n".to_owned(),
        table(&["`new random`", "the release", "ours"], &reaches),
    ]
    .concat())
}
