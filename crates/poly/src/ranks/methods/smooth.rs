//! The smoothness test.
//!
//! A form is smooth just if its derivatives have no common zero. The quotient by them is then a complete
//! intersection, with a known dimension in each degree. Otherwise some degree is larger.

use essrank_field::Field;
use essrank_linalg::Subspace;

use crate::counting::monomials;
use crate::meter::Meter;
use crate::piece::Piece;
use crate::ranks::bounds::Proof;
use crate::ranks::search::{Method, Search};
use crate::{Budget, DEFAULT_BUDGET, Form, Monomials, PolyError, SparseForm};

const METHOD: &str = "the smoothness test";

impl<F: Field> Form<F> {
    /// Whether the hypersurface is smooth over the algebraic closure, for a degree of at least 2.
    /// It fails below that degree, or if the test is too large.
    ///
    /// It is exactly when the partial derivatives generate all forms of degree n(d − 2) + 1. A
    /// smooth form has strength at least n/2 (Lemma 6.5).
    pub fn is_smooth(&self) -> Result<bool, PolyError> {
        let variables = self.variables();
        let degree = variables * self.degree().checked_sub(2).ok_or(PolyError::DegreeBelowTwo)? + 1;
        if self.is_zero() {
            return Ok(variables == 0);
        }
        let form = SparseForm::from(self);
        is_smooth(
            &form,
            Meter::new(&Budget::new(16 * DEFAULT_BUDGET), METHOD, form.as_polynomial()),
        )
        .ok_or(PolyError::TooLarge { variables, degree })
    }
}

fn is_smooth<F: Field>(form: &SparseForm<F>, meter: Meter<'_>) -> Option<bool> {
    let (field, n, degree) = (form.field(), form.variables(), form.degree());
    // Over ℚ one prime proves that a form is smooth, at a small part of the cost.
    if let Some(image) = form.modulo_a_prime()
        && is_smooth(&image.erased(), meter.modulo_a_prime())?
    {
        return Some(true);
    }
    let expected = complete_intersection(n, degree - 1, meter)?;
    let len = monomials(n, degree - 1);
    meter.pay(meter.costs.terms(n as f64 * len) + meter.costs.storage(len * len))?;
    let partial = |i| form.as_polynomial().partial(i).or_of_degree(degree - 1).coefficients().ok();
    let partials = (0..n).map(partial).collect::<Option<Vec<_>>>()?.concat();
    let all = Monomials::new(n, degree - 1).ok()?;
    let equations = Subspace::of_rows(field, &partials, all.count(degree - 1));
    let mut piece = Piece::of_equations(&equations, &all, degree - 1);
    for &dimension in expected.iter().skip(degree - 1) {
        if piece.dimension() as f64 > dimension {
            return Some(false);
        }
        piece = piece.prolonged(n, meter)?;
    }
    Some(piece.dimension() == 0)
}

/// The dimensions that are not 0 in the quotient by n general forms of a degree, unless they are too large
/// to be worth a start.
fn complete_intersection(n: usize, degree: usize, meter: Meter<'_>) -> Option<Vec<f64>> {
    let (len, total) = ((n * (degree - 1) + 1) as f64, (degree as f64).powi(n.min(2000) as i32));
    // Some degree has at least the mean dimension, and its border is larger still.
    let work = len * meter.costs.system(total / len, total / len) + len * (n * degree) as f64;
    meter.pay(work)?;
    let longer = |dimensions: Vec<f64>, _| {
        let window = |k: usize| {
            dimensions[(k + 1).saturating_sub(degree)..dimensions.len().min(k + 1)].iter().sum()
        };
        (0..dimensions.len() + degree - 1).map(window).collect()
    };
    Some((0..n).fold(vec![1.0], longer))
}

pub(super) struct Smoothness;

impl<F: Field> Method<F> for Smoothness {
    fn is_wanted(&self, _: &Search<'_, F>) -> bool {
        true
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        search.ranks.smooth = search
            .ranks
            .smooth
            .or_else(|| at_a_glance(search))
            .or_else(|| is_smooth(search.form, search.meter(METHOD)));
        if search.ranks.smooth == Some(true) {
            let half = search.form.variables().div_ceil(2);
            search.ranks.slice_rank.raise(half, Proof::Smoothness);
            search.ranks.strength.raise(half, Proof::Smoothness);
        }
        Ok(())
    }
}

fn at_a_glance<F: Field>(search: &Search<'_, F>) -> Option<bool> {
    let (n, degree) = (search.form.variables(), search.form.degree());
    // Over the closure, a quadric or a sum of n powers is then Fermat's form.
    if degree == 2 || search.ranks.waring_rank_over_closure.upper == n.into() {
        return Some(true);
    }
    // A coordinate point is singular unless some term is at most linear in the other variables.
    let mut is_regular = vec![false; n];
    let powers = search.form.terms().iter().flat_map(|(powers, _)| powers);
    powers
        .filter(|power| power.1 as usize + 1 >= degree)
        .for_each(|power| is_regular[power.0 as usize] = true);
    is_regular.contains(&false).then_some(false)
}
