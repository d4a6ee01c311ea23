//! The passes over the forms of a space, which keep the best witness so far.

use essrank_field::{Alphabet, Field};
use essrank_linalg::Matrix;
use essrank_linalg::budget::Costs;
use itertools::Itertools;

use super::subspaces::Subspaces;
use super::{Lightest, SUBSPACES, Span};
use crate::ranks::bounds::{Bounds, Proof};
use crate::ranks::goal::{Goal, Metric};
use crate::ranks::methods;
use crate::ranks::summand::add_up_to;
use crate::{Budget, Form, PolyError, SparseForm, check_characteristic, small_characteristic};

const WORDS: &str = "the list of all words";
/// What a form may take when it is first met, and how that grows with each pass.
const FIRST_ALLOWANCE: f64 = 4e7;
const GROWTH: f64 = 4.0;
/// Each pass goes so many times as far down the list of forms.
const SPREAD: u64 = 16;
/// Starting on one more form, in terms.
const OVERHEAD: f64 = 50.0;

pub(super) fn lightest<F: Field>(
    span: &Span<F>,
    metric: Metric,
    budget: &Budget,
) -> Result<Lightest<F>, PolyError> {
    let mut walk = Walk::start(span, metric, budget)?;
    match walk.run() {
        Ok(()) => {}
        Err(PolyError::OverBudget(method)) => walk.best.passed_over.push(method),
        Err(error) => return Err(error),
    }
    walk.finish()
}

/// A form whose rank may be below the witness's, and which more work may tell more about.
struct Open {
    number: u64,
    lower: usize,
    allowance: f64,
}

struct Walk<'a, F: Field> {
    span: &'a Span<F>,
    metric: Metric,
    budget: &'a Budget,
    rows: Matrix<F>,
    alphabet: Alphabet<F>,
    costs: Costs,
    best: Lightest<F>,
    /// How many forms of the list have been met, and the least lower bound of those that are not open.
    met: u64,
    least_closed: usize,
    open: Vec<Open>,
}

impl<'a, F: Field> Walk<'a, F> {
    fn start(span: &'a Span<F>, metric: Metric, budget: &'a Budget) -> Result<Self, PolyError> {
        let first = span.basis.first().ok_or(PolyError::NoBasis)?;
        let (field, n, degree) = (first.field(), first.variables(), first.degree());
        span.basis
            .iter()
            .chain(&span.hint)
            .try_for_each(|form| form.check_space(field, n, degree))?;
        // Up to degree 3, each product has a linear factor.
        let metric =
            if metric == Metric::Strength && degree <= 3 { Metric::SliceRank } else { metric };
        let entries = span.basis.iter().flat_map(Form::coefficients).cloned().collect();
        let rows =
            Matrix::from_limbs(field, span.basis.len(), first.monomials().count(degree), entries);
        let (bounds, _) = rank_of(first, metric, usize::MAX, &Budget::new(0))?;
        let (least, proof) = span.floor;
        Ok(Self {
            span,
            metric,
            budget,
            rows,
            alphabet: Alphabet::of(field),
            costs: Costs::of(field),
            best: Lightest {
                least,
                proof,
                witness: first.clone(),
                bounds,
                passed_over: Vec::new(),
            },
            met: 0,
            least_closed: usize::MAX,
            open: Vec::new(),
        })
    }

