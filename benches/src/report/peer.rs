//! Runs the peers. Each reads integers, and prints its seconds per run and then its answer.

use std::io::{Seek, Write};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use tempfile::TempDir;

pub struct Peers {
    python: String,
    folder: TempDir,
}

#[derive(Clone, Copy)]
pub enum Peer {
    Flint(&'static str),
    Ntl,
    Python(&'static str),
    Macaulay2,
}

impl Peers {
    pub fn new(python: &str) -> Result<Self> {
        Ok(Self { python: python.to_owned(), folder: TempDir::new()? })
    }

    /// Compiles the harnesses. One that fails to compile shows later as a missing peer.
    pub fn compiled(self) -> Self {
        let find = "import flint, glob; print(*glob.glob(flint.__path__[0] + '/../python_flint*/libflint*'))";
        let library = Command::new(&self.python)
            .args(["-c", find])
            .output()
            .map(|found| String::from_utf8_lossy(&found.stdout).trim().to_owned());
        let library = library.unwrap_or_default();
        let folder = format!("-Wl,-rpath,{}", library.rsplit_once('/').unwrap_or_default().0);
        _ = Command::new("cc")
            .args(["-O3", "benches/peers/flint.c", &library, &folder, "-o"])
            .arg(self.folder.path().join("flint"))
            .status();
        _ = Command::new("c++")
            .args(["-O3", "benches/peers/ntl.cpp", "-lntl", "-lgmp", "-o"])
            .arg(self.folder.path().join("ntl"))
            .status();
        self
    }

    /// The peer's time, or `None` if it cannot run. An answer other than ours is an error.
    pub fn time(&self, peer: Peer, input: &[u32], answer: &[u32]) -> Result<Option<f64>> {
        let (program, arguments) = match peer {
            Peer::Flint(task) => (self.folder.path().join("flint"), vec![task]),
            Peer::Ntl => (self.folder.path().join("ntl"), vec![]),
            Peer::Python(task) => {
                (self.python.clone().into(), vec!["benches/peers/peers.py", task])
            }
            Peer::Macaulay2 => ("M2".into(), vec!["--script", "benches/peers/rank.m2"]),
        };
        let mut file = tempfile::tempfile()?;
        file.write_all(format!("{}\n", input.iter().join(" ")).as_bytes())?;
        file.rewind()?;
        let mut command = Command::new(&program);
        // OpenBLAS chooses its own kernel, on one thread like everything else.
        command
            .env_remove("OPENBLAS_CORETYPE")
            .env_remove("OPENBLAS_L2_SIZE")
            .env("OPENBLAS_NUM_THREADS", "1")
            .env("RAYON_NUM_THREADS", "1");
        let output = match command.args(&arguments).stdin(file).output() {
            Ok(output) if output.status.success() => String::from_utf8(output.stdout)?,
            failure => {
                eprintln!(
                    "{} {arguments:?} is missing: {:?}",
                    program.display(),
                    failure.map(|output| String::from_utf8_lossy(&output.stderr).into_owned())
                );
                return Ok(None);
            }
        };
        let (seconds, theirs) = output.split_once('\n').context("a peer printed no answer")?;
        ensure!(
            theirs.split_whitespace().map(str::parse).eq(answer.iter().copied().map(Ok)),
            "{} {arguments:?} disagrees with us",
            program.display()
        );
        Ok(Some(seconds.parse()?))
    }
}
