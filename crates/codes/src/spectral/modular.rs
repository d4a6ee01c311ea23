//! The code over ℚ, by way of its images modulo primes that are inert in L.
//!
//! `docs/rationals.md` has the proofs.

use std::sync::Arc;

use essrank_field::modular::{Fractions, Lift, Reductions, bits_of};
use essrank_field::{CyclicExtension, Extension, Field, Fp32};
use essrank_linalg::Subspace;
use essrank_poly::Form;

use super::SpectralCode;
use crate::spectrum::Positions;
use crate::{CodeError, Correction, DecodeOptions, Decoder, FormSpace};

pub(super) type Images = Reductions<SpectralCode<Fp32>>;

/// A code with its images. Each method does what the code's own of that name does.
pub(super) struct Modular<'a, F: Field> {
    pub code: &'a SpectralCode<F>,
    pub images: &'a Images,
}

impl<F: Field> Modular<'_, F> {
    pub fn spectrum(
        &self,
        word: &Form<F>,
        positions: &Positions,
    ) -> Result<Vec<F::Word>, CodeError> {
        let space = &self.code.space;
        word.check_space(space.field(), space.variables(), space.degree())?;
        let word = Fractions::of(word.coefficients());
        let mut lift = Lift::new(word.height() + self.growth() + self.images.power_size() + 1);
        for (prime, image) in self.primes() {
            let Some(residues) = word.modulo(&prime) else { continue };
            let values = image.spectrum(&image.space.form(residues)?, positions)?;
            if let Some(values) = lift.add(&prime, values) {
                return Ok(values.into_words());
            }
        }
        unreachable!("memory runs out before the primes do")
    }

    pub fn synthesise(
        &self,
        positions: &Positions,
        values: &[F::Word],
    ) -> Result<Form<F>, CodeError> {
        let d = self.code.space.degree();
        let values = Fractions::of(values);
        // The form is proved by its spectrum, which is the values over weights of 1/(d·d!) or more.
        let spectrum = self.images.size(&values) + (d as u64 + 1) * bits_of(d);
        let mut lift = Lift::new(spectrum + self.growth() + 1);
        for (prime, image) in self.primes() {
            let Some(residues) = values.modulo(&prime) else { continue };
            let form = image.synthesise(positions, &residues)?;
            if let Some(coefficients) = lift.add(&prime, form.into_coefficients()) {
                return self.code.space.form(coefficients.into_words());
            }
        }
        unreachable!("memory runs out before the primes do")
    }

    pub fn decode_syndrome(
        &self,
        syndrome: &[F::Word],
        options: &DecodeOptions<F>,
    ) -> Result<Correction<F>, CodeError> {
        let given = Fractions::of(syndrome);
        let mut failures_left = self.failures_allowed(&given, options)?;
        let mut lift = Lift::new(Lift::UNPROVED);
        let mut rank = 0;
        for (prime, image) in self.primes() {
            let Some((residues, on_image)) = given.modulo(&prime).zip(reduced(options, &prime))
            else {
                continue;
            };
            let found = match image.decode_syndrome(&residues, &on_image) {
                Err(CodeError::Undecodable(_)) if failures_left > 0 => {
                    failures_left -= 1;
                    continue;
                }
                found => found?,
            };
            // A prime can only lower the error's rank, so the highest so far is kept.
            if found.rank() > rank {
                rank = found.rank();
                lift = Lift::new(Lift::UNPROVED);
            }
            if found.rank() == rank
                && let Some(error) = lift.add(&prime, found.error.into_coefficients())
            {
                let error = self.code.space.form(error.into_words())?;
                let variables = error.essential_variables();
                let erased = options.erasures.as_ref();
                let is_allowed = erased.is_none_or(|erased| holds(erased, &variables));
                if variables.dimension() == rank
                    && is_allowed
                    && self.code.syndrome(&error)? == syndrome
                {
                    return Ok(Correction { error, variables, guaranteed: found.guaranteed });
                }
            }
        }
        unreachable!("memory runs out before the primes do")
    }

    /// Within a guarantee, one failure proves that there is no error. Past it, a prime may be
    /// unlucky, so the failures must outgrow the syndrome.
    fn failures_allowed(
        &self,
        syndrome: &Fractions,
        options: &DecodeOptions<F>,
    ) -> Result<u64, CodeError> {
        let layout = self.code.checks.layout()?;
        let radius = layout.search_radius.min(options.max_rank.unwrap_or(usize::MAX));
        let is_guaranteed = options.erasures.is_some()
            || options.decoder == Some(Decoder::Algorithm1)
            || radius <= layout.guaranteed_radius;
        Ok(if is_guaranteed { 0 } else { self.images.size(syndrome) / 30 })
    }

    /// By how much the size of a form's spectrum may pass the height of its coefficients.
    fn growth(&self) -> u64 {
        let space = &self.code.space;
        let basis = self.images.size(&Fractions::of(self.code.basis()));
        bits_of(space.length()) + space.degree() as u64 * (basis + bits_of(space.degree()))
    }

    fn primes(&self) -> impl Iterator<Item = (Fp32, Arc<SpectralCode<Fp32>>)> {
        let checks = &self.code.checks;
        let basis = self.code.inverse_basis.as_ref().map(|_| Fractions::of(self.code.basis()));
        self.images.iter(move |field: &Extension<Fp32>| {
            let basis = match &basis {
                Some(basis) => Some(basis.modulo(field.base())?),
                None => None,
            };
            let space = FormSpace::new(field.base(), checks.zeros.n(), checks.zeros.d()).ok()?;
            SpectralCode::assemble(field, space, checks.clone(), basis.as_deref()).ok()
        })
    }
}

/// The options modulo a prime, unless it divides a denominator of the erasures.
fn reduced<F: Field>(options: &DecodeOptions<F>, prime: &Fp32) -> Option<DecodeOptions<Fp32>> {
    let erasures = match &options.erasures {
        Some(space) => {
            let basis = Fractions::of(space.basis().words()).modulo(prime)?;
            Some(Subspace::of_rows(prime, &basis, space.ambient_dimension()))
        }
        None => None,
    };
    let &DecodeOptions { decoder, max_rank, memory_limit, .. } = options;
    Some(DecodeOptions { decoder, max_rank, erasures, memory_limit })
}

fn holds<F: Field>(larger: &Subspace<F>, smaller: &Subspace<F>) -> bool {
    larger.coordinates_of_rows(smaller.basis().words()).is_some()
}
