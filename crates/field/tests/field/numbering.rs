//! Numbers that checkpoints hold, and ranks on machine words.

use essrank_field::numbering::{count_points, gray_digits, gray_step};
use essrank_field::{Alphabet, BitMatrix, Field, Fp32, Rng, rank_of_bits, seeded_rng};

#[test]
fn points_keep_their_numbers() {
    let alphabet = Alphabet::of(&Fp32::new(3).unwrap());
    let points = [0, 1, 3, 4, 5, 7, 12].map(|number| alphabet.point(0, number));
    let expected = [&[1][..], &[0, 1], &[2, 1], &[0, 0, 1], &[1, 0, 1], &[0, 1, 1], &[2, 2, 1]];
    assert_eq!(points, expected);
    assert_eq!((alphabet.count_points(0..=2), count_points(3, 0..99)), (13, u64::MAX));
}

#[test]
fn a_step_of_the_gray_code_raises_one_digit() {
    for p in [2, 3, 7] {
        let mut word = [0; 9];
        for number in 1..500 {
            let raised = &mut word[gray_step(number, p)];
            *raised = (*raised + 1) % p;
            assert!(gray_digits(number, p).take(9).eq(word.iter().copied()));
        }
    }
}

#[test]
fn the_rank_of_bits_is_that_of_the_echelon_form() {
    let (field, rng) = (Fp32::new(2).unwrap(), &mut seeded_rng(3));
    for (len, cols) in itertools::iproduct!([1, 5, 16, 17, 70], [1, 4, 16, 64]) {
        let vectors: Vec<u64> = (0..len).map(|_| rng.next_u64() >> (64 - cols)).collect();
        let rank = |vectors: &[u64]| {
            let bits = vectors.iter().flat_map(|x| (0..cols).map(move |i| (x >> i & 1) as u32));
            let matrix: Option<BitMatrix> = field.tuning().pack(&bits.collect::<Vec<_>>(), cols);
            matrix.unwrap().reduce().len()
        };
        let mut reduced = vectors.clone();
        assert_eq!(rank_of_bits(&mut reduced, usize::MAX), rank(&vectors));
        assert!(
            (1..len).all(|i| (reduced[i] == 0) == (rank(&vectors[..=i]) == rank(&vectors[..i])))
        );
        assert_eq!(rank_of_bits(&mut vectors.clone(), 3), rank(&vectors).min(3));
    }
}
