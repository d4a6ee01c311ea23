//! Single forms over fields that are too large to search.

use essrank_field::{Constant, Field, Fp32, NumberField, Rng, seeded_rng};
use essrank_isometry::{Group, Verdict, equivalence};
use essrank_linalg::Matrix;
use essrank_poly::Form;
use itertools::{Itertools, iproduct};

use crate::forms::{diagonal, single};
use crate::{extension, gf, is_equivalent, within};

fn scrambled<F: Field>(form: &Form<F>, rng: &mut dyn Rng) -> Form<F> {
    let n = form.variables();
    form.substitute(&Matrix::random_full_rank(form.field(), n, n, rng)).unwrap()
}

/// It is matched with its image, and up to a scalar with a multiple of that.
fn check_matched<F: Field>(form: &Form<F>, rng: &mut dyn Rng) {
    let (first, second) = (scrambled(form, rng), scrambled(form, rng));
    assert!(is_equivalent(&single(&first, true), &single(&second, true), Group::Linear), "{form}");
    let multiple = second.scale(&form.field().integer(21)).unwrap();
    assert!(
        is_equivalent(&single(&first, false), &single(&multiple, false), Group::Linear),
        "{form}"
    );
}

fn check_scrambled<F: Field>(field: &F) {
    let rng = &mut seeded_rng(1);
    for (n, d) in [(2, 2), (3, 2), (4, 2), (2, 3), (2, 4), (2, 7)] {
        check_matched(&Form::random(field, n, d, rng).unwrap(), rng);
    }
    let terms = |all: &[(i64, [u32; 3])]| Form::from_integer_terms(field, all).unwrap();
    let special = [
        terms(&[(1, [4, 0, 0]), (2, [0, 4, 0]), (-5, [0, 0, 4])]),
        terms(&[(1, [3, 0, 0]), (-3, [1, 2, 0]), (2, [0, 0, 3])]),
        terms(&[(1, [2, 1, 0]), (2, [0, 0, 3])]),
        terms(&[(1, [2, 3, 1])]),
        terms(&[(1, [4, 0, 0]), (2, [2, 2, 0]), (1, [0, 4, 0])]),
    ];
    special.iter().for_each(|form| check_matched(form, rng));
}

#[test]
fn scrambled_forms_are_matched() {
    check_scrambled(&gf(32003));
    check_scrambled(&NumberField::rationals());
    check_scrambled(&NumberField::new(Constant::SquareRoot(-1)).unwrap());
}

#[test]
fn so_are_quadrics_and_binary_forms_over_a_large_field_of_characteristic_2() {
    let (field, rng) = (extension(2, 17), &mut seeded_rng(1));
    for (n, d) in [(4, 2), (5, 2), (2, 3), (2, 6)] {
        check_matched(&Form::random(&field, n, d, rng).unwrap(), rng);
    }
}

/// Hilbert's symbol at an odd prime, for squarefree numbers.
fn symbol(a: i64, b: i64, p: i64) -> bool {
    let is_square = |x: i64| (1..p).any(|root| (root * root - x) % p == 0);
    match (a % p == 0, b % p == 0) {
        (false, false) => true,
        (true, false) => is_square(b),
        (false, true) => is_square(a),
        (true, true) => is_square(-(a / p) * (b / p)),
    }
}

