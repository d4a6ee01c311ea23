//! A decomposition that the caller has, such as one that was typed. It takes no work, so it counts at any budget.

use essrank_field::Field;

use crate::PolyError;
use crate::ranks::search::{Method, Search};

pub(super) struct GivenPowers;

impl<F: Field> Method<F> for GivenPowers {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        !search.given.is_empty()
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        search.ranks.waring_rank.offer_powers(search.given.to_vec());
        Ok(())
    }
}
