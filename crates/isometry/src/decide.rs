//! The two questions, in any of the three groups. Each comes down to a few about linear maps.

use essrank_field::Field;
use essrank_linalg::budget::Budget;
use essrank_metric::SearchSettings;
use itertools::{Itertools, iproduct};

use crate::answers::{Decision, Generated};
use crate::error::{Attempt, IsometryError, Obstacle, require};
use crate::matrices::Blocks;
use crate::meter::Meter;
use crate::subject::Kind;
use crate::weighed::Weighed;
use crate::{
    Ambient, Automorphisms, Group, Isometry, Proof, Settings, Subject, Verdict, forms, matrices,
};

/// The distances of two codes that are otherwise undecided may each take this much work.
const DISTANCE_WORK: f64 = 1e9;

/// Whether a map of the group takes the first to the second. It fails if they lie in different spaces.
pub fn equivalence<F: Field>(
    first: &Subject<F>,
    second: &Subject<F>,
    settings: &Settings,
) -> Result<Verdict<F>, IsometryError> {
    equivalence_within([first, second], settings.group, &settings.new_budget())
}

/// The same as one part of a larger job, which pays into that job's budget.
pub fn equivalence_within<F: Field>(
    [first, second]: [&Subject<F>; 2],
    group: Group,
    budget: &Budget,
) -> Result<Verdict<F>, IsometryError> {
    let (ours, theirs) = (first.ambient(), second.ambient());
    require(ours == theirs, || {
        format!("they are in different spaces: the first has {ours}, and the second {theirs}")
    })?;
    let is_one_field = first.field() == second.field() && first.blocks() == second.blocks();
    require(is_one_field, || "they are over different fields".to_owned())?;
    require(first.exact().is_some() == second.exact().is_some(), || {
        "one is a single form, and the other a space of forms".to_owned()
    })?;
    let meter = first.meter(budget);
    let for_a_distance = DISTANCE_WORK.min(budget.left() / 20.0);
    let decision = meter.within(budget.left() - 2.0 * for_a_distance, |meter| {
        compare([first, second], group, meter)
    });
    Ok(match decision {
        Ok(Ok(map)) => Verdict::Equivalent(map),
        Ok(Err(proof)) => Verdict::Inequivalent(proof),
        Err(obstacle) => distances([first, second], for_a_distance, meter)
            .map_or(Verdict::Undecided(obstacle), Verdict::Inequivalent),
    })
}

/// The maps of the group that take a subject to itself. It fails where they are out of reach, as they are
/// for every code over an infinite field.
pub fn automorphisms<F: Field>(
    subject: &Subject<F>,
    settings: &Settings,
) -> Result<Automorphisms<F>, IsometryError> {
    let budget = &settings.new_budget();
    let meter = subject.meter(budget);
    meter.pay(subject.making(meter))?;
    let Generated { order, generators, is_proved } = group(subject, settings.group, meter)?;
    Ok(Automorphisms { order, generators, are_generators_proved: is_proved })
}

/// The maps of a group that are not linear are a linear map after one of these, as is the identity.
pub(crate) fn twists<F: Field>(subject: &Subject<F>, group: Group) -> Vec<Isometry<F>> {
    let is_square = matches!(subject.ambient(), Ambient::Matrices(rows, cols) if rows == cols);
    let transposed =
        [false, true].into_iter().filter(|&t| !t || (is_square && group == Group::Full));
    let powers = 0..if group == Group::Linear { 1 } else { subject.field_powers() };
    let twist =
        |(transposed, field_power)| Isometry { transposed, field_power, ..subject.identity() };
    iproduct!(transposed, powers).map(twist).collect()
}

pub(crate) fn compare<F: Field>(
    subjects: [&Subject<F>; 2],
    group: Group,
    meter: Meter<'_>,
) -> Attempt<Decision<F>> {
    if let Some(proof) =
        Proof::by("the dimension", subjects.map(|subject| subject.words().dimension()))
    {
        return Ok(Err(proof));
    }
    meter.pay(2.0 * subjects[0].making(meter))?;
    let twists = twists(subjects[0], group);
    let (mut proofs, mut obstacle) = (Vec::new(), None);
    for (i, twist) in twists.iter().enumerate() {
        let share = 1.0 / (twists.len() - i) as f64;
        match meter.on_part(share, |meter| compare_after(twist, subjects, meter)) {
            Ok(Ok(map)) => return Ok(Ok(map)),
            Ok(Err(proof)) => proofs.push((twist, proof)),
            Err(cause) => obstacle = obstacle.or(Some(cause)),
        }
    }
    obstacle.map_or_else(|| Ok(Err(joined(proofs))), Err)
}

