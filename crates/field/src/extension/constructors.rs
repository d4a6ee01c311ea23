//! The ways to make an extension. Each public one proves that it is a field.

use super::irreducible::{check_irreducible, check_monic};
use super::{CyclicExtension, Extension, sparse_modulus};
use crate::{Field, FieldError, univariate};

impl<F: Field> Extension<F> {
    /// The extension of a finite field of q elements by an irreducible monic `modulus`, constant
    /// term first, with σ(x) = x^q. It fails if the modulus is not monic and irreducible, or its
    /// degree is out of range, and over an infinite field.
    pub fn new(base: F, modulus: &[F::Limb]) -> Result<Self, FieldError> {
        base.order().ok_or(FieldError::SigmaRequired)?;
        check_monic(&base, modulus)?;
        let field = Self::ring(base, modulus);
        check_irreducible(&field)?;
        Ok(field)
    }

    /// The extension by `modulus` in which σ(t) has the coordinates `sigma`. Both are checked. It
    /// fails if the modulus is not monic and irreducible, or its degree is out of range, or σ does
    /// not generate the Galois group.
    pub fn new_with_sigma(
        base: F,
        modulus: &[F::Limb],
        sigma: &[F::Limb],
    ) -> Result<Self, FieldError> {
        check_monic(&base, modulus)?;
        let field = Self::ring(base, modulus);
        check_irreducible(&field)?;
        field.with_sigma(sigma)
    }

    /// The same for a modulus that may be reducible, but has no repeated factor: a product of fields.
    pub(crate) fn algebra(base: F, modulus: &[F::Limb], sigma: &[F::Limb]) -> Option<Self> {
        let repeated = univariate::gcd(&base, modulus, &univariate::derivative(&base, modulus));
        (base.count(&repeated) == 1).then(|| Self::ring(base, modulus).with_sigma(sigma).ok())?
    }

    /// A cyclic extension of the given degree, the same one every time. It fails if the degree is
    /// out of range for this base.
    ///
    /// A finite field gets its [`sparse_modulus`]. ℚ and a number field get Gaussian periods.
    pub fn of_degree(base: F, degree: usize) -> Result<Self, FieldError> {
        if base.order().is_some() {
            let modulus = sparse_modulus(&base, degree)?;
            return Ok(Self::ring(base, &modulus));
        }
        let (modulus, sigma) = super::periods::gaussian_periods(&base, degree)?;
        Self::new_with_sigma(base, &modulus, &sigma)
    }
}
