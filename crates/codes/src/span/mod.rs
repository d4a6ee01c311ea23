//! The span decoder, for any zero set. `docs/theory/decoder.md` has the proofs.
//!
//! For an error g(ℓ₁, …, ℓₑ), put Aᵢ = ℓᵢ(α). The skew polynomial Λ that vanishes on the span of
//! the Aᵢ satisfies the key equation Σⱼ λⱼ·∂s/∂yⱼ = 0, where s is the error at Σ yⱼ·σʲ(α).

mod arithmetic;
mod filling;
mod key_equation;
mod layout;
mod powers;
mod reconstruct;
mod syndrome;

use essrank_field::{CyclicExtension, Field};
use essrank_gabidulin::{Roots, SkewPolynomial};
use essrank_linalg::{Matrix, MooreTransform, Subspace};
use essrank_poly::Form;

pub(crate) use self::arithmetic::{Arithmetic, quickest_arithmetic};
use self::key_equation::Candidates;
pub(crate) use self::layout::Layout;
use self::reconstruct::ErrorsOn;
pub(crate) use self::syndrome::Syndrome;
use crate::conditions::Conditions;
use crate::space::Found;
use crate::{CodeError, DecodeOptions, Failure, FormSpace};

/// A syndrome to decode, with its code. Its values are the coordinates of the c(r).
pub(crate) struct Task<'a, F: Field> {
    pub space: &'a FormSpace<F>,
    pub conditions: &'a Conditions<F>,
    /// From the coordinates of ℓ(α) to the coefficients of ℓ, unless α is the power basis.
    pub to_linear_forms: Option<&'a Matrix<F>>,
    pub options: &'a DecodeOptions<F>,
    pub layout: &'a Layout,
    pub values: &'a [F::Limb],
}

/// The decoder in one way of storing L.
struct SpanDecoder<'a, L: CyclicExtension> {
    task: &'a Task<'a, L::Base>,
    transform: &'a MooreTransform<L>,
    syndrome: Syndrome<'a, L>,
}

impl<L: CyclicExtension> SpanDecoder<'_, L> {
    fn decode(&self) -> Result<Found<L::Base>, CodeError> {
        let layout = self.syndrome.layout;
        let guarantee = layout.guaranteed_radius;
        let limit = layout.search_radius.min(self.task.options.max_rank.unwrap_or(usize::MAX));
        if self.task.space.field().is_zero(self.task.values) {
            let (base, space) = (self.task.space.field(), self.task.space);
            let nothing = Subspace::zero(base, space.variables());
            return Ok(space.as_error(base.zeros(space.length()), &nothing, true));
        }
        let run = layout.line_range();
        // A quadric has no other row, so this one rules out each rank that it reaches.
        let mut least_rank = 1 + if layout.depth() == 1 { run.len() / 2 } else { 0 };
        if let Some(annihilator) = key_equation::of_line(self.syndrome, run)?
            && let Some(found) = self.error_annihilated_by(&annihilator)?
        {
            return Ok(found);
        }
        for rank in rounds(guarantee, limit) {
            let mut candidates = Candidates::new(self.syndrome, rank, least_rank);
            while let Some(annihilator) = candidates.next()? {
                if let Some(found) = self.error_annihilated_by(&annihilator)? {
                    return Ok(found);
                }
            }
            least_rank = candidates.least_rank;
            if rank == guarantee
                && layout.small_characteristic.is_some()
                && let Some(found) = self.error_with_hidden_variables(rank)?
            {
                return Ok(found);
            }
        }
        Err(Failure::NotFound(limit).into())
    }

    /// Recovers an error whose variables lie among known ones, fewer than the distance.
    fn decode_erasures(&self, variables: &Subspace<L::Base>) -> Result<Found<L::Base>, CodeError> {
        let span = variables.basis().mul(self.task.conditions.basis(0))?.row_space();
        let g = self.form_on(&span, None)?.ok_or(Failure::OutsideErasures)?;
        self.task.space.error_in(&g, &self.linear_forms(&span)?, span.dimension())
    }

    /// The error of at most this rank that has the syndrome, though its first derivatives miss some variables.
    fn error_with_hidden_variables(
        &self,
        rank: usize,
    ) -> Result<Option<Found<L::Base>>, CodeError> {
        if rank == 0 {
            return Ok(None);
        }
        let annihilator = key_equation::of_restriction(self.syndrome, rank + 1)?;
        annihilator.map_or(Ok(None), |annihilator| self.error_annihilated_by(&annihilator))
    }

    /// The error with this Λ that has the syndrome, if there is one.
    fn error_annihilated_by(
        &self,
        annihilator: &SkewPolynomial<L>,
    ) -> Result<Option<Found<L::Base>>, CodeError> {
        let Some(roots) = Roots::if_split(annihilator, self.transform) else {
            return Ok(None);
        };
        let Some(g) = self.form_on(&roots.span, Some(&roots))? else { return Ok(None) };
        // No shorter polynomial solves the key equation, so the error needs all of these variables.
        let (space, variables) = (self.task.space, self.linear_forms(&roots.span)?);
        let error = space.expand(&g, &variables)?.into_coefficients();
        let is_guaranteed = variables.rows() <= self.syndrome.layout.guaranteed_radius;
        Ok(Some(space.as_error(error, &variables.row_space(), is_guaranteed)))
    }

    /// The form g, if an error whose Aᵢ are a basis of `span` has the syndrome.
    fn form_on(
        &self,
        span: &Subspace<L::Base>,
        roots: Option<&Roots<'_, L>>,
    ) -> Result<Option<Form<L::Base>>, CodeError> {
        let known = self.syndrome;
        let corner = match (known.corner(span.dimension()), roots) {
            (None, Some(roots)) => known.filled_corner(roots.polynomial),
            (None, None) => {
                let points = known.field.with_coordinates(span.basis().limbs());
                known.filled_corner(&SkewPolynomial::subspace_polynomial(known.field, &points)?)
            }
            (corner, _) => corner,
        };
        let Task { conditions, values, options, .. } = *self.task;
        let Some(corner) = corner else {
            return conditions.solve(&self.linear_forms(span)?, values, options.memory_limit);
        };
        let errors = ErrorsOn::new(known, span)?;
        let derivative = errors.derivative(&corner, roots, self.transform)?;
        let g = errors.integral(&derivative)?;
        if let Some(follows) = roots.and_then(|roots| known.follows_from_corner(roots.polynomial)) {
            return Ok((follows && errors.along_points(&g, 1) == derivative).then_some(g));
        }
        let left = errors.unexplained(&g, self.transform)?;
        match known.layout.small_characteristic {
            _ if known.field.is_zero(&left) => Ok(Some(g)),
            Some(p) if g.degree() % p == 0 => {
                let left = known.field.coordinates(&left);
                powers::with_powers(g, &left, p, span, conditions, options.memory_limit)
            }
            _ => Ok(None),
        }
    }

    fn linear_forms(&self, span: &Subspace<L::Base>) -> Result<Matrix<L::Base>, CodeError> {
        match self.task.to_linear_forms {
            Some(change) => Ok(span.basis().mul(change)?),
            None => Ok(span.basis()),
        }
    }
}

/// The ranks to try. A round finds lower ranks too if it has rows enough, so the first ones leap
/// from the guarantee to the limit. A rank in between has more rows, and so gets its turn after them.
fn rounds(guarantee: usize, limit: usize) -> impl Iterator<Item = usize> {
    let leap = move |&rank: &usize| (rank < limit).then(|| limit.min(2 * rank + 1));
    std::iter::successors(Some(guarantee), leap).chain(guarantee + 1..limit)
}
