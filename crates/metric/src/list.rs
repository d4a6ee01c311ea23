//! All the codewords within a rank of a word.

use std::ops::Range;

use essrank_field::{Alphabet, Field};
use essrank_linalg::Matrix;
use essrank_linalg::budget::{Budget, Costs};
use essrank_model::Code;
use rustc_hash::FxHashSet;

use crate::census::share;
use crate::error::Result;
use crate::matrices::combination;
use crate::rank_code::{as_generator, codeword};
use crate::search::{DEFAULT_BUDGET, Shortfall};
use crate::size::Size;
use crate::supports::{Supports, Wanted, solver};
use crate::{Method, MetricError, RankCode, SearchSettings, Words};

/// A list has at most this many codewords.
pub const MAX_LIST: usize = 100_000;
/// The codewords are first counted in blocks of this many.
const BLOCK: u64 = 1 << 12;

/// The codewords within a rank of a word, the nearest first. The lists of the settings' parts together have them all.
///
/// It walks the supports of that dimension or the codewords, whichever is cheaper. So it fails over an infinite field
/// and past the budget, and also past [`MAX_LIST`].
///
/// ```
/// use essrank_metric::field::Fp32;
/// use essrank_metric::linalg::Matrix;
/// use essrank_metric::{MatrixCode, codewords_within};
///
/// let f = Fp32::new(5)?;
/// let scalars = MatrixCode::new(&f, (2, 2), &[Matrix::identity(&f, 2)])?;
/// let list = codewords_within(&scalars, &[1, 0, 0, 2], 1, &Default::default())?;
/// assert_eq!(list, [[1, 0, 0, 1], [2, 0, 0, 2]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn codewords_within<L: Field, F: Field>(
    code: &dyn Code<L, F>,
    received: &[L::Limb],
    rank: usize,
    settings: &SearchSettings,
) -> Result<Vec<Vec<L::Limb>>> {
    let matrices = RankCode::of(code)?;
    let messages = messages_within(&matrices, as_generator(code, received)?, rank, settings)?;
    messages.iter().map(|message| codeword(code, message)).collect()
}

fn messages_within<F: Field>(
    code: &RankCode<'_, F>,
    received: Matrix<F>,
    weight: usize,
    settings: &SearchSettings,
) -> Result<Vec<Vec<F::Limb>>> {
    let size = Size { dimension: code.dimension + 1, linearity: 1, ..Size::upright(code) };
    let rank = weight.saturating_mul(code.rank_unit).min(size.cols);
    size.order()?;
    let (part, limit) = (settings.checked_part()?, settings.budget.unwrap_or(DEFAULT_BUDGET));
    let ways = [(Method::Supports, size.by_supports(rank)), (Method::Words, size.by_words())];
    let ways = ways.into_iter().filter(|way| settings.method.is_none_or(|asked| asked == way.0));
    let cheapest = ways.min_by(|a, b| a.1.nanoseconds.total_cmp(&b.1.nanoseconds));
    let (method, cost) = cheapest.ok_or_else(|| {
        MetricError::Condition("a list is made by the method supports or words".to_owned())
    })?;
    let work = cost.nanoseconds.min(f64::MAX) / settings.parts();
    let refusal = || Shortfall { rank: weight, method, work }.error(limit as f64);
    if work > limit as f64 || !cost.is_numbered() {
        return Err(refusal());
    }

    let span = size.turned([code.generators()?, vec![received]].concat());
    let mut list = List { size: &size, span: &span, rank, weight, errors: FxHashSet::default() };
    settings.progress.iter().for_each(|progress| progress.begin(weight, work));
    let advance =
        &|piece: f64| settings.progress.iter().for_each(|progress| progress.advance(piece * work));
    match method {
        Method::Words => list.by_words(part, advance)?,
        _ => list.by_supports(part, &Budget::new(limit), advance, &refusal)?,
    }
    let field = code.field();
    let mut errors: Vec<_> = list.errors.into_iter().collect();
    // The text of a message only makes the order the same for every method.
    errors.sort_by_cached_key(|error| {
        (size.weight(&combination(&span, error)), format!("{:?}", field.negated(error)))
    });
    Ok(errors.iter().map(|error| field.negated(&error[..error.len() - field.width()])).collect())
}

/// The light words in the span of a code and a received word, in which that word has the coefficient 1.
struct List<'a, F: Field> {
    size: &'a Size,
    span: &'a [Matrix<F>],
    rank: usize,
    weight: usize,
    errors: FxHashSet<Vec<F::Limb>>,
}

impl<F: Field> List<'_, F> {
    fn check_len(&self, len: u64) -> Result<()> {
        (len <= MAX_LIST as u64).then_some(()).ok_or(MetricError::LongList { rank: self.weight })
    }

    fn add(&mut self, error: Vec<F::Limb>) -> Result<()> {
        if !self.errors.contains(&error) {
            let rank = self.size.weight(&combination(self.span, &error));
            assert!(rank <= self.rank, "a search gives only light words");
            self.errors.insert(error);
        }
        self.check_len(self.errors.len() as u64)
    }

    fn by_supports(
        &mut self,
        part: (u64, u64),
        budget: &Budget,
        advance: &dyn Fn(f64),
        refusal: &dyn Fn() -> MetricError,
    ) -> Result<()> {
        let (field, size) = (self.span[0].field(), self.size);
        let (supports, solutions) =
            (Supports::new(field, size, self.span), solver(field, size, self.span));
        let (range, alphabet) = (share(supports.number(self.rank), part), Alphabet::of(field));
        let (mut done, len) = (range.start, (range.end - range.start) as f64);
        let solving = Costs::of(field).elimination(size.entries(), size.dimension as f64);
        for found in supports.all(self.rank, Wanted::LastGenerator, range, budget) {
            let (index, support) = found.map_err(|_| refusal())?;
            advance((index - std::mem::replace(&mut done, index)) as f64 / len);
            let basis = solutions(&support.conditions);
            let (last, count) =
                (basis.rows() - 1, alphabet.count_points(basis.rows() - 1..=basis.rows() - 1));
            self.check_len(count)?;
            budget.pay(solving + 1e3 * count as f64).map_err(|_| refusal())?;
            let scale = field.inverse(basis.at(last, basis.cols() - 1)).expect("it was wanted");
            for number in 0..count {
                self.add(
                    field.scaled(&scale, &basis.combine_rows(&alphabet.point(last, number))?),
                )?;
            }
        }
        Ok(())
    }

    fn by_words(&mut self, part: (u64, u64), advance: &dyn Fn(f64)) -> Result<()> {
        let (field, size) = (self.span[0].field(), self.size);
        let words = Words::new(field, size, self.span, 1).expect("the cost was checked");
        let inside_the_code =
            Words::size(size.order()?, size.dimension - 1).expect("they are fewer");
        let Range { start, end } = share(words.indices().end - inside_the_code, part);
        for first in (start..end).step_by(BLOCK as usize) {
            let block = inside_the_code + first..inside_the_code + end.min(first + BLOCK);
            let mut pending = vec![block];
            while let Some(range) = pending.pop() {
                let lightest = words.count(range.clone()).lightest;
                if let Some((_, index)) = lightest.filter(|&(rank, _)| rank <= self.rank) {
                    self.add(words.message(field, index).expect("it was counted"))?;
                    let middle = (index + 1).midpoint(range.end);
                    pending.extend([range.start..index, index + 1..middle, middle..range.end]);
                }
            }
            advance(BLOCK as f64 / (end - start) as f64);
        }
        Ok(())
    }
}
