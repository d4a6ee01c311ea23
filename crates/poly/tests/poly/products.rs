//! Strength, slice rank and smoothness in any characteristic, and the least ranks in a space of forms.

use essrank_field::*;
use essrank_poly::*;
use itertools::{Itertools, iproduct};

use crate::ranks::{all_forms, by_brute_force, multiplied_out};

fn gf(p: u32, k: usize) -> DynField {
    let prime = Fp32::new(p).unwrap();
    if k == 1 {
        DynField::new(prime)
    } else {
        DynField::new(Extension::of_degree(prime, k).unwrap())
    }
}

fn product_ranks(form: &Form<DynField>, budget: u64) -> ProductRanks<DynField> {
    let found = SparseForm::from(form).product_ranks(&Budget::new(budget)).unwrap();
    for bounds in [&found.strength, &found.slice_rank] {
        assert!(BigUint::from(bounds.lower) <= bounds.upper, "{form:?}");
        if let Some(summands) = bounds.decomposition.as_ref().filter(|_| !form.is_zero()) {
            assert_eq!(BigUint::from(summands.len()), bounds.upper);
            assert_eq!(&multiplied_out(summands, form.degree()), form);
        }
    }
    found
}

#[test]
fn in_a_small_characteristic_the_ranks_agree_with_brute_force() {
    let rng = &mut seeded_rng(1);
    let spaces = [
        (2, 1, 4, 2),
        (2, 1, 3, 3),
        (2, 1, 2, 6),
        (2, 1, 2, 5),
        (3, 1, 2, 3),
        (3, 1, 2, 6),
        (2, 2, 2, 2),
        (2, 2, 2, 4),
    ];
    for (p, k, n, d) in spaces {
        let f = gf(p, k);
        let [strength, slice_rank] =
            [Metric::Strength, Metric::SliceRank].map(|metric| by_brute_force(&f, n, d, metric));
        for _ in 0..120 {
            let form = Form::random(&f, n, d, rng).unwrap();
            let found = product_ranks(&form, DEFAULT_BUDGET);
            assert_eq!(
                [found.strength.exact(), found.slice_rank.exact()],
                [strength(&form), slice_rank(&form)].map(Some),
                "{form:?}"
            );
        }
    }
}

/// A quadric in 2m essential variables has slice rank m just if it has more zeros than a linear form.
#[test]
fn a_quadric_in_characteristic_2_goes_by_its_number_of_zeros() {
    let rng = &mut seeded_rng(1);
    for ((k, n), _) in iproduct!([(1, 7), (1, 8), (2, 3), (2, 4), (3, 2)], 0..12) {
        let f = gf(2, k);
        let form = Form::random(&f, n, 2, rng).unwrap();
        let points = all_forms(&f, n, 1);
        let is_zero = |point: &&Form<_>| f.is_zero(&form.evaluate(point.coefficients()).unwrap());
        let is_elliptic = points.iter().filter(is_zero).count() << k < points.len();
        let expected = form.essential_rank().div_ceil(2) + usize::from(is_elliptic);
        assert_eq!(
            product_ranks(&form, DEFAULT_BUDGET).slice_rank.exact(),
            Some(expected),
            "{form:?}"
        );
    }
    let large = product_ranks(&Form::random(&gf(2, 8), 40, 2, rng).unwrap(), DEFAULT_BUDGET);
    assert!(large.strength.exact().is_some() && large.smooth == Some(true));
}

#[test]
fn smooth_forms_are_as_many_as_is_known() {
    let count = |f: &DynField, n, d| {
        all_forms(f, n, d).iter().filter(|form| form.is_smooth().unwrap()).count()
    };
    // Binary forms with no repeated factor.
    for (p, k, d) in [(2, 1, 4), (2, 1, 5), (2, 1, 6), (3, 1, 3), (3, 1, 4), (2, 2, 4)] {
        let q = (p as usize).pow(k as u32);
        assert_eq!(count(&gf(p, k), 2, d), (q - 1) * (q.pow(d as u32) - q.pow(d as u32 - 2)));
    }
    // Conics number (q − 1)·(q⁵ − q²), and plane cubics q·|GL₃(q)|.
    assert_eq!([count(&gf(2, 1), 3, 2), count(&gf(2, 1), 3, 3)], [28, 336]);
}

#[test]
fn where_the_characteristic_divides_the_degree_the_form_is_an_equation_too() {
    let smooth = |p, terms: &[(i64, [u32; 3])]| {
        let form = Form::from_integer_terms(&gf(p, 1), terms).unwrap();
        let smooth = product_ranks(&form, DEFAULT_BUDGET).smooth.unwrap();
        assert_eq!(form.is_smooth(), Ok(smooth));
        smooth
    };
    assert!(smooth(3, &[(1, [3, 0, 0]), (1, [0, 3, 0]), (1, [0, 0, 3]), (1, [1, 1, 1])]));
    assert!(smooth(2, &[(1, [3, 1, 0]), (1, [0, 3, 1]), (1, [1, 0, 3])]));
    // Each is a direct sum of smooth forms.
    assert!(!smooth(2, &[(1, [6, 0, 0]), (1, [0, 6, 0]), (1, [0, 0, 6])]));
    assert!(!smooth(2, &[(1, [3, 1, 0]), (1, [0, 4, 0]), (1, [0, 0, 4])]));
}

