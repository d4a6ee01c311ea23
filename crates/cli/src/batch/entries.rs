//! Batches of polynomials, which may come in lists and after ring declarations.

use essrank::notation::{Entry, NotationError, Splitter, decode_text};

use super::pipeline::{self, Finished};
use super::{Batch, CHUNK, Outcome, Place};
use crate::input::Input;
use crate::output::Output;
use crate::problem::{Problem, Result, Status};

type Work<'a> = &'a (dyn Fn(&Entry<'_>, &mut Vec<u8>) -> Outcome + Sync);

enum Piece {
    Entry(Entry<'static>),
    /// A line that is not text, with its number.
    Unreadable(usize, Vec<u8>, NotationError),
}

struct Pieces {
    input: Input,
    splitter: Splitter,
    is_at_end: bool,
}

impl Pieces {
    /// Stops early rather than wait, so that a slow pipe gets its answers at once.
    fn fill(&mut self, chunk: &mut Vec<Piece>, wanted: usize) -> Result<()> {
        let (mut line, mut entries, mut bytes) = (Vec::new(), Vec::new(), 0);
        let is_full = |chunk: &[Piece], bytes| bytes >= CHUNK || chunk.len() >= wanted;
        while !self.is_at_end
            && (chunk.is_empty() || (self.input.has_buffered() && !is_full(chunk, bytes)))
        {
            line.clear();
            self.is_at_end = !self.input.read_line(&mut line)?;
            bytes += line.len();
            let text = decode_text(&line);
            self.splitter.push_line(text.as_deref().unwrap_or(""), &mut entries);
            if self.is_at_end || text.is_err() {
                self.splitter.finish(&mut entries);
            }
            chunk.extend(entries.drain(..).map(Piece::Entry));
            chunk.extend(
                text.err()
                    .map(|error| Piece::Unreadable(self.input.lines_read, line.clone(), error)),
            );
        }
        Ok(())
    }
}

impl Batch {
    /// Works on each polynomial in the input.
    pub fn for_each_entry(
        &self,
        input: Input,
        output: &mut Output,
        work: Work<'_>,
    ) -> Result<Status> {
        let file = &input.name.clone();
        let mut pieces = Pieces { input, splitter: Splitter::default(), is_at_end: false };
        let (mut is_empty, mut read) = (true, Ok(()));
        let status = pipeline::run(output, &mut || {
            let mut chunk = Vec::new();
            if read.is_ok() {
                read = pieces.fill(&mut chunk, self.inputs_per_chunk());
            }
            is_empty &= chunk.is_empty();
            (!chunk.is_empty())
                .then(|| Box::new(move || self.finish_pieces(file, chunk, work)) as _)
        })?;
        read?;
        if is_empty {
            Err(Problem::message("the input is empty: it holds no polynomial"))
        } else {
            Ok(status)
        }
    }

    fn finish_pieces(&self, file: &str, chunk: Vec<Piece>, work: Work<'_>) -> Finished {
        let mut finished = Finished::default();
        for piece in chunk {
            match piece {
                Piece::Entry(entry) => {
                    let source = entry.lines().as_bytes();
                    let place = Place { file, line: entry.first_line(), source };
                    self.answer(&mut finished, &place, |out| work(&entry, out));
                }
                Piece::Unreadable(line, source, error) => {
                    let place = Place { file, line, source: &source };
                    self.answer(&mut finished, &place, |_| Err(error.into()));
                }
            }
        }
        finished
    }
}
