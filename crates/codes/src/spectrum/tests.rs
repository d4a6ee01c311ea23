//! Each way to transform, forced at small sizes and held to the other.

use essrank_field::{BigUint, DynField, Extension, Field, Fp32, LimbFp, seeded_rng};
use essrank_linalg::correlation::{Correlator, Digits, largest_product};
use essrank_linalg::{Matrix, dual_basis};
use essrank_model::Code;
use essrank_poly::{Monomials, transform_tensor};

use super::normal::Normal;
use super::storage::Symmetric;
use super::{Context, Positions, Shortcut, Synthesis, analyse};
use crate::{EssentialCode, FormSpace};

#[test]
fn threads_do_not_change_a_transform() {
    let field = Extension::of_degree(Fp32::new(7).unwrap(), 12).unwrap();
    let code = EssentialCode::new(&field, 3, 6).unwrap();
    let message = code.space().field().random(&mut seeded_rng(1), code.dimension());
    let [one, three] =
        [1, 3].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    let codeword = one.install(|| code.encode(&message).unwrap());
    assert_eq!(three.install(|| code.encode(&message).unwrap()), codeword);
    assert_eq!(three.install(|| code.unencode(codeword.coefficients()).unwrap().unwrap()), message);
}

/// On a random basis, at every position that starts with 0.
fn both_ways_agree(base: &DynField, n: usize, d: usize, largest: Option<f64>) {
    let rng = &mut seeded_rng(3);
    let field = Extension::of_degree(base.clone(), n).unwrap();
    let space = FormSpace::new(base, n, d).unwrap();
    let monomials = space.monomials();
    let basis = Matrix::random_full_rank(base, n, n, rng);
    let digits = Digits::new(base, largest.unwrap_or(largest_product(n, d))).unwrap();
    let normal = Normal::new(&field, &space, basis.limbs(), digits).unwrap();
    let tuples = monomials.list(d - 1);
    let mut gaps: Vec<Vec<usize>> =
        tuples.iter().map(|tuple| Positions::gaps(tuple).collect()).collect();
    gaps.sort();
    let positions = Positions::new(d - 1, gaps.concat());

    let tensor = base.random(rng, space.length());
    let changed = transform_tensor(base, &tensor, d, monomials, monomials, basis.limbs());
    let expected = analyse(&field, monomials, &positions, &changed);
    assert!(normal.spectrum(&positions, &tensor) == Some(expected), "{base:?}, {n}, {d}");

    let values = field.random(rng, positions.len());
    let form = Synthesis::new(&field, monomials).form(&positions, &values);
    let dual = Matrix::new(base, n, n, dual_basis(&field, basis.limbs()).unwrap()).unwrap();
    let expected = space.expand(&space.form(form).unwrap(), &dual.transpose());
    let expected = expected.unwrap().into_coefficients();
    assert!(normal.form(&positions, &values) == Some(expected), "{base:?}, {n}, {d}");
}

#[test]
fn the_correlation_agrees_with_the_tree() {
    let prime = |p| Fp32::new(p).unwrap();
    let square = Extension::of_degree(prime(5), 2).unwrap();
    let fields = [
        DynField::new(prime(5)),
        DynField::new(prime(2147483647)),
        DynField::new(LimbFp::new((BigUint::from(1u8) << 127) - 1u8).unwrap()),
        DynField::new(Extension::of_degree(square.clone(), 2).unwrap()),
        DynField::new(square),
        DynField::new(Extension::of_degree(prime(2147483647), 2).unwrap()),
    ];
    for base in &fields {
        // Five is the characteristic of some, and the lengths are odd, even and prime.
        for (n, d) in [(2, 2), (5, 2), (10, 2), (13, 2), (5, 3), (6, 3), (3, 4), (4, 4)] {
            both_ways_agree(base, n, d, None);
        }
        // This cuts even the smallest prime into several digits.
        both_ways_agree(
            base,
            5,
            3,
            Some(600.0_f64.min(4.0 * base.order().unwrap().bits() as f64 + 24.0)),
        );
    }
}

#[test]
fn the_shortcut_is_built_once_it_would_pay_and_only_for_many_positions() {
    let (base, n) = (Fp32::new(7).unwrap(), 128);
    let field = Extension::of_degree(base, n).unwrap();
    let space = FormSpace::new(&base, n, 2).unwrap();
    let code = &Context { field: &field, space: &space, basis: None };
    let word = base.random(&mut seeded_rng(1), space.length());
    let (few, many) = (Positions::new(1, 0..3), Positions::new(1, 0..n / 2));
    let shortcut = Shortcut::new();
    assert_eq!(shortcut.spectrum(code, &many, &word), None);
    let found = (0..50).find_map(|_| shortcut.spectrum(code, &many, &word));
    assert!(found == Some(analyse(&field, space.monomials(), &many, &space.tensor(&word))));
    assert_eq!(shortcut.spectrum(code, &few, &word), None);
}

/// The correlation of two quadratic tensors, at a few places, by its definition.
fn agrees_with_integers(monomials: &Monomials, input: Vec<u32>, kernel: Vec<u32>) -> Option<bool> {
    let n = monomials.variables();
    let at = |tensor: &[u32], i: usize, j: usize| {
        i128::from(tensor[monomials.raised(1)[i % n * n + j % n] as usize])
    };
    let correlator =
        Correlator::new(Box::new(Symmetric(monomials.clone())), std::slice::from_ref(&kernel));
    let found = correlator.correlate(std::slice::from_ref(&input), &[vec![(0, 0)]])?.remove(0);
    Some([(0, 0), (0, 1), (3, 77), (n / 2, n - 1)].into_iter().all(|(r, s)| {
        let terms = itertools::iproduct!(0..n, 0..n)
            .map(|(i, j)| at(&input, i, j) * at(&kernel, r + i, s + j));
        terms.sum::<i128>() == found[monomials.index(&[r, s])].into()
    }))
}

#[test]
fn rounding_is_exact_at_the_bound_and_doubted_far_past_it() {
    // The plans for these lengths use mixed radices, Rader's algorithm and Bluestein's.
    for n in [120, 97, 167] {
        let monomials = Monomials::new(n, 2).unwrap();
        let (len, rng) = (monomials.count(2), &mut seeded_rng(1));
        let mut up_to = |top: u32| -> [Vec<u32>; 2] {
            let bits = Fp32::new(2).unwrap().random(rng, len);
            [vec![top; len], bits.iter().map(|bit| bit * top).collect()]
        };
        let top = largest_product(n, 2).sqrt() as u32;
        for (input, kernel) in itertools::iproduct!(up_to(top), up_to(top)) {
            assert_eq!(agrees_with_integers(&monomials, input, kernel), Some(true));
        }
        let ([_, input], [_, kernel]) = (up_to(100 * top + 1), up_to(100 * top + 1));
        assert_eq!(agrees_with_integers(&monomials, input, kernel), None);
    }
}
