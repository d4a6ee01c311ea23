//! A form's partial derivatives on random subspaces.
//!
//! If they have no common zero on a subspace of dimension c, their zeros have codimension at least c.

use std::iter::repeat_n;

use essrank_field::{Element, EndToEnd, Field, Rng, Shape, layout, seeded_rng};
use itertools::Itertools;

use crate::common_zeros::{complete_intersection, have_no_common_zero, with_more_forms};
use crate::counting::monomials;
use crate::meter::Meter;
use crate::small::random_vector;
use crate::{Monomials, SparseForm};

/// The restriction recurses on the degree.
const MAX_DEGREE: usize = 1000;
/// The work of one step of Horner's rule, besides its arithmetic.
const STEP: f64 = 150.0;
/// The largest entry of a subspace's basis in characteristic 0.
const HEIGHT: u32 = 20;

/// A term, with each variable listed as often as it occurs.
type Listed<W> = (Vec<u32>, Element<W>);

/// The derivatives that are not zero.
pub(crate) struct Partials<F: Field> {
    field: F,
    variables: usize,
    degree: usize,
    all: Vec<Vec<Listed<F::Limb>>>,
    /// For each k up to the degree, how many different beginnings of k factors their terms have.
    beginnings: Vec<f64>,
}

impl<F: Field> Partials<F> {
    pub fn of(form: &SparseForm<F>, meter: Meter<'_>) -> Option<Self> {
        let (n, degree) = (form.variables(), Some(form.degree() - 1).filter(|&d| d < MAX_DEGREE)?);
        let made: usize = form.terms().iter().map(|(powers, _)| powers.len()).sum();
        let listing = made as f64 * (STEP + 5.0 * degree as f64) + 2.0 * (n * made) as f64;
        meter.pay(listing + meter.costs.multiplications(made as f64))?;
        let partials = (0..n).map(|i| form.as_polynomial().partial(i).listed_terms());
        let all = partials.filter(|terms| !terms.is_empty()).collect_vec();
        let beginnings = |k: usize| {
            let distinct =
                |terms: &Vec<Listed<_>>| terms.chunk_by(|a, b| a.0[..k] == b.0[..k]).count();
            all.iter().map(distinct).sum::<usize>() as f64
        };
        let beginnings = (0..=degree).map(beginnings).collect();
        Some(Self { field: form.field().clone(), variables: n, degree, all, beginnings })
    }

    /// Whether they have no common zero on one of a few subspaces of a dimension. Only a yes proves anything. It is
    /// `None` if a payment is refused.
    pub fn miss_a_subspace(&self, dimension: usize, meter: Meter<'_>) -> Option<bool> {
        let Some(spare) = self.all.len().checked_sub(dimension) else { return Some(false) };
        let (degree, rng) = (self.degree, &mut seeded_rng(0));
        let restricting = self.price_of_restricting(dimension, meter);
        meter.reach(restricting)?;
        let most = complete_intersection(repeat_n(degree, dimension));
        let expected = with_more_forms(most.clone(), spare, degree);
        meter.reach(
            restricting
                + price_of_quotient(&expected[degree.min(expected.len())..], dimension, meter),
        )?;

        let monomials = Monomials::new(dimension, degree).ok()?;
        for _ in 0..self.tries() {
            meter.pay(restricting)?;
            let images =
                (0..self.variables).map(|_| self.nonzero_vector(dimension, rng)).collect_vec();
            let restricted = |terms: &Vec<_>| self.restricted(terms, 0, &images, &monomials);
            let forms = self.all.iter().map(restricted).concat();
            if have_no_common_zero(&self.field, &forms, &monomials, &most, meter)? {
                return Some(true);
            }
        }
        Some(false)
    }

    /// Over a small field, many subspaces meet the zeros by chance.
    fn tries(&self) -> usize {
        match self.field.order().map(|order| order.bits()) {
            Some(..=3) => 24,
            Some(..=7) => 6,
            Some(..=12) | None => 2,
            Some(_) => 1,
        }
    }

    fn nonzero_vector(&self, len: usize, rng: &mut dyn Rng) -> Vec<F::Limb> {
        let mut vectors = std::iter::repeat_with(|| random_vector(&self.field, len, HEIGHT, rng));
        vectors.find(|vector| !self.field.is_zero(vector)).expect("they go on")
    }

    fn price_of_restricting(&self, dimension: usize, meter: Meter<'_>) -> f64 {
        let costs = meter.costs.longer_by(5.0 * self.degree as f64);
        let level = |k: usize| {
            let len = dimension as f64 * monomials(dimension, self.degree - k - 1);
            let (sums, products) = (self.beginnings[k], self.beginnings[k + 1]);
            products * STEP + costs.multiplications((sums + products / 8.0) * len)
        };
        let (rows, len) = (self.all.len() as f64, monomials(dimension, self.degree));
        let equations = costs.system(rows.max(len), len) + costs.terms(len);
        (0..self.degree).map(level).sum::<f64>() + equations + STEP * self.variables as f64
    }

    /// The coefficients of some terms with a linear form put for each variable, but for the first few factors, which
    /// they share. This is Horner's rule, from sparse terms to a dense form.
    fn restricted(
        &self,
        terms: &[Listed<F::Limb>],
        shared: usize,
        images: &[Vec<F::Limb>],
        to: &Monomials,
    ) -> Vec<F::Limb> {
        let (field, n) = (&self.field, to.variables());
        let Some(lower) = (self.degree - shared).checked_sub(1) else { return terms[0].1.to_vec() };
        let groups = || terms.chunk_by(|a, b| a.0[shared] == b.0[shared]);
        let cofactors =
            groups().map(|alike| self.restricted(alike, shared + 1, images, to)).concat();
        let linear = groups().map(|alike| &images[alike[0].0[shared] as usize][..]).end_to_end();
        let (count, len) = (field.count(&linear) / n, to.count(lower));
        let cofactors = layout::transpose(&cofactors, count, len, field.width());
        let products = field.mat_mul(Shape::new(len, count, n), &cofactors, &linear);
        let mut sum = field.zeros(to.count(lower + 1));
        for (&place, c) in to.raised(lower).iter().zip(field.elements(&products)) {
            field.add_assign(field.at_mut(&mut sum, place as usize), c);
        }
        sum
    }
}

/// About what it takes to prolong pieces of these dimensions. A border has a few times as many monomials.
fn price_of_quotient(dimensions: &[f64], variables: usize, meter: Meter<'_>) -> f64 {
    let step = |&dimension: &f64| {
        let border = dimension * (variables as f64 / 3.0).max(1.0);
        meter.costs.terms(dimension * variables as f64) + meter.costs.system(border, border)
    };
    dimensions.iter().map(step).sum()
}
