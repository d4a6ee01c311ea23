//! Points that are not over the field, as polynomials in a root, with coefficients as short as can be had.

use essrank_field::modular::is_rationals;
use essrank_field::{BigInt, EndToEnd, Field, Rng};
use essrank_linalg::Matrix;
use num_traits::Zero;

use super::conjugates::Conjugates;
use super::pencil::Pencil;
use crate::SparseForm;
use crate::factor::irreducible_factors;
use crate::meter::Meter;
use crate::small::random_vector;

/// So many combinations of the coordinates are tried, for one that generates their field.
const TRIES: u32 = 40;
/// The squares of the numbers below this are taken out of a discriminant.
const SMALL_SQUARES: u32 = 5000;

/// The pencil's points, if they are distinct, in sets of conjugates. Their coefficients are yet to be found.
pub(super) fn orbits<F: Field>(
    pencil: &Pencil<F>,
    like: &SparseForm<F>,
    rng: &mut dyn Rng,
    meter: Meter<'_>,
) -> Option<Vec<Conjugates<F>>> {
    let (field, inverse) = (like.field(), pencil.inverse_of_a_member(rng)?);
    let maps: Vec<_> = pencil.0.iter().map(|matrix| matrix * &inverse).collect();
    let (ratio, factors) = (0..TRIES).find_map(|_| {
        let ratio = &pencil.member(rng) * &inverse;
        let factors = irreducible_factors(field, &ratio.characteristic_polynomial().ok()?, meter);
        let Ok(factors) = factors else { return Some(None) };
        let degree: usize = factors.iter().map(|factor| field.count(factor) - 1).sum();
        (degree == ratio.rows()).then_some(Some((ratio, factors)))
    })??;
    let orbit = |factor: &Vec<F::Limb>| {
        let space = ratio.polynomial(factor).ok()?.transpose().kernel();
        let (size, rows) = (space.dimension(), space.basis());
        let on_space = |map: &Matrix<F>| {
            let entries = space.coordinates_of_rows((&rows * map).limbs())?;
            Some(Matrix::from_limbs(field, size, size, entries))
        };
        in_a_generator(&maps.iter().map(on_space).collect::<Option<Vec<_>>>()?, like, rng)
    };
    factors.iter().map(orbit).collect()
}

/// One point, whose coordinates are matrices that lie in a field.
fn in_a_generator<F: Field>(
    point: &[Matrix<F>],
    like: &SparseForm<F>,
    rng: &mut dyn Rng,
) -> Option<Conjugates<F>> {
    let (field, size) = (like.field(), point[0].rows());
    let scale = point.iter().find_map(|coordinate| coordinate.inverse().ok())?;
    let point: Vec<_> = point.iter().map(|coordinate| coordinate * &scale).collect();
    let entries = point.iter().map(Matrix::limbs).end_to_end();
    let flat = Matrix::from_limbs(field, point.len(), size * size, entries);
    let combination = |height| {
        let entries = flat.combine_rows(&random_vector(field, point.len(), height, rng));
        Matrix::from_limbs(field, size, size, entries.expect("the lengths agree"))
    };
    // An element is known by the first row of its matrix.
    let first_rows = point.iter().map(|coordinate| coordinate.row(0)).end_to_end();
    let first_rows = Matrix::from_limbs(field, point.len(), size, first_rows);
    point.iter().cloned().chain((1..TRIES).map(combination)).find_map(|generator| {
        let t = if size == 2 && is_rationals(field) {
            square_root_of_an_integer(&generator)?
        } else {
            generator
        };
        let start = Matrix::identity(field, size).row(0).to_vec();
        let powers = std::iter::successors(Some(start), |row| t.combine_rows(row).ok()).take(size);
        let in_powers = &first_rows
            * &Matrix::from_limbs(field, size, size, powers.end_to_end()).inverse().ok()?;
        // Over ℚ one multiple makes every coordinate integral.
        let entries = crate::small::tidy(field, in_powers.limbs());
        let in_powers = Matrix::from_limbs(field, point.len(), size, entries);
        let linear = in_powers.transpose().iter_rows().map(|row| like.linear(row)).collect();
        let minimal_polynomial = t.characteristic_polynomial().ok()?;
        Some(Conjugates { minimal_polynomial, coefficient: field.zeros(size), linear })
    })
}

/// Another generator of a quadratic field over ℚ, whose square is an integer with no small square factor.
fn square_root_of_an_integer<F: Field>(generator: &Matrix<F>) -> Option<Matrix<F>> {
    let field = generator.field();
    let half_trace =
        field.div(&field.add(generator.at(0, 0), generator.at(1, 1)), &field.integer(2))?;
    let root = generator - &Matrix::identity(field, 2).scale(&half_trace).ok()?;
    let square = field.lift((&root * &root).at(0, 0)).filter(|square| !square.is_zero())?;
    // The root times the denominator has this square.
    let (mut integer, mut divisor) = (square.numer() * square.denom(), BigInt::from(1));
    for part in [square.numer(), square.denom()] {
        let root = part.magnitude().sqrt();
        if &root * &root == *part.magnitude() {
            integer /= BigInt::from(part.magnitude().clone());
            divisor *= BigInt::from(root);
        }
    }
    for small in 2..SMALL_SQUARES {
        while (&integer % (small * small)).is_zero() {
            (integer, divisor) = (integer / (small * small), divisor * small);
        }
    }
    root.scale(&field.div(&field.big_integer(square.denom()), &field.big_integer(&divisor))?).ok()
}
