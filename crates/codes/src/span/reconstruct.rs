//! Steps 3 and 4: the form g, and its check.
//!
//! The error's restriction is g with the Moore matrix of the Aᵢ as a change of variables. So its
//! derivative along y₀ is V = Σᵢ Aᵢ·∂ᵢg with the same change, which has one degree less to undo.

use essrank_field::{CyclicExtension, Extension, Field};
use essrank_gabidulin::Roots;
use essrank_linalg::{Matrix, MooreSystem, MooreTransform, Subspace, moore_matrix};
use essrank_poly::{DividedDerivatives, Form, Monomials, gather, monomial_values, substitute};

use super::Syndrome;
use crate::CodeError;

/// The errors whose Aᵢ are the echelon basis of a span.
pub(super) struct ErrorsOn<'a, F: Field> {
    known: Syndrome<'a, F>,
    span: &'a Subspace<F>,
    monomials: Monomials,
    /// A row for each monomial of degree d − 1, with its coefficient in each ∂ᵢg.
    gradient: DividedDerivatives<F>,
}

impl<'a, F: Field> ErrorsOn<'a, F> {
    pub fn new(known: Syndrome<'a, F>, span: &'a Subspace<F>) -> Result<Self, CodeError> {
        let depth = known.layout.depth();
        let monomials = Monomials::new(span.dimension(), depth + 1)?;
        let gradient = DividedDerivatives::new(span.field(), &monomials, depth + 1, depth);
        Ok(Self { known, span, monomials, gradient })
    }

    /// The only g that fits the corner of the spectrum and has no p-th power as a term. The Moore matrix
    /// is undone through `roots`, if they are given.
    pub fn fit(
        &self,
        corner: &[F::Limb],
        roots: Option<&Roots<'_, Extension<F>>>,
    ) -> Result<Form<F>, CodeError> {
        let Self { known: Syndrome { field, layout, .. }, span, ref monomials, .. } = *self;
        let (points, depth) = (span.basis(), layout.depth());
        let undo = |inverse: &Matrix<Extension<F>>| {
            substitute(field, corner, depth, monomials, monomials, inverse.limbs())
        };
        let values = match (depth, roots) {
            (1, Some(roots)) => roots.weights(corner),
            (1, None) => MooreSystem::new(field, points.limbs())?.solve(corner)?,
            (_, Some(roots)) => undo(&roots.inverse_moore_matrix().transpose()),
            (_, None) => undo(&self.moore(span.dimension())?.inverse()?),
        };
        // In an echelon basis, coordinates are read off at the pivots.
        let places: Vec<u32> = itertools::iproduct!(0..monomials.count(depth), span.pivots())
            .map(|(m, pivot)| (m * field.degree() + pivot) as u32)
            .collect();
        let g = self.gradient.integrate(&gather(span.field(), &values, &places));
        Ok(Form::in_space(span.field(), monomials, g)?)
    }

    /// What is left of the known syndrome when that of g is taken away.
    pub fn unexplained(
        &self,
        g: &Form<F>,
        transform: &MooreTransform<Extension<F>>,
    ) -> Result<Vec<F::Limb>, CodeError> {
        let Syndrome { field, layout, values } = self.known;
        let (points, side) = (self.span.basis(), layout.window.variables());
        let (mut left, mut moore) = (values.to_vec(), None);
        for derivative in &layout.derivatives {
            let (along, degree) =
                (self.along_points(g, derivative.order), g.degree() - derivative.order);
            let transformed = (degree == 1).then(|| transform.sums(&along, points.limbs(), side));
            let window = match transformed.flatten() {
                Some(window) => window,
                None => {
                    let moore = match &moore {
                        Some(moore) => moore,
                        None => moore.insert(self.moore(side)?),
                    };
                    substitute(
                        field,
                        &along,
                        degree,
                        &self.monomials,
                        &layout.window,
                        moore.limbs(),
                    )
                }
            };
            for (place, &monomial) in derivative.places.iter().zip(&derivative.in_window) {
                let value = self.known.divided(field.at(&window, monomial as usize), place);
                field.sub_assign(field.at_mut(&mut left, place.slot as usize), &value);
            }
        }
        Ok(left)
    }

    /// The divided derivative of g along the Aᵢ, a form over L.
    fn along_points(&self, g: &Form<F>, order: usize) -> Vec<F::Limb> {
        let (field, monomials, rest) = (self.known.field, &self.monomials, g.degree() - order);
        let matrix = match order {
            1 => self.gradient.of(g.coefficients()),
            _ => {
                DividedDerivatives::new(g.field(), monomials, g.degree(), rest).of(g.coefficients())
            }
        };
        let values = monomial_values(field, monomials, order, self.span.basis().limbs());
        field.combine(&matrix, monomials.count(rest), &values)
    }

    /// A row for each Aᵢ, with its first conjugates.
    fn moore(&self, conjugates: usize) -> Result<Matrix<Extension<F>>, CodeError> {
        Ok(moore_matrix(self.known.field, self.span.basis().limbs(), conjugates)?.transpose())
    }
}
