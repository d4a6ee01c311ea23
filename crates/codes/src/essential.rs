use std::ops::Deref;
use std::sync::Arc;

use essrank_field::{CyclicExtension, Extension, Field};
use essrank_linalg::Matrix;
use essrank_model::{AmbientSpace, Code, Fault};
use essrank_poly::Form;

use crate::{CodeError, Parameters, SpectralCode};

/// The code C(n, d, ρ) on one basis α of a cyclic extension L/F of degree n.
///
/// It is the forms of degree d over F that σ^r₁(α)(∂) ⋯ σ^r_d(α)(∂) kills for all r in [0, ρ − 2]ᵈ,
/// and so is a [`SpectralCode`], whose methods it has. Every nonzero codeword has essential rank at least ρ.
///
/// ```
/// use essrank_codes::EssentialCode;
/// use essrank_field::{Extension, Fp32};
///
/// let code = EssentialCode::new(&Extension::of_degree(Fp32::new(5)?, 4)?, 3, 3)?;
/// assert!(code.encode(&[1; 8])?.essential_rank() >= 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct EssentialCode<F: Field> {
    parameters: Parameters,
    code: Arc<SpectralCode<F>>,
}

impl<F: Field> EssentialCode<F> {
    /// The code on the basis 1, t, t², …. It fails if d or ρ is out of range, the characteristic is
    /// at most d, or the code would pass the memory limit.
    pub fn new(field: &Extension<F>, d: usize, rho: usize) -> Result<Self, CodeError> {
        let parameters = Parameters::new(field.degree(), d, rho)?;
        Ok(Self { parameters, code: SpectralCode::new(field, parameters.into())?.into() })
    }

    /// The code on any basis of L over F. It fails where [`new`](Self::new) does, and unless the
    /// elements are a basis.
    pub fn with_basis(
        field: &Extension<F>,
        d: usize,
        rho: usize,
        basis: &[F::Limb],
    ) -> Result<Self, CodeError> {
        let parameters = Parameters::new(field.degree(), d, rho)?;
        Ok(Self {
            parameters,
            code: SpectralCode::with_basis(field, parameters.into(), basis)?.into(),
        })
    }

    /// The numbers n, d and ρ.
    pub fn parameters(&self) -> Parameters {
        self.parameters
    }

    /// The codeword of a message. It fails unless the message is `dimension` elements.
    pub fn encode(&self, message: &[F::Limb]) -> Result<Form<F>, CodeError> {
        SpectralCode::encode(self, message)
    }
}

impl<F: Field> Deref for EssentialCode<F> {
    type Target = SpectralCode<F>;

    fn deref(&self) -> &SpectralCode<F> {
        &self.code
    }
}

impl<F: Field> From<&EssentialCode<F>> for Arc<SpectralCode<F>> {
    fn from(code: &EssentialCode<F>) -> Self {
        code.code.clone()
    }
}

impl<F: Field> Code<F> for EssentialCode<F> {
    fn ambient(&self) -> &dyn AmbientSpace<F> {
        self.space()
    }

    fn dimension(&self) -> usize {
        self.code.dimension()
    }

    fn encode(&self, message: &[F::Limb]) -> Result<Vec<F::Limb>, Fault> {
        Code::encode(&*self.code, message)
    }

    fn unencode(&self, word: &[F::Limb]) -> Result<Option<Vec<F::Limb>>, Fault> {
        self.code.unencode(word)
    }

    fn parity_check_matrix(&self) -> Result<Matrix<F>, Fault> {
        self.code.parity_check_matrix()
    }

    fn least_distance(&self) -> usize {
        self.code.least_distance()
    }
}
