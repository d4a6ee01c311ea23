//! Has each installed system print random forms, and reads them back to the same coefficients.
//! Then it pastes our own output into the system.

mod cases;
mod pasting;
mod systems;

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::process::{Command, ExitCode, Stdio};

use anyhow::{Context, ensure};
use essrank::notation::Variables;
use essrank::{Limits, Polynomial, PolynomialReader, Term};

use crate::cases::{FIELDS, Field, arithmetic, forms};
use crate::systems::{SYSTEMS, System};

const MARK: &str = "@@@@";

#[derive(Default)]
struct Counts {
    /// How many texts were printed, by style.
    texts: BTreeMap<&'static str, usize>,
    longest: usize,
    readings: usize,
    /// Readings of a text that the system garbled, which were rightly refused.
    garbled: usize,
    /// What the system confirmed of our own output, or should have.
    pasted: usize,
    faults: usize,
}

/// Singular's LaTeX library sets some coefficients as the subscript of nothing.
fn is_garbled(text: &str) -> bool {
    text.contains("+_{")
}

/// What a system prints for a script, with its errors last, or `None` if it is not installed.
fn run(system: &System, script: &str, python: &str) -> anyhow::Result<Option<String>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("script");
    std::fs::write(&path, script)?;
    let (program, options) = system.command.split_first().expect("a command has a program");
    let mut command = Command::new(if *program == "python" { python } else { program });
    let output = match command.args(options).arg(path).stdin(Stdio::null()).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        output => output?,
    };
    let printed = String::from_utf8([output.stdout, output.stderr].concat())?;
    Ok((!printed.contains("ModuleNotFoundError")).then_some(printed))
}

fn check_pasting(system: &System, python: &str, counts: &mut Counts) -> anyhow::Result<()> {
    for job in pasting::jobs(system)? {
        let script = format!("{}\n{}\n", job.lines.join("\n"), system.quit);
        let Some(printed) = run(system, &script, python)? else {
            eprintln!("{} lacks a module for\n{script:.300}\n", system.name);
            continue;
        };
        let confirmed = printed.lines().filter(|line| line.eq_ignore_ascii_case("true")).count();
        counts.pasted += job.claims;
        if confirmed != job.claims {
            counts.faults += job.claims - confirmed;
            eprintln!("{} answered\n{printed:.500}\nto\n{script:.1000}\n", system.name);
        }
    }
    Ok(())
}

/// One ring in one system.
struct Session<'a> {
    system: &'a System,
    field: Field,
    variables: Vec<String>,
    declarations: String,
    definitions: String,
}

impl Session<'_> {
    fn script(&self, forms: &[Vec<Term>]) -> String {
        let System { assign, mark, styles, quit, .. } = self.system;
        let mut lines = vec![self.declarations.clone(), self.definitions.clone()];
        for terms in forms {
            for (i, term) in terms.iter().enumerate() {
                let before = if i == 0 { "" } else { "f + " };
                lines.push(
                    assign.replace('#', &format!("{before}{}", arithmetic(term, &self.variables))),
                );
            }
            for (_, print) in *styles {
                lines.extend([
                    mark.replace('#', MARK),
                    (*print).to_owned(),
                    mark.replace('#', MARK),
                ]);
            }
        }
        format!("{}\n{quit}\n", lines.join("\n"))
    }

    /// What the system prints for each form in each style, or `None` if it is not installed.
    fn print(&self, forms: &[Vec<Term>], python: &str) -> anyhow::Result<Option<Vec<String>>> {
        let Some(printed) = run(self.system, &self.script(forms), python)? else { return Ok(None) };
        let texts: Vec<String> =
            printed.split(MARK).skip(1).step_by(2).map(|text| text.trim().to_owned()).collect();
        ensure!(texts.len() == forms.len() * self.system.styles.len(), "{printed:.1000}");
        Ok(Some(texts))
    }

    /// Reads a text with its variables given, after its own declarations, and by itself.
    fn readings(&self, text: &str) -> anyhow::Result<Vec<Result<Polynomial, essrank::Error>>> {
        let (field, limits) = (self.field.name(), Limits::default());
        let given = PolynomialReader::new(&field, Some(&self.variables.join(",")), limits)?;
        let bare = PolynomialReader::new(&field, None, limits)?;
        let mut readings = vec![given.read(text)];
        if !self.declarations.is_empty() {
            readings.push(bare.read(&format!("{}\n{text}", self.declarations)));
        }
        // Singular's `x2y` needs its variables, and without them it must not pass in silence.
        let alone = bare.read(text);
        let is_short = self.system.name == "Singular" && self.variables[0] == "x";
        if !is_short || alone.is_ok() {
            readings.push(alone);
        }
        Ok(readings)
    }

    /// Says whether the system is installed.
    fn check(&self, python: &str, counts: &mut Counts) -> anyhow::Result<bool> {
        let forms = forms(self.field, self.variables.len());
        let Some(texts) = self.print(&forms, python)? else { return Ok(false) };
        let reader = PolynomialReader::new(&self.field.name(), None, Limits::default())?;
        for (terms, texts) in forms.iter().zip(texts.chunks(self.system.styles.len())) {
            let expected = reader.sum(terms, Variables::from_labels(&self.variables))?.to_string();
            for (text, (style, _)) in texts.iter().zip(self.system.styles) {
                *counts.texts.entry(style).or_default() += 1;
                counts.longest = counts.longest.max(text.len());
                for reading in self.readings(text)? {
                    counts.readings += 1;
                    if is_garbled(text) && reading.is_err() {
                        counts.garbled += 1;
                        continue;
                    }
                    let found =
                        reading.map_or_else(|error| format!("{error:?}"), |form| form.to_string());
                    if found != expected {
                        counts.faults += 1;
                        let place = format!("{} over {}", self.system.name, self.field.name());
                        eprintln!(
                            "{place} printed\n{text:.300}\nfor {expected:.300}\nread as {found:.300}\n"
                        );
                    }
                }
            }
        }
        Ok(true)
    }
}

fn check(system: &System, python: &str) -> anyhow::Result<Option<Counts>> {
    let letters = ["x", "y", "z"].map(str::to_owned).to_vec();
    let indexed = (1..=5).map(|i| system.indexed.replace('#', &i.to_string())).collect();
    let mut counts = Counts::default();
    for variables in [letters, indexed] {
        for field in FIELDS {
            let Some([declarations, definitions]) = (system.ring)(field, &variables) else {
                continue;
            };
            let session =
                Session { system, field, variables: variables.clone(), declarations, definitions };
            let place = || format!("{} failed over {}", system.name, field.name());
            if !session.check(python, &mut counts).with_context(place)? {
                return Ok(None);
            }
        }
    }
    check_pasting(system, python, &mut counts)?;
    Ok(Some(counts))
}

fn main() -> anyhow::Result<ExitCode> {
    let python = std::env::args().nth(1).unwrap_or_else(|| "python3".to_owned());
    let mut faults = 0;
    println!("system      plain    TeX  longest  readings  garbled  pasted  faults");
    for system in &SYSTEMS {
        let Some(counts) = check(system, &python)? else {
            println!("{:10} missing", system.name);
            continue;
        };
        let [plain, tex] =
            ["plain", "TeX"].map(|style| counts.texts.get(style).copied().unwrap_or(0));
        let Counts { longest, readings, garbled, pasted, .. } = counts;
        println!(
            "{:10} {plain:>6} {tex:>6} {longest:>8} {readings:>9} {garbled:>8} {pasted:>7} {:>7}",
            system.name, counts.faults
        );
        faults += counts.faults;
    }
    Ok(if faults == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
