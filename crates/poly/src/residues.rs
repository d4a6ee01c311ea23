//! A form over ℚ modulo one word prime, and points from there back to ℚ.
//!
//! A prime can only lower a rank. So it proves lower bounds, and it suggests points that are then checked.

use essrank_field::modular::{Fractions, is_rationals, primes, short_fraction};
use essrank_field::{EndToEnd, Field, Fp32};

use crate::SparseForm;
use crate::small::tidy;

impl<F: Field> SparseForm<F> {
    /// A multiple of the form with integer coefficients, modulo a prime. It is `None` over any other field,
    /// and if the prime is too small or kills a term.
    pub(crate) fn modulo_a_prime(&self) -> Option<SparseForm<Fp32>> {
        let prime =
            primes().next().filter(|_| is_rationals(self.field()) && !self.terms().is_empty())?;
        let coefficients = self.as_polynomial().term_coefficients();
        let residues =
            Fractions::of_scaled_rows(&coefficients, coefficients.len()).modulo(&prime)?;
        let terms = self
            .terms()
            .iter()
            .zip(residues)
            .map(|((powers, _), c)| (powers.clone(), [c][..].into()));
        let image =
            SparseForm::new(&prime, self.variables(), self.degree(), terms.collect()).ok()?;
        Some(image).filter(|image| image.terms().len() == self.terms().len())
    }

    /// Points with these residues, if the ratios of their coordinates are short fractions.
    pub(crate) fn lifted_points(
        &self,
        prime: &Fp32,
        points: &[Vec<u32>],
    ) -> Option<Vec<Vec<F::Limb>>> {
        let field = self.field();
        let lifted = |point: &Vec<u32>| {
            let entry = |residue: u32| {
                let (numerator, denominator) = short_fraction(prime, residue)?;
                field.div(&field.integer(numerator), &field.integer(denominator))
            };
            let entries: Vec<_> =
                tidy(prime, point).into_iter().map(entry).collect::<Option<_>>()?;
            Some(entries.into_iter().end_to_end())
        };
        points.iter().map(lifted).collect()
    }
}
