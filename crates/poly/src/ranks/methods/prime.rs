//! The flattenings of a form over ℚ, modulo one prime. That reaches larger sizes than exact arithmetic.

use essrank_field::modular::is_rationals;
use essrank_field::{DynField, Field};

use super::apolar::Catalecticants;
use super::koszul::KoszulFlattenings;
use crate::PolyError;
use crate::ranks::search::{Method, Search};
use crate::ranks::summand::Summand;

const METHOD: &str = "the points from a prime";

pub(super) struct ThroughAPrime;

impl<F: Field> Method<F> for ThroughAPrime {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        is_rationals(search.form.field())
            && search.form.variables() > 2
            && search.wants_flattenings()
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        let Some(image) = search.form.modulo_a_prime() else { return Ok(()) };
        let (prime, image) = (image.field(), image.erased());
        // The methods need a form that needs all its variables, which the prime may spoil.
        if !image.reduce().is_ok_and(|found| found.variables.len() == image.variables()) {
            return Ok(());
        }
        let methods: [&dyn Method<DynField>; 2] =
            [&Catalecticants { bounds_by_generators: false }, &KoszulFlattenings];
        let ranks = Search::new(&image, &methods, search.payer).run()?.ranks;
        search.raise_border(ranks.border_rank_at_least, ranks.border_proof);

        let point = |summand: &Summand<DynField>| summand.forms()[0].as_polynomial().coefficients();
        let points = ranks.waring_rank.decomposition.iter().flatten().map(point);
        let lifted = search.form.lifted_points(prime, &points.collect::<Result<Vec<_>, _>>()?);
        if let Some(points) = lifted.filter(|points| !points.is_empty()) {
            search.offer_points(METHOD, &points);
        }
        Ok(())
    }
}