    fn run(&mut self) -> Result<(), PolyError> {
        let likely = self.likely_words()?;
        let (mut allowance, mut end) = (FIRST_ALLOWANCE, 1u64);
        let mut likely_open = likely.iter().collect_vec();
        while !self.is_settled() {
            for form in std::mem::take(&mut likely_open) {
                likely_open.extend(self.examine(form, allowance)?.1.then_some(form));
            }
            let waits = self.by_subspaces(GROWTH * allowance)?;
            let earlier = self.open.len();
            self.meet_words(end)?;
            self.revisit(earlier)?;
            if self.met == self.count() && self.open.is_empty() {
                self.take_the_least_of_all();
                match waits.filter(|_| !self.is_settled()) {
                    Some(steps) => {
                        self.budget.afford(steps).map_err(|_| PolyError::OverBudget(SUBSPACES))?
                    }
                    None => break,
                }
            }
            (allowance, end) = (GROWTH * allowance, end.saturating_mul(SPREAD));
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Lightest<F>, PolyError> {
        self.take_the_least_of_all();
        if self.is_settled() {
            self.best.passed_over.clear();
        }
        (self.best.bounds.upper >= self.best.least.into())
            .then_some(self.best)
            .ok_or(PolyError::Unverified)
    }

    /// The number of forms up to scalars, or the largest number if there are more.
    fn count(&self) -> u64 {
        self.alphabet.count_points(0..=self.rows.rows() - 1)
    }

    /// A form of this rank or more would be no better a witness.
    fn enough(&self) -> usize {
        let Bounds { upper, decomposition, .. } = &self.best.bounds;
        usize::try_from(upper + u8::from(decomposition.is_none())).unwrap_or(usize::MAX)
    }

    fn is_settled(&self) -> bool {
        self.enough() <= self.best.least
    }

    fn form(&self, coefficients: Vec<F::Limb>) -> Result<Form<F>, PolyError> {
        Form::in_space(self.rows.field(), self.span.basis[0].monomials(), coefficients)
    }

    /// The hint, and the last row of an echelon form. In the usual order that lacks the first variables. In the
    /// opposite one, each of its terms has one of them.
    fn likely_words(&self) -> Result<Vec<Form<F>>, PolyError> {
        let (count, len) = (self.rows.rows(), self.rows.cols());
        let work = self.costs.system(count as f64, len as f64);
        self.budget.pay(work).map_err(|_| PolyError::OverBudget(WORDS))?;
        let mut order = (0..len).collect_vec();
        if self.metric != Metric::WaringRank {
            order.reverse();
        }
        let echelon = self.rows.submatrix(&(0..count).collect_vec(), &order).row_space();
        if echelon.dimension() < count {
            return Err(PolyError::NoBasis);
        }
        let last = self.form(echelon.basis().submatrix(&[count - 1], &order).limbs().to_vec())?;
        Ok(self.span.hint.iter().cloned().chain([last]).collect())
    }

    /// Bounds one form's rank, and takes it if it is a better witness. It gives the lower bound, and whether the
    /// form is still open.
    fn examine(&mut self, form: &Form<F>, allowance: f64) -> Result<(usize, bool), PolyError> {
        if self.is_settled() {
            return Ok((self.best.least, false));
        }
        let (count, len) = (self.rows.rows() as f64, self.rows.cols() as f64);
        let overhead = self.costs.terms(OVERHEAD + len) + self.costs.product(1.0, count, len);
        self.budget.pay(overhead).map_err(|_| PolyError::OverBudget(WORDS))?;
        let is_short = self.budget.left() < allowance;
        let search = |share: &Budget| rank_of(form, self.metric, self.enough(), share);
        let (bounds, passed_over) = self.budget.share(allowance, search)?;
        let lower = bounds.lower;
        let is_settled = bounds.is_settled();
        self.offer(form, bounds);
        match passed_over.first().filter(|_| lower < self.enough() && !is_settled) {
            Some(method) if is_short => {
                Err(PolyError::OverBudget(if self.met < self.count() { WORDS } else { method }))
            }
            method => Ok((lower, method.is_some())),
        }
    }

    fn offer(&mut self, form: &Form<F>, bounds: Bounds<F>) {
        let key = |bounds: &Bounds<F>| (bounds.upper.clone(), bounds.decomposition.is_none());
        if key(&bounds) < key(&self.best.bounds) {
            (self.best.witness, self.best.bounds) = (form.clone(), bounds);
        }
    }

    fn examine_number(&mut self, number: u64, allowance: f64) -> Result<(usize, bool), PolyError> {
        let mut message = self.alphabet.point(0, number);
        message.resize(self.rows.rows() * self.rows.field().width(), F::Limb::default());
        self.examine(&self.form(self.rows.combine_rows(&message)?)?, allowance)
    }

    fn meet_words(&mut self, end: u64) -> Result<(), PolyError> {
        while self.met < end.min(self.count()) && !self.is_settled() {
            match self.examine_number(self.met, FIRST_ALLOWANCE)? {
                (lower, true) => {
                    self.open.push(Open { number: self.met, lower, allowance: FIRST_ALLOWANCE })
                }
                (lower, false) => self.least_closed = self.least_closed.min(lower),
            }
            self.met += 1;
        }
        Ok(())
    }

    /// Gives more steps to so many of the open forms, and drops those that close.
    fn revisit(&mut self, count: usize) -> Result<(), PolyError> {
        for place in (0..count).rev() {
            let Open { number, lower: known, allowance } = self.open[place];
            let allowance = GROWTH * allowance;
            let (lower, is_open) = if known < self.enough() {
                self.examine_number(number, allowance)?
            } else {
                (known, false)
            };
            if is_open {
                self.open[place] = Open { number, lower, allowance };
            } else {
                self.least_closed = self.least_closed.min(lower);
                self.open.swap_remove(place);
            }
        }
        Ok(())
    }

    fn take_the_least_of_all(&mut self) {
        let least = self.open.iter().map(|open| open.lower).fold(self.least_closed, usize::min);
        if self.span.is_whole
            && self.met == self.count()
            && self.met < u64::MAX
            && least > self.best.least
        {
            (self.best.least, self.best.proof) = (least, WORDS);
        }
    }

    /// Decides each next slice rank whose subspaces are within an allowance. It gives the price of one that is not.
    fn by_subspaces(&mut self, allowance: f64) -> Result<Option<f64>, PolyError> {
        while self.metric == Metric::SliceRank && self.span.is_whole && !self.is_settled() {
            let subspaces = Subspaces::new(&self.span.basis, self.best.least)?;
            if subspaces.price() > allowance {
                return Ok(Some(subspaces.price()));
            }
            match subspaces.first_with_a_zero(self.budget)? {
                None => (self.best.least, self.best.proof) = (self.best.least + 1, SUBSPACES),
                Some((message, equations)) => {
                    let form = self.form(self.rows.combine_rows(&message)?)?;
                    self.offer(&form, in_the_ideal(&form, &equations, self.best.least)?);
                }
            }
        }
        Ok(None)
    }
}

/// One rank of a form, and the methods that were passed over. The work stops once the rank is known to be `enough`.
fn rank_of<F: Field>(
    form: &Form<F>,
    metric: Metric,
    enough: usize,
    budget: &Budget,
) -> Result<(Bounds<F>, Vec<&'static str>), PolyError> {
    let (field, degree, form) = (form.field(), form.degree(), SparseForm::from(form));
    let goal = Goal::One(metric, enough);
    let ranks = match metric {
        Metric::WaringRank if degree == 1 => form.waring_ranks(budget)?,
        Metric::WaringRank => {
            check_characteristic(field, degree)?;
            form.reduce()?.ranks(&methods::for_waring_rank(), goal, &[], budget)?
        }
        _ => {
            let methods = methods::for_products(small_characteristic(field, degree).is_some());
            form.reduce()?.ranks(&methods, goal, &[], budget)?
        }
    };
    Ok((metric.of(&ranks).clone(), ranks.passed_over))
}

/// The slice rank of a form in the ideal of some linear forms, if it is known to be no lower than their number.
fn in_the_ideal<F: Field>(
    form: &Form<F>,
    linear: &[Form<F>],
    rank: usize,
) -> Result<Bounds<F>, PolyError> {
    let slices = methods::with_factors(form, &linear.iter().collect_vec())?;
    let slices = slices.filter(|slices| add_up_to(slices, &form.into()));
    let mut bounds = Bounds::between((rank, Proof::Search), (rank.into(), Proof::Search));
    bounds.offer(slices.ok_or(PolyError::Unverified)?);
    Ok(bounds)
}
