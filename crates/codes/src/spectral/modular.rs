//! The code over ℚ or a number field, by way of its images modulo primes.
//!
//! `docs/theory/rationals.md` has the proofs.

use essrank_field::modular::{self, AtPlace, Fractions, UNPROVED, bits_of, is_number_field, lift};
use essrank_field::{CyclicExtension, Extension, Field, Fp32};
use essrank_linalg::{Matrix, Subspace, check_vector};
use essrank_poly::Form;

use super::decoder::Locator;
use super::{Images, SpectralCode};
use crate::space::Found;
use crate::spectrum::Positions;
use crate::{CodeError, DecodeOptions, FormSpace};

type Image = SpectralCode<Fp32>;

/// What a code does to a vector at one place.
type OnImage<'a> = dyn Fn(&Image, &[u32]) -> Result<Vec<u32>, CodeError> + 'a;

/// The images of a result modulo more and more primes.
type Results<'a, Q> = dyn Iterator<Item = Result<modular::Image<Q>, CodeError>> + 'a;

/// A code with its images. Each method does what the code's own of that name does.
pub(super) struct Modular<'a, F: Field> {
    pub code: &'a SpectralCode<F>,
    pub images: &'a Images,
}

impl<F: Field> SpectralCode<F> {
    #[inline]
    pub(super) fn modular(&self) -> Option<Modular<'_, F>> {
        // The test of the type is a constant, which drops the modular code from every other field.
        let images = self.images.as_deref().filter(|_| is_number_field(self.space.field()))?;
        Some(Modular { code: self, images })
    }
}

impl<F: Field> Modular<'_, F> {
    /// Some values of a word's spectrum, from those of its images.
    pub fn spectrum(
        &self,
        word: &[F::Limb],
        on_image: &OnImage<'_>,
    ) -> Result<Vec<F::Limb>, CodeError> {
        let space = &self.code.space;
        check_vector(space.field(), word, space.length())?;
        let word = Fractions::of(word);
        let margin = word.height() + self.growth() + self.images.power_size() + 1;
        self.linear_map(margin, &word, on_image)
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
                Ok(image.synthesise(positions, residues)?.into_coefficients())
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
        let at_place = |image: &Image, inputs: &[Vec<u32>]| Ok((on_image(image, &inputs[0])?, ()));
        self.with_images(&[argument], &at_place, |images| {
            lift(margin, images, |value, ()| Ok(Some(value.into_limbs())))
        })
    }

    pub fn error_with(
        &self,
        syndrome: &[F::Limb],
        locator: Locator,
        options: &DecodeOptions<F>,
    ) -> Result<Found<F>, CodeError> {
        let given = Fractions::of(syndrome);
        let mut failures_left = self.failures_allowed(&given, locator, options)?;
        let erased = options.erasures.as_ref().map(Subspace::basis);
        let erased = Fractions::of(erased.as_ref().map_or(&[][..], Matrix::limbs));
        let at_place = |image: &Image, inputs: &[Vec<u32>]| {
            let options = reduced(options, image.space.field(), &inputs[1]);
            let found = image.error_with(&inputs[0], locator, &options)?;
            // A place can only lower the error's rank, and the guarantee depends on that alone.
            Ok((found.error, (found.error_rank, found.guaranteed)))
        };
        let mut is_forgiven = |result: &Result<_, CodeError>| {
            let is_forgiven = failures_left > 0 && matches!(result, Err(CodeError::Undecodable(_)));
            failures_left -= u64::from(is_forgiven);
            is_forgiven
        };
        self.with_images(&[&given, &erased], &at_place, |images| {
            lift(UNPROVED, images.filter(|result| !is_forgiven(result)), |error, quality| {
                self.checked(error, quality, syndrome, options)
            })
        })
    }

    /// A lifted error, if it has the syndrome and the rank of its images, and keeps to any erasures.
    fn checked(
        &self,
        error: Fractions,
        (rank, guaranteed): (usize, bool),
        syndrome: &[F::Limb],
        options: &DecodeOptions<F>,
    ) -> Result<Option<Found<F>>, CodeError> {
        let error = self.code.space.form(error.into_limbs())?;
        let variables = error.essential_variables();
        let is_right = variables.dimension() == rank
            && options.erasures.as_ref().is_none_or(|erased| holds(erased, &variables))
            && self.code.spectral_syndrome(error.coefficients())? == syndrome;
        let found = || self.code.space.as_error(error.into_coefficients(), &variables, guaranteed);
        Ok(is_right.then(found))
    }

    /// Within a guarantee, one failure proves that there is no error. Past it, a place may be
    /// unlucky, so the failures must outgrow the syndrome's norm.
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
        let places = self.images.base().width() as u64;
        Ok(if is_guaranteed { 0 } else { places * self.images.size(syndrome) / 30 })
    }

    /// By how much the size of a form's spectrum may pass the height of its coefficients.
    fn growth(&self) -> u64 {
        let space = &self.code.space;
        let basis = self.images.size(&Fractions::of(self.code.basis()));
        let coefficient = self.images.base().power_size();
        coefficient
            + bits_of(space.length())
            + space.degree() as u64 * (basis + bits_of(space.degree()))
    }

    /// Does some work with the images of a result.
    fn with_images<Q: PartialEq, T>(
        &self,
        inputs: &[&Fractions],
        at_place: &AtPlace<'_, Image, Q, CodeError>,
        work: impl FnOnce(&mut Results<'_, Q>) -> T,
    ) -> T {
        let (checks, has_basis) = (&self.code.checks, self.code.inverse_basis.is_some());
        let basis = Fractions::of(if has_basis { self.code.basis() } else { &[] });
        let build = |field: &Extension<Fp32>, basis: &[u32]| {
            let space = FormSpace::new(field.base(), checks.zeros.n(), checks.zeros.d()).ok()?;
            SpectralCode::assemble(field, space, checks.clone(), has_basis.then_some(basis)).ok()
        };
        work(&mut self.images.images((&basis, &build), inputs, at_place))
    }
}

/// The options at a place, where the basis of any erasures has this image.
fn reduced<F: Field>(
    options: &DecodeOptions<F>,
    prime: &Fp32,
    erased: &[u32],
) -> DecodeOptions<Fp32> {
    let image = |space: &Subspace<F>| Subspace::of_rows(prime, erased, space.ambient_dimension());
    let &DecodeOptions { max_rank, memory_limit, .. } = options;
    DecodeOptions { max_rank, erasures: options.erasures.as_ref().map(image), memory_limit }
}

fn holds<F: Field>(larger: &Subspace<F>, smaller: &Subspace<F>) -> bool {
    larger.coordinates_of_rows(smaller.basis().limbs()).is_some()
}
