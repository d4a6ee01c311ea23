//! The Waring rank over a small field, by trying every set of points.

use essrank_field::{EndToEnd, Field, Shape};
use itertools::Itertools;

use crate::counting::monomials;
use crate::powers::with_points;
use crate::ranks::bounds::{Proof, Trial};
use crate::ranks::enumerate::projective_points;
use crate::ranks::search::{Method, Search};
use crate::{Form, PolyError};

const SEARCH: &str = "the search for powers";
const MAX_POINTS: usize = 5_000;

pub(super) struct SearchForPowers;

impl<F: Field> Method<F> for SearchForPowers {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        search.form.field().order().is_some() && search.is_open()
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        search.dense().map_or(Ok(()), |dense| search_for_powers(search, &dense))
    }
}

fn search_for_powers<F: Field>(
    search: &mut Search<'_, F>,
    dense: &Form<F>,
) -> Result<(), PolyError> {
    let (form, field, meter) = (search.form, search.form.field(), search.meter(SEARCH));
    let bounds = &mut search.ranks.waring_rank;
    let points =
        (!bounds.is_settled()).then(|| projective_points(field, form.variables(), MAX_POINTS));
    let Some(points) = points.flatten() else { return Ok(()) };
    let length = dense.monomials().count(form.degree());
    bounds.tighten(Proof::Search, |len| {
        let sets = monomials((points.len() + 1).saturating_sub(len), len);
        let each = 150.0 * (length * field.element_bytes()).div_ceil(64) as f64;
        let work = sets * each + meter.costs.terms((points.len() * length) as f64);
        if meter.pay(work).is_none() {
            return Ok(None);
        }
        let mut rows = Vec::new();
        for point in &points {
            let power = form.beside(form.linear(point).power_terms(form.degree()));
            rows.extend(power.as_polynomial().coefficients()?);
        }
        rows.extend_from_slice(dense.coefficients());
        let Some(chosen) = spanning_set(field, &rows, dense.coefficients().len(), len) else {
            return Ok(Some(Trial::Impossible));
        };
        let chosen =
            chosen.iter().map(|&from_end| points[points.len() - from_end].clone()).collect_vec();
        Ok(Some(Trial::of_powers(with_points(form, &chosen).expect("the set spans the form"))))
    })
}

/// At most `count` of the rows whose span holds the last row, each by its distance from the last.
/// Choosing a row clears its pivot from all later ones, so sets with a common start share the work.
fn spanning_set<F: Field>(
    field: &F,
    rows: &[F::Limb],
    row_len: usize,
    count: usize,
) -> Option<Vec<usize>> {
    let (total, target) = (rows.len() / row_len, &rows[rows.len() - row_len..]);
    if field.is_zero(target) {
        return Some(Vec::new());
    }
    rows.chunks_exact(row_len).take(total - 1).enumerate().take_while(|_| count > 0).find_map(
        |(i, row)| {
            let pivot = field.elements(row).position(|c| !field.is_zero(c))?;
            if count == 1 && field.is_zero(field.at(target, pivot)) {
                return None;
            }
            let mut later = if count == 1 { target } else { &rows[(i + 1) * row_len..] }.to_vec();
            let scale = field.neg(&field.inverse(field.at(row, pivot))?);
            let factors =
                later.chunks_exact(row_len).map(|other| field.at(other, pivot)).end_to_end();
            let shape = Shape::new(field.count(&factors), 1, field.count(row));
            field.add_mat_mul(&mut later, shape, &field.scaled(&scale, &factors), row);
            Some([spanning_set(field, &later, row_len, count - 1)?, vec![total - 1 - i]].concat())
        },
    )
}
