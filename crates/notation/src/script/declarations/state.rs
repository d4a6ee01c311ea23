//! What the declarations so far have said, and the parts of the next.

use std::collections::BTreeMap;

use crate::script::ring::{Coefficients, Ring};

#[derive(Clone, Debug, Default)]
pub(crate) struct Declarations {
    pub ring: Ring,
    pub(super) ring_name: Option<String>,
    pub(super) fields: BTreeMap<String, Coefficients>,
    /// Singular's parameter, until a `minpoly` makes it the generator.
    pub(super) parameter: Option<String>,
    /// Whether any statement has declared something.
    pub(super) has_begun: bool,
}

/// The left side of an assignment.
#[derive(Default)]
pub(super) struct Target<'a> {
    pub keyword: &'a str,
    pub name: &'a str,
    /// As in `R<x, y>`.
    pub generators: Option<&'a str>,
    /// As in `R, x, y`.
    pub others: Option<&'a str>,
    /// Whether the sign is Magma's and GAP's `:=`.
    pub has_colon: bool,
}

/// Whether a statement was a declaration, or why it cannot be used.
pub(super) type Outcome = crate::error::Result<bool>;
