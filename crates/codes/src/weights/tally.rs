use essrank_field::BigUint;
use essrank_metric::Counts;

/// The count by rank of some of an enumeration's words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The number of words of each rank, with all the multiples on each line.
    pub distribution: Vec<BigUint>,
    /// The least rank of a nonzero word, and the first index that has it.
    pub lightest: Option<(usize, u64)>,
}

impl Tally {
    /// The tally with these counts, such as one that was saved.
    pub fn new(distribution: Vec<BigUint>, lightest: Option<(usize, u64)>) -> Self {
        Self { distribution, lightest }
    }

    /// The tally of two disjoint ranges together.
    #[must_use]
    pub fn merge(self, other: Self) -> Self {
        let [ours, theirs] =
            [self, other].map(|tally| Counts::new(tally.distribution, tally.lightest));
        let both = ours.merge(theirs);
        Self::new(both.totals, both.lightest)
    }
}
