//! The covering radius: how far a word can be from the code.
//!
//! The *weight* of a coset is the least of its words. Those of weight at most t are the syndromes of the words that have
//! a support of dimension t, and each support gives a subspace of them.

use std::ops::Range;

use essrank_field::{Field, Rng, numbering, seeded_rng};
use essrank_linalg::budget::{Budget, Costs, OverBudget};
use essrank_linalg::{Matrix, Subspace};
use essrank_model::{Code, check_memory};
use fixedbitset::FixedBitSet;

use crate::census::share;
use crate::digits::{Digits, Spread};
use crate::error::Result;
use crate::matrices::upright;
use crate::prime_coordinates::{PrimeCoordinates, number};
use crate::rank_code::{matrix_shape, multiples};
use crate::search::Shortfall;
use crate::size::Size;
use crate::supports::{Supports, Wanted, solver};
use crate::{Method, MetricError, Progress, RankCode, SearchSettings};

/// The work for a covering radius, unless another budget is set.
pub const COVERING_BUDGET: u64 = 30_000_000_000;
/// Each coset takes a bit, and at most this many are counted.
const MAX_COSETS: u64 = 1 << 30;
/// The work of marking one coset, for each of its digits.
const MARKING: f64 = 1.0;

/// What is proved about the covering radius of a code. It is exact if `least` is `most`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Covering<Word> {
    /// Some word is at least this far from every codeword.
    pub least: usize,
    /// Every word is within this rank of a codeword.
    pub most: usize,
    /// A word that is at least `least` from the code, unless only a count shows that there is one.
    pub deep_hole: Option<Word>,
    /// The number of cosets of each weight, from 0, if they were counted.
    pub cosets: Option<Vec<u64>>,
    /// Why they were not counted.
    pub obstacle: Option<MetricError>,
}

impl<Word> Covering<Word> {
    /// The same result with its word in another type.
    pub fn map<T>(self, word: impl FnOnce(Word) -> T) -> Covering<T> {
        let Self { least, most, deep_hole, cosets, obstacle } = self;
        Covering { least, most, deep_hole: deep_hole.map(word), cosets, obstacle }
    }
}

/// The covering radius, or bounds on it where the cosets are too many to count. Of the settings, it takes the budget, the
/// progress and the part. It fails past the memory limit.
///
/// A part has a share of the cosets, and its `most` is for those alone. The parts' counts add up, and their greatest
/// bounds are the code's.
///
/// ```
/// use essrank_metric::covering;
/// use essrank_metric::field::BinaryField;
/// use essrank_metric::gabidulin::GabidulinCode;
///
/// let found = covering(&GabidulinCode::new(&BinaryField::of_degree(3)?, 3, 1)?, &Default::default())?;
/// assert_eq!((found.least, found.most, found.cosets), (2, 2, Some(vec![1, 49, 14])));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn covering<L: Field, F: Field>(
    code: &dyn Code<L, F>,
    settings: &SearchSettings,
) -> Result<Covering<Vec<L::Limb>>> {
    let (matrices, shape, large) =
        (RankCode::of(code)?, matrix_shape(code)?, code.ambient().field());
    Size::as_given(&matrices).check_rank_metric("the covering radius")?;
    let (field, len) = (matrices.field(), code.ambient().length());
    let budget = &Budget::new(settings.budget.unwrap_or(COVERING_BUDGET));
    let space = Space::of(&matrices, len * matrices.linearity);
    let most = space.upper_bound(&matrices, budget);
    let (part, least) = (settings.checked_part()?, space.lower_bound());
    let mut found = Covering { least, most, deep_hole: None, cosets: None, obstacle: None };
    let count = space.size.small_order().saturating_pow(space.redundancy.min(64) as u32);
    let Some(coordinates) = PrimeCoordinates::of(field).filter(|_| count <= MAX_COSETS) else {
        found.obstacle = Some(MetricError::TooLarge("the table of the cosets"));
        return Ok(found);
    };

    check_memory(
        "a basis of the space",
        field,
        &[space.size.dimension, space.size.entries() as usize],
    )?;
    let (units, checks) = (Matrix::identity(large, len), code.parity_check_matrix()?.row_space());
    let basis = upright(multiples(code, &units)?);
    let powers =
        (shape.with_coordinates)(large, Matrix::identity(field, matrices.linearity).limbs());
    let columns = checks.basis().transpose();
    let syndromes = itertools::iproduct!(0..len, large.elements(&powers));
    let syndromes =
        syndromes.flat_map(|(i, c)| (shape.coordinates)(large, &large.scaled(c, columns.row(i))));
    let syndromes = Matrix::from_limbs(field, basis.len(), space.redundancy, syndromes.collect());
    let Range { start, end } = share(count, part);
    let cosets =
        Cosets { space: &space, basis, syndromes, coordinates, own: start as usize..end as usize };
    let hole = cosets.count(&mut found, count, budget, settings.progress.as_deref());
    found.deep_hole =
        hole.map(|syndrome| with_syndrome(&checks, &(shape.with_coordinates)(large, &syndrome)));
    Ok(found)
}