#[test]
fn rational_quadrics_are_equivalent_just_if_their_invariants_agree() {
    let (field, rng) = (NumberField::rationals(), &mut seeded_rng(2));
    let mut answers = [0; 2];
    for n in (0..60).map(|i| 2 + i % 4) {
        let mut draw = |len| {
            (0..len).map(|_| [1, 2, 3, 5, 7, -1, 6, 15][rng.next_u32() as usize % 8]).collect_vec()
        };
        let (a, mut b): (Vec<i64>, _) = (draw(n), draw(n - 1));
        let mut last: i64 = a.iter().chain(&b).product();
        iproduct!([4, 9, 25, 49], 0..8)
            .for_each(|(square, _)| last /= if last % square == 0 { square } else { 1 });
        b.push(last);
        let invariants = |all: &[i64]| {
            let hasse = |p| {
                all.iter().tuple_combinations().filter(|&(&x, &y)| !symbol(x, y, p)).count() % 2
            };
            ([3, 5, 7].map(hasse), all.iter().filter(|&&x| x < 0).count())
        };
        let [first, second] =
            [&a, &b].map(|all| single(&scrambled(&diagonal(&field, all), rng), true));
        let found = is_equivalent(&first, &second, Group::Linear);
        assert_eq!(found, invariants(&a) == invariants(&b), "{a:?} {b:?}");
        answers[usize::from(found)] += 1;
    }
    assert!(answers.iter().all(|&count| count > 10), "{answers:?}");
}

#[test]
fn sums_of_cubes_agree_with_a_count_of_their_values() {
    let field = gf(7);
    let sum = |c: [i64; 3]| {
        Form::from_integer_terms(&field, &[(c[0], [3, 0, 0]), (c[1], [0, 3, 0]), (c[2], [0, 0, 3])])
            .unwrap()
    };
    // Forms that are equivalent have as many points for each value, and here no others do.
    let values = |form: &Form<Fp32>| {
        iproduct!(0..7, 0..7, 0..7).map(|(x, y, z)| form.evaluate(&[x, y, z]).unwrap()[0]).counts()
    };
    let all =
        (1..=3).combinations_with_replacement(3).map(|c| sum(c.try_into().unwrap())).collect_vec();
    for (first, second) in iproduct!(&all, &all) {
        let found = is_equivalent(
            &single(first, true),
            &single(&scrambled(second, &mut seeded_rng(1)), true),
            Group::Linear,
        );
        assert_eq!(found, values(first) == values(second), "{first} {second}");
    }
}

fn verdict<const N: usize>(first: &[(i64, [u32; N])], second: &[(i64, [u32; N])]) -> String {
    let [a, b] = [first, second].map(|terms| {
        single(&Form::from_integer_terms(&NumberField::rationals(), terms).unwrap(), true)
    });
    match equivalence(&a, &b, &within(Group::Full)).unwrap() {
        Verdict::Equivalent(_) => "yes".to_owned(),
        Verdict::Inequivalent(proof) => proof.to_string(),
        Verdict::Undecided(_) => "undecided".to_owned(),
    }
}

#[test]
fn other_rational_forms_are_told_apart_or_permuted() {
    let curve =
        |a: i64, b: i64| [(1, [0, 2, 1]), (-1, [3, 0, 0]), (-a, [1, 0, 2]), (-b, [0, 0, 3])];
    assert_eq!(verdict(&curve(1, 0), &curve(1, 1)), "the j-invariant: 1728 against 6912/31");
    assert!(verdict(&curve(1, 1), &curve(4, 8)).contains("c4 and c6"));
    // The scaling x ↦ 4x, y ↦ 8y, z ↦ z makes them proportional, so no invariant may differ.
    assert_eq!(verdict(&curve(1, 1), &curve(16, 64)), "undecided");
    let klein = [(1, [3, 1, 0]), (2, [0, 3, 1]), (3, [1, 0, 3])];
    assert_eq!(verdict(&klein, &[(2, [1, 3, 0]), (3, [3, 0, 1]), (1, [0, 1, 3])]), "yes");
    assert_eq!(
        verdict(&[(1, [3, 0]), (1, [0, 3])], &[(2, [3, 0]), (2, [0, 3])]),
        "the maps that match their zeros only make them proportional"
    );
    let lines = [(1, [3, 0, 0]), (2, [0, 3, 0]), (4, [0, 0, 3]), (-6, [1, 1, 1])];
    let nodal = [(1, [0, 2, 1]), (-1, [3, 0, 0]), (-1, [2, 0, 1])];
    assert_ne!(verdict(&lines, &nodal), "undecided");
}
