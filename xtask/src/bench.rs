use xshell::{Shell, cmd};

use crate::flags::Bench;
use crate::python;
use crate::test::cargo_test;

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
            return Ok(cargo_test(shell).args(["--bench", "suite", "--"]).args(filter).run()?);
        }
        let mut reports = Vec::new();
        if self.peers {
            let python = install_peers(shell)?;
            let names = ["codes", "arithmetic", "algebra", "sum-rank", "others"];
            reports.extend(names.map(|name| (name, Some(python.clone()))));
        }
        let plain = [
            (self.mrd || self.peers, "mrd"),
            (self.grid, "grid"),
            (self.scale, "scale"),
            (self.reader, "reader"),
            (self.distances, "distances"),
            (self.distances, "zeros"),
            (self.classes, "classes"),
        ];
        reports.extend(
            plain.into_iter().filter_map(|(is_wanted, name)| is_wanted.then_some((name, None))),
        );
        if self.python {
            reports.push(("python", Some(python::install(shell, "release")?)));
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
    Ok(python)
}
