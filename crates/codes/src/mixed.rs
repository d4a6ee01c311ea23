use std::sync::Arc;

use essrank_field::{BigUint, CyclicExtension, Extension, Field};
use essrank_linalg::Matrix;
use essrank_model::{AmbientSpace, Code, DecodeResult, Decoder, Fault};

use crate::algorithm1::Algorithm1;
use crate::conditions::basis_matrices;
use crate::error::{check_erasures, check_matrix};
use crate::{CodeError, DecodeOptions, Failure, FormSpace, LinearCode, Parameters};

/// The code C(α⁽¹⁾, …, α⁽ᵈ⁾) on d bases that may differ.
///
/// Its distance is at least ρ, and Algorithm 1 decodes it. Its dimension depends on the bases, so
/// it is computed from the parity checks. The encoder is the generator matrix in reduced row
/// echelon form.
#[derive(Clone, Debug)]
pub struct MixedCode<F: Field> {
    code: LinearCode<F>,
    checks: Matrix<F>,
    algorithm1: Algorithm1<F>,
}

impl<F: Field> MixedCode<F> {
    /// The code whose degree d is the number of bases. It fails unless each is a basis and d and ρ
    /// are in range, in a characteristic of at most d, or past the memory limit.
    pub fn new(
        field: &Extension<F>,
        rho: usize,
        bases: &[Vec<F::Limb>],
    ) -> Result<Self, CodeError> {
        let (n, d) = (field.degree(), bases.len());
        let parameters = Parameters::new(n, d, rho)?;
        let space = FormSpace::new(field.base(), n, d)?;
        space.check_characteristic("a code on mixed bases")?;
        let rows = BigUint::from(rho - 1).pow(d as u32 - 1) * n + space.length();
        check_matrix(field.base(), rows, space.length())?;
        let bases = bases
            .iter()
            .map(|basis| Ok(basis_matrices(field, basis)?.0))
            .collect::<Result<_, CodeError>>()?;
        let algorithm1 = Algorithm1::new(field, parameters, bases)?;
        let checks = algorithm1.conditions.on_words(&space)?;
        let code = LinearCode::from_subspace(space, checks.kernel());
        Ok(Self { code, algorithm1, checks })
    }

    /// The space that the code lives in.
    pub fn space(&self) -> &FormSpace<F> {
        self.code.space()
    }

    /// The elements α⁽¹⁾(∂)·σ^r₂(α⁽²⁾)(∂) ⋯ σ^r_d(α⁽ᵈ⁾)(∂) ∘ word of L, for all r in [0, ρ − 2]ᵈ⁻¹,
    /// in lexicographic order. It fails unless the word is the coefficients of a form.
    pub fn spectral_syndrome(&self, word: &[F::Limb]) -> Result<Vec<F::Limb>, CodeError> {
        Ok(self.checks.apply(word)?)
    }
}

impl<F: Field> Code<F> for MixedCode<F> {
    fn ambient(&self) -> &dyn AmbientSpace<F> {
        self.space()
    }

    fn dimension(&self) -> usize {
        self.code.dimension()
    }

    fn encode(&self, message: &[F::Limb]) -> Result<Vec<F::Limb>, Fault> {
        self.code.encode(message)
    }

    fn unencode(&self, word: &[F::Limb]) -> Result<Option<Vec<F::Limb>>, Fault> {
        self.code.unencode(word)
    }

    fn least_distance(&self) -> usize {
        self.algorithm1.parameters.rho()
    }
}

/// The paper's Algorithm 1 for a [`MixedCode`], with its options.
#[derive(Clone, Debug)]
pub struct MixedDecoder<F: Field> {
    code: Arc<MixedCode<F>>,
    options: DecodeOptions<F>,
}

impl<F: Field> MixedDecoder<F> {
    /// It fails on too many erasures.
    pub fn new(
        code: impl Into<Arc<MixedCode<F>>>,
        options: DecodeOptions<F>,
    ) -> Result<Self, CodeError> {
        let code = code.into();
        if let Some(variables) = &options.erasures {
            check_erasures(variables.dimension(), code.least_distance() - 1)?;
        }
        Ok(Self { code, options })
    }
}

impl<F: Field> Decoder<F> for MixedDecoder<F> {
    fn correct(&self, received: &[F::Limb]) -> DecodeResult<F> {
        let (space, algorithm1) = (self.code.space(), &self.code.algorithm1);
        let (syndrome, memory) =
            (self.code.spectral_syndrome(received)?, self.options.memory_limit);
        let found = match &self.options.erasures {
            None => algorithm1.decode(space, &syndrome, memory)?,
            Some(erased) => {
                let variables = erased.basis();
                let g = algorithm1.conditions.solve(&variables, &syndrome, memory)?;
                let g = g.ok_or(CodeError::from(Failure::OutsideErasures))?;
                space.error_in(&g, &variables, variables.rows())?
            }
        };
        Ok(space.in_word(received, self.options.accept(found)?))
    }
}
