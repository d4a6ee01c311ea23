//! The decoders against planted errors, and against brute force past their radius.

use essrank_gabidulin::field::*;
use essrank_gabidulin::linalg::Matrix;
use essrank_gabidulin::model::{Code, Decoder};
use essrank_gabidulin::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn random_code<L: CyclicExtension>(
    l: &L,
    n: usize,
    k: usize,
    rng: &mut dyn Rng,
) -> GabidulinCode<L> {
    GabidulinCode::with_points(l, &random_error(l, n, n, rng).unwrap(), k).unwrap()
}

/// Damage of each kind, with the erasures that declare it.
fn damage<L: CyclicExtension>(
    l: &L,
    n: usize,
    [errors, rows, columns]: [usize; 3],
    rng: &mut dyn Rng,
) -> (Vec<L::Limb>, Erasures<L>) {
    let mut error = random_error(l, n, errors, rng).unwrap();
    let values = random_error(l, rows, rows, rng).unwrap();
    let positions = Matrix::random_full_rank(l.base(), columns, n, rng);
    l.add_assign(&mut error, &l.combine(&l.base().random(rng, n * rows), n, &values));
    l.add_assign(&mut error, &l.combine(positions.transpose().limbs(), n, &l.random(rng, columns)));
    (error, Erasures::new(values, positions.limbs().to_vec()))
}

