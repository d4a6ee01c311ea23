//! Generator matrices and words, as people keep them.

use crate::{Folder, data, read, rows};

/// Spaces in single quotes do not end an argument.
fn arguments(line: &str) -> Vec<String> {
    let parts = line.split('\'').enumerate();
    let words = |(i, part): (usize, &str)| match i % 2 {
        0 => part.split_whitespace().map(str::to_owned).collect(),
        _ => vec![part.to_owned()],
    };
    parts.flat_map(words).collect()
}

#[test]
fn each_sample_is_read_right_or_refused() {
    let folder = Folder::new();
    for row in rows("matrices/index.tsv") {
        let [name, command, clean_command, expect] = &row[..] else { panic!("{row:?}") };
        let path = |ending| data("matrices").join(format!("{name}{ending}")).display().to_string();
        let run = |line: &str| {
            let filled = arguments(line).into_iter().map(|argument| match argument.as_str() {
                "FILE" => path(".txt"),
                "CLEAN" => path(".clean.txt"),
                "TEXT" => read(path(".txt")).trim_end().to_owned(),
                _ if argument.starts_with("examples/") => {
                    data("../../..").join(argument).display().to_string()
                }
                _ => argument,
            });
            folder.run_with("", &filled.collect::<Vec<_>>(), "")
        };
        let (found, clean) = (run(command), run(clean_command));
        assert_eq!(clean.status, 0, "{name}: {}", clean.err);
        let is_refused =
            found.status == 2 && found.err.contains("could be") && found.err.contains("column");
        let is_read = found.status == 0 && found.out == clean.out;
        assert!(is_read || (expect != "read" && is_refused), "{name}: {}{}", found.out, found.err);
    }
}

const VECTOR: &str = "new vector --field 2 -m 4 --modulus conway --generators -";
const MATRIX: &str = "new matrix --field 3 --generators -";

#[test]
fn a_generator_matrix_reads_alike_from_spreadsheets_and_systems() {
    let folder = Folder::new();
    let clean = folder.ok(VECTOR, "(1, 0, t^2 + 1), (0, 1, t)");
    for text in [
        "1,0,t^2 + 1\r\n0,1,t\r\n",
        "\u{feff}1;0;t^2 + 1\n0;1;t",
        "1\t0\tt^2 + 1\n0\t1\tt\n",
        "\"1\",\"0\",\"t^2 + 1\"\n\"0\",\"1\",\"t\"\n",
        "Generator matrix (k = 2),,\n,,\nc1,c2,c3\n1,0,t^2 + 1\n,,\n0,1,t\n,,\n",
        "1.000e+00 0.000e+00 t^2+1\n0.0 1.0 t",
        "```csv\n1,0,t^2 + 1\n0,1,t\n```",
        ",,1,,0,t^2 + 1\n,,0,,1,t\n",
        "g1 = 1,0,t^2 + 1\ng2 = 0,1,t",
        "g1 = 1 0 t^2+1\ng2 = 0 1 t",
        "n = 3, k = 2\nRow 1: 1 0 t^2+1\nRow 2: 0 1 t",
        "sage: matrix(K, [[1, 0, t^2 + 1],\n....: [0, 1, t]])",
        "sep=;\n1;0;t^2+1;\n0;1;t;\n",
        ",0,1,2\n0,1,0,t^2 + 1\n1,0,1,t\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,0,\"t^2 + 1\"\n\"2\",0,1,\"t\"\n",
        "| a | b | c |\n|---|---|---|\n| 1 | 0 | t^2 + 1 |\n| 0 | 1 | t |",
        "# from the paper\nG =\n1 0 t^2+1 # first\n0 1 t",
        "g1 = (1, 0, t^2 + 1)\ng2 = (0, 1, t)",
        "[1, 0, t^2 + 1; 0, 1, t]",
        "{{1, 0, t^2 + 1}, {0, 1, t}}",
        "matrix {{1, 0, t^2+1}, {0, 1, t}}",
        "o3 = | 1 0 t2+1 |\n     | 0 1 t    |\n\n             2      3\no3 : Matrix K  <-- K",
        "sage: matrix(GF(16), 2, 3, [1, 0, z4^2 + 1, 0, 1, z4])",
        "K<w> := GF(2^4);\nG := KMatrixSpace(K, 2, 3) ! [1, 0, w^8, 0, 1, w];",
        "[ [ 1, 0, Z(16)^8 ], [ 0, 1, Z(16) ] ] * Z(2)^0;",
        "z = Z(16)\n  1   . z^8\n  .   1 z^1",
        "$G = \\left[\\begin{array}{cc|c} 1 & 0 & \\alpha^2 + 1 \\\\ 0 & 1 & \\alpha \\\\ \\end{array}\\right]$",
        "['(1, 0, t^2 + 1)', '(0, 1, t)']",
        "[[[1,0,0,0], [0,0,0,0], [1,0,1,0]], [0, 1, [0,1,0,0]]]",
    ] {
        assert_eq!(folder.ok(VECTOR, text), clean, "{text}");
    }
    for text in [
        "GF([[1, 0, 5],\n    [0, 1, 2]], order=2^4)",
        "np.array([[1, 0, 5], [0, 1, 2]], dtype=int)",
    ] {
        assert_eq!(folder.ok(&format!("{VECTOR} --elements integers"), text), clean, "{text}");
    }
}

