//! The nearest codeword of any code, if the error is light enough to search for.
//!
//! The errors that explain a received word y are the words of C + ⟨y⟩ in which y has coefficient 1.

use std::sync::Arc;

use essrank_field::Field;
use essrank_linalg::Matrix;
use essrank_linalg::budget::Budget;
use essrank_model::{Code, DecodeResult, Decoded, Decoder};

use crate::census::share;
use crate::error::{Result, require};
use crate::matrices::combination;
use crate::rank_code::{as_generator, codeword};
use crate::search::{
    DEFAULT_BUDGET, Level, Levels, Outcome, SPECULATION, Searcher, Shortfall, default_budget,
};
use crate::size::Size;
use crate::{Method, MetricError, RankCode, SearchSettings, Words};

/// Without a budget, one word may take an enumeration of this many steps, which is some minutes.
const MAX_STEPS: f64 = 1e9;

/// A decoder that searches for errors by rising rank, each rank by the cheapest method.
///
/// A part of the search gives the nearest codeword in its own branches. Of all the parts' answers the
/// nearest is the true one, and two different ones of that rank are a tie.
///
/// ```
/// use std::sync::Arc;
///
/// use essrank_metric::field::Fp32;
/// use essrank_metric::linalg::Matrix;
/// use essrank_metric::model::Decoder;
/// use essrank_metric::{MatrixCode, Nearest};
///
/// let f = Fp32::new(5)?;
/// let scalars = MatrixCode::new(&f, (3, 3), &[Matrix::identity(&f, 3)])?;
/// let nearest = Nearest::new(Arc::new(scalars), &Default::default())?;
/// let decoded = nearest.correct(&[2, 0, 1, 0, 2, 3, 0, 0, 2])?;
/// assert_eq!((decoded.codeword, decoded.error_rank), (vec![2, 0, 0, 0, 2, 0, 0, 0, 2], 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Nearest<L: Field, F: Field = L> {
    code: Arc<dyn Code<L, F>>,
    search: ErrorSearch<F>,
    rank_unit: usize,
    /// Up to this weight, an error is the only one.
    radius: usize,
}

impl<L: Field, F: Field> Nearest<L, F> {
    /// The decoder that looks up to the settings' largest rank, or else as far as their budget reaches.
    /// It fails if that rank is out of reach, or without one if rank 1 is; and on settings that do not
    /// suit the code.
    pub fn new(code: Arc<dyn Code<L, F>>, settings: &SearchSettings) -> Result<Self> {
        let matrices = RankCode::of(&*code)?;
        let (rank_unit, least_rank) = (matrices.rank_unit, matrices.least_rank);
        let search = ErrorSearch::new(&matrices, &settings.in_units(rank_unit));
        let search = search.map_err(|error| match error.in_units(rank_unit) {
            cause
            @ (MetricError::OverBudget { rank, .. } | MetricError::Undecided { rank, .. }) => {
                MetricError::DecoderOutOfReach { reach: rank - 1, cause: Box::new(cause) }
            }
            other => other,
        })?;
        drop(matrices);
        Ok(Self { code, search, rank_unit, radius: (least_rank / rank_unit - 1) / 2 })
    }
}

/// It fails on a tie, and if no codeword is within the ranks that it can decide.
impl<L: Field, F: Field> Decoder<L> for Nearest<L, F> {
    fn correct(&self, received: &[L::Limb]) -> DecodeResult<L> {
        let space = self.code.ambient();
        if self.code.contains(received)? {
            return Ok(Decoded::new(space, received, received.to_vec(), self.radius)?);
        }
        let message = self.search.message_near(as_generator(&*self.code, received)?);
        let message = message.map_err(|error| error.in_units(self.rank_unit))?;
        Ok(Decoded::new(space, received, codeword(&*self.code, &message)?, self.radius)?)
    }
}

/// The search itself, on matrices.
struct ErrorSearch<F: Field> {
    basis: Vec<Matrix<F>>,
    modulus: Option<Vec<F::Limb>>,
    levels: Levels,
    max_rank: usize,
    plan: Plan,
}

/// The levels from rank 1, and what follows them.
struct Plan {
    levels: Vec<Level>,
    budget: f64,
    rest: Rest,
}

enum Rest {
    Nothing,
    EveryCodeword,
    OutOfReach(Shortfall),
}

impl<F: Field> ErrorSearch<F> {
    fn new(code: &RankCode<'_, F>, settings: &SearchSettings) -> Result<Self> {
        require(!matches!(settings.method, Some(Method::Formula | Method::MacWilliams)), || {
            "that method counts words, and finds no codeword".to_owned()
        })?;
        let (levels, size) = (Levels::new(code, settings, true)?, Size::upright(code));
        // Over L, a codeword agrees with any word on k entries.
        let agreeing = if size.linearity == size.rows { size.dimension / size.rows } else { 0 };
        let max_rank = settings.max_rank.unwrap_or(usize::MAX).min(size.cols - agreeing);
        let mut plan = Plan::new(&levels, max_rank, reach(&levels, max_rank));
        if let Rest::OutOfReach(shortfall) = plan.rest {
            if settings.max_rank.is_some() || plan.levels.is_empty() {
                return Err(shortfall.error(plan.budget));
            }
            if settings.budget.is_none() {
                plan = Plan::new(&levels, max_rank, SPECULATION.max(2.0 * plan.levels[0].work));
            }
        } else if settings.budget.is_none() {
            let planned = plan.levels.iter().map(|level| level.work).sum();
            plan.budget = default_budget(planned, enumeration(&levels, max_rank));
        }
        let modulus = code.extension().map(|large| large.modulus.clone());
        Ok(Self { basis: code.generators()?, modulus, levels, max_rank, plan })
    }

