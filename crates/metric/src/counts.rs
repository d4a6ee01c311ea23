use essrank_field::BigUint;

/// What a [`Census`](crate::Census) counted on some of its indices. Only that census can read it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// One number for each rank, or for each dimension of a support. With blocks, it may be for each list of those.
    pub totals: Vec<BigUint>,
    /// The least of those that had a nonzero word, and the first index with one.
    pub lightest: Option<(usize, u64)>,
}

impl Counts {
    /// These counts, such as some that were saved.
    pub fn new(totals: Vec<BigUint>, lightest: Option<(usize, u64)>) -> Self {
        Self { totals, lightest }
    }

    /// The counts of two disjoint ranges together.
    #[must_use]
    pub fn merge(mut self, other: Self) -> Self {
        self.totals.resize(self.totals.len().max(other.totals.len()), BigUint::ZERO);
        for (total, more) in self.totals.iter_mut().zip(other.totals) {
            *total += more;
        }
        self.lightest = self.lightest.into_iter().chain(other.lightest).min();
        self
    }
}
