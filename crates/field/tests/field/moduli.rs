//! Irreducibility, the choice of a modulus, and what is refused.

use essrank_field::*;

fn polynomial(terms: &[usize]) -> Vec<u32> {
    (0..=terms[0]).map(|i| u32::from(terms.contains(&i))).collect()
}

fn rationals(values: &[i64]) -> Vec<BigRational> {
    values.iter().map(|&value| BigRational::from_integer(value.into())).collect()
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_counted() {
    for (p, degree, count) in [(2u32, 8, 30), (3, 6, 116), (5, 4, 150)] {
        let field = Fp32::new(p).unwrap();
        let monic = |index: u32| -> Vec<u32> {
            (0..degree).map(|i| index / p.pow(i) % p).chain([1]).collect()
        };
        let found = (0..p.pow(degree)).filter(|&i| is_irreducible(&field, &monic(i)).unwrap());
        assert_eq!(found.count(), count);
    }
}

#[test]
fn binary_moduli_are_the_standard_ones() {
    for terms in [&[8, 4, 3, 1, 0][..], &[127, 1, 0], &[233, 74, 0], &[571, 10, 5, 2, 0]] {
        assert_eq!(BinaryField::of_degree(terms[0]).unwrap().modulus(), polynomial(terms));
    }
}

#[test]
fn conway_polynomials_have_their_tabulated_values() {
    let conway = |p, k| conway_polynomial(&Fp32::new(p).unwrap(), k);
    assert_eq!(conway(2, 1).unwrap(), [1, 1]);
    assert_eq!(conway(2, 16).unwrap(), polynomial(&[16, 5, 3, 2, 0]));
    assert_eq!(conway(3, 6).unwrap(), [2, 2, 1, 0, 2, 0, 1]);
    assert!(
        is_irreducible(&Fp32::new(u32::MAX - 4).unwrap(), &conway(u32::MAX - 4, 2).unwrap())
            .unwrap()
    );
    assert!(matches!(conway(65537, 12), Err(FieldError::ConwayOutOfReach { .. })));
}

#[test]
fn gaussian_periods_give_the_classical_cubic() {
    assert_eq!(Extension::of_degree(Rationals, 3).unwrap().modulus(), rationals(&[-1, -2, 1, 1]));
}

#[test]
fn bad_fields_are_refused() {
    let f = Fp32::new(5).unwrap();
    assert_eq!(Fp32::new(91).unwrap_err(), FieldError::NotPrime(91u8.into()));
    assert!(Fp32::new(0).is_err() && Fp32::new(1).is_err() && Fp64::new(1 << 40).is_err());
    assert!(BigFp::new((BigUint::from(1u8) << 128) + 1u8).is_err());
    assert_eq!(Extension::new(f, &[1, 0, 1]).unwrap_err(), FieldError::Reducible);
    assert_eq!(Extension::new(f, &[1, 0, 2]).unwrap_err(), FieldError::NotMonic);
    assert_eq!(Extension::new(f, &[9, 0, 1]).unwrap_err(), FieldError::NotInField);
    assert_eq!(Extension::new(f, &[]).unwrap_err(), FieldError::DegreeOutOfRange(0));
    assert_eq!(
        BinaryField::new(&polynomial(&[256, 246, 144, 9, 0])).unwrap_err(),
        FieldError::Reducible
    );

    let l = Extension::of_degree(f, 4).unwrap();
    assert_eq!(l.twisted(2).unwrap_err(), FieldError::SigmaNotGenerator { order: 2, degree: 4 });
    assert_eq!(l.with_sigma(&[1, 1, 0, 0]).unwrap_err(), FieldError::SigmaNotAutomorphism);

    // t² − 1 has the automorphism t ↦ −t of order 2, yet is no field.
    let split = Extension::new_with_sigma(Rationals, &rationals(&[-1, 0, 1]), &rationals(&[0, -1]));
    assert!(matches!(split, Err(FieldError::ReducibleOrNotCyclic(_))));
    assert_eq!(
        Extension::new(Rationals, &rationals(&[1, 0, 1])).unwrap_err(),
        FieldError::SigmaRequired
    );
}

/// The test that any polynomial gets: t ↦ t + 1 keeps irreducibility, and spoils sparseness.
fn is_irreducible_when_shifted(field: &Fp32, f: &[u32]) -> bool {
    let horner = |sum: Vec<u32>, &c: &u32| {
        let mut next = univariate::product(field, &sum, &[1, 1]);
        next.resize(next.len().max(1), 0);
        field.add_assign(&mut next[..1], &[c]);
        next
    };
    is_irreducible(field, &f.iter().rev().fold(Vec::new(), horner)).unwrap()
}

#[test]
fn long_sparse_polynomials_are_judged_as_dense_ones_are() {
    for (p, degree) in [(2, 60), (3, 64), (3, 90)] {
        let field = Fp32::new(p).unwrap();
        let mut irreducible = 0;
        for (middle, a, b) in itertools::iproduct!(1..degree, 1..p, 1..p) {
            let mut f = polynomial(&[degree]);
            (f[middle], f[0]) = (a, b);
            let found = is_irreducible(&field, &f).unwrap();
            assert_eq!(found, is_irreducible_when_shifted(&field, &f), "{f:?}");
            irreducible += usize::from(found);
        }
        assert!(irreducible > 0);
    }
}

#[test]
fn the_search_passes_over_no_irreducible_trinomial() {
    for (p, degree) in itertools::iproduct!([3, 5, 7], [65, 66, 67, 68, 115]) {
        let field = Fp32::new(p).unwrap();
        let trinomials =
            itertools::iproduct!(0..degree, 1..p, 1..p).map(|(middle, constant, c)| {
                let mut f = polynomial(&[degree]);
                f[middle] = c;
                f[0] = constant;
                f
            });
        let mut irreducible = trinomials.filter(|f| is_irreducible(&field, f).unwrap());
        let found = sparse_modulus(&field, degree).unwrap();
        match irreducible.next() {
            Some(first) => assert_eq!(found, first),
            None => assert!(is_irreducible_when_shifted(&field, &found)),
        }
    }
}

#[test]
fn every_element_is_found_as_a_root_of_the_field_s_polynomial() {
    for (p, k) in [(2, 1), (2, 3), (3, 1), (5, 1), (3, 2), (13, 1)] {
        let field = Extension::of_degree(Fp32::new(p).unwrap(), k).unwrap();
        let q = p.pow(k as u32) as usize;
        let f = [&field.zero()[..], &field.integer(-1), &field.zeros(q - 2), &field.one()].concat();
        let roots = univariate::roots(&field, &f).unwrap();
        assert_eq!(
            (roots.len(), roots.iter().collect::<std::collections::HashSet<_>>().len()),
            (q, q)
        );
    }
}
