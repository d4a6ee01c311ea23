//! Runs what `cargo test` does, with the examples of the docs beside the other tests.

use std::io::Write;

use xshell::{Shell, cmd};

/// Each crate's examples are compiled on one core, and each test program ends on one.
pub fn run(shell: &Shell) -> anyhow::Result<()> {
    cmd!(shell, "cargo test --no-run").run()?;
    let mut examples = std::process::Command::from(cmd!(shell, "cargo test --doc"));
    let (tests, examples) = std::thread::scope(|scope| {
        let examples = scope.spawn(|| examples.output());
        (cmd!(shell, "cargo test --tests").run(), examples.join().expect("it only waits"))
    });
    let examples = examples?;
    std::io::stderr().write_all(&examples.stderr)?;
    std::io::stdout().write_all(&examples.stdout)?;
    tests?;
    anyhow::ensure!(examples.status.success(), "an example in the docs failed");
    Ok(())
}
