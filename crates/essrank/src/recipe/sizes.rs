//! Reading a list of sizes, in which a part may be repeated as in Python: `[4]*16 + [2]`.

use essrank_field::{Limit, Measure, NumberField};
use essrank_notation::{Reader, Syntax, is_blank};
use itertools::Itertools;
use num_traits::ToPrimitive;

use super::values::{Value, Values};
use crate::error::{Error, Result};

/// A list has at most this many sizes.
const MAX_SIZES: usize = 1 << 16;

impl Values {
    /// The sizes under a key, if it is there.
    pub fn read_sizes(&mut self, key: &str) -> Result<Option<Vec<usize>>> {
        if self.get(key).is_none() {
            return Ok(None);
        }
        let mut sizes = self.sizes(key).unwrap_or_default().to_vec();
        for text in self.lists(key).iter().flatten() {
            let text = text.value.lines().map(without_comment).join("\n");
            let read = text.split('+').try_for_each(|part| append(&mut sizes, part));
            read.map_err(|error| self.blame(key, error.about(key)))?;
        }
        if sizes.is_empty() || sizes.contains(&0) {
            return Err(self.blame(key, expected().about(key)));
        }
        self.set(key, Value::Sizes(sizes.clone()));
        Ok(Some(sizes))
    }
}

fn without_comment(line: &str) -> &str {
    line.char_indices().find(|&(at, _)| is_blank(&line[at..])).map_or(line, |(at, _)| &line[..at])
}

fn expected() -> Error {
    Error::bad_input("expected positive whole numbers, such as `3, 3, 2` or `[3]*2 + [2]`")
}

fn append(sizes: &mut Vec<usize>, part: &str) -> Result<()> {
    let (list, times) = match part.split_once('*') {
        Some((list, times)) if list.contains(']') => (list, times),
        Some((times, list)) if list.contains('[') => (list, times),
        _ => (part, "1"),
    };
    // As a formula, 3^2 or 3*2 would be one block, where two were meant.
    let times = times.trim().parse::<usize>().ok().filter(|_| !list.contains(['*', '^']));
    let times = times.ok_or_else(expected)?;
    let numbers =
        Reader::default().elements(&Syntax::new(NumberField::rationals(), "")?, list, None);
    let numbers = numbers.map_err(|_| expected())?;
    let count = numbers.len().saturating_mul(times).saturating_add(sizes.len());
    if count > MAX_SIZES {
        let limit = Limit::on(Measure::Count).needing(count).allowing(MAX_SIZES);
        return Err(Error::past(limit, format!("there may be at most {MAX_SIZES} blocks")));
    }
    for number in numbers.iter().cycle().take(count - sizes.len()) {
        let size = number.to_integer().to_usize().filter(|_| number.is_integer());
        sizes.push(size.ok_or_else(expected)?);
    }
    Ok(())
}
