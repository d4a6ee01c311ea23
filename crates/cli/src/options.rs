//! The options that several commands share.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use essrank::field::BigInt;
use essrank::{Elements, ErrorShape, Format, Limits, Vector};
use serde_json::Value;

use crate::problem::note;
use crate::report::json_word;

const MAX_THREADS: u16 = 1024;

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Common {
    /// Write to FILE, which is replaced only if the command runs to its end
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Print one JSON object a line
    #[arg(long, global = true)]
    pub json: bool,
    /// In JSON and arrays, put no quotes around integers past 2^53; jq and JavaScript round them
    #[arg(long, global = true)]
    bare_integers: bool,
    /// How words are printed [default: text; for a matrix, array]
    #[arg(long, global = true)]
    format: Option<FormatName>,
    /// How the elements of GF(p^k) are read and printed
    #[arg(long, global = true, value_enum, default_value_t)]
    elements: ElementsName,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=i64::from(MAX_THREADS)))]
    threads: Option<u16>,
    /// Fixes everything random, on any machine and thread count [default: a fresh one]
    #[arg(long, global = true, value_name = "N")]
    pub seed: Option<u64>,
    /// How many terms multiplying out one expression may create
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().max_terms)]
    max_terms: u64,
}

impl Common {
    pub fn format(&self) -> Format {
        self.format_or(Format::Text)
    }

    pub fn format_or(&self, default: Format) -> Format {
        let format = self.format.map_or(default, |name| match name {
            FormatName::Text => Format::Text,
            FormatName::Array => Format::Array,
            FormatName::Latex => Format::Latex,
            FormatName::Gap => Format::Gap,
            FormatName::Magma => Format::Magma,
            FormatName::Sage => Format::Sage,
            FormatName::Macaulay2 => Format::Macaulay2,
            FormatName::Pari => Format::Pari,
            FormatName::Sympy => Format::SymPy,
        });
        if format.is_array() { self.array() } else { format }
    }

    fn array(&self) -> Format {
        if self.bare_integers { Format::BareArray } else { Format::Array }
    }

    /// An integer of any size, as a value in JSON.
    pub fn json_integer(&self, value: &(impl Clone + Into<BigInt>)) -> Value {
        let value: BigInt = value.clone().into();
        match self.json && self.array().quotes_bits(value.bits()) {
            true => value.to_string().into(),
            false => Value::Number(value.to_string().parse().expect("an integer is a JSON number")),
        }
    }

    /// The seed of a command that draws. A fresh one is reported, so that the run can be repeated.
    pub fn seed(&self) -> u64 {
        self.seed.unwrap_or_else(|| self.reported(essrank::fresh_seed()))
    }

    pub fn reported(&self, seed: u64) -> u64 {
        if self.seed.is_none() {
            note(&format!("to repeat this run, give --seed {seed}"));
        }
        seed
    }

    /// Whether tables are set in LaTeX.
    pub fn is_latex(&self) -> bool {
        self.format() == Format::Latex && !self.json
    }

    pub fn elements(&self) -> Elements {
        match self.elements {
            ElementsName::Polynomials => Elements::Polynomials,
            ElementsName::Integers => Elements::Integers,
        }
    }

    /// For a command that reads no element, and prints a code file.
    pub fn refuse_elements(&self) -> std::result::Result<(), essrank::Error> {
        if self.elements() == Elements::default() {
            return Ok(());
        }
        Err(essrank::Error::bad_input(
            "a code file has polynomials as its elements, so this command takes no --elements",
        ))
    }

    /// A word, ready to print with the chosen elements.
    pub fn spelled(&self, word: &Vector) -> std::result::Result<Vector, essrank::Error> {
        word.space().check_format(self.format())?;
        word.with_elements(self.elements())
    }

    /// A word as a value in JSON, in the chosen format. No word is null.
    pub fn json_word(&self, word: Option<&Vector>) -> std::result::Result<Value, essrank::Error> {
        let Some(word) = word else { return Ok(Value::Null) };
        Ok(json_word(self.spelled(word)?.print(self.format()), self.format()))
    }

    /// The same for a list of words.
    pub fn json_words(&self, words: &[Vector]) -> std::result::Result<Value, essrank::Error> {
        words.iter().map(|word| self.json_word(Some(word))).collect()
    }

    /// The number of threads, unless it is left to rayon, which would take any number at all.
    pub fn threads(&self) -> Option<usize> {
        let from_environment = || std::env::var("RAYON_NUM_THREADS").ok()?.parse().ok();
        let wanted = self.threads.map(usize::from).or_else(from_environment)?;
        Some(wanted.min(MAX_THREADS.into()))
    }

    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.max_terms = self.max_terms;
        limits
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    Text,
    Array,
    Latex,
    Gap,
    Magma,
    Sage,
    #[value(alias = "m2")]
    Macaulay2,
    Pari,
    Sympy,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum ElementsName {
    /// As polynomials in the generator, or lists of coordinates
    #[default]
    Polynomials,
    /// As numbers, decimal or hexadecimal, whose base-p digits are the coordinates
    Integers,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
pub enum ShapeName {
    /// Any form in the error's variables
    #[default]
    Dense,
    /// A sum of their d-th powers
    Powers,
    /// y1^(d-2) times a quadric
    Slice,
}

impl From<ShapeName> for ErrorShape {
    fn from(name: ShapeName) -> Self {
        match name {
            ShapeName::Dense => Self::Dense,
            ShapeName::Powers => Self::Powers,
            ShapeName::Slice => Self::Slice,
        }
    }
}

/// Reads `A..B`, which includes B, or one number.
pub fn range(text: &str) -> std::result::Result<RangeInclusive<usize>, String> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let [first, last] =
        [first, last.trim_start_matches('=')].map(|end| end.trim().parse::<usize>());
    match (first, last) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        (Ok(_), Ok(_)) => Err("the range is empty".to_owned()),
        _ => Err("expected a number, or a range such as 2..8".to_owned()),
    }
}

/// Reads `I/N`, for part I of N.
pub fn part(text: &str) -> std::result::Result<(u64, u64), &'static str> {
    let numbers = text.split_once('/').and_then(|(i, n)| Some((i.parse().ok()?, n.parse().ok()?)));
    numbers.filter(|&(i, n)| (1..=n).contains(&i)).ok_or("expected a part such as 2/5")
}

/// Reads an amount of work, such as `1e10`.
pub fn work(text: &str) -> std::result::Result<u64, &'static str> {
    let amount = text.parse::<f64>().ok().filter(|amount| *amount >= 0.0);
    amount.map(|amount| amount as u64).ok_or("expected a number such as 1e10")
}
