//! Irreducibility tests.

use num_bigint::BigUint;

use super::sparse::SparseRing;
use super::{CyclicExtension, Extension, MAX_DEGREE};
use crate::modular::{Fractions, SplitPrime, number_field, small_primes};
use crate::{EndToEnd, Field, FieldError, InstructionSet, NumberField, univariate};

/// How many primes may fail to show that a modulus in characteristic 0 is irreducible. For a cyclic
/// extension of degree n, a share φ(n)/n of all places succeed.
const PRIMES_TRIED: usize = 400;

/// Whether a monic polynomial over a finite field, constant term first, is irreducible. It fails
/// for any other polynomial or field.
pub fn is_irreducible<F: Field>(field: &F, polynomial: &[F::Limb]) -> Result<bool, FieldError> {
    let q = field.order().ok_or(FieldError::UnsupportedBase)?;
    check_monic(field, polynomial)?;
    Ok(has_no_factor(field, &q, polynomial))
}

/// The same for a polynomial that has been checked, over a field of q elements.
pub(super) fn has_no_factor<F: Field>(field: &F, q: &BigUint, polynomial: &[F::Limb]) -> bool {
    match SparseRing::new(field, q, polynomial) {
        Some(ring) => ring.is_field(),
        None => ring_is_field(&Extension::ring(field.clone(), polynomial), q),
    }
}

/// Whether a monic polynomial may have an odd number of factors, all different. In odd
/// characteristic, its discriminant is then a square exactly if its degree is odd (Stickelberger
/// and Swan).
pub(super) fn may_have_odd_factors<F: Field>(field: &F, q: &BigUint, f: &[F::Limb]) -> bool {
    if !q.bit(0) {
        return true;
    }
    let degree = field.count(f) - 1;
    let terms = field.elements(f).zip(0..).skip(1);
    let derivative = terms.map(|(c, i)| field.mul(c, &field.integer(i))).end_to_end();
    let resultant = univariate::resultant(field, f.to_vec(), derivative);
    let discriminant = if degree % 4 < 2 { resultant } else { field.neg(&resultant) };
    let character = field.integer(if degree % 2 == 1 { 1 } else { -1 });
    field.pow(&discriminant, &(q >> 1)) == character
}

/// Refuses a degree whose modulus would take minutes to find or check over this base.
pub(super) fn check_degree<F: Field>(field: &F, degree: usize) -> Result<(), FieldError> {
    if !(1..=MAX_DEGREE).contains(&degree) {
        return Err(FieldError::DegreeOutOfRange(degree));
    }
    let limit = match (field.order(), field.element_bytes()) {
        (None, _) => 128,
        (_, ..=4) => MAX_DEGREE,
        (_, ..=8) => 512,
        _ => 256,
    };
    if degree > limit { Err(FieldError::TooLarge { degree, limit }) } else { Ok(()) }
}

pub(crate) fn check_monic<F: Field>(field: &F, modulus: &[F::Limb]) -> Result<(), FieldError> {
    if !field.contains(modulus) {
        return Err(FieldError::NotInField);
    }
    let degree = field.count(modulus).saturating_sub(1);
    check_degree(field, degree)?;
    if *field.at(modulus, degree) == *field.one() { Ok(()) } else { Err(FieldError::NotMonic) }
}

/// Ben-Or's test, over a base of q elements: a factor of degree i would divide t^(qⁱ) − t.
///
/// Most polynomials have a small factor, so the gcds are frequent at first and then thin out.
pub(crate) fn ring_is_field<L: CyclicExtension>(ring: &L, q: &BigUint) -> bool {
    let (t, last) = (ring.generator(), ring.degree() / 2);
    let (mut power, mut product) = (t.to_vec(), ring.one());
    for i in 1..=last {
        // The matrix of Frobenius costs n products, so it waits until powering has cost as much.
        let powering_is_cheaper = i as u64 * q.bits() < ring.degree() as u64;
        power = if powering_is_cheaper {
            ring.pow(&power, q).to_vec()
        } else {
            ring.conjugate(1, &power)
        };
        product = ring.mul(&product, &ring.sub(&power, &t));
        if i.is_power_of_two() || i == last {
            let common = univariate::gcd(ring.base(), ring.modulus(), &ring.coordinates(&product));
            if ring.base().count(&common) > 1 {
                return false;
            }
        }
    }
    true
}

pub(super) fn check_irreducible<F: Field>(ring: &Extension<F>) -> Result<(), FieldError> {
    let base = ring.base();
    if let Some(q) = base.order() {
        let sparse = SparseRing::new(base, &q, ring.modulus());
        let is_field = sparse.map_or_else(|| ring_is_field(ring, &q), |ring| ring.is_field());
        return if is_field { Ok(()) } else { Err(FieldError::Reducible) };
    }
    let (field, modulus) = in_numbers(base, ring.modulus()).ok_or(FieldError::UnsupportedBase)?;
    InstructionSet::current()?;
    // A polynomial that stays irreducible at one place is irreducible.
    let mut primes = SplitPrime::among(field, small_primes()).take(PRIMES_TRIED);
    let inert = primes.find_map(|split| split.with_inert_place(&modulus));
    inert.map(drop).ok_or(FieldError::ReducibleOrNotCyclic(PRIMES_TRIED))
}

/// A field of characteristic 0 and a vector over it, if that is a number field, or ℚ of any type.
fn in_numbers<F: Field>(field: &F, x: &[F::Limb]) -> Option<(NumberField, Fractions)> {
    if field.prime_basis().len() > 1 {
        return number_field(field).map(|field| (field, Fractions::of(x)));
    }
    let rationals: Vec<_> = field.elements(x).map(|c| field.lift(c)).collect::<Option<_>>()?;
    Some((NumberField::rationals(), Fractions::of(&rationals)))
}