fn with_syndrome<L: Field>(checks: &Subspace<L>, syndrome: &[L::Limb]) -> Vec<L::Limb> {
    let field = checks.field();
    let mut word = field.zeros(checks.ambient_dimension());
    for (&pivot, entry) in checks.pivots().iter().zip(field.elements(syndrome)) {
        field.at_mut(&mut word, pivot).clone_from_slice(entry);
    }
    word
}

/// The sizes of the space of all words, and the number of checks of a code in it.
struct Space {
    size: Size,
    unit: usize,
    form_degree: Option<usize>,
    redundancy: usize,
}

impl Space {
    fn of<F: Field>(code: &RankCode<'_, F>, dimension: usize) -> Self {
        let (size, form_degree) =
            (Size::upright(code), code.form_degree.filter(|&degree| degree > 1));
        let (unit, redundancy) = (code.rank_unit, dimension - code.dimension);
        Self { size: Size { dimension, linearity: 1, ..size }, unit, form_degree, redundancy }
    }

    fn heaviest(&self) -> usize {
        self.size.cols / self.unit
    }

    /// The dimension of the words that have one support of this weight.
    fn on_a_support(&self, weight: usize) -> usize {
        match self.form_degree {
            Some(degree) => (1..=degree).fold(1, |count, i| count * (weight + i - 1) / i),
            None => self.size.rows * weight,
        }
    }

    /// The least weight whose words could be as many as the cosets. Over GF(q), the supports of a weight t are fewer
    /// than q^(t(n − t)) times q, or times 4 for q = 2. Over an infinite field the same numbers are dimensions.
    fn lower_bound(&self) -> usize {
        let could_cover = |&t: &usize| {
            let slack = usize::from(self.size.small_order() == 2 && t > 0);
            self.unit * t * (self.heaviest() - t) + self.on_a_support(t) + slack >= self.redundancy
        };
        (0..self.heaviest()).find(could_cover).unwrap_or(self.heaviest())
    }

    /// The weight of a support that meets every coset. It shrinks by each column, and by some random conditions, that
    /// leave it so.
    fn upper_bound<F: Field>(&self, code: &RankCode<'_, F>, budget: &Budget) -> usize {
        let (field, size, n, rng) = (code.field(), &self.size, self.heaviest(), &mut seeded_rng(0));
        let solving = Costs::of(field).system(size.entries(), code.dimension as f64);
        let is_affordable = code.dimension > 0 && budget.pay(4.0 * n as f64 * solving).is_ok();
        let Some(Ok(basis)) = is_affordable.then(|| code.generators().map(upright)) else {
            return if self.redundancy == 0 { 0 } else { n };
        };
        let unit_vector = |i: usize| (0..size.cols).map(|j| u64::from(i == j)).collect::<Vec<_>>();
        let mut trials: Vec<Vec<Vec<u64>>> = (0..n)
            .map(|i| (i * self.unit..(i + 1) * self.unit).map(unit_vector).collect())
            .collect();
        let mut random =
            || (0..size.cols).map(|_| rng.next_u64() % size.small_order().min(100)).collect();
        trials.extend((0..if self.unit == 1 { n } else { 0 }).map(|_| vec![random()]));
        let least_with = |basis: &[Matrix<F>]| {
            let (solutions, mut conditions) = (solver(field, size, basis), Vec::new());
            for trial in &trials {
                let more = [&conditions[..], trial].concat();
                // The code must take every value at the conditions that a word can. Dependent ones fail this.
                let left = n.checked_sub(more.len() / self.unit).map(|t| self.on_a_support(t));
                if left == Some(solutions(&more).rows() + self.redundancy) {
                    conditions = more;
                }
            }
            n - conditions.len() / self.unit
        };
        let is_square = size.rows == size.cols && !size.is_layered();
        let turned =
            is_square.then(|| least_with(&basis.iter().map(Matrix::transpose).collect::<Vec<_>>()));
        least_with(&basis).min(turned.unwrap_or(n))
    }
}

struct Cosets<'a, F: Field> {
    space: &'a Space,
    /// A basis of all the words, and its syndromes.
    basis: Vec<Matrix<F>>,
    syndromes: Matrix<F>,
    coordinates: PrimeCoordinates<F>,
    /// The numbers of those to count. The first coordinate of a syndrome is the highest digit.
    own: Range<usize>,
}

