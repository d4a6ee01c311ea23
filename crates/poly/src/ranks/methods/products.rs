//! Sums of products. A form is Σ gᵢ·hᵢ exactly when it lies in the ideal of the gᵢ.

use essrank_field::Field;
use itertools::Itertools;

use crate::counting::monomials;
use crate::meter::Meter;
use crate::powers::combination;
use crate::ranks::bounds::{Bounds, Proof, Trial};
use crate::ranks::enumerate::projective_points;
use crate::ranks::intervals::Ranks;
use crate::ranks::search::{Method, Search};
use crate::ranks::summand::Summand;
use crate::{Form, Monomials, PolyError};

const METHOD: &str = "the search for products";
const MAX_FACTORS: usize = 20_000;

/// It also ties the strength to the slice rank.
pub(super) struct SearchForProducts;

impl<F: Field> Method<F> for SearchForProducts {
    fn is_wanted(&self, _: &Search<'_, F>) -> bool {
        true
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        let (degree, is_finite) = (search.form.degree(), search.form.field().order().is_some());
        let dense = (is_finite && !search.ranks.slice_rank.is_settled_at(1))
            .then(|| search.dense())
            .flatten();
        let meter = search.meter(METHOD);
        let Ranks { strength, slice_rank, .. } = &mut search.ranks;
        if let Some(dense) = &dense {
            by_factors(dense, 1, slice_rank, meter)?;
        }
        strength.cap_by(slice_rank);
        if degree <= 3 {
            strength.raise(slice_rank.lower, Proof::SliceRank);
        } else if let Some(dense) = &dense {
            by_factors(dense, degree / 2, strength, meter)?;
        }
        Ok(())
    }
}

/// The coefficients of `factor` times each monomial that brings it to `degree`.
fn multiples<F: Field>(factor: &Form<F>, degree: usize) -> Result<Vec<Vec<F::Limb>>, PolyError> {
    let (field, monomials, terms) =
        (factor.field(), Monomials::new(factor.variables(), degree)?, factor.terms());
    let times = |other: &Vec<usize>| {
        let mut product = field.zeros(monomials.count(degree));
        for (monomial, c) in &terms {
            field
                .at_mut(
                    &mut product,
                    monomials.index(&itertools::merge(monomial, other).copied().collect_vec()),
                )
                .clone_from_slice(c);
        }
        product
    };
    Ok(monomials.list(degree - factor.degree()).iter().map(times).collect())
}

/// The form as Σ gᵢ·hᵢ with the given gᵢ, if it is one.
pub(in crate::ranks) fn with_factors<F: Field>(
    form: &Form<F>,
    factors: &[&Form<F>],
) -> Result<Option<Vec<Summand<F>>>, PolyError> {
    let (field, degree) = (form.field(), form.degree());
    let spans: Vec<_> = factors.iter().map(|factor| multiples(factor, degree)).try_collect()?;
    let products = spans.iter().flatten().map(Vec::as_slice).collect_vec();
    let Some(mut coefficients) = combination(field, &products, form.coefficients()) else {
        return Ok(None);
    };
    let summand = |(&factor, span): (&&Form<F>, &Vec<_>)| {
        let cofactor = coefficients.drain(..span.len() * field.width()).collect();
        Ok(Summand::product(
            factor,
            &Form::new(field, form.variables(), degree - factor.degree(), cofactor)?,
        ))
    };
    factors.iter().zip(&spans).map(summand).try_collect().map(Some)
}

/// Tries every set of factors of degree up to `max_degree`, while there are few enough.
fn by_factors<F: Field>(
    form: &Form<F>,
    max_degree: usize,
    bounds: &mut Bounds<F>,
    meter: Meter<'_>,
) -> Result<(), PolyError> {
    let (field, n, length) =
        (form.field(), form.variables(), form.monomials().count(form.degree()));
    if bounds.is_settled() {
        return Ok(());
    }
    let mut factors = Vec::new();
    for degree in 1..=max_degree {
        let Some(points) = projective_points(field, form.monomials().count(degree), MAX_FACTORS)
        else {
            return Ok(());
        };
        if meter.monomials(2 * points.len()).is_none() {
            return Ok(());
        }
        for point in points {
            let lead =
                field.elements(&point).position(|c| !field.is_zero(c)).expect("it is not zero");
            factors.push((lead, Form::new(field, n, degree, point)?));
        }
    }
    // Factors of one degree count only by their span, so its echelon basis stands for the rest.
    let in_echelon_form = |set: &Vec<&(usize, Form<F>)>| {
        let clear = |(lead, a): &(usize, Form<F>), (_, b): &(usize, Form<F>)| {
            a.degree() != b.degree() || field.is_zero(field.at(b.coefficients(), *lead))
        };
        set.iter().tuple_combinations().all(|(a, b)| clear(a, b) && clear(b, a))
    };
    bounds.tighten(Proof::Search, |len| {
        let entries = monomials(n, form.degree() - 1) * (len * length) as f64 + 500.0;
        let each = 2.0 * meter.costs.multiplications(entries);
        let sets = || factors.iter().combinations(len).filter(in_echelon_form);
        let listing = 100.0 * monomials((factors.len() + 1).saturating_sub(len), len);
        if meter.pay(listing).and_then(|()| meter.pay(sets().count() as f64 * each)).is_none() {
            return Ok(None);
        }
        let found = sets().find_map(|set| {
            with_factors(form, &set.iter().map(|(_, factor)| factor).collect_vec()).transpose()
        });
        Ok(Some(found.transpose()?.map_or(Trial::Impossible, Trial::Found)))
    })
}
