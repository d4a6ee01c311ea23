use std::ops::Range;

use essrank_field::{FieldError, Limit};

use crate::{Advice, Setting};

/// What sort of fault a text has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// It does not follow the grammar.
    Syntax,
    /// It could mean two things.
    Ambiguous,
    /// It has a meaning, but not the one needed: mixed degrees, a zero denominator, a wrong length.
    Value,
    /// Reading it would pass a limit.
    Limit,
    /// The bytes are not text.
    Encoding,
}

/// A fault in a text, with the place where it is.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct NotationError {
    /// The sort of fault.
    pub kind: ErrorKind,
    /// The cause, and what to do about it.
    pub message: String,
    /// The bytes of the text that are at fault.
    pub span: Range<usize>,
    /// How the message ends, if it advises a setting.
    pub advice: Option<Advice>,
    /// The part of the text that the message starts by naming, if any.
    pub(crate) part: Option<Part>,
    pub(crate) limit: Option<Box<Limit>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Item,
    Definition,
}

pub(crate) type Result<T> = std::result::Result<T, NotationError>;

impl ErrorKind {
    #[cold]
    pub(crate) fn at(self, span: Range<usize>, message: impl Into<String>) -> NotationError {
        NotationError {
            kind: self,
            message: message.into(),
            span,
            advice: None,
            part: None,
            limit: None,
        }
    }
}

impl NotationError {
    /// The sizes, if the kind is [`Limit`](ErrorKind::Limit).
    pub fn limit(&self) -> Option<Limit> {
        self.limit.as_deref().cloned()
    }

    /// Whether the message starts with the number of the item at fault, in a list.
    pub fn names_item(&self) -> bool {
        self.part == Some(Part::Item)
    }

    #[cold]
    pub(crate) fn past(limit: Limit, span: Range<usize>, message: impl Into<String>) -> Self {
        Self { limit: Some(Box::new(limit)), ..ErrorKind::Limit.at(span, message) }
    }

    /// A wrong value, unless it is only past a limit.
    pub(crate) fn refusal(limit: Option<Limit>, span: Range<usize>, message: String) -> Self {
        match limit {
            Some(limit) => Self::past(limit, span, message),
            None => ErrorKind::Value.at(span, message),
        }
    }

    pub(crate) fn of_field(error: FieldError, span: Range<usize>) -> Self {
        Self::refusal(error.limit(), span, error.to_string())
    }

    /// Any fault inside a declaration makes all of that a wrong value.
    pub(crate) fn of_declaration(self, span: Range<usize>) -> Self {
        Self { kind: ErrorKind::Value, span, limit: None, ..self }
    }

    /// Ends the message with `lead` and a setting.
    #[cold]
    pub(crate) fn advising(mut self, lead: &str, setting: Setting) -> Self {
        self.advice = Some(Advice::append(&mut self.message, lead, setting));
        self
    }

    /// The fault of a text that may hold several polynomials.
    pub(crate) fn with_list_advice(self) -> Self {
        self.advising("; to read several polynomials, use", Setting::EachLine)
    }

    pub(crate) fn without_list_advice(mut self) -> Self {
        if let Some(advice) = self.advice.take_if(|advice| advice.setting == Setting::EachLine) {
            self.message.truncate(advice.cause(&self.message).len());
        }
        self
    }

    /// The fault of a name that may be meant as a variable.
    pub(crate) fn with_variable_advice(self) -> Self {
        self.advising("; if it is a variable, name it in", Setting::Variables)
    }

    /// The same fault, in a text that has `offset` more bytes in front.
    #[must_use]
    pub fn shifted(self, offset: usize) -> Self {
        Self { span: self.span.start + offset..self.span.end + offset, ..self }
    }
}

/// A wrong value, whose place is for the caller to give.
pub(crate) fn unplaced(message: impl ToString) -> NotationError {
    ErrorKind::Value.at(0..0, message.to_string())
}

/// A piece of the user's text, cut short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
