//! `info`, `dual` and `matrix`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use essrank::{Format, MatrixKind};
use serde_json::json;

use crate::input::load_code;
use crate::options::Common;
use crate::output::Output;
use crate::problem::{Result, Status};
use crate::report::{json_facts, json_word, listed};
use crate::table::named_values;

#[derive(Args)]
pub struct OneCode {
    /// The code file
    #[arg(default_value = "-", hide_default_value = true)]
    pub code: PathBuf,
}

pub fn info(arguments: &OneCode, common: &Common, out: &mut Output) -> Result<Status> {
    let code = load_code(&arguments.code)?;
    let facts = code.info();
    let (key, rates) = ("predicted_failure_rates", code.failure_rates());
    if common.json {
        let mut object = json_facts(&facts, common);
        if !rates.is_empty() {
            object[key] = rates.into();
        }
        return out.line(object).map(|()| Status::Done);
    }
    let mut rows: Vec<_> =
        facts.iter().map(|(key, fact)| (*key, fact.to_string().into())).collect();
    // Ranks that never fail say nothing, and the last rate holds for every higher rank.
    let of_rank = |(rank, rate): (usize, &f64)| match rank + 1 == rates.len() {
        true => format!("from rank {rank}: 1"),
        false => format!("rank {rank}: {rate:.3e}"),
    };
    let failing = rates.iter().enumerate().filter(|(_, rate)| **rate > 0.0);
    rows.extend(listed(key, failing.map(|pair| of_rank(pair).into())));
    out.line(named_values(&rows, common)).map(|()| Status::Done)
}

pub fn dual(arguments: &OneCode, common: &Common, out: &mut Output) -> Result<Status> {
    let code = load_code(&arguments.code)?;
    common.refuse_elements()?;
    super::new::print_file(|| code.dual(), common, out)
}

#[derive(Clone, Copy, ValueEnum)]
enum Which {
    Generator,
    ParityCheck,
}

#[derive(Args)]
pub struct Matrix {
    /// The code file
    code: PathBuf,
    /// Which matrix
    which: Which,
    /// Bring it to reduced row echelon form
    #[arg(long)]
    rref: bool,
}

pub fn matrix(arguments: &Matrix, common: &Common, out: &mut Output) -> Result<Status> {
    let kind = match arguments.which {
        Which::Generator => MatrixKind::Generator,
        Which::ParityCheck => MatrixKind::ParityCheck,
    };
    let format = common.format_or(Format::Array);
    let code = load_code(&arguments.code)?;
    if common.is_latex() || (format.is_system() && !common.json) {
        let text = code.print_matrix(kind, arguments.rref, format, common.elements())?;
        return out.line(text).map(|()| Status::Done);
    }
    for row in code.matrix(kind, arguments.rref)? {
        let row = common.spelled(&row)?.print(format);
        out.line(if common.json {
            json!({"row": json_word(row, format)}).to_string()
        } else {
            row
        })?;
    }
    Ok(Status::Done)
}
