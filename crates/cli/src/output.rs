//! Standard output, or a file that is replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use essrank::{Fact, Facts, Format};
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::Value;

use crate::problem::{Problem, Result};

pub struct Output {
    name: String,
    sink: Sink,
}

enum Sink {
    /// Standard output, or a device or pipe, which cannot be replaced.
    Direct(Box<dyn Write + Send>),
    /// A file with no name until it is committed, so an interrupted run leaves nothing behind.
    Spool { file: File, target: PathBuf },
    /// `FILE.partial`, created at the first write, which an interrupted run leaves behind on purpose.
    Partial { file: Option<File>, target: PathBuf },
}

fn partial_path(target: &Path) -> PathBuf {
    target.with_added_extension("partial")
}

fn folder(target: &Path) -> &Path {
    target.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

impl Output {
    pub fn open(path: Option<&Path>, keeps_partial: bool) -> Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self {
                name: "standard output".to_owned(),
                sink: Sink::Direct(Box::new(io::stdout())),
            });
        };
        let open = || {
            if path.metadata().is_ok_and(|found| !found.is_file()) {
                return Ok(Sink::Direct(Box::new(File::options().write(true).open(path)?)));
            }
            let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
            let file = tempfile::tempfile_in(folder(&target))?;
            Ok(if keeps_partial {
                Sink::Partial { file: None, target }
            } else {
                Sink::Spool { file, target }
            })
        };
        let name = path.display().to_string();
        Ok(Self { sink: open().map_err(|error| cannot_write(&name, &error))?, name })
    }

    /// Writes without buffering, so what is finished is never held back.
    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        let written = match &mut self.sink {
            Sink::Direct(writer) => writer.write_all(bytes).and_then(|()| writer.flush()),
            Sink::Spool { file, .. } | Sink::Partial { file: Some(file), .. } => {
                file.write_all(bytes)
            }
            Sink::Partial { file, target } => {
                File::create(partial_path(target)).and_then(|new| file.insert(new).write_all(bytes))
            }
        };
        written.map_err(|error| cannot_write(&self.name, &error))
    }

    pub fn line(&mut self, line: impl std::fmt::Display) -> Result<()> {
        self.write(format!("{line}\n").as_bytes())
    }

    pub fn commit(self) -> Result<()> {
        let committed = match self.sink {
            Sink::Direct(_) => Ok(()),
            Sink::Spool { file, target } => replace(&target, file),
            Sink::Partial { target, .. } => File::open(partial_path(&target))
                .and_then(|file| replace(&target, file))
                .and_then(|()| fs::remove_file(partial_path(&target))),
        };
        committed.map_err(|error| cannot_write(&self.name, &error))
    }
}

fn replace(target: &Path, mut contents: File) -> io::Result<()> {
    // `create_new` gives a new file the usual permissions, where a temporary one would be private.
    let mut named =
        tempfile::Builder::new().make_in(folder(target), |path| File::create_new(path))?;
    contents.rewind()?;
    io::copy(&mut contents, named.as_file_mut())?;
    if let Ok(old) = target.metadata() {
        named.as_file().set_permissions(old.permissions())?;
    }
    named.as_file().sync_all()?;
    named.persist(target).map(drop).map_err(|failure| failure.error)
}

fn cannot_write(name: &str, error: &io::Error) -> Problem {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Problem::ClosedPipe,
        _ => Problem::message(format!("cannot write {name}: {error}")),
    }
}

/// A bar on standard error, drawn only if that is a terminal.
pub fn progress_bar(len: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {percent}% ({eta} left)")
        .expect("the template is valid");
    ProgressBar::new(len).with_style(style).with_finish(indicatif::ProgressFinish::AndClear)
}

/// A JSON number of any size.
pub fn json_integer(value: &impl ToString) -> Value {
    Value::Number(value.to_string().parse().expect("an integer is a JSON number"))
}

/// A printed word in JSON: an array stays an array, and anything else is a string.
pub fn json_word(printed: String, format: Format) -> Value {
    if format == Format::Array { printed.parse().expect("arrays are JSON") } else { printed.into() }
}

pub fn json_facts(facts: &Facts) -> Value {
    let value = |fact: &Fact| match fact {
        Fact::Integer(value) => json_integer(value),
        Fact::Real(value) => (*value).into(),
        Fact::Text(value) => value.as_str().into(),
        Fact::Flag(value) => (*value).into(),
    };
    facts.iter().map(|(key, fact)| (*key, value(fact))).collect()
}

/// Names and values in two columns.
pub fn aligned(rows: &[(impl AsRef<str>, impl std::fmt::Display)]) -> String {
    let width = rows.iter().map(|(key, _)| key.as_ref().len()).max().unwrap_or(0);
    rows.iter()
        .map(|(key, value)| format!("{:width$}  {value}", key.as_ref().replace('_', " ")))
        .collect::<Vec<_>>()
        .join("\n")
}
