//! Outputs that are descriptors, links, or not ours to replace.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

use crate::Folder;

const CODE: &str = "essential --field 5 -n 4 -d 3 --rho 3";

#[test]
fn a_descriptor_is_written_through() {
    let folder = Folder::with_code(CODE);
    for (line, end) in [
        ("info code --json -o /dev/stdout", "}\n"),
        ("info code --json -o /dev/fd/1", "}\n"),
        ("parameters -n 4 -d 3 --rho 3 --plot /dev/stdout", "</svg>\n"),
    ] {
        folder.write("log", "earlier\n");
        let log = File::options().append(true).open(folder.0.path().join("log")).unwrap();
        assert!(folder.command(line).stdout(log).status().unwrap().success());
        let log = folder.read("log");
        assert!(log.starts_with("earlier\n") && log.ends_with(end), "{line}: {log}");
    }
}

#[test]
fn a_read_only_file_is_kept() {
    let folder = Folder::new();
    folder.write("out", "precious");
    fs::set_permissions(folder.0.path().join("out"), Permissions::from_mode(0o444)).unwrap();
    folder.refuses("convert -o out", "x", "read-only");
    assert_eq!(folder.read("out"), "precious");
}

#[test]
fn a_link_is_followed_but_never_at_the_partial_file() {
    let folder = Folder::with_code(CODE);
    let path = |name: &str| folder.0.path().join(name);
    symlink("new", path("dangling")).unwrap();
    folder.ok("convert -o dangling", "x");
    assert!(folder.read("new") == "x\n" && path("dangling").is_symlink());

    symlink("loop", path("loop")).unwrap();
    folder.refuses("convert -o loop", "x", "loop");

    symlink("new", path("rows.partial")).unwrap();
    folder.ok("simulate code --ranks 1 --trials 1 -o rows", "");
    assert!(folder.read("new") == "x\n" && folder.read("rows").starts_with("decoder"));
    folder.refuses("simulate code --ranks 1 --trials 1 -o new --plot dangling", "", "same file");
}

#[test]
fn any_number_of_threads_may_be_asked_for() {
    let folder = Folder::with_code(CODE);
    let line = "simulate code --ranks 1 --trials 1 --seed 0";
    let output = folder.command(line).env("RAYON_NUM_THREADS", "2049").output().unwrap();
    assert_eq!(output.stdout, folder.ok(line, "").into_bytes());
}

#[test]
fn an_interrupted_run_s_rows_outlive_the_next_run() {
    let folder = Folder::with_code(CODE);
    for name in ["rows.partial", "rows.partial.2"] {
        folder.write(name, "earlier");
        let run = folder.run("simulate code --ranks 1 --trials 1 -o rows", "");
        assert!(
            run.err.contains("rows.partial is from another run") && folder.read(name) == "earlier"
        );
        assert!(folder.read("rows").starts_with("decoder"));
    }
    assert!(!folder.0.path().join("rows.partial.3").exists());
}

#[test]
fn a_replaced_file_keeps_its_links_its_mode_and_its_owner() {
    let folder = Folder::new();
    let path = |name: &str| folder.0.path().join(name);
    for has_link in [false, true] {
        folder.write("out", "a longer text than the new one");
        fs::set_permissions(path("out"), Permissions::from_mode(0o640)).unwrap();
        // Only root may give a file away.
        _ = chown(path("out"), Some(12345), Some(12345));
        let identity =
            || path("out").metadata().map(|file| (file.mode(), file.uid(), file.gid())).unwrap();
        let before = identity();
        has_link.then(|| fs::hard_link(path("out"), path("link")).unwrap());
        folder.ok("convert -o out", "x");
        assert_eq!(
            (folder.read(if has_link { "link" } else { "out" }).as_str(), identity()),
            ("x\n", before)
        );
    }
}

#[test]
fn an_input_is_not_replaced_when_a_word_has_failed() {
    let folder = Folder::with_code("gabidulin --field 2 -m 4 -n 4 -k 2");
    let path = |name: &str| folder.0.path().join(name);
    let words = "(0, 0, 0, 0)\n(1, 0, 0, 0)\n";
    folder.write("words", words);
    fs::set_permissions(path("words"), Permissions::from_mode(0o600)).unwrap();
    assert_eq!(folder.run("decode code words --max-rank 0 -o ./words", "").status, 1);
    assert_eq!(folder.read("words.partial"), "(0, 0, 0, 0)\nfailed\n");
    assert_eq!(path("words.partial").metadata().unwrap().mode() & 0o777, 0o600);

    let redirected = File::open(path("words")).unwrap();
    folder.command("decode code --max-rank 0 -o words").stdin(redirected).output().unwrap();
    assert_eq!(folder.read("words"), words);
    folder.write("words", "(1, 0, 0, 0)");
    folder.ok("decode code words -o words", "");
    assert_eq!(folder.read("words"), "(0, 0, 0, 0)\n");
}

#[test]
fn an_input_is_replaced_only_by_its_own_kind() {
    let folder = Folder::with_code(CODE);
    folder.write("words", "x1^3\n");
    folder.write("rows", "1 0\n0 1\n");
    let contents = || ["code", "words", "rows"].map(|name| folder.read(name));
    let before = contents();
    for line in [
        "info code -o code",
        "weights code --plot ./code",
        "simulate code --ranks 1 --trials 1 -o code",
        "decode code words -o code",
        "decode code words --emit error -o words",
        "inspect code words -o words",
        "rank words -o words",
        "automorphisms code -o code",
        "new matrix --field 2 --generators @rows -o rows",
    ] {
        folder.refuses(line, "", "write to another file");
    }
    folder.refuses("decode code -o words", "", "holds no words");
    assert_eq!(contents(), before);
    folder.ok("dual code -o code", "");
    assert!(folder.read("code").contains("trace"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_replaced_file_keeps_its_access_list_and_gains_no_reader() {
    // The owner and user 12345 may read, and the group may not, though the mask would let it.
    let entries = [
        (1u16, 6u16, u32::MAX),
        (2, 4, 12345),
        (4, 0, u32::MAX),
        (16, 4, u32::MAX),
        (32, 0, u32::MAX),
    ];
    let mut list = 2u32.to_le_bytes().to_vec();
    for (tag, rights, id) in entries {
        list.extend([&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat());
    }
    let (folder, access) = (Folder::new(), "system.posix_acl_access");
    let path = |name: &str| folder.0.path().join(name);
    ["listed", "plain"].into_iter().for_each(|name| folder.write(name, "old"));
    if xattr::set(path("listed"), access, &list).is_err() {
        return eprintln!("this file system has no access lists");
    }
    xattr::set(path(""), "system.posix_acl_default", &list).unwrap();
    for (name, expected) in [("listed", Some(list.clone())), ("plain", None)] {
        folder.ok(&format!("convert -o {name}"), "x");
        assert_eq!(
            (folder.read(name).as_str(), xattr::get(path(name), access).unwrap()),
            ("x\n", expected)
        );
    }
}
