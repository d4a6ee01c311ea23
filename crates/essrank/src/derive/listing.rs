//! A space of words with no encoder, by its generators or by its checks. Codes are derived from these.

use crate::data::{Data, Rows};
use crate::erased::WordShape;
use crate::error::Result;
use crate::spans::Derived;
use crate::{Code, MatrixKind, Space};

/// A word is a flat list of scalars, and a check is orthogonal to each word under the dot product.
#[derive(Clone)]
pub(super) struct Listing {
    /// Any space over the field of the scalars.
    pub scalars: Space,
    pub rows: Rows,
    pub are_checks: bool,
}

impl Listing {
    fn then(&self, derived: Derived<'_>) -> Self {
        self.with(self.scalars.basis(&self.rows, derived))
    }

    fn with(&self, rows: Rows) -> Self {
        Self { scalars: self.scalars.clone(), rows, are_checks: self.are_checks }
    }

    fn dual(&self) -> Self {
        Self { are_checks: !self.are_checks, ..self.clone() }
    }

    /// The same words, by the reduced echelon basis of their checks or else of themselves.
    pub fn by(&self, are_checks: bool) -> Self {
        let derived =
            if are_checks == self.are_checks { Derived::Itself } else { Derived::Orthogonal };
        Self { are_checks, ..self.then(derived) }
    }

    /// The same by the shorter of those two lists.
    pub fn shortest(&self) -> Self {
        let reduced = self.by(self.are_checks);
        let are_checks = 2 * reduced.dimension() > self.rows.len;
        if are_checks == self.are_checks { reduced } else { reduced.by(are_checks) }
    }

    /// The rows must be independent.
    pub fn dimension(&self) -> usize {
        let Rows { each, len } = &self.rows;
        if self.are_checks { len - each.len() } else { each.len() }
    }

    pub fn mapped(&self, image: &dyn Fn(&Data) -> Result<Data>) -> Result<Self> {
        let each = self.rows.each.iter().map(image).collect::<Result<_>>()?;
        Ok(self.with(Rows { each, len: self.rows.len }))
    }

    /// What the words have at the `kept` places, in that order. With `must_be_zero`, only of the words
    /// that are zero at the other places.
    pub fn at(&self, kept: &[u32], others: &[u32], must_be_zero: bool) -> Self {
        // Puncturing a code shortens its dual.
        match must_be_zero != self.are_checks && !others.is_empty() {
            true => self.then(Derived::ZeroAt(others)).then(Derived::At(kept)),
            false => self.then(Derived::At(kept)),
        }
    }

    /// Its rows are independent.
    pub fn intersection(&self, other: &Self) -> Self {
        match (self.are_checks, other.are_checks) {
            (false, false) => self.then(Derived::Within(&other.rows)),
            (false, true) => self.then(Derived::OrthogonalTo(&other.rows)),
            (true, false) => other.intersection(self),
            (true, true) => {
                let each = [&self.rows.each[..], &other.rows.each].concat();
                self.with(Rows { each, len: self.rows.len }).then(Derived::Itself)
            }
        }
    }

    pub fn sum(&self, other: &Self) -> Self {
        self.dual().intersection(&other.dual()).dual()
    }
}

impl Code {
    /// The code itself, or the matrices of an interleaved one.
    pub(super) fn plain(&self) -> Result<Self> {
        match self.space()?.shape {
            WordShape::Vectors { rows: 2.., .. } => self.as_matrices(None),
            _ => Ok(self.clone()),
        }
    }

    /// Whether it has fewer checks than generators, and its file may list those.
    pub(super) fn is_shorter_by_checks(&self) -> Result<bool> {
        let takes_checks = self.space()?.shape.takes_checks();
        Ok(takes_checks && self.dimension() * 2u8 > self.profile().length)
    }

    /// Its words, by the shorter list.
    pub(super) fn listing(&self) -> Result<Listing> {
        self.listing_by(self.is_shorter_by_checks()?)
    }

    pub(super) fn listing_by(&self, are_checks: bool) -> Result<Listing> {
        let kind = if are_checks { MatrixKind::ParityCheck } else { MatrixKind::Generator };
        let (scalars, rows) = (self.messages()?.clone(), self.erased()?.rows(kind)?);
        Ok(Listing { scalars, rows, are_checks })
    }
}
