//! The polynomials that a command reads.

use std::path::PathBuf;

use clap::Args;
use essrank::notation::{Entry, Splitter};
use essrank::{Error, Format, Polynomial, PolynomialReader};
use serde_json::{Value, json};

use crate::batch::Batch;
use crate::input::Input;
use crate::options::Common;
use crate::output::Output;
use crate::problem::{Problem, Result, Status, describe, note, tell};

#[derive(Args)]
pub struct Source {
    /// The polynomial [default: standard input]
    file: Option<PathBuf>,
    /// QQ, GF(7), GF(25), GF(25, w), GF(5^2, a^2+a+2), bls12-381, bn254, QQ(i), QQ(sqrt(5)) or
    /// QQ(zeta(8)) [default: the field that the text declares, or QQ]
    #[arg(long, value_name = "F")]
    field: Option<String>,
    /// The variables, in order [default: those that the text declares, or its names in natural order]
    #[arg(long, value_name = "x,y,z")]
    vars: Option<String>,
    /// Read one polynomial from each line, or from each entry of a list
    #[arg(long)]
    pub each_line: bool,
    /// Allow terms of different degrees
    #[arg(long)]
    inhomogeneous: bool,
}

pub type Answer = std::result::Result<String, Error>;

impl Source {
    fn reader(&self, common: &Common) -> Result<PolynomialReader> {
        let reader = match &self.field {
            Some(field) => PolynomialReader::new(field, self.vars.as_deref(), common.limits()),
            None => PolynomialReader::over_any_field(self.vars.as_deref(), common.limits()),
        };
        Ok(reader?.with_elements(common.elements()).with_mixed_degrees(self.inhomogeneous))
    }

    /// Every polynomial of the input's lines and lists. One that cannot be read spoils them all.
    pub fn all(&self, common: &Common) -> Result<Vec<Polynomial>> {
        let reader = self.reader(common)?;
        let input = Input::open(self.file.as_deref())?;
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
            polynomial.notes().iter().for_each(|text| {
                tell(&note(&format!("{file}, line {}: {text}", entry.first_line())))
            });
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
        let input = Input::open(self.file.as_deref())?;
        let read = |entry: &Entry<'_>| {
            let polynomial = reader.read_entry(entry)?;
            let mut notes = polynomial.notes().to_vec();
            if common.format() == Format::Array && self.vars.is_none() && !entry.has_variables() {
                notes.push(format!("the variables are {}", polynomial.variables().summary()));
            }
            Ok((polynomial, notes))
        };
        if !self.each_line {
            let (polynomial, notes) = input.parse_whole(|text| read(&Entry::whole(text)))?;
            notes.iter().for_each(|text| tell(&note(text)));
            return out.line(answer(&polynomial)?).map(|()| Status::Done);
        }
        let batch = Batch { result_len: 1024, json_keys: common.json.then_some(json_keys) };
        batch.for_each_entry(input, out, &|entry, result| {
            let (polynomial, notes) = read(entry)?;
            check_not_exponents(entry.lines(), &polynomial)?;
            result.notes = notes;
            result.out.extend(answer(&polynomial)?.bytes());
            Ok(())
        })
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
