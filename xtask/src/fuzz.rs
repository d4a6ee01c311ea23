use xshell::{Shell, cmd};

/// The coverage instrumentation that libFuzzer reads.
const COVERAGE: &str = "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=3 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table";

#[derive(clap::Args)]
pub struct Fuzz {
    /// The readers to fuzz
    #[arg(default_values = ["expression", "field_name", "array", "code_file"])]
    targets: Vec<String>,
    /// How long to fuzz each one
    #[arg(long, default_value_t = 600)]
    seconds: u32,
}

impl Fuzz {
    pub fn run(self, shell: &Shell) -> anyhow::Result<()> {
        let _inside = shell.push_dir("crates/essrank/fuzz");
        // Naming the target keeps the instrumentation out of build scripts.
        let (host, seconds) =
            (cmd!(shell, "rustc --print host-tuple").read()?, self.seconds.to_string());
        let limits =
            ["-max_len=600", "-timeout=60", "-rss_limit_mb=4096", "-artifact_prefix=artifacts/"];
        for target in self.targets {
            shell.create_dir(format!("corpus/{target}"))?;
            shell.create_dir("artifacts")?;
            cmd!(shell, "cargo run --release --target {host} --bin {target} -- corpus/{target} seeds/{target} -max_total_time={seconds} {limits...}").env("RUSTFLAGS", COVERAGE).run()?;
        }
        Ok(())
    }
}
