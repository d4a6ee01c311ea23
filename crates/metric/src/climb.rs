//! The search for the least rank in a code, within one budget.
//!
//! The budget is cut into fixed shares: one for the proofs, and two for lucky words. Recognising
//! a known code may take as much again as one of those. Each share pays
//! for a sequence of steps that does not depend on its size, so more work never gives weaker bounds.

use std::cell::OnceCell;

use essrank_field::Field;
use essrank_linalg::budget::Budget;

use crate::census::share;
use crate::distance::Bounds;
use crate::error::Result;
use crate::matrices::combination;
use crate::search::{
    DEFAULT_BUDGET, Level, Levels, Outcome, SPECULATION, Searcher, Shortfall, default_budget,
};
use crate::size::Cost;
use crate::witness::{message_of_rank, work_of_witness};
use crate::{Census, Counts, Distance, MAX_STEPS, Method, MetricError, RankCode};

/// The share of the budget for each of the two tries for a lucky word.
const LUCKY: f64 = 1.0 / 16.0;
/// A longer search first spends up to this much on each try to lower its upper bound.
const GLANCE: f64 = 5e7;
/// A search that cannot go on may do this much in the hope of a word.
const LAST_HOPE: f64 = 3e8;
/// The most work that goes to finding the code among the known ones.
const RECOGNISING: f64 = 2e10;
/// A witness that takes less than this is always made.
const NO_TIME: f64 = 1e6;
/// A count moves the progress about this many times.
const STRIDES: u64 = 100;

/// The bounds on the ranks of the matrices of a code that is not zero.
pub(crate) fn least_rank<F: Field>(
    code: &RankCode<'_, F>,
    levels: &Levels,
) -> Result<Bounds<F::Limb>> {
    let size = &levels.upright;
    let (least, rank, method) = (size.least_distance, size.singleton(), Method::Formula);
    let mut bounds = Distance { least, rank, witness: None, is_mrd: false, method, obstacle: None };
    let search = Search { code, levels, searcher: OnceCell::new() };
    if least < rank && size.dimension == size.linearity {
        let message = [&code.field.one()[..], &code.field.zeros(size.dimension - 1)].concat();
        return Ok(Distance::exactly(size.weight(&code.generators()?[0]), message, Method::Words));
    }
    if least < rank && levels.settings.method == Some(Method::Formula) {
        search
            .recognise(&mut bounds, f64::INFINITY)
            .then_some(())
            .ok_or(MetricError::NotKnownToBeMrd)?;
    } else if least < rank {
        search.run(&mut bounds)?;
    }
    if bounds.least >= bounds.rank && bounds.witness.is_none() {
        search.find_witness(&mut bounds)?;
    }
    Ok(bounds)
}

struct Search<'a, F: Field> {
    code: &'a RankCode<'a, F>,
    levels: &'a Levels,
    /// A refusal needs no basis.
    searcher: OnceCell<Searcher<'a, F>>,
}

impl<'a, F: Field> Search<'a, F> {
    fn run(&self, bounds: &mut Bounds<F::Limb>) -> Result<()> {
        let (settings, census) = (&self.levels.settings, self.census());
        let whole_count = census.map_or(f64::INFINITY, |(_, cost)| cost.nanoseconds);
        let counter = census.map_or(Method::Words, |(method, _)| method);
        // Parts share a count only if none of them climbs, since their branches hold other words.
        let is_shared = settings.parts() > 1.0
            && census.is_some_and(|(method, cost)| method == Method::Words && cost.is_numbered())
            && self.work_to_end(bounds, whole_count) > whole_count;
        let counting = if is_shared { whole_count / settings.parts() } else { whole_count };
        let mut budget = Budget::new(settings.budget.unwrap_or(SPECULATION as u64));
        let horizon = counting.min(settings.budget.unwrap_or(DEFAULT_BUDGET) as f64);
        if self.work_to_end(bounds, GLANCE).min(counting) > GLANCE {
            budget
                .share(LUCKY * budget.left(), |share| self.lower_the_upper_bound(bounds, share))?;
        }
        let climbing = if is_shared { f64::INFINITY } else { self.work_to_end(bounds, horizon) };
        if self.recognise(bounds, climbing.min(counting)) {
            return Ok(());
        }
        if settings.budget.is_none() {
            let fits = |&work: &f64| {
                census.is_some_and(|(_, cost)| cost.steps * work / whole_count <= MAX_STEPS as f64)
            };
            let walking = self.levels.walking(bounds.least..self.end(bounds), MAX_STEPS as f64);
            let enumeration = Some(counting)
                .filter(fits)
                .into_iter()
                .chain(walking.filter(|_| !is_shared))
                .reduce(f64::min);
            budget = Budget::new(default_budget(climbing, enumeration) as u64);
        }
        let limit = budget.limit() as f64;
        let for_proofs = (1.0 - 2.0 * LUCKY) * limit;
        let can_count = counting <= for_proofs;
        let allowance = match climbing <= counting {
            _ if is_shared => 0.0,
            true if can_count => (for_proofs - counting).min(2.0 * counting),
            // A light word may still come early, and save the count.
            false if can_count => (for_proofs - counting).min(counting / 4.0),
            _ => for_proofs,
        };
        let Some(open) = budget.share(allowance, |share| self.climb(bounds, share))? else {
            return Ok(());
        };
        if can_count {
            return self.count(bounds, counter, settings.part.filter(|_| is_shared));
        }
        let has_word = budget
            .share(LUCKY * limit, |share| self.try_luck(bounds, open.rank, share, LAST_HOPE))?;
        if !has_word || !bounds.is_exact() {
            let open = if is_shared { Shortfall { work: f64::INFINITY, ..open } } else { open };
            let open = open.or(counter, census.map_or(counting, |_| counting.min(f64::MAX / 2.0)));
            let work = open.work / (1.0 - 2.0 * LUCKY);
            bounds.obstacle = Some(Shortfall { work, ..open }.error(limit));
        }
        Ok(())
    }

