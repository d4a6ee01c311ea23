//! Checks the library as another project sees it, from outside the workspace. The tests run the example.

use anyhow::ensure;
use xshell::{Shell, cmd};

/// These change what serde_json does for every other crate in a program.
const INTRUSIVE: [&str; 2] = ["arbitrary_precision", "preserve_order"];

pub fn run(shell: &Shell) -> anyhow::Result<()> {
    let _inside = shell.push_dir("examples/own-code");
    cmd!(shell, "cargo fmt --check").run()?;
    cmd!(shell, "cargo check").run()?;
    let features =
        cmd!(shell, "cargo tree --invert serde_json --depth 0 --format").arg("{f}").read()?;
    ensure!(features.contains("std"), "this is no list of serde_json's features: {features}");
    for feature in INTRUSIVE {
        ensure!(!features.contains(feature), "essrank turns on serde_json's feature `{feature}`");
    }
    Ok(())
}
