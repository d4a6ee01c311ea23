//! Which factors of a squarefree image belong to one factor of the polynomial, over a finite field.
//!
//! They are lifted along each free variable y. For a true factor G, the polynomial F·G′/G has no higher degree in y
//! than F has, and it is the sum of those of the lifted factors. So the true factors satisfy linear equations, and what
//! no solution tells apart belongs together (Lecerf).

use essrank_field::{EndToEnd, Field, univariate};
use essrank_linalg::Matrix;
use itertools::Itertools;

use super::grading::Grading;
use super::series::Series;
use super::stop::Attempt;
use super::univariate::{Part, product};
use crate::meter::Meter;

/// The products of those that are proved to belong together, by rising degree. More `spare` rows prove more.
pub(super) fn grouped<F: Field>(
    field: &F,
    grading: &Grading<'_>,
    values: &[F::Limb],
    mut parts: Vec<Part<F::Limb>>,
    spare: usize,
    meter: Meter<'_>,
) -> Attempt<Vec<Part<F::Limb>>> {
    for &(variable, degree) in &grading.free {
        if parts.len() == 1 {
            break;
        }
        let (len, rows) = (grading.height + 1, degree + 1 + spare);
        let sums = meter.costs.multiplications(2.0 * grading.levels.len() as f64);
        meter.pay_or_fail(
            sums + meter.price_of_rows(rows * (rows + spare) * (len + parts.len()), len),
        )?;
        let slice = grading.slice(field, values, &grading.exponents(variable), degree);
        let whole = Series::of(field, slice, len, rows);
        let factors = whole.factors(&parts, meter)?;
        let excess =
            factors.iter().map(|factor| excess(field, &whole, factor, degree)).end_to_end();
        let excess = Matrix::from_limbs(field, parts.len(), spare * len, excess);
        let solutions = excess.transpose().kernel().basis().transpose();

        let classes = (0..parts.len()).into_group_map_by(|&i| solutions.row(i));
        let joined = |class: Vec<usize>| {
            (product(field, &class.iter().map(|&i| parts[i].clone()).collect_vec()), 1)
        };
        parts = classes
            .into_values()
            .sorted()
            .map(joined)
            .sorted_by_key(|(part, _)| part.len())
            .collect();
    }
    Ok(parts)
}

/// The rows of F·P′/P past a degree.
fn excess<F: Field>(
    field: &F,
    whole: &Series<'_, F>,
    factor: &Series<'_, F>,
    degree: usize,
) -> Vec<F::Limb> {
    let (rows, len) = (whole.rows(), field.count(whole.row(0)) + 1 - field.count(factor.row(0)));
    let (mut cofactor, mut derivative) =
        (Series::starting(field, &field.zeros(len), rows), factor.clone());
    for k in 0..rows {
        let left = field.sub(whole.row(k), &cofactor.times(factor, k));
        let row = univariate::quotient(field, left.to_vec(), factor.row(0));
        cofactor.row_mut(k)[..row.len()].clone_from_slice(&row);
        let row = univariate::derivative(field, factor.row(k));
        derivative.row_mut(k).fill(F::Limb::default());
        derivative.row_mut(k)[..row.len()].clone_from_slice(&row);
    }
    (degree + 1..rows).map(|k| cofactor.times(&derivative, k)).end_to_end()
}
