//! The laws that every field obeys, for its tests. Each function panics at the first that fails.

use crate::tuning::{self, Windows, plain};
use crate::{BigRational, CyclicExtension, Field, Shape, seeded_rng, univariate};

fn samples<F: Field>(field: &F) -> Vec<Vec<F::Limb>> {
    let mut rng = seeded_rng(1);
    let edges = [0, 1, -1, 2, -2].map(|value| field.integer(value).to_vec());
    let largest = field.prime_basis().iter().fold(field.zero(), |sum, b| field.sub(&sum, b));
    let random = (0..4).map(|_| field.random(&mut rng, 1));
    edges.into_iter().chain([largest.to_vec()]).chain(random).collect()
}

/// Checks the axioms on edge cases and random elements, and each bulk operation and tuned step
/// against its plain version.
pub fn check_field<F: Field>(f: &F) {
    let samples = samples(f);
    for a in &samples {
        assert!(f.contains(a));
        assert_eq!(*f.mul(a, &f.one()), **a);
        assert!(f.is_zero(&f.add(a, &f.neg(a))));
        match f.inverse(a) {
            Some(inverse) => assert_eq!(f.mul(a, &inverse), f.one(), "{f:?}"),
            None => assert!(f.is_zero(a)),
        }
        if let Some(q) = f.order().filter(|q| q.bits() < 600) {
            assert_eq!(*f.pow(a, &q), **a);
        }
        for b in &samples {
            assert_eq!(f.mul(a, b), f.mul(b, a));
            assert_eq!(*f.add(&f.sub(a, b), b), **a);
            for c in &samples[5..8] {
                assert_eq!(f.add(&f.add(a, b), c), f.add(a, &f.add(b, c)));
                assert_eq!(f.mul(&f.mul(a, b), c), f.mul(a, &f.mul(b, c)));
                assert_eq!(f.mul(a, &f.add(b, c)), f.add(&f.mul(a, b), &f.mul(a, c)));
            }
        }
    }
    assert!(f.is_zero(&f.big_integer(&f.characteristic().into())));
    assert_eq!(f.big_integer(&(-12345).into()), f.integer(-12345));
    assert_eq!(f.lift(&f.one()), Some(BigRational::from_integer(1.into())));
    bulk_operations_match_scalar_ones(f);
    tuned_steps_match_plain_ones(f);
}

fn bulk_operations_match_scalar_ones<F: Field>(f: &F) {
    let mut rng = seeded_rng(2);
    for (rows, inner, cols) in [(0, 2, 2), (2, 0, 2), (1, 1, 1), (1, 3, 5), (5, 9, 1), (6, 5, 4)] {
        let scale = f.inverse(&f.integer(11)).unwrap_or(f.one());
        let a = f.scaled(&scale, &f.random(&mut rng, rows * inner));
        let b = f.random(&mut rng, inner * cols);
        let start = f.random(&mut rng, rows * cols);
        let mut expected = start.clone();
        for (i, j, k) in itertools::iproduct!(0..rows, 0..cols, 0..inner) {
            let product = f.mul(f.at(&a, i * inner + k), f.at(&b, k * cols + j));
            f.add_assign(f.at_mut(&mut expected, i * cols + j), &product);
        }
        let (mut plain, mut prepared) = (start.clone(), start.clone());
        f.add_mat_mul(&mut plain, Shape::new(rows, inner, cols), &a, &b);
        f.add_applied(&mut prepared, &a, &f.prepare(inner, cols, &b));
        assert_eq!(plain, expected);
        assert_eq!(prepared, expected);

        let squares: Vec<_> = f.elements(&a).map(|x| f.mul(x, x)).collect();
        assert_eq!(f.dot(&a, &a), squares.iter().fold(f.zero(), |sum, x| f.add(&sum, x)));
        let mut products = f.zeros(rows * inner);
        f.add_products(&mut products, &a, &a);
        assert_eq!(products, squares.concat());
    }
}

/// Checks an extension as a field, and its σ, trace, norm and product against their definitions.
pub fn check_extension<L: CyclicExtension>(l: &L) {
    check_field(l);
    let (f, n) = (l.base(), l.degree() as isize);
    let samples = samples(l);
    let (a, b) = (&samples[6], &samples[7]);
    for power in [1, 2, -1, n / 2, n] {
        let image = |x: &[L::Limb]| l.conjugate(power, x);
        assert_eq!(image(&l.mul(a, b)), *l.mul(&image(a), &image(b)));
        assert_eq!(l.conjugate(1, &image(a)), l.conjugate(power + 1, a));
    }
    let conjugates =
        || std::iter::successors(Some(a.clone()), |x| Some(l.conjugate(1, x))).take(n as usize);
    assert_eq!(l.embed(&l.trace(a)), conjugates().fold(l.zero(), |sum, x| l.add(&sum, &x)));
    assert_eq!(l.embed(&l.norm(a)), conjugates().fold(l.one(), |product, x| l.mul(&product, &x)));
    let schoolbook = univariate::product(f, &l.coordinates(a), &l.coordinates(b));
    let mut reduced = univariate::remainder(f, schoolbook, l.modulus());
    reduced.resize(l.degree() * f.width(), Default::default());
    assert_eq!(l.with_coordinates(&reduced), *l.mul(a, b));
}

/// The products modulo a polynomial are left to [`check_extension`] on an extension of this field.
fn tuned_steps_match_plain_ones<F: Field>(f: &F) {
    let mut rng = seeded_rng(3);
    let source = f.random(&mut rng, 9);
    let mut tuned = f.random(&mut rng, 6);
    let mut expected = tuned.clone();

    let pivot_row = [f.zeros(1), f.random(&mut rng, 2)].concat();
    tuning::clear_column(f, &mut tuned, 1, &pivot_row);
    plain::clear_column(f, &mut expected, 1, &pivot_row);
    assert_eq!(tuned, expected);

    let windows = Windows { source: &source, len: 3, starts: &[0, 6, 2, 2], per_row: 2 };
    tuning::add_windows(f, &mut tuned, windows);
    plain::add_windows(f, &mut expected, windows);
    assert_eq!(tuned, expected);

    let reduction = f.prepare(3, 3, &f.random(&mut rng, 9));
    let indices = [2, 0, 1, 1, 1, 2];
    let mut high = f.zeros(6);
    tuning::fold_modulo(f, &mut tuned, &source, &indices, &reduction);
    plain::overlap_add(f, (&mut expected, &mut high), 3, &source, &indices);
    f.add_applied(&mut expected, &high, &reduction);
    assert_eq!(tuned, expected);
}
