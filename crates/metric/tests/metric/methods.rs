//! Each method against the others, and against the plain loop over all words.

use std::sync::Arc;

use essrank_metric::field::*;
use essrank_metric::gabidulin::{GabidulinCode, random_error, to_matrix};
use essrank_metric::linalg::{Matrix, Subspace};
use essrank_metric::model::{AmbientSpace, Code, DecodeError, Decoder};
use essrank_metric::*;
use itertools::{Itertools, iproduct};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// GF(2), GF(3), GF(4), GF(5) and GF(9), as one type.
pub fn small_field(index: usize) -> DynField {
    let (p, k) = [(2, 1), (3, 1), (2, 2), (5, 1), (3, 2)][index];
    DynField::new(Extension::of_degree(Fp32::new(p).unwrap(), k).unwrap())
}

fn order(field: &DynField) -> usize {
    field.order().unwrap().try_into().unwrap()
}

pub fn vectors(field: &DynField, len: usize) -> Vec<Vec<u32>> {
    let p: u32 = field.characteristic().try_into().unwrap();
    let digits = (len * field.width()) as u32;
    (0..p.pow(digits)).map(|index| (0..digits).map(|i| index / p.pow(i) % p).collect()).collect()
}

pub fn all_words<L: Field>(code: &dyn Code<L, DynField>) -> Vec<Matrix<DynField>> {
    let code = RankCode::of(code).unwrap();
    let (field, basis, (rows, cols)) = (code.field(), code.basis().unwrap(), code.shape());
    let word = |message: &Vec<u32>| {
        let terms =
            basis.iter().zip(field.elements(message)).map(|(matrix, c)| matrix.scale(c).unwrap());
        terms.fold(Matrix::zeros(field, rows, cols), |sum, term| &sum + &term)
    };
    vectors(field, basis.len()).iter().map(word).collect()
}

/// The rank of a word, which must be a codeword.
pub fn rank_in<L: Field, F: Field>(code: &dyn Code<L, F>, word: &[L::Limb]) -> usize {
    assert_eq!(code.contains(word), Ok(true));
    code.ambient().matrix(word).unwrap().rank()
}

pub fn of_rank<F: Field>(
    field: &F,
    shape: (usize, usize),
    rank: usize,
    rng: &mut dyn Rng,
) -> Matrix<F> {
    let space = model::Matrices::new(field, shape).unwrap();
    space.matrix(&space.random_error(rank, rng).unwrap()).unwrap()
}

/// What a decoder finds. It must not refuse the word.
pub fn codeword_near<F: Field>(decoder: &dyn Decoder<F>, word: &[F::Limb]) -> Option<Vec<F::Limb>> {
    match decoder.correct(word) {
        Err(DecodeError::Failed(_)) => None,
        decoded => Some(decoded.unwrap().codeword),
    }
}

pub fn up_to(max_rank: Option<usize>) -> SearchSettings {
    let mut settings = SearchSettings::default();
    settings.max_rank = max_rank;
    settings
}

