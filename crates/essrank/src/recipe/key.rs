//! The keys of a family. Code files, `essrank new` and Python all follow them.

/// The sort of value that a key has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum KeyKind {
    /// A natural number.
    Number,
    /// A polynomial in t.
    Polynomial,
    /// A list of elements of L.
    Elements,
    /// A list of such lists.
    ElementLists,
    /// A list of forms in x1, …, xn.
    Forms,
    /// A list of positions of the spectrum, each a list of natural numbers.
    Positions,
    /// A list of tuples over L.
    Vectors,
    /// A list of matrices over the base field.
    Matrices,
    /// Set or not, with no value.
    Flag,
    /// A list of linearized polynomials in x.
    Linearized,
    /// A text with names in it, and no element.
    Names,
    /// A list of positive numbers: the sizes of some blocks.
    Sizes,
}

/// One key of a family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Key {
    /// Its name.
    pub name: &'static str,
    /// The sort of value.
    pub kind: KeyKind,
    /// What it means, and its default.
    pub help: &'static str,
    /// Whether a new code needs it.
    pub is_required: bool,
    pub(crate) in_file: InFile,
}

/// Whether a code file has a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InFile {
    Always,
    Maybe,
    /// The file's other keys give it.
    Never,
}

impl Key {
    pub(crate) const fn required(name: &'static str, kind: KeyKind, help: &'static str) -> Self {
        Self { name, kind, help, is_required: true, in_file: InFile::Always }
    }

    pub(crate) const fn optional(name: &'static str, kind: KeyKind, help: &'static str) -> Self {
        Self { name, kind, help, is_required: false, in_file: InFile::Maybe }
    }

    pub(crate) const fn number(name: &'static str, help: &'static str) -> Self {
        Self::required(name, KeyKind::Number, help)
    }
}
