//! The letters that a name may run together: `xy`, `x1x2`, and Singular's `x2y`.

use super::names::{is_greek, stem_of};

/// A longer name is never split.
const MAX_LEN: usize = 1000;

/// A way to read the names that nobody declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Splitting {
    /// Each is one variable.
    Whole,
    /// Each letter is a variable, and the digits after it are its index.
    Indices,
    /// Each letter is a variable, and the digits after it are its exponent.
    Powers,
}

/// The factors of a name in canonical spelling, with their exponents. It is `None` if nobody who
/// writes in this way would write that name.
pub(crate) fn pieces(name: &str, splitting: Splitting) -> Option<Vec<(&str, u32)>> {
    if splitting == Splitting::Whole || name.len() > MAX_LEN || is_one_word(name) {
        return Some(vec![(name, 1)]);
    }
    // TeX takes one letter after an underscore.
    let starts_piece = |&(at, c): &(usize, char)| c.is_alphabetic() && !name[..at].ends_with('_');
    let starts: Vec<usize> = name.char_indices().filter(starts_piece).map(|(at, _)| at).collect();
    let ends = starts.iter().skip(1).copied().chain([name.len()]);
    let factor = |(&start, end): (&usize, usize)| {
        let piece = &name[start..end];
        let (letter, digits) = piece.split_at(piece.chars().next()?.len_utf8());
        if splitting == Splitting::Indices || digits.is_empty() {
            return Some((piece, 1));
        }
        let exponent = digits.parse().ok().filter(|&e| e > 1 && !digits.starts_with('0'))?;
        Some((letter, exponent))
    };
    starts.iter().zip(ends).map(factor).collect()
}

/// Whether a name is like `alpha1`, `x_beta` or `long_name`.
fn is_one_word(name: &str) -> bool {
    let is_word = |part: &str| part.chars().filter(|c| c.is_alphabetic()).count() > 1;
    let parts = || stem_of(name).split('_');
    parts().any(is_greek) || parts().filter(|part| is_word(part)).count() > 1
}

/// Whether each letter of a word is next in the alphabet to another, or to one of some more
/// letters. Variables are chosen so, as in `xyz`, and few words are.
pub(crate) fn has_letters_of_variables(word: &str, more: &[char]) -> bool {
    let letters: Vec<char> = word.chars().filter(|c| c.is_alphabetic()).collect();
    let is_near = |a: char, b: &char| u32::from(a).abs_diff(u32::from(*b)) <= 3;
    let has_neighbour = |(i, &letter): (usize, &char)| {
        let mut others = letters[..i].iter().chain(&letters[i + 1..]).chain(more);
        others.any(|other| is_near(letter, other))
    };
    letters.iter().enumerate().all(has_neighbour)
}
