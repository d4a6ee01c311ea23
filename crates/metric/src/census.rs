//! The weight distribution, by the cheapest of four methods.

use std::ops::Range;

use essrank_field::{BigInt, BigUint, Field};
use essrank_model::Code;

use crate::MAX_STEPS;
use crate::blocks::Profiles;
use crate::error::{Result, require};
use crate::rank_code::codeword;
use crate::size::{Cost, MAX_DIGITS, Size};
use crate::supports::{Supports, Wanted};
use crate::{Counts, Method, MetricError, RankCode, SearchSettings, Words, moments, witness};

/// The bits in a count, times the square of the smaller side and the number of blocks, measure the work of the identities.
const MAX_ARITHMETIC: f64 = 1e12;
/// A count that takes more than the first of these may be spared by a search that takes up to the second.
const SOON_COUNTED: f64 = 1e8;
const SEARCHING: f64 = 3e10;
/// A longer count would take minutes to print.
const MAX_COUNT_BITS: f64 = 3e7;

impl Size {
    fn has_long_identities(&self) -> bool {
        let bits =
            self.order.as_ref().map_or(0, BigUint::bits) as f64 * (self.rows * self.cols) as f64;
        let blocks = self.blocks.as_ref().map_or(1, |blocks| blocks.widths.len()) as f64;
        bits * blocks * (self.cols as f64).powi(2) > MAX_ARITHMETIC
    }

    fn has_too_many_profiles(&self) -> bool {
        let too_many = |all| self.has_long_identities() || Profiles::up_to_order(all).is_none();
        self.blocks.as_deref().is_some_and(too_many)
    }
}

impl Method {
    pub(crate) fn cost(self, size: &Size) -> Option<Cost> {
        match self {
            Self::Formula => {
                let is_even = size.is_known_mrd() && size.has_even_blocks();
                (is_even || size.design.is_some()).then(|| std::iter::empty().sum())
            }
            Self::Supports | Self::MacWilliams if size.has_too_many_profiles() => None,
            Self::Supports => Some(dimensions(size).map(|t| size.by_supports(t)).sum()),
            Self::MacWilliams => (!size.is_layered()).then(|| size.dual().by_words()),
            Self::Words => Some(size.by_words()),
            _ => None,
        }
    }

    /// The first of the cheapest among some methods that apply.
    pub(crate) fn cheapest(methods: &[Self], size: &Size) -> Result<(Self, Cost)> {
        let costs = methods.iter().filter_map(|&method| Some((method, method.cost(size)?)));
        let cheaper = |a: (Self, Cost), b: (Self, Cost)| if b.1.is_below(a.1) { b } else { a };
        costs.reduce(cheaper).ok_or_else(|| match (methods, &size.blocks) {
            ([Self::Supports | Self::MacWilliams], Some(_)) => {
                MetricError::TooLarge("the count by the ranks of all the blocks")
            }
            ([Self::Formula], Some(_)) => MetricError::Condition(
                "the formula needs a code that is known to be MSRD, and whose blocks' longer sides are equal".to_owned(),
            ),
            _ => MetricError::NotKnownToBeMrd,
        })
    }
}

/// The dimensions of the supports that may hold a nonzero word.
fn dimensions(size: &Size) -> Range<usize> {
    if size.dimension == 0 { 0..0 } else { size.least_distance..size.cols + 1 }
}

enum Counter {
    Formula,
    /// With the indices of each dimension. Index 0 is the zero word.
    Supports(Option<Supports>, Vec<(usize, Range<u64>)>),
    Words(Words),
}

