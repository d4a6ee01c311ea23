//! Pastes our output into a system, and has it confirm facts that a misreading would break.

use essrank::notation::{Script, Variables};
use essrank::poly::Budget;
use essrank::{
    Code, Elements, Format, IsometrySettings, Limits, MatrixKind, Polynomial, PolynomialReader,
    Recipe, Seed,
};

use crate::cases::{FIELDS, Field, arithmetic, forms};
use crate::systems::{Pasting, System};

/// Lines to paste, and the claims about them that the system must find true.
pub struct Job {
    pub lines: Vec<String>,
    pub claims: usize,
}

struct Writer<'a> {
    system: &'a System,
    pasting: &'a Pasting,
    job: Job,
}

impl<'a> Writer<'a> {
    fn new(system: &'a System, pasting: &'a Pasting) -> Self {
        Self { system, pasting, job: Job { lines: Vec::new(), claims: 0 } }
    }

    /// Adds a line that is in the system's own language, as ours are.
    fn paste(&mut self, text: &str) {
        self.job.lines.push(self.pasting.paste.replace('#', text));
    }

    fn assign(&mut self, name: &str, value: &str) {
        self.paste(&self.system.assign.replacen('f', name, 1).replace('#', value));
    }

    fn claim(&mut self, claim: &str) {
        self.paste(&self.pasting.print.replace('#', claim));
        self.job.claims += 1;
    }

    fn claim_equal(&mut self, left: &str, right: &str) {
        self.claim(&self.pasting.is_zero.replace('#', &format!("({left}) - ({right})")));
    }
}

/// Each random form, as we print it, is the one that the system builds by arithmetic.
fn random_forms(
    mut writer: Writer<'_>,
    field: Field,
    variables: &[String],
) -> anyhow::Result<Option<Job>> {
    let Some(ring) = (writer.system.ring)(field, variables) else { return Ok(None) };
    writer.job.lines.extend(ring);
    let reader = PolynomialReader::new(&field.name(), None, Limits::default())?;
    for terms in forms(field, variables.len()) {
        let sum: Vec<String> = terms.iter().map(|term| arithmetic(term, variables)).collect();
        writer.assign("f", &sum.join(" + "));
        let form = reader.sum(&terms, Variables::parse(&variables.join(","))?)?;
        writer.claim_equal("f", &form.print(writer.pasting.format)?);
    }
    Ok(Some(writer.job))
}

/// The cube that we multiply out over a number field is the system's too.
fn constants(mut writer: Writer<'_>, field: &str, constant: &str) -> anyhow::Result<Job> {
    let (format, variables) = (writer.pasting.format, ["x", "y"].map(str::to_owned));
    if format == Format::Macaulay2 {
        writer.job.lines.extend(Script::over(&field.parse()?, format).map(Script::finish));
        writer.paste("R = K[x, y];");
    } else {
        writer.job.lines.extend((writer.system.ring)(FIELDS[0], &variables).into_iter().flatten());
    }
    let printed = |power: u32| {
        Polynomial::parse(&format!("(x + {constant}*y/2)^{power}"), field)?.print(format)
    };
    writer.assign("f", &printed(1)?);
    writer.claim_equal("f*f*f*f*f", &printed(5)?);
    Ok(writer.job)
}

/// A catalecticant needs no declaration. A square's is singular only if the constant is the system's.
fn number_matrix(mut writer: Writer<'_>, field: &str, constant: &str) -> anyhow::Result<Job> {
    let Pasting { format, determinant, preamble, .. } = *writer.pasting;
    writer.job.lines.push(preamble.to_owned());
    for (form, expected) in [("(x + #*y/2)^2", "0"), ("x^2 + #*y^2", "4*#")] {
        let read = |text: &str| Polynomial::parse(&text.replace('#', constant), field);
        writer.assign("G", &read(form)?.print_catalecticant(1, &Budget::new(u64::MAX), format)?);
        writer.claim_equal(determinant, &read(expected)?.print(format)?);
    }
    Ok(writer.job)
}

fn codes() -> Vec<Recipe> {
    let matrices = ["[[1, a, 0], [0, 1, 2]]", "[[a, 0, 1], [a^2, 0, 0]]"].map(String::from);
    vec![
        Recipe::gabidulin("GF(2)", 4, 4, 2),
        Recipe::gabidulin("GF(2)", 3, 3, 3),
        Recipe::gabidulin("GF(3)", 5, 4, 1).modulus("conway"),
        Recipe::gabidulin("GF(2)", 20, 5, 2),
        Recipe::gabidulin("GF(4)", 3, 3, 1),
        Recipe::gabidulin("GF(9, omega)", 3, 3, 1),
        Recipe::gabidulin("GF(4, lambda)", 9, 3, 2),
        Recipe::essential("GF(25, chi)", 3, 2, 2),
        Recipe::gabidulin("QQ", 3, 3, 2),
        Recipe::matrix("GF(9)", &matrices),
        Recipe::essential("GF(7)", 3, 3, 3),
        Recipe::essential("QQ", 3, 2, 2),
        Recipe::essential("QQ(i)", 4, 2, 3).modulus("t^4 - 2").sigma("i*t"),
        Recipe::gabidulin("QQ(i)", 4, 3, 2).modulus("t^4 - 2 - i").sigma("i*t"),
        Recipe::gabidulin("QQ(sqrt(5))", 2, 2, 1).modulus("t^2 - sqrt(5) - 1").sigma("-t"),
        Recipe::gabidulin("QQ(zeta(3))", 3, 3, 1).modulus("t^3 - zeta - 3").sigma("zeta*t"),
    ]
}

