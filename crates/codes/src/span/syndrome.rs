//! The known part of an error's spectrum.

use essrank_field::{CyclicExtension, Extension, Field};
use essrank_gabidulin::SkewPolynomial;
use essrank_poly::{Form, Monomials, PolyError};

use super::filling;
use super::layout::{Layout, Place};

/// The coefficients c(r) at the first slots of a layout.
pub(crate) struct Syndrome<'a, F: Field> {
    pub field: &'a Extension<F>,
    pub layout: &'a Layout,
    pub values: &'a [F::Limb],
}

impl<F: Field> Clone for Syndrome<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Field> Copy for Syndrome<'_, F> {}

impl<F: Field> Syndrome<'_, F> {
    pub(super) fn at(&self, places: &[Place]) -> Vec<F::Limb> {
        let field = self.field;
        let mut values = field.zeros(places.len());
        for (value, place) in values.chunks_exact_mut(field.width()).zip(places) {
            if place.factor > 0 {
                let stored = field.at(self.values, place.slot as usize);
                field.conjugate_into(value, place.power as isize, stored);
            }
        }
        self.multiply(&mut values, places);
        values
    }

    /// Multiplies each value by the factor of its place.
    pub(super) fn multiply(&self, values: &mut [F::Limb], places: &[Place]) {
        let base = self.field.base();
        for (value, place) in values.chunks_exact_mut(self.field.width()).zip(places) {
            if place.factor != 1 {
                value.clone_from_slice(&base.scaled(&base.integer(place.factor.into()), value));
            }
        }
    }

    /// A value over the factor of its place, which is not zero.
    pub(super) fn divided(&self, value: &[F::Limb], place: &Place) -> Vec<F::Limb> {
        if place.factor == 1 {
            return value.to_vec();
        }
        let base = self.field.base();
        let inverse = base.inverse(&base.integer(place.factor.into())).expect("it is not zero");
        base.scaled(&inverse, value)
    }

    /// The error on the span of α, σ(α), …, σˢⁱᵈᵉ⁻¹(α): a form over L. The syndrome must hold that cube.
    pub(super) fn restriction(&self, side: usize) -> Result<Form<Extension<F>>, PolyError> {
        let monomials = Monomials::new(side, self.layout.depth() + 1)?;
        Form::in_space(self.field, &monomials, self.at(&self.layout.cube(&monomials)))
    }

    /// The derivative of that form along y₀, if the syndrome has all that it needs.
    pub fn corner(&self, side: usize) -> Option<Vec<F::Limb>> {
        let places = self.layout.corner(side);
        places
            .iter()
            .all(|place| place.factor == 0 || self.layout.is_check(place))
            .then(|| self.at(&places))
    }

    /// The corner of side deg Λ, by solving each key equation that has one unknown term, over and
    /// over. It is `None` if that stalls.
    pub(super) fn filled_corner(
        &self,
        annihilator: &SkewPolynomial<Extension<F>>,
    ) -> Option<Vec<F::Limb>> {
        let Self { field, layout, .. } = *self;
        let lambda = annihilator.coefficients();
        let is_nonzero: Vec<bool> = field.elements(lambda).map(|c| !field.is_zero(c)).collect();
        let steps = filling::steps(layout, &is_nonzero)?;
        let mut factors = vec![None; is_nonzero.len()];
        let mut values = field.zeros(layout.slots);
        values[..self.values.len()].clone_from_slice(self.values);
        for filling::Step { places, unknown } in steps {
            let factor = factors[unknown].get_or_insert_with(|| {
                field.inverse(&field.neg(field.at(lambda, unknown))).expect("it is not zero")
            });
            // The unknown is still stored as zero, so it drops out of the sum.
            let row = Syndrome { field, layout, values: &values }.at(&places);
            let value =
                self.divided(&field.mul(&field.dot(lambda, &row), factor), &places[unknown]);
            let Place { slot, power, .. } = places[unknown];
            let entry = field.at_mut(&mut values, slot as usize);
            field.conjugate_into(entry, -(power as isize), &value);
        }
        Some(Syndrome { field, layout, values: &values }.at(&layout.corner(is_nonzero.len() - 1)))
    }
}
