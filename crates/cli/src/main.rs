//! The command is a library, so that it compiles beside `essrank` and not after it.

fn main() -> std::process::ExitCode {
    essrank_cli::main()
}
