//! Finds the polynomials in a stream of lines.

use std::ops::Range;
use std::sync::Arc;

use super::declarations::Declarations;
use super::entry::{Entry, Statement, is_count};
use super::numbered::NumberedLetters;
use super::printed_ring::printed_ring;
use super::ring::Ring;
use crate::error::Result;
use crate::expression::Definitions;
use crate::text::brackets::Marks;
use crate::text::joined::{ends_in_backslash, result_indent};
use crate::text::list::{entries, labelled, opens_list};
use crate::{ErrorKind, is_blank};

const WRAPPED: &str = "this could be a polynomial, or the end of the one above; put each on one line, and end all or none with `;`";

/// Splits lines into polynomials: one for each line, or for each entry of a list, which may run
/// over several lines. A ring declaration holds for what follows it, and so does a label.
///
/// ```
/// use essrank_notation::Splitter;
///
/// let mut splitter = Splitter::default();
/// let mut entries = Vec::new();
/// for line in ["R = ZZ/7[x, y]", "ideal(x^2,", "      x*y)"] {
///     splitter.push_line(line, &mut entries);
/// }
/// splitter.finish(&mut entries);
/// assert_eq!(entries.len(), 2);
/// assert_eq!(entries[1].field(), Some("GF(7)".parse()?));
/// # Ok::<(), essrank_notation::NotationError>(())
/// ```
#[derive(Debug, Default)]
pub struct Splitter {
    declarations: Declarations,
    /// Their ring, once an entry has needed it.
    ring: Option<Arc<Ring>>,
    /// How many lines have been pushed.
    lines: usize,
    unfinished: Option<Unfinished>,
    endings: Endings,
    definitions: Definitions,
    numbered: NumberedLetters,
}

/// What ends a polynomial, as far as the lines so far show.
#[derive(Debug, Default)]
enum Endings {
    #[default]
    Unknown,
    /// The first line, with its number, may be PHCpack's count of the polynomials.
    AfterCount(String, usize),
    /// As in PHCpack, only a semicolon does.
    Semicolons,
    /// The end of a line does. This says whether the last one had no semicolon.
    Lines { was_open: bool },
}

/// Lines whose statement may go on.
#[derive(Debug)]
struct Unfinished {
    text: String,
    first_line: usize,
    /// How many brackets of a list are open.
    depth: Option<isize>,
    /// The indentation of the lines that continue a result of Macaulay2.
    indent: Option<usize>,
    ends_in_backslash: bool,
    /// Whether the last line that is not blank ends where a list cannot.
    is_cut_short: bool,
    awaits_semicolon: bool,
}

impl Unfinished {
    fn new(line: &str, first_line: usize) -> Self {
        let mut lines = Self {
            text: String::new(),
            first_line,
            depth: opens_list(line).then_some(0),
            indent: result_indent(line),
            ends_in_backslash: false,
            is_cut_short: false,
            awaits_semicolon: false,
        };
        lines.append(line);
        lines
    }

    fn append(&mut self, line: &str) {
        self.text.push_str(line);
        self.awaits_semicolon &= !ends_statement(line);
        self.ends_in_backslash = ends_in_backslash(line);
        if let Some(depth) = &mut self.depth
            && !is_blank(line)
        {
            let mut marks = Marks::new(line, 0);
            marks.by_ref().for_each(drop);
            *depth += marks.depth;
            let code = line.split('#').next().unwrap_or(line).trim_end_matches([' ', '\t', '\\']);
            self.is_cut_short = code.ends_with([',', '(', '[', '{', '<', '+', '-', '*']);
        }
    }

    fn is_open_list(&self) -> bool {
        self.depth.is_some_and(|depth| depth > 0)
    }

    fn may_go_on(&self) -> bool {
        self.ends_in_backslash
            || self.indent.is_some()
            || self.is_open_list()
            || self.awaits_semicolon
    }

    /// A list goes on only across a comma, a sign or a bracket, so that one unclosed bracket does
    /// not swallow the rest of a file.
    fn goes_on_in(&self, line: &str) -> bool {
        let content = line.trim_start_matches(' ');
        let is_wrapped = !content.is_empty() && self.indent == Some(line.len() - content.len());
        let joins_list = self.is_cut_short
            || is_blank(line)
            || content.starts_with([',', ')', ']', '}', '>', '+', '-']);
        self.awaits_semicolon
            || self.ends_in_backslash
            || is_wrapped
            || (self.is_open_list() && joins_list)
    }
}

/// Whether a line is one polynomial and nothing else, by a glance at its bytes.
fn is_plain(line: &str) -> bool {
    let is_plain_byte = |byte: u8| byte.is_ascii_alphanumeric() | b" +-*^_".contains(&byte);
    let has_operator = line.bytes().take(20).any(|byte| b"+^".contains(&byte));
    has_operator
        && !line.trim_start().starts_with("--")
        && !line.contains("-*")
        && line.bytes().all(is_plain_byte)
}