/// The matrix of the codeword that is nearest to a matrix, and the rank of the error.
pub fn nearest<L: Field, F: Field>(
    code: &(impl Code<L, F> + Clone + 'static),
    settings: &SearchSettings,
    received: &Matrix<F>,
) -> Result<(Matrix<F>, usize), MetricError> {
    let (space, decoder) = (code.ambient(), Nearest::new(Arc::new(code.clone()), settings)?);
    match decoder.correct(&space.word(received)?) {
        Ok(decoded) => Ok((space.matrix(&decoded.codeword)?, decoded.error_rank)),
        Err(DecodeError::Failed(fault)) => {
            Err(fault.downcast_ref::<MetricError>().unwrap().clone())
        }
        Err(refusal) => panic!("{refusal}"),
    }
}

/// The largest dimension at which a plain loop is quick.
fn affordable(field: &DynField) -> usize {
    1500usize.ilog(order(field)) as usize
}

/// Some generators have low rank, so that the code is not like a random one.
fn matrix_code(
    field: &DynField,
    shape: (usize, usize),
    count: usize,
    rng: &mut dyn Rng,
) -> MatrixCode<DynField> {
    let generator =
        |_| of_rank(field, shape, 1 + rng.next_u32() as usize % shape.0.min(shape.1), rng);
    MatrixCode::new(field, shape, &(0..count.min(affordable(field))).map(generator).collect_vec())
        .unwrap()
}

fn check_weights<L: Field>(code: &dyn Code<L, DynField>) {
    let matrices = RankCode::of(code).unwrap();
    let (basis, (rows, cols)) = (matrices.basis().unwrap(), matrices.shape());
    let mut expected = vec![BigInt::ZERO; rows.min(cols) + 1];
    all_words(code).iter().for_each(|word| expected[word.rank()] += 1);
    let least = (1..expected.len()).find(|&rank| expected[rank] != BigInt::ZERO);
    for &method in Method::ALL {
        let is_known_mrd = basis.is_empty()
            || basis.len() == rows.max(cols) * (rows.min(cols) + 1 - code.least_distance());
        let census = match (method, Census::new(code, &[method])) {
            (Method::Formula, Err(MetricError::NotKnownToBeMrd)) if !is_known_mrd => continue,
            // Only the dual can be too large, since the code's own words have just been listed.
            (Method::MacWilliams, _)
                if rows * cols - basis.len() > affordable(matrices.field()) =>
            {
                continue;
            }
            (_, census) => census.unwrap(),
        };
        let parts = (0..3).map(|part| census.count(census.part(part, 3).unwrap())).collect_vec();
        let counts = parts.iter().cloned().reduce(Counts::merge).unwrap();
        assert_eq!(census.distribution(&counts), expected, "{method:?}");
        let witness = census.witness(code, &counts).unwrap();
        assert_eq!(witness.map(|word| rank_in(code, &word)), least, "{method:?}");
        if method != Method::MacWilliams {
            let share =
                |rank: usize| parts.iter().map(|part| census.distribution(part).remove(rank)).sum();
            assert_eq!((0..expected.len()).map(share).collect::<Vec<BigInt>>(), expected);
        }
    }
    let found = distance(code).unwrap();
    assert_eq!(found.as_ref().map(|found| found.rank), least);
    assert_eq!(found.map(|found| rank_in(code, &found.witness.unwrap())), least);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 80, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn matrix_codes_have_their_weights(field in 0..5usize, rows in 1..=4usize, cols in 1..=5usize, count in 0..11usize, seed: u64) {
        check_weights(&matrix_code(&small_field(field), (rows, cols), count, &mut seeded_rng(seed)));
    }

    #[test]
    fn vector_codes_have_their_weights(field in 0..5usize, m in 1..=4usize, n in 1..=5usize, k in 0..4usize, seed: u64) {
        let base = small_field(field);
        let k = k.min(affordable(&base) / m);
        let large = Extension::of_degree(base, m).unwrap();
        let code = VectorCode::new(&Matrix::random(&large, k, n, &mut seeded_rng(seed))).unwrap();
        check_weights(&code);
        let dual = code.dual().unwrap();
        prop_assert_eq!(code.dimension() + dual.dimension(), n);
        for row in dual.generator_matrix().unwrap().iter_rows() {
            prop_assert!(large.is_zero(&code.generator_matrix().unwrap().apply(row).unwrap()));
        }
    }

    #[test]
    fn the_decoder_gives_the_nearest_word_or_a_tie(field in 0..5usize, rows in 1..=6usize, cols in 1..=4usize, count in 0..11usize, seed: u64) {
        let (field, rng) = (small_field(field), &mut seeded_rng(seed));
        let code = matrix_code(&field, (rows, cols), count, rng);
        let words = all_words(&code);
        for rank in 0..=rows.min(cols) {
            let received = &of_rank(&field, (rows, cols), rank, rng) + words.last().unwrap();
            let best = words.iter().min_set_by_key(|word| (&received - *word).rank());
            let least = (&received - best[0]).rank();
            let expected = if best.len() == 1 { Ok((best[0].clone(), least)) } else { Err(MetricError::Tie(least)) };
            prop_assert_eq!(nearest(&code, &up_to(None), &received), expected);
            if let Some(less) = least.checked_sub(1) {
                prop_assert_eq!(nearest(&code, &up_to(Some(less)), &received), Err(MetricError::NotFound(less)));
            }
        }
    }

    #[test]
    fn the_structure_matches_its_definition(field in 0..2usize, rows in 1..=3usize, cols in 1..=3usize, count in 0..5usize, seed: u64) {
        let field = small_field(field);
        let rows = if order(&field) == 2 { rows } else { rows.min(2) };
        let code = matrix_code(&field, (rows, cols), count, &mut seeded_rng(seed));
        let (words, basis) = (all_words(&code), RankCode::of(&code).unwrap().basis().unwrap());
        let supports = vectors(&field, cols).into_iter().combinations_with_replacement(cols - 1);
        let whole = Matrix::identity(&field, cols).row_space();
        let supports = supports.map(|rows| Subspace::of_rows(&field, &rows.concat(), cols)).chain([whole]).collect_vec();
        let weight = |r: usize| {
            let holds = |support: &&Subspace<DynField>| {
                let inside = words.iter().filter(|word| word.iter_rows().all(|row| support.contains(row)));
                inside.count() >= order(&field).pow(r as u32)
            };
            supports.iter().filter(holds).map(Subspace::dimension).min().unwrap()
        };
        let weights = (1..=code.dimension()).map(weight).collect_vec();
        prop_assert_eq!(code_support(&code).unwrap().dimension(), weights.last().map_or(0, |&last| last));
        prop_assert_eq!(generalised_weights(&code).unwrap(), weights);

        let side = rows;
        let keeps = |entries: &&Vec<u32>| {
            let a = Matrix::new(&field, side, side, entries.to_vec()).unwrap();
            basis.iter().all(|word| code.contains((&a * word).limbs()).unwrap())
        };
        let left = left_idealiser(&code).unwrap();
        prop_assert_eq!(vectors(&field, side * side).iter().filter(keeps).count(), order(&field).pow(left.len() as u32));
        let transposed = MatrixCode::new(&field, (cols, side), &basis.iter().map(Matrix::transpose).collect_vec()).unwrap();
        let right = right_idealiser(&transposed).unwrap();
        prop_assert_eq!(right.len(), left.len());
        prop_assert!(right.iter().all(|b| keeps(&&b.transpose().limbs().to_vec())));
    }

    #[test]
    fn a_gabidulin_code_is_recognised_for_any_sigma(field in 0..3usize, m in 2..=7usize, share in 0..49usize, seed: u64) {
        let rng = &mut seeded_rng(seed);
        let large = Extension::of_degree(small_field(field), m).unwrap();
        let other = (seed as u8 as isize..).find_map(|twist| large.twisted(twist).ok()).unwrap();
        let n = 1 + share % m;
        let k = 1 + share / 7 % n;
        let hidden = GabidulinCode::with_points(&other, &random_error(&other, n, n, rng).unwrap(), k).unwrap();
        let generators = Matrix::new(&large, k, n, hidden.generator_matrix().limbs().to_vec()).unwrap();
        let code = VectorCode::new(&(&Matrix::random_full_rank(&large, k, k, rng) * &generators)).unwrap();
        let found = code.as_gabidulin().unwrap().generator_matrix();
        prop_assert!(found.iter_rows().all(|row| hidden.contains(row).unwrap()) && found.rank() == k);
    }
}

#[test]
fn larger_codes_agree_between_methods() {
    let rng = &mut seeded_rng(1);
    // Columns on both sides of each packing, rows on both sides of 64, and a prime past the table.
    let gf2 = small_field(0);
    let large = DynField::new(Fp32::new(65_539).unwrap());
    for (field, shape, count) in [
        (&gf2, (7, 6), 15),
        (&gf2, (64, 7), 10),
        (&gf2, (65, 5), 10),
        (&gf2, (4, 6), 16),
        (&large, (2, 2), 2),
    ] {
        let generators =
            (0..count).map(|_| Matrix::random(field, shape.0, shape.1, rng)).collect_vec();
        let code = MatrixCode::new(field, shape, &generators).unwrap();
        let by = |method| {
            let census = Census::new(&code, &[method]).unwrap();
            census.distribution(&census.count(census.indices()))
        };
        let expected = by(Method::Words);
        assert_eq!(by(Method::Supports), expected);
        assert_eq!(
            distance(&code).unwrap().map(|found| found.rank),
            (1..).find(|&rank| expected[rank] != BigInt::ZERO)
        );
    }
    check_weights(&matrix_code(&gf2, (10, 9), 10, rng));
}

#[test]
fn the_norm_decides_whether_a_twisted_code_of_full_length_is_mrd() {
    for ((field, m), k) in iproduct!([(0, 4), (1, 3), (1, 4), (2, 3)], 1..3) {
        let large = Extension::of_degree(small_field(field), m).unwrap();
        for eta in vectors(large.base(), m).iter().step_by(3) {
            let code = VectorCode::twisted(&large, &large.power_basis(), k, eta).unwrap();
            // As matrices, nothing is known of it.
            let found = distance(&code.expanded(&large.power_basis()).unwrap()).unwrap().unwrap();
            assert_eq!(found.is_mrd, is_mrd_twist(&large, k, eta));
            assert!(found.is_mrd || code.as_gabidulin().is_none());
            assert_eq!(distance(&code).unwrap().unwrap().rank, found.rank);
        }
    }
}

#[test]
fn a_word_s_matrix_is_its_coordinates_in_the_basis() {
    let (large, rng) = (Extension::of_degree(small_field(2), 3).unwrap(), &mut seeded_rng(1));
    let basis = random_error(&large, 3, 3, rng).unwrap();
    let code = VectorCode::new(&Matrix::random(&large, 2, 5, rng)).unwrap();
    let message = large.random(rng, 2);
    let matrices = code.expanded(&basis).unwrap();
    let matrix = matrices.ambient().matrix(&matrices.encode(&message).unwrap()).unwrap();
    let word = large.combine(matrix.transpose().limbs(), 5, &basis);
    assert_eq!(word, code.encode(&message).unwrap());
    assert_eq!(to_matrix(&large, &word).unwrap().rank(), matrix.rank());
}

#[test]
fn what_cannot_finish_is_refused() {
    let (large, rng) = (Extension::of_degree(small_field(3), 14).unwrap(), &mut seeded_rng(1));
    let code = VectorCode::new(&Matrix::random(&large, 7, 14, rng)).unwrap();
    assert!(matches!(weight_distribution(&code), Err(MetricError::TooLong { dimension: 98, .. })));
    let decoder = Nearest::new(Arc::new(code.clone()), &up_to(Some(7)));
    assert!(matches!(decoder, Err(MetricError::DecoderOutOfReach { reach: 3..7, .. })));
    assert!(generalised_weights(&code).is_err());
}
