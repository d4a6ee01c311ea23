//! Errors in Python's terms.

use essrank::{Error, ErrorKind, Limit, Setting, line_and_column};
use pyo3::import_exception;
use pyo3::prelude::*;

import_exception!(essrank._errors, InputError);
import_exception!(essrank._errors, LimitError);
import_exception!(essrank._errors, DecodingFailure);

/// A message of the library, with the argument for the setting that it advises.
pub fn reworded(error: &Error) -> String {
    error.message_naming(|setting| match setting {
        Setting::EachLine => None,
        Setting::IntegerElements => Some("`elements=\"integers\"`".into()),
        Setting::Shape => Some("`m` and `n`".into()),
        Setting::MixedDegrees => Some("`inhomogeneous=True`".into()),
        Setting::MaxTerms => Some("`max_terms` of `Form`".into()),
        other => Some(format!("`{}`", other.name())),
    })
}

pub fn raise(error: Error) -> PyErr {
    let message = reworded(&error);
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
