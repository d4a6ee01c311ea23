//! Timing, in this process and of whole commands.

use std::fs::File;
use std::hint::black_box;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::Result;
use wait4::{ResUse, Wait4};

pub const ESSRANK: &str = "target/release/essrank";

/// A shared machine can be slow for a minute at a time, so a report measures this often.
pub const PASSES: usize = 3;

/// The least time per run over batches of at least 10 ms, for half a second. The peers do the same.
pub fn seconds_per_run<T>(mut work: impl FnMut() -> T) -> f64 {
    let (begun, mut runs, mut best) = (Instant::now(), 1u32, f64::INFINITY);
    while begun.elapsed().as_secs_f64() < 0.5 {
        let start = Instant::now();
        (0..runs).for_each(|_| _ = black_box(work()));
        match start.elapsed().as_secs_f64() {
            ..0.01 => runs *= 2,
            taken => best = best.min(taken / f64::from(runs)),
        }
    }
    best
}

/// One run of a command.
pub struct Run {
    pub seconds: f64,
    pub mebibytes: f64,
    pub status: Option<i32>,
}

/// The peak memory of a process.
fn mebibytes(usage: &ResUse) -> f64 {
    usage.rusage.maxrss as f64 / f64::from(1 << 20)
}

/// The fastest of some runs of a command line, with its output sent to a file.
pub fn fastest(runs: usize, line: &[&str], output: &Path) -> Result<Run> {
    let once = |_| {
        let mut command = Command::new(line[0]);
        command.args(&line[1..]).stdout(File::create(output)?).stderr(Stdio::null());
        let start = Instant::now();
        let usage = command.spawn()?.wait4()?;
        Ok(Run {
            seconds: start.elapsed().as_secs_f64(),
            mebibytes: mebibytes(&usage),
            status: usage.status.code(),
        })
    };
    let all: Vec<Run> = (0..runs).map(once).collect::<Result<_>>()?;
    Ok(all.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("there is a run"))
}

/// Three significant digits.
pub fn rounded(value: f64) -> String {
    format!("{value:.*}", (2.0 - value.log10().floor()).clamp(0.0, 3.0) as usize)
}

pub fn duration(seconds: f64) -> String {
    let (unit, scale) = [("s", 1.0), ("ms", 1e3), ("µs", 1e6)]
        .into_iter()
        .find(|(_, scale)| seconds * scale >= 1.0)
        .unwrap_or(("ns", 1e9));
    format!("{} {unit}", rounded(seconds * scale))
}

pub fn table(header: &[&str], rows: &[Vec<String>]) -> String {
    let lines = [header.join(" | "), vec!["---"; header.len()].join(" | ")]
        .into_iter()
        .chain(rows.iter().map(|row| row.join(" | ")));
    lines.map(|line| format!("| {line} |\n")).collect()
}

pub fn hardware() -> Result<String> {
    let processors = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(": "))
        .map_or("an unknown processor", |(_, name)| name);
    let (cores, level) =
        (std::thread::available_parallelism()?, essrank::field::InstructionSet::current()?);
    Ok(format!("Measured on {model}, {cores} cores, instruction set `{}`.\n\n", level.name()))
}
