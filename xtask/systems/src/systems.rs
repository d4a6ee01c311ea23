//! How to talk to each system.

use essrank::Format;

use crate::cases::Field;

pub struct System {
    pub name: &'static str,
    /// The command that runs a script, whose name comes last. `python` is the one given to us.
    pub command: &'static [&'static str],
    /// How it writes the variable with index `#`.
    pub indexed: &'static str,
    /// The declarations that a user would paste, and the other lines that define `one` and `a`.
    /// It is `None` for a field that the system lacks.
    pub ring: fn(Field, &[String]) -> Option<[String; 2]>,
    /// Sets f to `#`.
    pub assign: &'static str,
    /// Prints `#` on a line of its own.
    pub mark: &'static str,
    /// Each way to print f, with its name.
    pub styles: &'static [(&'static str, &'static str)],
    pub quit: &'static str,
    pub pasting: Option<Pasting>,
}

/// How to have a system check what we print in its language.
pub struct Pasting {
    pub format: Format,
    /// What a script needs before it can use matrices.
    pub preamble: &'static str,
    /// Runs `#` as if it were typed.
    pub paste: &'static str,
    /// Prints whether `#` is true.
    pub print: &'static str,
    pub is_zero: &'static str,
    /// The rank of G.
    pub rank: &'static str,
    pub determinant: &'static str,
    /// Whether each row of G, or G itself if it is a vector, is orthogonal to each row of H.
    pub are_orthogonal: &'static str,
    /// Its other ways to write the variable with index `#`.
    pub other_indices: &'static [&'static str],
}

fn quoted(names: &[String]) -> String {
    names.iter().map(|name| format!("\"{name}\"")).collect::<Vec<_>>().join(", ")
}

const GAP: System = System {
    name: "GAP",
    command: &["gap", "-q", "-b", "-A", "--quitonbreak"],
    indexed: "x_#",
    ring: |field, names| {
        let base = if field.p == 0 { "Rationals".to_owned() } else { field.name() };
        let declare = |name| format!("{name} := Indeterminate({base}, \"{name}\");;\n");
        let generator =
            if field.k > 1 { format!("a := Z({});;", field.order()) } else { String::new() };
        Some([names.iter().map(declare).collect(), format!("one := One({base});; {generator}")])
    },
    assign: "f := #;;",
    mark: "Print(\"\\n#\\n\");",
    styles: &[("plain", "Print(f);"), ("plain", "View(f);"), ("plain", "Print(String(f));")],
    quit: "QUIT_GAP(0);",
    pasting: Some(Pasting {
        format: Format::Gap,
        preamble: "",
        paste: "#",
        print: "Print(#, \"\\n\");",
        is_zero: "IsZero(#)",
        rank: "RankMat(G)",
        determinant: "DeterminantMat(G)",
        are_orthogonal: "IsZero(G * TransposedMat(H))",
        other_indices: &["x#"],
    }),
};

const MAXIMA: System = System {
    name: "Maxima",
    command: &["maxima", "--very-quiet", "--init-mac"],
    indexed: "x[#]",
    ring: |field, _| {
        let modulus = if field.p > 0 { format!("modulus: {}$", field.p) } else { String::new() };
        let generator = if field.k > 1 {
            format!("algebraic: true$ tellrat({})$", field.modulus)
        } else {
            String::new()
        };
        Some([String::new(), format!("display2d: false$ one: 1$ {modulus} {generator}")])
    },
    assign: "f: ratdisrep(rat(#))$",
    mark: "print(\"#\")$",
    styles: &[
        ("plain", "print(f)$"),
        ("plain", "grind(expand(f))$"),
        ("TeX", "tex(f)$"),
        ("TeX", "tex(expand(f))$"),
    ],
    quit: "quit()$",
    pasting: None,
};

const SINGULAR: System = System {
    name: "Singular",
    command: &["Singular", "-q"],
    indexed: "x(#)",
    ring: |field, names| {
        let names = names.join(",");
        let ring = match (field.p, field.k) {
            (0x8000_0000.., _) => return None,
            (p, 1) => format!("ring r = {p},({names}),dp;"),
            (p, 2) => format!("ring r = ({p},a),({names}),dp; minpoly = {};", field.modulus),
            _ => format!("ring r = ({},a),({names}),dp;", field.order()),
        };
        Some([ring, "LIB \"latex.lib\"; number one = 1; poly f;".to_owned()])
    },
    assign: "f = #;",
    mark: "print(\"#\");",
    styles: &[("plain", "short = 1; f;"), ("plain", "short = 0; f;"), ("TeX", "texpoly(\"\", f);")],
    quit: "quit;",
    pasting: None,
};

