//! Two single forms. The methods here rest on a form's structure, and so need no small field.

mod binary_covariants;
mod binary_zeros;
mod even_quadric;
mod permutation;
mod plane_cubic;
mod products;
mod ranks;
mod sums;

use essrank_field::{Element, EndToEnd, Field};
use essrank_linalg::Matrix;
use essrank_poly::{PolyError, SparsePolynomial};

use super::{Forms, by_a_search, roots_of};
use crate::Isometry;
use crate::answers::{Decision, Proof};
use crate::error::{Attempt, Obstacle};
use crate::map::inverse;
use crate::meter::Meter;

/// A search through at most this many points is quicker than the methods that only sometimes decide.
const FEW_POINTS: f64 = 2e4;

type Pair<'a, F> = [&'a Forms<F>; 2];

/// A substitution, or why there is none. It is `None` if a method has nothing to say.
type Finding<F> = Option<Result<Matrix<F>, Proof>>;

type Method<F> = fn(Pair<'_, F>, Meter<'_>) -> Attempt<Finding<F>>;

/// They have at least two variables, and are no quadrics unless 2 is 0.
pub(super) fn compare<F: Field>(forms: Pair<'_, F>, meter: Meter<'_>) -> Attempt<Decision<F>> {
    let exact: [Method<F>; 4] = [even_quadric::compare, products::compare, binary, sums::compare];
    let partial: [Method<F>; 3] = [permutation::compare, plane_cubic::compare, ranks::compare];
    let is_small = meter.costs.order.powi(forms[0].variables() as i32) <= FEW_POINTS;
    let mut obstacle = None;
    let partial = partial.into_iter().filter(|_| !is_small).map(|method| (method, 0.05));
    for (method, share) in exact.into_iter().map(|method| (method, 0.5)).chain(partial) {
        match meter.on_part(share, |meter| method(forms, meter)) {
            Ok(Some(decision)) => return Ok(decision.map(Isometry::substitution)),
            Ok(None) => {}
            Err(cause) => obstacle = obstacle.or(Some(cause)),
        }
    }
    by_a_search(forms, meter).map_err(|cause| obstacle.unwrap_or(cause))
}

/// A substitution B, and the constant c with f(x·B) = c·g(x).
type Similarity<F> = (Matrix<F>, Element<<F as Field>::Limb>);

/// All the similarities of two binary forms, up to scalar matrices. It is `None` if they may have fewer than three
/// distinct zeros, and so too many.
fn similarities<F: Field>(
    forms: Pair<'_, F>,
    meter: Meter<'_>,
) -> Attempt<Option<Vec<Similarity<F>>>> {
    let candidates = match binary_covariants::candidates(forms, meter)? {
        None => binary_zeros::candidates(forms, meter)?,
        found => found,
    };
    let Some(candidates) = candidates else { return Ok(None) };
    meter.pay(candidates.len() as f64 * forms[0].substituting(2, meter))?;
    let (field, target) = (forms[0].field(), forms[1].generators());
    let similarity = |map: Matrix<F>| {
        let (image, _) = forms[0].substitute(forms[0].generators().limbs(), &map);
        let c = ratio(field, &image, target.limbs()).filter(|_| crate::map::is_invertible(&map))?;
        Some((map, c))
    };
    Ok(Some(candidates.into_iter().filter_map(similarity).collect()))
}

fn binary<F: Field>(forms: Pair<'_, F>, meter: Meter<'_>) -> Attempt<Finding<F>> {
    let (field, degree) = (forms[0].field(), forms[0].degree());
    let found = if forms[0].variables() == 2 { similarities(forms, meter)? } else { None };
    let Some(all) = found else { return Ok(None) };
    for (map, c) in &all {
        let scales = match forms[0].exact {
            Some(_) => roots_of(field, &field.inverse(c).expect("it is not 0"), degree)?,
            None => vec![field.one()],
        };
        if let Some(scale) = scales.last() {
            return Ok(Some(Ok(map.scale(scale).expect("it is one element"))));
        }
    }
    let reason = match all.is_empty() {
        true => "no map of the line takes the zeros of one to those of the other",
        false => "the maps that match their zeros only make them proportional",
    };
    Ok(Some(Err(Proof::Theorem(reason.to_owned()))))
}

/// The first map that some comparisons find. If each proves that it has none, that is the reason given.
fn first_map<T>(
    comparisons: impl Iterator<Item = Attempt<Result<T, Proof>>>,
    reason: String,
) -> Attempt<Result<T, Proof>> {
    let mut obstacle = None;
    for comparison in comparisons {
        match comparison {
            Ok(Ok(map)) => return Ok(Ok(map)),
            Ok(Err(_)) => {}
            Err(cause) => obstacle = obstacle.or(Some(cause)),
        }
    }
    obstacle.map_or(Ok(Err(Proof::Theorem(reason))), Err)
}

/// The constant c with x = c·y, if y is not zero and there is one.
fn ratio<F: Field>(field: &F, x: &[F::Limb], y: &[F::Limb]) -> Option<Element<F::Limb>> {
    let c = field.elements(x).zip(field.elements(y)).find_map(|(x, y)| field.div(x, y))?;
    (field.scaled(&c, y) == x).then_some(c)
}

/// The substitution between f(ℓ₁, …, ℓₙ) and g(m₁, …, mₙ), from the one between f and g.
fn in_coordinates<F: Field>(linear: [Vec<&SparsePolynomial<F>>; 2], map: &Matrix<F>) -> Matrix<F> {
    let [from, to] = linear.map(|all| {
        let rows = all.iter().map(|form| form.coefficients().expect("it is linear")).end_to_end();
        Matrix::from_limbs(map.field(), all.len(), all.len(), rows).transpose()
    });
    &(&to * map) * &inverse(&from)
}

/// Something about each of the two polynomials.
fn of_both<F: Field, T>(
    forms: Pair<'_, F>,
    meter: Meter<'_>,
    job: impl Fn(SparsePolynomial<F>) -> Result<T, PolyError>,
) -> Attempt<[T; 2]> {
    let [first, second] = forms.map(|form| {
        job(form.polynomial()).map_err(|error| match error {
            PolyError::OverBudget(_) => meter.refusal(),
            _ => Obstacle::TooLarge,
        })
    });
    Ok([first?, second?])
}
