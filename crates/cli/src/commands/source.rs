//! The polynomials that a command reads.

use std::path::PathBuf;

use clap::Args;
use essrank::notation::{Entry, Splitter};
use essrank::{Code, Error, Polynomial, PolynomialReader, Space};
use serde_json::{Value, json};

use crate::batch::Batch;
use crate::input::{Input, load_code};
use crate::kinds::Kind;
use crate::options::Common;
use crate::output::Output;
use crate::problem::{Problem, Result, Status, describe, note};
use crate::report::spinner;

/// The field and the variables of a polynomial.
#[derive(Args, Clone)]
pub struct Ring {
    /// QQ, GF(7), GF(25), GF(25, w), GF(5^2, a^2+a+2), bls12-381, bn254, QQ(i), QQ(sqrt(5)) or
    /// QQ(zeta(8)) [default: the field that the text declares, or QQ]
    #[arg(long, value_name = "F")]
    field: Option<String>,
    /// Take the field and the variables from a code file
    #[arg(long, value_name = "CODE", conflicts_with = "field")]
    code: Option<PathBuf>,
    /// The variables, in order [default: those that the text declares, or its names in natural order]
    #[arg(long, value_name = "x,y,z")]
    vars: Option<String>,
}

#[derive(Args, Clone)]
pub struct Source {
    /// The polynomial [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    ring: Ring,
    /// Read one polynomial from each line, or from each entry of a list
    #[arg(long)]
    pub each_line: bool,
    /// Allow terms of different degrees
    #[arg(long)]
    inhomogeneous: bool,
}

pub type Answer = std::result::Result<String, Error>;

impl Ring {
    pub fn is_given(&self) -> bool {
        self.field.is_some() || self.has_variables()
    }

    fn has_variables(&self) -> bool {
        self.vars.is_some() || self.code.is_some()
    }

    pub fn reader(&self, common: &Common) -> Result<PolynomialReader> {
        let code = self.code.as_deref().map(load_code).transpose()?;
        let vars = self.vars.clone().or(code.as_ref().map(variables_of).transpose()?);
        let reader = match self.field.as_deref().or(code.as_ref().map(Code::field)) {
            Some(field) => PolynomialReader::new(field, vars.as_deref(), common.limits()),
            None => PolynomialReader::over_any_field(self.vars.as_deref(), common.limits()),
        };
        Ok(reader?.with_elements(common.elements()))
    }
}

impl Source {
    pub fn with_mixed_degrees(&self) -> Self {
        Self { inhomogeneous: true, ..self.clone() }
    }

    fn reader(&self, common: &Common) -> Result<PolynomialReader> {
        Ok(self.ring.reader(common)?.with_mixed_degrees(self.inhomogeneous))
    }

    /// Every polynomial of the input's lines and lists. One that cannot be read spoils them all.
    pub fn all(&self, common: &Common) -> Result<Vec<Polynomial>> {
        let reader = self.reader(common)?;
        let input = Input::open(self.file.as_deref(), Kind::Polynomials)?;
        let file = input.name.clone();
        let entries = input.parse_whole(|text| {
            let (mut splitter, mut entries) = (Splitter::default(), Vec::new());
            text.lines().for_each(|line| splitter.push_line(line, &mut entries));
            splitter.finish(&mut entries);
            Ok(entries)
        })?;
        let read = |entry: &Entry<'_>| {
            let placed = |error| {
                Problem::BadInput(describe(&error, &file, entry.first_line(), entry.lines()))
            };
            let polynomial = reader.read_entry(entry).map_err(placed)?;
            check_not_exponents(entry.lines(), &polynomial).map_err(placed)?;
            Ok(polynomial)
        };
        entries.iter().map(read).collect()
    }

    /// Answers for each polynomial. `json_keys` are the ones that a failed line has too.
    pub fn for_each(
        &self,
        common: &Common,
        out: &mut Output,
        json_keys: &'static [&'static str],
        answer: &(dyn Fn(&Polynomial) -> Answer + Sync),
    ) -> Result<Status> {
        let reader = self.reader(common)?;
        let input = Input::open(self.file.as_deref(), Kind::Polynomials)?;
        if !self.each_line {
            let polynomial = input.parse_whole(|text| reader.read(text))?;
            if common.format().is_array() && !self.ring.has_variables() && !common.json {
                note(&format!("the variables are {}", polynomial.variables().summary()));
            }
            let working = spinner("working");
            let line = answer(&polynomial)?;
            drop(working);
            return out.line(line).map(|()| Status::Done);
        }
        let batch = Batch { result_len: 1024, json_keys: common.json.then_some(json_keys) };
        batch.for_each_entry(input, out, &|entry, line| {
            let polynomial = reader.read_entry(entry)?;
            check_not_exponents(entry.lines(), &polynomial)?;
            line.extend(answer(&polynomial)?.bytes());
            Ok(())
        })
    }
}

/// The list x1..xn of a code of forms.
fn variables_of(code: &Code) -> Result<String> {
    let n = code.info().into_iter().find(|(key, _)| *key == "n");
    match n.filter(|_| code.words().is_ok_and(Space::holds_forms)) {
        Some((_, n)) => Ok(format!("x1..x{n}")),
        None => Err(Problem::message("--code needs a code of forms; for another, use `inspect`")),
    }
}

fn check_not_exponents(line: &str, polynomial: &Polynomial) -> std::result::Result<(), Error> {
    let is_number = || line.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ');
    if polynomial.degree() == 0 && line.starts_with(' ') && line.trim() != "0" && is_number() {
        let message = "an indented number looks like the exponents of a two-line display; print it on one line";
        return Err(Error::bad_input(message));
    }
    Ok(())
}

pub fn json_header(polynomial: &Polynomial) -> Value {
    json!({"field": polynomial.field(), "variables": polynomial.variables().names(), "degree": polynomial.degree()})
}
