//! The span decoder, for any zero set. `docs/theory/decoder.md` has the proofs.
//!
//! For an error g(ℓ₁, …, ℓₑ), put Aᵢ = ℓᵢ(α). The skew polynomial Λ that vanishes on the span of
//! the Aᵢ satisfies the key equation Σⱼ λⱼ·s(r′, j) = 0 for every r′, where s is the error's spectrum.

mod filling;
mod key_equation;
mod layout;
mod reconstruct;
mod syndrome;

use essrank_field::{Extension, Field};
use essrank_gabidulin::{Roots, SkewPolynomial};
use essrank_linalg::{Matrix, MooreTransform, Subspace};

use self::key_equation::Candidates;
pub(crate) use self::layout::Layout;
pub(crate) use self::syndrome::Syndrome;
use crate::conditions::Conditions;
use crate::space::Found;
use crate::{CodeError, DecodeOptions, Failure, FormSpace};

/// The eliminations that the roots need cost about this many times n products in L.
const ELIMINATIONS: usize = 64;

pub(crate) struct SpanDecoder<'a, F: Field> {
    pub space: &'a FormSpace<F>,
    pub conditions: &'a Conditions<F>,
    /// From the coordinates of ℓ(α) to the coefficients of ℓ, unless α is the power basis.
    pub to_linear_forms: Option<&'a Matrix<F>>,
    pub transform: &'a MooreTransform<Extension<F>>,
    pub options: &'a DecodeOptions<F>,
    pub syndrome: Syndrome<'a, F>,
}

impl<F: Field> SpanDecoder<'_, F> {
    pub fn decode(&self) -> Result<Found<F>, CodeError> {
        let layout = self.syndrome.layout;
        let guarantee = layout.guaranteed_radius;
        let limit = layout.search_radius.min(self.options.max_rank.unwrap_or(usize::MAX));
        if self.space.field().is_zero(self.syndrome.values) {
            let nothing = Subspace::zero(self.space.field(), self.space.variables());
            return self.error_in(&[], &nothing, guarantee);
        }
        let mut least_rank = 1;
        if self.space.degree() == 2 {
            let run = layout.longest_run();
            least_rank += run.len() / 2;
            if let Some(annihilator) = key_equation::of_quadric(self.syndrome, run)?
                && let Some(found) = self.error_annihilated_by(&annihilator)?
            {
                return Ok(found);
            }
        }
        for rank in rounds(guarantee, limit) {
            let mut candidates = Candidates::new(self.syndrome, rank, least_rank);
            while let Some(annihilator) = candidates.next()? {
                if let Some(found) = self.error_annihilated_by(&annihilator)? {
                    return Ok(found);
                }
            }
            least_rank = candidates.least_rank;
        }
        Err(Failure::NotFound(limit).into())
    }

    /// Recovers an error whose variables lie among known ones, fewer than the distance.
    pub fn decode_erasures(&self, variables: &Subspace<F>) -> Result<Found<F>, CodeError> {
        let span = variables.basis().mul(self.conditions.basis(0))?.row_space();
        let tensor = self.tensor_on(&span, None)?.ok_or(Failure::OutsideErasures)?;
        self.error_in(&tensor, &span, span.dimension())
    }

    /// The error with this Λ that has the syndrome, if there is one.
    fn error_annihilated_by(
        &self,
        annihilator: &SkewPolynomial<Extension<F>>,
    ) -> Result<Option<Found<F>>, CodeError> {
        let Some(roots) = Roots::if_split(annihilator, self.transform) else {
            return Ok(None);
        };
        let guarantee = self.syndrome.layout.guaranteed_radius;
        let tensor = self.tensor_on(&roots.span, Some(&roots))?;
        tensor.map(|tensor| self.error_in(&tensor, &roots.span, guarantee)).transpose()
    }

    /// The tensor of g, if an error whose Aᵢ are a basis of `span` has the syndrome.
    fn tensor_on(
        &self,
        span: &Subspace<F>,
        roots: Option<&Roots<'_, Extension<F>>>,
    ) -> Result<Option<Vec<F::Limb>>, CodeError> {
        let known = self.syndrome;
        let corner = match (known.corner(span.dimension()), roots) {
            (None, Some(roots)) => known.filled_corner(roots.polynomial),
            (None, None) => {
                let points = span.basis();
                known.filled_corner(&SkewPolynomial::subspace_polynomial(
                    known.field,
                    points.limbs(),
                )?)
            }
            (corner, _) => corner,
        };
        let tensor = match corner {
            Some(corner) => {
                let is_quicker = |_: &_| self.gains_from_roots(span.dimension());
                Some(reconstruct::tensor(known, &corner, span, roots.filter(is_quicker))?)
            }
            None => {
                let variables = self.linear_forms(span)?;
                self.conditions.solve(&variables, known.values, self.options.memory_limit)?
            }
        };
        Ok(match tensor {
            Some(tensor) if reconstruct::explains(&tensor, span, known, self.transform)? => {
                Some(tensor)
            }
            _ => None,
        })
    }

    /// Whether the roots undo a Moore matrix of this side sooner than an elimination over L. They pay
    /// for eliminations of n × n matrices over F, which in ℚ would have long numbers.
    fn gains_from_roots(&self, side: usize) -> bool {
        match self.space.degree() {
            2 => self.transform.is_quicker_than(side * side / 2),
            _ => {
                side.pow(3) > ELIMINATIONS * self.space.variables()
                    && self.space.field().order().is_some()
            }
        }
    }

    fn linear_forms(&self, span: &Subspace<F>) -> Result<Matrix<F>, CodeError> {
        match self.to_linear_forms {
            Some(change) => Ok(span.basis().mul(change)?),
            None => Ok(span.basis()),
        }
    }

    fn error_in(
        &self,
        tensor: &[F::Limb],
        span: &Subspace<F>,
        guarantee: usize,
    ) -> Result<Found<F>, CodeError> {
        self.space.error_in(tensor, &self.linear_forms(span)?, guarantee)
    }
}

/// The ranks to try. A round finds lower ranks too if it has rows enough, so the first ones leap
/// from the guarantee to the limit. A rank in between has more rows, and so gets its turn after them.
fn rounds(guarantee: usize, limit: usize) -> impl Iterator<Item = usize> {
    let leap = move |&rank: &usize| (rank < limit).then(|| limit.min(2 * rank + 1));
    std::iter::successors(Some(guarantee), leap).chain(guarantee + 1..limit)
}
