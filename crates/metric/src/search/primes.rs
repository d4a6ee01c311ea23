//! A code over ℚ or a number field, at a place of a prime p.
//!
//! The place puts the field into the p-adic numbers. So a light word times some power of p has a message
//! with no p in its denominators, which is not zero modulo p. If the generators stay independent, the
//! word is then not zero at the place, and its rank is no higher. So if the code has no light word there,
//! it has none at all.

use essrank_field::modular::{Fractions, SplitPrime, number_field, primes, small_primes};
use essrank_field::{Field, Fp32};
use essrank_linalg::Matrix;

use crate::matrices::{flattened, folded};

/// So many of the least primes allow branching, which reaches further than the systems alone.
const SMALL_PRIMES: usize = 5;
/// A cyclic extension has inert places among the first few, but for a negligible chance.
const PRIMES_TRIED: usize = 200;

/// The first place of a prime.
pub(super) struct Place {
    split: SplitPrime,
    /// Whether the code has an extension, and that stays a field here.
    pub is_inert: bool,
}

impl Place {
    /// A place of each of the least primes that split.
    pub fn small<F: Field>(field: &F, modulus: Option<&[F::Limb]>) -> Vec<Self> {
        Self::of_each(field, modulus, small_primes()).take(SMALL_PRIMES).collect()
    }

    /// A place of a word prime, which is inert if there is a modulus.
    pub fn large<F: Field>(field: &F, modulus: Option<&[F::Limb]>) -> Option<Self> {
        let suits = |place: &Self| modulus.is_none() || place.is_inert;
        Self::of_each(field, modulus, primes()).take(PRIMES_TRIED).find(suits)
    }

    /// There are none over a finite field.
    fn of_each<F: Field>(
        field: &F,
        modulus: Option<&[F::Limb]>,
        primes: impl Iterator<Item = Fp32>,
    ) -> impl Iterator<Item = Self> {
        let places = number_field(field).map(|field| {
            let modulus = modulus.map(Fractions::of);
            SplitPrime::among(field, primes).map(move |split| {
                let inert = modulus.as_ref().and_then(|modulus| split.with_inert_place(modulus));
                Self { is_inert: inert.is_some(), split: inert.unwrap_or(split) }
            })
        });
        places.into_iter().flatten()
    }

    pub fn p(&self) -> u32 {
        self.split.prime().p()
    }

    /// A basis of the code here, unless the generators become dependent.
    pub fn reduced<F: Field>(&self, basis: &[Matrix<F>]) -> Option<Vec<Matrix<Fp32>>> {
        let (field, shape) = (basis[0].field(), (basis[0].rows(), basis[0].cols()));
        let len = shape.0 * shape.1;
        let rows = flattened(field, len, basis);
        let integers = Fractions::of_scaled_rows(rows.limbs(), len * field.width());
        let residues = self.split.at_first_place(&integers)?;
        let residues = Matrix::from_limbs(self.split.prime(), basis.len(), len, residues);
        (residues.rank() == basis.len()).then(|| folded(&residues, shape))
    }
}
