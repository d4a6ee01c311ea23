//! Errors in Python's terms.

use essrank::{Error, ErrorKind, Limit, Setting, line_and_column};
use pyo3::import_exception;
use pyo3::prelude::*;

import_exception!(essrank._errors, InputError);
import_exception!(essrank._errors, LimitError);
import_exception!(essrank._errors, DecodingFailure);

/// A message of the library, with the argument for the setting that it advises.
pub fn reworded(message: &str) -> String {
    let Some((start, setting)) = Setting::advised_by(message) else { return message.to_owned() };
    let argument = match setting {
        Setting::EachLine => return setting.dropped_from(message).to_owned(),
        Setting::IntegerElements => "`elements=\"integers\"`",
        Setting::Shape => "`m` and `n`",
        Setting::MixedDegrees => "`inhomogeneous=True`",
        Setting::MaxTerms => "`max_terms` of `Form`",
        other => &format!("`{}`", other.name()),
    };
    format!("{start}{argument}")
}

pub fn raise(error: Error) -> PyErr {
    let message = reworded(&error.message);
    match (error.kind, error.limit().cloned()) {
        (ErrorKind::Undecodable, _) => DecodingFailure::new_err(message),
        (_, Some(Limit { measure, needed, allowed, .. })) => {
            let setting = error.setting().map(Setting::name);
            LimitError::new_err((message, measure.name(), needed, allowed, setting))
        }
        _ => InputError::new_err(message),
    }
}

/// Puts an error's line and column into its message, as the command line does.
pub fn placed(error: Error, text: &str) -> Error {
    match error.span.as_ref().map(|span| line_and_column(text, span.start)) {
        Some((line, column)) => error.about(&format!("line {line}, column {column}")),
        None => error,
    }
}