#[test]
fn a_list_of_matrices_reads_alike_in_any_layout() {
    let folder = Folder::new();
    let clean = folder.ok(MATRIX, "[[1, 0], [0, 1]], [[0, 1], [2, 0]]");
    for text in [
        "1 0\n0 1\n\n0 1\n-1 0",
        "[\n    [1 0]\n    [0 1],\n\n    [0 1]\n    [2 0]\n]",
        "[[[1 0]\n  [0 1]]\n\n [[0 1]\n  [2 0]]]",
        "[1 0; 0 1], [0 1; 2 0]",
        "A1:\n1 0\n0 1\n\nA2:\n0 1\n2 0",
        "M0:\n1 0\n0 1\nM1:\n0 1\n2 0",
        "A = [1 0; 0 1], B = [0 1; 2 0]",
        "gap> B:= [ [ [ 1, 0 ],\n>     [ 0, 1 ] ],\n>   [ [ 0, 1 ],\n>     [ 2, 0 ] ] ];;",
        "[Matrix(GF(3), 2, 2, [1, 0, 0, 1]), Matrix(GF(3), 2, [0, 1, 2, 0])]",
        "\\begin{pmatrix}1&0\\\\0&1\\end{pmatrix}, \\quad \\begin{bmatrix}0&1\\\\2&0\\end{bmatrix}",
    ] {
        assert_eq!(folder.ok(MATRIX, text), clean, "{text}");
    }
    for text in ["1,0,0,1\n0,1,2,0", "1 0\n0 1\n0 1\n2 0", "[[1, 0, 0, 1], [0, 1, 2, 0]]"] {
        assert_eq!(folder.ok(&format!("{MATRIX} -m 2 -n 2"), text), clean, "{text}");
    }
}

#[test]
fn two_readings_are_refused_and_the_advice_works() {
    let folder = Folder::new();
    folder.refuses(VECTOR, "(1,2,4,8),(1,4,3,12)", "the element with that number, or 0 modulo 2");
    let numbered = folder.ok(&format!("{VECTOR} --elements integers"), "(1,2,4,8),(1,4,3,12)");
    assert_eq!(folder.json("distance", numbered)["distance"], 3);

    folder.refuses(
        VECTOR,
        "[[1, 0, 1, 1], [0, 1, 1, 0]]",
        "2 rows, or one row with the coordinates",
    );
    assert!(folder.ok(VECTOR, "[1, 0, 1, 1], [0, 1, 1, 0]").contains("\"(0, 1, 1, 0)\""));
    assert!(
        folder
            .ok(VECTOR, "[[[1, 0, 1, 1], [0, 1, 1, 0]]]")
            .contains("\"(t^3 + t^2 + 1, t^2 + t)\"")
    );

    folder.refuses(VECTOR, "[[1,0,6],[0,1,9]]", "`6` could be the element with that number");

    let over_nine = "new matrix --field 9 --generators -";
    folder.refuses(over_nine, "[[[1, 0], [0, 1]], [[0, 1], [2, 0]]]", "2 matrices, or one matrix");
    assert!(
        folder.ok(over_nine, "[[[[1, 0], [0, 1]], [[0, 1], [2, 0]]]]").contains("[[1, a], [a, 2]]")
    );
    folder.refuses(MATRIX, "(1, 0, 0, 1)\n(0, 1, 2, 0)", "-m and -n");
    folder.refuses(MATRIX, "[\n[1 0]  [0 1]\n[0 1], [2 0]\n]", "side by side");
    folder.refuses(
        MATRIX,
        "Matrix(K, 2, [1, 0, 0, 1, 1, 1])",
        "rows in Sage and the columns in Magma",
    );

    let linear = "new linear --field 7 -n 2 -d 2 --generators -";
    assert!(folder.ok(linear, "x1^2 = x2^2\nf = x1*x2").contains("\"x1^2 + 6*x2^2\", \"x1*x2\""));
    folder.refuses(linear, "x0^2, x0*x1", "give --vars");
    assert!(
        folder
            .ok(&format!("{linear} --vars x0,x1"), "x0^2\n2 x0 x1")
            .contains("\"x1^2\", \"2*x1*x2\"")
    );
}

