//! The name that a text gives to its polynomial: `f = …`, `F(x, y) := …`, `C: …`.

use std::ops::Range;

use super::names::{name, whole_name};
use super::patterns::{Pattern, head, pattern};
use super::trivia::skip;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    /// `:=`, or `=` after a type such as `poly`.
    Assignment,
    /// `=`, which may also make an equation.
    Equals,
    /// `:`, as in Maxima, or before the equation of a named curve.
    Colon,
}

#[derive(Clone, Debug)]
pub(crate) struct Label {
    /// In canonical spelling, if it could name a variable.
    pub name: String,
    pub span: Range<usize>,
    pub sign: Sign,
    /// Where the sign ends.
    pub end: usize,
}

static TYPE: Pattern = Pattern::new(|| pattern(r"^(poly|ideal|let|const)\s+"));
/// Names that no variable has: `\mathcal{F}`, `\Pi_1`, `cubic_3fold`.
static OTHER_NAME: Pattern =
    Pattern::new(|| pattern(r"^(\\[A-Za-z]+(\{\w+\})?(_\w|_\{\w+\})?|[A-Za-z]{4}\w*)"));
static ARGUMENTS: Pattern =
    Pattern::new(|| pattern(r"^\s*(?:\\left)?[(\[]([^()\[\]]*?)(?:\\right)?[)\]]"));
static DOTS: Pattern = Pattern::new(|| pattern(r"^(\\[lc]?dots|\.\.\.?|…|\d*)$"));

/// What could be a label at `at`. Only the caller knows whether it is a variable instead.
pub(crate) fn label(text: &str, at: usize) -> Option<Label> {
    if !head(text, at).contains(['=', ':']) && !head(text, at).contains("\\coloneq") {
        return None;
    }
    let type_len = TYPE.find(head(text, at)).map_or(0, |found| found.end());
    match named(text, at + type_len) {
        Some(label) if type_len > 0 => Some(Label { sign: Sign::Assignment, ..label }),
        Some(label) => Some(label),
        None => named(text, at),
    }
}

fn named(text: &str, at: usize) -> Option<Label> {
    let rest = head(text, at);
    let variable = name(rest)
        .filter(|name| name.power.is_none())
        .map(|name| (name.canonical.into_owned(), name.len));
    let other = OTHER_NAME.find(rest).map(|found| (found.as_str().to_owned(), found.end()));
    variable.into_iter().chain(other).find_map(|(name, len)| {
        let (sign, end) = sign(text, at + len + arguments_len(&rest[len..]))?;
        let is_type_line = sign == Sign::Colon && is_result_name(&name);
        (!is_type_line).then_some(Label { name, span: at..at + len, sign, end })
    })
}

/// Macaulay2 calls its results `o1`, `o2`, ….
pub(crate) fn is_result_name(name: &str) -> bool {
    name.strip_prefix('o').is_some_and(|number| number.parse::<u32>().is_ok())
}

/// The length of `(x, y)`, `(x_0, \dots, x_3)` or `[x_, y_]`.
fn arguments_len(text: &str) -> usize {
    let is_argument = |argument: &str| {
        let bare = argument.trim().trim_end_matches('_');
        whole_name(bare).is_some() || DOTS.is_match(bare)
    };
    let found = ARGUMENTS.captures(text);
    found
        .filter(|found| found[1].split([',', ':']).all(is_argument))
        .map_or(0, |found| found[0].len())
}

fn sign(text: &str, at: usize) -> Option<(Sign, usize)> {
    let at = skip(text, at).ok()?;
    let rest = &text[at..];
    let signs = [
        (":=", Sign::Assignment),
        ("\\coloneqq", Sign::Assignment),
        ("=", Sign::Equals),
        (":", Sign::Colon),
    ];
    let (spelling, sign) = signs.into_iter().find(|(spelling, _)| rest.starts_with(spelling))?;
    // `==` is always an equation, and Maple ends a statement with a colon.
    let after = &rest[spelling.len()..];
    (!after.starts_with('=') && !after.trim_start().is_empty())
        .then_some((sign, at + spelling.len()))
}
