//! Sums of powers of given linear forms.

use essrank_field::{BigInt, Field};
use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::search::combination;
use super::summand::SparseSummand;
use crate::budget::{Weights, monomials};
use crate::polynomial::Term;
use crate::{Powers, SparseForm};

/// The same point with its first nonzero entry 1, or over ℚ with coprime integers.
fn tidy<F: Field>(field: &F, point: &[F::Word]) -> Vec<F::Word> {
    let Some(scale) = field.elements(point).find_map(|c| field.inverse(c)) else {
        return point.to_vec();
    };
    let monic = field.scaled(&scale, point);
    let denominators = field.elements(&monic).filter_map(|c| Some(field.lift(c)?.into_raw().1));
    field.scaled(
        &field.big_integer(&denominators.fold(BigInt::from(1), |lcm, next| lcm.lcm(&next))),
        &monic,
    )
}

/// The work of [`with_points`] for so many points.
pub(super) fn cost<F: Field>(form: &SparseForm<F>, weights: Weights, points: f64) -> f64 {
    let length = monomials(form.variables(), form.degree());
    weights.terms(points * length) + weights.elimination(length, points + 1.0)
}

/// The form as a combination of the powers of these linear forms, if it is one.
pub(super) fn with_points<F: Field>(
    form: &SparseForm<F>,
    points: &[Vec<F::Word>],
) -> Option<Vec<SparseSummand<F>>> {
    let field = form.field();
    let linear: Vec<_> = points.iter().map(|point| form.linear(&tidy(field, point))).collect();
    let mut places: FxHashMap<Powers, usize> = FxHashMap::default();
    let mut vector = |terms: Vec<Term<F::Word>>| {
        let mut vector = field.zeros(places.len());
        for (powers, c) in terms {
            let next = places.len();
            match *places.entry(powers).or_insert(next) {
                place if place == next => vector.extend_from_slice(&c),
                place => field.at_mut(&mut vector, place).clone_from_slice(&c),
            }
        }
        vector
    };
    let mut vectors: Vec<_> =
        linear.iter().map(|linear| vector(linear.power_terms(form.degree()))).collect();
    let target = vector(form.terms().to_vec());
    vectors.iter_mut().for_each(|vector| vector.resize(target.len(), F::Word::default()));
    let coefficients =
        combination(field, &vectors.iter().map(Vec::as_slice).collect::<Vec<_>>(), &target)?;
    let used = field.elements(&coefficients).zip(linear).filter(|(c, _)| !field.is_zero(c));
    Some(used.map(|(c, linear)| SparseSummand::Power(c.into(), linear)).collect())
}
