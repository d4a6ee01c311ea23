//! The code over ℚ, by way of its images modulo primes that are inert in L.
//!
//! `docs/theory/rationals.md` has the proofs.

use std::sync::Arc;

use essrank_field::modular::{Fractions, Image, UNPROVED, bits_of, is_rationals, lift};
use essrank_field::{CyclicExtension, Extension, Field, Fp32};
use essrank_linalg::{Subspace, check_vector};
use essrank_poly::Form;

use super::decoder::Locator;
use super::{Images, SpectralCode};
use crate::space::Found;
use crate::spectrum::Positions;
use crate::{CodeError, DecodeOptions, FormSpace};

/// What a code does to a vector modulo one prime.
type OnImage<'a> = dyn Fn(&SpectralCode<Fp32>, Vec<u32>) -> Result<Vec<u32>, CodeError> + 'a;

/// A code with its images. Each method does what the code's own of that name does.
pub(super) struct Modular<'a, F: Field> {
    pub code: &'a SpectralCode<F>,
    pub images: &'a Images,
}

impl<F: Field> SpectralCode<F> {
    #[inline]
    pub(super) fn modular(&self) -> Option<Modular<'_, F>> {
        // The test of the type is a constant, which drops the modular code from every other field.
        let images = self.images.as_deref().filter(|_| is_rationals(self.space.field()))?;
        Some(Modular { code: self, images })
    }
}

impl<F: Field> Modular<'_, F> {
    pub fn spectrum(
        &self,
        word: &[F::Limb],
        positions: &Positions,
    ) -> Result<Vec<F::Limb>, CodeError> {
        let space = &self.code.space;
        check_vector(space.field(), word, space.length())?;
        let word = Fractions::of(word);
        let margin = word.height() + self.growth() + self.images.power_size() + 1;
        self.linear_map(margin, &word, &|image, residues| image.spectrum(&residues, positions))
    }

    pub fn synthesise(
        &self,
        positions: &Positions,
        values: &[F::Limb],
    ) -> Result<Form<F>, CodeError> {
        let d = self.code.space.degree();
        let values = Fractions::of(values);
        // The form is proved by its spectrum, which is the values over weights of 1/(d·d!) or more.
        let spectrum = self.images.size(&values) + (d as u64 + 1) * bits_of(d);
        let coefficients =
            self.linear_map(spectrum + self.growth() + 1, &values, &|image, residues| {
                Ok(image.synthesise(positions, &residues)?.into_coefficients())
            })?;
        self.code.space.form(coefficients)
    }

    /// The value of a linear map, from its values modulo primes. The margin proves it.
    fn linear_map(
        &self,
        margin: u64,
        argument: &Fractions,
        on_image: &OnImage<'_>,
    ) -> Result<Vec<F::Limb>, CodeError> {
        let images = self.primes().filter_map(|(prime, image)| {
            let residues = on_image(&image, argument.modulo(&prime)?);
            Some(residues.map(|residues| Image { prime, residues, quality: () }))
        });
        lift(margin, images, |value, ()| Ok(Some(value.into_limbs())))
    }

    pub fn error_with(
        &self,
        syndrome: &[F::Limb],
        locator: Locator,
        options: &DecodeOptions<F>,
    ) -> Result<Found<F>, CodeError> {
        let given = Fractions::of(syndrome);
        let mut failures_left = self.failures_allowed(&given, locator, options)?;
        let images = self.primes().filter_map(|(prime, image)| {
            match image.error_with(&given.modulo(&prime)?, locator, &reduced(options, &prime)?) {
                Err(CodeError::Undecodable(_)) if failures_left > 0 => {
                    failures_left -= 1;
                    None
                }
                // A prime can only lower the error's rank, and the guarantee depends on that alone.
                found => Some(found.map(|found| Image {
                    prime,
                    quality: (found.error_rank, found.guaranteed),
                    residues: found.error,
                })),
            }
        });
        lift(UNPROVED, images, |error, (rank, guaranteed)| {
            let error = self.code.space.form(error.into_limbs())?;
            let variables = error.essential_variables();
            let is_right = variables.dimension() == rank
                && options.erasures.as_ref().is_none_or(|erased| holds(erased, &variables))
                && self.code.spectral_syndrome(error.coefficients())? == syndrome;
            let found =
                || self.code.space.as_error(error.into_coefficients(), &variables, guaranteed);
            Ok(is_right.then(found))
        })
    }

    /// Within a guarantee, one failure proves that there is no error. Past it, a prime may be
    /// unlucky, so the failures must outgrow the syndrome.
    fn failures_allowed(
        &self,
        syndrome: &Fractions,
        locator: Locator,
        options: &DecodeOptions<F>,
    ) -> Result<u64, CodeError> {
        let layout = self.code.checks.layout()?;
        let radius = layout.search_radius.min(options.max_rank.unwrap_or(usize::MAX));
        let is_guaranteed = options.erasures.is_some()
            || locator == Locator::Gabidulin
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
            let basis = Fractions::of(space.basis().limbs()).modulo(prime)?;
            Some(Subspace::of_rows(prime, &basis, space.ambient_dimension()))
        }
        None => None,
    };
    let &DecodeOptions { max_rank, memory_limit, .. } = options;
    Some(DecodeOptions { max_rank, erasures, memory_limit })
}

fn holds<F: Field>(larger: &Subspace<F>, smaller: &Subspace<F>) -> bool {
    larger.coordinates_of_rows(smaller.basis().limbs()).is_some()
}
