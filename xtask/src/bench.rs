use xshell::{Shell, cmd};

use crate::flags::Bench;
use crate::python;

/// The commit that some reports compare with, and where it is unpacked.
const RELEASE: &str = "3624f8b";
const RELEASED: &str = "target/released-2";

const PYTHON_PEERS: [&str; 5] =
    ["passagemath-modules", "passagemath-pari", "passagemath-flint", "python-flint", "numpy"];
const DEBIAN_PEERS: [&str; 8] = [
    "fflas-ffpack",
    "libbliss-dev",
    "libgivaro-dev",
    "libm4ri-dev",
    "libm4rie-dev",
    "libntl-dev",
    "libopenblas-dev",
    "macaulay2",
];

impl Bench {
    pub fn run(self, shell: &Shell) -> anyhow::Result<()> {
        let filter = &self.filter;
        if self.smoke {
            return Ok(cmd!(
                shell,
                "cargo test --workspace --exclude essrank-python --bench suite -- {filter...}"
            )
            .run()?);
        }
        let mut reports = Vec::new();
        if self.peers {
            let python = install_peers(shell)?;
            reports
                .extend(["peers", "strongest", "others"].map(|name| (name, Some(python.clone()))));
            if shell.path_exists(format!("{RELEASED}/target/release/essrank")) {
                reports.extend([("large", None), ("light", None)]);
            }
        }
        if self.peers || self.grid {
            reports.push(("grid", None));
        }
        reports.extend(
            self.scale
                .then_some(("scale", None))
                .into_iter()
                .chain(self.reader.then_some(("reader", None))),
        );
        if self.distances {
            reports.extend([("distances", None), ("zeros", None)]);
        }
        reports.extend(self.classes.then_some(("classes", None)));
        if self.python {
            reports.push(("python", Some(python::install(shell)?)));
        }
        if reports.is_empty() {
            return Ok(cmd!(
                shell,
                "cargo bench --package essrank-benches --bench suite -- {filter...}"
            )
            .run()?);
        }
        cmd!(shell, "cargo build --release --package essrank-cli --package essrank-benches")
            .run()?;
        for (report, interpreter) in reports {
            cmd!(shell, "target/release/report {report} {interpreter...}").run()?;
        }
        Ok(())
    }
}

/// Installs what it can. The report marks the rest as missing.
fn install_peers(shell: &Shell) -> anyhow::Result<std::path::PathBuf> {
    let python = python::with_packages(shell, "peers-env", &PYTHON_PEERS)?;
    let present = cmd!(shell, "dpkg-query --show {DEBIAN_PEERS...}")
        .quiet()
        .ignore_stdout()
        .ignore_stderr()
        .run();
    if present
        .or_else(|_| {
            cmd!(shell, "apt-get update")
                .run()
                .and_then(|()| cmd!(shell, "apt-get install --yes {DEBIAN_PEERS...}").run())
        })
        .is_err()
    {
        eprintln!("some peers are missing; on Debian, install {} as root", DEBIAN_PEERS.join(" "));
    }
    if let Err(error) = build_release(shell) {
        eprintln!("the last release is missing: {error}");
    }
    Ok(python)
}

/// Builds the last release's command from the git history.
fn build_release(shell: &Shell) -> xshell::Result<()> {
    if !shell.path_exists(format!("{RELEASED}/Cargo.toml")) {
        shell.create_dir(RELEASED)?;
        cmd!(shell, "git archive {RELEASE} --output {RELEASED}.tar").run()?;
        cmd!(shell, "tar -xf {RELEASED}.tar -C {RELEASED}").run()?;
    }
    let _inside = shell.push_dir(RELEASED);
    cmd!(shell, "cargo build --release --target-dir target").run()
}
