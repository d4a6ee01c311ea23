//! Names, with their indices in any spelling.

use std::borrow::Cow;

use super::patterns::{consumed, digits, enclosed, letters};

const FONT_COMMANDS: [&str; 9] =
    ["textit", "mathit", "mathrm", "text", "texttt", "mathtt", "operatorname", "mathbf", "mathsf"];
const GREEK: [&str; 27] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "epsilon",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "vartheta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "rho",
    "varrho",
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
pub(crate) enum Spelling {
    /// As in `x1` or `xy`: this may also be a product.
    Plain,
    /// As in `x_1`, `x_{1}`, `x₁` or `\mathit{x1}`.
    Subscript,
    /// As in `x(1)`, `x[1]` or `x[[1]]`.
    Bracket,
    /// As in Magma's `R.1`.
    Dotted,
}

#[derive(Clone, Debug)]
pub(crate) struct Name<'a> {
    /// `x1` for a single index, `x_1_2` for several.
    pub canonical: Cow<'a, str>,
    pub spelling: Spelling,
    /// Whether its letters could be factors, as they cannot in `\mathit{xy}`.
    pub may_split: bool,
    /// An exponent before the index, as in `x^2_1`.
    pub power: Option<u32>,
    /// The length in the text.
    pub len: usize,
}

impl<'a> Name<'a> {
    fn whole(canonical: impl Into<Cow<'a, str>>, spelling: Spelling, len: usize) -> Self {
        Self { canonical: canonical.into(), spelling, may_split: false, power: None, len }
    }
}

pub(crate) fn is_greek(name: &str) -> bool {
    GREEK.iter().any(|letter| letter.eq_ignore_ascii_case(name))
}

/// A name without the index at its end.
pub(crate) fn stem_of(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_')
}

/// The numbers that end a name in canonical spelling.
pub(crate) fn indices_of(name: &str) -> Vec<&str> {
    name[stem_of(name).len()..].split('_').filter(|index| !index.is_empty()).collect()
}

/// Letters, without the superscripts and symbols that Unicode also counts as alphabetic.
fn is_letter(c: char) -> bool {
    let is_other_letter = matches!(c, '\u{c0}'..='\u{24f}' | '\u{391}'..='\u{4ff}' | 'ℓ');
    c.is_ascii_alphabetic() || (is_other_letter && c.is_alphabetic() && c != 'π')
}

fn identifier(text: &str) -> &str {
    let ascii = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    let continues = |&(i, c): &(usize, char)| {
        is_letter(c)
            || c.is_ascii_digit()
            || (c == '_' && text[ascii + i + 1..].starts_with(is_letter))
    };
    let end = text[ascii..].char_indices().find(|pair| !continues(pair));
    &text[..end.map_or(text.len(), |(i, _)| ascii + i)]
}

/// The name at the start of `text`, if there is one.
pub(crate) fn name(text: &str) -> Option<Name<'_>> {
    let mut name = stem(text)?;
    if let Some((power, len)) = power_before_index(&text[name.len..]) {
        name.power = Some(power);
        name.len += len;
    }
    let mut indices = Vec::new();
    while let Some(index) = index(&text[name.len..]) {
        indices.extend(index.parts);
        name.spelling = index.spelling;
        name.len += index.len;
    }
    let ends_in_digit = name.canonical.ends_with(|c: char| c.is_ascii_digit());
    match &indices[..] {
        [] => {}
        [only] if !digits(only).is_empty() && !ends_in_digit => {
            name.canonical.to_mut().push_str(only)
        }
        _ => name.canonical = format!("{}_{}", name.canonical, indices.join("_")).into(),
    }
    Some(name)
}

/// The canonical spelling of a text that is one name and nothing else.
pub(crate) fn whole_name(text: &str) -> Option<String> {
    let name = name(text).filter(|name| name.len == text.len() && name.power.is_none())?;
    Some(name.canonical.into_owned())
}

fn stem(text: &str) -> Option<Name<'_>> {
    match text.as_bytes().first()? {
        b'\\' => command(text),
        b'{' => braced(text),
        b'S' if text.starts_with("Subscript[") => {
            let inside = enclosed(&text["Subscript".len()..], '[', ']')?;
            let (stem, indices) = inside.split_once(',')?;
            let canonical = whole_name(&format!("{}[{indices}]", stem.trim()))?;
            Some(Name::whole(canonical, Spelling::Bracket, "Subscript[]".len() + inside.len()))
        }
        _ if text.starts_with(is_letter) => {
            let word = identifier(text);
            Some(Name { may_split: true, ..Name::whole(word, Spelling::Plain, word.len()) })
        }
        _ => None,
    }
}

/// `\alpha`, Mathematica's `\[Alpha]`, or `\mathit{x1}`.
fn command(text: &str) -> Option<Name<'_>> {
    if let Some(letter) = enclosed(&text[1..], '[', ']') {
        let is_named = is_greek(letter) && letter.starts_with(char::is_uppercase);
        return is_named
            .then(|| Name::whole(letter.to_lowercase(), Spelling::Subscript, letter.len() + 3));
    }
    let command = letters(&text[1..]);
    if is_greek(command) {
        return Some(Name::whole(command, Spelling::Subscript, 1 + command.len()));
    }
    let inside = enclosed(&text[1 + command.len()..], '{', '}')?;
    let canonical = in_font(inside).filter(|_| FONT_COMMANDS.contains(&command))?;
    Some(Name::whole(canonical, Spelling::Subscript, command.len() + inside.len() + 3))
}

