//! Files and standard input, whole or a line at a time.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use essrank::Code;
use essrank::notation::{decode_text, utf8_reader};
use same_file::Handle;

use crate::kinds::{self, Kind, Use};
use crate::problem::{Problem, Result, describe};

/// The longest line, or file that is read whole.
const MAX_BYTES: usize = 1 << 30;

static IS_STANDARD_TAKEN: AtomicBool = AtomicBool::new(false);

pub struct Input {
    pub name: String,
    pub lines_read: usize,
    reader: BufReader<Box<dyn Read>>,
    after_carriage_return: bool,
}

pub fn is_standard(path: Option<&Path>) -> bool {
    path.is_none_or(|path| path == Path::new("-"))
}

fn cannot_read(name: &str, error: &io::Error) -> Problem {
    Problem::message(format!("cannot read {name}: {error}"))
}

impl Input {
    pub fn open(path: Option<&Path>, kind: Kind) -> Result<Self> {
        let file = path.filter(|_| !is_standard(path));
        let handle = file.map_or_else(|| Handle::stdin().ok(), kinds::handle);
        let (name, source): (_, Box<dyn Read>) = match file {
            Some(path) => {
                let name = path.display().to_string();
                let file = File::open(path).map_err(|error| cannot_read(&name, &error))?;
                (name, Box::new(file))
            }
            None if IS_STANDARD_TAKEN.swap(true, Ordering::Relaxed) => {
                return Err(Problem::message("two inputs cannot both come from standard input"));
            }
            None => ("standard input".to_owned(), Box::new(io::stdin())),
        };
        kinds::record(handle, &name, kind, Use::Read)?;
        Ok(Self {
            name,
            lines_read: 0,
            reader: BufReader::with_capacity(1 << 18, Box::new(utf8_reader(source))),
            after_carriage_return: false,
        })
    }

    /// Whether the next line can start without waiting.
    pub fn has_buffered(&self) -> bool {
        self.reader.buffer().len() > 1
    }

    /// Appends the next line to `out`, without its ending. Returns false at the end of the input.
    pub fn read_line(&mut self, out: &mut Vec<u8>) -> Result<bool> {
        let start = out.len();
        loop {
            let buffer = self.reader.fill_buf().map_err(|error| cannot_read(&self.name, &error))?;
            if std::mem::take(&mut self.after_carriage_return) && buffer.starts_with(b"\n") {
                self.reader.consume(1);
                continue;
            }
            let end = memchr::memchr3(b'\n', b'\r', 0, buffer);
            let (len, ending) = (end.unwrap_or(buffer.len()), end.map(|end| buffer[end]));
            if ending == Some(0) {
                let error = decode_text(&[0]).expect_err("text has no zero byte");
                return Err(Problem::message(format!("{}: {error}", self.name)));
            }
            if out.len() + len > MAX_BYTES {
                return Err(Problem::message(format!(
                    "{}: the text is too large: the limit is 1 GiB for one polynomial",
                    self.name
                )));
            }
            out.extend_from_slice(&buffer[..len]);
            self.reader.consume(len + usize::from(end.is_some()));
            self.after_carriage_return = ending == Some(b'\r');
            if end.is_some() || len == 0 {
                let is_line = end.is_some() || out.len() > start;
                self.lines_read += usize::from(is_line);
                return Ok(is_line);
            }
        }
    }

    /// Reads the whole input, and places any error of `parse` in it.
    pub fn parse_whole<T>(
        mut self,
        parse: impl FnOnce(&str) -> std::result::Result<T, essrank::Error>,
    ) -> Result<T> {
        let mut bytes = Vec::new();
        while self.read_line(&mut bytes)? {
            bytes.push(b'\n');
        }
        bytes.pop();
        decode_text(&bytes).map_err(essrank::Error::from).and_then(parse).map_err(|error| {
            match error.span {
                Some(_) => {
                    let text = String::from_utf8_lossy(&bytes);
                    Problem::BadInput(describe(&error, &self.name, 1, &text))
                }
                None => error.about(&self.name).into(),
            }
        })
    }
}

pub fn load_code(path: &Path) -> Result<Code> {
    Input::open(Some(path), Kind::Code)?.parse_whole(Code::from_toml)
}

/// The texts that some arguments stand for: themselves, a file after `@`, or standard input for `-`.
pub fn pasted<'a>(arguments: impl IntoIterator<Item = &'a String>) -> Result<Vec<String>> {
    let text = |argument: &String| {
        let Some(path) = argument.strip_prefix('@').or((argument == "-").then_some("-")) else {
            return Ok(argument.clone());
        };
        Input::open(Some(Path::new(path)), Kind::Pasted)?
            .parse_whole(|text| Ok(format!("{text}\n")))
    };
    arguments.into_iter().map(text).collect()
}
