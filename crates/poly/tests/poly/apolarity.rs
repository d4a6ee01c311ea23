//! Apolar ideals, Waring decompositions and essential variables, against their definitions.

use essrank_field::*;
use essrank_linalg::{Matrix, Subspace};
use essrank_poly::*;
use itertools::{Itertools, iproduct};

use crate::ranks::{multiplied_out, ranks};

pub fn sum_of_powers<F: Field>(
    field: &F,
    n: usize,
    d: usize,
    count: usize,
    rng: &mut dyn Rng,
) -> Form<F> {
    let power = |_| {
        let linear = Form::random(field, n, 1, rng).unwrap();
        (1..d).fold(linear.clone(), |power, _| &power * &linear)
    };
    (0..count).map(power).fold(Form::zero(field, n, d).unwrap(), |sum, power| &sum + &power)
}

/// The most general points that the method recovers: Iarrobino and Kanev's bound.
fn reach(n: usize, d: usize) -> usize {
    let half = usize::try_from(monomial_count(n, d / 2)).unwrap();
    if d % 2 == 1 { half } else { half - n }
}

fn check_recovery<F: Field>(field: &F, sizes: &[(usize, usize)]) {
    let rng = &mut seeded_rng(1);
    for &(n, d) in sizes {
        for count in 1..=reach(n, d) {
            let form = sum_of_powers(field, n, d, count, rng);
            // With the whole budget, most of the time would go to the smoothness test.
            let found = SparseForm::from(&form)
                .other_ranks(&Budget::new(DEFAULT_BUDGET / 20))
                .unwrap()
                .waring_rank;
            assert_eq!(found.exact(), Some(count), "{field:?} {n} {d}: {found:?}");
            let powers = found.decomposition.unwrap();
            assert!(powers.iter().all(|summand| matches!(summand, Summand::Power(..))));
            assert_eq!((powers.len(), multiplied_out(&powers, d)), (count, form));
        }
    }
}

#[test]
fn sums_of_powers_are_recovered() {
    check_recovery(&Fp32::new(1_000_003).unwrap(), &iproduct!(2..=4, 3..=7).collect_vec());
    check_recovery(&Rationals, &[(5, 3), (3, 4), (3, 5), (3, 6), (2, 7)]);
    check_recovery(&NumberField::new(Constant::RootOfUnity(8)).unwrap(), &[(3, 3), (2, 5)]);
    check_recovery(
        &DynField::new(Extension::of_degree(Fp32::new(11).unwrap(), 5).unwrap()),
        &[(3, 4), (3, 5)],
    );
}

#[test]
fn independent_forms_are_recovered_over_the_smallest_field() {
    let (f, rng) = (Fp32::new(5).unwrap(), &mut seeded_rng(1));
    for (n, d) in [(16, 3), (8, 4)] {
        let power = |row: &[u32]| {
            let linear = Form::linear(&f, row).unwrap();
            (1..d).fold(linear.clone(), |power, _| &power * &linear)
        };
        let form = Matrix::random_full_rank(&f, n, n, rng)
            .iter_rows()
            .map(power)
            .reduce(|a, b| &a + &b)
            .unwrap();
        assert_eq!(ranks(&form).waring_rank.exact(), Some(n));
    }
}

#[test]
fn the_rank_over_the_closure_is_the_rank_over_a_splitting_field() {
    let (f, rng) = (Fp32::new(7).unwrap(), &mut seeded_rng(1));
    let large = DynField::new(Extension::of_degree(f, 6).unwrap());
    for (n, d) in [(2, 3), (2, 5), (2, 4)].into_iter().cycle().take(40) {
        let coefficients = Form::random(&f, n, d, rng).unwrap().into_coefficients();
        let sparse = |c: u32| if rng.next_u32().is_multiple_of(3) { 0 } else { c };
        let coefficients = coefficients.into_iter().map(sparse).collect_vec();
        let embedded =
            coefficients.iter().flat_map(|&c| large.integer(c.into()).to_vec()).collect();
        let form = Form::new(&f, n, d, coefficients).unwrap();
        let closure = ranks(&form).waring_rank_over_closure;
        assert_eq!(
            closure.exact(),
            Some(ranks(&Form::new(&large, n, d, embedded).unwrap()).waring_rank.exact().unwrap()),
            "{form}: {closure:?}"
        );
    }
}

#[test]
fn monomials_are_decomposed_with_or_without_roots_of_unity() {
    for exponents in iproduct!(1..=2, 1..=3, 2..=3).map(|(a, b, c)| [a, b, c]) {
        let formula = exponents.iter().sorted().skip(1).map(|&e| e as usize + 1).product();
        // GF(13) has the roots of order 2, 3 and 4.
        let split =
            ranks(&Form::from_integer_terms(&Fp32::new(13).unwrap(), &[(3, exponents)]).unwrap());
        assert_eq!(
            (split.waring_rank.exact(), split.waring_rank.decomposition.is_some()),
            (Some(formula), true)
        );
        let rational = ranks(&Form::from_integer_terms(&Rationals, &[(3, exponents)]).unwrap());
        assert_eq!(rational.waring_rank_over_closure.exact(), Some(formula));
        assert!(rational.waring_rank.decomposition.is_some());
        assert!(!exponents.contains(&1) || rational.waring_rank.exact() == Some(formula));
    }
}

