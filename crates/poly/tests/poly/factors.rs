//! Factors, against FLINT's and against products whose factors are known.

use essrank_field::*;
use essrank_poly::*;
use itertools::Itertools;

fn budget() -> Budget {
    Budget::new(25 * DEFAULT_BUDGET)
}

fn polynomial<F: Field, const N: usize>(
    field: &F,
    terms: &[(i64, [u32; N])],
) -> SparsePolynomial<F> {
    let terms =
        terms.iter().map(|&(c, exponents)| ((0..).zip(exponents).collect(), field.integer(c)));
    SparsePolynomial::new(field, N, terms.collect()).unwrap()
}

/// Each factor's degree, number of terms and exponent, once their product has been checked.
fn sizes<F: Field>(f: &SparsePolynomial<F>) -> Vec<[usize; 3]> {
    let Factorisation { constant, factors, .. } = f.factor(&budget()).unwrap();
    let start =
        SparsePolynomial::new(f.field(), f.variables(), vec![(Powers::new(), constant)]).unwrap();
    let all = factors.iter().flat_map(|(factor, exponent)| std::iter::repeat_n(factor, *exponent));
    assert_eq!(all.fold(start, |product, factor| product.mul(factor).unwrap()), *f);
    factors
        .iter()
        .map(|(factor, exponent)| [factor.degree(), factor.terms().len(), *exponent])
        .sorted()
        .collect()
}

fn degrees<F: Field>(f: &SparsePolynomial<F>) -> Vec<usize> {
    sizes(f).iter().map(|size| size[0]).collect()
}

fn over_closure<F: Field>(f: &SparsePolynomial<F>) -> usize {
    f.factor(&budget()).unwrap().count_over_closure(&budget()).unwrap()
}

/// The product of some polynomials, each as its terms: a coefficient and then exponents.
fn read<F: Field>(field: &F, text: &str) -> SparsePolynomial<F> {
    let factor = |text: &str| {
        let terms = text
            .split(',')
            .map(|term| term.split(' ').map(|word| word.parse::<i64>().unwrap()).collect_vec())
            .collect_vec();
        let term = |numbers: &Vec<i64>| {
            ((0..).zip(numbers[1..].iter().map(|&e| e as u32)).collect(), field.integer(numbers[0]))
        };
        SparsePolynomial::new(field, terms[0].len() - 1, terms.iter().map(term).collect()).unwrap()
    };
    text.split('*').map(factor).reduce(|a, b| a.mul(&b).unwrap()).unwrap()
}

/// The table has seeded products, with the sizes that FLINT 3 gives for their factors.
#[test]
fn factors_are_flint_s() {
    for line in include_str!("factors.tsv").lines().skip(1) {
        let (kind, p, product, expected) = line.split('\t').collect_tuple().unwrap();
        let found = match p.parse().unwrap() {
            0 => sizes(&read(&Rationals, product)),
            p => sizes(&read(&Fp32::new(p).unwrap(), product)),
        };
        assert_eq!(
            found.iter().map(|size| size.iter().join(" ")).join(","),
            expected,
            "{kind} {p} {product}"
        );
    }
}

#[test]
fn cyclotomic_factors_follow_the_field() {
    let terms = [(1, [24]), (-1, [0])];
    assert_eq!(degrees(&polynomial(&Rationals, &terms)), [1, 1, 2, 2, 2, 4, 4, 8]);
    let over = |constant| {
        degrees(&polynomial(&NumberField::new(constant).unwrap(), &terms)).into_iter().counts()
    };
    assert_eq!(over(Constant::SquareRoot(-1)), [(1, 4), (2, 6), (4, 2)].into());
    assert_eq!(over(Constant::RootOfUnity(12)), [(1, 12), (2, 6)].into());
    // 5 has the order 2 modulo 24.
    assert_eq!(
        degrees(&polynomial(&Fp32::new(5).unwrap(), &terms)).into_iter().counts(),
        [(1, 4), (2, 10)].into()
    );
}

#[test]
fn a_vandermonde_determinant_splits_in_every_characteristic() {
    fn check<F: Field>(field: &F) {
        let unit = |i: usize| std::array::from_fn::<u32, 5, _>(|j| (i == j).into());
        let differences = (0..5)
            .tuple_combinations()
            .map(|(i, j)| polynomial(field, &[(1, unit(i)), (-1, unit(j))]));
        assert_eq!(sizes(&differences.reduce(|a, b| a.mul(&b).unwrap()).unwrap()), [[1, 2, 1]; 10]);
    }
    check(&Rationals);
    [2, 3, 32003].into_iter().for_each(|p| check(&Fp32::new(p).unwrap()));
}

#[test]
fn conjugate_factors_are_counted_and_found_over_their_field() {
    // The norms of x² + √2·y·z + z and of x + ∛2·y + ∛4·z.
    let quartic = [(1, [4, 0, 0]), (2, [2, 0, 1]), (1, [0, 0, 2]), (-2, [0, 2, 2])];
    let cubic = [(1, [3, 0, 0]), (2, [0, 3, 0]), (4, [0, 0, 3]), (-6, [1, 1, 1])];
    let fermat = [(1, [6, 0, 0]), (1, [0, 6, 0]), (1, [0, 0, 6])];
    fn counts<F: Field>(field: &F, terms: &[(i64, [u32; 3])]) -> [usize; 2] {
        [degrees(&polynomial(field, terms)).len(), over_closure(&polynomial(field, terms))]
    }
    let [root, gaussian] = [2, -1].map(|n| NumberField::new(Constant::SquareRoot(n)).unwrap());
    assert_eq!(
        [counts(&Rationals, &quartic), counts(&root, &quartic), counts(&gaussian, &quartic)],
        [[1, 2], [2, 2], [1, 2]]
    );
    assert_eq!([counts(&Rationals, &cubic), counts(&Rationals, &fermat)], [[1, 3], [1, 1]]);
    assert_eq!(counts(&Rationals, &[(1, [90, 60, 0]), (2, [0, 0, 30])]), [1, 30]);
    let modulo =
        |p| [&quartic[..], &cubic, &fermat].map(|terms| counts(&Fp32::new(p).unwrap(), terms));
    assert_eq!(modulo(5), [[1, 2], [2, 3], [1, 1]]);
    assert_eq!(modulo(7), [[2, 2], [1, 3], [1, 1]]);
}

/// The first prime that is tried makes two lines of this conic.
#[test]
fn an_unlucky_prime_adds_no_factor_over_the_closure() {
    let conic =
        [(1, [2, 0, 0]), (1, [0, 2, 0]), (2, [1, 0, 1]), (1 + i64::from(i32::MAX), [0, 0, 2])];
    assert_eq!(over_closure(&polynomial(&Rationals, &conic)), 1);
}

#[test]
fn a_product_of_powers_is_factored_as_its_expansion_is() {
    let (a, b) = (
        polynomial(&Rationals, &[(2, [2, 0]), (-2, [0, 2])]),
        polynomial(&Rationals, &[(3, [1, 1]), (3, [0, 2])]),
    );
    let whole = a.mul(&b).unwrap().mul(&b).unwrap();
    assert_eq!(Factorisation::of_product(&[(&a, 1), (&b, 2)], &budget()), whole.factor(&budget()));
}