#[test]
fn a_fault_in_a_matrix_is_named_with_its_place() {
    let folder = Folder::new();
    for (text, cause) in [
        (
            "1,0,t\n0,1",
            "line 2, column 1 of generators: row 2: wrong length: expected 3 entries, found 2",
        ),
        ("1,,t\n0,1,t", "cell 2 is empty in the first row"),
        ("1,,t", "line 1, column 3 of generators: an entry is missing"),
        ("1,0,t,\n,1,0,t", "line 2, column 1 of generators: an entry is missing"),
        ("1\t0\tt\t\n\t1\t0\tt", "cell 1 is empty in this row"),
        ("1,0,t\n1,TBD,t", "unknown variable `TBD`"),
        ("TBD,t,t^2\n1,0,t", "unknown variable `TBD`"),
        ("t,foo\n1,t", "unknown variable `foo`"),
        ("NaN,NaN\n1,t", "unknown variable `NaN`"),
        ("c1,c3,c2\n1,0,1", "reorder them"),
        ("0,1,2\n1,0,1", "the numbers of the columns"),
        ("[[1, 0], [0, 1]] * Z(4)", "line 1"),
        ("", "write `[]`"),
        ("#N/A,0,t\n0,1,t", "`#N/A` is a spreadsheet's error"),
        ("1,0,NaN\n0,1,1", "unknown variable `NaN`"),
        (",0,t\n0,1,t", "cell 1 is empty in the first row"),
        ("1 0 w\n0 1 u", "line 2, column 5 of generators: unknown variable `u`"),
        ("(1, 0, t)\n(0, 1, w)", "line 2, column 8 of generators: unknown variable `w`"),
        ("[[1, 0], [0, 1]", "never closed"),
        ("matrix(GF(3), [[1, 0], [0, 1]])", "GF(3), which contradicts"),
    ] {
        folder.refuses(VECTOR, text, cause);
    }
    folder.refuses("new vector --field 2 -m 4 --generators @nowhere", "", "cannot read nowhere");
    folder.refuses(
        "new gabidulin --field 2 -m 4 -n 2 -k 1 --modulus - --points -",
        "conway",
        "standard input",
    );
}

#[test]
fn an_empty_list_is_the_zero_code() {
    let folder = Folder::new();
    for text in ["[]", "[ ]\n", "{}"] {
        for line in [
            format!("{VECTOR} -n 3"),
            format!("{MATRIX} -m 2 -n 2"),
            "new linear --field 7 -n 2 -d 2 --generators -".to_owned(),
        ] {
            assert!(folder.ok(&line, text).contains("generators = []"), "{line}: {text}");
        }
    }
}

