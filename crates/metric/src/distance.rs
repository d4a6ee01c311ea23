//! The minimum distance, with a word that has it.

use std::cell::OnceCell;

use essrank_field::Field;
use essrank_model::Code;

use crate::error::Result;
use crate::matrices::combination;
use crate::rank_code::codeword;
use crate::search::{DEFAULT_BUDGET, Level, Levels, Outcome, SPECULATION, Searcher};
use crate::size::{Cost, Size};
use crate::witness::message_of_rank;
use crate::{Census, Counts, MAX_STEPS, Method, MetricError, RankCode, SearchSettings};

/// A longer search first spends up to this much on each try to lower its upper bound.
const GLANCE: f64 = 5e7;
/// A count moves the progress about this many times.
const STRIDES: u64 = 100;

/// What is proved about the minimum distance of a code. It is exact if `least` is `rank`.
///
/// Of a search in parts, the least `least` and the least `rank` of all the parts bound the distance.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Distance<Word> {
    /// No nonzero codeword has a lower rank.
    pub least: usize,
    /// Some nonzero codeword has at most this rank.
    pub rank: usize,
    /// A codeword of that rank. There is one if the bounds meet, or if `rank` is below the Singleton bound.
    pub witness: Option<Word>,
    /// Whether the code is proved to meet the Singleton bound of the rank metric.
    pub is_mrd: bool,
    /// The method of the last rank that was decided.
    pub method: Method,
    /// Why the search stopped before it had done what was asked.
    pub obstacle: Option<MetricError>,
}

impl<Word> Distance<Word> {
    fn exactly(rank: usize, witness: Word, method: Method) -> Self {
        Self { least: rank, rank, witness: Some(witness), is_mrd: false, method, obstacle: None }
    }

    /// Whether the bounds meet. For one part of a search, that gives only the part's own distance.
    pub fn is_exact(&self) -> bool {
        self.least >= self.rank && self.witness.is_some()
    }

    /// The same result with its witness in another type. It fails if the conversion does.
    pub fn try_map<T, E>(self, word: impl FnOnce(Word) -> Result<T, E>) -> Result<Distance<T>, E> {
        let Self { least, rank, witness, is_mrd, method, obstacle } = self;
        let witness = witness.map(word).transpose()?;
        Ok(Distance { least, rank, witness, is_mrd, method, obstacle })
    }
}

/// The exact distance, by the cheapest methods; or `None` for the zero code. It fails if the default
/// budget does not decide it.
pub fn distance<L: Field, F: Field>(code: &dyn Code<L, F>) -> Result<Option<Bounds<L::Word>>> {
    match distance_bounds(code, &SearchSettings::default())? {
        Some(Distance { obstacle: Some(obstacle), .. }) => Err(obstacle),
        exact => Ok(exact),
    }
}

/// As much as a search with these settings proves about the distance; or `None` for the zero code. It
/// fails if the settings do not suit the code, and past the memory limit.
///
/// ```
/// use essrank_metric::field::{BinaryField, seeded_rng};
/// use essrank_metric::linalg::Matrix;
/// use essrank_metric::{Method, SearchSettings, VectorCode, distance_bounds};
///
/// let generators = Matrix::random(&BinaryField::of_degree(31)?, 15, 30, &mut seeded_rng(1));
/// let mut settings = SearchSettings::default();
/// settings.max_rank = Some(2);
/// let bounds = distance_bounds(&VectorCode::new(&generators)?, &settings)?.expect("it is not zero");
/// assert_eq!((bounds.least, bounds.method), (3, Method::MaxMinors));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn distance_bounds<L: Field, F: Field>(
    code: &dyn Code<L, F>,
    settings: &SearchSettings,
) -> Result<Option<Bounds<L::Word>>> {
    let matrices = RankCode::of(code)?;
    let is_mrd_at = |rank| code.ambient().singleton_bound(rank) == Some(matrices.dimension);
    let designed = matrices.least_rank / matrices.rank_unit;
    // The coordinates of a long message over the base field are many times its size.
    let found = match is_mrd_at(designed).then(|| code.singleton_message()).flatten() {
        Some(message) => Distance::exactly(designed, code.encode(&message)?, Method::Formula),
        None => match matrices.distance(settings)? {
            Some(found) => found.try_map(|message| codeword(code, &message))?,
            None => return Ok(None),
        },
    };
    Ok(Some(Distance { is_mrd: found.is_exact() && is_mrd_at(found.rank), ..found }))
}

