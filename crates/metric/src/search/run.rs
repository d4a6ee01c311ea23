//! The loops of one search: its budget, its threads, and its part of the branches.
//!
//! Each branch has a stretch of the numbers from 0 to 1, which its own branches divide equally. A part
//! of the search has a stretch too, and enters the branches that touch it. So the parts together miss
//! no branch, however deep the tree is.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use essrank_linalg::budget::Budget;
use rayon::prelude::*;

use super::settings::{Progress, SearchSettings};

/// Less work than this is not worth sharing among threads.
const LITTLE_WORK: f64 = 2e5;
/// A deeper search could overflow the stack.
const MAX_DEPTH: usize = 120;

/// Why some branches were not searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    /// The answer has been found.
    Enough,
    /// The step does not suit this space. Every part of the search sees that, before any branch.
    Declined,
    /// The allowance ran out, or no step was left. Another step may still do.
    Open,
    /// The job's budget ran out, which ends the search.
    Exhausted,
}

pub(super) type Flow = Result<(), Stop>;

/// Where a branch lies.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub start: f64,
    end: f64,
    depth: usize,
    /// Whether this part searches all of it.
    pub is_whole: bool,
}

impl Place {
    /// The same place, for work that is not divided among the parts.
    pub fn whole(self) -> Self {
        Self { is_whole: true, depth: self.depth + 1, ..self }
    }

    fn boundary(self, index: u64, count: u64) -> f64 {
        let inside = self.start + (self.end - self.start) * (index as f64 / count as f64);
        if index == count { self.end } else { inside.min(self.end) }
    }
}

pub(super) struct Run<'a> {
    /// A lucky run tries some branches for a word, and proves nothing.
    pub is_lucky: bool,
    part: [f64; 2],
    /// What this run may take. It decides which steps are tried, so it never depends on the budget.
    allowance: Budget,
    budget: &'a Budget,
    /// The least allowance that might have got further.
    needed: AtomicU64,
    /// The bits of the least start of a branch that has given the answer.
    answered_at: AtomicU64,
    progress: Option<&'a Progress>,
}

impl<'a> Run<'a> {
    pub fn new(
        settings: &'a SearchSettings,
        budget: &'a Budget,
        allowance: f64,
        is_lucky: bool,
    ) -> Self {
        let (index, parts) = settings.part.filter(|_| !is_lucky).unwrap_or((0, 1));
        Self {
            is_lucky,
            part: [index, index + 1].map(|i| i as f64 / parts as f64),
            allowance: Budget::new(allowance as u64),
            budget,
            needed: AtomicU64::new(u64::MAX),
            answered_at: AtomicU64::new(u64::MAX),
            progress: settings.progress.as_deref(),
        }
    }

    pub fn root(&self) -> Place {
        Place { start: 0.0, end: 1.0, depth: 0, is_whole: self.part == [0.0, 1.0] }
    }

    /// What a run that stayed open may need, which is infinite if work was not what it lacked.
    pub fn needed(&self) -> f64 {
        Some(self.needed.load(Relaxed))
            .filter(|&work| work < u64::MAX)
            .map_or(f64::INFINITY, |work| work as f64)
    }

    fn refuse(&self, work: f64) -> Stop {
        self.needed.fetch_min(self.allowance.limit().max(work as u64), Relaxed);
        Stop::Open
    }

    /// Checks that some work is left: `own` for the step itself, and this part's share of `below` for
    /// its branches.
    pub fn afford(&self, own: f64, below: f64, place: Place) -> Flow {
        let [start, end] = self.part;
        let overlap = (place.end.min(end) - place.start.max(start)) / (place.end - place.start);
        let share = if place.is_whole { 1.0 } else { overlap.max(0.0) };
        let work = if self.is_lucky || share == 0.0 { own } else { own + share * below };
        if place.depth > MAX_DEPTH {
            return Err(Stop::Open);
        }
        self.allowance.afford(work).map_err(|_| self.refuse(work))
    }

    /// Takes a step, if the work for it is left.
    pub fn pay<T>(&self, work: f64, step: impl FnOnce() -> T) -> Result<T, Stop> {
        self.allowance.pay(work).map_err(|_| self.refuse(work))?;
        self.budget.pay(work).map_err(|_| Stop::Exhausted)?;
        let result = step();
        self.progress.inspect(|progress| progress.advance(work));
        Ok(result)
    }

    /// Ends the search of all later branches. The earlier ones go on, so that the number of threads
    /// changes no answer.
    pub fn answer(&self, place: Place) -> Flow {
        self.answered_at.fetch_min(place.start.to_bits(), Relaxed);
        Err(Stop::Enough)
    }

    /// Searches this part's branches among `count`, which together take about `work`.
    pub fn each(
        &self,
        count: u64,
        work: f64,
        place: Place,
        search: &(dyn Fn(u64, Place) -> Flow + Sync),
    ) -> Flow {
        if self.is_lucky {
            return self.try_each(count, place, search);
        }
        if count == u64::MAX {
            return Err(Stop::Open);
        }
        let stop_at = |index: u64| {
            let (start, end) = (place.boundary(index, count), place.boundary(index + 1, count));
            let is_whole = place.is_whole || (self.part[0] <= start && end <= self.part[1]);
            if start.to_bits() > self.answered_at.load(Relaxed) {
                return Some(Stop::Enough);
            }
            let stop = search(index, Place { start, end, depth: place.depth + 1, is_whole }).err();
            stop.map(|stop| if stop == Stop::Declined { Stop::Open } else { stop })
        };
        let mut indices = self.touched(count, place);
        let stop = match work < LITTLE_WORK || indices.end - indices.start == 1 {
            true => indices.find_map(stop_at),
            false => indices.into_par_iter().panic_fuse().find_map_first(stop_at),
        };
        stop.map_or(Ok(()), Err)
    }

    /// The branches that touch this part.
    fn touched(&self, count: u64, place: Place) -> std::ops::Range<u64> {
        if place.is_whole {
            return 0..count;
        }
        let first = first_where(count, |index| place.boundary(index + 1, count) >= self.part[0]);
        first..first_where(count, |index| place.boundary(index, count) > self.part[1]).max(first)
    }

    /// The same in order, and past branches that stay open, for as long as the work lasts.
    fn try_each(&self, count: u64, place: Place, search: &dyn Fn(u64, Place) -> Flow) -> Flow {
        let mut flow = Ok(());
        for index in 0..count {
            // A branch that is too dear to enter costs something too, so that the loop ends.
            self.pay(100.0, || ())?;
            match search(index, place.whole()) {
                Ok(()) => {}
                Err(stop @ (Stop::Enough | Stop::Exhausted)) => return Err(stop),
                Err(_) => flow = Err(Stop::Open),
            }
        }
        flow
    }
}

/// The least index below `count` from which on a condition holds, or else `count`.
fn first_where(count: u64, holds: impl Fn(u64) -> bool) -> u64 {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        if holds(middle) { high = middle } else { low = middle + 1 }
    }
    low
}
