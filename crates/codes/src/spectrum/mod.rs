//! The spectrum f̂(r) = σ^r₁(α)(∂) ⋯ σ^r_d(α)(∂) ∘ f, on the power basis α = (1, t, t², …).
//!
//! Contracting a tensor with α is Σ tʲ·xⱼ: shifts and additions, which we call folding. Since σ is
//! a field automorphism, f̂(0, r₂, …, r_d) comes from folding d times, with σ to the power of one
//! gap rₖ₊₁ − rₖ applied between folds, from the top gap down. All the multiplications are in
//! those twists, each a product with one n × n matrix over F. Positions that share their first
//! gaps share the work.
//!
//! That tree costs n² for each element that it twists. When there are many positions, [`Shortcut`] takes
//! a correlation instead.

mod analysis;
mod costs;
mod normal;
mod positions;
mod repeats;
mod shortcut;
mod storage;
mod synthesis;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use essrank_field::{CyclicExtension, Extension, Field};
use essrank_linalg::{Matrix, dual_basis};
use essrank_poly::Form;

use self::analysis::analyse;
use self::positions::Branch;
pub(crate) use self::positions::{Positions, Wanted};
use self::repeats::{Repeats, Split};
use self::shortcut::{Context, Shortcut};
use self::synthesis::Synthesis;
use crate::{CodeError, FormSpace};

/// The passage between the forms of a space and their spectra, for one basis α.
#[derive(Debug)]
pub(crate) struct Spectrum<F: Field> {
    field: Extension<F>,
    space: FormSpace<F>,
    /// The coordinates of α, unless it is the power basis.
    basis: Option<Matrix<F>>,
    shortcut: Shortcut<F>,
    repeats: OnceLock<Repeats<F>>,
    /// The synthesis, and the change of variables that turns its power basis into the dual of α.
    synthesis: OnceLock<Result<(Synthesis<F>, Matrix<F>), CodeError>>,
}

impl<F: Field> Spectrum<F> {
    pub fn new(field: &Extension<F>, space: &FormSpace<F>, basis: Option<Matrix<F>>) -> Self {
        let (field, space, shortcut) = (field.clone(), space.clone(), Shortcut::new());
        Self { field, space, basis, shortcut, repeats: OnceLock::new(), synthesis: OnceLock::new() }
    }

    /// The spectrum of a word at some positions: f̂(r), or in a characteristic of at most d, c(r).
    pub fn of(&self, word: &[F::Limb], positions: &Positions) -> Result<Vec<F::Limb>, CodeError> {
        let Some(p) = self.space.small_characteristic() else {
            return self.derivatives(word, positions);
        };
        let (field, monomials) = (&self.field, self.space.monomials());
        let split = positions.split.get_or_init(|| Split::new(positions, field.degree(), p).into());
        let repeats = self.repeats.get_or_init(|| Repeats::new(field, monomials));
        let of_tree = self.derivatives(word, &split.distinct)?;
        Ok(repeats.coefficients(&self.on_powers(word)?, split, &of_tree))
    }

    /// The values f̂(r).
    fn derivatives(
        &self,
        word: &[F::Limb],
        positions: &Positions,
    ) -> Result<Vec<F::Limb>, CodeError> {
        if let Some(values) = self.shortcut.spectrum(&self.context(), positions, word) {
            return Ok(values);
        }
        let tensor = self.space.tensor(&self.on_powers(word)?);
        Ok(analyse(&self.field, self.space.monomials(), positions, &tensor))
    }

    /// The form whose spectrum on the power basis is that of a word on α.
    fn on_powers<'a>(
        &self,
        word: &'a [F::Limb],
    ) -> Result<std::borrow::Cow<'a, [F::Limb]>, CodeError> {
        let Some(basis) = &self.basis else { return Ok(word.into()) };
        Ok(self.space.expand(&self.space.form(word.to_vec())?, basis)?.into_coefficients().into())
    }

    /// The form Σᵣ Tr(cᵣ·σ^r₁(α*)(x) ⋯ σ^r_d(α*)(x)), where α* is the dual of α, given each cᵣ.
    pub fn form(&self, positions: &Positions, values: &[F::Limb]) -> Result<Form<F>, CodeError> {
        if let Some(coefficients) = self.shortcut.form(&self.context(), positions, values) {
            return self.space.form(coefficients);
        }
        let build = || {
            let (field, n) = (&self.field, self.space.variables());
            let dual =
                Matrix::from_limbs(field.base(), n, n, dual_basis(field, &self.context().basis())?);
            Ok((Synthesis::new(field, self.space.monomials()), dual.transpose()))
        };
        let (synthesis, to_dual) =
            self.synthesis.get_or_init(build).as_ref().map_err(Clone::clone)?;
        self.space.expand(&self.space.form(synthesis.form(positions, values))?, to_dual)
    }

    fn context(&self) -> Context<'_, F> {
        Context { field: &self.field, space: &self.space, basis: self.basis.as_ref() }
    }
}

/// The sum of one or more vectors.
fn sum<F: Field>(field: &F, vectors: impl IntoIterator<Item = Vec<F::Limb>>) -> Vec<F::Limb> {
    let add = |mut total: Vec<F::Limb>, vector: Vec<F::Limb>| {
        field.add_assign(&mut total, &vector);
        total
    };
    vectors.into_iter().reduce(add).unwrap_or_default()
}
