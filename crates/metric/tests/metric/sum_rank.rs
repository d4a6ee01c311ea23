//! Every method on codes with blocks, against the plain loop over all words.

use std::sync::Arc;

use essrank_metric::field::*;
use essrank_metric::gabidulin::{Blocks, LinearizedRsCode};
use essrank_metric::linalg::Matrix;
use essrank_metric::model::{AmbientSpace, Code, Matrices, SumRank, Vectors, blocks, laws};
use essrank_metric::*;
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::methods::{codeword_near, of_rank, small_field, up_to, vectors};

type AnyCode<L> = Arc<dyn Code<L, DynField>>;

/// The sum of the ranks of the blocks.
fn weight<L: Field, F: Field>(code: &dyn Code<L, F>, sizes: &[usize], word: &[L::Limb]) -> usize {
    let matrix = code.ambient().matrix(word).unwrap();
    let rows = (0..matrix.rows()).collect_vec();
    blocks::ranges(sizes).map(|block| matrix.submatrix(&rows, &block.collect_vec()).rank()).sum()
}

fn by(method: Option<Method>) -> SearchSettings {
    let mut settings = SearchSettings::default();
    settings.method = method;
    settings
}

fn check<L: Field<Limb = u32>>(code: AnyCode<L>, sizes: &[usize], rng: &mut dyn Rng) {
    laws::check_code(&*code);
    let (field, shape) = (code.ambient().field(), code.ambient().matrix_shape().unwrap());
    let messages = vectors(&shape.field, code.dimension() * field.width() / shape.field.width());
    let words = messages.iter().map(|message| code.encode(message).unwrap()).collect_vec();
    let heaviest: usize = sizes.iter().map(|&size| size.min(shape.rows)).sum();
    let mut expected = vec![BigInt::ZERO; heaviest + 1];
    words.iter().for_each(|word| expected[weight(&*code, sizes, word)] += 1);
    let least = (1..=heaviest).find(|&rank| expected[rank] != BigInt::ZERO);
    let weight_in_code = |word: Option<Vec<u32>>| {
        word.inspect(|word| assert_eq!(code.contains(word), Ok(true)))
            .map(|word| weight(&*code, sizes, &word))
    };

    for method in Method::ALL {
        let Ok(census) = Census::new(&*code, &[*method]) else {
            assert!(matches!(method, Method::Formula | Method::MacWilliams));
            continue;
        };
        if census.indices().end < 3000 {
            let counts = (0..3).map(|i| census.count(census.part(i, 3).unwrap()));
            let counts = counts.reduce(Counts::merge).unwrap();
            assert_eq!(census.distribution(&counts), expected, "{method:?}");
            assert_eq!(weight_in_code(census.witness(&*code, &counts).unwrap()), least);
        }
    }

    let received = field.random(rng, code.ambient().length());
    let away = |word: &Vec<u32>| weight(&*code, sizes, &field.sub(&received, word));
    let nearest = words.iter().min_set_by_key(|word| away(word));
    for method in [Method::Supports, Method::Words, Method::Branching, Method::SupportMinors]
        .map(Some)
        .into_iter()
        .chain([None])
    {
        let found = distance_bounds(&*code, &by(method)).unwrap();
        assert_eq!(found.as_ref().map(|found| found.least), least, "{method:?}");
        assert_eq!(weight_in_code(found.and_then(|found| found.witness)), least);
        let decoder = Nearest::new(code.clone(), &by(method)).unwrap();
        let only = nearest.iter().exactly_one().ok().map(|word| word.to_vec());
        assert_eq!(codeword_near(&decoder, &received), only, "{method:?}");
    }
    let radius = away(nearest[0]) + 1;
    let within = words.iter().filter(|word| away(word) <= radius).cloned().sorted().collect_vec();
    for method in [Method::Supports, Method::Words] {
        let list = codewords_within(&*code, &received, radius, &by(Some(method))).unwrap();
        assert_eq!(list.into_iter().sorted().collect_vec(), within, "{method:?}");
    }
}

/// As many rows as keep the plain loop quick, some of them light.
fn generators<L: Field>(
    space: &dyn AmbientSpace<L, DynField>,
    count: usize,
    rng: &mut dyn Rng,
) -> Matrix<L> {
    let order: usize = space.field().order().unwrap().try_into().unwrap();
    let count = count.min(400usize.ilog(order) as usize);
    let row = |i| match i {
        1 => space.random_error(2, rng).unwrap(),
        _ => space.field().random(rng, space.length()),
    };
    Matrix::from_limbs(space.field(), count, space.length(), (0..count).flat_map(row).collect())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn matrices_in_blocks(field in 0..3usize, rows in 1..=5usize, sizes in prop::collection::vec(1..=3usize, 2..=3), count in 0..=8usize, seed: u64) {
        let (f, rng) = (small_field(field), &mut seeded_rng(seed));
        let space = SumRank::new(Matrices::new(&f, (rows, sizes.iter().sum())).unwrap(), &sizes).unwrap();
        let rows = generators(&space, count, rng);
        check(Arc::new(ListedCode::of_rows(space, &rows).unwrap()), &sizes, rng);
    }

    #[test]
    fn vectors_in_blocks(field in 0..2usize, m in 1..=5usize, sizes in prop::collection::vec(1..=3usize, 2..=3), count in 1..=4usize, seed: u64) {
        let (l, rng) = (Extension::of_degree(small_field(field), m).unwrap(), &mut seeded_rng(seed));
        let space = SumRank::new(Vectors::new(&l, sizes.iter().sum()), &sizes).unwrap();
        let rows = generators(&space, count, rng);
        check(Arc::new(ListedCode::of_rows(space, &rows).unwrap()), &sizes, rng);
    }
}