    /// Whether the code is one that is known to be MRD. Asking may take a part of the work that it would save.
    fn recognise(&self, bounds: &mut Bounds<F::Limb>, saving: f64) -> bool {
        let (settings, size) = (&self.levels.settings, &self.levels.upright);
        let limit = LUCKY * settings.budget.unwrap_or(DEFAULT_BUDGET) as f64;
        let budget = Budget::new(limit.min(saving / 4.0).min(RECOGNISING) as u64);
        let is_known = saving > LAST_HOPE
            && size.blocks.is_none()
            && size.is_mrd_at(bounds.rank)
            && self.levels.allows(Method::Formula)
            && settings.recogniser.as_ref().is_some_and(|known| known.proves_mrd(&budget));
        if is_known {
            (bounds.least, bounds.method) = (bounds.rank, Method::Formula);
        }
        is_known
    }

    /// The bounds have met at the Singleton bound.
    fn find_witness(&self, bounds: &mut Bounds<F::Limb>) -> Result<()> {
        let limit = self.levels.settings.budget.unwrap_or(DEFAULT_BUDGET) as f64;
        let work = work_of_witness(self.code);
        let message = match (self.code.singleton_message)() {
            Some(message) => message,
            None if work <= limit.max(NO_TIME) => message_of_rank(self.code, bounds.rank)?,
            None => {
                let open = Shortfall { rank: bounds.rank, method: Method::Supports, work };
                bounds.obstacle = Some(open.error(limit));
                return Ok(());
            }
        };
        match self.levels.settings.part {
            // The word may be lighter, and belong to another part.
            Some(_) => self.offer(bounds, message).map(drop),
            None => {
                bounds.witness = Some(message);
                Ok(())
            }
        }
    }