type Bounds<W> = Distance<Vec<W>>;

impl<F: Field> RankCode<'_, F> {
    /// The same as [`distance_bounds`], with a message as the witness.
    pub fn distance(&self, settings: &SearchSettings) -> Result<Option<Bounds<F::Word>>> {
        let unit = self.rank_unit;
        let levels = Levels::new(self, &settings.in_units(unit), false)?;
        if self.dimension == 0 {
            return Ok(None);
        }
        let mut found = least_rank(self, &levels)?;
        (found.least, found.rank) = (found.least.div_ceil(unit), found.rank / unit);
        let (least, most, is_open) = (found.least, found.rank, !found.is_exact());
        found.obstacle = found.obstacle.filter(|_| is_open).map(|cause| {
            MetricError::DistanceOutOfReach { cause: Box::new(cause.in_units(unit)), least, most }
        });
        Ok(Some(found))
    }
}

/// The bounds on the ranks of the matrices.
fn least_rank<F: Field>(code: &RankCode<'_, F>, levels: &Levels) -> Result<Bounds<F::Word>> {
    let size = &levels.upright;
    let (least, rank) = (size.least_distance, size.singleton());
    if least >= rank {
        return Ok(Distance::exactly(rank, message_of_rank(code, rank)?, Method::Formula));
    }
    if size.dimension == size.linearity {
        let message = [&code.field.one()[..], &code.field.zeros(size.dimension - 1)].concat();
        return Ok(Distance::exactly(code.basis()?[0].rank(), message, Method::Words));
    }
    if levels.settings.method == Some(Method::Formula) {
        return Err(MetricError::NotKnownToBeMrd);
    }
    let modulus = code.extension().map(|large| &large.modulus[..]);
    let search = Search { code, levels, modulus, searcher: OnceCell::new() };
    let method = Method::Formula;
    search.run(Distance { least, rank, witness: None, is_mrd: false, method, obstacle: None })
}

/// Into how many parts the search of a rank is worth dividing. With `is_decoding` it is the search for
/// an error. It fails if all of them together would pass the budget.
pub fn useful_parts<L: Field, F: Field>(
    code: &dyn Code<L, F>,
    settings: &SearchSettings,
    rank: usize,
    is_decoding: bool,
) -> Result<u64> {
    let code = RankCode::of(code)?;
    let (levels, rank) = (Levels::new(&code, settings, is_decoding)?, rank * code.rank_unit);
    if !(1..levels.upright.cols).contains(&rank) {
        return Ok(1);
    }
    let (level, budget) = (levels.at(rank), settings.budget.unwrap_or(DEFAULT_BUDGET) as f64);
    match level.work {
        f64::INFINITY => Ok(1),
        work if work > budget => Err(level.obstacle(budget).in_units(code.rank_unit)),
        _ => Ok(level.parts),
    }
}

struct Search<'a, F: Field> {
    code: &'a RankCode<'a, F>,
    levels: &'a Levels,
    modulus: Option<&'a [F::Word]>,
    /// A refusal needs no basis.
    searcher: OnceCell<Searcher<'a, F>>,
}

