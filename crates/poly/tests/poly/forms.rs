//! Forms against their definitions.

use essrank_field::*;
use essrank_linalg::Matrix;
use essrank_poly::*;

fn field() -> Fp32 {
    Fp32::new(101).unwrap()
}

#[test]
fn tables_agree_with_sorting() {
    for (n, d) in [(1, 3), (2, 5), (4, 3), (5, 4)] {
        let monomials = Monomials::new(n, d).unwrap();
        let all = monomials.list(d);
        assert!(all.is_sorted_by(|a, b| a < b));
        assert_eq!(BigUint::from(all.len()), monomial_count(n, d));
        for (m, lower) in monomials.list(d - 1).iter().enumerate() {
            for j in 0..n {
                let mut product = [&lower[..], &[j]].concat();
                product.sort();
                assert_eq!(all[monomials.raised(d - 1)[m * n + j] as usize], product);
                assert_eq!(all[monomials.index(&product)], product);
            }
        }
    }
}

#[test]
fn substitution_multiplies_out() {
    let (f, mut rng) = (field(), seeded_rng(1));
    for (from, to, degree) in
        [(3, 4, 3), (4, 2, 4), (2, 2, 1), (3, 3, 0), (0, 2, 2), (2, 0, 2), (12, 30, 3)]
    {
        let form = Form::random(&f, from, degree, &mut rng).unwrap();
        let matrix = Matrix::random(&f, from, to, &mut rng);
        let mut expected = Form::zero(&f, to, degree).unwrap();
        for (monomial, c) in form.terms() {
            let constant = Form::new(&f, to, 0, c.to_vec()).unwrap();
            let times = |product: Form<Fp32>, &i| {
                product.mul(&Form::linear(&f, matrix.row(i)).unwrap()).unwrap()
            };
            expected = expected.add(&monomial.iter().fold(constant, times)).unwrap();
        }
        assert_eq!(form.substitute(&matrix).unwrap(), expected);
    }
}

#[test]
fn catalecticant_rows_are_derivatives() {
    let (f, mut rng) = (field(), seeded_rng(2));
    let form = Form::random(&f, 3, 4, &mut rng).unwrap();
    for order in 0..=4 {
        let operator = Form::random(&f, 3, order, &mut rng).unwrap();
        let combination =
            form.catalecticant(order).unwrap().combine_rows(operator.coefficients()).unwrap();
        assert_eq!(combination, form.differentiate(&operator).unwrap().coefficients());
    }
    assert_eq!(*form.pairing(&form).unwrap(), *form.differentiate(&form).unwrap().coefficients());
    assert!(form.catalecticant(5).is_err());
}

#[test]
fn derivatives_keep_their_integer_factors() {
    let cube =
        Form::from_integer_terms(&Rationals, &[(1, [3, 0]), (3, [2, 1]), (3, [1, 2]), (1, [0, 3])])
            .unwrap();
    assert_eq!(
        cube.catalecticant(1).unwrap(),
        Matrix::from_integers(&Rationals, &[[3, 6, 3], [3, 6, 3]])
    );
    assert_eq!(cube.essential_rank(), 1);
}

#[test]
fn dense_and_sparse_reductions_find_the_planted_variables() {
    let (f, mut rng) = (field(), seeded_rng(3));
    // Degree 17 takes the sparse elimination.
    for (n, rank, degree) in [(6, 3, 3), (5, 5, 2), (4, 0, 3), (4, 2, 17), (3, 3, 17)] {
        let variables = Matrix::random_full_rank(&f, rank, n, &mut rng);
        let form =
            Form::random(&f, rank, degree, &mut rng).unwrap().substitute(&variables).unwrap();
        let dense = form.reduce();
        assert_eq!(dense.variables, variables.row_space());
        assert_eq!(dense.reduced.substitute(&dense.variables.basis()).unwrap(), form);
        let sparse = SparseForm::from(&form).reduce().unwrap();
        assert_eq!(sparse.reduced.to_dense().unwrap(), dense.reduced);
        let rows =
            sparse.variables.iter().flat_map(|row| row.to_dense().unwrap().into_coefficients());
        assert_eq!(rows.collect::<Vec<_>>(), dense.variables.basis().limbs());
    }
}

#[test]
fn catalecticants_in_a_small_characteristic_and_huge_spaces_are_refused() {
    let cubic = Form::from_integer_terms(&Fp32::new(3).unwrap(), &[(1, [3, 0, 0]), (1, [0, 2, 1])]);
    let matrix = cubic.unwrap().catalecticant(1);
    assert!(matches!(matrix, Err(PolyError::SmallCharacteristic { degree: 3, .. })));
    for (n, d) in [(300, 7), (200, 4), (usize::MAX, 2), (2, usize::MAX)] {
        assert!(matches!(Form::zero(&Rationals, n, d), Err(PolyError::TooLarge { .. })));
    }
}

#[test]
fn dense_forms_work_in_a_small_characteristic() {
    let rng = &mut seeded_rng(3);
    for ((p, k), d, case) in itertools::iproduct!([(2, 1), (3, 1), (2, 2), (3, 2)], 2..=6, 0..6) {
        let field = DynField::new(Extension::of_degree(Fp32::new(p).unwrap(), k).unwrap());
        let (inner, n) = (1 + case % 3, 4);
        // Few terms leave many variables that only a power of the characteristic shows.
        let monomials = Monomials::new(inner, d).unwrap();
        let mut coefficients = field.zeros(monomials.count(d));
        for _ in 0..1 + case {
            let place = rng.next_u32() as usize % monomials.count(d);
            field.fill_random(rng, field.at_mut(&mut coefficients, place));
        }
        let g = Form::in_space(&field, &monomials, coefficients).unwrap();
        let lines = Matrix::random(&field, inner, n, rng);
        let mut expected = Form::zero(&field, n, d).unwrap();
        for (monomial, c) in g.terms() {
            let factors = monomial.iter().map(|&i| Form::linear(&field, lines.row(i)).unwrap());
            expected = &expected + &factors.reduce(|a, b| &a * &b).unwrap().scale(c).unwrap();
        }
        let f = g.substitute(&lines).unwrap();
        assert_eq!(f, expected);

        let (dense, sparse) = (f.reduce(), SparseForm::from(&f).reduce().unwrap());
        assert_eq!(dense.variables.dimension(), sparse.variables.len(), "{f}");
        assert_eq!(dense.reduced.substitute(&dense.variables.basis()).unwrap(), f);
    }
}
