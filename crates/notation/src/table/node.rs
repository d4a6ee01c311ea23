//! The entries and lists that a text is made of.

use std::ops::Range;

/// What may stand between two words. A later one sets them further apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Separator {
    Space,
    Tab,
    Comma,
    Semicolon,
    Line,
    /// An empty line.
    Block,
    /// LaTeX's `&`.
    Column,
    /// LaTeX's `\\`.
    Row,
}

/// What holds a list together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Frame {
    /// Only its place, as with a line of a file.
    Layout,
    /// Round brackets, which may also enclose a sum.
    Round,
    /// Square brackets, which may also enclose coordinates.
    Square,
    /// Braces, a LaTeX environment or a constructor.
    Other,
}

/// An entry, or a list.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub span: Range<usize>,
    pub children: Vec<Node>,
    /// An entry has none.
    pub(super) frame: Option<Frame>,
    /// What stands between the children, if there are several.
    pub(super) separator: Option<Separator>,
}

impl Node {
    pub(super) fn entry(span: Range<usize>) -> Self {
        Self { span, children: Vec::new(), frame: None, separator: None }
    }

    pub fn is_entry(&self) -> bool {
        self.frame.is_none()
    }

    pub fn is_square(&self) -> bool {
        self.frame == Some(Frame::Square)
    }

    /// Whether it is written as this library prints a tuple or an array.
    pub fn is_tuple(&self) -> bool {
        self.frame != Some(Frame::Layout) && !self.is_spaced()
    }

    /// Whether only spaces set its children apart, so that they could be the factors of a product.
    pub fn is_spaced(&self) -> bool {
        matches!(self.separator, Some(Separator::Space | Separator::Tab))
    }

    pub(super) fn spans_lines(&self) -> bool {
        matches!(self.separator, Some(Separator::Line | Separator::Block))
    }

    /// The node itself, or what is in it if that is one list.
    pub fn unwrapped(&self) -> &Self {
        match &self.children[..] {
            [only] if !only.is_entry() => only.unwrapped(),
            _ => self,
        }
    }

    pub(super) fn for_each_line(&mut self, change: &mut dyn FnMut(&mut Self)) {
        if self.spans_lines() {
            self.children.iter_mut().for_each(|child| child.for_each_line(change));
        } else {
            change(self);
        }
    }
}
