//! What each file holds, so that no input is replaced by another kind of thing.

use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use same_file::Handle;

use crate::problem::{Problem, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Code,
    Polynomials,
    /// Or messages.
    Words,
    /// The text of an option, such as a matrix.
    Pasted,
    /// A file that is only compared, and may be a code or a polynomial.
    Subject,
    Report,
    Plot,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Read,
    Replaced,
}

static FILES: Mutex<Vec<(Handle, Kind, Use)>> = Mutex::new(Vec::new());

fn files() -> MutexGuard<'static, Vec<(Handle, Kind, Use)>> {
    FILES.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Kind {
    fn noun(self) -> &'static str {
        match self {
            Self::Code => "a code",
            Self::Polynomials => "polynomials",
            Self::Words => "words",
            Self::Pasted => "the entries of an option",
            Self::Subject => "the input",
            Self::Report => "a report",
            Self::Plot => "a plot",
        }
    }
}

/// The file at a path. A pipe is left alone, since opening it twice would wait for a second writer.
pub fn handle(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok()).flatten()
}

/// Records a use of a file, by whatever name. It fails if an input would be lost.
pub fn record(handle: Option<Handle>, name: &str, kind: Kind, usage: Use) -> Result<()> {
    let (Some(handle), mut files) = (handle, files()) else { return Ok(()) };
    let clash = files.iter().find(|other| other.0 == handle && other.1 != kind && other.2 != usage);
    if let Some(&(_, other, _)) = clash {
        let (old, new) = if usage == Use::Read { (kind, other) } else { (other, kind) };
        return Err(Problem::message(format!(
            "{name} holds {}, which {} would replace; write to another file",
            old.noun(),
            new.noun()
        )));
    }
    files.push((handle, kind, usage));
    Ok(())
}

pub fn was_read(path: &Path) -> bool {
    handle(path)
        .is_some_and(|handle| files().iter().any(|file| file.0 == handle && file.2 == Use::Read))
}
