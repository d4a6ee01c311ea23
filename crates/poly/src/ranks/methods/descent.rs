//! A decomposition with at most as many powers as there are monomials of degree d − 1, after Białynicki-Birula
//! and Schinzel.
//!
//! Decompose the derivative along some direction, and integrate each power. What is left of the form is constant
//! along that direction, so it has one variable fewer.

use essrank_field::{Field, Rng, seeded_rng};

use crate::counting::monomials;
use crate::expansion::{Sum, constant};
use crate::meter::Meter;
use crate::powers::Power;
use crate::ranks::search::{Method, Search};
use crate::small::{random_vector, tidy};
use crate::{PolyError, SparseForm, monomial_count};

const METHOD: &str = "the decomposition by derivatives";
/// The directions that are tried at each step.
const TRIES: u32 = 3;
/// Longer coefficients than this would help no reader.
const MAX_BITS: f64 = 400.0;
/// The steps recurse on the degree.
const MAX_DEGREE: usize = 100;

pub(super) struct Descent;

impl<F: Field> Method<F> for Descent {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        let (n, degree) = (search.form.variables(), search.form.degree());
        (3..=MAX_DEGREE).contains(&degree)
            && search.ranks.waring_rank.wants(&monomial_count(n, degree - 1))
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        let (n, degree, costs) = (search.form.variables(), search.form.degree(), search.costs);
        // Later powers have fewer variables, so only some of this is done. Further tries pay as they go.
        let work = costs.terms(monomials(n, degree - 1) * monomials(n, degree));
        if search.pay(METHOD, work / 4.0).is_some() {
            let mut steps = Steps {
                avoided: Vec::new(),
                rng: &mut seeded_rng(0),
                meter: search.meter(METHOD),
                prepaid: work / 4.0,
                left: 4.0 * work + 1e7,
            };
            if let Ok(powers) = steps.powers(search.form) {
                search.ranks.waring_rank.offer_powers(powers);
            }
        }
        Ok(())
    }
}

struct Steps<'a, F: Field> {
    /// No linear form may vanish on these directions, or it could not be integrated along them.
    avoided: Vec<Vec<F::Limb>>,
    rng: &'a mut dyn Rng,
    meter: Meter<'a>,
    prepaid: f64,
    /// The work after which it gives up, whatever the budget.
    left: f64,
}

enum Failure {
    Unlucky,
    TooDear,
}

impl<F: Field> Steps<'_, F> {
    fn powers(&mut self, form: &SparseForm<F>) -> Result<Vec<Power<F>>, Failure> {
        let field = form.field();
        if form.degree() == 1 {
            let point = form.as_polynomial().coefficients().expect("it is linear");
            let (tidied, first) = (form.linear(&tidy(field, &point)), &form.terms()[0].1);
            let is_usable =
                self.avoided.iter().all(|direction| !field.is_zero(&field.dot(&point, direction)));
            let c = field
                .div(first, &tidied.terms()[0].1)
                .filter(|_| is_usable)
                .ok_or(Failure::Unlucky)?;
            return Ok(vec![(c, tidied)]);
        }
        let (mut rest, mut all, mut failures) = (form.clone(), Vec::new(), 0);
        while !rest.terms().is_empty() {
            match self.integrated(&rest, 1 + failures) {
                Ok(powers) => {
                    rest = self.less(&rest, &powers)?;
                    all.extend(powers);
                    failures = 0;
                }
                Err(Failure::Unlucky) if failures + 1 < TRIES => failures += 1,
                Err(failure) => return Err(failure),
            }
        }
        Ok(all)
    }

    /// Powers whose sum has the same derivative as the form along a random direction.
    fn integrated(&mut self, form: &SparseForm<F>, height: u32) -> Result<Vec<Power<F>>, Failure> {
        let (field, n) = (form.field(), form.variables());
        self.spend(form, (n * form.terms().len()) as f64)?;
        let (direction, mut derivative) =
            (random_vector(field, n, height, self.rng), Sum::new(form));
        for (i, c) in field.elements(&direction).enumerate() {
            derivative.add_product(form.as_polynomial().partial(i).terms(), &constant(c));
        }
        let derivative = Some(derivative.finish())
            .filter(|found| !found.terms().is_empty())
            .ok_or(Failure::Unlucky)?;
        self.avoided.push(direction);
        let (powers, direction) =
            (self.powers(&derivative), self.avoided.pop().expect("it was pushed"));
        let integral = |(c, linear): Power<F>| {
            let slope = field
                .dot(&linear.as_polynomial().coefficients().expect("it is linear"), &direction);
            let divisor = field.mul(&slope, &field.integer(form.degree() as i64));
            (field.div(&c, &divisor).expect("the direction was avoided"), linear)
        };
        Ok(powers?.into_iter().map(integral).collect())
    }

    fn less(
        &mut self,
        form: &SparseForm<F>,
        powers: &[Power<F>],
    ) -> Result<SparseForm<F>, Failure> {
        let (field, mut rest) = (form.field(), Sum::new(form));
        self.spend(form, powers.iter().map(|(_, linear)| linear.power_size(form.degree())).sum())?;
        rest.add_product(form.terms(), &constant(&field.one()));
        for (c, linear) in powers {
            rest.add_product(&linear.power_terms(form.degree()), &constant(&field.neg(c)));
        }
        Ok(rest.finish())
    }

    /// Pays for some terms as long as a form's.
    fn spend(&mut self, form: &SparseForm<F>, terms: f64) -> Result<(), Failure> {
        let (costs, work) = (form.as_polynomial().costs(), self.meter.costs.terms(terms / 4.0));
        let due = (work - self.prepaid).max(0.0);
        (self.prepaid, self.left) = (self.prepaid + due - work, self.left - work);
        let is_worthwhile = costs.bits() <= MAX_BITS && self.left >= 0.0;
        is_worthwhile.then(|| self.meter.pay(due)).flatten().ok_or(Failure::TooDear)
    }
}