/// Two scripts go into one session. The generator matrix has full rank, and it and a codeword are orthogonal to the checks.
fn matrices(mut writer: Writer<'_>, code: &Code) -> anyhow::Result<Option<Job>> {
    let Pasting { format, rank, are_orthogonal, .. } = *writer.pasting;
    let script = |kind| code.print_matrix(kind, false, format, Elements::default());
    let Ok(generator) = script(MatrixKind::Generator) else { return Ok(None) };
    writer.job.lines.push(writer.pasting.preamble.to_owned());
    writer.paste(&generator);
    writer.claim_equal(rank, &code.dimension().to_string());
    writer.paste(&script(MatrixKind::ParityCheck)?);
    if code.matrix(MatrixKind::ParityCheck, false)?.is_empty() {
        return Ok(Some(writer.job));
    }
    writer.claim(are_orthogonal);
    let word = code.encode(&code.random_message(Seed::default())?)?;
    if !word.space().holds_forms() && !word.space().holds_matrices() {
        writer.assign("G", &word.print(format));
        writer.claim(are_orthogonal);
    }
    Ok(Some(writer.job))
}

/// The generators of a group of automorphisms give the order that we print.
fn groups(mut writer: Writer<'_>) -> anyhow::Result<Job> {
    let texts = |list: &[&str]| list.iter().map(|&text| text.to_owned()).collect::<Vec<_>>();
    let recipes = [
        Recipe::gabidulin("GF(2)", 5, 5, 2),
        Recipe::gabidulin("GF(4)", 3, 3, 1),
        Recipe::gabidulin("GF(3)", 4, 3, 2),
        Recipe::matrix("GF(5)", &texts(&["[[4,1,2],[2,0,4]]", "[[2,1,3],[0,0,0]]"])),
        Recipe::matrix(
            "GF(9)",
            &texts(&["[[1,0,0],[0,1,0],[0,0,0]]", "[[0,a,0],[0,0,0],[0,0,0]]"]),
        ),
        Recipe::matrix(
            "GF(2)",
            &texts(&[
                "[[1,0,0,0],[0,1,0,0],[0,0,1,0],[0,0,0,1]]",
                "[[0,1,0,0],[0,0,0,0],[0,0,0,1],[0,0,0,0]]",
            ]),
        ),
        Recipe::essential("GF(5)", 4, 3, 3),
    ];
    let settings = IsometrySettings::default();
    let mut groups = Vec::new();
    for recipe in recipes {
        groups.push(Code::new(recipe)?.automorphisms(&settings)?);
    }
    for (form, field) in [
        ("x^3 + y^3 + z^3 + w^3", "GF(4)"),
        ("x^3*y + y^3*z + z^3*x", "GF(29)"),
        ("(x + y)^3 + z^3", "GF(7)"),
        ("x^2 + y^2 + z^2 + 2*u^2 + v^2 + w^2", "GF(3)"),
        ("x^2 + y^2 + z^2 + a*w^2", "GF(9)"),
    ] {
        groups.push(Polynomial::parse(form, field)?.automorphisms(&settings)?);
    }
    for group in groups {
        writer.paste(&group.to_gap()?);
        writer.claim(&format!("Size(G) = {}", group.order));
    }
    Ok(writer.job)
}

/// An apolar ideal's script makes an ideal that holds one operator and not another.
fn ideal(mut writer: Writer<'_>, field: &str, c: &str) -> anyhow::Result<Job> {
    let format = writer.pasting.format;
    let read = |text: &str| Polynomial::parse(&text.replace('#', c), field);
    let generators = read("x*y*z + #*x^3")?.apolar(&Budget::new(u64::MAX))?.generators;
    writer.job.lines.push(writer.pasting.preamble.to_owned());
    writer.paste(&Polynomial::ideal_script(&generators, format)?);
    let [inside, outside] =
        [read("x^2 - 6*#*y*z")?.print(format)?, read("x^2 + y*z")?.print(format)?];
    writer.claim(&match format {
        Format::Macaulay2 => format!("({inside}) % I == 0 and ({outside}) % I != 0"),
        // Its test of membership needs Singular.
        Format::Sage => format!("({inside}) in I.gens() and ({outside}).parent() is I.ring()"),
        _ => format!("({inside}) in I and not (({outside}) in I)"),
    });
    Ok(writer.job)
}

/// Every job for a system. There is none if we do not print its language.
pub fn jobs(system: &System) -> anyhow::Result<Vec<Job>> {
    let Some(pasting) = &system.pasting else { return Ok(Vec::new()) };
    let writer = || Writer::new(system, pasting);
    let mut jobs = Vec::new();
    for spelling in [system.indexed].iter().chain(pasting.other_indices) {
        let variables: Vec<String> =
            (0..4).map(|i| spelling.replace('#', &i.to_string())).collect();
        for field in FIELDS {
            jobs.extend(random_forms(writer(), field, &variables)?);
        }
    }
    for (field, constant) in [
        ("QQ(i)", "i"),
        ("QQ(sqrt(5))", "sqrt(5)"),
        ("QQ(sqrt(-3))", "sqrt(-3)"),
        ("QQ(sqrt(12))", "sqrt(12)"),
        ("QQ(zeta(8))", "zeta"),
    ] {
        jobs.push(number_matrix(writer(), field, constant)?);
        jobs.push(constants(writer(), field, constant)?);
    }
    for recipe in codes() {
        jobs.extend(matrices(writer(), &Code::new(recipe)?)?);
    }
    if pasting.format.has_ideals() {
        for (field, c) in
            [("QQ", "(2/3)"), ("GF(7)", "2"), ("GF(25)", "a"), ("QQ(sqrt(5))", "sqrt(5)")]
        {
            jobs.push(ideal(writer(), field, c)?);
        }
    }
    if pasting.format == Format::Gap {
        jobs.push(groups(writer())?);
    }
    Ok(jobs)
}
