//! The rank of a plane quartic over the closure, from its apolar conics, after Kleppe. `docs/theory/apolarity.md` has
//! the cases.

use essrank_field::{EndToEnd, Field, seeded_rng};
use essrank_linalg::Matrix;

use crate::ranks::bounds::Proof;
use crate::ranks::moments::Moments;
use crate::ranks::pencil::is_squarefree;
use crate::ranks::search::{Method, Search};
use crate::small::random_vector;
use crate::split::{Centre, DIRECT_SUM};
use crate::{Form, PolyError, SparseForm};

const METHOD: &str = "the apolar conics";
/// A conic makes the quartic a binary form of this degree, and the characteristic must be above it.
const ON_A_CONIC: usize = 8;
const TRIES: u32 = 20;

pub(super) struct PlaneQuartic;

impl<F: Field> Method<F> for PlaneQuartic {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        let is_proved = crate::check_characteristic(search.form.field(), ON_A_CONIC).is_ok();
        search.has_size(3, 4)
            && is_proved
            && search.ranks.waring_rank_over_closure.exact().is_none()
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        let work = f64::from(TRIES) * search.costs.system(20.0, 20.0);
        let Some(form) = search.pay(METHOD, work).and_then(|()| search.dense()) else {
            return Ok(());
        };
        let moments = Moments::of(&form);
        let conics = conics(&moments)?;
        let (least, most) = match &conics[..] {
            [] => (6, has_a_power_on_a_smooth_conic(&moments, form.field())?.then_some(6)),
            [conic] => match conic.essential_rank() {
                3 => (5, Some(5)),
                2 => on_two_lines(&form, conic, search)?
                    .map_or((5, Some(6)), |rank| (rank, Some(rank))),
                _ => (7, None),
            },
            [first, second] if meet_in_four_points(first, second)? => (4, Some(4)),
            [_, _] => match Centre::of(search.form, search.meter(DIRECT_SUM))
                .map(|centre| centre.pieces(search.meter(DIRECT_SUM)))
            {
                Some(Ok(pieces)) if pieces.len() > 1 => (4, Some(4)),
                Some(Ok(_)) => (6, Some(6)),
                _ => (4, Some(6)),
            },
            _ => return Ok(()),
        };
        search.raise_waring(least, Proof::PlaneForms);
        if let Some(most) = most {
            search.ranks.waring_rank_over_closure.cap(most.into(), Proof::PlaneForms);
        }
        Ok(())
    }
}

fn conics<F: Field>(moments: &Moments<F>) -> Result<Vec<Form<F>>, PolyError> {
    let apolar = moments.apolar(2);
    apolar.iter_rows().map(|row| Form::new(apolar.field(), 3, 2, row.to_vec())).collect()
}

/// Whether taking away some power leaves a quartic with one apolar conic, which is smooth.
fn has_a_power_on_a_smooth_conic<F: Field>(
    moments: &Moments<F>,
    field: &F,
) -> Result<bool, PolyError> {
    let rng = &mut seeded_rng(0);
    for rest in
        (1..TRIES).filter_map(|height| moments.peeled(&random_vector(field, 3, height, rng)))
    {
        if matches!(&conics(&rest)?[..], [conic] if conic.essential_rank() == 3) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// They do just if their pencil has three singular members over the closure.
fn meet_in_four_points<F: Field>(first: &Form<F>, second: &Form<F>) -> Result<bool, PolyError> {
    let (field, a, b) = (first.field(), first.catalecticant(1)?, second.catalecticant(1)?);
    // A cubic that is not zero misses one of four values.
    let members = (0..4).map(|i| Ok::<_, PolyError>(&a + &b.scale(&field.integer(i))?));
    let Some(inverse) = members.flatten().find_map(|member| member.inverse().ok()) else {
        return Ok(false);
    };
    let cubic = (&b * &inverse).characteristic_polynomial()?;
    Ok(is_squarefree(field, &cubic))
}

/// The rank if the one conic is a pair of lines, unless those are not over the field. The quartic is a sum of a
/// binary one on each line. The rank is 5 just if a power at the node makes one of them a sum of two powers.
fn on_two_lines<F: Field>(
    form: &Form<F>,
    conic: &Form<F>,
    search: &mut Search<'_, F>,
) -> Result<Option<usize>, PolyError> {
    let field = form.field();
    let lines = SparseForm::from(conic)
        .as_polynomial()
        .factorisation(search.payer)
        .map(|found| found.factors);
    let Ok([(x, _), (y, _)]) = lines.as_deref() else { return Ok(None) };
    let [x, y] = [x.coefficients()?, y.coefficients()?];
    let both = Matrix::from_limbs(field, 2, 3, [&x[..], &y].concat()).row_space();
    let units = Matrix::identity(field, 3);
    let z = units.iter_rows().find(|unit| !both.contains(unit)).expect("two rows do not span");
    for line in [&x, &y] {
        // The moments of the binary quartic, from the one before the node's power.
        let moment = |i: usize| {
            let mut factors = (0..4).map(|j| Form::linear(field, if j < i { line } else { z }));
            let first = factors.next().expect("there are four")?;
            form.pairing(&factors.try_fold(first, |product, factor| product.mul(&factor?))?)
        };
        let [a1, a2, a3, a4] = [moment(1)?, moment(2)?, moment(3)?, moment(4)?];
        let rows = [&a1, &a2, &a3, &a2, &a3, &a4].into_iter().cloned().end_to_end();
        let quadric = Matrix::from_limbs(field, 2, 3, rows).kernel().basis();
        let avoids_the_node = !field.is_zero(quadric.at(0, 0));
        if avoids_the_node && Form::new(field, 2, 2, quadric.row(0).to_vec())?.essential_rank() == 2
        {
            return Ok(Some(5));
        }
    }
    Ok(Some(6))
}
