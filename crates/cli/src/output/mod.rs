//! Standard output, or a file that is replaced whole or not at all.

mod destination;
mod files;

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use self::destination::{Destination, folder};
use self::files::{create_partial, partial_path, replace};
use crate::kinds::{self, Kind, Use, was_read};
use crate::problem::{Problem, Result, note};

pub struct Output {
    name: String,
    sink: Sink,
}

enum Sink {
    /// A descriptor, a device or a pipe, which cannot be replaced.
    Direct(Box<dyn Write + Send>),
    /// A file with no name until it is committed, so an interrupted run leaves nothing behind.
    Spool { file: File, target: PathBuf },
    /// `FILE.partial`, created at the first write, which an interrupted run leaves behind on purpose.
    Partial { partial: Option<(File, PathBuf)>, target: PathBuf },
}

impl Output {
    pub fn open(path: Option<&Path>, kind: Kind, keeps_partial: bool) -> Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self {
                name: "standard output".to_owned(),
                sink: Sink::Direct(Box::new(io::stdout())),
            });
        };
        let open = || {
            let target = match Destination::of(path)? {
                Destination::Stream(stream) => return Ok(Sink::Direct(stream)),
                Destination::File(target) => target,
            };
            let file = tempfile::tempfile_in(folder(&target))?;
            Ok(if keeps_partial {
                Sink::Partial { partial: None, target }
            } else {
                Sink::Spool { file, target }
            })
        };
        let name = path.display().to_string();
        kinds::record(kinds::handle(path), &name, kind, Use::Replaced)?;
        Ok(Self { sink: open().map_err(|error| cannot_write(&name, &error))?, name })
    }

    /// Whether committing both would replace one file twice.
    pub fn clashes_with(&self, other: &Self) -> bool {
        let names = |output: &Self| match &output.sink {
            Sink::Direct(_) => vec![],
            Sink::Spool { target, .. } => vec![target.clone()],
            Sink::Partial { target, .. } => vec![target.clone(), partial_path(target, 1)],
        };
        names(self).iter().any(|name| names(other).contains(name))
    }

    /// Writes without buffering, so what is finished is never held back.
    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        let written = match &mut self.sink {
            Sink::Direct(writer) => writer.write_all(bytes).and_then(|()| writer.flush()),
            Sink::Spool { file, .. } | Sink::Partial { partial: Some((file, _)), .. } => {
                file.write_all(bytes)
            }
            Sink::Partial { partial, target } => {
                create_partial(target).and_then(|new| partial.insert(new).0.write_all(bytes))
            }
        };
        written.map_err(|error| cannot_write(&self.name, &error))
    }

    pub fn line(&mut self, line: impl std::fmt::Display) -> Result<()> {
        self.write(format!("{line}\n").as_bytes())
    }

    /// Commits a result in which some words failed. Those would be lost with the input that holds
    /// them, so if that is the target, the result goes beside it.
    pub fn commit_sparing_inputs(self) -> Result<()> {
        let (mut file, target) = match self.sink {
            Sink::Spool { file, target } if was_read(&target) => (file, target),
            _ => return self.commit(),
        };
        let kept = create_partial(&target)
            .and_then(|(mut beside, path)| files::copy(&mut file, &mut beside).map(|()| path));
        let path = kept.map_err(|error| cannot_write(&self.name, &error))?;
        let name = &self.name;
        note(&format!(
            "some words failed, so {name} is unchanged; the results are in {}",
            path.display()
        ));
        Ok(())
    }

    pub fn commit(self) -> Result<()> {
        let committed = match self.sink {
            Sink::Direct(_) => Ok(()),
            Sink::Spool { file, target } => replace(&target, file),
            Sink::Partial { partial, target } => {
                partial.map_or_else(|| create_partial(&target), Ok).and_then(|(file, path)| {
                    replace(&target, file).and_then(|()| fs::remove_file(path))
                })
            }
        };
        committed.map_err(|error| cannot_write(&self.name, &error))
    }
}

fn cannot_write(name: &str, error: &io::Error) -> Problem {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Problem::ClosedPipe,
        _ => Problem::message(format!("cannot write {name}: {error}")),
    }
}
