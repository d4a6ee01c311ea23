//! Quadrics over ℚ and ℚ(i), by Hasse and Minkowski's theorem.
//!
//! Two are equivalent just if their difference f(x) − g(y) vanishes on half the space, and then that half is the graph
//! of a map. At each prime, they are equivalent just if a maximal lattice of the difference has a unit for its
//! determinant. If every prime and the signature allow it, reducing that lattice finds the half.

use essrank_field::lattice::Gaussian;
use essrank_field::{EndToEnd, Field, seeded_rng};
use essrank_linalg::Matrix;
use itertools::Itertools;
use num_traits::Zero;

use super::gaussian::{Integers, Prime, gcd, squarefree_part, whole};
use super::lattice::Lattice;
use super::multiplier::multiplier;
use crate::answers::Proof;
use crate::error::Attempt;
use crate::meter::Meter;

/// For two Hessians whose discriminants and signatures allow it. If `is_turned`, the signatures are opposite.
pub(super) fn compare<F: Field>(
    integers: Integers,
    hessians: [&Matrix<F>; 2],
    is_exact: bool,
    is_turned: bool,
    meter: Meter<'_>,
) -> Attempt<Result<Matrix<F>, Proof>> {
    let (field, n) = (hessians[0].field(), hessians[0].rows());
    let mut entries = integers.cleared(&hessians.map(Matrix::limbs).concat());
    for part in entries.chunks_mut(if is_exact { 2 * n * n } else { n * n }) {
        let common = content(part);
        part.iter_mut().for_each(|c| *c = &*c / &common);
    }
    let halves = [&entries[..n * n], &entries[n * n..]];
    let matrix = |rows: usize, entries: &[Gaussian]| {
        Matrix::from_limbs(
            field,
            rows,
            entries.len() / rows,
            entries.iter().map(|c| integers.element(field, c)).end_to_end(),
        )
    };
    meter.pay(2e3 * (n as f64).powi(4))?;
    let [a, b] = halves.map(|half| {
        let polynomial = matrix(n, half).characteristic_polynomial().expect("it is square");
        integers.cleared(field.at(&polynomial, 0)).remove(0)
    });
    let numbers = [
        content(halves[0]),
        content(halves[1]),
        gcd(a.clone(), b.clone()),
        a.clone(),
        b.clone(),
        whole(2),
    ];
    let mut primes = integers.primes_of(&numbers, meter)?;

    let mut scalar = match n % 2 {
        1 if !is_exact => squarefree_part(&(&a * &b), &primes),
        _ => whole(if is_turned { -1 } else { 1 }),
    };
    let (mut lattice, mut failing) = maximal(halves, &scalar, &primes, meter)?;
    let text = |prime: &Prime| field.element_text(&integers.element(field, &prime.value), 'i');
    if !failing.is_empty() && !is_exact && n % 2 == 0 {
        let discriminant = squarefree_part(&(a * whole(if n % 4 == 2 { -1 } else { 1 })), &primes);
        match multiplier(integers, &discriminant, &primes, &failing, meter)? {
            Ok((more, new)) => {
                scalar *= more;
                primes.extend(new);
                (lattice, failing) = maximal(halves, &scalar, &primes, meter)?;
            }
            Err(place) => failing = vec![place],
        }
    }
    if let Some(&place) = failing.first() {
        return Ok(Err(Proof::Theorem(format!(
            "their Hasse invariants differ at the prime {}",
            text(&primes[place])
        ))));
    }
    let half = matrix(n, &lattice.isotropic_half(integers, meter)?.concat());
    let other = halves[1].iter().map(|c| -c * &scalar).collect_vec();
    let gram = crate::map::block_diagonal(&matrix(n, halves[0]), &matrix(n, &other));
    as_a_graph(half, &gram, meter).map(Ok)
}

/// The greatest common divisor, which over ℚ is positive.
fn content(entries: &[Gaussian]) -> Gaussian {
    let common = entries.iter().cloned().fold(Gaussian::zero(), gcd);
    if common.re < 0.into() { -common } else { common }
}

/// A maximal lattice of the first less a multiple of the second, and the places of the primes in its determinant.
fn maximal(
    halves: [&[Gaussian]; 2],
    scalar: &Gaussian,
    primes: &[Prime],
    meter: Meter<'_>,
) -> Attempt<(Lattice, Vec<usize>)> {
    let (mut lattice, mut failing) = (Lattice::of_difference(halves, scalar), Vec::new());
    for (place, prime) in primes.iter().enumerate() {
        failing.extend((!lattice.saturate(prime, meter)?).then_some(place));
    }
    Ok((lattice, failing))
}

/// The map from the last coordinates of an isotropic half to its first. Reflections move it until there is one.
fn as_a_graph<F: Field>(
    mut half: Matrix<F>,
    gram: &Matrix<F>,
    meter: Meter<'_>,
) -> Attempt<Matrix<F>> {
    let (field, n, rng) = (gram.field(), half.rows(), &mut seeded_rng(0));
    let [first, last] = [0..n, n..2 * n].map(Vec::from_iter);
    loop {
        meter.elimination(8 * n, 2 * n)?;
        let ends = half.submatrix(&first, &last);
        if crate::map::is_invertible(&ends) {
            return Ok(ends.solve(&half.submatrix(&first, &first)).expect("it is invertible"));
        }
        let normal = Matrix::random(field, 1, 2 * n, rng);
        let products = gram * &normal.transpose();
        if let Some(scale) = field.div(&field.integer(2), (&normal * &products).limbs()) {
            half =
                &half - &(&(&half * &products) * &normal.scale(&scale).expect("it is one element"));
        }
    }
}