/// The count of a finite code's words by rank, as numbered steps that may be taken in any parts.
///
/// ```
/// use essrank_metric::field::Fp32;
/// use essrank_metric::linalg::Matrix;
/// use essrank_metric::{Census, MatrixCode, Method};
///
/// let f = Fp32::new(3)?;
/// let diagonal = [[[1, 0], [0, 0]], [[0, 0], [0, 1]]].map(|m| Matrix::from_integers(&f, &m));
/// let census = Census::new(&MatrixCode::new(&f, (2, 2), &diagonal)?, &[Method::Supports])?;
/// let counts = census.count(census.part(0, 2)?).merge(census.count(census.part(1, 2)?));
/// assert_eq!(census.distribution(&counts), [1, 4, 4].map(Into::into));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Census {
    method: Method,
    cost: Cost,
    size: Size,
    counter: Counter,
    /// With blocks, what the supports or the words of the dual are counted under.
    profiles: Option<Profiles>,
    rank_unit: usize,
    /// The highest weight that it lists.
    heaviest: usize,
}

impl Census {
    /// The census by the cheapest of some methods, such as [`Method::ALL`]. It fails over an
    /// infinite field, if none of them applies, or if the steps are too many even to number.
    pub fn new<L: Field, F: Field>(code: &dyn Code<L, F>, methods: &[Method]) -> Result<Self> {
        Self::of_matrices(&RankCode::of(code)?, methods)
    }

    /// The same, but by the formula if a search with these settings soon shows that the code is MRD.
    pub fn after_a_search<L: Field, F: Field>(
        code: &dyn Code<L, F>,
        methods: &[Method],
        settings: &SearchSettings,
    ) -> Result<Self> {
        let mut code = RankCode::of(code)?;
        let size = Size::upright(&code);
        let counting =
            Method::cheapest(methods, &size).map_or(f64::INFINITY, |(_, cost)| cost.nanoseconds);
        let has_formula = size.order.is_some() && size.dimension > 0 && size.has_even_blocks();
        let may_be_mrd = has_formula && size.is_mrd_at(size.singleton());
        if methods.contains(&Method::Formula) && may_be_mrd && counting > SOON_COUNTED {
            let budget = Some(settings.budget.unwrap_or(counting.min(SEARCHING) as u64));
            let settings = SearchSettings { budget, asks_only_if_mrd: true, ..settings.clone() };
            let found = code.distance(&settings).ok().flatten();
            if found.is_some_and(|found| found.least * code.rank_unit == size.singleton()) {
                code.least_rank = size.singleton();
            }
        }
        Self::of_matrices(&code, methods)
    }

    /// The census that visits one word on each line over the field of the matrices, even where the code
    /// is linear over a larger one. It fails where [`new`](Self::new) does.
    pub fn of_base_lines<L: Field, F: Field>(code: &dyn Code<L, F>) -> Result<Self> {
        let mut code = RankCode::of(code)?;
        code.linearity = 1;
        Self::of_matrices(&code, &[Method::Words])
    }

    pub(crate) fn of_matrices<F: Field>(
        code: &RankCode<'_, F>,
        methods: &[Method],
    ) -> Result<Self> {
        let (field, size) = (code.field(), Size::upright(code));
        if let [method] = methods {
            require(Method::ALL.contains(method), || {
                format!("the method {} finds light words, and counts none", method.name())
            })?;
            size.check_method(*method)?;
        }
        let order_bits = size.order()?.bits();
        let (method, cost) = Method::cheapest(methods, &size)?;
        if cost.digits > MAX_DIGITS || (method == Method::Supports && !cost.is_numbered()) {
            return Err(size.too_long(cost));
        }
        let count_bits = order_bits as f64 * size.dimension as f64;
        if method != Method::Words && (size.has_long_identities() || count_bits > MAX_COUNT_BITS) {
            return Err(MetricError::TooLarge("the weight distribution"));
        }
        let blocks = size.blocks.as_deref();
        let profiles = blocks.filter(|_| method != Method::Words).and_then(Profiles::up_to_order);
        let words = |basis, profiles| {
            let words =
                Words::by_profile(field, &size, &size.turned(basis), size.linearity, profiles);
            words.map(Counter::Words).ok_or_else(|| size.too_long(cost))
        };
        let counter = match method {
            Method::Formula => Counter::Formula,
            Method::Words => words(code.generators()?, blocks.map(Profiles::by_weight))?,
            Method::MacWilliams => words(code.dual_basis()?, profiles.clone())?,
            _ => {
                let basis = size.turned(code.generators()?);
                let supports = (!basis.is_empty()).then(|| Supports::new(field, &size, &basis));
                let levels = supports.as_ref().map_or_else(Vec::new, |all| levels(all, &size));
                Counter::Supports(supports, levels)
            }
        };
        // Linear forms have one row, and still a count for each rank up to n.
        let heaviest = code.form_degree.map_or(size.cols / code.rank_unit, |_| code.shape.1);
        Ok(Self { method, cost, size, counter, profiles, rank_unit: code.rank_unit, heaviest })
    }

