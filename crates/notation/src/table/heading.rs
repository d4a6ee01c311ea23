//! What stands above and below the rows: titles, names of columns, declarations, a type line.

use std::ops::Range;

use super::constructors::starts_constructor;
use super::node::{Frame, Node};
use super::tokens::{is_rule, spreadsheet_error, starts_list};
use super::tree::Builder;
use crate::error::{ErrorKind, Result};
use crate::natural_order;
use crate::text::brackets::{Mark, Marks};
use crate::text::envelope::prompt_len;
use crate::text::names::{is_greek, stem_of, whole_name};
use crate::text::patterns::{Pattern, first_line, head, is_space, letters, pattern};
use crate::text::pieces::has_letters_of_variables;
use crate::text::trivia::is_blank;

/// More lines and statements than this are not a heading, and no longer line is part of one.
const MAX_LINES: usize = 32;
const MAX_LEN: usize = 1 << 20;

/// What a table calls the column that numbers its rows.
const ROW_NAMES: [&str; 7] = ["", "row", "index", "id", "name", "label", "word"];
/// What stands in a cell in place of a value.
const PLACEHOLDERS: [&str; 9] =
    ["nan", "inf", "null", "none", "tbd", "todo", "true", "false", "failed"];

static ASSIGNMENT: Pattern =
    Pattern::new(|| pattern(r"^\s*([^\W\d][\w.<>,' ]*:?=|[Mm]odulus:)\s*"));
static TYPE_LINE: Pattern = Pattern::new(|| pattern(r"\n\s*\n[ \d]*\r?\n?o\d+ : [^\n]*\s*$"));

/// A line above the rows of a table, which cannot be one of them.
///
/// ```
/// use essrank_notation::Heading;
///
/// assert_eq!(Heading::of("c1,c2,c3", "1,0,t"), Some(Heading::Columns(3)));
/// assert_eq!(Heading::of("w,w^2,w^3", "1,0,w"), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Heading {
    /// A title.
    Title,
    /// The names of so many columns.
    Columns(usize),
    /// The names of the columns, of which the first holds the names of the rows.
    WithRowNames,
}

impl Heading {
    /// What a line is, given the next one that is not empty. It is `None` if it could be a row.
    pub fn of(line: &str, next: &str) -> Option<Self> {
        let line = line.split('#').next().filter(|line| line.len() <= MAX_LEN)?;
        let trimmed = line.trim_matches(is_space);
        if starts_constructor(trimmed) || trimmed.ends_with(['=', '[', '(', '{']) {
            return None;
        }
        let (cells, below) = (cells(line), cells(next).len());
        let has_corner = line.starts_with([',', ';', '\t'])
            && cells.len() + 1 == below
            && (are_names(&cells) || count_up(&cells));
        let is_corner = |cell: &&str| ROW_NAMES.contains(&cell.to_lowercase().as_str());
        let fits_below = cells.len() == below && below > 1;
        if has_corner || (fits_below && cells.first().is_some_and(is_corner)) {
            return Some(Self::WithRowNames);
        }
        match cells[..] {
            _ if fits_below && cells.iter().any(|cell| is_value(cell)) => None,
            _ if is_prose(trimmed) && !(fits_below && has_lone_letter(&cells)) => Some(Self::Title),
            [only] if below > 1 && is_name_of_matrix(only) => Some(Self::Title),
            _ => (fits_below && are_names(&cells)).then_some(Self::Columns(below)),
        }
    }

    /// Whether a line has no cell, as with the `,,,` of a spreadsheet.
    pub fn is_empty_row(line: &str) -> bool {
        let is_comment = || is_blank(line) && spreadsheet_error(line.trim_start()).is_none();
        line.chars().all(|c| is_space(c) || ",;\"".contains(c))
            || is_comment()
            || is_rule(line.trim_end())
    }

