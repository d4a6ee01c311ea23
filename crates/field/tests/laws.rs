//! One suite of field laws, run on every field.

use essrank_field::*;

fn samples<F: Field>(field: &F) -> Vec<Vec<F::Word>> {
    let mut rng = seeded_rng(1);
    let edges = [0, 1, -1, 2, -2].map(|value| field.integer(value).to_vec());
    let largest = field.prime_basis().iter().fold(field.zero(), |sum, b| field.sub(&sum, b));
    let random = (0..4).map(|_| field.random(&mut rng, 1));
    edges.into_iter().chain([largest.to_vec()]).chain(random).collect()
}

fn field_laws<F: Field>(f: &F) {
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

fn extension_laws<L: CyclicExtension>(l: &L) {
    field_laws(l);
    let (f, n) = (l.base(), l.degree() as isize);
    let samples = samples(l);
    let (a, b) = (&samples[6], &samples[7]);
    for power in [1, 2, -1, n / 2, n] {
        let image = |x: &[L::Word]| l.conjugate(power, x);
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

fn with_extensions<F: Field>(f: F, degrees: &[usize]) {
    field_laws(&f);
    for &degree in degrees {
        let l = Extension::of_degree(f.clone(), degree).unwrap();
        extension_laws(&l);
        if let Some(q) = f.order() {
            assert_eq!(l.conjugate(1, &l.generator()), *l.pow(&l.generator(), &q));
        }
    }
}

#[test]
fn word_primes() {
    for level in InstructionSet::available() {
        for p in [2, 3, 7, 127, 251, 2039, 32003, 65537, (1 << 31) - 1, u32::MAX - 4] {
            with_extensions(Fp32::new(p).unwrap().with_instruction_set(level), &[1, 2, 5, 16, 35]);
        }
        for p in [3, (1 << 61) - 1, u64::MAX - 58] {
            with_extensions(Fp64::new(p).unwrap().with_instruction_set(level), &[1, 9]);
        }
    }
}

#[test]
fn big_primes() {
    with_extensions(BigFp::new((BigUint::from(1u8) << 127) - 1u8).unwrap(), &[4]);
    with_extensions(ArkField::<ark_bls12_381::Fr>::new(), &[3]);
    with_extensions(ArkField::<ark_bn254::Fr>::new(), &[2]);
}

#[test]
fn rationals() {
    with_extensions(Rationals, &[1, 2, 3, 4, 7]);
}

#[test]
fn binary_fields() {
    for m in [1, 2, 8, 63, 64, 65, 127, 128, 163, 571, 1024] {
        let field = BinaryField::of_degree(m).unwrap();
        for level in InstructionSet::available() {
            extension_laws(&field.with_instruction_set(level));
        }
    }
    // All ones: the densest modulus there is.
    extension_laws(&BinaryField::new(&[1; 101]).unwrap());
    extension_laws(&BinaryField::of_degree(20).unwrap().twisted(7).unwrap());
}

#[test]
fn a_tower_of_three_levels() {
    let first = Extension::of_degree(Fp32::new(5).unwrap(), 2).unwrap();
    let second = Extension::of_degree(first, 3).unwrap();
    with_extensions(second, &[4]);
    with_extensions(BinaryField::of_degree(8).unwrap(), &[4]);
}
