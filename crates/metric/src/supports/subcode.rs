//! What the walk over supports needs of a code.

/// What is left of a subcode under one more condition.
#[derive(Clone, Copy)]
pub(crate) struct Cut {
    pub dimension: usize,
    /// Whether some word is left that involves the last generator.
    pub keeps_last: bool,
}

/// Which subcodes a search is after. None lies inside one that it is not after.
#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    Dimension(usize),
    LastGenerator,
}

impl Wanted {
    pub fn by(self, cut: Cut) -> bool {
        match self {
            Self::Dimension(least) => cut.dimension >= least,
            Self::LastGenerator => cut.keeps_last,
        }
    }
}

/// A basis of some codewords, in some representation. At most one of them involves the last
/// generator, and it comes last.
pub(super) trait Subcode: Send + Sync {
    /// The steps that one more condition takes.
    fn work(&self) -> f64;
    fn measure(&self, condition: &[u64]) -> Cut;
    /// The words that obey a condition, if they are wanted.
    fn restrict(&self, condition: &[u64], wanted: Wanted) -> Option<Box<dyn Subcode>>;
}
