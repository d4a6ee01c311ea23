//! From tokens to lists: the widest separator splits first.

use std::ops::Range;

use super::columns::{EmptyColumns, is_between_cells};
use super::constructors::{Constructor, constructor};
use super::node::{Frame, Node, Separator};
use super::tokens::{Token, environment, tokens};
use crate::error::{ErrorKind, Result};
use crate::text::brackets::bracketed;

/// A list of matrices with coordinates in a tower is the deepest list. Any more is part of an entry.
const MAX_NESTING: usize = 8;

pub(super) struct Builder<'a> {
    pub text: &'a str,
    pub fields: Vec<Range<usize>>,
}

impl Builder<'_> {
    /// The list of what is in a range.
    pub fn list(&mut self, inside: Range<usize>, frame: Frame, depth: usize) -> Result<Node> {
        let mut tokens = tokens(&self.text[..inside.end], inside.start)?;
        let holds_lists = words(&tokens).all(|word| self.is_list(word.span.clone()));
        if holds_lists {
            self.check_one_below_another(&tokens)?;
        }
        if tokens.iter().any(|token| token.separator >= Some(Separator::Column)) {
            tokens.retain(|token| token.is_word() || token.separator >= Some(Separator::Column));
        } else if frame == Frame::Layout && !holds_lists {
            tokens = as_lines(&self.without_empty_columns(tokens)?);
        } else {
            tokens = as_wrapped(tokens, holds_lists);
        }
        let list = self.split(trimmed(&tokens), depth)?;
        Ok(Node { span: inside, frame: Some(frame), ..list })
    }

    /// The tokens of some lines of cells, without the delimiters of the columns that are empty.
    fn without_empty_columns(&self, mut tokens: Vec<Token>) -> Result<Vec<Token>> {
        let lines = tokens.split(|token| token.is(Separator::Line)).map(trimmed);
        let rows: Vec<_> = lines.filter(|line| !line.is_empty()).map(span_of).collect();
        if rows.len() < 2 {
            return Ok(tokens);
        }
        let (mut columns, mut spare) = (EmptyColumns::default(), Vec::new());
        for row in rows {
            let start = self.text[..row.start].trim_end_matches(is_between_cells).len();
            let places =
                columns.check(&self.text[start..row.end]).map_err(|error| error.shifted(start))?;
            spare.extend(places.into_iter().map(|place| start + place));
        }
        let is_mark = |token: &Token| token.separator > Some(Separator::Tab);
        tokens.retain(|token| !is_mark(token) || spare.binary_search(&token.span.start).is_err());
        Ok(tokens)
    }

    fn is_list(&self, word: Range<usize>) -> bool {
        self.framed(word.clone()).is_some() || constructor(self.text, word).is_some()
    }

    /// The inside of a word that is all one bracket or one LaTeX matrix.
    fn framed(&self, word: Range<usize>) -> Option<(Range<usize>, Frame)> {
        let text = &self.text[..word.end];
        let frame = match text[word.start..].chars().next()? {
            '(' => Frame::Round,
            '[' => Frame::Square,
            '{' | '<' | '⟨' | '\\' => Frame::Other,
            _ => return None,
        };
        let (inside, end) =
            environment(text, word.start).or_else(|| bracketed(text, word.start))?;
        (end == word.end).then_some((inside, frame))
    }

    /// Sage prints a list of matrices side by side. By lines, each would get the others' rows.
    fn check_one_below_another(&self, tokens: &[Token]) -> Result<()> {
        let tokens = trimmed(tokens);
        let beside = tokens.iter().find(|token| token.is(Separator::Space));
        match beside.filter(|_| tokens.iter().any(|token| token.is(Separator::Line))) {
            None => Ok(()),
            Some(gap) => Err(ErrorKind::Ambiguous.at(
                gap.span.clone(),
                "these could be rows of one matrix, or of matrices side by side; put each row on a line, and an empty line between matrices",
            )),
        }
    }

    fn split(&mut self, tokens: &[Token], depth: usize) -> Result<Node> {
        let separator = tokens.iter().filter_map(|token| token.separator).max();
        let mut children = Vec::new();
        let mut at = 0;
        for part in tokens.split(|token| !token.is_word() && token.separator == separator) {
            match (trimmed(part), tokens.get(at + part.len())) {
                ([], Some(after))
                    if separator < Some(Separator::Line) || after.is(Separator::Column) =>
                {
                    return Err(ErrorKind::Syntax.at(after.span.clone(), "an entry is missing"));
                }
                ([], _) => {}
                (part, _) => children.push(self.part(part, separator, depth)?),
            }
            at += part.len() + 1;
        }
        Ok(Node { span: span_of(tokens), children, frame: Some(Frame::Layout), separator })
    }

    fn part(&mut self, tokens: &[Token], between: Option<Separator>, depth: usize) -> Result<Node> {
        let span = span_of(tokens);
        let is_cell =
            matches!(between, Some(Separator::Comma | Separator::Tab | Separator::Column));
        let is_row = between == Some(Separator::Row);
        match tokens {
            [_] if !is_row => self.word(span, depth),
            // Within a cell, a space is a product.
            _ if is_cell || between.is_none() => Ok(Node::entry(span)),
            _ if is_row && !tokens.iter().any(|token| token.is(Separator::Column)) => {
                let children = vec![Node::entry(span.clone())];
                Ok(Node { span, children, frame: Some(Frame::Layout), separator: None })
            }
            _ => self.split(tokens, depth),
        }
    }

    fn word(&mut self, span: Range<usize>, depth: usize) -> Result<Node> {
        if depth == MAX_NESTING {
            return Ok(Node::entry(span));
        }
        if let [first @ (b'"' | b'\''), .., last] = self.text[span.clone()].as_bytes()
            && first == last
        {
            return self.quoted(span.start + 1..span.end - 1, depth + 1);
        }
        if let Some((inside, frame)) = self.framed(span.clone()) {
            let is_environment = environment(self.text, span.start).is_some();
            let mut list = Node { span, ..self.list(inside, frame, depth + 1)? };
            if is_environment && list.is_spaced() {
                let (first, last) = (&list.children[0], &list.children[list.children.len() - 1]);
                list.children = vec![Node::entry(first.span.start..last.span.end)];
            }
            if is_environment && list.separator != Some(Separator::Row) && !list.children.is_empty()
            {
                list =
                    Node { children: vec![list.clone()], separator: Some(Separator::Row), ..list };
            }
            // The brackets of `\left( \begin{array} … \right)` are the matrix's own.
            let is_around =
                |only: &mut Node| frame != Frame::Other && only.separator == Some(Separator::Row);
            let is_alone = list.children.len() == 1;
            return Ok(list.children.pop_if(|only| is_alone && is_around(only)).unwrap_or(list));
        }
        match constructor(self.text, span.clone()) {
            Some(found) => self.constructed(found, span, depth + 1),
            None => Ok(Node::entry(span)),
        }
    }

    fn quoted(&mut self, inside: Range<usize>, depth: usize) -> Result<Node> {
        let text = &self.text[inside.clone()];
        let start = inside.end - text.trim_start().len();
        self.word(start..start + text.trim().len(), depth)
    }

    fn constructed(
        &mut self,
        found: Constructor,
        span: Range<usize>,
        depth: usize,
    ) -> Result<Node> {
        self.fields.extend(found.field.clone());
        let data = self.word(found.data.clone(), depth)?;
        let children = found.shaped(data.children, &span)?;
        Ok(Node { span, children, frame: Some(Frame::Other), separator: Some(Separator::Comma) })
    }
}

