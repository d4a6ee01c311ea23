//! Runs work off the interpreter's thread, so that it holds no GIL and Ctrl-C is heard.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use essrank::{Decoder, Error, ErrorKind, ErrorShape, Format, line_and_column};
use pyo3::exceptions::PyRuntimeError;
use pyo3::import_exception;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

import_exception!(essrank._errors, InputError);
import_exception!(essrank._errors, DecodingFailure);

/// The pool, and the process that made it. Threads do not survive a fork, so a child makes its own.
static POOL: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);

fn pool() -> PyResult<Arc<ThreadPool>> {
    let mut slot = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, pool)) = slot.as_ref().filter(|(owner, _)| *owner == std::process::id()) {
        return Ok(pool.clone());
    }
    let pool = Arc::new(
        ThreadPoolBuilder::new()
            .build()
            .map_err(|error| PyRuntimeError::new_err(error.to_string()))?,
    );
    std::mem::forget(slot.replace((std::process::id(), pool.clone())));
    Ok(pool)
}

/// Waits for the work. After Ctrl-C it runs on unseen to its end, so callers keep each piece short.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let (sender, receiver) = channel();
    pool()?.spawn(move || _ = sender.send(catch_unwind(AssertUnwindSafe(work))));
    let receiver = Mutex::new(receiver);
    loop {
        match py.detach(|| {
            receiver
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .recv_timeout(Duration::from_millis(50))
        }) {
            Ok(Ok(result)) => return result.map_err(raise),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            _ => {
                return Err(PyRuntimeError::new_err(
                    "essrank hit an internal error; please report it",
                ));
            }
        }
    }
}

pub fn raise(error: Error) -> PyErr {
    match error.kind {
        ErrorKind::Undecodable => DecodingFailure::new_err(error.message),
        _ => InputError::new_err(error.message),
    }
}

/// Puts an error's line and column into its message, as the command line does.
pub fn placed(error: Error, text: &str) -> Error {
    match error.span.as_ref().map(|span| line_and_column(text, span.start)) {
        Some((line, column)) => error.about(&format!("line {line}, column {column}")),
        None => error,
    }
}

pub fn choose<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let names = || choices.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
    let found = choices.iter().find(|(choice, _)| *choice == name);
    found.map(|(_, value)| *value).ok_or_else(|| {
        InputError::new_err(format!("unknown {what} `{name}`; the choices are {}", names()))
    })
}

pub fn format_named(name: &str) -> PyResult<Format> {
    choose(
        "format",
        name,
        &[("text", Format::Text), ("array", Format::Array), ("latex", Format::Latex)],
    )
}

pub fn shape_named(name: &str) -> PyResult<ErrorShape> {
    choose(
        "shape",
        name,
        &[
            ("dense", ErrorShape::Dense),
            ("powers", ErrorShape::Powers),
            ("slice", ErrorShape::Slice),
        ],
    )
}

pub fn decoder_named(name: &str) -> PyResult<Decoder> {
    choose("decoder", name, &[("span", Decoder::Span), ("algorithm1", Decoder::Algorithm1)])
}
