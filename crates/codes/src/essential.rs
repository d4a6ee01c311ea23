use essrank_field::{CyclicExtension, Extension, Field};
use essrank_linalg::Matrix;
use essrank_poly::Form;

use crate::{
    CodeError, Correction, DecodeOptions, Decoded, FormCode, FormSpace, Parameters, SpectralCode,
};

/// The code C(n, d, ρ) on one basis α of a cyclic extension L/F of degree n.
///
/// It is the forms of degree d over F that σ^r₁(α)(∂) ⋯ σ^r_d(α)(∂) kills for all r in [0, ρ − 2]ᵈ,
/// and so is a [`SpectralCode`]. Every nonzero codeword has essential rank at least ρ.
///
/// ```
/// use essrank_codes::{EssentialCode, FormCode};
/// use essrank_field::{Extension, Fp32};
///
/// let code = EssentialCode::new(&Extension::of_degree(Fp32::new(5)?, 4)?, 3, 3)?;
/// assert!(code.encode(&[1; 8])?.essential_rank() >= 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct EssentialCode<F: Field> {
    parameters: Parameters,
    code: SpectralCode<F>,
}

impl<F: Field> EssentialCode<F> {
    /// The code on the basis 1, t, t², …. It fails if d or ρ is out of range, the characteristic is
    /// at most d, or the code would pass the memory limit.
    pub fn new(field: &Extension<F>, d: usize, rho: usize) -> Result<Self, CodeError> {
        let parameters = Parameters::new(field.degree(), d, rho)?;
        Ok(Self { parameters, code: SpectralCode::new(field, parameters.into())? })
    }

    /// The code on any basis of L over F. It fails where [`new`](Self::new) does, and unless the
    /// elements are a basis.
    pub fn with_basis(
        field: &Extension<F>,
        d: usize,
        rho: usize,
        basis: &[F::Word],
    ) -> Result<Self, CodeError> {
        let parameters = Parameters::new(field.degree(), d, rho)?;
        Ok(Self { parameters, code: SpectralCode::with_basis(field, parameters.into(), basis)? })
    }

    /// The numbers n, d and ρ.
    pub fn parameters(&self) -> Parameters {
        self.parameters
    }

    /// The same code, as one of any zero set.
    pub fn as_spectral(&self) -> &SpectralCode<F> {
        &self.code
    }

    /// The field L.
    pub fn extension(&self) -> &Extension<F> {
        self.code.extension()
    }

    /// The basis α.
    pub fn basis(&self) -> &[F::Word] {
        self.code.basis()
    }

    /// The elements α(∂)·σ^r₂(α)(∂) ⋯ σ^r_d(α)(∂) ∘ word of L, for 0 ≤ r₂ ≤ … ≤ r_d ≤ ρ − 2, in
    /// lexicographic order of r. It fails for a form of another space.
    pub fn syndrome(&self, word: &Form<F>) -> Result<Vec<F::Word>, CodeError> {
        self.code.syndrome(word)
    }

    /// The error that has this syndrome. It fails on a syndrome of the wrong length, and with
    /// `Undecodable` if it finds no error.
    pub fn decode_syndrome(
        &self,
        syndrome: &[F::Word],
        options: &DecodeOptions<F>,
    ) -> Result<Correction<F>, CodeError> {
        self.code.decode_syndrome(syndrome, options)
    }
}

impl<F: Field> FormCode<F> for EssentialCode<F> {
    fn space(&self) -> &FormSpace<F> {
        self.code.space()
    }

    fn dimension(&self) -> usize {
        self.code.dimension()
    }

    fn encode(&self, message: &[F::Word]) -> Result<Form<F>, CodeError> {
        self.code.encode(message)
    }

    fn message(&self, codeword: &Form<F>) -> Result<Vec<F::Word>, CodeError> {
        self.code.message(codeword)
    }

    fn contains(&self, word: &Form<F>) -> Result<bool, CodeError> {
        self.code.contains(word)
    }

    fn decode_with(
        &self,
        word: &Form<F>,
        options: &DecodeOptions<F>,
    ) -> Result<Decoded<F>, CodeError> {
        self.code.decode_with(word, options)
    }

    fn parity_check_matrix(&self) -> Result<Matrix<F>, CodeError> {
        self.code.parity_check_matrix()
    }
}
