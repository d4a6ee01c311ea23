//! The sets of columns that index minors.
//!
//! They are numbered in colexicographic order, which compares their largest members first. So the
//! subsets of the first columns come first, and one table serves for any fewer columns.

/// The number of subsets of one size, as an estimate that may be huge.
pub(super) fn binomial(n: usize, size: usize) -> f64 {
    let Some(rest) = n.checked_sub(size) else { return 0.0 };
    let next = |count: f64, i: usize| count * (n - i) as f64 / (i + 1) as f64;
    (0..size.min(rest)).fold(1.0, next).round()
}

/// A member of a subset, with the number of the subset of the others.
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub col: usize,
    pub without: usize,
    /// Whether an odd number of members come before it, which gives its sign in a determinant.
    pub is_odd: bool,
}

/// The subsets of one size, which is not 0.
pub(super) struct Subsets {
    size: usize,
    members: Vec<Member>,
    /// The number of subsets of each size, among each number of columns.
    counts: Vec<Vec<usize>>,
}

impl Subsets {
    pub fn new(cols: usize, size: usize) -> Self {
        let mut counts = vec![vec![1usize; cols + 1]];
        for smaller in 0..size {
            let mut row = vec![0usize];
            (0..cols).for_each(|n| row.push(row[n].saturating_add(counts[smaller][n])));
            counts.push(row);
        }
        let mut subsets = Self { size, members: Vec::new(), counts };
        let mut subset: Vec<usize> = (0..size).collect();
        for _ in 0..subsets.count(cols) {
            for (place, &col) in subset.iter().enumerate() {
                let without = subsets.number(subset.iter().copied().filter(|&other| other != col));
                subsets.members.push(Member { col, without, is_odd: place % 2 == 1 });
            }
            advance(&mut subset);
        }
        subsets
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// How many lie in the first columns.
    pub fn count(&self, cols: usize) -> usize {
        self.counts[self.size][cols]
    }

    /// How many subsets with one member less lie in the first columns.
    pub fn count_smaller(&self, cols: usize) -> usize {
        self.counts[self.size - 1][cols]
    }

    /// The number of a subset of this size or a smaller one, from its members in order.
    pub fn number(&self, members: impl Iterator<Item = usize>) -> usize {
        members.zip(&self.counts[1..]).map(|(col, counts)| counts[col]).sum()
    }

    pub fn members(&self, number: usize) -> &[Member] {
        &self.members[number * self.size..][..self.size]
    }

    /// Those that lie in the first columns.
    pub fn among(&self, cols: usize) -> impl Iterator<Item = &[Member]> {
        self.members.chunks_exact(self.size).take(self.count(cols))
    }
}

/// Raises the first member that has room, and puts those before it back at the start.
fn advance(subset: &mut [usize]) {
    let mut place = 0;
    while subset.get(place + 1) == Some(&(subset[place] + 1)) {
        subset[place] = place;
        place += 1;
    }
    subset[place] += 1;
}

/// `sum += term`, with the sign of a member.
pub(super) fn add_signed<F: essrank_field::Field>(
    field: &F,
    sum: &mut [F::Limb],
    member: &Member,
    term: &[F::Limb],
) {
    if member.is_odd { field.sub_assign(sum, term) } else { field.add_assign(sum, term) }
}
