//! The lines of a file of words, without what a spreadsheet puts around them.

use std::collections::VecDeque;

use essrank::notation::{EmptyColumns, Heading, NotationError};

use crate::input::Input;
use crate::problem::{Problem, Result, describe};

/// More lines than this are not a heading.
const MAX_HEADING: usize = 12;
/// So many bytes show what kind of line it is.
const GLANCE: usize = 1000;

/// What the lines should be.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    /// Whether a text can be read as one.
    pub is_word: &'a dyn Fn(&str) -> bool,
    /// The number of entries of each.
    pub len: usize,
}

pub enum Line {
    /// It holds a word, and has this number.
    Word(usize),
    Blank,
    End,
}

pub struct Lines {
    input: Input,
    /// The lines that were read to find where the heading ends, with their numbers.
    ahead: VecDeque<(usize, Vec<u8>)>,
    has_row_names: bool,
    columns: EmptyColumns,
}

fn holds_word(line: &[u8]) -> bool {
    let starts_word = |byte: &u8| b"[(".contains(byte) || byte.is_ascii_alphanumeric();
    line.first().is_some_and(starts_word) || !Heading::is_empty_row(&String::from_utf8_lossy(line))
}

/// A glance that spares a long word from being read twice.
fn may_be_heading(line: &[u8]) -> bool {
    line.len() < GLANCE
        || (!line.starts_with(b"[") && !line.starts_with(b"(") && !line.contains(&b'+'))
}

/// Turns the first cell into spaces, so that no later place in the line moves.
fn blank_row_name(line: &mut [u8]) {
    let end = line.iter().position(|byte| b",;\t".contains(byte)).map_or(0, |end| end + 1);
    line[..end].fill(b' ');
}

impl Lines {
    /// Passes over the heading. A line that is a word is never part of one.
    pub fn new(input: Input, Words { is_word, len }: Words<'_>) -> Result<Self> {
        let mut lines = Self {
            input,
            ahead: VecDeque::new(),
            has_row_names: false,
            columns: EmptyColumns::default(),
        };
        let mut heading = Vec::new();
        while heading.len() < MAX_HEADING && lines.look_ahead(heading.len() + 1)? {
            if !may_be_heading(&lines.ahead[heading.len()].1) {
                break;
            }
            let text =
                |lines: &Self, i: usize| String::from_utf8_lossy(&lines.ahead[i].1).into_owned();
            let line = text(&lines, heading.len());
            let has_corner = line.starts_with([',', ';', '\t']);
            // Another command printed `failed` for a word, so it takes a word's place.
            if line == "failed"
                || (!has_corner && is_word(&line))
                || !lines.look_ahead(heading.len() + 2)?
            {
                break;
            }
            match Heading::of(&line, &text(&lines, heading.len() + 1)) {
                Some(Heading::Columns(count)) if count != len => break,
                Some(kind) => heading.push(kind),
                None => break,
            }
        }
        lines.ahead.drain(..heading.len());
        lines.has_row_names = heading.last() == Some(&Heading::WithRowNames);
        if matches!(heading.last(), None | Some(Heading::Title)) {
            lines.check_first_row()?;
        }
        Ok(lines)
    }

    fn check_first_row(&mut self) -> Result<()> {
        let Some((number, line)) = self.ahead.front().cloned() else { return Ok(()) };
        let line = String::from_utf8_lossy(&line);
        match Heading::check_first_row(&line) {
            Err(error) if self.look_ahead(2)? => Err(self.fault(error, number, &line)),
            _ => Ok(()),
        }
    }

    fn fault(&self, error: NotationError, number: usize, line: &str) -> Problem {
        Problem::BadInput(describe(&error.into(), &self.input.name, number, line))
    }

    /// Turns the delimiters of empty columns into spaces. It fails on any other empty cell.
    fn blank_empty_columns(&mut self, line: &mut [u8], number: usize) -> Result<()> {
        // A glance at its start spares a long polynomial.
        let is_row = !matches!(line.trim_ascii_start(), [b'(' | b'[', ..])
            && line.iter().take(GLANCE).any(|byte| b",;\t|".contains(byte));
        let Some(text) = is_row.then(|| str::from_utf8(line).ok()).flatten() else { return Ok(()) };
        let row = text.split('#').next().unwrap_or(text);
        let is_first = self.columns.is_new();
        let places = self.columns.check(row).map_err(|error| self.fault(error, number, text))?;
        // One row does not show that a column is empty.
        if !places.is_empty() && (!is_first || self.look_ahead(1)?) {
            places.into_iter().for_each(|place| line[place] = b' ');
        }
        Ok(())
    }

    /// Reads until this many words are waiting, and says whether there are as many.
    fn look_ahead(&mut self, count: usize) -> Result<bool> {
        while self.ahead.len() < count {
            let mut line = Vec::new();
            if !self.input.read_line(&mut line)? {
                return Ok(false);
            }
            self.ahead.extend(holds_word(&line).then_some((self.input.lines_read, line)));
        }
        Ok(true)
    }

    /// Whether the next line can start without waiting.
    pub fn has_buffered(&self) -> bool {
        !self.ahead.is_empty() || self.input.has_buffered()
    }

    /// Reads a line, and appends it to `out` if it holds a word.
    pub fn read(&mut self, out: &mut Vec<u8>) -> Result<Line> {
        let start = out.len();
        let number = match self.ahead.pop_front() {
            Some((number, line)) => {
                out.extend(line);
                number
            }
            None if self.input.read_line(out)? => self.input.lines_read,
            None => return Ok(Line::End),
        };
        if !holds_word(&out[start..]) {
            out.truncate(start);
            return Ok(Line::Blank);
        }
        self.blank_empty_columns(&mut out[start..], number)?;
        if self.has_row_names {
            blank_row_name(&mut out[start..]);
        }
        Ok(Line::Word(number))
    }
}
