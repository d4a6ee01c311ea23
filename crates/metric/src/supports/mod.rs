//! The codewords whose rows lie in a subspace W of Fⁿ, for each W of some dimension.
//!
//! They are the words M with M·u = 0 for each *condition* u in a basis of W's orthogonal space. A
//! condition is n numbers below q, which stand for elements. If the words have layers, each layer
//! must vanish at u, which is as linear in the word.

mod bits;
mod dense;
mod subcode;
mod walk;

use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use essrank_field::logarithms::Logarithms;
use essrank_field::{BigUint, Field};
use essrank_linalg::Matrix;
use essrank_linalg::budget::{Budget, OverBudget};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use self::bits::BitSubcode;
use self::dense::DenseSubcode;
use self::subcode::Subcode;
pub(crate) use self::subcode::Wanted;
use self::walk::Level;
use crate::Counts;
use crate::blocks::Profiles;
use crate::size::Size;

/// A support that holds what was wanted.
pub(crate) struct Found {
    pub conditions: Vec<Vec<u64>>,
    pub dimension: usize,
}

/// A code, ready to be cut by supports.
pub(crate) struct Supports {
    code: Box<dyn Subcode>,
    size: Size,
}

impl Supports {
    /// The span of at least one matrix of this size. The field is finite, unless the supports are
    /// [finitely many](Size::has_finite_walks) or only the first of a dimension is asked for.
    pub fn new<F: Field>(field: &F, size: &Size, basis: &[Matrix<F>]) -> Self {
        let size = Size { dimension: basis.len(), ..size.clone() };
        if size.is_on_bits() {
            return Self { code: Box::new(BitSubcode::new(field, &size, basis)), size };
        }
        let dense = DenseSubcode::new(field, &size, basis);
        let repays_tables = field.prime_basis().len() > 1 && size.cols > 2;
        let code = match repays_tables.then(|| Logarithms::of(field)).flatten() {
            Some((copy, words)) => dense.on_logarithms(copy, &words),
            None => Box::new(dense),
        };
        Self { code, size }
    }

    fn level(&self, dimension: usize, wanted: Wanted) -> Level<'_> {
        Level::new(&*self.code, &self.size, dimension, wanted)
    }

    /// The number of supports of a dimension, or the largest number if there are more.
    pub fn number(&self, dimension: usize) -> u64 {
        self.level(dimension, Wanted::Dimension(1)).len()
    }

    /// The nonzero words in a range of the supports of one dimension, and the first support that has any. They
    /// are summed under that dimension, or else under the number of each support's profile.
    pub fn count(
        &self,
        dimension: usize,
        range: Range<u64>,
        profiles: Option<&Profiles>,
    ) -> Counts {
        let level = self.level(dimension, Wanted::Dimension(1));
        let q = self.size.order().expect("the field is finite");
        let profile = |conditions: &[Vec<u64>]| {
            let (profiles, blocks) = profiles.zip(self.size.blocks.as_deref())?;
            let is_in = |u: &[u64], block: &Range<usize>| u[block.clone()].contains(&1);
            let left = |block: Range<usize>| {
                block.len() - conditions.iter().filter(|u| is_in(u, &block)).count()
            };
            Some(profiles.number(blocks.columns().map(left)))
        };
        let count_block = |block: Range<u64>| {
            let mut met = FxHashMap::<_, u64>::default();
            let zeros = vec![BigUint::ZERO; profiles.map_or(dimension + 1, Profiles::len)];
            let mut counts = Counts::new(zeros, None);
            level.walk(block, &mut |index, cut, conditions| {
                *met.entry((profile(conditions).unwrap_or(dimension), cut.dimension))
                    .or_default() += 1;
                counts.lightest.get_or_insert((dimension, index));
                ControlFlow::Continue(())
            });
            for ((place, k), supports) in met {
                counts.totals[place] += (q.pow(k as u32) - 1u8) * supports;
            }
            counts
        };
        blocks(range).map(count_block).reduce(Counts::default, Counts::merge)
    }

    /// The first support of a dimension, among some indices, that holds what is wanted.
    pub fn first(&self, dimension: usize, wanted: Wanted, among: Range<u64>) -> Option<Found> {
        let found = self.find(dimension, wanted, among, &Budget::new(u64::MAX));
        found.expect("no run takes centuries").map(|(_, found)| found)
    }

    /// The same within a budget, and with its index.
    pub fn find(
        &self,
        dimension: usize,
        wanted: Wanted,
        among: Range<u64>,
        budget: &Budget,
    ) -> Result<Option<(u64, Found)>, OverBudget> {
        let (level, unpaid) = (self.level(dimension, wanted), AtomicU64::new(0));
        let first_in = |block: Range<u64>| {
            let mut found = None;
            let work = level.walk(block, &mut |index, cut, conditions| {
                let conditions = conditions.to_vec();
                found = Some((index, Found { conditions, dimension: cut.dimension }));
                ControlFlow::Break(())
            });
            unpaid.fetch_add(work as u64, Relaxed);
            found
        };
        // The stretches grow, so that an early find costs little and a late one uses every thread.
        // Each is paid for once it is over, so that the threads' timing decides nothing.
        let (from, last) = (among.start, among.end.min(level.len()));
        let mut start = from;
        while start < last {
            budget.pay(unpaid.swap(0, Relaxed) as f64)?;
            let end = last.min(start.saturating_add((start - from).clamp(256, 1 << 26)));
            let found = match start == from {
                true => first_in(start..end),
                false => blocks(start..end).find_map_first(first_in),
            };
            if found.is_some() {
                return Ok(found);
            }
            start = end;
        }
        _ = budget.pay((unpaid.into_inner() as f64).min(budget.left()));
        Ok(None)
    }

    /// Each support that [`find`](Self::find) gives in turn, with its index. They end at the first error.
    pub fn all<'a>(
        &'a self,
        dimension: usize,
        wanted: Wanted,
        mut among: Range<u64>,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<(u64, Found), OverBudget>> + 'a {
        std::iter::from_fn(move || {
            let found = self.find(dimension, wanted, among.clone(), budget).transpose()?;
            among.start = found.as_ref().map_or(among.end, |(index, _)| index + 1);
            Some(found)
        })
    }
}

/// A range, cut for the threads. Each block repeats the work on the way to its first support.
fn blocks(range: Range<u64>) -> impl IndexedParallelIterator<Item = Range<u64>> {
    let len = range.end.saturating_sub(range.start);
    let block = len.div_ceil(256).max(64);
    (0..len.div_ceil(block) as usize).into_par_iter().panic_fuse().map(move |i| {
        let start = range.start + i as u64 * block;
        start..range.end.min(start.saturating_add(block))
    })
}

/// Makes the function from some conditions to a basis of the messages whose words obey them. Only the last of those
/// may involve the last generator.
pub(crate) fn solver<F: Field>(
    field: &F,
    size: &Size,
    basis: &[Matrix<F>],
) -> impl Fn(&[Vec<u64>]) -> Matrix<F> + use<F> {
    let code = DenseSubcode::new(field, size, basis);
    move |conditions| code.solutions(conditions)
}

/// A message of a word that obeys the conditions. It involves the last generator if any does.
pub(crate) fn message<F: Field>(
    field: &F,
    size: &Size,
    basis: &[Matrix<F>],
    conditions: &[Vec<u64>],
) -> Vec<F::Limb> {
    let solutions = solver(field, size, basis)(conditions);
    solutions.row(solutions.rows() - 1).to_vec()
}
