//! The two decoders of a spectral code. Both work from the syndrome alone.

use std::sync::Arc;

use essrank_field::{Extension, Field};
use essrank_linalg::check_vector;
use essrank_model::{DecodeResult, Decoded, Decoder};
use essrank_poly::{Form, Monomials};

use super::SpectralCode;
use crate::algorithm1::Algorithm1;
use crate::error::check_erasures;
use crate::space::Found;
use crate::span::{Syndrome, Task, quickest_arithmetic};
use crate::{CodeError, DecodeOptions, Failure, Parameters};

/// How the error's variables are found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Locator {
    KeyEquation,
    Gabidulin,
}

/// A decoder of a [`SpectralCode`], with its options. Whatever it finds is the one nearest codeword.
#[derive(Clone, Debug)]
pub struct SpectralDecoder<F: Field> {
    code: Arc<SpectralCode<F>>,
    locator: Locator,
    options: DecodeOptions<F>,
}

impl<F: Field> SpectralDecoder<F> {
    /// The span decoder. In the paper's code it corrects every error up to ρ − 2 and, for d ≥ 3, most
    /// errors well past that. It fails on options that the code cannot follow.
    pub fn span(
        code: impl Into<Arc<SpectralCode<F>>>,
        options: DecodeOptions<F>,
    ) -> Result<Self, CodeError> {
        Self { code: code.into(), locator: Locator::KeyEquation, options }.checked()
    }

    /// The paper's Algorithm 1, which corrects every error up to ⌊(ρ − 1)/2⌋. It fails on options that
    /// the code cannot follow, in a characteristic of at most d, and unless one of the paper's codes
    /// holds this one.
    pub fn algorithm1(
        code: impl Into<Arc<SpectralCode<F>>>,
        options: DecodeOptions<F>,
    ) -> Result<Self, CodeError> {
        Self { code: code.into(), locator: Locator::Gabidulin, options }.checked()
    }

    /// What the code cannot do shows on the zero word.
    fn checked(self) -> Result<Self, CodeError> {
        self.decode_syndrome(&self.code.extension().zeros(self.code.checks.tuples.len()))?;
        Ok(self)
    }

    /// Decodes the lightest word with this [syndrome](SpectralCode::spectral_syndrome), which is all
    /// error. It fails on a syndrome of the wrong length, and with `Undecodable` if it finds none.
    pub fn decode_syndrome(&self, syndrome: &[F::Limb]) -> Result<Found<F>, CodeError> {
        self.code.error_with(syndrome, self.locator, &self.options)
    }
}

impl<F: Field> Decoder<F> for SpectralDecoder<F> {
    fn correct(&self, received: &[F::Limb]) -> DecodeResult<F> {
        let found = self.decode_syndrome(&self.code.spectral_syndrome(received)?)?;
        Ok(self.code.space.in_word(received, found))
    }
}

impl<F: Field> SpectralCode<F> {
    /// Decodes a form with the [span decoder](SpectralDecoder::span). It fails for a form of another
    /// space, and with `Undecodable` if it finds no codeword.
    pub fn decode(&self, word: &Form<F>) -> Result<Decoded<Form<F>>, CodeError> {
        let (space, word) = (&self.space, self.space.coefficients(word)?);
        let syndrome = self.spectral_syndrome(word)?;
        let found = self.error_with(&syndrome, Locator::KeyEquation, &DecodeOptions::default())?;
        let linear = Monomials::new(space.variables(), 1)?;
        Ok(space.in_word(word, found).map(|coefficients| {
            let is_word = coefficients.len() == word.len();
            let monomials = if is_word { space.monomials() } else { &linear };
            Form::in_space(space.field(), monomials, coefficients).expect("they are elements")
        }))
    }

    pub(super) fn error_with(
        &self,
        syndrome: &[F::Limb],
        locator: Locator,
        options: &DecodeOptions<F>,
    ) -> Result<Found<F>, CodeError> {
        let field = self.extension();
        check_vector(field, syndrome, self.checks.tuples.len())?;
        if let Some(variables) = &options.erasures {
            check_erasures(variables.dimension(), self.checks.most_erasures())?;
        }
        if let Some(modular) = self.modular() {
            return modular.error_with(syndrome, locator, options);
        }
        let (layout, values) = (self.checks.layout()?, &self.coefficients_from(syndrome));
        options.accept(if locator == Locator::Gabidulin && options.erasures.is_none() {
            self.by_algorithm1(Syndrome { field, layout, values }, syndrome, options.memory_limit)?
        } else {
            let (space, conditions, to_linear_forms) =
                (&self.space, &self.conditions, self.inverse_basis.as_ref());
            let task = Task { space, conditions, to_linear_forms, options, layout, values };
            self.arithmetic.get_or_init(|| quickest_arithmetic(field)).decode(&task)?
        })
    }

    /// The coefficient c(r) at each check, from the spectrum there.
    fn coefficients_from(&self, syndrome: &[F::Limb]) -> Vec<F::Limb> {
        let (field, base) = (self.extension(), self.space.field());
        let weight = |tuple: &Vec<usize>| {
            let factor = self.zeros().spectrum_factor(&[&[0], &tuple[..]].concat());
            (factor != 1.into()).then(|| base.inverse(&base.big_integer(&factor)))?
        };
        let weights = self.weights.get_or_init(|| self.checks.tuples.iter().map(weight).collect());
        let mut values = syndrome.to_vec();
        for (value, weight) in values.chunks_exact_mut(field.width()).zip(weights) {
            if let Some(weight) = weight {
                value.clone_from_slice(&base.scaled(weight, value));
            }
        }
        values
    }

    /// Decodes in the smallest of the paper's codes that holds this one.
    fn by_algorithm1(
        &self,
        syndrome: Syndrome<'_, Extension<F>>,
        spectrum: &[F::Limb],
        memory_limit: u64,
    ) -> Result<Found<F>, CodeError> {
        let build = || {
            let zeros = self.zeros();
            zeros.check_algorithm1()?;
            let parameters = Parameters::new(zeros.n(), zeros.d(), zeros.cube_side() + 1)?;
            Algorithm1::new(self.extension(), parameters, vec![self.conditions.basis(0).clone()])
        };
        let decoder = self.algorithm1.get_or_init(build).as_ref().map_err(Clone::clone)?;
        let (side, depth) = (decoder.parameters.rho() - 1, self.space.degree() - 1);
        let corner = syndrome.corner(side).expect("the cube is among the zeros");
        let part = Form::new(syndrome.field, side, depth, corner)?.tensor();
        let found = decoder.decode(&self.space, &part, memory_limit)?;
        let is_whole = decoder.conditions.tuples == self.checks.tuples;
        if is_whole || self.spectral_syndrome(&found.error)? == spectrum {
            Ok(found)
        } else {
            Err(Failure::NotFound(decoder.parameters.published_radius()).into())
        }
    }
}
