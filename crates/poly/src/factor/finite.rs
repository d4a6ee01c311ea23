//! Splitting over a finite field. One with too few points borrows those of an extension.

use essrank_field::{BigUint, CyclicExtension, EndToEnd, Extension, Field, Rng};

use super::grading::Grading;
use super::grouping::grouped;
use super::interpolation::{lifted, unlifted};
use super::stop::{Attempt, Split, Stop, until_lucky};
use super::univariate::Parts;
use crate::meter::Meter;
use crate::{PolyError, SparsePolynomial};

pub(super) fn split<F: Field>(
    f: &SparsePolynomial<F>,
    grading: &Grading<'_>,
    rng: &mut dyn Rng,
    meter: Meter<'_>,
) -> Result<Split<F>, PolyError> {
    until_lucky(|tries| {
        let (pieces, are_irreducible) = match degree_for_points(f.field(), grading, tries) {
            1 => pieces(f, grading, tries, rng, meter)?,
            degree => {
                let (embedded, meter) = embedded(f, degree, meter)?;
                let (pieces, are_irreducible) = pieces(&embedded, grading, tries, rng, meter)?;
                (descended(pieces, meter)?, are_irreducible)
            }
        };
        Split::by_dividing(f, pieces, are_irreducible, meter)
    })
}

/// The degree of an extension in which most points should do, after so many did not.
pub(super) fn degree_for_points<F: Field>(field: &F, grading: &Grading<'_>, tries: u32) -> usize {
    let wanted = BigUint::from(64 + 4 * grading.height) << (2 * tries);
    let order = field.order().expect("it is finite");
    (1..)
        .find(|&degree| grading.free.is_empty() || order.pow(degree) >= wanted)
        .expect("the powers grow") as usize
}

/// The polynomial over an extension, and the prices there.
pub(super) fn embedded<'a, F: Field>(
    f: &SparsePolynomial<F>,
    degree: usize,
    meter: Meter<'a>,
) -> Result<(SparsePolynomial<Extension<F>>, Meter<'a>), PolyError> {
    meter.pay_or_fail(
        meter.price_of_rows(100 * degree * degree, degree)
            + meter.costs.terms(f.terms().len() as f64),
    )?;
    let large = Extension::of_degree(f.field().clone(), degree).map_err(|_| meter.refusal())?;
    let embedded =
        f.with_coefficients_in(&large, |c| Some(large.embed(c))).expect("each has an image");
    let costs = embedded.costs();
    Ok((embedded, Meter { costs, ..meter }))
}

/// A random point with no entry zero, and the terms' values there.
pub(super) fn at_a_point<F: Field>(
    f: &SparsePolynomial<F>,
    grading: &Grading<'_>,
    rng: &mut dyn Rng,
    meter: Meter<'_>,
) -> Result<[Vec<F::Limb>; 2], PolyError> {
    let field = f.field();
    meter.pay_or_fail(grading.price_of_values(meter))?;
    let entries = std::iter::repeat_with(|| field.random(rng, 1)).filter(|c| !field.is_zero(c));
    let point = entries.take(grading.free.len()).end_to_end();
    let values = grading.at(field, &f.term_coefficients(), &point);
    Ok([point, values])
}

type Pieces<F> = Vec<(SparsePolynomial<F>, usize)>;

/// Some monic pieces that should divide it, and whether they and their cofactor are then irreducible.
pub(super) fn pieces<F: Field>(
    f: &SparsePolynomial<F>,
    grading: &Grading<'_>,
    tries: u32,
    rng: &mut dyn Rng,
    meter: Meter<'_>,
) -> Attempt<(Pieces<F>, bool)> {
    let (field, [point, values]) = (f.field(), at_a_point(f, grading, rng, meter)?);
    let mut parts = Parts::of(field, &grading.image(field, &values).ok_or(Stop::Unlucky)?, meter)?;
    if parts.are_irreducible {
        parts.all =
            grouped(field, grading, &values, parts.all, 2 + (tries * tries) as usize, meter)?;
    }
    let pieces = match grading.free.is_empty() {
        true => parts.to_lift().iter().map(|part| unlifted(field, grading, part)).collect(),
        false => lifted(field, grading, (&point, &values), parts.to_lift(), rng, meter)?,
    };
    Ok((pieces, parts.are_irreducible))
}

/// The product of each set of conjugates.
fn descended<F: Field>(mut pieces: Pieces<Extension<F>>, meter: Meter<'_>) -> Attempt<Pieces<F>> {
    let mut found = Vec::new();
    while let Some((first, exponent)) = pieces.pop() {
        let large = first.field();
        let conjugate = |g: &SparsePolynomial<Extension<F>>| {
            g.with_coefficients_in(large, |c| Some(large.conjugate(1, c)[..].into()))
                .filter(|next| *next != first)
        };
        let mut product = first.clone();
        for other in std::iter::successors(conjugate(&first), conjugate) {
            meter.pay_or_fail(
                meter.costs.terms((product.terms().len() * other.terms().len()) as f64),
            )?;
            product = product.product(&other);
            pieces.retain(|(piece, _)| *piece != other);
        }
        found.push((
            product.with_coefficients_in(large.base(), |c| large.restrict(c)).expect("σ keeps it"),
            exponent,
        ));
    }
    Ok(found)
}
