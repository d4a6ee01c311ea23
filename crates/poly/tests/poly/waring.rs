//! Waring ranks past the catalecticant: planted sums, the plane curves, and a literal search.

use essrank_field::*;
use essrank_linalg::Matrix;
use essrank_poly::*;
use itertools::{Itertools, iproduct};

use crate::apolarity::sum_of_powers;

pub fn scrambled<F: Field>(form: &Form<F>, rng: &mut dyn Rng) -> Form<F> {
    let n = form.variables();
    form.substitute(&Matrix::random_full_rank(form.field(), n, n, rng)).unwrap()
}

fn waring<F: Field>(form: &Form<F>, budget: u64) -> Ranks<F> {
    let found = SparseForm::from(form).waring_ranks(&Budget::new(budget)).unwrap();
    let (own, closure) = (&found.waring_rank, &found.waring_rank_over_closure);
    assert!(found.border_rank_at_least <= closure.lower && closure.lower <= own.lower, "{form}");
    assert!(closure.upper >= closure.lower.into() && own.upper >= own.lower.into(), "{form}");
    found
}

fn check_recovery<F: Field>(field: &F, cases: &[(usize, usize, usize)]) {
    let rng = &mut seeded_rng(1);
    for &(n, d, count) in cases {
        let found = waring(&sum_of_powers(field, n, d, count, rng), DEFAULT_BUDGET);
        assert_eq!(found.border_rank_at_least, count, "{field:?} {n} {d}");
        assert_eq!(found.waring_rank.decomposition.map(|all| all.len()), Some(count));
    }
}

#[test]
fn general_sums_past_the_catalecticant_are_recovered() {
    let cubes = (4..=15).map(|n| (n, 3, 4 * n / 3)).chain([(3, 5, 7)]).collect_vec();
    check_recovery(&Fp32::new(1_000_003).unwrap(), &cubes);
    check_recovery(&Rationals, &[(4, 3, 5), (3, 5, 7), (6, 3, 8)]);
}

/// Points with entries 0 and ±1 are often on lines and conics, where the methods' special cases are.
fn check_planted<F: Field>(field: &F) {
    let rng = &mut seeded_rng(2);
    for ((n, d), count, _) in iproduct!([(3, 3), (3, 4), (3, 5), (4, 3), (5, 3)], 2..=8, 0..4) {
        let mut form = Form::zero(field, n, d).unwrap();
        for _ in 0..count {
            let entries = (0..n).map(|_| field.integer(i64::from(rng.next_u32() % 3) - 1));
            let linear = Form::linear(field, &entries.end_to_end()).unwrap();
            form = &form + &(1..d).fold(linear.clone(), |power, _| &power * &linear);
        }
        assert!(waring(&form, DEFAULT_BUDGET / 100).waring_rank.lower <= count, "{form}");
    }
}

#[test]
fn no_lower_bound_passes_a_planted_rank() {
    for p in [7, 11, 32003] {
        check_planted(&Fp32::new(p).unwrap());
    }
    check_planted(&Rationals);
}

/// The fewest points of the projective plane whose powers span the form, if at most `most` do.
fn by_every_set_of_points(form: &Form<Fp32>, most: usize) -> Option<usize> {
    let f = form.field();
    let is_monic = |point: &Vec<u32>| point.iter().find(|&&c| c != 0) == Some(&1);
    let power = |point: Vec<u32>| {
        let linear = Form::linear(f, &point).unwrap();
        (1..form.degree()).fold(linear.clone(), |power, _| &power * &linear).into_coefficients()
    };
    let points = (0..3).map(|_| 0..f.p()).multi_cartesian_product().filter(is_monic);
    let powers = points.map(power).collect_vec();
    (0..=most).find(|&count| is_in_a_span(f, form.coefficients(), &powers, count))
}

fn is_in_a_span(f: &Fp32, target: &[u32], vectors: &[Vec<u32>], count: usize) -> bool {
    let with_first = |start: usize| {
        let first = &vectors[start];
        let Some(pivot) = first.iter().position(|&c| c != 0) else { return false };
        let reduced = |vector: &[u32]| {
            let c = f.div(&vector[pivot..=pivot], &first[pivot..=pivot]).unwrap();
            f.sub(vector, &f.scaled(&c, first)).to_vec()
        };
        let later = vectors[start + 1..].iter().filter(|_| count > 1);
        is_in_a_span(f, &reduced(target), &later.map(|v| reduced(v)).collect_vec(), count - 1)
    };
    f.is_zero(target) || (count > 0 && (0..vectors.len()).any(with_first))
}

