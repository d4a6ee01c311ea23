//! The other ranks, against breadth-first search over every form of a tiny space.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use essrank_field::*;
use essrank_poly::*;
use itertools::{Itertools, iproduct};
use rustc_hash::{FxHashMap, FxHashSet};

pub fn multiplied_out<F: Field>(summands: &[Summand<F>], degree: usize) -> Form<F> {
    let value = |summand: &Summand<F>| match summand {
        Summand::Product(a, b) => &a.to_dense().unwrap() * &b.to_dense().unwrap(),
        Summand::Power(c, linear) => {
            let linear = &linear.to_dense().unwrap();
            (1..degree).fold(linear.scale(c).unwrap(), |power, _| &power * linear)
        }
    };
    summands.iter().map(value).reduce(|a, b| &a + &b).unwrap()
}

pub fn ranks<F: Field>(form: &Form<F>) -> Ranks<F> {
    let ranks = SparseForm::from(form).other_ranks(&Budget::new(DEFAULT_BUDGET)).unwrap();
    let closure = &ranks.waring_rank_over_closure;
    assert!(
        closure.lower <= ranks.waring_rank.lower && BigUint::from(closure.lower) <= closure.upper
    );
    for bounds in [&ranks.strength, &ranks.slice_rank, &ranks.waring_rank] {
        assert!(BigUint::from(bounds.lower) <= bounds.upper);
        let Some(summands) = &bounds.decomposition else { continue };
        assert_eq!(BigUint::from(summands.len()), bounds.upper);
        assert_eq!(&multiplied_out(summands, form.degree()), form);
    }
    ranks
}

/// The zero form comes first.
pub fn all_forms<F: Field>(f: &F, n: usize, d: usize) -> Vec<Form<F>> {
    let (len, alphabet) = (Monomials::new(n, d).unwrap().count(d), Alphabet::of(f));
    (0..len)
        .map(|_| (0..alphabet.size()).map(|i| alphabet.element(i).to_vec()))
        .multi_cartesian_product()
        .map(|c| Form::new(f, n, d, c.concat()).unwrap())
        .collect()
}

/// The rank of each form, as its distance from zero by steps of rank 1.
pub fn by_brute_force<F: Field<Limb = u32>>(
    f: &F,
    n: usize,
    d: usize,
    metric: Metric,
) -> impl Fn(&Form<F>) -> usize {
    let products = |k| iproduct!(all_forms(f, n, k), all_forms(f, n, d - k)).map(|(a, b)| &a * &b);
    let powers = iproduct!(all_forms(f, n, 0), all_forms(f, n, 1))
        .map(|(c, l)| (0..d).fold(c, |power, _| &power * &l));
    let steps: Vec<_> = match metric {
        Metric::Strength => (1..=d / 2).flat_map(products).collect(),
        Metric::SliceRank => products(1).collect(),
        _ => powers.collect(),
    };
    let steps: FxHashSet<Vec<u32>> = steps.into_iter().map(Form::into_coefficients).collect();
    let (zero, count) =
        (Form::zero(f, n, d).unwrap().into_coefficients(), all_forms(f, n, d).len());
    let mut distances = FxHashMap::from_iter([(zero.clone(), 0)]);
    let mut queue = VecDeque::from([zero]);
    while distances.len() < count {
        let from = queue.pop_front().unwrap();
        let distance = distances[&from] + 1;
        for step in &steps {
            if let Entry::Vacant(new) = distances.entry(f.add(&from, step).to_vec()) {
                queue.push_back(new.key().clone());
                new.insert(distance);
            }
        }
    }
    move |form| distances[form.coefficients()]
}

#[test]
fn every_form_of_a_tiny_space_agrees_with_brute_force() {
    for (p, n, d) in [(3, 3, 2), (5, 2, 2), (5, 2, 3), (7, 2, 3), (5, 2, 4)] {
        let f = Fp32::new(p).unwrap();
        let [strength, slice_rank, waring_rank] =
            [Metric::Strength, Metric::SliceRank, Metric::WaringRank]
                .map(|metric| by_brute_force(&f, n, d, metric));
        for form in &all_forms(&f, n, d) {
            let found = ranks(form);
            let found =
                [found.strength.exact(), found.slice_rank.exact(), found.waring_rank.exact()];
            assert_eq!(
                found,
                [strength(form), slice_rank(form), waring_rank(form)].map(Some),
                "{form:?}"
            );
        }
    }
}

