//! Fractions come back from their residues, and only once the primes have outgrown them.

use essrank_field::modular::{Fractions, Image, UNPROVED, lift, primes, short_fraction};
use essrank_field::{BigInt, BigRational};

#[test]
fn a_lift_waits_for_its_margin() {
    let power = |base: i32, exponent| BigInt::from(base).pow(exponent);
    let first_prime = BigInt::from(primes().next().unwrap().p());
    let vector = [
        BigRational::from_integer(0.into()),
        BigRational::new(power(-3, 301), power(2, 200)),
        BigRational::from_integer(power(10, 90)),
        BigRational::new(7.into(), power(5, 100) * first_prime),
        BigRational::new((-1).into(), 6.into()),
    ];
    let fractions = Fractions::of(&vector);
    for margin in [UNPROVED, 3000] {
        let mut bits = 0;
        let images = primes().filter_map(|prime| {
            let residues = fractions.modulo(&prime)?;
            bits += 31;
            Some(Ok::<_, ()>(Image { prime, residues, quality: () }))
        });
        let found = lift(margin, images, |found, ()| Ok(Some(found)));
        assert_eq!(found.unwrap().into_limbs::<BigRational>(), vector);
        assert!(bits > fractions.height() + margin);
    }
}

#[test]
fn a_lift_drops_the_images_of_unlucky_primes() {
    let vector = [BigRational::new(BigInt::from(3).pow(80), 7.into())];
    let images = primes().enumerate().map(|(i, prime)| {
        let is_lucky = ![0, 1, 4].contains(&i);
        let residues =
            if is_lucky { Fractions::of(&vector).modulo(&prime).unwrap() } else { vec![5] };
        Ok::<_, ()>(Image { prime, residues, quality: is_lucky })
    });
    let found = lift(100, images.take(50), |found, _| Ok(Some(found)));
    assert_eq!(found.unwrap().into_limbs::<BigRational>(), vector);
}

#[test]
fn short_fractions_come_back_from_one_prime() {
    let prime = primes().next().unwrap();
    let back = |numerator: i64, denominator: i64| {
        let fraction = Fractions::of(&[BigRational::new(numerator.into(), denominator.into())]);
        short_fraction(&prime, fraction.modulo(&prime).unwrap()[0])
    };
    for (a, b) in [(0, 1), (5, 1), (-1, 1), (-22, 7), (11_000, 10_999)] {
        assert_eq!(back(a, b), Some((a, b)));
    }
    assert_eq!(back(20_001, 20_000), None);
}
