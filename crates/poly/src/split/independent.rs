//! A sum of powers of independent linear forms, from a few Hessians.
//!
//! In the right basis all its Hessians are diagonal. So that basis is the common eigenvectors of their ratios.

use essrank_field::{EndToEnd, Field, Rng, seeded_rng, univariate};
use essrank_linalg::Matrix;
use essrank_linalg::budget::Costs;

use super::hessians::Hessians;
use crate::SparseForm;
use crate::meter::Meter;

/// So many pairs of Hessians may fail to tell some of the forms apart.
const TRIES: usize = 8;

/// The linear forms, if the form is such a sum. Otherwise any answer may come.
pub(crate) fn independent_points<F: Field>(
    form: &SparseForm<F>,
    meter: Meter<'_>,
) -> Option<Vec<Vec<F::Limb>>> {
    if let Some(image) = form.modulo_a_prime() {
        let points = independent_points(&image.erased(), meter.modulo_a_prime())?;
        if let lifted @ Some(_) = form.lifted_points(image.field(), &points) {
            return lifted;
        }
    }
    let (field, n) = (form.field(), form.variables());
    meter.system(n, 4 * n)?;
    let (hessians, rng) = (Hessians::of(form, meter)?, &mut seeded_rng(0));
    let (mut pending, mut directions) = (vec![Matrix::identity(field, n)], Vec::new());
    while let Some(space) = pending.pop() {
        match space.rows() {
            1 => directions.push(space),
            _ => pending.extend(eigenspaces(&hessians, &space, rng, meter)?),
        }
    }
    let directions =
        Matrix::from_limbs(field, n, n, directions.iter().map(Matrix::limbs).end_to_end());
    Some(directions.inverse().ok()?.transpose().iter_rows().map(<[_]>::to_vec).collect())
}

/// Splits a space of points, which some rows span, by the ratio of two Hessians on it.
fn eigenspaces<F: Field>(
    hessians: &Hessians<F>,
    space: &Matrix<F>,
    rng: &mut dyn Rng,
    meter: Meter<'_>,
) -> Option<Vec<Matrix<F>>> {
    let (field, size) = (space.field(), space.rows());
    for _ in 0..TRIES {
        meter.system(12 * size, space.cols())?;
        let [a, b, c] = [(); 3].map(|()| &(space * &hessians.random(rng)) * &space.transpose());
        let Ok(ratio) = a.solve(&b).map(|solved| solved.transpose()) else { continue };
        // Most forms fail here, before any root is sought.
        let product = &ratio * &c;
        (product == product.transpose()).then_some(())?;
        let costs = Costs::of_elements(field, &mut field.elements(ratio.limbs()));
        meter.pay(
            costs.multiplications(size.pow(3) as f64) / 4.0 + costs.root_finding(field, size),
        )?;
        let roots = univariate::roots(field, &ratio.characteristic_polynomial().ok()?)?;
        meter.system(roots.len() * size / 4, size)?;
        let one = Matrix::identity(field, size);
        let kernel = |root: &[F::Limb]| {
            Some(
                &(&ratio - &one.scale(root).ok()?).transpose().row_space().orthogonal_basis()
                    * space,
            )
        };
        let spaces: Vec<_> = roots.iter().map(|root| kernel(root)).collect::<Option<_>>()?;
        if spaces.iter().map(Matrix::rows).sum::<usize>() < size {
            return None;
        }
        if spaces.len() > 1 {
            return Some(spaces);
        }
    }
    None
}