fn every_split_decodes<L: CyclicExtension>(l: &L, n: usize, k: usize, seed: u64) {
    let rng = &mut seeded_rng(seed);
    let code = random_code(l, n, k, rng);
    let message = l.random(rng, k);
    let codeword = code.encode(&message).unwrap();
    assert_eq!(
        codeword,
        SkewPolynomial::new(l, message.clone()).unwrap().evaluate(code.points()).unwrap()
    );
    assert!(l.is_zero(&code.dual().unwrap().generator_matrix().apply(&codeword).unwrap()));
    for errors in 0..=code.radius() {
        for rows in 0..=n - k - 2 * errors {
            for columns in 0..=n - k - 2 * errors - rows {
                let (error, erasures) = damage(l, n, [errors, rows, columns], rng);
                let mut word = codeword.clone();
                l.add_assign(&mut word, &error);
                assert_eq!(code.decode_with_erasures(&word, &erasures).unwrap().message, message);
                // Erasures where nothing was damaged cost their share and no more.
                let (plain_error, _) = damage(l, n, [errors, 0, 0], rng);
                assert_eq!(
                    code.decode_with_erasures(&plain_error, &erasures).unwrap().error,
                    plain_error
                );
                if rows + columns == 0 {
                    assert_eq!(code.decode(&word).unwrap().error_rank, errors);
                    assert_eq!(code.decode(&word).unwrap().message, message);
                    assert_eq!(
                        code.message(&word).unwrap(),
                        (errors == 0).then(|| message.clone())
                    );
                    assert_eq!(
                        code.decode_syndrome(&code.syndrome(&word).unwrap()).unwrap(),
                        error
                    );
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_split_of_the_radius(n in 1..=9usize, share in 0..=9usize, twist in prop::sample::select(vec![1, 2, 4, 8]), seed: u64) {
        let (k, f) = (share % (n + 1), Fp32::new(3).unwrap());
        every_split_decodes(&BinaryField::of_degree(9).unwrap().twisted(twist).unwrap(), n, k, seed);
        every_split_decodes(&Extension::of_degree(f, 9).unwrap().twisted(twist).unwrap(), n, k, seed);
    }

    #[test]
    fn past_the_radius_a_result_is_still_within_it(errors in 0..=5usize, rows in 0..=2usize, columns in 0..=1usize, seed: u64) {
        let (l, rng) = (BinaryField::of_degree(5).unwrap(), &mut seeded_rng(seed));
        let code = random_code(&l, 5, 2, rng);
        let (word, erasures) = damage(&l, 5, [errors, rows, columns], rng);
        // The rank of [[E, A], [B, 0]] is rows + columns + the rank that the erasures leave.
        let unexplained = |codeword: &[u64]| {
            let top = to_matrix(&l, &[&l.add(&word, codeword)[..], &erasures.rows].concat()).unwrap();
            let known = Matrix::new(l.base(), columns, 5, erasures.columns.clone()).unwrap();
            let bottom = known.augment(&Matrix::zeros(l.base(), columns, rows)).unwrap();
            top.stack(&bottom).unwrap().rank() - rows - columns
        };
        let mut codewords = (0..1024).map(|m| code.encode(&[m % 32, m / 32]).unwrap());
        let near = codewords.find(|codeword| 2 * unexplained(codeword) + rows + columns < 4);
        prop_assert_eq!(code.decode_with_erasures(&word, &erasures).ok().map(|d| d.codeword), near.clone());
        if rows + columns == 0 {
            prop_assert_eq!(code.decode(&word).ok().map(|d| d.codeword), near);
        }
    }
}

#[test]
fn other_fields() {
    // The rationals are exact at the first degree, and modular at the others.
    for (m, n, k) in [(5, 5, 2), (6, 6, 2), (8, 5, 1), (6, 2, 0), (6, 3, 3)] {
        every_split_decodes(&Extension::of_degree(Rationals, m).unwrap(), n, k, 1);
    }
    every_split_decodes(
        &Extension::of_degree(BinaryField::of_degree(4).unwrap(), 6).unwrap(),
        6,
        2,
        1,
    );
    every_split_decodes(&BinaryField::of_degree(571).unwrap(), 8, 3, 1);
}

#[test]
fn interleaving_goes_past_half_the_distance() {
    let (l, rng) = (BinaryField::of_degree(20).unwrap(), &mut seeded_rng(2));
    let code = InterleavedCode::new(random_code(&l, 16, 4, rng), 3).unwrap();
    assert_eq!(code.radius(), 9);
    for rank in 0..=11 {
        let message = l.random(rng, 12);
        let mut word = code.encode(&message).unwrap();
        l.add_assign(&mut word, &code.ambient().random_error(rank, rng).unwrap());
        let decoded = code.correct(&word).ok();
        let decoded = decoded.map(|d| (code.unencode(&d.codeword).unwrap().unwrap(), d.error_rank));
        assert_eq!(decoded, (rank <= 9).then_some((message, rank)));
    }
    // Equal rows add no equations, so they get the plain radius.
    let repeated = |rank, rng: &mut dyn Rng| random_error(&l, 16, rank, rng).unwrap().repeat(3);
    assert!(code.correct(&repeated(6, rng)).is_ok() && code.correct(&repeated(7, rng)).is_err());
}

#[test]
fn bytes_come_back_exactly_or_not_at_all() {
    let l = BinaryField::of_degree(13).unwrap();
    let code = LiftedCode::new(GabidulinCode::new(&l, 9, 5).unwrap()).unwrap();
    let (data, mut rng) = (include_bytes!("../../README.md"), seeded_rng(3));
    let sent = code.encode_bytes(data).unwrap();
    for (dropped, corrupted, injected) in
        [(0, 0, 0), (4, 0, 0), (0, 2, 0), (0, 0, 4), (1, 1, 1), (5, 0, 0), (2, 3, 0)]
    {
        let mut received = sent.clone();
        for packets in &mut received {
            packets.resize(9 + injected, vec![0; 3]);
            for i in (0..corrupted).chain(9..9 + injected) {
                rng.fill_bytes(&mut packets[i]);
            }
            for i in 1..packets.len() {
                packets[i] = packets[i].iter().zip(&packets[i - 1]).map(|(a, b)| a ^ b).collect();
            }
            packets.drain(4..4 + dropped);
        }
        let within_reach = dropped + 2 * corrupted + injected < 5;
        assert_eq!(code.decode_bytes(&received).ok(), within_reach.then(|| data.to_vec()));
    }
    assert_eq!(code.decode_bytes(&sent[..sent.len() - 1]), Err(GabidulinError::Checksum));
    assert_eq!(code.decode_bytes(&code.encode_bytes(b"").unwrap()).unwrap(), b"");
}

#[test]
fn bad_input_is_refused() {
    let l = BinaryField::of_degree(4).unwrap();
    assert!(matches!(
        GabidulinCode::new(&l, 5, 2),
        Err(GabidulinError::LengthOutOfRange { n: 5, m: 4 })
    ));
    assert!(matches!(
        GabidulinCode::new(&l, 3, 4),
        Err(GabidulinError::DimensionAboveLength { .. })
    ));
    assert!(matches!(
        GabidulinCode::with_points(&l, &[1, 2, 3], 1),
        Err(GabidulinError::DependentPoints)
    ));
    let code = GabidulinCode::new(&l, 4, 2).unwrap();
    assert!(code.decode(&[1, 2, 3]).is_err() && code.decode(&[1, 2, 3, 16]).is_err());
    let erasures = Erasures::new(vec![1, 2, 4], Vec::new());
    assert!(matches!(
        code.decode_with_erasures(&[0; 4], &erasures),
        Err(GabidulinError::TooManyErasures { .. })
    ));
}

#[test]
fn unlucky_primes_and_huge_errors_over_the_rationals() {
    let (l, rng) = (Extension::of_degree(Rationals, 7).unwrap(), &mut seeded_rng(7));
    let unlucky: BigInt = modular::primes().take(8).map(|prime| BigInt::from(prime.p())).product();
    let unlucky = BigRational::from_integer(unlucky);
    let huge = BigRational::new(BigInt::from(3).pow(700), BigInt::from(7).pow(300));
    // Modulo the first primes, two of the points are the same.
    let mut points = l.power_basis()[..6 * 7].to_vec();
    (points[7], points[8]) = (points[0].clone(), unlucky.clone());
    let code = GabidulinCode::with_points(&l, &points, 2).unwrap();
    let same = GabidulinCode::with_parity_points(&l, code.parity_points(), 2).unwrap();
    assert_eq!(same.points(), points);
    for scale in [unlucky.clone(), unlucky.recip(), huge] {
        let scaled = |x: Vec<BigRational>| Rationals.scaled(std::slice::from_ref(&scale), &x);
        let message = scaled(l.random(rng, 2));
        let codeword = code.encode(&message).unwrap();
        assert_eq!(codeword, code.generator_matrix().combine_rows(&message).unwrap());
        let mut word = codeword.clone();
        l.add_assign(&mut word, &random_error(&l, 6, 1, rng).unwrap());
        l.add_assign(&mut word, &scaled(random_error(&l, 6, 1, rng).unwrap()));
        assert_eq!(code.syndrome(&word).unwrap(), code.parity_check_matrix().apply(&word).unwrap());
        assert_eq!(code.decode(&word).unwrap().codeword, codeword);

        let far = l.add(&codeword, &scaled(random_error(&l, 6, 3, rng).unwrap()));
        assert_eq!(code.decode(&far), Err(GabidulinError::Undecodable { radius: 2 }));
        assert_eq!(code.contains(&far), Ok(false));
    }
    points[8] = BigRational::default();
    assert!(matches!(
        GabidulinCode::with_points(&l, &points, 2),
        Err(GabidulinError::DependentPoints)
    ));
}
