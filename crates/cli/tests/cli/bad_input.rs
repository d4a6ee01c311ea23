//! Exit status 2, with the cause and the place.

use crate::Folder;

#[test]
fn bad_codes() {
    for (arguments, cause) in [
        ("essential --field 15 -n 4 -d 3 --rho 3", "not prime"),
        ("trace --field 3 -n 4 -d 3 --width 0", "characteristic"),
        ("essential --field 5 -n 4 -d 3 --rho 5", "rho = 5"),
        ("essential --field 5 -n 4 -d 3 --rho 3 --modulus t^4+1", "reducible"),
        ("essential --field 5 -n 4 -d 3 --rho 3 --modulus t^2+2", "degree 2"),
        ("essential --field 101 -n 1000 -d 9 --rho 3", "too large"),
        ("essential --field GF(65537^12) -n 4 -d 3 --rho 3", "give a modulus"),
        ("essential --field QQ -n 2 -d 2 --rho 2 --modulus t^2+1", "sigma must be given"),
        ("essential --field QQ -n 2 -d 2 --rho 2 --modulus t^2+1 --sigma t", "order 1"),
        (
            "essential --field QQ -n 2 -d 2 --rho 2 --modulus t^2+1 --sigma t+1",
            "not an automorphism",
        ),
        ("essential --field QQ -n 2 -d 2 --rho 2 --modulus t^2-1 --sigma -t", "reducible"),
        ("gabidulin --field 2 -m 256 -n 4 -k 2 --modulus t^256+t^246+t^144+t^9+1", "reducible"),
        ("gabidulin --field 2 -m 4 -n 5 -k 2", "n = 5"),
        ("gabidulin --field 2 -m 4 -n 4 -k 5", "k = 5"),
        ("gabidulin --field GF(6) -m 4 -n 4 -k 2", "no field GF(6)"),
        ("symmetric --field 2 -n 4 --distance 5", "distance"),
    ] {
        Folder::new().refuses(&format!("new {arguments}"), "", cause);
    }
}

#[test]
fn bad_code_files() {
    let (folder, start) =
        (Folder::new(), "format = 1\nfield = \"GF(5)\"\nmodulus = \"t^2 + 2\"\nn = 2\n");
    for (rest, cause) in [
        (
            "family = \"essential\"\nd = 2\nrho = 2\ncolour = 1",
            "line 8, column 1: unknown key `colour`",
        ),
        ("family = \"essential\"\nd = 2\nrho = 2\nk = 1", "line 8, column 1: unknown key `k`"),
        ("family = \"essential\"\nd = 2\nrho = 3", "line 7, column 7: rho = 3"),
        ("family = \"essential\"\nd = 2", "missing key `rho`"),
        (
            "family = \"essential\"\nd = 2\nrho = 2\nbasis = [\"t\", \"2*t\"]",
            "line 8, column 9: basis: the elements are linearly dependent",
        ),
        (
            "family = \"essential\"\nd = 2\nrho = 2\nbasis = [\"1\", \"2*s*u\"]",
            "line 8, column 20: basis: unknown variable `u`",
        ),
        (
            "family = \"gabidulin\"\nk = 1\npoints = [\"t\", \"t\"]",
            "points: the elements are linearly dependent",
        ),
    ] {
        folder.refuses("info", format!("{start}{rest}"), cause);
    }
    folder.refuses("info", "format = 2\nnew_key = 1", "format 2");
    folder.refuses("info missing.toml", "", "missing.toml");
}

#[test]
fn bad_words_and_options() {
    let folder = Folder::with_code("essential --field 5 -n 6 -d 3 --rho 3");
    folder.refuses("decode code", "0\nx1^2", "line 2, column 1: expected degree 3, found degree 2");
    folder.refuses("decode code", "[1,2,3]", "expected 56 entries, found 3");
    folder.refuses("decode code", "x1^3 + x0^3", "line 1, column 8: unknown variable `x0`");
    folder.refuses("decode code", b"\x7fELF\0\0", "binary file");
    folder.refuses("decode code --erasures x1,x2,x3", "", "erased variables");
    folder.refuses("corrupt code --rank 7", "", "rank = 7");
    folder.refuses("simulate code --ranks 0..7 --trials 1", "", "rank = 7");
    folder.refuses("simulate code --ranks 3..2 --trials 1", "", "empty");
    folder.refuses("rank --each-line", "# nothing", "empty");
    folder.refuses("weights code --method words", "", "5^38 words");
    folder.refuses("rank --field 25 --vars a,b,c", "a*b", "clashes");
    assert_eq!(
        folder.json("rank --field GF(25,z^2+z+2) --vars a,b,c", "z*a*b")["essential_rank"],
        2
    );
    assert_eq!(folder.json("rank --field 7", "a*t")["essential_rank"], 2);
    folder.refuses("convert --max-terms 100", "(x+y+z)^30", "--max-terms");
}
