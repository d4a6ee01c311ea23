//! Lenstra, Lenstra and Lovász's reduction, in de Weger's form without fractions.
//!
//! The bilinear form need not be definite (Simon), and its values may be Gaussian integers.

use num_bigint::BigInt;
use num_complex::Complex;
use num_integer::Integer;
use num_traits::{NumRef, RefNum};

use crate::univariate::Pay;

/// A Gaussian integer.
pub type Gaussian = Complex<BigInt>;

/// The integers, or the Gaussian ones.
pub trait Integral: Clone + NumRef {
    /// The one nearest to a quotient. The divisor is not zero.
    #[must_use]
    fn nearest(&self, divisor: &Self) -> Self;

    /// The square of the absolute value.
    fn norm(&self) -> BigInt;
}

impl Integral for BigInt {
    fn nearest(&self, divisor: &Self) -> Self {
        (self * 2u8 + divisor).div_floor(&(divisor * 2u8))
    }

    fn norm(&self) -> BigInt {
        self * self
    }
}

impl Integral for Gaussian {
    fn nearest(&self, divisor: &Self) -> Self {
        let (product, norm) = (self * divisor.conj(), divisor.norm_sqr());
        Self::new(product.re.nearest(&norm), product.im.nearest(&norm))
    }

    fn norm(&self) -> BigInt {
        self.norm_sqr()
    }
}

/// `x -= c·y`.
pub fn subtract_multiple<T: Integral>(x: &mut [T], c: &T, y: &[T])
where
    for<'a> &'a T: RefNum<T>,
{
    x.iter_mut().zip(y).filter(|(_, y)| !y.is_zero()).for_each(|(x, y)| *x = &*x - c * y);
}

/// How a reduction ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending<T> {
    /// The basis is reduced.
    Reduced,
    /// This combination of the first vectors is not zero, and its square is.
    Isotropic(Vec<T>),
}

/// Reduces a basis whose products are `gram`. It is `None` if a payment is refused.
///
/// ```
/// use essrank_field::{BigInt, lattice};
///
/// let rows = |all: [[i32; 2]; 2]| all.map(|row| row.map(BigInt::from).to_vec());
/// let mut basis = rows([[1, 0], [100, 1]]);
/// lattice::reduce::<BigInt>(&rows([[1, 100], [100, 10001]]), &mut basis, &|_| Some(()));
/// assert_eq!(basis, rows([[1, 0], [0, 1]]));
/// ```
pub fn reduce<T: Integral>(gram: &[Vec<T>], basis: &mut [Vec<T>], pay: Pay<'_>) -> Option<Ending<T>>
where
    for<'a> &'a T: RefNum<T>,
{
    let len = gram.len();
    let mut state = Reduction { basis, volumes: vec![T::one()], shares: Vec::new() };
    for (i, products) in gram.iter().enumerate() {
        pay(state.price(i) * (i * i) as f64 / 2.0)?;
        state.orthogonalise(&products[..=i]);
        if state.volumes[i + 1].is_zero() {
            return Some(state.isotropic(i));
        }
    }
    let mut k = 1;
    while k < len {
        crate::interrupt::checkpoint();
        pay(state.price(k) * (4 * len) as f64)?;
        (0..k).rev().for_each(|j| state.shorten(k, j));
        let (volumes, share) = (&state.volumes, &state.shares[k][k - 1]);
        let swapped = (&volumes[k - 1] * &volumes[k + 1] + share * share) / &volumes[k];
        // The volume falls to three quarters, or less.
        if swapped.norm() * 16u8 < volumes[k].norm() * 9u8 {
            state.swap(k, swapped);
            if state.volumes[k].is_zero() {
                return Some(state.isotropic(k - 1));
            }
            k = 1.max(k - 1);
        } else {
            k += 1;
        }
    }
    Some(Ending::Reduced)
}

struct Reduction<'a, T> {
    basis: &'a mut [Vec<T>],
    /// The Gram determinant of the first i vectors.
    volumes: Vec<T>,
    /// Gram and Schmidt's coefficient of vector j in vector i, times volume j + 1.
    shares: Vec<Vec<T>>,
}

impl<T: Integral> Reduction<'_, T>
where
    for<'a> &'a T: RefNum<T>,
{
    /// The work of one step on numbers as long as a volume.
    fn price(&self, i: usize) -> f64 {
        let (parts, limbs) =
            (size_of::<T>() / size_of::<BigInt>(), self.volumes[i].norm().bits() / 128);
        (parts * parts) as f64 * (200.0 + 5.0 * (limbs * limbs) as f64)
    }

    /// Takes in the next vector, by its products with the earlier ones and itself.
    fn orthogonalise(&mut self, products: &[T]) {
        let i = self.shares.len();
        self.shares.push(Vec::new());
        for (j, product) in products.iter().enumerate() {
            let share = (0..j).fold(product.clone(), |share, l| {
                (&self.volumes[l + 1] * share - &self.shares[i][l] * &self.shares[j][l])
                    / &self.volumes[l]
            });
            if j < i { self.shares[i].push(share) } else { self.volumes.push(share) }
        }
    }

    /// Gram and Schmidt's vector k, times the volume that makes it whole.
    fn isotropic(&self, k: usize) -> Ending<T> {
        let mut vector = vec![T::zero(); k + 1];
        vector[k] = self.volumes[k].clone();
        for j in (0..k).rev() {
            let sum = (j + 1..=k).fold(T::zero(), |sum, i| sum - &vector[i] * &self.shares[i][j]);
            vector[j] = sum / &self.volumes[j + 1];
        }
        Ending::Isotropic(vector)
    }

    /// Takes the nearest multiple of vector j from vector k.
    fn shorten(&mut self, k: usize, j: usize) {
        let multiple = self.shares[k][j].nearest(&self.volumes[j + 1]);
        if multiple.is_zero() {
            return;
        }
        for rows in [&mut *self.basis, &mut self.shares] {
            let (earlier, later) = rows.split_at_mut(k);
            subtract_multiple::<T>(&mut later[0], &multiple, &earlier[j]);
        }
        self.shares[k][j] = &self.shares[k][j] - multiple * &self.volumes[j + 1];
    }

    /// Swaps vectors k − 1 and k, which gives the first k vectors a new volume.
    fn swap(&mut self, k: usize, volume: T) {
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
