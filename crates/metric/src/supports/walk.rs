//! The supports of one dimension, as the leaves of a tree.
//!
//! The conditions are in reduced echelon form, and are chosen from the last pivot to the first. So
//! supports that share their first conditions share that work, and a branch with no word is skipped.
//! If the words have blocks, each condition lies in the block of its pivot.

use std::iter::repeat_n;
use std::ops::{ControlFlow, Range, RangeInclusive};

use essrank_field::numbering::digits;
use itertools::iproduct;

use super::subcode::{Cut, Subcode, Wanted};
use crate::size::Size;

/// It gets a support's index, its subcode's size, and its conditions.
type Visit<'a> = dyn FnMut(u64, Cut, &[Vec<u64>]) -> ControlFlow<()> + 'a;

pub(super) struct Level<'a> {
    code: &'a dyn Subcode,
    whole: Cut,
    wanted: Wanted,
    q: u64,
    dimension: usize,
    depth: usize,
    /// For each column, those of its block.
    blocks: Vec<Range<usize>>,
    /// The leaves below each node, at its [`place`](Self::place). They saturate.
    leaves: Vec<u64>,
    /// How many nodes may differ only in their free columns.
    stride: usize,
}

/// The last columns are settled: so many are pivots, and so many were skipped.
#[derive(Clone, Copy, Default)]
struct Node {
    done: usize,
    skipped: usize,
    /// The skipped ones in the block of the next column. A condition with its pivot there is free at those.
    free: usize,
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
        let (q, depth) = (size.small_order(), size.cols - dimension);
        let whole = Cut { dimension: size.dimension, keeps_last: true };
        let (blocks, stride) = match &size.blocks {
            None => (vec![0..size.cols; size.cols], 1),
            Some(all) => (
                all.columns().flat_map(|block| repeat_n(block.clone(), block.len())).collect(),
                all.widths.iter().copied().fold(1, usize::max),
            ),
        };
        let leaves = vec![0; depth * (dimension + 1) * stride];
        let mut level = Self { code, whole, wanted, q, dimension, depth, blocks, leaves, stride };
        for (done, skipped) in iproduct!((0..depth).rev(), (0..=dimension).rev()) {
            for free in level.free_counts(Node { done, skipped, free: 0 }) {
                let node = Node { done, skipped, free };
                let below =
                    level.choices(node).saturating_mul(level.below(level.after(node, true)));
                let place = level.place(node);
                level.leaves[place] = below.saturating_add(level.below(level.after(node, false)));
            }
        }
        level
    }

    pub fn len(&self) -> u64 {
        self.below(Node::default())
    }

    /// The next column to be settled.
    fn column(&self, node: Node) -> usize {
        self.blocks.len() - 1 - node.done - node.skipped
    }

    /// The numbers of free columns that a node with these other two numbers may have.
    fn free_counts(&self, node: Node) -> RangeInclusive<usize> {
        let settled = self.blocks[self.column(node)].end - 1 - self.column(node);
        settled.saturating_sub(node.done)..=settled.min(node.skipped)
    }

    fn place(&self, node: Node) -> usize {
        let first = (node.done * (self.dimension + 1) + node.skipped) * self.stride;
        first + node.free - self.free_counts(node).start()
    }

    fn below(&self, node: Node) -> u64 {
        match node {
            _ if node.skipped > self.dimension => 0,
            _ if node.done == self.depth => 1,
            _ => self.leaves[self.place(node)],
        }
    }

    /// The node in which the next column is a pivot, or else is skipped.
    fn after(&self, node: Node, is_pivot: bool) -> Node {
        let (column, skip) = (self.column(node), usize::from(!is_pivot));
        let free = if self.blocks[column].start == column { 0 } else { node.free + skip };
        Node { done: node.done + 1 - skip, skipped: node.skipped + skip, free }
    }

    /// How many conditions have their pivot at the next column.
    fn choices(&self, node: Node) -> u64 {
        self.q.saturating_pow(node.free as u32)
    }

    /// Visits the supports in a range that hold what is wanted, in order. It gives the steps taken.
    pub fn walk(&self, range: Range<u64>, visit: &mut Visit<'_>) -> f64 {
        let (n, work) = (self.blocks.len(), 0.0);
        let conditions = vec![vec![0; n]; self.depth];
        let mut path = Path { range, conditions, is_pivot: vec![false; n], visit, work };
        if self.depth > 0 {
            _ = self.descend(self.code, &mut path, Node::default(), 0);
        } else if path.range.contains(&0) && self.wanted.by(self.whole) {
            _ = (path.visit)(0, self.whole, &[]);
        }
        path.work
    }

    /// Walks a node whose first leaf is `first`.
    fn descend(
        &self,
        code: &dyn Subcode,
        path: &mut Path<'_, '_>,
        mut node: Node,
        mut first: u64,
    ) -> ControlFlow<()> {
        while node.skipped <= self.dimension && first < path.range.end {
            let (pivot, child) = (self.column(node), self.after(node, true));
            let (choices, each) = (self.choices(node), self.below(child));
            let earliest = path.range.start.saturating_sub(first) / each;
            let latest = choices.min((path.range.end - first).div_ceil(each));
            path.is_pivot[pivot] = true;
            for choice in earliest..latest {
                essrank_field::interrupt::checkpoint();
                self.write_condition(path, node.done, pivot, choice);
                self.follow(code, path, child, first + choice * each)?;
            }
            path.is_pivot[pivot] = false;
            first = first.saturating_add(choices.saturating_mul(each));
            node = self.after(node, false);
        }
        ControlFlow::Continue(())
    }

    fn write_condition(&self, path: &mut Path<'_, '_>, done: usize, pivot: usize, choice: u64) {
        let condition = &mut path.conditions[done];
        condition.fill(0);
        condition[pivot] = 1;
        let free = (pivot + 1..self.blocks[pivot].end).filter(|&col| !path.is_pivot[col]);
        free.zip(digits(choice, self.q)).for_each(|(col, digit)| condition[col] = digit);
    }

    /// Applies the condition that was just written, which leads to a node.
    fn follow(
        &self,
        code: &dyn Subcode,
        path: &mut Path<'_, '_>,
        node: Node,
        index: u64,
    ) -> ControlFlow<()> {
        let condition = &path.conditions[node.done - 1];
        path.work += code.work();
        if node.done == self.depth {
            let cut = code.measure(condition);
            if self.wanted.by(cut) {
                (path.visit)(index, cut, &path.conditions)?;
            }
        } else if let Some(subcode) = code.restrict(condition, self.wanted) {
            self.descend(&*subcode, path, node, index)?;
        }
        ControlFlow::Continue(())
    }
}
