//! Steps 3 and 4: the form g, and its check.
//!
//! The error's restriction is g with the Moore matrix of the Aᵢ as a change of variables. So its
//! derivative along y₀ is V = Σᵢ Aᵢ·∂ᵢg with the same change, which has one degree less to undo.

use essrank_field::CyclicExtension;
use essrank_gabidulin::Roots;
use essrank_linalg::{Matrix, MooreSystem, MooreTransform, Subspace, moore_matrix};
use essrank_poly::{DividedDerivatives, Form, Monomials, gather, monomial_values, substitute};

use super::Syndrome;
use crate::CodeError;

/// The errors whose Aᵢ are the echelon basis of a span.
pub(super) struct ErrorsOn<'a, L: CyclicExtension> {
    known: Syndrome<'a, L>,
    span: &'a Subspace<L::Base>,
    /// The Aᵢ.
    points: Vec<L::Limb>,
    monomials: Monomials,
    /// A row for each monomial of degree d − 1, with its coefficient in each ∂ᵢg.
    gradient: DividedDerivatives<L::Base>,
}

impl<'a, L: CyclicExtension> ErrorsOn<'a, L> {
    pub fn new(known: Syndrome<'a, L>, span: &'a Subspace<L::Base>) -> Result<Self, CodeError> {
        let depth = known.layout.depth();
        let monomials = Monomials::new(span.dimension(), depth + 1)?;
        let gradient = DividedDerivatives::new(span.field(), &monomials, depth + 1, depth);
        let points = known.field.with_coordinates(span.basis().limbs());
        Ok(Self { known, span, points, monomials, gradient })
    }

    /// V, from the corner of the spectrum. The Moore matrix is undone through `roots`, if they are given.
    pub fn derivative(
        &self,
        corner: &[L::Limb],
        roots: Option<&Roots<'_, L>>,
        transform: &MooreTransform<L>,
    ) -> Result<Vec<L::Limb>, CodeError> {
        let (Syndrome { field, layout, .. }, monomials) = (self.known, &self.monomials);
        let (rank, depth) = (self.span.dimension(), layout.depth());
        let undo = |inverse: &Matrix<L>| {
            substitute(field, corner, depth, monomials, monomials, inverse.limbs())
        };
        Ok(match (depth, roots) {
            (1, Some(roots)) if transform.is_quicker_than(rank * rank / 2) => roots.weights(corner),
            (1, _) => MooreSystem::new(field, &self.points)?.solve(corner)?,
            (_, Some(roots)) => undo(&roots.inverse_moore_matrix().transpose()),
            (_, None) => undo(&self.moore(rank)?.inverse()?),
        })
    }

    /// The only g that can have this V, if it has no p-th power as a term.
    pub fn integral(&self, derivative: &[L::Limb]) -> Result<Form<L::Base>, CodeError> {
        let (Syndrome { field, layout, .. }, base) = (self.known, self.span.field());
        // In an echelon basis, coordinates are read off at the pivots.
        let places: Vec<u32> =
            itertools::iproduct!(0..self.monomials.count(layout.depth()), self.span.pivots())
                .map(|(m, pivot)| (m * field.degree() + pivot) as u32)
                .collect();
        let g = self.gradient.integrate(&gather(base, &field.coordinates(derivative), &places));
        Ok(Form::in_space(base, &self.monomials, g)?)
    }

    /// What is left of the known syndrome when that of g is taken away.
    pub fn unexplained(
        &self,
        g: &Form<L::Base>,
        transform: &MooreTransform<L>,
    ) -> Result<Vec<L::Limb>, CodeError> {
        let Syndrome { field, layout, values } = self.known;
        let side = layout.window.variables();
        let (mut left, mut moore) = (values.to_vec(), None);
        for derivative in &layout.derivatives {
            let (along, degree) =
                (self.along_points(g, derivative.order), g.degree() - derivative.order);
            let transformed = (degree == 1).then(|| transform.sums(&along, &self.points, side));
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
    pub fn along_points(&self, g: &Form<L::Base>, order: usize) -> Vec<L::Limb> {
        let (field, monomials, rest) = (self.known.field, &self.monomials, g.degree() - order);
        let matrix = match order {
            1 => self.gradient.of(g.coefficients()),
            _ => {
                DividedDerivatives::new(g.field(), monomials, g.degree(), rest).of(g.coefficients())
            }
        };
        let values = monomial_values(field, monomials, order, &self.points);
        field.combine(&matrix, monomials.count(rest), &values)
    }

    /// A row for each Aᵢ, with its first conjugates.
    fn moore(&self, conjugates: usize) -> Result<Matrix<L>, CodeError> {
        Ok(moore_matrix(self.known.field, &self.points, conjugates)?.transpose())
    }
}
