//! What a caller chooses among.

use essrank_metric::SearchSettings;
use essrank_notation::{Elements, Variables};

/// One of a code's two matrices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MatrixKind {
    /// The matrix that takes a message to its codeword.
    Generator,
    /// A matrix of full rank whose kernel is the code.
    ParityCheck,
}

/// How to decode. Start from [`Default`] and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DecodeSettings {
    /// One of the code's [decoders](crate::Code::decoders), if not its first.
    pub decoder: Option<String>,
    /// Fail rather than return an error of higher rank.
    pub max_rank: Option<usize>,
    /// For an essential-rank code: linear forms whose span holds the error's variables.
    pub erasures: Option<Vec<String>>,
    /// The names that those forms are written in, if not x1, …, xn.
    pub variables: Option<Variables>,
    /// For a Gabidulin code: elements of L whose multiples may have been added to any entry. With several blocks,
    /// tuples that have such an element for each.
    pub row_erasures: Vec<String>,
    /// For a Gabidulin code: vectors over the base field whose multiples may have been added.
    pub column_erasures: Vec<String>,
    /// How the erasures write their elements. Each of their texts may be a whole list or matrix.
    pub elements: Elements,
    /// The most bytes that a linear system for one error may take, if not 1 GiB.
    pub memory_limit: Option<u64>,
    /// For the decoder `nearest`, which any setting here selects: how it searches. Its largest rank and
    /// its memory are the ones above, unless they are set here.
    pub search: SearchSettings,
}

impl DecodeSettings {
    pub(crate) fn has_row_or_column_erasures(&self) -> bool {
        !self.row_erasures.is_empty() || !self.column_erasures.is_empty()
    }

    pub(crate) fn is_for_a_search(&self) -> bool {
        let SearchSettings { method, budget, max_rank, memory_limit, part, .. } = self.search;
        method.is_some()
            || part.is_some()
            || max_rank.is_some()
            || budget.or(memory_limit).is_some()
    }

    pub(crate) fn of_search(&self) -> SearchSettings {
        let mut search = self.search.clone();
        search.max_rank = search.max_rank.or(self.max_rank);
        search.memory_limit = search.memory_limit.or(self.memory_limit);
        search
    }
}

/// A side of a word's matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The side of its columns. In a code of vectors, that is the extension.
    Left,
    /// The side of its rows. In a code of vectors, that is the positions.
    Right,
}

/// The matrices A and B over the base field that take a word X to A·X·B, each as a text in any style.
/// Start from [`Default`] and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Transform {
    /// The matrix A, unless it is the identity.
    pub left: Option<String>,
    /// The matrix B, unless it is the identity.
    pub right: Option<String>,
    /// How they write their elements.
    pub elements: Elements,
}
