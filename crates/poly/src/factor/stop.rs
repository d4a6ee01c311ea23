//! How a try at splitting a polynomial ends.

use essrank_field::Field;

use crate::meter::Meter;
use crate::{PolyError, SparsePolynomial};

/// Some powers whose product is a polynomial, up to a constant.
pub(super) struct Split<F: Field> {
    pub pieces: Vec<(SparsePolynomial<F>, usize)>,
    /// Otherwise they are only smaller than the whole.
    pub are_irreducible: bool,
}

pub(super) enum Stop {
    /// Another point may do.
    Unlucky,
    Fault(PolyError),
}

pub(super) type Attempt<T> = Result<T, Stop>;

impl From<PolyError> for Stop {
    fn from(error: PolyError) -> Self {
        Self::Fault(error)
    }
}

/// The result of the first try that is not unlucky. Each pays, so the budget ends them.
pub(super) fn until_lucky<T>(mut attempt: impl FnMut(u32) -> Attempt<T>) -> Result<T, PolyError> {
    let mut tries = 0;
    loop {
        match attempt(tries) {
            Ok(found) => return Ok(found),
            Err(Stop::Fault(error)) => return Err(error),
            Err(Stop::Unlucky) => tries += 1,
        }
    }
}

impl<F: Field> Split<F> {
    /// Some pieces that may divide a polynomial, with what is left of it if they do.
    pub fn by_dividing(
        whole: &SparsePolynomial<F>,
        mut pieces: Vec<(SparsePolynomial<F>, usize)>,
        are_irreducible: bool,
        meter: Meter<'_>,
    ) -> Attempt<Self> {
        let rest = match pieces.is_empty() {
            true => whole.clone(),
            false => whole.divided(&pieces, meter)?.ok_or(Stop::Unlucky)?,
        };
        pieces.extend((rest.degree() > 0).then_some((rest, 1)));
        let has_gained = are_irreducible || pieces[0].0.degree() < whole.degree();
        has_gained.then_some(Self { pieces, are_irreducible }).ok_or(Stop::Unlucky)
    }
}
