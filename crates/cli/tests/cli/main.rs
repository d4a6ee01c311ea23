//! The command line, run as a user runs it.

mod apolarity;
mod bad_input;
mod classical;
mod commands;
mod declarations;
mod docs;
mod files;
mod isometries;
mod light_words;
mod limits;
mod matrices;
mod measuring;
mod mrd_codes;
mod notations;
mod number_fields;
mod one_form;
mod other_ranks;
#[cfg(unix)]
mod outputs;
mod rank_metric;
mod readings;
mod seeds;
mod spectral;
mod spellings;
mod sum_rank;
mod systems;
mod vectors;
mod workbench;

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// A line that starts with this is given no seed.
const UNSEEDED: &str = "unseeded";

struct Run {
    status: i32,
    out: String,
    err: String,
}

/// A scratch folder to run commands in.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A folder whose `code` file is made by `essrank new`.
    fn with_code(arguments: &str) -> Self {
        let folder = Self::new();
        folder.ok(&format!("new {arguments} -o code"), "");
        folder
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        read(self.0.path().join(name))
    }

    /// A test draws the same each time, unless it is about fresh seeds.
    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_essrank"));
        let unseeded = line.strip_prefix(UNSEEDED);
        if unseeded.is_none() && !line.contains("--seed") {
            command.arg("--seed=0");
        }
        command.args(unseeded.unwrap_or(line).split_whitespace()).current_dir(self.0.path());
        command
    }

    fn run(&self, line: &str, input: impl AsRef<[u8]>) -> Run {
        self.run_with(line, &[], input)
    }

    /// The arguments follow the line's, and may hold spaces.
    fn run_with(&self, line: &str, arguments: &[String], input: impl AsRef<[u8]>) -> Run {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(input.as_ref()).and_then(|()| file.rewind()).unwrap();
        let output = self.command(line).args(arguments).stdin(file).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { status: output.status.code().unwrap(), out, err }
    }

    #[track_caller]
    fn ok(&self, line: &str, input: impl AsRef<[u8]>) -> String {
        let run = self.run(line, input);
        assert_eq!(run.status, 0, "{line}: {}", run.err);
        run.out
    }

    #[track_caller]
    fn json(&self, line: &str, input: impl AsRef<[u8]>) -> Value {
        self.ok(&format!("{line} --json"), input).parse().unwrap()
    }

    #[track_caller]
    fn refuses(&self, line: &str, input: impl AsRef<[u8]>, cause: &str) {
        let run = self.run(line, input);
        assert!(
            run.status == 2 && run.err.contains(cause),
            "{line}: status {}: {}",
            run.status,
            run.err
        );
    }
}

fn data(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(path)
}

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(path).unwrap()
}

fn rows(table: &str) -> Vec<Vec<String>> {
    read(data(table))
        .lines()
        .skip(1)
        .map(|line| line.split('\t').map(str::to_owned).collect())
        .collect()
}
