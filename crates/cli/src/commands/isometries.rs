//! `equivalent` and `automorphisms`.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use essrank::isometry::Proof;
use essrank::{Code, Equivalence, Format, Group, IsometrySettings, Map, Polynomial};
use serde_json::{Value, json};

use super::source::Ring;
use crate::input::Input;
use crate::kinds::Kind;
use crate::options::{Common, work};
use crate::output::Output;
use crate::problem::{Problem, Result, Status, note, with_flags};
use crate::report::{listed, on_one_line, plain_rows, spinner};
use crate::table::{Cell, named_values};

#[derive(Args)]
pub struct Maps {
    /// linear: A*X*B, or for forms f(x*B); semilinear: also the field's automorphisms; full: also transposition
    #[arg(long, value_name = "G", default_value = "full", value_parser = groups())]
    pub group: Group,
    /// The work that is allowed; 1e9 is about a second [default: 1e11, or to classify 1e12]
    #[arg(long, value_name = "WORK", value_parser = work)]
    budget: Option<u64>,
}

fn groups() -> impl TypedValueParser<Value = Group> {
    let all = || Group::ALL.iter().copied();
    let named = move |name: String| all().find(|group| group.name() == name).expect("it is listed");
    PossibleValuesParser::new(all().map(Group::name)).map(named)
}

impl Maps {
    pub fn settings(&self) -> IsometrySettings {
        let mut settings = IsometrySettings::default();
        (settings.group, settings.budget) = (self.group, self.budget);
        settings
    }
}

#[derive(Args)]
struct Options {
    #[command(flatten)]
    maps: Maps,
    /// Let a map multiply a polynomial by a scalar
    #[arg(long)]
    up_to_scalar: bool,
    #[command(flatten)]
    ring: Ring,
}

enum Subject {
    Code(Code),
    Form(Polynomial),
}

impl Options {
    fn settings(&self) -> IsometrySettings {
        let mut settings = self.maps.settings();
        settings.up_to_scalar = self.up_to_scalar;
        settings
    }

    fn read(&self, path: &Path, common: &Common) -> Result<Subject> {
        let (reader, input) = (self.ring.reader(common)?, Input::open(Some(path), Kind::Subject)?);
        let name = input.name.clone();
        let subject = input.parse_whole(|text| match Code::is_file(text) {
            true => Code::from_toml(text).map(Subject::Code),
            false => reader.read(text).map(Subject::Form),
        })?;
        if matches!(subject, Subject::Code(_)) && self.ring.is_given() {
            let message = format!("{name} is a code file, which has its own field and variables");
            return Err(Problem::message(message));
        }
        Ok(subject)
    }
}

#[derive(Args)]
pub struct Equivalent {
    /// A file with a code or a polynomial; - is standard input
    first: PathBuf,
    /// Another of the same kind
    second: PathBuf,
    #[command(flatten)]
    options: Options,
}

pub fn equivalent(arguments: &Equivalent, common: &Common, out: &mut Output) -> Result<Status> {
    let Equivalent { first, second, options } = arguments;
    let subjects = (options.read(first, common)?, options.read(second, common)?);
    let working = spinner("comparing");
    let mut object = json!({"group": options.maps.group.name()});
    let found = match subjects {
        (Subject::Code(first), Subject::Code(second)) => {
            first.equivalence(&second, &options.settings())?
        }
        (Subject::Form(first), Subject::Form(second)) => {
            object["field"] = first.field().into();
            object["first_variables"] = json!(first.variables().names());
            object["second_variables"] = json!(second.variables().names());
            first.equivalence(&second, &options.settings())?
        }
        _ => {
            return Err(Problem::message(
                "they are in different spaces: one is a code, and the other a polynomial",
            ));
        }
    };
    drop(working);
    let (answer, proof) = match &found {
        Equivalence::Yes(_) => (Some(true), "the map, which was checked".to_owned()),
        Equivalence::No(proof) => (Some(false), proof.to_string()),
        Equivalence::Undecided(cause) => (None, with_flags(cause)),
    };
    object["equivalent"] =
        if answer.is_none() && !common.json { "undecided".into() } else { json!(answer) };
    object["proof"] = proof.into();
    match &found {
        Equivalence::Yes(map) => add_map(&mut object, map, common)?,
        Equivalence::No(Proof::Invariants(all)) if common.json => {
            let entries = all
                .iter()
                .map(|d| json!({"invariant": d.invariant, "first": d.first, "second": d.second}));
            object["invariants"] = entries.collect();
        }
        _ => {}
    }
    out.line(if common.json { object.to_string() } else { named_values(&cells(&object), common) })?;
    Ok(if answer.is_some() { Status::Done } else { Status::Unanswered })
}

