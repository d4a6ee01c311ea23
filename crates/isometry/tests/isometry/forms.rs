use essrank_field::{BigUint, Field, Rationals, Rng, seeded_rng};
use essrank_isometry::{Ambient, Group, Isometry, Subject, Verdict, equivalence};
use essrank_linalg::Matrix;
use essrank_poly::{Form, Monomials, SparsePolynomial};
use itertools::Itertools;

use crate::{extension, gf, invertible_matrices, is_equivalent, order, sparse, within};

fn polynomial<F: Field>(field: &F, n: usize, d: usize, rng: &mut dyn Rng) -> SparsePolynomial<F> {
    let monomials = Monomials::new(n, d).unwrap();
    let mut draws = std::iter::repeat_with(|| sparse(field, monomials.count(d), rng));
    let coefficients = draws.find(|all| !field.is_zero(all)).unwrap();
    SparsePolynomial::with_coefficients(field, &monomials, &coefficients).unwrap()
}

pub fn single<F: Field>(form: &Form<F>, is_exact: bool) -> Subject<F> {
    let polynomial =
        SparsePolynomial::with_coefficients(form.field(), form.monomials(), form.coefficients())
            .unwrap();
    if is_exact { Subject::form(&polynomial) } else { Subject::form_up_to_scalar(&polynomial) }
        .unwrap()
}

#[test]
fn a_substitution_is_that_of_the_forms() {
    let (field, rng) = (gf(7), &mut seeded_rng(1));
    let (form, matrix) =
        (Form::random(&field, 4, 3, rng).unwrap(), Matrix::random_full_rank(&field, 4, 4, rng));
    let image = single(&form, true).image(&Isometry::substitution(matrix.clone())).unwrap();
    assert_eq!(image, single(&form.substitute(&matrix.transpose()).unwrap(), true));
}

fn agrees_with_the_whole_group<F: Field>(
    field: &F,
    n: usize,
    seeds: u64,
    draw: impl Fn(u64, &mut dyn Rng) -> Subject<F>,
) {
    let maps = invertible_matrices(field, n).into_iter().map(Isometry::substitution).collect_vec();
    for seed in 0..seeds {
        let rng = &mut seeded_rng(seed);
        let (first, second) = (draw(seed, rng), draw(seed, rng));
        let images = maps.iter().map(|map| first.image(map).unwrap()).collect_vec();
        let fixing = images.iter().filter(|image| **image == first).count();
        assert_eq!(order(&first, Group::Linear), fixing.into(), "seed {seed}");
        assert_eq!(
            is_equivalent(&first, &second, Group::Linear),
            images.contains(&second),
            "seed {seed}"
        );
        assert!(is_equivalent(
            &first,
            &images[rng.next_u32() as usize % images.len()],
            Group::Linear
        ));
    }
}

fn single_forms<F: Field>(field: &F, n: usize, d: usize, seeds: u64) {
    agrees_with_the_whole_group(field, n, seeds, |seed, rng| {
        let subject = if seed % 2 == 0 { Subject::form } else { Subject::form_up_to_scalar };
        subject(&polynomial(field, n, d, rng)).unwrap()
    });
}

#[test]
fn small_forms_agree_with_a_literal_search() {
    for d in 1..=4 {
        single_forms(&gf(5), 2, d, 16);
        single_forms(&gf(7), 1, d, 6);
    }
}

#[test]
fn so_do_binary_forms_of_higher_degrees() {
    for d in 5..=7 {
        single_forms(&gf(3), 2, d, 16);
    }
    single_forms(&gf(7), 2, 4, 10);
}

#[test]
fn ternary_quadrics_agree_with_a_literal_search() {
    single_forms(&gf(3), 3, 2, 8);
}

#[test]
fn so_do_forms_in_a_small_characteristic() {
    for d in 2..=4 {
        single_forms(&gf(2), 3, d, 12);
        single_forms(&gf(3), 2, d, 12);
        single_forms(&extension(2, 2), 2, d, 8);
    }
}

