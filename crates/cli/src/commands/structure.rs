//! `structure` and `rewrite`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use essrank::{Error, Side};
use serde_json::{Value, json};

use super::words::read_basis;
use crate::input::load_code;
use crate::options::Common;
use crate::output::Output;
use crate::problem::{Problem, Result, Status, note, with_flags};
use crate::report::{plain_rows, spinner};
use crate::table::named_values;

#[derive(Args)]
pub struct Structure {
    /// The code file
    #[arg(default_value = "-", hide_default_value = true)]
    code: PathBuf,
    /// For a code of vectors, the power of sigma in its conjugate sums and intersections [default: 1]
    #[arg(long, value_name = "I", allow_negative_numbers = true)]
    power: Option<isize>,
}

pub fn structure(arguments: &Structure, common: &Common, out: &mut Output) -> Result<Status> {
    let code = load_code(&arguments.code)?;
    code.check_rank_metric()?;
    code.words()?;
    let working = spinner("finding the invariants");
    let power = arguments.power.unwrap_or(1);
    let sums = match code.conjugate_sums_by(power) {
        Err(error) if arguments.power.is_some() => return Err(error.into()),
        sums => sums.ok(),
    };
    // One invariant that is out of reach does not hide the others.
    let or_null = |key: &str, value: std::result::Result<Value, Error>| {
        value
            .inspect_err(|error| note(&format!("{key}: {}", with_flags(error))))
            .unwrap_or_default()
    };
    let dimension = |basis: Vec<_>| json!(basis.len());
    let mut object = json!({});
    for (key, value) in [
        ("support_dimension", code.code_support().map(dimension)),
        ("generalised_weights", code.generalised_weights().map(Value::from)),
        ("left_idealiser_dimension", code.idealiser(Side::Left).map(dimension)),
        ("right_idealiser_dimension", code.idealiser(Side::Right).map(dimension)),
    ] {
        object[key] = or_null(key, value);
    }
    if code.words()?.holds_matrices() {
        let key = "delsarte_weights";
        object[key] = or_null(key, code.delsarte_weights().map(Value::from));
    }
    if let Some(sums) = sums {
        object["conjugate_sums"] = sums.into();
        let key = "conjugate_intersections";
        object[key] = or_null(key, code.conjugate_intersections(power).map(Value::from));
        object["gabidulin"] = code.as_gabidulin()?.is_some().into();
    }
    drop(working);
    if !common.json {
        let values = object.as_object_mut().expect("it is an object").values_mut();
        values.filter(|value| value.is_null()).for_each(|value| *value = "not computed".into());
    }
    let rows: Vec<_> =
        plain_rows(&object).into_iter().map(|(key, value)| (key, value.into())).collect();
    out.line(if common.json { object.to_string() } else { named_values(&rows, common) })
        .map(|()| Status::Done)
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Target {
    /// The words' matrices
    Matrix,
    /// The rows of the generator matrix; also for matrices that a field of degree m multiplies
    Vector,
    /// The points, if it is a Gabidulin code
    Gabidulin,
}

#[derive(Args)]
pub struct Rewrite {
    /// The code file
    code: PathBuf,
    /// The family to write it in
    family: Target,
    /// For `matrix`: the basis of the extension [default: 1, t, t^2, …]
    #[arg(long, value_name = "ELEMENT,…", allow_hyphen_values = true)]
    basis: Option<Vec<String>>,
}

pub fn rewrite(arguments: &Rewrite, common: &Common, out: &mut Output) -> Result<Status> {
    let code = load_code(&arguments.code)?;
    if arguments.basis.is_some() && arguments.family != Target::Matrix {
        return Err(Problem::message("--basis is for the family `matrix`"));
    }
    let basis =
        arguments.basis.as_deref().map(|texts| read_basis(&code, texts, common)).transpose()?;
    if basis.is_none() {
        common.refuse_elements()?;
    }
    let rewritten = || match arguments.family {
        Target::Matrix => code.as_matrices(basis.as_deref()),
        Target::Vector => code.as_vectors(),
        Target::Gabidulin => code
            .as_gabidulin()?
            .ok_or_else(|| Error::bad_input("this is not a Gabidulin code, for any sigma")),
    };
    super::new::print_file(rewritten, common, out)
}
