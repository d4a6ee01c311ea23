//! The maps between two binary forms over a finite field, in any characteristic.
//!
//! Three zeros and their images fix a map. That one zero goes to another is a linear condition on the matrix, over the
//! field of that zero.

use essrank_field::{BigRational, CyclicExtension, EndToEnd, Extension, Field, layout, univariate};
use essrank_linalg::{Matrix, Subspace};
use essrank_poly::SparsePolynomial;
use itertools::{Itertools, iproduct};

use super::{Pair, of_both};
use crate::error::{Attempt, Obstacle};
use crate::meter::Meter;

/// Some matrices among which are all the similarities, unless the first form has fewer than three distinct zeros.
pub(super) fn candidates<F: Field>(
    forms: Pair<'_, F>,
    meter: Meter<'_>,
) -> Attempt<Option<Vec<Matrix<F>>>> {
    let field = forms[0].field();
    // The constant is true for fractions, which spares their fields code that would never run.
    if const { size_of::<F::Limb>() >= size_of::<BigRational>() } || field.order().is_none() {
        return Ok(None);
    }
    let [ours, theirs] = of_both(forms, meter, |form| Ok(form.factor(meter.budget)?.factors))?;
    let (mut choices, mut zeros) = (Vec::new(), 0);
    for (factor, exponent) in &ours {
        if zeros < 3 {
            let alike = theirs
                .iter()
                .filter(|(other, own)| other.degree() == factor.degree() && own == exponent);
            let conditions: Vec<_> =
                alike.map(|(other, _)| conditions(factor, other, meter)).try_collect()?;
            choices.push(conditions.concat());
            zeros += factor.degree();
        }
    }
    if zeros < 3 {
        return Ok(None);
    }
    let count = choices.iter().map(Vec::len).product::<usize>();
    meter.check_memory(count, 32)?;
    meter.pay(count as f64 * meter.costs.system(zeros as f64, 4.0))?;
    let solution = |chosen: Vec<&Vec<F::Limb>>| {
        let solutions =
            Subspace::of_rows(field, &chosen.into_iter().map(|rows| &rows[..]).end_to_end(), 4)
                .orthogonal_basis();
        // With more solutions, the zeros were not distinct.
        (solutions.rows() == 1).then(|| Matrix::from_limbs(field, 2, 2, solutions.limbs().to_vec()))
    };
    Ok(Some(choices.iter().multi_cartesian_product().filter_map(solution).collect()))
}

/// For each zero of the second factor, the equations that take it to one zero of the first.
fn conditions<F: Field>(
    first: &SparsePolynomial<F>,
    second: &SparsePolynomial<F>,
    meter: Meter<'_>,
) -> Attempt<Vec<Vec<F::Limb>>> {
    let (field, degree) = (first.field(), first.degree());
    let [f, g] = [first, second].map(|factor| factor.coefficients().expect("it is a form"));
    if degree == 1 {
        let zero =
            |linear: &[F::Limb]| [field.at(linear, 1), &field.neg(field.at(linear, 0))].concat();
        return Ok(vec![parallel(field, &zero(&g), &zero(&f))]);
    }
    let bits = (degree as u64 * field.order().map_or(0, |q| q.bits())) as f64;
    meter.pay(meter.costs.multiplications(bits * (degree as f64).powi(3)))?;
    let large = Extension::new(field.clone(), &univariate::gcd(field, &f, &[]))
        .map_err(|_| Obstacle::TooLarge)?;
    let monic =
        field.elements(&univariate::gcd(field, &g, &[])).map(|c| large.embed(c)).end_to_end();
    let (root, point) =
        (univariate::root_of_split(&large, &monic), |x: &[F::Limb]| [&large.one()[..], x].concat());
    let equations = |power: usize| {
        let equation = parallel(
            &large,
            &point(&large.conjugate(power as isize, &root)),
            &point(&large.generator()),
        );
        layout::transpose(&equation, 4, degree, field.width())
    };
    Ok((0..degree).map(equations).collect())
}

/// The equation on B that makes x·B a multiple of y.
fn parallel<F: Field>(field: &F, x: &[F::Limb], y: &[F::Limb]) -> Vec<F::Limb> {
    let normal = [field.at(y, 1).into(), field.neg(field.at(y, 0))];
    iproduct!(field.elements(x), &normal).map(|(x, y)| field.mul(x, y)).end_to_end()
}
