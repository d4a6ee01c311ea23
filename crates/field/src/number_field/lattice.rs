//! Small elements of ℤ[t] from their images modulo a power of a prime, in which t has a value.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Zero;

use crate::Rationals;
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
        let basis = Reduction::of(basis);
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
            subtract_multiple(&mut element, &nearest(&(share.numer() * image), share.denom()), row);
        }
        element
    }
}

/// The integer nearest to a fraction with a positive denominator.
fn nearest(numerator: &BigInt, denominator: &BigInt) -> BigInt {
    (numerator * 2u8 + denominator).div_floor(&(denominator * 2u8))
}

fn subtract_multiple(x: &mut [BigInt], c: &BigInt, y: &[BigInt]) {
    x.iter_mut().zip(y).for_each(|(x, y)| *x -= c * y);
}

/// Lenstra, Lenstra and Lovász's reduction, in de Weger's form without fractions.
struct Reduction {
    basis: Vec<Vec<BigInt>>,
    /// The Gram determinant of the first i vectors.
    volumes: Vec<BigInt>,
    /// Gram and Schmidt's coefficient of vector j in vector i, times volume j + 1.
    shares: Vec<Vec<BigInt>>,
}

impl Reduction {
    fn of(basis: Vec<Vec<BigInt>>) -> Vec<Vec<BigInt>> {
        let mut state = Self { basis, volumes: vec![1.into()], shares: Vec::new() };
        (0..state.basis.len()).for_each(|i| state.orthogonalise(i));
        let mut k = 1;
        while k < state.basis.len() {
            crate::interrupt::checkpoint();
            (0..k).rev().for_each(|j| state.shorten(k, j));
            let volumes = &state.volumes;
            let swapped =
                (&volumes[k - 1] * &volumes[k + 1] + state.shares[k][k - 1].pow(2)) / &volumes[k];
            if &swapped * 4u8 < &volumes[k] * 3u8 {
                state.swap(k, swapped);
                k = 1.max(k - 1);
            } else {
                k += 1;
            }
        }
        state.basis
    }

    fn orthogonalise(&mut self, i: usize) {
        self.shares.push(Vec::new());
        for j in 0..=i {
            let mut share: BigInt =
                self.basis[i].iter().zip(&self.basis[j]).map(|(a, b)| a * b).sum();
            for l in 0..j {
                share = (&self.volumes[l + 1] * share - &self.shares[i][l] * &self.shares[j][l])
                    / &self.volumes[l];
            }
            if j < i { self.shares[i].push(share) } else { self.volumes.push(share) }
        }
    }

    /// Takes the nearest multiple of vector j from vector k.
    fn shorten(&mut self, k: usize, j: usize) {
        let multiple = nearest(&self.shares[k][j], &self.volumes[j + 1]);
        if multiple.is_zero() {
            return;
        }
        for rows in [&mut self.basis, &mut self.shares] {
            let (earlier, later) = rows.split_at_mut(k);
            subtract_multiple(&mut later[0], &multiple, &earlier[j]);
        }
        self.shares[k][j] -= multiple * &self.volumes[j + 1];
    }

    /// Swaps vectors k − 1 and k, which gives the first k vectors a new volume.
    fn swap(&mut self, k: usize, volume: BigInt) {
        self.basis.swap(k - 1, k);
        let share = self.shares[k].pop().expect("k is not 0");
        self.shares.swap(k - 1, k);
        for row in &mut self.shares[k + 1..] {
            let old = row[k].clone();
            row[k] = (&self.volumes[k + 1] * &row[k - 1] - &share * &old) / &self.volumes[k];
            row[k - 1] = (&volume * old + &share * &row[k]) / &self.volumes[k + 1];
        }
        self.shares[k].push(share);
        self.volumes[k] = volume;
    }
}
