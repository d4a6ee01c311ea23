use essrank_field::{BigUint, CyclicExtension, Extension, Field};
use essrank_linalg::Matrix;
use essrank_poly::Form;

use crate::algorithm1::Algorithm1;
use crate::code::check_matrix;
use crate::conditions::basis_matrices;
use crate::error::check_erasures;
use crate::{
    CodeError, DecodeOptions, Decoded, Decoder, Failure, FormCode, FormSpace, LinearCode,
    Parameters,
};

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
    /// are in range, or past the memory limit.
    pub fn new(
        field: &Extension<F>,
        rho: usize,
        bases: &[Vec<F::Word>],
    ) -> Result<Self, CodeError> {
        let (n, d) = (field.degree(), bases.len());
        let parameters = Parameters::new(n, d, rho)?;
        let space = FormSpace::new(field.base(), n, d)?;
        check_matrix(
            field.base(),
            BigUint::from(rho - 1).pow(d as u32 - 1) * n + space.length(),
            space.length(),
        )?;
        let bases = bases
            .iter()
            .map(|basis| Ok(basis_matrices(field, basis)?.0))
            .collect::<Result<_, CodeError>>()?;
        let algorithm1 = Algorithm1::new(field, parameters, bases)?;
        let checks = algorithm1.conditions.on_words(&space)?;
        let code = LinearCode::from_subspace(space, checks.kernel());
        Ok(Self { code, algorithm1, checks })
    }

    /// The elements α⁽¹⁾(∂)·σ^r₂(α⁽²⁾)(∂) ⋯ σ^r_d(α⁽ᵈ⁾)(∂) ∘ word of L, for all r in [0, ρ − 2]ᵈ⁻¹,
    /// in lexicographic order. It fails for a form of another space.
    pub fn syndrome(&self, word: &Form<F>) -> Result<Vec<F::Word>, CodeError> {
        let space = self.space();
        word.check_space(space.field(), space.variables(), space.degree())?;
        Ok(self.checks.apply(word.coefficients())?)
    }
}

impl<F: Field> FormCode<F> for MixedCode<F> {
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

    fn decode_with(
        &self,
        word: &Form<F>,
        options: &DecodeOptions<F>,
    ) -> Result<Decoded<F>, CodeError> {
        if options.decoder == Some(Decoder::Nearest) {
            return Err(crate::error::NEAREST_NEEDS_LINEAR);
        }
        if options.decoder == Some(Decoder::Span) {
            return Err(CodeError::Unsupported(
                "the span decoder needs equal bases; this code has Algorithm 1",
            ));
        }
        let syndrome = self.syndrome(word)?;
        let correction = match &options.erasures {
            None => self.algorithm1.decode(self.space(), &syndrome, options.memory_limit)?,
            Some(variables) => {
                let Algorithm1 { parameters, conditions, .. } = &self.algorithm1;
                check_erasures(variables.dimension(), parameters.rho() - 1)?;
                let variables = variables.basis();
                let tensor = conditions.solve(&variables, &syndrome, options.memory_limit)?;
                self.space().correction(
                    &tensor.ok_or(Failure::OutsideErasures)?,
                    &variables,
                    variables.rows(),
                )?
            }
        };
        correction.limited_to(options.max_rank)?.apply_to(word)
    }
}
