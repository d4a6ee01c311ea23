//! Files as people save them, and output that is never half written.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::Folder;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn ways_to_save(text: &str) -> Vec<Vec<u8>> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let marked_windows = format!("\u{feff}{windows}");
    let plain = [&marked, &windows, &text.replace('\n', "\r"), text.trim_end()]
        .map(|text| text.as_bytes().to_vec());
    [
        plain,
        [
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&marked_windows, u16::to_le_bytes),
            utf16(&marked_windows, u16::to_be_bytes),
        ],
    ]
    .concat()
}

#[test]
fn encodings_and_line_endings_change_nothing() {
    let folder = Folder::with_code("essential --field 5 -n 4 -d 3 --rho 3");
    let sent = folder.ok("encode code --random 2", "");
    let words = format!(
        "# received\n{}{}",
        folder.ok("corrupt code --rank 1", &sent),
        folder.ok("corrupt code --rank 1 --format array", &sent).replace(",4", ", -1")
    );
    for (code, words) in ways_to_save(&folder.read("code")).into_iter().zip(ways_to_save(&words)) {
        folder.write("saved", code);
        assert_eq!(folder.ok("decode saved", words), sent.repeat(2));
    }
}

#[test]
fn utf16_needs_its_mark() {
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        Folder::new().refuses("convert", utf16("x*y\n", bytes), "UTF-16 with no byte-order mark");
    }
}

#[test]
fn a_bad_line_shifts_nothing_and_spares_the_output_file() {
    let folder = Folder::new();
    let run = folder.run("convert --each-line", "x y\nx +\nz");
    assert_eq!((run.status, run.out.as_str()), (2, "x*y\nfailed\nz\n"));
    folder.write("out", "precious");
    folder.refuses("convert --each-line -o out", "x y\nx +\nz", "line 2");
    assert_eq!(
        (folder.read("out").as_str(), folder.0.path().read_dir().unwrap().count()),
        ("precious", 1)
    );
    folder.write("out", "x y");
    folder.ok("convert out -o out", "");
    assert_eq!(folder.read("out"), "x*y\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with_code("essential --field 5 -n 4 -d 3 --rho 3");
    let mut child = folder
        .command("encode code --random 1000000000")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    assert!(BufReader::new(child.stdout.take().unwrap()).lines().next().is_some());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn an_interrupted_simulation_keeps_its_finished_rows() {
    let folder = Folder::with_code("essential --field 7 -n 32 -d 3 --rho 12");
    folder.write("out", "precious");
    let mut child =
        folder.command("simulate code --ranks 0..32 --trials 500 -o out").spawn().unwrap();
    let partial = folder.0.path().join("out.partial");
    while !std::fs::read_to_string(&partial).is_ok_and(|rows| rows.contains("span,0,500,500")) {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(
        folder.read("out") == "precious"
            && folder.read("out.partial").starts_with("decoder,rank,trials,corrected,failed,wrong")
    );
}
