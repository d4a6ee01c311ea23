//! The cheapest steps for a space of matrices, if it is like a random one.

use essrank_linalg::budget::Costs;

use super::bits::MAX_ROWS;
use super::subsets::binomial;
use crate::Method;

/// A search on bits is one step, so it is kept short.
const MAX_WORK_ON_BITS: f64 = 1e8;
/// Up to this dimension, wedges may be searched through their contractions.
const FEW_WEDGES: f64 = 40.0;

/// What a plan depends on, of all that changes in a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Extent {
    pub cols: usize,
    pub dimension: usize,
    pub independent: usize,
    pub is_linear: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Step {
    /// Shorten at each combination of the first columns.
    Branch,
    /// Over GF(2): take all those branches at once, to rule the space out.
    BranchOnBits,
    /// For rank 1: only at those that leave a word, which a pencil finds.
    BranchAtRoots,
    /// Weigh a word on each line.
    Lines,
    /// Search each plane that holds the first generator.
    Pencils,
    /// Solve a system on so many columns.
    MaxMinors(usize),
    SupportMinors(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    pub step: Step,
    /// The work of one system, or of going into one branch.
    pub own: f64,
    /// The rest of the work, which parts can share.
    pub below: f64,
    /// The method at the ends of the branches.
    pub method: Method,
}

impl Plan {
    pub fn work(&self) -> f64 {
        self.own + self.below
    }
}

/// What stays the same throughout a search.
#[derive(Clone, Copy, Debug)]
pub(super) struct Model {
    pub costs: Costs,
    pub rank: usize,
    pub rows: usize,
    /// The length of a message.
    pub messages: usize,
    /// If the matrices are the catalecticants of forms, their degree.
    pub degree: Option<usize>,
    pub method: Option<Method>,
    /// The bytes for one system. With none, there are no systems.
    pub memory: f64,
}

/// The number of branches at each depth, by how many first columns they take to be independent.
struct Branches {
    order: f64,
    by_independent: Vec<f64>,
}

impl Branches {
    fn new(model: &Model, independent: usize) -> Self {
        let by_independent = (0..=model.rank).map(|col| f64::from(col == independent)).collect();
        Self { order: model.costs.order, by_independent }
    }

    /// Goes one level down, and gives the number of branches there.
    fn deepen(&mut self) -> f64 {
        let (mut parents, mut combinations) = (0.0, 1.0);
        for count in &mut self.by_independent {
            parents += *count;
            *count = if parents == 0.0 { 0.0 } else { parents * combinations };
            combinations *= self.order;
        }
        self.by_independent.iter().sum()
    }
}

impl Model {
    pub fn plans(&self, extent: Extent) -> Vec<Plan> {
        let by = |method: Option<Method>| {
            let mut plans = self.direct_plans(extent, method);
            plans.extend(self.branching(extent, method));
            plans.sort_by(|a, b| a.work().total_cmp(&b.work()));
            plans
        };
        let mut plans = if self.method.is_some() { by(self.method) } else { Vec::new() };
        plans.retain(|plan| plan.work().is_finite());
        let asked: Vec<Step> = plans.iter().map(|plan| plan.step).collect();
        plans.extend(by(None).into_iter().filter(|plan| !asked.contains(&plan.step)));
        plans
    }

    /// The model of a search among matrices that a system has given.
    pub fn nested(&self, rank: usize, rows: usize, dimension: usize) -> Self {
        Self { rank, rows, messages: dimension, degree: None, method: None, ..*self }
    }

    pub fn weighing(&self, cols: usize) -> f64 {
        self.costs.elimination(cols as f64, self.rows as f64) + 500.0
    }

    /// The work of finding the spans of all the rows, and of all the columns, of a space's words.
    pub fn spanning(&self, cols: usize, dimension: usize) -> f64 {
        let (rows, cols, words) = (self.rows as f64, cols as f64, dimension as f64);
        self.costs.elimination(rows * words, cols) + self.costs.elimination(cols * words, rows)
    }

    /// The number of lines in a space of some dimension.
    pub fn lines(&self, dimension: usize) -> f64 {
        (1..dimension.min(2000)).fold(1.0, |lines, _| lines * self.costs.order + 1.0)
    }

    /// The steps that do not shorten the code.
    fn direct_plans(&self, extent: Extent, method: Option<Method>) -> Vec<Plan> {
        let mut plans = self.support_minors(extent);
        plans.extend(self.on_bits(extent));
        if extent.is_linear {
            plans.extend(self.max_minors(extent));
        } else {
            plans.extend(self.enumerations(extent));
        }
        plans.retain(|plan| method.is_none_or(|method| method == plan.method));
        plans
    }

    fn on_bits(&self, mut extent: Extent) -> Option<Plan> {
        if !self.costs.is_binary() || self.rows > MAX_ROWS {
            return None;
        }
        let (mut branches, line) = (Branches::new(self, extent.independent), self.line(extent));
        let mut own = 1e3 + 4.0 * (self.rows * extent.cols * extent.dimension) as f64;
        let mut count = 1.0;
        while extent.dimension > line.max(self.rank.saturating_sub(1)) && extent.cols > self.rank {
            let (before, cols) = (extent.dimension as f64, extent.cols as f64);
            (extent, count) = (self.shortened(extent), branches.deepen());
            // A square system over GF(2) is often singular, so even its branches may go on.
            let going_on = if before + 2.0 < self.rows as f64 {
                0.0
            } else {
                100.0 + before * before * cols / 5.0
            };
            own += count * (20.0 + before * before / 4.0 + going_on);
            if own > MAX_WORK_ON_BITS {
                return None;
            }
        }
        let words = if extent.is_linear { 1.0 } else { self.lines(extent.dimension) };
        own += count * words * (10.0 + (self.rank * extent.cols) as f64 / 2.0);
        let plan = Plan { step: Step::BranchOnBits, own, below: 0.0, method: Method::Branching };
        (own <= MAX_WORK_ON_BITS).then_some(plan)
    }

    pub fn line(&self, extent: Extent) -> usize {
        if extent.is_linear { self.rows } else { 1 }
    }

    /// The work of the walk over supports, whose branches are these, given its work for one of them.
    pub fn walking(&self, mut extent: Extent, cut: impl Fn(usize) -> f64) -> f64 {
        let (mut branches, mut work) = (Branches::new(self, 0), 0.0);
        while extent.dimension > 0 && extent.cols > self.rank && work < f64::INFINITY {
            work += branches.deepen() * cut(extent.dimension);
            extent = self.shortened(extent);
        }
        work
    }

    fn pencil(&self, rows: f64, cols: f64) -> f64 {
        let (costs, side) = (self.costs, rows.min(cols));
        let roots = 2e4 + 500.0 * costs.entry * side * side;
        6.0 * costs.elimination(rows, cols) + 20.0 * costs.elimination(side, side) + roots
    }

    fn enumerations(&self, Extent { cols, dimension, .. }: Extent) -> Vec<Plan> {
        let (rows, size) = (self.rows as f64, dimension as f64);
        let entries = rows * cols as f64 + self.messages as f64;
        let spanning = 1e3 + self.costs.product(entries, size, 8.0);
        let plan =
            |step, own: f64, count: f64, method| Plan { step, own, below: own * count, method };
        let (line, plane) =
            (spanning + self.weighing(cols), spanning + self.pencil(rows, cols as f64));
        let mut plans = vec![
            plan(Step::Lines, line, self.lines(dimension) - 1.0, Method::Branching),
            plan(Step::Pencils, plane, self.lines(dimension - 1) - 1.0, Method::Pencil),
        ];
        let longer = rows.max(cols as f64);
        // Over a smaller field it would only try every branch.
        if self.rank == 1 && size <= longer && size < self.costs.order {
            let own = self.pencil(longer, size) + 3.0 * self.costs.product(entries, size, size);
            plans.push(plan(Step::BranchAtRoots, own, 0.0, Method::Pencil));
        }
        plans
    }

    /// The work of solving a system, if it fits in memory with its solutions.
    fn solving(&self, equations: f64, unknowns: f64, solutions: f64) -> Option<f64> {
        let bytes = self.costs.system_bytes(equations, unknowns, self.rows as f64);
        let fits = bytes <= self.memory && solutions <= self.max_solutions(unknowns) as f64;
        // Past the rank, an equation is only checked against the few solutions.
        let needed = if self.costs.is_binary() { equations } else { equations.min(1.2 * unknowns) };
        let making = 2.0 * self.costs.entry * equations * unknowns;
        fits.then(|| self.costs.elimination(needed, unknowns) + making)
    }

    /// The largest dimension of the solutions that leaves room to work on them.
    pub fn max_solutions(&self, unknowns: f64) -> usize {
        (self.memory / (3.0 * self.costs.bytes * unknowns)) as usize
    }

    /// The numbers of columns to try a system on: the fewest that give equations enough, one more in
    /// case that was too few, and all of them.
    fn widths(cols: usize, least: usize, is_enough: impl Fn(usize) -> bool) -> Vec<usize> {
        // No system on more columns than these would fit in memory.
        let fewest = (least..cols).take(200).find(|&cols| is_enough(cols)).unwrap_or(cols);
        let mut widths = vec![fewest, cols.min(fewest + 1), cols];
        widths.dedup();
        widths
    }

    fn max_minors(&self, extent: Extent) -> Vec<Plan> {
        let Self { costs, rank, .. } = *self;
        let (m, k) = (self.rows as f64, extent.dimension / self.rows);
        let groups = |cols: usize| binomial(cols - k, rank);
        let plan = |cols: usize| {
            let (equations, unknowns) = (m * groups(cols), binomial(cols, rank));
            let solutions = (unknowns - equations).max(0.0);
            let solving =
                self.solving(equations, unknowns, solutions).filter(|_| equations > 0.0)?;
            let products = costs.product(binomial(k + rank - 1, rank - 1), m, k as f64 * m);
            let sums = binomial(k + rank, rank) * (15.0 * rank as f64 + 4.0 * costs.entry * m);
            let reducing = 4.0 * costs.elimination(extent.dimension as f64, m * extent.cols as f64);
            let own =
                reducing + groups(cols) * (1.3 * (products + sums) + 1e3 * rank as f64) + solving;
            let below = self.on_wedges(cols, solutions, 0).1;
            Some(Plan { step: Step::MaxMinors(cols), own, below, method: Method::MaxMinors })
        };
        let is_enough = |cols: usize| m * groups(cols) >= binomial(cols, rank) + 1.0;
        Self::widths(extent.cols, k + rank, is_enough).into_iter().filter_map(plan).collect()
    }

    fn support_minors(&self, extent: Extent) -> Vec<Plan> {
        let (rank, Extent { cols: all, dimension, is_linear, .. }) = (self.rank, extent);
        let equations = |cols: usize| self.rows as f64 * binomial(cols, rank + 1);
        let unknowns = |cols: usize| dimension as f64 * binomial(cols, rank);
        let independent_share = self.degree.map_or(1.0, |d| {
            binomial(all + d - 1, d + rank) * binomial(d + rank - 1, rank) / equations(all)
        });
        let spare = |cols: usize| unknowns(cols) - (independent_share * equations(cols)).round();
        let plan = |cols: usize| {
            // One pencil finds the products among no more solutions than there are minors.
            let most = if is_linear { 2.0 } else { binomial(cols, rank) };
            let solutions = Some(spare(cols).max(0.0)).filter(|&spare| spare <= most)?;
            let solving = self.solving(equations(cols), unknowns(cols), solutions)?;
            let projecting =
                self.costs.product(cols as f64, all as f64, (self.rows * dimension) as f64);
            let own = 3e3 + projecting + 10.0 * equations(cols) * rank as f64 + solving;
            let below = if solutions > 1.0 {
                self.pencil(most, solutions)
                    + self.costs.product(unknowns(cols), solutions, 4.0 * solutions)
            } else {
                0.0
            };
            Some(Plan {
                step: Step::SupportMinors(cols),
                own,
                below,
                method: Method::SupportMinors,
            })
        };
        Self::widths(all, rank + 1, |cols| spare(cols) < 0.0).into_iter().filter_map(plan).collect()
    }

    /// What is expected to be left of a space in a branch.
    fn shortened(&self, extent: Extent) -> Extent {
        // A form in fewer variables has fewer derivatives.
        let conditions =
            self.degree.map_or(self.rows, |d| binomial(extent.cols + d - 2, d - 1) as usize);
        let dimension = extent.dimension.saturating_sub(conditions);
        Extent { cols: extent.cols - 1, dimension, ..extent }
    }

    /// The work of cutting a space of `entries` coordinates by some conditions.
    fn cutting(&self, conditions: f64, entries: f64, [before, after]: [f64; 2]) -> f64 {
        let summing = self.rank as f64 * (30.0 + self.costs.entry * conditions * before);
        let testing = 300.0 + summing + self.costs.elimination(conditions, before);
        if after == 0.0 {
            return testing;
        }
        testing + 1.5e3 + 3.0 * self.costs.product(entries, before - after, after)
    }

    /// Branching to the best depth, and then the cheapest other step.
    fn branching(&self, mut extent: Extent, method: Option<Method>) -> Option<Plan> {
        let mut branches = Branches::new(self, extent.independent);
        let (mut best, mut own, mut on_the_way) = (None::<Plan>, None, 0.0);
        loop {
            let (next, count) = (self.shortened(extent), branches.deepen());
            let entries = (self.rows * next.cols + self.messages) as f64;
            let dimensions = [extent, next].map(|extent| extent.dimension as f64);
            let cutting = self.cutting(self.rows as f64, entries, dimensions);
            let own = *own.get_or_insert(cutting);
            on_the_way += count * cutting;
            extent = next;

            let line = self.line(extent);
            let is_last =
                extent.dimension <= line || extent.cols <= self.rank || count.is_infinite();
            let ends = match is_last {
                true if method.is_some_and(|method| method != Method::Branching) => Vec::new(),
                true if extent.dimension == 0 => vec![(0.0, Method::Branching)],
                true => vec![(self.weighing(extent.cols), Method::Branching)],
                false => {
                    let plans = self.direct_plans(extent, method);
                    plans.iter().map(|plan| (plan.work(), plan.method)).collect()
                }
            };
            for (each, method) in ends {
                let below = if each == 0.0 { on_the_way } else { on_the_way + count * each };
                if best.is_none_or(|best| below < best.below) {
                    best = Some(Plan { step: Step::Branch, own, below, method });
                }
            }
            if is_last || best.is_some_and(|best| best.below < on_the_way) {
                return best;
            }
        }
    }

    /// The work of going into one branch of some wedges.
    pub fn cutting_wedges(&self, cols: usize, dimension: f64) -> f64 {
        let left = (dimension - binomial(cols - 1, self.rank - 1)).max(0.0);
        let (conditions, entries) = (binomial(cols, self.rank - 1), binomial(cols, self.rank));
        20.0 * entries + self.cutting(conditions, entries, [dimension, left])
    }

    /// The work of finding the support of one wedge.
    pub fn testing_wedge(&self, cols: usize) -> f64 {
        2e3 + 3.0 * self.costs.elimination(binomial(cols, self.rank - 1), cols as f64)
    }

    /// Whether to find the supports among some wedges by branching, or else through their
    /// contractions; and the work of that.
    pub fn on_wedges(&self, cols: usize, dimension: f64, independent: usize) -> (bool, f64) {
        let mut branches = Branches::new(self, independent);
        let (mut branching, mut count, mut left) = (0.0, 1.0, dimension);
        for cols in (self.rank + 1..=cols).rev() {
            if left <= 1.0 || branching == f64::INFINITY {
                break;
            }
            count = branches.deepen();
            branching += count * self.cutting_wedges(cols, left);
            left -= binomial(cols - 1, self.rank - 1);
        }
        if left >= 1.0 {
            branching += count * self.testing_wedge(cols);
        }
        let rows = binomial(cols, self.rank - 1);
        let entries = rows * cols as f64 * dimension;
        let fits = 4.0 * self.costs.bytes * entries <= self.memory;
        if !(2.0..=FEW_WEDGES).contains(&dimension) || !fits || branching < 100.0 * entries {
            return (true, branching);
        }
        let model = self.nested(self.rank, rows as usize, dimension as usize);
        let extent =
            Extent { cols, dimension: dimension as usize, independent: 0, is_linear: false };
        let contracting = 10.0 * self.costs.entry * entries + model.plans(extent)[0].work();
        (branching < contracting, branching.min(contracting))
    }
}
