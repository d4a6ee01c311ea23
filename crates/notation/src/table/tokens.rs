//! The words of one list, and what stands between them. A bracket and its inside are part of a word.

use std::ops::Range;

use super::constructors::starts_constructor;
use super::node::Separator;
use crate::error::{ErrorKind, Result};
use crate::text::brackets::{Mark, Marks};
use crate::text::comments::comment;
use crate::text::envelope::prompt_len;
use crate::text::patterns::{Pattern, first_line, head, is_space, pattern};

#[derive(Clone, Debug)]
pub(super) struct Token {
    /// A word has none.
    pub separator: Option<Separator>,
    pub span: Range<usize>,
}

impl Token {
    pub fn is(&self, separator: Separator) -> bool {
        self.separator == Some(separator)
    }

    pub fn is_word(&self) -> bool {
        self.separator.is_none()
    }
}

static ROW_END: Pattern = Pattern::new(|| pattern(r"^(\\\\\*?(\[[-\d. ]+[a-z]{2}\])?|\\cr\b)"));
/// LaTeX that only sets the layout.
static LAYOUT: Pattern = Pattern::new(|| {
    let commands = r"(left|right)(\.|\b)|[bB]igg?[lr]?\b|q?quad\b|hline\b|displaystyle\b";
    let displays = r"(begin|end)\{(equation|align|gather|displaymath)\*?\}";
    pattern(&format!(r"^\\({commands}|{displays}|[\[\]();:! ])"))
});
static BEGIN: Pattern = Pattern::new(|| {
    pattern(
        r"^\\begin\{(?:([a-zA-Z]*matrix\*?)\}(?:\[[lcr]\])?|(array|tabular)\}\{(?:[^{}]|\{[^{}]*\})*\})",
    )
});
/// The line under the head of a Markdown table, or the fence around it.
static RULE: Pattern = Pattern::new(|| pattern(r"^([|+: ]*---[-|+: ]*|```\w*)$"));

/// A name and a colon, as in `M0:` and `Row 2:`.
static LINE_LABEL: Pattern = Pattern::new(|| pattern(r"^( *[^\W\d][\w ]*:)(?:[\s(\[{]|$)"));

pub(super) fn is_rule(line: &str) -> bool {
    (line.contains("---") || line.starts_with('`')) && RULE.is_match(line)
}

/// The inside of the LaTeX matrix that begins at `at`, and its end.
pub(super) fn environment(text: &str, at: usize) -> Option<(Range<usize>, usize)> {
    let found = text[at..].starts_with("\\begin").then(|| BEGIN.captures(head(text, at)))??;
    let closing = format!("\\end{{{}}}", found.get(1).or(found.get(2))?.as_str());
    let start = at + found[0].len();
    let end = start + text[start..].find(&closing)?;
    Some((start..end, end + closing.len()))
}

/// The tokens of a text from `start` on. Labels such as `G =` and `M0:` are left out.
pub(super) fn tokens(text: &str, start: usize) -> Result<Vec<Token>> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut at = start;
    let mut starts_line = true;
    while let Some(first) = text[at..].chars().next() {
        if let Some(len) = ignored(text, at, starts_line) {
            at += len;
            continue;
        }
        if let Some(label) = starts_line.then(|| LINE_LABEL.captures(head(text, at))).flatten() {
            at += label[1].len();
            continue;
        }
        if let Some(len) = label_sign(text, at, &tokens) {
            tokens.truncate(label_start(text, &tokens));
            at += len;
            continue;
        }
        if let Some(error) = spreadsheet_error(&text[at..]) {
            let message = format!("`{error}` is a spreadsheet's error, and no entry");
            return Err(ErrorKind::Value.at(at..at + error.len(), message));
        }
        let token = match separator(text, at, first) {
            Some((separator, len)) => Token { separator: Some(separator), span: at..at + len },
            None => Token { separator: None, span: at..word_end(text, at)? },
        };
        starts_line = token.is(Separator::Line);
        at = token.span.end;
        push(text, &mut tokens, token);
    }
    Ok(tokens)
}

/// The length of the sign after a name that labels a list. Any other is left to the entry's reader.
fn label_sign(text: &str, at: usize, before: &[Token]) -> Option<usize> {
    let value = text[at..].strip_prefix(":=").or_else(|| text[at..].strip_prefix('='))?;
    let name =
        before.iter().rfind(|token| !token.is(Separator::Space)).filter(|token| token.is_word())?;
    let is_name = !text[name.span.clone()].contains(['+', '-', '*', '^', '=']);
    (is_name && starts_list(value.trim_start_matches(' '))).then_some(text.len() - at - value.len())
}

/// Where the label that ends some tokens starts. Words before its name, as in `const G`, are part
/// of it, but no entry or list is.
fn label_start(text: &str, tokens: &[Token]) -> usize {
    let is_word = |token: &Token| {
        let word = &text[token.span.clone()];
        word.starts_with(char::is_alphabetic)
            && word.len() > 2
            && word.chars().all(char::is_alphanumeric)
    };
    let name = tokens.iter().rposition(Token::is_word).unwrap_or(0);
    let is_kept = |token: &Token| !token.is(Separator::Space) && !is_word(token);
    tokens[..name].iter().rposition(is_kept).map_or(0, |kept| kept + 1)
}