    fn searcher(&self) -> Result<&Searcher<'a, F>> {
        if let Some(searcher) = self.searcher.get() {
            return Ok(searcher);
        }
        let (basis, modulus) =
            (self.code.generators()?, self.code.extension().map(|large| &large.modulus[..]));
        Ok(self.searcher.get_or_init(|| Searcher::new(self.levels, basis, modulus)))
    }

    /// Pays for the basis, if the code is so small that a search with little hope may write it down.
    fn is_worth_a_basis(&self, budget: &Budget) -> bool {
        let size = &self.levels.upright;
        size.entries() * (size.dimension as f64) < GLANCE / 10.0
            && budget.pay(self.levels.writing_down()).is_ok()
    }

    /// The cheaper way to count all the words by rank, if one is allowed.
    fn census(&self) -> Option<(Method, Cost)> {
        let size = &self.levels.upright;
        let methods = [Method::Words, Method::MacWilliams];
        let allowed: Vec<_> = methods.into_iter().filter(|&m| self.levels.allows(m)).collect();
        Method::cheapest(&allowed, size).ok().filter(|_| size.order.is_some())
    }

    /// The first rank that needs no search.
    fn end(&self, bounds: &Bounds<F::Limb>) -> usize {
        let Levels { settings, upright, .. } = self.levels;
        if settings.asks_only_if_mrd && !upright.is_mrd_at(bounds.rank) {
            return bounds.least;
        }
        let max_rank = settings.max_rank.unwrap_or(usize::MAX);
        bounds.rank.min(max_rank.saturating_add(1))
    }

    /// The next level to search. A pencil takes as long at any rank, so it goes to the last at once.
    ///
    /// So does the geometry if that costs little more, or if any word below that rank will do. Parts never
    /// do, since one that met a word would go back to ranks that the others have skipped.
    fn next_level(&self, least: usize, end: usize) -> Level {
        let (levels, settings) = (self.levels, &self.levels.settings);
        let level = levels.at(least);
        if levels.upright.dimension == 2 && level.method == Method::Pencil {
            return levels.at(end - 1);
        }
        let most = if settings.asks_only_if_mrd { f64::INFINITY } else { 4.0 * level.work };
        if settings.part.is_none() && levels.by_points(end - 1) < most {
            let last = levels.at(end - 1);
            return if last.method == Method::Geometry { last } else { level };
        }
        level
    }

    /// The work of all the ranks that are left, or any larger amount if it passes a limit.
    fn work_to_end(&self, bounds: &Bounds<F::Limb>, limit: f64) -> f64 {
        let (mut least, end, mut work) = (bounds.least, self.end(bounds), 0.0);
        while least < end && work <= limit {
            let level = self.next_level(least, end);
            (least, work) = (level.rank + 1, work + level.work);
        }
        work
    }

    /// Takes a word as the witness, if it is lighter than the one so far.
    fn offer(&self, bounds: &mut Bounds<F::Limb>, message: Vec<F::Limb>) -> Result<usize> {
        let rank = self.levels.upright.weight(&combination(self.searcher()?.basis(), &message));
        assert!(rank > 0, "a search gives no zero word");
        if rank < bounds.rank || (rank == bounds.rank && bounds.witness.is_none()) {
            (bounds.rank, bounds.witness) = (rank, Some(message));
            // One part may meet a word that another part finds at a lower level.
            bounds.least = bounds.least.min(rank);
        }
        Ok(rank)
    }

    /// Looks among the generators, and then at ranks that have so many words that one is soon met.
    fn lower_the_upper_bound(&self, bounds: &mut Bounds<F::Limb>, budget: &Budget) -> Result<()> {
        if !self.is_worth_a_basis(budget) {
            return Ok(());
        }
        let (field, searcher) = (self.code.field(), self.searcher()?);
        let lines = searcher.basis().iter().enumerate().step_by(self.levels.upright.linearity);
        if let Some((i, _)) = lines.min_by_key(|(_, word)| self.levels.upright.weight(word)) {
            let mut message = field.zeros(searcher.basis().len());
            field.at_mut(&mut message, i).clone_from_slice(&field.one());
            self.offer(bounds, message)?;
            bounds.method = Method::Words;
        }
        while bounds.least < bounds.rank
            && bounds.rank <= self.end(bounds)
            && self.try_luck(bounds, bounds.rank - 1, budget, GLANCE)?
        {}
        Ok(())
    }

    /// Whether the simplest branches gave a word of at most this rank.
    fn try_luck(
        &self,
        bounds: &mut Bounds<F::Limb>,
        rank: usize,
        budget: &Budget,
        work: f64,
    ) -> Result<bool> {
        if !self.is_worth_a_basis(budget) {
            return Ok(false);
        }
        let Some(message) = self.searcher()?.try_luck(rank, budget, work) else { return Ok(false) };
        assert!(self.offer(bounds, message)? <= rank, "a search gives only light words");
        bounds.method =
            if self.levels.upright.is_one_matrix() { Method::Branching } else { Method::Supports };
        Ok(true)
    }

    /// Searches rising ranks, and gives the one that it could not decide, if there is one.
    fn climb(&self, bounds: &mut Bounds<F::Limb>, budget: &Budget) -> Result<Option<Shortfall>> {
        while bounds.least < self.end(bounds) {
            let level = self.next_level(bounds.least, self.end(bounds));
            let (rank, method, work) = (level.rank, level.method, budget.spent() + level.work);
            // Over ℚ, a small prime may do what the plan cannot.
            let has_hope = self.code.field().order().is_none()
                && budget.afford(self.levels.writing_down()).is_ok();
            if budget.afford(level.work).is_err() && !has_hope {
                return Ok(Some(Shortfall { rank, method, work }));
            }
            let (outcome, method) = match self.searcher()?.search(&level, budget) {
                Ok(found) => found,
                Err(shortfall) => return Ok(Some(shortfall)),
            };
            match outcome {
                Outcome::Word(message) => {
                    assert!(
                        self.offer(bounds, message)? <= rank,
                        "a search gives only light words"
                    );
                }
                _ => bounds.least = rank + 1,
            }
            bounds.method = method;
        }
        Ok(None)
    }

    /// Counts all the words, or one part of them.
    fn count(
        &self,
        bounds: &mut Bounds<F::Limb>,
        method: Method,
        part: Option<(u64, u64)>,
    ) -> Result<()> {
        let census = Census::of_matrices(self.code, &[method])?;
        let indices = share(census.indices().end, part.unwrap_or((0, 1)));
        let counts = match &self.levels.settings.progress {
            None => census.count(indices),
            Some(progress) => {
                let total = indices.end - indices.start;
                let stride = total.div_ceil(STRIDES).max(1 << 18);
                progress.begin(bounds.least, total as f64);
                let count = |start: u64| {
                    let counts = census.count(start..indices.end.min(start.saturating_add(stride)));
                    progress.advance(stride as f64);
                    counts
                };
                indices
                    .clone()
                    .step_by(stride as usize)
                    .map(count)
                    .fold(census.count(0..0), Counts::merge)
            }
        };
        if let Some(message) = census.lightest_message(self.code, &counts)? {
            // The count's own word is the witness, also where one of its rank was met before.
            let rank = self.levels.upright.weight(&combination(&self.code.generators()?, &message));
            if rank <= bounds.rank {
                (bounds.rank, bounds.witness) = (rank, Some(message));
            }
        }
        (bounds.least, bounds.method) = (bounds.rank, method);
        Ok(())
    }
}