    /// The method that it uses.
    pub fn method(&self) -> Method {
        self.method
    }

    /// All the indices.
    pub fn indices(&self) -> Range<u64> {
        match &self.counter {
            Counter::Formula => 0..1,
            Counter::Supports(_, levels) => 0..levels.last().map_or(1, |(_, range)| range.end),
            Counter::Words(words) => words.indices(),
        }
    }

    /// The indices of part `index`, from 0, out of `parts` equal ones. It fails if there is no
    /// such part, or if one run could not finish it.
    pub fn part(&self, index: u64, parts: u64) -> Result<Range<u64>, MetricError> {
        require(index < parts, || format!("there is no such part among {parts}"))?;
        let range = share(self.indices().end, (index, parts));
        if range.end - range.start <= MAX_STEPS {
            Ok(range)
        } else {
            Err(self.size.too_long(self.cost))
        }
    }

    /// How many totals a count has.
    fn kinds(&self) -> usize {
        self.profiles.as_ref().map_or(self.size.cols + 1, Profiles::len)
    }

    /// Takes the steps in a range, in parallel and in constant memory.
    pub fn count(&self, range: Range<u64>) -> Counts {
        let mut counts = Counts::new(vec![BigUint::ZERO; self.kinds()], None);
        counts.totals[0] = u8::from(range.contains(&0)).into();
        match &self.counter {
            Counter::Words(words) => return words.count(range),
            Counter::Supports(Some(supports), levels) => {
                for (dimension, Range { start, end }) in levels.iter().cloned() {
                    let within = |index: u64| index.clamp(start, end) - start;
                    let among = within(range.start)..within(range.end);
                    let mut more = supports.count(dimension, among, self.profiles.as_ref());
                    more.lightest.iter_mut().for_each(|(_, index)| *index += start);
                    counts = counts.merge(more);
                }
            }
            _ => {}
        }
        counts
    }

    /// The number of codewords of each rank, from the counts of all the indices.
    ///
    /// From the counts of some of them it is their share, and the shares add up exactly. A share
    /// by supports may be negative, and one by MacWilliams has no meaning.
    pub fn distribution(&self, counts: &Counts) -> Vec<BigInt> {
        let mut by_weight: Vec<_> =
            self.by_rank(counts).into_iter().step_by(self.rank_unit).collect();
        by_weight.resize(self.heaviest + 1, BigInt::ZERO);
        by_weight
    }

    /// The same by the ranks of the matrices.
    fn by_rank(&self, counts: &Counts) -> Vec<BigInt> {
        let Size { rows, cols, .. } = self.size;
        let q = self.size.order().expect("the field is finite");
        let mut totals = counts.totals.clone();
        totals.resize(self.kinds(), BigUint::ZERO);
        let (has_zero, distance) = (totals[0] != BigUint::ZERO, self.size.singleton());
        let transform =
            |totals: &[BigUint], map: &dyn Fn(usize, &[BigUint]) -> Vec<BigInt>| match self
                .profiles
                .as_ref()
                .zip(self.size.blocks.as_deref())
            {
                Some((profiles, blocks)) => profiles.transform(blocks, totals, map),
                None => map(rows, totals),
            };
        match self.method {
            Method::Formula if has_zero => match &self.size.blocks {
                Some(blocks) => moments::of_msrd(q, rows, &blocks.widths, distance),
                None => (self.size.weights_of_design(q, self.rank_unit))
                    .unwrap_or_else(|| moments::of_mrd(q, rows, cols, distance)),
            },
            Method::MacWilliams if has_zero => {
                let dual_size = BigInt::from(totals.iter().sum::<BigUint>());
                let scaled = transform(&totals, &|rows, dual| moments::from_dual(q, rows, dual));
                scaled.into_iter().map(|count| count / &dual_size).collect()
            }
            Method::Supports => {
                let zero_word = std::mem::take(&mut totals[0]);
                let mut distribution =
                    transform(&totals, &|_, sums| moments::distribution(q, sums));
                distribution[0] = zero_word.into();
                distribution
            }
            _ => totals.into_iter().map(Into::into).collect(),
        }
    }

