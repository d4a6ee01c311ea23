use xshell::{Shell, cmd};

pub fn run(shell: &Shell) -> anyhow::Result<()> {
    cmd!(shell, "cargo fmt --all --check").run()?;
    // The statements are no default target, and `--all-targets` overrides the naming of one.
    for targets in ["--all-targets", "--test=statements"] {
        cmd!(shell, "cargo clippy --workspace {targets} -- --deny warnings").run()?;
    }
    cmd!(shell, "cargo doc --workspace --no-deps").env("RUSTDOCFLAGS", "--deny warnings").run()?;
    Ok(())
}