impl<'a, F: Field> Search<'a, F> {
    fn run(&self, mut bounds: Bounds<F::Word>) -> Result<Bounds<F::Word>> {
        let census = self.census();
        let counting = census.map_or(f64::INFINITY, |(_, cost)| cost.nanoseconds);
        let budget = self.budget(&bounds, census);
        let mut climbing = self.work_to_end(&bounds, counting.min(budget));
        if climbing.min(counting) > GLANCE && self.is_worth_a_basis() {
            self.lower_the_upper_bound(&mut bounds)?;
            climbing = self.work_to_end(&bounds, counting.min(budget));
        }
        let can_count = counting <= budget;
        let allowance = match self.levels.settings.budget {
            _ if climbing <= counting.min(budget) => budget,
            // A light word may still come early, and save the count.
            _ if can_count => counting / 4.0,
            Some(_) => budget,
            None => SPECULATION,
        };
        let open = self.climb(&mut bounds, allowance, !can_count)?;
        match (open, census) {
            (Some(_), Some((method, _))) if can_count => self.count(&mut bounds, method)?,
            (Some(level), Some((method, cost)))
                if counting < level.work || level.work.is_infinite() =>
            {
                bounds.obstacle = Some(level.instead(method, cost.nanoseconds).obstacle(allowance));
            }
            (open, _) => bounds.obstacle = open.map(|level| level.obstacle(allowance)),
        }
        if bounds.least >= bounds.rank && bounds.witness.is_none() {
            bounds.witness = Some(message_of_rank(self.code, bounds.rank)?);
        }
        Ok(bounds)
    }

