//! The workspace's chores.

mod bench;
mod compat;
mod cross;
mod fuzz;
mod lint;
mod python;
mod test;

use clap::Parser;
use xshell::{Shell, cmd};

const SYSTEMS_IN_PYTHON: [&str; 4] =
    ["passagemath-flint", "passagemath-modules", "passagemath-pari", "sympy"];

/// The workspace's chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run the Rust tests, with the examples and transcripts in the docs
    Test,
    /// Run the field crate's tests with overflow checks and debug assertions
    Checked,
    /// Run rustfmt, clippy and rustdoc, with warnings denied
    Lint,
    /// Check the paper's statements, and the crates against each other
    Check,
    /// Have the installed algebra systems print random polynomials, and read them back
    Systems,
    /// Check the public API and the stored files against the last release
    Compat,
    /// Run the tests on an emulated Haswell and an emulated ARM processor
    Cross(cross::Cross),
    /// Run the benchmarks
    Bench(bench::Bench),
    /// Build the Python package in its own environment; run pytest, ruff, mypy and the stub check
    Python,
    /// Fuzz each reader
    Fuzz(fuzz::Fuzz),
}

fn main() -> anyhow::Result<()> {
    let shell = Shell::new()?;
    shell.change_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    match Task::parse() {
        Task::Test => test::run(&shell),
        Task::Checked => {
            Ok(cmd!(shell, "cargo test --profile checked -p essrank-field --lib --tests").run()?)
        }
        Task::Lint => lint::run(&shell),
        Task::Check => Ok(cmd!(shell, "cargo run --package essrank-check").run()?),
        Task::Systems => {
            let python = python::with_packages(&shell, "python-env", &SYSTEMS_IN_PYTHON)?;
            Ok(cmd!(shell, "cargo run --package essrank-systems -- {python}").run()?)
        }
        Task::Compat => compat::run(&shell),
        Task::Cross(cross) => cross.run(&shell),
        Task::Bench(bench) => bench.run(&shell),
        Task::Python => python::run(&shell),
        Task::Fuzz(fuzz) => fuzz.run(&shell),
    }
}
