//! The supports of one dimension, as the leaves of a tree.
//!
//! The conditions are in reduced echelon form, and are chosen from the last pivot to the first. So
//! supports that share their first conditions share that work, and a branch with no word is skipped.

use std::ops::{ControlFlow, Range};

use essrank_field::numbering::digits;

use super::subcode::{Cut, Subcode, Wanted};
use crate::size::Size;

/// It gets a support's index, its subcode's size, and its conditions.
type Visit<'a> = dyn FnMut(u64, Cut, &[Vec<u64>]) -> ControlFlow<()> + 'a;

pub(super) struct Level<'a> {
    code: &'a dyn Subcode,
    whole: Cut,
    wanted: Wanted,
    q: u64,
    n: usize,
    depth: usize,
    /// The leaves below a node, by its number of conditions and then its least pivot. They saturate.
    leaves: Vec<Vec<u64>>,
}

/// The state of one walk.
struct Path<'a, 'b> {
    range: Range<u64>,
    conditions: Vec<Vec<u64>>,
    is_pivot: Vec<bool>,
    visit: &'a mut Visit<'b>,
    work: f64,
}

impl<'a> Level<'a> {
    pub fn new(code: &'a dyn Subcode, size: &Size, dimension: usize, wanted: Wanted) -> Self {
        let (n, depth) = (size.cols, size.cols - dimension);
        let whole = Cut { dimension: size.dimension, keeps_last: true };
        let mut leaves = vec![vec![0; n + 1]; depth];
        leaves.push(vec![1; n + 1]);
        let mut level = Self { code, whole, wanted, q: size.small_order(), n, depth, leaves };
        for done in (0..depth).rev() {
            for pivot in 0..n - done {
                let below =
                    level.choices(done, pivot).saturating_mul(level.leaves[done + 1][pivot]);
                level.leaves[done][pivot + 1] = level.leaves[done][pivot].saturating_add(below);
            }
        }
        level
    }

    pub fn len(&self) -> u64 {
        self.leaves[0][self.n]
    }

    /// The next condition is free at each column after its pivot that is not a pivot itself.
    fn choices(&self, done: usize, pivot: usize) -> u64 {
        self.q.saturating_pow((self.n - 1 - pivot - done) as u32)
    }

    /// Visits the supports in a range that hold what is wanted, in order. It gives the steps taken.
    pub fn walk(&self, range: Range<u64>, visit: &mut Visit<'_>) -> f64 {
        let conditions = vec![vec![0; self.n]; self.depth];
        let mut path = Path { range, conditions, is_pivot: vec![false; self.n], visit, work: 0.0 };
        if self.depth > 0 {
            _ = self.descend(self.code, &mut path, (0, self.n), 0);
        } else if path.range.contains(&0) && self.wanted.by(self.whole) {
            _ = (path.visit)(0, self.whole, &[]);
        }
        path.work
    }

    /// Walks the node with `done` conditions and this least pivot, whose first leaf is `first`.
    fn descend(
        &self,
        code: &dyn Subcode,
        path: &mut Path<'_, '_>,
        (done, least_pivot): (usize, usize),
        mut first: u64,
    ) -> ControlFlow<()> {
        for pivot in (self.depth - done - 1..least_pivot).rev() {
            if first >= path.range.end {
                break;
            }
            let (choices, each) = (self.choices(done, pivot), self.leaves[done + 1][pivot]);
            let earliest = path.range.start.saturating_sub(first) / each;
            let latest = choices.min((path.range.end - first).div_ceil(each));
            path.is_pivot[pivot] = true;
            for choice in earliest..latest {
                essrank_field::interrupt::checkpoint();
                self.write_condition(path, done, pivot, choice);
                self.follow(code, path, (done, pivot), first + choice * each)?;
            }
            path.is_pivot[pivot] = false;
            first = first.saturating_add(choices.saturating_mul(each));
        }
        ControlFlow::Continue(())
    }

    fn write_condition(&self, path: &mut Path<'_, '_>, done: usize, pivot: usize, choice: u64) {
        let condition = &mut path.conditions[done];
        condition.fill(0);
        condition[pivot] = 1;
        let free = (pivot + 1..self.n).filter(|&col| !path.is_pivot[col]);
        free.zip(digits(choice, self.q)).for_each(|(col, digit)| condition[col] = digit);
    }

    /// Applies the condition that was just written.
    fn follow(
        &self,
        code: &dyn Subcode,
        path: &mut Path<'_, '_>,
        (done, pivot): (usize, usize),
        index: u64,
    ) -> ControlFlow<()> {
        let condition = &path.conditions[done];
        path.work += code.work();
        if done + 1 == self.depth {
            let cut = code.measure(condition);
            if self.wanted.by(cut) {
                (path.visit)(index, cut, &path.conditions)?;
            }
        } else if let Some(subcode) = code.restrict(condition, self.wanted) {
            self.descend(&*subcode, path, (done + 1, pivot), index)?;
        }
        ControlFlow::Continue(())
    }
}