/// `{\it x1}`, as Maple and Maxima print it, or the `{x}` of `{x}_{1}`.
fn braced(text: &str) -> Option<Name<'_>> {
    let first = text[1..].trim_start();
    if !first.starts_with(|c| c == '\\' || is_letter(c)) {
        return None;
    }
    let inside = enclosed(text, '{', '}').filter(|inside| !inside.contains('{'))?;
    let len = inside.len() + 2;
    let inside = inside.trim_start();
    let canonical = match inside.strip_prefix('\\').map(letters) {
        Some("it" | "rm" | "bf") => in_font(&inside[3..])?,
        _ if text[len..].starts_with('_') => whole_name(inside)?,
        _ => return None,
    };
    Some(Name::whole(canonical, Spelling::Subscript, len))
}

fn in_font(text: &str) -> Option<String> {
    whole_name(&text.trim().replace("\\_", "_"))
}

/// The exponent of `^2_1` or `^{2}_{1}`, and its length.
fn power_before_index(text: &str) -> Option<(u32, usize)> {
    let rest = text.strip_prefix('^')?;
    let (exponent, len) = match enclosed(rest, '{', '}') {
        Some(inside) => (inside, inside.len() + 2),
        None => (digits(rest), digits(rest).len()),
    };
    let subscript = Some(&rest[len..]).filter(|after| after.starts_with('_'))?;
    index(subscript)?;
    Some((exponent.trim().parse().ok()?, 1 + len))
}

struct Index {
    parts: Vec<String>,
    spelling: Spelling,
    len: usize,
}

/// The index at the start of `text`.
#[inline]
fn index(text: &str) -> Option<Index> {
    let (parts, rest, spelling) = match text.as_bytes() {
        [b'(' | b'[' | b'{' | b'\\', ..] | [b' ', b'\\', b'l', ..] => {
            let (parts, rest) = in_brackets(text)?;
            (parts, rest, Spelling::Bracket)
        }
        [b'_', ..] => {
            let (parts, rest) = subscript(&text[1..])?;
            (parts, rest, Spelling::Subscript)
        }
        // Maxima may end a line of TeX here.
        [b'\r' | b'\n', ..] if text.trim_start().starts_with("_{") => {
            let (parts, rest) = subscript(&text.trim_start()[1..])?;
            (parts, rest, Spelling::Subscript)
        }
        [0xe2, ..] => {
            let digit = |c: char| char::from_digit(u32::from(c).checked_sub(u32::from('₀'))?, 10);
            let number: String = text.chars().map_while(digit).collect();
            let rest = &text[number.len() * '₀'.len_utf8()..];
            (vec![Some(number).filter(|number| !number.is_empty())?], rest, Spelling::Subscript)
        }
        _ => return None,
    };
    Some(Index { parts, spelling, len: consumed(text, rest) })
}

/// A list of indices, and the text after it.
type Parts<'a> = Option<(Vec<String>, &'a str)>;

/// Whole numbers in any system's brackets.
fn in_brackets(text: &str) -> Parts<'_> {
    const BRACKETS: [(&str, &str); 8] = [
        ("(", ")"),
        ("[[", "]]"),
        ("[", "]"),
        ("{\\left(", "\\right)}"),
        ("{", "}"),
        ("\\left(", "\\right)"),
        (" \\left(", "\\right)"),
        ("\\left[", "\\right]"),
    ];
    BRACKETS.iter().find_map(|(open, close)| between(text, open, close, u8::is_ascii_digit))
}

/// What follows an underscore.
fn subscript(text: &str) -> Parts<'_> {
    // Maple's literal subscript is `x__1`.
    let bare = text.strip_prefix('_').unwrap_or(text);
    let number = digits(bare);
    if !number.is_empty() {
        return Some((vec![number.to_owned()], &bare[number.len()..]));
    }
    let greek = |open: &str, close: &str| {
        let rest = text.strip_prefix(open)?;
        let letter = Some(letters(rest)).filter(|letter| is_greek(letter))?;
        Some((vec![letter.to_owned()], rest[letter.len()..].strip_prefix(close)?))
    };
    between(text, "{{", "}}", u8::is_ascii_alphanumeric)
        .or_else(|| between(text, "{", "}", u8::is_ascii_alphanumeric))
        .or_else(|| between(text, "(", ")", u8::is_ascii_digit))
        .or_else(|| greek("\\", ""))
        .or_else(|| greek("{\\", "}"))
}

fn between<'a>(text: &'a str, open: &str, close: &str, allowed: fn(&u8) -> bool) -> Parts<'a> {
    let inside = text.strip_prefix(open)?;
    let belongs = |byte: &u8| allowed(byte) || *byte == b',' || byte.is_ascii_whitespace();
    let (list, rest) = inside.split_at(inside.bytes().take(200).take_while(belongs).count());
    let rest = rest.strip_prefix(close)?;
    let parts: Vec<String> = list.split(',').map(|part| part.trim().to_owned()).collect();
    let is_index = |part: &String| !part.is_empty() && part.as_bytes().iter().all(allowed);
    parts.iter().all(is_index).then_some((parts, rest))
}
