//! The workspace's chores.

mod bench;
mod cross;
mod flags;
mod fuzz;
mod kernels;
mod lint;
mod outside;
mod python;
mod test;

use xshell::{Shell, cmd};

use crate::flags::{Xtask, XtaskCmd as Task};

const SYSTEMS_IN_PYTHON: [&str; 5] =
    ["passagemath-flint", "passagemath-modules", "passagemath-pari", "passagemath-repl", "sympy"];

fn main() -> anyhow::Result<()> {
    let shell = Shell::new()?;
    shell.change_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    match Xtask::from_env_or_exit().subcommand {
        Task::Test(_) => test::run(&shell),
        Task::Checked(_) => {
            Ok(cmd!(shell, "cargo test --profile checked -p essrank-field --lib --tests").run()?)
        }
        Task::Lint(_) => lint::run(&shell),
        Task::Check(_) => Ok(test::cargo_test(&shell).args(["--test", "statements"]).run()?),
        Task::Systems(_) => {
            let python = python::with_packages(&shell, "python-env", &SYSTEMS_IN_PYTHON)?;
            Ok(cmd!(shell, "cargo run --package essrank-systems -- {python}").run()?)
        }
        Task::Kernels(_) => kernels::run(&shell),
        Task::Outside(_) => outside::run(&shell),
        Task::Cross(cross) => cross.run(&shell),
        Task::Bench(bench) => bench.run(&shell),
        Task::Python(_) => python::run(&shell),
        Task::Fuzz(fuzz) => fuzz.run(&shell),
    }
}