/// Whether the value after a label may be a list.
pub(super) fn starts_list(value: &str) -> bool {
    value.is_empty()
        || value.starts_with(['(', '[', '{', '\\', '|', '$', '\n', '\r'])
        || starts_constructor(value)
}

/// What a spreadsheet leaves in a cell that it cannot compute. It would pass for a comment.
pub(super) fn spreadsheet_error(text: &str) -> Option<&'static str> {
    let errors = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];
    errors.into_iter().find(|error| text.starts_with(error))
}

/// The length of a comment, a prompt, or LaTeX that says nothing of the shape.
fn ignored(text: &str, at: usize, starts_line: bool) -> Option<usize> {
    let rest = &text[at..];
    if starts_line {
        let line = first_line(head(text, at));
        if let Some(len) =
            is_rule(line).then(|| first_line(rest).len()).or_else(|| prompt_len(line))
        {
            return Some(len);
        }
    }
    match rest.as_bytes() {
        // Magma's `$.1` is a generator.
        [b'$', b'.', b'0'..=b'9', ..] => None,
        [b'$', ..] => Some(1),
        [b'#', ..] if spreadsheet_error(rest).is_some() => None,
        [b'\\', b',', ..] => Some(2),
        [b'\\', ..] => LAYOUT.find(head(text, at)).map(|found| found.end()),
        [b'#' | b'/' | b'(' | b'-' | b'%', ..] => Some(comment(text, at).ok()??.len),
        _ => None,
    }
}

fn separator(text: &str, at: usize, first: char) -> Option<(Separator, usize)> {
    let separator = match first {
        '\r' if text[at..].starts_with("\r\n") => return Some((Separator::Line, 2)),
        '\\' => return Some((Separator::Row, ROW_END.find(head(text, at))?.end())),
        '\n' | '\r' => Separator::Line,
        '\t' => Separator::Tab,
        ',' => Separator::Comma,
        ';' => Separator::Semicolon,
        '&' => Separator::Column,
        // Macaulay2 and Markdown draw bars, and so does an augmented matrix.
        '|' | '~' => Separator::Space,
        _ if is_space(first) => Separator::Space,
        _ => return None,
    };
    Some((separator, first.len_utf8()))
}

fn word_end(text: &str, start: usize) -> Result<usize> {
    if let Some((_, end)) = environment(text, start) {
        return Ok(end);
    }
    let mut at = start;
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let ends_word = separator(text, at, c).is_some()
            || matches!(c, '=' | '#')
            || rest.starts_with(":=")
            || (matches!(c, '$' | '\\') && ignored(text, at, false).is_some());
        if ends_word && at > start {
            break;
        }
        at = match c {
            '(' | '[' | '{' | '<' | '⟨' => bracket_end(text, at)?,
            '\\' if rest.starts_with("\\{") || rest.starts_with("\\langle") => {
                bracket_end(text, at)?
            }
            '"' | '\'' if at == start => {
                at + first_line(rest)[1..].find(c).map_or(1, |len| len + 2)
            }
            _ => at + c.len_utf8(),
        };
        // Rows may touch, as in `[1 0][0 1]`.
        if c == '[' && text[start..].starts_with('[') && text[at..].starts_with('[') {
            break;
        }
    }
    Ok(at)
}

fn bracket_end(text: &str, at: usize) -> Result<usize> {
    match Marks::new(text, at).next_outside() {
        Some((Mark::Close, close)) => Ok(close.end),
        _ => Err(ErrorKind::Syntax.at(at..at + 1, "this bracket is never closed")),
    }
}

/// Appends a token. Spaces are kept only between two words that no operator joins.
fn push(text: &str, tokens: &mut Vec<Token>, token: Token) {
    let is_blank = |token: &Token| token.is(Separator::Space) || token.is(Separator::Tab);
    if is_blank(&token) {
        match tokens.last_mut() {
            Some(last) if is_blank(last) => last.separator = last.separator.max(token.separator),
            Some(last) if last.is_word() => tokens.push(token),
            _ => {}
        }
        return;
    }
    if !token.is_word() {
        tokens.pop_if(|last| is_blank(last));
        return tokens.push(token);
    }
    if tokens.last().is_some_and(Token::is_word) {
        let start = token.span.start;
        tokens.push(Token { separator: Some(Separator::Space), span: start..start });
    }
    if let [.., word, gap] = &mut tokens[..]
        && word.is_word()
        && (gap.is(Separator::Space) || gap.is(Separator::Line))
        && continues(&text[word.span.clone()], &text[token.span.clone()])
    {
        word.span.end = token.span.end;
        tokens.pop();
        return;
    }
    tokens.push(token);
}

/// Whether two words are parts of one entry. As in MATLAB, `t - 1` is one entry and `t -1` two.
fn continues(before: &str, after: &str) -> bool {
    let is_operator = |word: &str| ["+", "-", "−", "\\cdot", "\\times"].contains(&word);
    before.ends_with(['+', '-', '−', '*', '/', '^', '·', '!', '='])
        || before.ends_with("\\cdot")
        || after.starts_with(['*', '/', '^', '·', '!', '='])
        || after.starts_with(":=")
        || is_operator(after)
        || (before == "matrix" && after.starts_with('{'))
}
