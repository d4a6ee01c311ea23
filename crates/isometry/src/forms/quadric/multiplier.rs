//! The scalar c that makes two quadrics equivalent, in an even number of variables.
//!
//! Scaling by c multiplies the Hasse invariant at each prime by Hilbert's symbol (c, D), where D is the signed
//! discriminant. So c is a number with given symbols. By Dirichlet's theorem, one more prime is enough to make it.

use essrank_field::lattice::Gaussian;
use essrank_field::modular::small_primes;
use itertools::{Itertools, iproduct};

use super::gaussian::{Integers, Prime, whole};
use crate::error::Attempt;
use crate::meter::Meter;

/// A positive c whose symbol is −1 at just the `failing` ones of the odd primes, with any new prime in it. Otherwise it
/// gives the place of a prime where no c helps. The primes hold the even one, and all those of D, which is squarefree.
pub(super) fn multiplier(
    integers: Integers,
    discriminant: &Gaussian,
    primes: &[Prime],
    failing: &[usize],
    meter: Meter<'_>,
) -> Attempt<Result<(Gaussian, Option<Prime>), usize>> {
    let even = primes.iter().position(Prime::is_even).expect("it is among them");
    // The symbols multiply to 1, which settles that at the even prime.
    let mut all = failing.iter().copied().chain((failing.len() % 2 == 1).then_some(even));
    if let Some(place) = all.find(|&place| primes[place].has_unit_square(discriminant)) {
        return Ok(Err(place));
    }
    let odd = (0..primes.len()).filter(|&place| place != even);
    let (ramified, others): (Vec<_>, Vec<_>) =
        odd.partition(|&place| primes[place].divides(discriminant));
    let inert: Gaussian = others
        .iter()
        .filter(|place| failing.contains(place))
        .map(|&place| &primes[place].value)
        .product();
    let units = [whole(1), Gaussian::i()].into_iter().take(1 + usize::from(integers.has_i));
    let starts = iproduct!(units, [whole(1), primes[even].value.clone()])
        .map(|(unit, two)| unit * two * &inert)
        .collect_vec();

    let new = small_primes().flat_map(|p| integers.primes_above(p.p().into()));
    let new = new.filter(|prime| !primes.iter().any(|old| old.divides(&prime.value)));
    for prime in std::iter::once(None).chain(new.map(Some)) {
        meter.pay(1e5 * starts.len() as f64)?;
        let value = prime.as_ref().map_or(whole(1), |prime| prime.value.clone());
        let has_the_symbols = |c: &Gaussian| {
            ramified
                .iter()
                .all(|place| primes[*place].has_unit_square(c) != failing.contains(place))
        };
        if prime.as_ref().is_none_or(|prime| prime.has_unit_square(discriminant))
            && let Some(c) = starts.iter().map(|start| start * &value).find(has_the_symbols)
        {
            return Ok(Ok((c, prime)));
        }
    }
    Err(meter.refusal())
}
