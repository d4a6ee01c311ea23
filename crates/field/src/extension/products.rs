//! The multiplication table of a small extension, for products over its base field.

use std::sync::OnceLock;

use crate::byte_rows::ByteRows;
use crate::{Field, PreparedMatrix};

/// Above this degree, one product in K fills the lanes by itself.
pub(super) const MAX_DEGREE: usize = 32;

/// The products tᵘ·tᵛ, made on first use.
pub(super) struct Restriction<W> {
    /// Whether K has bytes for elements, which GF(2) multiplies faster as they are.
    pub is_bytes: bool,
    pub products: OnceLock<Products<W>>,
    /// If so, its arithmetic on bytes, and the element of each.
    pub bytes: OnceLock<Option<(ByteRows, Vec<W>)>>,
}

pub(super) struct Products<W> {
    /// A row for each v, holding the coordinates of tᵘ·tᵛ for each u.
    pub by_rows: PreparedMatrix<W>,
    /// Its transpose.
    pub by_columns: Vec<W>,
}

impl<W> Restriction<W> {
    /// `None` for an extension that would gain nothing.
    pub fn new<F: Field>(base: &F, degree: usize) -> Option<Self> {
        let order = (degree <= MAX_DEGREE).then(|| base.order())??;
        Some(Self {
            is_bytes: order == 2u8.into() && degree <= 8,
            products: OnceLock::new(),
            bytes: OnceLock::new(),
        })
    }
}
