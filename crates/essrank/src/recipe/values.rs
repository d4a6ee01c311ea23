//! The values of a recipe's keys, which know their places in a file.

use std::ops::Range;

use essrank_field::BigRational;
use essrank_notation::{Elements, Reader, Source};

use super::KeyKind;
use crate::data::Data;
use crate::error::{Error, line_and_column};

/// A string, which knows how to place an error inside it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Text {
    pub value: String,
    pub span: Option<Range<usize>>,
    pub source: Source,
}

impl Text {
    pub fn new(value: impl Into<String>) -> Self {
        Self { value: value.into(), span: None, source: Source::Item }
    }

    /// A whole list or matrix, as a user gave it.
    pub fn whole(value: impl Into<String>) -> Self {
        Self { source: Source::Whole, ..Self::new(value) }
    }

    /// Makes an error about this string, which is under `key`, point into the file.
    pub fn blame(&self, key: &str, error: impl Into<Error>) -> Error {
        let error: Error = error.into();
        let span = match (&self.span, &error.span) {
            // Without escapes, the string's bytes are the file's.
            (Some(outer), Some(inner)) if outer.len() == self.value.len() + 2 => {
                Some(outer.start + 1 + inner.start..outer.start + 1 + inner.end)
            }
            (Some(outer), Some(inner)) if outer.len() == self.value.len() => {
                Some(outer.start + inner.start..outer.start + inner.end)
            }
            (None, Some(inner)) if self.source == Source::Whole => {
                let (line, column) = line_and_column(&self.value, inner.start);
                let joint = if error.names_item { "," } else { ":" };
                let message = format!("line {line}, column {column} of {key}{joint} {error}");
                return Error { message, span: None, names_item: false, ..error };
            }
            (outer, _) => outer.clone(),
        };
        error.about(key).at(span)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Number(usize),
    Text(Text),
    List(Vec<Text>),
    Lists(Vec<Vec<Text>>),
    Positions(Positions),
    Sizes(Vec<usize>),
    /// The items of a list, which were computed over the same field and need no reading.
    Computed(Vec<Data>),
}

impl Value {
    fn lists(&self) -> &[Vec<Text>] {
        match self {
            Self::List(list) => std::slice::from_ref(list),
            Self::Lists(lists) => lists,
            _ => &[],
        }
    }

    /// The value of a key of this kind, from whole texts.
    pub fn of_whole(kind: Option<KeyKind>, texts: Vec<Text>) -> Self {
        match kind {
            Some(KeyKind::ElementLists) => {
                Self::Lists(texts.into_iter().map(|text| vec![text]).collect())
            }
            _ => Self::List(texts),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Positions {
    pub list: Vec<Vec<usize>>,
    /// The place of each in its file, if there is a file.
    pub spans: Vec<Range<usize>>,
}

/// A key with its value.
#[derive(Clone, Debug)]
pub(crate) struct Given {
    pub key: String,
    pub value: Value,
    pub span: Option<Range<usize>>,
}

/// How a recipe's texts are written, and what has come of reading them.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub elements: Elements,
    /// The names that forms use for x1, …, xn.
    pub variables: Option<Text>,
    pub reader: Reader,
    /// The degree of the extension, if nothing said which modulus it has.
    pub unstated_modulus: Option<usize>,
}

impl Default for Reading {
    fn default() -> Self {
        Self {
            elements: Elements::default(),
            variables: None,
            reader: Reader::of_keys(),
            unstated_modulus: None,
        }
    }
}

/// What a family builds from. Each key that it requires is there, and each value has its key's kind.
#[derive(Clone, Debug, Default)]
pub(crate) struct Values {
    pub field: Text,
    pub given: Vec<Given>,
    /// The coordinates of the modulus over the prime field, once it has been checked.
    pub modulus: Vec<BigRational>,
    pub reading: Reading,
    /// The seed that the code was drawn from, if it was drawn.
    pub seed: Option<u64>,
}

impl Values {
    fn given(&self, key: &str) -> Option<&Given> {
        self.given.iter().find(|given| given.key == key)
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        Some(&self.given(key)?.value)
    }

    pub fn set(&mut self, key: &str, value: Value) {
        match self.given.iter_mut().find(|given| given.key == key) {
            Some(given) => given.value = value,
            None => self.given.push(Given { key: key.to_owned(), value, span: None }),
        }
    }

    pub fn remove(&mut self, key: &str) {
        self.given.retain(|given| given.key != key);
    }

    pub fn optional_number(&self, key: &str) -> Option<usize> {
        if let Value::Number(number) = self.get(key)? { Some(*number) } else { None }
    }

    pub fn number(&self, key: &str) -> usize {
        self.optional_number(key).expect("the family requires this key")
    }

    pub fn flag(&self, key: &str) -> bool {
        self.optional_number(key).is_some_and(|number| number > 0)
    }

    /// The degree of a code of forms. A symmetric code has no key for it.
    pub fn degree(&self) -> usize {
        self.optional_number("d").unwrap_or(2)
    }

    pub fn text(&self, key: &str) -> Option<&Text> {
        if let Value::Text(text) = self.get(key)? { Some(text) } else { None }
    }

    pub fn positions(&self, key: &str) -> &Positions {
        let Some(Value::Positions(positions)) = self.get(key) else {
            unreachable!("the family requires this key")
        };
        positions
    }

    /// The sizes under a key, if it is there and has been read.
    pub fn sizes(&self, key: &str) -> Option<&[usize]> {
        if let Value::Sizes(sizes) = self.get(key)? { Some(sizes) } else { None }
    }

    /// The lists under a key: none, its one list, or its several.
    pub fn lists(&self, key: &str) -> &[Vec<Text>] {
        self.get(key).map_or(&[], Value::lists)
    }

    /// Every text, with its key.
    pub fn texts(&self) -> impl Iterator<Item = (&str, &Text)> {
        self.given.iter().flat_map(|given| {
            let only = if let Value::Text(text) = &given.value { Some(text) } else { None };
            given.value.lists().iter().flatten().chain(only).map(|text| (given.key.as_str(), text))
        })
    }

    /// Makes an error point at a key's value.
    pub fn blame(&self, key: &str, error: impl Into<Error>) -> Error {
        error.into().at(self.given(key).and_then(|given| given.span.clone()))
    }
}