#[derive(Args)]
pub struct Automorphisms {
    /// A file with a code or a polynomial [default: standard input]
    #[arg(default_value = "-", hide_default_value = true)]
    file: PathBuf,
    #[command(flatten)]
    options: Options,
}

pub fn automorphisms(
    arguments: &Automorphisms,
    common: &Common,
    out: &mut Output,
) -> Result<Status> {
    let Automorphisms { file, options } = arguments;
    let (subject, settings) = (options.read(file, common)?, options.settings());
    let is_script = common.format() == Format::Gap && !common.json;
    let working = spinner("searching");
    let mut object = json!({"group": options.maps.group.name()});
    let group = match subject {
        Subject::Code(code) => Some(code.automorphisms(&settings)?),
        Subject::Form(form) if is_script => Some(form.automorphisms(&settings)?),
        Subject::Form(form) => {
            object["field"] = form.field().into();
            object["variables"] = json!(form.variables().names());
            object["lie_dimension"] = form.lie_dimension(&settings)?.into();
            let found = form.automorphisms(&settings);
            found
                .inspect_err(|cause| {
                    note(&format!("the order is undecided: {}", with_flags(cause)))
                })
                .ok()
        }
    };
    drop(working);
    let Some(group) = group else {
        object["order"] = if common.json { Value::Null } else { "undecided".into() };
        if common.json {
            object["generators"] = Value::Null;
        }
        let text =
            if common.json { object.to_string() } else { named_values(&cells(&object), common) };
        return out.line(text).map(|()| Status::Done);
    };
    if !group.are_generators_proved {
        note("the order is proved, but the generators may fall short, with a chance below 2^-64");
    }
    object["order"] = common.json_integer(&group.order);
    let generator = |map: &Map| {
        let mut object = json!({});
        add_map(&mut object, map, common).map(|()| object)
    };
    let generators = group.generators.iter().map(generator).collect::<Result<Vec<_>>>()?;
    out.line(if is_script {
        format!(
            "# The order is {}, in the group {}.\n{}",
            group.order,
            settings.group.name(),
            group.to_gap()?
        )
    } else if common.json {
        object["generators"] = generators.into();
        object.to_string()
    } else {
        let mut rows = cells(&object);
        rows.extend(listed("generators", generators.iter().map(|map| brief(map, common))));
        named_values(&rows, common)
    })?;
    Ok(Status::Done)
}

pub fn add_map(object: &mut Value, map: &Map, common: &Common) -> Result<()> {
    let right = common.json_word(Some(&map.right))?;
    if map.left.is_some() {
        object["left"] = common.json_word(map.left.as_ref())?;
        object["right"] = right;
        object["transposed"] = map.transposed.into();
    } else {
        object["substitution"] = right;
    }
    object["field_power"] = map.field_power.into();
    Ok(())
}

pub fn cells(object: &Value) -> Vec<(&str, Cell)> {
    let is_matrix = |key| ["left", "right", "substitution"].contains(&key);
    let cell =
        |(key, text)| (key, if is_matrix(key) { Cell::Formula(text) } else { Cell::Text(text) });
    plain_rows(object).into_iter().map(cell).collect()
}

/// A map on one line, without the steps that do nothing.
fn brief(map: &Value, common: &Common) -> Cell {
    let mut rows = plain_rows(map);
    rows.retain(|(_, text)| text != "no" && text != "0");
    if !common.is_latex() {
        return on_one_line(&rows).into();
    }
    let parts =
        rows.iter().map(|(key, text)| format!("\\text{{{} }} {text}", key.replace('_', " ")));
    Cell::Formula(parts.collect::<Vec<_>>().join(", \\; "))
}
