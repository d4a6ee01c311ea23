//! The transcripts in the docs and under `tests/transcripts`. `TRYCMD=overwrite` rewrites them.

use std::path::Path;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

#[test]
fn the_manual_s_transcripts_are_true() {
    // They may write files, so they run beside a copy of the examples.
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual");
    _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(folder.join("examples")).unwrap();
    for entry in Path::new(ROOT).join("examples").read_dir().unwrap().map(Result::unwrap) {
        if entry.path().is_file() {
            std::fs::copy(entry.path(), folder.join("examples").join(entry.file_name())).unwrap();
        }
    }
    std::env::set_current_dir(folder).unwrap();
    trycmd::TestCases::new()
        .register_bin("essrank", Path::new(env!("CARGO_BIN_EXE_essrank")))
        .case(format!("{ROOT}/README.md"))
        .case(format!("{ROOT}/docs/*.md"))
        .case(format!("{ROOT}/docs/theory/*.md"))
        .case(format!("{ROOT}/crates/cli/tests/transcripts/*.md"));
}
