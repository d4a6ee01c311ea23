//! A code over ℚ modulo a prime.
//!
//! Scale a light word so that its coefficients are coprime integers. Modulo a prime that keeps the
//! generators independent it is then not zero, and its rank is no higher. So if the code modulo that
//! prime has no light word, neither has the code.

use essrank_field::modular::Fractions;
use essrank_field::{Field, Fp32, is_irreducible};
use essrank_linalg::Matrix;

use crate::matrices::{flattened, folded};

/// These primes allow branching, which reaches further than the systems alone.
pub(super) const SMALL_PRIMES: [u32; 5] = [2, 3, 5, 7, 11];

/// Whether an extension of ℚ stays a field modulo the prime.
pub(super) fn is_inert<W: 'static>(modulus: &[W], prime: &Fp32) -> bool {
    let residues = Fractions::of(modulus).modulo(prime);
    residues.is_some_and(|residues| is_irreducible(prime, &residues) == Ok(true))
}

/// A basis of the code modulo the prime, unless the generators become dependent.
pub(super) fn reduced<F: Field>(basis: &[Matrix<F>], prime: &Fp32) -> Option<Vec<Matrix<Fp32>>> {
    let shape = (basis[0].rows(), basis[0].cols());
    let len = shape.0 * shape.1;
    let integers = Fractions::of_scaled_rows(flattened(basis[0].field(), len, basis).limbs(), len);
    let residues = Matrix::from_limbs(prime, basis.len(), len, integers.modulo(prime)?);
    (residues.rank() == basis.len()).then(|| folded(&residues, shape))
}
