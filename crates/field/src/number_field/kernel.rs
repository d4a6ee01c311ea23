//! Small elements of ℤ[t] from their images modulo a power of a prime, in which t has a value.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::Rationals;
use crate::lattice::{self, Integral, subtract_multiple};
use crate::tuning::Tuning;

/// The elements whose image is zero, on a reduced basis.
pub(super) struct Kernel {
    basis: Vec<Vec<BigInt>>,
    /// The coordinates of the element 1 in that basis.
    one: Vec<BigRational>,
}

impl Kernel {
    /// For t of degree n, with the image `root` modulo `modulus`.
    pub fn new(n: usize, root: &BigInt, modulus: &BigInt) -> Self {
        let mut basis = vec![vec![BigInt::ZERO; n]; n];
        basis[0][0] = modulus.clone();
        for (i, row) in basis.iter_mut().enumerate().skip(1) {
            row[0] = -root.modpow(&i.into(), modulus);
            row[i] = 1.into();
        }
        let dot = |a: &Vec<BigInt>, b: &Vec<BigInt>| a.iter().zip(b).map(|(a, b)| a * b).sum();
        let gram: Vec<_> =
            basis.iter().map(|a| basis.iter().map(|b| dot(a, b)).collect()).collect();
        lattice::reduce::<BigInt>(&gram, &mut basis, &|_| Some(()));
        let equation =
            |j: usize| basis.iter().map(move |row| row[j].clone()).chain([u8::from(j == 0).into()]);
        let system: Vec<_> = (0..n).flat_map(equation).map(BigRational::from_integer).collect();
        let (_, rows) = Rationals.echelon(&system, n + 1).expect("the rationals have their own");
        Self { one: rows.chunks_exact(n + 1).map(|row| row[n].clone()).collect(), basis }
    }

    /// The coordinates of an element with this image: the least one, if that is far shorter than
    /// the kernel's elements (Babai's rounding).
    pub fn preimage(&self, image: &BigInt) -> Vec<BigInt> {
        let mut element = vec![BigInt::ZERO; self.basis.len()];
        element[0] = image.clone();
        for (row, share) in self.basis.iter().zip(&self.one) {
            subtract_multiple::<BigInt>(
                &mut element,
                &(share.numer() * image).nearest(share.denom()),
                row,
            );
        }
        element
    }
}
