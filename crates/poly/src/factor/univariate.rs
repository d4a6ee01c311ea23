//! The factors of a polynomial in one variable, within a budget.

use essrank_field::{Field, univariate};
use essrank_linalg::budget::Costs;

use crate::PolyError;
use crate::meter::Meter;

/// A polynomial, constant term first, and its exponent in a product.
pub(super) type Part<W> = (Vec<W>, usize);

/// The distinct monic irreducible factors of a polynomial that is not zero.
pub(crate) fn irreducible_factors<F: Field>(
    field: &F,
    f: &[F::Limb],
    meter: Meter<'_>,
) -> Result<Vec<Vec<F::Limb>>, PolyError> {
    let mut factors = Vec::new();
    for (part, _) in squarefree_parts(field, f, meter)? {
        factors.extend(factors_of_squarefree(field, &part, meter)?);
    }
    Ok(factors)
}

pub(super) fn squarefree_parts<F: Field>(
    field: &F,
    f: &[F::Limb],
    meter: Meter<'_>,
) -> Result<Vec<Part<F::Limb>>, PolyError> {
    let (costs, len) = (Costs::of_elements(field, &mut field.elements(f)), field.count(f));
    // In characteristic 0, Euclid's algorithm runs modulo primes.
    let euclid = if field.order().is_some() { meter } else { meter.modulo_a_prime() };
    meter.pay_or_fail(
        costs.multiplications(4.0 * len as f64) + euclid.price_of_rows(4 * len, len),
    )?;
    Ok(univariate::squarefree_parts(field, f))
}

pub(super) fn factors_of_squarefree<F: Field>(
    field: &F,
    f: &[F::Limb],
    meter: Meter<'_>,
) -> Result<Vec<Vec<F::Limb>>, PolyError> {
    univariate::factors_of_squarefree(field, f, &|steps| meter.pay(steps)).ok_or(meter.refusal())
}

/// The multiple whose constant term is 1, unless that is 0.
pub(super) fn normalised<F: Field>(field: &F, f: &[F::Limb]) -> Option<Vec<F::Limb>> {
    Some(field.scaled(&field.inverse(field.at(f, 0))?, f))
}

/// The product of some powers.
pub(super) fn product<F: Field>(field: &F, parts: &[Part<F::Limb>]) -> Vec<F::Limb> {
    let all = parts.iter().flat_map(|(part, exponent)| std::iter::repeat_n(part, *exponent));
    all.fold(field.one().to_vec(), |all, part| univariate::product(field, part, &all))
}

/// The factors of an image that are to be lifted. The image of their cofactor is what is left.
pub(super) struct Parts<W> {
    /// They are coprime, and the characteristic divides no exponent.
    pub all: Vec<Part<W>>,
    /// Whether the image is squarefree, and these are its irreducible factors. Otherwise they are its repeated ones,
    /// by multiplicity.
    pub are_irreducible: bool,
}

impl<W> Parts<W> {
    /// The largest irreducible factor is among them, at the end.
    pub fn of<F: Field<Limb = W>>(
        field: &F,
        image: &[W],
        meter: Meter<'_>,
    ) -> Result<Self, PolyError> {
        let mut all = squarefree_parts(field, image, meter)?;
        if let [(part, 1)] = &all[..] {
            let mut factors = factors_of_squarefree(field, part, meter)?;
            factors.sort_by_key(Vec::len);
            return Ok(Self {
                all: factors.into_iter().map(|g| (g, 1)).collect(),
                are_irreducible: true,
            });
        }
        all.retain(|(_, multiplicity)| *multiplicity > 1);
        for (part, exponent) in &mut all {
            while let Some(p) = crate::small_characteristic(field, *exponent)
                && exponent.is_multiple_of(p)
            {
                (*part, *exponent) = (product(field, &[(std::mem::take(part), p)]), *exponent / p);
            }
        }
        Ok(Self { all, are_irreducible: false })
    }

    /// Those that are lifted. The largest irreducible one costs less by a division.
    pub fn to_lift(&self) -> &[Part<W>] {
        &self.all[..self.all.len() - usize::from(self.are_irreducible)]
    }
}
