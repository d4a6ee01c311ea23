//! What goes wrong, and how it is shown.

use std::fmt::Display;
use std::io::Write;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use essrank::Setting;

/// How many characters of a long line are shown on each side of a fault.
const CONTEXT: usize = 36;

/// The exit status. A later one outranks an earlier one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Done = 0,
    /// A word has no codeword, or a question is undecided.
    Unanswered = 1,
    BadInput = 2,
}

/// What ends a command early.
#[derive(Debug)]
pub enum Problem {
    /// The reader of the output has gone, which is no fault.
    ClosedPipe,
    /// A message, ready to print.
    BadInput(String),
}

pub type Result<T> = std::result::Result<T, Problem>;

impl Problem {
    pub fn message(message: impl Display) -> Self {
        Self::BadInput(format!("error: {}\n", printable(&message.to_string())))
    }

    pub fn report(self) -> Status {
        let Self::BadInput(message) = self else { return Status::Done };
        tell(&message);
        Status::BadInput
    }
}

impl From<essrank::Error> for Problem {
    fn from(error: essrank::Error) -> Self {
        Self::message(with_flags(&error))
    }
}

/// Writes to standard error. If that is closed, there is nobody left to tell.
pub fn tell(text: &str) {
    _ = std::io::stderr().write_all(text.as_bytes());
}

/// Says something that no result depends on.
pub fn note(text: &str) {
    tell(&format!("note: {}\n", printable(text)));
}

/// A message of the library, with the flag for the setting that it advises.
pub fn with_flags(error: &essrank::Error) -> String {
    error.message_naming(|setting| {
        Some(match setting {
            Setting::Variables => "--vars".into(),
            Setting::IntegerElements => "--elements integers".into(),
            Setting::Shape => "-m and -n".into(),
            Setting::MixedDegrees => "`rank --inhomogeneous`".into(),
            other => format!("--{}", other.name().replace('_', "-")),
        })
    })
}

/// Keeps control characters in a user's text from reaching the terminal.
fn printable(text: &str) -> String {
    text.chars()
        .map(|c| {
            if c == '\t' {
                ' '
            } else if c.is_control() {
                '\u{fffd}'
            } else {
                c
            }
        })
        .collect()
}

/// The message for an error in a text that starts at `first_line` of a file.
pub fn describe(error: &essrank::Error, file: &str, first_line: usize, text: &str) -> String {
    let message = with_flags(error);
    let Some(span) = &error.span else {
        return format!("error: {}\n", printable(&format!("{file}, line {first_line}: {message}")));
    };
    let start = text.floor_char_boundary(span.start);
    let (line, column) = essrank::line_and_column(text, start);
    let line = first_line + line - 1;
    let (before, after) = around(text, start);
    let marked_len = after.ceil_char_boundary(span.len().max(1));
    let marked = AnnotationKind::Primary.span(before.len()..before.len() + marked_len);
    let snippet = Snippet::source(format!("{before}{after} ")).line_start(line).annotation(marked);
    let title = printable(&format!("{file}, line {line}, column {column}: {message}"));
    Renderer::plain().render(&[Level::ERROR.primary_title(title).element(snippet)]) + "\n"
}

/// The part of a line on each side of a place. The whole line may be far too long to show.
fn around(text: &str, at: usize) -> (String, String) {
    let is_in_line = |c: &char| !matches!(c, '\r' | '\n');
    let before: Vec<char> = text[..at].chars().rev().take_while(is_in_line).take(CONTEXT).collect();
    let before: String = before.into_iter().rev().collect();
    let after: String = text[at..].chars().take_while(is_in_line).take(CONTEXT).collect();
    (printable(&before), printable(&after))
}
