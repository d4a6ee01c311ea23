mod checks;
mod decoder;
mod modular;

use std::sync::{Arc, OnceLock};

use essrank_field::modular::Reductions;
use essrank_field::{CyclicExtension, Element, Extension, Field, Fp32};
use essrank_linalg::{Matrix, check_vector, dual_basis};
use essrank_model::{AmbientSpace, Code, Fault};
use essrank_poly::Form;

use self::checks::Checks;
pub use self::decoder::SpectralDecoder;
use crate::algorithm1::Algorithm1;
use crate::conditions::{Conditions, basis_matrices};
use crate::error::{Lazy, check_range};
use crate::message::MessageLayout;
use crate::span::Arithmetic;
use crate::spectrum::{Positions, Spectrum, Wanted};
use crate::{CodeError, FormSpace, ZeroSet};

/// The forms whose spectrum vanishes on a [`ZeroSet`], for a basis α of a cyclic extension L/F.
///
/// The spectrum of f at r is σ^r₁(α)(∂) ⋯ σ^r_d(α)(∂) ∘ f. That is c(r) times the factorials of r's
/// multiplicities, where c(r) is the coefficient of y_r₁ ⋯ y_r_d in f(Σ yⱼ·σʲ(α)). In a characteristic of at
/// most d, the spectrum is c(r) itself. No generator matrix is ever built, unless asked for.
///
/// ```
/// use essrank_codes::{ErrorShape, SpectralCode, ZeroSet};
/// use essrank_field::{Extension, Fp32, seeded_rng};
///
/// let field = Extension::of_degree(Fp32::new(7)?, 13)?;
/// let code = SpectralCode::new(&field, ZeroSet::balanced(13, 3, 12)?)?;
/// let error = code.space().random_error(9, ErrorShape::Dense, &mut seeded_rng(1))?;
/// assert_eq!(code.decode(&error)?.error, error);
/// assert_eq!(code.dimension() + code.dual()?.dimension(), code.space().length());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SpectralCode<F: Field> {
    space: FormSpace<F>,
    dimension: usize,
    checks: Arc<Checks>,
    conditions: Conditions<F>,
    /// The inverse of the basis's matrix, unless it is the power basis.
    inverse_basis: Option<Matrix<F>>,
    layout: OnceLock<MessageLayout<F>>,
    /// The factor from the spectrum to c(r) at each check, unless it is 1.
    weights: OnceLock<Vec<Option<Element<F::Limb>>>>,
    spectrum: Arc<Spectrum<F>>,
    arithmetic: OnceLock<Arc<dyn Arithmetic<F>>>,
    algorithm1: Lazy<Algorithm1<F>>,
    /// In characteristic 0, these do the work.
    images: Option<Arc<Images>>,
}

type Images = Reductions<SpectralCode<Fp32>>;

impl<F: Field> SpectralCode<F> {
    /// The code on the basis 1, t, t², …. It fails unless L has degree n, where [`ZeroSet::over`] does,
    /// or past the memory limit.
    pub fn new(field: &Extension<F>, zeros: ZeroSet) -> Result<Self, CodeError> {
        Self::build(field, zeros, None)
    }

    /// The code on any basis of L over F. It fails where [`new`](Self::new) does, and unless the
    /// elements are a basis.
    pub fn with_basis(
        field: &Extension<F>,
        zeros: ZeroSet,
        basis: &[F::Limb],
    ) -> Result<Self, CodeError> {
        Self::build(field, zeros, Some(basis))
    }

    fn build(
        field: &Extension<F>,
        zeros: ZeroSet,
        basis: Option<&[F::Limb]>,
    ) -> Result<Self, CodeError> {
        check_range("the degree of the modulus", field.degree(), zeros.n(), zeros.n())?;
        let space = FormSpace::new(field.base(), zeros.n(), zeros.d())?;
        Self::assemble(field, space, Arc::new(Checks::new(zeros.over(field.base())?)?), basis)
    }

    fn assemble(
        field: &Extension<F>,
        space: FormSpace<F>,
        checks: Arc<Checks>,
        basis: Option<&[F::Limb]>,
    ) -> Result<Self, CodeError> {
        let (basis, inverse_basis) = match basis {
            Some(basis) => {
                basis_matrices(field, basis).map(|(basis, inverse)| (basis, Some(inverse)))?
            }
            None => (Matrix::identity(field.base(), field.degree()), None),
        };
        let d = space.degree();
        let table_bytes = 32 * (d * space.length() + field.degree().pow(3));
        Ok(Self {
            images: Images::of(field, table_bytes),
            dimension: checks.zeros.dimension().try_into().expect("it is at most the length"),
            spectrum: Arc::new(Spectrum::new(
                field,
                &space,
                inverse_basis.clone().map(|inverse| (basis.clone(), inverse)),
            )),
            conditions: Conditions::on_coefficients(field, d, basis, checks.tuples.clone()),
            checks,
            layout: OnceLock::new(),
            weights: OnceLock::new(),
            arithmetic: OnceLock::new(),
            algorithm1: OnceLock::new(),
            space,
            inverse_basis,
        })
    }

