//! Lists of variables, as options and ring declarations give them: `x, y`, `x_0..x_3`, `x(1..4)`.

use std::ops::{Range, RangeInclusive};

use crate::NotationError;
use crate::error::{ErrorKind, Result};
use crate::text::names::{indices_of, name, stem_of, whole_name};
use crate::text::patterns::{Pattern, consumed, head, is_space, pattern};
use essrank_field::{Limit, Measure};

/// The most names that one list may stand for.
pub(crate) const MAX_NAMES: usize = 1_000_000;

/// Singular's `x(1..4)`, and CoCoA's `x[1..4]` or `x[1..2, 1..3]`.
static INDEX_RANGES: Pattern = Pattern::new(|| pattern(r"^[(\[]((?:\d+\s*\.\.\s*\d+,?\s*)+)[)\]]"));

/// The names in a list that commas or spaces separate, each with its place.
pub(crate) fn name_list(text: &str) -> Result<Vec<(String, Range<usize>)>> {
    let mut names = Vec::new();
    let mut rest = text.trim_start_matches(is_space);
    while !rest.is_empty() {
        let at = consumed(text, rest);
        let (run, len) = run(rest).ok_or_else(|| {
            let message = "expected the name of a variable, or a range such as x0..x3";
            ErrorKind::Syntax.at(at..at + 1, message)
        })?;
        let run = run.names(MAX_NAMES.saturating_sub(names.len())).ok_or_else(|| {
            let message = format!("too many variables: the limit is {MAX_NAMES}");
            let limit = Limit::on(Measure::Count).allowing(MAX_NAMES);
            NotationError::past(limit, at..at + len, message)
        })?;
        names.extend(run.into_iter().map(|name| (name, at..at + len)));
        rest = rest[len..].trim_start_matches(is_space);
        rest = rest.strip_prefix(',').unwrap_or(rest).trim_start_matches(is_space);
    }
    Ok(names)
}

/// Some names, before they are spelled out.
enum Run {
    Listed(Vec<String>),
    /// A stem, and the range of each of its indices.
    Indexed(String, Vec<RangeInclusive<usize>>),
}

impl Run {
    fn indexed(stem: &str, ranges: Vec<RangeInclusive<usize>>) -> Option<Self> {
        let is_valid = !ranges.is_empty() && !ranges.iter().any(RangeInclusive::is_empty);
        is_valid.then(|| Self::Indexed(stem.to_owned(), ranges))
    }

    /// The names, with the last index moving fastest, unless there is no room for them.
    fn names(self, room: usize) -> Option<Vec<String>> {
        let (stem, ranges) = match self {
            Self::Listed(names) => return Some(names),
            Self::Indexed(stem, ranges) => (stem, ranges),
        };
        let len = |range: &RangeInclusive<usize>| (range.end() - range.start()).saturating_add(1);
        let count = ranges.iter().map(len).fold(1, usize::saturating_mul);
        if count > room {
            return None;
        }
        let with_index = |names: Vec<String>, range: RangeInclusive<usize>| {
            names
                .iter()
                .flat_map(|name| range.clone().map(move |i| format!("{name}_{i}")))
                .collect()
        };
        ranges
            .into_iter()
            .fold(vec![stem], with_index)
            .iter()
            .map(|name| whole_name(name))
            .collect()
    }
}

/// A number too large to read is also too large to count to.
fn index(digits: &str) -> usize {
    digits.parse().unwrap_or(usize::MAX)
}

/// The name or range that starts a text, and its length.
fn run(text: &str) -> Option<(Run, usize)> {
    let first = name(text).filter(|name| name.power.is_none())?;
    let rest = &text[first.len..];
    if rest.starts_with(['(', '[']) {
        let found = INDEX_RANGES.captures(head(rest, 0))?;
        let range = |text: &str| {
            text.split_once("..").map(|(first, last)| index(first.trim())..=index(last.trim()))
        };
        let ranges = found[1].split(',').map(range).collect::<Option<_>>()?;
        return Some((Run::indexed(&first.canonical, ranges)?, first.len + found[0].len()));
    }
    let Some(rest) = rest.trim_start().strip_prefix("..").map(str::trim_start) else {
        return Some((Run::Listed(vec![first.canonical.into_owned()]), first.len));
    };
    let last = name(rest)?;
    Some((between(&first.canonical, &last.canonical)?, consumed(text, rest) + last.len))
}

/// `a..d`, `x0..x3` or `x_(1,1)..x_(2,2)`.
fn between(first: &str, last: &str) -> Option<Run> {
    if let (&[first], &[last]) = (first.as_bytes(), last.as_bytes()) {
        let is_range = first <= last && (first..=last).all(|letter| letter.is_ascii_alphabetic());
        let letters = (first..=last).map(|letter| char::from(letter).into());
        return is_range.then(|| Run::Listed(letters.collect()));
    }
    let stem = stem_of(first);
    let [from, to] =
        [first, last].map(|name| indices_of(name).into_iter().map(index).collect::<Vec<_>>());
    if stem_of(last) != stem || from.len() != to.len() {
        return None;
    }
    Run::indexed(stem, from.into_iter().zip(to).map(|(from, to)| from..=to).collect())
}

/// The stem with each index from `first` to `last`, unless those are none or too many.
pub(crate) fn numbered(stem: &str, first: usize, last: usize, room: usize) -> Option<Vec<String>> {
    Run::indexed(stem, vec![first..=last])?.names(room)
}
