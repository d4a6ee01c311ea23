//! From a recipe to a checked code.

use essrank_notation::Setting;

use super::values::{Given, Reading, Value};
use super::{Blueprint, InFile, KeyKind, Recipe};
use crate::error::{Error, Result};

impl Recipe {
    /// The keys of the code file, with their values, in its order.
    pub(crate) fn stored(&self) -> impl Iterator<Item = (&'static str, &Value)> {
        let keys = self.family.keys.iter().filter(|key| key.in_file != InFile::Never);
        keys.filter_map(|key| Some((key.name, self.values.get(key.name)?)))
    }

    /// Checks that the keys are the family's, with values of their kinds.
    pub(crate) fn check_keys(&self) -> Result<()> {
        self.values.given.iter().try_for_each(|given| self.check_given(given))?;
        let family = self.family;
        for key in family.keys {
            let is_needed =
                if self.is_file { key.in_file == InFile::Always } else { key.is_required };
            if is_needed && self.values.get(key.name).is_none() {
                let message =
                    format!("missing key `{}`, which the family `{}` needs", key.name, family.name);
                return Err(Error::bad_input(message));
            }
        }
        if let Some(names) = &self.values.reading.variables
            && family.keys.iter().all(|key| key.kind != KeyKind::Forms)
        {
            let message = format!("the family `{}` has no forms among its keys", family.name);
            return Err(names.blame("vars", Error::bad_input(message)));
        }
        Ok(())
    }

    /// Checks the keys, and has the family check their values and make them canonical.
    pub(crate) fn build(&mut self) -> Result<Blueprint> {
        self.check_keys()?;
        let family = self.family;
        self.values.seed = None;
        let built = (family.build)(&mut self.values);
        self.values.reading = Reading::default();
        let blueprint = built.map_err(|error| if self.is_file { in_file(error) } else { error })?;
        if let Some(stored) = blueprint.stored_as {
            if self.is_file {
                let name = family.name;
                return Err(Error::bad_input(format!(
                    "no file has the family `{name}`; make a new code of it, and keep that code's file"
                )));
            }
            self.family = stored;
            self.values.given.retain(|given| stored.key(&given.key).is_some());
        }
        Ok(blueprint)
    }

    fn check_given(&self, Given { key: name, value, span }: &Given) -> Result<()> {
        let refuse = |message: String| Err(Error::bad_input(message).at(span.clone()));
        let key = self.family.key(name).filter(|key| !self.is_file || key.in_file != InFile::Never);
        let Some(key) = key else {
            return refuse(format!("unknown key `{name}` for the family `{}`", self.family.name));
        };
        let (fits, expected) = match key.kind {
            KeyKind::Number | KeyKind::Flag => {
                (matches!(value, Value::Number(_)), "a natural number")
            }
            KeyKind::Polynomial | KeyKind::Names => (matches!(value, Value::Text(_)), "a string"),
            KeyKind::Elements
            | KeyKind::Forms
            | KeyKind::Vectors
            | KeyKind::Matrices
            | KeyKind::Linearized => {
                (matches!(value, Value::List(_) | Value::Computed(_)), "a list of strings")
            }
            KeyKind::ElementLists => {
                (matches!(value, Value::Lists(_)), "a list of lists of strings")
            }
            KeyKind::Positions => (matches!(value, Value::Positions(_)), "a list of positions"),
            KeyKind::Sizes => {
                (matches!(value, Value::Sizes(_) | Value::List(_)), "a list of sizes")
            }
        };
        if fits { Ok(()) } else { refuse(format!("{name}: expected {expected}")) }
    }
}

/// Where a file has a key for the setting that an error advises, names that key instead.
fn in_file(error: Error) -> Error {
    let key = match error.setting() {
        Some(Setting::IntegerElements) => "`elements = \"integers\"` in the file",
        Some(Setting::Variables) => "the file's key `vars`, as in `vars = \"x, y, z\"`",
        _ => return error,
    };
    Error { message: error.message_naming(|_| Some(key.to_owned())), advice: None, ..error }
}
