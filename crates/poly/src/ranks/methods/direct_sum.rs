//! A sum of forms in independent variables. Each rank is at most the sum of theirs, and the codimensions of their
//! critical loci add up.
//!
//! Strassen conjectured that the Waring ranks add up. That is used only where it has been proved.

use essrank_field::{BigUint, Field};

use crate::PolyError;
use crate::ranks::bounds::{Bounds, Proof};
use crate::ranks::intervals::Ranks;
use crate::ranks::search::{Method, Search};
use crate::split::{DIRECT_SUM, DirectSummand, by_the_centre, in_separate_variables};

const METHOD: &str = "the parts in separate variables";
/// Starting on one more form, in terms.
const OVERHEAD: f64 = 100.0;

/// The parts that share no variable.
pub(super) struct AsWritten;

impl<F: Field> Method<F> for AsWritten {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        search.form.terms().len() > 1
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        by_summands(search, &in_separate_variables(search.form))
    }
}

/// The summands that the centre finds.
pub(super) struct InAnyCoordinates;

impl<F: Field> Method<F> for InAnyCoordinates {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        let is_whole = || in_separate_variables(search.form).len() == 1;
        search.form.degree() > 2 && search.form.variables() > 2 && search.is_open() && is_whole()
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        by_the_centre(search.form, search.meter(DIRECT_SUM))
            .map_or(Ok(()), |summands| by_summands(search, &summands))
    }
}

fn by_summands<F: Field>(
    search: &mut Search<'_, F>,
    summands: &[DirectSummand<F>],
) -> Result<(), PolyError> {
    let work = search.costs.terms(OVERHEAD * summands.len() as f64);
    if summands.len() < 2 || search.pay(METHOD, work).is_none() {
        return Ok(());
    }
    let found: Vec<_> =
        summands.iter().map(|summand| search.on(&summand.form)).collect::<Result<_, _>>()?;
    let (parts, are_monomials): (Vec<_>, Vec<_>) = found.into_iter().unzip();
    add_up(&mut search.ranks, &parts, summands);
    add_singular_loci(search, &parts);
    search.is_direct_sum = true;

    let lower = |part: &Ranks<F>| part.waring_rank_over_closure.lower;
    let sum = parts.iter().map(lower).fold(0, usize::saturating_add);
    if are_monomials.iter().all(|&is_monomial| is_monomial) {
        search.is_monomials = true;
        search.raise_waring(sum, Proof::CoprimeMonomials);
    }
    // Powers of single variables add to any form, and two binary forms add to each other.
    let sizes = || summands.iter().map(|summand| summand.variables.len()).filter(|&size| size > 1);
    if search.form.field().order().is_none() && (sizes().count() <= 1 || sizes().eq([2, 2])) {
        search.raise_waring(sum, Proof::Additivity);
    }
    Ok(())
}

/// For two parts or more.
fn add_singular_loci<F: Field>(search: &mut Search<'_, F>, parts: &[Ranks<F>]) {
    // A quadric's own methods say more.
    if search.form.degree() == 2 {
        return;
    }
    // If the characteristic divides the degree, each part has a line of critical points, and the sum has a plane.
    let smooth = || parts.iter().map(|part| part.smooth);
    let is_singular =
        !search.form.follows_from_its_derivatives() || smooth().any(|smooth| smooth == Some(false));
    let is_known = is_singular || smooth().all(|smooth| smooth.is_some());
    search.ranks.smooth = search.ranks.smooth.or(is_known.then_some(!is_singular));
    search.ranks.raise_codimension(parts.iter().map(|part| part.codimension).sum());
}

/// Takes the sums of the summands' upper bounds.
pub(super) fn add_up<F: Field>(
    whole: &mut Ranks<F>,
    parts: &[Ranks<F>],
    summands: &[DirectSummand<F>],
) {
    let add = |whole: &mut Bounds<F>, of: fn(&Ranks<F>) -> &Bounds<F>| {
        whole.cap(parts.iter().map(|part| &of(part).upper).sum::<BigUint>(), Proof::Parts);
        let mut all = Vec::new();
        for (part, summand) in parts.iter().zip(summands) {
            let Some(own) = &of(part).decomposition else { return };
            all.extend(own.iter().map(|term| term.at(&summand.variables)));
        }
        whole.offer(all);
    };
    add(&mut whole.strength, |part| &part.strength);
    add(&mut whole.slice_rank, |part| &part.slice_rank);
    add(&mut whole.waring_rank, |part| &part.waring_rank);
    add(&mut whole.waring_rank_over_closure, |part| &part.waring_rank_over_closure);

    let conjugates = parts.iter().zip(summands).map(|(part, summand)| {
        let powers = part.over_an_extension()?;
        Some(powers.iter().map(|each| each.at(&summand.variables)).collect::<Vec<_>>())
    });
    if let Some(all) = conjugates.collect::<Option<Vec<_>>>() {
        whole.waring_rank_over_closure.offer_conjugates(all.concat());
    }
}
