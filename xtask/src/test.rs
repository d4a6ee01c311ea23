//! The tests, the paper's statements and the benchmarks' smoke run, which all share one build.

use std::io::Write;

use xshell::{Cmd, Shell, cmd};

/// Cargo builds a crate again for each set of features, so every chore selects the same packages.
pub fn cargo_test(shell: &Shell) -> Cmd<'_> {
    cmd!(shell, "cargo test --workspace --exclude essrank-python")
}

/// Each crate's examples are compiled on one core, and each test program ends on one, so the two run
/// side by side.
pub fn run(shell: &Shell) -> anyhow::Result<()> {
    cargo_test(shell).arg("--no-run").run()?;
    let mut examples = std::process::Command::from(cargo_test(shell).arg("--doc"));
    let (tests, examples) = std::thread::scope(|scope| {
        let examples = scope.spawn(|| examples.output());
        (cargo_test(shell).arg("--tests").run(), examples.join().expect("it only waits"))
    });
    let examples = examples?;
    std::io::stderr().write_all(&examples.stderr)?;
    std::io::stdout().write_all(&examples.stdout)?;
    tests?;
    anyhow::ensure!(examples.status.success(), "an example in the docs failed");
    Ok(())
}