    /// Refuses a first row, with more below it, that could number the columns as pandas does, or
    /// that names them out of order.
    pub fn check_first_row(line: &str) -> Result<()> {
        let start = line.trim_start_matches([' ', '"']);
        let is_named = start.starts_with(char::is_alphabetic) && line.contains([',', ';', '\t']);
        if line.len() > MAX_LEN || !(start.starts_with('0') || is_named) {
            return Ok(());
        }
        let message = match cells(line) {
            cells if cells.len() > 2 && count_up(&cells) => {
                "this could be a row, or the numbers of the columns; put a row in brackets, or remove the numbers"
            }
            cells if are_numbered(&cells) && !is_in_order(&cells) => {
                "the columns could be meant in this order, or in that of their names; reorder them, or remove the names"
            }
            _ => return Ok(()),
        };
        Err(ErrorKind::Ambiguous.at(0..line.len(), message))
    }
}

fn cells(line: &str) -> Vec<&str> {
    let mut builder = Builder { text: line, fields: Vec::new() };
    let Ok(root) = builder.list(0..bottom(line), Frame::Layout, 0) else { return Vec::new() };
    let cell = |node: &Node| &line[node.span.clone()];
    root.unwrapped().children.iter().map(cell).collect()
}

/// Whether a cell is a number or a power, or stands in for one.
fn is_value(cell: &str) -> bool {
    cell.parse::<f64>().is_ok()
        || (cell.contains('^') && !cell.contains("GF("))
        || PLACEHOLDERS.contains(&cell.to_lowercase().as_str())
}

/// A small letter could be the generator.
fn has_lone_letter(cells: &[&str]) -> bool {
    cells.iter().any(|cell| cell.len() == 1 && !is_name_of_matrix(cell))
}

fn is_name_of_matrix(cell: &str) -> bool {
    cell.starts_with(char::is_uppercase) && whole_name(cell).is_some() && !is_value(cell)
}

/// Whether a text starts with a word that no formula would have.
fn is_word(token: &str) -> bool {
    let word = letters(token);
    let is_foreign = token.chars().filter(|c| c.is_alphabetic() && !c.is_ascii()).count() > 1;
    let is_english =
        word.len() > 2 && !is_greek(word) && word != "mod" && !has_letters_of_variables(word, &[]);
    (is_english || is_foreign) && !token.contains(['^', '(', '[', '{']) && !is_value(token)
}

/// Whether a line has such a word, and is not mostly values.
fn is_prose(line: &str) -> bool {
    let is_list = line.starts_with(['(', '[', '{']) && line.ends_with([')', ']', '}', ',']);
    let tokens = line.split(|c: char| is_space(c) || ",;|\"".contains(c));
    let tokens: Vec<&str> = tokens.filter(|token| !token.is_empty()).collect();
    let values = tokens.iter().filter(|token| is_value(token)).count();
    let is_first_a_value = tokens.first().is_some_and(|first| is_value(first));
    !is_list
        && !line.contains(['+', '*', '&'])
        && tokens.iter().any(|token| is_word(token))
        && 2 * values + usize::from(is_first_a_value) <= tokens.len()
}

/// Whether the cells are 0, 1, 2, ….
fn count_up(cells: &[&str]) -> bool {
    cells.iter().zip(0usize..).all(|(cell, i)| cell.parse() == Ok(i))
}

fn as_name(cell: &&str) -> Option<String> {
    whole_name(&cell.replace(' ', ""))
}

/// Whether the cells are like `c1, c2`. Sage's generators `z2, z4` have no number as low.
fn are_numbered(cells: &[&str]) -> bool {
    let has_index = |cell| as_name(cell).is_some_and(|name| stem_of(&name) != name);
    cells.iter().all(has_index) && cells.iter().any(|cell| cell.ends_with(['0', '1']))
}

fn is_in_order(cells: &[&str]) -> bool {
    cells.is_sorted_by(|a, b| stem_of(a) != stem_of(b) || natural_order(a, b).is_le())
}

