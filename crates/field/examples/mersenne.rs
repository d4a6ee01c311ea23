//! A whole field in one file, from outside the crate: GF(2³¹ − 1), with two tuned operations.

use essrank_field::tuning::Tuning;
use essrank_field::{BigInt, BigRational, BigUint, Element, Extension, Field, Rng, Scalar, laws};

const P: u64 = (1 << 31) - 1;

#[derive(Clone, Debug, PartialEq)]
struct Mersenne;

/// A congruent number below 2³⁴, with no division.
fn fold(value: u64) -> u64 {
    (value & P) + (value >> 31)
}

fn reduce(value: u64) -> u32 {
    (value % P) as u32
}

fn element(value: u64) -> Element<u32> {
    [reduce(value)][..].into()
}

impl Field for Mersenne {
    type Limb = u32;

    fn characteristic(&self) -> BigUint {
        P.into()
    }

    fn contains(&self, limbs: &[u32]) -> bool {
        limbs.iter().all(|&limb| u64::from(limb) < P)
    }

    fn big_integer(&self, value: &BigInt) -> Element<u32> {
        element((value % P + P).try_into().expect("it is below 2p"))
    }

    fn lift(&self, a: &[u32]) -> Option<BigRational> {
        Some(BigRational::from_integer(a[0].into()))
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [u32]) {
        out.fill_with(|| reduce(rng.next_u64()));
    }

    fn add_assign(&self, x: &mut [u32], y: &[u32]) {
        x.iter_mut().zip(y).for_each(|(x, &y)| *x = reduce(u64::from(*x) + u64::from(y)));
    }

    fn sub_assign(&self, x: &mut [u32], y: &[u32]) {
        x.iter_mut().zip(y).for_each(|(x, &y)| *x = reduce(u64::from(*x) + P - u64::from(y)));
    }

    fn add_product(&self, out: &mut [u32], a: &[u32], b: &[u32]) {
        out[0] = reduce(u64::from(out[0]) + u64::from(a[0]) * u64::from(b[0]));
    }

    fn inverse(&self, a: &[u32]) -> Option<Element<u32>> {
        (a[0] != 0).then(|| self.pow(a, &(P - 2).into()))
    }

    // That is the core, and every algorithm now works. The rest is for speed.

    /// One reduction for each sum. The plain products of matrices and polynomials are made of these.
    fn dot(&self, x: &[u32], y: &[u32]) -> Element<u32> {
        element(x.iter().zip(y).map(|(&a, &b)| fold(u64::from(a) * u64::from(b))).sum())
    }

    fn tuning(&self) -> &dyn Tuning<u32> {
        self
    }
}

impl Tuning<u32> for Mersenne {
    fn clear_column(&self, rows: &mut [u32], col: usize, pivot_row: &[u32]) -> bool {
        for row in rows.chunks_exact_mut(pivot_row.len()) {
            let factor = P - u64::from(row[col]);
            for (entry, &pivot) in row.iter_mut().zip(pivot_row).skip(col) {
                *entry = reduce(u64::from(*entry) + factor * u64::from(pivot));
            }
        }
        true
    }
}

fn main() {
    let extension = Extension::of_degree(Mersenne, 5).expect("a finite field has every extension");
    laws::check_field(&Mersenne);
    laws::check_extension(&extension);
    println!("t^5 = {}", Scalar::generator(&extension).pow(5u8));
}

#[test]
fn it_obeys_the_laws() {
    main();
}