#[test]
fn what_matrix_prints_reads_back() {
    for (code, family) in [
        ("gabidulin --field 2 -m 4 -n 3 -k 1", "vector --field 2 -m 4"),
        ("gabidulin --field 2 -m 4 -n 4 -k 2", "vector --field 2 -m 4"),
        ("gabidulin --field 4 -m 3 -n 2 -k 1", "vector --field 4 -m 3"),
        ("gabidulin --field QQ -m 3 -n 3 -k 2", "vector --field QQ -m 3"),
        ("matrix --field 9 --generators [[1,a],[0,1]],[[a,0],[2,0]]", "matrix --field 9 -m 2 -n 2"),
        ("vector --field 3 -m 2 --modulus conway --generators (2*t)", "vector --field 3 -m 2"),
        ("matrix --field QQ --generators [[1/2,-1,0],[0,1,3]]", "matrix --field QQ -m 2 -n 3"),
        ("essential --field 25 -n 3 -d 2 --rho 2", "linear --field 25 -n 3 -d 2"),
        ("essential --field 7 -n 3 -d 3 --rho 3", "linear --field 7 -n 3 -d 3"),
    ] {
        let folder = Folder::with_code(code);
        let expected = folder.ok("matrix code generator", "");
        let info = folder.json("info code", "");
        let sizes_and_modulus = match family.starts_with("vector") {
            true => vec![
                format!("--modulus={}", info["modulus"].as_str().unwrap()),
                format!("-n{}", info["length"]),
            ],
            false => Vec::new(),
        };
        let finite = ["--format text --elements integers", "--elements integers"]
            .into_iter()
            .filter(|_| !code.contains("QQ"));
        for options in
            ["--format text", "--format array", "--format latex"].into_iter().chain(finite)
        {
            let printed = folder.ok(&format!("matrix code generator {options}"), "");
            let elements = options.find("--elements").map_or("", |at| &options[at..]);
            let line = format!("new {family} --generators - {elements}");
            let again = folder.run_with(&line, &sizes_and_modulus, printed);
            assert_eq!(again.status, 0, "{line}: {}", again.err);
            let again = again.out;
            assert_eq!(folder.ok("matrix - generator", again), expected, "{code} {options}");
        }
    }
}

#[test]
fn a_typed_file_is_read_as_an_option_is() {
    let folder = Folder::new();
    let file = |row: &str| {
        format!(
            "format = 1\nfamily = \"vector\"\nfield = \"GF(2)\"\nmodulus = \"t^2 + t + 1\"\ngenerators = [\"{row}\"]\n"
        )
    };
    let matrix = "matrix - generator --format text";
    folder.refuses(matrix, file("(1, 2, 3)"), "give `elements = \"integers\"` in the file");
    folder.refuses(matrix, file("[[1, 0], [1, 1]]"), "2 rows, or one row");
    assert_eq!(folder.ok(matrix, file("[1 t t]")), "(1, t, t)\n");
    let advised = file("(1, 2, 3)") + "elements = \"integers\"";
    let run = folder.run("matrix - generator --format text", advised);
    assert_eq!((run.out.as_str(), run.err.as_str()), ("(1, t, t + 1)\n", ""));
}

#[test]
fn words_may_come_from_a_spreadsheet() {
    let folder = Folder::with_code("gabidulin --field 2 -m 4 -n 3 -k 1");
    let corrupt = "corrupt code --rank 1 --seed 0 --elements integers";
    let clean = folder.ok(corrupt, "[1,2,3]\n[15,0,7]");
    for text in [
        "Received words\nc1;c2;c3\n1;2;3\n;;\n15;0;7",
        ",0,1,2\n0,1,2,3\n1,15,0,7",
        "a,b,c\n1,2,3\n15,0,7",
        "1,,2,3\n15,,0,7",
        "1\t2\t3\n15 0 7",
        "\"1\",\"2\",\"3\"\n15,0,7",
    ] {
        assert_eq!(folder.ok(corrupt, text), clean, "{text}");
    }
    folder.refuses(corrupt, "1,2,4,\n,1,2,4", "line 2, column 1: an entry is missing");
    folder.refuses(corrupt, "1,,2,4", "an entry is missing");
    folder.refuses(corrupt, "0,1,2\n1,2,3", "the numbers of the columns");
    folder.refuses(corrupt, "1,TBD,3\n1,2,3", "`TBD`");
    assert_eq!(folder.run(corrupt, "failed\n1,2,3").out.lines().count(), 2);
    folder.refuses(corrupt, "1,2\n1,2,3", "expected 3 entries, found 2");
    folder.refuses("inspect code", "1,2,3", "--elements integers");
}

#[test]
fn a_first_word_that_cannot_be_read_is_no_heading() {
    let folder = Folder::with_code("essential --field 7 -n 4 -d 3 --rho 3");
    for first in ["x1 x2 x5", "xyz", "x y z", "x5^3", "x1*x2*foo"] {
        for second in ["x1^3", "x1 x2 x3"] {
            folder.refuses("decode code", format!("{first}\n{second}"), "line 1");
        }
    }
    assert_eq!(folder.ok("decode code", "Received words\nx1^3"), "0\n");
}