#[test]
fn plane_curves_agree_with_a_complete_search() {
    let rng = &mut seeded_rng(3);
    for ((p, d), case) in iproduct!([(5, 3), (7, 3), (5, 4), (7, 4)], 0..12) {
        let f = Fp32::new(p).unwrap();
        let mut coefficients = Form::random(&f, 3, d, rng).unwrap().into_coefficients();
        coefficients.iter_mut().filter(|_| !rng.next_u32().is_multiple_of(4)).for_each(|c| *c = 0);
        let form = match case % 2 {
            0 => scrambled(&Form::new(&f, 3, d, coefficients).unwrap(), rng),
            _ => sum_of_powers(&f, 3, d, 3 + case % 3, rng),
        };
        let found = waring(&form, DEFAULT_BUDGET / 100).waring_rank;
        match by_every_set_of_points(&form, 4) {
            Some(rank) => assert!(found.lower <= rank && found.upper >= rank.into(), "{form}"),
            None => assert!(found.upper > 4u8.into(), "{form}"),
        }
    }
}

type Terms = &'static [(i64, [u32; 3])];

/// Landsberg and Teitler's table of cubics, and then a quartic of each of Kleppe's kinds.
const PLANE_CURVES: &[(Terms, usize)] = &[
    (&[(1, [2, 1, 0]), (1, [0, 0, 3])], 4),
    (&[(1, [3, 0, 0]), (1, [0, 3, 0]), (2, [0, 0, 3])], 3),
    (&[(1, [3, 0, 0]), (1, [1, 1, 1])], 4),
    (&[(1, [2, 1, 0]), (1, [0, 2, 1])], 5),
    (&[(1, [1, 1, 1])], 4),
    (&[(1, [0, 2, 1]), (-1, [3, 0, 0]), (-1, [2, 0, 1])], 4),
    (&[(1, [0, 2, 1]), (-1, [3, 0, 0]), (-1, [1, 0, 2])], 4),
    (&[(1, [0, 2, 1]), (-1, [3, 0, 0]), (-1, [0, 0, 3])], 3),
    (&[(1, [3, 1, 0]), (1, [0, 3, 1]), (1, [1, 0, 3])], 6),
    (&[(1, [2, 1, 1])], 6),
    (&[(1, [2, 2, 0]), (1, [0, 0, 4])], 4),
    (&[(1, [3, 1, 0]), (1, [0, 0, 4])], 5),
    (&[(1, [2, 2, 0]), (1, [3, 0, 1])], 7),
];

#[test]
fn plane_curves_have_their_published_ranks() {
    let (f, rng) = (Fp32::new(32003).unwrap(), &mut seeded_rng(4));
    for &(terms, rank) in PLANE_CURVES {
        let form = scrambled(&Form::from_integer_terms(&Rationals, terms).unwrap(), rng);
        assert_eq!(
            waring(&form, DEFAULT_BUDGET).waring_rank_over_closure.exact(),
            Some(rank),
            "{terms:?}"
        );
        let form = scrambled(&Form::from_integer_terms(&f, terms).unwrap(), rng);
        let found = waring(&form, DEFAULT_BUDGET).waring_rank_over_closure;
        assert_eq!(found.exact(), Some(rank), "{terms:?}");
    }
}

#[test]
fn general_plane_curves_are_decomposed_over_a_large_field() {
    let (f, rng) = (Fp32::new(32003).unwrap(), &mut seeded_rng(5));
    for ((d, rank), _) in iproduct!([(3, 4), (4, 6)], 0..5) {
        let found = waring(&Form::random(&f, 3, d, rng).unwrap(), DEFAULT_BUDGET).waring_rank;
        assert_eq!((found.lower, found.decomposition.unwrap().len()), (rank, rank));
    }
}

#[test]
fn general_sums_are_found_among_the_further_zeros_of_the_kernel() {
    check_recovery(&Fp32::new(1_000_003).unwrap(), &[(3, 6, 8), (3, 8, 13), (4, 4, 7), (5, 4, 11)]);
    check_recovery(&Rationals, &[(3, 6, 8), (4, 4, 7)]);
}

#[test]
fn a_large_monomial_needs_no_matrix() {
    let term = (Powers::from_slice(&[(0, 300), (1, 300), (2, 300)]), Rationals.one());
    let budget = Budget::new(DEFAULT_BUDGET);
    let found =
        SparseForm::new(&Rationals, 3, 900, vec![term]).unwrap().waring_ranks(&budget).unwrap();
    assert_eq!(
        (found.waring_rank_over_closure.exact(), found.border_rank_at_least),
        (Some(90_601), 67_951)
    );
    assert!(budget.spent() < 1e6);
}