const MACAULAY2: System = System {
    name: "Macaulay2",
    command: &["M2", "--script"],
    indexed: "x_#",
    ring: |field, names| {
        let base = match (field.p, field.k) {
            // Version 1.21 prints only 32 bits of a larger residue.
            (0x8000_0000.., _) => return None,
            (0, _) => "QQ".to_owned(),
            (p, 1) => format!("ZZ/{p}"),
            _ => format!("GF({}, Variable => a)", field.order()),
        };
        Some([format!("kk = {base};\nR = kk[{}];", names.join(", ")), "one = 1_kk;".to_owned()])
    },
    assign: "f = #;",
    mark: "print \"#\";",
    styles: &[
        ("plain", "print toString f;"),
        ("plain", "print toString ideal f;"),
        ("plain", "print (\"o9 = \" | wrap(72, \"-\", net toString f));"),
        ("TeX", "print tex f;"),
    ],
    quit: "exit 0",
    pasting: Some(Pasting {
        format: Format::Macaulay2,
        preamble: "",
        paste: "#",
        print: "print(#);",
        is_zero: "(#) == 0",
        rank: "rank G",
        determinant: "det G",
        are_orthogonal: "G * transpose H == 0",
        other_indices: &["x#", "x_(1,#)"],
    }),
};

const PARI: System = System {
    name: "PARI/GP",
    command: &["gp", "-q", "-f"],
    indexed: "x#",
    ring: |field, _| {
        let one = match (field.p, field.k) {
            (0, _) => "one = 1;".to_owned(),
            (p, 1) => format!("one = Mod(1, {p});"),
            (p, 2) => format!("one = Mod(1, {p}); a = ffgen(one*({}), 'a);", field.modulus),
            (p, _) => format!(
                "one = Mod(1, {p}); a = varlower(\"a\"); a = Mod(one*a, one*({}));",
                field.modulus
            ),
        };
        Some([String::new(), one])
    },
    assign: "f = #;",
    mark: "print(\"#\");",
    styles: &[
        ("plain", "print(f);"),
        ("plain", "print(liftall(f));"),
        ("TeX", "printtex(if(type(a) == \"t_POLMOD\", lift(f), f));"),
    ],
    quit: "quit",
    pasting: Some(Pasting {
        format: Format::Pari,
        preamble: "",
        paste: "#",
        print: "print(if(#, \"true\", \"false\"));",
        is_zero: "(#) == 0",
        rank: "matrank(G)",
        determinant: "matdet(G)",
        are_orthogonal: "G * H~ == 0",
        other_indices: &[],
    }),
};

const SAGE: System = System {
    name: "Sage",
    command: &["python"],
    indexed: "x#",
    ring: |field, names| {
        let base = if field.k > 1 { format!("GF({}, 'a')", field.order()) } else { field.name() };
        let ring = format!(
            "R = PolynomialRing({base}, [{}])\n{} = R.gens()",
            quoted(names),
            names.join(", ")
        );
        let rest = "one, a = R.base_ring().one(), R.base_ring().gen()";
        Some([format!("from passagemath_modules import *\n{ring}"), rest.to_owned()])
    },
    assign: "f = #",
    mark: "print('#')",
    styles: &[("plain", "print(f)"), ("plain", "print(R.ideal(f))"), ("TeX", "print(latex(f))")],
    quit: "",
    pasting: Some(Pasting {
        format: Format::Sage,
        preamble: "from passagemath_modules import *",
        paste: "from sage.repl.preparse import preparse\nexec(preparse(\"\"\"#\"\"\"))",
        print: "print(bool(#))",
        is_zero: "(#) == 0",
        rank: "G.rank()",
        determinant: "G.det()",
        are_orthogonal: "(G * H.transpose()).is_zero()",
        other_indices: &["x_#"],
    }),
};

const SYMPY: System = System {
    name: "SymPy",
    command: &["python"],
    indexed: "x_#",
    ring: |field, names| {
        let symbols =
            format!("from sympy import *\n{} = symbols('{}')", names.join(", "), names.join(" "));
        let domain = match (field.p, field.k) {
            (0, _) => "QQ".to_owned(),
            (p, 1) => format!("GF({p})"),
            (p, _) => format!("GF({p})[a]"),
        };
        let poly = format!("def poly(f): return Poly(f, {}, domain={domain})", names.join(", "));
        Some([symbols, format!("one, a = S.One, Symbol('a')\n{poly}")])
    },
    assign: "f = #",
    mark: "print('#')",
    styles: &[("plain", "print(f)"), ("plain", "print(poly(f))"), ("TeX", "print(latex(f))")],
    quit: "",
    pasting: Some(Pasting {
        format: Format::SymPy,
        preamble: "from sympy import *",
        paste: "#",
        print: "print(#)",
        is_zero: "expand(S(#).rewrite(cos)) == 0",
        rank: "G.rank()",
        determinant: "G.det()",
        are_orthogonal: "(G * H.T).is_zero_matrix",
        other_indices: &["x#"],
    }),
};

pub const SYSTEMS: [System; 7] = [GAP, MAXIMA, SINGULAR, MACAULAY2, PARI, SAGE, SYMPY];
