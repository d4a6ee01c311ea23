//! The span decoder, for any zero set. `docs/theory/decoder.md` has the proofs.
//!
//! For an error g(ℓ₁, …, ℓₑ), put Aᵢ = ℓᵢ(α). The skew polynomial Λ that vanishes on the span of
//! the Aᵢ satisfies the key equation Σⱼ λⱼ·∂s/∂yⱼ = 0, where s is the error at Σ yⱼ·σʲ(α).

mod filling;
mod key_equation;
mod layout;
mod powers;
mod reconstruct;
mod syndrome;

use essrank_field::{Extension, Field};
use essrank_gabidulin::{Roots, SkewPolynomial};
use essrank_linalg::{Matrix, MooreTransform, Subspace};
use essrank_poly::Form;

use self::key_equation::Candidates;
pub(crate) use self::layout::Layout;
use self::reconstruct::ErrorsOn;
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
            let (base, space) = (self.space.field(), self.space);
            let nothing = Subspace::zero(base, space.variables());
            return Ok(space.as_error(base.zeros(space.length()), &nothing, true));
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
    pub fn decode_erasures(&self, variables: &Subspace<F>) -> Result<Found<F>, CodeError> {
        let span = variables.basis().mul(self.conditions.basis(0))?.row_space();
        let g = self.form_on(&span, None)?.ok_or(Failure::OutsideErasures)?;
        self.error_in(&g, &span, span.dimension())
    }

    /// The error of at most this rank that has the syndrome, though its first derivatives miss some variables.
    fn error_with_hidden_variables(&self, rank: usize) -> Result<Option<Found<F>>, CodeError> {
        if rank == 0 {
            return Ok(None);
        }
        let annihilator = key_equation::of_restriction(self.syndrome, rank + 1)?;
        annihilator.map_or(Ok(None), |annihilator| self.error_annihilated_by(&annihilator))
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
        let g = self.form_on(&roots.span, Some(&roots))?;
        g.map(|g| self.error_in(&g, &roots.span, guarantee)).transpose()
    }

    /// The form g, if an error whose Aᵢ are a basis of `span` has the syndrome.
    fn form_on(
        &self,
        span: &Subspace<F>,
        roots: Option<&Roots<'_, Extension<F>>>,
    ) -> Result<Option<Form<F>>, CodeError> {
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
        let memory_limit = self.options.memory_limit;
        let Some(corner) = corner else {
            return self.conditions.solve(&self.linear_forms(span)?, known.values, memory_limit);
        };
        let errors = ErrorsOn::new(known, span)?;
        let g = errors.fit(&corner, roots.filter(|_| self.gains_from_roots(span.dimension())))?;
        let left = errors.unexplained(&g, self.transform)?;
        match known.layout.small_characteristic {
            _ if known.field.is_zero(&left) => Ok(Some(g)),
            Some(p) if g.degree() % p == 0 => {
                powers::with_powers(g, &left, p, span, self.conditions, memory_limit)
            }
            _ => Ok(None),
        }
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
        g: &Form<F>,
        span: &Subspace<F>,
        guarantee: usize,
    ) -> Result<Found<F>, CodeError> {
        self.space.error_in(g, &self.linear_forms(span)?, guarantee)
    }
}

/// The ranks to try. A round finds lower ranks too if it has rows enough, so the first ones leap
/// from the guarantee to the limit. A rank in between has more rows, and so gets its turn after them.
fn rounds(guarantee: usize, limit: usize) -> impl Iterator<Item = usize> {
    let leap = move |&rank: &usize| (rank < limit).then(|| limit.min(2 * rank + 1));
    std::iter::successors(Some(guarantee), leap).chain(guarantee + 1..limit)
}