/// A sum of s general products, in more than 2s variables, is singular in codimension 2s.
#[test]
fn the_singular_locus_bounds_the_strength_of_a_sum_of_products() {
    let rng = &mut seeded_rng(1);
    for (p, k, n, d, s) in [
        (32003, 1, 8, 3, 3),
        (32003, 1, 7, 4, 3),
        (3, 3, 8, 3, 3),
        (2, 1, 9, 3, 3),
        (2, 4, 6, 4, 2),
    ] {
        let f = gf(p, k);
        let mut product = || {
            &Form::random(&f, n, d / 2, rng).unwrap()
                * &Form::random(&f, n, d - d / 2, rng).unwrap()
        };
        let form = (1..s).fold(product(), |sum, _| &sum + &product());
        let found = product_ranks(&form, 1_000_000_000).strength;
        assert_eq!((found.lower, found.lower_proof), (s, Proof::SingularLocus), "{p} {n} {d}");
    }
}

#[test]
fn the_codimension_adds_over_a_direct_sum() {
    for p in [2, 3, 101] {
        let f = gf(p, 1);
        let term = |i: u32| ((3 * i..3 * i + 3).map(|variable| (variable, 1)).collect(), f.one());
        let form = SparseForm::new(&f, 90, 3, (0..30).map(term).collect()).unwrap();
        let found = form.product_ranks(&Budget::new(DEFAULT_BUDGET)).unwrap();
        assert_eq!((found.strength.exact(), found.smooth), (Some(30), Some(false)));
    }
}

#[test]
fn the_least_rank_in_a_space_agrees_with_brute_force() {
    let rng = &mut seeded_rng(2);
    let cases = [
        (Metric::Strength, 2, 1, 4, 2),
        (Metric::SliceRank, 2, 1, 3, 3),
        (Metric::Strength, 2, 1, 2, 6),
        (Metric::SliceRank, 2, 1, 2, 6),
        (Metric::SliceRank, 2, 2, 2, 3),
        (Metric::WaringRank, 5, 1, 2, 3),
        (Metric::WaringRank, 3, 1, 3, 2),
    ];
    for (metric, p, k, n, d) in cases {
        let f = gf(p, k);
        let rank = by_brute_force(&f, n, d, metric);
        for dimension in [1, 1, 1, 2, 2, 2, 3, 3] {
            let basis = (0..dimension).map(|_| Form::random(&f, n, d, rng).unwrap()).collect_vec();
            let word = |message: &Form<_>| {
                let multiples = basis.iter().zip(f.elements(message.coefficients()));
                multiples.map(|(form, c)| form.scale(c).unwrap()).reduce(|a, b| &a + &b).unwrap()
            };
            let words = all_forms(&f, dimension, 1).iter().skip(1).map(word).collect_vec();
            let least = words.iter().map(&rank).min().unwrap();
            let span = Span { basis, is_whole: true, hint: None, floor: (1, "") };
            if least == 0 {
                assert_eq!(
                    span.lightest(metric, &Budget::new(DEFAULT_BUDGET)),
                    Err(PolyError::NoBasis)
                );
                continue;
            }
            let all = [0, 50_000, 200_000, 1_000_000, DEFAULT_BUDGET]
                .map(|budget| span.lightest(metric, &Budget::new(budget)).unwrap());
            for (less, more) in all.iter().tuple_windows() {
                assert!(less.least <= more.least && more.bounds.upper <= less.bounds.upper);
                assert!(
                    words.contains(&more.witness)
                        && more.bounds.upper >= rank(&more.witness).into()
                );
            }
            let [.., last] = all;
            assert_eq!((last.least, &last.bounds.upper), (least, &least.into()));
            assert_eq!(multiplied_out(&last.bounds.decomposition.unwrap(), d), last.witness);
        }
    }
}

/// Other coordinates make a form dense, and so give it to the other test.
#[test]
fn sparse_forms_are_as_smooth_as_their_dense_images() {
    let rng = &mut seeded_rng(3);
    let mut answers = [0; 2];
    for (p, (n, d)) in iproduct!([2, 3, 5, 101], [(3, 5), (3, 6), (4, 4)]) {
        let (field, monomials) = (Fp32::new(p).unwrap(), Monomials::new(n, d).unwrap());
        for _ in 0..12 {
            let mut coefficients = field.zeros(monomials.count(d));
            for i in 0..n + 2 {
                // Most have a term for each coordinate point, where they would else be singular.
                let mut monomial = (0..d)
                    .map(|k| if k > 0 && i < n { i } else { rng.next_u32() as usize % n })
                    .collect_vec();
                monomial.sort_unstable();
                coefficients[monomials.index(&monomial)] = 1 + rng.next_u32() % (p - 1);
            }
            let form = Form::in_space(&field, &monomials, coefficients).unwrap();
            let is_smooth = form.is_smooth().unwrap();
            assert_eq!(
                is_smooth,
                crate::waring::scrambled(&form, rng).is_smooth().unwrap(),
                "{form}"
            );
            answers[usize::from(is_smooth)] += 1;
        }
    }
    assert!(answers.iter().all(|&count| count > 10), "{answers:?}");
}
