//! Strength, slice rank and Waring rank.
//!
//! They are hard in general, so each comes as a proved interval. A `search` holds the intervals, and each of
//! the `methods` narrows them in turn, in `rounds`. All three ranks stay the same when a form is written in its
//! essential variables, so the work is done there.

mod bounds;
mod conjugates;
mod enumerate;
mod goal;
mod intervals;
mod methods;
mod moments;
mod orbits;
mod pencil;
mod points;
mod rounds;
mod search;
mod span;
mod summand;

use essrank_field::{BigUint, Element, Field};
use essrank_linalg::check_vector;

pub use self::bounds::{Bounds, Proof};
pub use self::conjugates::Conjugates;
use self::goal::Goal;
pub use self::goal::Metric;
pub use self::intervals::{ProductRanks, Ranks};
use self::rounds::in_rounds;
use self::search::Method;
pub use self::span::{Lightest, Span};
pub use self::summand::Summand;
use crate::expansion::Sum;
use crate::meter::Meter;
use crate::powers::{Power, merged};
use crate::{Budget, PolyError, SparseForm, SparseReduction, binomial, small_characteristic};

const WRITING: &str = "multiplying out a decomposition";
/// The methods may take this much of the budget. The rest is kept for checking what they find.
const SEARCHING: f64 = 0.8;

/// These give the intervals that the budget allows, and a larger budget never gives a wider one. Each
/// decomposition has been multiplied out. They fail for a constant that is not zero, and where
/// [`reduce`](Self::reduce) does.
impl<F: Field> SparseForm<F> {
    /// The strength, the slice rank and the Waring rank. It also fails for a linear form, which is no sum of products,
    /// and unless the characteristic is 0 or above the degree.
    pub fn other_ranks(&self, budget: &Budget) -> Result<Ranks<F>, PolyError> {
        self.ranks_from(&[], false, budget)
    }

    /// The strength and the slice rank alone, in any characteristic. It also fails for a linear form.
    pub fn product_ranks(&self, budget: &Budget) -> Result<ProductRanks<F>, PolyError> {
        let methods =
            methods::for_products(small_characteristic(self.field(), self.degree()).is_some());
        let Ranks { strength, slice_rank, smooth, passed_over, .. } =
            self.reduce()?.ranks(&methods, Goal::Everything, &[], budget)?;
        Ok(ProductRanks { strength, slice_rank, smooth, passed_over })
    }

    /// The Waring ranks, with the best bound on the border rank. No work goes to the other ranks. It also fails
    /// unless the characteristic is 0 or above the degree.
    pub fn waring_ranks(&self, budget: &Budget) -> Result<Ranks<F>, PolyError> {
        self.ranks_from(&[], true, budget)
    }

    /// [`waring_ranks`](Self::waring_ranks) or else [`other_ranks`](Self::other_ranks), with some scalars and linear
    /// forms. If this form is the sum of each scalar times a power of its linear form, that bounds the Waring rank. It
    /// also fails if they are in another ring.
    pub fn ranks_from(
        &self,
        powers: &[(Element<F::Limb>, Self)],
        is_waring_only: bool,
        budget: &Budget,
    ) -> Result<Ranks<F>, PolyError> {
        crate::check_characteristic(self.field(), self.degree())?;
        for (c, form) in powers {
            check_vector(self.field(), c, 1)?;
            self.as_polynomial().check_ring(form.as_polynomial())?;
            if form.degree() != 1 {
                return Err(PolyError::Degree { expected: 1, found: form.degree() });
            }
        }
        let is_a_decomposition =
            !powers.is_empty() && summand::add_up_to(&Summand::powers(powers.to_vec()), self);
        let given = if is_a_decomposition { powers } else { &[] };
        if !is_waring_only {
            return self.reduce()?.ranks(
                &methods::for_all_ranks(),
                Goal::Everything,
                given,
                budget,
            );
        }
        if self.degree() == 1 && !self.terms().is_empty() {
            let mut ranks = Ranks { smooth: Some(true), ..Ranks::without_work(1, 1) };
            ranks.waring_rank.decomposition =
                Some(vec![Summand::Power(self.field().one(), self.clone())]);
            return Ok(ranks);
        }
        self.reduce()?.ranks(&methods::for_waring_rank(), Goal::BorderRank, given, budget)
    }
}