    fn searcher(&self) -> Result<&Searcher<'a, F>> {
        if let Some(searcher) = self.searcher.get() {
            return Ok(searcher);
        }
        let basis = self.code.basis()?;
        Ok(self.searcher.get_or_init(|| Searcher::new(self.levels, basis, self.modulus)))
    }

    /// Whether the code is so small that a search with little hope may write it down.
    fn is_worth_a_basis(&self) -> bool {
        let Size { rows, cols, dimension, .. } = self.levels.upright;
        (rows as f64) * (cols as f64) * (dimension as f64) < GLANCE / 10.0
    }

    /// The cheaper way to count all the words by rank, if one is allowed.
    fn census(&self) -> Option<(Method, Cost)> {
        let size = &self.levels.upright;
        let methods = [Method::Words, Method::MacWilliams];
        let allowed: Vec<_> = methods.into_iter().filter(|&m| self.levels.allows(m)).collect();
        Method::cheapest(&allowed, size).ok().filter(|_| size.order.is_some())
    }

    /// By default there is work enough for any enumeration that one run may take.
    fn budget(&self, bounds: &Bounds<F::Word>, census: Option<(Method, Cost)>) -> f64 {
        if let Some(budget) = self.levels.settings.budget {
            return budget as f64;
        }
        let default = DEFAULT_BUDGET as f64;
        let counting = census.filter(|(_, cost)| cost.fits()).map(|(_, cost)| cost.nanoseconds);
        if counting.is_some_and(|work| work <= default) {
            return default;
        }
        let walking = self.levels.walking(bounds.least..self.end(bounds), MAX_STEPS as f64);
        counting
            .into_iter()
            .chain(walking)
            .reduce(f64::min)
            .map_or(default, |work| work.max(default))
    }

    /// The first rank that needs no search.
    fn end(&self, bounds: &Bounds<F::Word>) -> usize {
        let max_rank = self.levels.settings.max_rank.unwrap_or(usize::MAX);
        bounds.rank.min(max_rank.saturating_add(1))
    }

    /// The next level to search. A pencil takes as long at any rank, so it goes to the last at once.
    fn next_level(&self, least: usize, end: usize) -> Level {
        let level = self.levels.at(least);
        let is_pencil = self.levels.upright.dimension == 2 && level.method == Method::Pencil;
        if is_pencil { self.levels.at(end - 1) } else { level }
    }

    /// The work of all the ranks that are left, or any larger amount if it passes a limit.
    fn work_to_end(&self, bounds: &Bounds<F::Word>, limit: f64) -> f64 {
        let (mut least, end, mut work) = (bounds.least, self.end(bounds), 0.0);
        while least < end && work <= limit {
            let level = self.next_level(least, end);
            (least, work) = (level.rank + 1, work + level.work);
        }
        work
    }

    /// Takes a word as the witness, if it is lighter than the one so far.
    fn offer(&self, bounds: &mut Bounds<F::Word>, message: Vec<F::Word>) -> Result<usize> {
        let rank = combination(self.searcher()?.basis(), &message).rank();
        assert!(rank > 0, "a search gives no zero word");
        if rank < bounds.rank || (rank == bounds.rank && bounds.witness.is_none()) {
            (bounds.rank, bounds.witness) = (rank, Some(message));
            // One part may meet a word that another part finds at a lower level.
            bounds.least = bounds.least.min(rank);
        }
        Ok(rank)
    }

    /// Looks among the generators, and then at ranks that have so many words that one is soon met.
    fn lower_the_upper_bound(&self, bounds: &mut Bounds<F::Word>) -> Result<()> {
        let (field, searcher) = (self.code.field(), self.searcher()?);
        let lines = searcher.basis().iter().enumerate().step_by(self.levels.upright.linearity);
        if let Some((i, _)) = lines.min_by_key(|(_, word)| word.rank()) {
            let mut message = field.zeros(searcher.basis().len());
            field.at_mut(&mut message, i).clone_from_slice(&field.one());
            self.offer(bounds, message)?;
            bounds.method = Method::Words;
        }
        while bounds.least < bounds.rank
            && bounds.rank <= self.end(bounds)
            && let Outcome::Word(message) = searcher.try_luck(bounds.rank - 1, GLANCE)
        {
            let light = bounds.rank - 1;
            assert!(self.offer(bounds, message)? <= light, "a search gives only light words");
            bounds.method = Method::Branching;
        }
        Ok(())
    }

    /// Searches rising ranks, and gives the level that it could not decide, if there is one.
    fn climb(
        &self,
        bounds: &mut Bounds<F::Word>,
        mut left: f64,
        is_last_hope: bool,
    ) -> Result<Option<Level>> {
        while bounds.least < self.end(bounds) {
            let level = self.next_level(bounds.least, self.end(bounds));
            let (outcome, method) = if level.work <= left {
                self.searcher()?.search(&level, left)
            } else if is_last_hope && self.is_worth_a_basis() {
                self.searcher()?.last_resort(&level, left)
            } else {
                return Ok(Some(level));
            };
            match outcome {
                Outcome::Nothing => bounds.least = level.rank + 1,
                Outcome::Word(message) => {
                    assert!(
                        self.offer(bounds, message)? <= level.rank,
                        "a search gives only light words"
                    );
                }
                Outcome::Tie | Outcome::Open => return Ok(Some(level)),
            }
            bounds.method = method;
            left -= if level.work <= left { level.work } else { left / 2.0 };
        }
        Ok(None)
    }

    fn count(&self, bounds: &mut Bounds<F::Word>, method: Method) -> Result<()> {
        let census = Census::of_matrices(self.code, &[method])?;
        let counts = match &self.levels.settings.progress {
            None => census.count(census.indices()),
            Some(progress) => {
                let total = census.indices().end;
                let stride = total.div_ceil(STRIDES).max(1 << 18);
                progress.begin(bounds.least, total as f64);
                let count = |start: u64| {
                    let counts = census.count(start..total.min(start.saturating_add(stride)));
                    progress.advance(stride as f64);
                    counts
                };
                (0..total)
                    .step_by(stride as usize)
                    .map(count)
                    .fold(census.count(0..0), Counts::merge)
            }
        };
        let message = census.lightest_message(self.code, &counts)?.expect("the code is not zero");
        let rank = combination(&self.code.basis()?, &message).rank();
        *bounds = Distance::exactly(rank, message, method);
        Ok(())
    }
}