/// In each degree, the generators' multiples span the catalecticant's kernel, and none is spare.
#[test]
fn the_ideal_is_the_kernels_of_the_catalecticants() {
    let (f, rng) = (Fp32::new(11).unwrap(), &mut seeded_rng(1));
    for (n, d, density) in iproduct!(1..=4, 0..=5, [1, 3, 10]) {
        let mut form = Form::random(&f, n, d, rng).unwrap().into_coefficients();
        form.iter_mut().filter(|_| rng.next_u32() % 10 >= density).for_each(|c| *c = 0);
        let hidden = Matrix::random(&f, n, n + 1, rng);
        let plain = Form::new(&f, n, d, form).unwrap();
        for form in [plain.substitute(&hidden).unwrap(), plain] {
            let (n, ideal) = (
                form.variables(),
                SparseForm::from(&form).apolar_ideal(&Budget::new(DEFAULT_BUDGET)).unwrap(),
            );
            for k in 0..=d + 1 {
                let len = Monomials::new(n, k).unwrap().count(k);
                let kernel = form.catalecticant(k).map_or_else(
                    |_| Matrix::identity(&f, len).row_space(),
                    |matrix| matrix.transpose().kernel(),
                );
                let multiples = |g: &SparsePolynomial<Fp32>| {
                    let g = Form::new(&f, n, g.degree(), g.coefficients().unwrap()).unwrap();
                    let units =
                        Matrix::identity(&f, Monomials::new(n, k).unwrap().count(k - g.degree()));
                    units
                        .iter_rows()
                        .flat_map(|unit| {
                            (&g * &Form::new(&f, n, k - g.degree(), unit.to_vec()).unwrap())
                                .into_coefficients()
                        })
                        .collect_vec()
                };
                let span = |top: usize| {
                    Subspace::of_rows(
                        &f,
                        &ideal
                            .generators
                            .iter()
                            .filter(|g| g.degree() < top)
                            .flat_map(multiples)
                            .collect_vec(),
                        len,
                    )
                };
                assert_eq!(span(k + 1), kernel, "{form}");
                let new = ideal.generators.iter().filter(|g| g.degree() == k).count();
                assert_eq!(span(k).dimension() + new, kernel.dimension(), "{form}");
                assert_eq!(
                    ideal.hilbert_function.get(k).map_or(0, |&rank| rank),
                    len - kernel.dimension()
                );
                assert_eq!(
                    SparseForm::from(&form)
                        .catalecticant_rank(k, &Budget::new(DEFAULT_BUDGET))
                        .ok(),
                    ideal.hilbert_function.get(k).copied()
                );
            }
        }
    }
}

type Polynomial = SparsePolynomial<DynField>;
type Term = (Powers, Element<u32>);

fn product(a: &Polynomial, b: &Polynomial) -> Polynomial {
    let term = |((p, x), (q, y)): (&Term, &Term)| {
        (p.iter().chain(q).copied().collect(), a.field().mul(x, y))
    };
    Polynomial::new(a.field(), a.variables(), iproduct!(a.terms(), b.terms()).map(term).collect())
        .unwrap()
}

/// The polynomial with each row's linear form for a variable.
fn substituted(f: &Polynomial, rows: &Matrix<DynField>) -> Polynomial {
    let (field, n) = (f.field(), rows.cols());
    let linear = |i: u32| {
        Polynomial::with_coefficients(field, &Monomials::new(n, 1).unwrap(), rows.row(i as usize))
            .unwrap()
    };
    let term = |(powers, c): &(Powers, Element<u32>)| {
        let factors = powers.iter().flat_map(|&(i, exponent)| (0..exponent).map(move |_| i));
        factors
            .fold(
                Polynomial::new(field, n, vec![(Powers::new(), c.clone())]).unwrap(),
                |done, i| product(&done, &linear(i)),
            )
            .terms()
            .to_vec()
    };
    Polynomial::new(field, n, f.terms().iter().flat_map(term).collect()).unwrap()
}

#[test]
fn the_rank_in_a_small_characteristic_is_that_found_by_trying_every_direction() {
    let rng = &mut seeded_rng(1);
    for ((p, k), case) in iproduct!([(2u32, 1), (3, 1), (2, 2)], 0..120) {
        let field = DynField::new(Extension::of_degree(Fp32::new(p).unwrap(), k).unwrap());
        let (n, inner) = (3, 1 + case % 3);
        let mut draw = || {
            let mut term = || {
                (
                    (0..inner)
                        .map(|i| {
                            (
                                i,
                                [0, 0, 1, p, p, 2 * p, p * p][rng.next_u32() as usize % 7]
                                    / (1 + i / 2),
                            )
                        })
                        .collect(),
                    field.random(rng, 1)[..].into(),
                )
            };
            let f = Polynomial::new(
                &field,
                inner as usize,
                (0..1 + case % 4).map(|_| term()).collect(),
            )
            .unwrap();
            substituted(&f, &Matrix::random(&field, inner as usize, n, rng))
        };
        let all = (0..1 + usize::from(case % 5 == 0)).map(|_| draw()).collect_vec();
        let leaves_alone = |v: &Vec<u32>| {
            let shift = Matrix::identity(&field, n)
                .augment(&Matrix::new(&field, n, 1, v.clone()).unwrap())
                .unwrap();
            all.iter().all(|f| substituted(f, &shift).terms() == f.terms())
        };
        let directions =
            (0..n * k).map(|_| 0..p).multi_cartesian_product().filter(leaves_alone).count();
        let found = Polynomial::reduce_together(&all.iter().collect_vec()).unwrap();
        assert_eq!(
            directions,
            (p as usize).pow((k * (n - found.variables.len())) as u32),
            "{all:?}"
        );
        let rows = found
            .variables
            .iter()
            .flat_map(|form| form.as_polynomial().coefficients().unwrap())
            .collect();
        let rows = Matrix::new(&field, found.variables.len(), n, rows).unwrap();
        assert!(
            found.reduced.iter().zip(&all).all(|(g, f)| substituted(g, &rows).terms() == f.terms())
        );
    }
}