impl<F: Field> SparseReduction<F> {
    fn ranks(
        &self,
        methods: &[&dyn Method<F>],
        goal: Goal,
        given: &[Power<F>],
        budget: &Budget,
    ) -> Result<Ranks<F>, PolyError> {
        let form = &self.reduced;
        if form.terms().is_empty() {
            return Ok(Ranks::without_work(0, form.degree()));
        }
        if form.degree() < 2 {
            return Err(PolyError::DegreeBelowTwo);
        }
        // The reduced form is the form with all but the pivots of the essential variables set to zero.
        let pivots: Vec<u32> = self.variables.iter().map(|own| own.terms()[0].0[0].0).collect();
        let place = |variable: u32| Some(pivots.binary_search(&variable).ok()? as u32);
        let reduced = |(c, linear): &Power<F>| {
            let linear = linear.as_polynomial().renamed(pivots.len(), &place)?;
            Ok((c.clone(), SparseForm::known(linear)))
        };
        let given = given.iter().map(reduced).collect::<Result<_, PolyError>>()?;
        let given = merged(given, form.degree());
        let search = |share: &Budget| in_rounds(form, methods, goal, &given, share);
        let mut ranks = budget.share(SEARCHING * budget.left(), search)?;
        let conjugates = ranks
            .waring_rank_over_closure
            .conjugates
            .take()
            .filter(|_| ranks.shortest_over_the_field().is_none());
        ranks.waring_rank_over_closure.conjugates =
            conjugates.map(|all| self.traced_out(&all)).transpose()?;
        let (meter, mut is_all_written) = (Meter::new(budget, WRITING, form.as_polynomial()), true);
        for bounds in ranks.with_decompositions() {
            if let Some(summands) = bounds.decomposition.take() {
                bounds.decomposition = self.written_out(&summands, meter)?;
                is_all_written &= bounds.decomposition.is_some();
            }
        }
        ranks.passed_over.extend((!is_all_written).then_some(WRITING));
        Ok(ranks)
    }

    /// Checks some conjugate powers of the reduced form, and writes them in the form's own variables.
    fn traced_out(&self, all: &[Conjugates<F>]) -> Result<Vec<Conjugates<F>>, PolyError> {
        let mut sum = Sum::new(&self.reduced);
        all.iter().for_each(|each| each.add_to(&mut sum, self.reduced.degree()));
        if sum.finish().terms() != self.reduced.terms() {
            return Err(PolyError::Unverified);
        }
        Ok(all.iter().map(|each| each.at(&self.variables)).collect())
    }

    /// Checks a decomposition of the reduced form, and writes it in the form's own variables.
    fn written_out(
        &self,
        summands: &[Summand<F>],
        meter: Meter<'_>,
    ) -> Result<Option<Vec<Summand<F>>>, PolyError> {
        let checking: f64 =
            summands.iter().map(|summand| summand.size(self.reduced.degree())).sum();
        let forms = summands.iter().flat_map(Summand::forms);
        let writing: f64 = forms.map(|form| form.substitution_size(&self.variables)).sum();
        // Like terms are collected at once, so few of them are stored.
        if meter.pay(meter.costs.terms(checking + writing) / 3.0).is_none() {
            return Ok(None);
        }
        if !summand::add_up_to(summands, &self.reduced) {
            return Err(PolyError::Unverified);
        }
        Ok(Some(summands.iter().map(|summand| summand.at(&self.variables)).collect()))
    }
}

/// The slice rank, and so the strength, of a generic form of degree at least 2 over an
/// algebraically closed field of characteristic 0.
///
/// For d ≥ 3 it is the least r with r(n − r) ≥ C(n − r + d − 1, d). The paper's Theorem 6.6 prints
/// the formula for n + 1 variables.
pub fn generic_slice_rank(variables: usize, degree: usize) -> usize {
    let fits = |&r: &usize| {
        BigUint::from(r) * (variables - r) >= binomial(variables - r + degree - 1, degree)
    };
    if degree <= 2 { variables.div_ceil(2) } else { (0..variables).find(fits).unwrap_or(variables) }
}
