//! The minimum distance, with a word that has it.

use essrank_field::Field;
use essrank_model::Code;

use crate::climb::least_rank;
use crate::error::Result;
use crate::rank_code::codeword;
use crate::search::{DEFAULT_BUDGET, Levels, Shortfall};
use crate::size::Size;
use crate::{Method, MetricError, RankCode, SearchSettings};

/// The work that goes to a lightest word of a code whose distance is known, unless a budget is set.
const FOR_A_WITNESS: u64 = 1_000_000_000;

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
    /// A codeword of that rank. There is one if the bounds meet, or if `rank` is below the Singleton bound. Only
    /// a large design, whose distance a formula gives, may lack it.
    pub witness: Option<Word>,
    /// Whether the code is proved to meet the Singleton bound of its metric: to be MRD, or with blocks MSRD.
    pub is_mrd: bool,
    /// The method of the last rank that was decided.
    pub method: Method,
    /// Why the search stopped before it had done what was asked.
    pub obstacle: Option<MetricError>,
}

impl<Word> Distance<Word> {
    pub(crate) fn exactly(rank: usize, witness: Word, method: Method) -> Self {
        Self { least: rank, rank, witness: Some(witness), is_mrd: false, method, obstacle: None }
    }

    /// Whether the bounds meet. For one part of a search, that gives only the part's own distance.
    pub fn is_exact(&self) -> bool {
        let is_by_formula = self.method == Method::Formula && self.obstacle.is_none();
        self.least >= self.rank && (self.witness.is_some() || is_by_formula)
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
pub fn distance<L: Field, F: Field>(code: &dyn Code<L, F>) -> Result<Option<Bounds<L::Limb>>> {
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
) -> Result<Option<Bounds<L::Limb>>> {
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

pub(crate) type Bounds<W> = Distance<Vec<W>>;

impl<F: Field> RankCode<'_, F> {
    /// The same as [`distance_bounds`], with a message as the witness.
    pub fn distance(&self, settings: &SearchSettings) -> Result<Option<Bounds<F::Limb>>> {
        let unit = self.rank_unit;
        let mut settings = settings.in_units(unit);
        let has_formula = Size::as_given(self).design.is_some()
            && settings.part.is_none()
            && settings.method.is_none_or(|method| method == Method::Formula);
        if has_formula {
            let budget = settings.budget.unwrap_or(FOR_A_WITNESS);
            (settings.method, settings.budget) = (None, Some(budget));
            settings.max_rank = Some(self.least_rank);
        }
        let levels = Levels::new(self, &settings, false)?;
        if self.dimension == 0 {
            return Ok(None);
        }
        let mut found = least_rank(self, &levels)?;
        if has_formula && !found.is_exact() {
            let (least, method) = (self.least_rank, Method::Formula);
            found = Distance { least, rank: least, witness: None, method, obstacle: None, ..found };
        }
        (found.least, found.rank) = (found.least.div_ceil(unit), found.rank / unit);
        let (least, most, is_open) = (found.least, found.rank, !found.is_exact());
        found.obstacle = found.obstacle.filter(|_| is_open).map(|cause| {
            MetricError::DistanceOutOfReach { cause: Box::new(cause.in_units(unit)), least, most }
        });
        Ok(Some(found))
    }
}

/// Into how many parts the search of a rank is worth dividing, and by which method. With `is_decoding` it is the search for
/// an error. It fails if all of them together would pass the budget.
pub fn useful_parts<L: Field, F: Field>(
    code: &dyn Code<L, F>,
    settings: &SearchSettings,
    rank: usize,
    is_decoding: bool,
) -> Result<(u64, Method)> {
    let code = RankCode::of(code)?;
    let (levels, rank) = (Levels::new(&code, settings, is_decoding)?, rank * code.rank_unit);
    if !(1..levels.upright.cols).contains(&rank) {
        return Ok((1, Method::Words));
    }
    let (level, budget) = (levels.at(rank), settings.budget.unwrap_or(DEFAULT_BUDGET) as f64);
    match level.work {
        f64::INFINITY => Ok((1, level.method)),
        work if work > budget => Err(Shortfall { rank, method: level.method, work }
            .error(budget)
            .in_units(code.rank_unit)),
        _ => Ok((level.parts, level.method)),
    }
}
