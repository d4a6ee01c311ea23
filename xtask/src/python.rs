use std::path::PathBuf;

use xshell::{Shell, cmd};

const TOOLS: [&str; 3] = ["maturin", "mypy", "ruff"];

/// A virtual environment under `target`, made on first use. Returns its interpreter.
fn environment(shell: &Shell, name: &str) -> anyhow::Result<PathBuf> {
    let folder = shell.current_dir().canonicalize()?.join("target").join(name);
    let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    if !python.exists() {
        cmd!(shell, "python3 -m venv {folder}").run()?;
    }
    Ok(python)
}

/// Such an environment with what can be installed of some packages.
pub fn with_packages(shell: &Shell, name: &str, packages: &[&str]) -> anyhow::Result<PathBuf> {
    let python = environment(shell, name)?;
    if cmd!(shell, "{python} -m pip install --quiet {packages...}").run().is_err() {
        eprintln!("some Python packages could not be installed");
    }
    Ok(python)
}

/// Builds the package with a profile of Cargo's, and installs it with its test extras.
pub fn install(shell: &Shell, profile: &str) -> anyhow::Result<PathBuf> {
    let python = environment(shell, "python-env")?;
    cmd!(shell, "{python} -m pip install --quiet {TOOLS...}").run()?;
    let wheels = shell.create_temp_dir()?;
    let folder = wheels.path();
    let path = std::env::var_os("PATH").unwrap_or_default();
    let path = std::env::join_paths(
        python.parent().map(PathBuf::from).into_iter().chain(std::env::split_paths(&path)),
    )?;
    cmd!(shell, "{python} -m maturin build --profile {profile} --manifest-path crates/python/Cargo.toml --out {folder}").env("PATH", path).run()?;
    let wheel = shell.read_dir(folder)?.remove(0).display().to_string();
    cmd!(shell, "{python} -m pip install --quiet --force-reinstall --no-deps {wheel}").run()?;
    cmd!(shell, "{python} -m pip install --quiet {wheel}[test]").run()?;
    Ok(python)
}

pub fn run(shell: &Shell) -> anyhow::Result<()> {
    let python = install(shell, "dev")?;
    cmd!(shell, "{python} -m ruff format --check crates benches").run()?;
    cmd!(shell, "{python} -m ruff check crates benches").run()?;
    let _inside = shell.push_dir("crates/python");
    cmd!(shell, "{python} -m mypy python ../../benches/peers").run()?;
    cmd!(shell, "{python} -m mypy.stubtest essrank._native --mypy-config-file pyproject.toml")
        .run()?;
    cmd!(shell, "{python} -m pytest").run()?;
    Ok(())
}