    /// A nonzero word of least rank in `code`, which this is the census of. From the
    /// counts of only some indices it is the lightest that they met, if any. A large design may get none. It fails past the
    /// memory limit.
    pub fn witness<L: Field, F: Field>(
        &self,
        code: &dyn Code<L, F>,
        counts: &Counts,
    ) -> Result<Option<Vec<L::Limb>>> {
        let message = self.lightest_message(&RankCode::of(code)?, counts)?;
        message.map(|message| codeword(code, &message)).transpose()
    }

    pub(crate) fn lightest_message<F: Field>(
        &self,
        code: &RankCode<'_, F>,
        counts: &Counts,
    ) -> Result<Option<Vec<F::Limb>>, MetricError> {
        match (&self.counter, counts.lightest) {
            (Counter::Words(words), lightest) if self.method == Method::Words => {
                Ok(lightest.and_then(|(_, index)| words.message(code.field(), index)))
            }
            (Counter::Supports(Some(supports), levels), Some((dimension, index))) => {
                let start = levels
                    .iter()
                    .find(|(t, _)| *t == dimension)
                    .map_or(0, |(_, range)| range.start);
                let among = index.saturating_sub(start)..u64::MAX;
                let found = supports.first(dimension, Wanted::Dimension(1), among);
                found.map(|found| witness::message_in(code, &found)).transpose()
            }
            (Counter::Supports(..), _) => Ok(None),
            (Counter::Formula, _) if self.size.design.is_some() && !self.size.is_known_mrd() => {
                Ok(code.distance(&SearchSettings::default())?.and_then(|found| found.witness))
            }
            _ => {
                let distribution = self.by_rank(counts);
                let rank = (1..distribution.len()).find(|&rank| distribution[rank] != BigInt::ZERO);
                rank.map(|rank| witness::message_of_rank(code, rank)).transpose()
            }
        }
    }
}

/// Part `index`, from 0, out of `parts` equal ones of the numbers below a total.
pub fn share(total: u64, (index, parts): (u64, u64)) -> Range<u64> {
    let end_of = |count: u64| (u128::from(total) * u128::from(count) / u128::from(parts)) as u64;
    end_of(index)..end_of(index + 1)
}

fn levels(supports: &Supports, size: &Size) -> Vec<(usize, Range<u64>)> {
    let mut end = 1;
    let level = |dimension: usize| {
        let start = end;
        end += supports.number(dimension);
        (dimension, start..end)
    };
    dimensions(size).map(level).collect()
}

/// The number of codewords of each rank, from 0 to the smaller side. It fails over an infinite
/// field, and if no method can finish.
pub fn weight_distribution<L: Field, F: Field>(code: &dyn Code<L, F>) -> Result<Vec<BigUint>> {
    let census = Census::new(code, Method::ALL)?;
    let distribution = census.distribution(&census.count(census.part(0, 1)?));
    Ok(distribution.into_iter().map(|count| count.into_parts().1).collect())
}

impl std::fmt::Debug for Census {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Census")
            .field("method", &self.method)
            .field("indices", &self.indices())
            .finish_non_exhaustive()
    }
}
