//! Lefschetz properties, against the ranks of the maps as the definition gives them.

use essrank_field::*;
use essrank_linalg::Matrix;
use essrank_poly::*;
use itertools::{Itertools, iproduct};

fn found<F: Field>(form: &Form<F>, action: Action) -> Lefschetz {
    Lefschetz::of(&[SparseForm::from(form).as_polynomial()], action, &Budget::new(DEFAULT_BUDGET))
        .unwrap()
}

/// The rank of ℓᵉ on degree k is that of the catalecticant of order k of ℓᵉ∘f.
fn by_definition<F: Field>(form: &Form<F>, rng: &mut dyn Rng) -> (bool, bool, Vec<usize>) {
    let (d, linear) =
        (form.degree(), Form::random(form.field(), form.variables(), 1, rng).unwrap());
    let derivatives =
        std::iter::successors(Some(form.clone()), |f| f.differentiate(&linear).ok()).collect_vec();
    let rank = |k: usize, e: usize| {
        if k + e > d { 0 } else { derivatives[e].catalecticant(k).unwrap().rank() }
    };
    let is_full =
        |(k, e): (usize, usize)| k + e > d || rank(k, e) == rank(k, 0).min(rank(k + e, 0));
    let total = |e: usize| (0..=d).map(|k| rank(k, e)).sum::<usize>();
    let blocks = (1..=d + 1)
        .rev()
        .flat_map(|size| vec![size; total(size - 1) + total(size + 1) - 2 * total(size)]);
    (iproduct!(0..d, [1]).all(is_full), iproduct!(0..d, 1..=d).all(is_full), blocks.collect())
}

fn forms<F: Field>(field: &F) -> Vec<Form<F>> {
    let perazzo =
        |d: u32| [(1, [1, 0, 0, d - 1, 0]), (1, [0, 1, 0, d - 2, 1]), (1, [0, 0, 1, 0, d - 1])];
    let mut all =
        (3..=6).map(|d| Form::from_integer_terms(field, &perazzo(d)).unwrap()).collect_vec();
    all.push(
        Form::from_integer_terms(field, &[(1, [1, 0, 3, 1]), (1, [0, 1, 1, 3]), (1, [3, 2, 0, 0])])
            .unwrap(),
    );
    all.push(Form::from_integer_terms(field, &[(1, [2, 3, 1])]).unwrap());
    all.push(
        Form::from_integer_terms(field, &[(1, [4, 0, 0]), (1, [0, 3, 1]), (2, [1, 1, 2])]).unwrap(),
    );
    all
}

#[test]
fn the_strings_give_the_ranks_of_the_definition() {
    let (large, rng) = (Fp32::new(2_147_483_647).unwrap(), &mut seeded_rng(1));
    let mut kinds = Vec::new();
    for ((form, rational), small) in
        forms(&large).iter().zip(forms(&Rationals)).zip(forms(&Fp32::new(11).unwrap()))
    {
        let n = form.variables();
        let scrambled = form.substitute(&Matrix::random_full_rank(&large, n, n, rng)).unwrap();
        let own = found(&scrambled, Action::Differentiation);
        assert_eq!(
            (own.weak, own.strong, own.jordan_type.clone()),
            by_definition(form, rng),
            "{form}"
        );
        assert_eq!(
            [found(&rational, Action::Differentiation), found(&small, Action::Differentiation)],
            [own.clone(), own.clone()]
        );
        assert_eq!(own.is_proved, own.strong);
        kinds.push((own.weak, own.strong));
    }
    assert_eq!(kinds.into_iter().unique().count(), 3);
}

/// The cube of every linear form is zero there.
#[test]
fn a_monomial_fails_in_a_small_characteristic() {
    let own = found(
        &Form::from_integer_terms(&Fp32::new(3).unwrap(), &[(1, [2, 2, 2])]).unwrap(),
        Action::Contraction,
    );
    assert_eq!((own.weak, own.jordan_type), (false, vec![3; 9]));
}
