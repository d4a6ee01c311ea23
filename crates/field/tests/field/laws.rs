//! One suite of field laws, run on every field.

use essrank_field::laws::{check_extension, check_field};
use essrank_field::*;

/// Each type costs seconds to compile, so a field on machine words may come as a `DynField`.
fn with_extensions<F: Field>(f: F, degrees: &[usize]) {
    check_field(&f);
    for &degree in degrees {
        let l = Extension::of_degree(f.clone(), degree).unwrap();
        check_extension(&l);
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
            let field = Fp64::new(p).unwrap().with_instruction_set(level);
            with_extensions(DynField::new(field), &[1, 9]);
        }
    }
}

#[test]
fn big_primes() {
    with_extensions(BigFp::new((BigUint::from(1u8) << 127) - 1u8).unwrap(), &[4]);
    with_extensions(crate::curve::Scalars::new(), &[3]);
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
            check_extension(&field.with_instruction_set(level));
        }
    }
    // All ones: the densest modulus there is.
    check_extension(&BinaryField::new(&[1; 101]).unwrap());
    check_extension(&BinaryField::of_degree(20).unwrap().twisted(7).unwrap());
}

#[test]
fn a_tower_of_three_levels() {
    let first = Extension::of_degree(Fp32::new(5).unwrap(), 2).unwrap();
    let second = Extension::of_degree(DynField::new(first), 3).unwrap();
    with_extensions(DynField::new(second), &[4]);
    with_extensions(DynField::new(BinaryField::of_degree(8).unwrap()), &[4]);
}

#[test]
fn limbs_agree_with_num_bigint() {
    let below = |bits: u32, gap: u32| (BigUint::from(1u8) << bits) - gap;
    for p in [
        3u8.into(),
        below(64, 59),
        below(127, 1),
        below(128, 159),
        below(192, 237),
        below(256, 189),
        below(607, 1),
    ] {
        let (limbs, plain) = (LimbFp::new(p.clone()).unwrap(), BigFp::new(p).unwrap());
        with_extensions(DynField::new(limbs.clone()), &[3]);
        let (x, y) = (limbs.random(&mut seeded_rng(1), 300), plain.random(&mut seeded_rng(1), 300));
        assert_eq!(limbs.lift(&limbs.dot(&x, &x)), plain.lift(&plain.dot(&y, &y)));
        // The largest limbs fill the accumulator most.
        let mut largest = limbs.characteristic().to_u64_digits();
        largest[0] -= 1;
        let square = limbs.mul(&largest, &largest);
        let many = largest.repeat(1000);
        assert_eq!(limbs.dot(&many, &many), limbs.mul(&square, &limbs.integer(1000)));
    }
    assert!(LimbFp::new(2u8.into()).is_err() && LimbFp::new(9u8.into()).is_err());
}

#[test]
fn a_field_behind_one_type_is_the_same_field() {
    let gf125 = Extension::of_degree(Fp32::new(5).unwrap(), 3).unwrap();
    with_extensions(DynField::new(gf125), &[2]);
    let field = DynField::new(Fp64::new(u64::MAX - 58).unwrap());
    with_extensions(field.clone(), &[4]);
    // Of two slices one word apart, one is not aligned for 64 bits.
    for skipped in [0, 1] {
        let mut words = [&[0][..skipped], &field.integer(-3), &field.integer(5)].concat();
        let (a, b) = words[skipped..].split_at_mut(2);
        field.add_assign(a, b);
        assert_eq!(*a, *field.integer(2));
    }
    assert_ne!(field, DynField::new(Fp64::new(7).unwrap()));
}

#[test]
fn logarithms_copy_their_field() {
    for (p, k) in [(2, 1), (2, 2), (3, 1), (5, 2), (7, 3), (2, 16)] {
        let field = Extension::of_degree(Fp32::new(p).unwrap(), k).unwrap();
        let (copy, words) = logarithms::Logarithms::of(&field).unwrap();
        check_field(&copy);
        let x = field.random(&mut seeded_rng(1), 200);
        for (a, b) in field.elements(&x).zip(field.elements(&x).skip(1)) {
            assert_eq!(copy.add(&[words[a]], &[words[b]])[0], words[&*field.add(a, b)]);
            assert_eq!(copy.mul(&[words[a]], &[words[b]])[0], words[&*field.mul(a, b)]);
        }
    }
    assert!(logarithms::Logarithms::of(&Fp32::new(65537).unwrap()).is_none());
}

fn scales_as_each_element_does<F: Field>(base: F, degree: usize) {
    let rng = &mut seeded_rng(1);
    let l = Extension::of_degree(base, degree).unwrap();
    for count in [23, 24, 41] {
        let [c, x, mut y] = [1, count, count].map(|len| l.random(rng, len));
        let mut expected = y.clone();
        for i in 0..count {
            l.add_product(l.at_mut(&mut expected, i), &c, l.at(&x, i));
        }
        l.add_scaled(&mut y, &c, &x);
        assert_eq!(y, expected, "{count} elements of degree {degree} over {:?}", l.base());
    }
}

#[test]
fn scaling_a_long_vector_is_scaling_each_element() {
    for level in InstructionSet::available() {
        for (p, degree) in [(2, 65), (7, 64), (7, 65), (u32::MAX - 4, 66)] {
            scales_as_each_element_does(Fp32::new(p).unwrap().with_instruction_set(level), degree);
        }
    }
    let gf9 = Extension::of_degree(Fp32::new(3).unwrap(), 2).unwrap();
    scales_as_each_element_does(DynField::new(gf9), 65);
    scales_as_each_element_does(DynField::new(Fp64::new((1 << 61) - 1).unwrap()), 66);
}
