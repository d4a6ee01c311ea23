//! Names, with their indices in any spelling.

use std::borrow::Cow;
use std::ops::Range;

use super::skip_trivia;
use crate::ErrorKind;
use crate::error::Result;

const NAME_COMMANDS: [&str; 7] =
    ["textit", "mathit", "mathrm", "text", "texttt", "mathtt", "operatorname"];
const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "epsilon",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "rho",
    "sigma",
    "tau",
    "upsilon",
    "phi",
    "varphi",
    "chi",
    "psi",
    "omega",
    "ell",
];

/// How a name's index is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spelling {
    /// As in `x1` or `xy`: this may also be a product.
    Plain,
    /// As in `x_1`, `x_{1}`, `x₁` or `\mathit{x1}`.
    Subscript,
    /// As in `x(1)` or `x[1]`.
    Bracket,
}

#[derive(Clone, Debug)]
pub(super) struct Name<'a> {
    /// `x1` for a single index, `x_1_2` for several.
    pub canonical: Cow<'a, str>,
    pub spelling: Spelling,
    /// The length in the text.
    pub len: usize,
}

pub(super) fn is_greek(name: &str) -> bool {
    GREEK.contains(&name)
}

/// Letters, without the superscripts and symbols that Unicode also counts as alphabetic.
fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || (matches!(c, '\u{c0}'..='\u{24f}' | '\u{391}'..='\u{4ff}' | 'ℓ')
            && c.is_alphabetic()
            && c != 'π')
}

fn identifier_len(text: &str) -> usize {
    let ascii = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    let continues = |&(i, c): &(usize, char)| {
        is_letter(c)
            || c.is_ascii_digit()
            || (c == '_' && text[ascii + i + 1..].starts_with(is_letter))
    };
    text[ascii..]
        .char_indices()
        .find(|pair| !continues(pair))
        .map_or(text.len(), |(i, _)| ascii + i)
}

/// The name at the start of `text`, if there is one.
pub(super) fn name(text: &str) -> Option<Name<'_>> {
    let mut name = stem(text)?;
    let mut indices: Vec<Cow<'_, str>> = Vec::new();
    while let Some((more, spelling, len)) = index(&text[name.len..]) {
        indices.extend(more);
        (name.spelling, name.len) = (spelling, name.len + len);
    }
    match &indices[..] {
        [] => {}
        [only]
            if only.starts_with(|c: char| c.is_ascii_digit())
                && !name.canonical.ends_with(|c: char| c.is_ascii_digit()) =>
        {
            name.canonical.to_mut().push_str(only)
        }
        _ => name.canonical = format!("{}_{}", name.canonical, indices.join("_")).into(),
    }
    Some(name)
}

fn stem(text: &str) -> Option<Name<'_>> {
    if let Some(rest) = text.strip_prefix('\\') {
        let (command, rest) =
            rest.split_at(rest.bytes().take_while(u8::is_ascii_alphabetic).count());
        if is_greek(command) {
            return Some(Name {
                canonical: command.into(),
                spelling: Spelling::Subscript,
                len: 1 + command.len(),
            });
        }
        let inside = enclosed(rest, '{', '}').filter(|_| NAME_COMMANDS.contains(&command))?;
        return whole_name(
            &inside.replace("\\_", "_"),
            Spelling::Subscript,
            command.len() + inside.len() + 3,
        );
    }
    if let Some(inside) = text.strip_prefix("Subscript").and_then(|rest| enclosed(rest, '[', ']')) {
        let (stem, indices) = inside.split_once(',')?;
        return whole_name(
            &format!("{}[{indices}]", stem.trim()),
            Spelling::Bracket,
            "Subscript[]".len() + inside.len(),
        );
    }
    let len = text.starts_with(is_letter).then(|| identifier_len(text))?;
    Some(Name { canonical: text[..len].into(), spelling: Spelling::Plain, len })
}

fn whole_name(text: &str, spelling: Spelling, len: usize) -> Option<Name<'static>> {
    let inner = name(text).filter(|inner| inner.len == text.len())?;
    Some(Name { canonical: inner.canonical.into_owned().into(), spelling, len })
}

/// What stands between a bracket at the start of `text` and its partner, if that is near.
fn enclosed(text: &str, open: char, close: char) -> Option<&str> {
    let rest = text.strip_prefix(open)?;
    Some(&rest[..rest.bytes().take(200).position(|byte| byte == close as u8)?])
}

/// The indices at the start of `text`, their spelling, and their length.
fn index(text: &str) -> Option<(Vec<Cow<'_, str>>, Spelling, usize)> {
    let list = |inside: Option<&'_ str>,
                allowed: fn(&u8) -> bool|
     -> Option<(Vec<Cow<'static, str>>, usize)> {
        let parts: Vec<Cow<'static, str>> =
            inside?.split(',').map(|part| Cow::Owned(part.trim().to_owned())).collect();
        parts
            .iter()
            .all(|part| !part.is_empty() && part.as_bytes().iter().all(allowed))
            .then_some((parts, inside?.len() + 2))
    };
    match text.as_bytes().first()? {
        b'(' => list(enclosed(text, '(', ')'), u8::is_ascii_digit)
            .map(|(parts, len)| (parts, Spelling::Bracket, len)),
        b'[' => list(enclosed(text, '[', ']'), u8::is_ascii_digit)
            .map(|(parts, len)| (parts, Spelling::Bracket, len)),
        b'_' => {
            let (rest, digits) =
                (&text[1..], text[1..].bytes().take_while(u8::is_ascii_digit).count());
            let (parts, len) = match digits {
                0 => list(enclosed(rest, '{', '}'), u8::is_ascii_alphanumeric)
                    .or_else(|| list(enclosed(rest, '(', ')'), u8::is_ascii_digit))?,
                _ => (vec![rest[..digits].into()], digits),
            };
            Some((parts, Spelling::Subscript, len + 1))
        }
        0xe2 => {
            let digits: String = text
                .chars()
                .map_while(|c| char::from_digit(u32::from(c).checked_sub(u32::from('₀'))?, 10))
                .collect();
            let len = digits.len() * '₀'.len_utf8();
            (len > 0).then(|| (vec![digits.into()], Spelling::Subscript, len))
        }
        _ => None,
    }
}

/// The names in a list that commas or spaces separate.
pub(crate) fn name_list(text: &str) -> Result<Vec<(String, Range<usize>)>> {
    let (mut names, mut at) = (Vec::new(), skip_trivia(text, 0)?.0);
    while at < text.len() {
        let name = name(&text[at..])
            .ok_or_else(|| ErrorKind::Syntax.at(at..at + 1, "expected the name of a variable"))?;
        names.push((name.canonical.into_owned(), at..at + name.len));
        at = skip_trivia(text, at + name.len)?.0;
        at = skip_trivia(text, at + usize::from(text[at..].starts_with(',')))?.0;
    }
    Ok(names)
}
