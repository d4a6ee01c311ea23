//! What no form of this size exceeds.

use essrank_field::{BigUint, Field};
use num_integer::Integer;

use crate::ranks::bounds::Proof;
use crate::ranks::search::{Method, Search};
use crate::{PolyError, binomial, monomial_count};

pub(super) struct LargestRanks;

impl<F: Field> Method<F> for LargestRanks {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        let is_open_over_closure = search.ranks.waring_rank_over_closure.exact().is_none();
        search.form.degree() > 2 && (search.is_open() || is_open_over_closure)
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        let (n, d, ranks) = (search.form.variables(), search.form.degree(), &mut search.ranks);
        let closure = &mut ranks.waring_rank_over_closure;
        closure.cap(generic_rank(n, d) * 2u8, Proof::TwiceGeneric);
        if search.form.field().order().is_some() {
            return Ok(());
        }
        ranks.waring_rank.cap(monomial_count(n, d - 1), Proof::Descent);
        if n >= 3 {
            closure.cap(monomial_count(n, d - 1) - binomial(n + d - 6, d - 3), Proof::Jelisiejew);
        }
        match (n, d) {
            (3, 4) | (4, 3) => closure.cap(7u8.into(), Proof::LargestRank),
            (3, 5) => closure.cap(10u8.into(), Proof::LargestRank),
            _ => {}
        }
        Ok(())
    }
}

/// Alexander and Hirschowitz's theorem, from degree 3.
fn generic_rank(n: usize, d: usize) -> BigUint {
    let is_defective = matches!((n, d), (3..=5, 4) | (5, 3));
    monomial_count(n, d).div_ceil(&n.into()) + u8::from(is_defective)
}
