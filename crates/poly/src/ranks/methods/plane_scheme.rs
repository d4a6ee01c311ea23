//! Every plane cubic, and every other ternary form of border rank 3.
//!
//! The border rank is 3 just if the centre has dimension 3. The centre is then the algebra of the scheme that
//! the form lies on. With three, two or one points in it, the rank over the closure is 3, d + 1 or 2d − 1
//! (Bernardi, Gimigliano and Idà). Any other cubic has rank 4 (Landsberg and Teitler).

use essrank_field::Field;

use crate::ranks::bounds::Proof;
use crate::ranks::search::{Method, Search};
use crate::split::{Centre, DIRECT_SUM};
use crate::{PolyError, check_characteristic};

pub(super) struct PlaneScheme;

impl<F: Field> Method<F> for PlaneScheme {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        let form = search.form;
        // The scheme lies on a conic, which makes the form a binary one of twice the degree.
        let suits_the_conic = check_characteristic(form.field(), 2 * form.degree()).is_ok();
        let is_proved = form.degree() == 3 || (form.degree() > 3 && suits_the_conic);
        form.variables() == 3
            && is_proved
            && search.ranks.waring_rank_over_closure.exact().is_none()
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        let (degree, meter) = (search.form.degree(), search.meter(DIRECT_SUM));
        let Some(centre) = Centre::of(search.form, meter) else { return Ok(()) };
        let rank = match centre.basis.len() {
            3 => {
                let Ok(pieces) = centre.pieces(meter) else { return Ok(()) };
                let points: usize = pieces.iter().map(|piece| piece.conjugates).sum();
                [2 * degree - 1, degree + 1, 3][points - 1]
            }
            _ if degree == 3 => 4,
            _ => return Ok(()),
        };
        search.settle_closure(rank, Proof::PlaneForms);
        Ok(())
    }
}
