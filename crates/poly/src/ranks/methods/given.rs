//! A decomposition whose linear forms the caller has, such as one that was typed.

use essrank_field::Field;

use crate::PolyError;
use crate::ranks::search::{Method, Search};

const METHOD: &str = "the powers that were given";

pub(super) struct GivenPowers;

impl<F: Field> Method<F> for GivenPowers {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        !search.given.is_empty()
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        let given = search.given;
        search.offer_points(METHOD, given);
        Ok(())
    }
}
