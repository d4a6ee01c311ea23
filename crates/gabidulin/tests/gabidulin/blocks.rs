//! Linearized Reed–Solomon codes against their definition, planted errors, and brute force.

use std::collections::HashMap;

use essrank_gabidulin::field::*;
use essrank_gabidulin::linalg::Matrix;
use essrank_gabidulin::model::{AmbientSpace, Code, Matrices, SumRank, blocks, laws};
use essrank_gabidulin::*;

fn random_code<L: CyclicExtension>(
    l: &L,
    sizes: &[usize],
    k: usize,
    rng: &mut dyn Rng,
) -> LinearizedRsCode<L> {
    let blocks = loop {
        if let Ok(blocks) = Blocks::with_multipliers(l, sizes, &l.random(rng, sizes.len())) {
            break blocks;
        }
    };
    let points: Vec<_> = sizes.iter().flat_map(|&n| random_error(l, n, n, rng).unwrap()).collect();
    LinearizedRsCode::in_blocks(&blocks, &points, k).unwrap()
}

fn by_definition<L: CyclicExtension>(
    code: &LinearizedRsCode<L>,
    message: &[L::Limb],
) -> Vec<L::Limb> {
    let (l, mut word) = (code.field(), Vec::new());
    for (block, columns) in blocks::ranges(code.blocks().sizes()).enumerate() {
        for j in columns {
            let (mut sum, mut image) = (l.zero(), l.at(code.points(), j).to_vec());
            for f in l.elements(message) {
                l.add_product(&mut sum, f, &image);
                image = l.scaled(l.at(code.blocks().multipliers(), block), &l.conjugate(1, &image));
            }
            word.extend_from_slice(&sum);
        }
    }
    word
}

/// An error, and more damage in some rows and columns of random blocks, with the erasures that declare that.
fn damage<L: CyclicExtension>(
    code: &LinearizedRsCode<L>,
    [errors, rows, columns]: [usize; 3],
    rng: &mut dyn Rng,
) -> (Vec<L::Limb>, Erasures<L>) {
    let (l, f, sizes) = (code.field(), code.field().base(), code.blocks().sizes());
    let mut error = code.ambient().random_error(errors, rng).unwrap();
    let mut erasures = Erasures::new(Vec::new(), Vec::new());
    for i in 0..rows + columns {
        let block = rng.next_u32() as usize % sizes.len();
        let (value, mut vector) = (l.random(rng, 1), f.zeros(code.length()));
        for j in blocks::ranges(sizes).nth(block).unwrap() {
            f.fill_random(rng, f.at_mut(&mut vector, j));
        }
        l.add_assign(&mut error, &l.combine(&vector, code.length(), &value));
        if i < rows {
            let mut tuple = l.zeros(sizes.len());
            l.at_mut(&mut tuple, block).clone_from_slice(&value);
            erasures.rows.extend(tuple);
        } else {
            erasures.columns.extend(vector);
        }
    }
    (error, erasures)
}

fn every_split_decodes<L: CyclicExtension>(l: &L, sizes: &[usize], k: usize) {
    let rng = &mut seeded_rng(k as u64);
    let (code, message) = (random_code(l, sizes, k, rng), l.random(rng, k));
    let (codeword, spare) = (code.encode(&message).unwrap(), code.length() - k);
    assert_eq!(codeword, by_definition(&code, &message));
    laws::check_dual(&code, &code.dual().unwrap());
    assert!(l.is_zero(&code.parity_check_matrix().apply(&codeword).unwrap()));
    if let Some(light) = code.singleton_message() {
        assert_eq!(code.ambient().weight(&code.encode(&light).unwrap()), Ok(spare + 1));
    }
    for errors in 0..=code.radius() {
        for rows in 0..=spare - 2 * errors {
            let (error, erasures) = damage(&code, [errors, rows, spare - 2 * errors - rows], rng);
            let word = l.add(&codeword, &error);
            assert_eq!(code.decode_with_erasures(&word, &erasures).unwrap().message, message);
        }
        let error = code.ambient().random_error(errors, rng).unwrap();
        let decoded = code.decode(&l.add(&codeword, &error)).unwrap();
        assert_eq!((decoded.message, decoded.error_rank), (message.clone(), errors));
        assert_eq!(code.decode_syndrome(&code.syndrome(&error).unwrap()).unwrap(), error);
    }
}

fn finite(p: u32, m: usize) -> Extension<Fp32> {
    Extension::of_degree(Fp32::new(p).unwrap(), m).unwrap()
}

