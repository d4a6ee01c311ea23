//! A large sum of powers of independent linear forms. Its Hessians are much smaller than its catalecticants.

use essrank_field::Field;

use crate::PolyError;
use crate::ranks::search::{Method, Search};
use crate::split::{MANY_VARIABLES, independent_points};

const METHOD: &str = "the powers of independent forms";

pub(super) struct IndependentPowers;

impl<F: Field> Method<F> for IndependentPowers {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        let n = search.form.variables();
        search.form.degree() > 2
            && n > MANY_VARIABLES
            && search.ranks.waring_rank.lower == n
            && search.is_open()
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        if let Some(points) = independent_points(search.form, search.meter(METHOD)) {
            search.offer_points(METHOD, &points);
        }
        Ok(())
    }
}