/// One proof from those for each twist.
fn joined<F: Field>(proofs: Vec<(&Isometry<F>, Proof)>) -> Proof {
    let (mut all, first) = (Vec::new(), proofs[0].1.clone());
    if proofs.iter().all(|(_, proof)| *proof == first) {
        return first;
    }
    for (twist, proof) in proofs {
        let prefix = match (twist.transposed, twist.field_power) {
            _ if proof == first => String::new(),
            (true, 0) => "with the first transposed, ".to_owned(),
            (true, power) => format!("with the first transposed and at field power {power}, "),
            (false, power) => format!("with the first at field power {power}, "),
        };
        let Proof::Invariants(differences) = proof.about(&prefix) else { return Proof::Search };
        all.extend(differences);
    }
    Proof::Invariants(all.into_iter().unique().collect())
}

/// A linear map that takes the first to the second after a twist, joined to that twist and checked.
fn compare_after<F: Field>(
    twist: &Isometry<F>,
    [first, second]: [&Subject<F>; 2],
    meter: Meter<'_>,
) -> Attempt<Decision<F>> {
    let is_plain = !twist.transposed && twist.field_power == 0;
    let twisted = (!is_plain).then(|| first.twisted(twist, meter)).transpose()?;
    let decision = match (twisted.as_ref().unwrap_or(first), second) {
        (ours, theirs) if ours == theirs => Ok(first.identity()),
        (Subject(Kind::Matrices(a)), Subject(Kind::Matrices(b))) => {
            matrices::compare([a, b], meter)?
        }
        (Subject(Kind::Forms(a)), Subject(Kind::Forms(b))) => forms::compare([a, b], meter)?,
        _ => unreachable!("they are in one space"),
    };
    let Isometry { transposed, field_power, .. } = *twist;
    let decision = decision.map(|map| Isometry { transposed, field_power, ..map });
    decision.iter().try_for_each(|map| meter.pay(first.moving(map, meter)))?;
    assert!(
        decision.iter().all(|map| first.is_taken_to(second, map)),
        "a map has failed its check"
    );
    Ok(decision)
}

pub(crate) fn group<F: Field>(
    subject: &Subject<F>,
    group: Group,
    meter: Meter<'_>,
) -> Attempt<Generated<Isometry<F>>> {
    if subject.exact().is_none() {
        subject.field().order().ok_or(Obstacle::InfiniteField)?;
    }
    let mut found = match &subject.0 {
        Kind::Matrices(code) => matrices::automorphisms(code, meter)?,
        Kind::Forms(code) => forms::automorphisms(code, meter)?.map(Isometry::substitution),
    };
    found.generators.retain(|map| *map != subject.identity());
    meter.pay(found.generators.iter().map(|map| subject.moving(map, meter)).sum())?;
    let is_kept = |map| subject.is_taken_to(subject, map);
    assert!(found.generators.iter().all(is_kept), "an automorphism has failed its check");

    // The field powers that occur are the multiples of the least, and transposing at most doubles the order.
    let (turning, straight): (Vec<_>, Vec<_>) =
        twists(subject, group).into_iter().partition(|t| t.transposed);
    let first_of = |twists: &mut dyn Iterator<Item = &Isometry<F>>| -> Attempt<_> {
        twists
            .map(|twist| Ok(compare_after(twist, [subject; 2], meter)?.ok()))
            .find_map(Result::transpose)
            .transpose()
    };
    let degree = straight.len();
    let conjugation =
        first_of(&mut straight[1..].iter().filter(|t| degree.is_multiple_of(t.field_power)))?;
    let step = conjugation.as_ref().map_or(degree, |map| map.field_power);
    let transposition = first_of(&mut turning.iter().take(step))?;
    let index = degree / step * if transposition.is_some() { 2 } else { 1 };
    Ok(found
        .extended(Generated::new(index, conjugation.into_iter().chain(transposition).collect())))
}

/// Bounds on the two distances that cannot both hold of one code.
fn distances<F: Field>(subjects: [&Subject<F>; 2], steps: f64, meter: Meter<'_>) -> Option<Proof> {
    let [a, b] = subjects.map(|subject| {
        let (code, left) = meter
            .within(steps, |meter| {
                meter.pay(subject.making(meter))?;
                Ok((Weighed::of(subject, meter)?, meter.budget.left()))
            })
            .ok()?;
        meter.pay(left).ok()?;
        let mut settings = SearchSettings::default();
        settings.budget = Some(left as u64);
        let bounds = code.distance(&settings).ok()??;
        let unit = subject.blocks().map_or(1, Blocks::degree);
        Some((bounds.least.div_ceil(unit).into(), (bounds.rank / unit).into()))
    });
    Proof::by_intervals("the distance", [a?, b?])
}
