//! The statements before a polynomial, as Macaulay2, Singular, Sage, Magma, Oscar, GAP, SymPy and
//! CoCoA write them. A statement that is none of these is left for the polynomial's reader.

mod fields;
mod rings;
mod singular;
mod state;

use std::ops::Range;

pub(super) use self::fields::FIELD;
use self::rings::quotient;
pub(super) use self::state::Declarations;
use self::state::{Outcome, Target};
use crate::error::{Result, excerpt, unplaced};
use crate::text::brackets::{Mark, Marks, arguments};
use crate::text::envelope::opening;
use crate::text::patterns::{Pattern, head, pattern};

/// One of these is near the start of every statement that is known here.
static KEYWORD: Pattern = Pattern::new(|| {
    pattern(
        r"[=\[]|^(var\(|(from|import|using|[Uu]se|LIB|with|restart|Defining)\b|needsP|loadP|AssignG)|^o\d+ :|^@|inject_|^\(Multi",
    )
});
/// Statements that change nothing here.
static PREAMBLE: Pattern = Pattern::new(|| {
    pattern(concat!(
        r#"^(from [\w.]+ import .*|(import|using) [A-Za-z][\w.]{3,}( as \w+)?|(LIB|needsPackage|loadPackage) ?\(?".*"#,
        r"|with\([A-Z]\w{3,}\):?|restart:?|short ?= ?[01])$",
    ))
});
/// What a system answers to a declaration, and what brings its variables into use.
static ECHO: Pattern = Pattern::new(|| {
    pattern(
        r"^(o\d+ : .*|Defining .*|\(Multivariate polynomial ring .*|\w+\.inject_variables\(\)|AssignGeneratorVariables\(\w+\))$",
    )
});
/// Julia's macros that declare variables.
static MACRO: Pattern =
    Pattern::new(|| pattern(r"^@(?:polyvar|var|variables|syms)\b\s*\(?(.*?)\)?$"));
static MENTION: Pattern = Pattern::new(|| pattern(r"^(?:o\d+ =|[Uu]se) (\w+)$"));
/// The name, the generators in angle brackets, other names after a comma, and the sign.
pub(super) static ASSIGNMENT: Pattern = Pattern::new(|| {
    pattern(r"^(?:(q?ring|[Uu]se) +)?(\w+)\s*(?:\.?<([^>]*)>)?\s*(?:,([^=:]*))?(::=|:=|=)\s*")
});

/// The next statement from `at` on, if it may be a declaration.
fn candidate(text: &str, at: usize) -> Option<Range<usize>> {
    let start = opening(text, at).ok()?.end;
    if !KEYWORD.is_match(head(text, start)) {
        return None;
    }
    let mut marks = Marks::new(text, start);
    loop {
        match marks.next_outside() {
            Some((Mark::Semicolon | Mark::LineEnd, span)) => return Some(start..span.start),
            Some(_) => {}
            None => return Some(start..text.len()),
        }
    }
}

impl Declarations {
    /// Takes in the declarations that start a text, and says where they end.
    pub fn read(&mut self, text: &str) -> Result<usize> {
        let mut at = 0;
        while let Some(span) = candidate(text, at) {
            match self.statement(without_comment(&text[span.clone()])) {
                Ok(true) => at = text.len() - text[span.end..].trim_start_matches(';').len(),
                Ok(false) => break,
                Err(error) => {
                    self.ring.fault =
                        Some("this follows a declaration that was refused".to_owned());
                    return Err(error.of_declaration(span));
                }
            }
        }
        Ok(at)
    }

    fn statement(&mut self, text: &str) -> Outcome {
        let is_known =
            |name: &str| self.ring_name.as_deref() == Some(name) || self.fields.contains_key(name);
        let is_mention = MENTION.captures(text).is_some_and(|found| is_known(&found[1]));
        if PREAMBLE.is_match(text) || (self.has_begun && (is_mention || ECHO.is_match(text))) {
            return Ok(true);
        }
        if let Some(found) = MACRO.captures(text) {
            self.has_begun = true;
            return self.add_variables(&[&format!("\"{}\"", found[1].replace(':', ".."))]);
        }
        let is_declaration = match ASSIGNMENT.captures(text) {
            Some(found) => {
                let group = |i| found.get(i).map(|group| group.as_str());
                let target = Target {
                    keyword: group(1).unwrap_or(""),
                    name: group(2).unwrap_or(""),
                    generators: group(3),
                    others: group(4),
                    has_colon: group(5) == Some(":="),
                };
                self.assignment(&target, &text[found[0].len()..])?
            }
            None => {
                let bare = ["use ", "Use "]
                    .iter()
                    .find_map(|word| text.strip_prefix(word))
                    .unwrap_or(text);
                self.structure(&Target::default(), bare)?
            }
        };
        self.has_begun |= is_declaration;
        Ok(is_declaration)
    }

    fn assignment(&mut self, target: &Target<'_>, value: &str) -> Outcome {
        let is_singular = target.keyword == "ring" && arguments(value).len() == 3;
        if self.has_begun && self.extension(target, value)? {
            return Ok(true);
        }
        match target.name {
            _ if target.keyword == "qring" => Err(quotient(value)),
            _ if is_singular => self.singular_ring(target, &arguments(value)),
            "minpoly" if self.has_begun => self.minimal_polynomial(value),
            _ if FIELD.is_match(value) && !value.contains('[') => self.field(target, value),
            _ if target.generators.is_some() => match self.structure(target, value)? {
                true => Ok(true),
                false => Err(unplaced(format!(
                    "`{}` is not a field or a ring known here",
                    excerpt(value)
                ))),
            },
            _ => self.structure(target, value),
        }
    }
}

/// No declaration holds a comment's mark outside quotes.
pub(super) fn without_comment(text: &str) -> &str {
    let starts = [" #", " //", " --"].iter().filter_map(|mark| text.find(mark));
    text[..starts.min().unwrap_or(text.len())].trim_end()
}