#[test]
fn the_formula_counts_the_words_of_msrd_codes() {
    let shapes: [(usize, usize, &[usize], usize); 4] =
        [(1, 3, &[3, 2], 2), (2, 2, &[2, 1, 2], 2), (3, 1, &[1; 4], 3), (1, 2, &[2, 2], 3)];
    for (field, m, sizes, k) in shapes {
        let blocks =
            Blocks::new(&Extension::of_degree(small_field(field), m).unwrap(), sizes).unwrap();
        let code = LinearizedRsCode::in_blocks(&blocks, &blocks.powers(), k).unwrap();
        assert_eq!(Census::new(&code, Method::ALL).unwrap().method(), Method::Formula);
        assert!(distance(&code).unwrap().unwrap().is_mrd);
        check(Arc::new(code), sizes, &mut seeded_rng(1));
    }
}

#[test]
fn light_words_are_found_over_large_and_infinite_fields() {
    fn planted<F: Field>(f: &F, rows: usize, sizes: &[usize], rank: usize) {
        let (space, rng) =
            (Matrices::new(f, (rows, sizes.iter().sum())).unwrap(), &mut seeded_rng(1));
        let space = SumRank::new(space, sizes).unwrap();
        let mut words = space.random_error(rank, rng).unwrap();
        words.extend(f.random(rng, 2 * space.length()));
        let words = Matrix::from_limbs(f, 3, space.length(), words);
        let code = ListedCode::of_rows(space, &(&Matrix::random_full_rank(f, 3, 3, rng) * &words))
            .unwrap();
        let found = distance(&code).unwrap().unwrap();
        assert_eq!((found.least, weight(&code, sizes, &found.witness.unwrap())), (rank, rank));
    }
    planted(&Fp32::new(32003).unwrap(), 4, &[4, 3, 2], 2);
    planted(&Rationals, 4, &[4, 3], 2);
    planted(&Rationals, 1, &[1; 12], 4);
}

#[test]
fn wide_blocks_are_searched_through_the_rank_metric() {
    let (l, rng) = (BinaryField::of_degree(31).unwrap(), &mut seeded_rng(1));
    let space = SumRank::new(Vectors::new(&l, 40), &[20, 20]).unwrap();
    let code = Arc::new(ListedCode::of_rows(space, &Matrix::random(&l, 4, 40, rng)).unwrap());
    let decoder = Nearest::new(code.clone(), &up_to(Some(2))).unwrap();
    // The second error has rank 2, and sum-rank 4.
    let repeated = gabidulin::random_error(&l, 20, 2, rng).unwrap().repeat(2);
    for (error, is_near) in
        [(code.ambient().random_error(2, rng).unwrap(), true), (repeated, false)]
    {
        let sent = code.encode(&l.random(rng, 4)).unwrap();
        assert_eq!(codeword_near(&decoder, &l.add(&sent, &error)), is_near.then_some(sent));
    }
}

#[test]
fn a_word_of_low_rank_need_not_be_light() {
    let (f, rng) = (Fp32::new(32003).unwrap(), &mut seeded_rng(1));
    let space = SumRank::new(Matrices::new(&f, (4, 9)).unwrap(), &[3; 3]).unwrap();
    let words = [of_rank(&f, (4, 9), 1, rng).limbs(), &f.random(rng, 3 * 36)].concat();
    let code = ListedCode::of_rows(space, &Matrix::from_limbs(&f, 4, 36, words)).unwrap();
    assert_eq!(distance(&code).unwrap().map(|found| found.least), Some(3));
}

#[test]
fn jobs_of_the_rank_metric_refuse_blocks() {
    let blocks = Blocks::new(&Extension::of_degree(small_field(1), 2).unwrap(), &[2, 2]).unwrap();
    let code = LinearizedRsCode::in_blocks(&blocks, &blocks.powers(), 2).unwrap();
    let refusals = [
        covering(&code, &by(None)).err(),
        code_support(&code).err(),
        word_support(&code, &blocks.powers()).err(),
        generalised_weights(&code).err(),
        delsarte_weights(&code).err(),
        left_idealiser(&code).err(),
        RankCode::of(&code).unwrap().basis().err(),
        Nearest::new(Arc::new(code.clone()), &by(Some(Method::Geometry))).err(),
    ];
    for refusal in refusals {
        assert!(refusal.unwrap().to_string().ends_with("this code has blocks"));
    }
}