/// Whether the cells are numbered names, words, or more letters than a field has generators.
fn are_names(cells: &[&str]) -> bool {
    let Some(mut names) = cells.iter().map(as_name).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let are_letters = names.len() > 2 && names.iter().all(|name| name.chars().count() == 1);
    let are_words = names.iter().all(|name| is_word(name));
    names.sort_unstable();
    names.dedup();
    names.len() == cells.len()
        && (are_letters || are_words || (are_numbered(cells) && is_in_order(cells)))
}

/// The lines above the rows.
#[derive(Default)]
pub(crate) struct Top {
    pub end: usize,
    /// The statements that give a name to something other than a row or a list.
    pub declarations: Vec<Range<usize>>,
    /// What the last line is, unless it is a declaration.
    pub(super) heading: Option<Heading>,
}

/// The start of the first line from `at` on that is not empty.
fn next_row(text: &str, mut at: usize) -> Option<usize> {
    loop {
        let line = first_line(text.get(at..)?);
        if !Heading::is_empty_row(line) {
            return Some(at);
        }
        at += line.len() + 1;
    }
}

/// The length of the declaration that starts a line.
fn declaration_len(line: &str) -> Option<usize> {
    let start = ASSIGNMENT.find(head(line, 0))?.end();
    if starts_list(&line[start..]) || line.len() > MAX_LEN {
        return None;
    }
    let mut marks = Marks::new(line, start);
    let is_end = |(mark, _): &(Mark, _)| matches!(mark, Mark::Comma | Mark::Semicolon);
    let end = match std::iter::from_fn(|| marks.next_outside()).find(is_end) {
        Some((Mark::Comma, comma)) if !ASSIGNMENT.is_match(head(line, comma.end)) => return None,
        found => found.map_or(line.len(), |(_, mark)| mark.start),
    };
    // Macaulay2 calls a function with a space, and a row has spaces between its entries.
    let cells = cells(&line[start..end]);
    let is_call =
        |cell: &&str| is_word(cell) || matches!(*cell, "GF" | "QQ") || cell.starts_with("ZZ");
    (cells.len() < 2 || cells.iter().any(is_call)).then_some(end)
}

impl Top {
    pub fn of(text: &str) -> Self {
        let mut top = Self::default();
        for _ in 0..MAX_LINES {
            let Some(start) = next_row(text, top.end) else { break };
            let line = first_line(&text[start..]);
            let body = line[prompt_len(line).unwrap_or(0)..].trim_start();
            // A spreadsheet may name its delimiter.
            if body.trim_end().strip_prefix("sep=").is_some_and(|delimiter| delimiter.len() < 2) {
                top.end = start + line.len();
                continue;
            }
            let body_start = start + line.len() - body.len();
            let declared = declaration_len(body).map(|len| body_start..body_start + len);
            let end = declared.as_ref().map_or(start + line.len(), |span| {
                text.len() - text[span.end..].trim_start_matches([',', ';']).len()
            });
            let Some(next) = next_row(text, end) else {
                // Each line gives a name to an entry, so none is a heading.
                return if declared.is_some() { Self::default() } else { top };
            };
            let is_assigned = ASSIGNMENT.is_match(head(body, 0));
            let heading =
                (!is_assigned).then(|| Heading::of(line, first_line(&text[next..]))).flatten();
            if declared.is_none() && heading.is_none() {
                break;
            }
            top.declarations.extend(declared);
            (top.end, top.heading) = (end, heading);
        }
        top
    }
}

/// Where the type that Macaulay2 prints under a result begins, or else the end.
pub(super) fn bottom(text: &str) -> usize {
    let start = text.floor_char_boundary(text.len().saturating_sub(400));
    let found = text[start..].contains(" : ").then(|| TYPE_LINE.find(&text[start..])).flatten();
    found.map_or(text.len(), |found| start + found.start())
}
