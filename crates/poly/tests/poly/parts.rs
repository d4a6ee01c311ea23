//! Factors and direct summands, against products and sums whose parts are known.

use essrank_field::*;
use essrank_linalg::Matrix;
use essrank_poly::*;
use itertools::{Itertools, iproduct};

use crate::waring::scrambled;

fn factors<F: Field>(form: &SparsePolynomial<F>) -> Vec<(usize, usize)> {
    let found = form.factor(&Budget::new(25 * DEFAULT_BUDGET)).unwrap();
    found.factors.iter().map(|(factor, exponent)| (factor.degree(), *exponent)).sorted().collect()
}

fn product<'a, F: Field>(
    all: impl IntoIterator<Item = &'a SparsePolynomial<F>>,
) -> SparsePolynomial<F> {
    all.into_iter().cloned().reduce(|a, b| a.mul(&b).unwrap()).unwrap()
}

/// x·yᵈ⁻¹ + zᵈ is linear in x with coprime coefficients, so it is irreducible over every field.
fn irreducible<F: Field>(field: &F, n: usize, d: usize, rng: &mut dyn Rng) -> SparsePolynomial<F> {
    let rows = Matrix::random_full_rank(field, 3, n, rng);
    let [x, y, z] = [0, 1, 2].map(|i| {
        SparsePolynomial::with_coefficients(field, &Monomials::new(n, 1).unwrap(), rows.row(i))
            .unwrap()
    });
    product(vec![&y; d - 1].into_iter().chain([&x])).add(&product(vec![&z; d])).unwrap()
}

fn check_factors<F: Field>(field: &F) {
    let rng = &mut seeded_rng(1);
    let patterns: [&[(usize, usize)]; 6] = [
        &[(4, 1)],
        &[(1, 1), (2, 1)],
        &[(2, 1), (3, 1)],
        &[(1, 3), (2, 1)],
        &[(1, 2), (2, 2)],
        &[(1, 1), (2, 1), (3, 1)],
    ];
    for (pattern, n) in iproduct!(patterns, [3, 4]) {
        let powers = pattern.iter().flat_map(|&(degree, exponent)| {
            std::iter::repeat_n(irreducible(field, n, degree, rng), exponent)
        });
        let form = product(&powers.collect_vec());
        assert_eq!(factors(&form), pattern, "{form:?}");
    }
}

#[test]
fn planted_factors_are_found_in_every_characteristic() {
    for p in [2, 3, 5, 32003] {
        check_factors(&Fp32::new(p).unwrap());
    }
    check_factors(&DynField::new(Extension::of_degree(Fp32::new(2).unwrap(), 2).unwrap()));
    check_factors(&Rationals);
}

#[test]
fn every_ternary_cubic_over_two_elements_is_reducible_just_if_it_is_a_product() {
    let f = Fp32::new(2).unwrap();
    let all = |d, len| {
        let vectors = (0..len).map(|_| 0..2).multi_cartesian_product().skip(1);
        vectors
            .map(|c| {
                SparsePolynomial::with_coefficients(&f, &Monomials::new(3, d).unwrap(), &c).unwrap()
            })
            .collect_vec()
    };
    let products = iproduct!(all(1, 3), all(2, 6)).map(|(a, b)| product([&a, &b])).collect_vec();
    for cubic in all(3, 10) {
        assert_eq!(factors(&cubic) != [(3, 1)], products.contains(&cubic), "{cubic:?}");
    }
}

#[test]
fn a_form_that_splits_modulo_every_prime_stays_whole() {
    let terms = [(1, [4, 0]), (-10, [2, 2]), (1, [0, 4])];
    let quartic = Form::from_integer_terms(&Rationals, &terms).unwrap();
    let other = Form::from_integer_terms(&Rationals, &[(7, [4, 0]), (7, [0, 4])]).unwrap();
    let form = SparseForm::from(&(&(&quartic * &quartic) * &other));
    assert_eq!(factors(form.as_polynomial()), [(4, 1), (4, 2)]);
}

/// The sizes of the summands of a scrambled sum of monomials in separate variables, none of which splits.
fn check_summands<F: Field>(field: &F) {
    let rng = &mut seeded_rng(2);
    for sizes in [&[3][..], &[1, 2], &[1, 1, 1, 1], &[2, 2, 3], &[1, 3, 3], &[1; 14]] {
        let n = sizes.iter().sum::<usize>() + 1;
        let units = Matrix::identity(field, n);
        let mut variables = units.iter_rows().map(|row| Form::linear(field, row).unwrap());
        let mut sum = Form::zero(field, n, 3).unwrap();
        for &size in sizes {
            let own = variables.by_ref().take(size).collect_vec();
            sum = &sum + &(&(&own[0] * &own[1 % size]) * &own[2 % size]);
        }
        let found = SparseForm::from(&scrambled(&sum, rng))
            .split(&Budget::new(25 * DEFAULT_BUDGET))
            .unwrap();
        let found = found.iter().map(|summand| summand.variables.len()).sorted().collect_vec();
        assert_eq!(found, sizes, "{field:?}");
    }
}

#[test]
fn planted_summands_are_found() {
    for p in [5, 7, 32003] {
        check_summands(&Fp32::new(p).unwrap());
    }
    check_summands(&Rationals);
}