    /// The space that the code lives in.
    pub fn space(&self) -> &FormSpace<F> {
        &self.space
    }

    /// The dimension over F.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Where the spectrum of a codeword vanishes.
    pub fn zeros(&self) -> &ZeroSet {
        &self.checks.zeros
    }

    /// The field L.
    pub fn extension(&self) -> &Extension<F> {
        &self.conditions.field
    }

    /// The basis α.
    pub fn basis(&self) -> &[F::Limb] {
        self.conditions.basis(0).limbs()
    }

    /// The dual under the apolarity pairing: the code of the other positions, on the trace-dual
    /// basis. It fails where [`ZeroSet::complement`] does.
    pub fn dual(&self) -> Result<Self, CodeError> {
        let basis = dual_basis(self.extension(), self.basis())?;
        Self::with_basis(self.extension(), self.zeros().complement()?, &basis)
    }

    /// The codeword of a message. It fails unless the message is `dimension` elements.
    pub fn encode(&self, message: &[F::Limb]) -> Result<Form<F>, CodeError> {
        check_vector(self.space.field(), message, self.dimension)?;
        let values = self.layout().weighted_values(self.extension(), message)?;
        self.synthesise(&self.checks.free_orbits().positions, &values)
    }

    /// The spectrum of a word at the [`orbits`](ZeroSet::orbits) of the zeros. It fails unless the word is
    /// the coefficients of a form.
    ///
    /// For the paper's zeros it is the elements α(∂)·σ^r₂(α)(∂) ⋯ σ^r_d(α)(∂) ∘ word of L, for
    /// 0 ≤ r₂ ≤ … ≤ r_d ≤ ρ − 2, in lexicographic order of r. In a characteristic of at most d, it is
    /// c(0, r₂, …, r_d).
    pub fn spectral_syndrome(&self, word: &[F::Limb]) -> Result<Vec<F::Limb>, CodeError> {
        if let Some(modular) = self.modular() {
            return modular.spectrum(word, &|image, word| image.spectral_syndrome(word));
        }
        let Wanted { positions, sources } = &self.checks.wanted;
        Ok(sources.values(self.extension(), &self.spectrum(word, positions)?))
    }

    fn spectrum(&self, word: &[F::Limb], positions: &Positions) -> Result<Vec<F::Limb>, CodeError> {
        if let Some(modular) = self.modular() {
            return modular.spectrum(word, &|image, word| image.spectrum(word, positions));
        }
        check_vector(self.space.field(), word, self.space.length())?;
        self.spectrum.of(word, positions)
    }

    /// The form whose spectrum has these weighted values, and vanishes on every other orbit.
    fn synthesise(&self, positions: &Positions, values: &[F::Limb]) -> Result<Form<F>, CodeError> {
        if let Some(modular) = self.modular() {
            return modular.synthesise(positions, values);
        }
        self.spectrum.form(positions, values)
    }

    fn layout(&self) -> &MessageLayout<F> {
        self.layout.get_or_init(|| MessageLayout::new(self.extension(), self.checks.free_orbits()))
    }
}

impl<F: Field> Code<F> for SpectralCode<F> {
    fn ambient(&self) -> &dyn AmbientSpace<F> {
        &self.space
    }

    fn dimension(&self) -> usize {
        self.dimension
    }

    fn encode(&self, message: &[F::Limb]) -> Result<Vec<F::Limb>, Fault> {
        Ok(self.encode(message)?.into_coefficients())
    }

    fn unencode(&self, word: &[F::Limb]) -> Result<Option<Vec<F::Limb>>, Fault> {
        if !self.contains(word)? {
            return Ok(None);
        }
        let values = self.spectrum(word, &self.checks.free_orbits().positions)?;
        Ok(Some(self.layout().message(self.extension(), &values)?))
    }

    fn contains(&self, word: &[F::Limb]) -> Result<bool, Fault> {
        Ok(self.space.field().is_zero(&self.spectrum(word, &self.checks.wanted.positions)?))
    }

    fn parity_check_matrix(&self) -> Result<Matrix<F>, Fault> {
        Ok(self.conditions.on_words(&self.space)?.row_space().basis())
    }

    fn least_distance(&self) -> usize {
        self.checks.proved_distance()
    }
}