#[test]
fn small_codes_of_forms_agree_with_a_literal_search() {
    for (p, n, d, seeds) in [(5, 2, 3, 12), (5, 2, 4, 12), (3, 3, 2, 5), (2, 3, 1, 6)] {
        let (field, len) = (gf(p), Monomials::new(n, d).unwrap().count(d));
        agrees_with_the_whole_group(&field, n, seeds, |seed, rng| {
            let words = sparse(&field, (1 + seed as usize % len) * len, rng);
            Subject::spanned(&field, Ambient::Forms(n, d), words).unwrap()
        });
    }
}

fn codes_with_powers<F: Field>(field: &F, n: usize, d: usize, seeds: u64) {
    let terms = Monomials::new(n, d).unwrap().list(d);
    let p = usize::try_from(field.characteristic()).unwrap();
    agrees_with_the_whole_group(field, n, seeds, |seed, rng| {
        let mut words = sparse(field, (1 + seed as usize % terms.len()) * terms.len(), rng);
        // In every third code, no first derivative sees the first variable.
        for (entry, term) in words.chunks_exact_mut(field.width()).zip(terms.iter().cycle()) {
            if seed % 3 == 0 && term.iter().filter(|&&i| i == 0).count() % p != 0 {
                entry.clone_from_slice(&field.zero());
            }
        }
        Subject::spanned(field, Ambient::Forms(n, d), words).unwrap()
    });
}

#[test]
fn so_do_codes_in_a_small_characteristic() {
    for d in 2..=4 {
        codes_with_powers(&gf(2), 3, d, 15);
        codes_with_powers(&gf(3), 2, d + 1, 12);
        codes_with_powers(&extension(2, 2), 2, d, 8);
    }
}

pub fn diagonal<F: Field>(field: &F, entries: &[i64]) -> Form<F> {
    let n = entries.len();
    let entry = |i: usize| {
        field.integer(if i.is_multiple_of(n + 1) { 2 * entries[i / n] } else { 0 }).to_vec()
    };
    Form::from_symmetric_matrix(
        &Matrix::new(field, n, n, (0..n * n).flat_map(entry).collect()).unwrap(),
    )
    .unwrap()
}

#[test]
fn quadrics_have_the_orthogonal_groups() {
    let of = |entries: &[i64], is_exact| {
        order(&single(&diagonal(&gf(3), entries), is_exact), Group::Linear)
    };
    assert_eq!(
        [of(&[1, 1, 1, 1], true), of(&[1, 1, 1, 2], true)],
        [1152u32, 1440].map(BigUint::from)
    );
    assert_eq!(
        [of(&[1, 1, 1, 2], false), of(&[1, 1, 1, 1, 1], true)],
        [2880u32, 103_680].map(BigUint::from)
    );
    assert_eq!(
        order(&single(&diagonal(&extension(3, 2), &[1, 1, 1]), true), Group::Full),
        2880u32.into()
    );

    let (field, rng) = (gf(2_147_483_647), &mut seeded_rng(1));
    let quadric = single(&diagonal(&field, &[1; 12]), true);
    let map = Isometry::substitution(Matrix::random_full_rank(&field, 12, 12, rng));
    assert!(is_equivalent(&quadric, &quadric.image(&map).unwrap(), Group::Linear));
}

#[test]
fn rational_quadrics_differ_by_discriminant_signature_and_a_prime() {
    let verdict = |a: &[i64], b: &[i64], is_exact| {
        let [a, b] = [a, b].map(|entries| single(&diagonal(&Rationals, entries), is_exact));
        match equivalence(&a, &b, &within(Group::Full)).unwrap() {
            Verdict::Equivalent(_) => "yes".to_owned(),
            Verdict::Inequivalent(proof) => proof.to_string(),
            Verdict::Undecided(_) => "undecided".to_owned(),
        }
    };
    assert_eq!(verdict(&[1, 1], &[5, 5], true), "yes");
    assert_eq!(verdict(&[1, 1], &[-1, -1], true), "the signature: 2 against -2");
    assert_eq!(verdict(&[1, 1], &[-1, -1], false), "yes");
    assert!(verdict(&[1, 1], &[1, 2], true).starts_with("the discriminant"));
    // 3 is no sum of two squares, which only that prime sees.
    assert_eq!(verdict(&[1, 1], &[3, 3], true), "their Hasse invariants differ at the prime 3");
    assert_eq!(verdict(&[1, 1], &[3, 3], false), "yes");
}
