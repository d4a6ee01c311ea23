//! One budget for a whole job: what it buys, and what it refuses.

use essrank_field::*;
use essrank_poly::*;
use itertools::Itertools;

use crate::apolarity::sum_of_powers;

fn sparse<F: Field, const N: usize>(field: &F, terms: &[(i64, [u32; N])]) -> SparseForm<F> {
    let term =
        |&(c, exponents): &(i64, [u32; N])| ((0..).zip(exponents).collect(), field.integer(c));
    let degree = terms[0].1.iter().sum::<u32>() as usize;
    SparseForm::new(field, N, degree, terms.iter().map(term).collect()).unwrap()
}

/// The budgets reach into the second round.
fn check_narrowing<F: Field>(form: &SparseForm<F>) {
    let budgets = std::iter::successors(Some(1000), |budget| Some(budget * 5 / 2)).take(14);
    let all = budgets.map(|budget| form.other_ranks(&Budget::new(budget)).unwrap()).collect_vec();
    assert!(!all[0].passed_over.is_empty());
    for (less, more) in all.iter().tuple_windows() {
        let [wide, narrow] = [less, more].map(|ranks| {
            [
                &ranks.strength,
                &ranks.slice_rank,
                &ranks.waring_rank,
                &ranks.waring_rank_over_closure,
            ]
        });
        for (wide, narrow) in wide.into_iter().zip(narrow) {
            assert!(wide.lower <= narrow.lower && narrow.upper <= wide.upper, "{form:?}");
        }
        assert!(less.border_rank_at_least <= more.border_rank_at_least);
        assert!(less.smooth.is_none() || less.smooth == more.smooth);
    }
}

#[test]
fn a_larger_budget_never_gives_a_wider_interval() {
    let rng = &mut seeded_rng(1);
    for (p, n, d) in [(5, 3, 4), (7, 4, 3), (101, 2, 12), (32003, 3, 7)] {
        check_narrowing(&(&Form::random(&Fp32::new(p).unwrap(), n, d, rng).unwrap()).into());
    }
    check_narrowing(&(&sum_of_powers(&Rationals, 3, 5, 7, rng)).into());
    check_narrowing(&sparse(
        &Rationals,
        &[(1, [8, 0, 0]), (1, [4, 4, 0]), (1, [0, 8, 0]), (1, [0, 0, 8])],
    ));
}

#[test]
fn a_dear_method_does_not_starve_a_later_one() {
    // Sylvester's algorithm would take all of this budget, in many small steps. The factors come after it.
    let form = Form::random(&Fp32::new(32003).unwrap(), 2, 30, &mut seeded_rng(1)).unwrap();
    let ranks = SparseForm::from(&form).other_ranks(&Budget::new(100_000_000)).unwrap();
    assert!(ranks.passed_over.contains(&"Sylvester's algorithm"));
    assert_eq!((ranks.strength.exact(), ranks.smooth), (Some(1), Some(true)));
}

#[test]
fn a_form_of_high_degree_that_does_not_split_is_left_as_it_is() {
    let terms = [(1, [8000, 1, 1]), (1, [1, 8000, 1]), (1, [4000, 4000, 2])];
    let form = sparse(&Fp32::new(32003).unwrap(), &terms);
    assert_eq!(form.split(&Budget::new(DEFAULT_BUDGET)).unwrap()[0].form, form);
}

#[test]
fn jobs_that_share_a_budget_pay_into_it() {
    let field = Fp32::new(101).unwrap();
    let form = SparseForm::from(&Form::random(&field, 4, 4, &mut seeded_rng(1)).unwrap());
    type Job<'a> = &'a dyn Fn(&Budget) -> Option<PolyError>;
    let jobs: [Job<'_>; 5] = [
        &|budget| form.apolar_ideal(budget).err(),
        &|budget| form.as_polynomial().factor(budget).err(),
        &|budget| form.split(budget).err(),
        &|budget| form.derivatives_of_order(2, budget).err(),
        &|budget| form.catalecticant_rank(2, budget).err(),
    ];
    for job in jobs {
        let ample = Budget::new(DEFAULT_BUDGET);
        assert_eq!(job(&ample), None);
        let for_one_and_a_half = Budget::new((1.5 * ample.spent()) as u64);
        assert_eq!(job(&for_one_and_a_half), None);
        assert!(matches!(job(&for_one_and_a_half), Some(PolyError::OverBudget(_))));
    }
}

#[test]
fn a_high_degree_is_factored_within_a_small_budget_or_refused_at_once() {
    let count = |degree: u32| {
        let (form, budget) =
            (sparse(&Rationals, &[(1, [degree, 0]), (-1, [0, degree])]), Budget::new(200_000_000));
        form.as_polynomial().factor(&budget).map(|found| found.factors.len())
    };
    assert_eq!(count(60), Ok(12));
    assert!(matches!(count(60_000), Err(PolyError::OverBudget(_))));
}
