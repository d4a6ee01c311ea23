//! From a light support, or a known distance, to a codeword.

use essrank_field::Field;
use essrank_linalg::budget::Costs;

use crate::RankCode;
use crate::error::Result;
use crate::size::Size;
use crate::supports::{self, Found, Supports, Wanted};

pub(crate) fn message_in<F: Field>(
    code: &RankCode<'_, F>,
    support: &Found,
) -> Result<Vec<F::Limb>> {
    let size = Size::upright(code);
    let basis = size.turned(code.generators()?);
    Ok(supports::message(code.field(), &size, &basis, &support.conditions))
}

/// The work of finding a word on the first columns.
pub(crate) fn work_of_witness<F: Field>(code: &RankCode<'_, F>) -> f64 {
    let entries = Size::as_given(code).entries();
    3.0 * Costs::of(code.field()).elimination(entries, code.dimension as f64)
}

/// The message of a word whose rank is the distance, once that is known.
pub(crate) fn message_of_rank<F: Field>(
    code: &RankCode<'_, F>,
    rank: usize,
) -> Result<Vec<F::Limb>> {
    let size = Size::upright(code);
    if rank < size.singleton() {
        let supports = Supports::new(code.field(), &size, &size.turned(code.generators()?));
        let support =
            supports.first(rank, Wanted::Dimension(1), 0..u64::MAX).expect("a word has this rank");
        return message_in(code, &support);
    }
    let unit = |col: usize| (0..size.cols).map(|j| u64::from(j == col)).collect();
    let first_columns = Found { conditions: (rank..size.cols).map(unit).collect(), dimension: 1 };
    (code.singleton_message)().map_or_else(|| message_in(code, &first_columns), Ok)
}
