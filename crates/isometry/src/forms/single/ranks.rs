//! A "no" from the other ranks, from smoothness, or from the factors over the closure.

use essrank_field::Field;
use essrank_poly::{Bounds, SparseForm};

use super::{Finding, Pair, of_both};
use crate::answers::Proof;
use crate::error::Attempt;
use crate::meter::Meter;

/// Each form's ranks may take this much work. More seldom narrows an interval.
const WORK: f64 = 1e9;

pub(super) fn compare<F: Field>(forms: Pair<'_, F>, meter: Meter<'_>) -> Attempt<Finding<F>> {
    let cap = WORK.min(meter.budget.left() / 4.0);
    let counts = of_both(forms, meter, |form| {
        meter.budget.share(cap, |budget| form.factor(budget)?.count_over_closure(budget))
    });
    if let Some(proof) =
        counts.ok().and_then(|counts| Proof::by("the number of factors over the closure", counts))
    {
        return Ok(Some(Err(proof)));
    }
    let has_waring_rank = !forms[0].has_small_characteristic();
    let [(ours, is_smooth), (theirs, other)] = of_both(forms, meter, |form| {
        meter.budget.share(cap, |budget| {
            let form = SparseForm::try_from(form)?;
            if has_waring_rank {
                let own = form.other_ranks(budget)?;
                return Ok((
                    vec![
                        own.strength,
                        own.slice_rank,
                        own.waring_rank_over_closure,
                        own.waring_rank,
                    ],
                    own.smooth,
                ));
            }
            form.product_ranks(budget).map(|own| (vec![own.strength, own.slice_rank], own.smooth))
        })
    })?;
    let smoothness = is_smooth.zip(other).and_then(|(a, b)| {
        Proof::by("smoothness", [a, b].map(|own| if own { "smooth" } else { "singular" }))
    });
    let names =
        ["the strength", "the slice rank", "the Waring rank over the closure", "the Waring rank"];
    let apart = |(name, (a, b)): (&str, (&Bounds<F>, &Bounds<F>))| {
        Proof::by_intervals(name, [a, b].map(|own| (own.lower.into(), own.upper.clone())))
    };
    Ok(smoothness
        .or_else(|| names.into_iter().zip(ours.iter().zip(&theirs)).find_map(apart))
        .map(Err))
}
