//! Looks for gathers and scatters in the release build of the field crate, which has all the kernels.
//!
//! No kernel asks for one. Where the compiler makes its own, a wider instruction set can be ten times
//! slower than a narrower one. The code shows that on any x86-64 machine, whatever it can run.

use std::collections::BTreeMap;

use anyhow::{Context, ensure};
use xshell::{Shell, cmd};

const MNEMONICS: [&str; 4] = ["vgather", "vpgather", "vscatter", "vpscatter"];

pub fn run(shell: &Shell) -> anyhow::Result<()> {
    if !cfg!(target_arch = "x86_64") {
        println!("skipped: only the x86-64 kernels could have gathers");
        return Ok(());
    }
    cmd!(shell, "cargo build --release --package essrank-field").run()?;
    let listing = cmd!(
        shell,
        "objdump --disassemble --demangle --no-show-raw-insn target/release/libessrank_field.rlib"
    )
    .read()
    .context("this needs objdump, from binutils")?;
    ensure!(listing.contains("zmm"), "the listing has no AVX-512 code, so it shows nothing");
    let found = gathers_by_function(&listing);
    for (function, count) in &found {
        eprintln!("{count} in {function}");
    }
    ensure!(
        found.is_empty(),
        "the compiler made gathers or scatters; write those loops on explicit lanes"
    );
    println!("no gather or scatter");
    Ok(())
}

fn gathers_by_function(listing: &str) -> BTreeMap<&str, usize> {
    let mut found = BTreeMap::new();
    let mut function = "";
    for line in listing.lines() {
        match line.split_once('\t') {
            Some((_, code)) if MNEMONICS.iter().any(|name| code.starts_with(name)) => {
                *found.entry(function).or_default() += 1;
            }
            None if line.ends_with(">:") => function = line,
            _ => {}
        }
    }
    found
}
