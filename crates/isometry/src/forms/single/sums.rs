//! Direct sums. From degree 3 a form's finest summands are unique, so a map takes each to one of the other's.

use essrank_field::{BigUint, Element, Field, seeded_rng};
use essrank_linalg::Matrix;
use essrank_poly::{DirectSummand, SparseForm};
use itertools::Itertools;
use num_integer::Integer;

use super::{Finding, Pair, first_map, in_coordinates, of_both, ratio, similarities};
use crate::answers::Proof;
use crate::error::{Attempt, Obstacle};
use crate::forms::{self, Forms};
use crate::meter::Meter;

const REASON: &str = "their direct summands cannot be matched";

pub(super) fn compare<F: Field>(forms: Pair<'_, F>, meter: Meter<'_>) -> Attempt<Finding<F>> {
    if forms[0].has_small_characteristic() || forms[0].degree() < 3 {
        return Ok(None);
    }
    let both = of_both(forms, meter, |form| SparseForm::try_from(form)?.split(meter.budget))?;
    let sizes = |all: &Vec<DirectSummand<F>>| {
        all.iter().map(|own| own.variables.len()).sorted().join(" + ")
    };
    let over_closure = |all: &Vec<DirectSummand<F>>| {
        all.iter().map(|own| own.summands_over_closure).sum::<usize>()
    };
    let proof = Proof::by("the variables in each direct summand", both.each_ref().map(sizes))
        .or_else(|| {
            Proof::by("the number of summands over the closure", both.each_ref().map(over_closure))
        });
    if proof.is_some() || both[0].len() == 1 {
        return Ok(proof.map(Err));
    }
    let [ours, theirs] = both.each_ref().map(|all| {
        all.iter().map(|own| Forms::single(own.form.as_polynomial(), true)).collect_vec()
    });
    let (scalars, are_all) = match forms[0].exact {
        Some(_) => (vec![forms[0].field().one()], true),
        None => scalars(&ours, &theirs, meter)?,
    };
    let matchings = scalars
        .iter()
        .map(|c| matching(&ours, &theirs.iter().map(|own| own.times(c)).collect_vec(), meter));
    let (order, blocks): (Vec<usize>, Vec<_>) = match first_map(matchings, REASON.to_owned())? {
        Ok(pairs) => pairs.into_iter().unzip(),
        Err(proof) => return Ok(are_all.then_some(Err(proof))),
    };
    let summands = [order.iter().map(|&i| &both[0][i]).collect_vec(), both[1].iter().collect()];
    let linear = summands.map(|all| {
        all.iter().flat_map(|own| &own.variables).map(SparseForm::as_polynomial).collect()
    });
    let map = Matrix::block_diagonal(forms[0].field(), &blocks.iter().collect_vec())
        .expect("they have one field");
    Ok(Some(Ok(in_coordinates(linear, &map))))
}

/// For each of their summands, the place of one of ours and the map from it.
type Matching<F> = Vec<(usize, Matrix<F>)>;

/// Equivalence is transitive, so the first partner that is found is as good as any.
fn matching<F: Field>(
    ours: &[Forms<F>],
    theirs: &[Forms<F>],
    meter: Meter<'_>,
) -> Attempt<Result<Matching<F>, Proof>> {
    let mut pairs = Matching::new();
    for other in theirs {
        let is_free = |&i: &usize| {
            ours[i].variables() == other.variables() && pairs.iter().all(|pair| pair.0 != i)
        };
        let comparison = |i: usize| {
            meter.pay(other.costs().root_finding(other.field(), other.degree()))?;
            Ok(forms::compare([&ours[i], other], meter)?.map(|map| (i, map.right)))
        };
        match first_map((0..ours.len()).filter(is_free).map(comparison), REASON.to_owned())? {
            Ok(pair) => pairs.push(pair),
            Err(proof) => return Ok(Err(proof)),
        }
    }
    Ok(Ok(pairs))
}

/// Some constants c for which our sum may be equivalent to c times theirs, and whether they are all, up to d-th powers.
fn scalars<F: Field>(
    ours: &[Forms<F>],
    theirs: &[Forms<F>],
    meter: Meter<'_>,
) -> Attempt<(Vec<Element<F::Limb>>, bool)> {
    let (field, rng) = (ours[0].field(), &mut seeded_rng(0));
    if let Some(units) = field.order().map(|q| q - 1u8) {
        let classes = units.gcd(&BigUint::from(ours[0].degree()));
        let elements = std::iter::repeat_with(|| Element::from(&field.random(rng, 1)[..]))
            .filter(|c| !field.is_zero(c));
        let distinct = elements.unique_by(|c| field.pow(c, &(&units / &classes)));
        return Ok((
            distinct.take(usize::try_from(&classes).expect("it divides the degree")).collect(),
            true,
        ));
    }
    let mut some = vec![field.one()];
    for other in theirs.iter().sorted_by_key(|other| other.variables()) {
        let (mut found, mut are_all) = (Vec::new(), true);
        for own in ours.iter().filter(|own| own.variables() == other.variables()) {
            match multipliers([own, other], meter)? {
                Some(all) => found.extend(all),
                None => {
                    are_all = false;
                    found.extend(one_multiplier([own, other], meter)?);
                }
            }
        }
        if are_all {
            return Ok((found.into_iter().unique().collect(), true));
        }
        some.extend(found);
    }
    Ok((some.into_iter().unique().collect(), false))
}

/// All such constants for two summands, if they are few.
fn multipliers<F: Field>(
    pair: Pair<'_, F>,
    meter: Meter<'_>,
) -> Attempt<Option<Vec<Element<F::Limb>>>> {
    Ok(match pair[0].variables() {
        1 => Some(Vec::from_iter(
            pair[0].field().div(pair[0].generators().limbs(), pair[1].generators().limbs()),
        )),
        2 => similarities(pair, meter)?.map(|all| all.into_iter().map(|(_, c)| c).collect()),
        _ => None,
    })
}

fn one_multiplier<F: Field>(
    pair: Pair<'_, F>,
    meter: Meter<'_>,
) -> Attempt<Option<Element<F::Limb>>> {
    let [first, second] = pair.map(|own| Forms { exact: None, ..own.clone() });
    let map = match forms::compare([&first, &second], meter) {
        Err(cause @ Obstacle::Budget(_)) => return Err(cause),
        decision => decision.ok().and_then(Result::ok),
    };
    Ok(map.and_then(|map| {
        ratio(
            first.field(),
            pair[0].substituted(&map.right).generators().limbs(),
            pair[1].generators().limbs(),
        )
    }))
}
