//! Batches with one word on each line.

use std::ops::Range;

use essrank::notation::decode_text;

use super::lines::{Line, Lines, Words};
use super::pipeline::{self, Finished};
use super::{Batch, CHUNK, Outcome, Place};
use crate::input::Input;
use crate::output::Output;
use crate::problem::{Problem, Result, Status};

/// The work on one line, given its text and its place from 0 among the lines that are not blank.
pub type Work<'a> = &'a (dyn Fn(&str, u64, &mut Vec<u8>) -> Outcome + Sync);

#[derive(Default)]
struct Chunk {
    bytes: Vec<u8>,
    /// Each line's number and bytes.
    lines: Vec<(usize, Range<usize>)>,
    first_index: u64,
}

impl Batch {
    /// Works on each line that is not blank, a comment or a heading.
    pub fn for_each_word(
        &self,
        input: Input,
        words: Words<'_>,
        output: &mut Output,
        work: Work<'_>,
    ) -> Result<Status> {
        let file = &input.name.clone();
        let mut input = Lines::new(input, words)?;
        let (mut count, mut read) = (0, Ok(()));
        let status = pipeline::run(output, &mut || {
            let mut chunk = Chunk { first_index: count, ..Chunk::default() };
            if read.is_ok() {
                read = self.fill(&mut chunk, &mut input);
            }
            count += chunk.lines.len() as u64;
            (!chunk.lines.is_empty())
                .then(|| Box::new(move || self.finish(file, &chunk, work)) as _)
        })?;
        read?;
        if count == 0 {
            return Err(Problem::message(format!("{file} holds no words")));
        }
        Ok(status)
    }

    /// Works `count` times, with no text.
    pub fn repeat(&self, count: u64, output: &mut Output, work: Work<'_>) -> Result<Status> {
        let mut starts = (0..count).step_by(self.inputs_per_chunk());
        pipeline::run(output, &mut || {
            let first_index = starts.next()?;
            let len = (count - first_index).min(self.inputs_per_chunk() as u64) as usize;
            let chunk = Chunk { bytes: Vec::new(), lines: vec![(0, 0..0); len], first_index };
            Some(Box::new(move || self.finish("", &chunk, work)))
        })
    }

    /// Stops early rather than wait, so that a slow pipe gets its answers at once.
    fn fill(&self, chunk: &mut Chunk, input: &mut Lines) -> Result<()> {
        chunk.bytes.reserve(2 * CHUNK);
        while chunk.bytes.len() < CHUNK
            && chunk.lines.len() < self.inputs_per_chunk()
            && (chunk.lines.is_empty() || input.has_buffered())
        {
            let start = chunk.bytes.len();
            match input.read(&mut chunk.bytes)? {
                Line::Word(number) => chunk.lines.push((number, start..chunk.bytes.len())),
                Line::Blank => {}
                Line::End => break,
            }
        }
        Ok(())
    }

    fn finish(&self, file: &str, chunk: &Chunk, work: Work<'_>) -> Finished {
        // A result is often about as long as its line, and growing the buffer would copy it.
        let room = chunk.bytes.len() + CHUNK / 4;
        let mut finished = Finished { out: Vec::with_capacity(room), ..Finished::default() };
        for (index, (line, range)) in (chunk.first_index..).zip(&chunk.lines) {
            let place = Place { file, line: *line, source: &chunk.bytes[range.clone()] };
            self.answer(&mut finished, &place, |out| work(decode_text(place.source)?, index, out));
        }
        finished
    }
}