fn ends_statement(line: &str) -> bool {
    line.trim_end().ends_with(';')
}

impl Splitter {
    /// Takes the next line, without its ending, and appends the entries that are now complete.
    pub fn push_line(&mut self, line: &str, out: &mut Vec<Entry<'static>>) {
        self.lines += 1;
        match self.endings {
            Endings::Unknown if is_count(line) => {
                return self.endings = Endings::AfterCount(line.to_owned(), self.lines);
            }
            Endings::Unknown | Endings::AfterCount(..) if is_blank(line) => return,
            Endings::Unknown => self.endings = Endings::Lines { was_open: false },
            Endings::AfterCount(..)
                if ends_statement(line) || line.starts_with(' ') && !is_count(line) =>
            {
                self.endings = Endings::Semicolons;
            }
            _ => {}
        }
        match &mut self.unfinished {
            Some(lines) if lines.goes_on_in(line) => {
                lines.text.push('\n');
                lines.append(line);
            }
            _ => {
                self.finish(out);
                let awaits_semicolon = matches!(self.endings, Endings::Semicolons)
                    && !ends_statement(line)
                    && !is_blank(line);
                let range = match self.may_continue_last_line(line) {
                    true => Some(Err(ErrorKind::Ambiguous.at(0..line.len(), WRAPPED))),
                    false => (!awaits_semicolon && is_plain(line)).then_some(Ok(0..line.len())),
                };
                if let Some(range) = range {
                    let statement = Statement::new(line.to_owned(), self.lines);
                    let ring = self.ring();
                    self.numbered.look_in(line);
                    return out.push(self.entry(statement, range, ring));
                }
                self.unfinished =
                    Some(Unfinished { awaits_semicolon, ..Unfinished::new(line, self.lines) });
            }
        }
        if !self.unfinished.as_ref().is_some_and(Unfinished::may_go_on) {
            self.finish(out);
        }
    }

    /// Whether a line starts with a sign and has the semicolon that the one before it lacked.
    fn may_continue_last_line(&mut self, line: &str) -> bool {
        let Endings::Lines { was_open } = &mut self.endings else { return false };
        let (content, is_closed) = (line.trim(), ends_statement(line));
        let starts_with_sign = content.starts_with(['+', '-']) && !content.starts_with("--");
        let is_open = !is_closed
            && !content.is_empty()
            && !content.contains(['#', '[', '%'])
            && !content.starts_with("--");
        std::mem::replace(was_open, is_open) && starts_with_sign && is_closed
    }

    fn ring(&mut self) -> Arc<Ring> {
        self.ring.get_or_insert_with(|| Arc::new(self.declarations.ring.clone())).clone()
    }

    fn entry(
        &self,
        statement: Arc<Statement<'static>>,
        range: Result<Range<usize>>,
        ring: Arc<Ring>,
    ) -> Entry<'static> {
        let definitions =
            self.definitions.used_by(&statement.text()[range.clone().unwrap_or(0..0)]);
        let (ring, numbered) = (Some(ring), self.numbered);
        Entry { statement, range, ring, is_in_list: true, definitions, numbered }
    }

    /// Makes the label that starts a text, if one does, stand for the rest.
    fn define(&mut self, text: &str) {
        if let Some((name, body)) = labelled(text) {
            self.definitions.define(&name, body, self.definitions.used_by(body));
        }
    }

    /// Appends the entries that were waiting for more lines.
    pub fn finish(&mut self, out: &mut Vec<Entry<'static>>) {
        if let Endings::AfterCount(line, number) = &self.endings {
            // It was a constant after all.
            self.unfinished = Some(Unfinished::new(line, *number));
            self.endings = Endings::Lines { was_open: false };
        }
        let Some(lines) = self.unfinished.take() else { return };
        let is_unclosed = lines.is_open_list();
        let statement = Statement::new(lines.text, lines.first_line);
        let text = statement.text();
        let start = self.declarations.read(text);
        if start != Ok(0) {
            self.ring = None;
        }
        let ranges: Vec<_> = match start.clone() {
            Ok(_) if is_unclosed => {
                vec![Err(ErrorKind::Syntax.at(0..1, "this list is never closed"))]
            }
            Ok(start) => entries(text, start).into_iter().map(Ok).collect(),
            Err(error) => vec![Err(error)],
        };
        if ranges.is_empty() {
            return;
        }
        let ring = printed_ring(text).map_or_else(|| self.ring(), Arc::new);
        self.numbered.look_in(text);
        // The label of a whole list is in none of its entries.
        let list = match (start, ranges.first()) {
            (Ok(start), Some(Ok(first))) if first.start > start => &text[start..],
            _ => "",
        };
        let list = list.split(';').next().unwrap_or(list);
        for range in ranges {
            out.push(self.entry(statement.clone(), range.clone(), ring.clone()));
            self.define(&text[range.unwrap_or(0..0)]);
        }
        self.define(list);
    }
}