impl<F: Field> Cosets<'_, F> {
    /// Counts them by rising weight, as far as the budget goes. It gives a syndrome that has the lower bound.
    fn count<W>(
        &self,
        found: &mut Covering<W>,
        count: u64,
        budget: &Budget,
        progress: Option<&Progress>,
    ) -> Option<Vec<F::Limb>> {
        let mut met = FixedBitSet::with_capacity(count as usize);
        met.insert_range(..self.own.start.max(1));
        met.insert_range(self.own.end..);
        let (mut cosets, mut deepest) = (vec![u64::from(self.own.contains(&0))], 0);
        while let Some(hole) = met.zeroes().next() {
            let (weight, before) = (cosets.len(), met.count_ones(..));
            (deepest, found.least) = (hole, found.least.max(weight));
            if weight == found.most {
                met.insert_range(..);
            } else if let Err(work) = self.mark(weight, &mut met, budget, progress) {
                let open = Shortfall { rank: weight, method: Method::Supports, work };
                found.obstacle = Some(open.error(budget.limit() as f64));
                return (found.least == weight).then(|| self.syndrome(hole));
            }
            cosets.push((met.count_ones(..) - before) as u64);
        }
        (found.least, found.most) = (cosets.len() - 1, cosets.len() - 1);
        found.cosets = Some(cosets);
        Some(self.syndrome(deepest))
    }

    fn syndrome(&self, number: usize) -> Vec<F::Limb> {
        let PrimeCoordinates { p, degree, .. } = self.coordinates;
        let digits =
            numbering::digits(number as u64, p.into()).take(degree * self.space.redundancy);
        let mut digits: Vec<_> = digits.map(|digit| digit as u32).collect();
        digits.reverse();
        self.coordinates.elements(&digits)
    }

    /// Marks the cosets of at most a weight, or gives the budget that this may take.
    fn mark(
        &self,
        weight: usize,
        met: &mut FixedBitSet,
        budget: &Budget,
        progress: Option<&Progress>,
    ) -> Result<(), f64> {
        let (Space { size, unit, redundancy, .. }, field) = (self.space, self.syndromes.field());
        let (p, len, rank) =
            (self.coordinates.p, self.coordinates.degree * redundancy, weight * unit);
        let marking = |marks: f64| marks * MARKING * if p == 2 { 5.0 } else { 5.0 + len as f64 };
        let solving = 4.0 * Costs::of(field).elimination(size.entries(), size.dimension as f64);
        let on_each = (size.small_order() as f64)
            .powi(self.space.on_a_support(weight).min(*redundancy) as i32);
        let on_each = on_each * self.own.len() as f64 / met.len() as f64;
        let whole = size.by_supports(rank).steps * (solving + marking(on_each));
        let needed = budget.spent() + whole;
        // Supports may soon meet every coset, but hardly with fewer marks than this.
        let mut left = met.count_zeroes(..);
        budget.afford(whole.min(marking(3.0 * left as f64))).map_err(|_| needed)?;
        progress.inspect(|progress| progress.begin(weight, whole));

        let (supports, solutions) =
            (Supports::new(field, size, &self.basis), solver(field, size, &self.basis));
        let digits = Digits::new(p, len as u32);
        let mark_one = |found: Result<(u64, crate::supports::Found), OverBudget>| {
            let span = (&solutions(&found?.1.conditions) * &self.syndromes).row_space().basis();
            let mut multiples: Vec<u32> =
                span.iter_rows().flat_map(|row| self.coordinates.of_multiples(row)).collect();
            multiples.reverse();
            let generators: Vec<u32> =
                multiples.chunks_exact(len).map(|row| number(p, row) as u32).collect();
            let (low, high) = generators.split_at(generators.len() / 2);
            // The low half changes only the last digits, so each sum of the others has a block of numbers.
            let block = low.iter().max().map_or(1, |most| p.pow(most.ilog(p) + 1)) as usize;
            let is_own = |&sum: &Spread| {
                let start = digits.number(sum) as usize / block * block;
                start < self.own.end && self.own.start < start + block
            };
            let [low, mut high] = [low, high].map(|half| digits.span(half));
            high.retain(is_own);
            let work = solving + marking((low.len() * high.len()) as f64);
            budget.pay(work)?;
            for &high in &high {
                essrank_field::interrupt::checkpoint();
                let cosets = low.iter().map(|&low| digits.number(digits.add(low, high)));
                left -= cosets.filter(|&coset| !met.put(coset as usize)).count();
            }
            progress.inspect(|progress| progress.advance(work));
            Ok::<_, OverBudget>(left > 0)
        };
        let mut outcomes =
            supports.all(rank, Wanted::Dimension(1), 0..u64::MAX, budget).map(mark_one);
        outcomes.find(|goes_on| *goes_on != Ok(true)).transpose().map(drop).map_err(|_| needed)
    }
}
