//! Lines in, lines out: in parallel, in order, and in bounded memory.
//!
//! This thread reads chunks of lines, rayon works on them, and one more thread prints each
//! chunk's result in turn. A short queue between them bounds what is in flight.

use std::ops::Range;
use std::sync::mpsc::{Receiver, sync_channel};

use essrank::ErrorKind;
use essrank::notation::{decode_text, is_blank};

use crate::input::Input;
use crate::output::Output;
use crate::problem::{Result, Status, describe, tell};

/// A chunk holds about this many bytes of input, and half as many entries of output.
const CHUNK: usize = 1 << 18;

/// One line of input, and where its results go.
pub struct Item<'a> {
    pub text: &'a str,
    /// Its place among the lines that are not blank, from 0.
    pub index: u64,
    pub out: &'a mut Vec<u8>,
    pub note: Option<String>,
}

pub type Work<'a> = &'a (dyn Fn(&mut Item<'_>) -> std::result::Result<(), essrank::Error> + Sync);

#[derive(Default)]
struct Chunk {
    bytes: Vec<u8>,
    /// Each line's number and bytes.
    lines: Vec<(usize, Range<usize>)>,
    first_index: u64,
}

#[derive(Default)]
struct Finished {
    out: Vec<u8>,
    messages: String,
    status: Status,
}

/// How to run one command over many lines.
pub struct Batch<'a> {
    /// About how many entries a result has.
    pub result_len: usize,
    pub json: bool,
    pub work: Work<'a>,
}

impl Batch<'_> {
    /// Works on each line that is not blank or a comment.
    pub fn run(&self, mut input: Input, output: &mut Output) -> Result<Status> {
        let (name, mut number) = (input.name.clone(), 0);
        self.pipeline(&name, output, &mut |chunk| {
            chunk.bytes.reserve(2 * CHUNK);
            while chunk.bytes.len() < CHUNK
                && chunk.lines.len() < self.lines_per_chunk()
                && (chunk.lines.is_empty() || input.has_buffered())
            {
                let start = chunk.bytes.len();
                if !input.read_line(&mut chunk.bytes)? {
                    break;
                }
                number += 1;
                let line = &chunk.bytes[start..];
                if line
                    .first()
                    .is_some_and(|byte| b"[(".contains(byte) || byte.is_ascii_alphanumeric())
                    || !is_blank(&String::from_utf8_lossy(line))
                {
                    chunk.lines.push((number, start..chunk.bytes.len()));
                } else {
                    chunk.bytes.truncate(start);
                }
            }
            Ok(())
        })
    }

    /// Works `count` times, with no input.
    pub fn repeat(&self, count: u64, output: &mut Output) -> Result<Status> {
        self.pipeline("", output, &mut |chunk| {
            chunk.lines = vec![
                (0, 0..0);
                (count - chunk.first_index).min(self.lines_per_chunk() as u64)
                    as usize
            ];
            Ok(())
        })
    }

    fn lines_per_chunk(&self) -> usize {
        (CHUNK / 2 / self.result_len.max(256)).max(1)
    }

    fn pipeline(
        &self,
        name: &str,
        output: &mut Output,
        fill: &mut dyn FnMut(&mut Chunk) -> Result<()>,
    ) -> Result<Status> {
        let (queue, results) = sync_channel::<Receiver<Finished>>(4 * rayon::current_num_threads());
        std::thread::scope(|threads| {
            let printer = threads.spawn(move || {
                results.iter().filter_map(|result| result.recv().ok()).try_fold(
                    Status::Done,
                    |status, finished| {
                        tell(&finished.messages);
                        output.write(&finished.out).map(|()| status.max(finished.status))
                    },
                )
            });
            let read = rayon::in_place_scope_fifo(move |workers| {
                let mut first_index = 0;
                loop {
                    let mut chunk = Chunk { first_index, ..Chunk::default() };
                    let filled = fill(&mut chunk);
                    first_index += chunk.lines.len() as u64;
                    let (sender, result) = sync_channel(1);
                    if chunk.lines.is_empty() || queue.send(result).is_err() {
                        return filled;
                    }
                    workers.spawn_fifo(move |_| _ = sender.send(self.finish(name, &chunk)));
                    filled?;
                }
            });
            let status = printer.join().expect("printing does not panic")?;
            read.map(|()| status)
        })
    }

    fn finish(&self, name: &str, chunk: &Chunk) -> Finished {
        // A result is often about as long as its line, and growing the buffer would copy it.
        let room = chunk.bytes.len() + CHUNK / 4;
        let mut finished = Finished { out: Vec::with_capacity(room), ..Finished::default() };
        for (index, (number, range)) in (chunk.first_index..).zip(&chunk.lines) {
            let bytes = &chunk.bytes[range.clone()];
            let result = decode_text(bytes).map_err(essrank::Error::from).and_then(|text| {
                let mut item = Item { text, index, out: &mut finished.out, note: None };
                (self.work)(&mut item).map(|()| item.note)
            });
            match result {
                Ok(None) => {}
                Ok(Some(note)) => {
                    finished.messages += &format!("note: {name}, line {number}: {note}\n")
                }
                Err(error) => self.record_failure(&mut finished, &error, name, *number, bytes),
            }
            finished.out.push(b'\n');
        }
        finished
    }

    /// A line with no result still takes its line of output, so the others do not shift.
    fn record_failure(
        &self,
        finished: &mut Finished,
        error: &essrank::Error,
        name: &str,
        number: usize,
        line: &[u8],
    ) {
        let (status, message) = match error.kind {
            ErrorKind::Undecodable => {
                (Status::Undecodable, format!("{name}, line {number}: cannot decode: {error}\n"))
            }
            _ => (Status::BadInput, describe(error, name, number, &String::from_utf8_lossy(line))),
        };
        finished.status = finished.status.max(status);
        finished.messages += &message;
        let json = || {
            serde_json::json!({"status": "failed", "error_rank": null, "codeword": null, "reason": error.message}).to_string()
        };
        finished.out.extend(if self.json { json() } else { "failed".to_owned() }.bytes());
    }
}
