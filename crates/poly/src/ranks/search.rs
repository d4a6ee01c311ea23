//! The intervals so far for one form, and the trait of the methods that narrow them.

use std::rc::Rc;

use essrank_field::{BigUint, Field};
use essrank_linalg::budget::Costs;

use super::bounds::Proof;
use super::intervals::Ranks;
use super::summand::Rules;
use crate::counting::monomials;
use crate::meter::{Meter, Payer};
use crate::powers::Power;
use crate::{Form, PolyError, SparseForm};

const DENSE: &str = "the methods for dense forms";

/// One way to narrow some of the intervals.
pub(super) trait Method<F: Field> {
    /// Whether it suits the form, and has anything to add.
    fn is_wanted(&self, search: &Search<'_, F>) -> bool;

    /// It may stop short when a payment is refused, which is no fault. It may then be called again.
    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError>;
}

/// The form needs all its variables, and has at least degree 2.
pub(super) struct Search<'a, F: Field> {
    pub form: &'a SparseForm<F>,
    pub payer: &'a dyn Payer,
    /// The prices of numbers like the form's.
    pub costs: Costs,
    pub ranks: Ranks<F>,
    /// Whether the border rank is asked for, so that its bound counts even once the rank is known.
    pub wants_border_rank: bool,
    /// Whether the form is known to be a sum of monomials in independent variables, over the closure.
    pub is_monomials: bool,
    /// Whether the form is one of a direct sum, to which even a small singular codimension adds.
    pub is_summand: bool,
    /// Whether the methods have been run on its own summands.
    pub is_direct_sum: bool,
    /// Powers that add up to the form, if there are any.
    pub given: &'a [Power<F>],
    /// How to write each term as powers, once that is known.
    pub rules: Option<Rules<F::Limb>>,
    methods: &'a [&'a dyn Method<F>],
    dense: Option<Rc<Form<F>>>,
}

impl<'a, F: Field> Search<'a, F> {
    pub fn new(
        form: &'a SparseForm<F>,
        methods: &'a [&'a dyn Method<F>],
        payer: &'a dyn Payer,
    ) -> Self {
        let ranks = Ranks::without_work(form.variables(), form.degree());
        Self {
            form,
            payer,
            costs: form.as_polynomial().costs(),
            ranks,
            wants_border_rank: false,
            is_monomials: false,
            is_summand: false,
            is_direct_sum: false,
            given: &[],
            rules: None,
            methods,
            dense: None,
        }
    }

    /// Gives each method one turn.
    pub fn run(mut self) -> Result<Self, PolyError> {
        for &method in self.methods {
            if method.is_wanted(&self) {
                self.apply(method)?;
            }
        }
        Ok(self)
    }

    pub fn apply(&mut self, method: &dyn Method<F>) -> Result<(), PolyError> {
        method.narrow(self)?;
        // A decomposition over the field is one over the closure, and a bound from below is the reverse.
        let Ranks { waring_rank, waring_rank_over_closure: closure, .. } = &mut self.ranks;
        closure.cap(waring_rank.upper.clone(), waring_rank.upper_proof);
        waring_rank.raise(closure.lower, closure.lower_proof);
        Ok(())
    }

    /// It changes whenever a method finds something that another could use.
    pub fn progress(&self) -> ([(usize, BigUint, bool); 4], [bool; 3]) {
        let Ranks { strength, slice_rank, waring_rank, waring_rank_over_closure, smooth, .. } =
            &self.ranks;
        let ends = [strength, slice_rank, waring_rank, waring_rank_over_closure]
            .map(|rank| (rank.lower, rank.upper.clone(), rank.decomposition.is_some()));
        (ends, [smooth.is_some(), self.is_monomials, self.rules.is_some()])
    }

    /// The same methods on a summand. It gives the intervals, and whether that is a sum of monomials.
    pub fn on(&self, form: &SparseForm<F>) -> Result<(Ranks<F>, bool), PolyError> {
        let search =
            Search { is_summand: true, ..Search::new(form, self.methods, self.payer) }.run()?;
        Ok((search.ranks, search.is_monomials))
    }

    /// The name is what a user sees if the method is passed over.
    pub fn meter(&self, method: &'static str) -> Meter<'a> {
        Meter { payer: self.payer, method, costs: self.costs }
    }

    pub fn pay(&self, method: &'static str, steps: f64) -> Option<()> {
        self.meter(method).pay(steps)
    }

    /// The form with every coefficient, if that is affordable.
    pub fn dense(&mut self) -> Option<Rc<Form<F>>> {
        if self.dense.is_none() {
            // Its tables have an entry for each variable of each monomial, in each degree.
            let (n, degree) = (self.form.variables(), self.form.degree());
            self.pay(DENSE, 100.0 * monomials(n, degree) * (n + degree) as f64)?;
            self.dense = self.form.to_dense().ok().map(Rc::new);
        }
        self.dense.clone()
    }

    /// Whether the form has this many variables and this degree.
    pub fn has_size(&self, variables: usize, degree: usize) -> bool {
        (self.form.variables(), self.form.degree()) == (variables, degree)
    }

    /// Whether the Waring rank over the field is still an interval.
    pub fn is_open(&self) -> bool {
        self.ranks.waring_rank.exact().is_none()
    }

    /// Whether a flattening could tell more about the Waring rank or the border rank.
    pub fn wants_flattenings(&self) -> bool {
        let may_rise =
            self.ranks.waring_rank_over_closure.upper > self.ranks.border_rank_at_least.into();
        self.form.degree() > 2 && (self.is_open() || (self.wants_border_rank && may_rise))
    }

    /// A lower bound over the closure is one over the field.
    pub fn raise_waring(&mut self, lower: usize, proof: Proof) {
        self.ranks.waring_rank.raise(lower, proof);
        self.ranks.waring_rank_over_closure.raise(lower, proof);
    }

    /// A lower bound on the border rank is one on the rank.
    pub fn raise_border(&mut self, lower: usize, proof: Proof) {
        if lower > self.ranks.border_rank_at_least {
            (self.ranks.border_rank_at_least, self.ranks.border_proof) = (lower, proof);
        }
        self.raise_waring(lower, proof);
    }

    /// Takes the exact rank over the closure.
    pub fn settle_closure(&mut self, rank: usize, proof: Proof) {
        self.raise_waring(rank, proof);
        self.ranks.waring_rank_over_closure.cap(rank.into(), proof);
    }
}