fn words(tokens: &[Token]) -> impl Iterator<Item = &Token> {
    tokens.iter().filter(|token| token.is_word())
}

fn span_of(tokens: &[Token]) -> Range<usize> {
    tokens.first().zip(tokens.last()).map_or(0..0, |(first, last)| first.span.start..last.span.end)
}

/// The tokens from the first word to the last.
fn trimmed(tokens: &[Token]) -> &[Token] {
    let start = tokens.iter().position(Token::is_word).unwrap_or(0);
    let end = tokens.iter().rposition(Token::is_word).map_or(0, |last| last + 1);
    &tokens[start..end]
}

/// The tokens of a file of cells: each line is a row, whatever pads it.
fn as_lines(tokens: &[Token]) -> Vec<Token> {
    let lines = || tokens.split(|token| token.is(Separator::Line)).map(trimmed);
    let has = |separator| lines().flatten().any(|token| token.is(separator));
    let is_one_line = lines().filter(|line| !line.is_empty()).count() == 1;
    // In `1 0; 0 1` a semicolon ends a row, and in `1;0` a cell.
    let ends_rows = is_one_line && [Separator::Comma, Separator::Space].into_iter().any(has);
    let ends_cells = has(Separator::Semicolon) && !ends_rows;
    let as_cell = |token: &Token| match token.separator {
        Some(Separator::Semicolon) if ends_cells => Some(Separator::Comma),
        Some(Separator::Comma) if ends_cells => Some(Separator::Space),
        separator => separator,
    };
    let mut result = Vec::with_capacity(tokens.len());
    let mut separator = Separator::Line;
    for line in lines() {
        let Some(first) = line.first() else {
            separator = Separator::Block;
            continue;
        };
        result.push(Token { separator: Some(separator), span: first.span.start..first.span.start });
        result
            .extend(line.iter().map(|token| Token { separator: as_cell(token), ..token.clone() }));
        separator = Separator::Line;
    }
    result
}

/// The tokens of a list that may be wrapped: a line end beside a comma says no more than the comma.
fn as_wrapped(tokens: Vec<Token>, holds_lists: bool) -> Vec<Token> {
    let mut result: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut wrapped = Vec::new();
    for token in tokens {
        let Some(last) = result.last_mut().filter(|last| !last.is_word() && !token.is_word())
        else {
            result.push(token);
            continue;
        };
        let (lower, higher) =
            (last.separator.min(token.separator), last.separator.max(token.separator));
        if lower >= Some(Separator::Line) {
            last.separator = Some(if holds_lists { Separator::Block } else { Separator::Line });
        } else if higher >= Some(Separator::Line) {
            last.separator = lower;
            wrapped.push(result.len() - 1);
        } else {
            result.push(token);
        }
    }
    // Magma puts each row on a line, and a comma after each matrix.
    if holds_lists && trimmed(&result).iter().any(|token| token.is(Separator::Line)) {
        wrapped.into_iter().for_each(|i| result[i].separator = Some(Separator::Block));
    }
    result
}
