//! All the irreducible factors of a polynomial, in two steps: its squarefree parts, and their factors.

use super::finite::ByDegree;
use super::{derivative, gcd, norms, quotient};
use crate::modular::{number_field, recast};
use crate::{EndToEnd, Field};

/// Is told of each piece of work beforehand, in steps of about a nanosecond, and may refuse it with `None`.
pub type Pay<'a> = &'a dyn Fn(f64) -> Option<()>;

/// The distinct monic irreducible factors of `f`, over a finite field, ℚ or a [`NumberField`](crate::NumberField).
///
/// Returns `None` if `f` is zero, over any other field, and if the work would take more than some minutes.
///
/// ```
/// use essrank_field::{Field, Rationals, univariate};
///
/// let polynomial = |all: &[i64]| all.iter().flat_map(|&c| Rationals.integer(c).to_vec()).collect::<Vec<_>>();
/// let factors = univariate::irreducible_factors(&Rationals, &polynomial(&[4, 0, 0, 0, 1])).unwrap();
/// assert!(factors.len() == 2 && factors.contains(&polynomial(&[2, 2, 1])));
/// ```
pub fn irreducible_factors<F: Field>(field: &F, f: &[F::Limb]) -> Option<Vec<Vec<F::Limb>>> {
    let left = std::cell::Cell::new(3e11);
    let pay = |steps: f64| (left.replace(left.get() - steps) >= steps).then_some(());
    let mut factors = Vec::new();
    for (part, _) in squarefree_parts(field, f) {
        factors.extend(factors_of_squarefree(field, &part, &pay)?);
    }
    (!field.is_zero(f)).then_some(factors)
}

/// For each multiplicity that occurs in `f`, the monic product of the factors that have it (Musser).
pub fn squarefree_parts<F: Field>(field: &F, f: &[F::Limb]) -> Vec<(Vec<F::Limb>, usize)> {
    let f = gcd(field, f, &[]);
    let mut repeated = gcd(field, &f, &derivative(field, &f));
    let (mut distinct, mut parts) = (quotient(field, f, &repeated), Vec::new());
    for multiplicity in 1.. {
        if field.count(&distinct) <= 1 {
            break;
        }
        let later = gcd(field, &distinct, &repeated);
        if later.len() < distinct.len() {
            parts.push((quotient(field, distinct, &later), multiplicity));
        }
        (repeated, distinct) = (quotient(field, repeated, &later), later);
    }
    // The derivative does not see a p-th power.
    if field.count(&repeated) > 1 {
        let p = usize::try_from(field.characteristic()).expect("it divides the degree");
        let exponent = field.order().expect("the characteristic is not 0") / p;
        let root = field.elements(&repeated).step_by(p).map(|c| field.pow(c, &exponent));
        let of_root = squarefree_parts(field, &root.end_to_end());
        parts.extend(of_root.into_iter().map(|(part, multiplicity)| (part, multiplicity * p)));
    }
    parts
}

/// The monic irreducible factors of one of those parts. It is `None` over a field that
/// [`irreducible_factors`] does not take, and if a payment is refused.
pub fn factors_of_squarefree<F: Field>(
    field: &F,
    f: &[F::Limb],
    pay: Pay<'_>,
) -> Option<Vec<Vec<F::Limb>>> {
    if field.count(f) == 2 {
        return Some(vec![f.to_vec()]);
    }
    match number_field(field) {
        Some(numbers) => {
            let factors = norms::factors(&numbers, recast(f.to_vec()), pay)?;
            Some(factors.into_iter().map(recast).collect())
        }
        None => ByDegree::of(field, f, pay)?.factors(pay),
    }
}