/// The 5¹⁰ ternary cubics are too many, so this meets in the middle on a sample.
#[test]
fn on_ternary_cubics_each_budget_s_interval_holds_the_rank() {
    let (f, rng) = (Fp32::new(5).unwrap(), &mut seeded_rng(1));
    let cubes = iproduct!(1..5, all_forms(&f, 3, 1))
        .map(|(c, l)| (&(&l * &l) * &l).scale(&[c]).unwrap().into_coefficients());
    let one: FxHashSet<Vec<u32>> = cubes.collect();
    let two: FxHashSet<Vec<u32>> =
        iproduct!(&one, &one).map(|(a, b)| f.add(a, b).to_vec()).collect();
    let is_sum =
        |x: &[u32], left: &FxHashSet<Vec<u32>>| left.iter().any(|a| two.contains(&f.sub(x, a)[..]));
    for case in 0..150 {
        // Sparse forms are the special ones.
        let sparse = |c: u32| if rng.next_u32() % 10 < 2 + case % 8 { c } else { 0 };
        let coefficients =
            f.random(&mut seeded_rng(case.into()), 10).into_iter().map(sparse).collect_vec();
        let rank = (0..5).find(|rank| match rank {
            0 => f.is_zero(&coefficients),
            1 => one.contains(&coefficients),
            2 => two.contains(&coefficients),
            3 => is_sum(&coefficients, &one),
            _ => is_sum(&coefficients, &two),
        });
        let form = SparseForm::from(&Form::new(&f, 3, 3, coefficients).unwrap());
        for budget in [0, 30_000, 1_000_000, 100_000_000] {
            let found = form.other_ranks(&Budget::new(budget)).unwrap().waring_rank;
            assert!(
                found.upper >= rank.unwrap_or(5).into()
                    && rank.is_none_or(|rank| found.lower <= rank),
                "{form:?}"
            );
        }
    }
}

#[test]
fn ranks_depend_on_the_field() {
    for (p, slice_rank, waring_rank) in [(5, 1, 2), (7, 2, 3)] {
        let f = Fp32::new(p).unwrap();
        let quadric = Form::from_integer_terms(&f, &[(1, [2, 0]), (1, [0, 2])]).unwrap();
        let cubic = Form::from_integer_terms(&f, &[(1, [3, 0]), (-3, [1, 2])]).unwrap();
        assert_eq!(
            (ranks(&quadric).slice_rank.exact(), ranks(&cubic).waring_rank.exact()),
            (Some(slice_rank), Some(waring_rank))
        );
    }
}

#[test]
fn known_values() {
    let f = Fp32::new(5).unwrap();
    let xyz = ranks(&Form::from_integer_terms(&f, &[(1, [1, 1, 1])]).unwrap());
    assert_eq!(
        (xyz.waring_rank.exact(), xyz.strength.exact(), xyz.smooth),
        (Some(4), Some(1), Some(false))
    );
    let fermat = ranks(
        &Form::from_integer_terms(
            &f,
            &[(1, [3, 0, 0, 0]), (1, [0, 3, 0, 0]), (1, [0, 0, 3, 0]), (1, [0, 0, 0, 3])],
        )
        .unwrap(),
    );
    assert_eq!(
        (fermat.waring_rank.exact(), fermat.slice_rank.exact(), fermat.smooth),
        (Some(4), Some(2), Some(true))
    );
    // (x² + y² + 2z²)·(x² + xy + 2y² + z²) has no linear factor.
    let conics = [
        &[(1, [2, 0, 0]), (1, [0, 2, 0]), (2, [0, 0, 2])][..],
        &[(1, [2, 0, 0]), (1, [1, 1, 0]), (2, [0, 2, 0]), (1, [0, 0, 2])],
    ];
    let [a, b] = conics.map(|terms| Form::from_integer_terms(&f, terms).unwrap());
    let product = ranks(&a.mul(&b).unwrap());
    assert_eq!((product.strength.exact(), product.slice_rank.exact()), (Some(1), Some(2)));

    let rational = |terms| ranks(&Form::from_integer_terms(&Rationals, terms).unwrap());
    assert_eq!(rational(&[(4, [2, 0]), (-9, [0, 2])]).slice_rank.exact(), Some(1));
    assert_eq!(rational(&[(1, [2, 0]), (-2, [0, 2])]).slice_rank.exact(), Some(2));
    assert_eq!(rational(&[(1, [3, 0]), (3, [1, 2])]).waring_rank.exact(), Some(2));
    assert_eq!(rational(&[(1, [3, 0]), (-3, [1, 2])]).waring_rank.exact(), Some(3));
    assert_eq!(
        [(4, 3), (5, 2), (5, 3), (4, 4)].map(|(n, d)| generic_slice_rank(n, d)),
        [2, 3, 3, 3]
    );
}

#[test]
fn large_fields_still_give_exact_values_for_quadrics_and_binary_forms() {
    let (f, rng) = (Fp32::new(1_000_003).unwrap(), &mut seeded_rng(1));
    for (n, d) in [(8, 2), (9, 2), (2, 5), (2, 6), (2, 8)] {
        let found = ranks(&Form::random(&f, n, d, rng).unwrap());
        assert!(
            [found.strength, found.slice_rank, found.waring_rank]
                .iter()
                .all(|bounds| bounds.exact().is_some())
        );
    }
    assert_eq!(ranks(&Form::random(&f, 5, 4, rng).unwrap()).waring_rank.exact(), None);
}
