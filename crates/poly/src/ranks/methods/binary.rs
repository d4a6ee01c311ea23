//! Forms in two variables. The coefficients of f(x, y) are those of f(1, y), constant term first.

use essrank_field::{EndToEnd, Field, seeded_rng, univariate};
use essrank_linalg::budget::Costs;
use essrank_linalg::{Matrix, Subspace};
use itertools::Itertools;

use crate::meter::Meter;
use crate::powers::with_points;
use crate::ranks::bounds::{Bounds, Proof, Trial};
use crate::ranks::enumerate::projective_points;
use crate::ranks::search::{Method, Search};
use crate::small::random_vector;
use crate::{Form, PolyError, SparseForm, binomial};

const SYLVESTER: &str = "Sylvester's algorithm";

/// A linear system of apolar forms is searched whole if that takes at most this many root findings.
const MAX_MEMBERS: usize = 100_000;
/// Otherwise this many members are tried at random, over a field of one machine word.
const RANDOM_MEMBERS: usize = 20_000;
const MAX_HEIGHT: usize = 100;

pub(super) struct Sylvester;

impl<F: Field> Method<F> for Sylvester {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        search.form.variables() == 2
            && search.form.degree() > 2
            && !search.ranks.waring_rank.is_settled()
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        let Some(dense) = search.dense() else { return Ok(()) };
        let meter = search.meter(SYLVESTER);
        sylvester(&dense, &mut search.ranks.waring_rank, meter)
    }
}

/// The zeros of a binary form on the projective line.
fn zeros<F: Field>(field: &F, coefficients: &[F::Limb]) -> Option<Vec<Vec<F::Limb>>> {
    let affine = univariate::roots(field, coefficients)?
        .into_iter()
        .map(|y| [&field.one()[..], &y].concat());
    let at_infinity = field.elements(coefficients).last().is_some_and(|c| field.is_zero(c));
    Some(affine.chain(at_infinity.then(|| [&field.zero()[..], &field.one()].concat())).collect())
}

/// By Sylvester, f is a sum of r powers exactly when an apolar form of degree r has r distinct zeros.
fn sylvester<F: Field>(
    form: &Form<F>,
    waring_rank: &mut Bounds<F>,
    meter: Meter<'_>,
) -> Result<(), PolyError> {
    let (field, rng) = (form.field(), &mut seeded_rng(0));
    let (weight, line) = (
        form.degree() * field.element_bytes().div_ceil(4).pow(2) / 3,
        projective_points(field, 2, MAX_MEMBERS),
    );
    let sparse = SparseForm::from(form);
    waring_rank.tighten(Proof::Sylvester, |len| {
        if len > form.degree() {
            return Ok(None);
        }
        let size = len as f64 + 1.0;
        let each = meter.costs.root_finding(field, len)
            + meter.costs.longer_by(4.0 * size).system(size, size);
        let degree = form.degree() as f64;
        let cols = degree + 2.0 - size;
        // The factorials take a product for each factor of each monomial, and so does each row.
        let costs = meter.costs.longer_by(degree * degree.log2());
        let matrix =
            costs.multiplications(degree * degree) + size * size * cols + costs.system(cols, size);
        if meter.pay(each + matrix).is_none() {
            return Ok(None);
        }
        let apolar = form.catalecticant(len)?.transpose().kernel().basis();
        let Some(free) = apolar.rows().checked_sub(1) else { return Ok(Some(Trial::Impossible)) };
        // Over ℚ the members are much longer than the form.
        let of_members =
            Costs::of_elements(field, &mut field.elements(apolar.limbs())).of_products(size / 4.0);
        let each = each.max(of_members.root_finding(field, len));
        // Some `free` of a split member's zeros pick it out, so those choices reach them all.
        let split_through = |points: &[&Vec<F::Limb>]| -> Result<Trial<F>, PolyError> {
            // Each point takes two powers for each monomial, and a product with the system.
            let conditions = points.len() as f64 * size * (4.0 * size.log2() + free as f64 / 8.0);
            if meter.pay(each + meter.costs.multiplications(conditions)).is_none() {
                return Ok(Trial::Unknown);
            }
            let Some(member) = member_through(&apolar, points)? else {
                return Ok(Trial::Impossible);
            };
            Ok(match zeros(field, &member) {
                Some(zeros) if zeros.len() == len => {
                    Trial::of_powers(with_points(&sparse, &zeros).expect("Sylvester's theorem"))
                }
                Some(_) => Trial::Impossible,
                None => Trial::Unknown,
            })
        };
        let settled = |trial: &Result<Trial<F>, PolyError>| !matches!(trial, Ok(Trial::Impossible));
        match &line {
            _ if free == 0 => split_through(&[]),
            Some(line) if binomial(line.len(), free) <= MAX_MEMBERS.into() => line
                .iter()
                .combinations(free)
                .map(|points| split_through(&points))
                .find(settled)
                .unwrap_or(Ok(Trial::Impossible)),
            _ => {
                // Over ℚ the first points are the shortest that can all differ.
                let draw = |tries: usize| {
                    let height = (1 + free * tries / 8).min(MAX_HEIGHT) as u32;
                    let points = (0..free).map(|_| random_vector(field, 2, height, rng));
                    split_through(&points.collect_vec().iter().collect_vec())
                };
                (0..(RANDOM_MEMBERS / weight).max(20))
                    .map(draw)
                    .find(settled)
                    .unwrap_or(Ok(Trial::Unknown))
            }
        }
        .map(Some)
    })
}

/// The one combination of the rows that vanishes at the points, if they leave only one.
fn member_through<F: Field>(
    system: &Matrix<F>,
    points: &[&Vec<F::Limb>],
) -> Result<Option<Vec<F::Limb>>, PolyError> {
    let (field, degree, mut conditions) = (system.field(), system.cols() - 1, Vec::new());
    for point in points {
        let monomial = |i: usize| {
            field
                .mul(
                    &field.pow(field.at(point, 0), &(degree - i).into()),
                    &field.pow(field.at(point, 1), &i.into()),
                )
                .to_vec()
        };
        conditions.extend(system.apply(&(0..=degree).map(monomial).end_to_end())?);
    }
    let members = Subspace::of_rows(field, &conditions, system.rows()).orthogonal_basis();
    Ok((members.rows() == 1).then(|| system.combine_rows(members.row(0))).transpose()?)
}
