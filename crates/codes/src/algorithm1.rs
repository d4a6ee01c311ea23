//! Algorithm 1 of Bik and Neri (arXiv:2303.06745, section 4).

use essrank_field::{CyclicExtension, EndToEnd, Extension, Field};
use essrank_gabidulin::{GabidulinCode, GabidulinError};
use essrank_linalg::{Matrix, Subspace};
use itertools::Itertools;

use crate::conditions::Conditions;
use crate::space::Found;
use crate::{CodeError, Failure, FormSpace, Parameters};

#[derive(Clone, Debug)]
pub(crate) struct Algorithm1<F: Field> {
    pub parameters: Parameters,
    pub conditions: Conditions<F>,
    /// The code with the parity checks σⁱ(β), for β = σ^(2−ρ)(α) and i < ρ − 1.
    gabidulin: GabidulinCode<Extension<F>>,
    /// From the coordinates of ℓ(α) to the coefficients of ℓ.
    to_linear_forms: Matrix<F>,
}

impl<F: Field> Algorithm1<F> {
    /// For the paper's code on one basis, or on d of them.
    pub fn new(
        field: &Extension<F>,
        parameters: Parameters,
        bases: Vec<Matrix<F>>,
    ) -> Result<Self, CodeError> {
        let conditions = Conditions::new(field, parameters, bases)?;
        let alpha = conditions.basis(parameters.d() - 1);
        let beta = field.conjugate(2 - parameters.rho() as isize, alpha.limbs());
        let gabidulin =
            GabidulinCode::with_parity_points(field, &beta, parameters.n() + 1 - parameters.rho())?;
        let to_linear_forms = alpha.inverse()?;
        Ok(Self { parameters, conditions, gabidulin, to_linear_forms })
    }

    pub fn decode(
        &self,
        space: &FormSpace<F>,
        syndrome: &[F::Limb],
        memory_limit: u64,
    ) -> Result<Found<F>, CodeError> {
        let radius = self.parameters.published_radius();
        let variables = self.essential_variables(syndrome)?.ok_or(Failure::NotFound(radius))?;
        // The system holds every entry of the syndrome, so a solution has been checked against it.
        let g = self
            .conditions
            .solve(&variables, syndrome, memory_limit)?
            .ok_or(Failure::NotFound(radius))?;
        space.error_in(&g, &variables, radius)
    }

    /// One Gabidulin decoding for each derivative hʳ of order d − 1. Their coefficients span the
    /// error's variables (Proposition 4.1).
    fn essential_variables(&self, syndrome: &[F::Limb]) -> Result<Option<Matrix<F>>, CodeError> {
        let Self { parameters, conditions, .. } = self;
        let field = &conditions.field;
        let (n, d) = (parameters.n(), parameters.d());
        let mut span = Subspace::zero(field.base(), n);
        for r in conditions.tuples.iter().map(|tuple| &tuple[..d - 2]).dedup() {
            let entry = |last: usize| {
                field.conjugate(
                    -(last as isize),
                    field.at(syndrome, conditions.index([r, &[last]].concat())),
                )
            };
            let line: Vec<F::Limb> = (0..parameters.rho() - 1).rev().map(entry).end_to_end();
            span = match self.gabidulin.decode_syndrome(&line) {
                Ok(values) => span.extended(&Matrix::from_limbs(field.base(), n, n, values))?,
                Err(GabidulinError::Undecodable { .. }) => return Ok(None),
                Err(error) => return Err(error.into()),
            };
            if span.dimension() > parameters.published_radius() {
                return Ok(None);
            }
        }
        Ok(Some(span.basis().mul(&self.to_linear_forms)?))
    }
}
