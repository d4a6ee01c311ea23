//! Each way to transform, forced at small sizes and held to the other.

use essrank_field::{BigUint, DynField, Extension, Field, Fp32, LimbFp, seeded_rng};
use essrank_linalg::Matrix;
use essrank_linalg::correlation::{Correlator, Digits, largest_product};
use essrank_model::Code;
use essrank_poly::Monomials;
use itertools::Itertools;

use super::normal::Normal;
use super::storage::Symmetric;
use super::{Direction, Positions, Spectrum, Way};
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

/// Each position that starts with 0.
fn every_position(monomials: &Monomials) -> Positions {
    let depth = monomials.degree() - 1;
    let gaps =
        monomials.list(depth).iter().map(|tuple| Positions::gaps(tuple).collect_vec()).sorted();
    Positions::new(depth, gaps.flatten())
}

fn on_random_basis(base: &DynField, n: usize, d: usize) -> Spectrum<DynField> {
    let basis = Matrix::random_full_rank(base, n, n, &mut seeded_rng(3));
    let (field, inverse) =
        (Extension::of_degree(base.clone(), n).unwrap(), basis.inverse().unwrap());
    Spectrum::new(&field, &FormSpace::new(base, n, d).unwrap(), Some((basis, inverse)))
}

fn agrees_with_the_tree<'a>(
    spectrum: &Spectrum<DynField>,
    positions: &Positions,
    way: impl Fn() -> Way<'a, DynField>,
) {
    let (space, rng) = (&spectrum.space, &mut seeded_rng(4));
    let (word, values) =
        (space.field().random(rng, space.length()), spectrum.field.random(rng, positions.len()));
    let [found, expected] =
        [way(), Way::Tree].map(|way| spectrum.analyse_by(way, &word, positions).unwrap());
    assert!(found == expected, "the analysis in {space:?}");
    if space.small_characteristic().is_none() || matches!(way(), Way::Tiles(_)) {
        let [found, expected] =
            [way(), Way::Tree].map(|way| spectrum.synthesise_by(way, positions, &values).unwrap());
        assert!(found == expected, "the synthesis in {space:?}");
    }
}

fn both_ways_agree(base: &DynField, n: usize, d: usize, largest: Option<f64>) {
    let spectrum = on_random_basis(base, n, d);
    let (space, positions) = (&spectrum.space, every_position(spectrum.space.monomials()));
    let digits = Digits::new(base, largest.unwrap_or(largest_product(n, d))).unwrap();
    let normal = Normal::new(&spectrum.field, space, &spectrum.alpha(), digits).unwrap();
    // A rounding that was in doubt would leave the work to the tree.
    assert!(
        normal.spectrum(&positions, &base.random(&mut seeded_rng(1), space.length())).is_some()
    );
    agrees_with_the_tree(&spectrum, &positions, || Way::Correlation(&normal));
}

#[test]
fn the_tiles_agree_with_the_tree() {
    for (p, k) in [(2, 1), (3, 1), (7, 1), (13, 1), (2, 2), (2, 8)] {
        let base = DynField::new(Extension::of_degree(Fp32::new(p).unwrap(), k).unwrap());
        for (n, d) in [(1, 2), (2, 3), (9, 2), (7, 3), (5, 4), (3, 6)] {
            let spectrum = on_random_basis(&base, n, d);
            let positions = every_position(spectrum.space.monomials());
            agrees_with_the_tree(&spectrum, &positions, || Way::Tiles(spectrum.tiles().unwrap()));
        }
    }
    // These have several blocks, and gaps that are worth a dense matrix, or no position for the tiles.
    let large: [(_, _, _, &[usize]); 5] = [
        (7, 66, 2, &[0, 1, 3, 60]),
        (2, 66, 2, &[0, 2, 65]),
        (5, 66, 3, &[0, 0, 0, 2, 1, 64]),
        (2, 66, 2, &[0]),
        (3, 130, 2, &[]),
    ];
    for (p, n, d, gaps) in large {
        let base = DynField::new(Fp32::new(p).unwrap());
        let field = Extension::of_degree(base.clone(), n).unwrap();
        let spectrum = Spectrum::new(&field, &FormSpace::new(&base, n, d).unwrap(), None);
        let positions = Positions::new(d - 1, gaps.iter().copied());
        agrees_with_the_tree(&spectrum, &positions, || Way::Tiles(spectrum.tiles().unwrap()));
    }
}

#[test]
fn the_correlation_agrees_with_the_tree() {
    let prime = |p| Fp32::new(p).unwrap();
    let square = Extension::of_degree(prime(5), 2).unwrap();
    let fields = [
        DynField::new(prime(3)),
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
    let (base, n) = (Fp32::new(101).unwrap(), 128);
    let field = Extension::of_degree(base, n).unwrap();
    let spectrum = Spectrum::new(&field, &FormSpace::new(&base, n, 2).unwrap(), None);
    let is_taken = |positions| {
        matches!(spectrum.quickest(positions, Direction::Analysis), Way::Correlation(_))
    };
    let (few, many) = (Positions::new(1, 0..3), Positions::new(1, 0..24));
    assert!(!is_taken(&many));
    assert!((0..50).any(|_| is_taken(&many)));
    assert!(!is_taken(&few));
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