    /// The message of the one codeword that is nearest to a word outside the code.
    fn message_near(&self, word: Matrix<F>) -> Result<Vec<F::Limb>> {
        let field = &word.field().clone();
        let mut span = self.basis.clone();
        span.push(word);
        let searcher = Searcher::new(&self.levels, span, self.modulus.as_deref());
        let found = self.search(&searcher);
        self.levels.settings.progress.iter().for_each(|progress| progress.begin(0, 0.0));
        let (mut coefficients, searched) = found?;
        let rank = self.levels.upright.weight(&combination(searcher.basis(), &coefficients));
        let last = coefficients.split_off(self.basis.len() * field.width());
        // Only a part can meet an error that belongs to a lower level.
        let has_its_rank =
            rank == searched || (rank < searched && self.levels.settings.part.is_some());
        if last[..] == field.one()[..] && has_its_rank {
            Ok(field.negated(&coefficients))
        } else {
            Err(MetricError::NotFound(searched))
        }
    }

    fn search(&self, searcher: &Searcher<'_, F>) -> Result<(Vec<F::Limb>, usize)> {
        let Plan { levels, budget: limit, rest } = &self.plan;
        let undecided = |open: Shortfall| MetricError::NotFoundInReach {
            searched: open.rank - 1,
            cause: Box::new(open.error(*limit)),
        };
        let budget = Budget::new(*limit as u64);
        for level in levels {
            match searcher.search(level, &budget) {
                Ok((Outcome::Nothing, _)) => {}
                Ok((Outcome::Word(message), _)) => return Ok((message, level.rank)),
                Ok((Outcome::Tie, _)) => return Err(MetricError::Tie(level.rank)),
                Err(_) if by_words(&self.levels) <= *limit => {
                    return self.by_words(searcher.basis(), None);
                }
                Err(open) => return Err(undecided(open)),
            }
        }
        match rest {
            Rest::Nothing => Err(MetricError::NotFound(self.max_rank)),
            Rest::EveryCodeword => self.by_words(searcher.basis(), self.levels.settings.part),
            &Rest::OutOfReach(open) => Err(undecided(open)),
        }
    }

    /// Tries every codeword, or one part of them.
    fn by_words(
        &self,
        span: &[Matrix<F>],
        part: Option<(u64, u64)>,
    ) -> Result<(Vec<F::Limb>, usize)> {
        let (field, size) = (span[0].field(), &self.levels.upright);
        let q = size.order()?;
        let words =
            Words::new(field, size, &size.turned(span.to_vec()), 1).expect("the cost was checked");
        let inside_the_code = Words::size(q, self.basis.len()).expect("they are fewer");
        let indices = share(words.indices().end - inside_the_code, part.unwrap_or((0, 1)));
        let counts = words.count(inside_the_code + indices.start..inside_the_code + indices.end);
        let lightest = counts.lightest.filter(|&(rank, _)| rank <= self.max_rank);
        let (rank, index) = lightest.ok_or(MetricError::NotFound(self.max_rank))?;
        if counts.totals[rank] >= *q {
            return Err(MetricError::Tie(rank));
        }
        Ok((words.message(field, index).expect("it was counted"), rank))
    }
}

/// The work of trying every codeword, if that is allowed.
fn by_words(levels: &Levels) -> f64 {
    let cost = levels.upright.by_words();
    let applies = levels.upright.order.is_some() && cost.is_numbered();
    if applies && levels.allows(Method::Words) { cost.nanoseconds } else { f64::INFINITY }
}

/// The work of the cheaper enumeration, if one word may take either.
fn enumeration(levels: &Levels, max_rank: usize) -> Option<f64> {
    let words = Some(levels.upright.by_words()).filter(|cost| cost.steps <= MAX_STEPS);
    let walking = levels.walking(1..max_rank + 1, MAX_STEPS);
    words.map(|cost| cost.nanoseconds).into_iter().chain(walking).reduce(f64::min)
}

/// The most work that is planned.
fn reach(levels: &Levels, max_rank: usize) -> f64 {
    let default = || enumeration(levels, max_rank).unwrap_or(0.0).max(DEFAULT_BUDGET as f64);
    levels.settings.budget.map_or_else(default, |budget| budget as f64)
}

impl Plan {
    /// Ranks are searched while that is cheaper than trying every codeword.
    fn new(all: &Levels, max_rank: usize, budget: f64) -> Self {
        let (words, mut work, mut levels) = (by_words(all), 0.0, Vec::new());
        for rank in 1..=max_rank {
            let level = all.at(rank);
            work += level.work;
            if work > words.min(budget) {
                let share = words / all.settings.parts();
                let rest = match share <= budget {
                    true => Rest::EveryCodeword,
                    false => Rest::OutOfReach(
                        Shortfall { rank, method: level.method, work }.or(Method::Words, share),
                    ),
                };
                return Self { levels, budget, rest };
            }
            levels.push(level);
        }
        Self { levels, budget, rest: Rest::Nothing }
    }
}

impl<L: Field, F: Field> std::fmt::Debug for Nearest<L, F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Nearest")
            .field("dimension", &self.code.dimension())
            .field("max_rank", &(self.search.max_rank / self.rank_unit))
            .finish_non_exhaustive()
    }
}