#[test]
fn errors_and_erasures_are_corrected_over_finite_fields() {
    let shapes: [(u32, usize, &[usize]); 6] = [
        (5, 3, &[3, 1, 2, 3]),
        (3, 5, &[5, 5]),
        (3, 4, &[2, 2]),
        (11, 1, &[1; 10]),
        (7, 2, &[1, 2, 1, 2, 2]),
        (2, 6, &[6]),
    ];
    for (p, m, sizes) in shapes {
        for k in 0..=sizes.iter().sum() {
            every_split_decodes(&finite(p, m), sizes, k);
        }
    }
    every_split_decodes(&finite(7, 5).twisted(2).unwrap(), &[5, 4, 3], 4);
    let tower = Extension::of_degree(BinaryField::of_degree(2).unwrap(), 3).unwrap();
    every_split_decodes(&tower, &[3, 3, 3], 3);
}

#[test]
fn errors_and_erasures_are_corrected_over_the_rationals() {
    // They are exact at the first two degrees, and modular at the last.
    for (m, sizes, k) in [(1, &[1; 6][..], 2), (2, &[2, 1, 2], 2), (6, &[3, 1, 2], 2)] {
        every_split_decodes(&Extension::of_degree(Rationals, m).unwrap(), sizes, k);
    }
}

#[test]
fn past_the_radius_only_a_near_codeword_is_given() {
    let (l, rng) = (finite(5, 2), &mut seeded_rng(1));
    let code = random_code(&l, &[2, 1, 2], 1, rng);
    let weight = |word: &[u32]| -> usize {
        [0..4, 4..6, 6..10].map(|part| rank_weight(&l, &word[part]).unwrap()).iter().sum()
    };
    let mut decoded = 0;
    for _ in 0..1000 {
        let word = l.random(rng, 5);
        let mut codewords = (0..25).map(|f| by_definition(&code, &[f % 5, f / 5]));
        let near = codewords.find(|codeword| weight(&l.sub(&word, codeword)) <= 2);
        decoded += usize::from(near.is_some());
        assert_eq!(code.decode(&word).ok().map(|found| found.codeword), near);
    }
    assert!(decoded > 20);
}

#[test]
fn interleaved_blocks_go_past_half_the_distance() {
    let row = random_code(&finite(101, 4), &[4, 4, 3], 2, &mut seeded_rng(1));
    let code = InterleavedCode::new(row, 2).unwrap();
    laws::check_code(&code);
    laws::check_decoder(&code, &code, 6);
}

#[test]
fn shots_share_their_redundancy() {
    let (l, rng) = (finite(7, 4), &mut seeded_rng(4));
    let code = LiftedCode::new(random_code(&l, &[4, 3, 4], 5, rng)).unwrap();
    let message = l.random(rng, 5);
    let sent = code.encode_shots(&message).unwrap();
    // For each shot, the packets that are lost and those that are injected.
    for (faults, arrives) in [
        ([(4, 0), (0, 0), (1, 1)], true),
        ([(0, 2), (1, 2), (0, 1)], true),
        ([(4, 0), (3, 0), (0, 0)], false),
    ] {
        let receive = |(packets, (lost, injected)): (&Matrix<Fp32>, (usize, usize))| {
            let mixed =
                &Matrix::random_full_rank(l.base(), packets.rows() - lost, packets.rows(), rng)
                    * packets;
            mixed.stack(&Matrix::random(l.base(), injected, packets.cols(), rng)).unwrap()
        };
        let received: Vec<_> = sent.iter().zip(faults).map(receive).collect();
        assert_eq!(code.decode_shots(&received).ok(), arrives.then(|| message.clone()));
    }
    assert_eq!(code.decode(&sent[0]), Err(GabidulinError::Shots { blocks: 3, shots: 1 }));
}

#[test]
fn a_random_error_is_uniform() {
    let (f, rng) = (Fp32::new(2).unwrap(), &mut seeded_rng(1));
    let space = SumRank::new(Matrices::new(&f, (2, 5)).unwrap(), &[1, 3, 1]).unwrap();
    let words = (0..1024u32).map(|bits| (0..10).map(|i| bits >> i & 1).collect::<Vec<_>>());
    let of_weight = words.filter(|word| space.weight(word) == Ok(2));
    let mut counts: HashMap<_, f64> = of_weight.map(|word| (word, 0.0)).collect();
    let (len, each) = (counts.len() as f64, 50);
    for _ in 0..counts.len() * each {
        *counts.get_mut(&space.random_error(2, rng).unwrap()).unwrap() += 1.0;
    }
    let chi_squared: f64 = counts.values().map(|n| (n - each as f64).powi(2) / each as f64).sum();
    assert!(chi_squared < len + 4.0 * (2.0 * len).sqrt(), "{chi_squared} for {len} words");
    assert!(space.random_error(5, rng).is_err());
}
